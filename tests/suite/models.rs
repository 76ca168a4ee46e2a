//! `over`, `#[derive(Model)]` and law checks.

use frex::prelude::*;
use num_bigint::BigInt;
use std::num::Wrapping;
use std::ops::{Add, Mul};
use std::sync::atomic::{AtomicBool, Ordering};

frex!(200 + x + 100 == x + 44 in CommutativeMonoid over u8);
frex!(127 + x + 1 == x + -128 in CommutativeMonoid over core::primitive::i8);
frex!(128 * x + 128 * x == 0 in CommutativeRing over Wrapping<u8>);
frex!(x.pow(256) * x == x.pow(257) in CommutativeRing over u8);
frex!(x.wrapping_add(y).wrapping_sub(x).wrapping_mul(2).wrapping_neg() == -2 * y in CommutativeRing over u32);
frex!((x & 0xF0) | (x & 0x0F) == x in BooleanAlgebra over u8);
frex!(3.max(x).max(7) == x.max(7) in Semilattice over i32);
frex!((-128).max(x).max(127) == x.max(127) in Semilattice over i8);
frex!((x || !x) == true in BooleanAlgebra over bool);
frex!("a" + ("b" + s) == "ab" + s in Monoid over String);
frex!(([i] + v).rev() == v.rev() + [i] in InvolutiveMonoid over Vec<char>);
frex!((x + 1) * (x - 1) == x * x - 1 in CommutativeRing over BigInt);
frex!(2.0 * x * 0.25 + 5e-1 * x == x in CommutativeRing over Assume<f32>);
frex!(x + 3 + 4 == x + 7 in CommutativeMonoid over usize);
#[cfg(target_pointer_width = "64")]
frex!(x + 0xffff_ffff_ffff_ffff + 1 == x in CommutativeMonoid over usize);
frex!(x + 255 + 1 == x in CommutativeMonoid over r#u8);

type Byte = u8;
frex!((x + 2) * 3 == 3 * x + 6 in CommutativeRing over Byte);

#[derive(Clone, Copy, PartialEq, Debug, Model)]
#[model(Semiring, 0 => Mat2([[0; 2]; 2]), const 1 => Mat2::IDENTITY)]
#[model(const a + b => a.plus(b), const a * b => a.times(b), const a == b => a.equals(b))]
struct Mat2([[i64; 2]; 2]);

impl Mat2 {
    const IDENTITY: Self = Mat2([[1, 0], [0, 1]]);

    const fn plus(self, other: Self) -> Self {
        let (Mat2([[a, b], [c, d]]), Mat2([[e, f], [g, h]])) = (self, other);
        Mat2([[a + e, b + f], [c + g, d + h]])
    }

    const fn times(self, other: Self) -> Self {
        let (Mat2([[a, b], [c, d]]), Mat2([[e, f], [g, h]])) = (self, other);
        Mat2([[a * e + b * g, a * f + b * h], [c * e + d * g, c * f + d * h]])
    }

    const fn equals(self, other: Self) -> bool {
        let (Mat2([[a, b], [c, d]]), Mat2([[e, f], [g, h]])) = (self, other);
        a == e && b == f && c == g && d == h
    }
}

impl Add for Mat2 {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        self.plus(other)
    }
}

impl Mul for Mat2 {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        self.times(other)
    }
}

const SHEAR: Mat2 = Mat2([[1, 3], [0, 2]]);
const SWAP: Mat2 = Mat2([[0, 1], [1, 0]]);

frex!(a + b == b + a in CommutativeMonoid over Mat2);
frex!(a * (b * 1) == a * b in Monoid over Mat2);
frex!(y * const { SWAP } * const { SWAP } * y == y.pow(2) in Monoid over Mat2);
frex!(const { SHEAR } * (const { SWAP } * y) == const { Mat2([[3, 1], [2, 0]]) } * y in Monoid over Mat2);
frex!((const { SHEAR } * y) * (const { SWAP } * y) == const { SHEAR } * y * const { SWAP } * y in Monoid over Mat2);
frex!(const { SWAP } + x + const { SWAP } == x + const { Mat2([[0, 2], [2, 0]]) } in CommutativeMonoid over Mat2);
frex!(const { SWAP } * const { SWAP } + x + 1 == x + 2 in Semiring over Mat2);

