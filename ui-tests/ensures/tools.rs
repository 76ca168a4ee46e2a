//! A module with the name of a tool can hold a macro that rewrites the function, or removes it.
use frex::prelude::*;

mod rustfmt {
    pub use std::prelude::v1::test as skip;
}

use rustfmt as clippy;
use rustfmt as diagnostic;

#[ensures(result == a in Ring over i64)]
#[rustfmt::skip]
fn in_a_module(a: i64) -> i64 {
    a + 1
}

#[ensures(result == a in Ring over i64)]
#[clippy::skip]
fn through_an_alias(a: i64) -> i64 {
    a + 1
}

#[ensures(result == a in Ring over i64)]
#[diagnostic::skip]
fn not_for_functions(a: i64) -> i64 {
    a + 1
}

fn main() {}
