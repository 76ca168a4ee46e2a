//! Guesses which function an operator or a call reaches, and so what types it takes and gives.

use super::inference::{Inference, Level};
use super::library::{Function, Header};
use super::standard::FLOAT_METHODS;
use super::unifier::Kind;
use super::{Algebraic, Callee, Kind as Item, Origin, is_float};
use crate::names::{Abbreviation, Context, OPERATORS, guess, operator_method};
use crate::program::{Id, Node, Path, Ty};
use frex_runtime::algebra::Fixity;
use frex_runtime::words::{Method, Scalar, Shape as Form, Type};
use std::collections::BTreeMap;

/// A function's signature, with variables for its generics.
struct Signature {
    generics: Vec<Ty>,
    implementor: Ty,
    parameters: Vec<Ty>,
    output: Ty,
}

type Candidate<'a> = (usize, &'a Function, &'a Header);

/// Whether a candidate takes the types at hand. It may solve variables.
type Fit<'f, 'a> = &'f dyn Fn(&mut Inference<'a>, &Signature, &Header) -> bool;

impl<'a> Inference<'a> {
    fn signature(&mut self, header: &Header) -> Signature {
        let generics: Vec<Ty> = header.generics.iter().map(|_| self.unifier.fresh(Kind::Any)).collect();
        let names: BTreeMap<_, _> =
            header.generics.iter().map(|it| it.name.clone()).zip(generics.clone()).collect();
        for (generic, var) in header.generics.iter().zip(&generics) {
            let closure = generic.closure.as_ref().map_or(Ty::Unknown, |it| self.instantiate(&it.0, &names));
            self.unifier.unify(var, &closure);
        }
        Signature {
            implementor: header.implementor.as_ref().map_or(Ty::Unknown, |it| self.instantiate(it, &names)),
            parameters: header.parameters.iter().map(|it| self.instantiate(it, &names)).collect(),
            output: self.instantiate(&header.output, &names),
            generics,
        }
    }

    /// The candidates that fit. An impl for every type yields to one for some, and a trait's method to a type's own.
    fn fitting(&mut self, mut candidates: Vec<Candidate<'a>>, fits: Fit<'_, 'a>) -> Vec<Candidate<'a>> {
        candidates.retain(|&(_, _, header)| {
            let (mark, signature) = (self.unifier.mark(), self.signature(header));
            let does = fits(self, &signature, header);
            self.unifier.undo(mark);
            does
        });
        let rank = |&(_, function, header): &Candidate<'_>| {
            let implementor = header.implementor.as_ref().map_or("", Ty::name);
            let is_blanket = header.generics.iter().any(|it| it.name == implementor);
            let is_elsewhere = Some(function.item) != self.within;
            (is_blanket, function.origin != Origin::Assumed, header.of_trait.is_some(), is_elsewhere)
        };
        let best = candidates.iter().map(rank).min();
        candidates.retain(|it| Some(rank(it)) == best);
        candidates
    }

    /// Settles on the one candidate that fits. Among several, it waits for as long as it can.
    fn choose(&mut self, id: Id, candidates: &[Candidate<'a>], fits: Fit<'_, 'a>) -> Option<Signature> {
        let &(function, item, header) = candidates.first().filter(|_| candidates.len() == 1)?;
        let signature = self.signature(header);
        fits(self, &signature, header);
        // No two closures have one type, so each call that passes one is an instance of its own.
        let is_unique =
            item.origin != Origin::Standard && header.generics.iter().any(|it| it.closure.is_some());
        let generics =
            signature.generics.iter().cloned().chain(is_unique.then(|| Ty::named(&id.to_string())));
        self.targets.insert(id, Callee { function, generics: generics.collect() });
        Some(signature)
    }

    fn implementations(&mut self, of_trait: &str, method: &str, fits: Fit<'_, 'a>) -> Vec<Candidate<'a>> {
        let mut candidates = self.setting.library.named(method);
        candidates.retain(|it| it.2.of_trait.as_ref().is_some_and(|it| it.name() == of_trait));
        self.fitting(candidates, fits)
    }

    /// Whether one marked impl of a standard trait takes some types, and gives another.
    pub fn overloaded(&mut self, id: Id, of_trait: &str, method: &str, types: &[Ty], output: &Ty) -> bool {
        let fits: Fit<'_, 'a> = &|this, signature, _| {
            signature.parameters.iter().zip(types).all(|(a, b)| this.unifier.unify(a, b))
                && this.unifier.unify(&signature.output, output)
        };
        let candidates = self.implementations(of_trait, method, fits);
        self.choose(id, &candidates, fits).is_some()
    }

