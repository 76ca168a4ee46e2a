//! Goals with hypotheses, by [rewriting](crate::frexlet::rewriting) their normal forms.

use super::attempt::{Attempt, Outcome};
use super::{Failure, Solver};
use crate::algebra::{Equation, Goal, Term};
use crate::frexlet::Normaliser;
use crate::frexlet::quotient::Context;
use crate::frexlet::rewriting::{Rewriting, Shape};
use crate::kernel::{Kernel, Theorem};
use crate::{Budget, Result};

/// The inferences in which normal forms alone may prove a goal that has high powers, before those are reduced.
const GLANCE: usize = 20_000;
/// Rewriting has this part of the budget, on top of it so that the other methods lose nothing,
const PART: u64 = 16;
/// or this part if the goal has high powers, which nothing else would lower.
const PART_FOR_POWERS: u64 = 2;

impl Attempt<'_> {
    /// Reduces high powers before anything multiplies them out.
    pub fn by_reducing_powers(&mut self) -> Outcome {
        let (structure, hypotheses) =
            (self.solver.recognised().structure, self.solver.hypotheses(&mut self.kernel)?);
        let is_high = |shape: &Shape| {
            !hypotheses.is_empty() && shape.has_high_power(self.kernel.terms(), &self.goal.roots())
        };
        let Some(shape) = structure.shape().filter(is_high) else { return Ok(None) };
        self.normaliser.ceiling = self.kernel.inferences() + GLANCE;
        let outcome = structure.family().equate(&mut self.kernel, &mut self.normaliser, self.equation);
        self.normaliser.ceiling = usize::MAX;
        if let Ok(Some(theorem)) = outcome {
            return Ok(Some(theorem));
        }
        Ok(self.rewrite(shape, &hypotheses, PART_FOR_POWERS).unwrap_or(None))
    }

    /// Rewrites the goal, unless it has been already. If that is not enough, a short search is given what is left.
    pub fn by_rewriting(&mut self) -> Outcome {
        if self.fallback.is_none()
            && self.reductions.is_none()
            && let Some(shape) = self.solver.recognised().structure.shape()
            && let Ok(hypotheses @ [_, ..]) = self.solver.hypotheses(&mut self.kernel).as_deref()
            && let Ok(Some(theorem)) = self.rewrite(shape, hypotheses, PART)
        {
            return Ok(Some(theorem));
        }
        let is_worthwhile = self.reductions.is_some() && self.fallback.is_none();
        Ok(if is_worthwhile { self.search_briefly(self.equation) } else { None })
    }

    /// Proves the goal, or else leaves a simpler equation in its place.
    fn rewrite(&mut self, shape: Shape, hypotheses: &[Theorem], part: u64) -> Result<Option<Theorem>> {
        let (kernel, normaliser, budget) =
            (&mut self.kernel, &mut self.normaliser, Budget::new(self.goal.budget / part));
        let mut cx = Context { kernel, normaliser, budget, roles: Vec::new(), is_complete: true };
        let outcome = Rewriting::new(&mut cx, shape, hypotheses)
            .and_then(|mut rewriting| Ok((rewriting.approach(self.equation)?, rewriting.only_substitutes())));
        self.solver.charge(cx.budget);
        let ([left, right], only_substitutes) = outcome?;
        let reduced = Equation::new(self.kernel.rhs(left), self.kernel.rhs(right));
        if reduced == self.equation {
            return Ok(None);
        }
        (self.equation, self.reductions) = (reduced, Some([left, right]));
        if self.equation.lhs == self.equation.rhs {
            return self.kernel.reflexivity(self.equation.lhs).map(Some);
        } else if only_substitutes && self.are_all_that_is_known(hypotheses) && self.normaliser.is_complete()
        {
            self.fallback = Some(Failure::Remainder(None));
        }
        Ok(None)
    }
}

impl Solver {
    /// Proves a normal form equal to the least that the axioms without variables make it equal to, if that can be found.
    pub(crate) fn least(
        &self,
        goal: &Goal,
        kernel: &mut Kernel,
        normaliser: &mut Normaliser,
        normal: Term,
    ) -> Result<Theorem> {
        let (hypotheses, budget) = (self.hypotheses(kernel)?, Budget::new(goal.budget / PART));
        let Some(shape) = self.recognised().structure.shape().filter(|_| !hypotheses.is_empty()) else {
            return kernel.reflexivity(normal);
        };
        let mut cx = Context { kernel, normaliser, budget, roles: Vec::new(), is_complete: true };
        let least =
            Rewriting::new(&mut cx, shape, &hypotheses).and_then(|mut rewriting| rewriting.least(normal));
        least.or_else(|_| cx.kernel.reflexivity(normal))
    }
}
