//! `usize` has the target's width, whatever the host's is.

use crate::expand_for;

#[test]
fn usize_wraps_where_the_target_does() {
    for width in [16, 32, 64] {
        for bits in [16, 32, 64] {
            let goal = format!("x + {} + 1 == x in T over usize", (1u128 << bits) - 1);
            let output = expand_for(width, "assert", &goal, "CommutativeMonoid");
            assert_eq!(output.contains("does not follow from"), bits < width, "{width}: {goal}: {output}");
            assert_eq!(output.contains("compile_error"), bits < width, "{width}: {goal}: {output}");
        }
    }
}
