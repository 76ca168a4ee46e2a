//! Values and operations as the theory has them.

use super::machine::{Machine, Run};
use super::symbols::{Form, Sym, Symbol, Symbols};
use super::value::{Rest, Value};
use super::{Kind, Use};
use crate::meaning::{Algebraic, Check, Operation, Primitive};
use crate::program::{Id, Step};
use crate::tokens::Literal;
use frex_runtime::BigInt;
use frex_runtime::algebra::{self, Domain};
use frex_runtime::words::Type;

impl Machine<'_> {
    /// A value as one of the model's. Of the types of words only `Wrapping` has a field, and of constants only a list has elements.
    pub fn element_of(&mut self, id: Id, value: &Value) -> Run<Sym> {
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
        let literal = Literal::from(algebra::Value::List(items.into_iter().collect()));
        let symbol = Symbol::new(Form::Literal(literal.into()), Vec::new(), None);
        Ok(self.symbols.add(Symbol { algebraic: Some(Algebraic::Literal), ..symbol }))
    }

    /// What an operation is in the theory, with the arguments that it has there. Counts must be constant.
    pub fn algebraic(
        &mut self,
        id: Id,
        algebraic: Algebraic,
        counts: &[usize],
        values: &[Value],
    ) -> Run<Option<(Algebraic, Vec<Sym>)>> {
        let program = self.instance.clone();
        let ids = program.program().operands(id);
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
            let n = self.exponent(ids[place], &values[place])?;
            let n = n.and_then(|n| self.setting.notation.as_ref()?.times(algebraic, n));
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
        let Some(ty @ Type::Word(_)) = self.primitive(id).filter(|_| self.setting.field().is_some()) else {
            return;
        };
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

    /// In a field, code must not divide by zero, even where the specification does not look.
    pub fn divides(&mut self, id: Id, algebraic: Algebraic, args: &[Sym]) -> Run<()> {
        let Some(field) = self.setting.field().filter(|_| !self.is_specification) else {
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
}
