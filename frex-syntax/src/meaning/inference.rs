//! Guesses the type of each node, as rustc would infer it if all that frex cannot see were ordinary.

use super::unifier::{Kind, Unifier};
use super::{Callee, Kind as Item, Setting, is_float};
use crate::names::{COMPARISONS, is_primitive};
use crate::program::{Binding, Id, Node, Pattern, Program, Shape, Step, Ty};
use frex_runtime::algebra::Value;
use std::collections::{BTreeMap, BTreeSet};

/// How bold a guess may be. Each level is tried only when those before it have nothing more to say.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    Certain,
    /// What is unknown is like what it is combined with, or else a value of the model.
    Likely,
    /// A literal with nothing else to go by has its default type.
    Default,
}

pub(super) struct Inference<'a> {
    pub setting: &'a Setting<'a>,
    pub program: &'a Program,
    pub unifier: Unifier,
    pub generics: BTreeMap<String, Ty>,
    /// The types of const parameters.
    pub constants: BTreeMap<String, Ty>,
    /// The marked item that the function is in.
    pub within: Option<usize>,
    pub model: Ty,
    pub level: Level,
    /// The callees so far, with variables among their generics.
    pub targets: BTreeMap<Id, Callee>,
    /// Types that give items of other types.
    pub iterables: Vec<(Ty, Ty)>,
    /// The default binding mode of each pattern whose parent has been read.
    modes: BTreeMap<Id, Binding>,
    arguments: BTreeSet<Id>,
}

/// The type of each variable, and the callees. `Self`, if `generics` lacks it, is guessed and put there.
pub(super) fn infer(
    setting: &Setting<'_>,
    program: &Program,
    generics: &mut BTreeMap<String, Ty>,
    constants: &BTreeMap<String, Ty>,
    within: Option<usize>,
) -> (Vec<Ty>, BTreeMap<Id, Callee>) {
    let mut unifier = Unifier::default();
    program.is_loose.iter().for_each(|_| _ = unifier.fresh(Kind::Any));
    let mut this =
        Inference { unifier, constants: constants.clone(), within, ..Inference::new(setting, program) };
    for (name, ty) in generics.iter() {
        let ty = this.opened(ty);
        this.generics.insert(name.clone(), ty);
    }
    let own = this.unifier.fresh(Kind::Any);
    let is_model = within.is_none() && setting.model.to_string().contains("Self");
    let guess = if is_model { Ty::named("Self") } else { own };
    let own = this.generics.entry("Self".to_owned()).or_insert(guess).clone();
    this.start();
    this.run(&own);
    let default = |kind| this.default(kind);
    let solved = |ty: &Ty| this.unifier.solved(ty, &default);
    generics.insert("Self".to_owned(), solved(&own));
    let callee =
        |it: &Callee| Callee { function: it.function, generics: it.generics.iter().map(solved).collect() };
    let types = (0..program.is_loose.len()).map(|var| solved(&Ty::Var(var))).collect();
    (types, this.targets.iter().map(|(&id, it)| (id, callee(it))).collect())
}

/// A written type, with its parameters filled in and its aliases followed.
pub(super) fn resolved(setting: &Setting<'_>, ty: &Ty, generics: &BTreeMap<String, Ty>) -> Ty {
    let program = Program::default();
    let mut this = Inference::new(setting, &program);
    let ty = this.instantiate(ty, generics);
    this.unifier.solved(&ty, &|_| Ty::Unknown)
}

impl<'a> Inference<'a> {
    fn new(setting: &'a Setting<'a>, program: &'a Program) -> Self {
        let (unifier, generics, constants, targets, iterables, modes, arguments) = Default::default();
        Inference {
            setting,
            program,
            unifier,
            generics,
            constants,
            within: None,
            model: setting.model.clone(),
            level: Level::Certain,
            targets,
            iterables,
            modes,
            arguments,
        }
    }