    /// Whether a type is one of the user's, and not the model's.
    fn is_other(&self, ty: &Ty) -> bool {
        !ty.name().is_empty() && !self.is_built_in(ty) && ty.name() != self.model.name()
    }

    /// `None` while a marked impl may yet be the one. Else, whether one is.
    fn operator_impl(&mut self, id: Id, names: [&str; 2], types: &[Ty], output: &Ty) -> Option<bool> {
        let referents: Vec<Ty> = types.iter().map(|it| self.unifier.referent(it)).collect();
        if self.setting.library.named(names[1]).is_empty() {
            return Some(false);
        } else if !referents.iter().any(|it| self.is_other(it)) {
            let is_open = referents.iter().any(|it| self.unifier.is_open(it));
            return (!is_open || self.level > Level::Certain).then_some(false);
        } else if self.overloaded(id, names[0], names[1], types, output) {
            return Some(true);
        }
        // Among `Mul<f64>` and `Mul<Self>`, an unknown is likelier to be a value of the model.
        let open = referents.iter().find(|it| self.unifier.kind(it).is_some());
        match open {
            Some(open) if self.level == Level::Default => {
                let mark = self.unifier.mark();
                let usual = if self.unifier.kind(open) == Some(Kind::Integer) {
                    Ty::named("i32")
                } else {
                    self.model.clone()
                };
                let found = self.unifier.unify(open, &usual)
                    && self.overloaded(id, names[0], names[1], types, output);
                (!found).then(|| self.unifier.undo(mark));
                Some(found)
            }
            Some(_)
                if !self
                    .implementations(names[0], names[1], &|this, it, _| {
                        this.unifier.unify(&it.parameters[0], &types[0])
                    })
                    .is_empty() =>
            {
                None
            }
            _ => Some(false),
        }
    }

    /// An operator, as a symbol or as a method. `+=` has no result.
    pub fn arithmetic(&mut self, id: Id, symbol: &str, args: &[Id], result: Option<Id>) -> bool {
        let args: Vec<Id> = args.iter().map(|&arg| self.program.uncoerced(arg)).collect();
        if let Some(&(_, _, name, method)) = OPERATORS.iter().find(|it| it.0 == symbol && it.1 == args.len())
            && !matches!(self.program.nodes[id], Node::Method(..))
        {
            let mut types: Vec<Ty> = args.iter().map(|&arg| self.ty(arg)).collect();
            let names = if result.is_some() {
                [name, method].map(str::to_owned)
            } else {
                [format!("{name}Assign"), format!("{method}_assign")]
            };
            if result.is_none() {
                types[0] = Ty::new("&mut", vec![types[0].clone()]);
            }
            match self.operator_impl(id, [&names[0], &names[1]], &types, &self.ty(id)) {
                Some(false) => {}
                outcome => return outcome.is_some(),
            }
        }
        let last = if matches!(symbol, "<<" | ">>") { args[0] } else { args[args.len() - 1] };
        let [a, b] = [args[0], last].map(|arg| self.referent(arg));
        let is_left = !(self.is_built_in(&a) && self.unifier.kind(&b).is_none() && !self.is_built_in(&b));
        let is_settled = self.alike(id, [args[0], last], result);
        // Until both are known, the other may be a type that scales.
        if is_settled || (self.unifier.kind(&a).is_none() && !self.is_built_in(&a)) {
            result.into_iter().for_each(|result| {
                _ = self.is(result, &self.unifier.referent(if is_left { &a } else { &b }))
            });
        }
        is_settled
    }

