//! From the log of a search to a theorem.
//!
//! Working back from the goal finds the few steps that it needs. The kernel then repeats them in the
//! order in which they were taken. The log holds no substitutions: matching recovers them.

use super::bank::{Id, LEAST};
use super::overlap::Peak;
use super::queue::Origin;
use super::rewrite::{Inference, Reason};
use super::symbols::arguments;
use super::{Completion, Source};
use crate::algebra::{Equation, Term, Terms};
use crate::base::table::END;
use crate::kernel::{Kernel, Theorem};
use crate::{Error, Result};
use std::collections::{BTreeMap, BTreeSet};

impl Completion {
    /// The goal as a theorem, once its sides have met. `premises` prove the equations that were posed.
    pub fn replay(&mut self, kernel: &mut Kernel, premises: &[Theorem]) -> Result<Theorem> {
        let [lhs, rhs] = self.goal.ok_or(Error::Stuck)?;
        self.allow(u64::MAX);
        // The two sides may meet well before their normal form.
        let now = self.system.steps.len as u32;
        let passed: BTreeSet<Id> = self.reducts(lhs, now).into_iter().collect();
        let middle = self.reducts(rhs, now).into_iter().find(|term| passed.contains(term));
        let middle = middle.ok_or(Error::Stuck)?;

        let (left, right) = (self.chain(lhs, middle, now), self.chain(rhs, middle, now));
        let (mut needed, mut pending) = (BTreeSet::new(), [&left[..], &right].concat());
        while let Some(step) = pending.pop() {
            if needed.insert(step) {
                pending.extend(self.needs(step)?);
            }
        }
        let images = kernel.build(|terms| self.images(terms));
        let mut replay = Replay { search: self, kernel, premises, images, theorems: BTreeMap::new() };
        for step in needed {
            let theorem = replay.step(step)?;
            replay.theorems.insert(step, theorem);
        }
        let (left, right) = (replay.chain(lhs, middle, now)?, replay.chain(rhs, middle, now)?);
        kernel.join(left, right)
    }

    /// What the sides of the goal have been rewritten to.
    pub fn normal_forms(&mut self, terms: &mut Terms) -> Result<Equation> {
        let (sides, mut images) = (self.goal.ok_or(Error::Stuck)?, self.images(terms));
        let [lhs, rhs] = sides.map(|side| {
            let normal = self.system.normalise(side);
            self.symbols.decode(&self.system.bank, terms, &mut images, normal)
        });
        Ok(Equation { lhs, rhs })
    }

    /// Any ground term will do for [`LEAST`].
    fn images(&self, terms: &mut Terms) -> BTreeMap<Id, Term> {
        let atom = self.symbols.named.iter().copied().find(|&term| terms.is_ground(term));
        BTreeMap::from([(LEAST, atom.unwrap_or_else(|| terms.atom("any")))])
    }

    /// The latest step before `time` that rewrote a term, or [`END`].
    fn step_before(&self, term: Id, time: u32) -> u32 {
        let mut step = self.system.bank.node(term).step;
        while step != END && step >= time {
            step = self.system.steps.items[step as usize].earlier;
        }
        step
    }

    /// A term, and all that it had been rewritten to by some time.
    fn reducts(&self, term: Id, time: u32) -> Vec<Id> {
        let next = |&term: &Id| Some(self.system.steps.items.get(self.step_before(term, time) as usize)?.to);
        std::iter::successors(Some(term), next).collect()
    }

    /// The steps that led from a term to one of its reducts.
    fn chain(&self, mut from: Id, to: Id, time: u32) -> Vec<u32> {
        let mut chain = Vec::new();
        while from != to
            && let step = self.step_before(from, time)
            && step != END
        {
            chain.push(step);
            from = self.system.steps.items[step as usize].to;
        }
        chain
    }

    /// The steps that a step rests on.
    fn needs(&mut self, time: u32) -> Result<Vec<u32>> {
        let Inference { from, to, reason, .. } = self.system.steps.items[time as usize];
        let (rules, starts, ends) = match reason {
            Reason::Rule(rule) => (vec![rule], Vec::new(), Vec::new()),
            Reason::Inside => {
                (Vec::new(), arguments(&self.system.bank, from), arguments(&self.system.bank, to))
            }
            Reason::Lemma(origin) => {
                let rules = match origin {
                    Origin::Input(_) => Vec::new(),
                    Origin::Retired(rule) => vec![rule],
                    Origin::Overlap { outer, inner, .. } => vec![outer, inner],
                };
                (rules, self.sides(origin).ok_or(Error::Stuck)?.to_vec(), vec![from, to])
            }
        };
        let chains = starts.into_iter().zip(ends).flat_map(|(start, end)| self.chain(start, end, time));
        Ok(chains.chain(rules.into_iter().map(|rule| self.system.rule(rule).lemma)).collect())
    }
}

