//! Operators, literals, constants and the methods of numbers.

use super::machine::{Machine, Run};
use super::symbols::{Form, Sym, Symbol, Symbols, distinguished};
use super::value::{Rest, Value};
use super::{Kind, Stop, Use};
use crate::meaning::{Algebraic, Check, Instance, Meaning, Operation, Primitive, Site};
use crate::program::{COMPARISONS, Id, Node, Question, Step, Ty};
use crate::tokens::Literal;
use frex_runtime::algebra::{self, Domain};
use frex_runtime::words::{self, Checked, Method, Shape, Term, Type, Word};
use frex_runtime::{BigInt, Limit};

impl Machine<'_> {
    /// A value as a constant index, bound or exponent. One of no known type is right only if it has not wrapped.
    pub fn count(&mut self, id: Id, value: &Value) -> Run<Option<BigInt>> {
        let sym = self.symbol(value)?;
        let Some(n) = self.symbols.value(sym).filter(|_| self.symbols.truth(sym).is_none()).cloned() else {
            return if self.setting.is_bits() { Ok(None) } else { self.split_constants(sym).map(|()| None) };
        };
        if matches!(self.symbols[sym].word, Some((Type::Exact, _)))
            && !self.instance.program().is_mathematics(id)
        {
            let Some(bits) = [7, 15, 31].into_iter().find(|&bits| n.bits() <= bits.into()) else {
                return Ok(None);
            };
            self.check(id, Check::Holds { bits, is_signed: n < BigInt::ZERO });
        }
        self.symbols.record(sym, self.ledger);
        Ok(Some(n))
    }

    /// Splits on a branch, if a symbol may be constant on each of its sides.
    pub fn split_constants(&self, sym: Sym) -> Run<()> {
        let follow = &mut |sym: Sym| {
            self.symbols[sym].args[usize::from(matches!(self.symbols[sym].form, Form::Select(_)))..].to_vec()
        };
        let is_leaf = |sym: &Sym| self.symbols[*sym].args.is_empty();
        let is_constant = self
            .symbols
            .cone(&[sym], follow)
            .into_iter()
            .filter(is_leaf)
            .all(|it| self.symbols.value(it).is_some());
        if is_constant { self.split(sym) } else { Ok(()) }
    }

    /// The integer that some arithmetic on literals comes to, in a specification.
    fn integer(&self, sym: Sym, depth: usize) -> Option<BigInt> {
        let Symbol { form, args, .. } = &self.symbols[sym];
        let value = |place: usize| self.integer(args[place], depth.checked_sub(1)?);
        match (form, args.len()) {
            (Form::Literal(literal), _) => literal.integer().cloned(),
            (Form::Apply(name, _), 2) if &**name == "+" => Some(value(0)? + value(1)?),
            (Form::Apply(name, _), 2) if &**name == "-" => Some(value(0)? - value(1)?),
            (Form::Apply(name, _), 2) if &**name == "*" => Some(value(0)? * value(1)?),
            (Form::Apply(name, _), 1) if &**name == "-" => Some(-value(0)?),
            _ => None,
        }
    }

    /// The same as [`Self::count`], but a specification counts without wrapping.
    fn exponent(&mut self, id: Id, value: &Value) -> Run<Option<BigInt>> {
        let sym = self.symbol(value)?;
        match self.integer(sym, 8).filter(|_| self.instance.program().is_mathematics(id)) {
            Some(n) => Ok(Some(n)),
            None => self.count(id, value),
        }
    }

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
                    return Err(self.undecided(operand, "the type of this", "`int` takes an integer or a `bool`; if this is one, mark the struct or the function that gives it with `#[frex::transparent]`"));
                };
                self.check(operand, Check::Typed(instance.ty(operand).referent().clone()));
                let term = self.symbols.word(sym, ty);
                let term = self.symbols.words.int(term);
                Ok(Value::Symbol(self.symbols.computed("int", vec![sym], None, Type::Exact, term)))
            }
            (&Node::Cast(operand, _), _) => {
                self.evaluate(operand).and_then(|value| self.operate(id, meaning, "as", vec![value]))
            }
            (_, &Operation::Variant(number, _)) => {
                let tag = Value::Symbol(self.symbols.variant(number));
                self.build(id, vec![(Step::Variant, tag)], Rest::None)
            }
            (_, Operation::Global(name)) => Ok(Value::Symbol(self.global(id, name))),
            (Node::Path(path), _) => self.operate(id, meaning, &path.text, Vec::new()),
            _ => unreachable!("a simple node"),
        }
    }

    fn global(&mut self, id: Id, name: &str) -> Sym {
        self.rely(id, Use::Primitive);
        let symbol = Symbol::new(Form::Global(name.into()), Vec::new(), Some(self.site(id)));
        let sym = *self.globals.entry(name.to_owned()).or_insert_with(|| self.symbols.add(symbol));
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
        let word = match (primitive, &literal.value) {
            (Some(Primitive::Literal(Type::Bool)), &algebra::Value::Bool(truth)) => {
                return Ok(Sym::from(truth));
            }
            (Some(&Primitive::Literal(ty)), algebra::Value::Integer(n)) if ty != Type::Bool => {
                // With its sign, `128` is an `i8`.
                let is_negated = matches!(self.instance.program().nodes.get(id + 1), Some(Node::Operator("-", args)) if args[..] == [id]);
                match ty {
                    Type::Word(word)
                        if self.setting.is_bits()
                            && !word.contains(&if is_negated { -n } else { n.clone() }) =>
                    {
                        let ty = self.instance.ty(id);
                        return Err(self.error(id, format!("this literal is out of range for `{ty}`\nhelp: give it a suffix, or in a specification put `int(…)` round it and what it is combined with")));
                    }
                    Type::Word(word) if !is_negated => Some((ty, self.symbols.words.integer(word.wrap(n)))),
                    _ => Some((ty, self.symbols.words.integer(n.clone()))),
                }
            }
            _ => None,
        };
        Ok(self.symbols.add(Symbol {
            algebraic,
            word,
            ..Symbol::new(Form::Literal(literal.clone().into()), Vec::new(), Some(self.site(id)))
        }))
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
            // A copy of a closure has its own copy of what the closure owns.
            Operation::Plain if name == "clone" && is_lent && !matches!(values[0], Value::Items(_)) => {
                self.unknown(id, name, values)
            }
            Operation::Plain => Ok(values.into_iter().next().unwrap_or(Value::UNIT)),
            Operation::Scalar(algebraic, primitive) if !is_lent => {
                self.scalar(id, name, (*algebraic, primitive.as_ref()), &meaning.counts, values)
            }
            _ => self.unknown(id, name, values),
        }
    }

    /// A value as one of the model's. Of the types of words only `Wrapping` has a field, and of constants only a list has elements.
    fn element_of(&mut self, id: Id, value: &Value) -> Run<Sym> {
        let Value::Record(record) = self.contents(value.clone())? else { return self.symbol(value) };
        let literal = |this: &Self, part: &Value| match *part {
            Value::Symbol(sym) if let Form::Literal(literal) = &this.symbols[sym].form => {
                Some(literal.text.clone())
            }
            _ => None,
        };
        if let (Some(&Value::Symbol(word)), Some(Domain::Words { .. })) =
            (record.parts.get(&Step::number(0)), self.setting.over.domain())
            && let Some(n) = self.symbols.value(word).cloned()
        {
            self.symbols.record(word, self.ledger);
            return Ok(self.symbols.number(n, Type::Exact));
        }
        let items =
            record.parts.iter().filter(|it| matches!(it.0, Step::Index(_))).map(|it| literal(self, it.1));
        let is_list = self.instance.program().is_mathematics(id)
            && matches!(record.rest, Rest::None)
            && record.parts.contains_key(&Step::Length);
        let Some(items) = items.collect::<Option<Vec<_>>>().filter(|_| is_list) else {
            return Ok(record.whole);
        };
        let value = algebra::Value::List(items.into_iter().collect());
        let form = Form::Literal(Literal { text: value.to_string(), value, is_float: false }.into());
        Ok(self
            .symbols
            .add(Symbol { algebraic: Some(Algebraic::Literal), ..Symbol::new(form, Vec::new(), None) }))
    }

    /// What an operation is in the theory, with the arguments that it has there. Counts must be constant.
    fn algebraic(
        &mut self,
        id: Id,
        algebraic: Algebraic,
        counts: &[usize],
        values: &[Value],
    ) -> Run<Option<(Algebraic, Vec<Sym>)>> {
        let program = self.instance.clone();
        let ids: Vec<Id> =
            program.program().arguments(id).into_iter().map(|it| program.program().uncoerced(it)).collect();
        let mut args = values.iter().map(|value| self.element_of(id, value)).collect::<Run<Vec<_>>>()?;
        let counted = match algebraic {
            Algebraic::Power | Algebraic::Shift(_) => Some((0, 1)),
            Algebraic::Multiple if self.exponent(ids[0], &values[0])?.is_some() => Some((1, 0)),
            Algebraic::Multiple => Some((0, 1)),
            Algebraic::Embed => {
                let is_stand_in = program.program().is_mathematics(id) && program.callee.is_some();
                let image = self.embedded(args[0], if is_stand_in { usize::MAX } else { 0 });
                self.note_counts(ids[0], image);
                return Ok(Some((Algebraic::Same, vec![image])));
            }
            _ => None,
        };
        if let Some((base, place)) = counted {
            let n = match (self.exponent(ids[place], &values[place])?, algebraic) {
                (Some(n), Algebraic::Shift(bits)) => {
                    u32::try_from(n).ok().filter(|&n| n < bits).map(|n| BigInt::from(1) << n)
                }
                (n, _) => n,
            };
            let symbol = if let Algebraic::Power = algebraic { "*" } else { "+" };
            let n = n.filter(|n| {
                self.setting.notation.as_ref().is_some_and(|it| it.repetition(symbol, n).is_some())
            });
            return Ok(n.map(|n| (algebraic, vec![args[base], self.symbols.number(n, Type::Exact)])));
        }
        for &place in counts {
            args[place] =
                match (self.symbols[args[place]].clone(), self.exponent(ids[place], &values[place])?) {
                    (symbol @ Symbol { form: Form::Literal(_), .. }, _)
                        if !self.setting.counts_by(algebraic) =>
                    {
                        self.symbols.add(Symbol { site: None, algebraic: Some(Algebraic::Literal), ..symbol })
                    }
                    (_, Some(n)) if self.setting.may_read_as_element(algebraic, &n) => {
                        self.symbols.number(n, Type::Exact)
                    }
                    (_, Some(n)) => self.symbols.add(Symbol::new(
                        Form::Apply(format!("count {n}").into(), true),
                        Vec::new(),
                        Some(self.site(ids[place])),
                    )),
                    (symbol, None)
                        if matches!(symbol.algebraic, Some(Algebraic::Literal))
                            || self.instance.callee.is_none()
                                && self.instance.program().is_mathematics(id) =>
                    {
                        args[place]
                    }
                    _ if self.setting.counts_by(algebraic) || self.instance.program().is_mathematics(id) => {
                        self.embedded(args[place], usize::MAX)
                    }
                    _ => args[place],
                };
        }
        Ok(Some((algebraic, args)))
    }

    /// An integer as a value of the model. Sums and products are read as if they did not wrap.
    fn embedded(&mut self, sym: Sym, depth: usize) -> Sym {
        let Symbol { form, args, site, .. } = self.symbols[sym].clone();
        if let Some(n) = self.symbols.value(sym).cloned() {
            self.symbols.record(sym, self.ledger);
            return self.symbols.number(n, Type::Exact);
        }
        let is_of_floats = site.is_some_and(|it| {
            let instance = self.setting.instance(it.instance);
            let meaning = self.setting.meaning(&instance, it.node);
            matches!(meaning.operation, Operation::Scalar(_, Some(Primitive::Function(_))))
        });
        match (&form, args.len(), depth) {
            (Form::Apply(name, true), 2, ..16)
                if let (Some(op), "+" | "-" | "*") = (self.setting.operator(name, 2), &**name)
                    && !is_of_floats =>
            {
                site.iter().for_each(|&site| self.ledger.record(site, Use::Primitive));
                let args = args.into_iter().map(|arg| self.embedded(arg, depth + 1)).collect();
                self.symbols
                    .add(Symbol { algebraic: Some(Algebraic::Op(op)), ..Symbol::new(form, args, None) })
            }
            _ => self.symbols.add(Symbol::new(
                Form::Apply(format!("as {}", self.setting.model).into(), true),
                vec![sym],
                None,
            )),
        }
    }

    /// In a field, notes the integer behind each count in what [`Self::embedded`] made of a node, if its type is known.
    fn note_counts(&mut self, id: Id, image: Sym) {
        let Some(ty @ Type::Word(_)) = self.primitive(id).filter(|_| self.setting.is_field()) else { return };
        self.check(id, Check::Typed(self.instance.ty(id).referent().clone()));
        let is_operator =
            |symbols: &Symbols, sym: Sym| matches!(symbols[sym].algebraic, Some(Algebraic::Op(_)));
        let symbols = &mut self.symbols;
        let follow =
            &mut |sym| if is_operator(symbols, sym) { symbols[sym].args.clone() } else { Vec::new() };
        for cast in symbols.cone(&[image], follow) {
            if let (None, &[count]) = (symbols[cast].algebraic, &symbols[cast].args[..]) {
                let word = symbols.word(count, ty);
                let integer = symbols.words.int(word);
                symbols.counts.insert(cast, integer);
            }
        }
    }

    /// Arithmetic on constants of no known type. Sums and products are right however they wrap; the rest needs exact values.
    pub fn small(
        &mut self,
        symbol: &str,
        ids: &[Id],
        values: &[Value],
        must_fold: bool,
    ) -> Run<Option<(Type, Term)>> {
        let syms = values.iter().map(|value| self.symbol(value)).collect::<Run<Vec<_>>>()?;
        let Some(numbers) =
            syms.iter().map(|&sym| self.symbols.value(sym).cloned()).collect::<Option<Vec<_>>>()
        else {
            return Ok(None);
        };
        if !matches!(symbol, "+" | "-" | "*") {
            // The theory's own operators need no exact values, and may be meant for bytes.
            let is_shift = matches!(symbol, "<<" | ">>");
            if symbol == "!"
                || (!must_fold && numbers.iter().any(|n| n.bits() > 7))
                || (is_shift && numbers[1] >= 32.into())
            {
                return Ok(None);
            }
            for (&id, value) in ids.iter().zip(values) {
                let Some(_) = self.count(id, value)? else { return Ok(None) };
            }
            let room =
                [(8, 7), (16, 15), (32, 31)].into_iter().find(|it| is_shift && numbers[1] < it.0.into());
            room.into_iter()
                .filter(|_| !self.instance.program().is_mathematics(ids[0]))
                .collect::<Vec<_>>()
                .into_iter()
                .for_each(|it| self.check(ids[0], Check::Holds { bits: it.1, is_signed: false }));
        }
        let terms: Vec<Term> = numbers.into_iter().map(|n| self.symbols.words.integer(n)).collect();
        let outcome = match terms[..] {
            [a] => self.symbols.words.unary(symbol, Type::Exact, a),
            _ => self.symbols.words.binary(symbol, Type::Exact, terms[0], terms[1]),
        };
        let Some(Checked { value, .. }) = outcome.filter(|it| it.checks.is_empty()) else { return Ok(None) };
        let bits = self.symbols.words.value(value).map_or(usize::MAX, |n| n.bits() as usize);
        self.limit(ids[0], Limit::Constant, bits)?;
        self.spend(ids[0], (bits / 512).pow(2))?;
        Ok(Some((if COMPARISONS.contains(&symbol) { Type::Bool } else { Type::Exact }, value)))
    }

    /// In `Bits`, what could go wrong must be shown not to. Elsewhere it panics, or else it wraps.
    fn guarded(&mut self, id: Id, args: &[Sym], checks: &[words::Check]) -> Run<()> {
        for check in checks.iter().filter(|_| self.setting.is_bits()) {
            let claim =
                self.symbols.computed("check", args.to_vec(), Some(self.site(id)), Type::Bool, check.holds);
            self.oblige(id, claim, Kind::Safety(check.failure))?;
        }
        Ok(())
    }

    fn wrapped(&mut self, term: Term, ty: Type, checks: &[words::Check]) -> Term {
        match ty {
            Type::Word(word)
                if !checks.is_empty()
                    && (!self.setting.is_bits() || self.symbols.words.value(term).is_some()) =>
            {
                self.symbols.words.wrap(term, word)
            }
            _ => term,
        }
    }

    /// `a == b` and its kin, on words if their type is given, and in the theory if they may be its values.
    pub fn comparison(
        &mut self,
        site: Option<Site>,
        symbol: &'static str,
        args: [Sym; 2],
        ty: Option<Type>,
        is_element: bool,
    ) -> Sym {
        let positive = if symbol == "!=" { "==" } else { symbol };
        let word = ty.and_then(|ty| {
            let [a, b] = args.map(|arg| self.symbols.word(arg, ty));
            self.symbols.words.binary(positive, ty, a, b).map(|it| (Type::Bool, it.value))
        });
        let algebraic = (is_element && positive == "==").then_some(Algebraic::Equal);
        let sym = self.symbols.add(Symbol {
            algebraic,
            word,
            ..Symbol::new(Form::Apply(positive.into(), false), args.into(), site)
        });
        if symbol == "!=" { self.symbols.not(sym) } else { sym }
    }

    /// Whether two values are equal, part by part as far as their type is known.
    fn equal(&mut self, id: Id, subject: Id, ty: &Ty, values: [&Value; 2], way: &mut Vec<Step>) -> Run<Sym> {
        let (instance, is_mathematics) = (self.instance.clone(), self.instance.program().is_mathematics(id));
        let Some(layout) = self.setting.layout(&instance, ty, way).filter(|_| way.len() < 16) else {
            self.pose(id)?;
            let args = [self.element_of(id, values[0])?, self.element_of(id, values[1])?];
            let (word, is_element) = (self.setting.primitive(ty), self.setting.may_be_element(ty));
            // A number may be of a type that wraps otherwise than the model.
            if word.is_none() && is_mathematics && args.iter().any(|&it| self.symbols.value(it).is_some()) {
                self.check(subject, Check::Part(way.clone(), None));
            }
            if word.is_some() && is_mathematics && !way.is_empty() {
                self.typed_part(id, ty, way);
            }
            let sym = self.comparison(Some(self.site(id)), "==", args, word, is_element);
            self.symbols.ways.insert(sym, way.iter().map(Step::to_string).collect());
            let is_reflexive = !(self.setting.is_bits() && matches!(ty.referent().name(), "f32" | "f64"));
            return Ok(if args[0] == args[1] && is_reflexive { Symbols::TRUE } else { sym });
        };
        is_mathematics.then(|| self.check(subject, layout.check));
        let mut all = Symbols::TRUE;
        for (number, fields) in layout.variants.iter().enumerate() {
            let mut is_it = |value| {
                if layout.is_enum {
                    self.is_variant(id, value, number, layout.variants.len())
                } else {
                    Ok(Symbols::TRUE)
                }
            };
            let (first, mut same) = (is_it(values[0])?, is_it(values[1])?);
            for (step, ty) in fields
                .iter()
                .filter(|_| first != Symbols::FALSE && same != Symbols::FALSE)
                .collect::<Vec<_>>()
            {
                let parts = [self.part(id, values[0], step)?, self.part(id, values[1], step)?];
                way.push(if layout.is_enum { Step::Variant } else { step.clone() });
                let equal = self.equal(id, subject, ty, [&parts[0], &parts[1]], way)?;
                way.pop();
                same = self.symbols.and(same, equal);
            }
            let is_other = self.symbols.not(first);
            let agrees = self.symbols.or(is_other, same);
            all = self.symbols.and(all, agrees);
        }
        Ok(all)
    }

    /// Has the type of a part of a tuple or an array confirmed, on each side of an equation that is a place.
    fn typed_part(&mut self, id: Id, ty: &Ty, way: &[Step]) {
        let instance = self.instance.clone();
        for side in
            instance.program().arguments(id).into_iter().filter(|&it| instance.program().is_simple_place(it))
        {
            let part =
                way.iter().try_fold(instance.ty(side).referent(), |whole, step| match (whole.name(), step) {
                    ("[;]", Step::Index(0)) => whole.args().first(),
                    ("()", Step::Field(name)) => whole.args().get(name.parse::<usize>().ok()?),
                    _ => None,
                });
            if part.is_some_and(|it| it == ty) && !matches!(ty.name(), Ty::INTEGER | Ty::EXACT) {
                self.check(side, Check::Part(way.to_vec(), Some(ty.referent().clone())));
            }
        }
    }

    fn scalar(
        &mut self,
        id: Id,
        name: &str,
        (algebraic, primitive): (Option<Algebraic>, Option<&Primitive>),
        counts: &[usize],
        values: Vec<Value>,
    ) -> Run<Value> {
        let (instance, site) = (self.instance.clone(), Some(self.site(id)));
        let ids: Vec<Id> =
            instance.program().arguments(id).into_iter().map(|it| instance.program().uncoerced(it)).collect();
        let mut args = values.iter().map(|value| self.symbol(value)).collect::<Run<Vec<_>>>()?;
        let mut name = name;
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
                if let (Some(n), Some(ty @ Type::Word(word))) = (n, to) {
                    Some((ty, self.symbols.words.integer(word.wrap(&n))))
                } else {
                    None
                }
            }
            _ => None,
        };
        // Literals alone do not say at which type they are computed with.
        let operand = ids.first().map_or("", |&it| instance.ty(it).referent().name());
        let is_untyped =
            word.is_none() && !args.is_empty() && args.iter().all(|&it| self.symbols.is_untyped(it));
        let mut label = match primitive {
            Some(Primitive::Function(function)) => function.clone(),
            Some(Primitive::Cast(..)) => format!("as {}", instance.ty(id)),
            Some(Primitive::Method(..)) => format!(".{name}"),
            _ => name.to_owned(),
        };
        let is_pure = word.is_some()
            || (matches!(primitive, Some(Primitive::Function(_) | Primitive::Small(_)))
                && (!is_untyped
                    || matches!(operand, "f32" | "f64")
                    || *instance.ty(ids[0]).referent() == self.setting.model));
        if is_untyped && operand == "f32" {
            label = distinguished(&label, 1);
        }
        let is_negated = name == "!=";
        let form = Form::Apply(if is_negated { "==".into() } else { label.into() }, is_pure);
        let mut symbol = Symbol { word, ..Symbol::new(form, args.clone(), site) };
        if let Some((algebraic, its)) =
            algebraic.map(|it| self.algebraic(id, it, counts, &values)).transpose()?.flatten()
        {
            self.divides(id, algebraic, &its)?;
            args = its;
            symbol = symbol.reading(algebraic, args);
        }
        (self.is_specification && matches!(symbol.algebraic, Some(Algebraic::Equal)))
            .then(|| self.pose(id))
            .transpose()?;
        let sym = self.symbols.add(symbol);
        Ok(Value::Symbol(if is_negated { self.symbols.not(sym) } else { sym }))
    }

    /// In a field, code must not divide by zero, even where the specification does not look.
    fn divides(&mut self, id: Id, algebraic: Algebraic, args: &[Sym]) -> Run<()> {
        let Some(field) = self
            .setting
            .notation
            .as_ref()
            .and_then(|it| it.theory.field())
            .filter(|_| !self.is_specification)
        else {
            return Ok(());
        };
        let divisor = match algebraic {
            Algebraic::Op(op) if [field.div, field.inv, field.recip].contains(&op) => args[args.len() - 1],
            Algebraic::Power if self.symbols.value(args[1]).is_some_and(|n| *n < BigInt::ZERO) => args[0],
            _ => return Ok(()),
        };
        let zero = self.symbols.number(BigInt::ZERO, Type::Exact);
        let claim = self.comparison(None, "!=", [divisor, zero], None, true);
        self.oblige(id, claim, Kind::Divisor(divisor))
    }

    fn word_method(
        &mut self,
        id: Id,
        name: &str,
        method: Method,
        ty: Type,
        values: &[Value],
    ) -> Run<Option<Value>> {
        let (mut args, mut terms, byte) = (Vec::new(), Vec::new(), Type::Word(Word::unsigned(8)));
        for (value, shape) in values.iter().zip(method.parameters) {
            let parts = match (shape, ty) {
                (Shape::Scalar(scalar), _) => vec![(value.clone(), scalar.at(ty))],
                (Shape::Bytes, Type::Word(word)) => (0..word.bits as usize / 8)
                    .map(|n| Ok((self.part(id, value, &Step::Index(n))?, byte)))
                    .collect::<Run<_>>()?,
                _ => return Ok(None),
            };
            for (part, ty) in parts {
                args.push(self.symbol(&part)?);
                terms.push(self.symbols.word(args[args.len() - 1], ty));
            }
        }
        let Ok(Checked { value, checks }) = method.apply(&mut self.symbols.words, ty, &terms) else {
            return Ok(None);
        };
        self.guarded(id, &args, &checks)?;
        let mut outputs = 0..;
        let mut scalar = |this: &mut Self, term: Term, ty: Type| {
            let term = this.wrapped(term, ty, &checks);
            let name = distinguished(&format!(".{name}"), outputs.next().unwrap_or_default());
            this.symbols.computed(&name, args.clone(), Some(this.site(id)), ty, term)
        };
        Ok(Some(match (value, method.result) {
            (words::Value::Scalar(term), Shape::Scalar(it)) => Value::Symbol(scalar(self, term, it.at(ty))),
            (words::Value::Pair(a, b), Shape::Pair(x, y)) => {
                let pair =
                    vec![Value::Symbol(scalar(self, a, x.at(ty))), Value::Symbol(scalar(self, b, y.at(ty)))];
                self.tuple(id, pair)?
            }
            (words::Value::Option(is_some, term), Shape::Option(it)) => {
                let (is_some, inside, tags) = (
                    scalar(self, is_some, Type::Bool),
                    scalar(self, term, it.at(ty)),
                    [1, 0].map(|n| self.symbols.variant(n)),
                );
                let tag = self.symbols.select(is_some, tags[0], tags[1], usize::MAX);
                self.build(
                    id,
                    vec![(Step::Variant, Value::Symbol(tag)), (Step::number(0), Value::Symbol(inside))],
                    Rest::None,
                )?
            }
            (words::Value::Bytes(bytes), _) => {
                let bytes = bytes.into_iter().map(|term| Value::Symbol(scalar(self, term, byte))).collect();
                self.array(id, bytes)?
            }
            _ => return Ok(None),
        }))
    }
}
