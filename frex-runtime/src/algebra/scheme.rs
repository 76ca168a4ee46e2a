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
        // In postfix, with a digit for each operation.
        let sides = match self {
            Associative => ["ab0c0", "abc00"],
            Commutative => ["ab0", "ba0"],
            Idempotent => ["aa0", "a"],
            LeftUnit => ["1a0", "a"],
            RightUnit => ["a10", "a"],
            LeftZero => ["1a0", "1"],
            RightZero => ["a10", "1"],
            LeftInverse => ["a1a0", "2"],
            RightInverse => ["aa10", "2"],
            Involutive => ["a00", "a"],
            Antidistributive => ["ab01", "b1a10"],
            LeftDistributive => ["abc10", "ab0ac01"],
            RightDistributive => ["ab1c0", "ac0bc01"],
            Absorptive => ["aab10", "a"],
        };
        let [lhs, rhs] = sides.map(|side| terms.postfix(side, ops));
        Equation { lhs, rhs }
    }
}

impl Terms {
    /// The term that a string spells in postfix: a letter is a variable, and a digit one of `ops`.
    pub(crate) fn postfix(&mut self, text: &str, ops: &[Op]) -> super::Term {
        let mut stack = Vec::new();
        for symbol in text.bytes() {
            let term = if symbol.is_ascii_digit() {
                let op = ops[usize::from(symbol - b'0')];
                let args = stack.split_off(stack.len() - self.signature().arity(op));
                self.apply(op, &args)
            } else {
                self.variable(u32::from(symbol - b'a'))
            };
            stack.push(term);
        }
        stack[0]
    }
}
