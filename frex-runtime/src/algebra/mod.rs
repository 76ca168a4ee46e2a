//! Universal algebra: what can be written, and what is claimed of it.

mod catalogue;
mod constants;
pub(crate) mod fingerprint;
mod goal;
#[cfg(feature = "runtime")]
pub(crate) mod laws;
mod literals;
#[cfg(feature = "runtime")]
mod model;
mod notes;
mod presentation;
pub(crate) mod print;
mod scheme;
pub(crate) mod signature;
mod substitution;
mod term;
pub(crate) mod text;

pub use crate::base::table::Term;
pub use catalogue::catalogue;
pub use constants::{Constants, Value};
pub use goal::Goal;
pub use literals::{Domain, Literals, Meaning};
pub use notes::Spelling;
pub use presentation::{Axiom, Equation, Presentation};
pub use scheme::Scheme;
pub use signature::{Fixity, Notation, Op, Operation, Signature};
pub use term::{Head, Terms};
#[cfg(feature = "runtime")]
pub use {
    laws::{Law, Violation, check_axioms, check_homomorphism, check_model},
    model::{Algebra, evaluate},
};
