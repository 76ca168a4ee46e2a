//! A best-first search for a short chain, from both ends at once.
//!
//! Each side grows a tree of terms from its own end, and takes next the term whose steps so far and guessed
//! distance from the other end are least. A term in both trees gives a chain. Both trees start out with the
//! chain that is known already, so a shortcut to any of its terms counts. Nothing is rewritten inside a subterm
//! that the two ends share.

use super::heuristic::Heuristic;
use super::rewrites::Rewrites;
use crate::Budget;
use crate::algebra::fingerprint::Prints;
use crate::algebra::{Equation, Term, Terms};
use crate::base::table::{PairMap, TermMap};
use crate::proof::link::{Link, replace, reverse};
use std::collections::BinaryHeap;

/// Ends that differ in more nodes than this are too far apart to search between.
const WIDTH: usize = 300;
/// No focus is deeper than this.
const DEPTH: usize = 32;

#[derive(Default)]
pub(super) struct Search {
    prints: Prints,
    sides: [Side; 2],
    /// The most work that was spent in vain on each pair of ends.
    tried: PairMap<u64>,
}

#[derive(Default)]
struct Side {
    heuristic: Heuristic,
    round: u32,
    /// For each term: the round in which it was reached, by how many links, and the index of the last one.
    reached: TermMap<(u32, u32, u32)>,
    links: Vec<Link>,
    /// How many of the links are those of the known chain, whose terms are not queued until they are found again.
    known: u32,
    /// The complement of a priority and a term, so that the least comes first.
    queue: BinaryHeap<u64>,
}

impl Side {
    fn start(&mut self, end: Term, known: &mut dyn Iterator<Item = Link>) {
        self.round += 1;
        self.known = 0;
        self.links.clear();
        self.queue.clear();
        self.reached.set(end, (self.round, 0, 0));
        self.queue.push(!u64::from(end.0));
        for (link, length) in known.zip(1..) {
            self.reach(link, length);
        }
        self.known = self.links.len() as u32;
    }

    #[inline(always)]
    fn length(&self, term: Term) -> Option<u32> {
        match self.reached.get(term) {
            Some((round, length, _)) if round == self.round => Some(length),
            _ => None,
        }
    }

    /// Records a way to a term, and says whether it is the best so far.
    fn reach(&mut self, link: Link, length: u32) -> bool {
        let is_best = match self.reached.get(link.to) {
            Some((round, old, index)) if round == self.round => {
                length < old || (length == old && index < self.known)
            }
            _ => true,
        };
        if is_best {
            self.reached.set(link.to, (self.round, length, self.links.len() as u32));
            self.links.push(link);
        }
        is_best
    }

    /// The chain from a term back to this side's end.
    fn back(&self, mut term: Term) -> Vec<Link> {
        let mut links = Vec::new();
        while let Some((_, 1.., index)) = self.reached.get(term) {
            links.push(self.links[index as usize].reversed());
            term = self.links[index as usize].from;
        }
        links
    }
}

impl Search {
    /// The number of nodes in a term as a tree, which saturates.
    pub fn size(&mut self, terms: &Terms, term: Term) -> u32 {
        self.prints.of(terms, term).size
    }

    /// A chain between two ends with fewer links than `bound`. The chain `known` joins them too, or is empty.
    pub fn run(
        &mut self,
        rewrites: &mut Rewrites,
        Equation { lhs, rhs }: Equation,
        known: &[Link],
        bound: usize,
        budget: &mut Budget,
    ) -> Option<Vec<Link>> {
        if lhs == rhs {
            return Some(Vec::new());
        } else if self.tried.get(lhs, rhs).is_some_and(|spent| budget.left() < 2 * spent) {
            return None;
        }
        self.tried.set(lhs, rhs, budget.left());
        let terms = &rewrites.goal.theory.terms;
        self.sides[0].heuristic.aim(terms, &mut self.prints, rhs, budget)?;
        self.sides[1].heuristic.aim(terms, &mut self.prints, lhs, budget)?;
        self.is_narrow(terms, lhs, rhs).then_some(())?;
        self.sides[0].start(lhs, &mut known.iter().copied());
        self.sides[1].start(rhs, &mut reverse(known));

        let (mut best, mut meeting, mut steps, mut turn) = (bound as u32, None, Vec::new(), 0);
        while !(budget.is_empty() || self.sides[0].queue.is_empty() && self.sides[1].queue.is_empty()) {
            turn = 1 - turn;
            let Some(entry) = self.sides[turn].queue.pop() else { continue };
            let term = Term(!entry as u32);
            let length = self.sides[turn].length(term)? + 1;
            if length >= best {
                continue;
            }
            steps.clear();
            self.steps(rewrites, term, 0, &mut steps, budget);
            for &step in &steps {
                let (rest, side) = (self.sides[1 - turn].length(step.to), &mut self.sides[turn]);
                if side.reach(step, length) {
                    let distance =
                        side.heuristic.distance(&rewrites.goal.theory.terms, &mut self.prints, step.to);
                    side.queue.push(!((length.saturating_add(distance) as u64) << 32 | step.to.0 as u64));
                    if let Some(rest) = rest
                        && length + rest < best
                    {
                        (best, meeting) = (length + rest, Some(step.to));
                    }
                }
            }
        }
        let (start, end) = (self.sides[0].back(meeting?), self.sides[1].back(meeting?));
        Some(reverse(&start).chain(end).collect())
    }

    #[inline(always)]
    fn is_shared(&self, term: Term) -> bool {
        self.sides[0].heuristic.has(term) && self.sides[1].heuristic.has(term)
    }

    /// Whether the ends are small as trees, apart from what they share.
    fn is_narrow(&self, terms: &Terms, lhs: Term, rhs: Term) -> bool {
        let mut pending = vec![lhs, rhs];
        for _ in 0..WIDTH {
            let Some(term) = pending.pop() else { return true };
            pending.extend(terms.args(term).iter().filter(|&&arg| !self.is_shared(arg)));
        }
        false
    }

    /// Adds each step that can be taken in a term.
    fn steps(
        &self,
        rewrites: &mut Rewrites,
        term: Term,
        depth: usize,
        found: &mut Vec<Link>,
        budget: &mut Budget,
    ) {
        let (start, mut place) = (found.len(), 0);
        rewrites.steps(term, found);
        while place < rewrites.goal.theory.terms.arity(term) && depth < DEPTH && !budget.is_empty() {
            let (arg, inside) = (rewrites.goal.theory.terms.arg(term, place), found.len());
            if !self.is_shared(arg) || rewrites.goal.theory.terms.arity(arg) == 0 {
                self.steps(rewrites, arg, depth + 1, found, budget);
            }
            let mut links = &mut found[inside..];
            while let [link, rest @ ..] = links {
                let to = replace(&mut rewrites.goal.theory.terms, term, place, link.to);
                *link = Link { from: term, to, depth: link.depth + 1, ..*link };
                links = rest;
            }
            place += 1;
        }
        budget.charge((1 + found.len() - start) as u64);
    }
}
