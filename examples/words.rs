//! Arithmetic on machine words, proved for every input.
//!
//! Each function has a twin with a fault, which frex refutes, in `ui-tests/bits/twins.rs`.

use frex::ensures;

/// The mean of two words, rounded down. Their common bits count in full, and the others by half.
#[ensures(int(result) == (int(a) + int(b)) / 2 in frex::Bits)]
fn midpoint(a: u64, b: u64) -> u64 {
    (a & b) + ((a ^ b) >> 1)
}

/// One of two words, chosen without a branch.
#[ensures(result == if choice { a } else { b } in frex::Bits)]
fn select(choice: bool, a: u64, b: u64) -> u64 {
    let mask = (choice as u64).wrapping_neg();
    b ^ (mask & (a ^ b))
}

/// Barrett's reduction: multiplying by a reciprocal gives the quotient, or one less.
#[ensures(result == x % 998_244_353 in frex::Bits)]
fn reduce(x: u64) -> u64 {
    const PRIME: u64 = 998_244_353;
    const RECIPROCAL: u64 = u64::MAX / PRIME;
    let quotient = ((x as u128 * RECIPROCAL as u128) >> 64) as u64;
    let rest = x - quotient * PRIME;
    if rest >= PRIME { rest - PRIME } else { rest }
}

/// The product of two numbers of three limbs, least significant first.
#[ensures(
    int(result[0]) + (int(result[1]) << 64) + (int(result[2]) << 128)
        + (int(result[3]) << 192) + (int(result[4]) << 256) + (int(result[5]) << 320)
        == (int(a[0]) + (int(a[1]) << 64) + (int(a[2]) << 128))
            * (int(b[0]) + (int(b[1]) << 64) + (int(b[2]) << 128))
    in frex::Bits
)]
fn multiply(a: [u64; 3], b: [u64; 3]) -> [u64; 6] {
    let mut product = [0u64; 6];
    for i in 0..3 {
        let mut carry = 0u64;
        for j in 0..3 {
            let wide = a[i] as u128 * b[j] as u128;
            let (sum, first) = product[i + j].overflowing_add(wide as u64);
            let (sum, second) = sum.overflowing_add(carry);
            product[i + j] = sum;
            carry = (wide >> 64) as u64 + first as u64 + second as u64;
        }
        product[i + 3] = carry;
    }
    product
}

fn main() {
    const MAX: u64 = u64::MAX;
    assert_eq!(midpoint(MAX, MAX - 2), MAX - 1);
    assert_eq!([select(true, 1, 2), select(false, 1, 2)], [1, 2]);
    assert_eq!(reduce(MAX), MAX % 998_244_353);
    let square = multiply([MAX; 3], [MAX; 3]);
    assert_eq!(square, [1, 0, 0, MAX - 1, MAX, MAX]);
    println!("(2^192 - 1)^2 has the limbs {square:x?}");
}

#[test]
fn runs() {
    main();
}
