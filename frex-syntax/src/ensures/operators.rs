//! What the machine makes of operators, literals and constants: terms of the model, or unknowns.

use super::demand::Demand;
use super::machine::{Machine, Run};
use super::program::{Id, Node, Path};
use super::value::{Data, Value};
use crate::goal::Over;
use crate::theory::{constant_id, notation_id};
use crate::tokens::Literal;
use frex_runtime::algebra::{Domain, Fixity, Notation, Op, Term};
use frex_runtime::{BigInt, Limit};
use std::rc::Rc;

/// The largest count that every integer type holds, and the largest that all but bytes do.
const NARROW: usize = i8::MAX as usize;
const WIDE: usize = i16::MAX as usize;

/// Whether a segment of a path is, by its spelling, no type.
fn is_module(name: &str) -> bool {
    let is_number = matches!(
        name.split_at_checked(1),
        Some(("i" | "u" | "f", "8" | "16" | "32" | "64" | "128" | "size"))
    );
    !is_number && name.chars().all(|c| c.is_lowercase() || c.is_numeric() || c == '_' || c == '$')
}

impl Machine<'_, '_> {
    /// A value as an element of the model, which rustc will confirm that it is.
    pub fn term(&mut self, id: Id, value: Value) -> Run<Term> {
        self.demand(id, Demand::Operand);
        self.unchecked_term(id, value)
    }

    pub fn unchecked_term(&mut self, id: Id, value: Value) -> Run<Term> {
        let name = match value {
            Value::Term(term) => return Ok(term),
            Value::Literal(literal) => return self.literal(id, &literal),
            Value::Unique(place) => {
                let value = self.read(&place);
                return self.unchecked_term(id, value);
            }
            Value::Data(data) => match (data.path.and_then(|path| self.constant(path)), data.parts.get(".0"))
            {
                (Some(op), _) => return Ok(self.builder.theory.terms.apply(op, &[])),
                // Of the types of words, only `Wrapping` has a field.
                (_, Some(Value::Literal(word)))
                    if matches!(self.over.domain(), Some(Domain::Words { .. })) =>
                {
                    return self.literal(id, word);
                }
                _ => data.name.clone(),
            },
        };
        Ok(self.builder.theory.terms.atom(&name))
    }

    fn literal(&mut self, id: Id, literal: &Literal) -> Run<Term> {
        if let Over::Model = self.over {
            let help = "a literal as a value of this model\n\
                help: use a constant that `#[model(…)]` names, or an operation that the theory declares";
            return Err(self.refusal(id, help));
        }
        self.spend(id, literal.value.bits().max(literal.text.len()) / 512)?;
        let term = self.builder.literal(literal).map_err(|error| self.error(id, error))?;
        Ok(term.unwrap_or_else(|| {
            let name = self.fresh_name(&literal.text);
            self.builder.theory.terms.atom(&name)
        }))
    }

    /// A constant or a static. The same path is the same value, if it needs no inference to say which.
    pub fn global(&mut self, id: Id, path: &Path) -> Value {
        if path.text.contains("::") {
            self.demand(id, Demand::Unambiguous);
        }
        // Two macros' `$crate` can be two crates, a macro in a type can expand to anything, and a block in
        // one can have two variables of one name.
        let name =
            if path.text.contains(['$', '!', '{']) { self.fresh_name(&path.text) } else { path.text.clone() };
        Value::Data(Rc::new(Data { path: Some(id), ..Data::named(name) }))
    }

