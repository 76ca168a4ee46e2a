//! The meanings of methods, functions and constants that are not marked. A name is only a guess at a meaning.

use super::standard::{FLOAT_METHODS, standard_receiver};
use super::table::Entry;
use super::{Algebraic, Check, Operation, Primitive, is_float};
use crate::names::{Abbreviation, Over, abbreviations, guess, is_of_ord, is_primitive, operator_method};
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
            self.in_theory(self.id, [check.clone()]);
            self.as_own(self.id, [check.clone()]);
            self.meaning.if_mutable.push(check);
        } else if matches!(check, Check::Lookup(_)) && self.instance.ty(self.args[0]).is_reference() {
            // Only behind a reference can a trait's method come before that of a type that is known.
            self.as_own(self.id, [check]);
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
        self.as_own(self.id, method.depends_on_byte_order().then_some(Check::LittleEndian));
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
        let primitive = if is_float_method {
            self.typed(&[self.args[0]]);
            Some(Primitive::Function(format!(".{name}")))
        } else {
            self.word_method(name, &ty)
        };
        let assigns = !self.is_mathematics && declared.is_some_and(|op| is_in_place(setting.written(op)));
        let algebraic = declared.and_then(|op| self.confirmed(Algebraic::Op(op), true, false, !assigns));
        self.meaning.assigns = assigns && algebraic.is_some();
        let algebraic = algebraic.or_else(|| self.usual_method(name));
        let is_shallow = !self.instance.ty(self.args[0]).args().first().is_some_and(|it| it.is_reference());
        let is_standard = primitive.is_some() && is_shallow && standard_receiver(name).is_some();
        match (algebraic, setting.over) {
            _ if is_of_ord(name) && self.may_be_foreign(self.args[0]) => return self.unknown(BOUNDED),
            // `Ord` is always in scope, and applies at the first step.
            _ if is_of_ord(name) => self.is_pure(),
            (None, _) | (Some(_), Over::Known(..)) if is_standard => {
                self.resolves(Check::Lookup(Receiver::ByValue))
            }
            (None, _) if self.is_mathematics => {}
            (None, _) => return Operation::Unknown,
            // The standard types are not models by way of any user's trait.
            (_, Over::Known(..)) if self.can_be_asked() => self.resolves(Check::Inherent),
            (_, Over::Known(..)) => return self.unknown("in a helper, it could be a method of any trait"),
            _ => {
                self.as_own(self.id, [Check::Lookup(Receiver::ByValue)]);
                let is_derived = matches!(setting.over, Over::Model) && !self.is_mathematics;
                self.in_theory(self.id, (is_derived && declared.is_some()).then_some(Check::Unaliased));
                match self.meaning.assigns {
                    true => self.always(self.id, [Check::InPlace]),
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
            self.always(self.id, [Check::InScope, Check::Assigning(symbol)]);
            self.always(self.id, [Check::Unhidden(Receiver::ByUnique), Check::Unit]);
        } else {
            self.resolves(Check::InScope);
            self.resolves(Check::Operator(symbol));
        }
        self.meaning.assigns = assigns;
        operation
    }

    fn cloned(&mut self) -> Operation {
        if !self.is_mathematics {
            self.always(self.id, [Check::InScope, Check::Cloneable, Check::Unhidden(Receiver::ByShared)]);
            self.always(self.id, self.is_unique().then_some(Check::Pure { is_unique: true }));
        }
        Operation::Plain
    }

    /// `x.into()` or `T::from(x)`, where no marked impl applies.
    fn converted(&mut self) -> Operation {
        let (from, to) = (self.instance.ty(self.args[0]), self.instance.ty(self.id));
        if from == to && !from.name().is_empty() && !from.is_reference() {
            self.same(self.type_of(self.args[0]), self.instance, self.type_of(self.id));
            return Operation::Plain;
        }
        // Between primitive types, no user can add a conversion.
        if is_primitive(from.name()) && is_primitive(to.name()) {
            let operation = self.cast("");
            self.typed(&[self.args[0]]);
            return operation;
        }
        Operation::Unknown
    }

    fn owner(&self, path: &Path) -> Option<Ty> {
        Some(super::inference::resolved(self.setting, &path.owner.as_ref()?.0, &self.instance.generics))
    }

    pub fn call(&mut self, path: &Path) -> Operation {
        let (setting, id, owner) = (self.setting, self.id, self.owner(path).unwrap_or(Ty::Unknown));
        // A specification's call may not be replayed, and then nothing else confirms what stands before it.
        if self.is_mathematics && is_primitive(owner.name()) && path.qualifier.is_none() {
            self.always(id, [Check::Owner(Some(owner.clone()))]);
        }
        if let Some(op) = setting.op(Fixity::Function, &path.text, self.args.len()) {
            let algebraic = self.confirmed(Algebraic::Op(op), false, false, true);
            return self.scalar(algebraic, None);
        } else if let (None, []) = (&path.qualifier, &self.args[..]) {
            let constant = self.model_constant(path, "()");
            return constant.map_or(Operation::Unknown, |it| Operation::Scalar(Some(it), None));
        } else if let ("from", [_]) = (&*path.name, &self.args[..]) {
            let operation = self.converted();
            let is_notation = self.is_mathematics && matches!(operation, Operation::Scalar(..));
            if !matches!(operation, Operation::Unknown) && !is_notation {
                let from = "::core::convert::From::from".to_owned();
                self.always(id, [Check::Function(Question::Callee(id), from)]);
                self.always(self.program.arguments(id)[0], [Check::Coercion]);
            }
            return operation;
        }
        let Some(primitive) = self.word_method(&path.name, &owner) else { return Operation::Unknown };
        let is_power = matches!(guess(Fixity::Method, &path.name), Some(Abbreviation::Power));
        let algebraic =
            (owner == setting.model && !is_power).then(|| self.usual_method(&path.name)).flatten();
        if !self.is_mathematics {
            let owner = if is_of_ord(&path.name) { "cmp::Ord".into() } else { format!("primitive::{owner}") };
            let check = Check::Function(Question::Callee(id), format!("::core::{owner}::{}", path.name));
            self.as_own(id, [check.clone()]);
            self.in_theory(id, [check]);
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
        // A user's trait can give a standard type any constant that the table does not.
        let is_listed = abbreviations(written, context, Some(setting.over)).count() > 0;
        let (op, fingerprint) = match (declared, setting.abbreviation(written, context)) {
            _ if !setting.may_be_element(self.ty(id)) => return None,
            (Some(op), _) if is_listed || setting.over.domain().is_none() => {
                (op, notation_id(setting.written(op)))
            }
            (_, Some((Algebraic::Op(op), _))) if is_owned => (op, constant_id(setting.written(op), &name)),
            _ => return None,
        };
        let has_owner = call.is_empty() || self.can_be_asked();
        let owner = if has_owner { Check::Owner(None) } else { Check::Associated(path.name.clone()) };
        self.in_theory(id, [Check::Constant(fingerprint), Check::Operand]);
        self.in_theory(id, matches!(setting.over, Over::Model).then_some(Check::Unaliased));
        self.in_theory(id, by_path.is_none().then_some(owner));
        Some(Algebraic::Op(op))
    }

    pub fn constant(&mut self, path: &Path) -> Operation {
        let (id, ty) = (self.id, self.ty(self.id).clone());
        let is_bounded = path.owner.as_ref().is_some_and(|it| self.may_be_parameter(&it.0));
        let owner = self.owner(path).filter(|_| !is_bounded);
        let parameter = self.instance.generics.get(&path.text).filter(|_| !path.is_local);
        let value = parameter.and_then(|it| {
            it.number().or(["false", "true"].iter().position(|word| it.name() == *word).map(Into::into))
        });
        if let Some(value) = value {
            let primitive = self.setting.primitive(&ty).inspect(|_| self.typed(&[id])).unwrap_or(Type::Exact);
            self.in_theory(id, [Check::Operand]);
            let algebraic = self.setting.may_be_element(&ty).then_some(Algebraic::Literal);
            return self.scalar(algebraic, Some(Primitive::Constant(value, primitive)));
        } else if let (Some(owner), None) = (&owner, &path.qualifier)
            && let Some(Type::Word(word)) = self.setting.primitive(owner)
            && let Some((value, word)) = word.constant(&path.name)
        {
            self.as_own(id, [Check::Owner(Some(owner.clone()))]);
            self.in_theory(id, [Check::Operand]);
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
        let is_shared = self.is_mathematics || self.instance.exports(Question::Owner(id));
        let may_be_inferred = path.text.contains("::") && self.instance.callee.is_none();
        self.as_own(id, may_be_inferred.then_some(Check::Unambiguous));
        let owner = owner.filter(|it| is_shared && !it.to_string().contains('_'));
        if let Some(owner) = owner.filter(|_| path.qualifier.is_none() && !path.text.contains('<')) {
            return Operation::Global(format!("{owner}::{}", path.name));
        }
        self.meaning.homonym = self.instance.number;
        Operation::Global(path.text.clone())
    }
}
