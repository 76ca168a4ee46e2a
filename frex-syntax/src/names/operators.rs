//! Rust's operators, and the traits behind them.

use frex_runtime::algebra::Notation;
use proc_macro2::{Ident, Span};

/// The symbol, the arity, the trait and its method.
pub(crate) const OPERATORS: [(&str, usize, &str, &str); 12] = [
    ("+", 2, "Add", "add"),
    ("-", 2, "Sub", "sub"),
    ("*", 2, "Mul", "mul"),
    ("/", 2, "Div", "div"),
    ("%", 2, "Rem", "rem"),
    ("&", 2, "BitAnd", "bitand"),
    ("|", 2, "BitOr", "bitor"),
    ("^", 2, "BitXor", "bitxor"),
    ("<<", 2, "Shl", "shl"),
    (">>", 2, "Shr", "shr"),
    ("-", 1, "Neg", "neg"),
    ("!", 1, "Not", "not"),
];

pub(crate) const COMPARISONS: [&str; 6] = ["==", "!=", "<", "<=", ">", ">="];

pub(crate) fn operator_trait(notation: &Notation) -> Option<Ident> {
    let operator = OPERATORS.iter().find(|it| it.1 == notation.arity && it.0 == notation.symbol)?;
    Some(Ident::new(operator.2, Span::call_site()))
}

/// The symbol of the operator that a method of a standard trait stands for, and whether it assigns.
pub(crate) fn operator_method(name: &str, arity: usize) -> Option<(&'static str, bool)> {
    let stem = name.strip_suffix("_assign").filter(|_| arity == 2);
    OPERATORS.iter().find(|it| it.3 == stem.unwrap_or(name) && it.1 == arity).map(|it| (it.0, stem.is_some()))
}

pub(crate) fn is_of_ord(method: &str) -> bool {
    matches!(method, "min" | "max" | "clamp")
}
