//! Setting aside the summands that the two sides of a goal share.
//!
//! Completion is slow to find a hypothesis scattered through a long commutative sum, while a frexlet
//! rearranges one at no cost. So the sides are written as `l + c` and `r + c`, and completion is given a
//! short try at `l == r`. That is enough but not necessary, since a sum need not cancel. A second try keeps
//! the summands that the hypotheses have too.

use super::attempt::{Attempt, Outcome};
use crate::algebra::{Equation, Term};
use crate::frexlet::Monoid;
use crate::kernel::{Kernel, Theorem};
use num_bigint::BigInt;
use std::collections::BTreeMap;

/// How many times each summand occurs.
type Sum = BTreeMap<Term, BigInt>;

impl Attempt<'_> {
    /// Proves the goal from its hypotheses, if what its sides do not share is enough.
    pub fn by_cancelling(&mut self) -> Outcome {
        Ok(if self.goal.given.is_empty() || self.fallback.is_some() { None } else { self.cancel() })
    }

    fn cancel(&mut self) -> Option<Theorem> {
        let (goal, structure) = (self.goal, self.solver.recognised().structure);
        let sum = structure.sum().filter(|sum| sum.commutative)?;
        let (kernel, normaliser) = (&mut self.kernel, &mut self.normaliser);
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
            let [lhs, rhs, rest] = parts.map(|(whole, part)| difference(&mut self.kernel, &sum, whole, part));
            let (equation, rest) = (Equation::new(lhs?, rhs?), rest.filter(|_| !shared.is_empty())?);
            let (core, kernel) = (self.search_briefly(equation)?, &mut self.kernel);
            let middle =
                kernel.reflexivity(rest).and_then(|rest| kernel.congruence(sum.op, &[core, rest])).ok()?;
            let theorem = self.normaliser.by_way_of(kernel, goal.equation, middle).ok()??;
            // This is the goal itself, and not what rewriting left of it.
            self.reductions = None;
            Some(theorem)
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
