#![deny(deprecated)]

use frex::prelude::*;

#[derive(Theory)]
#[theory(extends = CommutativeRing)]
enum AlmostField {
    #[op(a.recip())]
    Reciprocal,
    #[axiom(a * a.recip() == 1)]
    Inverse,
}

#[derive(Theory)]
#[theory(extends = frex::Field)]
enum Cancelling {
    #[axiom(a / a == 1)]
    Cancellation,
}

#[derive(Theory)]
#[theory(extends = CommutativeRing)]
enum Coprime {
    #[axiom(2 == 0)]
    Even,
    #[axiom(3 == 0)]
    Odd,
}

#[derive(Theory)]
enum Projections {
    #[op(a * b)]
    Mul,
    #[axiom(a * b == a)]
    First,
    #[axiom(commutative(Mul))]
    Commutativity,
}

#[derive(Theory)]
#[theory(extends = Group(*), Semilattice(&))]
enum Large {}

mod allowed {
    use frex::allow::TrivialTheory;

    #[derive(frex::Theory)]
    enum Point {
        #[axiom(a == b)]
        Unique,
    }
}

fn main() {}
