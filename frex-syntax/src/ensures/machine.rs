//! Runs a program on symbolic values, along one path.

use super::demand::{Demand, Demands};
use super::program::{Counter, Id, Node, Pattern, Program};
use super::value::{Data, Place, Value};
use crate::goal::{Builder, Over};
use frex_runtime::Limit;
use frex_runtime::algebra::Op;
use std::rc::Rc;

/// Why evaluation did not reach the end of an expression.
pub(super) enum Stop {
    Return(Value),
    Error(syn::Error),
}

pub(super) type Run<T> = Result<T, Stop>;

/// What the paths through one function share.
#[derive(Default)]
pub(super) struct Exploration {
    pub decisions: Vec<bool>,
    pub demands: Demands,
    /// The operations that are known to be as they are written.
    pub confirmed: Vec<Op>,
    /// The size of the proofs so far, which count as one.
    pub inferences: usize,
    /// How often a part could not be proved without the conditions of its path.
    pub failures: u32,
    pub steps: usize,
    paths: usize,
}

impl Exploration {
    /// Moves to the next path, if there is one.
    pub fn advance(&mut self) -> bool {
        while let Some(decision) = self.decisions.pop() {
            if decision {
                self.decisions.push(false);
                return true;
            }
        }
        false
    }
}

/// A comparison that a path found to hold, and the values that it compared.
pub(super) type Equality = (Id, [(Id, Value); 2]);

pub(super) struct Machine<'a, 'b> {
    pub program: &'a Program,
    pub over: &'a Over,
    pub builder: &'a mut Builder<'b>,
    pub exploration: &'a mut Exploration,
    /// For each node, the value of the variable that it binds; then for each, the target of the parameter
    /// that it binds; then the temporaries.
    pub slots: Vec<Option<Value>>,
    /// The conditions that were decided, and how.
    pub branches: Vec<(Id, bool)>,
    pub equalities: Vec<Equality>,
    pub unknowns: usize,
    pub writes: usize,
}

impl<'a, 'b> Machine<'a, 'b> {
    pub fn new(
        program: &'a Program,
        over: &'a Over,
        builder: &'a mut Builder<'b>,
        exploration: &'a mut Exploration,
    ) -> Self {
        let (slots, branches, equalities) = (vec![None; 2 * program.nodes.len()], Vec::new(), Vec::new());
        Machine { program, over, builder, exploration, slots, branches, equalities, unknowns: 0, writes: 0 }
    }

    /// Runs the function, and gives what it returns.
    pub fn run(&mut self) -> Run<Value> {
        self.exploration.paths += 1;
        self.limit(self.program.body, Limit::Paths, self.exploration.paths)?;
        self.enter(true);
        match self.evaluate(self.program.body) {
            Err(Stop::Return(value)) => Ok(self.contents(value)),
            outcome => outcome,
        }
    }

    /// Gives the parameters their values on entry, and perhaps their targets too.
    pub fn enter(&mut self, with_targets: bool) {
        for &(id, is_unique) in &self.program.parameters {
            let Node::Variable { name, .. } = &self.program.nodes[id] else { continue };
            let (value, target) = (Value::named(name.clone()), self.target_of(id));
            if with_targets {
                self.slots[target.slot] = Some(value.clone());
            }
            self.slots[id] = Some(if is_unique { Value::Unique(target) } else { value });
        }
    }

    pub fn target_of(&self, parameter: Id) -> Place {
        Place::new(self.program.nodes.len() + parameter, true)
    }

    pub fn demand(&mut self, id: Id, demand: Demand) {
        self.exploration.demands.insert((id, demand));
    }

    pub fn error(&self, id: Id, message: impl std::fmt::Display) -> Stop {
        Stop::Error(self.program.error(id, message))
    }

    pub fn refusal(&self, id: Id, what: &str) -> Stop {
        self.error(id, format!("`ensures` cannot follow {what}"))
    }

    pub fn limit(&self, id: Id, limit: Limit, size: usize) -> Run<()> {
        limit.check(size).map_err(|error| self.error(id, error))
    }

    pub fn spend(&mut self, id: Id, steps: usize) -> Run<()> {
        self.exploration.steps += steps;
        self.limit(id, Limit::Execution, self.exploration.steps)
    }

