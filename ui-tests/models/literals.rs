use frex::prelude::*;

frex!(x.min(256) == x.min(0) in Semilattice over u8);
frex!((-1).max(x) == x.max(255) in Semilattice over u8);
frex!(x + -3 + 3 == x in CommutativeSemiring over num_bigint::BigUint);
frex!(x + const { 0 } == x in Monoid over u8);

#[derive(Theory)]
#[theory(extends = Monoid(+))]
enum Cased {
    #[op(a.inv())]
    InvertCase,
}

frex!("ab".inv() == "ba" in Cased over String);

#[derive(Theory)]
#[theory(extends = CommutativeSemigroup(+), CommutativeSemigroup(*))]
enum Tropical {
    #[op(INFINITY)]
    Far,
    #[op(0)]
    Near,
    #[axiom(left_unit(+, Far))]
    Nearer,
    #[axiom(left_unit(*, Near))]
    Stay,
    #[axiom(left_zero(*, Far))]
    Farther,
    #[axiom(left_distributive(*, +))]
    Distributivity,
}

frex!(x * 1 == x * 0 in Tropical);

frex!(x * 200u8.wrapping_add(100) == x * 300 in CommutativeRing over num_bigint::BigInt);
frex!(x & !0u8 == x in BooleanAlgebra over num_bigint::BigInt);

fn main() {}