    /// Gives two operands one type if they seem to have one, and says whether their types are settled.
    fn alike(&mut self, id: Id, args: [Id; 2], result: Option<Id>) -> bool {
        let [a, b] = args.map(|arg| self.referent(arg));
        let open = [&a, &b].map(|it| self.unifier.is_open(it));
        let is_free = self.program.is_mathematics(id);
        let is_literal = |arg: Id| is_free && self.program.cast_literal(arg).is_some();
        if open == [false; 2] {
            self.unifier.unify(&a, &b);
            return true;
        } else if self.level == Level::Certain
            && !((0..2).all(|side| !open[side] || is_literal(args[side])) && open != [true; 2])
        {
            return false;
        }
        let known = if open[0] { &b } else { &a };
        let wanted = result.map(|it| self.referent(it)).filter(|it| !self.unifier.is_open(it));
        let ty = match (self.unifier.kind(known), wanted) {
            (None, _) => known.clone(),
            (Some(Kind::Any), Some(wanted)) => wanted,
            (Some(Kind::Any), None) if self.setting.is_bits() => {
                return self.unifier.unify(&a, &b) && self.level == Level::Default;
            }
            // Beside an integer, a float is a counter's.
            (Some(Kind::Integer), _) if self.setting.is_bits() || is_float(&self.model) => known.clone(),
            (Some(Kind::Float), _) if !is_float(&self.model) => known.clone(),
            _ => self.model.clone(),
        };
        self.unifier.unify(&a, &ty);
        self.unifier.unify(&b, &ty);
        true
    }

    pub fn comparison(&mut self, id: Id, symbol: &str, args: &[Id]) -> bool {
        let [a, b] = [args[0], args[1]].map(|arg| self.referent(arg));
        if matches!(symbol, "==" | "!=") && !self.program.is_mathematics(id) {
            let types = [&a, &b].map(|it| it.shared());
            match self.operator_impl(id, ["PartialEq", "eq"], &types, &Ty::named("bool")) {
                Some(false) => {}
                outcome => return outcome.is_some(),
            }
        } else if !self.program.is_mathematics(id)
            && [&a, &b].iter().all(|it| self.unifier.kind(it).is_some())
        {
            // An order is no operation of the model, so it says nothing of what is compared.
            return self.unifier.unify(&a, &b);
        }
        // Two unknowns may be structs, whose types the other side of the equation will give.
        let is_early = self.level == Level::Likely && [&a, &b].iter().all(|it| self.unifier.is_open(it));
        let inner = |arg: Id| if let Node::Old(inner) = self.program.nodes[arg] { inner } else { arg };
        if is_early && args.iter().all(|&arg| self.program.cast_literal(inner(arg)).is_none()) {
            return !self.unifier.unify(&a, &b);
        }
        self.alike(id, [args[0], args[1]], None)
    }

    /// The arguments of an operation of the theory, and its result, are values of the model.
    fn elements(&mut self, id: Id, ty: &Ty, args: &[Id]) -> bool {
        for &arg in args {
            self.unifier.unify(&self.referent(self.program.uncoerced(arg)), ty);
        }
        self.is(id, ty)
    }

    fn turbofish(&mut self, id: Id, signature: &Signature, turbofish: &[Ty]) {
        let (library, callee) = (self.setting.library, self.targets[&id].function);
        let names = library.function(callee).header().map(|it| &it.generics[..]).unwrap_or_default();
        let own = signature.generics.iter().zip(names).filter(|(_, it)| !it.name.starts_with("FrexImpl"));
        for ((var, _), given) in own.rev().zip(turbofish.iter().rev()) {
            let given = self.stated(given);
            self.unifier.unify(var, &given);
        }
    }

    /// The types of a call, once its callee is chosen.
    fn passed(&mut self, id: Id, signature: &Signature, turbofish: &[Ty], args: &[Id]) -> bool {
        let (library, callee) = (self.setting.library, self.targets[&id].function);
        self.turbofish(id, signature, turbofish);
        for (&arg, ty) in args.iter().rev().zip(signature.parameters.iter().rev()) {
            match (ty.name(), ty.args()) {
                ("Items", [item]) => {
                    self.iterables.push((self.ty(self.program.uncoerced(arg)), item.clone()))
                }
                _ => _ = self.is(arg, ty) && self.unifier.coerce(&self.ty(self.program.uncoerced(arg)), ty),
            }
        }
        if library.function(callee).origin == Origin::Standard
            && matches!(&*library.function(callee).name, "sum" | "product")
        {
            let item = self.unifier.referent(&signature.generics[0]);
            self.unifier.unify(&signature.output, &item);
        }
        self.is(id, &signature.output)
    }

    fn takes(&mut self, signature: &Signature, args: &[Id]) -> bool {
        let mut pairs = args.iter().rev().zip(signature.parameters.iter().rev());
        pairs.all(|(&arg, ty)| {
            ty.name() == "Items" || self.unifier.coerce(&self.ty(self.program.uncoerced(arg)), ty)
        })
    }

