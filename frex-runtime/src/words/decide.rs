//! Proving claims about words, or finding an input that refutes one.

use super::budget::Budget;
use super::exhaust::Exhaustion;
use super::ranges::Ranges;
use super::sample::Sampler;
use super::{Evaluation, Term, Terms};
use num_bigint::BigInt;

/// What became of some claims, each of which is named by its index.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Verdict {
    /// They hold wherever the hypotheses do.
    Proved,
    /// Under the assignment, the hypotheses and the claims before this one evaluate to true, and this one to false.
    Refuted { claim: usize, assignment: Vec<BigInt> },
    /// The claims before this one are proved. The reason is a clause for the user, and the culprit is a carry, cast or
    /// bound that could not be shown.
    Undecided { claim: usize, reason: String, culprit: Option<Term> },
}

/// Proves the claims in order, each with the help of those before it, in at most `budget` steps.
///
/// The one claim [`Term::FALSE`] is proved if the hypotheses are contradictory, and refuted by an input that satisfies
/// them.
pub fn decide(terms: &mut Terms, hypotheses: &[Term], claims: &[Term], budget: u64) -> Verdict {
    let (roots, budget) = ([hypotheses, claims].concat(), &mut Budget(budget));
    let mut facts: Vec<_> = hypotheses.iter().map(|&fact| (fact, true)).collect();
    let mut ranges = Ranges::new(terms, &roots);
    if ranges.assume(terms, &facts).is_err() {
        return Verdict::Proved;
    }
    let mut sampler = Sampler::new(terms, &roots, &ranges);
    let goal = (hypotheses, claims);
    for (index, &claim) in claims.iter().enumerate() {
        if ranges.suppose(terms, &[(claim, false)], |_| ()).is_ok() {
            let mut input = sampler.search(terms, goal, 64, budget).ok().flatten();
            let mut proved = false;
            facts.push((claim, false));
            if input.is_none()
                && let Some(exhaustion) = Exhaustion::new(terms, &facts, &ranges)
                && exhaustion.steps <= budget.0
                && budget.spend(exhaustion.steps).is_ok()
                && let Some(found) = exhaustion.run(terms)
            {
                (proved, input) = (found.is_none(), found);
            }
            facts.pop();
            if !proved {
                let more = |budget: &mut Budget| sampler.search(terms, goal, 2000, budget).ok().flatten();
                let input = input.or_else(|| budget.share(budget.0 / 16, more));
                return input.and_then(|input| refutation(terms, goal, input)).unwrap_or(
                    Verdict::Undecided {
                        claim: index,
                        reason: "there are too many inputs to try them all".into(),
                        culprit: None,
                    },
                );
            }
        }
        if ranges.assume(terms, &[(claim, true)]).is_err() {
            break;
        }
    }
    Verdict::Proved
}

/// Confirms by evaluation that an input refutes a claim.
fn refutation(
    terms: &Terms,
    (hypotheses, claims): (&[Term], &[Term]),
    input: Vec<BigInt>,
) -> Option<Verdict> {
    let mut evaluation = Evaluation::new(terms, &input);
    let within = terms.variables().iter().zip(&input).all(|(v, value)| v.min <= *value && *value <= v.max);
    let allowed = within && hypotheses.iter().all(|&fact| evaluation.holds(fact) == Some(true));
    let claim = claims.iter().position(|&claim| evaluation.holds(claim) != Some(true))?;
    let refuted = allowed && evaluation.holds(claims[claim]).is_some();
    refuted.then_some(Verdict::Refuted { claim, assignment: input })
}
