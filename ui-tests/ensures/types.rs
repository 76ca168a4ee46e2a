//! Each of these is right on sight, and wrong for the types that it has.
use frex::prelude::*;
use std::ops::{Deref, DerefMut, Index, Mul};

#[ensures(result == a + (b + c) in CommutativeRing over i64)]
fn floats(a: f64, b: f64, c: f64) -> f64 {
    (a + b) + c
}

struct Odd;

impl Mul<Odd> for i64 {
    type Output = i64;
    fn mul(self, _: Odd) -> i64 {
        7
    }
}

#[ensures(result == 0 in CommutativeRing over i64)]
fn heterogeneous(odd: Odd) -> i64 {
    0 * odd
}

struct Inner {
    x: i64,
}

struct Outer {
    x: i64,
    inner: Inner,
}

impl Deref for Outer {
    type Target = Inner;
    fn deref(&self) -> &Inner {
        &self.inner
    }
}

struct Alias(Inner);

impl Deref for Alias {
    type Target = Inner;
    fn deref(&self) -> &Inner {
        &self.0
    }
}

impl DerefMut for Alias {
    fn deref_mut(&mut self) -> &mut Inner {
        &mut self.0
    }
}

#[ensures(result == a in CommutativeRing over i64)]
fn two_names(a: i64, inner: Inner) -> i64 {
    let mut alias = Alias(inner);
    alias.x = a;
    alias = Alias(Inner { x: 0 });
    alias.x + a - alias.x
}

#[ensures(result == a in CommutativeRing over i64)]
fn coerced(a: i64) -> i64 {
    let outer = Outer { x: a, inner: Inner { x: 0 } };
    let inner: &Inner = &outer;
    inner.x
}

struct Ticker(std::cell::Cell<usize>);

impl Index<usize> for Ticker {
    type Output = i64;
    fn index(&self, _: usize) -> &i64 {
        &[0, 1][self.0.replace(1)]
    }
}

#[ensures(result == 0 in CommutativeRing over i64)]
fn indexed(ticker: &Ticker) -> i64 {
    ticker[0] - ticker[0]
}

type Hidden<'a> = &'a mut i64;

#[ensures(result == 0 in CommutativeRing over i64)]
fn reborrowed(a: Hidden<'_>) -> i64 {
    *a = 0;
    std::mem::swap(a, &mut 1);
    *a
}

#[ensures(result == 300 * a in CommutativeRing over i64)]
fn wrapped_bound(a: i64) -> i64 {
    let (mut sum, half) = (0, 150u8);
    for _ in 0..half + half {
        sum += a;
    }
    sum
}

#[ensures(result == [a, a] in CommutativeRing over i64)]
fn longer(a: i64) -> [i64; 3] {
    [a, a, 0]
}

#[derive(Clone, PartialEq, Model)]
#[model(CommutativeSemigroup(+), carrier = u8, a + b => a.max(b))]
struct Largest;

#[ensures(result == b + a in CommutativeSemigroup over Largest)]
fn overridden(a: u8, b: u8) -> u8 {
    a + b
}

#[ensures(result == 300 * a in CommutativeRing over num_bigint::BigInt)]
fn in_a_byte(a: num_bigint::BigInt) -> num_bigint::BigInt {
    a * (200u8 + 100)
}

fn main() {}
