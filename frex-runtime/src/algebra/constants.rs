//! The known values that a free extension folds.

use super::Op;
use crate::Result;
use crate::base::table::{digest, mix};
use num_bigint::{BigInt, Sign};
use std::fmt;

/// The value of a constant.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Value {
    /// An integer of any size.
    Integer(BigInt),
    /// `digits / 10^places`, in lowest terms and not an integer. Build it with [`Value::decimal`].
    Decimal(BigInt, u32),
    /// A truth value.
    Bool(bool),
    /// A string.
    Text(String),
    /// An array, with the source text of each element.
    List(Vec<String>),
    /// An element of some other model: the number that its [`Constants`] gave it, and its description.
    Foreign(u32, String),
}

/// A model whose elements may stand in terms. The kernel trusts it.
pub trait Constants: fmt::Debug {
    /// The result of an operation, or `None` if the model does not interpret it on these arguments.
    fn evaluate(&self, op: Op, args: &[&Value]) -> Result<Option<Value>>;

    /// This model, if it is one of the models of Rust's literals.
    #[doc(hidden)]
    fn literals(&self) -> Option<&super::Literals> {
        None
    }
}

impl Value {
    /// The number `digits / 10^places`.
    pub fn decimal(mut digits: BigInt, mut places: u32) -> Self {
        let Some(twos) = digits.trailing_zeros() else { return Value::Integer(digits) };
        // A division reads the whole number, so the zeros are counted bit by bit.
        for zeros in (0..u32::BITS).rev().map(|bit| 1u32 << bit) {
            if zeros <= places
                && u64::from(zeros) <= twos
                && let unit = BigInt::from(10).pow(zeros)
                && (&digits % &unit).sign() == Sign::NoSign
            {
                digits /= unit;
                places -= zeros;
            }
        }
        if places == 0 { Value::Integer(digits) } else { Value::Decimal(digits, places) }
    }

    /// The integer that this is.
    pub fn integer(&self) -> Option<&BigInt> {
        if let Value::Integer(n) = self { Some(n) } else { None }
    }

    /// The size that [`Limit::Constant`](crate::Limit::Constant) bounds.
    pub fn bits(&self) -> usize {
        match self {
            Value::Integer(n) => n.bits() as usize,
            Value::Decimal(digits, places) => (digits.bits() as usize).max(*places as usize * 3),
            Value::Text(text) => text.len() * 8,
            Value::List(items) => items.len() * 8,
            Value::Bool(_) | Value::Foreign(..) => 1,
        }
    }

    pub(super) fn digest(&self) -> u32 {
        match self {
            Value::Integer(n) | Value::Decimal(n, _) => n.iter_u32_digits().fold(n.sign() as u32, mix),
            Value::Bool(truth) => *truth as u32,
            Value::Text(text) => digest(3, text.as_bytes()),
            Value::List(items) => items.iter().fold(3, |hash, item| digest(hash, item.as_bytes())),
            Value::Foreign(number, _) => mix(3, *number),
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Value::Integer(n) => write!(f, "{n}"),
            Value::Decimal(digits, places) => {
                let magnitude = digits.magnitude().to_string();
                let padded = "0".repeat((*places as usize + 1).saturating_sub(magnitude.len())) + &magnitude;
                let (whole, fraction) = padded.split_at(padded.len() - *places as usize);
                write!(f, "{}{whole}.{fraction}", if digits.sign() == Sign::Minus { "-" } else { "" })
            }
            Value::Bool(truth) => write!(f, "{truth}"),
            Value::Text(text) => write!(f, "{text:?}"),
            Value::List(items) => write!(f, "[{}]", items.join(", ")),
            Value::Foreign(_, description) => f.write_str(description),
        }
    }
}
