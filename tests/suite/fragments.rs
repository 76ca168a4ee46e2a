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
