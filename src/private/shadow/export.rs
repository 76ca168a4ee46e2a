//! How a helper's answers reach a proof in another scope.
//!
//! A function cannot name the types that are inferred in its body, but it can return them as `impl Sized`, and auto
//! traits see through that. An [`Export`] is `Unpin` if its answers fit the pattern that the caller chose.

#![allow(missing_docs)]

use super::{Ty, any};
use core::marker::PhantomData;

pub struct Export<Pattern, Answers>(PhantomData<(Pattern, Answers)>);

impl<Pattern: Fits<Answers>, Answers> Unpin for Export<Pattern, Answers> {}

pub fn export<Pattern, Answers>(_: Pattern, _: Ty<Answers>) -> Export<Pattern, Answers> {
    any()
}

pub fn witnessed(_: impl Unpin) {}

pub trait Fits<Answers> {}

impl<Answers> Fits<Answers> for () {}

impl<A, B, P: Fits<A>, Q: Fits<B>> Fits<(A, B)> for (P, Q) {}

/// Fits the answer `T`, and so lets rustc infer it.
pub struct Reveal<T: ?Sized>(Ty<T>);

pub fn reveal<T: ?Sized>(ty: Ty<T>) -> Reveal<T> {
    Reveal(ty)
}

impl<T: ?Sized> Fits<Ty<T>> for Reveal<T> {}

/// Fits a closure that changes nothing.
pub struct Unchanged;

impl<F: Fn()> Fits<Ty<F>> for Unchanged {}

/// What a path gives in the place of a carrier, if it has none.
pub use crate::__private::unmarked;

/// Stands for the carrier of a transparent constant that has none of its own.
#[doc(hidden)]
#[macro_export]
macro_rules! __frex_constant {
    ($dollar:tt [[$($next:tt)*] $($rest:tt)*] $($message:tt)*) => {
        $($next)*! { $dollar [$($rest)*] $($message)* { constant } }
    };
}

/// The first of two blocks if a carrier has answered for a constant, and else the second.
#[doc(hidden)]
#[macro_export]
macro_rules! __frex_if_constant {
    (_ [] $yes:tt $no:tt { constant }) => {
        $yes
    };
    (_ [] $yes:tt $no:tt { $id:tt $using:tt { (fn $name:tt [$(pub)? const $($flag:tt)*] $witness:tt $text:tt [] [] $($tail:tt)*) } }) => {
        $yes
    };
    (_ [] $yes:tt $no:tt $other:tt) => {
        $no
    };
}

pub use {__frex_constant as constant_carrier, __frex_if_constant as if_constant};
