//! What frex assumed, and rustc must confirm.

use crate::program::{Id, Question, Receiver, Step, Ty};
use std::collections::BTreeSet;

/// A node of one instance.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Site {
    pub instance: usize,
    pub node: Id,
}

pub(crate) type Checks = BTreeSet<(Site, Check)>;

/// Each has a marker in `demands.rs`, whose name ends in `Kind`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Standard {
    ArrayIter,
    Iter,
    Option,
    Result,
}

/// Something that must be true of a node.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Check {
    /// It is a value of the model, or a shared reference to one.
    Operand,
    /// The same, or a mutable reference to one.
    Receiver,
    /// Behind any references, it has this type, which is made of primitive ones.
    Typed(Ty),
    /// It is an integer, of a type that holds any number of so many bits, with a sign or without.
    Holds {
        bits: u8,
        is_signed: bool,
    },
    /// It is no primitive integer by another name.
    NoInteger,
    Reference,
    Unique,
    /// It is not a mutable reference.
    Tracked,
    /// Its fields are its own.
    Direct,
    /// Its indices are the language's.
    Elements,
    /// Behind any references, a part of it is an array of this length.
    Length(Vec<Step>, Ty),
    /// Behind any references, a part of it is a tuple of this length, a standard type, or the marked one of this name.
    Tuple(Vec<Step>, usize),
    Standard(Vec<Step>, Standard),
    Marked(Vec<Step>, String, Option<usize>),
    /// A part of it is a value of the model, or has this primitive type.
    Part(Vec<Step>, Option<Ty>),
    /// The target keeps the lowest byte of a word first.
    LittleEndian,
    /// It is not a value of the model, or else the model's operators are the type's own.
    Foreign,
    /// The coercion keeps the value.
    Coercion,
    /// It gives no value.
    Unit,
    /// The pattern cannot fail.
    Irrefutable,
    /// The path is the `None`, `Ok` or `Err` that it is called.
    Variant,
    /// The path is `Some`, or else the only constructor of its type.
    Constructor {
        arity: usize,
        is_some: bool,
    },
    /// It is an array or a `Vec`, whose slice is this answer of another instance's.
    Sliced(usize, Question),
    /// It is the marked struct of this name, and this field is within reach.
    Field(String, Step),
    /// The fields of what another instance returns are its own.
    DirectTarget(usize),
    /// Another instance is the method of a standard trait at this path.
    Implements(usize, String),
    /// It is one of the standard iterators itself.
    Iterator,
    /// The path means one thing, whatever its context.
    Unambiguous,
    /// The path is an item of the model's type, or of a primitive one.
    Owner(Option<Ty>),
    /// An answer is the function at this path, or the model's function of this name.
    Function(Question, String),
    Associated(String),
    /// An answer here is one of another instance's.
    Same(Question, usize, Question),
    /// The model's operation with this fingerprint is as it is written.
    Native(u128),
    Constant(u128),
    /// The model is not a standard type by another name.
    Unaliased,
    /// The model is a primitive integer type by another name.
    Aliased,
    /// The method does not change its receiver.
    Pure {
        is_unique: bool,
    },
    /// The method takes its receiver by mutable reference.
    InPlace,
    /// No trait gives a method of this name to the model's values, to references to them, or to their targets.
    Inherent,
    /// The method is the marked or the standard one of its name, which takes its receiver so.
    Lookup(Receiver),
    /// No method is found before one that takes its receiver so.
    Unhidden(Receiver),
    /// As an item of the type with this name, the method is that of another instance.
    Resolves(String, usize),
    /// The standard trait with a method of this name is in scope.
    InScope,
    /// The method's arguments are operands of this operator.
    Operator(&'static str),
    Assigning(&'static str),
    Cloneable,
    /// The method is `Into::into`.
    Into,
    /// It gives values of the model, or of this type.
    Items(Option<Ty>),
}

impl Check {
    /// Whether its code has a name from the specification, to which the body's imports must not give another meaning.
    pub fn names_a_type(&self) -> bool {
        use Check::*;
        matches!(
            self,
            Typed(_)
                | Length(..)
                | Marked(..)
                | Part(..)
                | Field(..)
                | Foreign
                | Native(_)
                | Constant(_)
                | Unaliased
                | Aliased
        )
    }
}
