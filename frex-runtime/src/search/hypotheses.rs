//! Goals with hypotheses, by the frexlet's [quotient](crate::frexlet::quotient).

use super::attempt::{Attempt, Outcome};
use super::{Effort, Failure, Solver};
use crate::algebra::Equation;
use crate::frexlet::quotient::{Context, Quotient, close};
use crate::kernel::{Kernel, Theorem};
use crate::{Budget, Result};

/// The characters of a remainder that are kept.
const WIDTH: usize = 200;

impl Solver {
    /// A kernel's hypotheses, and the ground axioms that the frexlet leaves out.
    pub(super) fn hypotheses(&self, kernel: &mut Kernel) -> Result<Vec<Theorem>> {
        let mut hypotheses: Vec<_> =
            (0..kernel.given().len()).map(|index| kernel.hypothesis(index)).collect();
        for &index in &self.recognised().residue {
            if kernel.theory().axioms[index]
                .equation
                .sides()
                .iter()
                .all(|&side| kernel.terms().is_ground(side))
            {
                hypotheses.push(kernel.axiom(index));
            }
        }
        hypotheses.into_iter().collect()
    }
}

impl Attempt<'_> {
    /// Whether the frexlet and these hypotheses leave out no axiom.
    pub fn are_all_that_is_known(&self, hypotheses: &[Theorem]) -> bool {
        hypotheses.len() == self.goal.given.len() + self.solver.recognised().residue.len()
    }

    /// Decides the goal, unless the theory has no quotient, or has other axioms that might still prove it.
    pub fn by_quotient(&mut self) -> Outcome {
        if matches!(self.fallback, Some(Failure::Error(_))) {
            return Ok(None);
        }
        let (solver, equation, hypotheses) =
            (self.solver, self.equation, self.solver.hypotheses(&mut self.kernel)?);
        let (recognised, is_final) = (solver.recognised(), self.are_all_that_is_known(&hypotheses));
        let (kernel, normaliser, family) =
            (&mut self.kernel, &mut self.normaliser, recognised.structure.family());
        let quotient =
            || family.quotient(kernel, normaliser, &|kernel, law, ops| solver.law(kernel, law, ops));
        let Some(mut quotient) = (!hypotheses.is_empty()).then(quotient).flatten() else { return Ok(None) };
        let budget = Budget::new(self.budget.left());
        let mut cx = Context { kernel, normaliser, budget, roles: family.ops(), is_complete: true };
        let outcome = close(&mut cx, &mut *quotient, &hypotheses, equation);
        solver.charge(cx.budget);
        match outcome {
            Ok(Some(theorem)) => Ok(Some(theorem)),
            _ if !is_final => Ok(None),
            Ok(None) if cx.is_complete && cx.normaliser.is_complete() => {
                Err(Failure::Remainder(remainder(&mut cx, &mut *quotient, equation).ok().flatten()))
            }
            _ if self.fallback.is_some() => Ok(None),
            Ok(None) => Err(Failure::Incomplete),
            Err(_) if cx.budget.is_exceeded() => {
                let failure = Failure::Exhausted(Effort { rules: quotient.rules(), ruled_out: 0 });
                // A high power stops a quotient at once, which leaves time to look for a countermodel.
                self.fallback = Some(failure.clone());
                if self.reductions.is_some() { Ok(None) } else { Err(failure) }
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