    /// The constant of the theory that a path, or a call with no arguments, seems to name.
    fn constant(&mut self, id: Id) -> Option<Op> {
        let (path, call) = match &self.program.nodes[id] {
            Node::Global(path) => (path, ""),
            Node::Call(path, _) => (path, "()"),
            _ => return None,
        };
        let find = |symbol: &str| self.builder.op(Fixity::Constant, symbol, 0);
        let (name, is_owned) = (format!("{}{call}", path.name), path.owner.is_some());
        let by_path =
            find(&format!("{}{call}", path.text)).filter(|_| is_owned && !path.text.starts_with("Self"));
        let declared = by_path.or(find(&name)).filter(|_| is_owned);
        if by_path.is_none() && path.text.rsplit("::").nth(1).is_some_and(is_module) {
            return None;
        }
        let usual = match name.as_str() {
            "ZERO" | "zero()" => find("0"),
            "ONE" | "one()" => find("1"),
            // A curve's is its zero and a matrix's is not, so only a derived model can say.
            "IDENTITY" | "identity()" => {
                find("1").or(find("0").filter(|_| !matches!(self.over, Over::Assumed)))
            }
            _ => None,
        };
        // A user's trait can give the standard types any constant.
        let is_standard =
            self.over.domain().is_some() && (self.over.domain() != Some(Domain::Numbers) || name != "ZERO");
        let op = declared.or(usual).filter(|_| is_owned && !is_standard)?;
        let notation = self.notation(op);
        let fingerprint =
            if declared.is_some() { notation_id(notation) } else { constant_id(notation, &name) };
        self.demand(id, Demand::Constant(fingerprint));
        if let Over::Model = self.over {
            self.demand(id, Demand::Unaliased);
        }
        if by_path.is_none() {
            self.demand(id, Demand::Owner);
        }
        Some(op)
    }

    pub fn notation(&self, op: Op) -> &Notation {
        &self.builder.theory.signature()[op].notation
    }

    /// A value as an index, a bound or an exponent. Arithmetic on literals is folded without wrapping, so
    /// only a result that fits its type is known.
    pub fn count(&mut self, id: Id, value: &Value) -> Option<usize> {
        let n = usize::try_from(value.as_integer()?).ok().filter(|&n| n <= WIDE)?;
        if n > NARROW {
            self.demand(id, Demand::Wide);
        }
        Some(n)
    }

    /// Evaluates an operator. A chain leans left, and can be longer than recursion should be deep.
    pub fn chain(&mut self, id: Id) -> Run<Value> {
        let (mut chain, mut first) = (Vec::new(), id);
        while let Node::Operator(symbol, args) = &self.program.nodes[first] {
            chain.push((first, symbol, args));
            first = args[0];
        }
        let mut value = self.evaluate(first)?;
        while let Some((id, symbol, args)) = chain.pop() {
            self.spend(id, 1)?;
            let mut values = vec![value];
            if let Some(&right) = args.get(1) {
                let is_lazy = matches!(symbol.as_str(), "&&" | "||");
                values.push(if is_lazy { self.inert(right)? } else { self.evaluate(right)? });
            }
            value = self.operator(id, symbol, args, values)?;
            if let Value::Term(_) = value {
                self.demand(id, Demand::Operand);
            }
        }
        Ok(value)
    }

    /// Applies an operator. The caller confirms the type of the result, since `+=` has none.
    pub fn operator(&mut self, id: Id, symbol: &str, args: &[Id], values: Vec<Value>) -> Run<Value> {
        if let Some(value) = self.fold(symbol, args, &values) {
            let bits = value.as_integer().map_or(0, |n| n.bits() as usize);
            self.limit(id, Limit::Constant, bits)?;
            // The result was printed, which is quadratic.
            self.spend(id, (bits / 512).pow(2))?;
            return Ok(value);
        }
        let fixity = if args.len() == 1 { Fixity::Prefix } else { Fixity::Infix };
        if let Some(op) = self.builder.op(fixity, symbol, args.len()) {
            let terms = self.operands(symbol, args, values)?;
            return Ok(Value::Term(self.apply(id, op, &terms)));
        }
        let side = values.iter().position(|value| value.as_integer().is_some());
        if let (Some(side), "*", true) = (side, symbol, self.builder.wraps())
            && let Some(count) = self.count(args[side], &values[side])
            && let Some(multiple) = self.repeated(id, "+", args[1 - side], values[1 - side].clone(), count)?
        {
            self.demand(args[1 - side], Demand::Operand);
            return Ok(multiple);
        }
        self.unknown(id, &format!("({symbol})"), values)
    }

