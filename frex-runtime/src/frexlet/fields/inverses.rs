//! Theorems of the form `x * y = 1`, which is how the kernel knows that `x` is not zero.
//!
//! What is assumed not to be zero is split into factors, as far as it is written as a product or has one for its
//! normal form. A divisor is split in the same way, and its inverse is the product of those of its factors.

use super::Prover;
use super::lemmas::Lemma;
use crate::algebra::{Equation, Term, Value};
use crate::kernel::Theorem;
use crate::{Error, Limit, Result};

/// A product of factors that are not zero, in increasing order, each with its exponent.
#[derive(Clone, Debug, Default)]
pub(super) struct Denominator(pub Vec<(Term, u64)>);

impl Denominator {
    /// Combines the exponents of each factor.
    fn zip(&self, other: &Self, combine: fn(u64, u64) -> Option<u64>) -> Result<Self> {
        let (mut left, mut right, mut factors) = (&*self.0, &*other.0, Vec::new());
        loop {
            let (factor, a, b);
            (factor, a, b, left, right) = match (left, right) {
                ([(x, a), xs @ ..], [(y, b), ys @ ..]) if x.0 == y.0 => (*x, *a, *b, xs, ys),
                ([(x, a), xs @ ..], [(y, _), ..]) if x.0 < y.0 => (*x, *a, 0, xs, right),
                (_, [(y, b), ys @ ..]) => (*y, 0, *b, left, ys),
                ([(x, a), xs @ ..], []) => (*x, *a, 0, xs, right),
                ([], []) => return Ok(Denominator(factors)),
            };
            match combine(a, b) {
                Some(0) => {}
                Some(exponent) => factors.push((factor, exponent)),
                None => return Err(Error::TooLarge(Limit::Denominator)),
            }
        }
    }

    pub fn times(&self, other: &Self) -> Result<Self> {
        self.zip(other, u64::checked_add)
    }

    /// What this must be multiplied by to become a multiple of another.
    pub fn lacks(&self, other: &Self) -> Result<Self> {
        self.zip(other, |ours, theirs| Some(theirs.saturating_sub(ours)))
    }
}

/// `x * w = 1`, where `w` is the product of the inverses of some factors.
#[derive(Clone, Debug)]
pub(super) struct Inverse {
    pub theorem: Theorem,
    pub factors: Denominator,
}

