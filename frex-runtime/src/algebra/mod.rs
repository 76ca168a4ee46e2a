//! Universal algebra: what can be written, and what is claimed of it.

mod catalogue;
mod constants;
#[cfg(feature = "solver")]
pub(crate) mod definitions;
mod field;
mod goal;
mod literals;
mod presentation;
mod scheme;
pub(crate) mod signature;
mod term;
pub(crate) mod text;
mod untrusted;
#[cfg(feature = "solver")]
pub(crate) mod validity;

pub use crate::base::table::Term;
pub use catalogue::catalogue;
pub use constants::{Constants, Value};
pub use field::Field;
pub use goal::Goal;
pub use literals::{Domain, Literals, Meaning};
pub use presentation::{Axiom, Equation, Presentation};
pub use scheme::Scheme;
pub use signature::{Fixity, Notation, Op, Operation, Signature};
pub use term::{Head, Terms};
#[cfg(any(feature = "solver", feature = "runtime"))]
pub(crate) use untrusted::fingerprint;
#[cfg(feature = "library")]
pub(crate) use untrusted::laws;
pub use untrusted::notes::Spelling;
#[cfg(feature = "runtime")]
pub(crate) use untrusted::print;
#[cfg(feature = "runtime")]
pub use untrusted::{
    laws::{Law, Violation, check_axioms, check_homomorphism, check_model},
    model::{Algebra, by_operations, evaluate},
    total::Total,
};
