//! A function as frex reads it: a small core of Rust, with names resolved and a variable for each type.
//!
//! Elaboration knows no theory and no other item. Beside the program it writes the function's [`Shadow`], in which
//! rustc solves the same type variables, so that whatever frex later guesses of them can be confirmed.

mod attributes;
mod calls;
mod clauses;
mod control;
mod elaborate;
mod function;
mod lookup;
mod macros;
mod operands;
mod patterns;
mod questions;
mod shadow;
mod specification;
mod types;

pub(crate) use attributes::{allowances, attribute, check_attributes};
pub(crate) use clauses::Specification;
pub(crate) use elaborate::{Elaborator, bare};
pub(crate) use lookup::{Receiver, name_id};
pub(crate) use questions::Question;
pub(crate) use shadow::{Notation, Shadow, importable, near, respan, support, valued};
pub(crate) use specification::{Claim, Conditions};
pub(crate) use types::Ty;

use crate::names::{COMPARISONS, OPERATORS, is_primitive};
use crate::tokens::Literal;
use proc_macro2::{Span, TokenStream};
use std::collections::BTreeMap;
use std::fmt;
use std::rc::Rc;

/// The place of a node in its program.
pub(crate) type Id = usize;

/// A type variable. Nodes that must have one type share it.
pub(crate) type Var = usize;

/// The way from a value to one of its parts.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Step {
    Field(Rc<str>),
    Index(usize),
    /// The number of an enum's variant.
    Variant,
    /// That of a slice.
    Length,
    /// The elements from one index up to another, as a slice.
    Slice(usize, usize),
}

