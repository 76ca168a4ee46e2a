//! Any Rust model as the constants of a free extension.

use crate::algebra::{Algebra, Constants, Domain, Notation, Op, Signature, Value};
use crate::{Limit, Result};
use std::cell::RefCell;
use std::fmt;

/// How far from zero a value is looked for among the integers.
const NUMERALS: i32 = 256;

/// A model whose elements are numbered as they are met, equivalent ones alike, so that terms can hold them.
///
/// Where the theory has `0`, `1` and `+`, an element is held as an integer if it equals a small one, or was
/// first met as a sum or product of integers. Integers commute with everything, so rings are complete
/// for them.
///
/// ```
/// use frex_runtime::algebra::{Domain, Value};
/// use frex_runtime::library::{Interned, theory};
///
/// let strings = Interned::new(theory("Monoid", "+").unwrap().signature(), Domain::Strings);
/// let hello = Value::Text("hello".into());
/// let constant = strings.intern(hello.clone());
/// assert_eq!(constant, strings.intern(hello.clone()));
/// assert_eq!(strings.element(&constant), Some(hello));
/// ```
pub struct Interned<A: Algebra> {
    model: A,
    signature: Signature,
    elements: RefCell<Vec<(A::Carrier, Value)>>,
}

impl<A: Algebra> Interned<A> {
    /// Takes a model on trust. [`check_model`](crate::algebra::check_model) tests that it is one.
    pub fn new(signature: &Signature, model: A) -> Self {
        let has = |notation: Notation| signature.find(&notation).is_some();
        let mut elements: Vec<(A::Carrier, Value)> = Vec::new();
        if has(Notation::constant("0")) && has(Notation::constant("1")) && has(Notation::infix("+")) {
            let signs: &[i32] = if has(Notation::prefix("-")) { &[1, -1] } else { &[1] };
            for n in (0..=NUMERALS).flat_map(|n| signs.iter().map(move |sign| sign * n)) {
                let value = Value::Integer(n.into());
                elements.extend(model.constant(&value).map(|element| (element, value)));
            }
        }
        Interned { model, signature: signature.clone(), elements: RefCell::new(elements) }
    }

    /// The constant that stands for an element.
    pub fn intern(&self, element: A::Carrier) -> Value {
        self.number(element, None)
    }

    /// Finds or adds an element. A new one is known by `guess`, if that does stand for it.
    fn number(&self, element: A::Carrier, guess: Option<Value>) -> Value {
        if let Some(value) = self.model.as_constant(&element) {
            return value;
        }
        let mut elements = self.elements.borrow_mut();
        if let Some((_, value)) = elements.iter().find(|known| self.model.equivalent(&known.0, &element)) {
            return value.clone();
        }
        let is_right = |guess: &Value| {
            guess.bits() <= Limit::Constant.value()
                && self.model.constant(guess).is_some_and(|meant| self.model.equivalent(&meant, &element))
        };
        let foreign = || Value::Foreign(elements.len() as u32, format!("{element:?}"));
        let value = guess.filter(is_right).unwrap_or_else(foreign);
        elements.push((element, value.clone()));
        value
    }

    /// The element that a constant stands for.
    pub fn element(&self, value: &Value) -> Option<A::Carrier> {
        match value {
            Value::Foreign(number, _) => Some(self.elements.borrow().get(*number as usize)?.0.clone()),
            _ => self.model.constant(value),
        }
    }
}

/// The same model, with its constants for elements.
impl<A: Algebra> Algebra for Interned<A> {
    type Carrier = Value;

    fn apply(&self, op: &Notation, args: &[Value]) -> Option<Value> {
        let elements: Vec<A::Carrier> = args.iter().map(|arg| self.element(arg)).collect::<Option<_>>()?;
        Some(self.number(self.model.apply(op, &elements)?, Algebra::apply(&Domain::Numbers, op, args)))
    }

    fn equivalent(&self, a: &Value, b: &Value) -> bool {
        a == b
    }

    fn constant(&self, value: &Value) -> Option<Value> {
        Some(self.number(self.element(value)?, Some(value.clone())))
    }
}

impl<A: Algebra> Constants for Interned<A> {
    fn evaluate(&self, op: Op, args: &[&Value]) -> Result<Option<Value>> {
        let args: Vec<Value> = args.iter().copied().cloned().collect();
        Ok(self.apply(&self.signature[op].notation, &args))
    }
}

impl<A: Algebra> fmt::Debug for Interned<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Interned<{}>", std::any::type_name::<A>())
    }
}
