//! The values of literals.

use super::{Kind, Tokens};
use frex_runtime::algebra::Value;
use frex_runtime::{BigInt, Error, Limit};

/// A literal that frex can compute with.
#[derive(Clone, Debug)]
pub(crate) struct Literal {
    pub value: Value,
    /// Whether it was written as a float, even if its value is whole.
    pub is_float: bool,
    /// How it was written.
    pub text: String,
}

impl Literal {
    /// The literal at some token, unless it is of a kind that can only be an atom, such as `'a'`.
    pub fn at(tokens: &Tokens, at: usize) -> syn::Result<Option<Self>> {
        let text = tokens.word(at);
        let literal = |value: Value| Literal { value, is_float: false, text: text.to_owned() };
        let found = match text {
            "true" | "false" => Some(literal(Value::Bool(text == "true"))),
            _ if tokens.kind(at) != Kind::Literal => None,
            _ if text.starts_with(['"', 'r']) => {
                Some(literal(Value::Text(tokens.parse::<syn::LitStr>(at..at + 1)?.value())))
            }
            _ => Self::number(text).map_err(|error| tokens.error(at..at + 1, error))?,
        };
        let bits = found.as_ref().map_or(0, |literal| literal.value.bits());
        Limit::Constant.check(bits).map_err(|error| tokens.error(at..at + 1, error))?;
        Ok(found)
    }

    /// A number in any of Rust's spellings. syn would take time quadratic in its length.
    pub fn number(text: &str) -> Result<Option<Self>, Error> {
        let Some(Number { radix, mantissa, exponent, is_float }) = Number::of(text) else { return Ok(None) };
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((&mantissa, ""));
        // No digit holds less than a bit, so this bounds the work; the exact size is checked later.
        Limit::Constant.check(mantissa.len() + exponent.unsigned_abs() as usize)?;
        let Some(n) = BigInt::parse_bytes(format!("{whole}{fraction}").as_bytes(), radix) else {
            return Ok(None);
        };
        let places = fraction.len() as i32 - exponent;
        let scaled = if places < 0 { n * BigInt::from(10).pow(places.unsigned_abs()) } else { n };
        Ok(Some(Literal {
            value: Value::decimal(scaled, places.max(0) as u32),
            is_float,
            text: text.to_owned(),
        }))
    }

    /// The integer that it is, if it was written as one.
    pub fn integer(&self) -> Option<&BigInt> {
        self.value.integer().filter(|_| !self.is_float)
    }

    /// Whether its suffix names an unsigned type.
    pub fn is_unsigned(&self) -> bool {
        self.integer().is_some() && self.text.contains('u')
    }

    /// The literal with a minus sign before it.
    pub fn negated(&self) -> Option<Self> {
        let value = match &self.value {
            Value::Integer(n) => Value::Integer(-n),
            Value::Decimal(digits, places) => Value::Decimal(-digits, *places),
            _ => return None,
        };
        Some(Literal { value, is_float: self.is_float, text: format!("-{}", self.text) })
    }
}

/// The parts of a number's text.
struct Number {
    radix: u32,
    mantissa: String,
    exponent: i32,
    is_float: bool,
}

impl Number {
    fn of(text: &str) -> Option<Self> {
        let (radix, rest) = match text.split_at_checked(2) {
            Some(("0x", rest)) => (16, rest),
            Some(("0o", rest)) => (8, rest),
            Some(("0b", rest)) => (2, rest),
            _ => (10, text),
        };
        let suffixes: &[char] = if radix == 16 { &['i', 'u'] } else { &['i', 'u', 'f'] };
        let (digits, suffix) = rest.split_at(rest.find(suffixes).unwrap_or(rest.len()));
        let digits = digits.replace('_', "");
        let is_float = radix == 10 && (suffix.starts_with('f') || digits.contains(['.', 'e', 'E']));
        let (mantissa, exponent) =
            digits.split_once(['e', 'E']).filter(|_| is_float).unwrap_or((&digits, "0"));
        let is_suffix = match suffix.split_at_checked(1) {
            None => true,
            Some(("f", width)) => is_float && matches!(width, "16" | "32" | "64" | "128"),
            Some((_, width)) => !is_float && matches!(width, "8" | "16" | "32" | "64" | "128" | "size"),
        };
        let exponent = exponent.parse().ok().filter(|_| is_suffix)?;
        Some(Number { radix, mantissa: mantissa.to_owned(), exponent, is_float })
    }
}

#[inline(always)]
pub(super) fn is_number(text: &str) -> bool {
    matches!(text.as_bytes(), [b'0'..=b'9', ..])
}

/// How many zeros a number's exponent stands for. Past the size of a constant, that limit is the one to name.
pub(super) fn zeros(text: &str) -> usize {
    let number = if text.contains('e') || text.contains('E') { Number::of(text) } else { None };
    number.map_or(0, |number| Limit::Constant.value().min(number.exponent.unsigned_abs() as usize))
}

impl From<BigInt> for Literal {
    fn from(n: BigInt) -> Self {
        Value::Integer(n).into()
    }
}

impl From<Value> for Literal {
    fn from(value: Value) -> Self {
        Literal { text: value.to_string(), value, is_float: false }
    }
}
