//! The meanings of literals, operators and casts.

use super::table::Entry;
use super::{Algebraic, Check, Operation, Primitive, is_float};
use crate::names::{Over, is_primitive};
use crate::program::{Id, Node, Question, Receiver, Ty};
use crate::theory::{equality_id, notation_id};
use crate::tokens::Literal;
use frex_runtime::algebra::{Domain, Fixity, Op};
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
            self.as_own(subject, [Check::Foreign]);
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
            self.as_own(id, [check]);
        }
    }

    pub fn literal(&mut self, literal: &Literal) -> Operation {
        let ty = self.ty(self.id).clone();
        let is_number = literal.integer().is_some() || ty.name() == "bool";
        let primitive = self.setting.number(&ty).filter(|_| is_number);
        // A number of no known type is checked where its size matters.
        if primitive.is_some() && ty.name() != Ty::INTEGER {
            self.typed(&[self.id]);
        }
        let is_element = self.setting.may_be_element(&ty);
        if !self.is_mathematics {
            self.in_theory(self.id, [Check::Operand]);
            self.in_theory(self.id, matches!(self.setting.over, Over::Model).then_some(Check::Aliased));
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
    fn operands(&mut self, count: usize, is_method: bool, mixes: bool) -> bool {
        let (args, over) = (self.args[..count].to_vec(), self.setting.over);
        let is_open = matches!(over, Over::Assumed | Over::Known(Domain::Numbers | Domain::Strings, ..));
        let mixes = mixes && is_open && !args.iter().all(|&arg| self.is_literal(arg));
        for (place, &arg) in args.iter().enumerate() {
            let is_number = self.setting.number(self.ty(arg)).is_some();
            // A stand-in may scale by an integer argument.
            let is_scalar = self.is_mathematics && self.instance.callee.is_some() && is_number && count > 1;
            if ((mixes || self.is_mathematics) && self.is_literal(arg))
                || (is_scalar && !self.setting.has_words())
            {
                self.meaning.counts.push(place);
            } else if self.setting.may_be_element(self.ty(arg)) {
                let is_receiver = self.is_mathematics || (is_method && place == 0);
                self.in_theory(arg, [if is_receiver { Check::Receiver } else { Check::Operand }]);
            } else {
                return false;
            }
        }
        true
    }

    /// The same for `n * x`. Which side is the count is known only when it is run.
    fn factors(&mut self) -> bool {
        for &arg in &self.args.clone() {
            self.in_theory(arg, (!self.is_literal(arg) && !self.is_count(arg)).then_some(Check::Receiver));
        }
        self.args.iter().any(|&arg| self.setting.may_be_element(self.ty(arg)))
    }

    /// Whether a node is a number of another type than the model's.
    fn is_count(&self, id: Id) -> bool {
        let ty = self.ty(id);
        ty.name() == Ty::INTEGER || (self.setting.primitive(ty).is_some() && *ty != self.setting.model)
    }

    /// An operation of the theory or an abbreviation, with all that it rests on: its operands and its result are
    /// values of the model, and what it is made of is the model's own. [`Self::operands`] explains the flags.
    pub fn confirmed(
        &mut self,
        algebraic: Algebraic,
        is_method: bool,
        mixes: bool,
        has_result: bool,
    ) -> Option<Algebraic> {
        let is_shift = self.setting.counts_by(algebraic);
        // Any type of integer can count a shift.
        let is_counted = is_shift && self.is_count(self.args[1]);
        let count = match algebraic {
            Algebraic::Multiple => self.factors().then_some(0)?,
            Algebraic::Power | Algebraic::Shift(_) => 1,
            _ => self.args.len() - usize::from(is_counted),
        };
        self.operands(count, is_method, mixes && !is_shift).then_some(())?;
        self.meaning.counts.extend(is_counted.then_some(1));
        let native = |op: Op| match self.setting.written(op) {
            // `Operators` says nothing of an operation with no arguments.
            notation if notation.arity == 0 => Check::Constant(notation_id(notation)),
            notation => Check::Native(notation_id(notation)),
        };
        let checks = match algebraic {
            _ if self.is_mathematics => return Some(algebraic),
            Algebraic::Op(op) => vec![native(op)],
            Algebraic::MulAdd(a, b) | Algebraic::Difference(a, b) => vec![native(a), native(b)],
            Algebraic::Equal => vec![Check::Native(equality_id())],
            _ => Vec::new(),
        };
        self.in_theory(self.id, checks.into_iter().chain(has_result.then_some(Check::Operand)));
        Some(algebraic)
    }

    /// What the table of notation makes of a symbol or a method that the theory does not declare.
    pub fn abbreviation(&mut self, fixity: Fixity, symbol: &str) -> Option<Algebraic> {
        let (algebraic, is_alias) =
            self.setting.abbreviation((fixity, symbol, self.args.len()), self.context())?;
        if is_alias {
            self.in_theory(self.id, [Check::Aliased, Check::Lookup(Receiver::ByValue)]);
        }
        Some(algebraic)
    }

    fn algebraic(&mut self, symbol: &'static str, has_result: bool) -> Option<Algebraic> {
        let fixity = if self.args.len() == 1 { Fixity::Prefix } else { Fixity::Infix };
        let algebraic = match (symbol, self.setting.op(fixity, symbol, self.args.len())) {
            _ if self.setting.is_bits() => return None,
            ("==" | "!=", _) => return self.confirmed(Algebraic::Equal, false, true, false),
            (_, Some(op)) => Algebraic::Op(op),
            ("-", None) if self.is_literal(self.id) => return Some(Algebraic::Literal),
            (_, None) => self.abbreviation(fixity, symbol)?,
        };
        let is_method = !has_result && matches!(self.program.nodes[self.id], Node::Method(..));
        self.confirmed(algebraic, is_method, true, has_result)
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
        let is_integer = matches!(self.setting.number(&right), Some(Type::Word(_) | Type::Exact));
        (left == right || (matches!(symbol, "<<" | ">>") && is_integer)).then_some(())?;
        let primitive = match self.setting.primitive(&left) {
            Some(ty) => Primitive::Operator(symbol, ty),
            None if left.name() == Ty::INTEGER => Primitive::Small(symbol),
            None if is_float(&left) => Primitive::Function(symbol.to_owned()),
            None if left == self.setting.model => {
                let is_loose = left.name().is_empty() || self.is_mathematics;
                let check = if is_loose { Check::Receiver } else { Check::Operand };
                args.into_iter().for_each(|arg| self.as_own(arg, [check.clone()]));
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
        if is_equality
            && self.args.iter().any(|&arg| self.ty(arg).name() == "[]")
            && left != self.setting.model
        {
            return self
                .unknown("it compares a slice: compare the elements, as in `(0..4).all(|i| a[i] == b[i])`");
        } else if is_equality && self.is_mathematics && is_compound(&left) && left != self.setting.model {
            // The type of each part is confirmed as it is reached.
            let [a, b] = [0, 1].map(|side| Question::Referent(self.program.vars[self.args[side]]));
            return self.plain(self.args[0], Check::Same(a, self.instance.number, b));
        } else if is_equality && self.is_structural(&left) && self.setting.primitive(&left).is_none() {
            self.args.clone().into_iter().for_each(|arg| self.always(arg, [Check::Typed(left.clone())]));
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
        let sides = [&left, self.ty(self.args[self.args.len() - 1])];
        let are_unlike = sides[0] != sides[1] && sides.iter().all(|it| self.setting.primitive(it).is_some());
        if algebraic.is_none() && primitive.is_none() && are_unlike {
            let [a, b] = sides.map(|it| it.to_string().replace(Ty::EXACT, "an exact integer"));
            return self
                .unknown(format!("its operands are `{a}` and `{b}`: cast one, or put `int(…)` round both"));
        }
        self.scalar(algebraic, primitive)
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
            Over::Assumed if is_float(&to) && from.name().is_empty() && setting.field().is_some() => {
                self.in_theory(self.id, [Check::Operand]);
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
            _ if is_primitive(to.name()) => {
                self.typed(&[self.id, operand][..1 + usize::from(is_float(&from))]);
                Primitive::Function(format!("as {to}"))
            }
            // Such a type may differ from place to place, and so may the addresses of equal values.
            _ if text.split(|it: char| !it.is_alphanumeric() && it != '_').any(|it| it == "_")
                || text.contains(['!', '$', '*'])
                || self.instance.ty(operand).is_reference() =>
            {
                return self.scalar(algebraic.map(|it| it.0), None);
            }
            // The text of any other type means one thing only within a function.
            _ => {
                let referent = Question::Referent(self.program.vars[operand]);
                if self.instance.exports(referent) {
                    self.as_own(
                        operand,
                        [Check::Same(self.type_of(operand), self.instance.number, referent)],
                    );
                } else if !is_primitive(from.name()) {
                    return self.scalar(algebraic.map(|it| it.0), None);
                }
                self.meaning.homonym = self.instance.number;
                Primitive::Function(format!("as {text}"))
            }
        };
        self.scalar(algebraic.map(|it| it.0), Some(primitive))
    }
}
