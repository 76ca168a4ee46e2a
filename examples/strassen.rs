//! Strassen's seven products. The proof is in `Ring`, so the entries may be matrices in their turn.

use core::ops::{Add, Mul, Sub};
use frex::prelude::*;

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
    let m2 = (a21 + a22) * b11;
    let m3 = a11 * (b12 - b22);
    let m4 = a22 * (b21 - b11);
    let m5 = (a11 + a12) * b22;
    let m6 = (a21 - a11) * (b11 + b12);
    let m7 = (a12 - a22) * (b21 + b22);
    [[m1 + m4 - m5 + m7, m3 + m5], [m2 + m4, m1 - m2 + m3 + m6]]
}

fn main() {
    let product = strassen([[1, 2], [3, 4]], [[5, 6], [7, 8]]);
    assert_eq!(product, [[19, 22], [43, 50]]);
    println!("{product:?}");
}

#[test]
fn runs() {
    main();
}
