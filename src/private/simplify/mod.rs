//! What the code from `simplify!` runs on.
//!
//! The macro cannot see types. So it leaves to rustc whether an operand is a value or a reference, and
//! which of its operators a type has for references. All of it is inlined away in an optimised build.

mod mixed;
mod numerals;
mod operands;
mod operators;
#[cfg(feature = "std")]
mod sequences;

pub use mixed::{INTEGERS, Mixed, NO_OPERATOR, PRODUCTS, REALS, TEXTS};
pub use numerals::{Numeral, conversions};
pub use operands::{Held, Hold, Operand, Pass, cancelled, copy, operand};
pub use operators::{Borrowing, Operator, Otherwise, Probe, symbols};
#[cfg(feature = "std")]
pub use sequences::{Piece, Sequence, piece};
