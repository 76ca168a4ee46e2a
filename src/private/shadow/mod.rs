//! What the shadow of a function is written with. `ensures` leaves one in a closure that is never called,
//! for rustc to confirm what the macro took on sight.
//!
//! Some questions are negative, such as whether a type lacks `Deref`. They are asked by method resolution:
//! [`Ty`] has a method for the types that do, and dereferences to [`Otherwise`], which answers for the rest.

mod demands;
mod witness;

pub use demands::*;
pub use witness::*;

use super::Native;
use crate::{Carrier, Operators};
use core::marker::PhantomData;
use core::ops;

/// The type of an expression.
pub struct Ty<T: ?Sized>(PhantomData<T>);

impl<T: ?Sized> Clone for Ty<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for Ty<T> {}

/// A type that is written, or left to inference.
pub fn ty<T: ?Sized>() -> Ty<T> {
    Ty(PhantomData)
}

/// The type of a value.
pub fn of<T>(_: T) -> Ty<T> {
    ty()
}

/// The type of a place.
pub fn at<T: ?Sized>(_: &T) -> Ty<T> {
    ty()
}

/// The type of a call. In a closure, one that diverges does not take the rest of the shadow with it.
pub fn returned<T>(_: impl FnOnce() -> T) -> Ty<T> {
    ty()
}

/// A model's values.
pub type Values<M> = <M as Carrier>::Value;

/// The type of a model's values.
pub fn values<M: Carrier>() -> Ty<Values<M>> {
    ty()
}

/// A value of any type, for code that never runs.
pub fn any<T>() -> T {
    unreachable!("a shadow is never run")
}

#[allow(missing_docs)]
impl<T: ?Sized> Ty<T> {
    pub fn value(self) -> T
    where
        T: Sized,
    {
        any()
    }

    pub fn place<'a>(self) -> &'a mut T {
        any()
    }

    pub fn shared<'a>(self) -> Ty<&'a T> {
        ty()
    }

    pub fn unique<'a>(self) -> Ty<&'a mut T> {
        ty()
    }

    pub fn repeated<const N: usize>(self) -> Ty<[T; N]>
    where
        T: Sized,
    {
        ty()
    }
}

/// The answer for a type that raises no objection.
pub struct Passed;

/// The answers for the types that have none in [`Ty`].
pub struct Otherwise<T: ?Sized>(PhantomData<T>);

impl<T: ?Sized> ops::Deref for Ty<T> {
    type Target = Otherwise<T>;

    fn deref(&self) -> &Otherwise<T> {
        any()
    }
}

#[allow(missing_docs)]
impl<T: ?Sized> Otherwise<T> {
    pub fn frex_referent(&self) -> Ty<T> {
        ty()
    }

    pub fn frex_if_unique(&self) -> Ty<Passed> {
        ty()
    }

    pub fn frex_if_deref(&self) -> Ty<Passed> {
        ty()
    }

    pub fn frex_target(&self) -> Ty<T> {
        ty()
    }

    pub fn frex_if_standard(&self) -> Ty<Passed> {
        ty()
    }

    pub fn frex_native<const ID: u128>(&self)
    where
        T: Native<ID>,
    {
    }
}

#[allow(missing_docs)]
impl<T: ?Sized> Ty<&T> {
    pub fn frex_referent(self) -> Ty<T> {
        ty()
    }
}

#[allow(missing_docs)]
impl<T: ?Sized> Ty<&mut T> {
    pub fn frex_referent(self) -> Ty<T> {
        ty()
    }

    pub fn frex_if_unique(self) -> Self {
        self
    }
}

#[allow(missing_docs)]
impl<T: ?Sized + ops::Deref> Ty<T> {
    pub fn frex_if_deref(self) -> Self {
        self
    }

    pub fn frex_target(self) -> Ty<T::Target> {
        ty()
    }
}

#[allow(missing_docs)]
impl<M: Operators> Ty<M> {
    pub fn frex_native<const ID: u128>(self) {}
}

/// Only the standard types and `Assume` claim every fingerprint, even one that nothing has.
#[allow(missing_docs)]
impl<M: Carrier<Value = M> + Native<0>> Ty<M> {
    pub fn frex_if_standard(self) -> Self {
        self
    }
}

/// Stands for the variable with this number, in a copy of a function that keeps only its names.
pub struct Variable<const NUMBER: usize>;
