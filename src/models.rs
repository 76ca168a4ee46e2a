//! The standard types as models. Each claim is derived for a stand-in, which the type then adopts.

use crate::__private::{Held, Law, Native, Operations};
use crate::theories::*;
use crate::{Carrier, Model, Operators};
use core::marker::PhantomData;
use core::num::Wrapping;

/// Gives a type the laws and operations of a stand-in, through conversions to its values and back.
///
/// The stand-in's definitions must be what the type's own operators do, overflow aside.
macro_rules! adopt {
    ([$($generics:tt)*] $type:ty as $stand_in:ty, $to:expr, $from:expr $(, $more:item)?) => {
        impl<$($generics)*> Carrier for $type {
            type Value = Self;

            #[inline]
            fn __compute<const ID: u128, const N: usize>(args: [Held<'_, Self>; N]) -> Self {
                $from(<$stand_in>::__compute::<ID, N>(args.map(|arg| Held::Owned($to(arg.own())))))
            }
        }

        impl<const ID: u128, $($generics)*> Law<ID> for $type where $stand_in: Law<ID> {}

        impl<const ID: u128, $($generics)*> Native<ID> for $type {}

        impl<$($generics)*> Operators for $type {}

        impl<$($generics)*> Operations for $type {
            const CLAIMS: &'static str = <$stand_in>::CLAIMS;

            fn apply(notation: &str, in_const: bool, arg: &dyn Fn(usize) -> Self) -> Option<Self> {
                <$stand_in>::apply(notation, in_const, &|place| $to(arg(place))).map($from)
            }

            fn equivalent(in_const: bool, arg: &dyn Fn(usize) -> Self) -> bool {
                <$stand_in>::equivalent(in_const, &|place| $to(arg(place)))
            }

            $($more)?
        }
    };
    ($type:ty as $stand_in:ty) => {
        adopt!([] $type as $stand_in, core::convert::identity, core::convert::identity);
    };
}

/// Integers modulo 2ⁿ, their bits, and their order.
#[derive(Model)]
#[model(CommutativeRing, BooleanAlgebra, Semilattice(min), Semilattice(max))]
#[model(carrier = Wrapping<T>, bound(T: Default + From<bool>, Wrapping<T>: Ord))]
#[model(0 => Wrapping::default(), 1 => Wrapping(T::from(true)))]
#[model(false => Wrapping::default(), true => !Wrapping::<T>::default())]
pub struct Words<T>(PhantomData<T>);

macro_rules! words {
    ($($type:ty)*) => {$(
        adopt!([] $type as Words<$type>, Wrapping, |word: Wrapping<$type>| word.0);
        adopt!(Wrapping<$type> as Words<$type>);
    )*};
}

words!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

#[derive(Model)]
#[model(BooleanAlgebra, Semilattice(min), Semilattice(max), carrier = bool, false => false, true => true)]
pub struct Truth;

adopt!(bool as Truth);

#[cfg(feature = "std")]
mod sequences {
    use super::*;
    use std::{string::String, vec::Vec};

    #[derive(Model)]
    #[model(InvolutiveMonoid(+, rev), carrier = String)]
    #[model(0 => String::new(), a + b => a + &b, a.rev() => a.chars().rev().collect())]
    pub struct Strings;

    adopt!([] String as Strings, core::convert::identity, core::convert::identity, fn text(text: &str) -> Option<Self> { Some(text.into()) });

    #[derive(Model)]
    #[model(InvolutiveMonoid(+, rev), carrier = Vec<T>)]
    #[model(0 => Vec::new(), a + b => a.into_iter().chain(b).collect(), a.rev() => a.into_iter().rev().collect())]
    pub struct Lists<T>(PhantomData<T>);

    adopt!([T: Clone + PartialEq] Vec<T> as Lists<T>, core::convert::identity, core::convert::identity);
}

#[cfg(feature = "num-bigint")]
mod big {
    use super::*;
    use num_bigint::{BigInt, BigUint};

    #[derive(Model)]
    #[model(CommutativeRing, BooleanAlgebra, Semilattice(min), Semilattice(max), carrier = BigInt)]
    #[model(0 => BigInt::ZERO, 1 => BigInt::from(1), false => BigInt::ZERO, true => BigInt::from(-1))]
    pub struct Integers;

    adopt!(BigInt as Integers);

    #[derive(Model)]
    #[model(CommutativeSemiring, Semilattice(&), Semilattice(|), Semilattice(min), Semilattice(max))]
    #[model(carrier = BigUint, 0 => BigUint::ZERO, 1 => BigUint::from(1u8))]
    pub struct Naturals;

    adopt!(BigUint as Naturals);
}
