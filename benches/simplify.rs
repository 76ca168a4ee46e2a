//! `simplify!` against the code as written: `cargo bench --bench simplify`.
//!
//! The two take turns, in batches of about a millisecond, and the fastest batch of each is reported.

use frex::prelude::*;
use num_bigint::BigInt;
use std::fmt::Debug;
use std::hint::black_box;
use std::num::Wrapping;
use std::ops::{Add, Mul};
use std::time::Instant;

const BATCHES: usize = 200;
const SIDE: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Model)]
#[model(Semiring, 0 => Matrix::of(|_, _| 0), 1 => Matrix::of(|i, j| u64::from(i == j)))]
struct Matrix([[Wrapping<u64>; SIDE]; SIDE]);

impl Matrix {
    fn of(entry: impl Fn(usize, usize) -> u64) -> Self {
        Matrix(std::array::from_fn(|i| std::array::from_fn(|j| Wrapping(entry(i, j)))))
    }
}

impl Add for Matrix {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Matrix::of(|i, j| (self.0[i][j] + other.0[i][j]).0)
    }
}

impl Mul for Matrix {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Matrix::of(|i, j| (0..SIDE).map(|k| self.0[i][k] * other.0[k][j]).sum::<Wrapping<u64>>().0)
    }
}

/// The nanoseconds that one call takes, on average over a batch.
fn batch<T>(calls: u32, work: &impl Fn() -> T) -> f64 {
    let start = Instant::now();
    (0..calls).for_each(|_| drop(black_box(work())));
    start.elapsed().as_secs_f64() * 1e9 / f64::from(calls)
}

fn race<T: Debug + PartialEq>(
    values: &str,
    source: &str,
    written: impl Fn() -> T,
    simplified: impl Fn() -> T,
) {
    assert_eq!(written(), simplified());
    let calls = (1e6 / batch(100, &written)).ceil() as u32;
    let (mut before, mut after) = (f64::MAX, f64::MAX);
    for _ in 0..BATCHES {
        (before, after) = (before.min(batch(calls, &written)), after.min(batch(calls, &simplified)));
    }
    println!("| {values} | `{source}` | {before:.1} | {after:.1} | {:.2} |", before / after);
}

/// Races an expression against its simplification. Each call reads the variables afresh.
macro_rules! race {
    ($values:literal, $theory:ident over $model:ty, [$($name:ident)*], $expr:expr) => {
        race(
            $values,
            stringify!($expr),
            || { $(let $name = black_box($name);)* $expr },
            || { $(let $name = black_box($name);)* simplify!($expr in $theory over $model) },
        )
    };
}

fn main() {
    println!(
        "| Values | Expression | As written (ns) | Simplified (ns) | Times as fast |\n|---|---|--:|--:|--:|"
    );

    let [a, b, c, d, x] =
        &[3u8, 5, 7, 11, 13].map(|n| BigInt::from(n).pow(4096) % ((BigInt::from(1) << 4096) - 1));
    race!("4,096-bit `BigInt`", CommutativeRing over BigInt, [a b x], a * x + b * x);
    race!("4,096-bit `BigInt`", CommutativeRing over BigInt, [a b c d], a * c + a * d + b * c + b * d);
    race!("4,096-bit `BigInt`", CommutativeRing over BigInt, [a b c d x], a * x * x * x + b * x * x + c * x + d);
    race!("4,096-bit `BigInt`", CommutativeRing over BigInt, [x], x * x * x * x * x * x * x);
    race!("4,096-bit `BigInt`", CommutativeRing over BigInt, [a b c d], (a + b) * (c + d));
    race!("4,096-bit `BigInt`", CommutativeRing over BigInt, [a x], -6 + (x + 3) + (a + x));
    race!("4,096-bit `BigInt`", CommutativeMonoid over BigInt, [a x], 1000 * x + a);

    let [a, b, c, x] = [3, 5, 7, 11].map(|n| Matrix::of(|i, j| (n * i + j * j) as u64));
    race!("16×16 matrices", Semiring over Matrix, [a b c x], a * x + b * x + c * x);
    race!("16×16 matrices", Semiring over Matrix, [a b], a * b * a * b * a * b * a * b);
    race!("16×16 matrices", Semiring over Matrix, [a b x], a * x + x * b);

    let texts = ["a", "b", "c"].map(|letter| letter.repeat(40));
    let [a, b, c] = texts.each_ref().map(String::as_str);
    race!("40-byte strings", Monoid over String, [a b c], String::new() + a + ", " + b + ", " + c + "." + "\n");

    let [a, b, c, d, x] = [3i64, 5, 7, 11, 13];
    race!("`i64`", CommutativeRing over i64, [a b x], a * x + b * x);
    race!("`i64`", CommutativeRing over i64, [a b c d x], a * x * x * x + b * x * x + c * x + d);
    race!("`i64`", CommutativeRing over i64, [x], x * x * x * x * x * x * x);
}