    /// The terms of an operator's operands. A big integer, or a type on trust, may be mixed with a literal.
    pub fn operands(&mut self, symbol: &str, args: &[Id], values: Vec<Value>) -> Run<Vec<Term>> {
        let nodes = &self.program.nodes;
        let is_literal = |&id: &Id| match &nodes[id] {
            Node::Operator(symbol, args) => {
                symbol == "-" && args.len() == 1 && matches!(nodes[args[0]], Node::Literal(_))
            }
            node => matches!(node, Node::Literal(_)),
        };
        let mixes = matches!(self.over, Over::Assumed | Over::Known(Domain::Numbers | Domain::Strings, _))
            && !args.iter().all(is_literal);
        let term = |(arg, value): (&Id, Value)| {
            // Any type of integer can count a shift.
            let is_shift = matches!(symbol, "<<" | ">>") && *arg == args[1];
            let is_free = (mixes && is_literal(arg)) || (is_shift && self.count(*arg, &value).is_some());
            if is_free { self.unchecked_term(*arg, value) } else { self.term(*arg, value) }
        };
        args.iter().zip(values).map(term).collect()
    }

    /// Applies an operation, which rustc will confirm that the model has not overridden.
    pub fn apply(&mut self, id: Id, op: Op, args: &[Term]) -> Term {
        if !self.exploration.confirmed.contains(&op) {
            self.exploration.confirmed.push(op);
            // `Operators` says nothing of an operation with no arguments.
            let demand = if args.is_empty() { Demand::Constant } else { Demand::Native };
            self.demand(id, demand(notation_id(self.notation(op))));
        }
        self.builder.theory.terms.apply(op, args)
    }

    /// A multiple or a power, if the theory has it. The caller confirms the type of the base.
    pub fn repeated(
        &mut self,
        id: Id,
        symbol: &str,
        base: Id,
        value: Value,
        count: usize,
    ) -> Run<Option<Value>> {
        let count = BigInt::from(count);
        let Some(repetition) = self.builder.repetition(symbol, &count) else { return Ok(None) };
        let base = self.unchecked_term(base, value)?;
        let term = self.builder.repeat(repetition, base, &count).map_err(|error| self.error(id, error))?;
        Ok(Some(Value::Term(term)))
    }

    /// Arithmetic on literals. Sums and products are right however they wrap; the rest needs exact values.
    fn fold(&mut self, symbol: &str, args: &[Id], values: &[Value]) -> Option<Value> {
        if let ("-", [Value::Literal(literal)]) = (symbol, values) {
            return Some(
                literal.integer().map_or(Value::Literal(Rc::new(literal.negated()?)), |n| Value::integer(-n)),
            );
        }
        let (a, b) = (values[0].as_integer()?, values.get(1)?.as_integer()?);
        match symbol {
            "+" => return Some(Value::integer(a + b)),
            "-" => return Some(Value::integer(a - b)),
            "*" => return Some(Value::integer(a * b)),
            "/" | "%" | "&" | "|" | "^" | ">>" | "<<" | "==" | "!=" | "<" | "<=" | ">" | ">=" => {}
            _ => return None,
        }
        // The theory's own operators need no exact values, and may be meant for bytes.
        if a.max(b).bits() > 7 && self.builder.op(Fixity::Infix, symbol, 2).is_some() {
            return None;
        }
        let (a, b) = (self.count(args[0], &values[0])?, self.count(args[1], &values[1])?);
        let n = match symbol {
            "/" => a.checked_div(b)?,
            "%" => a.checked_rem(b)?,
            "&" => a & b,
            "|" => a | b,
            "^" => a ^ b,
            ">>" | "<<" if b >= 8 => return None,
            ">>" => a >> b,
            "<<" => a << b,
            _ => {
                let order = if a == b {
                    '='
                } else if a < b {
                    '<'
                } else {
                    '>'
                };
                return Some(Value::truth(if symbol == "!=" { a != b } else { symbol.contains(order) }));
            }
        };
        Some(Value::integer(n.into()))
    }

    /// `target += operand` and its kin.
    pub fn update(&mut self, id: Id, symbol: &str, target: Id, operand: Id) -> Run<()> {
        let locate = |this: &mut Self| this.place(target).map_err(|stop| this.midway(target, stop));
        // Which side Rust evaluates first depends on their types, so it must not matter.
        let (before, place) = (self.writes, locate(self)?);
        let (between, right) =
            (self.writes, self.evaluate(operand).map_err(|stop| self.midway(operand, stop))?);
        if before != between || (self.writes != between && locate(self)? != place) {
            return Err(self.refusal(id, "an effect on the left of this\nhelp: compute it first, with `let`"));
        }
        let left = self.read(&place);
        let value = self.operator(id, symbol, &[target, operand], vec![left, right])?;
        self.write(&place, value, id)
    }
}
