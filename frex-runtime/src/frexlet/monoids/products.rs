//! What words and bags have in common.
//!
//! A normal form is the unit, or a product of *runs*. A run is a constant other than the unit's value, or
//! a [power](super::powers) of a letter. A letter is an atom, a variable, a free operation on normal forms,
//! or the involution of one of those. Runs are *alike* if they have the same key, and then they are
//! collected wherever they meet. [Words](super::words) and [bags](super::bags) differ in which runs can meet.

use super::Monoid;
use super::lemmas::Lemma;
use crate::algebra::{Head, Term, Terms, Value};
use crate::base::table::TermMap;
use crate::derived::laws::Laws;
use crate::frexlet::free::{Free, evaluate};
use crate::frexlet::lemmas::Lemmas;
use crate::frexlet::normaliser::{Known, Rules, Step};
use crate::kernel::{Kernel, Theorem};
use crate::{Error, Limit, Result};

/// The key of every constant. A letter's is its number as a term, with the top bit set.
pub(in crate::frexlet) const CONSTANT: u32 = 0;

/// What the rules need to know of a normal form, without looking inside it.
#[derive(Clone, Copy)]
pub(in crate::frexlet) struct Span {
    /// The keys of its first and last runs.
    pub first: u32,
    pub last: u32,
    pub runs: u32,
    /// The number of bits in its exponent, if it is one run.
    pub bits: u32,
}

impl Span {
    #[inline(always)]
    pub fn run(key: u32) -> Self {
        Span { first: key, last: key, runs: 1, bits: 1 }
    }

    #[inline(always)]
    pub fn is_like(self, other: Span) -> bool {
        self.runs == 1 && other.runs == 1 && self.first == other.first
    }
}

/// The frexlet of one associative operation.
pub(in crate::frexlet) struct Products {
    pub monoid: Monoid,
    pub lemmas: Lemmas<Lemma>,
    pub spans: TermMap<Span>,
    /// The right operands that a word has been regrouped around.
    pub regrouped: TermMap<()>,
    unit: Option<Term>,
    /// That a constant is the unit.
    value: Option<Theorem>,
    has_constants: bool,
    /// The work that folding has taken so far.
    arithmetic: usize,
}

impl Products {
    pub fn new(kernel: &mut Kernel, monoid: Monoid, laws: Laws) -> Result<Self> {
        let symbols = [Some(monoid.op), monoid.unit, monoid.inverse.or(monoid.involution), None, None, None];
        let lemmas = Lemmas::new(symbols, monoid.laws(kernel, laws)?);
        let unit = monoid.unit.map(|unit| kernel.apply(unit, &[]));
        let value =
            unit.and_then(|unit| kernel.evaluation(unit).and_then(|value| kernel.symmetry(value)).ok());
        let (spans, regrouped) = Default::default();
        let has_constants = kernel.constants().is_some();
        Ok(Products { monoid, lemmas, spans, regrouped, unit, value, has_constants, arithmetic: 0 })
    }

    #[inline(always)]
    pub fn is_unit(&self, term: Term) -> bool {
        matches!(self.unit, Some(unit) if unit.0 == term.0)
    }

    /// The constant that the unit evaluates to.
    pub fn unit_value(&self, kernel: &Kernel) -> Option<Term> {
        self.value.map(|value| kernel.lhs(value))
    }

    #[inline(always)]
    pub fn span(&self, terms: &Terms, normal: Term) -> Span {
        match self.spans.get(normal) {
            Some(span) => span,
            None if self.has_constants && matches!(terms.head(normal), Head::Constant(_)) => {
                Span::run(CONSTANT)
            }
            None => Span::run(normal.0 | 1 << 31),
        }
    }

    /// Accepts the product of two normal forms as one.
    #[inline(always)]
    pub fn accept(&mut self, term: Term, left: Span, right: Span) -> Result<Step> {
        let runs = left.runs + right.runs;
        if runs as usize > const { Limit::NormalForm.value() } {
            return Err(Error::TooLarge(Limit::NormalForm));
        }
        self.spans.set(term, Span { first: left.first, last: right.last, runs, bits: 0 });
        Ok(Step::Normal)
    }

