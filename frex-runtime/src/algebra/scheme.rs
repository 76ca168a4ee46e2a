//! Axiom schemes: the usual laws, for whichever operations they are asked of.

use super::{Equation, Op, Terms};

/// A law, waiting for its operations. Below, they are `·` and `+`, a unary `f` and a constant `e`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Scheme {
    /// `(a · b) · c = a · (b · c)`
    Associative,
    /// `a · b = b · a`
    Commutative,
    /// `a · a = a`
    Idempotent,
    /// `e · a = a`
    LeftUnit,
    /// `a · e = a`
    RightUnit,
    /// `e · a = e`
    LeftZero,
    /// `a · e = e`
    RightZero,
    /// `f(a) · a = e`
    LeftInverse,
    /// `a · f(a) = e`
    RightInverse,
    /// `f(f(a)) = a`
    Involutive,
    /// `f(a · b) = f(b) · f(a)`
    Antidistributive,
    /// `a · (b + c) = a · b + a · c`
    LeftDistributive,
    /// `(a + b) · c = a · c + b · c`
    RightDistributive,
    /// `a · (a + b) = a`
    Absorptive,
}

impl Scheme {
    /// Every scheme, with the name that `#[axiom]` knows it by.
    #[doc(hidden)]
    pub const ALL: &[(&str, Scheme)] = &[
        ("associative", Scheme::Associative),
        ("commutative", Scheme::Commutative),
        ("idempotent", Scheme::Idempotent),
        ("left_unit", Scheme::LeftUnit),
        ("right_unit", Scheme::RightUnit),
        ("left_zero", Scheme::LeftZero),
        ("right_zero", Scheme::RightZero),
        ("left_inverse", Scheme::LeftInverse),
        ("right_inverse", Scheme::RightInverse),
        ("involutive", Scheme::Involutive),
        ("antidistributive", Scheme::Antidistributive),
        ("left_distributive", Scheme::LeftDistributive),
        ("right_distributive", Scheme::RightDistributive),
        ("absorptive", Scheme::Absorptive),
    ];

    /// The arities of the operations that it takes, which come in the order `·`, `+`, `f`, `e`.
    pub fn arities(self) -> &'static [usize] {
        use Scheme::*;
        match self {
            Associative | Commutative | Idempotent => &[2],
            LeftUnit | RightUnit | LeftZero | RightZero => &[2, 0],
            LeftInverse | RightInverse => &[2, 1, 0],
            Involutive => &[1],
            Antidistributive => &[2, 1],
            LeftDistributive | RightDistributive | Absorptive => &[2, 2],
        }
    }

    /// The law for some operations, with `a`, `b` and `c` as the variables 0, 1 and 2.
    ///
    /// # Panics
    /// If the operations do not have the scheme's [arities](Self::arities).
    pub fn equation(self, terms: &mut Terms, ops: &[Op]) -> Equation {
        use Scheme::*;
        // Of the operations that a scheme takes, only the last can be a constant.
        let (unary, constant) = (usize::from(self != Involutive), ops.len().saturating_sub(1));
        macro_rules! term {
            (($($inner:tt)+)) => { term!($($inner)+) };
            (a) => { terms.variable(0) };
            (b) => { terms.variable(1) };
            (c) => { terms.variable(2) };
            (e) => { terms.apply(ops[constant], &[]) };
            (f $x:tt) => { term!(@ unary, $x) };
            ($x:tt * $y:tt) => { term!(@ 0, $x, $y) };
            ($x:tt + $y:tt) => { term!(@ 1, $x, $y) };
            (@ $place:expr, $($arg:tt),+) => {{
                let args = [$(term!($arg)),+];
                terms.apply(ops[$place], &args)
            }};
        }
        let (lhs, rhs) = match self {
            Associative => (term!((a * b) * c), term!(a * (b * c))),
            Commutative => (term!(a * b), term!(b * a)),
            Idempotent => (term!(a * a), term!(a)),
            LeftUnit => (term!(e * a), term!(a)),
            RightUnit => (term!(a * e), term!(a)),
            LeftZero => (term!(e * a), term!(e)),
            RightZero => (term!(a * e), term!(e)),
            LeftInverse => (term!((f(a)) * a), term!(e)),
            RightInverse => (term!(a * (f(a))), term!(e)),
            Involutive => (term!(f(f(a))), term!(a)),
            Antidistributive => (term!(f(a * b)), term!((f(b)) * (f(a)))),
            LeftDistributive => (term!(a * (b + c)), term!((a * b) + (a * c))),
            RightDistributive => (term!((a + b) * c), term!((a * c) + (b * c))),
            Absorptive => (term!(a * (a + b)), term!(a)),
        };
        Equation { lhs, rhs }
    }
}
