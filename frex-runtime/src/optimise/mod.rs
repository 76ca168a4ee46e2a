//! The search for a cheap term that equals a given one.
//!
//! A normal form cancels and folds, but it also multiplies out, so it is only ever a candidate. The search
//! goes from the leaves up. At the top of each cluster of like operations it takes some cuts of the
//! term, normalises each, writes the normal form in few operations, and keeps the result if
//! it costs less. What lies below a cut is a variable, so a part that is too large to expand does
//! not hold up the rest. Axioms that the frexlet leaves out serve as rules for rewriting.
//!
//! None of this is trusted: each replacement is a theorem, and so is the result.

mod cost;
mod cut;
mod logic;
mod numerals;
mod polynomial;
mod product;

use crate::algebra::{Equation, Goal, Head, Op, Term, Value};
use crate::base::table::TermMap;
use crate::frexlet::{Normaliser, Structure};
use crate::kernel::{Kernel, Theorem};
use crate::search::Solver;
use crate::{Budget, Error, Result};
use cost::Cost;
use polynomial::Writer;

/// What the code that will compute a term can do.
#[derive(Clone, Copy, Debug)]
pub struct Target {
    /// How it can use the integers of a semiring.
    pub numerals: Numerals,
    /// Whether it has only the operations that the term uses, and constants only if the term has one.
    pub is_closed: bool,
    /// Whether it can write a constant.
    pub can_write: fn(&Value) -> bool,
}

/// The ways to use an integer in a semiring.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Numerals {
    /// As any other value.
    Factors,
    /// On its own, while a multiple is a repeated sum.
    Summands,
    /// Only as a repeated sum, of ones if need be.
    Ones,
}

/// Cheaper parts can reveal a cheaper whole, but seldom for long.
const ROUNDS: usize = 4;

/// Presenting a diagram copies tables that grow with the proof. This many entries take as long as a step.
const COPIES_PER_STEP: usize = 128;

/// Proves the left side of a goal equal to the cheapest term found, which never costs more.
///
/// The right side and the hypotheses are ignored. If the budget runs out, the best so far is the result.
pub fn cheapest(solver: &Solver, goal: &Goal, target: Target) -> Result<(Kernel, Theorem)> {
    let (kernel, normaliser) = match solver.normaliser(goal) {
        Some((kernel, normaliser)) => (kernel, Some(normaliser)),
        None => (solver.kernel(goal), None),
    };
    let (structure, budget) = (solver.recognised().structure, Budget::new(goal.budget));
    let (rules, heads, chosen, notes) = Default::default();
    let mut search = Search { kernel, normaliser, structure, target, rules, heads, chosen, notes, budget };
    let mut best = search.spell_out(goal.equation.lhs)?;
    search.prepare(search.kernel.rhs(best), &solver.recognised().residue)?;
    for _ in 0..ROUNDS {
        let Ok(Some(step)) = search.round(search.kernel.rhs(best)) else { break };
        best = search.kernel.transitivity(best, step)?;
        if search.budget.is_empty() {
            break;
        }
    }
    let best = search.kernel.confirm(best, Equation::new(goal.equation.lhs, search.kernel.rhs(best)))?;
    Ok((search.kernel, best))
}

struct Search {
    kernel: Kernel,
    normaliser: Option<Normaliser>,
    structure: Structure,
    target: Target,
    /// The axioms that the frexlet leaves out, each way round.
    rules: Vec<Theorem>,
    /// The operations of the input, with `None` if it has a constant.
    heads: Vec<Option<Op>>,
    /// For each candidate of this pass, the theorem that it equals the term that was chosen. This is how
    /// `a + b` and `b + a` come to be computed once.
    chosen: TermMap<Theorem>,
    notes: cut::Notes,
    budget: Budget,
}

/// Where a subterm stands.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Root,
    /// At the top of a cluster of like operations.
    Top,
    Inside,
}

/// Proves a term equal to its replacement, if it is to have one.
type Replace<'a> = &'a dyn Fn(&mut Search, Term, Place) -> Result<Option<Theorem>>;

impl Search {
    fn prepare(&mut self, input: Term, residue: &[usize]) -> Result<()> {
        for &index in residue {
            let axiom = self.kernel.axiom(index)?;
            self.rules.extend([axiom, self.kernel.symmetry(axiom)?]);
        }
        let terms = self.kernel.terms();
        self.heads.extend(terms.subterms(&[input]).into_iter().filter_map(|term| match terms.head(term) {
            Head::Op(op) => Some(Some(op)),
            head => matches!(head, Head::Constant(_)).then_some(None),
        }));
        self.heads.sort_unstable();
        self.heads.dedup();
        Ok(())
    }

