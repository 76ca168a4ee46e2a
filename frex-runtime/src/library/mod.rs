//! The paper's library, for running programs: what can be made of [algebras](crate::algebra::Algebra) of Rust values.
//!
//! | To | Use |
//! |---|---|
//! | prove and simplify terms built in code | [`Free`], [`Element`] |
//! | write a frexlet, test it and run it | [`Representation`], [`Conformance`], [`Adapter`] |
//! | build one from others | [`Builtin`], [`Power`], [`Coproduct`], [`OfInitial`], [`Involutive`] |

mod builtin;
mod conformance;
mod constructions;
mod element;
mod free;
mod interned;
mod representation;

pub use builtin::{Builtin, Normal};
pub use conformance::{Broken, Conformance, Obligation};
pub use constructions::{Coproduct, Involutive, OfInitial, Power};
pub use element::{Element, Malformed};
pub use free::{Free, Unsolved};
pub use interned::Interned;
pub use representation::{Adapter, Representation};

use crate::algebra::{Presentation, catalogue};

/// A built-in theory, in the first of its readings that has an operation with this symbol.
///
/// ```
/// use frex_runtime::library::theory;
///
/// assert!(theory("Monoid", "*").unwrap().op("1", 0).is_some());
/// assert!(theory("Monoid", "&").is_none());
/// ```
pub fn theory(name: &str, symbol: &str) -> Option<Presentation> {
    let has_symbol = |theory: &Presentation| (0..=2).any(|arity| theory.op(symbol, arity).is_some());
    catalogue().into_iter().find(|theory| theory.name == name && has_symbol(theory))
}
