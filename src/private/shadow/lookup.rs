//! The steps at which Rust looks for a method before the one where a marked or standard method is found.

#![allow(missing_docs)]

use super::{Coercion, Integer, Otherwise, Passed, Ty, Witness, any, ty};
use core::marker::PhantomData;
use core::ops::Deref;

/// How a method takes its receiver, or how a call gives it.
pub struct ByValue;
pub struct ByShared;
pub struct ByUnique;

/// The method is a slice's, and the receiver is an array or a slice.
pub struct ByUnsizing;
pub type ByUnsizingMut = ByUnsizing;
pub struct OnSlice;

/// No such method is known.
pub struct Unknown;

/// The type has a transparent inherent method, whose name has this fingerprint.
pub trait Method<const NAME: u128> {
    type Receiver;
}

/// The type has standard methods that take their receivers so.
pub trait Standard<Receiver> {
    type Steps;
}

macro_rules! standard {
    ($($receiver:ident => $steps:ident: $([$($generics:tt)*] $type:ty),*;)*) => {
        $($(impl<$($generics)*> Standard<$receiver> for $type { type Steps = $steps; })*)*
    };
}

standard! {
    ByValue => ByValue: [] u8, [] u16, [] u32, [] u64, [] u128, [] usize, [] i8, [] i16, [] i32, [] i64, [] i128, [] isize;
    ByValue => ByValue: [] bool, [] f32, [] f64, [T] Option<T>, [T, E] Result<T, E>, [T, const N: usize] [T; N];
    ByShared => ByShared: [T] Option<T>, [T, E] Result<T, E>, [T] core::ops::Range<T>, [T] core::ops::RangeInclusive<T>;
    ByShared => ByUnsizing: [T, const N: usize] [T; N];
    ByUnique => ByUnsizing: [T, const N: usize] [T; N];
    ByShared => OnSlice: [T] [T];
    ByUnique => OnSlice: [T] [T];
}

#[cfg(feature = "std")]
standard! {
    ByShared => ByUnsizing: [T] std::vec::Vec<T>;
    ByUnique => ByUnsizing: [T] std::vec::Vec<T>;
}

/// A receiver: a `T`, given so.
pub struct Shape<Given, T: ?Sized>(PhantomData<(Given, Ty<T>)>);

/// A receiver and a name. It is looked up among marked methods, then standard ones, and else is unknown.
pub struct Call<const NAME: u128, Usual, Given, T: ?Sized>(PhantomData<(Usual, Shape<Given, T>)>);
pub struct Unmarked<Usual, Given, T: ?Sized>(PhantomData<(Usual, Shape<Given, T>)>);
pub struct Unusual<Given, T: ?Sized>(Shape<Given, T>);

/// A method that takes its receiver so, with the steps before it and the type at its own, unless that is `()`.
pub struct Found<Receiver, Steps, Last, Given, T: ?Sized>(
    PhantomData<(Receiver, Steps, Last, Shape<Given, T>)>,
);

impl<Given, T: ?Sized> Shape<Given, T> {
    pub fn receiving<Receiver>(self) -> Found<Receiver, Receiver, Unknown, Given, T> {
        any()
    }

    pub fn named<const NAME: u128, Usual>(self) -> Call<NAME, Usual, Given, T> {
        any()
    }
}

impl<const NAME: u128, Usual, Given, T: Method<NAME>> Call<NAME, Usual, Given, T> {
    pub fn frex_lookup(self) -> Found<T::Receiver, T::Receiver, T::Receiver, Given, T> {
        any()
    }
}

impl<Usual, Given, T: ?Sized + Standard<Usual>> Unmarked<Usual, Given, T> {
    pub fn frex_lookup(&self) -> Found<Usual, T::Steps, Unknown, Given, T> {
        any()
    }
}

impl<Given, T: ?Sized> Unusual<Given, T> {
    pub fn frex_lookup(&self) -> Found<Unknown, Unknown, Unknown, Given, T> {
        any()
    }
}

impl<const NAME: u128, Usual, Given, T: ?Sized> Deref for Call<NAME, Usual, Given, T> {
    type Target = Unmarked<Usual, Given, T>;

    fn deref(&self) -> &Self::Target {
        any()
    }
}

impl<Usual, Given, T: ?Sized> Deref for Unmarked<Usual, Given, T> {
    type Target = Unusual<Given, T>;

    fn deref(&self) -> &Self::Target {
        any()
    }
}

/// Five types, filled up with a decoy `D` that has the method itself.
pub trait Earlier<'a, Given, T: ?Sized + 'a, D> {
    type Steps;
}

pub trait Own<'a, T: ?Sized + 'a, D> {
    type Step: ?Sized;
}

macro_rules! earlier {
    ($($receiver:ty, $given:ty: $a:ty, $b:ty, $c:ty, $d:ty, $e:ty;)*) => {$(
        impl<'a, T: ?Sized + 'a, D> Earlier<'a, $given, T, D> for $receiver {
            type Steps = (Ty<$a>, Ty<$b>, Ty<$c>, Ty<$d>, Ty<$e>);
        }
    )*};
}

