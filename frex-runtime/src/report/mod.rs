//! Why a goal has no proof, in words.

mod counterexample;
mod derivation;
mod difference;
mod model;
mod reasons;
mod roles;
mod text;

use crate::algebra::{Domain, Goal};
use crate::frexlet::{Frexlet, Monoid, Normaliser, Semiring, Structure};
use crate::kernel::Kernel;
use crate::search::{Failure, Solver, Verdict};
use crate::{Error, Limit, Result};
use derivation::Forms;

/// The first line of an error. It holds the phrase of exactly one [`Verdict`].
pub fn headline(goal: &Goal, failure: &Failure) -> String {
    let terms = &goal.theory.terms;
    let folds = goal.constants.is_some()
        && terms.subterms(&goal.roots()).into_iter().any(|term| terms.value(term).is_some());
    let hypotheses = if goal.given.len() == 1 { "hypothesis" } else { "hypotheses" };
    let more = match (goal.given.is_empty(), folds) {
        (true, false) => String::new(),
        (true, true) => " and the values of the constants".to_owned(),
        (false, false) => format!(" and the {hypotheses}"),
        (false, true) => format!(", the {hypotheses} and the values of the constants"),
    };
    let premises = format!("the axioms of `{}`{more}", goal.theory.name);
    match failure.verdict() {
        Verdict::Refuted => format!("this equation does not follow from {premises}"),
        Verdict::Undecided => format!("could not decide this equation from {premises}"),
        Verdict::TooLarge(limit) => format!("too large: {limit}"),
    }
}

/// The lines under the [`headline`]: at most about 24, of about 100 columns.
///
/// They show how each side comes to its normal form, what differs, and a counterexample if one is found.
pub fn explain(solver: &Solver, goal: &Goal, failure: &Failure) -> Vec<String> {
    lines(solver, goal, failure, solver.normaliser(goal))
}

/// Like [`explain`], for a goal that a user's frexlet failed to prove. The frexlet must be a fresh one.
pub fn explain_with(
    solver: &Solver,
    goal: &Goal,
    failure: &Failure,
    frexlet: Box<dyn Frexlet>,
) -> Vec<String> {
    lines(solver, goal, failure, Some((Kernel::of(goal), Normaliser::new(frexlet))))
}

/// The part of [`explain`] that compares normal forms, for a caller that finds its own counterexample.
pub fn normal_forms_of(solver: &Solver, goal: &Goal) -> Vec<String> {
    let forms = solver.normaliser(goal).map(|(kernel, normaliser)| Forms::new(goal, kernel, normaliser));
    forms.and_then(|forms| normal_forms(solver, forms).ok()).unwrap_or_default()
}

fn lines(
    solver: &Solver,
    goal: &Goal,
    failure: &Failure,
    frexlet: Option<(Kernel, Normaliser)>,
) -> Vec<String> {
    let normal_forms = || {
        let (kernel, normaliser) = frexlet.ok_or(Error::Stuck)?;
        normal_forms(solver, Forms::new(goal, kernel, normaliser))
    };
    let mut lines = match failure {
        Failure::NormalForms => normal_forms().unwrap_or_else(|_| vec!["the normal forms differ".to_owned()]),
        Failure::Incomplete => {
            let caveat = "but the method that gives them is not complete for this goal, so it may still hold";
            match normal_forms() {
                Ok(lines) => [lines, vec![caveat.to_owned()]].concat(),
                Err(_) => vec!["no method that is complete applies to this goal".to_owned()],
            }
        }
        Failure::Remainder(None) => vec!["the hypotheses do not make the sides equal".to_owned()],
        Failure::Remainder(Some(rest)) => vec![format!("the sides still differ by: {rest}")],
        Failure::Countermodel(model) => {
            return format!("counterexample: {model}").lines().map(str::to_owned).collect();
        }
        Failure::Saturated { normal, terms } => vec![
            "completion ended in rules that give equal terms the same normal form".to_owned(),
            format!(
                "the normal forms differ: {}  versus  {}",
                terms.show(normal.lhs, 32),
                terms.show(normal.rhs, 32)
            ),
        ],
        Failure::Exhausted(effort) => {
            vec![format!("the search used up its budget of {} steps", goal.budget), effort.to_string()]
        }
        Failure::Error(Error::TooLarge(limit)) => advice(*limit).map(str::to_owned).into_iter().collect(),
        Failure::Error(error) => vec![error.to_string()],
    };
    if failure.verdict() != Verdict::Undecided {
        lines.extend(counterexample(solver, goal, failure));
    }
    lines
}

fn normal_forms(solver: &Solver, mut forms: Forms) -> Result<Vec<String>> {
    let subtraction = match solver.recognised().structure {
        Structure::Monoid(sum @ Monoid { commutative: true, .. })
        | Structure::Semiring(Semiring { sum, .. }) => sum.inverse.map(|inverse| [sum.op, inverse]),
        _ => None,
    };
    Ok([forms.derivations()?, forms.difference(solver, subtraction)?].concat())
}

fn counterexample(solver: &Solver, goal: &Goal, failure: &Failure) -> Vec<String> {
    let literals = goal.constants.as_ref().and_then(|constants| constants.literals());
    let is_words = literals.is_some_and(|literals| matches!(literals.domain, Domain::Words { .. }));
    match counterexample::counterexample(goal, &roles::models(solver, goal), &[]) {
        Some(lines) => lines,
        None if is_words && failure.verdict() == Verdict::Refuted => {
            vec!["no counterexample was found in this type, where it may hold for other reasons".to_owned()]
        }
        None => Vec::new(),
    }
}

fn advice(limit: Limit) -> Option<&'static str> {
    matches!(limit, Limit::NormalForm | Limit::Inferences).then_some(
        "both sides are expanded in full; prove a smaller identity, with a name for each large shared part",
    )
}
