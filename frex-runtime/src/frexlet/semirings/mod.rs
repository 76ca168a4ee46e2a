//! Semirings and rings, commutative or not.

mod centre;
mod conditions;
mod lemmas;
mod polynomials;
mod powers;
mod present;

pub(super) use lemmas::Lemma;
pub(crate) use present::Monomial;

use super::conditions::{Conditions, Regrouping};
use super::family::Family;
use super::monoids::Monoid;
use super::normaliser::{Normaliser, Rules};
use super::quotient::Quotient;
use crate::algebra::{Equation, Op, Scheme::*, Term};
use crate::derived::laws::Laws;
use crate::kernel::numerals::Arithmetic;
use crate::kernel::{Kernel, Theorem};
use crate::{Error, Result};
use num_bigint::BigInt;
use polynomials::Polynomials;
use std::collections::BTreeMap;

/// A commutative monoid, and a monoid that distributes over it. It is a ring if the sum has an inverse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Semiring {
    pub sum: Monoid,
    pub product: Monoid,
}

impl Semiring {
    /// The semirings that pairs of some monoids make.
    pub fn find(kernel: &mut Kernel, monoids: &[Monoid], laws: Laws) -> Vec<Self> {
        let mut found = Vec::new();
        for sum in monoids.iter().filter(|sum| sum.commutative && sum.unit.is_some()) {
            for product in monoids.iter().filter(|product| product.op != sum.op && product.unit.is_some()) {
                let semiring = Semiring {
                    sum: Monoid { idempotent: false, involution: None, ..*sum },
                    product: Monoid { idempotent: false, involution: None, inverse: None, ..*product },
                };
                if sum.unit != product.unit && semiring.laws(kernel, laws).is_ok() {
                    found.push(semiring);
                }
            }
        }
        found
    }

    /// Proves the laws that tie its two monoids together.
    pub fn laws(&self, kernel: &mut Kernel, laws: Laws) -> Result<Vec<Theorem>> {
        let (add, mul, zero) = (self.sum.op, self.product.op, self.sum.unit.ok_or(Error::Stuck)?);
        [(LeftDistributive, add), (RightDistributive, add), (LeftZero, zero), (RightZero, zero)]
            .into_iter()
            .map(|(scheme, other)| laws(kernel, scheme, &[mul, other]))
            .collect()
    }
}

impl Family for Semiring {
    fn ops(&self) -> Vec<Op> {
        [self.sum.ops(), self.product.ops()].concat()
    }

    fn rules(&self, kernel: &mut Kernel, laws: Laws) -> Result<Box<dyn Rules>> {
        Ok(Box::new(Polynomials::new(kernel, *self, laws)?))
    }

    fn equate(
        &self,
        kernel: &mut Kernel,
        normaliser: &mut Normaliser,
        equation: Equation,
    ) -> Result<Option<Theorem>> {
        powers::equate(kernel, normaliser, self, equation)
    }

    fn arithmetic(&self) -> Option<Arithmetic> {
        let Semiring { sum, product } = self;
        Some(Arithmetic {
            add: sum.op,
            zero: sum.unit?,
            neg: sum.inverse,
            mul: product.op,
            one: product.unit?,
        })
    }

    fn quotient(&self, kernel: &mut Kernel, _: &mut Normaliser, _: Laws) -> Option<Box<dyn Quotient>> {
        let product = self.product.commutative.then_some((self.product.op, self.product.unit?))?;
        self.sum.ideal(kernel, Some(product))
    }

    /// There are none if a coefficient is not an integer.
    fn summands(&self, kernel: &mut Kernel, normal: Term) -> Option<BTreeMap<Term, BigInt>> {
        let mut summands = BTreeMap::new();
        for monomial in self.monomials(kernel.terms(), normal) {
            let count = match monomial.coefficient {
                Some(constant) => kernel.terms().value(constant)?.integer()?.clone(),
                None => 1.into(),
            };
            summands.insert(self.product.product(kernel, &monomial.factors).ok()?, count);
        }
        Some(summands)
    }

    fn conditions(&self, regrouping: &mut Regrouping, _: Laws) -> Result<Option<Conditions>> {
        Ok(regrouping.polynomials(self).map(Conditions::Slots))
    }
}
