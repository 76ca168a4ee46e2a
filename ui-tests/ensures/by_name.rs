// Functions that are passed by name, and are not what the specification needs.
use frex::prelude::*;

#[frex::transparent]
mod marked {
    pub struct Metres(pub i64);

    pub fn square(x: i64) -> i64 {
        x * x
    }
}

mod other {
    pub fn square(x: i64) -> i64 {
        x
    }

    #[allow(non_snake_case)]
    pub fn Metres(_: i64) -> crate::marked::Metres {
        crate::marked::Metres(0)
    }

    pub fn cube(x: i64) -> i64 {
        x * x * x
    }

    pub fn take(x: &mut i64) -> i64 {
        *x
    }
}

#[ensures(result[0] == a[0] in CommutativeRing over i64 using marked)]
fn wrong(a: [i64; 1]) -> [i64; 1] {
    a.map(marked::square)
}

#[ensures(result[0] == a[0] * a[0] in CommutativeRing over i64 using marked)]
fn namesake(a: [i64; 1]) -> [i64; 1] {
    a.map(other::square)
}

#[ensures(result[0].0 == a[0] in CommutativeRing over i64 using marked)]
fn no_constructor(a: [i64; 1]) -> [marked::Metres; 1] {
    a.map(other::Metres)
}

#[ensures(result[0] == a[0] * a[0] * a[0] in CommutativeRing over i64)]
fn unmarked(a: [i64; 1]) -> [i64; 1] {
    a.map(other::cube)
}

#[ensures(result == a[0] + a[1] in CommutativeRing over i64)]
fn standard(a: [i64; 2]) -> i64 {
    a.into_iter().fold(0, core::ops::Add::add)
}

use other as mem;

#[ensures(*a == 0 in CommutativeRing over i64)]
fn other_take(a: &mut i64) -> i64 {
    mem::take(a)
}

fn main() {}
