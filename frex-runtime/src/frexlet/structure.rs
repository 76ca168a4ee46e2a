//! The structures that have a built-in frexlet, and the laws that each needs.

use super::lattices::{Diagrams, Lattice};
use super::monoid::{Free, Products};
use super::normaliser::Normaliser;
use super::polynomials::Polynomials;
use crate::Result;
use crate::algebra::{Op, Scheme, Scheme::*};
use crate::kernel::numerals::Arithmetic;
use crate::kernel::{Kernel, Theorem};

/// Proves that a scheme holds of some operations, in the words of [`Scheme::equation`].
pub(crate) type Laws<'a> = &'a dyn Fn(&mut Kernel, Scheme, &[Op]) -> Result<Theorem>;

/// The roles that some operations play. Any others are free, or defined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Structure {
    /// No laws: terms are their own normal forms.
    Free,
    /// Words, or bags if it commutes.
    Monoid(Monoid),
    /// Polynomials.
    Semiring(Semiring),
    /// Decision diagrams.
    Lattice(Lattice),
}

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

/// A commutative monoid, and a monoid that distributes over it. It is a ring if the sum has an inverse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Semiring {
    pub sum: Monoid,
    pub product: Monoid,
}

impl Structure {
    /// The operations that have a role.
    pub fn ops(&self) -> Vec<Op> {
        match self {
            Structure::Free => Vec::new(),
            Structure::Monoid(monoid) => monoid.ops(),
            Structure::Semiring(Semiring { sum, product }) => [sum.ops(), product.ops()].concat(),
            Structure::Lattice(lattice) => lattice.roles(),
        }
    }

    /// Its associative operations, a sum before a product.
    pub fn monoids(&self) -> Vec<Monoid> {
        match *self {
            Structure::Monoid(monoid) => vec![monoid],
            Structure::Semiring(Semiring { sum, product }) => vec![sum, product],
            _ => Vec::new(),
        }
    }

    /// Its frexlet, for a kernel in which its laws can be proved.
    pub fn normaliser(&self, kernel: &mut Kernel, laws: Laws) -> Result<Normaliser> {
        Ok(Normaliser::by_rules(match *self {
            Structure::Free => Box::new(Free),
            Structure::Monoid(monoid) => Box::new(Products::new(kernel, monoid, laws)?),
            Structure::Semiring(semiring) => Box::new(Polynomials::new(kernel, semiring, laws)?),
            Structure::Lattice(lattice) => Box::new(Diagrams::new(kernel, lattice, laws)?),
        }))
    }
}

impl Monoid {
    /// An operation that is only known to be associative.
    pub fn semigroup(op: Op) -> Self {
        let (unit, inverse, involution, difference) = (None, None, None, None);
        Monoid { op, unit, commutative: false, idempotent: false, inverse, involution, difference }
    }

    fn ops(&self) -> Vec<Op> {
        [Some(self.op), self.unit, self.inverse, self.involution].into_iter().flatten().collect()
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
}

impl Semiring {
    /// The operations that its numerals are made of.
    pub fn arithmetic(&self) -> Option<Arithmetic> {
        let Semiring { sum, product } = self;
        Some(Arithmetic {
            add: sum.op,
            zero: sum.unit?,
            neg: sum.inverse,
            mul: product.op,
            one: product.unit?,
        })
    }

    /// Proves the laws that tie its two monoids together.
    pub fn laws(&self, kernel: &mut Kernel, laws: Laws) -> Result<Vec<Theorem>> {
        let (add, mul, zero) = (self.sum.op, self.product.op, self.sum.unit.ok_or(crate::Error::Stuck)?);
        [(LeftDistributive, add), (RightDistributive, add), (LeftZero, zero), (RightZero, zero)]
            .into_iter()
            .map(|(scheme, other)| laws(kernel, scheme, &[mul, other]))
            .collect()
    }
}
