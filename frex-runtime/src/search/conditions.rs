//! Proofs that rest on [conditions](crate::frexlet::conditions), which the caller must check.

use super::{Failure, Solver, Verdict};
use crate::Result;
use crate::algebra::{Equation, Goal, Op};
use crate::frexlet::conditions::{Conditions, Regrouping, Skeleton, kinds};
use crate::kernel::{Kernel, Theorem};

impl Solver {
    /// Proves a goal on conditions, given why it has no proof without them.
    pub(super) fn on_conditions(&self, goal: &Goal, failure: Failure) -> Result<(Kernel, Theorem), Failure> {
        let mut kernel = self.kernel(goal);
        let mut normaliser = self.frexlet(&mut kernel)?;
        let mut sides = goal.equation.sides();
        for side in &mut sides {
            let theorem = normaliser.normalise(&mut kernel, *side)?;
            *side = kernel.rhs(theorem);
        }
        let is_decided = matches!(failure, Failure::NormalForms) && goal.given.is_empty();
        if is_decided && !kernel.terms().subterms(&sides).iter().any(|term| goal.marked.contains(term)) {
            return Err(failure);
        }
        let normal = Equation::new(sides[0], sides[1]);
        let mut regrouping = Regrouping {
            kinds: kinds(kernel.terms(), normal, &goal.marked),
            kernel: &mut kernel,
            normaliser: &mut normaliser,
            normal,
            marked: &goal.marked,
            is_refuted: is_decided,
        };
        let family = self.recognised().structure.family();
        match family.conditions(&mut regrouping, &|kernel, law, ops| self.law(kernel, law, ops))? {
            Some(Conditions::Slots(skeleton)) => self.assuming(goal, &kernel, &skeleton),
            Some(Conditions::Hypotheses(conditions)) => {
                let given = [&goal.given[..], &conditions].concat();
                let outcome = self.decide(&Goal { theory: kernel.into_theory(), given, ..goal.clone() });
                outcome.map_err(|failure| {
                    if failure.verdict() == Verdict::Refuted { Failure::Incomplete } else { failure }
                })
            }
            Some(Conditions::Impossible) => Err(failure),
            None => Err(Failure::Incomplete),
        }
    }

    /// Proves a goal in a new kernel, which assumes that the pairs of a skeleton are equal.
    fn assuming(
        &self,
        goal: &Goal,
        kernel: &Kernel,
        skeleton: &Skeleton,
    ) -> Result<(Kernel, Theorem), Failure> {
        let mut conditions = skeleton.rows.concat();
        conditions.retain(|pair| pair.lhs != pair.rhs);
        conditions.sort();
        conditions.dedup();
        let given = [&goal.given[..], &conditions].concat();
        let mut kernel = self.kernel(&Goal { theory: kernel.theory().clone(), given, ..goal.clone() });
        let mut sum = None;
        for row in &skeleton.rows {
            let mut product = None;
            for pair in row {
                let factor = match conditions.binary_search(pair) {
                    Ok(index) => kernel.hypothesis(goal.given.len() + index)?,
                    Err(_) => kernel.reflexivity(pair.lhs)?,
                };
                product = extend(&mut kernel, skeleton.product, product, Some(factor))?;
            }
            sum = extend(&mut kernel, skeleton.sum, sum, product)?;
        }
        let (middle, mut normaliser) = (sum.ok_or(Failure::Incomplete)?, self.frexlet(&mut kernel)?);
        let theorem = normaliser.by_way_of(&mut kernel, goal.equation, middle)?;
        Ok((kernel, theorem.ok_or(Failure::Incomplete)?))
    }
}

fn extend(
    kernel: &mut Kernel,
    op: Option<Op>,
    so_far: Option<Theorem>,
    next: Option<Theorem>,
) -> Result<Option<Theorem>> {
    match (op, so_far, next) {
        (Some(op), Some(so_far), Some(next)) => kernel.congruence(op, &[so_far, next]).map(Some),
        _ => Ok(so_far.or(next)),
    }
}
