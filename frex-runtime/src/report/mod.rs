//! Why a goal has no proof, in words.

use crate::algebra::Goal;
use crate::frexlet::Frexlet;
use crate::search::{Failure, Solver, Verdict};

/// The first line of an error. It holds the phrase of exactly one [`Verdict`].
pub fn headline(goal: &Goal, failure: &Failure) -> String {
    let terms = &goal.theory.terms;
    let folds = goal.constants.is_some()
        && terms.subterms(&goal.roots()).into_iter().any(|term| terms.value(term).is_some());
    let hypotheses = if goal.given.len() == 1 { "hypothesis" } else { "hypotheses" };
    let more = match (goal.given.is_empty(), folds) {
        (true, false) => String::new(),
        (true, true) => " and the values of its constants".to_owned(),
        (false, false) => format!(" and the {hypotheses}"),
        (false, true) => format!(", the {hypotheses} and the values of its constants"),
    };
    let premises = format!("the axioms of `{}`{more}", goal.theory.name);
    match failure.verdict() {
        Verdict::Refuted => format!("this equation does not follow from {premises}"),
        Verdict::Undecided => format!("could not decide this equation from {premises}"),
        Verdict::TooLarge(limit) => format!("too large: {limit}"),
    }
}

/// The lines under the [`headline`]: at most about 24, of about 100 columns.
pub fn explain(_solver: &Solver, _goal: &Goal, failure: &Failure) -> Vec<String> {
    match failure {
        Failure::NormalForms | Failure::Incomplete => vec!["the normal forms differ".to_owned()],
        Failure::Exhausted => vec!["the search used up its budget".to_owned()],
        Failure::Error(error) => vec![error.to_string()],
    }
}

/// Like [`explain`], for a goal that a user's frexlet failed to prove. The frexlet must be a fresh one.
pub fn explain_with(
    solver: &Solver,
    goal: &Goal,
    failure: &Failure,
    _frexlet: Box<dyn Frexlet>,
) -> Vec<String> {
    explain(solver, goal, failure)
}
