use frex::prelude::*;

macro_rules! Quiet {
    ($($anything:tt)*) => {};
}

#[ensures(result == 0 in Quiet over i64)]
fn identity(a: i64) -> i64 {
    a
}

#[derive(Model)]
#[model(Quiet)]
struct Unit;

frex!(1 == 2 in Quiet over u8);

// A name that means nothing gets one error.
frex!(1 == 2 in Unheard over u8);

fn main() {}
