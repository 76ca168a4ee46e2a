//! The methods of the feature `bits`, and what each keeps from one turn to the next.

use super::algebra::{Algebra, Context};
use super::cases::Cases;
use super::circuit::Circuit;
use super::decide::{FIRST_TURN, Outcome, Prover, decide_within};
use super::sample::FRESH;
use super::sweep::Sweep;
use super::{Node, Term, Terms, Verdict};
use crate::base::budget::Budget;
use crate::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Search {
    Algebra,
    Circuit,
    Sweep,
    Cases,
}

impl Search {
    pub const ALL: [Search; 4] = [Search::Algebra, Search::Circuit, Search::Sweep, Search::Cases];
}

/// Twice the steps for the proof that two terms are equal.
const PAIR: u64 = 12 * FIRST_TURN;

#[derive(Default)]
pub(super) struct Searches {
    algebra: Option<Algebra>,
    circuit: Circuit,
    /// These two are for one claim.
    sweep: Option<(Term, Sweep)>,
    cases: Option<(Term, Cases)>,
}

impl Searches {
    pub fn culprit(&self, terms: &Terms, claim: Term) -> Option<Term> {
        self.algebra.as_ref()?.culprit(terms, claim)
    }
}

impl Prover<'_> {
    pub fn search(
        &mut self,
        search: Search,
        claim: Term,
        steps: u64,
        budget: &mut Budget,
    ) -> Result<Outcome> {
        let (is_early, twice) = (steps <= 4 * FIRST_TURN, steps.saturating_mul(2));
        match search {
            Search::Algebra if is_early && !has_arithmetic(self.terms, claim) => Err(Error::Stuck),
            Search::Algebra => match self.sampler.search(self.terms, FRESH, 0, budget) {
                Some(input) => Ok(Outcome::Input(input)),
                None => budget.share(twice, |budget| self.by_algebra(claim, is_early, budget)),
            },
            Search::Circuit => budget.share(twice, |budget| self.by_circuit(claim, budget)),
            Search::Sweep | Search::Cases if steps == FIRST_TURN => Err(Error::Stuck),
            // These make steady progress, which the others may not.
            Search::Sweep => budget.share(twice.saturating_mul(2), |budget| self.by_sweeping(claim, budget)),
            Search::Cases => budget.share(twice.saturating_mul(4), |budget| self.by_cases(claim, budget)),
        }
    }

    fn by_algebra(&mut self, claim: Term, is_early: bool, budget: &mut Budget) -> Result<Outcome> {
        let products =
            if is_early { vec![] } else { bounded_products(self.terms, self.hypotheses, self.claims) };
        let algebra = self.searches.algebra.get_or_insert_with(|| Algebra::new(&self.sampler.samples()));
        let context = &mut Context { terms: self.terms, ranges: &mut self.ranges };
        algebra.decide(context, (&self.premises, &products), claim, budget)
    }

    fn by_circuit(&mut self, claim: Term, budget: &mut Budget) -> Result<Outcome> {
        self.ranges.include(self.terms, claim);
        self.searches.circuit.decide(self.terms, (self.hypotheses, &self.ranges), claim, budget)
    }

    fn by_sweeping(&mut self, claim: Term, budget: &mut Budget) -> Result<Outcome> {
        self.searches.sweep.take_if(|sweep| sweep.0 != claim);
        let start = || (claim, Sweep::new(self.terms, claim, &self.sampler.samples(), budget));
        let (_, sweep) = self.searches.sweep.get_or_insert_with(start);
        let merged = sweep.run(self.terms, &mut self.ranges, budget, |terms, goal, budget| {
            // A pair is not tried again, so its steps do not depend on what is left of the turn. They are fewer than
            // the whole turn's, which bounds the sweeps within sweeps.
            let mut own = Budget::new(PAIR.min(budget.spent() + budget.left()) / 2);
            let verdict = decide_within(terms, &[], &[goal], &mut own);
            budget.charge(own.spent() + 20);
            verdict == Verdict::Proved
        })?;
        if merged == claim {
            Ok(Outcome::Unknown)
        } else {
            subgoal(&mut self.terms.clone(), &self.premises, merged, budget)
        }
    }

    fn by_cases(&mut self, claim: Term, budget: &mut Budget) -> Result<Outcome> {
        if self.searches.cases.as_ref().is_none_or(|cases| cases.0 != claim) {
            let cases = Cases::new(self.terms, claim, &self.ranges, &self.sampler.samples());
            self.searches.cases = cases.map(|cases| (claim, cases));
        }
        let Some(cover) = self.searches.cases.as_ref().map(|cases| cases.1.cover) else {
            return Ok(Outcome::Unknown);
        };
        let (Outcome::Proved, Some((_, cases))) = (self.by_circuit(cover, budget)?, &mut self.searches.cases)
        else {
            return Ok(Outcome::Unknown);
        };
        while let Some(value) = cases.values.last() {
            let terms = &mut self.terms.clone();
            let (hypotheses, claim) = cases.goal(terms, &self.premises, claim, value);
            match subgoal(terms, &hypotheses, claim, budget)? {
                Outcome::Proved => cases.values.pop(),
                outcome => return Ok(outcome),
            };
        }
        Ok(Outcome::Proved)
    }
}

/// Decides a simpler goal afresh.
fn subgoal(terms: &mut Terms, hypotheses: &[Term], claim: Term, budget: &mut Budget) -> Result<Outcome> {
    budget.spend(20 + terms.count() as u64 / 16)?;
    match decide_within(terms, hypotheses, &[claim], budget) {
        Verdict::Proved => Ok(Outcome::Proved),
        Verdict::Refuted { assignment, .. } => Ok(Outcome::Input(assignment)),
        Verdict::Undecided { .. } if budget.is_empty() => Err(Error::Stuck),
        Verdict::Undecided { .. } => Ok(Outcome::Unknown),
    }
}

fn has_arithmetic(terms: &Terms, claim: Term) -> bool {
    use Node::*;
    terms
        .cone(&[claim])
        .into_iter()
        .any(|term| matches!(terms.node(term), Add(..) | Sub(..) | Mul(..) | Div(..) | Rem(..)))
}

/// The products in some claims whose factors the hypotheses speak of. The bound on a specification's product may be
/// the reason that the body does not overflow.
fn bounded_products(terms: &Terms, hypotheses: &[Term], claims: &[Term]) -> Vec<Term> {
    let known = terms.cone(hypotheses);
    let is_known = |factor| terms.value(factor).is_none() && known.binary_search(&factor).is_ok();
    let is_bounded = |&term: &Term| matches!(terms.node(term), Node::Mul(a, b) if is_known(a) && is_known(b));
    terms.cone(claims).into_iter().filter(is_bounded).collect()
}