earlier! {
    ByValue, ByValue: D, D, D, D, D;
    ByValue, ByShared: &'a T, &'a &'a T, &'a mut &'a T, D, D;
    ByValue, ByUnique: &'a mut T, &'a &'a mut T, &'a mut &'a mut T, D, D;
    ByShared, ByValue: T, D, D, D, D;
    ByShared, ByShared: D, D, D, D, D;
    ByShared, ByUnique: &'a mut T, &'a &'a mut T, &'a mut &'a mut T, T, D;
    ByUnique, ByValue: T, &'a T, D, D, D;
    ByUnique, ByShared: D, D, D, D, D;
    ByUnique, ByUnique: D, D, D, D, D;
    ByUnsizing, ByValue: T, &'a T, &'a mut T, D, D;
    ByUnsizing, ByShared: &'a T, &'a &'a T, &'a mut &'a T, T, &'a mut T;
    ByUnsizing, ByUnique: &'a mut T, &'a &'a mut T, &'a mut &'a mut T, T, &'a T;
    OnSlice, ByValue: &'a T, D, D, D, D;
    OnSlice, ByShared: D, D, D, D, D;
    OnSlice, ByUnique: &'a mut T, &'a &'a mut T, &'a mut &'a mut T, D, D;
    Unknown, ByValue: D, D, D, D, D;
    Unknown, ByShared: D, D, D, D, D;
    Unknown, ByUnique: D, D, D, D, D;
}

macro_rules! own {
    ($($receiver:ty: $step:ty;)*) => {$(impl<'a, T: ?Sized + 'a, D> Own<'a, T, D> for $receiver { type Step = $step; })*};
}

own! { ByValue: T; ByShared: &'a T; ByUnique: &'a mut T; Unknown: D; }

impl<Receiver, Steps, Last, Given, T: ?Sized> Found<Receiver, Steps, Last, Given, T> {
    pub fn steps<'a, D, E>(&self, _: Ty<D>, _: Ty<E>) -> (Steps::Steps, Ty<Last::Step>)
    where
        T: 'a,
        Steps: Earlier<'a, Given, T, D>,
        Last: Own<'a, T, E>,
    {
        any()
    }

    pub fn answer(&self) -> Ty<Receiver> {
        ty()
    }
}

/// What a lookup finds if something else is found first.
type Hidden = Found<Unknown, Unknown, Unknown, ByValue, ()>;

/// A step is the receiver itself.
impl<T: ?Sized> Ty<Coercion<T, T>> {
    pub fn frex_unless_same<F>(self, _: F) -> Hidden {
        any()
    }
}

/// A standard trait, whether it is in scope, and the type of the right operand.
pub struct Operator<Trait, Scope, Operand>(PhantomData<(Trait, Scope, Operand)>);

pub fn operator<Trait, Scope, A>(_: Trait, _: Ty<Scope>, _: Ty<A>) -> Ty<Operator<Trait, Scope, A>> {
    ty()
}

pub trait Operates<Trait, Operand> {}

/// A step has the method of a standard trait that is in scope.
impl<S: Operates<Trait, A>, Trait, A> Ty<Coercion<S, Operator<Trait, Witness, A>>> {
    pub fn frex_unless_operator<F>(self, _: F) -> Hidden {
        any()
    }
}

macro_rules! operators {
    ($($trait:ident $(<$operand:ident>)?),*) => {
        /// A name for each standard trait.
        pub mod operators {
            $(pub struct $trait;)*
        }

        $(impl<S: core::ops::$trait $(<$operand>)?, A> Operates<operators::$trait, A> for S {})*
    };
}

operators!(Add<A>, Sub<A>, Mul<A>, Div<A>, Rem<A>, BitAnd<A>, BitOr<A>, BitXor<A>, Shl<A>, Shr<A>, Neg, Not);

impl<T: ?Sized + Integer> Ty<T> {
    pub fn frex_if_integer<Literal, Other>(self, literal: Ty<Literal>, _: Ty<Other>) -> Ty<Literal> {
        literal
    }
}

pub trait Float {}
impl Float for f32 {}
impl Float for f64 {}

impl<T: ?Sized + Float> Ty<T> {
    pub fn frex_if_float<Literal>(self, literal: Ty<Literal>) -> Ty<Literal> {
        literal
    }
}

impl<T, const N: usize> Ty<[T; N]> {
    pub fn frex_slice<'a, D>(self, _: Ty<D>) -> Ty<&'a [T]> {
        ty()
    }
}

#[cfg(feature = "std")]
impl<T> Ty<std::vec::Vec<T>> {
    pub fn frex_slice<'a, D>(self, _: Ty<D>) -> Ty<&'a [T]> {
        ty()
    }
}

impl<T: ?Sized + Iterator> Ty<T> {
    pub fn frex_unless_iterator<F>(self, _: F) -> Hidden {
        any()
    }
}

impl<T: ?Sized> Otherwise<T> {
    pub fn frex_unless_iterator<F>(&self, found: F) -> F {
        found
    }

    pub fn frex_unless_same<F>(&self, found: F) -> F {
        found
    }

    pub fn frex_unless_operator<F>(&self, found: F) -> F {
        found
    }

    pub fn frex_if_integer<Literal, Other>(&self, _: Ty<Literal>, other: Ty<Other>) -> Ty<Other> {
        other
    }

    pub fn frex_if_float<Literal>(&self, _: Ty<Literal>) -> Ty<Unknown> {
        ty()
    }

    pub fn frex_slice<D>(&self, decoy: Ty<D>) -> Ty<D> {
        decoy
    }
}

impl Passed {
    pub fn frex_then<Answer>(self, answer: Ty<Answer>) -> Ty<Answer> {
        answer
    }
}

/// What any other result says.
pub trait Failed: Sized {
    fn frex_then<Answer>(self, _: Ty<Answer>) -> Ty<Unknown> {
        ty()
    }
}

impl<T> Failed for T {}
