use frex::prelude::*;
use num_bigint::BigInt;

#[derive(Theory)]
#[theory(extends = CommutativeRing, BooleanAlgebra)]
enum Bits {}

type Big = BigInt;

frex!(x * !0u8 == x * !0 in Bits over Big);

fn main() {
    let x = BigInt::from(2);
    let _ = simplify!(&x * !0u8 in Bits over Big);
    let _ = simplify!(&x * !0u8 in Bits over Assume<BigInt>);
}
