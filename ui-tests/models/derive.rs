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

fn main() {}