    pub fn evaluate(&mut self, id: Id) -> Run<Value> {
        self.spend(id, 1)?;
        match &self.program.nodes[id] {
            Node::Use(_) | Node::Field(..) | Node::Index(..) | Node::Deref(_) => {
                let place = self.place(id)?;
                Ok(self.read(&place))
            }
            Node::Global(path) => Ok(self.global(id, path)),
            Node::Literal(literal) => Ok(Value::Literal(Rc::new(literal.clone()))),
            &Node::Borrow(target) => self.evaluate(target).map(|value| self.contents(value)),
            &Node::BorrowMut(target) => self.borrow(target),
            Node::Operator(..) => self.chain(id),
            Node::Method(name, args) => self.method(id, name, args, false),
            Node::Call(path, args) => self.call(id, path, args),
            Node::Opaque(label, args) => {
                self.arguments(args).and_then(|values| self.unknown(id, label, values))
            }
            Node::Record(parts, rest) => self.record(id, parts, *rest),
            &Node::Repeat(item) => self.repeat(id, item),
            &Node::Assign(target, value) => {
                let value = self.evaluate(value)?;
                self.assign(target, value).map(|()| unit())
            }
            Node::Update(symbol, target, operand) => {
                self.update(id, symbol, *target, *operand).map(|()| unit())
            }
            Node::Let(pattern, value) => {
                let value = value.map(|value| self.evaluate(value)).transpose()?;
                self.bind(pattern, value);
                Ok(unit())
            }
            Node::Block(statements, value) => {
                for &statement in statements {
                    self.perform(statement)?;
                }
                value.map_or_else(|| Ok(unit()), |value| self.evaluate(value))
            }
            &Node::If(condition, then, otherwise) => {
                let branch = if self.decide(condition)? { Some(then) } else { otherwise };
                branch.map_or_else(|| Ok(unit()), |branch| self.evaluate(branch))
            }
            Node::For(counter, body) => self.unroll(id, counter, *body).map(|()| unit()),
            Node::Return(value) => {
                Err(Stop::Return(value.map_or_else(|| Ok(unit()), |value| self.evaluate(value))?))
            }
            Node::Variable { .. } | Node::Wildcard => Err(self.error(id, "expected a value")),
        }
    }

    /// Evaluates a statement, whose value nothing uses.
    fn perform(&mut self, id: Id) -> Run<Value> {
        match &self.program.nodes[id] {
            Node::Method(name, args) => self.method(id, name, args, true),
            _ => self.evaluate(id),
        }
    }

    /// Evaluates an expression where an effect would make the order of evaluation matter.
    pub fn inert(&mut self, id: Id) -> Run<Value> {
        let writes = self.writes;
        match self.evaluate(id) {
            Err(Stop::Error(error)) => Err(Stop::Error(error)),
            Ok(value) if self.writes == writes => Ok(value),
            _ => Err(self.refusal(id, "an effect here\nhelp: compute this first, with `let`")),
        }
    }

    pub fn arguments(&mut self, args: &[Id]) -> Run<Vec<Value>> {
        args.iter().map(|&arg| self.evaluate(arg).map_err(|stop| self.midway(arg, stop))).collect()
    }

    /// Refuses a `return` among operands, since the `DerefMut` or `IndexMut` of another may have run by then.
    pub fn midway(&self, id: Id, stop: Stop) -> Stop {
        match stop {
            Stop::Return(_) => self.refusal(id, "a `return` here\nhelp: compute this first, with `let`"),
            error => error,
        }
    }

    fn borrow(&mut self, target: Id) -> Run<Value> {
        let place = self.place(target)?;
        // An index that is not constant may be a user's `IndexMut`, which is lent the whole.
        if self.reference(&place).is_some() || place.is_vague {
            self.forget(&place, target)?;
        }
        Ok(Value::Unique(Place { is_mutable: true, ..place }))
    }

    pub fn bind(&mut self, pattern: &Pattern, value: Option<Value>) {
        for (variable, way) in pattern {
            self.slots[*variable] = value.clone().map(|value| self.part(value, way));
        }
    }

    fn record(&mut self, id: Id, parts: &[(String, Id)], rest: Option<Id>) -> Run<Value> {
        let values: Vec<Value> = parts.iter().map(|(_, part)| self.evaluate(*part)).collect::<Run<_>>()?;
        let (rest, name) = (rest.map(|rest| self.evaluate(rest)).transpose()?, self.fresh_name("{…}"));
        let mut data = match rest {
            Some(rest) => self.variant(id, rest, name)?,
            None => Data::named(name),
        };
        for ((step, part), value) in parts.iter().zip(values) {
            data.set(step, self.escape(value, *part)?);
        }
        self.limit(id, Limit::Nesting, data.depth)?;
        Ok(Value::Data(Rc::new(data)))
    }

    fn repeat(&mut self, id: Id, item: Id) -> Run<Value> {
        let each = self.evaluate(item).and_then(|value| self.escape(value, item))?;
        let data =
            Data { depth: each.depth() + 1, each: Some(each), ..Data::named(self.fresh_name("[…]")) };
        self.limit(id, Limit::Nesting, data.depth)?;
        Ok(Value::Data(Rc::new(data)))
    }

    fn unroll(&mut self, id: Id, counter: &Counter, body: Id) -> Run<()> {
        let mut bound = |bound: Id| {
            let value = self.evaluate(bound)?;
            let help = "a loop with this bound\nhelp: use an integer literal, from 0 to 32767";
            self.count(bound, &value).ok_or_else(|| self.refusal(bound, help))
        };
        let (start, end) =
            (bound(counter.bounds[0])?, bound(counter.bounds[1])? + usize::from(counter.is_inclusive));
        for n in start..end {
            self.spend(id, 1)?;
            let n = if counter.is_reversed { start + end - 1 - n } else { n };
            self.bind(&counter.pattern, Some(Value::integer(n.into())));
            self.evaluate(body)?;
        }
        Ok(())
    }
}

pub(super) fn unit() -> Value {
    Value::named("()".to_owned())
}
