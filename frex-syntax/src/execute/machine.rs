//! The state of a run, and the evaluation of each kind of node.

use super::control::Exit;
use super::symbols::{Form, Sym, Symbol, Symbols};
use super::value::{Closure, Place, Rest, Value};
use super::{Decision, Execution, Kind, Ledger, Obligation, Stop, Use};
use crate::meaning::{Check, Instance, Meaning, Operation, Setting, Site};
use crate::program::{Conditions, Id, Node, Program, Question, Shape, Step};
use frex_runtime::Limit;
use frex_runtime::words::{Type, Word};
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

pub(super) type Run<T> = Result<T, Stop>;

/// What differs between the sides of a branch.
#[derive(Clone, Default)]
pub(super) struct State {
    /// For each call, the value of the variable or the temporary of each node.
    pub frames: Vec<Rc<Vec<Option<Value>>>>,
    pub path: Vec<Decision>,
}

/// How deeply evaluation may recurse, on the stack that rustc gives a macro.
const DEEPEST: usize = 1_000;

/// The steps that each goal counts as, besides its hypotheses.
const STEPS_PER_GOAL: usize = 32;

pub(super) struct Machine<'a> {
    pub setting: &'a Setting<'a>,
    pub ledger: &'a mut Ledger,
    pub symbols: Symbols,
    pub state: State,
    pub proved: Rc<Instance>,
    /// The code that is running, and its frame.
    pub instance: Rc<Instance>,
    pub frame: usize,
    /// The calls that led here: each instance, the length of the path on entry, and the arguments.
    pub calls: Vec<(usize, usize, Vec<Value>)>,
    /// The node of the proved function that is running.
    pub entry: Id,
    /// The jumps that have yet to arrive.
    pub exits: Vec<Exit>,
    /// The branches that this run takes only one side of, and how many it has met.
    pub decisions: &'a BTreeMap<usize, bool>,
    pub branches: usize,
    /// The variables that were given new values, each with its frame and the closures that were `running` then.
    pub assignments: Vec<(usize, Id, Rc<[Site]>)>,
    pub running: Rc<[Site]>,
    pub globals: BTreeMap<(String, usize), Sym>,
    pub obligations: Vec<Obligation>,
    /// What a specification computes from constants that their type cannot hold. Only the theory can read that.
    pub out_of_range: BTreeSet<Sym>,
    pub is_specification: bool,
    /// Whether mutable references point to what they did on entry.
    pub is_old: bool,
    /// How many assignments had been made when `old(…)` began, unless it is only implied by a bare equation.
    pub old_since: Option<usize>,
    /// The variable `result`, and the parameter whose target it is.
    pub result: (Id, Option<Id>),
    depth: usize,
}

impl<'a> Machine<'a> {
    pub fn new(
        setting: &'a Setting<'a>,
        instance: Rc<Instance>,
        ledger: &'a mut Ledger,
        decisions: &'a BTreeMap<usize, bool>,
    ) -> Self {
        let (state, calls, exits, assignments, running, globals, obligations, result) = Default::default();
        let (symbols, frame, entry, branches, depth, is_specification, is_old) =
            (Symbols::new(), 0, 0, 0, 0, false, false);
        Machine {
            setting,
            ledger,
            symbols,
            state,
            proved: instance.clone(),
            instance,
            frame,
            calls,
            entry,
            exits,
            decisions,
            branches,
            assignments,
            running,
            globals,
            obligations,
            out_of_range: BTreeSet::new(),
            is_specification,
            is_old,
            old_since: None,
            result,
            depth,
        }
    }

