//! Rust's integer types, and what its operators, casts and associated constants mean.

use super::evaluate::{is_negative, power};
use super::{MAX_SHIFT, Term, Terms};
use num_bigint::BigInt;

/// An integer type of at least one bit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub struct Word {
    pub bits: u32,
    pub signed: bool,
}

impl Word {
    /// The type of counts and exponents.
    pub const U32: Word = Word::unsigned(32);

    /// `u8` and the like.
    pub const fn unsigned(bits: u32) -> Word {
        Word { bits, signed: false }
    }

    /// `i8` and the like.
    pub const fn signed(bits: u32) -> Word {
        Word { bits, signed: true }
    }

    /// The least value.
    pub fn min(self) -> BigInt {
        if self.signed { -power(self.bits - 1) } else { BigInt::ZERO }
    }

    /// The greatest value.
    pub fn max(self) -> BigInt {
        power(self.bits - self.signed as u32) - 1u8
    }

    /// Whether the type has this value.
    pub fn contains(self, value: &BigInt) -> bool {
        let room = (self.bits - self.signed as u32) as u64;
        if is_negative(value) { self.signed && (!value).bits() <= room } else { value.bits() <= room }
    }

    /// The value of the type that is congruent to this one.
    pub fn wrap(self, value: &BigInt) -> BigInt {
        if self.contains(value) {
            return value.clone();
        }
        let low = value - (value >> self.bits << self.bits);
        if self.contains(&low) { low } else { low - power(self.bits) }
    }

    /// An associated constant, with its type.
    pub fn constant(self, name: &str) -> Option<(BigInt, Word)> {
        match name {
            "MIN" => Some((self.min(), self)),
            "MAX" => Some((self.max(), self)),
            "BITS" => Some((self.bits.into(), Word::U32)),
            _ => None,
        }
    }
}

/// The type of an operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    /// `bool`.
    Bool,
    /// A machine word.
    Word(Word),
    /// The integers, which never overflow.
    Exact,
}

/// A condition for an operation not to panic or overflow.
#[derive(Clone, Copy, Debug)]
pub struct Check {
    /// A truth term, and never [`Term::TRUE`].
    pub holds: Term,
    /// What happens otherwise, such as "attempt to add with overflow".
    pub failure: &'static str,
}

/// The result of an operation. Unless all its checks hold, it means nothing and may lie outside its type.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub struct Checked<T> {
    pub value: T,
    /// In the order in which Rust makes them.
    pub checks: Vec<Check>,
}

impl<T> Checked<T> {
    pub(super) fn new(value: T) -> Self {
        Checked { value, checks: Vec::new() }
    }

    pub(super) fn given(mut self, holds: Term, failure: &'static str) -> Self {
        if holds != Term::TRUE {
            self.checks.push(Check { holds, failure });
        }
        self
    }
}

pub(super) const ADD: &str = "attempt to add with overflow";
pub(super) const SUBTRACT: &str = "attempt to subtract with overflow";
pub(super) const MULTIPLY: &str = "attempt to multiply with overflow";
pub(super) const NEGATE: &str = "attempt to negate with overflow";
pub(super) const DIVIDE: &str = "attempt to divide with overflow";
pub(super) const DIVIDE_BY_ZERO: &str = "attempt to divide by zero";
pub(super) const REMAINDER: &str = "attempt to calculate the remainder with overflow";
pub(super) const REMAINDER_BY_ZERO: &str = "attempt to calculate the remainder with a divisor of zero";
pub(super) const SHIFT_LEFT: &str = "attempt to shift left with overflow";
pub(super) const SHIFT_RIGHT: &str = "attempt to shift right with overflow";
const SHIFT_EXACT: &str = "attempt to shift an exact integer by an amount outside 0..=16384";

impl Terms {
    /// A new variable of a machine type.
    pub fn word_variable(&mut self, word: Word) -> Term {
        self.variable(word.min(), word.max())
    }

    /// Whether an integer is a value of the type.
    pub fn fits(&mut self, a: Term, ty: Type) -> Term {
        match (ty, self.value(a)) {
            (Type::Word(word), Some(value)) => Term::truth(word.contains(value)),
            (Type::Word(word), None) => self.between(a, word.min(), word.max()),
            _ => Term::TRUE,
        }
    }

    pub(super) fn between(&mut self, a: Term, min: impl Into<BigInt>, max: impl Into<BigInt>) -> Term {
        let (min, max) = (self.integer(min), self.integer(max));
        let (above, below) = (self.at_most(min, a), self.at_most(a, max));
        self.and(above, below)
    }

