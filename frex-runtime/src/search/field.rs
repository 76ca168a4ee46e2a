//! Goals in a field: a short try for a proof, then one for a counterexample, then the rest of the budget.

use super::premises::Premises;
use super::{Effort, Failure, Proof, Solver};
use crate::algebra::{Equation, Field, Goal};
use crate::frexlet::fields::{Claim, Gap, Prover};
use crate::frexlet::quotient::Context;
use crate::kernel::{Kernel, Theorem};
use crate::{Budget, Error};

/// The first try has this part of the budget.
const GLANCE: u64 = 32;
/// The room for a divisor in a message.
const WIDTH: usize = 200;

impl Solver {
    /// Settles a claim about a goal in a field.
    pub(super) fn in_field(&self, field: Field, goal: &Goal, claim: Claim) -> Result<Proof, Failure> {
        let restated = (claim != Claim::Equal).then(|| restate(field, goal, claim));
        let (sides, goal, recognised) = (goal.equation, restated.as_ref().unwrap_or(goal), self.recognised());
        let (ring, mut steps) = (recognised.structure.semiring().ok_or(Error::Stuck)?, goal.budget / GLANCE);
        loop {
            let mut kernel = self.kernel(goal);
            let (normaliser, roles) = (&mut self.frexlet(&mut kernel)?, recognised.structure.family().ops());
            let cx = Context {
                kernel: &mut kernel,
                normaliser,
                budget: Budget::new(steps),
                roles,
                is_complete: true,
            };
            let laws = |kernel: &mut Kernel, law, ops: &[_]| self.law(kernel, law, ops);
            let mut prover = Prover::new(cx, ring, &laws, goal, &recognised.residue)?;
            let (outcome, budget) = (prover.prove(goal.equation, claim), prover.cx.budget);
            self.charge(budget);
            let gap = match outcome {
                Ok(theorem) => return Ok(kernel.conclude(theorem, goal)?),
                Err(gap) => gap,
            };
            let can_refute = !prover.has_more_laws && goal.marked.is_empty();
            let failure =
                match (can_refute.then(|| prover.counterexample(goal, sides, claim, gap)).flatten(), gap) {
                    (Some(found), _) => Failure::Counterexample(Box::new(found)),
                    (_, Gap::Error(error)) => error.into(),
                    _ if budget.is_exceeded() && steps < goal.budget => {
                        steps = goal.budget;
                        continue;
                    }
                    (_, Gap::Claim) if prover.has_more_laws && claim == Claim::Equal => {
                        let facts = prover.facts();
                        return self.by_completion(goal, kernel, facts);
                    }
                    _ if budget.is_exceeded() => Failure::Exhausted(Effort::default()),
                    _ => Failure::Incomplete,
                };
            let Gap::Divisor(divisor) = gap else { return Err(failure) };
            let (is_zero, divisor) = (prover.is_zero(divisor), kernel.terms().show(divisor, WIDTH));
            return Err(Failure::Divisor { divisor, is_zero, cause: Box::new(failure) });
        }
    }

    /// Tries the axioms that a derived theory adds. It refutes nothing, since its models need not be fields.
    fn by_completion(&self, goal: &Goal, mut kernel: Kernel, facts: Vec<Theorem>) -> Result<Proof, Failure> {
        let (mut premises, mut budget) = (Premises::new(goal, &mut kernel, true)?, Budget::new(goal.budget));
        premises.theorems.extend(facts);
        premises.are_exhaustive = false;
        let outcome = self.general.solve(self.theory(), goal, &mut kernel, premises, &mut budget);
        self.charge(budget);
        Ok(kernel.conclude(outcome?, goal)?)
    }
}

/// The goal whose equation states a claim, since the kernel proves nothing else.
fn restate(field: Field, goal: &Goal, claim: Claim) -> Goal {
    let mut goal = goal.clone();
    let terms = &mut goal.theory.terms;
    goal.equation = if claim == Claim::Distinct {
        let difference = field.difference(terms, goal.equation);
        field.inverse_law(terms, difference)
    } else {
        Equation::new(terms.apply(field.one, &[]), terms.apply(field.zero, &[]))
    };
    goal
}
