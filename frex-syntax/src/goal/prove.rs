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
    /// The other readings that the model may have instead.
    tied: Vec<usize>,
}

impl Statement<'_> {
    pub fn attempt<'a>(&'a self, reading: &'a Reading, over: &'a Over) -> Attempt<'a> {
        let mut reflection = Reflection::new(&self.parser, self.clauses.builder(reading, over));
        reflection.is_evaluated = false;
        if self.clauses.over.is_some() {
            reflection.opaque = super::counts::confusable(&self.parser, reading, over);
        }
        let goal = self.reflect(&mut reflection, over);
        // A literal that the reading rejects is still one that it recognises.
        reflection.understood += usize::from(goal.is_err());
        Attempt { reading, reflection, goal }
    }

    fn reflect(&self, reflection: &mut Reflection<'_>, over: &Over) -> Result<Goal> {
        let equation = reflection.equation(self.sides)?;
        let given =
            self.clauses.given.iter().map(|&sides| reflection.equation(sides)).collect::<Result<_>>()?;
        let distinct =
            self.clauses.distinct.iter().map(|&sides| reflection.equation(sides)).collect::<Result<_>>()?;
        let goal = reflection.builder.goal(equation, given);
        let mut goal = goal.map_err(|error| self.parser.tokens.error(self.range(), error))?;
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
        let candidates = theory.candidates(|reading| {
            let attempt = self.attempt(reading, over);
            (attempt.reflection.understood, attempt)
        });
        let solve = |attempt: &Attempt<'a>| {
            let (goal, solver) = (attempt.goal.as_ref().map_err(|_| None)?, &attempt.reading.solver);
            frexlet
                .map_or_else(|| solver.solve(goal), |make| solver.solve_with(goal, make(goal)))
                .map_err(Some)
        };
        // One set of conditions is checked, so it must serve whichever reading the model has.
        let rests_on = |(attempt, proof): (&Attempt<'a>, &Proof)| {
            let check =
                |model| conditions(&TokenStream::new(), model, proof, &attempt.marked(), attempt.reading);
            self.clauses.over.as_ref().map(|model| check(model).to_string())
        };
        let agree = |a: (&Attempt<'a>, &Proof), b: (&Attempt<'a>, &Proof)| rests_on(a) == rests_on(b);
        let failures =
            match candidates.choose(solve, matches!(over, Over::Known(..) | Over::Model).then_some(&agree)) {
                Ok(it) => {
                    let (reading, marked) = (it.attempt.reading, it.attempt.marked());
                    return Ok(Proved { proof: it.proof, index: it.index, reading, marked, tied: it.tied });
                }
                Err(failures) => failures,
            };
        let first = candidates.likeliest();
        first.goal.as_ref().map_err(Clone::clone)?;
        if let Some(&count) = first.reflection.opaque.first() {
            return Err(super::counts::undecided(&self.parser, count, theory.name()));
        }
        let failures: Vec<_> = (failures.into_iter())
            .filter_map(|(attempt, failure)| Some((attempt, attempt.goal.as_ref().ok()?, failure?)))
            .collect();
        // The goal is not refuted while it may hold in a reading that is as likely.
        let open = failures.iter().find(|(attempt, _, failure)| {
            attempt.reflection.understood == first.reflection.understood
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
}

impl Attempt<'_> {
    /// The source of each marked constant.
    fn marked(&self) -> Vec<(Term, TokenStream)> {
        let Reflection { parser, atoms, .. } = &self.reflection;
        let marked =
            atoms.iter().filter(|(_, term)| self.goal.as_ref().is_ok_and(|goal| goal.marked.contains(term)));
        marked.map(|&(expr, term)| (term, parser.tokens.stream(parser.range(expr)))).collect()
    }
}

impl Proved<'_> {
    /// Statements that have rustc settle what the proof rests on: the model, and any conditions.
    pub fn checks(&self, call: &Call, clauses: &Clauses, over: &Over) -> TokenStream {
        let Some(model) = &clauses.over else { return TokenStream::new() };
        let mut checks = clauses.model_checks(call, over, self.index, self.reading, &self.tied);
        checks.extend(conditions(&call.frex, model, &self.proof, &self.marked, self.reading));
        checks
    }
}
