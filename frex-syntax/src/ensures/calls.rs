//! What the machine makes of calls. A name is only a guess at a meaning, so each comes with a demand.

use super::demand::Demand;
use super::machine::{Machine, Run, unit};
use super::program::{Id, OPERATOR_METHODS, Path};
use super::value::{Data, Place, Value};
use crate::goal::Over;
use crate::theory::is_in_place;
use frex_runtime::algebra::{Domain, Fixity, Op, Term};
use std::rc::Rc;

/// What a method seems to be.
enum Method {
    Declared(Op),
    /// Declared, and it leaves its result in the receiver.
    InPlace(Op),
    /// `a.add(b)`
    Operator(&'static str),
    /// `a.add_assign(b)`
    Assigning(&'static str),
    /// `a.wrapping_add(b)`
    Wrapping(&'static str),
    Clone,
    MulAdd,
    Power,
    Unknown,
}

impl Machine<'_, '_> {
    /// What is not understood gives a new value each time, and may change whatever it is lent.
    pub fn unknown(&mut self, id: Id, label: &str, args: Vec<Value>) -> Run<Value> {
        for arg in args {
            self.escape(arg, id)?;
        }
        Ok(self.fresh(label))
    }

    pub fn call(&mut self, id: Id, path: &Path, args: &[Id]) -> Run<Value> {
        let values = self.arguments(args)?;
        let declared = self.builder.op(Fixity::Function, &path.text, args.len());
        match declared.or_else(|| self.wrapping(id, path, args.len())) {
            Some(op) => {
                let terms = args.iter().zip(values).map(|(&arg, value)| self.term(arg, value));
                let terms = terms.collect::<Run<Vec<_>>>()?;
                self.demand(id, Demand::Operand);
                Ok(Value::Term(self.apply(id, op, &terms)))
            }
            None if args.is_empty() => {
                let name = self.fresh_name(&format!("{}()", path.text));
                Ok(Value::Data(Rc::new(Data { path: Some(id), ..Data::named(name) })))
            }
            None => self.unknown(id, &format!("{}(…)", path.text), values),
        }
    }

    /// The operator behind `u32::wrapping_add` and its kin, if the model is that primitive type.
    fn wrapping(&mut self, id: Id, path: &Path, arity: usize) -> Option<Op> {
        let (Over::Known(Domain::Words { .. }, ty), Some(owner)) = (self.over, &path.owner) else {
            return None;
        };
        let is_model = ty.clone().into_iter().last()?.to_string() == owner.to_string();
        let is_wrapping = matches!(path.name.strip_prefix("wrapping_"), Some("add" | "sub" | "mul" | "neg"));
        let op = self.builder.op(Fixity::Method, &path.name, arity).filter(|_| is_model && is_wrapping)?;
        self.demand(id, Demand::Associated);
        Some(op)
    }

    fn recognise(&self, name: &str, arity: usize, is_statement: bool) -> Method {
        let signature = self.builder.theory.signature();
        let declared =
            self.builder.op(Fixity::Method, name, arity).filter(|&op| signature[op].notation.symbol == name);
        let has = |symbol: &str, arity| {
            self.builder.op(if arity == 1 { Fixity::Prefix } else { Fixity::Infix }, symbol, arity).is_some()
        };
        let operator = |name: Option<&str>| {
            let found = OPERATOR_METHODS.iter().find(|method| Some(method.0) == name && method.2 == arity);
            found.map(|method| method.1).filter(|symbol| has(symbol, arity))
        };
        let is_known = self.builder.wraps();
        match (name, arity, declared) {
            (_, _, Some(op)) if !is_in_place(&signature[op].notation) => Method::Declared(op),
            // What it returns may be a way to change the receiver again.
            (_, _, Some(op)) if is_statement => Method::InPlace(op),
            ("clone", 1, _) => Method::Clone,
            ("mul_add", 3, _) if is_known && has("*", 2) && has("+", 2) => Method::MulAdd,
            ("pow" | "powi" | "wrapping_pow", 2, _) if is_known && has("*", 2) => Method::Power,
            _ if let Some(symbol) = operator(Some(name)) => Method::Operator(symbol),
            (_, 2, _) if let Some(symbol) = operator(name.strip_suffix("_assign")) => {
                Method::Assigning(symbol)
            }
            _ if is_known
                && let Some(symbol @ ("+" | "-" | "*")) = operator(name.strip_prefix("wrapping_")) =>
            {
                Method::Wrapping(symbol)
            }
            _ => Method::Unknown,
        }
    }

    pub fn method(&mut self, id: Id, name: &str, args: &[Id], is_statement: bool) -> Run<Value> {
        // The receiver is settled before the arguments, which may assign to it or through it.
        let place = self.place(args[0])?;
        let target = self.reference(&place);
        let (is_unique, subject) = (target.is_some(), target.as_ref().unwrap_or(&place));
        let mut values = vec![self.read(subject)];
        values.extend(self.arguments(&args[1..])?);
        let method = self.recognise(name, args.len(), is_statement);
        if let Some(value) = self.known_method(id, method, subject, is_unique, args, values.clone())? {
            return Ok(value);
        }
        for lent in target.iter().chain([&place]).filter(|lent| lent.is_mutable) {
            self.forget(lent, id)?;
        }
        self.unknown(id, &format!("{name}(…)"), values)
    }

    fn known_method(
        &mut self,
        id: Id,
        method: Method,
        subject: &Place,
        is_unique: bool,
        args: &[Id],
        mut values: Vec<Value>,
    ) -> Run<Option<Value>> {
        // A literal of another type has methods of its own, and only `Assume` trusts their names.
        let mixes = !is_unique && matches!(self.over, Over::Assumed);
        let inherent = |this: &mut Self, values| {
            if mixes { this.operands("", args, values) } else { this.received(args, values) }
        };
        let own = Demand::Inherent { of_words: matches!(self.over.domain(), Some(Domain::Words { .. })) };
        let (value, demand) = match method {
            Method::Unknown => return Ok(None),
            Method::Clone => {
                self.demand(id, Demand::Standard);
                self.demand(id, Demand::Clone { is_unique });
                if is_unique {
                    self.demand(id, Demand::Pure { is_unique });
                }
                return Ok(Some(values.remove(0)));
            }
            Method::Declared(op) | Method::InPlace(op) => {
                let terms = self.received(args, values)?;
                let value = Value::Term(self.apply(id, op, &terms));
                // The standard types are not models by way of any user's trait.
                match (self.over, self.notation(op).symbol.as_str()) {
                    (Over::Assumed, _) | (_, "min" | "max") => {}
                    (Over::Known(..), _) => self.demand(id, own),
                    _ => self.demand(id, Demand::Unaliased),
                }
                if let Method::InPlace(_) = method {
                    self.demand(id, Demand::InPlace);
                    return self.write(subject, value, id).map(|()| Some(unit()));
                }
                (value, Demand::Pure { is_unique })
            }
            Method::Assigning(symbol) => {
                self.demand(id, Demand::Standard);
                self.demand(id, Demand::Assigning { is_unique });
                // What an inherent one returned might be a way to change the receiver again.
                self.demand(id, Demand::Unit);
                let terms = self.received(args, values)?;
                let value = Value::Term(self.written(id, symbol, &terms));
                self.write(subject, value, id)?;
                return Ok(Some(unit()));
            }
            Method::Operator(symbol) => {
                self.demand(id, Demand::Standard);
                let terms = self.operands(symbol, args, values)?;
                (Value::Term(self.written(id, symbol, &terms)), Demand::Operator)
            }
            Method::Wrapping(symbol) => {
                let terms = inherent(self, values)?;
                (Value::Term(self.written(id, symbol, &terms)), own)
            }
            Method::MulAdd => {
                let terms = inherent(self, values)?;
                let product = self.written(id, "*", &terms[..2]);
                (Value::Term(self.written(id, "+", &[product, terms[2]])), own)
            }
            Method::Power => {
                let Some(count) = self.count(args[1], &values[1]) else { return Ok(None) };
                let Some(power) = self.repeated(id, "*", args[0], values.remove(0), count)? else {
                    return Ok(None);
                };
                self.demand(args[0], Demand::Receiver);
                (power, own)
            }
        };
        // What the standard types' own methods do is known.
        if demand == own && !matches!(self.over, Over::Known(..)) {
            self.demand(id, Demand::Pure { is_unique });
        }
        self.demand(id, demand);
        self.demand(id, Demand::Operand);
        Ok(Some(value))
    }

    /// The terms of a method's arguments, of which the receiver may be a mutable reference.
    fn received(&mut self, args: &[Id], values: Vec<Value>) -> Run<Vec<Term>> {
        let term = |(place, (&arg, value))| {
            self.demand(arg, if place == 0 { Demand::Receiver } else { Demand::Operand });
            self.unchecked_term(arg, value)
        };
        args.iter().zip(values).enumerate().map(term).collect()
    }

    /// An operator that the theory is known to have.
    fn written(&mut self, id: Id, symbol: &str, terms: &[Term]) -> Term {
        let fixity = if terms.len() == 1 { Fixity::Prefix } else { Fixity::Infix };
        let op = self.builder.op(fixity, symbol, terms.len()).expect("`recognise` found it");
        self.apply(id, op, terms)
    }
}
