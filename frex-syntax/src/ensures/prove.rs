//! Holds each path through a function against each part of its specification.
//!
//! The specification is mathematics, which `goal` reflects as it would any equation. Its atoms are code,
//! which the machine evaluates: on the left with the targets of mutable references as the function left
//! them, and elsewhere as it found them.

use super::conditions::{Fact, relevant};
use super::demand::{self, Demand};
use super::lower::Lowering;
use super::machine::{Exploration, Machine, Run, Stop};
use super::program::{Id, Pattern, Program};
use super::specification::{Code, Side, Specification};
use super::value::Value;
use crate::goal::{Builder, Folding, Over, Reading, Reflection};
use crate::protocol::Call;
use crate::tokens::Expr;
use frex_runtime::algebra::{Equation, Goal, Notation, Op, Term};
use frex_runtime::search::Failure;
use frex_runtime::{Limit, report};
use proc_macro2::TokenStream;
use quote::quote;
use std::cell::Cell;
use std::collections::BTreeMap;
use syn::Result;
use syn::parse::Parser;

/// How many budgets the searches that prove one function may spend together.
const BUDGETS: u64 = 4;

/// The steps through a function that each goal counts as, besides its hypotheses.
const STEPS_PER_GOAL: usize = 32;

/// A specification and its function, in one reading of the theory.
struct Attempt<'a> {
    specification: &'a Specification<'a>,
    reading: &'a Reading,
    over: &'a Over,
    program: Program,
    /// The node of each atom of the specification, by the place of its first token.
    atoms: BTreeMap<usize, Id>,
    /// For each split, a reference to the whole, and its parts.
    splits: Vec<(Id, Pattern)>,
    /// The steps that its searches have left.
    steps: Cell<u64>,
}

/// What one path must satisfy.
struct Obligations {
    parts: Vec<Equation>,
    given: Vec<Equation>,
    facts: Vec<Fact>,
    branches: Vec<(Id, bool)>,
}

