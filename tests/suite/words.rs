//! What the methods for machine words can prove, each on code that the others cannot.

use frex::{ensures, frex};

frex!(|x: i64| ((x as i128 * 0x6666_6666_6666_6667) >> 66) as i64 - (x >> 63) == x / 10 in frex::Bits);
frex!(|x: u64| (x.wrapping_mul(0xcccc_cccc_cccc_cccd) <= u64::MAX / 5) == (x % 5 == 0) in frex::Bits);
frex!(|a: i32, b: i32| a - a / b * b == a % b in frex::Bits given b != 0, b != -1);
frex!(|a: u64, b: u64| (b > u64::MAX / a) == a.overflowing_mul(b).1 in frex::Bits given a != 0);
frex!(|x: u32, d: u32| x.next_multiple_of(d) % d == 0 in frex::Bits given d != 0, x < 1 << 30, d < 1 << 30);
frex!(|x: u64, y: u64, z: u64| (x ^ y ^ z).wrapping_add(((x & y) | (z & (x | y))) << 1)
    == x.wrapping_add(y).wrapping_add(z) in frex::Bits);
frex!(|x: u64, n: u32| (x << n) >> n == x & (u64::MAX >> n) in frex::Bits given n < 64);
frex!(|x: u8| int(x.isqrt()).pow(2) <= int(x) in frex::Bits);

#[ensures(result == x % align in frex::Bits given align.is_power_of_two())]
fn offset(x: u64, align: u64) -> u64 {
    x & (align - 1)
}

#[ensures(result == x.count_ones() in frex::Bits)]
fn ones(x: u32) -> u32 {
    let pairs = x - ((x >> 1) & 0x5555_5555);
    let nibbles = (pairs & 0x3333_3333) + ((pairs >> 2) & 0x3333_3333);
    ((nibbles + (nibbles >> 4)) & 0x0f0f_0f0f).wrapping_mul(0x0101_0101) >> 24
}

#[ensures(result == x in frex::Bits)]
fn mix_and_unmix(x: u64) -> u64 {
    let product = (x ^ (x >> 33)).wrapping_mul(0xff51_afd7_ed55_8ccd);
    let mixed = product ^ (product >> 33);
    let quotient = (mixed ^ (mixed >> 33)).wrapping_mul(0x4f74_430c_22a5_4005);
    quotient ^ (quotient >> 33)
}

#[ensures(
    (0..8).fold(int(0), |sum, i| sum + ((int(result.0[i]) - int(a[i]) + int(b[i])) << int(64 * i)))
        == int(result.1) << 512
    in frex::Bits
)]
fn subtract(a: [u64; 8], b: [u64; 8]) -> ([u64; 8], bool) {
    let (mut difference, mut borrow) = (a, false);
    for i in 0..8 {
        difference[i] = a[i].wrapping_sub(b[i]).wrapping_sub(borrow as u64);
        borrow = if borrow { a[i] <= b[i] } else { a[i] < b[i] };
    }
    (difference, borrow)
}

/// The modulus is 2^126 - 137, and `INVERSE` times it is -1 modulo 2^64.
#[ensures(
    ((int(result) << 128) - (int(a[0]) + (int(a[1]) << 64)) * (int(b[0]) + (int(b[1]) << 64)))
        % ((int(1) << 126) - 137) == 0
        && result < (1 << 126) - 137
    in frex::Bits
    given int(a[0]) + (int(a[1]) << 64) < (int(1) << 126) - 137, int(b[0]) + (int(b[1]) << 64) < (int(1) << 126) - 137
)]
fn montgomery(a: [u64; 2], b: [u64; 2]) -> u128 {
    const MODULUS: u128 = (1 << 126) - 137;
    const INVERSE: u64 = 0xe21a_291c_0779_75b9;
    let (limbs, mut t) = ([MODULUS as u64, (MODULUS >> 64) as u64], [0u64; 2]);
    for factor in b {
        let (low, carry) = a[0].carrying_mul(factor, t[0]);
        let (middle, high) = a[1].carrying_mul_add(factor, t[1], carry);
        let multiple = low.wrapping_mul(INVERSE);
        let (_, carry) = multiple.carrying_mul(limbs[0], low);
        let (middle, carry) = multiple.carrying_mul_add(limbs[1], middle, carry);
        t = [middle, high.wrapping_add(carry)];
    }
    let wide = (t[1] as u128) << 64 | t[0] as u128;
    if wide >= MODULUS { wide - MODULUS } else { wide }
}

#[ensures(result == (x < 0) in frex::Bits)]
fn is_negative(x: isize) -> bool {
    (x as usize) >> ((size_of::<usize>() << 3) - core::mem::size_of::<u8>()) == 1
}

#[test]
fn the_functions_compute_what_was_proved() {
    assert_eq!((offset(77, 16), ones(0xf0f1), mix_and_unmix(99)), (13, 9, 99));
    assert_eq!(subtract([0; 8], [1, 0, 0, 0, 0, 0, 0, 0]), ([u64::MAX; 8], true));
    // 2^128 is congruent to 548.
    assert_eq!(montgomery([548, 0], [5, 7]), 7 << 64 | 5);
    assert!(is_negative(-1) && !is_negative(isize::MAX));
}
