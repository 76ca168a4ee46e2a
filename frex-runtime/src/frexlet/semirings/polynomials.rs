//! Polynomials: the normal forms of semirings and rings.
//!
//! A polynomial is a bag of terms. A term is a constant, a monomial, or a constant times a
//! monomial, and a monomial is a bag or a word. Terms with one monomial are alike, and are
//! collected by adding their coefficients in the model of constants. Negation is multiplication by `-1`.
//!
//! Where the product does not commute, a constant moves to the front only if it is
//! [proved central](super::centre). Any other stays in its word, and the normal forms are then not unique.

use super::Semiring;
use super::centre::Centre;
use super::lemmas::Lemma;
use crate::algebra::{Head, Term, Terms};
use crate::derived::laws::Laws;
use crate::frexlet::lemmas::Lemmas;
use crate::frexlet::monoids::products::{CONSTANT, Products, Span};
use crate::frexlet::normaliser::{Known, Rules, Step};
use crate::kernel::Kernel;
use crate::{Error, Limit, Result};

pub(super) struct Polynomials {
    semiring: Semiring,
    sum: Products,
    product: Products,
    lemmas: Lemmas<Lemma>,
    centre: Centre,
    is_complete: bool,
}

impl Polynomials {
    pub fn new(kernel: &mut Kernel, semiring: Semiring, laws: Laws) -> Result<Self> {
        let Semiring { sum: plus, product: times } = semiring;
        let (mut sum, product) = (Products::new(kernel, plus, laws)?, Products::new(kernel, times, laws)?);
        let all = [&semiring.laws(kernel, laws)?[..], &product.lemmas.laws, &sum.lemmas.laws].concat();
        let lemmas =
            Lemmas::new([Some(times.op), times.unit, None, Some(plus.op), plus.unit, plus.inverse], all);
        sum.spans.set(kernel.apply(times.unit.ok_or(Error::Stuck)?, &[]), Span::run(CONSTANT));
        // If the constants have 0 = 1, then every term is zero, which these rules do not see.
        let is_complete = sum.unit_value(kernel) != product.unit_value(kernel);
        Ok(Polynomials { semiring, sum, product, lemmas, centre: Centre::new(semiring), is_complete })
    }

    /// The coefficient and the monomial of a term that has both.
    #[inline(always)]
    fn scaled(&self, terms: &Terms, term: Term) -> Option<(Term, Term)> {
        if terms.is(term, self.semiring.product.op) && is_constant(terms, terms.arg(term, 0)) {
            Some((terms.arg(term, 0), terms.arg(term, 1)))
        } else {
            None
        }
    }

    fn fold(&mut self, kernel: &mut Kernel, term: Term) -> Result<Step> {
        let value = self.sum.fold(kernel, term)?;
        if !self.semiring.product.commutative {
            self.centre.record(kernel, value);
        }
        Ok(Step::Rewrite(value))
    }

    fn add(&mut self, kernel: &mut Kernel, term: Term, known: &Known) -> Result<Step> {
        let terms = kernel.terms();
        let (a, b) = (terms.arg(term, 0), terms.arg(term, 1));
        let (left, right) = (self.sum.span(terms, a), self.sum.span(terms, b));
        if self.sum.is_unit(a) || self.sum.is_unit(b) {
            return self.sum.multiply(kernel, term, known);
        } else if !left.is_like(right) {
            return self.sum.merge(kernel, term, left, right);
        }
        match (self.scaled(terms, a), self.scaled(terms, b)) {
            _ if left.first == CONSTANT => self.fold(kernel, term),
            (Some((c, m)), Some((d, _))) => self.lemmas.by(kernel, Lemma::Collect, &[m, c, d]),
            (Some((c, m)), None) => self.lemmas.by(kernel, Lemma::CollectLeft, &[m, c]),
            (None, Some((d, m))) => self.lemmas.by(kernel, Lemma::CollectRight, &[m, d]),
            (None, None) => self.lemmas.by(kernel, Lemma::Double, &[a]),
        }
    }

