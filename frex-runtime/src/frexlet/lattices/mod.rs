//! Distributive lattices and Boolean algebras.

mod cases;
mod conditions;
mod diagrams;
mod hypotheses;
mod laws;
mod rearrange;

pub(crate) use laws::{JOIN, Lattice, MEET};

use super::conditions::{Conditions, Regrouping};
use super::family::Family;
use super::monoids::Monoid;
use super::normaliser::{Normaliser, Rules};
use super::quotient::Quotient;
use crate::Result;
use crate::algebra::{Equation, Op};
use crate::derived::laws::Laws;
use crate::kernel::{Kernel, Theorem};
use diagrams::Diagrams;
use hypotheses::Congruence;
use laws::Identities;

impl Lattice {
    /// The lattices that pairs of some monoids make.
    pub fn among(kernel: &mut Kernel, monoids: &[Monoid], laws: Laws) -> Vec<Self> {
        let halves = monoids.iter().filter(|half| half.commutative && half.inverse.is_none());
        let (halves, mut found): (Vec<Op>, _) = (halves.map(|half| half.op).collect(), Vec::new());
        for (place, &second) in halves.iter().enumerate() {
            found.extend(
                halves[..place].iter().filter_map(|&first| Lattice::find(kernel, [first, second], laws)),
            );
        }
        found
    }
}

impl Family for Lattice {
    fn ops(&self) -> Vec<Op> {
        self.roles()
    }

    fn rules(&self, kernel: &mut Kernel, laws: Laws) -> Result<Box<dyn Rules>> {
        Ok(Box::new(Diagrams::new(kernel, *self, laws)?))
    }

    fn equate(
        &self,
        kernel: &mut Kernel,
        normaliser: &mut Normaliser,
        equation: Equation,
    ) -> Result<Option<Theorem>> {
        rearrange::equate(kernel, normaliser, equation)
    }

    fn quotient(
        &self,
        kernel: &mut Kernel,
        normaliser: &mut Normaliser,
        laws: Laws,
    ) -> Option<Box<dyn Quotient>> {
        // Diagrams stay small if the letters that a hypothesis relates are met together.
        normaliser.restart(self.rules(kernel, laws).ok()?);
        Some(Box::new(Congruence::new(Identities::new(kernel, *self, laws).ok()?)))
    }

    fn conditions(&self, regrouping: &mut Regrouping, laws: Laws) -> Result<Option<Conditions>> {
        regrouping.cases(*self, laws)
    }
}
