//! Noticing that a theory has only one element, so that every goal follows from it.
//!
//! The question is the goal `x == y`. The usual cause is an axiom that was not meant for every value, such as
//! `a * a.recip() == 1`, so instances of the axioms at the theory's constants are tried too: they explain the most.

use super::recognise::Recognised;
use super::{Proof, Solver, Verdict};
use crate::algebra::{Equation, Goal, Head, Term, Terms};
use crate::derived::laws::{evident, of_arity};
use crate::kernel::{Kernel, Rule};

/// The steps for each of two searches.
const STEPS: u64 = 20_000;
/// A theory whose axioms have more subterms is not searched.
const SIZE: usize = 1_000;
/// How many constants are tried, and the room for an equation.
const CONSTANTS: usize = 3;
const WIDTH: usize = 80;
/// The most lines of an explanation.
const LINES: usize = 10;

impl Solver {
    /// Lines that show why all values are equal in each model of the theory, if a short search proves that they are.
    #[doc(hidden)]
    pub fn collapse(&self) -> Option<Vec<String>> {
        let mut theory = self.theory().clone();
        let sides: Vec<Term> = theory.axioms.iter().flat_map(|axiom| axiom.equation.sides()).collect();
        (theory.terms.subterms(&sides).len() <= SIZE).then_some(())?;
        let equation = Equation::new(theory.terms.atom("x"), theory.terms.atom("y"));
        let goal = Goal { budget: STEPS, ..Goal::new(theory, equation) };
        match self.solve(&goal) {
            Err(failure) if failure.verdict() == Verdict::Refuted => None,
            outcome => {
                // The laws of a known structure have larger models, so the others are to blame. Only the stated
                // structure counts: in a theory of one element, every law can be derived.
                let Recognised { residue: mut suspects, definitions, .. } =
                    Recognised::new(self.theory(), &evident);
                let by_instances = self.by_instances(goal, &suspects);
                suspects.extend(definitions.iter().map(|definition| definition.1));
                let mut lines = by_instances.or_else(|| Some(self.by_axioms(&outcome.ok()?, &suspects)))?;
                if lines.len() > LINES {
                    lines.splice(LINES - 2..lines.len() - 1, ["…".to_owned()]);
                }
                Some(lines)
            }
        }
    }

    /// The instances that give the goal, each with one constant for all the variables of an axiom.
    fn by_instances(&self, mut goal: Goal, suspects: &[usize]) -> Option<Vec<String>> {
        let (constants, mut lines) = (of_arity(&Kernel::of(&goal), 0), Vec::new());
        for &index in suspects {
            let (law, label, field) =
                (goal.theory.axioms[index].equation, goal.theory.label(index), goal.theory.field());
            let terms = &mut goal.theory.terms;
            let subterms = terms.subterms(&law.sides());
            let Some(last) = subterms.iter().filter_map(|&term| variable(terms, term)).max() else {
                continue;
            };
            // A goal may not divide by zero, though an axiom may.
            if subterms.iter().any(|&term| field.is_some_and(|field| field.divisor(terms, term).is_some())) {
                continue;
            }
            for &constant in constants.iter().take(CONSTANTS) {
                let values = vec![terms.apply(constant, &[]); last as usize + 1];
                let instance =
                    Equation::new(terms.substitute(law.lhs, &values), terms.substitute(law.rhs, &values));
                let (value, text) = (terms.show(values[0], WIDTH), terms.show_equation(instance, WIDTH));
                lines.push(format!("`{label}` holds of every value, and of `{value}` it says `{text}`"));
                goal.given.push(instance);
            }
        }
        let proof = (!lines.is_empty()).then(|| self.solve(&goal).ok())??;
        let used = rules(&proof)
            .filter_map(|rule| if let Rule::Hypothesis(index) = rule { Some(index) } else { None });
        let used = std::collections::BTreeSet::from_iter(used);
        let lines: Vec<String> = used.into_iter().map(|index| lines[index as usize].clone()).collect();
        (!lines.is_empty()).then_some(lines)
    }

    /// The axioms that a proof of `x == y` rests on, and its first lemma that makes every value one term.
    fn by_axioms(&self, proof: &Proof, suspects: &[usize]) -> Vec<String> {
        let (kernel, terms, theory) = (&proof.kernel, proof.kernel.terms(), self.theory());
        let used = rules(proof)
            .filter_map(|rule| if let Rule::Axiom(index) = rule { Some(index as usize) } else { None });
        let mut used = std::collections::BTreeSet::from_iter(used);
        let has_others = used.iter().any(|index| !suspects.contains(index));
        used.retain(|index| suspects.contains(index));
        let cite = |index: usize| {
            format!(
                "`{}` says `{}`",
                theory.label(index),
                terms.show_equation(theory.axioms[index].equation, WIDTH)
            )
        };
        let mut lines: Vec<String> = used.into_iter().map(cite).collect();
        let is_free = |lone: Term, other: Term| {
            variable(terms, lone).is_some() && !terms.subterms(&[other]).contains(&lone)
        };
        let mut lemmas = kernel.ancestors(&[proof.theorem]).into_iter().map(|line| kernel.equation(line));
        let lemma = lemmas.find(|it| is_free(it.lhs, it.rhs) || is_free(it.rhs, it.lhs));
        let lemma = terms.show_equation(lemma.unwrap_or(kernel.equation(proof.theorem)), WIDTH);
        lines.push(format!(
            "{}`{lemma}` follows, for all values",
            if has_others { "with the other axioms, " } else { "" }
        ));
        lines
    }
}

fn variable(terms: &Terms, term: Term) -> Option<u32> {
    if let Head::Variable(number) = terms.head(term) { Some(number) } else { None }
}

/// The rule of each line of a proof.
fn rules(proof: &Proof) -> impl Iterator<Item = Rule> {
    proof.kernel.ancestors(&[proof.theorem]).into_iter().map(|line| proof.kernel.rule(line))
}
