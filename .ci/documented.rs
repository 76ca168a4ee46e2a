//! What `.ci/outside` looks for on rustdoc's pages.

use frex::prelude::*;

/// Nothing that a user writes is Markdown or HTML.
#[derive(Theory)]
#[theory(extends = Semigroup(*))]
pub enum Band {
    /// The law.
    #[axiom(a * a == a, name = "```\n<b>twice</b> [is](once)")]
    Idempotence,
}

/// Doubles.
#[ensures(result == 2*v[0] in CommutativeRing over i64
          given v[0] == v[1])]
#[ensures(result == 2*v[1] in CommutativeRing over i64 given v[0] == v[1])]
pub fn double(v: [i64; 2]) -> i64 {
    v[0] + v[1]
}

macro_rules! scale {
    ($name:ident, $factor:literal) => {
        #[ensures(result == $factor * x in CommutativeRing over i64)]
        pub fn $name(x: i64) -> i64 {
            x * $factor
        }
    };
}

scale!(triple, 3);
