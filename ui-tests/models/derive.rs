use frex::prelude::*;

#[derive(Model)]
struct Nothing;

#[derive(Model)]
#[model(Semigroup)]
struct WhichReading;

#[derive(Model)]
#[model(Monoid(*))]
struct NoUnit;

#[derive(Model)]
#[model(Semigroup(*), -a => a)]
struct Stray;

#[derive(Model)]
#[model(Monoid, unit = 1)]
struct Unknown;

#[derive(Model)]
#[model(Monoid(+), Monoid(*), CommutativeMonoid, carrier = u8, 0 => 0, 1 => 1, a * b => a | b)]
struct EitherReading;

#[derive(Model)]
#[model(Semigroup(+), carrier = u8)]
#[model(Semigroup(*), carrier = i8)]
struct TwoCarriers;

fn main() {}
