// The functions of `examples/words.rs`, each with a fault.
use frex::ensures;

#[ensures(int(result) == (int(a) + int(b)) / 2 in frex::Bits)]
fn midpoint(a: u64, b: u64) -> u64 {
    (a + b) / 2
}

#[ensures(result == if choice { a } else { b } in frex::Bits)]
fn select(choice: bool, a: u64, b: u64) -> u64 {
    let mask = (choice as u32).wrapping_neg() as u64;
    b ^ (mask & (a ^ b))
}

#[ensures(result == x % 998_244_353 in frex::Bits)]
fn reduce(x: u64) -> u64 {
    const PRIME: u64 = 998_244_353;
    const RECIPROCAL: u64 = u64::MAX / PRIME;
    let quotient = ((x as u128 * RECIPROCAL as u128) >> 64) as u64;
    let rest = x - quotient * PRIME;
    if rest > PRIME { rest - PRIME } else { rest }
}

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
            carry = (wide >> 64) as u64 + (first | second) as u64;
        }
        product[i + 3] = carry;
    }
    product
}

fn main() {}
