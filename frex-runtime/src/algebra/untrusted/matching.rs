//! Finding the terms that would turn a pattern into a term.

use crate::algebra::{Head, Term, Terms};

/// Patterns up to this depth are too small to be worth remembering.
const SHALLOW: usize = 3;

impl Terms {
    /// The values for [`Self::substitute`] that turn each pattern into the term beside it, if there are any.
    pub fn matching(&mut self, pairs: &[(Term, Term)]) -> Option<Vec<Term>> {
        let mut found: Vec<Option<Term>> = Vec::new();
        let mut met = std::collections::BTreeMap::new();
        let mut pending = pairs.to_vec();
        while let Some((pattern, term)) = pending.pop() {
            let earlier = match self.head(pattern) {
                _ if self.is_ground(pattern) => Some(pattern),
                Head::Variable(number) => {
                    if found.len() <= number as usize {
                        found.resize(number as usize + 1, None);
                    }
                    found[number as usize].replace(term)
                }
                Head::Op(op) if self.is(term, op) => {
                    let earlier =
                        if self.depth(pattern) > SHALLOW { met.insert(pattern, term) } else { None };
                    if earlier.is_none() {
                        pending
                            .extend(self.args(pattern).iter().copied().zip(self.args(term).iter().copied()));
                    }
                    earlier
                }
                _ => return None,
            };
            if earlier.is_some_and(|earlier| earlier != term) {
                return None;
            }
        }
        Some((0..).zip(found).map(|(number, term)| term.unwrap_or_else(|| self.variable(number))).collect())
    }
}
