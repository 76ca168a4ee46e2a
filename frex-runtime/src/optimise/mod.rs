//! The search for a cheap term that equals a given one.
//!
//! A normal form cancels and folds, but it also multiplies out, so it is only ever a candidate. The search
//! goes from the leaves up. At the top of each cluster of like operations it takes some [cuts](cut) of the
//! term, normalises each, [writes](polynomial) the normal form in few operations, and keeps the result if
//! it [costs](cost) less. What lies below a cut is a variable, so a part that is too large to expand does
//! not hold up the rest. Axioms that the frexlet leaves out serve as rules for rewriting.
//!
//! None of this is trusted: each replacement is a theorem, and so is the result.

mod cost;
mod cut;
mod polynomial;
mod product;

use crate::algebra::{Equation, Goal, Head, Op, Term, Value};
use crate::frexlet::{Normaliser, Semiring, Structure};
use crate::kernel::{Kernel, Theorem};
use crate::search::Solver;
use crate::table::TermMap;
use crate::{Error, Result};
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

/// Proves the left side of a goal equal to the cheapest term found, which never costs more.
///
/// The right side and the hypotheses are ignored. If the budget runs out, the best so far is the result.
pub fn cheapest(solver: &Solver, goal: &Goal, target: Target) -> Result<(Kernel, Theorem)> {
    let (kernel, normaliser) = match solver.normaliser(goal) {
        Some((kernel, normaliser)) => (kernel, Some(normaliser)),
        None => (solver.kernel(goal), None),
    };
    let (structure, fuel) = (solver.recognised().structure, goal.budget as usize);
    let mut search =
        Search { kernel, normaliser, structure, target, rules: Vec::new(), heads: Vec::new(), fuel };
    let mut best = search.spell_out(goal.equation.lhs)?;
    search.prepare(search.kernel.rhs(best), &solver.recognised().residue)?;
    for _ in 0..ROUNDS {
        // A part is judged on its own, so replacing it may lose what it shared with the rest.
        let term = search.kernel.rhs(best);
        let Ok(step) = search.pass(term, &Search::improve) else { break };
        if !search.cost(search.kernel.rhs(step)).beats(&search.cost(term)) {
            let Ok(Some(step)) = search.improve(term, Place::Root) else { break };
            best = search.kernel.transitivity(best, step)?;
            continue;
        }
        best = search.kernel.transitivity(best, step)?;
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
    /// The steps that are left.
    fuel: usize,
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

    /// Turns the integers that the target cannot use into repeated sums: first multiples, then the rest.
    fn spell_out(&mut self, term: Term) -> Result<Theorem> {
        let (Structure::Semiring(semiring), Numerals::Summands | Numerals::Ones) =
            (self.structure, self.target.numerals)
        else {
            return self.kernel.reflexivity(term);
        };
        let multiples = self.pass(term, &|search, term, _| search.spell_multiple(semiring, term))?;
        let rest = self.pass(self.kernel.rhs(multiples), &|search, term, _| {
            if search.kernel.terms().value(term).is_some() {
                search.rewritten(term).map(Some)
            } else {
                Ok(None)
            }
        })?;
        self.kernel.transitivity(multiples, rest)
    }

    fn spell_multiple(&mut self, semiring: Semiring, term: Term) -> Result<Option<Theorem>> {
        let terms = self.kernel.terms();
        let args = terms.args(term).to_vec();
        let is_constant: Vec<bool> = args.iter().map(|&arg| terms.value(arg).is_some()).collect();
        if !is_constant.contains(&true) {
            return Ok(None);
        } else if !is_constant.contains(&false) {
            return Ok(self.kernel.evaluation(term).ok());
        } else if !terms.is(term, semiring.product.op) {
            return Ok(None);
        }
        let (place, variable) = (usize::from(is_constant[0]), self.kernel.variable(0));
        let multiple =
            self.kernel.apply(semiring.product.op, &[[variable, args[1]], [args[0], variable]][place]);
        let lemma = self.rewritten(multiple)?;
        self.kernel.instance(lemma, &[args[place]]).map(Some)
    }

    /// Proves a term equal to a cheaper one, if it finds one.
    fn improve(&mut self, term: Term, place: Place) -> Result<Option<Theorem>> {
        let (start, mut candidates) = (self.kernel.inferences(), Vec::new());
        if self.kernel.terms().arity(term) == 0 || (self.fuel == 0 && place != Place::Root) {
            return Ok(None);
        }
        for &rule in &self.rules {
            let instance = self.kernel.rewrite(rule, term).ok();
            candidates.extend(instance.filter(|&rule| self.kernel.terms().is_ground(self.kernel.rhs(rule))));
        }
        if place != Place::Inside {
            for (skeleton, parts) in self.cuts(term) {
                // A cut that is past a limit is no candidate, and no error either.
                let Ok(lemma) = self.rewritten(skeleton) else { continue };
                candidates.push(self.kernel.instance(lemma, &parts)?);
            }
        }
        candidates.retain(|&candidate| self.kernel.rhs(candidate) != term);
        let (mut best, mut least): (_, Option<Cost>) = (None, None);
        for candidate in candidates {
            let (cost, least) =
                (self.cost(self.kernel.rhs(candidate)), least.get_or_insert_with(|| self.cost(term)));
            if cost.beats(least) {
                (best, *least) = (Some(candidate), cost);
            }
        }
        self.spend(self.kernel.inferences() - start);
        Ok(best)
    }

    /// Proves a term equal to its normal form, written in few operations.
    fn rewritten(&mut self, term: Term) -> Result<Theorem> {
        let (kernel, normaliser) = (&mut self.kernel, self.normaliser.as_mut().ok_or(Error::Stuck)?);
        let normal = normaliser.normalise(kernel, term)?;
        let normal = kernel.rhs(normal);
        let written = match self.structure {
            Structure::Monoid(monoid) => monoid.write(kernel, normal)?,
            Structure::Semiring(semiring) => {
                Writer { kernel, semiring, numerals: self.target.numerals, fuel: &mut self.fuel }
                    .write(normal)?
            }
            _ => normaliser.present(kernel, normal)?,
        };
        normaliser.equate(kernel, Equation::new(term, written))?.ok_or(Error::Stuck)
    }

    fn spend(&mut self, steps: usize) {
        self.fuel = self.fuel.saturating_sub(steps);
    }
}