/// Another crate's type, which compares by an equivalence of its own.
#[derive(Model)]
#[model(CommutativeMonoid, carrier = Vec<char>, 0 => Vec::new(), a + b => [a, b].concat())]
#[model(a == b => sorted(a) == sorted(b))]
struct Anagrams;

fn sorted(mut letters: Vec<char>) -> Vec<char> {
    letters.sort_unstable();
    letters
}

frex!(a + b == b + a in CommutativeSemigroup over Anagrams);

#[derive(Theory)]
enum Register {
    #[op(a.merge(b))]
    Merge,
    #[op(EMPTY)]
    Empty,
    #[axiom(right_unit(Merge, Empty))]
    Unit,
}

/// A generic model, whose method takes a reference.
#[derive(Clone, PartialEq, Debug, Model)]
#[model(Register, bound(T: Clone))]
struct Last<T>(Option<T>);

impl<T: Clone> Last<T> {
    const EMPTY: Self = Last(None);

    fn merge(&self, other: &Self) -> Self {
        Last(other.0.clone().or(self.0.clone()))
    }
}

frex!(a.merge(EMPTY) == a in Register over Last<u8>);

/// Goals that several readings prove, of which the type has only a later one.
mod tied_readings {
    use frex::prelude::*;

    #[derive(Model)]
    #[model(Group, carrier = i8, const 1 => 1, a.inv() => a, const a == b => a == b)]
    struct Signs;

    frex!(1 * a == a in Monoid over Signs);
    frex!(a == c in Group over Signs given a == b, b == c);
    frex!(1 * const { -1 } == const { 1 - 2 } in Monoid over Signs);
    frex!(a + 0 == a in InvolutiveMonoid over String);
    frex!(1 * a == a in Monoid over u8);

    #[test]
    fn in_generic_code() {
        fn unit<M: Model<Monoid, 1>>() -> frex::Lemma {
            prove!(1 * a == a in Monoid over M)
        }
        unit::<Signs>();
    }
}

/// An argument of a macro keeps its precedence in the code that is generated.
mod fragments {
    use frex::prelude::*;

    #[derive(Model)]
    #[model(Monoid, carrier = i32, const 0 => 0, const a + b => a + b, const a == b => (a - b) % N == 0)]
    struct Modulo<const N: i32>;

    macro_rules! with {
        ($zero:expr) => {
            #[derive(Model)]
            #[model(Monoid, carrier = i32, const 0 => $zero * 2, const a == b => a == b)]
            struct Sums;

            frex!(const { $zero * 3 } + x == x in Monoid over Sums);
            frex!(const { 1 } + const { 3 } == 0 in Monoid over Modulo<{ 4 + 3 * $zero }>);
        };
    }

    with!(1 + -1);

    #[test]
    fn a_definition_keeps_its_brackets() {
        frex::check_laws::<Sums>(&[0, 1]).unwrap();
    }
}

#[no_implicit_prelude]
mod without_a_prelude {
    use ::frex::prelude::*;

    #[derive(Theory)]
    #[theory(extends = Monoid)]
    enum Child {}

    #[derive(Model)]
    #[model(Child, carrier = u8, 0 => 0)]
    struct Bytes;

    frex!(a + 0 == a in Child);

    #[test]
    fn the_derives_work() {
        ::frex::check_laws::<Bytes>(&[0, 1]).unwrap();
    }
}

#[test]
fn true_claims_pass() {
    frex::check_laws::<Mat2>(&[SHEAR, SWAP, Mat2::IDENTITY]).unwrap();
    frex::check_laws::<Anagrams>(&[vec![], vec!['a', 'b'], vec!['b', 'a'], vec!['c']]).unwrap();
    frex::check_laws::<Last<u8>>(&[Last(None), Last(Some(1))]).unwrap();
    frex::check_laws_with::<i16>(proptest::num::i16::ANY).unwrap();
}

#[test]
fn subtraction_is_no_monoid() {
    #[derive(Model)]
    #[model(Monoid, carrier = i32, 0 => 0, a + b => a - b)]
    struct Subtraction;

    let expected =
        "the axiom `associativity`, `a + b + c == a + (b + c)`, fails at a = 0, b = 0, c = 1: -1 versus 1";
    assert_eq!(frex::check_laws::<Subtraction>(&[0, 1]).unwrap_err().to_string(), expected);
    assert_eq!(frex::check_laws_with::<Subtraction>(0..1000).unwrap_err().to_string(), expected);
    assert_eq!(frex::check_laws::<Subtraction>(&[]), Err(frex::LawError::NoValues));
}

