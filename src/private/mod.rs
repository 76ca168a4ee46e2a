//! What the macros expand to. None of it is for users, and any release may change it.

pub mod cast;
pub mod division;
pub mod editor;
pub mod forms;
pub mod probe;
mod relay;
pub mod shadow;
mod simplify;

use crate::Carrier;

pub use frex_macros::begin;
#[cfg(feature = "num-bigint")]
pub use num_bigint::{BigInt, BigUint};
pub use relay::*;
pub use simplify::*;
#[cfg(feature = "std")]
pub use std::{string::String, vec::Vec};

// A macro runs on the host. This crate is built for the target, so it can say how wide `usize` is there.
cfg_select! {
    target_pointer_width = "16" => { pub use frex_macros::resume_16 as resume; }
    target_pointer_width = "32" => { pub use frex_macros::resume_32 as resume; }
    target_pointer_width = "64" => { pub use frex_macros::resume_64 as resume; }
}

/// The model satisfies the axiom with this fingerprint.
pub trait Law<const ID: u128> {}

/// The model's operation is the operator, method or constant that the notation with this fingerprint names.
#[diagnostic::on_unimplemented(
    message = "this is not known to be the operation of the model `{Self}`",
    note = "a model that overrides an operation in `#[model(…)]` does not vouch for the operator or method",
    note = "in generic code, add the bound `frex::Operators`"
)]
pub trait Native<const ID: u128> {}

/// `M` has every [`Law`] of one reading of this theory.
pub trait Admits<M, const READING: usize> {}

/// This enum declares the theory with this fingerprint.
#[diagnostic::on_unimplemented(
    message = "as a type, this name means `{Self}`, which is not the theory that the goal was proved in",
    label = "a type hides the theory's enum",
    note = "name the theory by a longer path; to rename one, write `use … as …`, not `type`"
)]
pub trait Declares<const ID: u128> {}

/// A goal is proved in the theory that a macro carries, and its model is checked against a type of the same
/// name. This can be named only if the two are one theory.
pub const fn declares<T: Declares<ID>, const ID: u128>() {}

/// A model's operations, and its claims about them. `arg` gives each argument by its place.
pub trait Operations: Carrier {
    /// The readings that it claims, encoded.
    const CLAIMS: &'static str;

    /// The operation with this notation, if there is one; `in_const` asks for its `const fn`.
    fn apply(notation: &str, in_const: bool, arg: &dyn Fn(usize) -> Self::Value) -> Option<Self::Value>;

    /// Whether two values are one element; `in_const` asks for the `const fn`, if there is one.
    fn equivalent(in_const: bool, arg: &dyn Fn(usize) -> Self::Value) -> bool;

    /// The value of a string literal, if the values are strings.
    fn text(_: &str) -> Option<Self::Value> {
        None
    }

    /// The form of an operator at some place in [`forms::FORMS`], if the type has it and the model has the operator.
    fn form(_notation: &str, _form: usize) -> Option<forms::Computation<Self::Value>> {
        None
    }

    /// `a == b` and `a != b`, if that is the model's equivalence.
    fn compare(_a: &Self::Value, _b: &Self::Value) -> Option<[bool; 2]> {
        None
    }
}

/// The two are one type.
#[diagnostic::on_unimplemented(
    message = "frex read this name as `{T}`, but here it means `{Self}`",
    note = "frex knows some types by their names: call this one something else"
)]
pub trait Same<T> {}

#[diagnostic::do_not_recommend]
impl<T> Same<T> for T {}

/// Can be named only if the user's type is the one that frex took it for.
pub const fn same<Written: Same<Meant>, Meant>() {}

/// The readings in a text that a derive wrote.
#[cfg(feature = "runtime")]
pub fn decode(text: &str) -> Vec<frex_runtime::algebra::Presentation> {
    frex_runtime::algebra::Presentation::decode(text).expect("a derive of this release wrote the text")
}

/// The lemma in a text that `prove!` wrote.
#[cfg(feature = "runtime")]
pub fn lemma(text: &str) -> crate::Lemma {
    crate::Lemma::decode(text).expect("`prove!` of this release wrote the text")
}
