//! What a search can come to.

use crate::algebra::Equation;
use crate::kernel::{Kernel, Theorem};
use crate::{Error, Limit};

/// A goal's equation as a theorem, with the kernel that proved it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Proof {
    /// The record of inferences.
    pub kernel: Kernel,
    /// The goal's equation.
    pub theorem: Theorem,
    /// The kernel's hypotheses beyond the goal's own: equations between marked constants, for the
    /// caller to check. They are terms of the kernel's store.
    pub conditions: Vec<Equation>,
}

/// Why a goal has no proof.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Failure {
    /// The normal forms of a complete method differ.
    NormalForms,
    /// The normal forms differ, but the method is not complete for this goal.
    Incomplete,
    /// The search used up its budget.
    Exhausted,
    /// A step could not be taken.
    Error(Error),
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
            Failure::NormalForms => Verdict::Refuted,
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
