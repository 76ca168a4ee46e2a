//! Each of these would be proved if a name were enough.
#![allow(unused_variables)]
use frex::prelude::*;
use num_bigint::BigInt;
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

trait Scales {
    fn mul_add(self, a: BigInt, b: BigInt) -> BigInt;
}

impl Scales for u8 {
    fn mul_add(self, a: BigInt, b: BigInt) -> BigInt {
        self * (a + b)
    }
}

#[ensures(result == 2 * a + b in Ring over BigInt)]
fn of_a_literal(a: BigInt, b: BigInt) -> BigInt {
    2u8.mul_add(a, b)
}

#[derive(Theory)]
enum Pointed {
    #[op(origin())]
    Origin,
    #[op(E)]
    Chosen,
}

#[derive(Clone, PartialEq, Model)]
#[model(Pointed, origin() => Place(0), E => Place(1))]
struct Place(u8);

fn origin() -> Place {
    Place(7)
}

#[ensures(result == origin() in Pointed over Place)]
fn overridden() -> Place {
    origin()
}

#[ensures(result == E in Pointed over Assume<Place>)]
fn hidden_parameter(#[allow(non_snake_case)] E: Place) -> Place {
    Place::E
}

impl Place {
    const E: Place = Place(1);
}

mod multiple_of_a_wider_field {
    use frex::prelude::*;
    struct Counter {
        count: u16,
    }
    #[ensures(result + c.count.wrapping_mul(2) == c.count.wrapping_mul(2) + x in AbelianGroup over u8)]
    fn f(c: &Counter, x: u8) -> u8 {
        x
    }
}

fn main() {}
