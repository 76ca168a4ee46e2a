//! The models of Rust's literals: numbers, truth values, strings and arrays.

use super::{Constants, Fixity, Notation, Op, Signature, Value};
use crate::{Limit, Result};
use num_bigint::{BigInt, Sign};

/// The values of a model of literals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Domain {
    /// Unbounded integers and decimal fractions.
    Numbers,
    /// The integers of a machine word.
    Words {
        /// The width of the word.
        bits: u32,
        /// Whether its upper half stands for negative numbers.
        signed: bool,
    },
    /// `true` and `false`.
    Booleans,
    /// Strings, under concatenation.
    Strings,
    /// Arrays, under concatenation.
    Lists,
}

/// What an operation does to literals: what Rust's operator or method of this name does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs)]
#[doc(hidden)]
pub enum Meaning {
    Zero,
    One,
    Add,
    Sub,
    Mul,
    Neg,
    False,
    True,
    And,
    Or,
    Xor,
    Not,
    Min,
    Max,
    Rev,
}

impl Meaning {
    /// The meaning that a notation has in Rust.
    pub fn of(notation: &Notation) -> Option<Self> {
        Some(match (notation.fixity, notation.symbol.as_str(), notation.arity) {
            (Fixity::Constant, "0", _) => Meaning::Zero,
            (Fixity::Constant, "1", _) => Meaning::One,
            (Fixity::Constant, "false", _) => Meaning::False,
            (Fixity::Constant, "true", _) => Meaning::True,
            (Fixity::Prefix, "-", _) => Meaning::Neg,
            (Fixity::Prefix, "!", _) => Meaning::Not,
            (Fixity::Infix, "+", _) => Meaning::Add,
            (Fixity::Infix, "-", _) => Meaning::Sub,
            (Fixity::Infix, "*", _) => Meaning::Mul,
            (Fixity::Infix, "&", _) => Meaning::And,
            (Fixity::Infix, "|", _) => Meaning::Or,
            (Fixity::Infix, "^", _) => Meaning::Xor,
            (Fixity::Method, "min", 2) => Meaning::Min,
            (Fixity::Method, "max", 2) => Meaning::Max,
            (Fixity::Method, "rev" | "inv", 1) => Meaning::Rev,
            _ => return None,
        })
    }
}

/// A domain of literals, with a meaning for some of the operations of a signature.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Literals {
    /// The values.
    pub domain: Domain,
    /// The meaning of each operation, in the order of the signature.
    #[doc(hidden)]
    pub meanings: Vec<Option<Meaning>>,
}

impl Literals {
    /// Gives each operation the meaning that its notation has in Rust.
    pub fn new(domain: Domain, signature: &Signature) -> Self {
        Literals {
            domain,
            meanings: signature.ops().map(|op| Meaning::of(&signature[op].notation)).collect(),
        }
    }

    /// The same model, with only the numbers that `0`, `1` and its operations make.
    ///
    /// A solver can write any constant. With `-1` it could cancel in a semiring, and with `0.5` halve in a ring.
    #[doc(hidden)]
    pub fn into_numerals(self) -> impl Constants {
        Numerals(self)
    }

    /// Whether `0`, `1` and the operations make this value.
    pub(crate) fn is_numeral(&self, value: &Value) -> bool {
        matches!(value, Value::Integer(n) if n.sign() != Sign::Minus || self.meanings.contains(&Some(Meaning::Neg)))
    }
}

#[derive(Debug)]
struct Numerals(Literals);

impl Constants for Numerals {
    fn evaluate(&self, op: Op, args: &[&Value]) -> Result<Option<Value>> {
        let mut rest = args;
        while let [value, others @ ..] = rest {
            if !self.0.is_numeral(value) {
                return Ok(None);
            }
            rest = others;
        }
        self.0.evaluate(op, args)
    }

    fn literals(&self) -> Option<&Literals> {
        Some(&self.0)
    }
}

impl Constants for Literals {
    fn evaluate(&self, op: Op, args: &[&Value]) -> Result<Option<Value>> {
        let Some(&Some(meaning)) = self.meanings.get(op.index()) else { return Ok(None) };
        let value = self.domain.apply(meaning, args);
        Limit::Constant.check(value.as_ref().map_or(0, Value::bits))?;
        Ok(value)
    }

    fn literals(&self) -> Option<&Literals> {
        Some(self)
    }
}

