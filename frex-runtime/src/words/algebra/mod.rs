//! Algebra with intervals: words become polynomials, and a claim is proved by cutting planes.
//!
//! A shift, a mask, a cast or a comparison is a division, `x = 2ᵏq + r`. The quotient is a new atom, and the remainder
//! is the polynomial `x - 2ᵏq`, which lies between bounds. Along a chain of carries the quotients then cancel, however
//! many limbs there are. What is left is a question about inequalities, which [`branch`] settles.
//!
//! [`axioms`], [`check`] and [`ring`] are trusted. The rest is a search, whose proofs they check.

mod axioms;
mod branch;
mod check;
mod conjecture;
mod derivation;
mod lattice;
mod polynomial;
mod quotients;
mod relations;
mod ring;
mod simplex;
mod system;
#[cfg(test)]
mod tests;
mod translate;

use super::decide::Outcome;
use super::{Evaluation, Node, Term, Terms};
use crate::base::budget::Budget;
use crate::{Error, Result};
pub(super) use axioms::Context;
use branch::{Branch, Guide, Test};
use check::{Checker, Step};
use derivation::{Derivation, Line};
use num_bigint::BigInt;
use polynomial::{Column, Vector};
use quotients::Quotients;
use relations::Samples;
use std::collections::{BTreeSet, VecDeque};
use std::rc::Rc;
use system::{Shared, Stop};

/// How many of the kernel's inferences make a step.
const INFERENCES: u64 = 16;

/// What is known of an integer term.
#[derive(Default)]
struct Entry {
    /// Once it has been found.
    polynomial: Option<Rc<Vector>>,
    definition: Option<Term>,
    facts: Vec<Term>,
    /// The terms that it is made of, or that its definition and facts speak of.
    parts: Vec<Term>,
    /// Its facts and bounds, as inequalities.
    lines: Vec<Line>,
}

#[derive(Default)]
pub(super) struct Algebra {
    checker: Checker,
    derivation: Derivation,
    quotients: Quotients,
    samples: Samples,
    /// By a term's index.
    entries: Vec<Option<Box<Entry>>>,
    /// The terms that have inequalities, in the order of their translation.
    bounded: Vec<Term>,
    /// How many of the premises have been translated.
    assumed: usize,
}

impl Algebra {
    /// The inputs satisfy the hypotheses, and suggest what to prove on the way. The simplex method starts from the
    /// first, and is quickest if that is far from every bound.
    pub fn new(inputs: &[Vec<BigInt>]) -> Algebra {
        Algebra { samples: Samples::new(inputs), ..Algebra::default() }
    }

    /// Proves or refutes a claim. The ranges must say that the premises hold, and each call has those of the last.
    /// The bounds of the other terms may help.
    pub fn decide(
        &mut self,
        context: &mut Context,
        (premises, others): (&[Term], &[Term]),
        claim: Term,
        budget: &mut Budget,
    ) -> Result<Outcome> {
        for &premise in &premises[self.assumed..] {
            let root = context.terms.int(premise);
            if self.translate(context, root, budget)?.is_some() {
                self.add_bounds(context, root);
            }
            self.assumed += 1;
        }
        let root = context.terms.int(claim);
        let Some(truth) = self.translate(context, root, budget)? else { return Ok(Outcome::Unknown) };
        for &other in others {
            self.translate(context, other, budget)?;
        }
        let start = self.samples.input(context.terms);
        let test = |shared: &mut Shared, values: &[(Column, BigInt)]| {
            let (terms, mut input) = (&*shared.context.terms, start.clone());
            for (column, value) in values {
                let term = shared.derivation.monomials.all[*column].term;
                match terms.node(term) {
                    Node::Variable(index) => input[index as usize] = value.clone(),
                    Node::If(condition, Term::ONE, Term::ZERO) => {
                        if let Node::Variable(index) = terms.node(condition) {
                            input[index as usize] = value.clone();
                        }
                    }
                    _ => {}
                }
            }
            let mut evaluation = Evaluation::new(terms, &input);
            let refutes = evaluation.holds(claim) == Some(false)
                && premises.iter().all(|&premise| evaluation.holds(premise) == Some(true));
            if refutes { Err(Stop::Input(input)) } else { shared.spend(terms.count() as u64 / 2) }
        };
        let (near, all) = (self.neighbourhood(&[root], 16), self.lines(&self.bounded));
        let mut found = Err(Stop::Stuck);
        if 2 * near.len() < all.len() {
            found = budget.share(budget.left() / 4, |budget| {
                self.refute(context, &near, truth.negated(), None, budget)
            });
        }
        match found.or_else(|_| self.refute(context, &all, truth.negated(), Some(&test), budget)) {
            Ok(proof) => {
                let proved = self.checker.proves(context, claim, &proof);
                self.charge(budget);
                Ok(if proved { Outcome::Proved } else { Outcome::Unknown })
            }
            Err(Stop::Input(input)) => Ok(Outcome::Input(input)),
            Err(Stop::Exhausted) => Err(Error::Stuck),
            Err(Stop::Stuck | Stop::Solution(_) | Stop::Absurd(_)) => Ok(Outcome::Unknown),
        }
    }

