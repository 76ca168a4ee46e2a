use frex::prelude::*;

#[derive(Clone, PartialEq, Model)]
#[model(Monoid, const 1 => Shift(0), a * b => Shift(a.0 + b.0))]
#[model(const a * b => Shift(a.0 + b.0), const a == b => a.0 == b.0)]
struct Shift(i32);

#[derive(Clone, PartialEq, Model)]
#[model(Monoid, 1 => Slow(0), a * b => Slow(a.0 + b.0))]
struct Slow(i32);

frex!(x * const { Shift(1) } * const { Shift(2) } == x * const { Shift(4) } in Monoid over Shift);
frex!(x * const { Slow(1) } * const { Slow(2) } == x * const { Slow(3) } in Monoid over Slow);

fn main() {}