struct Replay<'a> {
    search: &'a mut Completion,
    kernel: &'a mut Kernel,
    premises: &'a [Theorem],
    images: BTreeMap<Id, Term>,
    /// The steps that have been repeated.
    theorems: BTreeMap<u32, Theorem>,
}

impl Replay<'_> {
    fn term(&mut self, term: Id) -> Term {
        let Completion { symbols, system, .. } = &*self.search;
        self.kernel.build(|terms| symbols.decode(&system.bank, terms, &mut self.images, term))
    }

    fn specialise(&mut self, theorem: Theorem, lhs: Id, rhs: Id) -> Result<Theorem> {
        let (lhs, rhs) = (self.term(lhs), self.term(rhs));
        if lhs == rhs {
            self.kernel.reflexivity(lhs)
        } else {
            self.kernel.specialise(theorem, Equation { lhs, rhs })
        }
    }

    fn by_rule(&mut self, rule: u32, lhs: Id, rhs: Id) -> Result<Theorem> {
        self.specialise(self.theorems[&self.search.system.rule(rule).lemma], lhs, rhs)
    }

    fn chain(&mut self, from: Id, to: Id, time: u32) -> Result<Theorem> {
        let start = self.term(from);
        let start = self.kernel.reflexivity(start)?;
        let chain = self.search.chain(from, to, time);
        chain.iter().try_fold(start, |so_far, step| self.kernel.transitivity(so_far, self.theorems[step]))
    }

    /// `from = to`, given a way to prove the same of each pair of their arguments.
    fn congruence(
        &mut self,
        from: Id,
        to: Id,
        prove: &dyn Fn(&mut Self, Id, Id) -> Result<Theorem>,
    ) -> Result<Theorem> {
        let bank = &self.search.system.bank;
        let op = self.search.symbols.op(bank.node(from).symbol).ok_or(Error::Stuck)?;
        let pairs = arguments(bank, from).into_iter().zip(arguments(bank, to));
        let args: Result<Vec<Theorem>> = pairs.map(|(from, to)| prove(self, from, to)).collect();
        self.kernel.congruence(op, &args?)
    }

    /// `from = to`, where they differ only by a rule's rewriting of `peak.redex`.
    fn throughout(&mut self, rule: u32, peak: &Peak, from: Id, to: Id) -> Result<Theorem> {
        if from == to || from == peak.redex {
            self.by_rule(rule, from, to)
        } else {
            self.congruence(from, to, &|this, from, to| this.throughout(rule, peak, from, to))
        }
    }

    fn step(&mut self, time: u32) -> Result<Theorem> {
        let Inference { from, to, reason, .. } = self.search.system.steps.items[time as usize];
        let origin = match reason {
            Reason::Rule(rule) => return self.by_rule(rule, from, to),
            Reason::Inside => return self.congruence(from, to, &|this, from, to| this.chain(from, to, time)),
            Reason::Lemma(origin) => origin,
        };
        let [lhs, rhs] = self.search.sides(origin).ok_or(Error::Stuck)?;
        let raw = self.origin(origin, lhs, rhs)?;
        if [lhs, rhs] == [from, to] && !matches!(origin, Origin::Overlap { .. }) {
            return Ok(raw);
        }
        let (left, right) = (self.chain(lhs, from, time)?, self.chain(rhs, to, time)?);
        let (back, onwards) = (self.kernel.symmetry(left)?, self.kernel.transitivity(raw, right)?);
        let lemma = self.kernel.transitivity(back, onwards)?;

        // It is stated as its first rule is: the way that it rewrites, with its variables in order.
        let rules = &self.search.system.rules;
        let rule = rules.items[rules.items[..rules.len].partition_point(|rule| rule.lemma < time)];
        let lemma = self.specialise(lemma, rule.lhs, rule.rhs)?;
        let is_trivial = self.kernel.lhs(lemma) == self.kernel.rhs(lemma);
        Ok(if is_trivial { lemma } else { self.kernel.name(lemma, "lemma") })
    }

    /// The equation that a recipe makes, before it is normalised.
    fn origin(&mut self, origin: Origin, lhs: Id, rhs: Id) -> Result<Theorem> {
        match origin {
            Origin::Input(index) => {
                let theorem = match self.search.inputs[index as usize].1 {
                    Source::Axiom(index) => self.kernel.axiom(index)?,
                    Source::Premise(index) => self.premises[index],
                    Source::Name => return self.chain(lhs, lhs, 0),
                };
                self.specialise(theorem, lhs, rhs)
            }
            Origin::Retired(rule) => self.by_rule(rule, lhs, rhs),
            Origin::Overlap { outer, inner, site } => {
                let peak = self.search.system.overlap(outer, inner, site).ok_or(Error::Stuck)?;
                let (up, down) =
                    (self.by_rule(outer, lhs, peak.top)?, self.throughout(inner, &peak, peak.top, rhs)?);
                self.kernel.transitivity(up, down)
            }
        }
    }
}
