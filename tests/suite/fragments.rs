//! What a `macro_rules!` macro passes to ours keeps its meaning.

use frex::prelude::*;
use std::fmt::Debug;

macro_rules! function {
    ($type:ty, $pattern:pat, $name:ident, $sum:expr, $list:path) => {
        #[ensures(result == 6 * *x in CommutativeRing over i64)]
        fn scaled(x: &i64, _: &$type, _: Option<$list>) -> i64 {
            let &$pattern = x;
            $name *= $sum;
            $name * $sum - 3 * *x
        }
    };
}

function!(dyn Debug + Send, mut y, y, 1 + 2, Vec<u8>);

#[test]
fn types_patterns_and_expressions_stay_whole() {
    assert_eq!(scaled(&2, &(), None), 12);
}

macro_rules! statements {
    ($statement:stmt, $name:ident, $block:block, $visibility:vis, $attribute:meta, $negative:literal, $range:pat) => {
        #[ensures(result == -2 * x in CommutativeRing over i64)]
        #[$attribute]
        $visibility fn doubled(x: i64) -> i64 {
            $statement
            let one = $block;
            x * $name * one * $negative
        }

        #[derive(Model)]
        #[model(Monoid, carrier = Option<u8>, 0 => None, a + b => if let Some($range) = a { a } else { b })]
        struct First;
    };
}

statements!(let two = 2, two, { 1 }, pub(crate), inline, -1, 0..=9 | 10..);

#[test]
fn statements_blocks_and_attributes_stay_whole() {
    assert_eq!(doubled(4), -8);
    frex::check_laws::<First>(&[None, Some(1), Some(20)]).unwrap();
}
