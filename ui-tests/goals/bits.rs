use frex::prelude::*;

#[derive(Theory)]
enum Masks {
    #[op(a | b)] Or,
    #[op(a & b)] And,
    #[op(false)] Empty,
    #[op(true)] Full,
    #[axiom(associative(|))] OrAssociative,
    #[axiom(commutative(|))] OrCommutative,
    #[axiom(left_unit(|, Empty))] OrUnit,
    #[axiom(associative(&))] AndAssociative,
    #[axiom(commutative(&))] AndCommutative,
    #[axiom(left_unit(&, Full))] AndUnit,
    #[axiom(left_zero(&, Empty))] AndZero,
    #[axiom(left_distributive(&, |))] Distributive,
}

// These literals are bits, not sums of `true`, so a model in which `&` multiplies them is no counterexample.
frex!(x & x & 3 == x & 3 in Masks);

fn main() {}
