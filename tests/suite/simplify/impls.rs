//! A type's other impls and conversions do not change a result; overflow and a coarse equality can.

use frex::prelude::*;
use std::ops::{Add, Mul, Shl, Sub};

/// Converts from dollars, and adds cents.
#[derive(Clone, Copy, PartialEq, Debug)]
struct Cents(i64);

macro_rules! impls {
    ($($trait:ident<$right:ty> for $left:ty: $method:ident |$a:pat_param, $b:pat_param| $result:expr => $output:ty;)*) => {$(
        impl $trait<$right> for $left {
            type Output = $output;

            fn $method(self, $b: $right) -> $output {
                let $a = self;
                $result
            }
        }
    )*};
}

impls! {
    Add<Cents> for Cents: add |a, b| Cents(a.0 + b.0) => Cents;
    Mul<Cents> for Cents: mul |a, b| Cents(a.0 * b.0) => Cents;
    Add<u8> for Cents: add |a, n| Cents(a.0 + i64::from(n)) => Cents;
    Mul<f64> for Cents: mul |a, n| Cents((a.0 as f64 * n) as i64) => Cents;
    Shl<u32> for Cents: shl |a, n| Cents(a.0 << n) => Cents;
    Sub<Debt> for Debt: sub |a, b| Debt(a.0 - b.0) => Debt;
    Sub<i64> for Debt: sub |a, n| Debt(a.0 - n) => Debt;
    Add<Path> for Path: add |a, b| Path([a.0, b.0].concat()) => Path;
    Add<&Path> for Path: add |a, b| a + b.clone() => Path;
    Add<Path> for &Path: add |a, b| b + a.clone() => Path;
}

impl From<f64> for Cents {
    fn from(dollars: f64) -> Self {
        Cents((dollars * 100.0) as i64)
    }
}

#[derive(Clone, Copy, PartialEq, Debug)]
struct Debt(i64);

impl From<i64> for Debt {
    fn from(dollars: i64) -> Self {
        Debt(dollars * 100)
    }
}

#[test]
fn a_number_means_what_the_sources_operator_makes_of_it() {
    let (a, d) = (Cents(10), Debt(10));
    assert_eq!(simplify!(a + 5 in CommutativeMonoid over Assume<Cents>), a + 5);
    assert_eq!(simplify!(a + 200 + 200 in CommutativeMonoid over Assume<Cents>), a + 200 + 200);
    assert_eq!(simplify!(a * 0.5 in CommutativeRing over Assume<Cents>), a * 0.5);
    assert_eq!(simplify!(2 + 3 in CommutativeRing over Assume<Debt>), Debt::from(5));
    assert_eq!(simplify!(d - 2 - 3 in CommutativeRing over Assume<Debt>), d - 2 - 3);
}

#[test]
fn the_count_of_a_shift_is_no_value() {
    #[derive(Theory)]
    #[theory(extends = CommutativeRing)]
    enum Shifts {
        #[op(a << b)]
        Shift,
    }

    let a = Cents(10);
    assert_eq!(simplify!((a << 3) + a in Shifts over Assume<Cents>), Cents(90));
}

#[test]
fn an_exponent_loses_the_bits_that_rust_drops() {
    let x = 3u64;
    assert_eq!(simplify!(x.wrapping_pow(6 << 31) in Monoid over u64), 1);
    assert_eq!(simplify!(x.pow(1 << 2) in Monoid over u64), 81);
}

/// Its `&a + b` is wrong.
#[derive(Clone, PartialEq, Debug, Model)]
#[model(Monoid, 0 => Path(vec![]))]
struct Path(Vec<u8>);

#[test]
fn an_operator_borrows_only_as_the_source_does() {
    let [a, b, c] = [1, 2, 3].map(|step| Path(vec![step]));
    assert_eq!(simplify!(c + &a + (b.clone() + &a) + c in Monoid over Path).0, [3, 1, 2, 1, 3]);
    assert_eq!(simplify!(a + b + a in Monoid over Path).0, [1, 2, 1]);
}

#[test]
fn an_integer_wraps_where_the_source_would_panic() {
    let (balance, price) = (10, 4);
    assert_eq!(simplify!(balance - price * 3 in CommutativeRing over u64), u64::MAX - 1);
}

#[test]
#[cfg(debug_assertions)]
#[should_panic = "overflow"]
fn an_assumed_type_can_overflow_where_the_source_would_not() {
    fn dot<T: Copy + Add<Output = T> + Mul<Output = T>>(a: T, b: T, x: T) -> T {
        simplify!(a * x + b * x in Semiring over Assume<T>)
    }
    dot(200u8, 100, 0);
}

#[test]
fn the_result_is_equal_by_the_models_own_equality() {
    #[derive(Model)]
    #[model(Semilattice(max), carrier = (u8, char), a == b => a.0 == b.0, a.max(b) => if a.0 > b.0 { a } else { b })]
    struct ByRank;

    let (a, b) = ((1, 'a'), (1, 'b'));
    assert_eq!(simplify!(a.max(b).max(a) in Semilattice over ByRank).0, 1);
}
