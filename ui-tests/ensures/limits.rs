use frex::prelude::*;

#[ensures(result == a in CommutativeRing over i64)]
fn loops(a: i64) -> i64 {
    for _ in 0..30_000 {
        for _ in 0..30_000 {}
    }
    a
}

#[ensures(result == a in CommutativeRing over i64)]
fn squares(a: i64) -> i64 {
    let mut n = 3i64;
    for _ in 0..100 {
        n *= n;
    }
    a + n
}

fn main() {}
