//! The meanings of methods, functions and constants that are not marked. A name is only a guess at a meaning.

use super::standard::{FLOAT_METHODS, standard_receiver};
use super::table::Entry;
use super::{Algebraic, Check, Operation, Primitive, is_float};
use crate::names::{Abbreviation, Over, abbreviations, guess, is_primitive, operator_method};
use crate::program::{Path, Question, Receiver, Ty};
use crate::theory::{constant_id, is_in_place, notation_id};
use frex_runtime::algebra::Fixity;
use frex_runtime::words::{Method, Type};

pub(super) const BOUNDED: &str = "in a generic helper, it could be an item of any bound";

impl Entry<'_> {
    fn is_unique(&self) -> bool {
        self.instance.ty(self.args[0]).name() == "&mut"
    }

    /// A check on which method is called. It matters wherever the value does, and if the receiver could be changed.
    fn resolves(&mut self, check: Check) {
        if !self.is_mathematics {
            self.meaning.algebraic.push((self.id, check.clone()));
            self.meaning.primitive.push((self.id, check.clone()));
            self.meaning.if_mutable.push(check);
        }
    }

    pub fn is_pure(&mut self) {
        let is_unique = self.is_unique();
        self.meaning.if_mutable.extend((!self.is_mathematics).then_some(Check::Pure { is_unique }));
    }

    /// What a method of the standard integers is as Rust's own.
    fn word_method(&mut self, name: &str, ty: &Ty) -> Option<Primitive> {
        let (method, word) = (Method::named(name)?, self.setting.primitive(ty)?);
        (method.exists_on(word) && method.parameters.len() == self.args.len()).then_some(())?;
        (word == Type::Exact || self.args.iter().all(|&arg| self.ty(arg).name() != Ty::EXACT))
            .then_some(())?;
        let is_known = |&arg: &usize| !matches!(self.ty(arg).name(), "" | Ty::INTEGER);
        self.typed(&self.args.iter().copied().filter(is_known).collect::<Vec<_>>());
        self.meaning
            .primitive
            .extend(method.depends_on_byte_order().then_some((self.id, Check::LittleEndian)));
        Some(Primitive::Method(method, word))
    }

    /// A method that is not declared, but that the built-in models have, and by its name any type on trust.
    fn usual_method(&mut self, name: &str) -> Option<Algebraic> {
        let algebraic = self.abbreviation(Fixity::Method, name)?;
        let mixes = !self.is_unique() && matches!(self.setting.over, Over::Assumed);
        self.confirmed(algebraic, true, mixes, true)
    }

    pub fn method(&mut self, name: &str) -> Operation {
        let (setting, arity, ty) = (self.setting, self.args.len(), self.ty(self.args[0]).clone());
        let declared = setting.op(Fixity::Method, name, arity).filter(|_| setting.may_be_element(&ty));
        if let (None, Some((symbol, assigns))) = (declared, operator_method(name, arity)) {
            return self.operator_method(symbol, assigns);
        } else if let (None, "clone", 1) = (declared, name, arity) {
            return self.cloned();
        } else if let (None, "into", 1) = (declared, name, arity) {
            return match self.converted() {
                Operation::Unknown => Operation::Unknown,
                operation => self.converts().map_or_else(|reason| self.unknown(reason), |()| operation),
            };
        }
        let is_float_method = is_float(&ty) && FLOAT_METHODS.contains(&name) && name != "powi";
        let primitive = self.word_method(name, &ty).or_else(|| {
            is_float_method
                .then(|| self.typed(&[self.args[0]]))
                .map(|()| Primitive::Function(format!(".{name}")))
        });
        let assigns = !self.is_mathematics && declared.is_some_and(|op| is_in_place(setting.written(op)));
        let algebraic = declared.and_then(|op| self.confirmed(Algebraic::Op(op), true, false, !assigns));
        self.meaning.assigns = assigns && algebraic.is_some();
        let algebraic = algebraic.or_else(|| self.usual_method(name));
        let is_shallow = !self.instance.ty(self.args[0]).args().first().is_some_and(|it| it.is_reference());
        let is_standard = primitive.is_some() && is_shallow && standard_receiver(name).is_some();
        match (algebraic, setting.over) {
            _ if matches!(name, "min" | "max" | "clamp") && self.may_be_foreign(self.args[0]) => {
                return self.unknown(BOUNDED);
            }
            // `Ord` is always in scope, and applies at the first step.
            _ if matches!(name, "min" | "max" | "clamp") => self.is_pure(),
            (None, _) | (Some(_), Over::Known(..)) if is_standard => {
                self.resolves(Check::Lookup(Receiver::ByValue))
            }
            (None, _) if self.is_mathematics => {}
            (None, _) => return Operation::Unknown,
            // The standard types are not models by way of any user's trait.
            (_, Over::Known(..)) if self.can_be_asked() => self.resolves(Check::Inherent),
            (_, Over::Known(..)) => return self.unknown("in a helper, it could be a method of any trait"),
            _ => {
                self.meaning.primitive.push((self.id, Check::Lookup(Receiver::ByValue)));
                let is_declared =
                    declared.is_some() && matches!(setting.over, Over::Model) && !self.is_mathematics;
                self.meaning.algebraic.extend(is_declared.then_some((self.id, Check::Unaliased)));
                match self.meaning.assigns {
                    true => self.always(self.id, Check::InPlace),
                    false => self.is_pure(),
                }
            }
        }
        self.scalar(algebraic, primitive.filter(|_| is_shallow || self.is_mathematics))
    }

    /// `a.add(b)` or `a.add_assign(b)`
    fn operator_method(&mut self, symbol: &'static str, assigns: bool) -> Operation {
        let operation = self.operator(symbol, !assigns);
        if let Operation::Unknown = operation {
            return operation;
        } else if assigns && !self.is_mathematics {
            // What an inherent one returned might be a way to change the receiver again.
            let checks =
                [Check::InScope, Check::Assigning(symbol), Check::Unhidden(Receiver::ByUnique), Check::Unit];
            self.meaning.always.extend(checks.map(|check| (self.id, check)));
        } else {
            self.resolves(Check::InScope);
            self.resolves(Check::Operator(symbol));
        }
        self.meaning.assigns = assigns;
        operation
    }

    fn cloned(&mut self) -> Operation {
        if !self.is_mathematics {
            let checks = [Check::InScope, Check::Cloneable, Check::Unhidden(Receiver::ByShared)];
            self.meaning.always.extend(checks.map(|check| (self.id, check)));
            self.meaning
                .always
                .extend(self.is_unique().then_some((self.id, Check::Pure { is_unique: true })));
        }
        Operation::Plain
    }

    /// `x.into()` or `T::from(x)`, where no marked impl applies.
    fn converted(&mut self) -> Operation {
        let (from, to) = (self.instance.ty(self.args[0]), self.instance.ty(self.id));
        let is_number = |ty: &Ty| is_primitive(ty.name());
        if from == to && !from.name().is_empty() && !from.is_reference() {
            let [a, b] = [self.args[0], self.id].map(|id| Question::Type(self.program.vars[id]));
            return self.plain(self.id, Check::Same(a, self.instance.number, b));
        }
        // Between primitive types, no user can add a conversion.
        if is_number(from) && is_number(to) {
            let operation = self.cast("");
            self.typed(&[self.args[0]]);
            return operation;
        }
        Operation::Unknown
    }

    pub fn call(&mut self, path: &Path) -> Operation {
        let (setting, id) = (self.setting, self.id);
        let owner = path.owner.as_ref().map_or(Ty::Unknown, |it| {
            super::inference::resolved(self.setting, &it.0, &self.instance.generics)
        });
        if let Some(op) = setting.op(Fixity::Function, &path.text, self.args.len()) {
            let algebraic = self.confirmed(Algebraic::Op(op), false, false, true);
            return self.scalar(algebraic, None);
        } else if let (None, []) = (&path.qualifier, &self.args[..]) {
            return self
                .model_constant(path, "()")
                .map_or(Operation::Unknown, |it| Operation::Scalar(Some(it), None));
        } else if let ("from", [_]) = (&*path.name, &self.args[..]) {
            let operation = self.converted();
            let is_notation = self.is_mathematics && matches!(operation, Operation::Scalar(..));
            if !matches!(operation, Operation::Unknown) && !is_notation {
                self.always(
                    id,
                    Check::Function(Question::Callee(id), "::core::convert::From::from".to_owned()),
                );
                self.always(self.program.arguments(id)[0], Check::Coercion);
            }
            return operation;
        }
        let Some(primitive) = self.word_method(&path.name, &owner) else { return Operation::Unknown };
        let is_power = matches!(guess(Fixity::Method, &path.name), Some(Abbreviation::Power));
        let algebraic =
            (owner == setting.model && !is_power).then(|| self.usual_method(&path.name)).flatten();
        if !self.is_mathematics {
            let trait_or_type = if matches!(&*path.name, "min" | "max" | "clamp") {
                "::core::cmp::Ord".to_owned()
            } else {
                format!("::core::primitive::{owner}")
            };
            let check =
                (id, Check::Function(Question::Callee(id), format!("{trait_or_type}::{}", path.name)));
            self.meaning.primitive.push(check.clone());
            self.meaning.algebraic.push(check);
        }
        self.scalar(algebraic, Some(primitive))
    }

    /// The constant of the theory that a path, or a call with no arguments, seems to name.
    fn model_constant(&mut self, path: &Path, call: &str) -> Option<Algebraic> {
        let (setting, id) = (self.setting, self.id);
        let find = |symbol: &str| setting.op(Fixity::Constant, symbol, 0);
        let by_path = find(&format!("{}{call}", path.text));
        if let (Some(op), true) = (by_path, self.is_mathematics) {
            return Some(Algebraic::Op(op));
        }
        let by_path = by_path.filter(|_| {
            path.text.contains("::") && path.qualifier.is_none() && !path.text.starts_with("Self")
        });
        let (name, is_owned) =
            (format!("{}{call}", path.name), path.owner.is_some() && path.qualifier.is_none());
        let declared = by_path.or(find(&name).filter(|_| is_owned));
        let (written, context) = ((Fixity::Constant, &*name, 0), self.context());
        let op = match (declared, setting.abbreviation(written, context)) {
            _ if !setting.may_be_element(self.ty(id)) => return None,
            // A user's trait can give a standard type any constant that the table does not.
            (Some(op), _)
                if setting.over.domain().is_none()
                    || abbreviations(written, context, Some(setting.over)).count() > 0 =>
            {
                op
            }
            (_, Some((Algebraic::Op(op), _))) if is_owned => op,
            _ => return None,
        };
        let notation = setting.written(op);
        let checks = [
            Some(Check::Constant(if declared.is_some() {
                notation_id(notation)
            } else {
                constant_id(notation, &name)
            })),
            Some(Check::Operand),
            matches!(setting.over, Over::Model).then_some(Check::Unaliased),
            by_path.is_none().then(|| {
                if call.is_empty() || self.can_be_asked() {
                    Check::Owner(None)
                } else {
                    Check::Associated(path.name.clone())
                }
            }),
        ];
        self.meaning.algebraic.extend(checks.into_iter().flatten().map(|check| (id, check)));
        Some(Algebraic::Op(op))
    }

    pub fn constant(&mut self, path: &Path) -> Operation {
        let (id, ty) = (self.id, self.ty(self.id).clone());
        let owner = path
            .owner
            .as_ref()
            .map(|it| super::inference::resolved(self.setting, &it.0, &self.instance.generics));
        let is_bounded = path.owner.as_ref().is_some_and(|it| self.may_be_parameter(&it.0));
        let owner = owner.filter(|_| !is_bounded);
        let parameter = self.instance.generics.get(&path.text).filter(|_| !path.is_local);
        let value = parameter.and_then(|it| {
            it.number().or(["false", "true"].iter().position(|word| it.name() == *word).map(Into::into))
        });
        if let Some(value) = value {
            let primitive = self.setting.primitive(&ty).inspect(|_| self.typed(&[id]));
            self.meaning.algebraic.push((id, Check::Operand));
            let algebraic = self.setting.may_be_element(&ty).then_some(Algebraic::Literal);
            return self
                .scalar(algebraic, Some(Primitive::Constant(value, primitive.unwrap_or(Type::Exact))));
        } else if let (Some(owner), None) = (&owner, &path.qualifier)
            && let Some(Type::Word(word)) = self.setting.primitive(owner)
            && let Some((value, word)) = word.constant(&path.name)
        {
            self.meaning.primitive.push((id, Check::Owner(Some(owner.clone()))));
            self.meaning.algebraic.push((id, Check::Operand));
            let algebraic = (ty == self.setting.model).then_some(Algebraic::Literal);
            return self.scalar(algebraic, Some(Primitive::Constant(value, Type::Word(word))));
        } else if let Some(operation) = (!is_bounded).then(|| self.variant(path)).flatten() {
            return operation;
        } else if let Some(algebraic) = self.model_constant(path, "") {
            return self.scalar(Some(algebraic), None);
        }
        // A function, as a value, may be any instance of a generic one.
        if path.is_function() && path.text.contains("::") && matches!(ty.name(), "" | "fn") {
            return Operation::Unknown;
        }
        // Two macros' `$crate` can be two crates, a macro in a type can expand to anything, and a block in one can
        // have two variables of one name.
        if path.text.contains(['$', '!', '{']) || path.is_local {
            return Operation::Unknown;
        }
        // Elsewhere, the same words may be another item. Within a function, they may only if they need inference.
        let is_shared =
            owner.is_some() && (self.is_mathematics || self.instance.exports(Question::Owner(id)));
        self.meaning.primitive.extend(
            (path.text.contains("::") && self.instance.callee.is_none()).then_some((id, Check::Unambiguous)),
        );
        match (owner, &path.qualifier) {
            (Some(owner), None)
                if is_shared && !owner.to_string().contains('_') && !path.text.contains('<') =>
            {
                Operation::Global(format!("{owner}::{}", path.name))
            }
            _ => {
                self.meaning.homonym = self.instance.number;
                Operation::Global(path.text.clone())
            }
        }
    }
}
