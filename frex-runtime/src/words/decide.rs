//! Proving claims about words, or finding an input that refutes one.
//!
//! Intervals prove most checks for overflow, and a few sample inputs refute most false claims. For the rest the other
//! methods take turns, each several times as long as the one before, since each is quick where another stalls.

use super::exhaust::Exhaustion;
use super::ranges::Ranges;
use super::sample::Sampler;
#[cfg(feature = "bits")]
use super::searches::{Search, Searches};
use super::{Evaluation, Node, Term, Terms};
use crate::base::budget::Budget;
use crate::{Error, Result};
use num_bigint::BigInt;

/// What became of some claims, each of which is named by its index.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Verdict {
    /// They hold wherever the hypotheses do.
    Proved,
    /// Under the assignment, the hypotheses and the claims before this one evaluate to true, and this one to false.
    Refuted { claim: usize, assignment: Vec<BigInt> },
    /// The claims before this one are proved. The reason is a clause for the user. The culprit is a cast or a mask that
    /// may lose a carry, or else the part of the claim that could not be shown.
    Undecided { claim: usize, reason: String, culprit: Option<Term> },
}

/// What a method found in its turn. One that needs more steps gives an error instead.
pub(super) enum Outcome {
    Proved,
    /// An input that should refute a claim.
    Input(Vec<BigInt>),
    /// More steps would not help it.
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Method {
    Samples,
    Exhaustion,
    #[cfg(feature = "bits")]
    Search(Search),
}

/// The steps of a method's first turn.
pub(super) const FIRST_TURN: u64 = 2000;
/// How many terms may be evaluated to make a counterexample simpler.
const SIMPLIFYING: usize = 200_000;
/// How many parts one claim is taken apart into.
const MAX_CONJUNCTS: usize = 1000;

/// Proves the claims in order, each with the help of those before it, in about `budget` steps at most.
///
/// The one claim [`Term::FALSE`] is proved if the hypotheses are contradictory, and refuted by an input that satisfies
/// them.
pub fn decide(terms: &mut Terms, hypotheses: &[Term], claims: &[Term], budget: u64) -> Verdict {
    decide_within(terms, hypotheses, claims, &mut Budget::new(budget))
}

pub(super) fn decide_within(
    terms: &mut Terms,
    hypotheses: &[Term],
    claims: &[Term],
    budget: &mut Budget,
) -> Verdict {
    let mut ranges = Ranges::new(terms, &[hypotheses, claims].concat());
    if ranges.assume(terms, hypotheses).is_err() {
        return Verdict::Proved;
    }
    let mut prover = Prover {
        sampler: Sampler::new(terms, hypotheses, claims, &ranges),
        premises: hypotheses.to_vec(),
        terms,
        hypotheses,
        claims,
        ranges,
        #[cfg(feature = "bits")]
        searches: Searches::default(),
    };
    for (index, &claim) in claims.iter().enumerate() {
        for part in conjuncts(prover.terms, claim) {
            if let Err(refutation) = prover.prove(part, budget) {
                return refutation.unwrap_or_else(|| prover.undecided(index, part, budget));
            } else if prover.ranges.assume(prover.terms, &[part]).is_err() {
                return Verdict::Proved;
            }
        }
    }
    Verdict::Proved
}

/// Claims that together make up this one. A conjunction is taken apart, even where it follows from a condition.
fn conjuncts(terms: &mut Terms, claim: Term) -> Vec<Term> {
    let (mut parts, mut stack) = (Vec::new(), vec![(Term::FALSE, claim)]);
    while let Some((unless, claim)) = stack.pop() {
        match terms.node(claim) {
            _ if parts.len() + stack.len() > MAX_CONJUNCTS => parts.push(terms.or(unless, claim)),
            Node::And(a, b) => stack.extend([(unless, b), (unless, a)]),
            Node::Or(a, b) => stack.push((terms.or(unless, a), b)),
            _ => parts.push(terms.or(unless, claim)),
        }
    }
    parts
}

pub(super) struct Prover<'a> {
    pub terms: &'a mut Terms,
    pub hypotheses: &'a [Term],
    pub claims: &'a [Term],
    /// The hypotheses, and the claims so far that intervals could not prove.
    pub premises: Vec<Term>,
    /// They know the hypotheses and all the claims so far.
    pub ranges: Ranges,
    pub sampler: Sampler<'a>,
    #[cfg(feature = "bits")]
    pub searches: Searches,
}

