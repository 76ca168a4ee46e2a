//! What the solver asks of a family of frexlets. Only the first two methods are needed.

use super::conditions::{Conditions, Regrouping};
use super::normaliser::{Normaliser, Rules};
use super::quotient::Quotient;
use crate::Result;
use crate::algebra::{Equation, Op, Term};
use crate::derived::laws::Laws;
use crate::kernel::numerals::Arithmetic;
use crate::kernel::{Kernel, Theorem};
use num_bigint::BigInt;
use std::collections::BTreeMap;

/// The roles that some operations of a theory play. Any others are free, or defined.
pub(crate) trait Family {
    /// The operations that have a role.
    fn ops(&self) -> Vec<Op>;

    /// The rules that lead to normal forms, for a kernel in which the laws can be proved.
    fn rules(&self, kernel: &mut Kernel, laws: Laws) -> Result<Box<dyn Rules>>;

    /// Proves an equation whose sides have one normal form, perhaps without finding that form.
    fn equate(
        &self,
        kernel: &mut Kernel,
        normaliser: &mut Normaliser,
        equation: Equation,
    ) -> Result<Option<Theorem>> {
        normaliser.equate(kernel, equation)
    }

    /// The operations that its numerals are made of, if it has any.
    fn arithmetic(&self) -> Option<Arithmetic> {
        None
    }

    /// The quotient by no hypotheses yet, if what follows from hypotheses can be decided.
    fn quotient(&self, _: &mut Kernel, _: &mut Normaliser, _: Laws) -> Option<Box<dyn Quotient>> {
        None
    }

    /// How many times each summand occurs in a normal form, if it is a commutative sum.
    fn summands(&self, _: &mut Kernel, _normal: Term) -> Option<BTreeMap<Term, BigInt>> {
        None
    }

    /// What would make two normal forms equal, of the constants that only the caller knows.
    fn conditions(&self, _: &mut Regrouping, _: Laws) -> Result<Option<Conditions>> {
        Ok(None)
    }
}
