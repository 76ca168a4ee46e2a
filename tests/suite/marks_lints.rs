//! A mark draws no lint, and allows none that a crate may forbid.

#![forbid(unused, missing_docs, nonstandard_style, non_local_definitions, private_bounds, unreachable_code)]
#![deny(clippy::pedantic)]

use frex::prelude::*;

#[forbid(deprecated)]
#[frex::transparent]
mod plane {
    pub const SIDES: [i64; 2] = [1, 2];

    pub struct Point(pub i64);

    impl Point {
        pub fn scaled(&self) -> i64 {
            SIDES.iter().map(|side| side * self.0).sum()
        }
    }
}

#[frex::transparent]
const TWO: i64 = 2;

#[derive(Debug)]
struct Failure;

impl core::fmt::Display for Failure {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str("failure")
    }
}

#[frex::transparent(as Described)]
impl core::error::Error for Failure {
    fn description(&self) -> &'static str {
        "to implement this is not deprecated"
    }
}

fn opaque(a: i64) -> i64 {
    a
}

#[frex::assume]
mod known {
    fn opaque(a: i64) -> i64 {
        a
    }
}

#[ensures(result == 6 * a in CommutativeRing over i64 using plane, TWO, known)]
fn sixfold(a: i64) -> i64 {
    TWO * plane::Point(opaque(a)).scaled()
}

#[test]
fn what_was_proved_is_what_runs() {
    assert_eq!((sixfold(2), Failure.to_string()), (12, "failure".to_owned()));
}
