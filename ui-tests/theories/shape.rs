use frex::prelude::*;

#[derive(Theory)]
struct NotAnEnum;

frex!(a == b in NotAnEnum);

#[derive(Theory)]
enum Generic<T> {
    #[op(ONE)] One(T),
}

#[derive(Theory)]
enum Fields {
    #[op(a * b)] Mul(u8, u8),
}

#[derive(Theory)]
enum Bare {
    Mul,
}

#[derive(Theory)]
enum Both {
    #[op(a * b)] #[axiom(a * a == a)] Mul,
}

#[derive(Theory)]
#[theory(extends = Monoid(&))]
enum Reading {
}

#[derive(Theory)]
#[theory(parent = Monoid)]
enum Key {
}

fn main() {}
