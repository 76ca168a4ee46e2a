//! Words: the normal forms of an operation that does not commute.
//!
//! A word is a list of runs, nested to the left, with no two neighbours alike. To multiply two, the runs of
//! the second move across one at a time, and each is collected with the last of the first if it can be.

use super::lemmas::Lemma;
use super::products::{Products, Span};
use crate::Result;
use crate::algebra::Term;
use crate::frexlet::normaliser::{Known, Step};
use crate::kernel::{Kernel, Theorem};

impl Products {
    /// The step for the product of two words that are not like runs.
    pub(super) fn concatenate(
        &mut self,
        kernel: &mut Kernel,
        term: Term,
        left: Span,
        right: Span,
    ) -> Result<Step> {
        let terms = kernel.terms();
        let (a, b) = (terms.arg(term, 0), terms.arg(term, 1));
        if right.runs > 1 {
            let values = [a, terms.arg(b, 0), terms.arg(b, 1)];
            self.lemmas.by(kernel, Lemma::GroupLeft, &values)
        } else if left.last == right.first {
            let values = [terms.arg(a, 0), terms.arg(a, 1), b];
            self.lemmas.by(kernel, Lemma::GroupRight, &values)
        } else {
            self.accept(term, left, right)
        }
    }

    /// Takes `a · b` apart before `b` is normal, so that its runs move once, not once for each bracket.
    ///
    /// A product is taken apart at most once. If it comes up again it is shared, and its own normal form
    /// is worth having: it may be exponentially smaller.
    pub(super) fn regroup(
        &mut self,
        kernel: &mut Kernel,
        term: Term,
        known: &Known,
    ) -> Result<Option<Theorem>> {
        let (terms, op) = (kernel.terms(), self.monoid.op);
        if !terms.is(term, op) || known.get(terms.arg(term, 1)).is_some() {
            return Ok(None);
        }
        let (a, b) = (terms.arg(term, 0), terms.arg(term, 1));
        if terms.is(b, op) {
            let (c, d) = (terms.arg(b, 0), terms.arg(b, 1));
            let is_ready = known.get(c).is_some() && known.get(d).is_some();
            if is_ready || a.0 == b.0 || c.0 == d.0 || self.regrouped.get(b).is_some() {
                return Ok(None);
            }
            self.regrouped.set(b, ());
            let lemma = self.lemmas.get(kernel, Lemma::GroupLeft)?;
            kernel.instance(lemma, &[a, c, d]).map(Some)
        } else if self.lemmas.symbols[2].is_some_and(|unary| terms.is(b, unary))
            && self.span(terms, terms.arg(b, 0)).runs > 1
        {
            let steps: [(&[usize], _); 2] = [
                (&[1], self.lemmas.get(kernel, self.reversal())?),
                (&[], self.lemmas.get(kernel, Lemma::GroupLeft)?),
            ];
            kernel.calculate(term, &steps).map(Some)
        } else {
            Ok(None)
        }
    }
}
