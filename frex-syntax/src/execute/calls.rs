//! Calls of helpers, of closures, and of what cannot be seen.

use super::machine::{Machine, Run};
use super::symbols::{Form, Sym, Symbol};
use super::value::{Closure, Place, Rest, Value};
use super::{Stop, Use};
use crate::meaning::{Check, Instance, Operation, Origin};
use crate::program::{Id, Node, Question, Step};
use frex_runtime::Limit;
use std::collections::BTreeSet;
use std::rc::Rc;

/// How many calls may be under way at once.
const DEEPEST: usize = 100;

impl Machine<'_> {
    /// What is not understood gives a new value each time, and may change whatever it is lent.
    pub fn unknown(&mut self, id: Id, name: &str, args: Vec<Value>) -> Run<Value> {
        let is_call = !args.is_empty()
            && name.starts_with(|first: char| first.is_alphabetic() || first == '<')
            && name != "as";
        args.into_iter().try_for_each(|arg| self.escape(arg, id).map(drop))?;
        Ok(self.fresh(
            id,
            &if is_call {
                format!("{name}(…)")
            } else if name.contains(char::is_alphabetic) {
                name.to_owned()
            } else {
                format!("(… {name} …)")
            },
        ))
    }

    fn arguments(&mut self, args: &[Id], may_jump: bool) -> Run<Vec<Value>> {
        let value = |&arg: &Id| {
            if may_jump {
                self.coerced(arg, false)
            } else {
                self.midway(arg, &mut |this| this.coerced(arg, false))
            }
        };
        args.iter().map(value).collect()
    }

    pub fn call(&mut self, instance: &Instance, id: Id) -> Run<Value> {
        match &instance.program().nodes[id] {
            Node::Call(path, args) => {
                let (values, meaning) = (self.arguments(args, true)?, self.meaning(instance, id));
                let name =
                    if matches!(meaning.operation, Operation::Scalar(..)) { &path.name } else { &path.text };
                self.operate(
                    id,
                    meaning,
                    &if args.is_empty() { format!("{name}()") } else { name.clone() },
                    values,
                )
            }
            Node::Apply(args) => {
                // Like a receiver, the callee may be borrowed mutably without a word.
                let place = self.perhaps_written(args[0])?;
                let place = self.reference(id, &place)?.unwrap_or(place);
                let (function, values) = (self.read(id, &place)?, self.arguments(&args[1..], false)?);
                if let (Value::Closure(closure), false) = (function.clone(), may_coerce(instance, &args[1..]))
                {
                    let is_coerced = |arg: &&Id| instance.program().uncoerced(**arg) != **arg;
                    args[1..].iter().filter(is_coerced).for_each(|&arg| self.rely(arg, Use::Coercion));
                    return self.apply(id, closure, values);
                }
                (place.is_mutable && !self.is_specification).then(|| self.forget(&place, id)).transpose()?;
                self.escape(function, id)?;
                self.unknown(id, "a function", values)
            }
            _ => unreachable!("a call"),
        }
    }

    pub fn method(
        &mut self,
        instance: &Instance,
        id: Id,
        name: &str,
        args: &[Id],
        is_statement: bool,
    ) -> Run<Value> {
        let (meaning, program) = (self.setting.meaning(instance, id), instance.program());
        // What an `_in_place` method returns may be a way to change the receiver again.
        let is_known = !matches!(meaning.operation, Operation::Unknown)
            && (!meaning.assigns || is_statement || name.ends_with("_assign"));
        let is_asserted = program.asserted.contains(&id)
            && instance.exports(Question::Borrowing(id))
            && args[1..].iter().all(|&it| program.uncoerced(it) != it);
        let is_written = match meaning.operation {
            _ if !is_known => !(is_asserted || (program.is_mathematics(id) && instance.callee.is_none())),
            Operation::Call(callee, _) => {
                let callee = self.setting.instance(callee);
                callee.ty(callee.program().parameters[0].0).name() == "&mut"
            }
            _ => meaning.assigns,
        };
        // These use up some of an iterator, which may be used again.
        let is_standard = |it: usize| {
            self.setting.function(&self.setting.instance(it)).is_some_and(|it| it.origin == Origin::Standard)
        };
        let is_consuming = matches!(name, "all" | "any")
            && matches!(meaning.operation, Operation::Call(it, _) if is_standard(it));
        // The receiver is settled before the arguments, which may assign to it or through it.
        let place = if is_written && !is_known {
            self.perhaps_written(args[0])?
        } else {
            self.place(args[0], is_written || (is_consuming && !program.is_mathematics(id)))?
        };
        let target = self.reference(id, &place)?;
        let subject = target.clone().unwrap_or(place.clone());
        let mut values = vec![self.read(id, &subject)?];
        values.extend(self.arguments(&args[1..], program.is_simple_place(args[0]) && !subject.is_mutable)?);
        if !is_known {
            if is_written || (program.is_mathematics(id) && self.is_scratch(&subject)) {
                target
                    .iter()
                    .chain([&place])
                    .filter(|it| it.is_mutable)
                    .try_for_each(|it| self.forget(it, id))?;
            } else if subject.is_mutable && !program.is_mathematics(id) {
                self.check(id, Check::Pure { is_unique: target.is_some() });
            }
            return self.unknown(id, name, values);
        }
        self.rely(id, Use::Run);
        (subject.is_mutable || place.is_mutable).then(|| self.rely(id, Use::MutableReceiver));
        if let Operation::Call(callee, _) = meaning.operation {
            let function = self.setting.instance(callee);
            let is_slice = function.ty(function.program().parameters[0].0).referent().name() == "[]";
            if is_written {
                values[0] = self.borrow(id, subject.clone())?;
            }
            if is_slice {
                values[0] = self.measured(args[0], values[0].clone())?;
            }
            let value = self.invoke(id, callee, values)?;
            let is_consumed = is_consuming && subject.is_mutable;
            return is_consumed.then(|| self.forget(&subject, id)).transpose().map(|_| value);
        }
        let name = crate::names::operator_method(name, args.len()).map_or(name, |it| it.0);
        let value = self.operate(id, meaning, name, values)?;
        if meaning.assigns { self.write(&subject, value, id).map(|()| Value::UNIT) } else { Ok(value) }
    }

    /// Runs some code in a frame, which is new unless one is given.
    fn enter(
        &mut self,
        id: Id,
        instance: Rc<Instance>,
        frame: Option<usize>,
        code: (&[Id], Id),
        values: Vec<Value>,
    ) -> Run<Value> {
        let depth = self.state.frames.len();
        if self.instance.callee.is_none() {
            self.entry = id;
        }
        self.ledger.entries.entry(instance.number).or_insert(self.entry);
        if frame.is_none() {
            if self.calls.len() == DEEPEST {
                return Err(
                    self.error(id, format!("too large: the limit is {DEEPEST} calls inside one another"))
                );
            }
            self.spend(id, instance.program().nodes.len() / 32)?;
            self.state.frames.push(Rc::new(vec![None; instance.program().nodes.len()]));
            self.calls.push((instance.number, self.state.path.len(), values.clone()));
        }
        let outer = (
            std::mem::replace(&mut self.instance, instance),
            std::mem::replace(&mut self.frame, frame.unwrap_or(depth)),
        );
        let bound =
            code.0.iter().zip(values).try_for_each(|(&pattern, value)| self.bind(pattern, value, None));
        let value = bound.and_then(|()| self.evaluate(code.1));
        // A reference into the frame is to something that outlives it, and that the machine did not see.
        let value = value.and_then(|value| {
            if frame.is_none() && dangles(&value, depth) { self.escape(value, code.1) } else { Ok(value) }
        });
        (self.instance, self.frame) = outer;
        if frame.is_none() {
            self.calls.pop();
            self.state.frames.truncate(depth);
        }
        value
    }

    /// Runs an instance of a helper.
    pub fn invoke(&mut self, id: Id, callee: usize, values: Vec<Value>) -> Run<Value> {
        let instance = self.setting.instance(callee);
        let (program, function) =
            (instance.program(), self.setting.function(&instance).expect("it is a helper"));
        if matches!(program.nodes[program.body - 1], Node::Wildcard) {
            self.ledger.entries.entry(callee).or_insert(if self.instance.callee.is_none() {
                id
            } else {
                self.entry
            });
            return match function.origin {
                Origin::Standard => self.built_in(id, &instance, &function.name, values),
                _ => self.uninterpreted(id, &instance, &function.title(), values),
            };
        } else if !matches!(function.origin, Origin::Standard) && self.recurs(callee, &values) {
            return self.unknown(id, &function.name, values);
        }
        let parameters: Vec<Id> = program.parameters.iter().map(|it| it.0).collect();
        let is_optional = function.origin == Origin::Standard
            && !(self.setting.is_bits()
                && function
                    .header()
                    .is_ok_and(|it| it.implementor.as_ref().is_none_or(|it| it.name() != "[]")))
            && self.instance.program().mathematics.is_none_or(|first| first > 0)
            && !values.iter().any(|it| matches!(it, Value::Closure(_)));
        let before = is_optional
            .then(|| (self.state.clone(), values.clone(), self.exits.len(), self.obligations.len()));
        match (self.enter(id, instance.clone(), None, (&parameters, program.body), values), before) {
            // The proof may not need a sum of unknown length.
            (Err(Stop::Error(..)), Some((state, values, exits, obligations))) => {
                self.state = state;
                self.exits.truncate(exits);
                self.obligations.truncate(obligations);
                self.unknown(id, &function.name, values)
            }
            (value, _) => value,
        }
    }

    /// Whether a call repeats one that is under way, past an undecided branch, with no constant that has changed.
    fn recurs(&self, callee: usize, values: &[Value]) -> bool {
        let constant =
            |value: &Value| if let &Value::Symbol(sym) = value { self.symbols.value(sym) } else { None };
        self.calls.iter().rfind(|it| it.0 == callee && it.2.len() == values.len()).is_some_and(
            |(_, path, earlier)| {
                *path < self.state.path.len()
                    && values
                        .iter()
                        .zip(earlier)
                        .all(|(now, then)| constant(now).is_none_or(|now| Some(now) == constant(then)))
            },
        )
    }

    /// A stand-in with no body, whose result and effects depend on its arguments alone.
    fn uninterpreted(&mut self, id: Id, callee: &Instance, name: &str, values: Vec<Value>) -> Run<Value> {
        if values.iter().any(|it| it.borrows() && !matches!(it, Value::Unique(_))) {
            return self.unknown(id, name, values);
        }
        let args = values.iter().map(|value| self.identity(id, value)).collect::<Run<Vec<_>>>()?;
        // Each instance is a function of its own.
        let (homonym, site) = (callee.number, Some(self.site(id)));
        let applied = |this: &mut Self, name: &str| {
            let symbol = Symbol::new(Form::Apply(name.into(), true), args.clone(), site);
            Value::Symbol(this.symbols.add(Symbol { homonym, ..symbol }))
        };
        for (place, value) in values.iter().enumerate() {
            if let Value::Unique(target) = value {
                let changed = applied(self, &format!("{name}{}", "'".repeat(place + 1)));
                self.assigned(target.frame, target.slot);
                self.write(target, changed, id)?;
            }
        }
        Ok(applied(self, name))
    }

    /// A symbol that is the same for two records that were built alike.
    fn identity(&mut self, id: Id, value: &Value) -> Run<Sym> {
        let Value::Record(record) = self.contents(value.clone())? else { return self.symbol(value) };
        // Which variant it is may not be known.
        let is_plain = record.parts.contains_key(&Step::Length)
            || record.parts.contains_key(&Step::Variant)
            || self.is_struct(record.whole);
        if !matches!(record.rest, Rest::None) || !is_plain {
            return Ok(record.whole);
        }
        self.spend(id, record.parts.len())?;
        let args = record.parts.values().map(|part| self.identity(id, part)).collect::<Run<_>>()?;
        let name = format!("{{{}}}", record.parts.keys().map(Step::to_string).collect::<String>());
        Ok(self.symbols.add(Symbol::new(Form::Apply(name.into(), true), args, None)))
    }

    fn is_struct(&mut self, whole: Sym) -> bool {
        let Some(site) = self.symbols[whole].site else { return false };
        let instance = self.setting.instance(site.instance);
        let layout = self.setting.layout(&instance, instance.ty(site.node), &[]).filter(|it| !it.is_enum);
        let is_built = matches!(instance.program().nodes[site.node], Node::Record(..));
        layout.filter(|_| is_built).map(|it| self.ledger.check(site, it.check)).is_some()
    }

    /// A `const` or a `fn` of the body.
    pub fn item(&mut self, id: Id, item: Id) -> Run<Value> {
        let closure = Closure { site: self.site(item), frame: usize::MAX, age: 0, is_old: false };
        match &self.instance.program().nodes[item] {
            Node::Closure(it) if it.is_constant => self.apply(id, closure, Vec::new()),
            _ => Ok(Value::Closure(closure)),
        }
    }

    /// The variables from outside that a closure names, and the nodes in it that are places.
    fn captured(instance: &Instance, id: Id) -> (BTreeSet<Id>, Vec<Id>) {
        let nodes = &instance.program().nodes;
        let Node::Closure(closure) = &nodes[id] else { unreachable!("a closure") };
        let inside = || closure.first..closure.body;
        let variables =
            inside().filter_map(|id| if let Node::Use(variable) = nodes[id] { Some(variable) } else { None });
        let is_place =
            |id: &Id| matches!(nodes[*id], Node::Use(_) | Node::Field(..) | Node::Index(..) | Node::Deref(_));
        (variables.filter(|&it| it < closure.first).collect(), inside().filter(is_place).collect())
    }

    pub fn apply(&mut self, id: Id, closure: Closure, values: Vec<Value>) -> Run<Value> {
        let instance = self.setting.instance(closure.site.instance);
        let nodes = &instance.program().nodes;
        let Node::Closure(code) = &nodes[closure.site.node] else {
            return self.named(id, &instance, closure.site.node, values);
        };
        if closure.frame == usize::MAX {
            return match self.recurs(instance.number, &values) {
                true => self.unknown(id, "a function", values),
                false => self.enter(id, instance.clone(), None, (&code.parameters, code.body), values),
            };
        }
        // It reads its variables where they are, so it must not have copies or values that were moved out of them.
        let (captured, _) = Self::captured(&instance, closure.site.node);
        self.spend(id, (code.body - code.first + self.assignments.len() - closure.age) / 64)?;
        let mut seen: BTreeSet<_> = captured.iter().map(|&it| (closure.frame, it)).collect();
        let held = captured.iter().filter_map(|&it| self.state.frames.get(closure.frame)?[it].as_ref());
        seen.extend(held.flat_map(Value::targets).map(|it| (it.frame, it.slot)));
        let mut since = self.assignments[closure.age..].iter();
        let is_stale = since.any(|it| seen.contains(&(it.0, it.1)) && !it.2.contains(&closure.site));
        let is_copied = code.is_move
            && captured.iter().any(|&it| matches!(nodes[it], Node::Variable { is_mutable: true, .. }));
        if is_stale || is_copied || closure.frame >= self.state.frames.len() {
            return Err(self.undecided(
                id,
                "a closure that owns a variable that changes",
                "let it borrow the variable, or pass the value",
            ));
        }
        let running = self.running.iter().copied().chain([closure.site]).collect();
        let outer = (
            std::mem::replace(&mut self.is_old, closure.is_old),
            std::mem::replace(&mut self.running, running),
        );
        let value =
            self.enter(id, instance.clone(), Some(closure.frame), (&code.parameters, code.body), values);
        (self.is_old, self.running) = outer;
        value
    }

    /// Calls a function or a constructor that a path gave as a value.
    fn named(&mut self, id: Id, instance: &Instance, path: Id, values: Vec<Value>) -> Run<Value> {
        match self.setting.meaning(instance, path).operation {
            Operation::Call(callee, _) => self.invoke(id, callee, values),
            Operation::Variant(number, _) => {
                let tag = (Step::Variant, Value::Symbol(self.symbols.variant(number)));
                self.build(id, (0..).map(Step::number).zip(values).chain([tag]).collect(), Rest::None)
            }
            // A user's type may have a destructor, which could use what it borrows.
            _ => {
                let values = values.into_iter().map(|it| self.escape(it, id)).collect::<Run<_>>()?;
                self.tuple(id, values)
            }
        }
    }

    /// Lets a closure go where it may be called unseen.
    pub fn abandon(&mut self, closure: Closure, id: Id) -> Run<()> {
        if closure.frame >= self.state.frames.len() {
            return Ok(());
        }
        let instance = self.setting.instance(closure.site.instance);
        let (captured, places) = Self::captured(&instance, closure.site.node);
        let nodes = &instance.program().nodes;
        let mut hidden = BTreeSet::new();
        for variable in captured {
            let place = Place::new(closure.frame, variable, true);
            let held = self.state.frames[closure.frame][variable].clone();
            match held {
                // What is written through a reference is unknown, but the reference stays.
                Some(Value::Unique(target))
                    if !matches!(nodes[variable], Node::Variable { is_mutable: true, .. }) =>
                {
                    self.forget(&target, id)?
                }
                Some(held)
                    if held.borrows()
                        || matches!(nodes[variable], Node::Variable { is_mutable: true, .. }) =>
                {
                    self.forget(&place, id)?
                }
                _ => _ = hidden.insert(variable),
            }
        }
        // The others may hold a mutable reference that the machine does not know of.
        let root = |mut id: Id| loop {
            match nodes[id] {
                Node::Use(variable) => return Some(variable),
                Node::Field(base, _) | Node::Index(base, _) | Node::Deref(base) => id = base,
                _ => return None,
            }
        };
        let places = places.into_iter().filter(|&place| root(place).is_some_and(|it| hidden.contains(&it)));
        places.for_each(|place| self.ledger.record(instance.site(place), Use::Tracked));
        self.limit(id, Limit::Execution, self.ledger.steps)
    }
}

/// Whether some arguments have a closure among them, beside which a coercion of the others would not show.
pub(super) fn may_coerce(instance: &Instance, args: &[Id]) -> bool {
    args.len() > 1 && args.iter().any(|&it| matches!(instance.program().nodes[it], Node::Closure(_)))
}

/// Whether a value points into a frame from some depth on.
fn dangles(value: &Value, depth: usize) -> bool {
    match value {
        Value::Unique(place) => place.frame >= depth,
        Value::Closure(closure) => closure.frame >= depth && closure.frame != usize::MAX,
        Value::Record(record) => record.borrows && record.parts.values().any(|it| dangles(it, depth)),
        Value::Items(items) => items.iter().any(|it| dangles(it, depth)),
        _ => false,
    }
}