    fn start(&mut self) {
        let program = self.program;
        for (var, ty) in &program.written {
            let ty = self.stated(ty);
            self.unifier.unify(&Ty::Var(*var), &ty);
        }
        let mut inner = BTreeSet::new();
        for (id, node) in program.nodes.iter().enumerate() {
            match node {
                Node::Method(_, _, args) | Node::Call(_, args) | Node::Apply(args) => {
                    self.arguments.extend(args)
                }
                Node::Pattern(pattern) => inner.extend(pattern.children()),
                _ => {}
            }
            self.modes.extend(matches!(node, Node::Pattern(_)).then_some((id, Binding::Value)));
        }
        self.modes.retain(|id, _| !inner.contains(id));
    }

    fn run(&mut self, own: &Ty) {
        let mut open: Vec<Id> = (0..self.program.nodes.len()).collect();
        let mut has_guessed_self = false;
        loop {
            let before = (open.len(), self.unifier.mark());
            open.retain(|&id| !self.rule(id));
            for (whole, item) in std::mem::take(&mut self.iterables) {
                match self.item(&whole) {
                    Some(found) => _ = self.unifier.unify(&found, &item),
                    None => self.iterables.push((whole, item)),
                }
            }
            self.level = match self.level {
                _ if before != (open.len(), self.unifier.mark()) => Level::Certain,
                Level::Certain if !std::mem::replace(&mut has_guessed_self, true) => {
                    self.guess_self(own);
                    Level::Certain
                }
                Level::Certain => Level::Likely,
                Level::Likely => Level::Default,
                Level::Default => return,
            };
        }
    }

    /// An attribute on a method does not see its `impl`. One marked struct may have all the fields that it reads.
    fn guess_self(&mut self, own: &Ty) {
        let is_own = |this: &Self, id: Id| this.referent(id) == this.unifier.head(own);
        let mut fields = BTreeSet::new();
        for (id, node) in self.program.nodes.iter().enumerate() {
            match node {
                Node::Field(base, step) if is_own(self, *base) => fields.extend([step]),
                Node::Record(_, parts, _) if is_own(self, id) => fields.extend(parts.iter().map(|it| &it.0)),
                _ => {}
            }
        }
        let has = |data: &super::library::Data, step: &Step| {
            data.variants.iter().any(|it| it.fields.iter().any(|it| format!(".{}", it.0) == step.to_string()))
        };
        let types = self.setting.library.types.iter().map(|(name, all)| (name, &all[0]));
        let mut fitting: Vec<_> =
            types.filter(|(_, data)| fields.iter().all(|step| has(data, step))).collect();
        fitting.sort_by_key(|(_, data)| data.variants.iter().map(|it| it.fields.len()).sum::<usize>());
        let size = |data: &super::library::Data| data.variants.first().map(|it| it.fields.len());
        if let [(name, data), rest @ ..] = &fitting[..]
            && self.unifier.is_open(own)
            && rest.first().is_none_or(|next| !fields.is_empty() && size(next.1) != size(data))
            && (!fields.is_empty() || data.is_enum)
        {
            let ty = Ty::new(name, data.generics.iter().map(|_| self.unifier.fresh(Kind::Any)).collect());
            self.unifier.unify(own, &ty);
        }
    }

    fn default(&self, kind: Kind) -> Ty {
        match kind {
            Kind::Any => Ty::Unknown,
            Kind::Integer => Ty::named(if self.setting.is_bits() { "i32" } else { Ty::INTEGER }),
            Kind::Float if is_float(&self.model) => self.model.clone(),
            Kind::Float => Ty::named("f64"),
        }
    }

    pub fn ty(&self, id: Id) -> Ty {
        Ty::Var(self.program.vars[id])
    }

    /// What is known so far of a node's type, and of the one behind its references.
    pub fn head(&self, id: Id) -> Ty {
        self.unifier.head(&self.ty(id))
    }

    pub fn referent(&self, id: Id) -> Ty {
        self.unifier.referent(&self.ty(id))
    }

    /// Gives a node a type. It is always true, for the convenience of a rule that is done.
    pub fn is(&mut self, id: Id, ty: &Ty) -> bool {
        self.unifier.unify(&self.ty(id), ty);
        true
    }

