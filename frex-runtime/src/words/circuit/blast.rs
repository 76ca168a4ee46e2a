//! A circuit for each operation on integers. This is trusted.
//!
//! An integer is a row of bits in two's complement, least significant first, whose last bit repeats without end. Each
//! operation is told how many bits its result needs, which intervals have found, and computes just those.

use super::gates::{FALSE, Gates, Literal, TRUE};
use crate::words::{MAX_SHIFT, Node};
use num_bigint::BigInt;

pub type Bits = Vec<Literal>;

fn bit(a: &[Literal], index: usize) -> Literal {
    a[if index < a.len() { index } else { a.len() - 1 }]
}

fn sign(a: &[Literal]) -> Literal {
    a[a.len() - 1]
}

/// The integer that is congruent modulo `2^bits`, and has that many bits with its sign or, if unsigned, without.
pub fn wrap(a: &[Literal], bits: usize, signed: bool) -> Bits {
    (0..bits).map(|index| bit(a, index)).chain((!signed).then_some(FALSE)).collect()
}

pub fn constant(value: &BigInt) -> Bits {
    (0..value.bits() + 1).map(|index| value.bit(index) as Literal).collect()
}

impl Gates {
    /// The result of an operation, which is right in its first `width` bits.
    pub fn operate(&mut self, node: Node, [a, b, c]: [&[Literal]; 3], width: usize) -> Bits {
        match node {
            Node::Constant(_) | Node::Variable(_) => unreachable!("{node:?} is no operation"),
            Node::Add(..) => self.add(a, b, FALSE, width),
            Node::Sub(..) => self.add(a, b, TRUE, width),
            Node::Mul(..) => self.multiply(a, b, width),
            Node::Div(..) => self.divide(a, b).0,
            Node::Rem(..) => self.divide(a, b).1,
            Node::Shl(..) => self.shift(true, wrap(a, width, true), b),
            Node::Shr(..) => self.shift(false, a.to_vec(), b),
            Node::Wrap(_, word) => wrap(a, word.bits as usize, word.signed),
            Node::BitAnd(..) | Node::And(..) => self.zip(a, b, Gates::and),
            Node::BitOr(..) | Node::Or(..) => self.zip(a, b, Gates::or),
            Node::BitXor(..) => self.zip(a, b, Gates::xor),
            Node::If(..) => self.choose(a[0], b, c),
            Node::Equal(..) => {
                let differences = self.zip(a, b, Gates::xor);
                vec![self.any(&differences) ^ 1, FALSE]
            }
            Node::Less(..) => vec![self.less(a, b), FALSE],
            Node::Not(_) => vec![a[0] ^ 1, FALSE],
        }
    }

    fn zip(
        &mut self,
        a: &[Literal],
        b: &[Literal],
        gate: impl Fn(&mut Gates, Literal, Literal) -> Literal,
    ) -> Bits {
        (0..a.len().max(b.len())).map(|index| gate(self, bit(a, index), bit(b, index))).collect()
    }

    fn choose(&mut self, condition: Literal, a: &[Literal], b: &[Literal]) -> Bits {
        self.zip(a, b, |gates, a, b| gates.select(condition, a, b))
    }

    fn any(&mut self, a: &[Literal]) -> Literal {
        a.iter().fold(FALSE, |any, &bit| self.or(any, bit))
    }

    /// `a + b`, or `a - b` where `subtract` holds.
    fn add(&mut self, a: &[Literal], b: &[Literal], subtract: Literal, width: usize) -> Bits {
        let mut carry = subtract;
        let column = |index| {
            let (a, b) = (bit(a, index), self.xor(bit(b, index), subtract));
            let half = self.xor(a, b);
            let sum = self.xor(half, carry);
            carry = self.majority(a, b, carry);
            sum
        };
        (0..width).map(column).collect()
    }

    pub fn less(&mut self, a: &[Literal], b: &[Literal]) -> Literal {
        let columns = 0..a.len().max(b.len()) - 1;
        let less = columns.fold(FALSE, |less, index| self.majority(bit(a, index) ^ 1, bit(b, index), less));
        self.majority(sign(a), sign(b) ^ 1, less)
    }

    /// Adds a shifted `a` for each bit of `b`. The sign's weight is negative.
    fn multiply(&mut self, a: &[Literal], b: &[Literal], width: usize) -> Bits {
        // Fewer rows make a smaller circuit, and a fixed order makes `a * b` and `b * a` the same one.
        let unknown = |a: &[Literal]| a.iter().filter(|&&bit| bit > TRUE).count();
        let (a, b) = if (unknown(a), a) < (unknown(b), b) { (b, a) } else { (a, b) };
        let mut product = vec![FALSE; width];
        for (shift, &factor) in b.iter().enumerate().take(width).filter(|row| *row.1 != FALSE) {
            let row: Bits = a.iter().take(width - shift).map(|&bit| self.and(bit, factor)).collect();
            let sum = self.add(&product[shift..], &row, (shift == b.len() - 1) as Literal, width - shift);
            product[shift..].copy_from_slice(&sum);
        }
        product
    }

    /// The quotient and the remainder, by long division of the magnitudes.
    fn divide(&mut self, a: &[Literal], b: &[Literal]) -> (Bits, Bits) {
        let (dividend, divisor) = (self.negate(sign(a), a), self.negate(sign(b), b));
        let (mut quotient, mut remainder) = (vec![FALSE; dividend.len()], vec![FALSE]);
        for index in (0..a.len()).rev() {
            remainder.insert(0, dividend[index]);
            let width = remainder.len().min(divisor.len());
            quotient[index] = self.less(&remainder, &divisor) ^ 1;
            let reduced = self.add(&remainder, &divisor, TRUE, width);
            remainder = wrap(&self.choose(quotient[index], &reduced, &remainder), width - 1, false);
        }
        let (opposite, defined) = (self.xor(sign(a), sign(b)), self.any(b));
        let (quotient, remainder) = (self.negate(opposite, &quotient), self.negate(sign(a), &remainder));
        (self.choose(defined, &quotient, &[FALSE]), self.choose(defined, &remainder, a))
    }

    /// `-a` where the condition holds, and otherwise `a`.
    fn negate(&mut self, condition: Literal, a: &[Literal]) -> Bits {
        self.add(&[FALSE], a, condition, a.len() + 1)
    }

    /// A barrel shifter, which keeps the width.
    fn shift(&mut self, left: bool, mut a: Bits, amount: &[Literal]) -> Bits {
        let most = constant(&MAX_SHIFT.into());
        let far = self.less(&most, amount);
        let amount = self.choose(sign(amount), &[FALSE], amount);
        for (stage, chosen) in self.choose(far, &most, &amount).into_iter().take(most.len()).enumerate() {
            if chosen != FALSE {
                let moved = |index: usize| match left {
                    true => index.checked_sub(1 << stage).map_or(FALSE, |from| a[from]),
                    false => bit(&a, index + (1 << stage)),
                };
                a = self.choose(chosen, &(0..a.len()).map(moved).collect::<Bits>(), &a);
            }
        }
        a
    }
}
