use frex::prelude::*;
use num_bigint::BigInt;

fn main() {
    let (n, x, big) = (1i64, 0.5f64, BigInt::from(1));
    let _ = simplify!(n + x - x in Ring over i64);
    let _ = simplify!(&big + 0 * x in Ring over BigInt);
    let _ = simplify!(&big * n in Ring over BigInt);
    let _ = simplify!("n = " + n in Monoid over String);
}
