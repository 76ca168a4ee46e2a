//! Proofs that look into another crate, which has a name for frex that this one does not.

#![no_std]
#![forbid(unsafe_code, unused)]

use frex::prelude::*;
use geometry::plane::{STEP, Vec2};
use geometry::{Counter, norm};

/// The squared distance from the origin, after a step along the first axis.
#[ensures(result == (x + 6).pow(2) + y * y in CommutativeRing over i64 using norm)]
#[must_use]
pub fn after_a_step(x: i64, y: i64) -> i64 {
    norm(Vec2::new(x, y) + Vec2::new(STEP, 0))
}

/// Counts two more.
#[ensures(counter.0 == old(counter.0) + 2 in CommutativeRing over i64 using geometry::counting)]
pub fn tick_twice(counter: &mut Counter) {
    counter.tick();
    counter.tick();
}

#[test]
fn it_runs() {
    let mut counter = Counter(1);
    tick_twice(&mut counter);
    assert_eq!((after_a_step(-3, 4), counter.0), (25, 3));
}
