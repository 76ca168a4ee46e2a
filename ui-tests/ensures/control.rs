//! Each of these is wrong on one path, in one pass, or for one value of a const parameter.
use frex::prelude::*;

#[frex::transparent]
enum Move {
    Stay,
    By(i64),
    Back { by: i64 },
}

#[ensures(result == match step { Move::Stay => at, Move::By(n) => at + n, Move::Back { by } => at - by }
    in Ring over i64 using Move)]
fn one_arm(at: i64, step: Move) -> i64 {
    match step {
        Move::By(n) | Move::Back { by: n } => at + n,
        Move::Stay => at,
    }
}

#[ensures(result == if n == 2 { a } else { 0 } in Ring over i64)]
fn earlier_arm(a: i64, n: u8) -> i64 {
    match n {
        0..=2 => 0,
        _ if n == 2 => a,
        _ => 0,
    }
}

#[ensures(*out == a in Ring over i64)]
fn left_early(a: i64, out: &mut i64, permit: Option<u8>) -> Option<u8> {
    let permit = permit?;
    *out = a;
    Some(permit)
}

#[ensures(result == v[0] + v[1] + v[2] in Ring over i64)]
fn stops_at_zero(v: [i64; 3]) -> i64 {
    let mut sum = 0;
    for x in v {
        if x == 0 {
            break;
        }
        sum += x;
    }
    sum
}

#[ensures(result == x.pow(4) in Ring over i64)]
fn one_pass_short(x: i64) -> i64 {
    let (mut power, mut n) = (1, 1u8);
    while n < 4 {
        power *= x;
        n += 1;
    }
    power
}

#[ensures(result == v.iter().sum::<i64>() in Ring over i64 for N in [2, 4, 3])]
fn in_pairs<const N: usize>(v: [i64; N]) -> i64 {
    (0..N / 2).map(|n| v[2 * n] + v[2 * n + 1]).sum()
}

#[ensures(result == v.iter().sum::<i64>() in Ring over i64)]
fn no_values<const N: usize>(v: [i64; N]) -> i64 {
    v.iter().fold(0, |sum, x| sum + x)
}

#[ensures(result == 0 in Ring over i64)]
fn until_zero(mut a: i64) -> i64 {
    while a != 0 {
        a /= 2;
    }
    a
}

#[frex::transparent]
fn times(a: i64, n: u32) -> i64 {
    if n == 0 { 0 } else { a + times(a, n - 1) }
}

#[ensures(result == 0 in Ring over i64 using times)]
fn recursive(n: u32) -> i64 {
    times(0, n)
}

/// The guard runs for each case that fits.
#[ensures(result == a + 1 in Ring over i64)]
fn guarded_twice(mut a: i64) -> i64 {
    match (1u8, 1u8) {
        (1, _) | (_, 1) if { a += 1; false } => 0,
        _ => a,
    }
}

/// This is correct, though frex cannot know it.
#[ensures(result == a in Ring over i64)]
fn never_taken(a: i64, n: std::num::NonZeroU8) -> i64 {
    if n.get() == 0 { 0 } else { a }
}

fn main() {}
