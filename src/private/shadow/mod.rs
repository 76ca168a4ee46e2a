//! What the shadow of a function is written with. `ensures` leaves one in a closure that is never called,
//! for rustc to confirm what the macro took on sight.
//!
//! Some questions are negative, such as whether a type lacks `Deref`. They are asked by method resolution:
//! [`Ty`] has a method for the types that do, and dereferences to [`Otherwise`], which answers for the rest.

mod demands;
mod export;
mod lookup;
mod witness;

pub use demands::*;
pub use export::*;
pub use lookup::*;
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

/// The type of a place that may be unaligned.
pub fn pointee<T: ?Sized>(_: *const T) -> Ty<T> {
    ty()
}

/// The type of a call. In a closure, one that diverges does not take the rest of the shadow with it.
pub fn returned<T>(_: impl FnOnce() -> T) -> Ty<T> {
    ty()
}

/// The type of what a `for` binds.
pub fn item<I: IntoIterator>(_: I) -> Ty<I::Item> {
    ty()
}

/// Fails in a constant, unless the target is little-endian.
pub const fn little_endian() {
    assert!(u16::from_ne_bytes([1, 0]) == 1, "this proof holds only on a little-endian target");
}

/// Has the method that would warn of a trait's default method.
pub struct Concrete;

#[allow(missing_docs)]
impl Concrete {
    pub fn default_method(self) {}
}

#[allow(missing_docs)]
impl<T> Ty<T> {
    pub fn frex_unless_sized(self) -> Concrete {
        Concrete
    }
}

/// The type of `int(e)`.
pub struct Exact;

/// The standard macros that `ensures` reads.
pub mod macros {
    pub use core::{assert, assert_eq, assert_ne, debug_assert, debug_assert_eq, debug_assert_ne};
    pub use core::{matches, todo, unimplemented, unreachable};
}

/// The standard derives that a mark reads.
pub mod derives {
    pub use core::cmp::PartialEq;
}

/// Gives the type that stands before `::`, with its arguments left to inference.
pub trait Named {
    #[allow(missing_docs)]
    fn frex_type() -> Ty<Self> {
        ty()
    }
}

impl<T: ?Sized> Named for T {}

/// Stands for a receiver, and is borrowed mutably only if that is.
pub struct Holder<T: ?Sized>(Ty<T>);

impl<T: ?Sized> ops::Deref for Holder<T> {
    type Target = T;

    fn deref(&self) -> &T {
        any()
    }
}

impl<T: ?Sized> ops::DerefMut for Holder<T> {
    fn deref_mut(&mut self) -> &mut T {
        any()
    }
}

/// A model's values.
pub type Values<M> = <M as Carrier>::Value;

/// The type of a model's values.
pub fn values<M: Carrier>() -> Ty<Values<M>> {
    ty()
}

/// Cannot return. Unlike after a `!`, rustc still checks what follows for types alone, with no warning.
pub fn never() -> core::convert::Infallible {
    any()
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

    pub fn is(self, _: Self) {}

    pub fn returns(self, _: impl FnOnce() -> T)
    where
        T: Sized,
    {
    }

    pub fn lent<'a>(self, _: T) -> &'a T
    where
        T: Sized,
    {
        any()
    }

    pub fn lent_mut<'a>(self, _: T) -> &'a mut T
    where
        T: Sized,
    {
        any()
    }

    pub fn holder(self) -> Holder<T> {
        Holder(self)
    }

    pub fn beside<U: ?Sized>(self, _: Ty<U>) -> Ty<Coercion<T, U>> {
        ty()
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

    pub fn frex_unless_sized(&self) {}

    pub fn frex_outline(&self) -> Ty<T> {
        ty()
    }

    pub fn frex_shape(&self) -> Shape<ByValue, T> {
        any()
    }

    pub fn frex_hint<Literal>(&self, literal: Ty<Literal>) -> Ty<Coercion<Literal, Literal>> {
        literal.beside(literal)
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
    pub fn frex_shape(self) -> Shape<ByShared, T> {
        any()
    }

    pub fn frex_referent(self) -> Ty<T> {
        ty()
    }
}

#[allow(missing_docs)]
impl<T: ?Sized> Ty<&mut T> {
    pub fn frex_shape(self) -> Shape<ByUnique, T> {
        any()
    }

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

#[allow(missing_docs)]
impl<T: Sequence + Iterator> Ty<T> {
    pub fn frex_outline(self) -> Ty<core::array::IntoIter<T::Item, 0>> {
        ty()
    }
}

/// A literal takes the type that it is cast to, if it can.
#[allow(missing_docs)]
impl<T: Integer> Ty<T> {
    pub fn frex_hint<Literal>(self, literal: Ty<Literal>) -> Ty<Coercion<T, Literal>> {
        self.beside(literal)
    }
}

macro_rules! hints {
    ($($target:ty => $literal:ty),*) => {$(
        #[allow(missing_docs)]
        impl Ty<$target> {
            pub fn frex_hint<Literal>(self, literal: Ty<Literal>) -> Ty<Coercion<$literal, Literal>> {
                ty().beside(literal)
            }
        }
    )*};
}

hints!(char => u8, f32 => f32);

/// Two types are made one if they can be.
#[allow(missing_docs)]
impl<T: ?Sized> Ty<Coercion<T, T>> {
    pub fn frex_first(self) -> Ty<T> {
        ty()
    }

    pub fn frex_if_same<M>(self) -> Ty<M> {
        ty()
    }
}

#[allow(missing_docs)]
impl<T: ?Sized, U: ?Sized> Otherwise<Coercion<T, U>> {
    pub fn frex_first(&self) -> Ty<T> {
        ty()
    }

    pub fn frex_if_same<M>(&self) -> Ty<u8> {
        ty()
    }

    pub fn frex_coercion(&self) -> Ty<fn(T) -> U> {
        ty()
    }
}

/// The coercions that run no code.
macro_rules! coercions {
    ($([$($generics:tt)*] $from:ty => $to:ty;)*) => {$(
        #[allow(missing_docs)]
        impl<$($generics)*> Ty<Coercion<$from, $to>> {
            pub fn frex_coercion(self) -> Ty<Passed> {
                ty()
            }
        }
    )*};
}

coercions! {
    [T] T => T;
    [T: ?Sized] &mut T => &T;
    [T: ?Sized] &&T => &T;
    [T, const N: usize] &[T; N] => &[T];
    [T, const N: usize] &mut [T; N] => &[T];
    [T, const N: usize] &mut [T; N] => &mut [T];
}

/// Stands for the variable with this number, in a copy of a function that keeps only its names.
pub struct Variable<const NUMBER: usize>;
