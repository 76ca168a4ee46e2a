//! Clearing denominators.
//!
//! From the leaves up, each term is proved equal to `n * u`, where `n` has no division and `u` is a product of
//! inverses of factors. A sum is brought over the least common multiple of its denominators, as products of those
//! factors. Nothing is multiplied out: that is left to the frexlet, which sees only the last numerators.

use super::inverses::Denominator;
use super::lemmas::Lemma;
use super::{Gap, Prover};
use crate::algebra::{Equation, Head, Op, Term};
use crate::kernel::Theorem;
use crate::{Error, Result};

/// `t = n * u`
#[derive(Clone, Debug)]
pub(super) struct Fraction {
    pub theorem: Theorem,
    /// The factors whose inverses make `u`.
    pub denominator: Denominator,
}

impl Prover<'_> {
    /// The `n` and the `u` of a fraction.
    pub(super) fn parts(&self, fraction: &Fraction) -> [Term; 2] {
        let (terms, product) = (self.cx.kernel.terms(), self.cx.kernel.rhs(fraction.theorem));
        [terms.arg(product, 0), terms.arg(product, 1)]
    }

    /// A term as a fraction, unless it has no division.
    fn clear(&mut self, root: Term) -> Result<Option<Fraction>, Gap> {
        let mut pending = vec![root];
        while let Some(&term) = pending.last() {
            let (terms, waiting) = (self.cx.kernel.terms(), pending.len());
            if self.cleared.get(term).is_some() {
                pending.pop();
                continue;
            }
            let (mut place, mut is_whole) = (terms.arity(term), true);
            while place > 0 {
                place -= 1;
                match self.cleared.get(terms.arg(term, place)) {
                    Some(fraction) => is_whole &= fraction.is_none(),
                    None => pending.push(terms.arg(term, place)),
                }
            }
            let fraction = match terms.head(term) {
                _ if pending.len() > waiting => continue,
                Head::Op(op) if is_whole && self.is_of_ring(op) => None,
                Head::Op(op) if let Some(general) = self.cx.normaliser.definition(op) => {
                    let args = terms.args(term).to_vec();
                    let definition = self.cx.kernel.instance(general, &args)?;
                    let body = self.cx.kernel.rhs(definition);
                    let Some(place) = self.cleared.get(body) else {
                        pending.push(body);
                        continue;
                    };
                    place
                        .map(|place| self.by_way_of(definition, self.fractions[place].clone()))
                        .transpose()?
                }
                Head::Op(op) => self.combine(op, term)?,
                _ => None,
            };
            self.cleared.set(term, fraction.as_ref().map(|_| self.fractions.len()));
            self.fractions.extend(fraction);
        }
        Ok(self.cleared.get(root).flatten().map(|place| self.fractions[place].clone()))
    }

    fn is_of_ring(&self, Op(op): Op) -> bool {
        let it = &self.field;
        op == it.mul.0
            || op == it.add.0
            || op == it.sub.0
            || op == it.neg.0
            || op == it.one.0
            || op == it.zero.0
    }

    /// A term as a fraction, over `1` if need be.
    fn fraction(&mut self, term: Term) -> Result<Fraction, Gap> {
        if let Some(fraction) = self.clear(term)? {
            return Ok(fraction);
        }
        let unit = self.instance(Lemma::RightUnit, &[term])?;
        Ok(Fraction { theorem: self.cx.kernel.symmetry(unit)?, denominator: Denominator::default() })
    }

    /// A term without division that is zero just when this one is.
    pub(super) fn numerator(&mut self, term: Term) -> Result<Term, Gap> {
        Ok(self.clear(term)?.map_or(term, |fraction| self.parts(&fraction)[0]))
    }

    /// The fraction for `s`, from `s = t` and that for `t`.
    fn by_way_of(&mut self, equal: Theorem, fraction: Fraction) -> Result<Fraction> {
        Ok(Fraction { theorem: self.link(equal, &[fraction.theorem])?, ..fraction })
    }

    /// The fraction for an operation whose arguments have been cleared. A free one is a letter.
    fn combine(&mut self, op: Op, term: Term) -> Result<Option<Fraction>, Gap> {
        let (field, args) = (self.field, self.cx.kernel.terms().args(term).to_vec());
        let (from, to, denominator) = match args[..] {
            [x, y] if op == field.mul => {
                let (x, y) = (self.fraction(x)?, self.fraction(y)?);
                let ([m, u], [n, v]) = (self.parts(&x), self.parts(&y));
                let from = self.cx.kernel.congruence(op, &[x.theorem, y.theorem])?;
                (from, self.instance(Lemma::Medial, &[m, u, n, v])?, x.denominator.times(&y.denominator)?)
            }
            [x, y] if op == field.add => {
                let [x, y] = self.over_one_denominator(Equation::new(x, y))?.ok_or(Error::Stuck)?;
                let ([m, u], [n, _]) = (self.parts(&x), self.parts(&y));
                let from = self.cx.kernel.congruence(op, &[x.theorem, y.theorem])?;
                (from, self.instance(Lemma::Collect, &[u, m, n])?, x.denominator)
            }
            [x] if op == field.neg => {
                let x = self.fraction(x)?;
                let from = self.cx.kernel.congruence(op, &[x.theorem])?;
                (from, self.instance(Lemma::SignLeft, &self.parts(&x))?, x.denominator)
            }
            [x] if op == field.inv => {
                let (product, denominator) = self.reciprocal(x)?.ok_or(Gap::Divisor(x))?;
                let mut theorem = self.uniqueness(product)?;
                if self.cleared.get(x).flatten().is_none() {
                    let unit = self.instance(Lemma::LeftUnit, &[self.cx.kernel.rhs(theorem)])?;
                    theorem = self.cx.kernel.join(theorem, unit)?;
                }
                return Ok(Some(Fraction { theorem, denominator }));
            }
            _ => {
                self.applications.extend((!args.is_empty()).then_some((op, term)));
                return Ok(None);
            }
        };
        Ok(Some(Fraction { theorem: self.link(from, &[to])?, denominator }))
    }

    /// `term * y = 1`, with the factors that `y` has the inverses of, if the term can be shown not to be zero.
    ///
    /// If the term has no division then `y` is the product `w` of those inverses, and otherwise it is some `d * w`.
    pub(super) fn reciprocal(&mut self, term: Term) -> Result<Option<(Theorem, Denominator)>, Gap> {
        let Some(fraction) = self.clear(term)? else {
            return Ok(self.invert(term)?.map(|inverse| (inverse.theorem, inverse.factors)));
        };
        let Some(inverse) = self.invert(self.parts(&fraction)[0])? else { return Ok(None) };
        // (n * u) * (w * d) = (n * w) * (u * d) = 1
        let cancelled = self.cancel(&fraction)?;
        let product = self.product(inverse.theorem, cancelled)?;
        let product = self.replace(product, fraction.theorem)?;
        let commuted =
            self.instance(Lemma::Commute, &[self.operands(cancelled)[1], self.operands(inverse.theorem)[1]])?;
        let commuted = self.right(term, commuted)?;
        Ok(Some((self.link(commuted, &[product])?, inverse.factors)))
    }

    /// `u * d = 1`, for the `u` of a fraction and a term `d` that has no division.
    fn cancel(&mut self, fraction: &Fraction) -> Result<Theorem> {
        let cancellation = if fraction.denominator.0.is_empty() {
            let one = self.one();
            self.instance(Lemma::LeftUnit, &[one])?
        } else {
            self.cancellation(&fraction.denominator)?
        };
        let swapped = self.swap(cancellation)?;
        let same = self.by_ring(self.parts(fraction)[1], self.operands(swapped)[0])?;
        self.replace(swapped, same)
    }

    /// Both sides of an equation as fractions with the same `u`, unless neither has a division.
    pub(super) fn over_one_denominator(&mut self, sides: Equation) -> Result<Option<[Fraction; 2]>, Gap> {
        if self.clear(sides.lhs)?.is_none() && self.clear(sides.rhs)?.is_none() {
            return Ok(None);
        }
        let (x, y) = (self.fraction(sides.lhs)?, self.fraction(sides.rhs)?);
        let lacking = (x.denominator.lacks(&y.denominator)?, y.denominator.lacks(&x.denominator)?);
        let (x, mut y) = (self.extend(x, &lacking.0)?, self.extend(y, &lacking.1)?);
        let ([_, u], [n, v]) = (self.parts(&x), self.parts(&y));
        if u != v {
            let same = self.by_ring(v, u)?;
            let same = self.right(n, same)?;
            y.theorem = self.link(y.theorem, &[same])?;
        }
        Ok(Some([x, y]))
    }

    /// `n * u = (n * u) * (d * v) = (n * d) * (u * v)`, where `d` is the product of some more factors.
    fn extend(&mut self, fraction: Fraction, more: &Denominator) -> Result<Fraction> {
        if more.0.is_empty() {
            return Ok(fraction);
        }
        let cancellation = self.cancellation(more)?;
        let ([n, u], [d, v]) = (self.parts(&fraction), self.operands(cancellation));
        let expanded = self.expand(self.cx.kernel.rhs(fraction.theorem), cancellation)?;
        let medial = self.instance(Lemma::Medial, &[n, u, d, v])?;
        let theorem = self.link(fraction.theorem, &[expanded, medial])?;
        Ok(Fraction { theorem, denominator: fraction.denominator.times(more)? })
    }

    /// From an equation, that between its numerators: `m = (m * u) * d = (n * u) * d = n`.
    pub(super) fn cross_multiply(&mut self, theorem: Theorem) -> Result<Theorem, Gap> {
        let Some([x, y]) = self.over_one_denominator(self.cx.kernel.equation(theorem))? else {
            return Ok(theorem);
        };
        let cancelled = self.cancel(&x)?;
        let mut side = |fraction: &Fraction| {
            let ([n, u], [_, d]) = (self.parts(fraction), self.operands(cancelled));
            let (expanded, grouped) =
                (self.expand(n, cancelled)?, self.instance(Lemma::GroupLeft, &[n, u, d])?);
            let (start, end) = (self.link(expanded, &[grouped])?, self.left(fraction.theorem, d)?);
            self.cx.kernel.join(start, end)
        };
        let (left, right) = (side(&x)?, side(&y)?);
        let middle = self.left(theorem, self.operands(cancelled)[1])?;
        Ok(self.cx.kernel.across(left, middle, right)?)
    }

    /// From `t * y = 1`, the like for the numerator of `t`.
    pub(super) fn numerator_of_unit(&mut self, theorem: Theorem) -> Result<Theorem, Gap> {
        let Some(fraction) = self.clear(self.operands(theorem)[0])? else { return Ok(theorem) };
        let back = self.cx.kernel.symmetry(fraction.theorem)?;
        let replaced = self.replace(theorem, back)?;
        Ok(self.regroup(replaced)?)
    }
}
