//! The Rust that a notation stands for.

use super::notation_id;
use frex_runtime::algebra::{Fixity, Notation};
use proc_macro2::Ident;
use quote::format_ident;

/// The notation under which a model's equivalence is defined.
pub(crate) fn equality() -> Notation {
    Notation::infix("==")
}

/// The name of the inherent `const fn` that computes an operation. Traits cannot have such functions.
pub(crate) fn const_fn(notation: &Notation) -> Ident {
    format_ident!("__frex_{:x}", notation_id(notation) as u64)
}

/// Whether a method leaves its result in its receiver, as its name says.
pub(crate) fn is_in_place(notation: &Notation) -> bool {
    notation.fixity == Fixity::Method && notation.symbol.ends_with("_in_place")
}
