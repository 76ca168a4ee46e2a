//! Proves a claim by cases, under some conditions.

use super::reflect::{Reflection, Unreflected};
use super::{BUDGETS, Cause, Failure, Prover};
use crate::execute::{Form, Sym, Symbols};
use crate::goal::Over;
use crate::meaning::Algebraic;
use frex_runtime::algebra::{Equation, Goal, Term, Terms};
use frex_runtime::words::{self, Verdict};
use frex_runtime::{Limit, search};
use std::collections::{BTreeMap, BTreeSet};

/// A condition, and whether it holds.
pub(super) type Literal = (Sym, bool);

/// How many conditions of a case are each held against the others.
const SUSPECTS: usize = 8;

/// After so many cases, each is first asked whether it can happen at all, with so many steps.
/// Each time that there is no answer, they are halved.
const UNPRUNED: usize = 16;
const GLANCE: u64 = 20_000;

type Outcome = Result<(), Box<Failure>>;

/// What some conditions settle.
#[derive(Default)]
pub(super) struct Case {
    known: BTreeMap<Sym, bool>,
    /// The conditions that are no connectives, in the order that they were met.
    pub atoms: Vec<Literal>,
    /// The disjunctions of which no side is known.
    open: Vec<Literal>,
}

/// Why an equation was not proved.
enum Unproved {
    Split(Sym),
    Failed(Cause),
}

fn is_connective(symbols: &Symbols, sym: Sym) -> bool {
    matches!(symbols[sym].form, Form::Not | Form::And | Form::Or | Form::Select(_))
}

/// A condition, with its equation and whether that holds, or else the condition that must be settled first.
type Fact = (Sym, Result<(Equation, bool), Sym>);

impl Case {
    /// Whether a condition holds in this case, if that is settled.
    pub fn value(&self, symbols: &Symbols, root: Sym) -> Option<bool> {
        let plain = |sym: Sym| {
            self.known.get(&sym).copied().or((sym <= Symbols::TRUE).then_some(sym == Symbols::TRUE))
        };
        if plain(root).is_some() || !is_connective(symbols, root) {
            return plain(root);
        }
        let follow = &mut |sym| {
            if plain(sym).is_none() && is_connective(symbols, sym) {
                symbols[sym].args.clone()
            } else {
                Vec::new()
            }
        };
        let mut values = BTreeMap::new();
        for sym in symbols.cone(&[root], follow) {
            let arg = |place: usize| values.get(&symbols[sym].args[place]).copied().flatten();
            let both = |absorbing: bool| match (arg(0), arg(1)) {
                (a, b) if a == Some(absorbing) || b == Some(absorbing) => Some(absorbing),
                (a, b) => a.and(b),
            };
            let value = plain(sym).or_else(|| match symbols[sym].form {
                Form::Not => arg(0).map(|truth: bool| !truth),
                Form::And => both(false),
                Form::Or => both(true),
                Form::Select(_) => arg(0).and_then(|holds| arg(if holds { 1 } else { 2 })),
                _ => None,
            });
            values.insert(sym, value);
        }
        values[&root]
    }

    /// All that follows from some conditions with no choice, unless they contradict each other.
    pub fn of(symbols: &Symbols, conditions: &[Literal]) -> Option<Self> {
        let (mut this, mut rest) = (Case::default(), conditions.iter().rev().copied().collect::<Vec<_>>());
        loop {
            while let Some((sym, holds)) = rest.pop() {
                match this.known.get(&sym).copied().or((sym <= Symbols::TRUE).then_some(sym == Symbols::TRUE))
                {
                    Some(known) if known != holds => return None,
                    Some(_) => continue,
                    None => this.known.insert(sym, holds),
                };
                match (&symbols[sym].form, holds, &symbols[sym].args[..]) {
                    (Form::Not, _, &[a]) => rest.push((a, !holds)),
                    (Form::And, true, &[a, b]) | (Form::Or, false, &[a, b]) => {
                        rest.extend([(b, holds), (a, holds)])
                    }
                    (Form::And | Form::Or | Form::Select(_), ..) => this.open.push((sym, holds)),
                    _ => this.atoms.push((sym, holds)),
                }
            }
            for (sym, holds) in std::mem::take(&mut this.open) {
                let args = &symbols[sym].args;
                match (&symbols[sym].form, this.value(symbols, args[0]), this.value(symbols, args[1])) {
                    (Form::Select(_), Some(which), _) => rest.push((args[if which { 1 } else { 2 }], holds)),
                    (Form::Select(_), ..) | (_, None, None) => this.open.push((sym, holds)),
                    (_, a, b) if a == Some(holds) || b == Some(holds) => {}
                    (_, a, _) => rest.push((args[usize::from(a.is_some())], holds)),
                }
            }
            if rest.is_empty() {
                return Some(this);
            }
        }
    }
}

