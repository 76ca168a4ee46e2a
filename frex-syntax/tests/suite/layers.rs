//! The order of the modules, as docs/architecture.md gives it.

#[path = "../../../frex-runtime/tests/suite/imports.rs"]
mod imports;

use std::path::Path;

const LAYERS: &[&str] = &[
    "tokens",
    "theory",
    "names",
    "protocol",
    "goal",
    "program",
    "meaning",
    "execute",
    "obligations",
    "explain",
    "macros::docs",
    "macros::editor",
    "macros::marks",
    "macros::ensures",
    "macros::theory",
    "macros::model",
    "macros",
];

#[test]
fn each_layer_uses_only_those_before_it() {
    let src = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    assert_eq!(imports::violations(&src, LAYERS), [""; 0]);
}
