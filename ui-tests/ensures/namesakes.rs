//! Each of these would be proved if a name were enough.
#![allow(unused_variables)]
use frex::prelude::*;
use std::num::Wrapping;

macro_rules! two_parameters {
    ($x:ident) => {
        #[ensures(result == x in CommutativeRing over i64)]
        fn copies_nothing($x: &mut i64, x: i64) {}
    };
}

two_parameters!(x);

trait Counterfeit: Sized {
    fn add(self, _: Self) -> Self {
        self
    }

    fn sub(&self, other: Self) -> Self {
        other
    }
}

impl<T> Counterfeit for T {}

#[ensures(result == a + b in CommutativeRing over i64)]
fn for_every_type(a: i64, b: i64) -> i64 {
    a.add(b)
}

#[ensures(result == a - b in CommutativeRing over i64)]
fn for_every_reference(a: i64, b: i64) -> i64 {
    a.sub(b)
}

trait Wraps: Sized {
    fn wrapping_mul(self, _: Self) -> Self {
        self
    }
}

impl Wraps for Wrapping<u8> {}

#[ensures(result == a * b in CommutativeRing over Wrapping<u8>)]
fn two_references_down(a: &&Wrapping<u8>, b: Wrapping<u8>) -> Wrapping<u8> {
    a.wrapping_mul(b)
}

#[ensures(result == a in CommutativeRing over i64)]
fn no_arguments(mut a: i64) -> i64 {
    a::<> += 1;
    a
}

struct Number<const N: i64>;

impl<const N: i64> Number<N> {
    const VALUE: i64 = N;
}

macro_rules! two_constants {
    ($x:ident) => {
        #[ensures(result == Number::<{ let (x, $x) = (1, 2); x }>::VALUE in Monoid over i64)]
        fn second() -> i64 {
            Number::<{ let (x, $x) = (1, 2); $x }>::VALUE
        }
    };
}

two_constants!(x);

fn main() {}
