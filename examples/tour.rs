//! A first look at frex. Each goal here was proved while this file compiled: change one and see.

use frex::prelude::*;

// A true goal compiles to nothing. Its names need not exist.
frex!((a + b) + (0 + c) == c + (b + a) in CommutativeMonoid);

// Constants fold, in the type that you name if you name one.
frex!((2 + x) + (y + 3) == x + (y + 5) in CommutativeMonoid);
frex!(200 + x + 100 == x + 44 in CommutativeMonoid over u8);

// Rings and bits have solvers too, and take hypotheses.
frex!((a * c).pow(2) + (a * s).pow(2) == a * a in CommutativeRing given c * c + s * s == 1);
frex!((x & y) ^ (!x & z) == z ^ (x & (y ^ z)) in BooleanAlgebra);

// So does a theory of your own.
#[derive(Theory)]
enum Band {
    #[op(a * b)]
    Mul,
    #[axiom(associative(Mul))]
    Associativity,
    #[axiom(a * a == a)]
    Idempotence,
}

frex!(x * y * x * y == x * y in Band);

// This body, with its three multiplications, is proved to be the product of two complex numbers.
#[frex::ensures(result == (a * c - b * d, a * d + b * c) in CommutativeRing over i64)]
fn gauss(a: i64, b: i64, c: i64, d: i64) -> (i64, i64) {
    let (ac, bd) = (a * c, b * d);
    (ac - bd, (a + b) * (c + d) - ac - bd)
}

fn main() {
    println!("Every goal in examples/tour.rs was proved as it compiled. Here is one proof, as a value:\n");
    println!("{}\n", prove!((x + 3) + 2 == 5 + x in CommutativeMonoid));

    println!(
        "gauss(1, 2, 3, 4) = {:?}, by code that is proved to meet its specification.",
        gauss(1, 2, 3, 4)
    );

    let (x, y) = (10_i64, 4_i64);
    let simplified = simplify!(-6 + (x + 3) + (y + x) in CommutativeRing over i64);
    println!("-6 + (x + 3) + (y + x) = {simplified} at x = {x}, y = {y}, by code that frex simplified.");
}
