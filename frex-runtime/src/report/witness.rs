//! Truth values that random trials would miss, read off a decision diagram.
//!
//! The normal forms of a lattice goal are copied into a Boolean algebra, where one term says that the
//! hypotheses hold and the sides differ. In its diagram every part can be made true, and the parts of a meet
//! share no letter. So taking one branch of each join and both parts of each meet never goes wrong.

use super::derivation::Forms;
use super::roles::{Model, Role};
use crate::algebra::{Equation, Goal, Head, Meaning, Term, catalogue};
use crate::search::Solver;

/// The letters to make true, all others being false.
pub(super) fn witness(forms: &mut Forms, model: &Model) -> Option<Vec<Term>> {
    let roots: Vec<Term> =
        forms.goal.roots().into_iter().map(|root| forms.normal(root).ok()).collect::<Option<_>>()?;
    let mut boolean = catalogue().into_iter().find(|theory| theory.op("!", 1).is_some())?;
    let [and, or, xor] = ["&", "|", "^"].map(|symbol| boolean.op(symbol, 2));
    let [not, top, bottom] =
        [("!", 1), ("true", 0), ("false", 0)].map(|(symbol, arity)| boolean.op(symbol, arity));
    let (from, to, mut letters) = (forms.kernel.terms(), &mut boolean.terms, Vec::new());
    let copy = |term: Term, args: &[Term]| {
        let role = if let Head::Op(op) = from.head(term) { model.roles[op.index()] } else { Role::Free };
        let op = match role {
            Role::Means(Meaning::And | Meaning::Min) => and,
            Role::Means(Meaning::Or | Meaning::Max) => or,
            Role::Means(Meaning::Not) => not,
            Role::Means(Meaning::True) => top,
            Role::Means(Meaning::False) => bottom,
            _ => {
                letters.push(term);
                return Ok(to.atom(&(letters.len() - 1).to_string()));
            }
        };
        op.map(|op| to.apply(op, args)).ok_or(())
    };
    let sides = from.fold(&roots, copy).ok()?;
    let mut wanted = to.apply(xor?, &sides[..2]);
    for hypothesis in sides[2..].chunks(2).take(forms.goal.given.len()) {
        let fails = to.apply(xor?, hypothesis);
        let holds = to.apply(not?, &[fails]);
        wanted = to.apply(and?, &[wanted, holds]);
    }

    let solver = Solver::new(boolean.clone());
    let (mut kernel, mut normaliser) =
        solver.normaliser(&Goal::new(boolean, Equation::new(wanted, wanted)))?;
    let diagram = normaliser.normalise(&mut kernel, wanted).ok()?;
    let (terms, mut pending, mut chosen) = (kernel.terms(), vec![kernel.rhs(diagram)], Vec::new());
    while let Some(term) = pending.pop() {
        if let Some(name) = terms.name(term) {
            chosen.push(letters[name.parse::<usize>().ok()?]);
        } else if terms.arity(term) == 2 {
            pending.extend_from_slice(&terms.args(term)[..if terms.is(term, or?) { 1 } else { 2 }]);
        }
    }
    Some(chosen)
}