    /// Evaluates an operation on constants, which counts as one inference however large they are.
    pub fn fold(&mut self, kernel: &mut Kernel, term: Term) -> Result<Theorem> {
        let theorem = evaluate(kernel, term)?.ok_or(Error::Stuck)?;
        let (terms, result) = (kernel.terms(), kernel.rhs(theorem));
        let size = |term: Term| terms.value(term).map_or(0, Value::bits) / 64;
        self.arithmetic += match terms.value(result) {
            Some(Value::List(items)) => 64 * items.len(),
            Some(Value::Text(_)) => 8 * size(result),
            // Even a sum may have to be printed or put in lowest terms, and both are quadratic.
            _ => {
                let (mut words, mut place) = (size(result), 0);
                while place < terms.arity(term) {
                    (words, place) = (words.max(size(terms.arg(term, place))), place + 1);
                }
                words * (words + 8)
            }
        };
        Limit::Arithmetic.check(self.arithmetic)?;
        Ok(theorem)
    }

    /// The step for `term`, which is `a · b`.
    pub fn multiply(&mut self, kernel: &mut Kernel, term: Term, known: &Known) -> Result<Step> {
        let terms = kernel.terms();
        let (a, b) = (terms.arg(term, 0), terms.arg(term, 1));
        let (left, right) = (self.span(terms, a), self.span(terms, b));
        if self.is_unit(a) {
            self.lemmas.by(kernel, Lemma::LeftUnit, &[b])
        } else if self.is_unit(b) {
            self.lemmas.by(kernel, Lemma::RightUnit, &[a])
        } else if self.monoid.idempotent && a.0 == b.0 {
            self.lemmas.by(kernel, Lemma::Idempotence, &[a])
        } else if left.is_like(right) && left.first == CONSTANT {
            self.fold(kernel, term).map(Step::Rewrite)
        } else if left.is_like(right) {
            self.add_exponents(kernel, term, known)
        } else if self.monoid.commutative {
            self.merge(kernel, term, left, right)
        } else {
            self.concatenate(kernel, term, left, right)
        }
    }

    /// The step for `term`, which is the inverse or the involution of a normal form.
    fn invert(&mut self, kernel: &mut Kernel, term: Term) -> Result<Step> {
        let terms = kernel.terms();
        let (a, is_group) = (terms.arg(term, 0), self.monoid.inverse.is_some());
        let span = self.span(terms, a);
        if self.is_unit(a) {
            self.lemmas.by(kernel, if is_group { Lemma::InverseOfUnit } else { Lemma::FixedUnit }, &[])
        } else if terms.head(a) == terms.head(term) {
            let values = [terms.arg(a, 0)];
            self.lemmas.by(kernel, if is_group { Lemma::DoubleInverse } else { Lemma::Involution }, &values)
        } else if terms.is(a, self.monoid.op) {
            let values = [terms.arg(a, 0), terms.arg(a, 1)];
            self.lemmas.by(kernel, self.reversal(), &values)
        } else if span.first == CONSTANT {
            self.fold(kernel, term).map(Step::Rewrite)
        } else {
            if is_group {
                self.spans.set(term, span);
            }
            Ok(Step::Normal)
        }
    }

    /// `(a · b)' = b' · a'`
    pub fn reversal(&self) -> Lemma {
        if self.monoid.inverse.is_some() { Lemma::InverseOfProduct } else { Lemma::Antidistribute }
    }
}

impl Rules for Products {
    fn step(&mut self, kernel: &mut Kernel, term: Term, known: &Known) -> Result<Step> {
        match (kernel.terms().head(term), self.value) {
            (Head::Op(op), _) if op.0 == self.monoid.op.0 => self.multiply(kernel, term, known),
            (Head::Op(op), _) if Some(op) == self.lemmas.symbols[2] => self.invert(kernel, term),
            (Head::Op(_), _) if !self.is_unit(term) => Free.step(kernel, term, known),
            (Head::Constant(_), Some(value)) if kernel.lhs(value) == term => Ok(Step::Rewrite(value)),
            _ => Ok(Step::Normal),
        }
    }

    fn shortcut(&mut self, kernel: &mut Kernel, term: Term, known: &Known) -> Result<Option<Theorem>> {
        if self.monoid.commutative { Ok(None) } else { self.regroup(kernel, term, known) }
    }

    fn is_complete(&self) -> bool {
        true
    }

    fn present(&mut self, kernel: &mut Kernel, normal: Term) -> Result<Term> {
        self.monoid.present(kernel, normal)
    }
}
