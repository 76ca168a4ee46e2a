//! Hypotheses and axioms under which any body at all would be accepted.
use frex::prelude::*;

#[ensures(2 * result == a + b in CommutativeRing over i64 given 2 * half == 1)]
fn no_half(a: i64, b: i64, half: i64) -> i64 {
    (a - b) * half
}

#[ensures(result == a in CommutativeRing over u32 given 65537 == 0)]
fn no_modulus(a: u32) -> u32 {
    a + 1
}

#[ensures(result == a in CommutativeRing over i64 given sign == 1, sign == -1)]
fn meant_either(a: i64, sign: i64) -> i64 {
    sign
}

#[ensures(result == 0 in CommutativeRing over i64 given *count == *count - 1)]
fn meant_on_return(count: &mut i64) -> i64 {
    *count -= 1;
    7
}

const WIDTH: i64 = 16;

#[ensures(result == 8 * rows in CommutativeRing over i64 given WIDTH == 8)]
fn out_of_date(rows: i64) -> i64 {
    rows * WIDTH
}

mod reciprocals {
    use frex::allow::TrivialTheory;
    use frex::prelude::*;

    #[derive(Theory)]
    #[theory(extends = CommutativeRing)]
    enum Division {
        #[op(a.recip())]
        Reciprocal,
        #[axiom(a.recip() * a == 1)]
        EvenOfZero,
    }

    #[ensures(result == a * b.recip() in Division over Assume<f64>)]
    fn quotient(a: f64, b: f64) -> f64 {
        a + b
    }
}

fn main() {}