impl Domain {
    /// The element that an integer stands for: in a word, it wraps.
    #[doc(hidden)]
    pub fn integer(self, n: BigInt) -> Value {
        let Domain::Words { bits, signed } = self else { return Value::Integer(n) };
        let modulus = BigInt::from(1) << bits;
        let low: BigInt = n & (&modulus - 1);
        Value::Integer(if signed && low.bit(bits.saturating_sub(1).into()) { low - modulus } else { low })
    }

    /// The result of an operation, if it has one on these arguments.
    #[doc(hidden)]
    pub fn apply(self, meaning: Meaning, args: &[&Value]) -> Option<Value> {
        use {Meaning::*, Value::*};
        Some(match (self, meaning, args) {
            (Domain::Numbers | Domain::Words { .. }, ..) => return self.arithmetic(meaning, args),
            (Domain::Booleans, False | True, []) => Bool(meaning == True),
            (Domain::Booleans, Not, [Bool(a)]) => Bool(!a),
            (Domain::Booleans, And | Min, [Bool(a), Bool(b)]) => Bool(a & b),
            (Domain::Booleans, Or | Max, [Bool(a), Bool(b)]) => Bool(a | b),
            (Domain::Booleans, Xor, [Bool(a), Bool(b)]) => Bool(a ^ b),
            (Domain::Strings, Zero, []) => Text(String::new()),
            (Domain::Strings, Add, [Text(a), Text(b)]) => Text(format!("{a}{b}")),
            (Domain::Strings, Rev, [Text(a)]) => Text(a.chars().rev().collect()),
            (Domain::Lists, Zero, []) => List(Vec::new()),
            (Domain::Lists, Add, [List(a), List(b)]) => List([&a[..], b].concat()),
            (Domain::Lists, Rev, [List(a)]) => List(a.iter().rev().cloned().collect()),
            _ => return None,
        })
    }

    fn arithmetic(self, meaning: Meaning, args: &[&Value]) -> Option<Value> {
        use {Meaning::*, Value::*};
        Some(self.integer(match (meaning, args) {
            (Zero | False, []) => 0.into(),
            (One, []) => 1.into(),
            (True, []) => (-1).into(),
            (Neg, [Integer(a)]) => -a,
            (Not, [Integer(a)]) => !a,
            // Numbers commute, so they are an involutive monoid in which reversal does nothing.
            (Rev, [a @ (Integer(_) | Decimal(..))]) => return Some((*a).clone()),
            (Add, [Integer(a), Integer(b)]) => a + b,
            (Sub, [Integer(a), Integer(b)]) => a - b,
            (Mul, [Integer(a), Integer(b)]) => a * b,
            (And, [Integer(a), Integer(b)]) => a & b,
            (Or, [Integer(a), Integer(b)]) => a | b,
            (Xor, [Integer(a), Integer(b)]) => a ^ b,
            // An integer out of a word's range stands for the one that it wraps to, and is ordered as that is.
            (Min, [Integer(a), Integer(b)]) => {
                return Some(self.integer(a.clone()).min(self.integer(b.clone())));
            }
            (Max, [Integer(a), Integer(b)]) => {
                return Some(self.integer(a.clone()).max(self.integer(b.clone())));
            }
            (Neg | Add | Sub | Mul | Min | Max, [_, ..]) if self == Domain::Numbers => {
                return self.fractions(meaning, args);
            }
            _ => return None,
        }))
    }

    /// Brings decimal fractions to one denominator, and works on their numerators.
    fn fractions(self, meaning: Meaning, args: &[&Value]) -> Option<Value> {
        let parts = |value: &&Value| match value {
            Value::Integer(n) => Some((n.clone(), 0)),
            Value::Decimal(digits, places) => Some((digits.clone(), *places)),
            _ => None,
        };
        let parts: Vec<(BigInt, u32)> = args.iter().map(parts).collect::<Option<_>>()?;
        let common = parts.iter().map(|part| part.1).max().filter(|&places| places > 0)?;
        // A product needs no common denominator, and would have to lose its zeros again.
        let (common, places) = if meaning == Meaning::Mul {
            (0, parts.iter().map(|part| part.1).sum())
        } else {
            (common, common)
        };
        let scale = |(digits, places): (BigInt, u32)| {
            Value::Integer(digits * BigInt::from(10).pow(common.saturating_sub(places)))
        };
        let numerators: Vec<Value> = parts.into_iter().map(scale).collect();
        let result = self.arithmetic(meaning, &numerators.iter().collect::<Vec<_>>())?;
        Some(Value::decimal(result.integer()?.clone(), places))
    }
}
