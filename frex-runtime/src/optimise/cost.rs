//! What a term costs, if each distinct subterm is computed once.

use super::Search;
use crate::algebra::{Head, Meaning, Term};

/// How many sums take as long as a product by a constant, and as any other product.
const SCALING: usize = 2;
const PRODUCT: usize = 8;

#[derive(Default, PartialEq, Eq)]
pub(super) struct Cost {
    operations: usize,
    /// Products of two unknowns, and operations whose price frex does not know.
    products: usize,
    /// Subterms that the target cannot compute.
    obstacles: usize,
    weight: usize,
}

impl Cost {
    /// Whether this is lighter and no worse on any count, so that the weights need not be right.
    pub fn beats(&self, other: &Cost) -> bool {
        self.weight < other.weight
            && self.operations <= other.operations
            && self.products <= other.products
            && self.obstacles <= other.obstacles
    }
}

impl Search {
    pub(super) fn cost(&mut self, root: Term) -> Cost {
        let (terms, mut cost) = (self.kernel.terms(), Cost::default());
        let is_new = |head| self.target.is_closed && !self.heads.contains(&head);
        let subterms = terms.subterms(&[root]);
        for &term in &subterms {
            if let Some(value) = terms.value(term) {
                cost.obstacles += usize::from(is_new(None) || !(self.target.can_write)(value));
            }
            let Head::Op(op) = terms.head(term) else { continue };
            let args = terms.args(term);
            cost.obstacles += usize::from(is_new(Some(op)) && (!args.is_empty() || is_new(None)));
            let weight = match Meaning::of(&terms.signature()[op].notation) {
                _ if args.is_empty() => continue,
                Some(Meaning::Mul) if args.iter().any(|&arg| terms.value(arg).is_some()) => SCALING,
                Some(Meaning::Mul | Meaning::Rev) | None => PRODUCT,
                Some(_) => 1,
            };
            cost.operations += 1;
            cost.products += usize::from(weight == PRODUCT);
            cost.weight += weight;
        }
        self.spend(subterms.len());
        cost
    }
}