    /// A type that came from another function, with variables for what was not known there.
    fn opened(&mut self, ty: &Ty) -> Ty {
        match ty {
            Ty::Named(name, args) => Ty::Named(name.clone(), args.iter().map(|it| self.opened(it)).collect()),
            _ => self.unifier.fresh(Kind::Any),
        }
    }

    /// A type as this function writes it.
    pub fn stated(&mut self, ty: &Ty) -> Ty {
        let generics = std::mem::take(&mut self.generics);
        let ty = self.instantiate(ty, &generics);
        self.generics = generics;
        ty
    }

    /// A written type with its parameters filled in, its aliases followed and its lengths computed.
    pub fn instantiate(&mut self, ty: &Ty, generics: &BTreeMap<String, Ty>) -> Ty {
        self.expand(ty, generics, 8)
    }

    fn expand(&mut self, ty: &Ty, generics: &BTreeMap<String, Ty>, aliases: usize) -> Ty {
        let (name, library) = (ty.name(), self.setting.library);
        if let Some(given) = generics.get(name) {
            return given.clone();
        } else if name.is_empty() || name == "::Output" {
            return self.unifier.fresh(Kind::Any);
        }
        let args: Vec<Ty> = ty.args().iter().map(|arg| self.expand(arg, generics, aliases)).collect();
        if let (Some((parameters, meant)), 1..) = (library.aliases.get(name), aliases) {
            return self.expand(meant, &parameters.iter().cloned().zip(args).collect(), aliases - 1);
        }
        let constants = library.named(name.trim_start_matches("::"));
        if let Some(&(number, _, _)) = constants.iter().find(|it| it.1.kind == Item::Constant && aliases > 0)
            && let Some(value) = library.value(number)
        {
            return self.expand(&value, &BTreeMap::new(), aliases - 1);
        }
        let numbers: Option<Vec<_>> = args.iter().map(|arg| self.unifier.head(arg).number()).collect();
        match (name, numbers.as_deref()) {
            ("+", Some([a, b])) => Ty::named(&(a + b).to_string()),
            ("-", Some([a, b])) => Ty::named(&(a - b).to_string()),
            ("*", Some([a, b])) => Ty::named(&(a * b).to_string()),
            ("/", Some([a, b])) if b.bits() > 0 => Ty::named(&(a / b).to_string()),
            _ => Ty::new(name, args),
        }
    }

    /// What a `for` over a type binds.
    fn item(&mut self, whole: &Ty) -> Option<Ty> {
        let (outer, inner) = (self.unifier.head(whole), self.unifier.referent(whole));
        let each = inner.args().first()?.clone();
        match inner.name() {
            "[;]" | "[]" | "Vec" if outer.is_reference() => Some(Ty::new(outer.name(), vec![each])),
            "Iter" | "[;]" => Some(each),
            _ => None,
        }
    }