    /// A proof that a polynomial is negative, given some inequalities.
    fn refute(
        &mut self,
        context: &mut Context,
        lines: &[Line],
        supposed: Vector,
        test: Option<Test>,
        budget: &mut Budget,
    ) -> Result<Vec<Step>, Stop> {
        let supposition = self.derivation.suppose(supposed, 0);
        let guess = |shared: &mut Shared, column: Column| {
            let term = shared.derivation.monomials.all[column].term;
            self.samples.values(shared.context.terms, term).next().unwrap_or_default()
        };
        let (shared, mut branch) =
            (&mut Shared { context, derivation: &mut self.derivation, budget }, Branch::default());
        let stop =
            match lines.iter().chain([&supposition]).try_for_each(|&line| branch.system.add(shared, line)) {
                Ok(()) => branch.search(shared, &Guide { guess: &guess, test }, 1),
                Err(stop) => stop,
            };
        let found = if let Stop::Absurd(line) = stop {
            Ok(self.derivation.proof(supposition, line))
        } else {
            Err(stop)
        };
        self.derivation.forget(supposition);
        found
    }

    fn charge(&mut self, budget: &mut Budget) {
        let (inferences, entries) =
            (std::mem::take(&mut self.checker.ring.work), std::mem::take(&mut self.derivation.work));
        budget.charge(inferences / INFERENCES + (entries + self.samples.work.take()) / system::ENTRIES);
    }

    fn entry(&self, term: Term) -> Option<&Entry> {
        self.entries.get(term.index())?.as_deref()
    }

    fn lines(&self, terms: &[Term]) -> Vec<Line> {
        terms.iter().filter_map(|&term| self.entry(term)).flat_map(|entry| &entry.lines).copied().collect()
    }

    /// The inequalities of so many terms below the roots, nearest first, and the latest others in the same monomials.
    fn neighbourhood(&mut self, roots: &[Term], count: usize) -> Vec<Line> {
        let (mut queue, mut seen): (VecDeque<_>, BTreeSet<_>) =
            (roots.iter().copied().collect(), roots.iter().copied().collect());
        let mut near = Vec::new();
        while let Some(term) = queue.pop_front().filter(|_| near.len() < count) {
            let Some(entry) = self.entry(term) else { continue };
            let parts = entry.parts.iter().filter(|&&part| seen.insert(part));
            if entry.lines.is_empty() {
                parts.for_each(|&part| queue.push_front(part));
            } else {
                near.push(term);
                queue.extend(parts);
            }
        }
        let mut lines: BTreeSet<_> = self.lines(&near).into_iter().collect();
        let mut present = vec![false; self.derivation.monomials.all.len()];
        for &line in &lines {
            self.derivation.polynomial(line).0.iter().for_each(|entry| present[entry.0] = true);
        }
        let others = self.lines(&self.bounded);
        self.derivation.work += (seen.len() + others.len()) as u64;
        let within = |line: &Line| {
            self.derivation.polynomial(*line).linear().iter().rev().all(|entry| present[entry.0])
        };
        lines.extend(others.into_iter().rev().filter(within).take(4 * count));
        lines.into_iter().collect()
    }

    /// The first cast or mask in an equation or a congruence whose lost bits do not cancel from it.
    pub fn culprit(&self, terms: &Terms, claim: Term) -> Option<Term> {
        let Node::Equal(a, b) = terms.node(claim) else { return None };
        let (mut modulus, mut sides) = (None, Vec::new());
        for side in [a, b] {
            sides.push(self.polynomial(match terms.node(side) {
                Node::Rem(dividend, divisor)
                    if terms.value(divisor).is_some_and(|value| value.bits() > 0) =>
                {
                    modulus = terms.value(divisor);
                    dividend
                }
                _ => side,
            })?);
        }
        let residue = sides[0]
            .minus(&sides[1])
            .map(|factor| modulus.map_or(factor.clone(), |modulus| factor % modulus));
        let loses = |whole: Term, part: Term| {
            let lost = self.polynomial(whole)?.minus(&*self.polynomial(part)?);
            residue.get(lost.linear().last()?.0)
        };
        terms.cone(&[claim]).into_iter().find(|&term| match terms.node(term) {
            Node::Wrap(whole, _) => loses(whole, term).is_some(),
            Node::BitAnd(whole, mask) => terms.value(mask).and(loses(whole, term)).is_some(),
            _ => false,
        })
    }
}