impl Prover<'_> {
    /// Proves a claim, or else may give a refutation of any.
    fn prove(&mut self, claim: Term, budget: &mut Budget) -> Result<(), Option<Verdict>> {
        let is_evident = self.ranges.imply(self.terms, claim);
        budget.charge(std::mem::take(&mut self.ranges.work) / 4);
        if is_evident {
            return Ok(());
        }
        let mut methods = vec![Method::Samples, Method::Exhaustion];
        #[cfg(feature = "bits")]
        methods.extend(Search::ALL.map(Method::Search));
        let mut steps = FIRST_TURN;
        // Samples alone can prove nothing, so they do not get the whole budget.
        while !budget.is_empty() && (methods.len() > 1 || steps < budget.left()) {
            for method in methods.clone() {
                let input = match self.attempt(method, claim, steps, budget) {
                    Ok(Outcome::Proved) => {
                        self.premises.push(claim);
                        return Ok(());
                    }
                    Ok(Outcome::Input(input)) => Some(input),
                    Ok(Outcome::Unknown) => None,
                    Err(_) => continue,
                };
                if let Some(refutation) = input.and_then(|input| self.refutation(input)) {
                    return Err(Some(refutation));
                }
                methods.retain(|&other| other != method);
            }
            let Some(more) = steps.checked_mul(4) else { break };
            steps = more;
        }
        Err(None)
    }

    /// Gives a method a turn of about so many steps.
    fn attempt(&mut self, method: Method, claim: Term, steps: u64, budget: &mut Budget) -> Result<Outcome> {
        match method {
            Method::Samples => {
                let found = self.sampler.search(self.terms, 16, (steps - FIRST_TURN) / 4, budget);
                found.map(Outcome::Input).ok_or(Error::Stuck)
            }
            Method::Exhaustion => match Exhaustion::new(self.terms, self.hypotheses, claim, &self.ranges) {
                // It is sure to end, so it gets more than its turn.
                Some(exhaustion) if exhaustion.steps <= budget.left().min(steps.saturating_mul(4)) => {
                    budget.charge(exhaustion.steps);
                    Ok(exhaustion.run(self.terms))
                }
                Some(exhaustion) if exhaustion.steps <= budget.left() => Err(Error::Stuck),
                _ => Ok(Outcome::Unknown),
            },
            #[cfg(feature = "bits")]
            Method::Search(search) => self.search(search, claim, steps, budget),
        }
    }

    /// Confirms that an input refutes a claim, and makes as many of its values 0 or 1 as still do.
    fn refutation(&self, mut assignment: Vec<BigInt>) -> Option<Verdict> {
        let claim = self.refuted(&assignment)?;
        let tries = (0..assignment.len()).flat_map(|index| [(index, 0), (index, 1)]);
        for (index, simple) in tries.take(SIMPLIFYING / self.terms.count()) {
            if assignment[index].bits() > simple {
                let old = std::mem::replace(&mut assignment[index], simple.into());
                if self.refuted(&assignment) != Some(claim) {
                    assignment[index] = old;
                }
            }
        }
        Some(Verdict::Refuted { claim, assignment })
    }

    /// The first claim that an input makes false, if it satisfies the hypotheses.
    fn refuted(&self, input: &[BigInt]) -> Option<usize> {
        let mut evaluation = Evaluation::new(self.terms, input);
        let within =
            self.terms.variables().iter().zip(input).all(|(v, value)| v.min <= *value && *value <= v.max);
        let allowed = within && self.hypotheses.iter().all(|&fact| evaluation.holds(fact) == Some(true));
        let claim = self.claims.iter().position(|&claim| evaluation.holds(claim) != Some(true))?;
        (allowed && evaluation.holds(self.claims[claim]).is_some()).then_some(claim)
    }

    fn undecided(&self, claim: usize, part: Term, budget: &Budget) -> Verdict {
        let culprit = if let Node::Or(_, consequence) = self.terms.node(part) { consequence } else { part };
        #[cfg(feature = "bits")]
        let culprit = self.searches.culprit(self.terms, culprit).unwrap_or(culprit);
        let reason = match (cfg!(feature = "bits"), budget.is_empty()) {
            (false, _) => "there are too many inputs to try them all",
            (true, true) => "the budget ran out",
            (true, false) => "algebra does not settle it, and its circuit is too large",
        };
        Verdict::Undecided { claim, reason: reason.into(), culprit: Some(culprit) }
    }
}
