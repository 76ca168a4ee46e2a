//! A call that frex knows by name, but cannot follow here, is an unknown like any other.

use frex::prelude::*;

#[test]
fn standard_functions_of_unknown_lengths() {
    #[ensures(result.0 == x in CommutativeRing over i64)]
    fn first(x: i64, a: &[i64], n: u64, large: &[u8; 1_000_000]) -> (i64, i64, u64, i64, usize) {
        let same = if a.contains(&x) { x } else { 2 * x - x };
        (same, a.iter().sum(), (1..=n).product(), a.iter().copied().fold(0, i64::max), large.iter().len())
    }

    assert_eq!(first(2, &[3, 4], 4, &[0; 1_000_000]), (2, 7, 24, 4, 1_000_000));
}

#[test]
fn namesakes_of_standard_items() {
    struct Iter;
    impl Iter {
        fn sum(self) -> i64 {
            1
        }
    }
    fn swap(a: &mut i64, b: &mut i64) {
        *a += *b;
    }

    #[ensures(result.0 == x in CommutativeRing over i64)]
    fn first(x: i64, items: Iter, mut b: i64, option: Option<i64>, message: String) -> (i64, i64) {
        let mut a = items.sum();
        swap(&mut a, &mut b);
        (x, a + option.map(i64::abs).expect(&message))
    }

    assert_eq!(first(1, Iter, 2, Some(-3), String::new()), (1, 6));
}
