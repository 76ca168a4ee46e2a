//! Why a goal has no proof, in words.
//!
//! A report is made only after a failure, so it works the goal again in a kernel of its own. Each part of it
//! is bounded in work and in size, and a part that cannot be had is left out.

mod counterexample;
mod derivation;
mod difference;
mod explanation;
mod field;
mod model;
mod reasons;
mod roles;
mod text;
mod witness;

use crate::algebra::Goal;
use crate::frexlet::{Frexlet, Normaliser};
use crate::kernel::Kernel;
use crate::search::{Failure, Solver, Verdict};
use derivation::Forms;
use explanation::Explanation;

/// How many lines a reader can take in.
const LINES: usize = 24;

/// The first line of an error. It holds the phrase of exactly one [`Verdict`].
pub fn headline(goal: &Goal, failure: &Failure) -> String {
    let terms = &goal.theory.terms;
    let folds = goal.constants.is_some()
        && terms.subterms(&goal.roots()).into_iter().any(|term| terms.value(term).is_some());
    let count = goal.given.len() + goal.distinct.len();
    let hypotheses = if count == 1 { "hypothesis" } else { "hypotheses" };
    let more = match (count == 0, folds && goal.theory.field().is_none()) {
        (true, false) => String::new(),
        (true, true) => " and the values of the constants".to_owned(),
        (false, false) => format!(" and the {hypotheses}"),
        (false, true) => format!(", the {hypotheses} and the values of the constants"),
    };
    let premises = format!("the axioms of `{}`{more}", goal.theory.name);
    match (failure.verdict(), failure) {
        (Verdict::TooLarge(limit), _) => format!("too large: {limit}"),
        (Verdict::Refuted, Failure::Divisor { divisor, .. }) => {
            format!("a divisor may be zero: `{divisor} != 0` does not follow from {premises}")
        }
        (Verdict::Undecided, Failure::Divisor { divisor, .. }) => {
            format!("a divisor may be zero: could not decide `{divisor} != 0` from {premises}")
        }
        (Verdict::Refuted, _) => format!("this equation does not follow from {premises}"),
        (Verdict::Undecided, _) => format!("could not decide this equation from {premises}"),
    }
}

/// The lines under the [`headline`]: at most about 24, of about 100 columns.
///
/// They show how each side comes to its normal form, what differs, and a counterexample if one is found.
pub fn explain(solver: &Solver, goal: &Goal, failure: &Failure) -> Vec<String> {
    let in_field = goal.theory.field().and_then(|_| field::lines(goal, failure));
    in_field.unwrap_or_else(|| Explanation::new(solver, goal).lines(failure))
}

/// Like [`explain`], for a goal that a user's frexlet failed to prove. The frexlet must be a fresh one.
#[doc(hidden)]
pub fn explain_with(
    solver: &Solver,
    goal: &Goal,
    failure: &Failure,
    frexlet: Box<dyn Frexlet>,
) -> Vec<String> {
    let forms = Some(Forms::new(goal, Kernel::of(goal), Normaliser::new(frexlet)));
    let mut lines = Explanation { solver, goal, forms }.lines(failure);
    // Nothing checks a frexlet's refutations, so the general solver gives a second opinion.
    match solver.solve(&Goal { budget: goal.budget / 10, ..goal.clone() }) {
        Ok(_) => {
            lines.push("note: the general solver proves this equation, so the frexlet falls short".to_owned())
        }
        Err(Failure::Countermodel(model)) if failure.verdict() == Verdict::Refuted => {
            let model: Vec<String> = format!("counterexample: {model}").lines().map(str::to_owned).collect();
            if lines.len() + model.len() <= LINES
                && !lines.iter().any(|line| line.starts_with("counterexample"))
            {
                lines.extend(model);
            }
        }
        Err(_) => {}
    }
    lines
}

/// The part of [`explain`] that compares normal forms, for a caller that finds its own counterexample.
#[doc(hidden)]
pub fn normal_forms_of(solver: &Solver, goal: &Goal) -> Vec<String> {
    Explanation::new(solver, goal).normal_forms().unwrap_or_default()
}
