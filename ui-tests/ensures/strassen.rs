//! The factors of `m2` have changed places, which matters for blocks.
use frex::prelude::*;

use std::ops::{Add, Mul, Sub};

type Matrix<T> = [[T; 2]; 2];

#[ensures(result == [
    [a[0][0] * b[0][0] + a[0][1] * b[1][0], a[0][0] * b[0][1] + a[0][1] * b[1][1]],
    [a[1][0] * b[0][0] + a[1][1] * b[1][0], a[1][0] * b[0][1] + a[1][1] * b[1][1]],
] in Ring over T)]
fn strassen<T>(a: Matrix<T>, b: Matrix<T>) -> Matrix<T>
where
    T: Model<Ring, Value = T> + frex::Operators + Copy,
    T: Add<Output = T> + Sub<Output = T> + Mul<Output = T>,
{
    let ([[a11, a12], [a21, a22]], [[b11, b12], [b21, b22]]) = (a, b);
    let m1 = (a11 + a22) * (b11 + b22);
    let m2 = b11 * (a21 + a22);
    let m3 = a11 * (b12 - b22);
    let m4 = a22 * (b21 - b11);
    let m5 = (a11 + a12) * b22;
    let m6 = (a21 - a11) * (b11 + b12);
    let m7 = (a12 - a22) * (b21 + b22);
    [[m1 + m4 - m5 + m7, m3 + m5], [m2 + m4, m1 - m2 + m3 + m6]]
}

fn main() {}
