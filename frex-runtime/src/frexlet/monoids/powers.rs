//! Adding exponents, in binary.
//!
//! A power of `x` is as [`Terms::repeat`] builds it: `x` itself, `h · h` for an even exponent, or `e · x`
//! for an odd one. In a group, `x` may be the inverse of a letter. Odd powers shed their last factor, and
//! two even ones are multiplied by halves: `(h · h) · (k · k)` is `(h · k) · (h · k)`. That needs `h` and `k`
//! to commute, which they do even where the operation does not, since `h · k` and `k · h` have one normal
//! form. So the proof is linear in the number of bits.

use super::lemmas::Lemma;
use super::products::{Products, Span};
use crate::algebra::{Term, Terms};
use crate::frexlet::normaliser::{Known, Step};
use crate::kernel::Kernel;
use crate::{Limit, Result};

#[derive(Clone, Copy)]
enum Power {
    First,
    Even(Term),
    Odd(Term, Term),
}

impl Products {
    #[inline(always)]
    fn power(&self, terms: &Terms, run: Term) -> Power {
        if !terms.is(run, self.monoid.op) {
            return Power::First;
        }
        let (a, b) = (terms.arg(run, 0), terms.arg(run, 1));
        if a.0 == b.0 { Power::Even(a) } else { Power::Odd(a, b) }
    }

    /// Whether a run is a power of the inverse of a letter.
    fn is_negative(&self, terms: &Terms, mut run: Term) -> bool {
        let Some(inverse) = self.monoid.inverse else { return false };
        while terms.is(run, self.monoid.op) {
            run = terms.arg(run, 1);
        }
        terms.is(run, inverse)
    }

    /// The step for the product of two powers of one letter.
    pub(super) fn add_exponents(&mut self, kernel: &mut Kernel, term: Term, known: &Known) -> Result<Step> {
        let terms = kernel.terms();
        let (a, b) = (terms.arg(term, 0), terms.arg(term, 1));
        let span = self.span(terms, a);
        if a.0 == b.0 {
            Limit::Exponent.check(span.bits as usize + 1)?;
            self.spans.set(term, Span { bits: span.bits + 1, ..span });
            return Ok(Step::Normal);
        }
        let (lemma, values): (_, &[Term]) = match (self.power(terms, a), self.power(terms, b)) {
            (Power::First, Power::First) if self.is_negative(terms, a) => (Lemma::LeftInverse, &[b]),
            (Power::First, Power::First) => (Lemma::RightInverse, &[a]),
            (Power::Even(_), Power::First) if self.is_negative(terms, a) == self.is_negative(terms, b) => {
                self.spans.set(term, span);
                return Ok(Step::Normal);
            }
            (Power::Even(h), Power::First) => (Lemma::GroupRight, &[h, h, b]),
            (Power::Even(h), Power::Even(k)) if self.monoid.commutative => (Lemma::Medial, &[h, h, k, k]),
            (Power::Even(h), Power::Even(k)) => return self.halve(kernel, h, k, known),
            (Power::First, _) if self.monoid.commutative => (Lemma::Commute, &[a, b]),
            (Power::First, Power::Even(k)) => (Lemma::GroupLeft, &[a, k, k]),
            (_, Power::Odd(e, x)) => (Lemma::GroupLeft, &[a, e, x]),
            (Power::Odd(e, x), _) => (Lemma::GroupRight, &[e, x, b]),
        };
        self.lemmas.by(kernel, lemma, values)
    }

    /// `(h · h) · (k · k) = (h · k) · (h · k)`, without commutativity.
    fn halve(&mut self, kernel: &mut Kernel, h: Term, k: Term, known: &Known) -> Result<Step> {
        let (forth, back) = (kernel.apply(self.monoid.op, &[h, k]), kernel.apply(self.monoid.op, &[k, h]));
        let Some(forth) = known.get(forth) else { return Ok(Step::After(forth)) };
        let Some(back) = known.get(back) else { return Ok(Step::After(back)) };
        let (swap, middle) = (kernel.join(forth, back)?, self.lemmas.get(kernel, Lemma::GroupMiddle)?);
        let (before, after) =
            (kernel.instance(middle, &[h, h, k, k])?, kernel.instance(middle, &[h, k, h, k])?);
        let inner = kernel.inside(kernel.terms().arg(kernel.rhs(before), 1), 0, swap)?;
        let swapped = kernel.inside(kernel.rhs(before), 1, inner)?;
        let so_far = kernel.transitivity(before, swapped)?;
        Ok(Step::Rewrite(kernel.join(so_far, after)?))
    }
}
