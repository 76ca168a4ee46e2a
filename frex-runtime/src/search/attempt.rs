//! One goal, and the methods that are tried on it in turn.

use super::premises::Premises;
use super::solver::literals;
use super::{Failure, Solver, Verdict};
use crate::algebra::{Domain, Equation, Goal};
use crate::frexlet::Normaliser;
use crate::kernel::{Kernel, Theorem};
use crate::{Budget, Error};

/// A proof, a failure that is final, or `None` to leave the goal to the next method.
pub(super) type Outcome = Result<Option<Theorem>, Failure>;

/// The methods, from the cheapest and most particular to the one that serves any theory.
const METHODS: &[fn(&mut Attempt) -> Outcome] = &[
    |attempt| attempt.by_reducing_powers(),
    |attempt| attempt.by_normal_forms(),
    |attempt| attempt.by_quotient(),
    |attempt| attempt.by_rewriting(),
    |attempt| attempt.by_cancelling(),
    |attempt| attempt.by_search(),
];

/// A search that is not the last has this part of the budget.
const BRIEF: u64 = 16;
/// The last has this part of what is left, if an earlier method has kept the user waiting or has refuted the goal.
const SHORT: u64 = 8;

/// What the methods share.
pub(super) struct Attempt<'a> {
    pub solver: &'a Solver,
    pub goal: &'a Goal,
    pub kernel: Kernel,
    pub normaliser: Normaliser,
    pub budget: Budget,
    /// What is left to prove: the goal's equation, or else the right sides of `reductions`.
    pub equation: Equation,
    pub reductions: Option<[Theorem; 2]>,
    /// The failure to report unless the last search settles the goal: a limit that was reached, or a refutation with no
    /// counterexample.
    pub fallback: Option<Failure>,
}

impl Solver {
    /// Proves a goal, knowing no more of its marked constants than of any atoms.
    pub(super) fn decide(&self, goal: &Goal) -> Result<(Kernel, Theorem), Failure> {
        let mut kernel = self.kernel(goal);
        let (normaliser, budget) = (self.frexlet(&mut kernel)?, Budget::new(goal.budget));
        let (equation, reductions, fallback) = (goal.equation, None, None);
        let mut attempt =
            Attempt { solver: self, goal, kernel, normaliser, budget, equation, reductions, fallback };
        for method in METHODS {
            if let Some(mut theorem) = method(&mut attempt)? {
                if let Some([left, right]) = attempt.reductions {
                    theorem = attempt.kernel.across(left, theorem, right)?;
                }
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
        match recognised.structure.family().equate(&mut self.kernel, &mut self.normaliser, self.equation) {
            Ok(None) if is_final && self.normaliser.is_complete() => Err(Failure::NormalForms),
            Ok(None) if is_final => Err(Failure::Incomplete),
            // What the frexlet does not know may keep the normal forms small.
            Err(error) if !is_final => {
                self.fallback = Some(error.into());
                Ok(None)
            }
            outcome => Ok(outcome?),
        }
    }

    /// Proves an equation by completion, if a small part of the budget is enough.
    pub fn search_briefly(&mut self, equation: Equation) -> Option<Theorem> {
        let (solver, mut part) = (self.solver, Budget::new(self.goal.budget / BRIEF));
        let smaller = Goal { theory: self.kernel.theory().clone(), equation, ..self.goal.clone() };
        let premises = Premises::new(&smaller, &mut self.kernel, false).ok()?;
        self.budget.charge(part.left());
        let outcome = solver.general.solve(solver.theory(), &smaller, &mut self.kernel, premises, &mut part);
        solver.charge(part);
        outcome.ok()
    }

    /// Settles the goal by completion or a countermodel, in a new kernel.
    fn by_search(&mut self) -> Outcome {
        let (solver, goal) = (self.solver, self.goal);
        (self.kernel, self.reductions) = (solver.kernel(goal), None);
        let premises = self.premises()?;
        let mut budget = Budget::new(match self.fallback {
            // A method that was stuck has neither spent much nor shown anything.
            None | Some(Failure::Error(Error::Stuck)) => self.budget.left(),
            Some(_) => self.budget.left() / SHORT,
        });
        let outcome = solver.general.solve(solver.theory(), goal, &mut self.kernel, premises, &mut budget);
        solver.charge(budget);
        match (outcome, self.fallback.take()) {
            (Err(failure), Some(earlier)) if failure.verdict() == Verdict::Undecided => Err(earlier),
            (outcome, _) => outcome.map(Some),
        }
    }

    /// What the last search may use, and whether a model of that is a counterexample.
    fn premises(&mut self) -> Result<Premises, Failure> {
        let (solver, goal, literals) = (self.solver, self.goal, literals(&self.kernel));
        let are_numerals = literals.is_some() && literals == solver.numerals().as_ref();
        // A semiring's `1` brings in the model even where no constant is written: bytes have `256 == 0`, and
        // a countermodel need not.
        let knows_more = solver.recognised().structure.family().arithmetic().is_some()
            && goal.constants.is_some()
            && literals.is_none_or(|literals| literals.domain != Domain::Numbers);
        let mut premises = Premises::new(goal, &mut self.kernel, are_numerals)?;
        premises.are_exhaustive &= !knows_more;
        Ok(premises)
    }
}
