//! `r` is subtracted once, not twice.
use frex::prelude::*;
use std::ops::{Add, Div, Mul, Sub};

struct Projective<F> {
    x: F,
    y: F,
    z: F,
}

#[ensures({
    let (x1, y1, x2, y2) = (p.x / p.z, p.y / p.z, q.x / q.z, q.y / q.z);
    let slope = (y2 - y1) / (x2 - x1);
    let x3 = slope * slope - x1 - x2;
    result.x / result.z == x3 && result.y / result.z == slope * (x1 - x3) - y1
} in frex::Field over F given p.z != 0, q.z != 0, p.x / p.z != q.x / q.z)]
fn add<F>(p: Projective<F>, q: Projective<F>) -> Projective<F>
where
    F: Model<frex::Field, Value = F> + frex::Operators + Copy,
    F: Add<Output = F> + Sub<Output = F> + Mul<Output = F> + Div<Output = F>,
{
    let (x, y, z) = (p.x * q.z, p.y * q.z, p.z * q.z);
    let (u, v) = (q.y * p.z - y, q.x * p.z - x);
    let (vv, vvv) = (v * v, v * v * v);
    let r = vv * x;
    let a = u * u * z - vvv - r;
    Projective { x: v * a, y: u * (r - a) - vvv * y, z: vvv * z }
}

fn main() {}
