//! A goal holds if one reading of it does. If none does, the error is about the likeliest.

use super::conditions::conditions;
use super::{Clauses, Over, Reading, Reflection, Statement, Theory};
use crate::protocol::Call;
use crate::tokens::Form;
use frex_runtime::algebra::{Goal, Term};
use frex_runtime::frexlet::Frexlet;
use frex_runtime::report;
use frex_runtime::search::{Proof, Verdict};
use proc_macro2::TokenStream;
use syn::Result;

/// Makes a user's frexlet for a goal.
type MakeFrexlet<'a> = Option<&'a dyn Fn(&Goal) -> Box<dyn Frexlet>>;

/// A goal in one reading.
pub(crate) struct Attempt<'a> {
    pub index: usize,
    pub reading: &'a Reading,
    pub reflection: Reflection<'a>,
    pub goal: Result<Goal>,
}

/// A goal that the kernel has proved.
pub(crate) struct Proved<'a> {
    pub proof: Proof,
    index: usize,
    pub reading: &'a Reading,
    /// The source of each marked constant.
    marked: Vec<(Term, TokenStream)>,
    /// The proofs in other readings that understand as much. The model may have any one of them.
    others: Vec<Proved<'a>>,
}

impl Statement<'_> {
    pub fn attempt<'a>(&'a self, index: usize, reading: &'a Reading, over: &'a Over) -> Attempt<'a> {
        let mut reflection = Reflection::new(&self.parser, self.clauses.builder(reading, over));
        let goal = self.reflect(&mut reflection, over);
        // A literal that the reading rejects is still one that it recognises.
        reflection.understood += usize::from(goal.is_err());
        Attempt { index, reading, reflection, goal }
    }

    fn reflect(&self, reflection: &mut Reflection<'_>, over: &Over) -> Result<Goal> {
        let equation = reflection.equation(self.sides)?;
        let given =
            self.clauses.given.iter().map(|&sides| reflection.equation(sides)).collect::<Result<_>>()?;
        let distinct =
            self.clauses.distinct.iter().map(|&sides| reflection.equation(sides)).collect::<Result<_>>()?;
        let mut goal = reflection
            .builder
            .goal(equation, given)
            .map_err(|error| self.parser.tokens.error(self.range(), error))?;
        (goal.distinct, goal.budget) = (distinct, self.clauses.budget);
        if let Over::Model = over {
            let marked =
                reflection.atoms.iter().filter(|(expr, _)| matches!(self.parser.form(*expr), Form::Const));
            goal.marked = marked.map(|&(_, term)| term).collect();
            goal.marked.sort_unstable();
            goal.marked.dedup();
        }
        Ok(goal)
    }

    pub fn prove<'a>(
        &'a self,
        theory: &'a Theory,
        over: &'a Over,
        frexlet: MakeFrexlet<'_>,
    ) -> Result<Proved<'a>> {
        let mut attempts: Vec<Attempt<'_>> = theory
            .readings
            .iter()
            .enumerate()
            .map(|(index, reading)| self.attempt(index, reading, over))
            .collect();
        attempts.sort_by_key(|attempt| std::cmp::Reverse(attempt.reflection.understood));
        let mut failures = Vec::new();
        for (place, attempt) in attempts.iter().enumerate() {
            let Ok(goal) = &attempt.goal else { continue };
            let solver = &attempt.reading.solver;
            match frexlet.map_or_else(|| solver.solve(goal), |make| solver.solve_with(goal, make(goal))) {
                Ok(proof) => {
                    let others = match over {
                        Over::Nothing | Over::Assumed => Vec::new(),
                        Over::Known(..) | Over::Model => self.ties(attempt, &attempts[place + 1..]),
                    };
                    return Ok(Proved { others, ..self.proved(attempt, goal, proof) });
                }
                Err(failure) => failures.push((attempt, goal, failure)),
            }
        }
        attempts[0].goal.as_ref().map_err(Clone::clone)?;
        // The goal is not refuted while it may hold in a reading that is as likely.
        let open = failures.iter().find(|(attempt, _, failure)| {
            attempt.reflection.understood == attempts[0].reflection.understood
                && failure.verdict() != Verdict::Refuted
        });
        let (likeliest, goal, failure) = open.unwrap_or(&failures[0]);
        let solver = &likeliest.reading.solver;
        let mut lines = vec![report::headline(goal, failure)];
        lines.extend(match frexlet {
            Some(make) => report::explain_with(solver, goal, failure, make(goal)),
            None => report::explain(solver, goal, failure),
        });
        lines.extend(self.advice(likeliest, goal, failure, over));
        Err(self.parser.tokens.error(self.range(), lines.join("\n")))
    }

    /// The proofs in readings that are as likely as the first: `1 * a` is a product, and a multiple too.
    fn ties<'a>(&self, first: &Attempt<'a>, rest: &[Attempt<'a>]) -> Vec<Proved<'a>> {
        let tied = rest.iter().filter(|other| other.reflection.understood == first.reflection.understood);
        let prove = |other: &Attempt<'a>| {
            let goal = other.goal.as_ref().ok()?;
            Some(self.proved(other, goal, other.reading.solver.solve(goal).ok()?))
        };
        tied.filter_map(prove).collect()
    }

    fn proved<'a>(&self, attempt: &Attempt<'a>, goal: &Goal, proof: Proof) -> Proved<'a> {
        let marked = attempt.reflection.atoms.iter().filter(|(_, term)| goal.marked.contains(term));
        let marked =
            marked.map(|&(expr, term)| (term, self.parser.tokens.stream(self.parser.range(expr)))).collect();
        Proved { proof, index: attempt.index, reading: attempt.reading, marked, others: Vec::new() }
    }
}

impl Proved<'_> {
    /// Statements that have rustc settle what the proof rests on: the model, and any conditions.
    pub fn checks(&self, call: &Call, clauses: &Clauses, over: &Over) -> TokenStream {
        let Some(model) = &clauses.over else { return TokenStream::new() };
        let rests_on = |it: &Self| conditions(&call.frex, model, &it.proof, &it.marked, it.reading);
        let settled = rests_on(self);
        // One set of conditions is checked, so it must serve whichever reading the model has.
        let others = self.others.iter().filter(|other| rests_on(other).to_string() == settled.to_string());
        let others: Vec<usize> = others.map(|other| other.index).collect();
        let mut checks = clauses.model_checks(call, over, self.index, self.reading, &others);
        checks.extend(settled);
        checks
    }
}
