//! Merging terms that are equal, from the inputs upwards. This is trusted.
//!
//! Two ways to compute one thing often agree at many points on the way. A term that has the values of an earlier one
//! on some samples may be equal to it. That is a small goal once all that they share is a variable, and after the
//! merge they share more.

use super::ranges::Ranges;
use super::{Evaluation, Node, Sort, Term, Terms};
use crate::Result;
use crate::base::budget::Budget;
use num_bigint::BigInt;
use std::collections::BTreeMap;

/// On how many samples terms are compared.
const SAMPLES: usize = 12;
/// How many operations the goal for one pair may have.
const OPERATIONS: usize = 48;

pub(super) struct Sweep {
    /// The terms that are left, last first, each with an earlier one that may be equal.
    pending: Vec<(Term, Option<Term>)>,
    /// By a term's index: a term that equals it.
    images: Vec<Term>,
    claim: Term,
    /// Whether each goal so far was proved. The rounds of a loop pose the same ones.
    verdicts: BTreeMap<String, bool>,
}

impl Sweep {
    pub fn new(terms: &Terms, claim: Term, samples: &[Vec<BigInt>], budget: &mut Budget) -> Sweep {
        let mut evaluations: Vec<_> =
            samples.iter().take(SAMPLES).map(|input| Evaluation::new(terms, input)).collect();
        let mut first = BTreeMap::new();
        let twin = |term: Term| {
            let values: Vec<_> =
                evaluations.iter_mut().map(|evaluation| evaluation.value(term).cloned()).collect();
            // Terms with two values, such as carries, agree by chance.
            let other = values.iter().find(|&value| *value != values[0]);
            let is_varied =
                other.is_some_and(|other| values.iter().any(|value| value != other && *value != values[0]));
            (term, is_varied.then(|| *first.entry(values).or_insert(term)).filter(|&twin| twin != term))
        };
        let mut pending: Vec<_> = terms.cone(&[claim]).into_iter().map(twin).collect();
        pending.reverse();
        budget.charge(3 * pending.len() as u64);
        Sweep { pending, images: vec![Term::FALSE; claim.index() + 1], claim, verdicts: BTreeMap::new() }
    }

    /// The claim with its equal terms merged. `prove` is given goals with no hypotheses.
    pub fn run(
        &mut self,
        terms: &mut Terms,
        ranges: &mut Ranges,
        budget: &mut Budget,
        prove: impl Fn(&mut Terms, Term, &mut Budget) -> bool,
    ) -> Result<Term> {
        while let Some(&(term, twin)) = self.pending.last() {
            budget.spend(1)?;
            let mut image = match terms.node(term) {
                Node::Constant(_) | Node::Variable(_) => term,
                node => terms.make(node.map(|argument| self.images[argument.index()])),
            };
            ranges.include(terms, image);
            budget.charge(10 * twin.is_some() as u64);
            if let Some(twin) = twin.map(|twin| self.images[twin.index()]).filter(|&twin| twin != image)
                // A cast that changes nothing hinders no other method.
                && !matches!(terms.node(image), Node::Wrap(inner, _) if inner == twin)
                && let Some((mut small, goal)) = generalise(terms, ranges, image, twin)
                && *self.verdicts.entry(describe(&small, goal)).or_insert_with(|| prove(&mut small, goal, budget))
            {
                image = twin;
            }
            self.images[term.index()] = image;
            self.pending.pop();
        }
        Ok(self.images[self.claim.index()])
    }
}

/// A text that determines a goal.
fn describe(terms: &Terms, goal: Term) -> String {
    let parts: Vec<_> =
        terms.cone(&[goal]).into_iter().map(|term| (term, terms.node(term), terms.value(term))).collect();
    format!("{parts:x?} {:x?}", terms.variables())
}

/// The equation between two terms, with a variable for each term that they share or that lies too deep.
fn generalise(terms: &Terms, ranges: &Ranges, a: Term, b: Term) -> Option<(Terms, Term)> {
    // A bit for each side from which a term is reached.
    let (mut reached, mut operations, mut leaves) =
        (BTreeMap::from([(a, 1), (b, 2)]), Vec::new(), Vec::new());
    while let Some((term, sides)) = reached.pop_last() {
        let node = terms.node(term);
        // A shared term is opened if that shows how it depends on another.
        let is_apart = node
            .arguments()
            .all(|argument| terms.value(argument).is_some() || !reached.contains_key(&argument));
        if sides == 3 && is_apart || operations.len() == OPERATIONS || node.arguments().next().is_none() {
            leaves.push(term);
        } else {
            operations.push(term);
            node.arguments().for_each(|argument| *reached.entry(argument).or_default() |= sides);
        }
    }
    let (mut small, mut copies) = (Terms::default(), BTreeMap::new());
    for &leaf in leaves.iter().rev() {
        let range = ranges.get(leaf)?;
        let copy = match (terms.sort(leaf), range.value()) {
            (Sort::Truth, _) => ranges.truth(leaf).map_or_else(|| small.truth_variable(), Term::truth),
            (Sort::Integer, Some(value)) => small.integer(value.clone()),
            (Sort::Integer, None) => small.variable(range.min.clone(), range.max.clone()),
        };
        copies.insert(leaf, copy);
    }
    for &term in operations.iter().rev() {
        copies.insert(term, small.make(terms.node(term).map(|argument| copies[&argument])));
    }
    let goal = small.equal(copies[&a], copies[&b]);
    Some((small, goal))
}