    /// Looks for a marked or standard method as rustc does: on the receiver, then on references to it, then behind it.
    fn marked_method(&mut self, id: Id, name: &str, turbofish: &[Ty], args: &[Id]) -> Option<bool> {
        let mut candidates = self.setting.library.named(name);
        let (mut ty, referent) = (self.head(args[0]), self.referent(args[0]));
        let is_operator = operator_method(name, args.len()).is_some() && !self.is_other(&referent);
        candidates.retain(|&(_, function, header)| {
            let is_open = function.origin == Origin::Standard && self.unifier.is_open(&referent);
            let is_scaled =
                || args[1..].iter().any(|&arg| self.is_other(&self.referent(self.program.uncoerced(arg))));
            header.receiver.is_some()
                && header.parameters.len() == args.len()
                && !is_open
                && (!is_operator || is_scaled())
        });
        let mut steps = Vec::new();
        for _ in 0..2 {
            steps.extend([ty.clone(), ty.shared(), Ty::new("&mut", vec![ty.clone()])]);
            ty = if ty.is_reference() { self.unifier.head(&ty.args()[0]) } else { break };
        }
        if let ("[;]" | "Vec", [each, ..]) = (referent.name(), referent.args()) {
            steps.extend(["&", "&mut"].map(|it| Ty::new(it, vec![Ty::new("[]", vec![each.clone()])])));
        }
        for step in steps {
            let fits: Fit<'_, 'a> = &|this, signature, header| {
                // An impl for every type is meant for the type itself, and an unknown type is no reference.
                let is_direct =
                    header.of_trait.is_some() && header.implementor.as_ref().is_some_and(Ty::is_reference);
                this.unifier.unify(&signature.parameters[0], &step)
                    && (is_direct || !this.unifier.head(&signature.implementor).is_reference())
                    && (!this.unifier.head(&referent).is_reference())
                    && (header.of_trait.is_none() || this.takes(signature, &args[1..]))
            };
            let found = self.fitting(candidates.clone(), fits);
            if !found.is_empty() {
                return Some(
                    self.choose(id, &found, fits)
                        .is_some_and(|it| self.passed(id, &it, turbofish, &args[1..])),
                );
            }
        }
        None
    }

    pub fn method(&mut self, id: Id, name: &str, turbofish: &[Ty], args: &[Id]) -> bool {
        let (setting, mut ty) = (self.setting, self.referent(args[0]));
        let synonym = setting.abbreviation((Fixity::Method, name, args.len()), Context::Term);
        let is_declared = setting.op(Fixity::Method, name, args.len()).is_some()
            || matches!(synonym, Some((Algebraic::Op(_), _)));
        let (operator, usual) = (operator_method(name, args.len()), guess(Fixity::Method, name));
        let is_power = matches!(usual, Some(Abbreviation::Power));
        let is_notation =
            !setting.is_bits() && (is_declared || usual.is_some() || name.starts_with("wrapping_"));
        if self.unifier.is_open(&ty) && name != "clone" {
            if self.level == Level::Certain {
                return false;
            } else if is_notation {
                self.unifier.unify(&ty, &self.model.clone());
                ty = self.unifier.head(&ty);
            }
        }
        let is_own = is_declared && !self.is_other(&ty);
        if let Some(method) =
            Method::named(name).filter(|it| it.has_receiver && it.parameters.len() == args.len())
            && (setting.primitive(&ty).is_some() || self.unifier.kind(&ty) == Some(Kind::Integer))
        {
            return self.word_method(id, method, &ty, args);
        } else if !is_own && let Some(outcome) = self.marked_method(id, name, turbofish, args) {
            return outcome;
        }
        match (name, operator) {
            _ if is_declared => self.elements(id, &ty, args),
            (_, Some((symbol, assigns))) => self.arithmetic(id, symbol, args, Some(id).filter(|_| !assigns)),
            ("clone", _) => {
                let ty = self.head(args[0]);
                (!self.unifier.is_open(&ty) || self.level > Level::Certain)
                    && self.is(id, ty.args().first().filter(|_| ty.is_reference()).unwrap_or(&ty))
            }
            ("into", _) if args.len() == 1 => self.conversion(id, args[0]),
            _ if is_power && !setting.is_bits() => {
                let count = self.unifier.fresh(Kind::Integer);
                args[1..].iter().for_each(|&arg| _ = self.is(self.program.uncoerced(arg), &count));
                self.is(id, &ty)
            }
            _ if is_notation || (is_float(&ty) && FLOAT_METHODS.contains(&name)) => {
                self.elements(id, &ty, args)
            }
            _ => !self.unifier.is_open(&ty),
        }
    }

