//! The equations that wait their turn, lightest first and then oldest first.
//!
//! There are a great many and few are ever taken, so each is kept only as the recipe that makes it.

use super::bank::Id;
use crate::base::table::{END, Store};

/// Where an equation comes from.
#[derive(Clone, Copy, Debug)]
pub(super) enum Origin {
    /// The input at this index.
    Input(u32),
    /// This rule, which a newer one simplifies.
    Retired(u32),
    /// A critical pair.
    Overlap { outer: u32, inner: u32, site: Id },
}

/// Heavier equations all count as this heavy.
const HEAVIEST: usize = 511;

#[derive(Clone, Debug)]
pub(super) struct Queue {
    /// Each equation, with the next of its weight.
    entries: Store<(Origin, u32)>,
    /// The first and last entry of each weight.
    ends: [(u32, u32); HEAVIEST + 1],
    lightest: usize,
}

impl Queue {
    pub fn new() -> Self {
        Queue { entries: Store::default(), ends: [(END, END); _], lightest: 0 }
    }

    /// How many equations have ever waited.
    pub fn len(&self) -> usize {
        self.entries.len
    }

    pub fn push(&mut self, weight: usize, origin: Origin) {
        let weight = if weight < HEAVIEST { weight } else { HEAVIEST };
        let entry = self.entries.push((origin, END));
        match &mut self.ends[weight] {
            ends @ (END, _) => *ends = (entry, entry),
            (_, last) => (self.entries.items[*last as usize].1, *last) = (entry, entry),
        }
        if weight < self.lightest {
            self.lightest = weight;
        }
    }

    pub fn pop(&mut self) -> Option<Origin> {
        while self.ends[self.lightest].0 == END {
            if self.lightest == HEAVIEST {
                return None;
            }
            self.lightest += 1;
        }
        let (origin, next) = self.entries.items[self.ends[self.lightest].0 as usize];
        self.ends[self.lightest].0 = next;
        Some(origin)
    }
}
