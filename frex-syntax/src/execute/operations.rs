//! Operators, literals, constants and casts.

use super::machine::{Machine, Run};
use super::symbols::{Form, Sym, Symbol, Symbols};
use super::value::{Closure, Rest, Value};
use super::{Stop, Use};
use crate::meaning::{Algebraic, Check, Instance, Meaning, Operation, Primitive, Site};
use crate::names::{COMPARISONS, Sort};
use crate::program::{Id, Node, Question, Step, Ty};
use crate::tokens::Literal;
use frex_runtime::algebra::{self};
use frex_runtime::words::Type;

impl Machine<'_> {
    /// A literal, a path, a cast or `int(e)`.
    pub fn simple(&mut self, instance: &Instance, id: Id) -> Run<Value> {
        let (meaning, program) = (self.meaning(instance, id), instance.program());
        match (&program.nodes[id], &meaning.operation) {
            (Node::Literal(literal), _) => self.literal(id, literal, meaning).map(Value::Symbol),
            (&Node::Exact(operand), _) => {
                let (Some(ty), sym) = (
                    self.setting.primitive(instance.ty(operand)),
                    self.evaluate(operand).and_then(|it| self.symbol(&it))?,
                ) else {
                    return Err(self.undecided(operand, "the type of this", "`int` takes an integer or a `bool`; if this is one, mark the constant, the struct or the function that gives it with `#[frex::transparent]`"));
                };
                self.check(operand, Check::Typed(instance.ty(operand).referent().clone()));
                let term = self.symbols.word(sym, ty);
                let term = self.symbols.words.int(term);
                Ok(Value::Symbol(self.symbols.computed(("int", 0), vec![sym], None, (Type::Exact, term))))
            }
            (&Node::Cast(operand, _), _) => {
                self.evaluate(operand).and_then(|value| self.operate(id, meaning, "as", vec![value]))
            }
            _ if meaning.is_function => {
                Ok(Value::Closure(Closure { site: self.site(id), frame: usize::MAX, age: 0, is_old: false }))
            }
            (_, &Operation::Variant(number, _)) => {
                let tag = Value::Symbol(self.symbols.variant(number));
                self.build(id, vec![(Step::Variant, tag)], Rest::None)
            }
            (_, Operation::Global(name)) => Ok(Value::Symbol(self.global(id, name, meaning.homonym))),
            (Node::Path(path), _) => self.operate(id, meaning, &path.text, Vec::new()),
            _ => unreachable!("a simple node"),
        }
    }

    fn global(&mut self, id: Id, name: &str, homonym: usize) -> Sym {
        self.rely(id, Use::Primitive);
        let symbol = Symbol::new(Form::Global(name.into()), Vec::new(), Some(self.site(id)));
        let sym = *self.globals.entry((name.to_owned(), homonym)).or_insert_with(|| self.symbols.add(symbol));
        // Two names for a type may be guessed alike, and differ.
        let text = |it: &Instance, id: Id| it.program().path(id).map(|it| it.text.clone());
        let differs = |it: &Site| {
            it.instance != self.instance.number || text(&self.instance, it.node) != text(&self.instance, id)
        };
        if let Some(Site { instance, node }) = self.symbols[sym].site.filter(differs) {
            let is_code = |it: &Instance| it.callee.is_none() || it.program().mathematics.is_none();
            if is_code(&self.instance) && is_code(&self.setting.instance(instance)) {
                self.check(id, Check::Same(Question::Owner(id), instance, Question::Owner(node)));
            }
        }
        sym
    }

    fn literal(&mut self, id: Id, literal: &Literal, meaning: &Meaning) -> Run<Sym> {
        self.spend(id, literal.value.bits().max(literal.text.len()) / 512)?;
        let (algebraic, primitive) =
            if let Operation::Scalar(a, p) = &meaning.operation { (*a, p.as_ref()) } else { (None, None) };
        let mut has_wrapped = false;
        let word = match (primitive, &literal.value) {
            (Some(Primitive::Literal(Type::Bool)), &algebra::Value::Bool(truth)) => {
                return Ok(Sym::from(truth));
            }
            (Some(&Primitive::Literal(ty)), algebra::Value::Integer(n)) if ty != Type::Bool => {
                // With its sign, `128` is an `i8`.
                let is_negated = matches!(self.instance.program().nodes.get(id + 1), Some(Node::Operator("-", args)) if args[..] == [id]);
                has_wrapped = matches!(ty, Type::Word(word) if !word.contains(&if is_negated { -n } else { n.clone() }));
                match ty {
                    _ if has_wrapped && self.setting.is_bits() => {
                        let ty = self.instance.ty(id);
                        return Err(self.error(id, format!("this literal is out of range for `{ty}`\nhelp: give it a suffix, or in a specification put `int(…)` round it and what it is combined with")));
                    }
                    Type::Word(word) if !is_negated => Some((ty, self.symbols.words.integer(word.wrap(n)))),
                    _ => Some((ty, self.symbols.words.integer(n.clone()))),
                }
            }
            _ => None,
        };
        let symbol = Symbol::new(Form::Literal(literal.clone().into()), Vec::new(), Some(self.site(id)));
        let sym = self.symbols.add(Symbol { algebraic, word, ..symbol });
        self.in_range(id, sym, has_wrapped).map(|()| sym)
    }

    /// Evaluates an operator. A chain leans left, and can be longer than recursion should be deep.
    pub fn chain(&mut self, instance: &Instance, id: Id) -> Run<Value> {
        let (mut chain, mut first) = (Vec::new(), id);
        while let Node::Operator(symbol, args) = &instance.program().nodes[first] {
            chain.push((first, *symbol, args));
            first = args[0];
        }
        let mut value = self.evaluate(first)?;
        while let Some((id, symbol, args)) = chain.pop() {
            self.spend(id, 1)?;
            let meaning = self.meaning(instance, id);
            let is_lazy = matches!(symbol, "&&" | "||") && instance.ty(id).name() == "bool";
            value = if is_lazy {
                let left = self.symbol(&value)?;
                let algebraic =
                    if let Operation::Scalar(algebraic, _) = meaning.operation { algebraic } else { None };
                let (form, absent) =
                    if symbol == "&&" { (Form::And, Symbols::FALSE) } else { (Form::Or, Symbols::TRUE) };
                let right = self.lazily(args[0], symbol == "&&", left, args[1])?.unwrap_or(absent);
                Value::Symbol(self.symbols.connective(
                    form,
                    vec![left, right],
                    Some(self.site(id)),
                    algebraic,
                ))
            } else {
                let right = args.get(1).map(|&right| self.evaluate(right)).transpose()?;
                self.operate(id, meaning, symbol, [value].into_iter().chain(right).collect())?
            };
        }
        Ok(value)
    }

    /// `target += operand` and its kin.
    pub fn update(&mut self, instance: &Instance, id: Id, target: Id, operand: Id) -> Run<Value> {
        // Which side Rust evaluates first depends on their types, so it must not matter.
        let (exits, is_overloaded) = (self.exits.len(), self.is_overloaded(target));
        let before =
            (is_overloaded || !instance.program().is_simple_place(target)).then(|| self.state.frames.clone());
        let place = self.place(target, true);
        let mut interferes = self.exits.len() > exits
            || (place.is_ok() && before.as_ref().is_some_and(|it| self.has_changed(it, id)));
        let way = self.way(target);
        let (place, right) = match interferes {
            true => (None, Value::UNIT),
            false => (Some(place?), self.midway(operand, &mut |this| this.evaluate(operand))?),
        };
        let is_same = |(then, now): (&Value, Value)| then.is(&now);
        interferes = interferes
            || match before {
                Some(before) => self.has_changed(&before, target),
                None => !way.iter().zip(self.way(target)).all(is_same),
            };
        let Some(place) = place.filter(|_| !interferes) else {
            return Err(self.undecided(id, "an effect on one side of this", "compute it first, with `let`"));
        };
        let (meaning, Node::Update(symbol, ..)) = (self.meaning(instance, id), &instance.program().nodes[id])
        else {
            unreachable!("an update")
        };
        if !matches!(meaning.operation, Operation::Scalar(..)) || self.read(id, &place)?.borrows() {
            let lent = self.borrow(id, place)?;
            return self.operate(id, meaning, symbol, vec![lent, right]).map(|_| Value::UNIT);
        }
        let left = self.read(id, &place)?;
        let value = self.operate(id, meaning, symbol, vec![left, right])?;
        self.write(&place, value, id).map(|()| Value::UNIT)
    }

    /// Refuses a jump among operands, since the `DerefMut` or `IndexMut` of another may have run by then.
    pub fn midway(&mut self, id: Id, evaluate: &mut dyn FnMut(&mut Self) -> Run<Value>) -> Run<Value> {
        let (exits, value) = (self.exits.len(), evaluate(self));
        if self.exits.len() > exits && !matches!(value, Err(Stop::Split(_))) {
            return Err(self.undecided(id, "a jump from here", "compute this first, with `let`"));
        }
        value
    }

    /// Applies the meaning of a node to the values of its arguments.
    pub fn operate(&mut self, id: Id, meaning: &Meaning, name: &str, values: Vec<Value>) -> Run<Value> {
        let is_lent = values.iter().any(Value::borrows) && !self.instance.program().is_mathematics(id);
        match &meaning.operation {
            &Operation::Call(callee, _) => {
                let values = if COMPARISONS.contains(&name) {
                    values.into_iter().map(|it| self.contents(it)).collect::<Run<_>>()?
                } else {
                    values
                };
                let value = self.invoke(id, callee, values)?;
                if name == "!=" {
                    self.symbol(&value).map(|it| Value::Symbol(self.symbols.not(it)))
                } else {
                    Ok(value)
                }
            }
            Operation::Plain if COMPARISONS.contains(&name) => {
                let first = self.instance.program().arguments(id)[0];
                let equal = self.equal(
                    id,
                    first,
                    &self.instance.ty(first).clone(),
                    [&values[0], &values[1]],
                    &mut Vec::new(),
                )?;
                Ok(Value::Symbol(if name == "==" { equal } else { self.symbols.not(equal) }))
            }
            // A copy of a closure has its own copy of what that owns, and a copy of an iterator runs its closures again.
            Operation::Plain if name == "clone" && is_lent => self.unknown(id, name, values),
            Operation::Plain => Ok(values.into_iter().next().unwrap_or(Value::UNIT)),
            Operation::Scalar(algebraic, primitive) if !is_lent => {
                self.scalar(id, name, (*algebraic, primitive.as_ref()), meaning, values)
            }
            Operation::Unknown if meaning.reason.is_none() => {
                self.unchecked(id, name).and_then(|()| self.unknown(id, name, values))
            }
            _ => self.unknown(id, name, values),
        }
    }

    fn scalar(
        &mut self,
        id: Id,
        name: &str,
        (algebraic, primitive): (Option<Algebraic>, Option<&Primitive>),
        meaning: &Meaning,
        values: Vec<Value>,
    ) -> Run<Value> {
        let (instance, site) = (self.instance.clone(), Some(self.site(id)));
        let ids = instance.program().operands(id);
        let mut args = values.iter().map(|value| self.symbol(value)).collect::<Run<Vec<_>>>()?;
        let (mut name, mut has_wrapped) = (name, false);
        let word = match primitive {
            Some(Primitive::Constant(n, Type::Bool)) => return Ok(Value::Symbol(Sym::from(n.bits() > 0))),
            Some(Primitive::Constant(n, ty)) => Some((*ty, self.symbols.words.integer(n.clone()))),
            Some(&Primitive::Operator(symbol @ ("!" | "&" | "|"), Type::Bool)) => {
                let form = if symbol == "!" {
                    Form::Not
                } else if symbol == "&" {
                    Form::And
                } else {
                    Form::Or
                };
                return Ok(Value::Symbol(self.symbols.connective(form, args, site, algebraic)));
            }
            Some(&Primitive::Operator(symbol, ty)) => {
                name = symbol;
                let right =
                    if matches!(symbol, "<<" | ">>") { self.primitive(ids[1]).unwrap_or(ty) } else { ty };
                let (a, last) =
                    (self.symbols.word(args[0], ty), self.symbols.word(args[args.len() - 1], right));
                let symbol = if symbol == "!=" { "==" } else { symbol };
                let outcome = if args.len() == 1 {
                    self.symbols.words.unary(symbol, ty, a)
                } else {
                    self.symbols.words.binary(symbol, ty, a, last)
                };
                let ty = if COMPARISONS.contains(&symbol) { Type::Bool } else { ty };
                has_wrapped =
                    outcome.iter().flat_map(|it| &it.checks).any(|it| it.holds.as_truth() == Some(false));
                outcome
                    .map(|it| {
                        self.guarded(id, &args, &it.checks)
                            .map(|()| (ty, self.wrapped(it.value, ty, &it.checks)))
                    })
                    .transpose()?
            }
            Some(&Primitive::Small(symbol)) => {
                name = symbol;
                self.small(
                    if symbol == "!=" { "==" } else { symbol },
                    &ids,
                    &values,
                    algebraic.is_none() || COMPARISONS.contains(&symbol),
                )?
            }
            Some(&Primitive::Cast(from, to)) => {
                let term = self.symbols.word(args[0], from);
                Some((Type::Word(to), self.symbols.words.cast(term, from, to)))
            }
            Some(&Primitive::Method(method, ty)) => match self.word_method(id, name, method, ty, &values)? {
                Some(Value::Symbol(sym)) => self.symbols[sym].word,
                Some(value) => return Ok(value),
                None => None,
            },
            Some(Primitive::Function(function))
                if function.starts_with("as ") && instance.ty(ids[0]).name() == Ty::INTEGER =>
            {
                let (n, to) = (self.count(ids[0], &values[0])?, self.primitive(id));
                // With nothing to give it a type, it is an `i32`.
                if let (Some(n), Some(ty @ Type::Word(word))) = (n.filter(|n| n.bits() < 32), to) {
                    Some((ty, self.symbols.words.integer(word.wrap(&n))))
                } else {
                    None
                }
            }
            _ => None,
        };
        // Literals alone do not say at which type they are computed with.
        let operand = Sort::of(ids.first().map_or("", |&it| instance.ty(it).referent().name()));
        let is_untyped =
            word.is_none() && !args.is_empty() && args.iter().all(|&it| self.symbols.is_untyped(it));
        let label = match primitive {
            Some(Primitive::Function(function)) => function.clone(),
            Some(Primitive::Cast(..)) => format!("as {}", instance.ty(id)),
            Some(Primitive::Method(..)) => format!(".{name}"),
            _ => name.to_owned(),
        };
        let is_pure = word.is_some()
            || (matches!(primitive, Some(Primitive::Function(_) | Primitive::Small(_)))
                && (!is_untyped
                    || operand.is_float()
                    || *instance.ty(ids[0]).referent() == self.setting.model));
        // Nor does a literal that one side of a branch gave. If frex cannot tell its type, only that merge has it.
        let is_known = operand.is_float()
            || ids.first().is_none_or(|&it| *instance.ty(it).referent() == self.setting.model);
        let homonym = match word {
            None if !is_known && !is_untyped && args.iter().all(|&it| self.symbols.may_be_literal(it)) => {
                3 * args[0] + 2
            }
            _ => 3 * meaning.homonym + usize::from(operand == Sort::F32 && word.is_none()),
        };
        let is_negated = name == "!=";
        let form = Form::Apply(if is_negated { "==".into() } else { label.into() }, is_pure);
        let mut symbol = Symbol { homonym, word, ..Symbol::new(form, args.clone(), site) };
        if let Some((algebraic, its)) =
            algebraic.map(|it| self.algebraic(id, it, &meaning.counts, &values)).transpose()?.flatten()
        {
            self.divides(id, algebraic, &its)?;
            args = its;
            symbol = symbol.reading(algebraic, args);
        }
        (self.is_specification && matches!(symbol.algebraic, Some(Algebraic::Equal)))
            .then(|| self.pose(id))
            .transpose()?;
        let sym = self.symbols.add(symbol);
        self.in_range(id, sym, has_wrapped)?;
        Ok(Value::Symbol(if is_negated { self.symbols.not(sym) } else { sym }))
    }
}
