//! The paper's library, for running programs: algebras of Rust values, and what can be made of them.

mod algebra;
mod laws;

pub use algebra::{Algebra, evaluate};
pub use laws::{Law, Violation, check_axioms, check_homomorphism, check_model};
