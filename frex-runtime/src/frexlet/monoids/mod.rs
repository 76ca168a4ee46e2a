//! One associative operation: semigroups, monoids and groups, commutative or not, and semilattices.

mod bags;
mod conditions;
pub(super) mod generalise;
mod lemmas;
mod powers;
pub(super) mod present;
pub(super) mod products;
mod words;

pub(crate) use present::Factor;

use super::conditions::{Conditions, Regrouping};
use super::family::Family;
use super::ideals::{Ideal, Operations};
use super::normaliser::{Normaliser, Rules};
use super::quotient::Quotient;
use crate::Result;
use crate::algebra::{Equation, Op, Scheme::*, Term, Terms};
use crate::derived::laws::{Laws, of_arity};
use crate::kernel::{Kernel, Theorem};
use generalise::Generaliser;
use num_bigint::BigInt;
use products::Products;
use std::collections::BTreeMap;

/// An associative operation, and what else is known of it. Without a unit it is only a semigroup.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Monoid {
    pub op: Op,
    pub unit: Option<Op>,
    pub commutative: bool,
    /// Only if it commutes, and has no inverse.
    pub idempotent: bool,
    pub inverse: Option<Op>,
    /// Only if it has no inverse.
    pub involution: Option<Op>,
    /// An operation that is defined as `a · b⁻¹`. Normal forms are presented with it.
    pub difference: Option<Op>,
}

impl Monoid {
    /// An operation that is only known to be associative.
    pub fn semigroup(op: Op) -> Self {
        let (unit, inverse, involution, difference) = (None, None, None, None);
        Monoid { op, unit, commutative: false, idempotent: false, inverse, involution, difference }
    }

    /// All that the frexlets can use of an operation, if it is associative.
    pub fn find(kernel: &mut Kernel, op: Op, laws: Laws) -> Option<Self> {
        let mut monoid = laws(kernel, Associative, &[op]).ok().map(|_| Monoid::semigroup(op))?;
        let (constants, unary) = (of_arity(kernel, 0), of_arity(kernel, 1));
        let mut holds = |scheme, ops: &[Op]| laws(kernel, scheme, ops).is_ok();
        monoid.commutative = holds(Commutative, &[op]);
        monoid.unit =
            constants.into_iter().find(|&e| holds(LeftUnit, &[op, e]) && holds(RightUnit, &[op, e]));
        monoid.inverse = monoid.unit.and_then(|e| {
            unary
                .iter()
                .copied()
                .find(|&f| holds(LeftInverse, &[op, f, e]) && holds(RightInverse, &[op, f, e]))
        });
        if monoid.inverse.is_none() {
            monoid.idempotent = monoid.commutative && holds(Idempotent, &[op]);
            monoid.involution =
                unary.into_iter().find(|&f| holds(Involutive, &[f]) && holds(Antidistributive, &[op, f]));
        }
        Some(monoid)
    }

    /// Whether an operation is this one, or one that inverts or reverses it.
    pub fn has(&self, op: Op) -> bool {
        [Some(self.op), self.inverse, self.involution, self.difference].contains(&Some(op))
    }

    /// Proves its laws.
    pub fn laws(&self, kernel: &mut Kernel, laws: Laws) -> Result<Vec<Theorem>> {
        let mut all = Vec::new();
        let mut need = |scheme, ops: &[Op]| laws(kernel, scheme, ops).map(|law| all.push(law));
        need(Associative, &[self.op])?;
        if self.commutative {
            need(Commutative, &[self.op])?;
        }
        if self.idempotent {
            need(Idempotent, &[self.op])?;
        }
        if let Some(unit) = self.unit {
            need(LeftUnit, &[self.op, unit])?;
            need(RightUnit, &[self.op, unit])?;
        }
        if let (Some(inverse), Some(unit)) = (self.inverse, self.unit) {
            need(LeftInverse, &[self.op, inverse, unit])?;
            need(RightInverse, &[self.op, inverse, unit])?;
        }
        if let Some(involution) = self.involution {
            need(Involutive, &[involution])?;
            need(Antidistributive, &[self.op, involution])?;
        }
        Ok(all)
    }

    /// The ideal that no hypotheses generate, if this is the sum of an abelian group or a commutative ring.
    pub(super) fn ideal(&self, kernel: &Kernel, product: Option<(Op, Op)>) -> Option<Box<dyn Quotient>> {
        let ops = Operations { add: self.op, neg: self.inverse?, zero: self.unit?, product };
        self.commutative.then(|| Box::new(Ideal::new(kernel, ops)) as _)
    }
}

impl Family for Monoid {
    fn ops(&self) -> Vec<Op> {
        [Some(self.op), self.unit, self.inverse, self.involution].into_iter().flatten().collect()
    }

    fn rules(&self, kernel: &mut Kernel, laws: Laws) -> Result<Box<dyn Rules>> {
        Ok(Box::new(Products::new(kernel, *self, laws)?))
    }

    fn equate(
        &self,
        kernel: &mut Kernel,
        normaliser: &mut Normaliser,
        equation: Equation,
    ) -> Result<Option<Theorem>> {
        if !self.commutative {
            let powers = kernel.build(|terms| generalise::powers(terms, self.op, equation));
            let size = |terms: &Terms, normal| (self.factors(terms, normal).len(), 1);
            if let Some(theorem) =
                Generaliser::new(kernel, normaliser, self, &size).equate(&powers, equation)?
            {
                return Ok(Some(theorem));
            }
        }
        normaliser.equate(kernel, equation)
    }

    fn quotient(&self, kernel: &mut Kernel, _: &mut Normaliser, _: Laws) -> Option<Box<dyn Quotient>> {
        self.ideal(kernel, None)
    }

    fn summands(&self, kernel: &mut Kernel, normal: Term) -> Option<BTreeMap<Term, BigInt>> {
        self.commutative.then(|| self.factors(kernel.terms(), normal).into_iter().collect())
    }

    fn conditions(&self, regrouping: &mut Regrouping, _: Laws) -> Result<Option<Conditions>> {
        regrouping.products(self)
    }
}
