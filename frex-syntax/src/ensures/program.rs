//! A function as the machine runs it: the part of Rust that it understands, with names resolved.

use crate::tokens::Literal;
use proc_macro2::{Span, TokenStream};

/// The place of a node in its program.
pub(super) type Id = usize;

/// The way from a value to one of its parts: `.x`, `.0` or `[3]`.
pub(super) type Step = String;

/// The variables of a pattern, each with the way to its part of the value.
pub(super) type Pattern = Vec<(Id, Vec<Step>)>;

pub(super) enum Node {
    /// Where a pattern binds a name.
    Variable {
        name: String,
        is_mutable: bool,
    },
    Use(Id),
    Global(Path),
    Literal(Literal),
    Field(Id, Step),
    Index(Id, Id),
    Deref(Id),
    Borrow(Id),
    BorrowMut(Id),
    /// A prefix or infix operator.
    Operator(String, Vec<Id>),
    /// The receiver is the first argument.
    Method(String, Vec<Id>),
    Call(Path, Vec<Id>),
    /// Something with a name for messages, that uses some values and gives an unknown one.
    Opaque(&'static str, Vec<Id>),
    /// A tuple, an array or a struct, and what follows its `..`.
    Record(Vec<(Step, Id)>, Option<Id>),
    /// `[x; N]`
    Repeat(Id),
    /// `_`, on the left of `=`.
    Wildcard,
    Assign(Id, Id),
    /// `a += b`, with the symbol `+`.
    Update(String, Id, Id),
    Let(Pattern, Option<Id>),
    /// Statements, and the value.
    Block(Vec<Id>, Option<Id>),
    If(Id, Id, Option<Id>),
    For(Counter, Id),
    Return(Option<Id>),
}

/// The head of a `for` loop.
pub(super) struct Counter {
    pub pattern: Pattern,
    pub bounds: [Id; 2],
    pub is_inclusive: bool,
    pub is_reversed: bool,
}

/// A path that names no variable.
pub(super) struct Path {
    pub tokens: TokenStream,
    pub text: String,
    /// Its last segment, and the type or module before that.
    pub name: String,
    pub owner: Option<TokenStream>,
}

#[derive(Default)]
pub(super) struct Program {
    /// Each node comes after its parts.
    pub nodes: Vec<Node>,
    pub spans: Vec<Span>,
    /// The variables among the parameters, and whether each was declared as a mutable reference.
    pub parameters: Vec<(Id, bool)>,
    pub body: Id,
    /// The variable `result`, and the parameter whose target it is if the function returns nothing.
    pub result: Option<(Id, Option<Id>)>,
}

impl Program {
    pub fn error(&self, id: Id, message: impl std::fmt::Display) -> syn::Error {
        syn::Error::new(self.spans[id], message)
    }
}

/// The methods of the operator traits, with their symbols and arities.
pub(super) const OPERATOR_METHODS: [(&str, &str, usize); 12] = [
    ("add", "+", 2),
    ("sub", "-", 2),
    ("mul", "*", 2),
    ("div", "/", 2),
    ("rem", "%", 2),
    ("bitand", "&", 2),
    ("bitor", "|", 2),
    ("bitxor", "^", 2),
    ("shl", "<<", 2),
    ("shr", ">>", 2),
    ("neg", "-", 1),
    ("not", "!", 1),
];
