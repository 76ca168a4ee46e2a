//! Eliminating atoms. As each is met, it may be conjectured to equal a polynomial in those before it, and a small
//! search among its neighbours then tries to prove that.
//!
//! The conjectures come from the normal forms of [quotients](super::quotients), and from
//! [relations](super::relations) between values on samples.

use super::Algebra;
use super::axioms::Context;
use super::check::Step;
use super::polynomial::{CONSTANT, Column, Vector, content};
use super::system::Stop;
use crate::base::budget::Budget;
use crate::words::evaluate::power;
use crate::words::{Node, Term};
use std::rc::Rc;

/// The steps for one side of one conjecture among one set of neighbours, besides those that depend on their size.
const STEPS: u64 = 1500;

/// How many neighbours a proof may use, in each try.
pub type Reach = &'static [usize];
/// Only the facts of the terms that are named.
pub const NAMED: Reach = &[0];
pub const NEAR: Reach = &[4];
pub const FAR: Reach = &[4, 16];

/// An atom that has just been met.
pub struct NewAtom<'a, 'b> {
    pub algebra: &'a mut Algebra,
    pub context: &'a mut Context<'b>,
    pub budget: &'a mut Budget,
    pub term: Term,
    pub column: Column,
}

impl NewAtom<'_, '_> {
    /// Replaces the atom by a polynomial, if one can be proved equal to it.
    pub fn eliminate(&mut self) {
        let mut division = None;
        let is_eliminated = (self.by_range())
            .or_else(|| self.by_normal_form(&mut division))
            .or_else(|| self.by_multiples())
            .or_else(|| self.by_mask())
            .or_else(|| self.by_samples())
            .is_some();
        if let (Some(division), Some(value)) = (division, self.algebra.polynomial(self.term)) {
            self.algebra.quotients.record(
                self.term,
                division,
                &value,
                (!is_eliminated).then_some(self.column),
            );
        }
    }

    fn by_range(&mut self) -> Option<()> {
        let value = Vector::single(CONSTANT, self.context.range(self.term)?.value()?.clone());
        self.equate(value, &[], NAMED).ok()
    }

    /// `a & b` is a product if `a` is a multiple of its word of all ones.
    fn by_mask(&mut self) -> Option<()> {
        let Node::BitAnd(a, b) = self.context.terms.node(self.term) else { return None };
        let ones = power(self.context.range(a)?.bits()) - 1u8;
        let (x, y) = (self.algebra.polynomial(a)?, self.algebra.polynomial(b)?);
        let is_mask = |pair: &(&Rc<Vector>, _)| pair.0.0.len() <= 4 && content(&ones, &pair.0.0) == ones;
        let (mask, other) = [(&x, &y), (&y, &x)].into_iter().find(is_mask)?;
        let bit = mask.map(|factor| factor / &ones);
        let product = self.algebra.derivation.monomials.multiply(self.context.terms, &bit, other);
        self.equate(product, &[a, b], NEAR).ok()
    }

    /// The term of a monomial.
    pub fn term_of(&self, column: Column) -> Term {
        self.algebra.derivation.monomials.all[column].term
    }

    /// Proves that the atom has a value, with the help of some other terms, and replaces it.
    pub fn equate(&mut self, value: Vector, others: &[Term], reach: Reach) -> Result<(), Stop> {
        let difference = Vector::single(self.column, 1).minus(&value);
        let above = self.not_positive(difference.clone(), others, reach)?;
        let below = self.not_positive(difference.negated(), others, reach)?;
        let term = self.algebra.derivation.monomials.term(self.context.terms, &value);
        if !self.algebra.checker.equate(self.context, self.term, term, [&above, &below]) {
            return Err(Stop::Stuck);
        }
        self.algebra.set(self.context, self.term, Rc::new(value)).ok_or(Stop::Stuck)
    }

    /// A proof that a polynomial is at most 0.
    pub fn not_positive(&mut self, excess: Vector, others: &[Term], reach: Reach) -> Result<Vec<Step>, Stop> {
        let (algebra, roots, supposed) =
            (&mut *self.algebra, [&[self.term], others].concat(), excess.plus_constant(-1));
        let mut found = Err(Stop::Stuck);
        for &more in reach {
            let lines = if more == 0 {
                algebra.lines(&roots)
            } else {
                algebra.neighbourhood(&roots, roots.len() + more)
            };
            let size: u64 = lines.iter().map(|&line| algebra.derivation.polynomial(line).size()).sum();
            // A conjecture is not tried again, so its steps do not depend on what is left of the turn.
            let mut own = Budget::new(STEPS + size);
            found = algebra.refute(self.context, &lines, supposed.clone(), None, &mut own);
            self.budget.charge(own.spent());
            if found.is_ok() {
                break;
            }
        }
        found
    }
}