    /// Applies what is known of a node, and says whether there is no more to learn from it.
    fn rule(&mut self, id: Id) -> bool {
        let program = self.program;
        match &program.nodes[id] {
            Node::Literal(literal) => {
                let is_free = program.is_mathematics(id) && !self.setting.is_bits();
                let ty = match literal.value {
                    Value::Integer(_) | Value::Decimal(..) | Value::Bool(_)
                        if is_free && self.level < Level::Default =>
                    {
                        return !self.unifier.is_open(&self.ty(id));
                    }
                    _ if literal.is_float => self.unifier.fresh(Kind::Float),
                    Value::Integer(_) => self.unifier.fresh(Kind::Integer),
                    _ => return true,
                };
                self.is(id, &ty)
            }
            &Node::Item(item) => match &program.nodes[item] {
                Node::Closure(closure) if closure.is_constant => self.is(id, &self.ty(closure.body)),
                _ => self.is(id, &self.ty(item)),
            },
            Node::Closure(closure) => {
                let types = closure.parameters.iter().chain([&closure.body]).map(|&it| self.ty(it));
                self.is(id, &Ty::new("fn", types.collect()))
            }
            &Node::Borrow(target) => self.is(id, &self.ty(target).shared()),
            &Node::BorrowMut(target) => self.is(id, &Ty::new("&mut", vec![self.ty(target)])),
            &Node::Coerce(from) if self.arguments.contains(&id) && self.unifier.is_open(&self.ty(id)) => {
                self.level == Level::Default && self.is(id, &self.ty(from))
            }
            &Node::Coerce(from) => {
                (!program.diverges[from]).then(|| self.unifier.coerce(&self.ty(from), &self.ty(id)));
                true
            }
            &Node::Cast(operand, _) => {
                self.whole(operand);
                program.cast_literal(operand).is_none_or(|it| self.is(it, &self.ty(id)))
            }
            &Node::Exact(operand) if matches!(program.nodes[operand], Node::Literal(_)) => {
                self.is(operand, &self.ty(id))
            }
            Node::Repeat(item, length) => {
                let length = self.stated(length);
                self.is(id, &Ty::new("[;]", vec![self.ty(*item), length]))
            }
            &Node::Range([Some(start), Some(end)], _) => {
                self.is(end, &self.ty(start)) && self.is(id, &Ty::new("Iter", vec![self.ty(start)]))
            }
            &Node::Range([start, end], _) => {
                self.is(id, &Ty::new("..", start.or(end).map(|it| self.ty(it)).into_iter().collect()))
            }
            &Node::For(pattern, items, _) => {
                self.iterables.push((self.ty(items), self.ty(pattern)));
                true
            }
            &Node::Try(value, _) => {
                let first = self.head(value).args().first().cloned();
                first.is_some_and(|first| self.is(id, &first))
            }
            Node::Record(shape, parts, _) => self.record(id, &self.ty(id), shape, parts),
            Node::Pattern(pattern) => {
                self.modes.get(&id).copied().is_some_and(|mode| self.pattern(id, pattern, mode))
            }
            Node::Field(base, step) => self.field(id, *base, step),
            &Node::Index(base, position) => self.index(id, base, position),
            &Node::Deref(operand) => self.dereference(id, operand),
            Node::Operator("&&" | "||", _) if !program.is_mathematics(id) => self.is(id, &Ty::named("bool")),
            Node::Operator(symbol, args) if COMPARISONS.contains(symbol) => self.comparison(id, symbol, args),
            Node::Operator(symbol, args) => self.arithmetic(id, symbol, args, Some(id)),
            &Node::Update(symbol, target, operand) => self.arithmetic(id, symbol, &[target, operand], None),
            Node::Path(path) => self.constant(id, path),
            Node::Method(name, generics, args) => self.method(id, name, generics, args),
            Node::Call(path, args) => self.call(id, path, args),
            Node::Apply(args) => {
                let function = self.referent(args[0]);
                let wanted = args[1..].iter().chain([&id]).zip(function.args());
                function.name() == "fn" && wanted.map(|(&it, ty)| self.is(it, ty)).count() > 0
            }
            _ => true,
        }
    }

    /// In a specification, a whole number may be a value of the model, but not the `1` of `(n + 1) as f64`.
    pub fn whole(&mut self, operand: Id) {
        let (mut rest, mut numbers, mut is_constant) = (vec![operand], Vec::new(), true);
        while let Some(id) = rest.pop() {
            match &self.program.nodes[id] {
                Node::Operator(_, args) => rest.extend(args),
                Node::Literal(it) if id != operand && it.integer().is_some() => numbers.push(id),
                _ => is_constant = false,
            }
        }
        for id in
            numbers.into_iter().filter(|_| is_constant || self.setting.field().is_some()).collect::<Vec<_>>()
        {
            let ty = self.unifier.fresh(Kind::Integer);
            self.is(id, &ty);
        }
    }

