//! Bags: the normal forms of an operation that commutes.
//!
//! A bag is a Patricia trie of runs. Each product in it splits its keys by the highest bit in which they
//! differ, so its shape depends on its keys alone, and it is at most 32 deep. Two bags merge by pairing
//! their low halves and their high halves, which is the medial law, or a case of it with a half missing.

use super::lemmas::Lemma;
use super::products::{Products, Span};
use crate::Result;
use crate::algebra::Term;
use crate::frexlet::normaliser::Step;
use crate::kernel::Kernel;

/// Where the keys of a bag lie, against the bit that splits a larger one.
enum Side {
    Low,
    Both,
    High,
}

impl Products {
    /// The step for the product of two bags that are not like runs.
    pub(in crate::frexlet) fn merge(
        &mut self,
        kernel: &mut Kernel,
        term: Term,
        left: Span,
        right: Span,
    ) -> Result<Step> {
        let differences = (left.first ^ left.last) | (left.first ^ right.first) | (left.first ^ right.last);
        let bit = 1 << 31 >> differences.leading_zeros();
        let terms = kernel.terms();
        let (a, b) = (terms.arg(term, 0), terms.arg(term, 1));
        let (lemma, values): (_, &[Term]) = match (side(left, bit), side(right, bit)) {
            (Side::Both, Side::Both) => {
                (Lemma::Medial, &[terms.arg(a, 0), terms.arg(a, 1), terms.arg(b, 0), terms.arg(b, 1)])
            }
            (Side::Both, Side::Low) => (Lemma::CommuteRight, &[terms.arg(a, 0), terms.arg(a, 1), b]),
            (Side::Both, Side::High) => (Lemma::GroupRight, &[terms.arg(a, 0), terms.arg(a, 1), b]),
            (Side::Low, Side::Both) => (Lemma::GroupLeft, &[a, terms.arg(b, 0), terms.arg(b, 1)]),
            (Side::High, Side::Both) => (Lemma::CommuteLeft, &[a, terms.arg(b, 0), terms.arg(b, 1)]),
            (Side::High, _) => (Lemma::Commute, &[a, b]),
            (Side::Low, _) => return self.accept(term, left, right),
        };
        self.lemmas.by(kernel, lemma, values)
    }
}

#[inline(always)]
fn side(span: Span, bit: u32) -> Side {
    match (span.first & bit, span.last & bit) {
        (0, 0) => Side::Low,
        (0, _) => Side::Both,
        _ => Side::High,
    }
}