    fn multiply(&mut self, kernel: &mut Kernel, term: Term, known: &Known) -> Result<Step> {
        let terms = kernel.terms();
        let (a, b) = (terms.arg(term, 0), terms.arg(term, 1));
        let (left, right) = (self.sum.span(terms, a), self.sum.span(terms, b));
        // Half the products in a square are the other half, turned round.
        let is_square = a.0 == b.0 && left.runs > 1 && self.semiring.product.commutative;
        let products = (left.runs as u64 * right.runs as u64) >> is_square as u32;
        let (lemma, values): (_, &[Term]) = if self.sum.is_unit(a) {
            (Lemma::LeftZero, &[b])
        } else if self.sum.is_unit(b) {
            (Lemma::RightZero, &[a])
        } else if self.product.is_unit(a) || self.product.is_unit(b) {
            return self.product.multiply(kernel, term, known);
        } else if products > const { Limit::NormalForm.value() as u64 } {
            return Err(Error::TooLarge(Limit::NormalForm));
        } else if is_square {
            (Lemma::Square, &[terms.arg(a, 0), terms.arg(a, 1)])
        } else if right.runs > left.runs {
            (Lemma::DistributeLeft, &[a, terms.arg(b, 0), terms.arg(b, 1)])
        } else if left.runs > 1 {
            (Lemma::DistributeRight, &[terms.arg(a, 0), terms.arg(a, 1), b])
        } else if left.first == CONSTANT && right.first == CONSTANT {
            return self.fold(kernel, term);
        } else if let Some((d, n)) = self.scaled(terms, b)
            && (left.first == CONSTANT || !self.semiring.product.commutative)
        {
            (Lemma::GroupLeft, &[a, d, n])
        } else if left.first == CONSTANT {
            self.sum.spans.set(term, right);
            return self.product.accept(term, Span::run(CONSTANT), self.product.span(terms, b));
        } else if self.semiring.product.commutative {
            return self.product.multiply(kernel, term, known);
        } else if let Some((c, m)) = self.scaled(terms, a) {
            (Lemma::GroupRight, &[c, m, b])
        } else if right.first == CONSTANT
            && let Some(central) = self.centre.prove(kernel, &mut self.lemmas, b)?
        {
            return Ok(Step::Rewrite(kernel.instance(central, &[a])?));
        } else {
            self.is_complete &= right.first != CONSTANT;
            return self.product.multiply(kernel, term, known);
        };
        self.lemmas.by(kernel, lemma, values)
    }

    fn negate(&mut self, kernel: &mut Kernel, term: Term) -> Result<Step> {
        let a = kernel.terms().arg(term, 0);
        if self.sum.span(kernel.terms(), a).last == CONSTANT {
            self.fold(kernel, term)
        } else {
            self.lemmas.by(kernel, Lemma::Negate, &[a])
        }
    }
}

#[inline(always)]
fn is_constant(terms: &Terms, term: Term) -> bool {
    matches!(terms.head(term), Head::Constant(_))
}

impl Rules for Polynomials {
    fn step(&mut self, kernel: &mut Kernel, term: Term, known: &Known) -> Result<Step> {
        match kernel.terms().head(term) {
            Head::Op(op) if op.0 == self.semiring.sum.op.0 => self.add(kernel, term, known),
            Head::Op(op) if op.0 == self.semiring.product.op.0 => self.multiply(kernel, term, known),
            Head::Op(op) if Some(op) == self.semiring.sum.inverse => self.negate(kernel, term),
            _ if self.sum.is_unit(term) || self.sum.unit_value(kernel) == Some(term) => {
                self.sum.step(kernel, term, known)
            }
            _ => self.product.step(kernel, term, known),
        }
    }

    fn is_complete(&self) -> bool {
        self.is_complete
    }

    fn present(&mut self, kernel: &mut Kernel, normal: Term) -> Result<Term> {
        self.semiring.present(kernel, normal)
    }
}
