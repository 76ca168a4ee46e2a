//! One goal, and the methods that are tried on it in turn.

use super::premises::Premises;
use super::solver::literals;
use super::{Failure, Solver, Verdict};
use crate::algebra::{Domain, Goal};
use crate::frexlet::Normaliser;
use crate::kernel::{Kernel, Theorem};
use crate::{Budget, Error};

/// A proof, a failure that is final, or `None` to leave the goal to the next method.
pub(super) type Outcome = Result<Option<Theorem>, Failure>;

/// The methods, from the cheapest and most particular to the one that serves any theory.
const METHODS: &[fn(&mut Attempt) -> Outcome] = &[
    |attempt| attempt.by_normal_forms(),
    |attempt| attempt.by_quotient(),
    |attempt| attempt.by_cancelling(),
    |attempt| attempt.by_search(),
];

/// What the methods share.
pub(super) struct Attempt<'a> {
    pub solver: &'a Solver,
    pub goal: &'a Goal,
    pub kernel: Kernel,
    pub normaliser: Normaliser,
    pub budget: Budget,
    /// Why the frexlet could not normalise the goal, if it could not.
    pub error: Option<Error>,
}

impl Solver {
    /// Proves a goal, knowing no more of its marked constants than of any atoms.
    pub(super) fn decide(&self, goal: &Goal) -> Result<(Kernel, Theorem), Failure> {
        let mut kernel = self.kernel(goal);
        let (normaliser, budget) = (self.frexlet(&mut kernel)?, Budget::new(goal.budget));
        let mut attempt = Attempt { solver: self, goal, kernel, normaliser, budget, error: None };
        for method in METHODS {
            if let Some(theorem) = method(&mut attempt)? {
                return Ok((attempt.kernel, theorem));
            }
        }
        Err(Failure::Incomplete)
    }
}

impl Attempt<'_> {
    /// Compares normal forms. That is final if there are no hypotheses, and the frexlet knows every axiom.
    fn by_normal_forms(&mut self) -> Outcome {
        let recognised = self.solver.recognised();
        let is_final = self.goal.given.is_empty() && recognised.is_complete();
        match recognised.structure.family().equate(&mut self.kernel, &mut self.normaliser, self.goal.equation)
        {
            Ok(None) if is_final && self.normaliser.is_complete() => Err(Failure::NormalForms),
            Ok(None) if is_final => Err(Failure::Incomplete),
            // What the frexlet does not know may keep the normal forms small.
            Err(error) if !is_final => {
                self.error = Some(error);
                Ok(None)
            }
            outcome => Ok(outcome?),
        }
    }

    /// Settles the goal by completion or a countermodel, in a new kernel.
    fn by_search(&mut self) -> Outcome {
        let (solver, goal) = (self.solver, self.goal);
        self.kernel = solver.kernel(goal);
        let literals = literals(&self.kernel);
        let are_numerals = literals.is_some() && literals == solver.numerals().as_ref();
        // A semiring's `1` brings in the model even where no constant is written: bytes have `256 == 0`, and
        // a countermodel need not.
        let knows_more = solver.recognised().structure.family().arithmetic().is_some()
            && goal.constants.is_some()
            && literals.is_none_or(|literals| literals.domain != Domain::Numbers);
        let mut premises = Premises::new(goal, &mut self.kernel, are_numerals)?;
        premises.are_exhaustive &= !knows_more;
        // Reaching a limit has kept the user waiting already.
        let part = if let Some(Error::TooLarge(_)) = self.error { 8 } else { 1 };
        let mut budget = Budget::new(self.budget.left() / part);
        let outcome = solver.general.solve(solver.theory(), goal, &mut self.kernel, premises, &mut budget);
        solver.charge(budget);
        match (outcome, self.error) {
            (Err(failure), Some(error)) if failure.verdict() == Verdict::Undecided => Err(error.into()),
            (outcome, _) => outcome.map(Some),
        }
    }
}
