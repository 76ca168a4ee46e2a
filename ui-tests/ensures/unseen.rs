//! Each of these would be proved if what Rust does without a word were left out.
#![allow(unreachable_code, unused_assignments, arithmetic_overflow)]
use frex::prelude::*;
use std::ops::{Deref, DerefMut};

#[ensures(result == a in Monoid over i64)]
fn right_side_first(mut a: i64, r: &mut i64) -> i64 {
    *{ if true { return a; } r } += { a = 5; 1 };
    a
}

struct Counted {
    calls: i64,
    function: Box<dyn FnMut(u8)>,
}

impl Deref for Counted {
    type Target = dyn FnMut(u8);
    fn deref(&self) -> &Self::Target {
        &*self.function
    }
}

impl DerefMut for Counted {
    fn deref_mut(&mut self) -> &mut Self::Target {
        self.calls += 1;
        &mut *self.function
    }
}

#[ensures(result == 0 in Ring over i64)]
fn called(mut f: Counted) -> i64 {
    let Counted { calls: before, .. } = f;
    f(0);
    let Counted { calls: after, .. } = f;
    after - before
}

#[ensures(result == 0 in Ring over i64)]
fn half_called(mut f: Counted, early: bool) -> i64 {
    f(if early { return 0 } else { 1 });
    0
}

#[ensures(result == a in Ring over i64)]
fn typed_by_dead_code(a: i64) -> i64 {
    let k = 200;
    if k + 100 > 255 {
        return a;
    }
    let _: u8 = { return 0; k };
    a
}

fn main() {}