pub(crate) enum Node {
    /// Where a pattern binds a name.
    Variable {
        name: String,
        is_mutable: bool,
    },
    Use(Id),
    /// A `const` or a `fn` of the body, which is a closure.
    Item(Id),
    Path(Path),
    Literal(Literal),
    Field(Id, Step),
    Index(Id, Id),
    Deref(Id),
    Borrow(Id),
    BorrowMut(Id),
    /// A prefix or infix operator.
    Operator(&'static str, Vec<Id>),
    /// `a += b`, with the symbol `+`.
    Update(&'static str, Id, Id),
    /// The operand, and the text of the type.
    Cast(Id, String),
    /// A value that goes where Rust may convert it without a word.
    Coerce(Id),
    /// The receiver is the first argument. The types are those of a turbofish.
    Method(String, Vec<Ty>, Vec<Id>),
    Call(Path, Vec<Id>),
    /// A call of a value, which is the first argument.
    Apply(Vec<Id>),
    /// Something with a name for messages, whose value is unknown.
    Unknown(&'static str),
    /// The parts of a value, and what follows its `..`.
    Record(Shape, Vec<(Step, Id)>, Option<Id>),
    /// `[x; N]`
    Repeat(Id, Ty),
    /// Its bounds, and whether it includes the second.
    Range([Option<Id>; 2], bool),
    Closure(Closure),
    /// `_`, on the left of `=`.
    Wildcard,
    Assign(Id, Id),
    Pattern(Pattern),
    /// A pattern that cannot fail, and its value.
    Let(Id, Option<Id>),
    /// Statements, and the value.
    Block(Vec<Id>, Option<Id>),
    If(Id, Id, Option<Id>),
    /// Whether a value fits a pattern, as in `if let`.
    Matches(Id, Id),
    Match(Id, Vec<Arm>),
    Loop(Id),
    /// A pattern, what it runs over, and the body.
    For(Id, Id, Id),
    /// Where `break`, `continue` and `return` go.
    Labelled(Label, Id),
    Jump(Label, Option<Id>),
    /// `?`, and where it returns to.
    Try(Id, Label),
    Panic(Vec<Id>),
    /// `old(e)`, in a specification.
    Old(Id),
    /// `int(e)`, in a specification.
    Exact(Id),
    /// `forall(|x: T| e)`, in a specification: the patterns, and `e`.
    Forall(Vec<Id>, Id),
}

pub(crate) type Label = usize;

#[expect(clippy::large_enum_variant, reason = "a node has room for a path anyway")]
pub(crate) enum Shape {
    Tuple,
    Array,
    /// A struct or a variant.
    Named(Path),
}

pub(crate) enum Pattern {
    Any,
    /// A variable, how it binds, and the pattern after its `@`.
    Bind(Id, Binding, Option<Id>),
    Parts(Shape, Vec<(Step, Id)>),
    /// The elements of an array, and after how many of them `..` stands.
    Elements(Vec<Id>, Option<usize>),
    Reference(Id),
    /// Each comparison with a constant that the value must satisfy.
    Compare(Vec<(&'static str, Id)>),
    Or(Vec<Id>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Binding {
    Value,
    Shared,
    Unique,
}

pub(crate) struct Arm {
    pub pattern: Id,
    pub guard: Option<Id>,
    pub body: Id,
}

pub(crate) struct Closure {
    pub parameters: Vec<Id>,
    pub body: Id,
    /// The nodes from here to the body are its own.
    pub first: Id,
    pub is_move: bool,
    /// Whether it is a `const`, which is called by being named.
    pub is_constant: bool,
}

/// A path that names no variable.
pub(crate) struct Path {
    pub tokens: TokenStream,
    pub text: String,
    /// The last segment, and its turbofish.
    pub name: String,
    pub generics: Vec<Ty>,
    /// What stands before the name, if it is spelt as a type is.
    pub owner: Option<(Ty, TokenStream)>,
    /// The trait in `<T as Trait>::name`.
    pub qualifier: Option<String>,
    /// Whether an item or an import in the body may give it its meaning.
    pub is_local: bool,
}

#[derive(Default)]
pub(crate) struct Program {
    pub nodes: Vec<Node>,
    pub spans: Vec<Span>,
    /// The type of each node.
    pub vars: Vec<Var>,
    /// For each node, whether it always jumps or panics, and so has no type of its own.
    pub diverges: Vec<bool>,
    /// For each type, whether it may come from nothing but a literal, and so be inferred late.
    pub is_loose: Vec<bool>,
    /// The types that the source states.
    pub written: Vec<(Var, Ty)>,
    /// Their patterns, and whether each is a name for what was declared as a mutable reference.
    pub parameters: Vec<(Id, bool)>,
    pub body: Id,
    pub output: Var,
    /// The nodes from here on are mathematics, and are never compiled: a specification, or a stand-in.
    pub mathematics: Option<Id>,
    /// Whether the body declares or imports anything, which could hide a name from outside.
    pub has_items: bool,
    /// The methods that are called in the condition of an assertion.
    pub asserted: Vec<Id>,
    /// The macros that stand as statements and are left out, so that each needs a stand-in.
    pub macros: Vec<proc_macro2::Ident>,
    /// The names that those macros are given, and that mean nothing before them. They may declare these.
    pub introduced: Vec<String>,
    /// How to show the equations and the conjuncts of a specification.
    pub claims: BTreeMap<Id, Claim>,
}

impl Program {
    pub fn error(&self, id: Id, message: impl fmt::Display) -> syn::Error {
        syn::Error::new(self.spans[id], message)
    }

    pub fn is_mathematics(&self, id: Id) -> bool {
        self.mathematics.is_some_and(|first| first <= id)
    }

    /// The node whose value a coercion takes, or else the node itself.
    pub fn uncoerced(&self, id: Id) -> Id {
        if let Node::Coerce(inner) = self.nodes[id] { inner } else { id }
    }

    /// The arguments of a node, as they are before any coercion.
    pub fn operands(&self, id: Id) -> Vec<Id> {
        self.arguments(id).into_iter().map(|arg| self.uncoerced(arg)).collect()
    }

    /// Whether a node is a variable or a field of one, which no code need run to find.
    pub fn is_simple_place(&self, id: Id) -> bool {
        match self.nodes[id] {
            Node::Field(base, _) | Node::Deref(base) => self.is_simple_place(base),
            Node::Index(base, index) => {
                self.is_simple_place(base) && matches!(self.nodes[index], Node::Literal(_) | Node::Use(_))
            }
            ref node => matches!(node, Node::Use(_)),
        }
    }

    /// The variable in a pattern that is only a name.
    pub fn named(&self, pattern: Id) -> Option<(Id, &str)> {
        let Node::Pattern(Pattern::Bind(variable, Binding::Value, None)) = self.nodes[pattern] else {
            return None;
        };
        if let Node::Variable { name, .. } = &self.nodes[variable] { Some((variable, name)) } else { None }
    }

    /// The path that a node is, calls, builds or matches.
    pub fn path(&self, id: Id) -> Option<&Path> {
        match &self.nodes[id] {
            Node::Path(path)
            | Node::Call(path, _)
            | Node::Record(Shape::Named(path), ..)
            | Node::Pattern(Pattern::Parts(Shape::Named(path), _)) => Some(path),
            _ => None,
        }
    }

    /// The operands of an operator, or the arguments of a call.
    pub fn arguments(&self, id: Id) -> Vec<Id> {
        match &self.nodes[id] {
            Node::Operator(_, args) | Node::Method(_, _, args) | Node::Call(_, args) | Node::Apply(args) => {
                args.clone()
            }
            &(Node::Update(_, a, b) | Node::Index(a, b)) => vec![a, b],
            &(Node::Cast(a, _) | Node::Deref(a) | Node::Field(a, _) | Node::Exact(a)) => vec![a],
            _ => Vec::new(),
        }
    }
}

impl Path {
    /// Whether it is spelt as a function is.
    pub fn is_function(&self) -> bool {
        self.name.trim_start_matches('_').starts_with(char::is_lowercase)
    }
}

impl Pattern {
    pub fn children(&self) -> Vec<Id> {
        match self {
            Pattern::Any | Pattern::Compare(_) => Vec::new(),
            Pattern::Bind(_, _, inner) => inner.iter().copied().collect(),
            Pattern::Reference(inner) => vec![*inner],
            Pattern::Parts(_, parts) => parts.iter().map(|part| part.1).collect(),
            Pattern::Elements(parts, _) | Pattern::Or(parts) => parts.clone(),
        }
    }
}

impl Step {
    pub fn number(n: usize) -> Self {
        Step::Field(n.to_string().into())
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Step::Field(name) => write!(f, ".{name}"),
            Step::Index(n) => write!(f, "[{n}]"),
            Step::Slice(start, end) => write!(f, "[{start}..{end}]"),
            Step::Variant => f.write_str(".variant()"),
            Step::Length => f.write_str(".len()"),
        }
    }
}
