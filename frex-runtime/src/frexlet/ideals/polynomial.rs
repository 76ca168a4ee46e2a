//! Polynomials over the integers that carry no proofs, for searching.

use crate::{Budget, Error, Limit, Result};
use num_bigint::{BigInt, Sign};
use std::cmp::Ordering;

/// A product of letters. They are ordered by degree, and then the one with less of the first letter
/// that they differ in is the greater: the order in which Gröbner bases tend to be smallest.
#[derive(Clone, Debug, Default)]
pub(in crate::frexlet) struct Monomial {
    pub degree: i64,
    /// Letters in increasing order, each with a positive exponent.
    pub powers: Box<[(u32, i64)]>,
}

impl Monomial {
    pub fn power(letter: u32, exponent: u32) -> Self {
        Monomial { degree: exponent.into(), powers: Box::new([(letter, exponent.into())]) }
    }

    /// Combines the exponents of each letter in two monomials.
    fn zip(&self, other: &Self, combine: fn(i64, i64) -> i64) -> Self {
        let (mut left, mut right) = (&*self.powers, &*other.powers);
        let (mut powers, mut degree) = (Vec::with_capacity(left.len() + right.len()), 0);
        loop {
            let (letter, a, b);
            (letter, a, b, left, right) = match (left, right) {
                ([(x, a), xs @ ..], [(y, b), ys @ ..]) if *x == *y => (*x, *a, *b, xs, ys),
                ([(x, a), xs @ ..], [(y, _), ..]) if *x < *y => (*x, *a, 0, xs, right),
                (_, [(y, b), ys @ ..]) => (*y, 0, *b, left, ys),
                ([(x, a), xs @ ..], []) => (*x, *a, 0, xs, right),
                ([], []) => return Monomial { degree, powers: powers.into_boxed_slice() },
            };
            let exponent = combine(a, b);
            if exponent > 0 {
                powers.push((letter, exponent));
                degree += exponent;
            }
        }
    }

    pub fn times(&self, other: &Self) -> Self {
        self.zip(other, |a, b| a + b)
    }

    pub fn over(&self, divisor: &Self) -> Self {
        self.zip(divisor, |a, b| a - b)
    }

    pub fn lcm(&self, other: &Self) -> Self {
        self.zip(other, i64::max)
    }

    pub fn divides(&self, other: &Self) -> bool {
        let (mut left, mut right) = (&*self.powers, &*other.powers);
        while let ([(x, a), xs @ ..], [(y, b), ys @ ..]) = (left, right) {
            if *x < *y || *x == *y && *a > *b {
                return false;
            }
            (left, right) = (if *x == *y { xs } else { left }, ys);
        }
        left.is_empty()
    }

    pub fn compare(&self, other: &Self) -> Ordering {
        let order = |is_less| if is_less { Ordering::Less } else { Ordering::Greater };
        if self.degree != other.degree {
            return order(self.degree < other.degree);
        }
        let (mut left, mut right) = (&*self.powers, &*other.powers);
        while let ([(x, a), xs @ ..], [(y, b), ys @ ..]) = (left, right) {
            if *x != *y || *a != *b {
                return order(*x < *y || *x == *y && *a > *b);
            }
            (left, right) = (xs, ys);
        }
        Ordering::Equal
    }
}

/// Monomials in increasing order, each with a coefficient that is not zero.
#[derive(Clone, Debug, Default)]
pub(in crate::frexlet) struct Polynomial(pub Vec<(Monomial, BigInt)>);

impl Polynomial {
    pub fn one() -> Self {
        Polynomial(vec![(Monomial::default(), 1.into())])
    }

    /// Where a monomial is, or else where it would go.
    pub fn find(&self, monomial: &Monomial) -> Result<usize, usize> {
        let terms = &self.0[..];
        let (mut low, mut high) = (0, terms.len());
        while low < high {
            let middle = (low + high) / 2;
            match terms[middle].0.compare(monomial) {
                Ordering::Less => low = middle + 1,
                Ordering::Equal => return Ok(middle),
                Ordering::Greater => high = middle,
            }
        }
        Err(low)
    }

    /// Adds one term.
    pub fn add(&mut self, monomial: Monomial, coefficient: BigInt, budget: &mut Budget) -> Result<()> {
        budget.spend(1 + (monomial.powers.len() / 8 + self.0.len() / 1024) as u64)?;
        match self.find(&monomial) {
            _ if monomial.degree > i64::from(u32::MAX) => return Err(Error::Stuck),
            Ok(place) => {
                let sum = &mut self.0[place].1;
                *sum += coefficient;
                if matches!(sum.sign(), Sign::NoSign) {
                    self.0.remove(place);
                }
            }
            Err(_) if matches!(coefficient.sign(), Sign::NoSign) => {}
            Err(place) => self.0.insert(place, (monomial, coefficient)),
        }
        Limit::NormalForm.check(self.0.len())
    }

    /// Adds `factor * shift * other`.
    pub fn add_multiple(
        &mut self,
        (shift, factor): (&Monomial, &BigInt),
        other: &Self,
        budget: &mut Budget,
    ) -> Result<()> {
        let words = factor.bits() / 64 + 1;
        for (monomial, coefficient) in &other.0 {
            let product = coefficient * factor;
            budget.spend(words * (product.bits() / 64 + 1) / 32 + product.bits() / 1024)?;
            self.add(monomial.times(shift), product, budget)?;
        }
        Ok(())
    }
}
