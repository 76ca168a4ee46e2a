//! `ch` chooses the wrong way round, and `maj` has the wrong operator.
use frex::prelude::*;

#[ensures(result == (x & y) ^ (!x & z) in BooleanAlgebra over u32)]
const fn ch(x: u32, y: u32, z: u32) -> u32 {
    y ^ (x & (y ^ z))
}

#[ensures(result == (x & y) ^ (x & z) ^ (y & z) in BooleanAlgebra over u32)]
const fn maj(x: u32, y: u32, z: u32) -> u32 {
    (x & y) ^ (z & (x | y))
}

fn main() {}
