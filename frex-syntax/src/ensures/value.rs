//! Symbolic values.
//!
//! A shared reference is the value that it points to: nothing that the machine can reach changes while
//! one lives. A mutable reference is a place. Only a variable or a temporary holds one; any that goes
//! elsewhere *escapes*, and its target is unknown from then on. That is enough, because the borrow checker
//! lets nobody else use the target until whoever has the reference is done with it.

use super::program::{Id, Step};
use crate::tokens::Literal;
use frex_runtime::BigInt;
use frex_runtime::algebra::{self, Term};
use std::collections::BTreeMap;
use std::rc::Rc;

/// A name this long has no parts, or a loop that follows links would fill memory with names.
const LONGEST: usize = 1_000;

#[derive(Clone)]
pub(super) enum Value {
    /// What some operations of the model gave.
    Term(Term),
    Literal(Rc<Literal>),
    Data(Rc<Data>),
    Unique(Place),
}

/// A value of any type, with what is known of its parts.
#[derive(Clone, Default)]
pub(super) struct Data {
    /// The name of its atom, should it be a value of the model. Equal names mean equal values.
    pub name: String,
    /// The path that gave it, which may be the name of one of the model's constants.
    pub path: Option<Id>,
    pub parts: BTreeMap<Step, Value>,
    /// Its other parts are all this, or failing that, are the parts of what `origin` names.
    pub each: Option<Value>,
    pub origin: String,
    pub depth: usize,
}

/// A variable or a temporary, and the way to a part of it.
#[derive(Clone, PartialEq)]
pub(super) struct Place {
    pub slot: usize,
    pub way: Vec<Step>,
    /// Whether it is only known to be somewhere in that part, as `v[i]` is in `v`.
    pub is_vague: bool,
    /// Whether a method that is called on it may change it.
    pub is_mutable: bool,
}

impl Place {
    pub fn new(slot: usize, is_mutable: bool) -> Self {
        Place { slot, way: Vec::new(), is_vague: false, is_mutable }
    }

    pub fn then(mut self, way: &[Step]) -> Self {
        if !self.is_vague {
            self.way.extend_from_slice(way);
        }
        self
    }
}

impl Value {
    pub fn named(name: String) -> Self {
        Value::Data(Rc::new(Data::named(name)))
    }

    pub fn integer(n: BigInt) -> Self {
        Self::literal(algebra::Value::Integer(n))
    }

    pub fn truth(holds: bool) -> Self {
        Self::literal(algebra::Value::Bool(holds))
    }

    fn literal(value: algebra::Value) -> Self {
        Value::Literal(Rc::new(Literal { text: value.to_string(), value, is_float: false }))
    }

    /// The integer that it is, or that it would be if its type did not wrap.
    pub fn as_integer(&self) -> Option<&BigInt> {
        if let Value::Literal(literal) = self { literal.integer() } else { None }
    }

    pub fn depth(&self) -> usize {
        if let Value::Data(data) = self { data.depth } else { 0 }
    }

    /// One of its parts, if it has any that can be named.
    pub fn part(&self, step: &str) -> Option<Value> {
        let Value::Data(data) = self else { return None };
        let known = data.parts.get(step).or(data.each.as_ref()).cloned();
        known
            .or_else(|| (data.origin.len() < LONGEST).then(|| Value::named(format!("{}{step}", data.origin))))
    }
}

impl Data {
    pub fn named(name: String) -> Self {
        Data { origin: name.clone(), name, ..Data::default() }
    }

    pub fn set(&mut self, step: &str, value: Value) {
        self.depth = self.depth.max(value.depth() + 1);
        self.parts.insert(step.to_owned(), value);
    }
}
