use frex::prelude::*;

#[ensures(result == 0 in stringify over i64)]
fn identity(a: i64) -> i64 {
    a
}

fn main() {
    frex!(1 == 2 in stringify);
    frex!(1 == 2 in core::r#stringify);
    frex!(a + b == b + a in monoid);
    let _ = simplify!(1 + 1 in stringify over i64);
}
