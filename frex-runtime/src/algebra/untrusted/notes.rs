//! How people write the terms of a store, what they call its lemmas, and where its axioms are. No rule reads any of it.

use crate::algebra::term::Identity;
use crate::base::table::{Term, TermMap};
use num_bigint::BigInt;
use std::collections::BTreeMap;
use std::rc::Rc;

#[derive(Clone, Debug, Default)]
pub(crate) struct Notes {
    pub spellings: BTreeMap<Term, Spelling>,
    /// The terms that the user wrote in brackets.
    pub bracketed: TermMap<()>,
    /// The line of a kernel's record, the sides that it equates, and its name.
    pub lemmas: Vec<(usize, [Term; 2], String)>,
    /// For a kernel with this very store: each axiom under an operation at its roots, and last those that have none.
    pub axioms: Option<(Identity, Rc<[Vec<usize>]>)>,
}

/// A way to write a term, other than operation by operation.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[doc(hidden)]
pub enum Spelling {
    /// As this text: `0x10`.
    Text(String),
    /// As `base.pow(n)`.
    Power(Term, BigInt),
    /// As `n * base`.
    Multiple(Term, BigInt),
}

impl Spelling {
    pub(crate) fn map(&self, images: &TermMap<Term>) -> Option<Self> {
        Some(match self {
            Spelling::Text(_) => self.clone(),
            Spelling::Power(base, n) => Spelling::Power(images.get(*base)?, n.clone()),
            Spelling::Multiple(base, n) => Spelling::Multiple(images.get(*base)?, n.clone()),
        })
    }
}
