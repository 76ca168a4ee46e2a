//! The operations that are saved.

use super::meters::{Lendable, Matrix, metered};
use frex::prelude::*;

/// Holds an expression to the value that it has as written, and to a count of sums and of products.
macro_rules! costs {
    ([$sums:expr, $products:expr] $($name:ident)*: $expr:expr) => {{
        let mut primes = [2i64, 3, 5, 7, 11, 13].into_iter();
        $(let $name = primes.next().unwrap();)*
        let expected = $expr;
        assert_eq!(simplify!($expr in CommutativeRing over i64), expected);
        $(let $name = Lendable($name);)*
        let (value, [sums, products, _]) = metered(|| simplify!($expr in CommutativeRing over Lendable));
        assert_eq!((value.0, sums, products), (expected, $sums, $products), stringify!($expr));
    }};
}

#[test]
fn powers_are_raised_by_squaring() {
    costs!([0, 4] x: x * x * x * x * x * x * x);
    costs!([0, 5] x: x.pow(15));
    costs!([0, 3] x y: x * y * x * y * y * x * x * y);
    costs!([1, 3] x y: (x + y) * (y + x) * (x + y) * (y + x) * (x + y));
}

#[test]
fn common_factors_are_taken_out() {
    costs!([1, 1] a b x: a * x + b * x);
    costs!([3, 3] a b c d x: a * x * x * x + b * x * x + c * x + d);
    costs!([2, 1] a b c d: a * c + a * d + b * c + b * d);
    costs!([2, 1] a b c d: a * c - a * d - b * c + b * d);
    costs!([2, 1] a b x y: (a + b) * x + y * (b + a));
}

#[test]
fn what_is_cheap_is_left_alone() {
    costs!([2, 1] a b c d: (a + b) * (c + d));
    costs!([2, 1] a b: (a + b) * (a - b));
    costs!([0, 0] a: a);
}

#[test]
fn terms_cancel_and_constants_fold() {
    costs!([0, 0] x y: (x + 3) + y - x - 3);
    costs!([2, 1] a b c d x: (a + b) * (c + d) + x - x);
    costs!([1, 1] a b: (a + b).pow(2) - a * a - b * b);
    costs!([0, 0] a b: (a + b) * (a - b) - a * a + b * b);
    costs!([3, 0] x: 2 * x * 4);
}

#[test]
fn a_part_that_is_too_large_to_expand_holds_nothing_up() {
    let [a, b, c, d, x] = [2, 3, 5, 7, 11].map(Lendable);
    let (value, bill) =
        metered(|| simplify!(x + (a + b + c + d).pow(1024) - x in CommutativeRing over Lendable));
    assert_eq!((value.0, bill), (17i64.wrapping_pow(1024), [3, 10, 0]));
}

#[test]
fn without_a_budget_subterms_are_still_shared() {
    let [a, b] = [2, 3].map(Lendable);
    let (value, bill) = metered(|| simplify!((a * b) * (a * b) + a * b in Ring over Lendable; budget = 0));
    assert_eq!((value.0, bill), (42, [1, 2, 0]));
}

#[test]
fn products_that_do_not_commute_keep_their_order() {
    let [a, b, x] = [[1, 2, 3, 4], [0, 1, -1, 5], [7, 0, 2, 1]].map(Matrix);
    assert_eq!(metered(|| simplify!(a * x + b * x in Ring over Matrix)), (a * x + b * x, [1, 1, 0]));
    assert_eq!(metered(|| simplify!(x * a + x * b in Ring over Matrix)), (x * a + x * b, [1, 1, 0]));
    assert_eq!(metered(|| simplify!(x * a - a * x in Ring over Matrix)), (x * a - a * x, [1, 2, 0]));
    let word = metered(|| simplify!(a * b * a * b * a * b * a * b in Monoid over Matrix));
    assert_eq!(word, (a * b * a * b * a * b * a * b, [0, 3, 0]));
}

#[derive(Theory)]
#[theory(extends = Semigroup(*))]
enum Band {
    #[axiom(a * a == a)]
    Idempotence,
}

/// The row of the first, and the column of the last.
#[derive(Clone, Copy, Debug, PartialEq, Model)]
#[model(Band, a * b => Cell(a.0, b.1, a.2 + b.2 + 1))]
struct Cell(u8, u8, u32);

#[test]
fn axioms_without_a_frexlet_are_used_as_rules() {
    let (x, y) = (Cell(1, 2, 0), Cell(3, 4, 0));
    assert_eq!(simplify!(x * y * x * y in Band over Cell), Cell(1, 4, 1));
}

/// Some bits, and how many operations made them.
#[derive(Clone, Copy, Debug, PartialEq, Model)]
#[model(BooleanAlgebra, false => Bits(0, 0), true => Bits(!0, 0), !a => Bits(!a.0, a.1 + 1))]
#[model(a & b => a.with(b, a.0 & b.0), a | b => a.with(b, a.0 | b.0), a ^ b => a.with(b, a.0 ^ b.0))]
struct Bits(u8, u32);

impl Bits {
    fn with(self, other: Self, bits: u8) -> Self {
        Bits(bits, self.1 + other.1 + 1)
    }
}

#[test]
fn logic_is_shortened() {
    let [a, b, c] = [0xAA, 0xCC, 0xF0].map(|bits| Bits(bits, 0));
    assert_eq!(simplify!((a & b) ^ (!a & c) in BooleanAlgebra over Bits), Bits(0xD8, 3));
    assert_eq!(simplify!((a & b) ^ (a & c) ^ (b & c) in BooleanAlgebra over Bits), Bits(0xE8, 4));
    assert_eq!(simplify!(!a & !b | c ^ c in BooleanAlgebra over Bits), Bits(0x11, 2));
    assert_eq!(simplify!((a | b) & (a | c) in DistributiveLattice over Bits), Bits(0xEA, 2));
    assert_eq!(simplify!(a & b & a & c & b in Semilattice over Bits), Bits(0x80, 2));
}
