//! Steps in the form that is cheap to move about, and the ways of moving them.

use super::Reason;
use crate::algebra::{Equation, Head, Term, Terms};
use std::collections::BTreeMap;

/// One use of a law, somewhere in a term.
///
/// Its ends differ, and only inside its focus, so the depth of the focus is enough to find it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    pub from: Term,
    pub to: Term,
    pub depth: usize,
    pub reason: Reason,
    pub backward: bool,
}

impl Link {
    pub fn reversed(self) -> Link {
        Link { from: self.to, to: self.from, backward: !self.backward, ..self }
    }

    /// Which argument holds the focus, which is not at the root, and the link as that argument sees it.
    pub fn inner(self, terms: &Terms) -> (usize, Link) {
        let mut place = 0;
        while terms.arg(self.from, place).0 == terms.arg(self.to, place).0 {
            place += 1;
        }
        let (from, to) = (terms.arg(self.from, place), terms.arg(self.to, place));
        (place, Link { from, to, depth: self.depth - 1, ..self })
    }

    /// The instance of its law that a link at the root is.
    pub fn instance(self) -> Equation {
        if self.backward { Equation::new(self.to, self.from) } else { Equation::new(self.from, self.to) }
    }
}

/// A chain from its end to its start.
pub(super) fn reverse(links: &[Link]) -> impl Iterator<Item = Link> {
    links.iter().rev().map(|link| link.reversed())
}

/// Whether a law says the same in both directions, as commutativity does.
pub(super) fn is_own_converse(terms: &mut Terms, Equation { lhs, rhs }: Equation) -> bool {
    terms.matching(&[(lhs, rhs), (rhs, lhs)]).is_some()
}

/// The subterms on the way down to a position, from the term itself to the focus.
pub(super) fn descent(terms: &Terms, term: Term, position: &[usize]) -> Vec<Term> {
    let mut above = vec![term];
    for (level, &place) in position.iter().enumerate() {
        above.push(terms.arg(above[level], place));
    }
    above
}

/// A term with another argument at one place.
pub(super) fn replace(terms: &mut Terms, term: Term, place: usize, arg: Term) -> Term {
    let Head::Op(op) = terms.head(term) else { return term };
    match (terms.arity(term), place) {
        (2, 0) => terms.apply(op, &[arg, terms.arg(term, 1)]),
        (2, _) => terms.apply(op, &[terms.arg(term, 0), arg]),
        _ => {
            let mut args = terms.args(term).to_vec();
            args[place] = arg;
            terms.apply(op, &args)
        }
    }
}

/// Turns a chain that starts at an argument of `term` into one that starts at `term`, and gives its end.
pub(super) fn lift(terms: &mut Terms, mut term: Term, place: usize, mut links: &mut [Link]) -> Term {
    while let [link, rest @ ..] = links {
        link.from = term;
        term = replace(terms, term, place, link.to);
        link.to = term;
        link.depth += 1;
        links = rest;
    }
    term
}

/// Each subterm of some patterns that has variables, with what it becomes in their instances.
pub(super) fn images(terms: &Terms, mut pending: Vec<(Term, Term)>) -> BTreeMap<Term, Term> {
    let mut images = BTreeMap::new();
    while let Some((pattern, term)) = pending.pop() {
        if !terms.is_ground(pattern) && images.insert(pattern, term).is_none() {
            pending.extend(terms.args(pattern).iter().copied().zip(terms.args(term).iter().copied()));
        }
    }
    images
}

/// The value of each variable of some patterns, given an instance of each.
pub(super) fn bindings(terms: &Terms, pairs: Vec<(Term, Term)>) -> BTreeMap<u32, Term> {
    let binding = |(pattern, term)| match terms.head(pattern) {
        Head::Variable(number) => Some((number, term)),
        _ => None,
    };
    images(terms, pairs).into_iter().filter_map(binding).collect()
}

/// The numbers of the variables in some terms, in order.
pub(super) fn variables(terms: &Terms, roots: &[Term]) -> Vec<u32> {
    bindings(terms, roots.iter().map(|&root| (root, root)).collect()).into_keys().collect()
}
