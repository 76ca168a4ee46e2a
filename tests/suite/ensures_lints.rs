//! The shadow draws no lint.

#![forbid(unused, unsafe_code, unused_results, unused_qualifications, trivial_casts)]
#![deny(clippy::pedantic)]

use core::ops::{Add, MulAssign};
use frex::prelude::*;

#[derive(Debug)]
struct Pair(i64, i64);

#[derive(Clone, Debug)]
struct Named {
    x: i64,
}

#[ensures(result == Pair(a * b + p.x, 3 * a * b) in CommutativeRing over i64)]
#[rustfmt::skip]
#[clippy::msrv = "1.95"]
fn everything(a: i64, b: i64, p: &Named, out: &mut [i64; 2], _unused: u8) -> Pair {
    let mut product = a;
    product.mul_assign(b);
    let mut copy = p.clone();
    copy.x = copy.x.add(product);
    *out = [0; 2];
    for i in 0..3 {
        out[i % 2] += product;
    }
    let Named { x } = Named { x: copy.x };
    if a.abs() > 3 {
        return Pair(x, a.wrapping_mul(3) * b);
    }
    let (first, _) = (-out[0], i64::from(a > b));
    #[allow(clippy::cast_possible_truncation, clippy::cast_sign_loss)]
    let _ = a as u8;
    for _ in (0..2).rev() {}
    Pair(x, out[1] - first)
}

#[test]
fn the_function_still_runs() {
    let Pair(x, y) = everything(2, 3, &Named { x: 1 }, &mut [0; 2], 0);
    assert_eq!((x, y), (7, 18));
}