    /// The type that a constructor builds, and the types of its fields.
    pub fn constructed(&mut self, ty: &Ty, path: &crate::program::Path) -> Vec<(String, Ty)> {
        let (a, b) = (self.unifier.fresh(Kind::Any), self.unifier.fresh(Kind::Any));
        let built_in = match (path.name.as_str(), path.owner.as_ref().map_or("", |it| it.0.name())) {
            ("Some", "" | "Option") => Some(Ty::new("Option", vec![a.clone()])),
            ("Ok", "" | "Result") => Some(Ty::new("Result", vec![a.clone(), b])),
            ("Err", "" | "Result") => Some(Ty::new("Result", vec![b, a.clone()])),
            ("Wrapping", "") => Some(Ty::new("Wrapping", vec![a.clone()])),
            _ => None,
        };
        if let Some(built) = built_in {
            self.unifier.unify(ty, &built);
            return vec![("0".to_owned(), a)];
        }
        let named = match &path.owner {
            Some((owner, _)) if path.name != "Output" => self.stated(owner),
            Some(_) => return Vec::new(),
            None => self.stated(&Ty::new(&path.name, path.generics.clone())),
        };
        let Some(data) = self.setting.library.data(self.unifier.head(&named).name(), self.within) else {
            self.unifier.unify(ty, &if path.owner.is_none() { named } else { Ty::Unknown });
            return Vec::new();
        };
        let args: Vec<Ty> = data.generics.iter().map(|_| self.unifier.fresh(Kind::Any)).collect();
        let built = Ty::new(self.unifier.head(&named).name(), args.clone());
        self.unifier.unify(&built, &named);
        self.unifier.unify(ty, &built);
        let generics = data.generics.iter().cloned().zip(args).collect();
        let variant = data.variants.iter().find(|it| it.name.is_empty() || it.name == path.name);
        let fields = variant.into_iter().flat_map(|it| &it.fields);
        fields.map(|it| (it.0.clone(), self.instantiate(&it.1, &generics))).collect()
    }

    pub fn record(&mut self, id: Id, ty: &Ty, shape: &Shape, parts: &[(Step, Id)]) -> bool {
        let types: Vec<Ty> = parts.iter().map(|part| self.ty(part.1)).collect();
        match shape {
            Shape::Tuple
                if matches!(self.program.nodes[id], Node::Pattern(_)) && !self.unifier.is_open(ty) =>
            {
                self.unifier.head(ty).args().iter().zip(parts).for_each(|(ty, part)| _ = self.is(part.1, ty));
            }
            Shape::Tuple => _ = self.unifier.unify(ty, &Ty::new("()", types)),
            Shape::Array => {
                let each = types.first().cloned().unwrap_or(Ty::Unknown);
                self.unifier.unify(ty, &Ty::new("[;]", vec![each, Ty::named(&parts.len().to_string())]));
            }
            Shape::Named(path) => {
                let fields = self.constructed(ty, path);
                for (step, part) in parts {
                    let found = fields.iter().find(|it| matches!(step, Step::Field(name) if **name == it.0));
                    self.is(*part, found.map_or(&Ty::Unknown, |it| &it.1));
                }
                return !self.unifier.is_open(ty);
            }
        }
        true
    }

    fn pattern(&mut self, id: Id, pattern: &Pattern, mode: Binding) -> bool {
        let (outer, ty) = (self.head(id), self.referent(id));
        let mut inner = match (outer.name(), mode) {
            ("&", _) | (_, Binding::Shared) => Binding::Shared,
            ("&mut", _) => Binding::Unique,
            _ => mode,
        };
        let is_early = self.unifier.is_open(&ty) && self.level == Level::Certain;
        match pattern {
            Pattern::Any => {}
            &Pattern::Bind(variable, binding, _) => {
                let is_reset =
                    matches!(self.program.nodes[variable], Node::Variable { is_mutable: true, .. });
                let ty = match if binding == Binding::Value && !is_reset { mode } else { binding } {
                    Binding::Value => outer,
                    Binding::Shared => outer.shared(),
                    Binding::Unique => Ty::new("&mut", vec![outer]),
                };
                (inner, _) = (mode, self.is(variable, &ty));
            }
            Pattern::Or(_) => inner = mode,
            Pattern::Compare(tests) => tests.iter().for_each(|test| _ = self.is(test.1, &ty)),
            _ if is_early => return false,
            &Pattern::Reference(target) => {
                (inner, _) = (Binding::Value, self.is(target, outer.args().first().unwrap_or(&outer)))
            }
            Pattern::Parts(shape, parts) => _ = self.record(id, &ty, shape, parts),
            Pattern::Elements(parts, _) => {
                parts.iter().for_each(|&part| _ = self.is(part, ty.args().first().unwrap_or(&Ty::Unknown)));
            }
        }
        self.modes.extend(pattern.children().into_iter().map(|child| (child, inner)));
        true
    }

