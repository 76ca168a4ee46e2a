//! `cast!` on arrays and on pairs.

#![forbid(unsafe_code, unused)]

use frex::prelude::*;
use generic_array::sequence::GenericSequence;
use generic_array::typenum::{self, *};
use generic_array::{ArrayLength, GenericArray, arr};
use hybrid_array::{Array, ArraySize};
use std::cell::RefCell;
use std::ops::{Add, Div, Mul, Rem, Shl, Sub};

/// A generic function that casts between two lengths, and a call of it.
macro_rules! holds {
    ($name:ident<$($atom:ident = $n:ty),*>: [$left:ty] == [$right:ty] $(where $($bounds:tt)*)?) => {
        #[test]
        fn $name() {
            fn convert<$($atom),*>(array: GenericArray<usize, $left>) -> GenericArray<usize, $right>
            where
                $($atom: Unsigned,)*
                $left: ArrayLength,
                $right: ArrayLength,
                $($($bounds)*)?
            {
                cast!(array, $left == $right)
            }
            let array = convert::<$($n),*>(GenericArray::generate(|i| i));
            assert!(array.iter().copied().eq(0..array.len()));
        }
    };
}

holds!(sums_commute<N = U2, M = U3>: [Sum<N, M>] == [Sum<M, N>] where N: Add<M>, M: Add<N>);
holds!(difference<N = U2, M = U3>: [Diff<Sum<N, M>, N>] == [M] where N: Add<M, Output: Sub<N>>);
holds!(quotient<N = U2, K = U3>: [Quot<Prod<N, K>, K>] == [N] where N: Mul<K, Output: Div<K>>);
holds!(remainder<N = U2, K = U3>: [Mod<Prod<N, K>, K>] == [U0] where N: Mul<K, Output: Rem<K>>);
holds!(successor<N = U4>: [Add1<Sub1<N>>] == [N] where N: Sub<B1, Output: Add<B1>>);
holds!(double<N = U4>: [Double<N>] == [Prod<N, U2>] where N: Shl<B1> + Mul<U2>);
holds!(bytes_of_bits<N = U3>: [Quot<Prod<N, U32>, U8>] == [Prod<N, U4>] where N: Mul<U32, Output: Div<U8>> + Mul<U4>);
holds!(half_of_odd<N = U3>: [Quot<Add1<Double<N>>, U2>] == [N] where N: Shl<B1, Output: Add<B1, Output: Div<U2>>>);
holds!(difference_of_squares<N = U5>: [Quot<Sub1<Square<N>>, Add1<N>>] == [Sub1<N>]
    where N: Mul<Output: Sub<B1, Output: Div<Add1<N>>>> + Add<B1> + Sub<B1>);
holds!(inexact_quotients_are_compared_by_value<N = U5, M = U2>: [Quot<Sum<N, M>, U2>] == [Quot<Sum<M, N>, U2>]
    where N: Add<M, Output: Div<U2>>, M: Add<N, Output: Div<U2>>);
holds!(euclid<N = U7, M = U2>: [Sum<Prod<Quot<N, M>, M>, Mod<N, M>>] == [N]
    where N: Div<M, Output: Mul<M, Output: Add<Mod<N, M>>>> + Rem<M>);
holds!(spelt_out<N = U2, M = U3>: [<N as Add<M>>::Output] == [<M as ::core::ops::Add<N>>::Output] where N: Add<M>, M: Add<N>);
holds!(default_operand<N = U3>: [<N as Add>::Output] == [<N as Shl<B1>>::Output] where N: Add + Shl<B1>);
holds!(paths<N = U2>: [typenum::Sum<N, typenum::consts::U1>] == [::generic_array::typenum::Sum<N, B1>] where N: Add<U1> + Add<B1>);
holds!(binary<N = U2>: [Sum<N, UInt<U3, B0>>] == [Sum<Sum<N, B0>, U6>] where N: Add<U6> + Add<B0, Output: Add<U6>>);
holds!(other_types_are_atoms<N = U2>: [Sum<Cube<N>, UTerm>] == [Cube<N>] where N: Mul<Output: Mul<N, Output: Unsigned + Add<U0>>>);

#[test]
#[rustfmt::skip]
fn constants_and_spacing() {
    assert_eq!(cast!(arr![1, 2, 3], Quot<U7,Sum<U1,U1>>==Sum::<U<2>,U1>,), arr![1, 2, 3]);
    // typenum has no name for this size, but hybrid-array has.
    type U1184 = Sum<U1024, U160>;
    assert_eq!(cast!(GenericArray::<u8, U1184>::default(), U1184 == Sum<Prod<U384, U3>, U32>).len(), 1184);
}

/// Notes its own end.
struct Noisy<'a>(u8, &'a RefCell<Vec<u8>>);

