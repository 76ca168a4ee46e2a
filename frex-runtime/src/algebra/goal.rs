//! What is to be proved.

use super::{Constants, Equation, Presentation, Term};
use std::rc::Rc;

/// An equation between ground terms, and all that a proof of it may use.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Goal {
    /// The theory. Its store holds the goal's terms too.
    pub theory: Presentation,
    /// The equation to prove.
    pub equation: Equation,
    /// Hypotheses about the atoms.
    pub given: Vec<Equation>,
    /// Hypotheses that two terms differ. Only a field has a rule for them, but every counterexample respects them.
    pub distinct: Vec<Equation>,
    /// Whether no integer but `0` is zero. Only a field has a rule for this.
    #[doc(hidden)]
    pub has_characteristic_zero: bool,
    /// The model that constants fold in. It must be a model of the whole theory, or the numerals of a
    /// semiring within it.
    pub constants: Option<Rc<dyn Constants>>,
    /// Atoms whose values the caller knows and the solver does not. A proof may rest on equations
    /// between terms made of these, which the caller must then check.
    #[doc(hidden)]
    pub marked: Vec<Term>,
    /// How many steps a search may take.
    pub budget: u64,
}

impl Goal {
    /// The budget of a new goal.
    pub const BUDGET: u64 = 1_000_000;

    /// A goal with no hypotheses or constants, over terms that were built in `theory.terms`.
    pub fn new(theory: Presentation, equation: Equation) -> Self {
        Goal {
            theory,
            equation,
            given: Vec::new(),
            distinct: Vec::new(),
            has_characteristic_zero: false,
            constants: None,
            marked: Vec::new(),
            budget: Self::BUDGET,
        }
    }

    /// The sides of the equation, then those of the hypotheses: the equal ones, and last the distinct.
    pub fn roots(&self) -> Vec<Term> {
        let hypotheses = self.given.iter().chain(&self.distinct);
        std::iter::once(&self.equation).chain(hypotheses).flat_map(|equation| equation.sides()).collect()
    }
}
