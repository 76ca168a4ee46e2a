//! The checks that a call reaches the very function that was read, be it marked or standard.

use super::calls::BOUNDED;
use super::standard::{is_lookalike, standard_receiver};
use super::table::Entry;
use super::{Callee, Check, Generic, Header, Instance, Kind, Operation, Origin, Standard};
use crate::names::{OPERATORS, Over, Sort, is_primitive};
use crate::program::{Id, Node, Question, Receiver, Ty};

/// The generic parameters that no type of a call shows, with their arguments.
fn unshown<'a>(header: &'a Header, callee: &'a Callee) -> impl Iterator<Item = (&'a Generic, &'a Ty)> {
    header.generics.iter().zip(&callee.generics).filter(|it| !header.shows(&it.0.name))
}

impl Entry<'_> {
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
            Origin::Standard if header.implementor.is_none() => {
                self.standard_function(&function.name, callee)
            }
            _ if self.instance.callee.is_some() && self.is_mathematics => Ok(()),
            Origin::Standard => self.standard(&function.name, header),
            _ => self.linked(callee, header, &instance),
        };
        if let Err(reason) = outcome {
            return self.unknown(reason);
        }
        self.meaning.is_function =
            function.kind == Kind::Function && matches!(self.program.nodes[self.id], Node::Path(_));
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

    pub fn type_of(&self, id: Id) -> Question {
        Question::Type(self.program.vars[id])
    }

    pub fn same(&mut self, here: Question, callee: &Instance, there: Question) {
        self.always(self.id, [Check::Same(here, callee.number, there)]);
    }

    /// The callee is the method of a standard trait. Only one impl of that takes these types.
    fn implements(&mut self, callee: &Instance, path: &str) {
        self.always(self.id, [Check::Implements(callee.number, path.to_owned())]);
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
            let here = if is_behind { Question::Referent(here) } else { Question::Type(here) };
            let there = if is_borrowed { Question::Referent(there) } else { Question::Type(there) };
            self.same(here, callee, there);
            self.always(arg, (is_equality && is_behind).then_some(Check::Reference));
        }
    }

    /// In a generic helper, rustc passes over an impl that is for only some of its instances.
    fn finds(&self, header: &Header, owner: &Ty) -> bool {
        self.own_header().is_none_or(|caller| header.is_found_from(caller, owner))
    }

    /// Has rustc confirm that a call reaches the very function that was read, at the very types.
    fn linked(&mut self, callee: &Callee, header: &Header, instance: &Instance) -> Result<(), String> {
        let (function, id) = (self.setting.library.function(callee.function), self.id);
        let of_trait = header.of_trait.as_ref().map_or("", |it| it.name());
        let standard = |module: &str| format!("::core::{module}::{of_trait}::{}", function.name);
        let is_sibling = self.setting.function(self.instance).is_some_and(|it| it.item == function.item);
        let unbound = unshown(header, callee).find(|it| !header.erases(it.0));
        let output = Question::Type(instance.program().output);
        let owner = self.program.path(id).and(header.implementor.as_ref());
        let mut variants = owner
            .and_then(|it| self.setting.library.data(it.name(), None))
            .into_iter()
            .flat_map(|it| &it.variants);
        if variants.any(|it| it.name == function.name) {
            return Err("a variant has its name".to_owned());
        }
        match &self.program.nodes[id] {
            Node::Path(path) if function.kind == Kind::Constant => {
                let is_assumed = function.origin == Origin::Assumed;
                match &path.owner {
                    Some(_) if function.is_valued && self.instance.callee.is_none() => {
                        self.same(Question::Constant(id), instance, Question::Itself)
                    }
                    Some(_) if !is_assumed && (header.of_trait.is_some() || path.qualifier.is_some()) => {
                        return Err(
                            "a constant of a trait can be hidden by another, and rustc cannot be asked here \
                            whether it is; a stand-in can say so"
                                .to_owned(),
                        );
                    }
                    Some((owner, _))
                        if !is_assumed && (self.may_be_parameter(owner) || !self.finds(header, owner)) =>
                    {
                        return Err(BOUNDED.to_owned());
                    }
                    Some(_) => self.same(Question::Owner(id), instance, Question::Implementor),
                    None if is_assumed || (is_sibling && path.text == path.name && !path.is_local) => {}
                    None if self.instance.exports(Question::Constant(id)) && !path.is_local => {
                        self.same(Question::Constant(id), instance, Question::Itself)
                    }
                    None => return Err("rustc cannot be asked which constant this is".to_owned()),
                }
                self.same(self.type_of(id), instance, output);
                return Ok(());
            }
            // No two functions have one type. That of a private one cannot be asked for, but its siblings need not ask.
            Node::Path(path) => {
                let is_evident =
                    is_sibling && path.text == function.name && !path.is_local && header.generics.is_empty();
                (!is_evident || function.is_public)
                    .then(|| self.same(self.type_of(id), instance, Question::Itself));
                return self.explicit(header, callee, &path.generics);
            }
            Node::Call(path, args) => {
                // Within one module or impl, a name means what is there. That is needed where the function's type
                // cannot be asked for: it is private, or has a closure's in it.
                let is_plain = path.text == function.name
                    || (path
                        .owner
                        .as_ref()
                        .is_some_and(|it| !self.may_be_parameter(&it.0) && self.finds(header, &it.0))
                        && self.instance.exports(Question::Owner(id)));
                let can_ask = self.instance.exports(Question::Callee(id));
                let is_evident = is_sibling
                    && is_plain
                    && !path.is_local
                    && !(function.is_public && can_ask)
                    && header.of_trait.is_none()
                    && unshown(header, callee).next().is_none();
                match (is_evident, &path.owner) {
                    (true, None) => {}
                    (true, Some(_)) => self.same(Question::Owner(id), instance, Question::Implementor),
                    _ if can_ask => self.same(Question::Callee(id), instance, Question::Itself),
                    _ => {
                        return Err(
                            "a helper's closure is followed only into a function under the same mark"
                                .to_owned(),
                        );
                    }
                }
                // Then the types of the call say which instance it is.
                let is_typed = is_evident && !header.generics.is_empty();
                is_typed.then(|| self.same(self.type_of(id), instance, output));
                for (&arg, &(parameter, _)) in args.iter().zip(&instance.program().parameters) {
                    self.passed(arg, instance, parameter, is_typed)?;
                    if is_typed && instance.ty(parameter).referent().name() == "fn" {
                        let is_closure = matches!(self.program.nodes[arg], Node::Closure(_));
                        let given = if is_closure { Question::Pointer(arg) } else { self.type_of(arg) };
                        self.same(given, instance, Question::Type(instance.program().vars[parameter]));
                    }
                }
                return self.explicit(header, callee, &path.generics);
            }
            Node::Method(name, turbofish, _) if name != "into" || function.name != "from" => {
                if let Some((Generic { name, constant, .. }, _)) = unbound
                    && (constant.is_none() || turbofish.is_empty())
                {
                    return Err(format!("rustc cannot be asked what its parameter `{name}` is here"));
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
                    self.always(*base, [Check::Marked(Vec::new(), name, None)]);
                    self.always(id, [Check::DirectTarget(instance.number)]);
                }
                if !matches!(node, Node::Operator(..)) {
                    return Ok(());
                }
            }
        }
        self.same(self.type_of(id), instance, output);
        Ok(())
    }

    /// A const argument that no type shows must be a literal, or a parameter of the function that is proved.
    fn explicit(&self, header: &Header, callee: &Callee, turbofish: &[Ty]) -> Result<(), String> {
        let is_literal = |ty: &Ty| ty.number().is_some() || matches!(ty.name(), "true" | "false");
        let is_call = matches!(self.program.nodes[self.id], Node::Call(..));
        let mut constants = unshown(header, callee).filter(|it| it.0.constant.is_some());
        let is_parameter =
            |it: &Ty| self.instance.generics.contains_key(it.name()) && !self.program.has_items;
        let is_stated = turbofish.iter().all(|it| is_literal(it) || is_parameter(it));
        match constants.find(|it| !(is_call || (is_stated && is_literal(it.1)))) {
            Some((it, _)) => Err(format!("frex cannot tell what its parameter `{}` is here", it.name)),
            None => Ok(()),
        }
    }

    fn coerced(&mut self, arg: usize) {
        self.always(arg, (arg != self.program.uncoerced(arg)).then_some(Check::Coercion));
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
            self.same(self.type_of(arg), callee, Question::Type(callee.program().vars[parameter]));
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
        let (here, there) = (self.program.vars[args[0]], callee.program().vars[parameters[0]]);
        let is_slice = taken.referent().name() == "[]";
        let is_unsized = is_slice && matches!(given.referent().name(), "[;]" | "Vec");
        if !is_unsized {
            self.same(question(here), callee, question(there));
        } else if origin == Origin::Assumed && self.instance.callee.is_none() {
            self.always(args[0], [Check::Sliced(callee.number, Question::Referent(there))]);
        } else {
            return Err("it is a method of slices: call it on one, as in `a[..].method()`".to_owned());
        }
        for (&arg, &parameter) in args.iter().zip(&parameters).skip(1) {
            self.passed(arg, callee, parameter, true)?;
        }
        let (name, of_trait) =
            (header.signature.ident.to_string(), header.of_trait.as_ref().map_or("", |it| it.name()));
        let is_operator =
            OPERATORS.iter().any(|it| of_trait.strip_suffix("Assign").unwrap_or(of_trait) == it.2);
        let is_open = self.own_header().is_some_and(|it| !it.generics.is_empty())
            && !given.referent().args().is_empty();
        let unhidden = match receiver {
            Receiver::ByUnique if is_unsized => Some(Receiver::ByUnsizingMut),
            _ if is_unsized => Some(Receiver::ByUnsizing),
            Receiver::ByUnique if is_slice && !given.is_reference() => Some(Receiver::OnSlice),
            _ if is_exact || (is_slice && !given.is_reference()) => None,
            _ => Some(receiver),
        };
        let unhidden = unhidden.map(Check::Unhidden);
        let can_ask = is_exact || is_unsized || self.instance.exports(Question::Unhidden(id, receiver));
        match (origin, of_trait) {
            // A stand-in speaks for whatever has its name and its signature.
            (Origin::Assumed, _) => {
                self.always(id, unhidden.filter(|_| can_ask));
                (receiver != Receiver::ByUnique).then(|| self.is_pure());
            }
            (_, "") if is_exact && is_in_reach && !self.may_be_bounded(args[0]) && !is_open => {}
            (_, "") => self.always(id, [Check::Lookup(receiver)]),
            _ if (is_operator || of_trait == "Clone") && can_ask && Receiver::of_trait(&name).is_some() => {
                let module = if is_operator { "ops" } else { "clone" };
                self.implements(callee, &format!("::core::{module}::{of_trait}::{name}"));
                self.always(id, unhidden.into_iter().chain([Check::InScope]));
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
                self.always(id, unhidden.into_iter().chain([resolves]));
            }
            _ => {
                return Err(format!(
                    "rustc cannot be asked here whether this is `{of_trait}::{name}`; a stand-in can say so"
                ));
            }
        }
        Ok(())
    }

    /// A call of one of the standard library's functions. If no argument shows its type, the path must.
    fn standard_function(&mut self, name: &str, callee: &Callee) -> Result<(), String> {
        let path = match (name, callee.generics.first().map_or("", Ty::name)) {
            ("from_fn", _) => "::core::array::from_fn".to_owned(),
            ("zip", _) => "::core::iter::zip".to_owned(),
            ("swap" | "replace", _) => format!("::core::mem::{name}"),
            (_, ty) if Sort::of(ty) == Sort::Integer => {
                format!("::core::mem::{name}::<::core::primitive::{ty}>")
            }
            ("take", _) => {
                return Err("frex knows the defaults of integers alone: use `mem::replace`".to_owned());
            }
            _ => return Err("frex knows the sizes of integers alone".to_owned()),
        };
        // Nothing in a stand-in is Rust, so rustc is not asked.
        if self.instance.callee.is_some() && self.is_mathematics {
            return Ok(());
        }
        self.program.arguments(self.id).into_iter().for_each(|arg| self.coerced(arg));
        let mut questions = [Question::Callee(self.id), Question::Generator(self.id)].into_iter();
        let question = questions.find(|&it| self.instance.exports(it));
        self.always(self.id, [Check::Function(question.ok_or("write it as `array::from_fn`")?, path)]);
        Ok(())
    }

    /// A call of one of its methods.
    fn standard(&mut self, name: &str, header: &Header) -> Result<(), String> {
        let (id, args) = (self.id, self.program.arguments(self.id));
        // A message is never read.
        let given = args.iter().zip(&header.parameters).skip(1).filter(|it| it.1.referent().name() != "str");
        given.for_each(|(&arg, _)| self.coerced(arg));
        if name == "copy_from_slice" && !matches!(self.ty(self.args[1]).name(), "[;]" | "[]") {
            return Err("frex copies only from an array or a slice whose type it can see".to_owned());
        }
        // Beside a closure no coercion shows, as of the first value of a `fold`, so there must be none.
        let has_closure = header.generics.iter().any(|it| it.closure.is_some());
        if has_closure && header.parameters.get(1) == Some(&header.output) && !self.is_mathematics {
            self.same(self.type_of(args[1]), self.instance, self.type_of(id));
        }
        let (owner, given) = (header.implementor.as_ref().map_or("", Ty::name), self.instance.ty(args[0]));
        if given.is_reference() && given.args()[0].is_reference() {
            return Err("its receiver is behind two references".to_owned());
        }
        let check = match owner {
            "[]" | "[;]" => Check::Elements,
            "bool" => Check::Typed(Ty::named(owner)),
            "Option" => Check::Standard(Vec::new(), Standard::Option),
            "Result" => Check::Standard(Vec::new(), Standard::Result),
            _ => Check::Standard(Vec::new(), Standard::Iter),
        };
        self.always(args[0], [check]);
        match header.receiver.filter(|_| owner == "Iter" && is_lookalike(name)).or(standard_receiver(name)) {
            _ if (owner == "Iter" || name == "into_iter") && self.may_be_foreign(args[0]) => {
                return Err(BOUNDED.to_owned());
            }
            // `Iterator` is always in scope, and applies at the first step.
            Some(Receiver::ByValue) if owner == "Iter" && !given.is_reference() => {
                self.always(args[0], [Check::Iterator])
            }
            Some(Receiver::ByValue) if owner == "Iter" || (name == "into_iter" && given.is_reference()) => {
                return Err("its receiver is a reference".to_owned());
            }
            Some(Receiver::ByValue) if name == "into_iter" => {
                self.always(id, [Check::Standard(Vec::new(), Standard::ArrayIter)])
            }
            receiver => self.always(id, receiver.map(Check::Lookup)),
        }
        if matches!(name, "sum" | "product" | "contains" | "cloned") {
            // These run the code of the items' type, so it must be one whose operators are known.
            let item = self.ty(args[0]).args().first().map_or(Ty::Unknown, |it| it.referent().clone());
            let is_own = is_primitive(item.name());
            if !is_own
                && name != "cloned"
                && !(matches!(self.setting.over, Over::Assumed) && self.setting.may_be_element(&item))
            {
                return Err("it runs code of its items' type: write it out, with `for` or `fold`".to_owned());
            }
            let ty = is_own.then_some(item);
            let result = ty.clone().map_or(Check::Operand, Check::Typed);
            self.always(id, matches!(name, "sum" | "product").then_some(result));
            self.always(args[0], (name != "cloned").then_some(Check::Items(ty)));
        }
        Ok(())
    }

    /// Has rustc confirm that `x.into()` is the standard method, which an inherent one or a bound's would hide.
    pub fn converts(&mut self) -> Result<(), String> {
        let name = self.ty(self.args[0]).name();
        let is_built_in = is_primitive(name) || matches!(name, "()" | "[;]" | Ty::INTEGER);
        let is_parameter =
            self.written(self.args[0]).any(|ty| self.instance.generics.contains_key(ty.name()));
        if self.may_be_foreign(self.args[0]) {
            return Err(BOUNDED.to_owned());
        } else if is_parameter && self.is_generic() {
            return Ok(());
        } else if !is_built_in && self.instance.callee.is_none() {
            self.always(self.id, [Check::Into]);
        } else if !is_built_in && !self.is_mathematics {
            return Err(
                "in a helper, rustc cannot be asked which `into` this is, though it can of `from`".to_owned()
            );
        }
        Ok(())
    }
}