    fn conversion(&mut self, id: Id, value: Id) -> bool {
        let (from, to) = (self.ty(value), self.ty(id));
        let is_open = self.unifier.is_open(&to) || self.unifier.is_open(&from);
        let is_same = self.unifier.head(&from).name() == self.unifier.head(&to).name();
        if is_open && self.level == Level::Certain {
            return false;
        } else if is_same && !is_open && self.unifier.unify(&from, &to) {
            return true;
        }
        self.overloaded(id, "From", "from", std::slice::from_ref(&from), &to)
            || self.overloaded(id, "Into", "into", &[from], &to)
            || !is_open
    }

    fn word_method(&mut self, id: Id, method: Method, ty: &Ty, args: &[Id]) -> bool {
        let word = self.setting.primitive(ty);
        let name = |sign: char| Ty::named(&format!("{sign}{}", &ty.name()[1..]));
        let scalar = |scalar: Scalar| match (scalar, word) {
            (Scalar::Unsigned, Some(Type::Word(_))) => name('u'),
            (Scalar::Signed, Some(Type::Word(_))) => name('i'),
            (Scalar::Unsigned | Scalar::Signed, None) => Ty::Unknown,
            (Scalar::U32, _) => Ty::named("u32"),
            (Scalar::Bool, _) => Ty::named("bool"),
            _ => ty.clone(),
        };
        let shaped = |form: Form| match (form, word) {
            (Form::Scalar(it), _) => scalar(it),
            (Form::Pair(a, b), _) => Ty::new("()", vec![scalar(a), scalar(b)]),
            (Form::Option(it), _) => Ty::new("Option", vec![scalar(it)]),
            (Form::Bytes, Some(Type::Word(word))) => {
                Ty::new("[;]", vec![Ty::named("u8"), Ty::named(&(word.bits / 8).to_string())])
            }
            (Form::Bytes, _) => Ty::Unknown,
        };
        for (&arg, &form) in args.iter().zip(method.parameters) {
            self.unifier.unify(&self.referent(self.program.uncoerced(arg)), &shaped(form));
        }
        self.is(id, &shaped(method.result)) && word.is_some()
    }

    /// The marked functions or constants that a path may name.
    fn marked_path(&mut self, id: Id, path: &Path, kind: Item, args: &[Id]) -> Option<bool> {
        let owner = path.owner.as_ref().map(|it| self.stated(&it.0));
        let text = path.text.split("::<").next().unwrap_or_default();
        let library = self.setting.library;
        let mut candidates = if owner.is_none() && kind == Item::Function {
            library.reached(path)
        } else {
            library.named(&path.name)
        };
        // The prelude has `size_of`. Any other bare name may be the user's own, unless the body imports it.
        let is_imported = !text.contains("::") && (path.is_local || self.within.is_some());
        let may_be_standard = ["mem::", "array::", "iter::"].iter().any(|it| text.contains(it))
            || text == "size_of"
            || is_imported;
        candidates.retain(|&(_, function, header)| {
            let is_standard = function.origin == Origin::Standard;
            let is_reached = !is_standard || (header.implementor.is_none() && may_be_standard);
            function.kind == kind
                && header.parameters.len() == args.len()
                && header.implementor.is_some() == owner.is_some()
                && is_reached
        });
        let fits: Fit<'_, 'a> = &|this, signature, header| {
            let is_trait = |name: &str| header.of_trait.as_ref().is_some_and(|it| it.name() == name);
            let is_owned = owner.as_ref().is_none_or(|owner| {
                is_trait(owner.name()) || this.unifier.unify(owner, &signature.implementor)
            });
            is_owned
                && (header.of_trait.is_none()
                    || (this.takes(signature, args) && this.unifier.unify(&signature.output, &this.ty(id))))
        };
        let found = self.fitting(candidates, fits);
        let is_early =
            self.level == Level::Certain && owner.as_ref().is_some_and(|it| self.unifier.is_open(it));
        let settle = |this: &mut Self| {
            this.choose(id, &found, fits).is_some_and(|it| this.passed(id, &it, &path.generics, args))
        };
        (!found.is_empty()).then(|| !is_early && settle(self))
    }

