//! Code that divides, under `ensures`.

use frex::Field;
use frex::prelude::*;

#[ensures(result * 3.0 == a + b + c in Field over Assume<f32>)]
fn average(a: f32, b: f32, c: f32) -> f32 {
    (a + b + c) * (1.0 / 3.0)
}

#[ensures(match result { Some(r) => r * d == n, None => d == 0.0 } in Field over Assume<f64>)]
fn quotient(n: f64, d: f64) -> Option<f64> {
    if d != 0.0 { Some(n / d) } else { None }
}

#[ensures(result * d == 1.0 in Field over Assume<f64> given d > 0.0)]
fn reciprocal(d: f64) -> f64 {
    d.recip()
}

#[ensures(result == 0.0 || result * (b - a) == x - a in Field over Assume<f64>)]
fn position(a: f64, b: f64, x: f64) -> f64 {
    if b <= a { 0.0 } else { (x - a) / (b - a) }
}

#[test]
fn a_path_or_an_order_shows_that_a_divisor_is_not_zero() {
    assert_eq!((average(1.0, 2.0, 3.0), quotient(1.0, 0.0), quotient(1.0, 2.0)), (2.0, None, Some(0.5)));
    assert_eq!((reciprocal(4.0), position(1.0, 3.0, 2.0), position(1.0, 1.0, 2.0)), (0.25, 0.5, 0.0));
}

#[ensures(result * (n as f64 + 1.0) == total in Field over Assume<f64>)]
fn share(total: f64, n: usize) -> f64 {
    total / (n + 1) as f64
}

#[ensures(n == 0 || result * n as f64 == total in Field over Assume<f64>)]
fn mean(total: f64, n: u32) -> f64 {
    if n == 0 { 0.0 } else { total / f64::from(n) }
}

#[ensures(result * (n - 1) as f64 == spread in Field over Assume<f64> given n > 1)]
fn variance(spread: f64, n: u64) -> f64 {
    spread / (n as f64 - 1.0)
}

/// It is not transparent, so frex does not know that the count has no sign.
struct Mean {
    count: u64,
    value: f64,
}

impl Mean {
    #[ensures(self.count as f64 * self.value == old(self.count as f64 * self.value) + x
        in Field over Assume<f64> given (self.count + 1) as f64 != 0)]
    fn push(&mut self, x: f64) {
        self.count += 1;
        self.value += (x - self.value) / self.count as f64;
    }

    #[ensures(result * (self.count + 1) as f64 == self.count as f64 * self.value + x
        in Field over Assume<f64> given self.count as f64 + 1.0 != 0.0)]
    fn with(&self, x: f64) -> f64 {
        self.value + (x - self.value) / (self.count + 1) as f64
    }
}

#[test]
fn a_count_that_is_cast_is_that_number() {
    assert_eq!([share(6.0, 2), mean(6.0, 3), mean(6.0, 0), variance(6.0, 4)], [2.0, 2.0, 0.0, 2.0]);
    let mut running = Mean { count: 1, value: 1.0 };
    running.push(3.0);
    assert_eq!((running.value, running.with(5.0)), (2.0, 3.0));
}
