//! What is said of each kind of failure.

use super::counterexample::{EXTRA, counterexample};
use super::derivation::Forms;
use super::roles::{Role, models};
use super::text::{COLUMNS, cut, flow};
use super::witness::witness;
use crate::algebra::{Domain, Goal, Meaning};
use crate::search::{Failure, Solver, Verdict};
use crate::{Error, Limit};

pub(super) struct Explanation<'a> {
    pub solver: &'a Solver,
    pub goal: &'a Goal,
    /// The normal forms, if the theory has a frexlet.
    pub forms: Option<Forms<'a>>,
}

impl<'a> Explanation<'a> {
    /// An explanation by the theory's own frexlet.
    pub fn new(solver: &'a Solver, goal: &'a Goal) -> Self {
        // A ring's normal forms would take each inverse for an unknown.
        let frexlet = solver.normaliser(goal).filter(|_| goal.theory.field().is_none());
        let forms = frexlet.map(|(kernel, normaliser)| Forms::new(goal, kernel, normaliser));
        Explanation { solver, goal, forms }
    }

    pub fn lines(mut self, failure: &Failure) -> Vec<String> {
        let say = |line: &str| vec![line.to_owned()];
        let mut lines = match failure {
            Failure::NormalForms => self.normal_forms().unwrap_or_else(|| say("the normal forms differ")),
            Failure::Incomplete => match self.normal_forms() {
                Some(lines) => [lines, say(self.caveat())].concat(),
                None => say("no method that is complete applies to this goal"),
            },
            Failure::Remainder(rest) => {
                let derivations = self.forms.as_mut().and_then(|forms| forms.derivations().ok());
                // Two lines would only repeat the goal.
                [
                    derivations.filter(|lines| lines.len() > 2).unwrap_or_default(),
                    self.remainder(rest.as_deref()),
                ]
                .concat()
            }
            Failure::Saturated { normal, terms } => vec![
                "completion turned the axioms into rewrite rules that decide this goal".to_owned(),
                "the normal forms differ:".to_owned(),
                format!("  left:   {}", terms.show(normal.lhs, COLUMNS - 12)),
                format!("  right:  {}", terms.show(normal.rhs, COLUMNS - 12)),
            ],
            Failure::Countermodel(model) if self.is_words() => {
                vec![format!("it fails in another model, which has {} elements", model.size)]
            }
            Failure::Countermodel(_) | Failure::Counterexample(_) | Failure::Divisor { .. } => Vec::new(),
            Failure::Exhausted(effort) => {
                let mut lines = vec![format!("the search used up its budget of {} steps", self.goal.budget)];
                lines.extend((effort.rules > 0 || effort.ruled_out > 1).then(|| effort.to_string()));
                lines
            }
            Failure::Error(Error::TooLarge(Limit::NormalForm | Limit::Inferences)) => say(
                "both sides are expanded in full; try a smaller identity, with a name for each large part",
            ),
            Failure::Error(Error::TooLarge(_)) => Vec::new(),
            Failure::Error(Error::Stuck) => {
                say("the frexlet could not take or could not prove one of its steps")
            }
            Failure::Error(refusal) => {
                vec![format!("{refusal}, which is a fault in the frexlet or the solver")]
            }
        };
        if failure.verdict() != Verdict::Undecided && self.goal.theory.field().is_none() {
            lines.extend(self.counterexample(failure));
        }
        lines
    }

    fn is_words(&self) -> bool {
        let literals = self.goal.constants.as_ref().and_then(|constants| constants.literals());
        literals.is_some_and(|literals| matches!(literals.domain, Domain::Words { .. }))
    }

    pub fn normal_forms(&mut self) -> Option<Vec<String>> {
        let sum = self.solver.recognised().structure.sum().filter(|sum| sum.commutative);
        let subtraction = sum.and_then(|sum| Some([sum.op, sum.inverse?]));
        let forms = self.forms.as_mut()?;
        Some([forms.derivations().ok()?, forms.difference(self.solver, subtraction).ok()?].concat())
    }

    /// Why different normal forms settle nothing.
    fn caveat(&self) -> &'static str {
        if !self.goal.marked.is_empty() {
            "but it may still hold, by the values of the marked constants"
        } else if !self.goal.given.is_empty() || !self.goal.distinct.is_empty() {
            "but it may still hold, since these normal forms take no account of the hypotheses"
        } else {
            "but it may still hold, since normal forms are not unique with these constants"
        }
    }

    fn remainder(&self, rest: Option<&str>) -> Vec<String> {
        let Some(rest) = rest else {
            return vec!["what is assumed does not make the sides equal".to_owned()];
        };
        let lead = if self.solver.recognised().structure.is_lattice() {
            "what is assumed holds, and yet the sides differ, when"
        } else {
            "reduced by what is assumed, the sides still differ by"
        };
        flow(lead, &[cut(rest, COLUMNS - 4)])
    }

    /// A counterexample in a familiar model if there is one, and otherwise any that the search found.
    fn counterexample(&mut self, failure: &Failure) -> Vec<String> {
        let (goal, models) = (self.goal, models(self.solver, self.goal));
        let by_diagram = || {
            let model = models.iter().find(|model| model.roles.contains(&Role::Means(Meaning::And)))?;
            counterexample(goal, std::slice::from_ref(model), &witness(self.forms.as_mut()?, model)?, EXTRA)
        };
        let is_refuted = failure.verdict() == Verdict::Refuted;
        // A goal that is too large may well be true, and has kept its author waiting already.
        let extra = if is_refuted { EXTRA } else { 0 };
        if let Some(lines) =
            counterexample(goal, &models, &[], extra).or_else(|| is_refuted.then(by_diagram)?)
        {
            return lines;
        }
        // Over a machine word, values from any other model would suggest a bug that may not be there.
        let text = match failure {
            _ if self.is_words() && is_refuted => {
                "no counterexample was found in this type, where it may hold for other reasons".to_owned()
            }
            Failure::Countermodel(model) => format!("counterexample: {model}"),
            _ => String::new(),
        };
        text.lines().map(str::to_owned).collect()
    }
}
