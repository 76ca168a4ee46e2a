//! Algebras of Rust values, and the value of a term in one.

use crate::algebra::{Domain, Head, Meaning, Notation, Term, Terms, Value};
use num_bigint::Sign;
use std::fmt::Debug;

/// A carrier with operations and an equivalence of its own. It need not satisfy any axiom.
///
/// Operations are known by their notation, so one algebra serves every theory that is written alike.
///
/// ```
/// use frex_runtime::algebra::{Algebra, Notation};
///
/// /// Hours on a clock, on which 13 and 1 are the same hour.
/// struct Clock;
///
/// impl Algebra for Clock {
///     type Carrier = u32;
///
///     fn apply(&self, op: &Notation, args: &[u32]) -> Option<u32> {
///         match (op.symbol.as_str(), args) {
///             ("0", []) => Some(0),
///             ("+", [a, b]) => Some(a % 12 + b % 12),
///             _ => None,
///         }
///     }
///
///     fn equivalent(&self, a: &u32, b: &u32) -> bool {
///         a % 12 == b % 12
///     }
/// }
///
/// let total = Clock.fold(&Notation::infix("+"), [9, 3, 1]).unwrap();
/// assert!(Clock.equivalent(&total, &13));
/// ```
pub trait Algebra {
    /// The values.
    type Carrier: Clone + Debug;

    /// The result of an operation, or `None` if the algebra has no such operation.
    fn apply(&self, op: &Notation, args: &[Self::Carrier]) -> Option<Self::Carrier>;

    /// Whether two values stand for one element. The operations must respect this.
    fn equivalent(&self, a: &Self::Carrier, b: &Self::Carrier) -> bool;

    /// The element that a constant stands for. By default an integer is a numeral, made by doubling
    /// from `0`, `1`, `+` and `-`, a truth value is `true` or `false`, and no other constant has a meaning.
    fn constant(&self, value: &Value) -> Option<Self::Carrier> {
        by_operations(self, value)
    }

    /// The inverse of [`Self::constant`], if there is one. Otherwise terms hold an element by a number.
    fn as_constant(&self, _element: &Self::Carrier) -> Option<Value> {
        None
    }

    /// The big operator of a binary operation: `(x₁ · x₂) · …`, or `None` if there are no items.
    fn fold(&self, op: &Notation, items: impl IntoIterator<Item = Self::Carrier>) -> Option<Self::Carrier> {
        let mut items = items.into_iter();
        let first = items.next()?;
        items.try_fold(first, |so_far, item| self.apply(op, &[so_far, item]))
    }
}

/// The default of [`Algebra::constant`].
#[doc(hidden)]
pub fn by_operations<A: Algebra + ?Sized>(algebra: &A, value: &Value) -> Option<A::Carrier> {
    if let Value::Bool(truth) = value {
        return algebra.apply(&Notation::constant(&truth.to_string()), &[]);
    }
    let n = value.integer()?;
    let (plus, one) = (Notation::infix("+"), Notation::constant("1"));
    let mut sum = algebra.apply(&Notation::constant("0"), &[])?;
    for bit in (0..n.bits()).rev() {
        sum = algebra.apply(&plus, &[sum.clone(), sum])?;
        if n.magnitude().bit(bit) {
            sum = algebra.apply(&plus, &[sum, algebra.apply(&one, &[])?])?;
        }
    }
    if n.sign() == Sign::Minus { algebra.apply(&Notation::prefix("-"), &[sum]) } else { Some(sum) }
}

/// Rust's literals, with the meaning that each notation has in Rust.
impl Algebra for Domain {
    type Carrier = Value;

    fn apply(&self, op: &Notation, args: &[Value]) -> Option<Value> {
        Domain::apply(*self, Meaning::of(op)?, &args.iter().collect::<Vec<_>>())
    }

    fn equivalent(&self, a: &Value, b: &Value) -> bool {
        a == b || (matches!(self, Domain::Words { .. }) && self.constant(a) == self.constant(b))
    }

    fn constant(&self, value: &Value) -> Option<Value> {
        Some(value.integer().map_or_else(|| value.clone(), |n| self.integer(n.clone())))
    }

    fn as_constant(&self, element: &Value) -> Option<Value> {
        self.constant(element)
    }
}

/// The value of a term in an algebra, or `None` if some part of it has none.
///
/// `leaf` gives the values of variables and atoms, and may overrule [`Algebra::constant`].
///
/// ```
/// use frex_runtime::algebra::{Domain, Value, catalogue};
///
/// let mut theory = catalogue().remove(0);
/// let (plus, x) = (theory.op("+", 2).unwrap(), theory.terms.atom("x"));
/// let twice = theory.terms.apply(plus, &[x, x]);
/// let leaf = |_| Some(Value::Text("ab".into()));
/// let value = frex_runtime::algebra::evaluate(&Domain::Strings, &theory.terms, twice, &leaf);
/// assert_eq!(value, Some(Value::Text("abab".into())));
/// ```
pub fn evaluate<A: Algebra + ?Sized>(
    algebra: &A,
    terms: &Terms,
    term: Term,
    leaf: &dyn Fn(Term) -> Option<A::Carrier>,
) -> Option<A::Carrier> {
    let visit = |term: Term, args: &[A::Carrier]| match terms.head(term) {
        Head::Op(op) => algebra.apply(&terms.signature()[op].notation, args).ok_or(()),
        _ => leaf(term).or_else(|| algebra.constant(terms.value(term)?)).ok_or(()),
    };
    terms.fold(&[term], visit).ok()?.pop()
}
