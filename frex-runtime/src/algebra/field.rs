//! Fields, which equations alone cannot describe.
//!
//! A field is a commutative ring in which `0 != 1`, and `a * a.inv() == 1` unless `a == 0`. A [`Presentation`] lists
//! the equations that hold in every field, and has a mark for the rest.

use super::{Equation, Head, Notation, Op, Presentation, Term, Terms};

/// The operations of a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs)]
#[doc(hidden)]
pub struct Field {
    pub zero: Op,
    pub one: Op,
    pub add: Op,
    pub sub: Op,
    pub neg: Op,
    pub mul: Op,
    pub div: Op,
    pub inv: Op,
    pub recip: Op,
}

impl Presentation {
    /// The operations of a theory whose models are all fields.
    #[doc(hidden)]
    pub fn field(&self) -> Option<Field> {
        self.field
    }

    /// Makes a theory of rings one of fields. It fails if an operation is missing.
    #[doc(hidden)]
    pub fn assume_field(&mut self) -> Option<Field> {
        let find = |notation: Notation| self.signature().find(&notation);
        self.field = Some(Field {
            zero: find(Notation::constant("0"))?,
            one: find(Notation::constant("1"))?,
            add: find(Notation::infix("+"))?,
            sub: find(Notation::infix("-"))?,
            neg: find(Notation::prefix("-"))?,
            mul: find(Notation::infix("*"))?,
            div: find(Notation::infix("/"))?,
            inv: find(Notation::method("inv", 1))?,
            recip: find(Notation::method("recip", 1))?,
        });
        self.field
    }
}

impl Field {
    /// The term that is zero just when the sides of an equation are equal.
    pub fn difference(self, terms: &mut Terms, Equation { lhs, rhs }: Equation) -> Term {
        if terms.is(rhs, self.zero) { lhs } else { terms.apply(self.sub, &[lhs, rhs]) }
    }

    /// `term * term.inv() == 1`, which holds just when the term is not zero.
    pub fn inverse_law(self, terms: &mut Terms, term: Term) -> Equation {
        let inverse = terms.apply(self.inv, &[term]);
        Equation::new(terms.apply(self.mul, &[term, inverse]), terms.apply(self.one, &[]))
    }

    /// Which argument an operation divides by.
    pub(crate) fn divides_by(self, op: Op) -> Option<usize> {
        if op.0 == self.div.0 { Some(1) } else { (op.0 == self.inv.0 || op.0 == self.recip.0).then_some(0) }
    }

    /// What the operation at the root of a term divides by.
    pub fn divisor(self, terms: &Terms, term: Term) -> Option<Term> {
        let Head::Op(op) = terms.head(term) else { return None };
        Some(terms.arg(term, self.divides_by(op)?))
    }
}
