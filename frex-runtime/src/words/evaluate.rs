//! The meaning of terms: their values under an assignment.

use super::{MAX_BITS, MAX_SHIFT, Node, Term, Terms};
use num_bigint::{BigInt, Sign};

pub(super) fn is_zero(value: &BigInt) -> bool {
    matches!(value.sign(), Sign::NoSign)
}

pub(super) fn is_negative(value: &BigInt) -> bool {
    matches!(value.sign(), Sign::Minus)
}

/// `2^exponent`.
pub(super) fn power(exponent: u32) -> BigInt {
    BigInt::from(1u8) << exponent
}

/// By how much a shift by `amount` shifts.
pub(super) fn clamp_shift(amount: &BigInt) -> u32 {
    if is_negative(amount) {
        0
    } else {
        u32::try_from(amount).map_or(MAX_SHIFT, |amount| amount.min(MAX_SHIFT))
    }
}

/// Applies an operation to the values of its arguments, unless the result may have more than [`MAX_BITS`].
pub(super) fn operate(node: Node, a: &BigInt, b: &BigInt, c: &BigInt) -> Option<BigInt> {
    let truth = |truth: bool| BigInt::from(truth as u8);
    Some(match node {
        Node::Constant(_) | Node::Variable(_) => unreachable!("{node:?} is no operation"),
        Node::Add(..) => a + b,
        Node::Sub(..) => a - b,
        Node::Mul(..) if a.bits() + b.bits() > MAX_BITS => return None,
        Node::Mul(..) => a * b,
        Node::Div(..) if is_zero(b) => BigInt::ZERO,
        Node::Div(..) => a / b,
        Node::Rem(..) if is_zero(b) => a.clone(),
        Node::Rem(..) => a % b,
        Node::Shl(..) if a.bits() + clamp_shift(b) as u64 > MAX_BITS => return None,
        Node::Shl(..) => a << clamp_shift(b),
        Node::Shr(..) => a >> clamp_shift(b),
        Node::Wrap(_, word) => word.wrap(a),
        Node::BitAnd(..) | Node::And(..) => a & b,
        Node::BitOr(..) | Node::Or(..) => a | b,
        Node::BitXor(..) => a ^ b,
        Node::If(..) => (if is_zero(a) { c } else { b }).clone(),
        Node::Equal(..) => truth(a == b),
        Node::Less(..) => truth(a < b),
        Node::Not(_) => truth(is_zero(a)),
    })
}

/// The values of terms under one assignment, each computed when it is first needed.
pub struct Evaluation<'a> {
    terms: &'a Terms,
    assignment: &'a [BigInt],
    values: Vec<Option<BigInt>>,
    /// How many values it has computed, with a long one counted as many.
    pub(super) work: u64,
}

impl<'a> Evaluation<'a> {
    /// The assignment has a value for each of [`Terms::variables`].
    pub fn new(terms: &'a Terms, assignment: &'a [BigInt]) -> Self {
        Evaluation::resume(terms, assignment, Vec::new())
    }

    /// Goes on from the values of an earlier evaluation, when there may be more terms.
    pub(super) fn resume(terms: &'a Terms, assignment: &'a [BigInt], values: Vec<Option<BigInt>>) -> Self {
        Evaluation { terms, assignment, values, work: 0 }
    }

    pub(super) fn suspend(self) -> Vec<Option<BigInt>> {
        self.values
    }

    /// The value of a term that has been evaluated.
    pub(super) fn known(&self, term: Term) -> Option<&BigInt> {
        self.values.get(term.index())?.as_ref()
    }

    /// Whether a truth term holds, or `None` as for [`value`](Self::value).
    pub fn holds(&mut self, term: Term) -> Option<bool> {
        self.value(term).map(|value| !is_zero(value))
    }

    /// The term's value, or `None` if it needs a number of more than [`MAX_BITS`].
    ///
    /// A branch that is not taken is not evaluated, since nothing keeps its numbers small.
    pub fn value(&mut self, root: Term) -> Option<&BigInt> {
        while self.values.len() <= root.index() {
            self.values.push(None);
        }
        let mut stack = vec![root];
        while let Some(&term) = stack.last() {
            if self.values[term.index()].is_some() {
                stack.pop();
                continue;
            }
            let node = self.terms.node(term);
            let ([a, b, _], _) = node.padded();
            let first = self.values[a.index()].as_ref();
            let chosen = match (node, first.map(is_zero)) {
                (Node::If(_, then, _), Some(false)) | (Node::If(_, _, then), Some(true)) => Some(then),
                (Node::And(..), Some(true)) | (Node::Or(..), Some(false)) => Some(a),
                _ => None,
            };
            let last = chosen.unwrap_or(b);
            self.values[term.index()] = Some(match (node, first, &self.values[last.index()]) {
                (Node::Constant(_), ..) => self.terms.value(term)?.clone(),
                (Node::Variable(index), ..) => self.assignment[index as usize].clone(),
                (_, Some(_), Some(value)) if chosen.is_some() => value.clone(),
                (_, Some(x), Some(y)) => operate(node, x, y, y)?,
                (_, first, _) => {
                    stack.push(if first.is_none() { a } else { last });
                    continue;
                }
            });
            let size = self.values[term.index()].as_ref().map_or(0, BigInt::bits) >> 9;
            self.work += 1 + size * (1 + size / 2);
        }
        self.values[root.index()].as_ref()
    }
}
