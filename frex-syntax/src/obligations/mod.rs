//! From what a run must show to the solvers.
//!
//! The kernel has no conditional, so an obligation is split into `cases`, on just the conditions that it depends on. In
//! each case its sides are terms of the theory. What concerns only Rust's own integers goes to `words`.

mod cases;
mod hypotheses;
mod nonzero;
mod reflect;

pub(crate) use reflect::Names;

use crate::execute::{Decision, Execution, Kind, Ledger, Obligation, Sym, Symbols};
use crate::goal::{Clauses, Reading};
use crate::meaning::Setting;
use frex_runtime::BigInt;
use frex_runtime::algebra::Goal;
use frex_runtime::search;
use frex_runtime::words::{self, Term, Type, Verdict};

/// How many budgets the searches that prove one function may spend together.
pub(crate) const BUDGETS: u64 = 4;

/// How many failures are reported.
const REPORTED: usize = 3;

/// What the proofs of one function have used.
#[derive(Default)]
pub(crate) struct Spent {
    steps: u64,
    inferences: usize,
    /// How often an equation could not be proved without the conditions of its path.
    failures: u32,
    /// How often it could not be told whether a case can happen.
    glances: u32,
}

pub(crate) struct Prover<'a> {
    pub setting: &'a Setting<'a>,
    /// `Bits` has none.
    pub reading: Option<&'a Reading>,
    pub clauses: &'a Clauses,
    pub ledger: &'a mut Ledger,
    pub spent: &'a mut Spent,
    pub symbols: Symbols,
    pub given: Vec<Decision>,
    pub is_bare: bool,
    /// The cases of the present obligation so far.
    cases: usize,
}

/// An obligation that was not met.
pub(crate) struct Failure {
    pub obligation: usize,
    /// The part of its claim that failed, and the conditions of the case, besides the hypotheses.
    pub claim: Sym,
    pub conditions: Vec<(Sym, bool)>,
    pub cause: Cause,
}

pub(crate) enum Cause {
    /// The goal in the theory, and the symbols that are atoms in it.
    Theory(Box<(Goal, search::Failure)>, Vec<Sym>),
    /// A value for each variable of `words`.
    Input(Vec<BigInt>),
    /// Why not, and what could not be shown.
    Undecided(String, Option<Term>),
    Error(String),
}

impl<'a> Prover<'a> {
    pub fn new(
        setting: &'a Setting<'a>,
        (reading, clauses): (Option<&'a Reading>, &'a Clauses),
        ledger: &'a mut Ledger,
        spent: &'a mut Spent,
        execution: &mut Execution,
    ) -> Self {
        let (symbols, given) =
            (std::mem::replace(&mut execution.symbols, Symbols::new()), execution.given.clone());
        Prover {
            setting,
            reading,
            clauses,
            ledger,
            spent,
            symbols,
            given,
            is_bare: execution.is_bare,
            cases: 0,
        }
    }

    /// The first few failures, if there are any.
    pub fn discharge(&mut self, obligations: &[Obligation]) -> Vec<Failure> {
        if self.reading.is_none() {
            // A hypothesis may rely only on those before it not to overflow.
            let early = obligations.partition_point(|it| !it.path.starts_with(&self.given));
            let failure = self
                .on_words(&obligations[..early], 0, 0)
                .or_else(|| self.on_words(&obligations[early..], early, self.given.len()));
            return failure.into_iter().collect();
        }
        let mut failures = Vec::new();
        for (number, Obligation { path, claim, .. }) in obligations.iter().enumerate() {
            let hypotheses: Vec<_> = path.iter().map(|it| (it.condition, it.holds)).collect();
            for (claim, holds) in self.conjuncts(*claim, true) {
                self.cases = 0;
                if let Err(failure) = self.prove(&hypotheses, claim, holds) {
                    // A claim fails again for a divisor that the code has been blamed for.
                    let divides = |it: &Failure| matches!(obligations[it.obligation].kind, Kind::Divisor(_));
                    if matches!(&failure.cause, Cause::Theory(it, _) if matches!(it.1, search::Failure::Divisor { .. }))
                        && failures.iter().any(divides)
                    {
                        continue;
                    }
                    let is_last = matches!(failure.cause, Cause::Error(_)) || failures.len() + 1 == REPORTED;
                    failures.push(Failure { obligation: number, ..*failure });
                    if is_last {
                        return failures;
                    }
                }
            }
        }
        failures
    }

    /// A condition as a word, or its negation.
    fn term(&mut self, (condition, holds): (Sym, bool)) -> Term {
        let term = self.symbols.word(condition, Type::Bool);
        if holds { term } else { self.symbols.words.not(term) }
    }

    /// Proves some obligations together, under the first so many hypotheses.
    fn on_words(&mut self, obligations: &[Obligation], first: usize, given: usize) -> Option<Failure> {
        let hypotheses: Vec<_> = self.given[..given].iter().map(|it| (it.condition, it.holds)).collect();
        // The solver may use each claim for the later ones, so a conjunct need not be on their paths.
        let conditions = |it: &Obligation| -> Vec<_> {
            it.path[given..]
                .iter()
                .filter(|it| given == 0 || !it.is_assumed())
                .map(|it| (it.condition, it.holds))
                .collect()
        };
        let mut claims = Vec::new();
        for obligation in obligations {
            let path = conditions(obligation).into_iter().fold(Term::TRUE, |all, it| {
                let term = self.term(it);
                self.symbols.record(it.0, self.ledger);
                self.symbols.words.and(all, term)
            });
            let claim = self.term((obligation.claim, true));
            self.symbols.record(obligation.claim, self.ledger);
            claims.push(self.symbols.words.implies(path, claim));
        }
        hypotheses.iter().for_each(|it| self.symbols.record(it.0, self.ledger));
        let terms: Vec<Term> = hypotheses.into_iter().map(|it| self.term(it)).collect();
        let (place, cause) =
            match words::decide(&mut self.symbols.words, &terms, &claims, self.clauses.budget) {
                Verdict::Proved => return None,
                Verdict::Refuted { claim, assignment } => (claim, Cause::Input(assignment)),
                Verdict::Undecided { claim, reason, culprit } => (claim, Cause::Undecided(reason, culprit)),
            };
        let conditions = obligations[place].path[given..]
            .iter()
            .filter(|it| !it.is_assumed())
            .map(|it| (it.condition, it.holds));
        Some(Failure {
            obligation: first + place,
            claim: obligations[place].claim,
            conditions: conditions.collect(),
            cause,
        })
    }
}
