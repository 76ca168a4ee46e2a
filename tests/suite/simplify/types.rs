//! Each kind of model, and the constants of each.
#![deny(warnings, clippy::pedantic)]

use super::meters::{Lendable, Matrix, Owned, metered};
use frex::Carrier;
use frex::prelude::*;
use num_bigint::{BigInt, BigUint};
use std::num::Wrapping;
use std::ops::{Add, Mul};

#[test]
fn primitives_work_in_constants() {
    const fn linear(x: i64, [y, _]: &[i64; 2]) -> i64 {
        simplify!(-6 + (x + 3) + (y + x) in CommutativeRing over i64)
    }
    const fn half(x: f32) -> f32 {
        simplify!(0.25 * (x + x) - 0.5 + 1.5 in CommutativeRing over Assume<f32>)
    }
    const LENGTH: usize = simplify!(2 * 3 + 1 in Semiring over usize);
    assert_eq!((const { linear(5, &[1, 0]) }, const { half(4.0) }.to_bits(), LENGTH), (8, 3f32.to_bits(), 7));
}

#[test]
fn words_agree_with_the_code_as_written() {
    for (x, y) in (0..=255u8).map(|x| (x, x.wrapping_mul(37))) {
        assert_eq!(simplify!(200 + x + 100 in CommutativeMonoid over u8), x.wrapping_add(44));
        assert_eq!(simplify!(128 * x + y + x * 128 - 3 * y in Ring over u8), y.wrapping_mul(254));
        assert_eq!(simplify!(x.min(9).min(y).min(x).min(200) in Semilattice over u8), x.min(y).min(9));
        assert_eq!(
            simplify!((x & y) | (!x & y & true) | (x & 12 & 6) in BooleanAlgebra over u8),
            y | (x & 4)
        );
        assert_eq!(simplify!(x | (x & y) | false in DistributiveLattice over u8), x);
        let (x, y) = (Wrapping(x.cast_signed()), Wrapping(y.cast_signed()));
        assert_eq!(simplify!(x * y - 128 - x + 1 in Ring over Wrapping<i8>), x * y - x - Wrapping(127));
    }
    let x = 1u128;
    assert_eq!(simplify!(x - 3 in Ring over u128), u128::MAX - 1);
}

#[test]
fn big_constants_are_exact() {
    let (x, n) = (BigInt::from(-5), BigUint::from(5u8));
    let y = simplify!(10.pow(30) * &x - 7 - 3 * x.pow(2) in CommutativeRing over BigInt);
    assert_eq!(y, BigInt::from(10).pow(30) * &x - 82);
    assert_eq!(simplify!(2.pow(64) + &n * 3 + n in Semiring over BigUint), (BigUint::from(1u8) << 64) + 20u8);
}

#[test]
fn a_constant_is_not_folded_out_of_a_floats_range() {
    let x = 1e-300f64;
    assert!(simplify!(1e200 * (1e200 * x) in CommutativeRing over Assume<f64>).is_finite());
}

#[test]
fn numerals_are_sums_of_ones() {
    let x = Matrix([1, 2, 3, 4]);
    assert_eq!(simplify!(3 * x - 5 in Ring over Matrix), Matrix([-2, 6, 9, 7]));
    assert_eq!(simplify!(x * -2 + 2 * x + 1 in Ring over Matrix), Matrix([1, 0, 0, 1]));
    assert_eq!(simplify!(x.pow(0) in Monoid over Matrix), Matrix([1, 0, 0, 1]));
}

#[test]
fn an_assumed_type_needs_only_what_the_source_uses() {
    fn scale<T: Clone + Add<Output = T> + Mul<Output = T>>(a: T, x: T) -> T {
        simplify!(3 * a * x + x + x.pow(2) in CommutativeRing over Assume<T>)
    }
    type Byte = u8;
    type Real = f32;
    assert_eq!(scale(Owned(2), Owned(5)).0, 60);
    let (x, big) = (Lendable(4), BigInt::from(4));
    assert_eq!(metered(|| simplify!(&x - &x in Ring over Assume<Lendable>)), (Lendable(0), [1, 0, 0]));
    assert_eq!(simplify!(2 + big - 5 in Ring over Assume<BigInt>), BigInt::from(1));
    assert_eq!(simplify!(!1u8 & 7u8 in BooleanAlgebra over Assume<Byte>), 6);
    let real: Real = 3.0;
    assert_eq!(simplify!(0.5 * real + 1.0 + 2.0 in Ring over Assume<Real>).to_bits(), 4.5f32.to_bits());
}

