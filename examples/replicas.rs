//! A replicated set that can forget: its laws as a theory, its type as a model, and its promises as goals.

use frex::prelude::*;
use std::collections::BTreeSet;

/// States that merge in any order, and can be settled: cleared of what has been removed.
#[derive(Theory)]
enum Replicated {
    #[op(a.merge(b))]
    Merge,
    #[op(a.settle())]
    Settle,
    #[op(EMPTY)]
    Empty,
    #[axiom(associative(Merge))]
    Regroup,
    #[axiom(commutative(Merge))]
    Reorder,
    #[axiom(idempotent(Merge))]
    Redeliver,
    #[axiom(right_unit(Merge, Empty))]
    NoNews,
    #[axiom(a.settle().merge(b).settle() == a.merge(b).settle())]
    SettleEarly,
}

/// A two-phase set: once removed, an item stays removed.
#[derive(Clone, PartialEq, Debug, Model)]
#[model(Replicated)]
struct Basket {
    added: BTreeSet<char>,
    removed: BTreeSet<char>,
}

impl Basket {
    const EMPTY: Self = Basket { added: BTreeSet::new(), removed: BTreeSet::new() };

    fn new(added: &str, removed: &str) -> Self {
        Basket { added: added.chars().collect(), removed: removed.chars().collect() }
    }

    fn merge(&self, other: &Self) -> Self {
        Basket { added: &self.added | &other.added, removed: &self.removed | &other.removed }
    }

    fn settle(&self) -> Self {
        Basket { added: &self.added - &self.removed, removed: self.removed.clone() }
    }
}

// Updates may come late, twice, or in batches.
frex!(state.merge(u).merge(v).merge(u) == state.merge(v.merge(u)) in Replicated over Basket);
// Settling twice does nothing more.
frex!(state.settle().settle() == state.settle() in Replicated over Basket);
// Replicas that settle on their own still agree with one that waited.
frex!(a.settle().merge(b.settle()).settle() == b.merge(a).settle() in Replicated over Basket);

fn main() -> Result<(), frex::LawError> {
    let (here, there) = (Basket::new("ab", "a"), Basket::new("ac", "b"));
    frex::check_laws::<Basket>(&[Basket::EMPTY, here.clone(), there.clone(), Basket::new("c", "cd")])?;
    println!("The laws hold, and both replicas end with {:?}.", here.merge(&there).settle().added);
    Ok(())
}
