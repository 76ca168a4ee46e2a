use frex::prelude::*;

#[derive(Theory)]
enum Twice {
    #[op(a * b)] Mul,
    #[op(x * y)] Times,
}

#[derive(Theory)]
#[theory(extends = Ring)]
enum Inherited {
    #[op(a + b)] Plus,
}

#[derive(Theory)]
enum Nested {
    #[op(a * b * c)] Mul,
}

#[derive(Theory)]
enum Repeated {
    #[op(a * a)] Mul,
}

#[derive(Theory)]
enum LowerCase {
    #[op(empty)] Empty,
}

#[derive(Theory)]
enum Unpaired {
    #[op(a + b, a * b)] Combine,
    #[op(0, 1)] Unit,
}

fn main() {}
