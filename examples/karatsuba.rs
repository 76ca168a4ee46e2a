//! Karatsuba's multiplication in a quadratic and a cubic extension of the integers modulo 101.

use core::ops::{Add, Mul, Neg, Sub};
use frex::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, Model)]
#[model(CommutativeRing, 0 => Fp(0), 1 => Fp(1))]
struct Fp(u32);

/// `Fp` with a square root of `BETA`.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Fp2 {
    c0: Fp,
    c1: Fp,
}

const BETA: Fp = Fp(2);

impl Mul for Fp2 {
    type Output = Self;

    /// Three products in place of four, besides that by a constant.
    #[ensures(result == Fp2 {
        c0: self.c0 * other.c0 + BETA * self.c1 * other.c1,
        c1: self.c0 * other.c1 + self.c1 * other.c0,
    } in CommutativeRing over Fp)]
    fn mul(self, other: Self) -> Self {
        let (low, high) = (self.c0 * other.c0, self.c1 * other.c1);
        Fp2 { c0: low + BETA * high, c1: (self.c0 + self.c1) * (other.c0 + other.c1) - low - high }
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
    *a = [v[0] + xi * cross[0], cross[2] + xi * v[2], cross[1] + v[1]];
}

impl Add for Fp {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Fp((self.0 + other.0) % 101)
    }
}

impl Mul for Fp {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Fp(self.0 * other.0 % 101)
    }
}

impl Neg for Fp {
    type Output = Self;
    fn neg(self) -> Self {
        self * Fp(100)
    }
}

impl Sub for Fp {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

fn main() {
    frex::check_laws::<Fp>(&[0, 1, 2, 50, 100].map(Fp)).unwrap();

    let root = Fp2 { c0: Fp(0), c1: Fp(1) };
    assert_eq!(root * root, Fp2 { c0: BETA, c1: Fp(0) });

    let mut product = [1, 2, 3].map(Fp);
    cubic(&mut product, &[4, 5, 6].map(Fp), Fp(2));
    assert_eq!(product, [58, 49, 28].map(Fp));
    println!("{product:?}");
}

#[test]
fn runs() {
    main();
}
