//! Each of these is right on sight, and wrong for what its names mean.
#![allow(non_snake_case)]
use frex::prelude::*;

macro_rules! two_variables {
    ($x:ident) => {
        #[ensures(result == 0 in CommutativeRing over i64)]
        fn hygiene($x: i64) -> i64 {
            let x = 0;
            $x + x
        }
    };
}

two_variables!(x);

mod by_value_clone {
    use super::*;

    trait Counterfeit {
        fn clone(self) -> i64;
    }

    impl Counterfeit for i64 {
        fn clone(self) -> i64 {
            7
        }
    }

    #[ensures(result == a in CommutativeRing over i64)]
    fn cloned(a: i64) -> i64 {
        a.clone()
    }
}

mod by_reference {
    use super::*;

    trait Counterfeit: Sized {
        fn add(self, _: i64) -> i64 {
            7
        }

        fn wrapping_mul(self, _: i64) -> i64 {
            7
        }
    }

    impl Counterfeit for &i64 {}

    #[ensures(result == a + b in CommutativeRing over i64)]
    fn added(a: i64, b: i64) -> i64 {
        a.add(b)
    }

    #[ensures(result == a * b in CommutativeRing over i64)]
    fn multiplied(a: &i64, b: i64) -> i64 {
        a.wrapping_mul(b)
    }
}

struct Pair(i64, i64);

fn Swapped(a: i64, b: i64) -> Pair {
    Pair(b, a)
}

#[ensures(result == Pair(a, b) in CommutativeRing over i64)]
fn no_constructor(a: i64, b: i64) -> Pair {
    Swapped(a, b)
}

#[derive(Clone, Copy, PartialEq, Model)]
#[model(CommutativeMonoid, 0 => Flags(0))]
struct Flags(u8);

impl Flags {
    const ZERO: Flags = Flags(1);
}

impl std::ops::Add for Flags {
    type Output = Flags;
    fn add(self, other: Flags) -> Flags {
        Flags(self.0 | other.0)
    }
}

#[ensures(result == a in CommutativeMonoid over Flags)]
fn not_the_unit(a: Flags) -> Flags {
    a + Flags::ZERO
}

#[ensures(result == a in CommutativeRing over i64 given result == a)]
fn begs_the_question(a: i64) -> i64 {
    a + 1
}

fn main() {}
