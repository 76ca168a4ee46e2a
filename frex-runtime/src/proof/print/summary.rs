//! Merging the steps that only rearrange a term, which is how people read a proof about rings.

use crate::algebra::{Equation, Head, Term, Terms};
use crate::proof::derivation::Derivation;
use crate::proof::{Direction, Reason, Step};
use std::rc::Rc;

/// What a rearrangement does, as a set of these bits. It is empty for a step like `1 = 1`, which only
/// turns a unit into the constant that is its value.
type Kind = usize;
const REASSOCIATES: Kind = 1;
const REORDERS: Kind = 2;
const LABELS: [&str; 4] = ["evaluation", "reassociating", "reordering", "reassociating and reordering"];

pub(super) struct Summary<'a> {
    terms: &'a Terms,
    /// The kind of each axiom, and of each lemma, if it only rearranges.
    axioms: Vec<Option<Kind>>,
    lemmas: Vec<Option<Kind>>,
}

impl<'a> Summary<'a> {
    pub fn new(derivation: &'a Derivation) -> Self {
        let terms = derivation.terms();
        let axioms = derivation.goal.theory.axioms.iter().map(|axiom| kind(terms, axiom.equation)).collect();
        let mut summary = Summary { terms, axioms, lemmas: Vec::new() };
        for chain in &derivation.chains {
            summary.lemmas.push(chain.steps.iter().try_fold(0, |all, step| Some(all | summary.kind(step)?)));
        }
        summary
    }

    /// Whether a lemma is still cited once rearrangements are merged.
    pub fn shows(&self, lemma: usize) -> bool {
        self.lemmas[lemma].is_none()
    }

    fn kind(&self, step: &Step) -> Option<Kind> {
        match step.reason {
            Reason::Axiom(index) => self.axioms[index],
            Reason::Lemma(index) => self.lemmas[index],
            Reason::Evaluation => self.terms.args(step.instance.lhs).is_empty().then_some(0),
            Reason::Hypothesis(_) | Reason::Inverse => None,
        }
    }

    /// The label and direction of each run of steps, and the term that it ends at.
    pub fn runs(&self, steps: &[Step]) -> Vec<(Rc<str>, Option<Direction>, Term)> {
        let mut runs: Vec<(Rc<str>, _, _)> = Vec::new();
        for run in steps.chunk_by(|a, b| self.kind(a).is_some() && self.kind(b).is_some()) {
            let last = &run[run.len() - 1];
            match (run.iter().try_fold(0, |all, step| Some(all | self.kind(step)?)), runs.last_mut()) {
                (None, _) => runs.push((last.label.clone(), Some(last.direction), last.to)),
                (Some(0), Some(before)) => before.2 = last.to,
                (Some(0), None) if run.len() < steps.len() => {}
                (Some(kind), _) => runs.push((LABELS[kind].into(), None, last.to)),
            }
        }
        runs
    }
}

/// The kind of a law whose sides combine the same variables with one binary operation.
fn kind(terms: &Terms, law: Equation) -> Option<Kind> {
    let Head::Op(op) = terms.head(law.lhs) else { return None };
    let leaves = |side: Term| {
        let (mut leaves, mut pending) = (Vec::new(), vec![side]);
        while let Some(term) = pending.pop() {
            match terms.head(term) {
                Head::Variable(number) if !leaves.contains(&number) => leaves.push(number),
                _ if terms.is(term, op) && terms.arity(term) == 2 => pending.extend(terms.args(term)),
                _ => return None,
            }
        }
        Some(leaves)
    };
    let (left, right) = (leaves(law.lhs)?, leaves(law.rhs)?);
    let is_permutation = left.len() == right.len() && left.iter().all(|number| right.contains(number));
    is_permutation.then_some(if left == right { REASSOCIATES } else { REORDERS })
}
