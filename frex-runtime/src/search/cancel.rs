//! Setting aside the summands that the two sides of a goal share.
//!
//! Completion is slow to find a hypothesis scattered through a long commutative sum, while a frexlet
//! rearranges one at no cost. So the sides are written as `l + c` and `r + c`, and completion is given a
//! short try at `l == r`. That is enough but not necessary, since a sum need not cancel. A second try keeps
//! the summands that the hypotheses have too.

use super::Solver;
use super::premises::Premises;
use crate::algebra::{Equation, Goal, Term};
use crate::frexlet::{Monoid, Normaliser, Semiring, Structure};
use crate::kernel::{Kernel, Theorem};
use num_bigint::BigInt;
use std::collections::BTreeMap;

/// Each try may have this part of the budget.
const PART: u64 = 16;

/// How many times each summand occurs.
type Sum = BTreeMap<Term, BigInt>;

impl Solver {
    /// Proves a goal from its hypotheses, if what its sides do not share is enough. Takes its cost from `budget`.
    pub(super) fn by_cancelling(
        &self,
        goal: &Goal,
        kernel: &mut Kernel,
        normaliser: &mut Normaliser,
        budget: &mut u64,
    ) -> Option<Theorem> {
        let (sum, semiring) = match self.recognised().structure {
            Structure::Monoid(sum) if sum.commutative && !goal.given.is_empty() => (sum, None),
            Structure::Semiring(semiring) if !goal.given.is_empty() => (semiring.sum, Some(semiring)),
            _ => return None,
        };
        let summands = |side| {
            let normal = normaliser.normalise(kernel, side).ok()?;
            summands(kernel, &sum, semiring.as_ref(), kernel.rhs(normal))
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
            let smaller = Goal {
                theory: kernel.theory().clone(),
                equation,
                budget: goal.budget / PART,
                ..goal.clone()
            };
            *budget -= smaller.budget;
            let premises = Premises::new(&smaller, kernel, false).ok()?;
            let core = self.general.solve(self.theory(), &smaller, kernel, premises).ok()?;
            let middle =
                kernel.reflexivity(rest).and_then(|rest| kernel.congruence(sum.op, &[core, rest])).ok()?;
            let Equation { lhs, rhs } = kernel.equation(middle);
            let first = normaliser.equate(kernel, Equation::new(goal.equation.lhs, lhs)).ok()??;
            let last = normaliser.equate(kernel, Equation::new(rhs, goal.equation.rhs)).ok()??;
            kernel.transitivity(first, middle).and_then(|so_far| kernel.transitivity(so_far, last)).ok()
        };
        attempt(&shared).or_else(|| {
            let count = shared.len();
            shared.retain(|term, _| !given.iter().any(|side| side.contains_key(term)));
            if shared.len() < count { attempt(&shared) } else { None }
        })
    }
}

/// The summands of a normal form, unless it has a coefficient that is not an integer.
fn summands(kernel: &mut Kernel, sum: &Monoid, semiring: Option<&Semiring>, normal: Term) -> Option<Sum> {
    let Some(semiring) = semiring else {
        return Some(sum.factors(kernel.terms(), normal).into_iter().collect());
    };
    let mut summands = Sum::new();
    for monomial in semiring.monomials(kernel.terms(), normal) {
        let count = match monomial.coefficient {
            Some(constant) => kernel.terms().value(constant)?.integer()?.clone(),
            None => 1.into(),
        };
        summands.insert(semiring.product.product(kernel, &monomial.factors).ok()?, count);
    }
    Some(summands)
}

/// What is left of a sum without a part of it, as a term.
fn difference(kernel: &mut Kernel, sum: &Monoid, whole: &Sum, part: &Sum) -> Option<Term> {
    let rest = whole.iter().map(|(term, count)| (*term, count - part.get(term).unwrap_or(&BigInt::ZERO)));
    sum.product(kernel, &rest.filter(|(_, count)| *count != BigInt::ZERO).collect::<Vec<_>>()).ok()
}
