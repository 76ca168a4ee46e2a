//! The strongest method that a presentation allows.

use super::{Failure, Proof};
use crate::algebra::{Domain, Goal, Literals, Op, Presentation, Scheme};
use crate::kernel::Kernel;

/// Solves the goals of one theory, and keeps the work that they share.
#[derive(Debug)]
pub struct Solver {
    theory: Presentation,
}

impl Solver {
    /// A solver for a theory. It does no work until it is asked something.
    pub fn new(theory: Presentation) -> Self {
        Solver { theory }
    }

    /// The theory.
    pub fn theory(&self) -> &Presentation {
        &self.theory
    }

    /// Whether a law is known to hold of some operations.
    pub fn knows(&self, scheme: Scheme, ops: &[Op]) -> bool {
        let mut kernel = Kernel::new(self.theory.clone());
        let law = scheme.equation(&mut kernel.theory.terms, ops);
        kernel.by_axiom(law).is_ok()
    }

    /// The integers as numerals, if the theory extends a semiring that is written with `+` and `*`.
    pub fn numerals(&self) -> Option<Literals> {
        None
    }

    /// A domain of literals as a model of the whole theory, or the reason that it is not one.
    pub fn literals(&self, domain: Domain) -> Result<Literals, String> {
        Err(format!("{domain:?} are not known to be a model"))
    }

    /// Proves a goal of this theory.
    pub fn solve(&self, goal: &Goal) -> Result<Proof, Failure> {
        let mut kernel = Kernel::of(goal);
        let theorem = kernel.by_axiom(goal.equation).map_err(|_| Failure::Exhausted)?;
        Ok(Proof { kernel, theorem, conditions: Vec::new() })
    }
}