    /// `a as to`.
    pub fn cast(&mut self, a: Term, from: Type, to: Word) -> Term {
        match from {
            Type::Bool => self.int(a),
            Type::Word(from) if from == to || (from.bits < to.bits && (to.signed || !from.signed)) => a,
            _ => self.wrap(a, to),
        }
    }

    /// `-a` or `!a`, if the type has that operator.
    pub fn unary(&mut self, operator: &str, ty: Type, a: Term) -> Option<Checked<Term>> {
        Some(match (operator, ty) {
            ("!", Type::Bool) => Checked::new(self.not(a)),
            ("!", _) => Checked::new(self.complement(a, ty)),
            ("-", Type::Exact | Type::Word(Word { signed: true, .. })) => {
                let negated = self.sub(Term::ZERO, a);
                Checked::new(negated).given(self.fits(negated, ty), NEGATE)
            }
            _ => return None,
        })
    }

    pub(super) fn complement(&mut self, a: Term, ty: Type) -> Term {
        let ones = match ty {
            Type::Word(word) if !word.signed => self.integer(word.max()),
            _ => self.integer(-1),
        };
        self.bit_xor(a, ones)
    }

    /// `a operator b`, if the type has that operator. Both operands have the type, but a shift is by any integer.
    ///
    /// `&&` and `||` are control flow, and are not here.
    pub fn binary(&mut self, operator: &str, ty: Type, a: Term, b: Term) -> Option<Checked<Term>> {
        Some(Checked::new(match (operator, ty) {
            ("==", _) => self.equal(a, b),
            ("!=", _) | ("^", Type::Bool) => self.differ(a, b),
            ("<" | "<=" | ">" | ">=", _) => {
                let (a, b) = (self.int(a), self.int(b));
                let (a, b) = if operator.starts_with('<') { (a, b) } else { (b, a) };
                if operator.ends_with('=') { self.at_most(a, b) } else { self.less(a, b) }
            }
            ("&", Type::Bool) => self.and(a, b),
            ("|", Type::Bool) => self.or(a, b),
            (_, Type::Bool) => return None,
            ("&", _) => self.bit_and(a, b),
            ("|", _) => self.bit_or(a, b),
            ("^", _) => self.bit_xor(a, b),
            _ => return self.arithmetic(operator, ty, a, b),
        }))
    }

    fn arithmetic(&mut self, operator: &str, ty: Type, a: Term, b: Term) -> Option<Checked<Term>> {
        let (value, failure) = match (operator, ty) {
            ("+", _) => (self.add(a, b), ADD),
            ("-", _) => (self.sub(a, b), SUBTRACT),
            ("*", _) => (self.mul(a, b), MULTIPLY),
            ("/" | "%", _) => {
                let (value, by_zero, overflow) = match operator {
                    "/" => (self.div(a, b), DIVIDE_BY_ZERO, DIVIDE),
                    _ => (self.rem(a, b), REMAINDER_BY_ZERO, REMAINDER),
                };
                let divides = Checked::new(value).given(self.differ(b, Term::ZERO), by_zero);
                return Some(divides.given(self.quotient_fits(a, b, ty), overflow));
            }
            ("<<" | ">>", Type::Word(word)) => {
                let left = operator == "<<";
                let failure = if left { SHIFT_LEFT } else { SHIFT_RIGHT };
                let shifted = self.wrapping_shift(left, word, a, b);
                return Some(Checked::new(shifted).given(self.between(b, 0, word.bits - 1), failure));
            }
            ("<<" | ">>", _) => {
                let shifted = if operator == "<<" { self.shl(a, b) } else { self.shr(a, b) };
                return Some(Checked::new(shifted).given(self.between(b, 0, MAX_SHIFT), SHIFT_EXACT));
            }
            _ => return None,
        };
        Some(Checked::new(value).given(self.fits(value, ty), failure))
    }

    /// Only `MIN / -1` does not.
    pub(super) fn quotient_fits(&mut self, a: Term, b: Term, ty: Type) -> Term {
        let Type::Word(word @ Word { signed: true, .. }) = ty else { return Term::TRUE };
        let (min, minus_one) = (self.integer(word.min()), self.integer(-1));
        let (not_min, not_minus_one) = (self.differ(a, min), self.differ(b, minus_one));
        self.or(not_min, not_minus_one)
    }

    /// An amount modulo the width, which is a power of two.
    pub(super) fn shift_amount(&mut self, amount: Term, word: Word) -> Term {
        self.wrap(amount, Word::unsigned(word.bits.ilog2()))
    }

    pub(super) fn wrapping_shift(&mut self, left: bool, word: Word, a: Term, amount: Term) -> Term {
        let amount = self.shift_amount(amount, word);
        if !left {
            return self.shr(a, amount);
        }
        let shifted = self.shl(a, amount);
        self.wrap(shifted, word)
    }
}
