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

/// The mark with some number.
pub struct Mark<const ID: u64>;

/// The type whose methods are a mark's witnesses. With one impl for each mark, rustc infers it, and needs no path.
pub trait Witnesses<W> {}

pub fn mark<const ID: u64, W>() -> W
where
    Mark<ID>: Witnesses<W>,
{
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

/// Stands for a constant of an integer type, `bool` or `char`.
pub struct Valued<T, const VALUE: i128>(Ty<T>);

/// Of the types that can be cast to an integer, `Eq` leaves out the floats.
pub fn valued<T: Eq, const VALUE: i128>(_: T) -> Ty<Valued<T, VALUE>> {
    any()
}

/// Each stands for the carrier of a transparent constant that has none of its own.
#[doc(hidden)]
#[macro_export]
macro_rules! __frex_by_value {
    (_ $next:tt $by_value:tt $by_module:tt $neither:tt) => {
        $by_value
    };
    ($($message:tt)*) => {
        $crate::__private::unmarked! { $($message)* }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __frex_by_module {
    (_ $next:tt $by_value:tt $by_module:tt $neither:tt) => {
        $by_module
    };
    ($($message:tt)*) => {
        $crate::__private::unmarked! { $($message)* }
    };
}

/// One of three blocks, by what a carrier has answered.
#[doc(hidden)]
#[macro_export]
macro_rules! __frex_identity {
    (_ [] $a:tt $b:tt $c:tt { $id:tt $using:tt { (fn $name:tt $([$($part:tt)*])* $way:ident) } }) => {
        $crate::__private::shadow::$way! { _ [] $a $b $c }
    };
    (_ [] $by_value:tt $by_module:tt $neither:tt $other:tt) => {
        $neither
    };
}

pub use {__frex_by_module as by_module, __frex_by_value as by_value, __frex_identity as identity};
