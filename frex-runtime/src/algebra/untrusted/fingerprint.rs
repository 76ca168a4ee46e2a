//! A term's fingerprint is its value in machine words, with arbitrary values for its atoms.
//!
//! Rearranging or expanding a term keeps its fingerprint. They only guide searches, so a clash does no harm.

use crate::algebra::{Head, Meaning, Term, Terms};
use crate::base::table::{Store, mix};

#[derive(Clone, Copy)]
pub(crate) struct Print {
    pub value: u32,
    /// Stands for the operation and the values of its arguments.
    pub shape: u32,
    /// The number of nodes in the term as a tree, which saturates.
    pub size: u32,
}

/// The fingerprints of a store's terms, in order.
#[derive(Default)]
pub(crate) struct Prints {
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
