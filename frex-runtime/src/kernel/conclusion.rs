//! The check that a theorem is the goal, from no more than the goal allows.

use super::{Kernel, Theorem};
use crate::algebra::{Equation, Goal, Head};
use crate::{Error, Refusal, Result};
use std::rc::Rc;

/// A goal's equation as a theorem, with the kernel that proved it.
#[derive(Clone, Debug)]
#[allow(clippy::manual_non_exhaustive, reason = "that attribute would let the rest of this crate make one")]
pub struct Proof {
    /// The record of inferences.
    pub kernel: Kernel,
    /// The goal's equation.
    pub theorem: Theorem,
    /// The kernel's hypotheses beyond the goal's own: equations between marked constants, for the
    /// caller to check. They are terms of the kernel's store.
    #[doc(hidden)]
    pub conditions: Vec<Equation>,
    /// Only this file can make one.
    _sealed: (),
}

impl Kernel {
    /// The proof of a goal, if the theorem says what it does, and nothing more was assumed but conditions.
    pub(crate) fn conclude(self, theorem: Theorem, goal: &Goal) -> Result<Proof> {
        let (ours, theirs) = (&self.theory.axioms, &goal.theory.axioms);
        let has_constants = match (&self.constants, &goal.constants) {
            (None, _) => true,
            (Some(ours), _) if self.has_numerals => {
                ours.literals().is_some_and(|it| super::numerals::suit(it, goal))
            }
            (Some(ours), theirs) => theirs.as_ref().is_some_and(|theirs| Rc::ptr_eq(ours, theirs)),
        };
        let is_goal = self.terms().extends(&goal.theory.terms)
            && self.equation(theorem) == goal.equation
            && ours.len() == theirs.len()
            && ours.iter().zip(theirs).all(|(ours, theirs)| ours.equation == theirs.equation)
            && has_constants
            && goal.distinct.starts_with(&self.distinct)
            && (goal.has_characteristic_zero || !self.has_characteristic_zero)
            && self.theory.field() == goal.theory.field()
            && goal.theory.field().is_none_or(|field| self.has_inverses(field, goal));
        match self.given.strip_prefix(&goal.given[..]) {
            Some(conditions) if is_goal && conditions.iter().all(|&it| self.is_condition(it, goal)) => {
                Ok(Proof { conditions: conditions.to_vec(), kernel: self, theorem, _sealed: () })
            }
            _ => Err(Error::Refused(Refusal::Conclusion)),
        }
    }

    /// Whether the goal's caller has offered to check equations, and knows the value of every leaf of this one.
    fn is_condition(&self, equation: Equation, goal: &Goal) -> bool {
        let is_known = |term| {
            matches!(self.terms().head(term), Head::Op(_) | Head::Constant(_)) || goal.marked.contains(&term)
        };
        !goal.marked.is_empty() && self.terms().subterms(&equation.sides()).into_iter().all(is_known)
    }
}
