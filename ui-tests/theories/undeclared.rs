use frex::prelude::*;

#[derive(Theory)]
enum Operation {
    #[op(a * b)] Mul,
    #[axiom(a * b == a + b)] Law,
}

frex!(x == y in Operation);

#[derive(Theory)]
enum Constant {
    #[op(a * b)] Mul,
    #[axiom(a * ONE == a)] Law,
}

#[derive(Theory)]
enum Literal {
    #[op(a * b)] Mul,
    #[axiom(a * 1 == a)] Law,
}

#[derive(Theory)]
enum InScheme {
    #[op(a * b)] Mul,
    #[axiom(associative(Mult))] Law,
}

#[derive(Theory)]
enum Scheme {
    #[op(a * b)] Mul,
    #[axiom(asociative(Mul))] Law,
}

#[derive(Theory)]
enum Field {
    #[axiom(a.len == a)] Law,
}

#[derive(Theory)]
enum Uncalled {
    #[op(a + b)] Add,
    #[op(zero())] Zero,
    #[axiom(a + zero == a)] Law,
}

fn main() {}
