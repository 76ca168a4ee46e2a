//! Goals with hypotheses, by the frexlet's [quotient](crate::frexlet::quotient).

use super::attempt::{Attempt, Outcome};
use super::{Effort, Failure};
use crate::algebra::Equation;
use crate::frexlet::quotient::{Context, Quotient, close};
use crate::kernel::Theorem;
use crate::{Budget, Result};

/// The characters of a remainder that are kept.
const WIDTH: usize = 200;

impl Attempt<'_> {
    /// The goal's hypotheses, and the ground axioms that the frexlet leaves out.
    pub fn hypotheses(&mut self) -> Result<Vec<Theorem>> {
        let (goal, kernel) = (self.goal, &mut self.kernel);
        let mut hypotheses: Vec<_> = (0..goal.given.len()).map(|index| kernel.hypothesis(index)).collect();
        for &index in &self.solver.recognised().residue {
            if goal.theory.axioms[index].equation.sides().iter().all(|&side| kernel.terms().is_ground(side)) {
                hypotheses.push(kernel.axiom(index));
            }
        }
        hypotheses.into_iter().collect()
    }

    /// Decides the goal, unless the theory has no quotient, or has other axioms that might still prove it.
    pub fn by_quotient(&mut self) -> Outcome {
        let (solver, goal) = (self.solver, self.goal);
        if self.error.is_some() {
            return Ok(None);
        }
        let (hypotheses, recognised) = (self.hypotheses()?, solver.recognised());
        let (kernel, normaliser, family) =
            (&mut self.kernel, &mut self.normaliser, recognised.structure.family());
        let quotient =
            || family.quotient(kernel, normaliser, &|kernel, law, ops| solver.law(kernel, law, ops));
        let Some(mut quotient) = (!hypotheses.is_empty()).then(quotient).flatten() else { return Ok(None) };
        let budget = Budget::new(self.budget.left());
        let mut cx = Context { kernel, normaliser, budget, roles: family.ops(), is_complete: true };
        let outcome = close(&mut cx, &mut *quotient, &hypotheses, goal.equation);
        solver.charge(cx.budget);
        match outcome {
            Ok(Some(theorem)) => Ok(Some(theorem)),
            _ if hypotheses.len() < goal.given.len() + recognised.residue.len() => Ok(None),
            Ok(None) if cx.is_complete && cx.normaliser.is_complete() => {
                Err(Failure::Remainder(remainder(&mut cx, &mut *quotient, goal.equation).ok().flatten()))
            }
            Ok(None) => Err(Failure::Incomplete),
            Err(_) if cx.budget.is_exceeded() => {
                Err(Failure::Exhausted(Effort { rules: quotient.rules(), ruled_out: 0 }))
            }
            Err(error) => Err(error.into()),
        }
    }
}

/// What the hypotheses leave of an equation that does not follow, as people would write it.
fn remainder(cx: &mut Context, quotient: &mut dyn Quotient, equation: Equation) -> Result<Option<String>> {
    let (left, right) = (cx.normalise(equation.lhs)?, cx.normalise(equation.rhs)?);
    let normal = Equation::new(cx.kernel.rhs(left), cx.kernel.rhs(right));
    let Some(remainder) = quotient.remainder(cx, normal)? else { return Ok(None) };
    let normal = cx.normalise(remainder)?;
    let shown = cx.normaliser.present(cx.kernel, cx.kernel.rhs(normal))?;
    Ok(Some(cx.kernel.terms().show(shown, WIDTH)))
}
