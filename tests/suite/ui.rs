//! Programs that must not compile, and the exact errors that they get.

#[test]
fn rejected_programs() {
    trybuild::TestCases::new().compile_fail("ui-tests/*/*.rs");
}
