//! Symbolic values.
//!
//! A shared reference is the value that it points to: nothing that the machine can reach changes while one lives. A
//! mutable reference is a place. Any that goes where the machine cannot follow it *escapes*, and its target is unknown
//! from then on. That is enough, because the borrow checker lets nobody else use the target until whoever has the
//! reference is done with it.

use super::symbols::{Form, Sym, Symbol, Symbols};
use crate::meaning::Site;
use crate::program::Step;
use std::collections::BTreeMap;
use std::rc::Rc;

#[derive(Clone)]
pub(super) enum Value {
    Symbol(Sym),
    Record(Rc<Record>),
    Unique(Place),
    Closure(Closure),
    /// An iterator, with all that it will give.
    Items(Rc<[Value]>),
    /// The two sides of the branch with this number gave values that cannot be merged.
    Conflict(usize),
}

/// A value of any type, with what is known of its parts.
#[derive(Clone)]
pub(super) struct Record {
    /// The value as a whole, should it be one of the model's.
    pub whole: Sym,
    pub parts: BTreeMap<Step, Value>,
    pub rest: Rest,
    pub depth: usize,
    /// Whether a part may borrow something mutably.
    pub borrows: bool,
}

/// Where the other parts of a record are.
#[derive(Clone)]
pub(super) enum Rest {
    /// It has none.
    None,
    Of(Sym),
    Each(Value),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Closure {
    pub site: Site,
    /// The frame whose variables it sees, and how many assignments had been made when it was built.
    pub frame: usize,
    pub age: usize,
    /// Whether it was written inside `old(…)`.
    pub is_old: bool,
}

/// A variable or a temporary of some frame, and the way to a part of it.
#[derive(Clone, PartialEq)]
pub(super) struct Place {
    pub frame: usize,
    pub slot: usize,
    pub way: Vec<Step>,
    /// Whether it is only known to be somewhere in that part, as `v[i]` is in `v`.
    pub is_vague: bool,
    /// Whether a method that is called on it may change it.
    pub is_mutable: bool,
}

impl Place {
    pub fn new(frame: usize, slot: usize, is_mutable: bool) -> Self {
        Place { frame, slot, way: Vec::new(), is_vague: false, is_mutable }
    }

    pub fn then(mut self, step: &Step) -> Self {
        // A part of a slice is a part of what that was cut from. Past its end, the program panics.
        match (self.way.last_mut(), step) {
            _ if self.is_vague => {}
            (Some(Step::Slice(start, end)), &Step::Index(n)) if n >= *end - *start => self.is_vague = true,
            (Some(last @ &mut Step::Slice(start, _)), &Step::Index(n)) => *last = Step::Index(start + n),
            (Some(last @ &mut Step::Slice(start, _)), &Step::Slice(from, to)) => {
                *last = Step::Slice(start + from, start + to)
            }
            _ => self.way.push(step.clone()),
        }
        self
    }
}

impl Record {
    pub fn set(&mut self, step: Step, value: Value) {
        (self.depth, self.borrows) = (self.depth.max(value.depth() + 1), self.borrows || value.borrows());
        self.parts.insert(step, value);
    }
}

impl Value {
    pub const UNIT: Value = Value::Symbol(Symbols::TRUE);

    pub fn depth(&self) -> usize {
        if let Value::Record(record) = self { record.depth } else { 0 }
    }

    pub fn borrows(&self) -> bool {
        match self {
            Value::Symbol(_) => false,
            Value::Record(record) => record.borrows,
            _ => true,
        }
    }

    /// Where its mutable references point.
    pub fn targets(&self) -> Vec<&Place> {
        match self {
            Value::Unique(place) => vec![place],
            Value::Record(record) if record.borrows => {
                record.parts.values().flat_map(Value::targets).collect()
            }
            _ => Vec::new(),
        }
    }

