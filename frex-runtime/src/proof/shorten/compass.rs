//! A guess at how many steps a term is from a target.
//!
//! Each term has a fingerprint: its value in machine words, with arbitrary values for its atoms. Rearranging
//! or expanding a term keeps its fingerprint. A subterm costs nothing if the target has the same operation on
//! the same fingerprints, a little if the target has its fingerprint in another form, and more if it has no
//! counterpart at all. The guess only orders a search, so a clash of fingerprints does no harm.

use crate::algebra::{Head, Meaning, Term, Terms};
use crate::table::{Store, TermMap, mix};

const REARRANGED: u32 = 2;
const MISPLACED: u32 = 4;
const SLOTS: usize = 1 << 13;

#[derive(Clone, Copy)]
pub(super) struct Print {
    pub value: u32,
    /// Stands for the operation and the values of its arguments.
    shape: u32,
    /// The number of nodes in the term as a tree, which saturates.
    pub size: u32,
}

/// The fingerprints of a store's terms, in order.
#[derive(Default)]
pub(super) struct Prints {
    known: Store<Print>,
    meanings: Box<[Option<Meaning>]>,
}

impl Prints {
    pub fn of(&mut self, terms: &Terms, term: Term) -> Print {
        if self.known.len == 0 {
            let signature = terms.signature();
            self.meanings = signature.ops().map(|op| Meaning::of(&signature[op].notation)).collect();
        }
        while self.known.len <= term.0 as usize {
            self.known.push(self.next(terms, Term(self.known.len as u32)));
        }
        self.known.items[term.0 as usize]
    }

    fn next(&self, terms: &Terms, term: Term) -> Print {
        let Head::Op(op) = terms.head(term) else {
            let value = match terms.value(term).and_then(|value| value.integer()) {
                Some(n) => i64::try_from(n).map_or(term.0, |n| n as u32),
                None => mix(mix(7, term.0), term.0) | 1,
            };
            return Print { value, shape: value, size: 1 };
        };
        let (mut shape, mut size, mut place) = (op.0, 1_u32, 0);
        let (mut a, mut b) = (0, 0_u32);
        while place < terms.arity(term) {
            let arg = self.known.items[terms.arg(term, place).0 as usize];
            (shape, size) = (mix(shape, arg.value), size.saturating_add(arg.size));
            (a, b) = if place == 0 { (arg.value, 0) } else { (a, b.wrapping_add(arg.value)) };
            place += 1;
        }
        let value = match self.meanings[op.0 as usize] {
            Some(Meaning::Zero | Meaning::False) => 0,
            Some(Meaning::One) => 1,
            Some(Meaning::True | Meaning::Not) => !a,
            Some(Meaning::Add) => a.wrapping_add(b),
            Some(Meaning::Sub) => a.wrapping_sub(b),
            Some(Meaning::Mul) => a.wrapping_mul(b),
            Some(Meaning::Neg) => a.wrapping_neg(),
            Some(Meaning::And | Meaning::Min) => a & b,
            Some(Meaning::Or | Meaning::Max) => a | b,
            Some(Meaning::Xor) => a ^ b,
            _ => a.wrapping_add(b).wrapping_add(mix(5, op.0)),
        };
        Print { value, shape, size }
    }
}

/// Points to one target at a time. What it knows is stamped with a round, so nothing needs clearing.
pub(super) struct Compass {
    round: u32,
    /// The last round in which the target had a value or a shape that falls in each slot.
    slots: Box<[u32]>,
    distances: TermMap<(u32, u32)>,
}

impl Default for Compass {
    fn default() -> Self {
        Compass { round: 0, slots: vec![0; SLOTS].into(), distances: TermMap::default() }
    }
}

#[inline(always)]
fn slot(key: u32) -> usize {
    mix(9, key) as usize % SLOTS
}

impl Compass {
    /// Takes a new target, unless reading it would be too much work.
    pub fn aim(&mut self, terms: &Terms, prints: &mut Prints, target: Term, work: &mut usize) -> Option<()> {
        self.round += 1;
        let mut pending = vec![target];
        while let Some(term) = pending.pop() {
            if !self.has(term) {
                *work = work.checked_sub(1)?;
                let Print { value, shape, .. } = prints.of(terms, term);
                (self.slots[slot(value)], self.slots[slot(shape)]) = (self.round, self.round);
                self.distances.set(term, (self.round, 0));
                pending.extend_from_slice(terms.args(term));
            }
        }
        Some(())
    }

    /// Whether a term is part of the target.
    #[inline(always)]
    pub fn has(&self, term: Term) -> bool {
        matches!(self.distances.get(term), Some((round, 0)) if round == self.round)
    }

    /// Recurses on the part of a term that is not part of the target.
    pub fn distance(&mut self, terms: &Terms, prints: &mut Prints, term: Term) -> u32 {
        if let Some((round, distance)) = self.distances.get(term)
            && round == self.round
        {
            return distance;
        }
        let Print { value, shape, .. } = prints.of(terms, term);
        let mut distance = if self.slots[slot(shape)] == self.round {
            0
        } else if self.slots[slot(value)] == self.round {
            REARRANGED
        } else {
            MISPLACED
        };
        let mut place = terms.arity(term);
        while place > 0 {
            place -= 1;
            distance = distance.saturating_add(self.distance(terms, prints, terms.arg(term, place)));
        }
        distance += (distance == 0) as u32;
        self.distances.set(term, (self.round, distance));
        distance
    }
}
