//! From terms to polynomials and inequalities.

use super::axioms::Context;
use super::conjecture::NewAtom;
use super::polynomial::{CONSTANT, Vector};
use super::{Algebra, Entry};
use crate::Result;
use crate::base::budget::Budget;
use crate::words::{Node, Term, Terms};
use std::rc::Rc;

/// A product of polynomials may have so many terms.
const MAX_PRODUCT: usize = 20_000;
/// A conditional is an atom if its polynomial might have more terms than this, or a higher degree.
const MAX_CONDITIONAL: (usize, usize) = (400, 4);

fn is_ring_operation(terms: &Terms, term: Term) -> bool {
    matches!(terms.node(term), Node::Add(..) | Node::Sub(..) | Node::Mul(..))
}

impl Algebra {
    pub(super) fn polynomial(&self, term: Term) -> Option<Rc<Vector>> {
        self.entry(term)?.polynomial.clone()
    }

    pub(super) fn entry_mut(&mut self, term: Term) -> &mut Entry {
        if self.entries.len() <= term.index() {
            self.entries.resize_with(2 * term.index() + 1, || None);
        }
        self.entries[term.index()].get_or_insert_default()
    }

    /// The polynomial of an integer term, unless it is too large.
    pub(super) fn translate(
        &mut self,
        context: &mut Context,
        root: Term,
        budget: &mut Budget,
    ) -> Result<Option<Rc<Vector>>> {
        let mut stack = vec![root];
        while let Some(&term) = stack.last() {
            if stack.len() > context.terms.count() {
                return Ok(None);
            } else if self.polynomial(term).is_some() {
                stack.pop();
            } else if let Some(next) = self.missing(context, term) {
                stack.push(next);
            } else {
                budget.spend(4)?;
                let is_done = self.finish(context, term, budget).is_some();
                self.charge(budget);
                if !is_done {
                    return Ok(None);
                }
            }
        }
        Ok(self.polynomial(root))
    }

    /// Unfolds a term, and gives one of its parts that has no polynomial yet.
    fn missing(&mut self, context: &mut Context, term: Term) -> Option<Term> {
        if self.entry(term).is_none() {
            let mut entry = Entry::default();
            match context.terms.node(term) {
                node @ (Node::Add(..) | Node::Sub(..) | Node::Mul(..)) => {
                    entry.parts.extend(node.arguments())
                }
                Node::If(condition, a, b) if (a, b) != (Term::ONE, Term::ZERO) => {
                    entry.parts = vec![context.terms.int(condition), a, b];
                    if let Some(&next) = entry.parts.iter().find(|&&part| self.polynomial(part).is_none()) {
                        return Some(next);
                    }
                    let (chosen, change) =
                        (self.polynomial(entry.parts[0])?, self.polynomial(a)?.minus(&*self.polynomial(b)?));
                    let degree =
                        self.derivation.monomials.degree(&chosen) + self.derivation.monomials.degree(&change);
                    if chosen.0.len() * change.0.len() <= MAX_CONDITIONAL.0 && degree <= MAX_CONDITIONAL.1 {
                        entry = self.unfold(context, term);
                    }
                }
                _ => entry = self.unfold(context, term),
            }
            *self.entry_mut(term) = entry;
        }
        self.entry(term)?.parts.iter().copied().find(|&part| self.polynomial(part).is_none())
    }

    fn unfold(&mut self, context: &mut Context, term: Term) -> Entry {
        let meaning = self.checker.unfold(context, term);
        let mut parts: Vec<_> = meaning.definition.into_iter().collect();
        // The facts of an atom mention it, and what was made before it cannot.
        let mut stack = meaning.facts.clone();
        while let Some(part) = stack.pop() {
            if meaning.definition.is_none() && part > term && is_ring_operation(context.terms, part) {
                stack.extend(context.terms.node(part).arguments());
            } else if part != term && !parts.contains(&part) {
                parts.push(part);
            }
        }
        self.derivation.work += 60;
        Entry { definition: meaning.definition, facts: meaning.facts, parts, ..Entry::default() }
    }

