//! A guess at how many steps a term is from a target.
//!
//! A subterm costs nothing if the target has the same operation on the same
//! [fingerprints](crate::algebra::fingerprint), a little if the target has its fingerprint in another form, and
//! more if it has no counterpart at all.

use crate::Budget;
use crate::algebra::fingerprint::{Print, Prints};
use crate::algebra::{Term, Terms};
use crate::base::table::{TermMap, mix};

const REARRANGED: u32 = 2;
const MISPLACED: u32 = 4;
const SLOTS: usize = 1 << 13;

/// Has one target at a time. What it knows is stamped with a round, so nothing needs clearing.
pub(super) struct Heuristic {
    round: u32,
    /// The last round in which the target had a value or a shape that falls in each slot.
    slots: Box<[u32]>,
    distances: TermMap<(u32, u32)>,
}

impl Default for Heuristic {
    fn default() -> Self {
        Heuristic { round: 0, slots: vec![0; SLOTS].into(), distances: TermMap::default() }
    }
}

#[inline(always)]
fn slot(key: u32) -> usize {
    mix(9, key) as usize % SLOTS
}

impl Heuristic {
    /// Takes a new target, unless reading it would be too much work.
    pub fn aim(
        &mut self,
        terms: &Terms,
        prints: &mut Prints,
        target: Term,
        budget: &mut Budget,
    ) -> Option<()> {
        self.round += 1;
        let mut pending = vec![target];
        while let Some(term) = pending.pop() {
            if !self.has(term) {
                budget.spend(1).ok()?;
                let Print { value, shape, .. } = prints.of(terms, term);
                (self.slots[slot(value)], self.slots[slot(shape)]) = (self.round, self.round);
                self.distances.set(term, (self.round, 0));
                pending.extend_from_slice(terms.args(term));
            }
        }
        Some(())
    }

    /// Whether a term is part of the target.
    #[inline(always)]
    pub fn has(&self, term: Term) -> bool {
        matches!(self.distances.get(term), Some((round, 0)) if round == self.round)
    }

    /// Recurses on the part of a term that is not part of the target.
    pub fn distance(&mut self, terms: &Terms, prints: &mut Prints, term: Term) -> u32 {
        if let Some((round, distance)) = self.distances.get(term)
            && round == self.round
        {
            return distance;
        }
        let Print { value, shape, .. } = prints.of(terms, term);
        let mut distance = if self.slots[slot(shape)] == self.round {
            0
        } else if self.slots[slot(value)] == self.round {
            REARRANGED
        } else {
            MISPLACED
        };
        let mut place = terms.arity(term);
        while place > 0 {
            place -= 1;
            distance = distance.saturating_add(self.distance(terms, prints, terms.arg(term, place)));
        }
        distance += (distance == 0) as u32;
        self.distances.set(term, (self.round, distance));
        distance
    }
}
