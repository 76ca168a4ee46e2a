//! What `ensures` cannot follow is an error, and the function is still there to be called.
use frex::prelude::*;

#[ensures(result == a in CommutativeRing over i64)]
fn closure(mut a: i64) -> i64 {
    (|| a += 1)();
    a
}

#[ensures(result == a in CommutativeRing over i64)]
fn configured(a: i64) -> i64 {
    let a = a + 1;
    #[cfg(any())]
    let a = a - 1;
    a
}

const K: i64 = 1;

#[ensures(result == a + K in CommutativeRing over i64)]
fn item(a: i64) -> i64 {
    const K: i64 = 2;
    a + K
}

#[ensures(*out == a in CommutativeRing over i64)]
fn question(a: i64, out: &mut i64, check: Option<()>) -> Option<()> {
    check?;
    *out = a;
    None
}

#[ensures(result == a in CommutativeRing over i64)]
fn label(a: i64) -> i64 {
    'early: {
        break 'early 0;
    }
}

#[ensures(result == a in CommutativeRing over i64)]
fn pointer(mut a: i64) -> i64 {
    unsafe { *&raw mut a = 0 };
    a
}

#[ensures(result == a in CommutativeRing over i64)]
async fn later(a: i64) -> i64 {
    a
}

#[ensures(result == a in CommutativeRing over i64)]
fn unbounded(mut a: i64, n: u8) -> i64 {
    for _ in 0..n {
        a += 1;
    }
    a
}

#[ensures(result == false in BooleanAlgebra over bool)]
fn lazy(a: bool) -> bool {
    let mut b = true;
    let _ = a && { b = false; b };
    b
}

#[ensures(result == a in CommutativeRing)]
fn no_model(a: i64) -> i64 {
    a
}

#[ensures(result == a in CommutativeRing over i64)]
struct NoFunction;

#[ensures(result == *a in CommutativeRing over i64)]
fn two_outputs(a: &mut i64, b: &mut i64) {
    *b = *a;
}

fn main() {
    let _ = (closure(K), configured(1), item(1), no_model(1), NoFunction);
}
