//! What each node does. An operation is made together with the checks that it rests on.

use super::{Algebraic, Check, Instance, Setting};
use crate::names::Context;
use crate::program::{Id, Node, Pattern, Program, Ty};
use frex_runtime::BigInt;
use frex_runtime::words::{Method, Type, Word};

#[derive(Clone, Default)]
pub(crate) enum Operation {
    /// It may give any value, and change whatever it is lent.
    #[default]
    Unknown,
    /// It gives its argument, or does no more than its syntax says.
    Plain,
    /// What it is in the theory, and what it is as Rust's own. A proof uses one or the other.
    Scalar(Option<Algebraic>, Option<Primitive>),
    /// It runs the instance with this number. A place has a second, for when it is written.
    Call(usize, Option<usize>),
    /// It builds or tests one of so many variants.
    Variant(usize, usize),
    /// It is a constant or a static. Equal names are equal values, if their `homonym`s are equal too.
    Global(String),
}

#[derive(Clone)]
pub(crate) enum Primitive {
    Literal(Type),
    Constant(BigInt, Type),
    /// The type is that of the left operand.
    Operator(&'static str, Type),
    /// An operator on integers whose type is not known.
    Small(&'static str),
    Method(Method, Type),
    Cast(Type, Word),
    /// Something that depends on its arguments alone.
    Function(String),
}

#[derive(Default)]
pub(crate) struct Meaning {
    pub operation: Operation,
    /// Whether a method leaves its result in its receiver.
    pub assigns: bool,
    /// Whether a path gives a function as a value, so that its operation is what a call of that does.
    pub is_function: bool,
    /// The checks for running it at all.
    pub always: Vec<(Id, Check)>,
    /// Those for a receiver that could be changed.
    pub if_mutable: Vec<Check>,
    /// Those for a proof that reads it in the theory, or as Rust's own.
    pub algebraic: Vec<(Id, Check)>,
    pub primitive: Vec<(Id, Check)>,
    /// The arguments that are numbers of any type, if they are constant.
    pub counts: Vec<usize>,
    /// Which it is of the constants or functions that have its name.
    pub homonym: usize,
    /// Why it is unknown, if there is more to say than that it is not marked.
    pub reason: Option<String>,
}

/// The meaning of one node, while it is made.
pub(super) struct Entry<'a> {
    pub setting: &'a Setting<'a>,
    pub instance: &'a Instance,
    pub program: &'a Program,
    pub id: Id,
    /// Its arguments, as they are before any coercion.
    pub args: Vec<Id>,
    pub is_mathematics: bool,
    pub meaning: Meaning,
}

pub(super) fn meaning(setting: &Setting<'_>, instance: &Instance, id: Id) -> Meaning {
    let program = instance.program();
    let args = program.operands(id);
    let (is_mathematics, meaning) = (program.is_mathematics(id), Meaning::default());
    let mut entry = Entry { setting, instance, program, id, args, is_mathematics, meaning };
    entry.meaning.operation = match &program.nodes[id] {
        _ if let Some(callee) = instance.targets.get(&id) => entry.marked(callee),
        Node::Literal(literal) => entry.literal(literal),
        &Node::Operator(symbol, _) => entry.operator(symbol, true),
        &Node::Update(symbol, ..) => entry.operator(symbol, false),
        Node::Cast(_, text) => entry.cast(text),
        Node::Method(name, generics, _) if generics.is_empty() => entry.method(name),
        Node::Call(path, _) => entry.call(path),
        Node::Path(path) if let Some(operation) = entry.constructor(path) => operation,
        Node::Path(path) => entry.constant(path),
        &Node::Field(base, ref step) => entry.field(base, step),
        &Node::Deref(reference) => entry.plain(reference, Check::Reference),
        &Node::Index(base, position) => {
            // No user can index an array by a range of another type.
            let is_range = matches!(program.nodes[position], Node::Range(..));
            entry.as_own(base, [Check::Elements]);
            entry.as_own(position, (!is_range).then(|| Check::Typed(Ty::named("usize"))));
            Operation::Plain
        }
        Node::Record(shape, ..) | Node::Pattern(Pattern::Parts(shape, _)) => entry.structure(shape),
        &Node::Try(value, _) => entry.question_mark(value),
        _ => Operation::Unknown,
    };
    entry.meaning
}

impl Entry<'_> {
    pub fn ty(&self, id: Id) -> &Ty {
        self.instance.ty(id).referent()
    }

