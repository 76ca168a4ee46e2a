//! Making a chain shorter.
//!
//! Three passes each give back a chain that is no longer than the one that they were given. [Tidying](tidy)
//! removes loops, also those that one subterm goes through while others change. [Lightening](units) drops the
//! units that normal forms carry about. A [search] then looks for shortcuts: first across the whole
//! chain, then across ever longer stretches of it, which end at its smallest terms. Searches share a fixed
//! amount of work, so the result is the same on every machine.

mod heuristic;
mod rewrites;
mod search;
mod tidy;
mod units;

use super::link::{Link, lift};
use crate::Budget;
use crate::algebra::{Equation, Goal, Term, Terms};
use crate::base::table::TermMap;
use rewrites::Rewrites;
use search::Search;

/// The work that the searches for one proof may do, counted in terms built.
const WORK: u64 = 400_000;
/// The share of it for each link of a stretch,
const WORK_PER_LINK: u64 = 150;
/// and of a whole chain.
const WORK_PER_WHOLE_LINK: u64 = 2_000;

pub(super) struct Shortener {
    rewrites: Rewrites,
    search: Search,
    /// What is left of the work for the chain in hand.
    budget: Budget,
    /// For [`tidy`]: the last link that ends at each term.
    arrivals: TermMap<usize>,
    /// For [`units`]: each term without its units.
    bare: TermMap<Term>,
}

impl Shortener {
    pub fn new(goal: Goal) -> Self {
        let (arrivals, bare) = Default::default();
        Shortener {
            rewrites: Rewrites::new(goal),
            search: Search::default(),
            budget: Budget::new(0),
            arrivals,
            bare,
        }
    }

    pub fn terms(&mut self) -> &mut Terms {
        &mut self.rewrites.goal.theory.terms
    }

    /// Says what the lemmas are that chains will cite.
    pub fn cite(&mut self, lemmas: Vec<Equation>) {
        self.rewrites.lemmas = lemmas;
    }

    /// The goal, whose store has every term that was made.
    pub fn finish(self) -> Goal {
        self.rewrites.goal
    }

    /// A chain for the goal with fewer links than `bound`, found without the help of a proof.
    pub fn afresh(&mut self, bound: usize) -> Option<Vec<Link>> {
        let equation = self.rewrites.goal.equation;
        let links = self.search.run(&mut self.rewrites, equation, &[], bound, &mut Budget::new(WORK / 2))?;
        Some(self.shorten(links, 2))
    }

    /// Shortens one of `count` chains that share the work.
    pub fn shorten(&mut self, links: Vec<Link>, count: usize) -> Vec<Link> {
        self.budget = Budget::new(WORK / count as u64);
        let mut links = self.tidy(&links);
        if self.budget.left() < WORK_PER_LINK {
            return links;
        }
        if let Some(light) = self.lighten(&links).map(|light| self.tidy(&light))
            && light.len() < links.len()
        {
            links = light;
        }
        for round in 0.. {
            let before = links.len();
            links = self.bridge(links, (WORK_PER_WHOLE_LINK * before as u64).min(self.budget.left() / 6));
            // Each link is in a stretch at each level, and half of the work is kept for later rounds.
            let levels = (links.len() + 2).ilog2() as usize;
            let effort = (self.budget.left() / (2 * levels * links.len() + 1) as u64).min(WORK_PER_LINK);
            if effort < WORK_PER_LINK / 10 {
                break;
            }
            links = self.stretches(&links, effort, round);
            links = self.tidy(&links);
            if links.len() == before && round > 0 {
                break;
            }
        }
        links
    }

    /// Shortens two parts of a chain, and then the whole. Each round prefers other places to part it.
    fn stretches(&mut self, links: &[Link], effort: u64, round: usize) -> Vec<Link> {
        let count = links.len();
        if count < 2 {
            return links.to_vec();
        }
        let (least, most) = [(3, 5), (2, 3), (5, 6)][round % 3];
        let size = |index: &usize| self.search.size(&self.rewrites.goal.theory.terms, links[*index].from);
        let middle = ((count * least / 8).max(1)..=(count * most / 8).max(1)).min_by_key(size).unwrap_or(1);
        let mut joined = self.stretches(&links[..middle], effort, round);
        joined.append(&mut self.stretches(&links[middle..], effort, round));
        let work = effort * joined.len() as u64;
        self.bridge(joined, work)
    }

    /// Searches for a better way between the ends of a chain, inside the context that its links leave alone.
    fn bridge(&mut self, links: Vec<Link>, work: u64) -> Vec<Link> {
        let (&[first, .., last], 1..) = (&links[..], self.budget.left()) else { return links };
        if links.iter().all(|link| link.depth > 0) {
            let (places, inner): (Vec<usize>, Vec<Link>) =
                links.iter().map(|link| link.inner(self.terms())).unzip();
            if places.iter().all(|&place| place == places[0]) {
                let mut inner = self.bridge(inner, work);
                lift(self.terms(), first.from, places[0], &mut inner);
                return inner;
            }
        }
        let mut part = Budget::new(work.min(self.budget.left()));
        let ends = Equation::new(first.from, last.to);
        let found = self.search.run(&mut self.rewrites, ends, &links, links.len(), &mut part);
        self.budget.charge(part.used());
        found.unwrap_or(links)
    }
}
