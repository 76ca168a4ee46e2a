//! Ranges, and the standard iterators that have no stand-in in Rust. An iterator is the list of all that it will give.

use super::machine::{Machine, Run};
use super::symbols::Symbols;
use super::value::{Rest, Value};
use crate::meaning::{Check, Instance};
use crate::program::{Id, Node, Step, Ty};
use frex_runtime::words::Type;
use frex_runtime::{BigInt, Limit};
use std::rc::Rc;

/// A range with two bounds keeps whether it includes its end under a name that no field can have.
const INCLUSIVE: &str = "..=";

pub(super) fn field(name: &str) -> Step {
    Step::Field(name.into())
}

impl Machine<'_> {
    pub fn range(&mut self, id: Id, bounds: [Option<Id>; 2], is_inclusive: bool) -> Run<Value> {
        let inclusive = (field(INCLUSIVE), Value::Symbol(is_inclusive.into()));
        let mut parts: Vec<_> = (!bounds.contains(&None)).then_some(inclusive).into_iter().collect();
        for (name, bound) in ["start", "end"].into_iter().zip(bounds) {
            let Some(bound) = bound else { continue };
            let mut value = self.evaluate(bound)?;
            // Only a range of integers is an iterator over them, and only one with two bounds is followed as that.
            if bounds.contains(&None) {
                value = self.escape(value, bound)?;
            } else if let (Some(Type::Word(_) | Type::Exact), false) =
                (self.primitive(bound), self.instance.ty(bound).is_reference())
            {
                let ty = self.instance.ty(bound).clone();
                match ty.name() {
                    Ty::INTEGER => _ = self.count(bound, &value)?,
                    _ => self.check(bound, Check::Typed(ty)),
                }
            } else {
                // A reference may have been coerced to the type of the other bound.
                parts.retain(|part| part.0 != field(INCLUSIVE));
                self.escape(value, bound)?;
                value = self.fresh(bound, name);
            }
            parts.push((field(name), self.escape(value, bound)?));
        }
        self.build(id, parts, Rest::None)
    }

    /// The bounds of a range, and whether it includes the second.
    fn bounds(&mut self, id: Id, value: &Value) -> Run<Option<([usize; 2], bool)>> {
        let Value::Record(range) = value else { return Ok(None) };
        let Some(is_inclusive) = range.parts.get(&field(INCLUSIVE)).map(|it| self.symbol(it)).transpose()?
        else {
            return Ok(None);
        };
        let [start, end] =
            ["start", "end"].map(|name| self.part(id, value, &field(name)).and_then(|it| self.symbol(&it)));
        self.split(is_inclusive)?;
        Ok(Some(([start?, end?], is_inclusive == Symbols::TRUE)).filter(|_| is_inclusive <= Symbols::TRUE))
    }

    /// A constant that some standard function is passed, whose type is therefore known.
    pub fn number(&mut self, value: &Value) -> Run<Option<BigInt>> {
        let sym = self.symbol(value)?;
        self.split_constants(sym)?;
        self.symbols.record(sym, self.ledger);
        Ok(self.symbols.value(sym).cloned())
    }

    /// All that a `for` over the value of a node would bind, if that is known.
    pub fn items(&mut self, id: Id, value: Value) -> Run<Option<Rc<[Value]>>> {
        let is_array = matches!(self.instance.ty(id).referent().name(), "[;]" | "[]");
        is_array.then(|| self.check(id, Check::Elements));
        let value = if is_array { self.measured(id, value)? } else { value };
        self.listed(id, value, is_array)
    }

    fn listed(&mut self, id: Id, value: Value, is_array: bool) -> Run<Option<Rc<[Value]>>> {
        if let Value::Items(items) = value {
            return Ok(Some(items));
        } else if let Some((bounds, is_inclusive)) = self.bounds(id, &value)? {
            let [Some(start), Some(end)] =
                [self.number(&Value::Symbol(bounds[0]))?, self.number(&Value::Symbol(bounds[1]))?]
            else {
                return Ok(None);
            };
            let count = usize::try_from((end + u8::from(is_inclusive) - &start).max(BigInt::ZERO))
                .unwrap_or(usize::MAX / 2);
            let ty = self.symbols[bounds[0]].word.map_or(Type::Exact, |it| it.0);
            // A bound of no known type has been checked only if it is small.
            if ty == Type::Exact && !self.is_specification && (start.bits() > 31 || count > i32::MAX as usize)
            {
                return Ok(None);
            }
            self.spend(id, count)?;
            return Ok(Some(
                (0..count).map(|n| Value::Symbol(self.symbols.number(&start + n, ty))).collect(),
            ));
        }
        let whole = self.contents(value.clone())?;
        let length = if is_array {
            self.part(id, &whole, &Step::Length).and_then(|it| self.number(&it))?
        } else {
            None
        };
        let length = length.and_then(|n| usize::try_from(n).ok());
        let Some(length) = length.filter(|&n| n < Limit::Execution.value() / 4) else { return Ok(None) };
        self.spend(id, length)?;
        (0..length).map(|n| self.part(id, &value, &Step::Index(n))).collect::<Run<_>>().map(Some)
    }

    /// Calls a closure on each of some values. If that may happen late or never, it must do nothing but compute.
    fn mapped(
        &mut self,
        id: Id,
        function: &Value,
        items: &[Value],
        is_lazy: bool,
    ) -> Run<Option<Vec<Value>>> {
        let &Value::Closure(closure) = function else { return Ok(None) };
        let before = self.state.clone();
        let values =
            items.iter().map(|item| self.apply(id, closure, vec![item.clone()])).collect::<Run<Vec<_>>>();
        let instance = self.setting.instance(closure.site.instance);
        let is_own = |frame: usize, slot: usize| {
            frame == closure.frame
                && matches!(&instance.program().nodes[closure.site.node], Node::Closure(code) if (code.first..=code.body).contains(&slot))
        };
        let is_same = |frame: usize| {
            let slots = before.frames[frame].iter().zip(self.state.frames[frame].iter()).enumerate();
            slots
                .filter(|it| !is_own(frame, it.0))
                .all(|(_, (a, b))| a.as_ref().zip(b.as_ref()).is_none_or(|(a, b)| a.is(b)))
        };
        let is_inert = || self.state.path == before.path && (0..before.frames.len()).all(is_same);
        match values {
            Ok(_) | Err(super::Stop::Dead) if is_lazy && !(values.is_ok() && is_inert()) => Err(self
                .undecided(
                    id,
                    "a closure that changes something or may panic, in a lazy `map` or `filter`",
                    "use `for`",
                )),
            values => values.map(Some),
        }
    }

    /// A standard function that is built in.
    pub fn built_in(&mut self, id: Id, callee: &Instance, name: &str, values: Vec<Value>) -> Run<Value> {
        match self.standard(id, callee, name, &values)? {
            Some(value) => Ok(value),
            None => self.unknown(id, name, values),
        }
    }

    fn standard(&mut self, id: Id, callee: &Instance, name: &str, values: &[Value]) -> Run<Option<Value>> {
        let (instance, program) = (self.instance.clone(), callee.program());
        let (args, receiver) =
            (instance.program().arguments(id), callee.ty(program.parameters[0].0).referent().name());
        let first = match (name, receiver) {
            ("len", _) => return self.length(args[0], &values[0]).map(|it| Some(Value::Symbol(it))),
            ("contains", _) => return self.contains(id, args[1], values),
            ("from_fn", _) => self.array_length(id).map(|n| {
                (0..n.min(Limit::Execution.value()))
                    .map(|n| Value::Symbol(self.symbols.number(n.into(), self.usize())))
                    .collect()
            }),
            (_, "[]") => self.listed(id, values[0].clone(), true)?,
            _ => self.items(instance.program().uncoerced(args[0]), values[0].clone())?,
        };
        let Some(first) = first else { return Ok(None) };
        self.spend(id, first.len())?;
        let second = match name {
            "zip" | "chain" => self.items(instance.program().uncoerced(args[1]), values[1].clone())?,
            _ => Some(Rc::default()),
        };
        let n = match name {
            "skip" | "take" | "step_by" => self.number(&values[1])?.and_then(|n| usize::try_from(n).ok()),
            _ => Some(0),
        };
        let (Some(second), Some(n)) = (second, n) else { return Ok(None) };
        let all = first.iter().cloned();
        let items: Vec<Value> = match name {
            "from_fn" | "map" => {
                let is_lazy = receiver == "Iter";
                let Some(items) = self.mapped(id, &values[values.len() - 1], &first, is_lazy)? else {
                    return Ok(None);
                };
                if !is_lazy {
                    return self.array(id, items).map(Some);
                }
                items
            }
            "filter" => {
                let lent = all.clone().map(|item| self.contents(item)).collect::<Run<Vec<_>>>()?;
                let Some(truths) = self.mapped(id, &values[1], &lent, true)? else { return Ok(None) };
                let mut kept = Vec::new();
                for (item, truth) in all.zip(truths) {
                    let truth = self.symbol(&truth)?;
                    let Some(holds) = self.symbols.truth(truth) else { return Ok(None) };
                    self.symbols.record(truth, self.ledger);
                    kept.extend(holds.then_some(item));
                }
                kept
            }
            "rev" => all.rev().collect(),
            "skip" => all.skip(n).collect(),
            "take" => all.take(n).collect(),
            "step_by" if n > 0 => all.step_by(n).collect(),
            "chain" => all.chain(second.iter().cloned()).collect(),
            "zip" => all
                .zip(second.iter().cloned())
                .map(|(a, b)| self.tuple(id, vec![a, b]))
                .collect::<Run<_>>()?,
            "enumerate" => {
                let pair = |(n, item): (usize, Value)| {
                    let number = self.symbols.number(n.into(), self.usize());
                    self.tuple(id, vec![Value::Symbol(number), item])
                };
                all.enumerate().map(pair).collect::<Run<_>>()?
            }
            "iter" | "iter_mut" | "into_iter" => all.collect(),
            _ => return Ok(None),
        };
        Ok(Some(Value::Items(items.into())))
    }

    /// `range.contains(&x)`
    fn contains(&mut self, id: Id, item: Id, values: &[Value]) -> Run<Option<Value>> {
        let (Some(([start, end], is_inclusive)), Some(ty @ Type::Word(_))) =
            (self.bounds(id, &values[0])?, self.primitive(item))
        else {
            return Ok(None);
        };
        self.check(item, Check::Typed(self.instance.ty(item).referent().clone()));
        let x = self.symbol(&values[1])?;
        let above = self.comparison(None, "<=", [start, x], Some(ty), false);
        let below = self.comparison(None, if is_inclusive { "<=" } else { "<" }, [x, end], Some(ty), false);
        Ok(Some(Value::Symbol(self.symbols.and(above, below))))
    }
}
