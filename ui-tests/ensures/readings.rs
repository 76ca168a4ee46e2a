//! A model with the wrong reading is no model, however alike the readings are.
use frex::prelude::*;

#[derive(Clone, Copy, PartialEq, Model)]
#[model(Monoid(*), 1 => Turn(0), a * b => Turn((a.0 + b.0) % 4))]
struct Turn(u8);

#[ensures(2 * result == 2 * a in Monoid over Turn)]
fn proved_only_of_sums(a: Turn) -> Turn {
    a
}

fn main() {
    let a = Turn(1);
    let _ = simplify!(0 * a in Monoid over Turn);
}