fn atoms(terms: &Terms, roots: &[Term]) -> BTreeSet<Term> {
    terms.subterms(roots).into_iter().filter(|&term| terms.name(term).is_some()).collect()
}

impl<'a> Prover<'a> {
    pub(super) fn reflection(&self) -> Reflection<'a> {
        Reflection::new(
            self.clauses.builder(self.reading.expect("an equation has a theory"), self.setting.over),
        )
    }

    /// The parts of a claim that must all hold.
    pub(super) fn conjuncts(&self, claim: Sym, holds: bool) -> Vec<Literal> {
        let (mut all, mut rest) = (Vec::new(), vec![(claim, holds)]);
        while let Some((sym, holds)) = rest.pop() {
            match (&self.symbols[sym].form, holds, &self.symbols[sym].args[..]) {
                (Form::Not, _, &[a]) => rest.push((a, !holds)),
                (Form::And, true, &[a, b]) | (Form::Or, false, &[a, b]) => {
                    rest.extend([(b, holds), (a, holds)])
                }
                _ => all.push((sym, holds)),
            }
        }
        all
    }

    fn failure(&self, case: &Case, claim: Sym, cause: Cause) -> Box<Failure> {
        let conditions =
            case.atoms.iter().chain(&case.open).filter(|it| !self.is_given(it.0)).copied().collect();
        Box::new(Failure { obligation: 0, claim, conditions, cause })
    }

    pub(super) fn is_given(&self, sym: Sym) -> bool {
        self.given.iter().any(|it| self.conjuncts(it.condition, it.holds).iter().any(|it| it.0 == sym))
    }

    pub(super) fn is_equation(&self, sym: Sym) -> bool {
        matches!(self.symbols[sym].algebraic, Some(Algebraic::Equal))
    }

    /// Whether an equation compares integers or truth values of a type that is not, by its name, the model.
    pub(super) fn is_about_words(&self, sym: Sym) -> bool {
        let is_other = match self.setting.over {
            Over::Assumed => self.setting.primitive(&self.setting.model).is_none(),
            // Its values may be of any type, and one bare equation is surely about them.
            Over::Model => !self.is_bare,
            _ => false,
        };
        self.symbols[sym].word.is_some() && is_other
    }

    /// Proves that a claim `holds`, or that it does not, wherever some conditions do.
    pub(super) fn prove(&mut self, conditions: &[Literal], claim: Sym, holds: bool) -> Outcome {
        let Some(case) = Case::of(&self.symbols, conditions) else { return Ok(()) };
        if self.cases > UNPRUNED && self.is_infeasible(conditions) {
            return Ok(());
        }
        let and = |literal: Literal| [conditions, &[literal]].concat();
        for (claim, holds) in self.conjuncts(claim, holds) {
            let args = self.symbols[claim].args.clone();
            match self.symbols[claim].form {
                _ if case.value(&self.symbols, claim) == Some(holds) => {}
                Form::And | Form::Or => self
                    .deeper(&case, claim, &mut |this| this.prove(&and((args[0], !holds)), args[1], holds))?,
                Form::Select(_) => self.deeper(&case, claim, &mut |this| {
                    this.prove(&and((args[0], true)), args[1], holds)
                        .and_then(|()| this.prove(&and((args[0], false)), args[2], holds))
                })?,
                _ => match self.atom(conditions, &case, claim, holds) {
                    Ok(()) => {}
                    Err(Unproved::Failed(cause)) => return Err(self.failure(&case, claim, cause)),
                    Err(Unproved::Split(condition)) => self.deeper(&case, claim, &mut |this| {
                        [true, false]
                            .into_iter()
                            .try_for_each(|truth| this.prove(&and((condition, truth)), claim, holds))
                    })?,
                },
            }
        }
        Ok(())
    }

    fn deeper(&mut self, case: &Case, claim: Sym, prove: &mut dyn FnMut(&mut Self) -> Outcome) -> Outcome {
        self.cases += 1;
        match Limit::Paths.check(self.cases) {
            Ok(()) => prove(self),
            Err(error) => Err(self.failure(case, claim, Cause::Error(error.to_string()))),
        }
    }

    /// A claim that has no connectives, or else a case that cannot happen.
    fn atom(&mut self, conditions: &[Literal], case: &Case, claim: Sym, holds: bool) -> Result<(), Unproved> {
        let is_word =
            self.symbols[claim].word.is_some() || !matches!(self.symbols[claim].form, Form::Apply(..));
        let is_theirs = is_word && (!self.is_equation(claim) || self.is_about_words(claim));
        let on_words = is_theirs.then(|| self.with_words(conditions, (claim, holds)));
        if let Some(Ok(())) = on_words {
            return Ok(());
        }
        let cause = match self.is_equation(claim).then(|| self.with_order(conditions, case, (claim, holds))) {
            Some(Err(Unproved::Failed(cause))) if !matches!(cause, Cause::Error(_)) => Some(cause),
            Some(outcome) if !is_theirs || outcome.is_ok() => return outcome,
            _ => None,
        };
        if self.is_impossible(case)? {
            return Ok(());
        }
        // The theory has the last word only if it has read all that there is.
        let is_read = |sym: &Sym| self.symbols[*sym].word.is_none() || self.symbols[*sym].args.is_empty();
        let has_words =
            case.atoms.iter().any(|it| !self.is_equation(it.0) || self.is_about_words(it.0) || !it.1)
                || !holds
                || !case.open.is_empty()
                || !matches!(&cause, Some(Cause::Theory(_, atoms)) if atoms.iter().all(is_read));
        let on_words = on_words.or_else(|| has_words.then(|| self.with_words(conditions, (claim, holds))));
        let has_equation = |sym: Sym| {
            let follow = &mut |sym| {
                if is_connective(&self.symbols, sym) { self.symbols[sym].args.clone() } else { Vec::new() }
            };
            self.symbols.cone(&[sym], follow).into_iter().any(|it| self.is_equation(it))
        };
        match (on_words, cause) {
            (Some(Ok(())), _) => Ok(()),
            _ if let Some(open) = case.open.iter().find(|it| has_equation(it.0)) => {
                Err(Unproved::Split(self.symbols[open.0].args[0]))
            }
            (Some(Err(Cause::Undecided(..))), _) if self.is_infeasible(conditions) => Ok(()),
            (Some(Err(cause @ Cause::Input(_))), _) if is_word => Err(Unproved::Failed(cause)),
            (Some(Err(cause)), _) if is_theirs => Err(Unproved::Failed(cause)),
            (_, Some(cause)) | (Some(Err(cause)), None) => Err(Unproved::Failed(cause)),
            (None, None) => unreachable!("what is no equation is tried on words"),
        }
    }

    /// As [`Self::equation`]. If that fails, it tries again with what the order of numbers implies.
    fn with_order(&mut self, conditions: &[Literal], case: &Case, claim: Literal) -> Result<(), Unproved> {
        let outcome = self.equation(case, claim);
        let has_failed = matches!(outcome, Err(Unproved::Failed(Cause::Theory(..))));
        let consequences = if has_failed { self.by_order(conditions, case, claim.0) } else { Vec::new() };
        if consequences.is_empty() {
            return outcome;
        }
        let atoms = case.atoms.iter().copied().chain(consequences.iter().map(|it| it.0)).collect();
        self.equation(&Case { known: case.known.clone(), atoms, open: Vec::new() }, claim)?;
        consequences.iter().flat_map(|it| &it.1).for_each(|&it| self.symbols.record(it, self.ledger));
        Ok(())
    }

    /// Whether some conditions contradict each other as Rust's own, as `n < 2` and `!(n <= 1)` do.
    fn is_infeasible(&mut self, conditions: &[Literal]) -> bool {
        let budget = GLANCE.min(self.clauses.budget).unbounded_shr(self.spent.glances);
        let outcome = (budget > 0).then(|| self.on_budget(conditions, (Symbols::FALSE, true), budget));
        self.spent.glances += u32::from(matches!(outcome, Some(Err(Cause::Undecided(..)))));
        matches!(outcome, Some(Ok(())))
    }

    fn with_words(&mut self, conditions: &[Literal], claim: Literal) -> Result<(), Cause> {
        self.on_budget(conditions, claim, self.clauses.budget.unbounded_shr(self.spent.failures.min(8)))
    }

    fn on_budget(&mut self, conditions: &[Literal], claim: Literal, budget: u64) -> Result<(), Cause> {
        let (hypotheses, term) =
            (conditions.iter().map(|&it| self.term(it)).collect::<Vec<_>>(), self.term(claim));
        match words::decide(&mut self.symbols.words, &hypotheses, &[term], budget) {
            Verdict::Proved => {
                conditions.iter().chain([&claim]).for_each(|it| self.symbols.record(it.0, self.ledger));
                Ok(())
            }
            Verdict::Refuted { assignment, .. } => Err(Cause::Input(assignment)),
            Verdict::Undecided { reason, culprit, .. } => Err(Cause::Undecided(reason, culprit)),
        }
    }

    /// The goal that some equations make, and some that must fail.
    pub(super) fn goal(
        &self,
        reflection: &Reflection<'_>,
        equation: Equation,
        facts: &[(Equation, bool)],
    ) -> Result<Goal, String> {
        let of = |holds: bool| facts.iter().filter(|it| it.1 == holds).map(|it| it.0).collect();
        let mut goal = reflection.builder.goal(equation, of(true))?;
        let left = self.clauses.budget.saturating_mul(BUDGETS).saturating_sub(self.spent.steps);
        (goal.distinct, goal.budget) = (of(false), self.clauses.budget.min(left));
        Ok(goal)
    }

    fn solve(&mut self, goal: &Goal, holds: bool) -> Result<(), search::Failure> {
        let solver = &self.reading.expect("an equation has a theory").solver;
        let before = solver.steps();
        self.spent.inferences += if holds {
            solver.solve(goal)?.kernel.inferences()
        } else {
            solver.distinguish(goal).map(|()| 0)?
        };
        self.spent.steps += solver.steps() - before;
        Ok(())
    }

    /// The equations among the conditions of a case, in the theory. Those that cannot be read are left out.
    pub(super) fn facts(
        &self,
        reflection: &mut Reflection<'_>,
        case: &Case,
        which: &dyn Fn(Sym) -> bool,
    ) -> Vec<Fact> {
        let mut fact = |&(sym, holds): &Literal| {
            let equation = match self.setting.model.name() {
                _ if self.is_equation(sym) => {
                    reflection.equation(&self.symbols, case, sym).map(|it| (it, holds))
                }
                "bool" => reflection.truth(&self.symbols, case, sym, holds).map(|it| (it, true)),
                _ => return None,
            };
            match equation {
                Ok(fact) => Some((sym, Ok(fact))),
                Err(Unreflected::Split(condition)) => Some((sym, Err(condition))),
                Err(Unreflected::Error(_)) => None,
            }
        };
        case.atoms.iter().filter(|it| which(it.0)).filter_map(&mut fact).collect()
    }

    /// Proves that the sides of an equation are equal, or that they differ.
    fn equation(&mut self, case: &Case, (claim, holds): Literal) -> Result<(), Unproved> {
        let error = |message: String| Unproved::Failed(Cause::Error(message));
        Limit::Inferences.check(self.spent.inferences).map_err(|it| error(it.to_string()))?;
        let mut reflection = self.reflection();
        let equation = reflection.equation(&self.symbols, case, claim).map_err(|it| match it {
            Unreflected::Split(condition) => Unproved::Split(condition),
            Unreflected::Error(message) => error(message),
        })?;
        let is_given = |this: &Self, sym: Sym| this.is_given(sym) && !this.is_about_words(sym);
        let given = self.facts(&mut reflection, case, &|sym| is_given(self, sym));
        let mut used: Vec<Sym> = given.iter().map(|it| it.0).chain([claim]).collect();
        let mut facts =
            given.into_iter().map(|it| it.1).collect::<Result<Vec<_>, _>>().map_err(Unproved::Split)?;
        let mut plain = self.goal(&reflection, equation, &facts).map_err(error)?;
        // A condition may well compare values of some other type, so it counts only where it is needed.
        let (mut others, mut unread) = (Vec::new(), None);
        for (sym, fact) in self.facts(&mut reflection, case, &|sym| !is_given(self, sym)) {
            fact.map(|fact| others.push((sym, fact))).unwrap_or_else(|condition| unread = Some(condition));
        }
        let linked = linked(&reflection.builder.theory.terms, &plain.roots(), others);
        // Each failure to do without halves the budget for the next try, so together they take two budgets.
        let (whole, was_hurried) = (plain.budget, !linked.is_empty() && self.spent.failures > 0);
        plain.budget = if linked.is_empty() { whole } else { whole.unbounded_shr(self.spent.failures) };
        let mut outcome = self.solve(&plain, holds).map_err(|failure| (plain.clone(), failure));
        if outcome.is_err() && !linked.is_empty() {
            self.spent.failures += 1;
            facts.extend(linked.iter().map(|it| it.1));
            let informed = self.goal(&reflection, equation, &facts).map_err(error)?;
            outcome = self.solve(&informed, holds).map_err(|failure| (informed, failure));
            // More hypotheses can lead a search astray.
            plain.budget = whole;
            if outcome.is_err() && was_hurried && self.solve(&plain, holds).is_ok() {
                outcome = Ok(());
            } else {
                used.extend(linked.iter().map(|it| it.0));
            }
        }
        match (outcome, unread) {
            (Ok(()), _) => reflection.commit(&mut self.symbols, case, &used, self.ledger),
            (Err(_), Some(condition)) => return Err(Unproved::Split(condition)),
            (Err(failed), None) => {
                return Err(Unproved::Failed(Cause::Theory(
                    failed.into(),
                    reflection.atoms(&self.symbols, case, &used),
                )));
            }
        }
        Ok(())
    }

    /// Whether the equations of a case contradict one that it denies.
    fn is_impossible(&mut self, case: &Case) -> Result<bool, Unproved> {
        let is_field = self.reading.is_some_and(|it| it.theory().field().is_some());
        let is_own =
            |it: &&Literal| self.is_equation(it.0) && !self.is_about_words(it.0) && (!it.1 || is_field);
        let suspects: Vec<Literal> = case.atoms.iter().filter(is_own).copied().collect();
        // Hypotheses alone have been tried already.
        if case.atoms.iter().all(|it| self.is_given(it.0)) {
            return Ok(false);
        }
        for (suspect, holds) in suspects.into_iter().rev().take(SUSPECTS) {
            let atoms = case.atoms.iter().filter(|it| it.0 != suspect).copied().collect();
            match self
                .equation(&Case { known: case.known.clone(), atoms, open: Vec::new() }, (suspect, !holds))
            {
                Ok(()) => return Ok(true),
                Err(Unproved::Split(condition)) => return Err(Unproved::Split(condition)),
                Err(Unproved::Failed(_)) => {}
            }
        }
        Ok(false)
    }
}

/// The facts that shared atoms link to some terms, and those that have no atoms.
fn linked(
    terms: &Terms,
    roots: &[Term],
    facts: Vec<(Sym, (Equation, bool))>,
) -> Vec<(Sym, (Equation, bool))> {
    if facts.is_empty() {
        return facts;
    }
    let mut others: Vec<_> = facts.into_iter().map(|fact| (atoms(terms, &fact.1.0.sides()), fact)).collect();
    let (mut reached, mut linked) = (atoms(terms, roots), Vec::new());
    while let Some(place) =
        others.iter().position(|(atoms, _)| atoms.is_empty() || !atoms.is_disjoint(&reached))
    {
        let (atoms, fact) = others.remove(place);
        reached.extend(atoms);
        linked.push(fact);
    }
    linked
}
