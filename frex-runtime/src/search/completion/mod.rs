//! Ordered Knuth–Bendix completion, which never fails for want of an orientation.
//!
//! The lightest waiting equation is normalised and, unless it is redundant, becomes a rule. Older rules
//! that it simplifies go back to wait, and its critical pairs with the rest join them. A goal is proved
//! once its sides have the same normal form. If nothing is left waiting, the rules are checked afresh for
//! confluence on ground terms, and if they pass, different normal forms refute the goal. That check is
//! all that a refutation rests on, so the loop is free to drop whatever looks hopeless.

mod bank;
mod goal;
mod order;
mod overlap;
mod queue;
mod redundancy;
mod replay;
mod rewrite;
mod symbols;
#[cfg(test)]
mod tests;

use crate::algebra::Presentation;
use crate::base::table::END;
use bank::{ABSENT, Id, Node, VARIABLES};
use queue::{Origin, Queue};
use rewrite::{Inference, Reason, Rule, System};
use std::rc::Rc;
use symbols::Symbols;

/// The turns of inner loops that make one step of a budget.
const WORK_PER_STEP: u64 = 64;
/// The most work for one equation, or for the overlaps of two rules.
const TASK: u64 = 400_000;
/// The most terms and equations that a search may make, which bounds its memory whatever the budget.
const TERMS: usize = 6_000_000;

/// Why an input holds.
#[derive(Clone, Copy, Debug)]
enum Source {
    Axiom(usize),
    /// The caller has proved it.
    Premise(usize),
    /// One side is only a name for the other.
    Name,
}

/// Which way equations are turned, and which are taken first. Neither suits every theory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Strategy {
    /// Unfolds definitions and multiplies out, which is how the usual theories come to complete systems.
    Expanding,
    /// Always makes terms smaller, and prefers equations that repeat their subterms.
    Shrinking,
}

/// How far completion has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Status {
    Running,
    /// The sides of the goal have met.
    Proved,
    /// The rules give equal ground terms the same normal form.
    Complete,
    /// Nothing more can be done, and nothing is certain.
    Stalled,
}

/// A run of completion, which can be paused, copied and resumed.
#[derive(Clone, Debug)]
pub(super) struct Completion {
    strategy: Strategy,
    system: System,
    symbols: Symbols,
    inputs: Vec<([Id; 2], Source)>,
    /// Whether the inputs say all that the axioms do. One with too many variables has some merged.
    is_faithful: bool,
    queue: Queue,
    /// Where each rule can be overlapped.
    sites: Vec<Rc<[Id]>>,
    /// The next two rules to overlap. All earlier pairs have been.
    newer: u32,
    older: u32,
    /// The symbols known to be associative and commutative.
    rearrangeable: Vec<u32>,
    status: Status,
    goal: Option<[Id; 2]>,
    /// The work at which the goal is next worth normalising.
    due: u64,
}

impl Completion {
    /// Starts on the axioms of a theory.
    pub fn new(theory: &Presentation, strategy: Strategy) -> Self {
        let (symbols, order) = Symbols::new(theory, strategy);
        let mut this = Completion {
            strategy,
            system: System::new(order),
            symbols,
            inputs: Vec::new(),
            is_faithful: true,
            queue: Queue::new(),
            sites: Vec::new(),
            newer: 0,
            older: 0,
            rearrangeable: Vec::new(),
            status: Status::Running,
            goal: None,
            due: 0,
        };
        for (index, axiom) in theory.axioms.iter().enumerate() {
            let mut count = 0;
            let mut variable = || {
                count += 1;
                Some(count.min(VARIABLES))
            };
            let Completion { symbols, system, .. } = &mut this;
            let sides =
                symbols.encode(&mut system.bank, &theory.terms, &axiom.equation.sides(), &mut variable);
            this.input([sides[0], sides[1]], Source::Axiom(index));
            this.is_faithful &= count <= VARIABLES;
        }
        this
    }

