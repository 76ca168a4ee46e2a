//! Proving claims about words, or finding an input that refutes one.
//!
//! Intervals prove most checks for overflow, and a few sample inputs refute most false claims. For the rest the other
//! methods take turns, each several times as long as the one before, since each is quick where another stalls.

use super::budget::{Budget, Exhausted};
use super::exhaust::Exhaustion;
use super::ranges::Ranges;
use super::sample::Sampler;
use super::{Evaluation, Node, Term, Terms};
#[cfg(feature = "bits")]
use super::{
    algebra::{Algebra, Context},
    cases::Cases,
    circuit::Circuit,
};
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

/// What a method found.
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
    Algebra,
    #[cfg(feature = "bits")]
    Circuit,
    #[cfg(feature = "bits")]
    Cases,
}

const METHODS: &[Method] = &[
    Method::Samples,
    Method::Exhaustion,
    #[cfg(feature = "bits")]
    Method::Algebra,
    #[cfg(feature = "bits")]
    Method::Circuit,
    #[cfg(feature = "bits")]
    Method::Cases,
];

/// The steps of a method's first turn.
const FIRST_TURN: u64 = 2000;

/// Proves the claims in order, each with the help of those before it, in at most `budget` steps.
///
/// The one claim [`Term::FALSE`] is proved if the hypotheses are contradictory, and refuted by an input that satisfies
/// them.
pub fn decide(terms: &mut Terms, hypotheses: &[Term], claims: &[Term], budget: u64) -> Verdict {
    decide_within(terms, hypotheses, claims, &mut Budget(budget))
}

fn decide_within(terms: &mut Terms, hypotheses: &[Term], claims: &[Term], budget: &mut Budget) -> Verdict {
    let mut ranges = Ranges::new(terms, &[hypotheses, claims].concat());
    if ranges.assume(terms, hypotheses).is_err() {
        return Verdict::Proved;
    }
    let mut prover = Prover {
        sampler: Sampler::new(terms, &[hypotheses, claims].concat(), &ranges),
        premises: hypotheses.to_vec(),
        terms,
        hypotheses,
        claims,
        ranges,
        #[cfg(feature = "bits")]
        algebra: None,
        #[cfg(feature = "bits")]
        circuit: Circuit::default(),
        #[cfg(feature = "bits")]
        cases: None,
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
            _ if parts.len() + stack.len() > 1000 => parts.push(terms.or(unless, claim)),
            Node::And(a, b) => stack.extend([(unless, b), (unless, a)]),
            Node::Or(a, b) => stack.push((terms.or(unless, a), b)),
            _ => parts.push(terms.or(unless, claim)),
        }
    }
    parts
}

/// The products in some claims whose factors the hypotheses speak of. The bound on a specification's product may be
/// the reason that the body does not overflow.
#[cfg(feature = "bits")]
fn bounded_products(terms: &Terms, hypotheses: &[Term], claims: &[Term]) -> Vec<Term> {
    let known = terms.cone(hypotheses);
    let is_known = |factor| terms.value(factor).is_none() && known.binary_search(&factor).is_ok();
    let is_bounded = |&term: &Term| matches!(terms.node(term), Node::Mul(a, b) if is_known(a) && is_known(b));
    terms.cone(claims).into_iter().filter(is_bounded).collect()
}

struct Prover<'a> {
    terms: &'a mut Terms,
    hypotheses: &'a [Term],
    claims: &'a [Term],
    /// The hypotheses, and the claims so far that intervals could not prove.
    premises: Vec<Term>,
    ranges: Ranges,
    sampler: Sampler,
    #[cfg(feature = "bits")]
    algebra: Option<Algebra>,
    #[cfg(feature = "bits")]
    circuit: Circuit,
    /// How far the cases of a claim have come.
    #[cfg(feature = "bits")]
    cases: Option<(Term, Cases)>,
}

