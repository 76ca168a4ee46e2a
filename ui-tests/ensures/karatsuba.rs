//! A forgotten product, and two that have changed places.
use frex::prelude::*;

use std::ops::Mul;

type Fp = std::num::Wrapping<u32>;

/// `Fp` with a square root of `BETA`.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Fp2 {
    c0: Fp,
    c1: Fp,
}

const BETA: Fp = std::num::Wrapping(2);

impl Mul for Fp2 {
    type Output = Self;

    /// Three products in place of four, besides that by a constant.
    #[ensures(result == Fp2 {
        c0: self.c0 * other.c0 + BETA * self.c1 * other.c1,
        c1: self.c0 * other.c1 + self.c1 * other.c0,
    } in CommutativeRing over Fp)]
    fn mul(self, other: Self) -> Self {
        let (low, high) = (self.c0 * other.c0, self.c1 * other.c1);
        Fp2 { c0: low + BETA * high, c1: (self.c0 + self.c1) * (other.c0 + other.c1) - low }
    }
}

/// Multiplies polynomials in a cube root of `xi`, with six products in place of nine.
#[ensures(*a == [
    a[0] * b[0] + xi * (a[1] * b[2] + a[2] * b[1]),
    a[0] * b[1] + a[1] * b[0] + xi * a[2] * b[2],
    a[0] * b[2] + a[1] * b[1] + a[2] * b[0],
] in CommutativeRing over Fp)]
fn cubic(a: &mut [Fp; 3], b: &[Fp; 3], xi: Fp) {
    let v = [a[0] * b[0], a[1] * b[1], a[2] * b[2]];
    let mut cross = v;
    for i in 0..3 {
        let (j, k) = ((i + 1) % 3, (i + 2) % 3);
        cross[k] = (a[i] + a[j]) * (b[i] + b[j]) - v[i] - v[j];
    }
    *a = [v[0] + xi * cross[0], cross[1] + xi * v[2], cross[2] + v[1]];
}

fn main() {}