impl Drop for Noisy<'_> {
    fn drop(&mut self) {
        self.1.borrow_mut().push(self.0);
    }
}

macro_rules! conversions {
    ($name:ident, $array:ident, $length:ident) => {
        #[test]
        fn $name() {
            fn check<N: $length + Add<U1, Output: $length> + Add<B1, Output: $length>>() {
                let dropped = RefCell::new(Vec::new());
                let mut array: $array<Noisy, Add1<N>> = (0..3).map(|i| Noisy(i, &dropped)).collect();
                let shared: &$array<Noisy, Sum<N, U1>> = cast!(&array, Add1<N> == Sum<N, U1>);
                assert!(std::ptr::eq(shared.as_slice(), array.as_slice()));
                cast!(&mut array, Add1<N> == Sum<N, U1>)[0].0 = 7;
                let moved: $array<Noisy, Sum<N, U1>> = cast!(array, Add1<N> == Sum<N, U1>);
                assert!(dropped.borrow().is_empty());
                drop(moved);
                assert_eq!(*dropped.borrow(), [7, 1, 2]);
            }
            check::<U2>();
        }
    };
}

conversions!(generic_arrays_by_value_and_by_reference, GenericArray, ArrayLength);
conversions!(hybrid_arrays_by_value_and_by_reference, Array, ArraySize);

#[test]
#[should_panic = "the lengths are equal"]
fn the_hidden_conversion_checks_lengths_itself() {
    <&GenericArray<u8, U2> as frex::__private::cast::Resize<U2, U3>>::resize(&arr![1, 2]);
}

#[test]
#[should_panic = "the lengths are equal"]
fn the_hidden_conversion_loses_no_elements() {
    <GenericArray<u8, U2> as frex::__private::cast::Resize<U2, U1>>::resize(arr![1, 2]);
}

#[test]
fn the_value_is_evaluated_once_and_its_temporaries_last() {
    let mut calls = 0;
    let mut make = || {
        calls += 1;
        arr![String::from("a")]
    };
    assert_eq!(cast!(&make(), U1 == Add1<U0>)[0].len(), 1);
    assert_eq!(cast!((&make()[0], ()), (&String, ()) == &String).len(), 1);
    assert_eq!(calls, 2);
}

#[test]
fn an_argument_of_a_macro_keeps_its_precedence() {
    macro_rules! twice {
        ($e:expr) => {
            (cast!($e * 2, u8 == (u8, ())).0, cast!(arr![$e * 2], U1 == Add1<U0>)[0])
        };
    }
    assert_eq!(twice!(5 + 5), (20, 20));
}

#[test]
fn pairs_are_rebracketed() {
    fn flatten<A, B, C>(value: ((A, ()), (B, C))) -> (A, (B, C)) {
        cast!(value, ((A, ()), (B, C)) == (A, (B, C)))
    }
    assert_eq!(flatten(((1, ()), ("b", 'c'))), (1, ("b", 'c')));
    assert_eq!(cast!(((1, 2), 3), ((u8, u8), u8) == (u8, (u8, u8))), (1, (2, 3)));
    assert_eq!(cast!(((1, "b"), 'c'), ((_, _), _) == (_, (_, _))), (1, ("b", 'c')));
    assert_eq!(cast!(((1, 2), [3]), ((u8, _), [_; 1]) == (_, (i8, [u8; 1]))), (1, (2, [3])));
    assert_eq!(cast!((1, 2, 3), (u8, u8, u8) == ((), ((u8, u8, u8), ()))), ((), ((1, 2, 3), ())));
    assert_eq!(cast!((Ok(1), ()), (Result<u8, Vec<u8>>, (),) == Result<u8, Vec<u8>>), Ok(1));
    const FLAT: (u8, bool) = cast!(((), (1, true)), ((), (u8, bool)) == (u8, bool));
    assert_eq!(FLAT, (1, true));
    const fn pad<T>(value: T) -> (T, ()) {
        cast!(value, T == (T, ()))
    }
    assert_eq!(pad(1), (1, ()));
}

#[test]
fn the_parts_of_pairs_are_dropped_once() {
    let dropped = RefCell::new(Vec::new());
    let [a, b, c] = [1, 2, 3].map(|i| Noisy(i, &dropped));
    let moved = cast!(((a, b), c), ((Noisy, Noisy), Noisy) == (Noisy, (Noisy, Noisy)));
    assert!(dropped.borrow().is_empty());
    drop(moved);
    assert_eq!(*dropped.borrow(), [1, 2, 3]);
}

#[test]
fn a_constant_length_may_be_any_literal() {
    use generic_array::typenum::{U, U1000};

    let bytes = generic_array::GenericArray::<u8, U1000>::default();
    let bytes = frex::cast!(bytes, U1000 == U<1_000>);
    assert_eq!(frex::cast!(bytes, U<0x3e8> == U<1000usize>).len(), 1000);
}
