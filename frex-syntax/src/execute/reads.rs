//! What a specification reads, for the warnings.

use super::value::Place;
use crate::program::Id;
use std::collections::BTreeMap;

#[derive(Default)]
pub(crate) struct Reads {
    /// The targets of parameters that are read as on return.
    pub(super) returned: Vec<Place>,
    /// Those that are read as on entry, though the function changes them, each with its node.
    pub(super) changed: Vec<(Id, Place)>,
    /// For each conjunct that was reached, whether it read anything that the body can affect.
    pub(super) claims: BTreeMap<Id, bool>,
    pub(super) has_output: bool,
}

impl Reads {
    /// A node that reads the old value of something whose new value nothing reads.
    pub fn stale(&self) -> Option<Id> {
        let overlap =
            |a: &Place, b: &Place| a.slot == b.slot && a.way.iter().zip(&b.way).all(|(a, b)| a == b);
        self.changed
            .iter()
            .find(|(_, place)| !self.returned.iter().any(|other| overlap(place, other)))
            .map(|it| it.0)
    }

    pub fn vacuous(&self) -> impl Iterator<Item = &Id> {
        self.claims.iter().filter(|it| !it.1).map(|it| it.0)
    }
}
