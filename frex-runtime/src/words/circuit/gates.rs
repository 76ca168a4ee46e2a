//! Shared logic gates, and the clauses that describe them (Tseitin's encoding). This is trusted.

use crate::base::table::{END, Index, Store, mix};

/// Twice the index of a gate, plus one if its output is negated.
pub type Literal = u32;

pub const FALSE: Literal = 0;
pub const TRUE: Literal = 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Input,
    And,
    Xor,
    /// The first argument chooses the second, or else the third.
    Select,
    Majority,
}

/// A gate's arguments come before it. Those that it does not need are [`FALSE`].
#[derive(Clone, Copy, Debug)]
pub struct Gate(pub Kind, pub [Literal; 3]);

pub struct Gates {
    pub gates: Store<Gate>,
    index: Index,
}

impl Default for Gates {
    fn default() -> Self {
        let mut gates = Gates { gates: Store::default(), index: Index::default() };
        gates.input();
        gates
    }
}

impl Gates {
    pub fn input(&mut self) -> Literal {
        self.index.push(mix(END, self.gates.len as u32));
        2 * self.gates.push(Gate(Kind::Input, [FALSE; 3]))
    }

    fn gate(&mut self, kind: Kind, a: Literal, b: Literal, c: Literal) -> Literal {
        let hash = mix(mix(mix(kind as u32, a), b), c);
        let mut item = self.index.first(hash);
        while item != END {
            let Gate(other, [x, y, z]) = self.gates.items[item as usize];
            if other as u8 == kind as u8 && x == a && y == b && z == c {
                return 2 * item;
            }
            item = self.index.next(item);
        }
        self.index.push(hash);
        2 * self.gates.push(Gate(kind, [a, b, c]))
    }

    pub fn and(&mut self, a: Literal, b: Literal) -> Literal {
        match a {
            _ if a > b => self.and(b, a),
            _ if a == FALSE || a == b ^ 1 => FALSE,
            _ if a == TRUE || a == b => b,
            _ => self.gate(Kind::And, a, b, FALSE),
        }
    }

    pub fn or(&mut self, a: Literal, b: Literal) -> Literal {
        self.and(a ^ 1, b ^ 1) ^ 1
    }

    pub fn xor(&mut self, a: Literal, b: Literal) -> Literal {
        match a {
            _ if a > b => self.xor(b, a),
            _ if a <= TRUE || a | 1 == b | 1 => a ^ b,
            _ => self.gate(Kind::Xor, a & !1, b & !1, FALSE) ^ ((a ^ b) & 1),
        }
    }

    pub fn select(&mut self, condition: Literal, a: Literal, b: Literal) -> Literal {
        match condition {
            _ if condition & 1 == 1 => self.select(condition ^ 1, b, a),
            _ if condition == FALSE || a == b => b,
            _ if a & 1 == 1 => self.select(condition, a ^ 1, b ^ 1) ^ 1,
            _ if a == FALSE => self.and(condition ^ 1, b),
            _ if a == condition => self.or(condition, b),
            _ if b == FALSE || b == condition => self.and(condition, a),
            _ if b == TRUE || b == condition ^ 1 => self.or(condition ^ 1, a),
            _ if a == b ^ 1 => self.xor(condition, b),
            _ => self.gate(Kind::Select, condition, a, b),
        }
    }

    pub fn majority(&mut self, a: Literal, b: Literal, c: Literal) -> Literal {
        match a {
            _ if a > b => self.majority(b, a, c),
            _ if b > c => self.majority(a, c, b),
            _ if a == b || b == c => b,
            _ if a == b ^ 1 => c,
            _ if b == c ^ 1 => a,
            _ if a & 1 == 1 => self.majority(a ^ 1, b ^ 1, c ^ 1) ^ 1,
            FALSE => self.and(b, c),
            _ => self.gate(Kind::Majority, a, b, c),
        }
    }

    /// Calls a function on each of the clauses that tie a gate's output to its arguments.
    pub fn clauses(&self, gate: u32, mut clause: impl FnMut(&[Literal])) {
        let (z, Gate(kind, [a, b, c])) = (2 * gate, self.gates.items[gate as usize]);
        let (nz, na, nb, nc) = (z ^ 1, a ^ 1, b ^ 1, c ^ 1);
        let clauses: &[&[Literal]] = match kind {
            Kind::Input if z == FALSE => &[&[TRUE]],
            Kind::Input => &[],
            Kind::And => &[&[nz, a], &[nz, b], &[z, na, nb]],
            Kind::Xor => &[&[nz, a, b], &[nz, na, nb], &[z, na, b], &[z, a, nb]],
            Kind::Select => {
                &[&[nz, na, b], &[nz, a, c], &[z, na, nb], &[z, a, nc], &[nz, b, c], &[z, nb, nc]]
            }
            Kind::Majority => {
                &[&[nz, a, b], &[nz, a, c], &[nz, b, c], &[z, na, nb], &[z, na, nc], &[z, nb, nc]]
            }
        };
        for literals in clauses {
            clause(literals);
        }
    }
}