    fn input(&mut self, sides: [Id; 2], source: Source) {
        self.queue.push(0, Origin::Input(self.inputs.len() as u32));
        self.inputs.push((sides, source));
        self.status = Status::Running;
    }

    /// The steps taken so far.
    pub fn steps(&self) -> u64 {
        self.system.bank.budget.spent() / WORK_PER_STEP
    }

    /// Whether there are equations left to consider.
    pub fn is_running(&self) -> bool {
        self.status == Status::Running
    }

    /// How many rules have been derived.
    pub fn rules(&self) -> usize {
        self.system.rules.len
    }

    /// Takes about this many more steps, or stops when the sides of the goal meet.
    pub fn run(&mut self, steps: u64) {
        let end = self.system.bank.budget.spent() + steps * WORK_PER_STEP;
        while self.status == Status::Running && self.system.bank.budget.spent() < end {
            self.allow(TASK);
            if self.system.bank.nodes.len + self.queue.len() > TERMS {
                self.status = Status::Stalled;
            } else if (self.newer as usize) < self.system.rules.len {
                self.overlap_next();
            } else if let Some(origin) = self.queue.pop() {
                // To rewrite the goal before all the inputs are rules would make for a roundabout proof.
                let is_due =
                    self.system.bank.budget.spent() >= self.due && !matches!(origin, Origin::Input(_));
                if self.consider(origin) && is_due && self.meets(TASK) {
                    return;
                }
            } else {
                self.status = if self.is_complete() { Status::Complete } else { Status::Stalled };
            }
        }
    }

    fn allow(&mut self, work: u64) {
        let bank = &mut self.system.bank;
        bank.budget.allow(work);
        bank.is_cut = false;
    }

    /// The equation that a recipe makes.
    fn sides(&mut self, origin: Origin) -> Option<[Id; 2]> {
        Some(match origin {
            Origin::Input(index) => self.inputs[index as usize].0,
            Origin::Retired(rule) => [self.system.rule(rule).lhs, self.system.rule(rule).rhs],
            Origin::Overlap { outer, inner, site } => {
                let peak = self.system.overlap(outer, inner, site)?;
                [peak.left, peak.right]
            }
        })
    }

    /// The normal forms of an equation, unless it is plainly useless.
    fn simplify(&mut self, origin: Origin) -> Option<(Id, Id)> {
        let [lhs, rhs] = match origin {
            Origin::Overlap { outer, inner, site } if self.strategy == Strategy::Shrinking => {
                self.system.prime_overlap(outer, inner, site)?
            }
            _ => self.sides(origin)?,
        };
        let system = &mut self.system;
        let (lhs, rhs) = (system.normalise(lhs), system.normalise(rhs));
        let is_useless = lhs == rhs
            || !system.bank.is_small(lhs, rhs)
            || !self.rearrangeable.is_empty() && system.is_rearrangement(lhs, rhs, &self.rearrangeable);
        if is_useless { None } else { Some((lhs, rhs)) }
    }

    fn enqueue(&mut self, origin: Origin) {
        if let Some((lhs, rhs)) = self.simplify(origin) {
            self.system.bank.budget.charge(10);
            let bank = &mut self.system.bank;
            let (a, b) = match self.strategy {
                Strategy::Expanding => (4 * bank.node(lhs).size, 4 * bank.node(rhs).size),
                Strategy::Shrinking => (bank.weight(lhs), bank.weight(rhs)),
            };
            // The larger side counts twice. Distinct variables cost extra, since they breed overlaps.
            let variables = bank.node(lhs).variables | bank.node(rhs).variables;
            let weight = (a + b + if a > b { a } else { b }) / 4 + 2 * variables.count_ones();
            self.queue.push(weight as usize, origin);
        }
    }

