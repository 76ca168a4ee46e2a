//! True goals pass by compiling, and a false one stops the build.

use bands_macros::band;

band!(x * y * x * y == x * y);
band!((flags * file) * (defaults[0] * (file * flags)) == flags * (file * defaults[0]));
band!(a * b * c * d * e * (e * d * c * b * a) * (c * f * a) == a * (b * (c * (d * (e * f)))));

#[test]
fn a_false_goal_is_rejected() {
    trybuild::TestCases::new().compile_fail("tests/rejected/*.rs");
}
