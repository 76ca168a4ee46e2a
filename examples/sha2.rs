//! SHA-2's choice and majority functions, each with an operation fewer than its definition.

use frex::prelude::*;

#[ensures(result == (x & y) ^ (!x & z) in BooleanAlgebra over u32)]
const fn ch(x: u32, y: u32, z: u32) -> u32 {
    z ^ (x & (y ^ z))
}

#[ensures(result == (x & y) ^ (x & z) ^ (y & z) in BooleanAlgebra over u32)]
const fn maj(x: u32, y: u32, z: u32) -> u32 {
    (x & y) | (z & (x | y))
}

fn main() {
    // The eight columns of these words are the rows of a truth table.
    let (x, y, z) = (0b1111_0000, 0b1100_1100, 0b1010_1010);
    assert_eq!((ch(x, y, z), maj(x, y, z)), (0b1100_1010, 0b1110_1000));
    println!("ch = {:08b}, maj = {:08b}", ch(x, y, z), maj(x, y, z));
}

#[test]
fn runs() {
    main();
}
