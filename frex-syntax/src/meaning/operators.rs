//! The meanings of literals, operators and casts.

use super::table::{Entry, distinguished};
use super::{Algebraic, Check, Operation, Primitive, is_float};
use crate::goal::Over;
use crate::program::{COMPARISONS, Id, Node, Ty};
use crate::theory::{equality_id, notation_id};
use crate::tokens::Literal;
use frex_runtime::algebra::{Domain, Op};
use frex_runtime::words::Type;

pub(super) const INTEGER: Check = Check::Holds { bits: 7, is_signed: false };

impl Entry<'_> {
    pub fn scalar(&mut self, algebraic: Option<Algebraic>, primitive: Option<Primitive>) -> Operation {
        // In a specification, the notation is the model's wherever it can be, and a model may override it.
        let subject = self.args.first().copied().unwrap_or(self.id);
        if self.is_mathematics
            && algebraic.is_some()
            && matches!(self.setting.over, Over::Model)
            && self.setting.primitive(self.ty(subject)).is_some()
        {
            self.meaning.primitive.push((subject, Check::Foreign));
        }
        if algebraic.is_none() && primitive.is_none() {
            Operation::Unknown
        } else {
            Operation::Scalar(algebraic, primitive)
        }
    }

    /// Has some nodes confirmed to be of the types that they seem to be, for a proof that computes with them.
    pub fn typed(&mut self, ids: &[Id]) {
        for &id in ids {
            let check =
                if self.ty(id).name() == Ty::INTEGER { INTEGER } else { Check::Typed(self.ty(id).clone()) };
            self.meaning.primitive.push((id, check));
        }
    }

    pub fn literal(&mut self, literal: &Literal) -> Operation {
        let ty = self.ty(self.id).clone();
        let is_number = literal.integer().is_some() || ty.name() == "bool";
        let primitive = self
            .setting
            .primitive(&ty)
            .or((ty.name() == Ty::INTEGER).then_some(Type::Exact))
            .filter(|_| is_number);
        // A number of no known type is checked where its size matters.
        if primitive.is_some() && ty.name() != Ty::INTEGER {
            self.typed(&[self.id]);
        }
        let is_element = self.setting.may_be_element(&ty);
        if !self.is_mathematics {
            self.meaning.algebraic.push((self.id, Check::Operand));
            self.meaning
                .algebraic
                .extend(matches!(self.setting.over, Over::Model).then_some((self.id, Check::Aliased)));
        }
        self.scalar(is_element.then_some(Algebraic::Literal), primitive.map(Primitive::Literal))
    }

    /// Whether a node is a literal, perhaps with a sign.
    fn is_literal(&self, id: Id) -> bool {
        match &self.program.nodes[id] {
            Node::Operator("-", args) => {
                args.len() == 1 && matches!(self.program.nodes[args[0]], Node::Literal(_))
            }
            // In a specification, this is a list.
            Node::Record(crate::program::Shape::Array, parts, _) if self.is_mathematics => {
                parts.iter().all(|part| self.is_literal(self.program.uncoerced(part.1)))
            }
            node => matches!(node, Node::Literal(_)),
        }
    }

    /// Has the arguments confirmed to be values of the model, if they may be. The first may be a receiver.
    ///
    /// A big integer, or a type on trust, `mixes` with a literal of another type.
    pub fn operands(&mut self, count: usize, is_method: bool, mixes: bool) -> bool {
        let (args, over) = (self.args[..count].to_vec(), self.setting.over);
        let is_open = matches!(over, Over::Assumed | Over::Known(Domain::Numbers | Domain::Strings, _));
        let mixes = mixes && is_open && !args.iter().all(|&arg| self.is_literal(arg));
        for (place, &arg) in args.iter().enumerate() {
            let is_number =
                self.setting.primitive(self.ty(arg)).is_some() || self.ty(arg).name() == Ty::INTEGER;
            // A stand-in may scale by an integer argument.
            let is_scalar = self.is_mathematics && self.instance.callee.is_some() && is_number && count > 1;
            if ((mixes || self.is_mathematics) && self.is_literal(arg))
                || (is_scalar && !self.setting.has_words())
            {
                self.meaning.counts.push(place);
            } else if self.setting.may_be_element(self.ty(arg)) {
                let is_receiver = self.is_mathematics || (is_method && place == 0);
                self.meaning
                    .algebraic
                    .push((arg, if is_receiver { Check::Receiver } else { Check::Operand }));
            } else {
                return false;
            }
        }
        true
    }

    /// Has an operation confirmed to be the model's own, and its result to be one of its values.
    pub fn native(&mut self, op: Op, has_result: bool) {
        let notation =
            &self.setting.notation.as_ref().expect("it has an operation").theory.signature()[op].notation;
        if !self.is_mathematics {
            // `Operators` says nothing of an operation with no arguments.
            let check = if notation.arity == 0 { Check::Constant } else { Check::Native };
            self.meaning.algebraic.push((self.id, check(notation_id(notation))));
            self.meaning.algebraic.extend(has_result.then_some((self.id, Check::Operand)));
        }
    }

    fn algebraic(&mut self, symbol: &'static str, has_result: bool) -> Option<Algebraic> {
        let (setting, arity, is_method) = (
            self.setting,
            self.args.len(),
            !has_result && matches!(self.program.nodes[self.id], Node::Method(..)),
        );
        let (builder, is_shift) = (setting.notation.as_ref()?, matches!(symbol, "<<" | ">>"));
        let instance = self.instance;
        let is_elsewhere = |id: Id| {
            setting.primitive(instance.ty(id)).is_some() && *instance.ty(id).referent() != setting.model
        };
        if matches!(symbol, "==" | "!=") {
            self.operands(2, false, true).then_some(())?;
            self.meaning
                .algebraic
                .extend((!self.is_mathematics).then_some((self.id, Check::Native(equality_id()))));
            return Some(Algebraic::Equal);
        } else if COMPARISONS.contains(&symbol) {
            return None;
        } else if let Some(op) = setting.operator(symbol, arity) {
            // Any type of integer can count a shift.
            let is_counted =
                is_shift && (is_elsewhere(self.args[1]) || self.ty(self.args[1]).name() == Ty::INTEGER);
            self.operands(if is_counted { 1 } else { arity }, is_method, !is_shift).then_some(())?;
            self.meaning.counts.extend(is_counted.then_some(1));
            self.native(op, has_result);
            return Some(Algebraic::Op(op));
        }
        let sum = builder.repetition("+", &1.into());
        let (algebraic, place) = match (symbol, arity, setting.over) {
            ("*", 2, _) if sum.is_some() && (self.is_mathematics || builder.wraps()) => {
                // Which side is the count is known only when it is run.
                for &arg in &self.args.clone() {
                    let is_element =
                        !self.is_literal(arg) && self.ty(arg).name() != Ty::INTEGER && !is_elsewhere(arg);
                    self.meaning.algebraic.extend(is_element.then_some((arg, Check::Receiver)));
                }
                self.args.iter().any(|&arg| setting.may_be_element(self.ty(arg))).then_some(())?;
                (Algebraic::Multiple, 0)
            }
            ("<<", 2, Over::Known(Domain::Words { bits, .. }, _)) if sum.is_some() => {
                (Algebraic::Shift(*bits), 1)
            }
            // A model vouches only for declared operations.
            ("-", 2, Over::Assumed) if self.is_mathematics => {
                (Algebraic::Difference(sum?.op, sum?.inverse?), 2)
            }
            ("-", 1, _) if self.is_literal(self.id) => return Some(Algebraic::Literal),
            _ => return None,
        };
        self.operands(place, is_method, false).then_some(())?;
        self.meaning
            .algebraic
            .extend((has_result && !self.is_mathematics).then_some((self.id, Check::Operand)));
        Some(algebraic)
    }

    /// Whether `==` on a type compares its parts, with no user's code.
    fn is_structural(&self, ty: &Ty) -> bool {
        match ty.name() {
            "()" | "Option" => ty.args().iter().all(|it| self.is_structural(it)),
            "[;]" => ty.args()[1].number().is_some() && self.is_structural(&ty.args()[0]),
            _ => !ty.is_reference() && self.setting.primitive(ty).is_some(),
        }
    }

    fn primitive(&mut self, symbol: &'static str) -> Option<Primitive> {
        let (args, last) = (self.args.clone(), self.args[self.args.len() - 1]);
        let (left, right) = (self.ty(args[0]).clone(), self.ty(last).clone());
        let is_integer = |ty: &Ty| {
            ty.name() == Ty::INTEGER
                || matches!(self.setting.primitive(ty), Some(Type::Word(_) | Type::Exact))
        };
        let is_alike = left == right || (matches!(symbol, "<<" | ">>") && is_integer(&right));
        let primitive = match self.setting.primitive(&left) {
            Some(ty) if is_alike => Primitive::Operator(symbol, ty),
            None if is_alike && left.name() == Ty::INTEGER => Primitive::Small(symbol),
            None if is_alike && is_float(&left) => Primitive::Function(symbol.to_owned()),
            None if !left.name().is_empty()
                && left == self.setting.model
                && is_alike
                && !self.is_mathematics =>
            {
                self.meaning.primitive.extend(args.iter().map(|&arg| (arg, Check::Operand)));
                return Some(Primitive::Function(symbol.to_owned()));
            }
            None if left == self.setting.model && is_alike => {
                self.meaning.primitive.extend(args.iter().map(|&arg| (arg, Check::Receiver)));
                return Some(Primitive::Function(symbol.to_owned()));
            }
            _ => return None,
        };
        self.typed(&args);
        Some(primitive)
    }

    /// `+=` has no result.
    pub fn operator(&mut self, symbol: &'static str, has_result: bool) -> Operation {
        let (left, is_equality) = (self.ty(self.args[0]).clone(), matches!(symbol, "==" | "!="));
        let is_compound = |ty: &Ty| {
            // What is inside a `Result` is confirmed through its `Ok`, so its `Err` must be alike, or need nothing.
            matches!(ty.name(), "()" | "[;]" | "Option")
                || matches!((ty.name(), ty.args()), ("Result", [ok, err]) if ok == err || self.setting.primitive(err).is_some())
                || self.setting.library.data(ty.name(), None).is_some()
        };
        if is_equality && self.is_mathematics && is_compound(&left) && left != self.setting.model {
            // The type of each part is confirmed as it is reached.
            self.always(self.args[0], Check::Same(self.referent(0), self.instance.number, self.referent(1)));
            return Operation::Plain;
        } else if is_equality && self.is_structural(&left) && self.setting.primitive(&left).is_none() {
            self.args.clone().into_iter().for_each(|arg| self.always(arg, Check::Typed(left.clone())));
            return Operation::Plain;
        }
        let algebraic = self.algebraic(symbol, has_result);
        if algebraic.is_none() {
            (self.meaning.algebraic, self.meaning.counts) = Default::default();
        }
        let primitive = self.primitive(symbol);
        // A proof takes these apart, without asking what it has used.
        if let Some(Primitive::Operator("!" | "&" | "|" | "&&" | "||", Type::Bool)) = primitive {
            self.meaning.always.extend(self.meaning.primitive.clone());
        }
        if algebraic.is_none() && primitive.is_none() && left != *self.ty(self.args[self.args.len() - 1]) {
            let [a, b] = [0, 1]
                .map(|side| self.ty(self.args[side]).to_string().replace(Ty::EXACT, "an exact integer"));
            if self.setting.primitive(&left).is_some()
                && self.setting.primitive(self.ty(self.args[1])).is_some()
            {
                return self.unknown(format!(
                    "its operands are `{a}` and `{b}`: cast one, or put `int(…)` round both"
                ));
            }
        }
        self.scalar(algebraic, primitive)
    }

    fn referent(&self, place: usize) -> crate::program::Question {
        crate::program::Question::Referent(self.program.vars[self.args[place]])
    }

    /// `as`, or a conversion that does the same.
    pub fn cast(&mut self, text: &str) -> Operation {
        let (setting, operand) = (self.setting, self.args[0]);
        let (from, to) = (self.ty(operand).clone(), self.instance.ty(self.id).clone());
        let is_integer =
            from.name() == Ty::INTEGER || matches!(setting.primitive(&from), Some(Type::Word(_)));
        let is_stand_in = self.is_mathematics && self.instance.callee.is_some();
        let algebraic = match setting.over {
            _ if setting.is_bits() || to != setting.model => None,
            _ if from == to => Some((Algebraic::Same, Check::Operand)),
            Over::Assumed if is_integer && (is_float(&to) || is_stand_in) => {
                Some((Algebraic::Embed, INTEGER))
            }
            // Only sums that are known to be of integers are taken apart, so this needs no check of its own.
            Over::Assumed if is_float(&to) && from.name().is_empty() && setting.is_field() => {
                self.meaning.algebraic.push((self.id, Check::Operand));
                self.typed(&[self.id]);
                return self.scalar(Some(Algebraic::Embed), Some(Primitive::Function(format!("as {to}"))));
            }
            _ => None,
        };
        if let Some((_, check)) = &algebraic {
            self.meaning.algebraic.extend([(operand, check.clone()), (self.id, Check::Operand)]);
        }
        let primitive = match (setting.primitive(&from), setting.primitive(&to)) {
            (Some(ty), Some(Type::Word(word))) => {
                self.typed(&[operand, self.id]);
                Primitive::Cast(ty, word)
            }
            _ if crate::program::is_primitive(to.name()) => {
                self.typed(&[self.id, operand][..1 + usize::from(is_float(&from))]);
                Primitive::Function(format!("as {to}"))
            }
            _ if text.split(|it: char| !it.is_alphanumeric() && it != '_').any(|it| it == "_")
                || text.contains(['!', '$']) =>
            {
                return self.scalar(algebraic.map(|it| it.0), None);
            }
            // The text of any other type means one thing only within a function.
            _ => Primitive::Function(distinguished(&format!("as {text}"), self.instance.number)),
        };
        self.scalar(algebraic.map(|it| it.0), Some(primitive))
    }
}
