//! Fields. They are kept out of the globs, where the name would clash with many a user's own.

use crate::Theory;
use crate::theories::CommutativeRing;

/// A [`CommutativeRing`](enum@CommutativeRing) in which `0 != 1`, and every value but `0` can be divided by.
///
#[doc = crate::page!(fields)]
#[derive(Theory)]
#[non_exhaustive]
#[theory(extends = CommutativeRing)]
pub enum Field {
    /// `a.inv()`
    #[op(a.inv())]
    Inverse,
    /// `a.recip()`, which is `a.inv()`
    #[op(a.recip())]
    Reciprocal,
    /// `a / b`
    #[op(a / b)]
    Divide,
    /// `0 != 1`, and `a * a.inv() == 1` unless `a == 0`
    // Neither is an equation, so this only marks the theory as a field. The kernel then has a rule for both.
    #[axiom(__field)]
    Invertibility,
    /// It follows by cases, whatever `0.inv()` is
    #[doc(hidden)]
    #[axiom(a * a.inv() * a == a, name = "regularity")]
    Regularity,
    #[doc(hidden)]
    #[axiom(a.recip() == a.inv(), name = "reciprocal")]
    Reciprocation,
    /// `a / b == a * b.inv()`
    #[axiom(a / b == a * b.inv(), name = "division")]
    Division,
}
