//! What a search can come to.

use super::{Counterexample, Countermodel};
use crate::algebra::{Equation, Terms};
use crate::{Error, Limit};
use std::fmt;

/// Why a goal has no proof.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Failure {
    /// The normal forms of a complete method differ.
    NormalForms,
    /// The normal forms differ, but the method is not complete for this goal.
    Incomplete,
    /// The hypotheses do not make the sides equal, by a complete method. The text, if there is one, is a
    /// term for how they still differ: the remainder of `lhs - rhs` in a ring or a group, and in a Boolean
    /// algebra the cases where the hypotheses hold and the equation does not.
    Remainder(Option<String>),
    /// The goal is false in a model, which has been checked.
    Countermodel(Box<Countermodel>),
    /// Completion came to an end, and its rules give the sides different normal forms.
    #[non_exhaustive]
    Saturated {
        /// The normal forms.
        normal: Equation,
        /// Their store.
        terms: Box<Terms>,
    },
    /// The search used up its budget.
    Exhausted(Effort),
    /// A step could not be taken.
    Error(Error),
    /// The goal is false in a field, on values that have been checked.
    Counterexample(Box<Counterexample>),
    /// The goal divides by a term that may be zero.
    #[non_exhaustive]
    Divisor {
        /// The text of the term.
        divisor: String,
        /// Whether it is zero whatever the values of its atoms.
        is_zero: bool,
        /// What became of the claim that it is not.
        cause: Box<Failure>,
    },
}

/// What a search tried before it gave up. It displays as a sentence.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Effort {
    /// How many rewrite rules completion derived.
    pub rules: usize,
    /// No countermodel has this many elements or fewer.
    pub ruled_out: usize,
}

impl fmt::Display for Effort {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "completion derived {} rules without finding a proof", self.rules)?;
        if self.ruled_out > 1 {
            write!(f, ", and there is no countermodel with up to {} elements", self.ruled_out)?;
        }
        Ok(())
    }
}

/// The three things that can be said of a goal that has no proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// It does not follow.
    Refuted,
    /// It may or may not follow.
    Undecided,
    /// It is past a limit.
    TooLarge(Limit),
}

impl Failure {
    /// What this says of the goal.
    pub fn verdict(&self) -> Verdict {
        match self {
            Failure::NormalForms
            | Failure::Remainder(_)
            | Failure::Countermodel(_)
            | Failure::Counterexample(_)
            | Failure::Saturated { .. } => Verdict::Refuted,
            Failure::Divisor { cause, .. } => cause.verdict(),
            Failure::Error(Error::TooLarge(limit)) => Verdict::TooLarge(*limit),
            _ => Verdict::Undecided,
        }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Failure::Error(error)
    }
}
