//! Calls, reads, panics and names mean what they did.

use frex::prelude::*;
use std::cell::RefCell;
use std::panic::catch_unwind;

struct Scanner {
    pos: i64,
    log: Vec<i64>,
}

impl Scanner {
    fn advance(&mut self, by: i64) -> i64 {
        self.pos += by;
        self.log.push(by);
        by
    }
}

#[test]
fn each_call_is_made_once_and_in_order() {
    let mut s = Scanner { pos: 0, log: Vec::new() };
    let y = simplify!(0 * s.advance(1) + s.advance(2) - s.advance(2) + s.advance(3).pow(2) in Ring over i64);
    assert_eq!((y, s.log), (9, vec![1, 2, 2, 3]));
}

#[test]
fn reads_on_either_side_of_a_write_differ() {
    let mut s = Scanner { pos: 10, log: Vec::new() };
    assert_eq!(simplify!(s.pos + s.advance(4) - s.pos in CommutativeRing over i64), 0);

    type Integer = i64;
    assert_eq!(simplify!(s.pos.pow(1) + s.advance(4) - s.pos in CommutativeRing over Integer), 0);

    macro_rules! bump {
        ($x:ident) => {{
            $x += 1;
            0
        }};
    }
    let (mut x, v) = (0, [5, 7, 11]);
    assert_eq!(simplify!(v[x] + bump!(x) - v[x] + { x += 1; 0 } + v[x] in AbelianGroup over i64), 9);
}

#[test]
fn an_atom_that_cancels_still_panics() {
    let (v, zero) = (std::hint::black_box(vec![1i64]), std::hint::black_box(0));
    assert!(catch_unwind(|| simplify!(v[1] - v[1] in AbelianGroup over i64)).is_err());
    assert!(catch_unwind(|| simplify!(0 * (v[0] / zero) in Ring over i64)).is_err());
}

#[test]
fn reordering_does_not_overflow() {
    type Byte = i8;
    let (a, b, x) = (100i8, 100i8, 0i8);
    assert_eq!(simplify!(a * x + b * x in Ring over i8), 0);
    assert_eq!(simplify!(a * x + b * x in Ring over Assume<i8>), 0);
    assert_eq!(simplify!(&a * &x + &b * &x in Ring over Byte), 0);
    assert_eq!(simplify!(a.wrapping_add(b) + x in Ring over Assume<Byte>), -56);
}

#[test]
fn short_circuits_are_kept() {
    let (v, mut calls): ([bool; 0], _) = (std::hint::black_box([]), 0);
    let (yes, no, i) = (true, false, v.len());
    let mut call = || {
        calls += 1;
        true
    };
    assert!(!simplify!(no && call() in BooleanAlgebra over bool));
    assert!(simplify!((yes || v[i]) & (yes || call()) in BooleanAlgebra over bool));
    assert!(simplify!(yes && call() || call() in BooleanAlgebra over bool));
    assert!(simplify!(yes && no || yes && !no in BooleanAlgebra over bool));
    assert_eq!(calls, 1);
}

#[test]
#[allow(clippy::unnecessary_cast)]
fn a_short_circuit_skips_an_operator_that_the_theory_lacks() {
    struct Handle;

    impl std::ops::Not for Handle {
        type Output = bool;
        fn not(self) -> bool {
            unreachable!()
        }
    }

    let no = false;
    assert!(!simplify!(no && !Handle in DistributiveLattice over bool));
    assert!(!simplify!(no && !Handle as bool in BooleanAlgebra over bool));
}

#[test]
fn control_can_leave_an_atom() {
    fn sum(a: Option<u8>, b: Option<u8>) -> Option<u8> {
        Some(simplify!(a? + 0 * b? in Semiring over u8))
    }
    assert_eq!([sum(Some(1), Some(2)), sum(Some(1), None)], [Some(1), None]);
}

#[test]
fn namesakes_from_different_macros_are_different_values() {
    macro_rules! minus_own {
        ($other:expr) => {{
            let x = 1i64;
            simplify!($other - x + x - x in AbelianGroup over i64)
        }};
    }
    let (x, frex_value_0) = (10i64, 3i64);
    assert_eq!(minus_own!(x), 9);
    assert_eq!(minus_own!(frex_value_0), 2);
}

#[test]
fn fragments_keep_their_precedence() {
    macro_rules! around {
        ($e:expr) => {
            [
                simplify!($e * 2 in Ring over i64),
                simplify!($e / 2 + 1 in Ring over i64),
                simplify!(i64::abs($e * 2) in Ring over i64),
                simplify!([$e * 2, 0][0] + $e % 3 in Ring over i64),
                simplify!(if $e * 2 > 15 { $e * 2 } else { 0 } in Ring over i64),
                2 * simplify!($e in Ring over i64),
            ]
        };
    }
    let five = 5;
    assert_eq!(around!(five + five), [20, 6, 20, 21, 20, 20]);

    macro_rules! shifted {
        ($t:ty) => {
            simplify!((five as $t << 2) + 1 in Ring over $t)
        };
    }
    assert_eq!(shifted!(u8), 21);
}

#[test]
fn temporaries_live_as_long_as_they_would_have() {
    let word = simplify!(String::from("A").to_lowercase().as_str() + "b" in Monoid over String);
    assert_eq!(word, "ab");

    type Integer = i64;
    let lock = RefCell::new(1i64);
    let is_held = || i64::from(lock.try_borrow_mut().is_err());
    let later = (simplify!(*lock.borrow() + 1 in Ring over i64), is_held());
    let cancelled = simplify!(0 * *lock.borrow() + is_held() in Ring over Integer);
    assert_eq!((later, cancelled), ((2, 1), 1));
}

#[test]
fn a_short_circuit_drops_the_temporaries_on_its_left() {
    let (lock, yes) = (RefCell::new(true), true);
    assert!(simplify!((*lock.borrow_mut() && yes) & *lock.borrow() in BooleanAlgebra over bool));
}

#[test]
fn a_function_is_the_one_that_the_source_names() {
    #[derive(Theory)]
    #[theory(extends = Ring)]
    enum Mapped {
        #[op(f(a))]
        Map,
    }

    macro_rules! beside_own {
        ($e:expr) => {{
            let f = |x: i64| x + 100;
            [simplify!($e in Mapped over i64), simplify!($e - f(1) in Mapped over i64)]
        }};
    }
    let f = |x: i64| x;
    assert_eq!(beside_own!(f(1)), [1, -100]);
}
