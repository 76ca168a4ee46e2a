use frex::Field;
use frex::prelude::*;

#[ensures(result == a in Field over Assume<f64>)]
fn unused(a: f64, b: f64) -> f64 {
    let _ = b.recip();
    a
}

#[ensures(result * b == a in Field over Assume<f64>)]
fn unguarded(a: f64, b: f64) -> f64 {
    a / b
}

#[ensures(result * b == a in Field over Assume<f64> given b >= 0.0)]
fn not_strict(a: f64, b: f64) -> f64 {
    a / b
}

#[ensures(result * n as f64 == a in Field over Assume<f64>)]
fn empty(a: f64, n: u32) -> f64 {
    a / n as f64
}

#[ensures(result * (n as f64 + 1.0) == a in Field over Assume<f64>)]
fn signed(a: f64, n: i32) -> f64 {
    a / (n + 1) as f64
}

#[ensures(result * 2.0 == n as f64 in Field over Assume<f64>)]
fn rounded(n: u32) -> f64 {
    (n / 2) as f64
}

#[ensures(result == a as f64 + b as f64 in Field over Assume<f64>)]
fn narrow(a: f32, b: f32) -> f64 {
    (a + b) as f64
}

#[ensures(result * (1.0 + x * x) == 1.0 in Field over Assume<f64>)]
fn correct_for_reals(x: f64) -> f64 {
    1.0 / (1.0 + x * x)
}

#[ensures(result * b == a in Field over i64 given b != 0)]
fn integers(a: i64, b: i64) -> i64 {
    a / b
}

#[derive(Theory)]
#[theory(extends = CommutativeRing)]
enum AlmostField {
    #[op(a.recip())]
    Reciprocal,
    #[axiom(a * a.recip() == 1)]
    Inverse,
}

#[ensures(result == a * b.recip() in AlmostField over Assume<f64>)]
fn anything(a: f64, b: f64) -> f64 {
    a - b
}

fn main() {}
