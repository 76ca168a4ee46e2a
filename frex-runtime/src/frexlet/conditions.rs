//! Equations between constants whose values only the caller knows, on which a proof may rest.
//!
//! To a frexlet, marked constants are letters like any others. Where two normal forms differ, both are
//! regrouped as one skeleton over the unknown letters, with *slots* that hold only what is known. The goal
//! follows if each slot on the left equals its partner on the right.

use super::normaliser::Normaliser;
use crate::algebra::{Equation, Head, Op, Term, Terms};
use crate::base::table::TermMap;
use crate::kernel::Kernel;

/// What the caller knows of the value of a term.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Known,
    Unknown,
    /// Unknown, with something known inside.
    Mixed,
}

/// What would make two normal forms equal.
pub(crate) enum Conditions {
    /// That the pairs of a skeleton are.
    Slots(Skeleton),
    /// These equations, as further hypotheses.
    Hypotheses(Vec<Equation>),
    /// Nothing: a refuted goal fails whatever the constants are.
    Impossible,
}

/// Both sides of a goal at once, as a sum of products of pairs. A letter is paired with itself.
pub(crate) struct Skeleton {
    pub sum: Option<Op>,
    pub product: Option<Op>,
    pub rows: Vec<Vec<Equation>>,
}

/// Two normal forms that differ, and what is known of their subterms.
pub(crate) struct Regrouping<'a> {
    pub kernel: &'a mut Kernel,
    pub normaliser: &'a mut Normaliser,
    pub normal: Equation,
    pub marked: &'a [Term],
    pub kinds: TermMap<Kind>,
    /// Whether the goal is known to fail for some values of the marked constants.
    pub is_refuted: bool,
}

impl Regrouping<'_> {
    pub fn is_known(&self, term: Term) -> bool {
        self.kinds.get(term) == Some(Kind::Known)
    }
}

/// The kind of each subterm of an equation.
pub(crate) fn kinds(terms: &Terms, equation: Equation, marked: &[Term]) -> TermMap<Kind> {
    let mut kinds = TermMap::default();
    for term in terms.subterms(&equation.sides()) {
        let all = |kind| terms.args(term).iter().all(|&arg| kinds.get(arg) == Some(kind));
        let kind = match terms.head(term) {
            Head::Atom(_) | Head::Variable(_) if !marked.contains(&term) => Kind::Unknown,
            _ if all(Kind::Known) => Kind::Known,
            _ if all(Kind::Unknown) => Kind::Unknown,
            _ => Kind::Mixed,
        };
        kinds.set(term, kind);
    }
    kinds
}