    /// Whether two values are one, by a test that takes no time.
    pub fn is(&self, other: &Value) -> bool {
        match (self, other) {
            (Value::Symbol(a), Value::Symbol(b)) => a == b,
            (Value::Record(a), Value::Record(b)) => Rc::ptr_eq(a, b),
            (Value::Unique(a), Value::Unique(b)) => a == b,
            (Value::Closure(a), Value::Closure(b)) => a == b,
            (Value::Items(a), Value::Items(b)) => Rc::ptr_eq(a, b),
            (Value::Conflict(a), Value::Conflict(b)) => a == b,
            _ => false,
        }
    }
}

impl Symbols {
    pub(super) fn record_of(
        &mut self,
        parts: impl IntoIterator<Item = (Step, Value)>,
        rest: Rest,
        site: Site,
    ) -> Record {
        let whole = self.add(Symbol::new(Form::Whole, Vec::new(), Some(site)));
        let depth = if let Rest::Each(each) = &rest { each.depth() + 1 } else { 0 };
        let mut record = Record { whole, parts: BTreeMap::new(), rest, depth, borrows: false };
        parts.into_iter().for_each(|(step, value)| record.set(step, value));
        record
    }

    /// One of a value's parts, if it can have that one.
    pub(super) fn part_of(&mut self, value: &Value, step: &Step) -> Option<Value> {
        match value {
            &Value::Symbol(whole) => Some(Value::Symbol(self.part(whole, step))),
            Value::Record(record) => record.parts.get(step).cloned().or_else(|| match (&record.rest, step) {
                (&Rest::Of(whole), _) => Some(Value::Symbol(self.part(whole, step))),
                (Rest::Each(each), Step::Index(_)) => Some(each.clone()),
                (Rest::None, Step::Index(_) | Step::Field(_)) => None,
                _ => Some(Value::Symbol(self.part(record.whole, step))),
            }),
            &Value::Conflict(branch) => Some(Value::Conflict(branch)),
            _ => None,
        }
    }

    /// The value that is `a` if a condition holds, and else `b`. `work` counts the parts that are merged.
    pub(super) fn merge(
        &mut self,
        condition: Sym,
        a: &Value,
        b: &Value,
        branch: usize,
        work: &mut usize,
    ) -> Value {
        *work += 1;
        let opened = |value: &Value| match *value {
            Value::Symbol(whole) => Some(Rc::new(Record {
                whole,
                parts: BTreeMap::new(),
                rest: Rest::Of(whole),
                depth: 0,
                borrows: false,
            })),
            Value::Record(ref record) => Some(record.clone()),
            _ => None,
        };
        let (x, y) = match (a, b) {
            _ if a.is(b) => return a.clone(),
            (&Value::Symbol(a), &Value::Symbol(b)) => {
                return Value::Symbol(self.select(condition, a, b, branch));
            }
            (&Value::Conflict(earlier), _) | (_, &Value::Conflict(earlier)) => {
                return Value::Conflict(earlier.min(branch));
            }
            _ if let (Some(x), Some(y), true) =
                (opened(a), opened(b), *work <= frex_runtime::Limit::Execution.value()) =>
            {
                (x, y)
            }
            _ => return Value::Conflict(branch),
        };
        let rest = match (&x.rest, &y.rest) {
            (Rest::None, &Rest::Of(b)) => Rest::Of(self.select(condition, x.whole, b, branch)),
            (&Rest::Of(a), Rest::None) => Rest::Of(self.select(condition, a, y.whole, branch)),
            (Rest::None, rest) | (rest, Rest::None) => rest.clone(),
            (&Rest::Of(a), &Rest::Of(b)) => Rest::Of(self.select(condition, a, b, branch)),
            (Rest::Each(a), Rest::Each(b)) => Rest::Each(self.merge(condition, a, b, branch, work)),
            _ => return Value::Conflict(branch),
        };
        let whole = self.select(condition, x.whole, y.whole, branch);
        let mut merged =
            Record { whole, parts: BTreeMap::new(), rest, depth: x.depth.max(y.depth), borrows: false };
        for step in x.parts.keys().chain(y.parts.keys().filter(|step| !x.parts.contains_key(step))) {
            // A part that one side cannot have is never read on that side.
            let part = match (self.part_of(a, step), self.part_of(b, step)) {
                (Some(a), Some(b)) => self.merge(condition, &a, &b, branch, work),
                (a, b) => a.or(b).expect("one side has it"),
            };
            merged.set(step.clone(), part);
        }
        Value::Record(merged.into())
    }
}