#[test]
fn a_failure_counts_though_it_does_not_recur() {
    static IS_FIRST: AtomicBool = AtomicBool::new(true);

    #[derive(Model)]
    #[model(Semilattice(|), carrier = u8, a == b => a == b && !IS_FIRST.swap(false, Ordering::Relaxed))]
    struct Flaky;

    assert!(frex::check_laws_with::<Flaky>(0..9u8).is_err());
}

#[test]
#[forbid(unused)]
fn a_definition_is_any_expression() {
    fn in_const(n: u8) -> u8 {
        n
    }

    #[derive(Model)]
    #[model(Monoid, carrier = u8, 0 => 0, a + b => { a |= b; a })]
    #[model(const a + b => if a == b { 0 } else { a } | b)]
    #[model(a == b => match a { 0 => 0, n => n } == in_const(b))]
    struct Union;

    frex::check_laws::<Union>(&[0, 1, 2]).unwrap();
}

#[test]
fn an_equivalence_must_be_one() {
    #[derive(Model)]
    #[model(Semilattice(max), carrier = u8, a == b => a.abs_diff(b) < 2)]
    struct Near;

    #[derive(Model)]
    #[model(Semilattice(max), carrier = u8, a == b => a <= b)]
    struct Below;

    let expected =
        "the equivalence is not reflexive, symmetric and transitive at a = 1, b = 0, c = 2: 0 versus 2";
    assert_eq!(frex::check_laws::<Near>(&[0, 1, 2]).unwrap_err().to_string(), expected);
    assert!(frex::check_laws::<Below>(&[0, 1]).is_err());
}

#[test]
fn const_definitions_are_held_against_the_operators() {
    #[derive(Model)]
    #[model(Semigroup(+), carrier = u8, const a + b => a | b)]
    struct WrongSum;

    #[derive(Model)]
    #[model(Semigroup(+), carrier = u8, const a == b => a <= b)]
    struct WrongEquality;

    let error = frex::check_laws::<WrongSum>(&[0, 1]).unwrap_err();
    assert_eq!(error.to_string(), "the `const` definition of `a + b` differs from the operation at (1, 1)");
    let error = frex::check_laws::<WrongEquality>(&[0, 1]).unwrap_err();
    assert_eq!(error.to_string(), "the `const` definition of `a == b` differs from the operation at (0, 1)");
}

#[test]
fn the_built_in_models_keep_their_laws() {
    macro_rules! words {
        ($($type:ty)*) => {$(
            let values = [0, 3, <$type>::MAX, <$type>::MIN + 2];
            frex::check_laws::<$type>(&values).unwrap();
            frex::check_laws::<Wrapping<$type>>(&values.map(Wrapping)).unwrap();
        )*};
    }
    words!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
    frex::check_laws::<bool>(&[false, true]).unwrap();
    frex::check_laws::<String>(&["", "a", "bç"].map(String::from)).unwrap();
    frex::check_laws::<Vec<u8>>(&[vec![], vec![1], vec![2, 3]]).unwrap();
    frex::check_laws::<num_bigint::BigInt>(&[0, -7, 1 << 40].map(|n: i64| n.into())).unwrap();
    frex::check_laws::<num_bigint::BigUint>(&[0, 7, 1 << 40].map(|n: u64| n.into())).unwrap();
}

#[test]
fn a_constant_may_be_defined_with_its_generics() {
    #[derive(Model, Clone, Copy, PartialEq, Debug)]
    #[model(CommutativeMonoid, 0 => Tally::<N>::ZERO)]
    struct Tally<const N: u32>(u32);

    impl<const N: u32> Tally<N> {
        const ZERO: Self = Tally(0);
    }

    impl<const N: u32> std::ops::Add for Tally<N> {
        type Output = Self;

        fn add(self, other: Self) -> Self {
            Tally((self.0 + other.0) % N)
        }
    }

    #[ensures(result == a in CommutativeMonoid over Tally<7>)]
    fn same(a: Tally<7>) -> Tally<7> {
        a + Tally::<7>::ZERO
    }

    assert_eq!(same(Tally(3)), Tally(3));
}