    pub fn call(&mut self, id: Id, path: &Path, args: &[Id]) -> bool {
        let owner = path.owner.as_ref().map_or(Ty::Unknown, |it| self.stated(&it.0));
        let owner = self.unifier.head(&owner);
        if let ("from", &[arg], true) = (&*path.name, args, is_float(&owner)) {
            self.whole(self.program.uncoerced(arg));
        }
        if self.setting.op(Fixity::Function, &path.text, args.len()).is_some() {
            return self.elements(id, &self.model.clone(), args);
        } else if let Some(method) = Method::named(&path.name).filter(|it| it.parameters.len() == args.len())
            && self.setting.primitive(&owner).is_some()
        {
            return self.word_method(id, method, &owner, args);
        } else if let Some(outcome) = self.marked_path(id, path, Item::Function, args) {
            return outcome;
        }
        let is_own = path.name == "from" || guess(Fixity::Constant, &format!("{}()", path.name)).is_some();
        !is_own || owner.name() == "From" || self.is(id, &owner)
    }

    /// A marked function, `Some` or a marked tuple struct, where it is named and not called.
    fn function_value(&mut self, id: Id, path: &Path) -> Option<bool> {
        let data = self.setting.library.data(&path.name, self.within).filter(|it| !it.is_enum);
        let is_tuple = data.is_some_and(|it| it.variants[0].fields.first().is_some_and(|it| it.0 == "0"));
        if path.name == "Some" || (is_tuple && path.owner.is_none()) {
            let built = self.unifier.fresh(Kind::Any);
            let fields = self.constructed(&built, path).into_iter().map(|it| it.1);
            return Some(self.is(id, &Ty::new("fn", fields.chain([built]).collect())));
        }
        let owner = path.owner.as_ref().map(|it| self.stated(&it.0));
        let library = self.setting.library;
        let mut candidates = if owner.is_none() { library.reached(path) } else { library.named(&path.name) };
        candidates.retain(|&(_, function, header)| {
            function.kind == Item::Function
                && function.origin != Origin::Standard
                && header.implementor.is_some() == owner.is_some()
        });
        let fits: Fit<'_, 'a> = &|this, signature, header| {
            let is_trait = |name: &str| header.of_trait.as_ref().is_some_and(|it| it.name() == name);
            let ty = Ty::new("fn", signature.parameters.iter().chain([&signature.output]).cloned().collect());
            owner
                .as_ref()
                .is_none_or(|it| is_trait(it.name()) || this.unifier.unify(it, &signature.implementor))
                && this.unifier.unify(&this.ty(id), &ty)
        };
        let found = self.fitting(candidates, fits);
        // Only the types that it is given tell one impl of a trait from another.
        let is_early = self.level == Level::Certain
            && found.iter().any(|it| it.2.of_trait.is_some())
            && self.head(id).args().first().is_none_or(|it| self.unifier.is_open(it));
        let settle =
            |this: &mut Self| this.choose(id, &found, fits).map(|it| this.turbofish(id, &it, &path.generics));
        (!found.is_empty()).then(|| !is_early && settle(self).is_some())
    }

    pub fn constant(&mut self, id: Id, path: &Path) -> bool {
        let owner = path.owner.as_ref().map_or(Ty::Unknown, |it| self.stated(&it.0));
        let owner = self.unifier.head(&owner);
        if self.setting.op(Fixity::Constant, &path.text, 0).is_some() {
            return self.is(id, &self.model.clone());
        } else if let Some(ty) = self.constants.get(&path.text).cloned() {
            return self.is(id, &ty);
        } else if let Some(outcome) = self.marked_path(id, path, Item::Constant, &[]) {
            return outcome;
        } else if let Some(outcome) = self.function_value(id, path) {
            return outcome;
        }
        let data = self.setting.library.data(owner.name(), self.within);
        let is_own = matches!(&*path.name, "MIN" | "MAX")
            || guess(Fixity::Constant, &path.name).is_some()
            || data.is_some_and(|it| it.variants.iter().any(|it| it.name == path.name));
        match (&*path.name, owner.name()) {
            ("None", "" | "Option") => {
                let inside = self.unifier.fresh(Kind::Any);
                self.is(id, &Ty::new("Option", vec![inside]))
            }
            ("BITS", _) if self.setting.primitive(&owner).is_some() => self.is(id, &Ty::named("u32")),
            _ if is_own => self.is(id, &owner),
            _ => !self.unifier.is_open(&owner),
        }
    }
}