impl Specification<'_> {
    /// The statements that rustc must accept for the proof to stand.
    pub fn prove(&self, call: &Call, function: &syn::ItemFn, over: &Over) -> Result<TokenStream> {
        let mut likeliest: Option<(usize, syn::Error)> = None;
        for (index, reading) in call.theories[0].readings.iter().enumerate() {
            let mut understood = 0;
            match self.prove_in(call, function, over, reading, &mut understood) {
                Ok((checks, used)) => {
                    let others = self.ties(call, function, over, index, &checks, &used);
                    let model = self.statement.clauses.model_checks(call, over, index, reading, &others);
                    return Ok(quote!(#model #checks));
                }
                Err(error) if likeliest.as_ref().is_none_or(|best| understood > best.0) => {
                    likeliest = Some((understood, error));
                }
                Err(_) => {}
            }
        }
        Err(likeliest.expect("a theory has a reading").1)
    }

    /// The later readings that have a proof with the very same checks. The model may have any one of them.
    fn ties(
        &self,
        call: &Call,
        function: &syn::ItemFn,
        over: &Over,
        first: usize,
        checks: &TokenStream,
        used: &[Op],
    ) -> Vec<usize> {
        let readings = &call.theories[0].readings;
        let is_tied = |&index: &usize| {
            let has = |&op: &Op| {
                let notation = &readings[first].theory().signature()[op].notation;
                readings[index].theory().op(&notation.symbol, notation.arity).is_some()
            };
            !matches!(over, Over::Assumed)
                && used.iter().all(has)
                && self
                    .prove_in(call, function, over, &readings[index], &mut 0)
                    .is_ok_and(|(other, _)| other.to_string() == checks.to_string())
        };
        (first + 1..readings.len()).filter(is_tied).collect()
    }

    /// The checks in one reading, and the operations that the body used.
    fn prove_in(
        &self,
        call: &Call,
        function: &syn::ItemFn,
        over: &Over,
        reading: &Reading,
        understood: &mut usize,
    ) -> Result<(TokenStream, Vec<Op>)> {
        let (parser, clauses, frex) = (&self.statement.parser, &self.statement.clauses, &call.frex);
        let mut lowering = Lowering::function(quote!(#frex::__private::shadow), function)?;
        let is_constant = |name: &str| reading.theory().signature().find(&Notation::constant(name)).is_some();
        if let Some((name, id)) = lowering.scope.iter().find(|(name, _)| is_constant(name)) {
            let message = format!("`{name}` is also a constant of the theory\nhelp: rename the parameter");
            return Err(lowering.program.error(*id, message));
        }
        let (mut atoms, mut splits) = (BTreeMap::new(), Vec::new());
        let mut lower = |lowering: &mut Lowering, expr: Expr| -> Result<()> {
            let mut reflection =
                Reflection::new(parser, Builder::new(reading.theory(), Folding::Goal(reading, over)));
            reflection.term_with(expr, &mut Code(parser))?;
            *understood += reflection.understood;
            for (atom, _) in reflection.atoms {
                atoms.insert(
                    parser.range(atom).start,
                    lowering.expr(&parser.tokens.parse(parser.range(atom))?)?,
                );
            }
            Ok(())
        };
        // A hypothesis about the result would assume what is to be proved.
        for &side in clauses.given.iter().flatten() {
            lower(&mut lowering, side)?;
        }
        lowering.result(&function.sig)?;
        for side in self.parts.iter().flatten() {
            if let &Side::Written(expr) = side {
                lower(&mut lowering, expr)?;
            }
        }
        for split in &self.splits {
            let whole = lowering.expr(&parser.tokens.parse(parser.range(split.whole))?)?;
            let (pattern, ty) = (syn::Pat::parse_single.parse2(split.pattern.clone())?, lowering.ty(whole));
            splits.push((whole, lowering.pattern(&pattern, quote!(#ty.frex_referent().shared()))?));
        }

        let Lowering { program, shadow, .. } = lowering;
        let steps = Cell::new(clauses.budget.saturating_mul(BUDGETS));
        let attempt = Attempt { specification: self, reading, over, program, atoms, splits, steps };
        let mut exploration = Exploration::default();
        let outcome = attempt.explore(&mut exploration);
        *understood += exploration.confirmed.len();
        outcome?;
        let (model, types, names) =
            (clauses.over.as_ref().expect("it was parsed"), &shadow.types, &shadow.names);
        let demands = demand::code(&exploration.demands, &attempt.program, &shadow, model);
        Ok((quote!({ #(#names)* } { #(#types)* #demands }), exploration.confirmed))
    }
}

impl Attempt<'_> {
    fn explore(&self, exploration: &mut Exploration) -> Result<()> {
        loop {
            let builder = Builder::new(self.reading.theory(), Folding::Goal(self.reading, self.over));
            let mut reflection = Reflection::new(&self.specification.statement.parser, builder);
            let obligations = self.obligations(&mut reflection, exploration)?;
            let mut errors = Vec::new();
            for part in 0..obligations.parts.len() {
                Limit::Inferences
                    .check(exploration.inferences)
                    .map_err(|error| self.program.error(self.program.body, error))?;
                errors.extend(self.discharge(&reflection, &obligations, part, exploration).err());
                if errors.len() == 3 {
                    break;
                }
            }
            let mut errors = errors.into_iter();
            if let Some(mut first) = errors.next() {
                first.extend(errors);
                return Err(first);
            } else if !exploration.advance() {
                return Ok(());
            }
        }
    }

    fn obligations(
        &self,
        reflection: &mut Reflection<'_>,
        exploration: &mut Exploration,
    ) -> Result<Obligations> {
        let mut machine = Machine::new(&self.program, self.over, &mut reflection.builder, exploration);
        let outcome = self.run(&mut machine);
        let (branches, (atoms, parts, facts)) = (
            machine.branches,
            outcome.map_err(|stop| match stop {
                Stop::Error(error) => error,
                Stop::Return(_) => self.program.error(self.program.body, "a specification cannot return"),
            })?,
        );
        reflection.meanings = atoms;
        let mut term = |side: Side| match side {
            Side::Written(expr) => reflection.term_with(expr, &mut Code(reflection.parser)),
            Side::Part(split, number) => Ok(parts[&self.splits[split].1[number].0]),
        };
        let mut equation = |[left, right]: [Side; 2]| Ok(Equation::new(term(left)?, term(right)?));
        let given =
            self.specification.statement.clauses.given.iter().map(|sides| equation(sides.map(Side::Written)));
        let given = given.collect::<Result<_>>()?;
        let parts = self.specification.parts.iter().map(|&sides| equation(sides)).collect::<Result<_>>()?;
        Ok(Obligations { parts, given, facts, branches })
    }

    /// Runs one path. It gives the terms of the atoms, those of the parts of splits, and the path's facts.
    fn run(&self, machine: &mut Machine<'_, '_>) -> Run<Outcome> {
        let returned = machine.run()?;
        if let Some((result, target)) = self.program.result {
            machine.slots[result] =
                Some(target.map_or(returned, |target| machine.read(&machine.target_of(target))));
        }
        // However easy a part is, each path makes a goal of it, with every hypothesis.
        let Specification { statement, parts, .. } = self.specification;
        let each = STEPS_PER_GOAL + statement.clauses.given.len();
        machine.spend(self.program.body, parts.len().saturating_mul(each))?;
        let facts = machine.facts();
        let (mut atoms, mut parts) = (BTreeMap::new(), BTreeMap::new());
        let left = statement.parser.range(statement.sides[0]);
        for is_left in [true, false] {
            machine.enter(!is_left);
            for (&at, &id) in self.atoms.iter().filter(|(at, _)| left.contains(at) == is_left) {
                let value = machine.inert(id)?;
                atoms.insert(at, machine.leaf(id, value)?);
            }
            for (split, (whole, pattern)) in self.specification.splits.iter().zip(&self.splits) {
                if split.is_left == is_left {
                    let value = machine.inert(*whole).map(|value| machine.contents(value))?;
                    for (id, way) in pattern {
                        let part = machine.part(value.clone(), way);
                        parts.insert(*id, machine.term(*id, part)?);
                    }
                }
            }
        }
        Ok((atoms, parts, facts))
    }

    fn discharge(
        &self,
        reflection: &Reflection<'_>,
        obligations: &Obligations,
        part: usize,
        exploration: &mut Exploration,
    ) -> Result<()> {
        let (statement, solver) = (&self.specification.statement, &self.reading.solver);
        let goal = |given: Vec<Equation>| {
            let goal = reflection.builder.goal(obligations.parts[part], given);
            let mut goal = goal.map_err(|error| statement.parser.tokens.error(statement.range(), error))?;
            goal.budget = statement.clauses.budget.min(self.steps.get());
            Ok::<_, syn::Error>(goal)
        };
        let mut plain = goal(obligations.given.clone())?;
        let mut solve = |goal: &Goal| {
            let before = solver.steps();
            exploration.inferences += solver.solve(goal)?.kernel.inferences();
            self.steps.update(|left| left.saturating_sub(solver.steps() - before));
            Ok(())
        };
        let facts = relevant(&obligations.facts, &plain);
        if facts.is_empty() {
            return solve(&plain)
                .map_err(|failure| self.report(&plain, &failure, part, &obligations.branches));
        }
        // A condition may well compare values of some other type, so it counts only where it is needed.
        // Each failure to do without halves the budget for the next try, so together they take two budgets.
        plain.budget = plain.budget.unbounded_shr(exploration.failures);
        if solve(&plain).is_ok() {
            return Ok(());
        }
        let was_hurried = exploration.failures > 0;
        exploration.failures += 1;
        let informed =
            goal(obligations.given.iter().copied().chain(facts.iter().map(|fact| fact.equation)).collect())?;
        match solve(&informed) {
            Ok(()) => exploration.demands.extend(facts.iter().flat_map(|fact| &fact.demands)),
            // More hypotheses can lead a search astray.
            Err(_) if was_hurried && solve(&goal(obligations.given.clone())?).is_ok() => {}
            Err(failure) => return Err(self.report(&informed, &failure, part, &obligations.branches)),
        }
        Ok(())
    }

    fn report(&self, goal: &Goal, failure: &Failure, part: usize, branches: &[(Id, bool)]) -> syn::Error {
        let (parser, terms) = (&self.specification.statement.parser, &goal.theory.terms);
        let sides = self.specification.parts[part];
        let describe = |side: Side| match side {
            Side::Written(expr) => parser.tokens.excerpt(parser.range(expr)),
            Side::Part(split, number) => {
                let whole = parser.tokens.excerpt(parser.range(self.specification.splits[split].whole));
                format!("{}{}", whole.trim_start_matches('*'), self.splits[split].1[number].1.concat())
            }
        };
        let mut lines = vec![report::headline(goal, failure)];
        lines.push(format!(
            "for `{} == {}`, with what the body computes put in:",
            describe(sides[0]),
            describe(sides[1])
        ));
        lines.extend(report::explain(&self.reading.solver, goal, failure));
        if matches!(failure, Failure::Exhausted(_))
            && goal.budget < self.specification.statement.clauses.budget
        {
            lines.push(format!("note: the searches for one function share {BUDGETS} times the budget"));
        }
        let is_unknown = |name: &&str| name.replace("r#", "").contains('#');
        if let Some(name) =
            terms.subterms(&goal.roots()).into_iter().filter_map(|term| terms.name(term)).find(is_unknown)
        {
            lines.push(format!(
                "note: `{name}` is unknown: what `{}` does not declare may give any value, and change what it can borrow mutably",
                goal.theory.name
            ));
        }
        let written =
            if let [_, Side::Written(expr)] | [Side::Written(expr), _] = sides { Some(expr) } else { None };
        let mut error =
            parser.error(written.unwrap_or(self.specification.statement.sides[1]), lines.join("\n"));
        for &(id, holds) in branches.iter().take(4) {
            error.combine(self.program.error(id, format!("…on the path where this is `{holds}`")));
        }
        error
    }
}

type Outcome = (BTreeMap<usize, Term>, BTreeMap<Id, Term>, Vec<Fact>);

impl Machine<'_, '_> {
    /// The term of an atom of the specification, where a mutable reference may stand for its target.
    fn leaf(&mut self, id: Id, value: Value) -> Run<Term> {
        self.demand(id, if matches!(value, Value::Unique(_)) { Demand::Receiver } else { Demand::Operand });
        self.unchecked_term(id, value)
    }
}
