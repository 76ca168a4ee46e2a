//! Setting aside the summands that the two sides of a goal share.
//!
//! Completion is slow to find a hypothesis scattered through a long commutative sum, while a frexlet
//! rearranges one at no cost. So the sides are written as `l + c` and `r + c`, and completion is given a
//! short try at `l == r`. That is enough but not necessary, since a sum need not cancel. A second try keeps
//! the summands that the hypotheses have too.

use super::attempt::{Attempt, Outcome};
use super::premises::Premises;
use crate::Budget;
use crate::algebra::{Equation, Goal, Term};
use crate::frexlet::Monoid;
use crate::kernel::{Kernel, Theorem};
use num_bigint::BigInt;
use std::collections::BTreeMap;

/// Each try may have this part of the budget.
const PART: u64 = 16;

/// How many times each summand occurs.
type Sum = BTreeMap<Term, BigInt>;

impl Attempt<'_> {
    /// Proves the goal from its hypotheses, if what its sides do not share is enough.
    pub fn by_cancelling(&mut self) -> Outcome {
        Ok(if self.goal.given.is_empty() || self.error.is_some() { None } else { self.cancel() })
    }

    fn cancel(&mut self) -> Option<Theorem> {
        let Attempt { solver, goal, ref mut kernel, ref mut normaliser, ref mut budget, .. } = *self;
        let structure = solver.recognised().structure;
        let sum = structure.sum().filter(|sum| sum.commutative)?;
        let summands = |side| {
            let normal = normaliser.normalise(kernel, side).ok()?;
            structure.family().summands(kernel, kernel.rhs(normal))
        };
        let sums: Vec<Sum> = goal.roots().into_iter().map(summands).collect::<Option<_>>()?;
        let [left, right, given @ ..] = &sums[..] else { return None };
        let shared =
            left.iter().filter_map(|(term, count)| Some((*term, count.min(right.get(term)?).clone())));
        let mut shared: Sum = shared.collect();
        let mut attempt = |shared: &Sum| {
            let parts = [(left, shared), (right, shared), (shared, &Sum::new())];
            let [lhs, rhs, rest] = parts.map(|(whole, part)| difference(kernel, &sum, whole, part));
            let (equation, rest) = (Equation::new(lhs?, rhs?), rest.filter(|_| !shared.is_empty())?);
            let smaller = Goal { theory: kernel.theory().clone(), equation, ..goal.clone() };
            let mut part = Budget::new(goal.budget / PART);
            budget.charge(part.left());
            let premises = Premises::new(&smaller, kernel, false).ok()?;
            let core = solver.general.solve(solver.theory(), &smaller, kernel, premises, &mut part);
            solver.charge(part);
            let core = core.ok()?;
            let middle =
                kernel.reflexivity(rest).and_then(|rest| kernel.congruence(sum.op, &[core, rest])).ok()?;
            normaliser.by_way_of(kernel, goal.equation, middle).ok()?
        };
        attempt(&shared).or_else(|| {
            let count = shared.len();
            shared.retain(|term, _| !given.iter().any(|side| side.contains_key(term)));
            if shared.len() < count { attempt(&shared) } else { None }
        })
    }
}

/// What is left of a sum without a part of it, as a term.
fn difference(kernel: &mut Kernel, sum: &Monoid, whole: &Sum, part: &Sum) -> Option<Term> {
    let rest = whole.iter().map(|(term, count)| (*term, count - part.get(term).unwrap_or(&BigInt::ZERO)));
    sum.product(kernel, &rest.filter(|(_, count)| *count != BigInt::ZERO).collect::<Vec<_>>()).ok()
}
