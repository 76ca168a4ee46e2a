//! The meanings of methods, functions and constants. A name is only a guess at a meaning.

use super::dispatch::operator_method;
use super::standard::{FLOAT_METHODS, standard_receiver};
use super::table::Entry;
use super::{Algebraic, Callee, Check, Header, Instance, Kind, Operation, Origin, Primitive, is_float};
use crate::goal::Over;
use crate::program::{Node, OPERATORS, Path, Question, Receiver, Ty, is_primitive};
use crate::theory::{constant_id, is_in_place, notation_id};
use frex_runtime::algebra::{Domain, Fixity, Op};
use frex_runtime::words::{Method, Type};

const BOUNDED: &str = "in a generic helper, it could be an item of any bound";

impl Entry<'_> {
    /// Has rustc confirm that `x.into()` is the standard method, which an inherent one or a bound's would hide.
    fn converts(&mut self) -> Result<(), String> {
        let name = self.ty(self.args[0]).name();
        let is_built_in = crate::program::is_primitive(name) || matches!(name, "()" | "[;]" | Ty::INTEGER);
        let var = self.program.vars[self.args[0]];
        let is_parameter = self
            .program
            .written
            .iter()
            .any(|it| it.0 == var && self.instance.generics.contains_key(it.1.name()));
        if self.may_be_foreign(self.args[0]) {
            return Err(BOUNDED.to_owned());
        } else if is_parameter && self.is_generic() {
            return Ok(());
        } else if !is_built_in && self.instance.callee.is_none() {
            self.always(self.id, Check::Into);
        } else if !is_built_in && !self.is_mathematics {
            return Err(
                "in a helper, rustc cannot be asked which `into` this is, though it can of `from`".to_owned()
            );
        }
        Ok(())
    }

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

    fn is_pure(&mut self) {
        let is_unique = self.is_unique();
        self.meaning.if_mutable.extend((!self.is_mathematics).then_some(Check::Pure { is_unique }));
    }

    /// What a method of the standard integers is as Rust's own.
    fn word_method(&mut self, name: &str, ty: &Ty) -> Option<Primitive> {
        let (method, word) = (Method::named(name)?, self.setting.primitive(ty)?);
        (method.exists_on(word) && method.parameters.len() == self.args.len()).then_some(())?;
        let is_known = |&arg: &usize| !matches!(self.ty(arg).name(), "" | Ty::INTEGER);
        self.typed(&self.args.iter().copied().filter(is_known).collect::<Vec<_>>());
        self.meaning
            .primitive
            .extend(method.depends_on_byte_order().then_some((self.id, Check::LittleEndian)));
        Some(Primitive::Method(method, word))
    }

    /// A method that is not declared, but that the built-in models have, and by its name any type on trust.
    fn usual_method(&mut self, name: &str) -> Option<Algebraic> {
        let (setting, arity) = (self.setting, self.args.len());
        let builder = setting.notation.as_ref()?;
        let is_alias = !builder.wraps() && name.starts_with("wrapping_") && !self.is_mathematics;
        let is_usual = builder.wraps() || is_alias;
        let mixes = !self.is_unique() && matches!(setting.over, Over::Assumed);
        let wrapping =
            name.strip_prefix("wrapping_").and_then(|stem| operator_method(stem, arity)).filter(|_| is_usual);
        let (algebraic, count, ops) = match (name, arity, wrapping) {
            ("mul_add", 3, _) if is_usual => {
                let (product, sum) = (setting.operator("*", 2)?, setting.operator("+", 2)?);
                (Algebraic::MulAdd(product, sum), 3, vec![product, sum])
            }
            ("pow" | "powi" | "wrapping_pow", 2, _) if is_usual || (self.is_mathematics && name == "pow") => {
                builder.repetition("*", &1.into())?;
                (Algebraic::Power, 1, Vec::new())
            }
            (_, _, Some((symbol @ ("+" | "-" | "*"), false))) => match setting.operator(symbol, arity) {
                Some(op) => (Algebraic::Op(op), arity, vec![op]),
                None if self.is_mathematics && symbol == "*" => (Algebraic::Multiple, 0, Vec::new()),
                None => return None,
            },
            ("recip", 1, _) if matches!(setting.over, Over::Assumed) => {
                let op = setting.op(Fixity::Method, name, 1)?;
                (Algebraic::Op(op), 1, vec![op])
            }
            _ => return None,
        };
        self.operands(count, true, mixes).then_some(())?;
        ops.into_iter().for_each(|op| self.native(op, false));
        if !self.is_mathematics {
            self.meaning.algebraic.push((self.id, Check::Operand));
            self.meaning.algebraic.extend(
                is_alias
                    .then_some([Check::Aliased, Check::Lookup(Receiver::ByValue)])
                    .into_iter()
                    .flatten()
                    .map(|it| (self.id, it)),
            );
        }
        Some(algebraic)
    }

    pub fn method(&mut self, name: &str) -> Operation {
        let (setting, arity, ty) = (self.setting, self.args.len(), self.ty(self.args[0]).clone());
        let notation = |op: Op| setting.notation.as_ref().map(|it| &it.theory.signature()[op].notation);
        let declared = setting
            .op(Fixity::Method, name, arity)
            .filter(|&op| notation(op).is_some_and(|it| it.symbol == name));
        let declared = declared.filter(|_| setting.may_be_element(&ty));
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
                .then(|| self.typed(&self.args[..1].to_vec()))
                .map(|()| Primitive::Function(format!(".{name}")))
        });
        let algebraic = match declared {
            Some(op) if self.operands(arity, true, false) => {
                self.meaning.assigns = !self.is_mathematics && notation(op).is_some_and(is_in_place);
                self.native(op, !self.meaning.assigns);
                Some(Algebraic::Op(op))
            }
            _ => self.usual_method(name),
        };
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
            (_, Over::Known(..)) if self.is_at_hand() => self.resolves(Check::Inherent),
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
        let is_number = |ty: &Ty| crate::program::is_primitive(ty.name());
        if from == to && !from.name().is_empty() && !from.is_reference() {
            let [a, b] = [self.args[0], self.id].map(|id| Question::Type(self.program.vars[id]));
            return self.plain(self.id, Check::Same(a, self.instance.number, b));
        }
        // Between primitive types, no user can add a conversion.
        if is_number(from) && is_number(to) {
            let operation = self.cast("");
            self.typed(&[self.args[0]]);
            self.meaning.if_mutable.push(Check::Pure { is_unique: false });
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
            self.native(op, true);
            return if self.operands(self.args.len(), false, false) {
                self.scalar(Some(Algebraic::Op(op)), None)
            } else {
                Operation::Unknown
            };
        } else if let (None, []) = (&path.qualifier, &self.args[..]) {
            return self
                .model_constant(path, "()")
                .map_or(Operation::Unknown, |it| Operation::Scalar(Some(it), None));
        } else if let ("from", [_]) = (&*path.name, &self.args[..]) {
            let operation = self.converted();
            if !matches!(operation, Operation::Unknown) {
                self.meaning.if_mutable.clear();
                self.always(
                    id,
                    Check::Function(Question::Callee(id), "::core::convert::From::from".to_owned()),
                );
                self.always(self.program.arguments(id)[0], Check::Coercion);
            }
            return operation;
        }
        let Some(primitive) = self.word_method(&path.name, &owner) else { return Operation::Unknown };
        let is_wrapping =
            path.name.starts_with("wrapping_") && path.name != "wrapping_pow" && owner == setting.model;
        let algebraic = is_wrapping.then(|| self.usual_method(&path.name)).flatten();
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
        let usual = match name.as_str() {
            "ZERO" | "zero()" => find("0"),
            "ONE" | "one()" => find("1"),
            // A curve's is its zero and a matrix's is not, so only a derived model can say.
            "IDENTITY" | "identity()" => {
                find("1").or(find("0").filter(|_| !matches!(setting.over, Over::Assumed)))
            }
            _ => None,
        };
        // A user's trait can give the standard types any constant.
        let domain = setting.over.domain();
        let is_standard = domain.is_some() && (domain != Some(Domain::Numbers) || name != "ZERO");
        let op = declared
            .or(usual.filter(|_| is_owned))
            .filter(|_| !is_standard && setting.may_be_element(self.ty(id)))?;
        let notation = &setting.notation.as_ref()?.theory.signature()[op].notation;
        let checks = [
            Some(Check::Constant(if declared.is_some() {
                notation_id(notation)
            } else {
                constant_id(notation, &name)
            })),
            Some(Check::Operand),
            matches!(setting.over, Over::Model).then_some(Check::Unaliased),
            by_path.is_none().then(|| {
                if call.is_empty() || self.is_at_hand() {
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
            _ => Operation::Global(format!("{}{}", path.text, "\u{200b}".repeat(self.instance.number))),
        }
    }

    /// A call of a function of the library.
    pub fn marked(&mut self, callee: &Callee) -> Operation {
        let function = self.setting.library.function(callee.function);
        let (header, instance) = match (function.header(), self.setting.helper(callee)) {
            (Ok(header), Ok(instance)) => (header, instance),
            (Err(error), _) | (_, Err(error)) => {
                return self.unknown(format!("`{}` is marked, but {error}", function.title()));
            }
        };
        let outcome = match function.origin {
            _ if self.instance.callee.is_some() && self.is_mathematics => Ok(()),
            Origin::Standard if function.name == "size_of" => self.size_of(callee),
            Origin::Standard => self.standard(&function.name, header),
            _ => self.linked(callee, header, &instance),
        };
        if let Err(reason) = outcome {
            return self.unknown(reason);
        }
        // A place that is written goes through the trait's mutable form.
        let names = match self.program.nodes[self.id] {
            Node::Index(..) => Some(("IndexMut", "index_mut")),
            Node::Deref(_) | Node::Field(..) => Some(("DerefMut", "deref_mut")),
            _ => None,
        };
        let mutable = names.and_then(|(of_trait, name)| {
            let is_twin = |it: &Header| {
                it.implementor == header.implementor
                    && it.parameters[1..] == header.parameters[1..]
                    && it.of_trait.as_ref().is_some_and(|it| it.name() == of_trait)
            };
            let (function, ..) = self.setting.library.named(name).into_iter().find(|it| is_twin(it.2))?;
            let twin = self.setting.helper(&Callee { function, generics: callee.generics.clone() }).ok()?;
            self.implements(&twin, &format!("::core::ops::{of_trait}::{name}"));
            self.operands_are(&twin, true);
            Some(twin.number)
        });
        Operation::Call(instance.number, mutable)
    }

    fn same(&mut self, here: Question, callee: &Instance, there: Question) {
        self.always(self.id, Check::Same(here, callee.number, there));
    }

    /// The callee is the method of a standard trait. Only one impl of that takes these types.
    fn implements(&mut self, callee: &Instance, path: &str) {
        self.meaning.always.push((self.id, Check::Implements(callee.number, path.to_owned())));
    }

    /// The arguments of an operator have the callee's types. The first may be borrowed for it.
    fn operands_are(&mut self, callee: &Instance, borrows: bool) {
        let is_equality = matches!(self.program.nodes[self.id], Node::Operator("==" | "!=", _));
        for (place, (&arg, &(parameter, _))) in
            self.args.clone().iter().zip(&callee.program().parameters).enumerate()
        {
            let (here, there) = (self.program.vars[arg], callee.program().vars[parameter]);
            let is_borrowed = is_equality || (borrows && place == 0);
            let is_behind = is_borrowed
                && self.instance.ty(arg).is_reference()
                && self.instance.exports(Question::Referent(here));
            let (here, there) = (
                if is_behind { Question::Referent(here) } else { Question::Type(here) },
                if is_borrowed { Question::Referent(there) } else { Question::Type(there) },
            );
            self.same(here, callee, there);
            self.meaning.always.extend((is_equality && is_behind).then_some((arg, Check::Reference)));
        }
    }

    /// Has rustc confirm that a call reaches the very function that was read, at the very types.
    fn linked(&mut self, callee: &Callee, header: &Header, instance: &Instance) -> Result<(), String> {
        let (function, id) = (self.setting.library.function(callee.function), self.id);
        let of_trait = header.of_trait.as_ref().map_or("", |it| it.name());
        let standard = |module: &str| format!("::core::{module}::{of_trait}::{}", function.name);
        let is_sibling = self.setting.function(self.instance).is_some_and(|it| it.item == function.item);
        let is_bound = |name: &String| {
            header
                .parameters
                .iter()
                .chain([&header.output])
                .chain(&header.implementor)
                .any(|ty| ty.mentions(name))
        };
        let unbound = header
            .generics
            .iter()
            .zip(&callee.generics)
            .find(|(it, _)| !is_bound(&it.name) && !header.erases(it));
        let output = Question::Type(instance.program().output);
        match &self.program.nodes[id] {
            Node::Path(path) if function.kind == Kind::Constant => {
                let is_assumed = function.origin == Origin::Assumed;
                match &path.owner {
                    Some(_) if !is_assumed && (header.of_trait.is_some() || path.qualifier.is_some()) => {
                        return Err("a constant of a trait can be hidden by another".to_owned());
                    }
                    Some(owner) if !is_assumed && self.may_be_parameter(&owner.0) => {
                        return Err(BOUNDED.to_owned());
                    }
                    Some(_) => self.same(Question::Owner(id), instance, Question::Implementor),
                    None if is_assumed || (is_sibling && path.text == path.name && !path.is_local) => {}
                    None if self.instance.exports(Question::Companion(id)) && !path.is_local => {
                        self.same(Question::Companion(id), instance, Question::Itself)
                    }
                    None => return Err("rustc cannot be asked which constant this is".to_owned()),
                }
                self.same(Question::Type(self.program.vars[id]), instance, output);
                return Ok(());
            }
            Node::Call(_, args)
                if self.instance.callee.is_some()
                    && args.iter().any(|&it| matches!(self.program.nodes[it], Node::Closure(_))) =>
            {
                return Err("in a helper, rustc cannot be asked which function takes this closure".to_owned());
            }
            Node::Call(path, _) => {
                // Within one module or impl, a name means what is there. Elsewhere, its type could not be asked for.
                let is_plain = path.text == path.name
                    || path.owner.as_ref().is_some_and(|it| !self.may_be_parameter(&it.0));
                let is_evident = is_sibling
                    && is_plain
                    && !path.is_local
                    && !function.is_public
                    && header.of_trait.is_none()
                    && header.generics.is_empty();
                match (is_evident, &path.owner) {
                    (true, None) => {}
                    (true, Some(_))
                        if path.qualifier.is_none() && self.instance.exports(Question::Owner(id)) =>
                    {
                        self.same(Question::Owner(id), instance, Question::Implementor)
                    }
                    _ => self.same(Question::Callee(id), instance, Question::Itself),
                }
                for (arg, &(parameter, _)) in
                    self.program.arguments(id).into_iter().zip(&instance.program().parameters)
                {
                    self.passed(arg, instance, parameter, false)?;
                }
                return self.explicit(header, callee, &path.generics);
            }
            Node::Method(name, turbofish, _) if name != "into" || function.name != "from" => {
                if let Some((generic, _)) =
                    unbound.filter(|it| it.0.constant.is_none() || turbofish.is_empty())
                {
                    return Err(format!(
                        "rustc cannot be asked what its parameter `{}` is here",
                        generic.name
                    ));
                }
                self.method_of(header, instance, function.origin, function.is_public || is_sibling)?;
                self.explicit(header, callee, turbofish)?;
            }
            Node::Method(..) => {
                self.converts()?;
                self.implements(instance, &standard("convert"));
                self.operands_are(instance, false);
            }
            node => {
                let is_comparison = of_trait == "PartialEq";
                let is_reference = |place: usize| self.instance.ty(self.args[place]).is_reference();
                if is_comparison && is_reference(0) != is_reference(1) {
                    return Err("only one side is a reference".to_owned());
                }
                self.implements(instance, &standard(if is_comparison { "cmp" } else { "ops" }));
                self.operands_are(instance, !matches!(node, Node::Operator(..)));
                if let Node::Field(base, step) = node {
                    // The struct has no such field, and its target's are its own.
                    let name = self.ty(*base).name().to_owned();
                    self.setting.library.data(&name, None).ok_or_else(|| {
                        format!("`{name}` is not marked, so it may have the field `{step}`")
                    })?;
                    self.always(*base, Check::Marked(Vec::new(), name, None));
                    self.always(id, Check::DirectTarget(instance.number));
                }
                if !matches!(node, Node::Operator(..)) {
                    return Ok(());
                }
            }
        }
        self.same(Question::Type(self.program.vars[id]), instance, output);
        Ok(())
    }

    /// A const argument that no type shows must be a literal, or a parameter of the function that is proved.
    fn explicit(&self, header: &Header, callee: &Callee, turbofish: &[Ty]) -> Result<(), String> {
        let is_literal = |ty: &Ty| ty.number().is_some() || matches!(ty.name(), "true" | "false");
        let is_bound = |name: &String| {
            header
                .parameters
                .iter()
                .chain([&header.output])
                .chain(&header.implementor)
                .any(|ty| ty.mentions(name))
        };
        let is_call = matches!(self.program.nodes[self.id], Node::Call(..));
        let mut constants = header
            .generics
            .iter()
            .zip(&callee.generics)
            .filter(|it| it.0.constant.is_some() && !is_bound(&it.0.name));
        let is_parameter =
            |it: &Ty| self.instance.generics.contains_key(it.name()) && !self.program.has_items;
        let is_stated = turbofish.iter().all(|it| is_literal(it) || is_parameter(it));
        match constants.find(|it| !is_call && !(is_stated && is_literal(it.1))) {
            Some((generic, _)) => {
                Err(format!("frex cannot tell what its parameter `{}` is here", generic.name))
            }
            None => Ok(()),
        }
    }

    fn coerced(&mut self, arg: usize) {
        self.meaning.always.extend((arg != self.program.uncoerced(arg)).then_some((arg, Check::Coercion)));
    }

    /// An argument arrives unchanged, and if it `is_typed`, at the type that the callee was read with.
    fn passed(
        &mut self,
        arg: usize,
        callee: &Instance,
        parameter: usize,
        is_typed: bool,
    ) -> Result<(), String> {
        self.coerced(arg);
        // Beside a closure, the shadow has no place at which a coercion shows, so there must be none.
        let is_direct = arg == self.program.uncoerced(arg) && !self.is_mathematics;
        if callee.ty(parameter).referent().name() == "fn" {
            return Ok(());
        } else if is_direct && self.instance.ty(arg) != callee.ty(parameter) {
            return Err(
                "an argument is coerced beside a closure; give it its type first, with `let`".to_owned()
            );
        } else if is_direct || is_typed {
            self.same(
                Question::Type(self.program.vars[arg]),
                callee,
                Question::Type(callee.program().vars[parameter]),
            );
        }
        Ok(())
    }

    /// The same for a call with a receiver.
    fn method_of(
        &mut self,
        header: &Header,
        callee: &Instance,
        origin: Origin,
        is_in_reach: bool,
    ) -> Result<(), String> {
        let (id, args, receiver) =
            (self.id, self.program.arguments(self.id), header.receiver.unwrap_or(Receiver::ByValue));
        let parameters: Vec<_> = callee.program().parameters.iter().map(|it| it.0).collect();
        let (given, taken) = (self.instance.ty(args[0]), callee.ty(parameters[0]));
        let is_exact = !given.name().is_empty()
            && given.is_reference() == taken.is_reference()
            && (!given.is_reference() || given.name() == taken.name());
        let question = if is_exact { Question::Type } else { Question::Referent };
        self.same(
            question(self.program.vars[args[0]]),
            callee,
            question(callee.program().vars[parameters[0]]),
        );
        for (&arg, &parameter) in args.iter().zip(&parameters).skip(1) {
            self.passed(arg, callee, parameter, true)?;
        }
        let (name, of_trait) =
            (header.signature.ident.to_string(), header.of_trait.as_ref().map_or("", |it| it.name()));
        let is_operator =
            OPERATORS.iter().any(|it| of_trait.strip_suffix("Assign").unwrap_or(of_trait) == it.2);
        let unhidden = (!is_exact).then_some(Check::Unhidden(receiver));
        let can_ask = is_exact || self.instance.exports(Question::Unhidden(id, receiver));
        match (origin, of_trait) {
            // A stand-in speaks for whatever has its name and its signature.
            (Origin::Assumed, _) => {
                self.meaning.always.extend(unhidden.filter(|_| can_ask).map(|check| (id, check)));
                (receiver != Receiver::ByUnique).then(|| self.is_pure());
            }
            (_, "") if is_exact && is_in_reach && !self.may_be_bounded(args[0]) => {}
            (_, "") => self.always(id, Check::Lookup(receiver)),
            _ if (is_operator || of_trait == "Clone") && can_ask && Receiver::of_trait(&name).is_some() => {
                self.implements(
                    callee,
                    &format!("::core::{}::{of_trait}::{name}", if is_operator { "ops" } else { "clone" }),
                );
                self.meaning
                    .always
                    .extend([Check::InScope].into_iter().chain(unhidden).map(|check| (id, check)));
            }
            (_, "Into") if is_exact => {
                self.converts()?;
                self.implements(callee, "::core::convert::Into::into")
            }
            _ if self.instance.callee.is_none()
                && self.ty(args[0]).name().starts_with(char::is_alphabetic)
                && header.implementor.as_ref().is_some_and(|it| !it.is_reference()) =>
            {
                let resolves = Check::Resolves(self.ty(args[0]).name().to_owned(), callee.number);
                self.meaning.always.extend([resolves].into_iter().chain(unhidden).map(|check| (id, check)));
            }
            _ => {
                return Err(format!(
                    "rustc cannot be asked here whether this is `{of_trait}::{name}`; a stand-in can say so"
                ));
            }
        }
        Ok(())
    }

    /// No argument shows its type, so rustc confirms that with the function.
    fn size_of(&mut self, callee: &Callee) -> Result<(), String> {
        let name = callee.generics.first().map_or("", Ty::name);
        if !(is_primitive(name) && name.starts_with(['i', 'u'])) {
            return Err("frex knows the sizes of integers alone".to_owned());
        }
        let function = format!("::core::mem::size_of::<::core::primitive::{name}>");
        self.always(self.id, Check::Function(Question::Callee(self.id), function));
        Ok(())
    }

    /// A call of one of the standard library's functions.
    fn standard(&mut self, name: &str, header: &Header) -> Result<(), String> {
        let (id, args) = (self.id, self.program.arguments(self.id));
        args.iter().skip(1).filter(|_| name != "expect").for_each(|&arg| self.coerced(arg));
        if matches!(name, "fold" | "map_or") && !self.is_mathematics {
            let [first, result] = [args[1], id].map(|it| Question::Type(self.program.vars[it]));
            self.same(first, self.instance, result);
        }
        let Some(implementor) = &header.implementor else {
            self.coerced(args[0]);
            let module = if name == "from_fn" { "array" } else { "mem" };
            self.always(id, Check::Function(Question::Callee(id), format!("::core::{module}::{name}")));
            return Ok(());
        };
        if self.instance.ty(args[0]).args().first().is_some_and(|it| it.is_reference())
            && self.instance.ty(args[0]).is_reference()
        {
            return Err("its receiver is behind two references".to_owned());
        }
        let check = match implementor.name() {
            "[]" | "[;]" => Check::Elements,
            "bool" => Check::Typed(implementor.clone()),
            name => Check::Standard(Vec::new(), name.to_owned()),
        };
        self.always(args[0], check);
        match standard_receiver(name) {
            _ if (implementor.name() == "Iter" || name == "into_iter") && self.may_be_foreign(args[0]) => {
                return Err(BOUNDED.to_owned());
            }
            // `Iterator` is always in scope, and applies at the first step.
            Some(Receiver::ByValue)
                if implementor.name() == "Iter" && !self.instance.ty(args[0]).is_reference() =>
            {
                self.always(args[0], Check::Iterator)
            }
            Some(Receiver::ByValue)
                if implementor.name() == "Iter"
                    || (name == "into_iter" && self.instance.ty(args[0]).is_reference()) =>
            {
                return Err("its receiver is a reference".to_owned());
            }
            Some(Receiver::ByValue) if name == "into_iter" => {
                self.always(id, Check::Standard(Vec::new(), "ArrayIter".to_owned()))
            }
            receiver => self.meaning.always.extend(receiver.map(|it| (id, Check::Lookup(it)))),
        }
        if matches!(name, "sum" | "product" | "contains" | "cloned") {
            // These run the code of the items' type, so it must be one whose operators are known.
            let item = self.ty(args[0]).args().first().map_or(Ty::Unknown, |it| it.referent().clone());
            let is_own = crate::program::is_primitive(item.name());
            if !is_own
                && name != "cloned"
                && !(matches!(self.setting.over, Over::Assumed) && self.setting.may_be_element(&item))
            {
                return Err("it runs code of its items' type".to_owned());
            }
            let ty = is_own.then_some(item);
            self.meaning.always.extend(
                matches!(name, "sum" | "product")
                    .then(|| (id, ty.clone().map_or(Check::Operand, Check::Typed))),
            );
            self.meaning.always.extend((name != "cloned").then_some((args[0], Check::Items(ty))));
        }
        Ok(())
    }
}
