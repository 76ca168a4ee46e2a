//! Operations, and how they are written.

use crate::base::table::{END, Index, digest};
use std::fmt;

/// An operation of a [`Signature`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Op(pub(crate) u32);

impl Op {
    /// Its place in the signature.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Where the symbol of an operation stands among its arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Fixity {
    /// `1`, `EMPTY`
    Constant,
    /// `-a`
    Prefix,
    /// `a + b`
    Infix,
    /// `a.join(b)`
    Method,
    /// `mix(a, b, c)`
    Function,
}

/// How an operation is written in Rust.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Notation {
    /// Where the symbol stands.
    pub fixity: Fixity,
    /// The operator, name or literal.
    pub symbol: String,
    /// The number of arguments, counting a method's receiver.
    pub arity: usize,
}

impl Notation {
    /// A notation from its parts.
    pub fn new(fixity: Fixity, symbol: &str, arity: usize) -> Self {
        Notation { fixity, symbol: symbol.to_owned(), arity }
    }

    /// `symbol`, alone.
    pub fn constant(symbol: &str) -> Self {
        Self::new(Fixity::Constant, symbol, 0)
    }

    /// `symbol a`
    pub fn prefix(symbol: &str) -> Self {
        Self::new(Fixity::Prefix, symbol, 1)
    }

    /// `a symbol b`
    pub fn infix(symbol: &str) -> Self {
        Self::new(Fixity::Infix, symbol, 2)
    }

    /// `a.symbol(b, …)`, with `arity` arguments in all.
    pub fn method(symbol: &str, arity: usize) -> Self {
        Self::new(Fixity::Method, symbol, arity)
    }
}

pub(crate) fn variable_name(number: u32) -> String {
    if number < 26 { char::from(b'a' + number as u8).to_string() } else { format!("v{number}") }
}

/// Shows the operation applied to `a`, `b` and so on.
impl fmt::Display for Notation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<String> = (0..self.arity as u32).map(variable_name).collect();
        let symbol = &self.symbol;
        match self.fixity {
            Fixity::Constant => write!(f, "{symbol}"),
            Fixity::Prefix => write!(f, "{symbol}a"),
            Fixity::Infix => write!(f, "a {symbol} b"),
            Fixity::Method => write!(f, "a.{symbol}({})", names.get(1..).unwrap_or_default().join(", ")),
            Fixity::Function => write!(f, "{symbol}({})", names.join(", ")),
        }
    }
}

/// The declaration of an operation.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Operation {
    /// What the theory calls it.
    pub name: String,
    /// How it is written, which also gives its arity.
    pub notation: Notation,
}

/// The operations of a theory.
#[derive(Clone, Default)]
pub struct Signature {
    operations: Vec<Operation>,
    /// Finds them by their symbols.
    index: Index,
}

impl PartialEq for Signature {
    fn eq(&self, other: &Self) -> bool {
        self.operations == other.operations
    }
}

impl Eq for Signature {}

impl fmt::Debug for Signature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Signature").field(&self.operations).finish()
    }
}

impl Signature {
    /// Adds an operation, unless there is one with this notation already.
    pub fn declare(&mut self, name: &str, notation: Notation) -> Op {
        self.find(&notation).unwrap_or_else(|| {
            self.index.push(digest(0, notation.symbol.as_bytes()));
            self.operations.push(Operation { name: name.to_owned(), notation });
            Op(self.operations.len() as u32 - 1)
        })
    }

    /// The operation that is written so.
    pub fn find(&self, notation: &Notation) -> Option<Op> {
        self.written(&notation.symbol, &|other| other == notation)
    }

    /// The first operation that has this symbol, and a notation that fits.
    #[doc(hidden)]
    pub fn written(&self, symbol: &str, fits: &dyn Fn(&Notation) -> bool) -> Option<Op> {
        let (mut item, mut first) = (self.index.first(digest(0, symbol.as_bytes())), None);
        while item != END {
            let notation = &self.operations[item as usize].notation;
            if notation.symbol == symbol && fits(notation) {
                first = Some(Op(item));
            }
            item = self.index.next(item);
        }
        first
    }

    /// Every operation, in the order of declaration.
    pub fn ops(&self) -> impl Iterator<Item = Op> + use<> {
        (0..self.operations.len() as u32).map(Op)
    }

    /// How many arguments an operation takes.
    pub fn arity(&self, op: Op) -> usize {
        self[op].notation.arity
    }
}

impl std::ops::Index<Op> for Signature {
    type Output = Operation;

    fn index(&self, op: Op) -> &Operation {
        &self.operations[op.index()]
    }
}
