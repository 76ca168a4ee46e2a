use frex::prelude::*;

#[derive(Theory)]
enum Method {
    #[op(a.join(b))] Join,
    #[axiom(a.join(b, c) == a)] Law,
}

#[derive(Theory)]
enum Unary {
    #[op(-a)] Neg,
    #[axiom(associative(Neg))] Law,
}

#[derive(Theory)]
enum TooFew {
    #[op(a * b)] Mul,
    #[axiom(left_unit(Mul))] Law,
}

fn main() {}
