//! Adding points of `y² = x³ + 7` over a prime field: the projective formulas, against the affine ones that divide.

use frex::prelude::*;
use std::ops::{Add, Div, Mul, Neg, Sub};

const P: u64 = 1_000_003;

#[derive(Clone, Copy, Debug, PartialEq, Model)]
#[model(frex::Field, 0 => Fp(0), 1 => Fp(1))]
struct Fp(u64);

/// The point `(x / z, y / z)`.
#[derive(Clone, Copy, Debug)]
struct Projective {
    x: Fp,
    y: Fp,
    z: Fp,
}

/// The line through two points meets the curve in a third, and their sum is its mirror image. This divides nowhere.
#[ensures({
    let (x1, y1, x2, y2) = (p.x / p.z, p.y / p.z, q.x / q.z, q.y / q.z);
    let slope = (y2 - y1) / (x2 - x1);
    let x3 = slope * slope - x1 - x2;
    result.x / result.z == x3 && result.y / result.z == slope * (x1 - x3) - y1
} in frex::Field over Fp given p.z != 0, q.z != 0, p.x / p.z != q.x / q.z)]
fn add(p: Projective, q: Projective) -> Projective {
    let (x, y, z) = (p.x * q.z, p.y * q.z, p.z * q.z);
    let (u, v) = (q.y * p.z - y, q.x * p.z - x);
    let (vv, vvv) = (v * v, v * v * v);
    let r = vv * x;
    let a = u * u * z - vvv - (r + r);
    Projective { x: v * a, y: u * (r - a) - vvv * y, z: vvv * z }
}

/// The affine formulas stay on the curve.
#[ensures(result.1.pow(2) == result.0.pow(3) + 7 in frex::Field over Fp
    given y1.pow(2) == x1.pow(3) + 7, y2.pow(2) == x2.pow(3) + 7, x1 != x2)]
fn add_affine(x1: Fp, y1: Fp, x2: Fp, y2: Fp) -> (Fp, Fp) {
    let slope = (y2 - y1) / (x2 - x1);
    let x3 = slope * slope - x1 - x2;
    (x3, slope * (x1 - x3) - y1)
}

impl Fp {
    fn pow(self, exponent: u64) -> Self {
        (0..u64::BITS).rev().fold(Fp(1), |x, bit| if exponent >> bit & 1 == 1 { x * x * self } else { x * x })
    }
}

impl Add for Fp {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Fp((self.0 + other.0) % P)
    }
}

impl Neg for Fp {
    type Output = Self;
    fn neg(self) -> Self {
        Fp((P - self.0) % P)
    }
}

impl Sub for Fp {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Fp {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Fp(self.0 * other.0 % P)
    }
}

impl Div for Fp {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        assert_ne!(other, Fp(0));
        self.mul(other.pow(P - 2))
    }
}

fn main() {
    frex::check_laws::<Fp>(&[0, 1, 2, 12_345, P - 1].map(Fp)).unwrap();

    // `P` is 3 modulo 4, so a square root is a power.
    let candidates = (1..).map(|x| (Fp(x), (Fp(x).pow(3) + Fp(7)).pow((P + 1) / 4)));
    let points: Vec<_> = candidates.filter(|&(x, y)| y * y == x.pow(3) + Fp(7)).take(2).collect();
    let [p, q] = [0, 1].map(|i| Projective { x: points[i].0 * Fp(5), y: points[i].1 * Fp(5), z: Fp(5) });

    let (sum, affine) = (add(p, q), add_affine(points[0].0, points[0].1, points[1].0, points[1].1));
    assert_eq!((sum.x / sum.z, sum.y / sum.z), affine);
    println!("{:?} + {:?} = {affine:?}", points[0], points[1]);
}

#[test]
fn runs() {
    main();
}
