//! What is moved, borrowed and cloned.

use super::meters::{Lendable, Owned, metered};
use frex::prelude::*;

#[test]
fn the_last_use_moves() {
    let [a, b, x] = [2, 3, 5].map(Owned);
    assert_eq!(metered(|| simplify!(a * x + b * x in Ring over Owned)), (Owned(25), [1, 1, 0]));
    let x = Owned(2);
    assert_eq!(metered(|| simplify!(x * x * x * x in Ring over Owned)), (Owned(16), [0, 2, 2]));
}

#[test]
fn what_the_source_borrows_is_kept() {
    let [a, b, x] = [2, 3, 5].map(Lendable);
    let by_reference = &x;
    let (value, bill) =
        metered(|| simplify!(&(&a * &x + &b * &x) + by_reference * a.pow(2) in Ring over Lendable));
    assert_eq!((value.0, bill[2]), (45, 0));
    assert_eq!([a.0, b.0, x.0], [2, 3, 5]);
}

#[test]
fn what_cancels_is_neither_moved_nor_cloned() {
    let [a, b] = [2, 3].map(Owned);
    assert_eq!(metered(|| simplify!(&a + b - &a in AbelianGroup over Owned)), (Owned(3), [0; 3]));
    assert_eq!(simplify!(a - a in AbelianGroup over Owned).0, a.0 - 2);
}

#[test]
fn a_value_can_be_borrowed_before_it_is_moved() {
    let (a, b) = (Lendable(2), Lendable(3));
    let twice = |x: &Lendable| x + x;
    assert_eq!(simplify!(&a * twice(&a) + a in Ring over Lendable).0, 10);
    assert_eq!(metered(|| simplify!(&b * &b + b in Ring over Lendable)), (Lendable(12), [1, 1, 0]));
}

#[derive(Debug, PartialEq, Model)]
#[model(CommutativeMonoid, 0 => Purse(0), a + b => Purse(a.0 + b.0))]
struct Purse(u32);

#[test]
fn a_type_need_not_be_clone_or_have_operators() {
    let (a, b) = (Purse(1), Purse(2));
    assert_eq!(simplify!(a + 0 + b in CommutativeMonoid over Purse), Purse(3));
}

#[test]
fn a_string_is_built_in_one_buffer() {
    let (long, owned) = ("x".repeat(100), String::from("añb"));
    let text = simplify!("<" + "" + &long + owned + owned.rev() + 2 * (">" + &long[..1]) in InvolutiveMonoid over String);
    assert_eq!(text, format!("<{long}{owned}bña>x>x"));
    assert_eq!(text.capacity(), text.len());

    let mut roomy = String::with_capacity(64);
    roomy.push('a');
    let buffer = roomy.as_ptr();
    roomy = simplify!(roomy + "b" + &roomy + "c" in Monoid over String);
    assert_eq!((roomy.as_str(), roomy.as_ptr()), ("abac", buffer));
    assert_eq!(simplify!(1000 * (&owned + "-") in Monoid over String), "añb-".repeat(1000));
    assert_eq!(simplify!(0 + "" in Monoid over String), "");
}

#[test]
fn vectors_move_their_elements() {
    let (a, b, mut next) = (vec![Owned(1)], vec![Owned(2), Owned(3)], 3..);
    let mut fresh = || Owned(next.next().unwrap());
    let (all, bill) =
        metered(|| simplify!(a + [fresh()] + [fresh()] + b.rev() in InvolutiveMonoid over Vec<Owned>));
    assert_eq!((all, bill), (Vec::from([1, 3, 4, 3, 2].map(Owned)), [0, 0, 2]));
}

#[test]
fn the_users_traits_do_not_capture_a_loan() {
    trait Pipe: Sized {
        fn apply<R>(self, f: fn(Self) -> R) -> R {
            f(self)
        }
        fn lend(self) {}
        fn twice(self) {}
    }

    impl<T> Pipe for T {}

    let x = Owned(3);
    assert_eq!(simplify!(x * x + x in Ring over Owned).apply(|sum| sum.0), 12);
    0.lend();
    0.twice();
}
