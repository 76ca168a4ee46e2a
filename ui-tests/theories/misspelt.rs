#![deny(deprecated)]

use frex::prelude::*;

#[derive(Theory)]
#[theory(extends = CommutativeRing)]
enum Gaussian {
    #[op(I)]
    Imaginary,
    #[axiom(i * i == -1)]
    Root,
}

#[derive(Theory)]
enum Sets {
    #[op(a | b)]
    Union,
    #[op(EMPTY)]
    Empty,
    #[op(true)]
    Everything,
    #[axiom(a | emtpy == a)]
    Unit,
    #[axiom(everything | a == everything)]
    Zero,
    #[axiom(empty | EMPTY == empty)]
    Meant,
}

mod allowed {
    use frex::allow::MisspeltConstant;

    #[derive(frex::Theory)]
    enum Letters {
        #[op(a * b)]
        Mul,
        #[op(A)]
        First,
        #[axiom(a * a == a)]
        Idempotence,
    }
}

fn main() {}
