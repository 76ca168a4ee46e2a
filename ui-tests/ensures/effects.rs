//! Each of these would be proved if some effect were overlooked.
use frex::prelude::*;

fn next() -> i64 {
    0
}

fn bump(x: &mut i64) {
    *x += 1;
}

struct Guard<'a>(&'a mut i64);

impl Drop for Guard<'_> {
    fn drop(&mut self) {
        bump(self.0);
    }
}

#[ensures(result == 0 in AbelianGroup over i64)]
fn two_calls() -> i64 {
    next() - next()
}

#[ensures(result == a in AbelianGroup over i64)]
fn lent(mut a: i64) -> i64 {
    let alias = &mut a;
    bump(alias);
    a
}

#[ensures(result == v[0] in AbelianGroup over i64)]
fn receiver(v: &mut [i64; 2]) -> i64 {
    v.sort_unstable();
    v[0]
}

#[ensures(result == v[0] in AbelianGroup over i64)]
fn index(mut v: [i64; 2], i: usize) -> i64 {
    v[i] = 0;
    v[0]
}

#[ensures(result == a in AbelianGroup over i64)]
fn dropped(mut a: i64) -> i64 {
    Guard(&mut a);
    a
}

#[ensures(result == a in AbelianGroup over i64)]
fn cast(a: i64) -> i64 {
    a as i8 as i64
}

#[ensures(result == a + b in AbelianGroup over i64)]
fn early(a: i64, b: i64) -> i64 {
    if a > b {
        return a;
    }
    a + b
}

#[ensures(result == a in AbelianGroup over i64)]
fn on_entry(mut a: i64) -> i64 {
    a += a;
    a
}

fn main() {}
