//! Choosing a method for a theory, and running it.

mod cancel;
mod completion;
mod conditions;
mod countermodel;
mod general;
mod hypotheses;
mod laws;
mod literals;
mod peel;
mod powers;
mod premises;
mod rearrange;
mod recognise;
mod solver;
mod verdict;

pub use crate::kernel::conclusion::Proof;
pub use countermodel::{Countermodel, Interpretation};
pub use solver::Solver;
pub use verdict::{Effort, Failure, Verdict};
