//! Theories, given by their operations and axioms.

use super::{Field, Op, Scheme, Signature, Term, Terms};

/// Two terms, claimed to be equal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Equation {
    /// The left side.
    pub lhs: Term,
    /// The right side.
    pub rhs: Term,
}

impl Equation {
    /// `lhs == rhs`
    pub fn new(lhs: Term, rhs: Term) -> Self {
        Equation { lhs, rhs }
    }

    /// Both sides, left first.
    pub fn sides(self) -> [Term; 2] {
        [self.lhs, self.rhs]
    }
}

/// An equation that holds for all values of its variables, with the name that proofs cite it by.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Axiom {
    /// What proofs call it.
    pub name: String,
    /// What it says.
    pub equation: Equation,
}

/// A theory, in one notation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Presentation {
    /// What errors call it.
    pub name: String,
    /// The signature, and the terms of the axioms.
    pub terms: Terms,
    /// The axioms.
    pub axioms: Vec<Axiom>,
    /// The operations, if its models must also be fields.
    pub(super) field: Option<Field>,
}

impl Presentation {
    /// A theory with no axioms yet.
    pub fn new(name: &str, signature: Signature) -> Self {
        Presentation { name: name.to_owned(), terms: Terms::new(signature), axioms: Vec::new(), field: None }
    }

    /// The operations.
    pub fn signature(&self) -> &Signature {
        self.terms.signature()
    }

    /// The first operation that is written with this operator, name or literal.
    pub fn op(&self, symbol: &str, arity: usize) -> Option<Op> {
        self.signature().written(symbol, &|notation| notation.arity == arity)
    }

    /// Adds an axiom.
    pub fn assume(&mut self, name: &str, equation: Equation) {
        self.axioms.push(Axiom { name: name.to_owned(), equation });
    }

    /// Adds the axiom that a scheme gives for some operations.
    pub fn assume_scheme(&mut self, name: &str, scheme: Scheme, ops: &[Op]) {
        let equation = scheme.equation(&mut self.terms, ops);
        self.assume(name, equation);
    }

    /// What to call an axiom. Where two share a name, their operators tell them apart.
    pub fn label(&self, index: usize) -> String {
        let Axiom { name, equation } = &self.axioms[index];
        match self.terms.head(equation.lhs) {
            super::Head::Op(op) if self.axioms.iter().filter(|axiom| axiom.name == *name).count() > 1 => {
                format!("{name} of {}", self.signature()[op].notation.symbol)
            }
            _ => name.clone(),
        }
    }
}
