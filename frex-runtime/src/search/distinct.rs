//! Claims and hypotheses of the form `s != t`.
//!
//! A field has a rule for them. In any other theory, the product of some models is a model. So if the equations that
//! are assumed give none of some others, then all of those fail at once in one model, and a hypothesis `s != t` matters
//! only if `s == t` can be proved.

use super::{Failure, Proof, Solver, Verdict};
use crate::algebra::Goal;
use crate::frexlet::fields::Claim;

impl Solver {
    /// Proves that the sides of a goal's equation differ. In a field, their divisors are shown not to be zero too.
    ///
    /// The failure is [refuted](Verdict::Refuted) if the sides can be equal while the hypotheses hold.
    #[doc(hidden)]
    pub fn distinguish(&self, goal: &Goal) -> Result<(), Failure> {
        if let Some(field) = self.theory().field() {
            return self.in_field(field, goal, Claim::Distinct).map(drop);
        }
        self.contradict(&Goal { given: [&goal.given[..], &[goal.equation]].concat(), ..goal.clone() })
    }

    /// Proves that no model satisfies a goal's hypotheses. Its equation is not read.
    ///
    /// The failure is [refuted](Verdict::Refuted) if some model does. Outside fields a model may have one element, so
    /// equations alone never contradict each other.
    #[doc(hidden)]
    pub fn contradict(&self, goal: &Goal) -> Result<(), Failure> {
        if let Some(field) = self.theory().field() {
            return self.in_field(field, goal, Claim::Contradiction).map(drop);
        }
        let mut open = None;
        for &equation in &goal.distinct {
            match self.solve_equations(&Goal {
                equation,
                distinct: Vec::new(),
                marked: Vec::new(),
                ..goal.clone()
            }) {
                Ok(_) => return Ok(()),
                Err(failure) if failure.verdict() == Verdict::Refuted => {}
                Err(failure) => open = open.or(Some(failure)),
            }
        }
        Err(open.unwrap_or(Failure::Remainder(None)))
    }

    /// Proves a goal without its hypotheses `s != t`, and refutes it only if they can hold.
    pub(super) fn solve_despite_distinct(&self, goal: &Goal) -> Result<Proof, Failure> {
        let failure = match self.solve_equations(&Goal { distinct: Vec::new(), ..goal.clone() }) {
            Err(failure) if failure.verdict() == Verdict::Refuted => failure,
            outcome => return outcome,
        };
        let can_hold = self.contradict(goal).is_err_and(|it| it.verdict() == Verdict::Refuted);
        Err(match failure {
            _ if !can_hold => Failure::Incomplete,
            // That model need not be one that keeps the terms apart.
            Failure::Countermodel(_) => Failure::Remainder(None),
            _ => failure,
        })
    }
}
