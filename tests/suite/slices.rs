//! Slices of arrays, and functions that are passed by name.

use core::ops::Add;
use frex::prelude::*;

#[frex::transparent]
mod helpers {
    #[derive(Clone, Copy)]
    pub struct Metres(pub i64);

    impl core::ops::Add for Metres {
        type Output = Metres;

        fn add(self, other: Metres) -> Metres {
            Metres(self.0 + other.0)
        }
    }

    pub fn square(x: i64) -> i64 {
        x * x
    }

    fn double(x: i64) -> i64 {
        x + x
    }

    pub fn doubled(a: [i64; 2]) -> [i64; 2] {
        a.map(double)
    }

    pub fn total(a: &[i64]) -> i64 {
        a.iter().sum()
    }

    pub fn negate(a: &mut [i64]) {
        for x in a[1..].iter_mut() {
            *x = -*x;
        }
    }

    /// It is not the slice's `last`, and the mark must still compile.
    pub fn final_count(n: usize) -> Option<usize> {
        (0..n).last()
    }
}

use helpers::*;

#[frex::assume]
mod pairs {
    impl [i64] {
        fn rotate_left(&mut self, n: usize) {
            self[..n].reverse();
            self[n..].reverse();
            self.reverse();
        }
    }
}

#[test]
fn slices_go_to_helpers() {
    #[ensures(result == a[1] - a[2] && result == total(&a[1..3]) - 2 * a[2] in CommutativeRing over i64 using helpers)]
    fn f(a: [i64; 4]) -> i64 {
        let mut b = a;
        negate(&mut b[1..3]);
        total(&b[1..]) - b[3]
    }
    assert_eq!((f([1, 5, 3, 4]), final_count(3)), (2, Some(2)));
}

#[test]
fn unseen_code_changes_only_the_slice_that_it_is_lent() {
    #[ensures(a[0] == old(a[0]) in CommutativeRing over i64)]
    fn f(a: &mut [i64; 3]) {
        a[1..].sort_unstable();
    }
    let mut a = [3, 2, 1];
    f(&mut a);
    assert_eq!(a, [3, 1, 2]);
}

#[test]
fn a_slice_of_any_length_is_cut_within_its_bounds() {
    #[ensures(result == a[2] in frex::Bits given a.len() >= 3)]
    fn f(a: &[u8]) -> u8 {
        a[1..3][1]
    }
    assert_eq!(f(&[1, 2, 3]), 3);
}

#[test]
fn a_stand_in_for_slices_speaks_for_arrays() {
    #[ensures(result == [a[2], a[1], a[0]] in CommutativeRing over i64 using pairs)]
    fn f(a: [i64; 3]) -> [i64; 3] {
        let mut b = a;
        b.rotate_left(1);
        b[..2].rotate_left(1);
        b
    }
    assert_eq!(f([1, 2, 3]), [3, 2, 1]);
}

#[test]
fn functions_and_constructors_are_passed_by_name() {
    #[ensures(result == Some(4 * (a[0] * a[0] + a[1] * a[1])) in CommutativeRing over i64 using helpers)]
    fn f(a: [i64; 2]) -> Option<i64> {
        let sum = doubled(a).map(square).map(Metres).into_iter().fold(Metres(0), Add::add);
        [sum.0].map(Some)[0]
    }
    assert_eq!(f([1, 2]), Some(20));
}

#[frex::ensures(result == n in frex::Bits given n < bytes.len())]
fn cut_within_bounds(bytes: &[u8], n: usize) -> usize {
    let _parts = (&bytes[..=n], &bytes[n + 1..], bytes.split_at(n));
    n
}

#[test]
fn ranges_that_are_not_constant_are_shown_to_be_within_bounds() {
    assert_eq!(cut_within_bounds(&[1, 2], 1), 1);
}