#[test]
fn a_model_may_be_generic() {
    fn horner<T: Model<Ring> + Carrier<Value = T> + Clone>(a: T, x: &T) -> T {
        simplify!(a * x * x + x + 2 in Ring over T)
    }
    assert_eq!((horner(3, &100u8), horner(Owned(3), &Owned(2))), (150, Owned(16)));
}

#[derive(Model)]
#[model(CommutativeSemiring, carrier = u32, 0 => u32::MAX, 1 => 0)]
#[model(a + b => a.min(b), a * b => a.saturating_add(b))]
struct Tropical;

#[test]
fn operations_are_the_models() {
    let (a, b, x) = (3, 2, 10);
    assert_eq!(simplify!(a * x + b * x + 0 in CommutativeSemiring over Tropical), 12);
}

#[derive(Theory)]
#[theory(extends = Group(*))]
enum Conjugation {
    #[op(conjugate(a, b))]
    Conjugate,
    #[axiom(conjugate(a, b) == b.inv() * a * b)]
    Definition,
}

#[derive(Clone, Debug, PartialEq, Model)]
#[model(Conjugation, 1 => Shuffle(vec![0, 1, 2]))]
struct Shuffle(Vec<usize>);

impl Shuffle {
    fn inv(&self) -> Self {
        Shuffle((0..3).filter_map(|i| self.0.iter().position(|&j| i == j)).collect())
    }
}

impl Mul for Shuffle {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Shuffle(self.0.iter().map(|&i| other.0[i]).collect())
    }
}

fn conjugate(a: Shuffle, b: &Shuffle) -> Shuffle {
    b.inv() * a * b.clone()
}

#[test]
fn methods_and_functions_are_called_as_they_are_declared() {
    let (a, b) = (Shuffle(vec![1, 2, 0]), Shuffle(vec![1, 0, 2]));
    let expected = conjugate(a.clone(), &b);
    assert_eq!(simplify!(conjugate(&a, &b) * 1 in Conjugation over Shuffle), expected);
    assert_eq!(simplify!(conjugate(&a, &b) in Conjugation over Assume<Shuffle>), expected);
    assert_eq!(simplify!(&b * conjugate(&a, &b) * b.inv() in Conjugation over Shuffle), a);
    assert_eq!(simplify!(a.inv() * b.pow(-1) in Group over Shuffle), a.inv() * b.inv());
}

#[test]
fn a_model_may_have_any_reading_that_gives_the_same_code() {
    #[derive(Clone, Copy, Debug, PartialEq, Model)]
    #[model(Monoid(*), 1 => Turn(0), a * b => Turn((a.0 + b.0) % 4))]
    struct Turn(u8);

    type Text = String;

    let (a, s, t) = (Turn(1), Text::from("s"), Text::from("t"));
    assert_eq!(simplify!(1 * a in Monoid over Turn), a);
    assert_eq!(simplify!(s + 0 + t in InvolutiveMonoid over Text), "st");
}

#[test]
fn only_sums_and_products_have_numbers_for_coefficients() {
    #[derive(Theory)]
    #[theory(extends = CommutativeMonoid(+))]
    enum Distances {
        #[op(a.min(b))]
        Min,
        #[op(i64::MAX)]
        Far,
        #[axiom(associative(Min))]
        Associativity,
        #[axiom(commutative(Min))]
        Commutativity,
        #[axiom(left_unit(Min, Far))]
        Nearer,
        #[axiom(left_distributive(+, Min))]
        Distributivity,
        #[axiom(left_zero(+, Far))]
        Farther,
    }

    let (x, y, z) = (3, 5, -1);
    assert_eq!(simplify!(x.min(x).min(x) in Distances over Assume<i64>), x);
    assert_eq!(
        simplify!((x + y).min(x + z).min(z + x).min(0).min(0).min(0) in Distances over Assume<i64>),
        0
    );
}

#[test]
fn an_assumed_type_has_its_own_order() {
    #[derive(Theory)]
    #[theory(extends = BooleanAlgebra, Semilattice(min))]
    enum Bits {}

    #[derive(Theory)]
    #[theory(extends = CommutativeSemigroup(+), Semilattice(min), Semilattice(max))]
    enum Sums {}

    let x = 0xf7u8;
    assert_eq!(simplify!((!0u8).min(5) & x in Bits over Assume<u8>), 5);
    assert_eq!(simplify!(x.min(200u8.wrapping_add(100)).min(50).min(x) in Sums over Assume<u8>), 44);
    assert_eq!(simplify!(x.min(9).min(7) in Semilattice over Assume<u8>), 7);
}
