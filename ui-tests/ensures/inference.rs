//! Each of these would be proved if its literals were inferred in another way than rustc's.
#![allow(arithmetic_overflow, unused_assignments)]
use frex::prelude::*;
use std::ops::Mul;

#[ensures(result == a in Ring over i64)]
fn by_a_cast(a: i64) -> i64 {
    let k = 200;
    let _ = [k] as [u8; 1];
    if k + 100 > 255 { a } else { 0 }
}

#[derive(Clone)]
struct Byte<T>(T);

impl Copy for Byte<u8> {}

#[ensures(result == a in Ring over i64)]
fn by_copying(a: i64) -> i64 {
    let k = 200;
    let _ = [Byte(k); 2];
    if k + 100 > 255 { a } else { 0 }
}

trait Gives<T: Default>: Sized {
    fn give(self) -> T {
        T::default()
    }
}

impl Gives<()> for u8 {}
impl Gives<i32> for i32 {}

#[ensures(result == a in Ring over i64)]
fn by_a_statement(a: i64) -> i64 {
    let k = 200;
    if a > 0 { k.give() }
    if k + 100 > 255 { a } else { 0 }
}

struct Odd;

impl Mul<Odd> for i64 {
    type Output = i64;
    fn mul(self, _: Odd) -> i64 {
        7
    }
}

trait Namesakes: Sized {
    fn div_euclid(self, _: i64) -> Odd {
        Odd
    }

    fn abs(self) -> Odd {
        Odd
    }
}

impl Namesakes for i64 {}

#[ensures(result == 0 in Ring over i64)]
fn before_the_arguments(a: i64) -> i64 {
    let mut k = 1;
    0i64 * k.div_euclid({ k = a; 1 })
}

#[ensures(result == 0 in Ring over i64)]
fn before_the_value(a: i64, out: &mut i64) -> i64 {
    let (mut k, mut product) = (1, a);
    *{ product = 0i64 * k.abs(); out } = { k = a; 1 };
    product
}

trait Widens: Sized {
    fn unsigned_abs(self) -> u16 {
        0
    }
}

impl Widens for i8 {}

#[ensures(result == a in Ring over i64)]
fn after_what_is_expected(a: i64) -> i64 {
    let (small, k) = (1, 200);
    let _: (i8, _) = (small, [small.unsigned_abs(), k]);
    if k + 100 > 255 { a } else { 0 }
}

#[derive(Theory)]
#[theory(extends = Ring)]
enum Shifts {
    #[op(a >> b)]
    Right,
}

#[ensures(result == a >> (128 >> 7) in Shifts over u8)]
fn by_a_demand(a: u8) -> u8 {
    let count = (200 + 184) >> 7;
    a >> count
}

mod untyped {
    use frex::prelude::*;

    trait Borrows {
        fn pow(&self, _: u32) -> u32 {
            0
        }

        fn wrapping_add(&mut self, _: u32) -> u32 {
            0
        }
    }

    trait Takes: Sized {
        fn wrapping_mul(self, _: u32) -> u32 {
            0
        }
    }

    impl Borrows for u32 {}
    impl Takes for u32 {}

    #[ensures(result == 8 in frex::Bits)]
    fn shared() -> u32 {
        let two = 2;
        two.pow(3)
    }

    #[ensures(result == 2 + a in CommutativeRing over u32)]
    fn unique(a: u32) -> u32 {
        let mut two = 2;
        two.wrapping_add(a)
    }

    #[ensures(result == 2 * a in CommutativeRing over u32)]
    fn behind_a_reference(a: u32) -> u32 {
        let two = &2;
        two.wrapping_mul(a)
    }
}

fn main() {}
