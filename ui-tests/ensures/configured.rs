//! This would be proved if the attribute were passed over, though its specification says `b`.
use frex::prelude::*;

#[ensures(result == [#[cfg(any())] a, b][0] in Ring over i64)]
fn first(a: i64, b: i64) -> i64 {
    let _ = b;
    a
}

fn main() {}