    pub fn context(&self) -> Context {
        if self.is_mathematics { Context::Specification } else { Context::Body }
    }

    pub fn always(&mut self, id: Id, checks: impl IntoIterator<Item = Check>) {
        self.meaning.always.extend(checks.into_iter().map(|check| (id, check)));
    }

    pub fn in_theory(&mut self, id: Id, checks: impl IntoIterator<Item = Check>) {
        self.meaning.algebraic.extend(checks.into_iter().map(|check| (id, check)));
    }

    pub fn as_own(&mut self, id: Id, checks: impl IntoIterator<Item = Check>) {
        self.meaning.primitive.extend(checks.into_iter().map(|check| (id, check)));
    }

    pub fn plain(&mut self, id: Id, check: Check) -> Operation {
        self.always(id, [check]);
        Operation::Plain
    }

    pub fn unknown(&mut self, reason: impl Into<String>) -> Operation {
        self.meaning = Meaning { reason: Some(reason.into()), ..Meaning::default() };
        Operation::Unknown
    }

    /// The types that the source gives a node.
    pub fn written(&self, id: Id) -> impl Iterator<Item = &Ty> {
        self.program.written.iter().filter(move |it| it.0 == self.program.vars[id]).map(|it| &it.1)
    }

    /// Whether this is a generic helper, where rustc finds an item in the bounds and not in the type that is passed.
    pub fn is_generic(&self) -> bool {
        let is_type =
            |(name, ty): (&String, &Ty)| ty.name() != "fn" && !self.instance.constants.contains_key(name);
        !self.can_be_asked() && self.instance.generics.iter().any(is_type)
    }

    /// Whether a type, as it is written in a generic helper, may be a parameter.
    pub fn may_be_parameter(&self, written: &Ty) -> bool {
        let ty = super::inference::resolved(self.setting, written, &Default::default());
        let is_open = |name: &str| {
            name.is_empty() || name.starts_with("::") || self.instance.generics.contains_key(name)
        };
        self.is_generic() && (is_open(written.referent().name()) || is_open(ty.referent().name()))
    }

    /// Whether a node may have such a type, so that its methods and fields are not those of the type that was guessed.
    pub fn may_be_bounded(&self, id: Id) -> bool {
        let is_standard =
            |it: &super::Callee| self.setting.library.function(it.function).origin == super::Origin::Standard;
        let is_evident = match &self.program.nodes[id] {
            Node::Range(..) | Node::Record(..) | Node::Literal(_) | Node::Cast(..) => true,
            Node::Method(..) if self.ty(id).name() == "Iter" => {
                self.instance.targets.get(&id).is_some_and(is_standard)
            }
            _ => self.written(id).any(|ty| !self.may_be_parameter(ty)),
        };
        self.is_generic() && !is_evident
    }

    /// The same, where the methods of the standard traits are the ones that are meant.
    pub fn may_be_foreign(&self, id: Id) -> bool {
        self.may_be_bounded(id) && !self.own_header().is_some_and(super::Header::has_standard_bounds)
    }

    /// That of the helper that the node is in.
    pub fn own_header(&self) -> Option<&super::Header> {
        self.setting.function(self.instance).and_then(|it| it.header().ok())
    }

    /// Whether the node's own scope can be asked anything. That of a helper has answered in advance.
    pub fn can_be_asked(&self) -> bool {
        self.instance.callee.is_none() || self.is_mathematics
    }
}