impl Prover<'_> {
    /// A lemma with some terms for its letters.
    pub(super) fn instance(&mut self, lemma: Lemma, values: &[Term]) -> Result<Theorem> {
        let lemma = self.lemmas.get(self.cx.kernel, lemma)?;
        self.cx.kernel.instance(lemma, values)
    }

    /// From `s = t`, `s * factor = t * factor`.
    pub(super) fn left(&mut self, theorem: Theorem, factor: Term) -> Result<Theorem> {
        let factor = self.cx.kernel.reflexivity(factor)?;
        self.cx.kernel.congruence(self.field.mul, &[theorem, factor])
    }

    /// From `s = t`, `factor * s = factor * t`.
    pub(super) fn right(&mut self, factor: Term, theorem: Theorem) -> Result<Theorem> {
        let factor = self.cx.kernel.reflexivity(factor)?;
        self.cx.kernel.congruence(self.field.mul, &[factor, theorem])
    }

    /// Some equations, end to end.
    pub(super) fn link(&mut self, first: Theorem, mut rest: &[Theorem]) -> Result<Theorem> {
        let mut so_far = first;
        while let [next, others @ ..] = rest {
            (so_far, rest) = (self.cx.kernel.transitivity(so_far, *next)?, others);
        }
        Ok(so_far)
    }

    /// The arguments of the left side of a theorem, which is a product.
    pub(super) fn operands(&self, theorem: Theorem) -> [Term; 2] {
        let (terms, product) = (self.cx.kernel.terms(), self.cx.kernel.lhs(theorem));
        [terms.arg(product, 0), terms.arg(product, 1)]
    }

    pub(super) fn one(&mut self) -> Term {
        self.cx.kernel.apply(self.field.one, &[])
    }

    /// From `x * y = t`, `y * x = t`.
    pub(super) fn swap(&mut self, theorem: Theorem) -> Result<Theorem> {
        let [x, y] = self.operands(theorem);
        let swapped = self.instance(Lemma::Commute, &[y, x])?;
        self.link(swapped, &[theorem])
    }

    /// From `x * y = t` and `z = x`, `z * y = t`.
    pub(super) fn replace(&mut self, theorem: Theorem, equal: Theorem) -> Result<Theorem> {
        let replaced = self.left(equal, self.operands(theorem)[1])?;
        self.link(replaced, &[theorem])
    }

    /// From `(x * y) * z = t`, `x * (y * z) = t`.
    pub(super) fn regroup(&mut self, theorem: Theorem) -> Result<Theorem> {
        let ([product, z], terms) = (self.operands(theorem), self.cx.kernel.terms());
        let grouped = self.instance(Lemma::GroupLeft, &[terms.arg(product, 0), terms.arg(product, 1), z])?;
        self.link(grouped, &[theorem])
    }

    /// From `a * c = 1` and `b * d = 1`, `(a * b) * (c * d) = 1`.
    pub(super) fn product(&mut self, first: Theorem, second: Theorem) -> Result<Theorem> {
        let ([a, c], [b, d], one) = (self.operands(first), self.operands(second), self.cx.kernel.rhs(first));
        let medial = self.instance(Lemma::Medial, &[a, b, c, d])?;
        let ones = self.cx.kernel.congruence(self.field.mul, &[first, second])?;
        let unit = self.instance(Lemma::LeftUnit, &[one])?;
        self.link(medial, &[ones, unit])
    }

    /// From `y * z = 1`, `x = x * (y * z)`.
    pub(super) fn expand(&mut self, x: Term, theorem: Theorem) -> Result<Theorem> {
        let (cancelled, unit) = (self.right(x, theorem)?, self.instance(Lemma::RightUnit, &[x])?);
        let converse = self.link(cancelled, &[unit])?;
        self.cx.kernel.symmetry(converse)
    }

    /// From `x * y = 1`, `x * x' = (x * x') * (x * y) = (x * x' * x) * y = x * y = 1`.
    pub(super) fn inverse_law(&mut self, theorem: Theorem) -> Result<Theorem> {
        let [x, y] = self.operands(theorem);
        let inverse = self.cx.kernel.apply(self.field.inv, &[x]);
        if y == inverse {
            return Ok(theorem);
        }
        let start = self.cx.kernel.apply(self.field.mul, &[x, inverse]);
        let (expanded, grouped) =
            (self.expand(start, theorem)?, self.instance(Lemma::GroupLeft, &[start, x, y])?);
        let regular = self.cx.kernel.instance(self.regularity, &[x])?;
        let reduced = self.left(regular, y)?;
        self.link(expanded, &[grouped, reduced, theorem])
    }

    /// From `x * y = 1`, `x' = x' * (x * y) = (x' * x) * y = 1 * y = y`.
    pub(super) fn uniqueness(&mut self, theorem: Theorem) -> Result<Theorem> {
        let [x, y] = self.operands(theorem);
        let inverse = self.cx.kernel.apply(self.field.inv, &[x]);
        if y == inverse {
            return self.cx.kernel.reflexivity(y);
        }
        let expanded = self.expand(inverse, theorem)?;
        let grouped = self.instance(Lemma::GroupLeft, &[inverse, x, y])?;
        let law = self.inverse_law(theorem)?;
        let law = self.swap(law)?;
        let (cancelled, unit) = (self.left(law, y)?, self.instance(Lemma::LeftUnit, &[y])?);
        let unique = self.link(expanded, &[grouped, cancelled, unit])?;
        Ok(self.cx.kernel.name(unique, "inverses are unique"))
    }

    /// `d * u = 1`, where `d` is the product of some factors and `u` that of their inverses. There must be some.
    pub(super) fn cancellation(&mut self, denominator: &Denominator) -> Result<Theorem> {
        let mut all = None;
        for &(factor, exponent) in &denominator.0 {
            let base = self.units.get(factor).ok_or(Error::Stuck)?;
            let (mut power, mut bit) = (base, exponent.ilog2());
            while bit > 0 {
                (power, bit) = (self.product(power, power)?, bit - 1);
                if exponent >> bit & 1 == 1 {
                    power = self.product(power, base)?;
                }
            }
            all = Some(all.map_or(Ok(power), |all| self.product(all, power))?);
        }
        all.ok_or(Error::Stuck)
    }

    /// `term = t`, where `t` is nearer to being a product of factors. For a factor, it is the term itself.
    fn towards_factors(&mut self, term: Term) -> Result<Theorem> {
        let terms = self.cx.kernel.terms();
        if terms.is(term, self.field.neg) && !terms.is(terms.arg(term, 0), self.field.one) {
            self.instance(Lemma::Negate, &[terms.arg(term, 0)])
        } else {
            self.cx.normalise(term)
        }
    }

    /// From `x * y = 1`, learns the inverse of each factor of `x`.
    pub(super) fn assume_unit(&mut self, theorem: Theorem) -> Result<()> {
        let (mut pending, mut seen) = (vec![theorem], Vec::new());
        while let Some(theorem) = pending.pop() {
            let [x, _] = self.operands(theorem);
            let Err(place) = seen.binary_search(&x) else { continue };
            seen.insert(place, x);
            if self.cx.kernel.terms().is(x, self.field.mul) {
                let terms = self.cx.kernel.terms();
                let commuted = self.instance(Lemma::Commute, &[terms.arg(x, 1), terms.arg(x, 0)])?;
                let commuted = self.replace(theorem, commuted)?;
                pending.extend([self.regroup(commuted)?, self.regroup(theorem)?]);
                continue;
            }
            let step = self.towards_factors(x)?;
            if self.cx.kernel.rhs(step) != x {
                let back = self.cx.kernel.symmetry(step)?;
                pending.push(self.replace(theorem, back)?);
            } else if self.units.get(x).is_none() {
                let law = self.inverse_law(theorem)?;
                self.units.set(x, law);
                self.nonzero.push(law);
            }
        }
        Ok(())
    }

    /// The inverse of a term that has no division, if each of its factors can be shown to have one.
    pub(super) fn invert(&mut self, root: Term) -> Result<Option<Inverse>> {
        let mut pending = vec![root];
        while let Some(&term) = pending.last() {
            let terms = self.cx.kernel.terms();
            let inverse = if self.inverted.get(term).is_some() {
                pending.pop();
                continue;
            } else if terms.is(term, self.field.mul) {
                let (x, y) = (terms.arg(term, 0), terms.arg(term, 1));
                let (Some(x), Some(y)) = (self.inverted.get(x), self.inverted.get(y)) else {
                    pending.extend([y, x]);
                    continue;
                };
                let factors = self.inverses[x].factors.times(&self.inverses[y].factors)?;
                Inverse {
                    theorem: self.product(self.inverses[x].theorem, self.inverses[y].theorem)?,
                    factors,
                }
            } else {
                let step = self.towards_factors(term)?;
                let next = self.cx.kernel.rhs(step);
                if next == term {
                    let Some(inverse) = self.invert_factor(term)? else { return Ok(None) };
                    inverse
                } else if let Some(place) = self.inverted.get(next) {
                    let Inverse { theorem, factors } = self.inverses[place].clone();
                    Inverse { theorem: self.replace(theorem, step)?, factors }
                } else {
                    pending.push(next);
                    continue;
                }
            };
            self.inverted.set(term, self.inverses.len());
            self.inverses.push(inverse);
        }
        Ok(self.inverted.get(root).map(|place| self.inverses[place].clone()))
    }

    fn invert_factor(&mut self, factor: Term) -> Result<Option<Inverse>> {
        let integer = self.cx.kernel.terms().value(factor).and_then(Value::integer).cloned();
        let theorem = match (self.units.get(factor), integer) {
            (_, Some(n)) if n == 1.into() => {
                return Ok(Some(Inverse {
                    theorem: self.own_inverse(factor)?,
                    factors: Denominator::default(),
                }));
            }
            (Some(theorem), _) => theorem,
            (_, Some(n)) if n == (-1).into() => self.own_inverse(factor)?,
            (_, Some(n)) if self.has_characteristic_zero && n.bits() > 0 => self.cx.kernel.inverse(factor)?,
            _ => match self.by_opposite(factor)? {
                Some(theorem) => theorem,
                None if self.may_search
                    && let Some(theorem) = self.unit_by_ideal(factor)? =>
                {
                    theorem
                }
                None => return Ok(None),
            },
        };
        let theorem = self.inverse_law(theorem)?;
        self.units.set(factor, theorem);
        Ok(Some(Inverse { theorem, factors: Denominator(vec![(factor, 1)]) }))
    }

    /// `sign * sign = 1`
    fn own_inverse(&mut self, sign: Term) -> Result<Theorem> {
        let (square, one) = (self.cx.kernel.apply(self.field.mul, &[sign, sign]), self.one());
        self.by_ring(square, one)
    }

    /// `factor * c = 1`, if `-factor` is known to have an inverse: `x - y` from `y != x`.
    fn by_opposite(&mut self, factor: Term) -> Result<Option<Theorem>> {
        let sign = self.cx.kernel.constant(Value::Integer((-1).into()));
        let opposite = self.cx.kernel.apply(self.field.mul, &[factor, sign]);
        let opposite = self.cx.normalise(opposite)?;
        let Some(known) = self.units.get(self.cx.kernel.rhs(opposite)) else { return Ok(None) };
        let theorem = self.replace(known, opposite)?;
        self.regroup(theorem).map(Some)
    }

    /// An equation that is known to hold in every commutative ring.
    pub(super) fn by_ring(&mut self, lhs: Term, rhs: Term) -> Result<Theorem> {
        self.cx.normaliser.equate(self.cx.kernel, Equation { lhs, rhs })?.ok_or(Error::Stuck)
    }
}