    pub fn run(mut self, conditions: &Conditions) -> Run<Execution> {
        let instance = self.instance.clone();
        let (program, size) = (instance.program(), instance.program().nodes.len());
        self.state.frames.push(Rc::new(vec![None; 2 * size]));
        (self.result, self.old_since) = (conditions.result, (!conditions.is_bare).then_some(0));
        let mut inputs = Vec::new();
        for &(pattern, is_unique) in &program.parameters {
            let value = self.input(pattern);
            // A target is kept in the slot of its pattern, and as on entry in the one that many further on.
            for slot in [pattern, size + pattern].into_iter().filter(|_| is_unique) {
                self.store(0, slot, Some(value.clone()));
            }
            inputs
                .push((pattern, if is_unique { Value::Unique(Place::new(0, pattern, true)) } else { value }));
        }
        let enter = |this: &mut Self| {
            inputs.iter().try_for_each(|(pattern, value)| this.bind(*pattern, value.clone(), None))
        };
        enter(&mut self)?;
        let mut given = Vec::new();
        let assumed = conditions.given.iter().try_for_each(|&hypothesis| {
            let condition = self.condition(hypothesis)?;
            self.assume(condition, hypothesis);
            given.clone_from(&self.state.path);
            Ok(())
        });
        let outcome = assumed.and_then(|()| self.evaluate(program.body)).and_then(|returned| {
            let (result, target) = conditions.result;
            let value = target.map_or(returned, |target| Value::Unique(Place::new(0, target, true)));
            let value = self.contents(value)?;
            self.store(0, result, Some(value));
            enter(&mut self)?;
            conditions.claims.iter().try_for_each(|&claim| self.claim(claim))
        });
        match outcome {
            Ok(()) | Err(Stop::Dead) if let Some(site) = self.unbounded() => Err(Stop::Error(
                site,
                "could not decide this specification: `ensures` cannot bound this exact integer\n\
                help: give a power a constant exponent, and a shift a count with a bound"
                    .to_owned(),
            )),
            Ok(()) | Err(Stop::Dead) => Ok(Execution {
                symbols: self.symbols,
                given,
                obligations: self.obligations,
                is_bare: conditions.is_bare,
            }),
            Err(stop) => Err(stop),
        }
    }

    /// Any value, under the name of a pattern.
    fn input(&mut self, pattern: Id) -> Value {
        let program = self.instance.program();
        let place = program.parameters.iter().position(|it| it.0 == pattern).unwrap_or_default();
        let name =
            program.named(pattern).map_or_else(|| format!("argument{}", place + 1), |it| it.1.to_owned());
        Value::Symbol(self.symbols.add(Symbol::new(
            Form::Input(name.into()),
            Vec::new(),
            Some(self.site(pattern)),
        )))
    }

    /// A part of the specification, which leaves nothing changed.
    fn condition(&mut self, id: Id) -> Run<Sym> {
        let frames = self.state.frames.clone();
        self.is_specification = true;
        let condition = self.evaluate(id).and_then(|value| self.symbol(&value));
        (self.state.frames, self.is_specification) = (frames, false);
        condition
    }

    fn claim(&mut self, id: Id) -> Run<()> {
        self.ledger.reads.has_output = false;
        let claim = self.condition(id)?;
        *self.ledger.reads.claims.entry(id).or_default() |= self.ledger.reads.has_output;
        self.oblige(id, claim, Kind::Claim)?;
        // A later conjunct may divide by what this one shows not to be zero.
        if self.setting.is_bits() {
            self.assume(claim, id);
        }
        Ok(())
    }

    fn assume(&mut self, condition: Sym, id: Id) {
        self.state.path.push(Decision { condition, holds: true, site: self.site(id), branch: usize::MAX });
    }

    pub fn oblige(&mut self, id: Id, claim: Sym, kind: Kind) -> Run<()> {
        self.obligations.push(Obligation { path: self.state.path.clone(), claim, site: self.site(id), kind });
        self.spend(id, self.state.path.len() / 8)
    }

    /// Charges for a goal that an equation of the specification will pose.
    pub fn pose(&mut self, id: Id) -> Run<()> {
        self.spend(id, STEPS_PER_GOAL + self.state.path.len())
    }

    pub fn site(&self, id: Id) -> Site {
        self.instance.site(id)
    }

