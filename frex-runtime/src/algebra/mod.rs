//! Universal algebra: what can be written, and what is claimed of it.

mod catalogue;
mod constants;
mod goal;
mod literals;
mod presentation;
pub(crate) mod print;
mod scheme;
mod signature;
mod substitution;
mod term;
pub(crate) mod text;

pub use catalogue::catalogue;
pub use constants::{Constants, Value};
pub use goal::Goal;
pub use literals::{Domain, Literals, Meaning};
pub use presentation::{Axiom, Equation, Presentation};
pub use print::Spelling;
#[cfg(feature = "library")]
pub(crate) use print::variable_name;
pub use scheme::Scheme;
pub use signature::{Fixity, Notation, Op, Operation, Signature};
pub use term::{Head, Term, Terms};
