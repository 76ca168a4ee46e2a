//! A strict crate with no allocator, which calls frex by another name.

#![no_std]
#![forbid(unsafe_code, unused)]

use algebra::prelude::*;

frex!((a + b) + (0 + c) == c + (b + a) in CommutativeMonoid);
frex!(x + 1 + 2 == x + 3 in CommutativeMonoid over usize);

#[derive(Theory)]
#[theory(extends = CommutativeRing)]
enum WithSquare {
    #[op(a.square())]
    Square,
    #[axiom(a.square() == a * a)]
    Definition,
}

frex!((-x).square() == x.square() in WithSquare);

#[derive(Theory)]
enum NeverUsedInAGoal {
    #[op(ONE)]
    One,
}

/// The greater of two bytes.
#[derive(Clone, Copy, PartialEq, Model)]
#[model(CommutativeMonoid, const 0 => Max(0), a + b => Max(a.0.max(b.0)))]
#[model(const a + b => if a.0 < b.0 { b } else { a }, const a == b => a.0 == b.0)]
pub struct Max(pub u8);

frex!(const { Max(1) } + x + const { Max(2) } == x + const { Max(2) } in CommutativeMonoid over Max);

/// The difference of two squares, with one multiplication.
#[algebra::ensures(result == a * a - b * b in CommutativeRing over i32)]
#[must_use]
pub fn difference(a: i32, b: i32) -> i32 {
    (a + b) * (a - b)
}

/// The same, left to frex, in a nest of pairs.
#[must_use]
pub fn nested(a: i32, b: i32) -> (i32, (u8, bool)) {
    let value = simplify!(a * a + a * b - b * (a + b) in CommutativeRing over i32);
    algebra::cast!(((value, 1), true), ((i32, u8), bool) == (i32, (u8, bool)))
}

#[test]
fn it_runs() {
    assert_eq!(difference(5, 3), 16);
    assert_eq!(nested(5, 3), (16, (1, true)));
}