    pub fn rely(&mut self, id: Id, how: Use) {
        self.ledger.record(self.instance.site(id), how);
    }

    pub fn check(&mut self, id: Id, check: Check) {
        self.ledger.check(self.instance.site(id), check);
    }

    /// The meaning of a node that is about to run.
    pub fn meaning<'b>(&mut self, instance: &'b Instance, id: Id) -> &'b Meaning {
        self.rely(id, Use::Run);
        self.setting.meaning(instance, id)
    }

    pub fn error(&self, id: Id, message: impl ToString) -> Stop {
        Stop::Error(self.site(id), message.to_string())
    }

    pub fn undecided(&self, id: Id, what: &str, help: &str) -> Stop {
        self.error(
            id,
            format!("could not decide this specification: `ensures` cannot follow {what}\nhelp: {help}"),
        )
    }

    pub fn limit(&self, id: Id, limit: Limit, size: usize) -> Run<()> {
        limit.check(size).map_err(|error| self.error(id, error))
    }

    pub fn spend(&mut self, id: Id, steps: usize) -> Run<()> {
        self.ledger.steps += steps;
        self.limit(id, Limit::Execution, self.ledger.steps)
    }

    pub fn usize(&self) -> Type {
        Type::Word(Word::unsigned(self.setting.pointer_width))
    }

    /// A value that a node gave, or left somewhere, unseen.
    pub fn fresh(&mut self, id: Id, label: &str) -> Value {
        Value::Symbol(self.symbols.add(Symbol::new(
            Form::Unknown(label.into()),
            Vec::new(),
            Some(self.site(id)),
        )))
    }

    /// A value as a whole, behind any mutable reference.
    pub fn symbol(&mut self, value: &Value) -> Run<Sym> {
        match self.contents(value.clone())? {
            Value::Symbol(sym) => Ok(sym),
            Value::Record(record) => Ok(record.whole),
            _ => Ok(self.symbols.add(Symbol::new(Form::Whole, Vec::new(), None))),
        }
    }

    pub fn evaluate(&mut self, id: Id) -> Run<Value> {
        self.perform(id, false)
    }

    /// Evaluates a node, which may be a statement whose value nothing uses.
    pub fn perform(&mut self, id: Id, is_statement: bool) -> Run<Value> {
        self.spend(id, 1)?;
        if self.depth == DEEPEST {
            return Err(self.error(id, frex_runtime::Error::TooLarge(Limit::Nesting)));
        }
        let instance = self.instance.clone();
        self.depth += 1;
        let value = self.node(&instance, instance.program(), id, is_statement);
        self.depth -= 1;
        value
    }

    /// Each case has a function of its own, to keep the stack shallow.
    fn node(&mut self, instance: &Instance, program: &Program, id: Id, is_statement: bool) -> Run<Value> {
        match &program.nodes[id] {
            Node::Use(_) | Node::Field(..) | Node::Index(..) | Node::Deref(_) => self.load(id),
            &Node::Item(item) => self.item(id, item),
            Node::Path(_) | Node::Literal(_) | Node::Cast(..) | Node::Exact(_) => self.simple(instance, id),
            Node::Call(..) | Node::Apply(_) => self.call(instance, id),
            Node::Method(name, _, args) => self.method(instance, id, name, args, is_statement),
            &Node::Borrow(target) => self.evaluate(target).and_then(|value| self.contents(value)),
            &Node::BorrowMut(target) => self.place(target, true).and_then(|place| self.borrow(target, place)),
            Node::Operator(..) => self.chain(instance, id),
            &Node::Update(_, target, operand) => self.update(instance, id, target, operand),
            &Node::Coerce(from) => {
                // Nothing else becomes `()` or `bool`.
                let (given, taken) = (instance.ty(from), instance.ty(id));
                let may_deref = given.is_reference()
                    || taken.is_reference()
                    || (given != taken && self.primitive(from).is_none());
                let is_rust = !program.is_mathematics(id) || (instance.callee.is_none() && may_deref);
                (program.vars[id] > 1 && !program.diverges[from] && is_rust)
                    .then(|| self.rely(id, Use::Coercion));
                self.coerced(id, is_statement)
            }
            Node::Unknown(label) => Ok(self.fresh(id, label)),
            Node::Record(shape, parts, rest) => self.record(instance, id, shape, parts, *rest),
            &Node::Repeat(item, _) => self.repeat(id, item),
            &Node::Range(bounds, is_inclusive) => self.range(id, bounds, is_inclusive),
            Node::Closure(_) => Ok(Value::Closure(Closure {
                site: self.site(id),
                frame: self.frame,
                age: self.assignments.len(),
                is_old: self.is_old,
            })),
            &Node::Assign(target, value) => {
                self.evaluate(value).and_then(|value| self.assign(target, value)).map(|()| Value::UNIT)
            }
            &Node::Let(pattern, value) => self.declare(pattern, value).map(|()| Value::UNIT),
            Node::Block(statements, value) => {
                statements.iter().try_for_each(|&statement| self.perform(statement, true).map(drop))?;
                value.map_or(Ok(Value::UNIT), |value| self.evaluate(value))
            }
            &Node::If(condition, then, otherwise) => self.conditional(condition, then, otherwise),
            &Node::Matches(value, pattern) => self.test(value, pattern).map(Value::Symbol),
            Node::Match(value, arms) => self.cases(*value, arms),
            &Node::Loop(body) => self.repetition(id, body),
            &Node::For(pattern, items, body) => self.for_each(id, pattern, items, body),
            &Node::Labelled(label, body) => self.labelled(id, label, body),
            &Node::Jump(label, value) => {
                value.map_or(Ok(Value::UNIT), |it| self.evaluate(it)).and_then(|it| self.jump(label, it))
            }
            &Node::Try(value, label) => self.question_mark(instance, id, value, label),
            Node::Panic(args) => self.panic(id, args),
            &Node::Old(inner) => {
                let was_old = std::mem::replace(&mut self.is_old, true);
                self.old_since =
                    self.old_since.map(|since| if was_old { since } else { self.assignments.len() });
                let value = self.evaluate(inner);
                self.is_old = was_old;
                value
            }
            Node::Forall(patterns, body) => self.for_all(patterns, *body),
            Node::Variable { .. } | Node::Wildcard | Node::Pattern(_) => {
                Err(self.error(id, "expected a value"))
            }
        }
    }

    fn for_all(&mut self, patterns: &[Id], body: Id) -> Run<Value> {
        for &pattern in patterns {
            let value = self.input(pattern);
            self.bind(pattern, value, None)?;
        }
        self.evaluate(body)
    }

    /// The value of a node that may be a coercion. Whoever takes it has the coercion checked.
    pub fn coerced(&mut self, id: Id, is_statement: bool) -> Run<Value> {
        let instance = self.instance.clone();
        let from = instance.program().uncoerced(id);
        let mut value = self.perform(from, is_statement)?;
        if let (Value::Unique(_), "&") = (&value, instance.ty(id).name()) {
            let lent = std::mem::replace(&mut value, Value::UNIT);
            value = self.contents(lent.clone())?;
            // That it is only shared from here on is a guess.
            match instance.program().is_mathematics(id) {
                true => {}
                false if instance.exports(Question::Tracked(instance.program().vars[id])) => {
                    self.rely(id, Use::Tracked)
                }
                false => value = self.escape(lent, id)?,
            }
        }
        // A slice must remember what its type no longer says.
        if instance.ty(id).referent().name() == "[]" && instance.ty(from).referent().name() == "[;]" {
            value = self.measured(from, value)?;
        }
        Ok(value)
    }

    /// The length of an array, by its type.
    pub fn array_length(&mut self, id: Id) -> Option<usize> {
        let ty = self.instance.ty(id).referent().clone();
        let is_checked = self.instance.code.shadow.has(self.instance.program().vars[id]);
        let length = ty.args().get(1).filter(|_| ty.name() == "[;]" && is_checked)?;
        let n = usize::try_from(length.number()?).ok()?;
        self.check(id, Check::Length(Vec::new(), length.clone()));
        Some(n)
    }

    /// An array, or a reference to one, with its length among its parts.
    pub fn measured(&mut self, id: Id, value: Value) -> Run<Value> {
        let Some(length) = self.array_length(id) else { return Ok(value) };
        let (length, whole) =
            (self.symbols.number(length.into(), self.usize()), self.contents(value.clone())?);
        let mut record = self.opened(id, whole)?;
        record.parts.insert(Step::Length, Value::Symbol(length));
        match value {
            Value::Unique(place) => {
                self.write(&place, Value::Record(record.into()), id).map(|()| Value::Unique(place))
            }
            _ => Ok(Value::Record(record.into())),
        }
    }

    pub fn build(&mut self, id: Id, parts: Vec<(Step, Value)>, rest: Rest) -> Run<Value> {
        let record = self.symbols.record_of(parts, rest, self.site(id));
        self.limit(id, Limit::Nesting, record.depth)?;
        Ok(Value::Record(record.into()))
    }

    pub fn array(&mut self, id: Id, items: Vec<Value>) -> Run<Value> {
        let length = (Step::Length, Value::Symbol(self.symbols.number(items.len().into(), self.usize())));
        self.build(id, (0..).map(Step::Index).zip(items).chain([length]).collect(), Rest::None)
    }

    pub fn tuple(&mut self, id: Id, items: Vec<Value>) -> Run<Value> {
        self.build(id, (0..).map(Step::number).zip(items).collect(), Rest::None)
    }

    fn record(
        &mut self,
        instance: &Instance,
        id: Id,
        shape: &Shape,
        parts: &[(Step, Id)],
        rest: Option<Id>,
    ) -> Run<Value> {
        let mut values = parts.iter().map(|part| self.evaluate(part.1)).collect::<Run<Vec<_>>>()?;
        let ids: Vec<Id> = parts.iter().map(|it| it.1).collect();
        if matches!(shape, Shape::Named(_)) && super::calls::may_coerce(instance, &ids) {
            return self.unknown(id, "a value", values);
        }
        let variant = match (shape, &self.meaning(instance, id).operation) {
            (Shape::Array, _) => return self.array(id, values),
            (_, &Operation::Variant(number, _)) => {
                Some((Step::Variant, Value::Symbol(self.symbols.variant(number))))
            }
            _ => None,
        };
        // A user's type may have a destructor, which could use what it borrows.
        if matches!(shape, Shape::Named(_))
            && !(variant.is_some() && matches!(instance.ty(id).name(), "Option" | "Result"))
        {
            values = values
                .into_iter()
                .zip(parts)
                .map(|(value, part)| self.escape(value, part.1))
                .collect::<Run<_>>()?;
        }
        let parts = parts.iter().map(|part| part.0.clone()).zip(values).chain(variant);
        let Some(rest) = rest else { return self.build(id, parts.collect(), Rest::None) };
        let base = self.evaluate(rest)?;
        let mut record = self.changed(id, base)?;
        parts.for_each(|(step, value)| record.set(step, value));
        self.limit(id, Limit::Nesting, record.depth)?;
        Ok(Value::Record(record.into()))
    }

    fn repeat(&mut self, id: Id, item: Id) -> Run<Value> {
        let each = self.evaluate(item).and_then(|value| self.escape(value, item))?;
        self.build(id, Vec::new(), Rest::Each(each))
    }

    /// The type of a node behind any references, if frex can compute with its values.
    pub fn primitive(&self, id: Id) -> Option<Type> {
        self.setting.number(self.instance.ty(id))
    }
}
