//! The order of the modules, as docs/architecture.md gives it.

use std::path::Path;

const LAYERS: &[&str] = &[
    "base",
    "algebra",
    "kernel",
    "derived",
    "frexlet::normaliser",
    "frexlet::lemmas",
    "frexlet::conditions",
    "frexlet::quotient",
    "frexlet::family",
    "frexlet::free",
    "frexlet::ideals",
    "frexlet::monoids",
    "frexlet::semirings",
    "frexlet::rewriting",
    "frexlet::lattices",
    "frexlet::fields",
    "frexlet",
    "search::completion",
    "search::countermodel",
    "search",
    "report",
    "optimise",
    "proof",
    "library",
    "words",
];

#[test]
fn each_layer_uses_only_those_before_it() {
    let src = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    assert_eq!(crate::imports::violations(&src, LAYERS), [""; 0]);
}
