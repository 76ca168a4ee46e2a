//! Honest mistakes, each with the one error that leads to its fix.
use frex::prelude::*;
use std::ops::{Add, Index, Shl};

struct Order {
    net: i64,
    tax: i64,
    gross: i64,
}

#[ensures(order.gross == order.net + order.tax in CommutativeRing over i64)]
fn meant_on_return(order: &mut Order, net: i64) {
    order.net = net;
    order.gross = net + order.tax;
}

#[ensures(result == 3 * copy in CommutativeRing over i64)]
fn names_a_local(a: i64) -> i64 {
    let copy = a;
    copy * 3
}

struct Triple<T>([T; 3]);

impl<T> Index<usize> for Triple<T> {
    type Output = T;
    fn index(&self, n: usize) -> &T {
        &self.0[n]
    }
}

#[ensures(result == m[2][2] + m[1][1] + m[0][0] in CommutativeRing over i32)]
fn unmarked_index(m: &Triple<Triple<i32>>) -> i32 {
    m[0][0] + m[1][1] + m[2][2]
}

fn square(a: i64) -> i64 {
    a * a
}

#[ensures(result == (a * a, b * b) in CommutativeRing over i64)]
fn unmarked_function(a: i64, b: i64) -> (i64, i64) {
    (square(a), square(b))
}

#[derive(Theory)]
#[theory(extends = CommutativeRing)]
enum Carryless {
    #[op(a << b)]
    Shift,
    #[axiom(a + a == 0)]
    Even,
}

#[derive(Clone, Copy)]
struct Polynomial(u16);

impl Add for Polynomial {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Polynomial(self.0 ^ other.0)
    }
}

impl Shl<u32> for Polynomial {
    type Output = Self;
    fn shl(self, count: u32) -> Self {
        Polynomial(self.0 << count)
    }
}

/// As values of the model, the counts are equal.
#[ensures(result == p + (p << 1) in Carryless over Assume<Polynomial>)]
fn wrong_count(p: Polynomial) -> Polynomial {
    p + (p << 5)
}

fn main() {}