    /// The type of a field of a tuple or of a marked struct.
    fn field_of(&mut self, ty: &Ty, step: &Step) -> Option<Ty> {
        let Step::Field(name) = step else { return None };
        if matches!(ty.name(), "()" | "Wrapping") {
            return ty.args().get(name.parse::<usize>().ok()?).cloned();
        }
        let data = self.setting.library.data(ty.name(), self.within).filter(|it| !it.is_enum)?;
        let field = data.variants[0].fields.iter().find(|it| it.0 == **name)?;
        let mut generics: BTreeMap<_, _> = data.generics.iter().map(|it| (it.clone(), Ty::Unknown)).collect();
        generics.extend(data.generics.iter().cloned().zip(ty.args().iter().cloned()));
        Some(self.instantiate(&field.1, &generics))
    }

    fn field(&mut self, id: Id, base: Id, step: &Step) -> bool {
        let ty = self.referent(base);
        if let Some(found) = self.field_of(&ty, step) {
            return self.is(id, &found);
        }
        let target = self.unifier.fresh(Kind::Any);
        if !ty.name().is_empty() && self.overloaded(id, "Deref", "deref", &[ty.shared()], &target.shared()) {
            let found = self.field_of(&self.unifier.referent(&target), step);
            self.is(id, &found.unwrap_or(Ty::Unknown));
        }
        !ty.name().is_empty()
    }

    fn dereference(&mut self, id: Id, operand: Id) -> bool {
        let ty = self.head(operand);
        if ty.is_reference() {
            return self.is(id, &ty.args()[0]);
        } else if self.unifier.is_open(&ty) {
            return self.level > Level::Certain && self.is(operand, &self.ty(id).shared());
        }
        let target = self.ty(id).shared();
        self.overloaded(id, "Deref", "deref", &[ty.shared()], &target) || self.is(id, &ty)
    }

    fn index(&mut self, id: Id, base: Id, position: Id) -> bool {
        let (ty, found) = (self.referent(base), self.ty(id).shared());
        let is_number =
            self.unifier.kind(&self.ty(position)).is_some() || self.head(position).name() == "usize";
        let index = self.head(position);
        let is_range = matches!(index.name(), "Iter" | "..");
        let usual =
            if is_range { Ty::new(index.name(), vec![Ty::named("usize")]) } else { Ty::named("usize") };
        match ty.name() {
            "[;]" | "[]" | "Vec" if is_number => {
                ty.args().iter().take(1).for_each(|each| _ = self.is(id, each))
            }
            "[;]" | "[]" | "Vec" if is_range => {
                self.is(id, &Ty::new("[]", vec![ty.args().first().cloned().unwrap_or(Ty::Unknown)]));
            }
            "" if self.level == Level::Certain => return false,
            "" => return !self.is(position, &usual),
            _ if self.overloaded(id, "Index", "index", &[ty.shared(), self.ty(position)], &found) => {
                return true;
            }
            // It may be an alias of an array.
            _ => {}
        }
        self.is(position, &usual)
    }

    /// Whether a type is a number or a truth value, or that of a literal.
    pub fn is_built_in(&self, ty: &Ty) -> bool {
        is_primitive(ty.name())
            || ty.name() == Ty::EXACT
            || self.unifier.kind(ty).is_some_and(|kind| kind != Kind::Any)
    }
}
