//! Words and bags in few operations.
//!
//! A power is raised by squaring, or as a power of a power. A bag shares its squarings, by the method of
//! Bos and Coster: `xᵃ yᵇ` is `xʳ (xᵠ y)ᵇ`, where `a = qb + r`. A word gives a name to its commonest pair
//! of neighbours until no pair repeats. Letters that stand together are inverted together.

use crate::algebra::Term;
use crate::frexlet::{Factor, Monoid};
use crate::kernel::Kernel;
use crate::{Error, Result};
use num_bigint::{BigUint, Sign};
use std::collections::BTreeMap;

/// The longest word in which pairs are sought.
const WORD: usize = 256;

/// A term, and whether it is yet to be inverted.
pub(super) type Signed = (Term, bool);

impl Monoid {
    /// A term for a normal form.
    pub(super) fn write(&self, kernel: &mut Kernel, normal: Term) -> Result<Term> {
        let terms = kernel.terms();
        let mut factors = self.factors(terms, normal);
        for (letter, exponent) in &mut factors {
            if self.involution.is_some_and(|involution| terms.is(*letter, involution)) {
                (*letter, *exponent) = (terms.arg(*letter, 0), -&*exponent);
            }
        }
        let product = self.multiply(kernel, &factors)?;
        self.settle(kernel, product)
    }

    /// Does the inversion that a term is waiting for.
    pub(super) fn settle(&self, kernel: &mut Kernel, (term, is_inverted): Signed) -> Result<Term> {
        let inverse = self.inverse.or(self.involution).ok_or(Error::Stuck);
        Ok(if is_inverted { kernel.apply(inverse?, &[term]) } else { term })
    }

    /// The product of some factors.
    pub(super) fn multiply(&self, kernel: &mut Kernel, factors: &[Factor]) -> Result<Signed> {
        let is_inverted = |factor: &Factor| factor.1.sign() == Sign::Minus;
        let mut factors = factors.to_vec();
        if self.commutative {
            factors.sort_by_key(is_inverted);
        }
        let mut runs = Vec::new();
        for run in factors.chunk_by_mut(|a, b| is_inverted(a) == is_inverted(b)) {
            if is_inverted(&run[0]) && !self.commutative {
                run.reverse();
            }
            let product = if self.commutative { self.bag(kernel, run)? } else { self.word(kernel, run)? };
            runs.push((product, is_inverted(&run[0])));
        }
        match runs[..] {
            [] => Ok((kernel.apply(self.unit.ok_or(Error::Stuck)?, &[]), false)),
            [run] => Ok(run),
            _ => {
                let letters = runs.into_iter().map(|run| self.settle(kernel, run)).collect::<Result<_>>()?;
                Ok((self.chain(kernel, letters)?, false))
            }
        }
    }

    fn bag(&self, kernel: &mut Kernel, factors: &[Factor]) -> Result<Term> {
        let mut bases: BTreeMap<BigUint, Vec<Term>> = BTreeMap::new();
        for (base, exponent) in factors {
            bases.entry(exponent.magnitude().clone()).or_default().push(*base);
        }
        loop {
            let (most, letters) = bases.pop_last().ok_or(Error::Stuck)?;
            let base = self.chain(kernel, letters)?;
            let Some(mut next) = bases.last_entry() else { return self.raise(kernel, base, &most) };
            let (quotient, remainder) = (&most / next.key(), &most % next.key());
            next.get_mut().insert(0, self.raise(kernel, base, &quotient)?);
            if remainder != BigUint::ZERO {
                bases.entry(remainder).or_default().push(base);
            }
        }
    }

    fn word(&self, kernel: &mut Kernel, factors: &[Factor]) -> Result<Term> {
        let powers = factors.iter().map(|(base, exponent)| self.raise(kernel, *base, exponent.magnitude()));
        let letters = powers.collect::<Result<_>>()?;
        self.chain(kernel, letters)
    }

    /// The product of some terms, in this order.
    fn chain(&self, kernel: &mut Kernel, mut letters: Vec<Term>) -> Result<Term> {
        while !self.commutative
            && letters.len() <= WORD
            && let Some(pair) = commonest_pair(&letters)
        {
            let name = self.combine(kernel, pair[0], pair[1]);
            for letter in std::mem::take(&mut letters) {
                match letters.last_mut() {
                    Some(last) if [*last, letter] == pair => *last = name,
                    _ => letters.push(letter),
                }
            }
            let runs = letters.chunk_by(|a, b| a == b);
            letters = runs.map(|run| self.raise(kernel, run[0], &run.len().into())).collect::<Result<_>>()?;
        }
        letters.into_iter().reduce(|a, b| self.combine(kernel, a, b)).ok_or(Error::Stuck)
    }

    fn combine(&self, kernel: &mut Kernel, a: Term, b: Term) -> Term {
        match (self.difference, self.inverse) {
            (Some(difference), Some(inverse)) if kernel.terms().is(b, inverse) => {
                kernel.apply(difference, &[a, kernel.terms().arg(b, 0)])
            }
            _ => kernel.apply(self.op, &[a, b]),
        }
    }

    fn raise(&self, kernel: &mut Kernel, mut base: Term, exponent: &BigUint) -> Result<Term> {
        let steps = |n: &BigUint| n.bits() + n.count_ones() - 2;
        let mut rest = exponent.clone();
        for factor in [3u8, 5, 9, 17].into_iter().filter(|_| exponent.bits() > 3).map(BigUint::from) {
            while &rest % &factor == BigUint::ZERO
                && steps(&factor) + steps(&(&rest / &factor)) < steps(&rest)
            {
                base = kernel.repeat(self.op, base, &factor)?;
                rest /= &factor;
            }
        }
        kernel.repeat(self.op, base, &rest)
    }
}

/// The first of the pairs of neighbours that occur most often, if any occurs twice.
fn commonest_pair(letters: &[Term]) -> Option<[Term; 2]> {
    let mut pairs: Vec<(&[Term], usize)> = letters.windows(2).zip(0..).collect();
    pairs.sort_unstable();
    let alike =
        pairs.chunk_by(|a, b| a.0 == b.0).max_by_key(|alike| (alike.len(), usize::MAX - alike[0].1))?;
    (alike.len() > 1).then(|| [alike[0].0[0], alike[0].0[1]])
}