    /// Makes a rule of an equation, if it says anything new.
    fn consider(&mut self, origin: Origin) -> bool {
        self.system.bank.budget.charge(4);
        if let Origin::Overlap { outer, inner, .. } = origin
            && !(self.system.rule(outer).is_live && self.system.rule(inner).is_live)
        {
            return false;
        }
        let Some((from, to)) = self.simplify(origin) else { return false };
        let (system, first) = (&mut self.system, self.sites.len() as u32);
        let variables = system.bank.node(from).variables | system.bank.node(to).variables;
        if variables.count_ones() > VARIABLES || system.is_redundant(from, to, 4) {
            return false;
        }
        let lemma = system.steps.push(Inference { from, to, reason: Reason::Lemma(origin), earlier: END });
        self.allow(TASK);
        self.system.add(from, to, lemma);
        for rule in first..self.system.rules.len as u32 {
            self.sites.push(self.system.sites(self.system.rule(rule).lhs).into());
        }
        self.retire(first);
        let Node { symbol, right, size, .. } = *self.system.bank.node(from);
        if right != ABSENT
            && size <= 5
            && !self.rearrangeable.contains(&symbol)
            && self.system.is_associative_and_commutative(symbol)
        {
            self.rearrangeable.push(symbol);
        }
        true
    }

    /// Sends back to the queue each lemma that the rules from `first` on simplify or subsume.
    fn retire(&mut self, first: u32) {
        for rule in 0..first {
            self.system.bank.budget.charge(2);
            let Rule { lhs, rhs, lemma, is_live, is_oriented, .. } = self.system.rule(rule);
            let (system, sites) = (&mut self.system, &*self.sites[rule as usize]);
            if is_live
                && (sites.iter().any(|&site| system.rewrite(site, first).is_some())
                    || !is_oriented && system.is_subsumed(lhs, rhs, first))
            {
                // The two directions of a lemma are neighbours.
                for twin in &mut system.rules.items[rule.saturating_sub(1) as usize..rule as usize + 2] {
                    twin.is_live &= twin.lemma != lemma;
                }
                self.queue.push(0, Origin::Retired(rule));
            }
        }
    }

    fn overlap_next(&mut self) {
        let (newer, older) = (self.newer, self.older);
        (self.newer, self.older) = if older == newer { (newer + 1, 0) } else { (newer, older + 1) };
        self.each_overlap(newer, older, &mut Self::enqueue);
    }

    /// Visits the places where two live rules might overlap, either inside the other.
    fn each_overlap(&mut self, newer: u32, older: u32, visit: &mut dyn FnMut(&mut Self, Origin)) {
        self.system.bank.budget.charge(2);
        if self.system.rule(newer).is_live && self.system.rule(older).is_live {
            self.system.bank.budget.charge(10);
            for &site in &*self.sites[newer as usize].clone() {
                visit(self, Origin::Overlap { outer: newer, inner: older, site });
            }
            // The last site is the root, where the two overlaps are the same.
            if let [sites @ .., _] = &*self.sites[older as usize].clone()
                && older != newer
            {
                for &site in sites {
                    visit(self, Origin::Overlap { outer: older, inner: newer, site });
                }
            }
        }
    }

    /// Whether the live rules alone join every ground instance of every input and critical pair.
    fn is_complete(&mut self) -> bool {
        let fresh = self.system.afresh();
        let system = std::mem::replace(&mut self.system, fresh);
        self.allow(system.bank.budget.spent() / 2 + 10 * TASK);
        let mut holds = self.is_faithful;
        let mut check = |this: &mut Self, origin| {
            holds = holds && this.sides(origin).is_none_or(|[s, t]| this.system.is_redundant(s, t, 5));
        };
        for index in 0..self.inputs.len() {
            check(self, Origin::Input(index as u32));
        }
        for newer in 0..self.newer {
            for older in 0..=newer {
                self.each_overlap(newer, older, &mut check);
            }
        }
        let checked = std::mem::replace(&mut self.system, system).bank;
        self.system.bank.budget = checked.budget;
        holds && !checked.is_cut
    }
}
