//! Applying the rules, from the leaves of a term up.

use super::sum::{Sum, minus};
use super::word::Surround;
use super::{HIGH, Rewriting, Rule};
use crate::algebra::{Equation, Head, Term};
use crate::kernel::Theorem;
use crate::{Error, Result};
use num_bigint::{BigInt, Sign};
use num_integer::Integer;

/// How deep the reduction of a rule's power may start another.
const NESTING: usize = 16;

/// A rule that applies to a sum: its number, where, and how many times over.
pub(super) type Redex = (usize, Surround, BigInt);

impl Rewriting<'_, '_> {
    /// Proves a term equal to a normal form that no rule applies to.
    pub(super) fn reduce(&mut self, term: Term) -> Result<Theorem> {
        self.reduce_within(term, NESTING)
    }

    /// From `s = t`, that `s` equals what `t` reduces to.
    pub(super) fn further(&mut self, theorem: Theorem) -> Result<Theorem> {
        let rest = self.reduce(self.cx.kernel.rhs(theorem))?;
        self.cx.kernel.transitivity(theorem, rest)
    }

    /// Rules are applied only to what is squared or stands inside a letter, to what an atom stands for, and to the whole.
    fn reduce_within(&mut self, root: Term, depth: usize) -> Result<Theorem> {
        let mut pending = vec![root];
        while let Some(&term) = pending.last() {
            let (definition, terms) = (self.definitions.get(term), self.cx.kernel.terms());
            let parts =
                definition.map_or_else(|| terms.args(term).to_vec(), |it| vec![self.cx.kernel.rhs(it)]);
            if self.images.get(term).is_some() {
                pending.pop();
                continue;
            } else if parts.iter().any(|&part| self.images.get(part).is_none()) {
                pending.extend(parts);
                continue;
            }
            let image = match (definition, terms.head(term)) {
                (Some(definition), _) => {
                    let rest = self.settled(parts[0], depth)?;
                    (self.cx.kernel.transitivity(definition, rest)?, true)
                }
                (_, Head::Op(op)) => {
                    let can_wait = self.shape.sum.is_some_and(|sum| sum.has(op))
                        || self.shape.product.is_some_and(|it| it.has(op)) && parts.get(1) != parts.first();
                    let mut args = Vec::new();
                    for part in parts {
                        let image = self.images.get(part).filter(|_| can_wait);
                        args.push(image.map_or_else(|| self.settled(part, depth), |image| Ok(image.0))?);
                    }
                    (self.cx.kernel.congruence(op, &args)?, false)
                }
                _ => (self.cx.kernel.reflexivity(term)?, false),
            };
            self.images.set(term, image);
            self.spend(2)?;
        }
        self.settled(root, depth)
    }

    /// Normalises the image of a term, and applies rules to it until none applies.
    fn settled(&mut self, term: Term, depth: usize) -> Result<Theorem> {
        let (mut so_far, mut is_settled) = self.images.get(term).ok_or(Error::Stuck)?;
        while !is_settled {
            let normal = self.cx.normalise(self.cx.kernel.rhs(so_far))?;
            so_far = self.cx.kernel.transitivity(so_far, normal)?;
            let normal = self.cx.kernel.rhs(normal);
            let sum = if self.rules.is_empty() { Sum::new() } else { self.read(normal)? };
            match self.redex(&sum, 0)? {
                Some(redex) => {
                    let step = self.step(normal, sum, redex, depth)?;
                    so_far = self.cx.kernel.transitivity(so_far, step)?;
                }
                None => is_settled = true,
            }
        }
        self.images.set(term, (so_far, true));
        Ok(so_far)
    }

    pub(super) fn read(&mut self, normal: Term) -> Result<Sum> {
        let sum = self.shape.read(self.cx.kernel.terms(), normal);
        self.spend(
            sum.keys().flatten().map(|run| 2 + run.1.bits() as usize / 8).sum::<usize>() + 2 * sum.len(),
        )?;
        Ok(sum)
    }

    /// A place where some rule applies, of those from `since` on.
    pub(super) fn redex(&mut self, sum: &Sum, since: usize) -> Result<Option<Redex>> {
        for number in (since..self.rules.len()).rev() {
            self.spend(if self.rules[number].is_live { sum.len() } else { 0 })?;
            let (Rule { pattern, is_live: true, .. }, shape) = (&self.rules[number], self.shape) else {
                continue;
            };
            for word in sum.keys().rev() {
                for surround in shape.words().occurrences(&pattern[0].0, word) {
                    let quotient = |(word, count)| Some(sum.get(&word)?.div_floor(&count));
                    let times =
                        shape.surrounded(&surround, pattern).into_iter().map(quotient).min().flatten();
                    if let Some(times) = times.filter(|times| times.sign() != Sign::NoSign) {
                        return Ok(Some((number, surround, times)));
                    }
                }
            }
        }
        Ok(None)
    }

    /// Proves a term, whose normal form is `sum`, equal to what a rule makes of it.
    pub(super) fn step(&mut self, term: Term, sum: Sum, redex: Redex, depth: usize) -> Result<Theorem> {
        let (shape, (number, mut surround, times)) = (self.shape, redex);
        let Rule { theorem: mut rule, ref pattern, .. } = self.rules[number];
        let rest = minus(sum, &times, shape.surrounded(&surround, pattern));
        let held = |run: &(Term, BigInt)| Some(&surround[0].iter().find(|it| it.0 == run.0)?.1 / &run.1);
        // To take `u * v` out of a high power of each, the rule itself is raised to a power.
        if let (Some(product), [(word, count)], 1..) = (shape.product, &pattern[..], depth)
            && let Some(more) = word.iter().map(held).min().flatten()
            && product.commutative
            && *count == 1.into()
            && more > HIGH.into()
        {
            let taken: Vec<_> = word.iter().map(|run| (run.0, -&run.1 * &more)).collect();
            surround[0] = shape.words().join(&[&surround[0], &taken]);
            let power = self.cx.kernel.repeated(product.op, rule, &(more.magnitude() + 1u8))?;
            let reduced = self.reduce_within(self.cx.kernel.rhs(power), depth - 1)?;
            rule = self.cx.kernel.transitivity(power, reduced)?;
        }
        let kernel = &mut *self.cx.kernel;
        let inside = shape.inside(kernel, &surround, rule)?;
        let part = shape.multiple(kernel, &times, inside)?;
        let whole = match shape.sum.and_then(|sum| Some((sum.op, sum.inverse?))) {
            // This leaves most of a long sum as it stands.
            Some((add, neg)) => {
                let negated = kernel.apply(neg, &[kernel.lhs(part)]);
                let rest = kernel.apply(add, &[term, negated]);
                let rest = kernel.reflexivity(rest)?;
                kernel.congruence(add, &[part, rest])?
            }
            None => shape.plus(kernel, part, rest)?,
        };
        let regrouped = self.cx.normaliser.equate(kernel, Equation::new(term, kernel.lhs(whole)))?;
        kernel.transitivity(regrouped.ok_or(Error::Stuck)?, whole)
    }
}
