//! Numerals, for a theory that has been proved to extend a semiring.
//!
//! The natural numbers map into every semiring, and the integers into every ring. So where `n` is read as
//! `1 + … + 1`, folding them concludes nothing that the axioms do not.

use super::{Kernel, Theorem};
use crate::algebra::{Domain, Goal, Literals, Meaning, Op, Scheme, Scheme::*, Signature};
use crate::{Error, Refusal, Result};
use std::rc::Rc;

/// The operations that numerals are made of.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Arithmetic {
    pub add: Op,
    pub zero: Op,
    pub neg: Option<Op>,
    pub mul: Op,
    pub one: Op,
}

impl Arithmetic {
    /// The laws that make them a semiring, or with a negation a ring.
    pub fn laws(self) -> Vec<(Scheme, Vec<Op>)> {
        let Arithmetic { add, zero, neg, mul, one } = self;
        let mut laws = vec![
            (Associative, vec![add]),
            (Commutative, vec![add]),
            (LeftUnit, vec![add, zero]),
            (Associative, vec![mul]),
            (LeftUnit, vec![mul, one]),
            (RightUnit, vec![mul, one]),
            (LeftDistributive, vec![mul, add]),
            (RightDistributive, vec![mul, add]),
            (LeftZero, vec![mul, zero]),
            (RightZero, vec![mul, zero]),
        ];
        laws.extend(neg.map(|neg| (LeftInverse, vec![add, neg, zero])));
        laws
    }

    /// The integers, with a meaning for these operations and no others.
    pub fn literals(self, signature: &Signature) -> Literals {
        let Arithmetic { add, zero, neg, mul, one } = self;
        let mut meanings = vec![None; signature.ops().count()];
        let roles = [(add, Meaning::Add), (zero, Meaning::Zero), (mul, Meaning::Mul), (one, Meaning::One)];
        for (op, meaning) in roles.into_iter().chain(neg.map(|neg| (neg, Meaning::Neg))) {
            meanings[op.index()] = Some(meaning);
        }
        Literals { domain: Domain::Numbers, meanings }
    }
}

impl Kernel {
    /// Takes numerals for the constants of a kernel that has none, given a theorem for each of their laws, in order.
    pub(crate) fn adopt_numerals(&mut self, arithmetic: Arithmetic, theorems: &[Theorem]) -> Result<()> {
        let laws = arithmetic.laws();
        if self.constants.is_some() || theorems.len() != laws.len() {
            return Err(Error::Refused(Refusal::Evaluation));
        }
        for ((scheme, ops), &theorem) in laws.iter().zip(theorems) {
            let law = scheme.equation(&mut self.theory.terms, ops);
            self.confirm(theorem, law)?;
        }
        self.constants = Some(Rc::new(arithmetic.literals(self.theory.signature()).into_numerals()));
        self.has_numerals = true;
        Ok(())
    }
}

/// Whether a goal means the same with numerals for its model: it has no constants, or only numerals and no model.
pub(crate) fn suit(numerals: &Literals, goal: &Goal) -> bool {
    let terms = &goal.theory.terms;
    let is_numeral = |value| goal.constants.is_none() && numerals.is_numeral(value);
    !terms.has_constants()
        || terms.subterms(&goal.roots()).into_iter().filter_map(|term| terms.value(term)).all(is_numeral)
}
