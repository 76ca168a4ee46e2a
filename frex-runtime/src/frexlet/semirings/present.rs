//! Reading polynomials, and writing them as people do: higher degrees first, and with subtraction.

use super::Semiring;
use crate::Result;
use crate::algebra::{Term, Terms, Value};
use crate::frexlet::family::Family;
use crate::frexlet::free::evaluate;
use crate::frexlet::monoids::present::{Alphabet, Factor};
use crate::kernel::Kernel;
use num_bigint::{BigInt, Sign};
use std::cmp::Reverse;

/// A term of a polynomial.
#[derive(Clone, Debug)]
pub(crate) struct Monomial {
    /// A constant, or `None` for 1.
    pub coefficient: Option<Term>,
    pub factors: Vec<Factor>,
}

impl Semiring {
    /// The terms of a polynomial. Zero has none.
    pub(crate) fn monomials(&self, terms: &Terms, normal: Term) -> Vec<Monomial> {
        let monomial = |(term, _): Factor| {
            let mut factors = self.product.factors(terms, term);
            let is_scaled = factors.first().is_some_and(|first| terms.value(first.0).is_some());
            Monomial { coefficient: is_scaled.then(|| factors.remove(0).0), factors }
        };
        self.sum.factors(terms, normal).into_iter().map(monomial).collect()
    }

    /// The sum of some terms, in the order given, subtracting those with a negative coefficient.
    pub(crate) fn polynomial(&self, kernel: &mut Kernel, monomials: Vec<Monomial>) -> Result<Term> {
        let mut summands = Vec::new();
        for Monomial { mut coefficient, mut factors } in monomials {
            let mut sign = 1;
            if let Some(magnitude) = coefficient.and_then(|c| self.magnitude(kernel, c)) {
                let is_one = kernel.terms().value(magnitude) == Some(&Value::Integer(1.into()));
                if !summands.is_empty() && self.sum.difference.is_some() {
                    (sign, coefficient) = (-1, Some(magnitude).filter(|_| !is_one));
                } else if is_one && let Some((base, exponent)) = factors.first() {
                    let first = self.product.power(kernel, *base, exponent)?;
                    (factors[0], coefficient) =
                        ((self.sum.power(kernel, first, &(-1).into())?, 1.into()), None);
                }
            }
            factors.splice(..0, coefficient.map(|c| (c, 1.into())));
            summands.push((self.product.product(kernel, &factors)?, sign.into()));
        }
        self.sum.product(kernel, &summands)
    }

    /// The negation of a constant, if that takes it from below zero to above.
    fn magnitude(&self, kernel: &mut Kernel, constant: Term) -> Option<Term> {
        let is_negative = |kernel: &Kernel, term| matches!(kernel.terms().value(term), Some(Value::Integer(n) | Value::Decimal(n, _)) if n.sign() == Sign::Minus);
        let negation = self.sum.inverse.filter(|_| is_negative(kernel, constant))?;
        let negation = kernel.apply(negation, &[constant]);
        let value = evaluate(kernel, negation).ok()??;
        Some(kernel.rhs(value)).filter(|&magnitude| !is_negative(kernel, magnitude))
    }

    /// A polynomial as people would write it.
    pub(super) fn present(&self, kernel: &mut Kernel, normal: Term) -> Result<Term> {
        Alphabet::present(kernel, &self.ops(), normal, &|kernel, alphabet, normal| {
            let mut monomials = self.monomials(kernel.terms(), normal);
            for monomial in monomials.iter_mut().filter(|_| self.product.commutative) {
                monomial.factors.sort_by_key(|factor| alphabet.rank(factor));
            }
            monomials.sort_by_cached_key(|Monomial { factors, .. }| {
                let degree: BigInt = factors.iter().map(|factor| &factor.1).sum();
                let word: Vec<_> = factors.iter().map(|factor| (alphabet.rank(factor), -&factor.1)).collect();
                (Reverse(degree), word)
            });
            for monomial in &mut monomials {
                alphabet.respell(&mut monomial.factors);
            }
            self.polynomial(kernel, monomials)
        })
    }
}
