//! Goals with hypotheses, by [rewriting](crate::frexlet::rewriting) their normal forms.

use super::attempt::{Attempt, Outcome};
use super::{Failure, Solver};
use crate::algebra::{Equation, Goal, Head, Term};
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
        let (recognised, goal) = (self.solver.recognised(), self.goal);
        let (structure, assumes_more) =
            (recognised.structure, !goal.given.is_empty() || !recognised.is_complete());
        let is_high =
            |shape: &Shape| assumes_more && shape.has_high_power(self.kernel.terms(), &goal.roots());
        let Some(shape) = structure.shape().filter(is_high) else { return Ok(None) };
        let hypotheses = self.solver.hypotheses(&mut self.kernel)?;
        if hypotheses.is_empty() {
            return Ok(None);
        }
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

    /// The hypotheses, without the axioms that are about constants of which nothing else speaks. A theory may have many.
    fn relevant(&self, hypotheses: &[Theorem]) -> Vec<Theorem> {
        let (terms, roles) = (self.kernel.terms(), self.solver.recognised().structure.family().ops());
        let constants = |roots: &[Term]| -> Vec<Term> {
            let is_constant = |&term: &Term| matches!(terms.head(term), Head::Op(op) if terms.arity(term) == 0 && !roles.contains(&op));
            terms.subterms(roots).into_iter().filter(is_constant).collect()
        };
        let (given, axioms) = hypotheses.split_at(self.goal.given.len());
        let mut others: Vec<_> =
            axioms.iter().map(|&it| (it, constants(&self.kernel.equation(it).sides()))).collect();
        let mut relevant = given.to_vec();
        relevant.extend(others.extract_if(.., |axiom| axiom.1.is_empty()).map(|axiom| axiom.0));
        // What the goal's operations unfold to may speak of more.
        let definitions = self.solver.recognised().definitions.iter();
        let unfolded = definitions.flat_map(|it| self.goal.theory.axioms[it.1].equation.sides());
        let roots: Vec<Term> = unfolded.chain(self.goal.roots()).collect();
        let mut pending = if others.is_empty() { Vec::new() } else { constants(&roots) };
        while let Some(constant) = pending.pop() {
            for (axiom, more) in others.extract_if(.., |axiom| axiom.1.contains(&constant)) {
                relevant.push(axiom);
                pending.extend(more);
            }
        }
        relevant
    }

    /// Proves the goal, or else leaves a simpler equation in its place.
    fn rewrite(&mut self, shape: Shape, hypotheses: &[Theorem], part: u64) -> Result<Option<Theorem>> {
        let hypotheses = &self.relevant(hypotheses);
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
