//! Terms that are built with Rust's own operators.

use crate::algebra::{Term, Terms};
use std::cell::RefCell;
use std::{fmt, ops};

/// An element of a [`Free`](super::Free) algebra. Rust's operators build larger ones.
///
/// Building never fails. An element that uses an operation which the theory lacks is [`Malformed`], and
/// whatever is asked of it says so.
///
/// ```
/// use frex_runtime::library::{Free, theory};
///
/// let groups = Free::algebra(theory("Group", "*").unwrap());
/// let [x, y] = groups.variables(["x", "y"]);
/// assert_eq!((x * y).call("inv", &[]).to_string(), "(x * y).inv()");
/// assert_eq!((x + y).to_string(), "the theory has no operation `+` on 2 arguments");
/// ```
#[derive(Clone, Copy)]
pub struct Element<'f> {
    pub(super) store: &'f RefCell<Terms>,
    pub(super) term: Result<Term, Malformed>,
}

/// Why an [`Element`] is no term of its theory.
///
/// ```
/// # use frex_runtime::{algebra::*, library::*};
/// let monoids = Free::algebra(theory("Monoid", "+").unwrap());
/// let [x] = monoids.variables(["x"]);
/// assert!(matches!(monoids.solve(x, -x), Err(Unsolved::Malformed(Malformed::Operation("-", 1)))));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Malformed {
    /// The theory has no operation with this symbol and arity.
    #[error("the theory has no operation `{0}` on {1} argument{s}", s = if *.1 == 1 { "" } else { "s" })]
    Operation(&'static str, usize),
    /// The algebra has no such constant.
    #[error("the algebra has no such constant")]
    Constant,
    /// It mixes elements of two algebras.
    #[error("the elements belong to different algebras")]
    Mixed,
}

impl<'f> Element<'f> {
    /// `self.symbol(others…)`, or the same operation in whichever way the theory writes it.
    pub fn call(self, symbol: &'static str, others: &[Self]) -> Self {
        Self::apply(self.store, symbol, &[&[self], others].concat())
    }

    pub(super) fn apply(store: &'f RefCell<Terms>, symbol: &'static str, args: &[Self]) -> Self {
        let build = |args: Vec<Term>| {
            let mut terms = store.borrow_mut();
            let signature = terms.signature();
            let op = signature
                .ops()
                .find(|&op| signature[op].notation.symbol == symbol && terms.takes(op, args.len()));
            Ok(terms.apply(op.ok_or(Malformed::Operation(symbol, args.len()))?, &args))
        };
        let args: Result<Vec<Term>, Malformed> = args.iter().map(|arg| arg.term_in(store)).collect();
        Element { store, term: args.and_then(build) }
    }

    pub(super) fn term_in(self, store: &RefCell<Terms>) -> Result<Term, Malformed> {
        if std::ptr::eq(self.store, store) { self.term } else { Err(Malformed::Mixed) }
    }
}

/// Shows the term as Rust source, cut in the middle if it is wider than the precision, or 1,000.
impl fmt::Display for Element<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.term {
            Ok(term) => f.write_str(&self.store.borrow().show(term, f.precision().unwrap_or(1000))),
            Err(malformed) => malformed.fmt(f),
        }
    }
}

impl fmt::Debug for Element<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

macro_rules! operators {
    ($($trait:ident::$method:ident($($other:ident)?) $symbol:literal,)*) => {$(
        impl ops::$trait for Element<'_> {
            type Output = Self;

            fn $method(self $(, $other: Self)?) -> Self {
                self.call($symbol, &[$($other)?])
            }
        }
    )*};
}

operators! {
    Add::add(other) "+",
    Sub::sub(other) "-",
    Mul::mul(other) "*",
    Div::div(other) "/",
    BitAnd::bitand(other) "&",
    BitOr::bitor(other) "|",
    BitXor::bitxor(other) "^",
    Neg::neg() "-",
    Not::not() "!",
}