impl Prover<'_> {
    /// Proves a claim, or else may give a refutation of any.
    fn prove(&mut self, claim: Term, budget: &mut Budget) -> Result<(), Option<Verdict>> {
        let is_evident = self.ranges.imply(self.terms, claim);
        budget.charge(std::mem::take(&mut self.ranges.work) / 4);
        if is_evident {
            return Ok(());
        }
        let (mut methods, mut steps) = (METHODS.to_vec(), FIRST_TURN);
        while !methods.is_empty() && budget.0 > 0 {
            for method in methods.clone() {
                let input = match self.attempt(method, claim, steps, budget) {
                    Ok(Outcome::Proved) => {
                        self.premises.push(claim);
                        return Ok(());
                    }
                    Ok(Outcome::Input(input)) => Some(input),
                    Ok(Outcome::Unknown) => None,
                    Err(Exhausted) => continue,
                };
                if let Some(refutation) = input.and_then(|input| self.refutation(input)) {
                    return Err(Some(refutation));
                }
                methods.retain(|&other| other != method);
            }
            if steps > budget.0
                && !methods.iter().any(|&method| method != Method::Samples && method != Method::Exhaustion)
            {
                break;
            }
            steps = steps.saturating_mul(4);
        }
        Err(None)
    }

    /// Gives a method a turn of about so many steps.
    fn attempt(
        &mut self,
        method: Method,
        claim: Term,
        steps: u64,
        budget: &mut Budget,
    ) -> Result<Outcome, Exhausted> {
        match method {
            Method::Samples => {
                let found =
                    self.sampler.search(self.terms, (self.hypotheses, self.claims), steps / 8, budget);
                found.map(Outcome::Input).ok_or(Exhausted)
            }
            Method::Exhaustion => {
                let Some(exhaustion) = Exhaustion::new(self.terms, self.hypotheses, claim, &self.ranges)
                else {
                    return Ok(Outcome::Unknown);
                };
                // It is sure to end, so it gets more than its turn.
                if exhaustion.steps > budget.0 {
                    return Ok(Outcome::Unknown);
                } else if exhaustion.steps > 4 * steps && METHODS.len() > 2 {
                    return Err(Exhausted);
                }
                budget.charge(exhaustion.steps);
                Ok(exhaustion.run(self.terms))
            }
            #[cfg(feature = "bits")]
            Method::Algebra => {
                let algebra = self.algebra.get_or_insert_with(|| Algebra::new(&self.sampler.inputs));
                let products = if steps > 4 * FIRST_TURN {
                    bounded_products(self.terms, self.hypotheses, self.claims)
                } else {
                    vec![]
                };
                let context = &mut Context { terms: self.terms, ranges: &mut self.ranges };
                budget.share(2 * steps, |budget| {
                    algebra.decide(context, (&self.premises, &products), claim, budget)
                })
            }
            #[cfg(feature = "bits")]
            Method::Circuit => budget.share(2 * steps, |budget| {
                self.circuit.decide(self.terms, (self.hypotheses, &self.ranges), claim, budget)
            }),
            #[cfg(feature = "bits")]
            Method::Cases if steps == FIRST_TURN => Err(Exhausted),
            #[cfg(feature = "bits")]
            Method::Cases => budget.share(4 * steps, |budget| self.by_cases(claim, budget)),
        }
    }

    #[cfg(feature = "bits")]
    fn by_cases(&mut self, claim: Term, budget: &mut Budget) -> Result<Outcome, Exhausted> {
        if self.cases.as_ref().is_none_or(|cases| cases.0 != claim) {
            self.cases =
                Cases::new(self.terms, claim, &self.ranges, &self.sampler.inputs).map(|cases| (claim, cases));
        }
        let Some((_, cases)) = &mut self.cases else { return Ok(Outcome::Unknown) };
        self.ranges.include(self.terms, cases.cover);
        let Outcome::Proved =
            self.circuit.decide(self.terms, (self.hypotheses, &self.ranges), cases.cover, budget)?
        else {
            return Ok(Outcome::Unknown);
        };
        while let Some(value) = cases.values.last() {
            let terms = &mut self.terms.clone();
            budget.spend(20 + terms.count() as u64 / 4)?;
            let (hypotheses, claim) = cases.goal(terms, &self.premises, claim, value);
            match decide_within(terms, &hypotheses, &[claim], budget) {
                Verdict::Proved => cases.values.pop(),
                Verdict::Refuted { assignment, .. } => return Ok(Outcome::Input(assignment)),
                Verdict::Undecided { .. } => {
                    return if budget.0 == 0 { Err(Exhausted) } else { Ok(Outcome::Unknown) };
                }
            };
        }
        Ok(Outcome::Proved)
    }

    /// Confirms by evaluation that an input refutes a claim.
    fn refutation(&self, input: Vec<BigInt>) -> Option<Verdict> {
        let mut evaluation = Evaluation::new(self.terms, &input);
        let within =
            self.terms.variables().iter().zip(&input).all(|(v, value)| v.min <= *value && *value <= v.max);
        let allowed = within && self.hypotheses.iter().all(|&fact| evaluation.holds(fact) == Some(true));
        let claim = self.claims.iter().position(|&claim| evaluation.holds(claim) != Some(true))?;
        let refuted = allowed && evaluation.holds(self.claims[claim]).is_some();
        refuted.then_some(Verdict::Refuted { claim, assignment: input })
    }

    fn undecided(&self, claim: usize, part: Term, budget: &Budget) -> Verdict {
        let consequence =
            if let Node::Or(_, consequence) = self.terms.node(part) { consequence } else { part };
        #[cfg(feature = "bits")]
        let culprit = self.algebra.as_ref().and_then(|algebra| algebra.culprit(self.terms, consequence));
        #[cfg(not(feature = "bits"))]
        let culprit = None;
        let reason = match (cfg!(feature = "bits"), budget.0) {
            (false, _) => "there are too many inputs to try them all",
            (true, 0) => "the budget ran out",
            (true, _) => "algebra does not settle it, and its circuit is too large",
        };
        Verdict::Undecided { claim, reason: reason.into(), culprit: culprit.or(Some(consequence)) }
    }
}