    /// Proves the whole term equal to a cheaper one, if it finds one.
    fn round(&mut self, term: Term) -> Result<Option<Theorem>> {
        let (before, by_parts) = (self.cost(term), self.pass(term, &Search::improve)?);
        // A part is judged on its own, so replacing it may lose what it shared with the rest.
        let after = self.kernel.rhs(by_parts);
        if after == term {
            return Ok(None);
        } else if self.cost(after).beats(&before) {
            return Ok(Some(by_parts));
        }
        let at_once = self.improve(term, Place::Root)?;
        Ok(at_once.filter(|&step| self.cost(self.kernel.rhs(step)).beats(&before)))
    }

    /// Replaces each subterm after its arguments.
    fn pass(&mut self, root: Term, replace: Replace) -> Result<Theorem> {
        let terms = self.kernel.terms();
        let (order, mut places) = (terms.subterms(&[root]), TermMap::default());
        for &term in &order {
            for &arg in terms.args(term).iter().filter(|&&arg| self.family(arg) != self.family(term)) {
                places.set(arg, Place::Top);
            }
        }
        places.set(root, Place::Root);
        self.chosen = TermMap::default();
        let mut proofs = TermMap::default();
        for term in order {
            let terms = self.kernel.terms();
            let args: Vec<Theorem> = terms.args(term).iter().filter_map(|&arg| proofs.get(arg)).collect();
            let mut proof = match terms.head(term) {
                Head::Op(op) => self.kernel.congruence(op, &args)?,
                _ => self.kernel.reflexivity(term)?,
            };
            if let Some(step) =
                replace(self, self.kernel.rhs(proof), places.get(term).unwrap_or(Place::Inside))?
            {
                proof = self.kernel.transitivity(proof, step)?;
            }
            proofs.set(term, proof);
        }
        proofs.get(root).ok_or(Error::Stuck)
    }

    /// Proves a term equal to a cheaper one, or to one that is computed anyway.
    fn improve(&mut self, term: Term, place: Place) -> Result<Option<Theorem>> {
        if self.kernel.terms().arity(term) == 0 || (self.budget.is_empty() && place != Place::Root) {
            return Ok(None);
        }
        let (start, candidates) = (self.kernel.inferences(), self.candidates(term, place)?);
        let (mut best, mut least) = (self.kernel.reflexivity(term)?, None);
        for &candidate in &candidates {
            let form = self.kernel.rhs(candidate);
            let earlier = self.chosen.get(form).map(|earlier| self.kernel.transitivity(candidate, earlier));
            for (option, is_shared) in [(Some(candidate), false), (earlier.transpose()?, true)] {
                let Some(option) = option.filter(|&option| self.kernel.rhs(option) != term) else { continue };
                let cost = self.cost(self.kernel.rhs(option));
                let least: &mut Cost = least.get_or_insert_with(|| self.cost(term));
                if cost.beats(least) || (is_shared && cost == *least) {
                    (best, *least) = (option, cost);
                }
            }
        }
        for candidate in candidates {
            let back = self.kernel.symmetry(candidate)?;
            self.chosen.set(self.kernel.lhs(back), self.kernel.transitivity(back, best)?);
        }
        self.spend(self.kernel.inferences() - start);
        Ok(Some(best).filter(|&best| self.kernel.rhs(best) != term))
    }

    /// Proves a term equal to others that may be cheaper.
    fn candidates(&mut self, term: Term, place: Place) -> Result<Vec<Theorem>> {
        let mut candidates = Vec::new();
        for &rule in &self.rules {
            let instance = self.kernel.rewrite(rule, term).ok();
            candidates.extend(instance.filter(|&rule| self.kernel.terms().is_ground(self.kernel.rhs(rule))));
        }
        for (cut, parts) in if place == Place::Inside { Vec::new() } else { self.cuts(term) } {
            // A cut that is past a limit is no candidate, and no error either.
            for lemma in self.rewritten(cut).unwrap_or_default() {
                candidates.push(self.kernel.instance(lemma, &parts)?);
            }
        }
        Ok(candidates)
    }

    /// Proves a term equal to its normal form, written in few operations, perhaps in several ways.
    fn rewritten(&mut self, term: Term) -> Result<Vec<Theorem>> {
        let (kernel, normaliser) = (&mut self.kernel, self.normaliser.as_mut().ok_or(Error::Stuck)?);
        let normal = normaliser.normalise(kernel, term)?;
        let (normal, budget) = (kernel.rhs(normal), &mut self.budget);
        let ways = match self.structure {
            Structure::Free => vec![normal],
            Structure::Monoid(monoid) => vec![monoid.write(kernel, normal)?],
            Structure::Semiring(semiring) => {
                vec![Writer { kernel, semiring, numerals: self.target.numerals, budget }.write(normal)?]
            }
            Structure::Lattice(lattice) => {
                budget.charge((kernel.inferences() / COPIES_PER_STEP) as u64);
                let cover = normaliser.present(kernel, normal)?;
                [vec![cover], lattice.write(kernel, cover, budget)].concat()
            }
        };
        ways.into_iter()
            .filter_map(|way| normaliser.equate(kernel, Equation::new(term, way)).transpose())
            .collect()
    }

    fn spend(&mut self, steps: usize) {
        self.budget.charge(steps as u64);
    }
}