    /// Finds the polynomial and the inequalities of a term, once its parts have theirs.
    fn finish(&mut self, context: &mut Context, term: Term, budget: &mut Budget) -> Option<()> {
        let polynomial = match (self.entry(term)?.definition, context.terms.value(term)) {
            (Some(definition), _) => self.polynomial(definition)?,
            (_, Some(value)) => Rc::new(Vector::single(CONSTANT, value.clone())),
            _ if is_ring_operation(context.terms, term) => self.combine(context.terms, term)?,
            _ => {
                let column = self.derivation.monomials.atom(term);
                self.set(context, term, Rc::new(Vector::single(column, 1)))?;
                NewAtom { algebra: self, context, budget, term, column }.eliminate();
                return Some(());
            }
        };
        self.set(context, term, polynomial)
    }

    /// The polynomial of a term whose atoms have theirs. It is not stored, since an atom may yet be eliminated.
    fn combine(&mut self, terms: &mut Terms, term: Term) -> Option<Rc<Vector>> {
        if let Some(known) = self.polynomial(term) {
            return Some(known);
        }
        let node = terms.node(term);
        let ([a, b, _], _) = Some(node.padded()).filter(|_| is_ring_operation(terms, term))?;
        let (a, b) = (self.combine(terms, a)?, self.combine(terms, b)?);
        let polynomial = match node {
            Node::Add(..) => (*a).clone().plus((*b).clone()),
            Node::Sub(..) => a.minus(&b),
            _ if a.size() * b.size() > MAX_PRODUCT as u64 => return None,
            _ if self.derivation.monomials.degree(&a) + self.derivation.monomials.degree(&b) > 64 => {
                return None;
            }
            _ => {
                self.derivation.work += 4 * a.linear().len() as u64 * b.linear().len() as u64;
                self.derivation.monomials.multiply(terms, &a, &b)
            }
        };
        self.derivation.work += 2 + polynomial.size();
        Some(Rc::new(polynomial))
    }

    /// Gives a term its polynomial, and its inequalities with it.
    pub(super) fn set(&mut self, context: &mut Context, term: Term, polynomial: Rc<Vector>) -> Option<()> {
        let entry = self.entry_mut(term);
        (entry.polynomial, entry.lines) = (Some(polynomial), vec![]);
        for fact in entry.facts.clone() {
            let polynomial = self.combine(context.terms, fact)?;
            let line = self.derivation.fact(fact, (*polynomial).clone());
            self.entry_mut(term).lines.push(line);
        }
        let range = context.range(term)?;
        let is_product = self.add_envelope(context, term).is_some();
        let source = match self.entry(term)?.definition {
            Some(definition) => context.range(definition),
            None if is_ring_operation(context.terms, term) => context.ranges.upwards(context.terms, term),
            None => None,
        };
        if is_product || source.is_none_or(|source| source.min < range.min || range.max < source.max) {
            self.add_bounds(context, term);
        }
        self.note(term);
        Some(())
    }

    /// Adds a term's range as it now is, unless that is simply the range of a monomial.
    pub(super) fn add_bounds(&mut self, context: &mut Context, term: Term) -> Option<()> {
        let (polynomial, range) = (self.polynomial(term)?, context.range(term)?);
        let plain = self.derivation.monomials.range(context, &polynomial)?;
        self.derivation.work += 4 * polynomial.size();
        for (upper, is_news, bound) in
            [(false, plain.min < range.min, range.min), (true, range.max < plain.max, range.max)]
        {
            if is_news {
                let line = self.derivation.bound(term, &polynomial, upper, bound);
                self.entry_mut(term).lines.push(line);
            }
        }
        self.note(term);
        Some(())
    }

    /// For a product of sums, adds the products of their bounds. The search finds those of single atoms itself.
    fn add_envelope(&mut self, context: &mut Context, term: Term) -> Option<()> {
        let Node::Mul(a, b) = context.terms.node(term) else { return None };
        let (x, y) = (self.polynomial(a)?, self.polynomial(b)?);
        if x.linear().len() * y.linear().len() < 2 {
            return None;
        }
        let [first, second] =
            [(a, x, context.range(a)?), (b, y, context.range(b)?)].map(|(factor, polynomial, range)| {
                [(false, range.min), (true, range.max)]
                    .map(|(upper, bound)| self.derivation.bound(factor, &polynomial, upper, bound))
            });
        for (a, b) in [(first[0], second[1]), (first[1], second[0]), (first[1], second[1])] {
            let line = self.derivation.product(context.terms, a, b);
            self.entry_mut(term).lines.push(line);
        }
        Some(())
    }

    fn note(&mut self, term: Term) {
        if !self.entry_mut(term).lines.is_empty() && self.bounded.last() != Some(&term) {
            self.bounded.push(term);
        }
    }
}
