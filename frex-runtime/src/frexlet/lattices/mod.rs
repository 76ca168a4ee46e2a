//! Distributive lattices and Boolean algebras, by ordered decision diagrams.
//!
//! A diagram is a constant, or decides on its highest letter `x` between two different diagrams of lower
//! letters. In a Boolean algebra it is the term `low & !x | high & x`. In a lattice it is
//! `low | high & x`, where `low ≤ high`. Bounds are simplified away, so `a & b` is a diagram as it stands,
//! and a lattice that has no bounds can be treated as if it had. A letter is higher than those met before it.
//!
//! An operation on diagrams is the diagram of that operation on their branches: Shannon's expansion.
//! That is proved once for each shape of operands, with variables for the branches, and instantiated.

mod balance;
mod cases;
mod laws;
mod present;

pub(crate) use laws::{Identities, JOIN, Lattice, MEET, Side};

use super::Laws;
use super::monoid::evaluate;
use super::normaliser::{Known, Rules, Step};
use crate::algebra::{Equation, Head, Op, Term};
use crate::kernel::{Kernel, Rule, Theorem};
use crate::table::{PairMap, Store, TermMap};
use crate::{Error, Limit, Result};

/// The free extension of a distributive lattice or a Boolean algebra.
#[derive(Clone, Debug)]
pub(super) struct Diagrams {
    lattice: Lattice,
    laws: Identities,
    /// The top and the bottom. One that the theory lacks is no term of the store, and never gets into one.
    bounds: [Term; 2],
    /// What lemmas have for the letter, then for the low and high branches of each operand.
    variables: [Term; 5],
    nodes: TermMap<Node>,
    /// The branches that each shape of operation expands to.
    expansions: TermMap<[Term; 2]>,
    lemmas: PairMap<Theorem>,
    /// The operations that wait for their branches, and how many splits the first of them has led to.
    pending: Store<Split>,
    work: usize,
    /// The links of the chains that have been looked along.
    regrouped: TermMap<()>,
    letters: u32,
    is_complete: bool,
}

#[derive(Clone, Copy, Debug)]
struct Node {
    /// The place of its letter in the order. Constants are at 0.
    level: u32,
    letter: Term,
    /// Its values when the letter is the bottom, and when it is the top.
    branches: [Term; 2],
}

/// An operation on diagrams, split on their highest letter.
#[derive(Clone, Copy, Debug)]
struct Split {
    term: Term,
    /// Its branches are operations still to be done.
    node: Node,
    /// The operation, with variables for `values`.
    shape: Term,
    values: [Term; 5],
}

impl Diagrams {
    pub fn new(kernel: &mut Kernel, lattice: Lattice, laws: Laws) -> Result<Self> {
        let bound = |side: Side| match lattice.units[side] {
            Some(unit) => kernel.apply(unit, &[]),
            None => Term(u32::MAX - side as u32),
        };
        Ok(Diagrams {
            lattice,
            bounds: [MEET, JOIN].map(bound),
            laws: Identities::new(kernel, lattice, laws)?,
            variables: [0, 1, 2, 3, 4].map(|number| kernel.variable(number)),
            nodes: TermMap::default(),
            expansions: TermMap::default(),
            lemmas: PairMap::default(),
            pending: Store::default(),
            work: 0,
            regrouped: TermMap::default(),
            letters: 0,
            is_complete: true,
        })
    }

    #[inline(always)]
    fn is_bound(&self, term: Term) -> bool {
        term.0 == self.bounds[MEET].0 || term.0 == self.bounds[JOIN].0
    }

    /// The meet or join of two terms, unless it is plainly one of them.
    fn combine(&self, kernel: &mut Kernel, side: Side, a: Term, b: Term) -> Term {
        let (unit, zero) = (self.bounds[side].0, self.bounds[1 - side].0);
        if a.0 == unit || b.0 == zero {
            b
        } else if b.0 == unit || a.0 == zero || a.0 == b.0 {
            a
        } else {
            kernel.apply(self.lattice.ops[side], &[a, b])
        }
    }

    /// The term that decides between two branches by a letter.
    fn decide(&self, kernel: &mut Kernel, letter: Term, [mut low, mut high]: [Term; 2]) -> Term {
        if low.0 == high.0 {
            return low;
        }
        if let Some(not) = self.lattice.not {
            if low.0 == self.bounds[MEET].0 {
                let negated = kernel.apply(not, &[letter]);
                return self.combine(kernel, JOIN, high, negated);
            } else if low.0 != self.bounds[JOIN].0 && high.0 != self.bounds[MEET].0 {
                let negated = kernel.apply(not, &[letter]);
                low = self.combine(kernel, MEET, low, negated);
            }
        }
        high = self.combine(kernel, MEET, high, letter);
        self.combine(kernel, JOIN, low, high)
    }

    /// Two branches as a lemma has them: bounds stay, and the others become variables from `first` on.
    fn generic(&self, [low, high]: [Term; 2], first: usize) -> [Term; 2] {
        let second = if high.0 == low.0 { first } else { first + 1 };
        [
            if self.is_bound(low) { low } else { self.variables[first] },
            if self.is_bound(high) { high } else { self.variables[second] },
        ]
    }

    /// The instance of a generic identity, which is proved when it is first needed.
    fn lemma(&mut self, kernel: &mut Kernel, lhs: Term, rhs: Term, values: &[Term]) -> Result<Theorem> {
        if let Some(lemma) = self.lemmas.get(lhs, rhs) {
            return kernel.instance(lemma, values);
        }
        let lemma = self.laws.by_cases(kernel, Equation::new(lhs, rhs), &{ self.variables })?;
        if kernel.rule(lemma) == Rule::Transitivity {
            kernel.name(lemma, "expansion by cases");
        }
        self.lemmas.set(lhs, rhs, lemma);
        kernel.instance(lemma, values)
    }

    /// The root of a diagram.
    #[inline(always)]
    fn node(&self, diagram: Term) -> Node {
        match self.nodes.get(diagram) {
            Some(node) => node,
            None => Node { level: 0, letter: diagram, branches: [diagram; 2] },
        }
    }

    /// Splits an operation on the diagrams `f` and `g`, which are the same if it is the complement.
    fn split(&mut self, kernel: &mut Kernel, op: Op, term: Term, [f, g]: [Term; 2]) -> Split {
        let (of_f, of_g) = (self.node(f), self.node(g));
        let mut node = if of_f.level < of_g.level { of_g } else { of_f };
        let is_binary = op.0 == self.lattice.ops[MEET].0 || op.0 == self.lattice.ops[JOIN].0;
        // There is no need to look inside operands that give the answer at once.
        let is_plain = is_binary && (f.0 == g.0 || self.is_bound(f) || self.is_bound(g));
        let fs = if of_f.level == node.level && !is_plain { of_f.branches } else { [f; 2] };
        let gs = if of_g.level == node.level && !is_plain { of_g.branches } else { [g; 2] };
        let (x, values) = (self.variables[0], [node.letter, fs[0], fs[1], gs[0], gs[1]]);
        let (mut fs, mut gs) = (self.generic(fs, 1), self.generic(gs, if f.0 == g.0 { 1 } else { 3 }));
        let operands = [self.decide(kernel, x, fs), self.decide(kernel, x, gs)];
        let shape = if is_binary { kernel.apply(op, &operands) } else { kernel.apply(op, &[operands[0]]) };
        if self.expansions.get(shape).is_none() {
            if self.lattice.not.is_none() {
                // A lemma cannot assume that `low ≤ high`.
                fs[1] = self.combine(kernel, JOIN, fs[0], fs[1]);
                gs[1] = self.combine(kernel, JOIN, gs[0], gs[1]);
            }
            let branch = |i: usize| match self.bounds.iter().position(|&bound| bound == fs[i]) {
                _ if is_binary => {
                    self.combine(kernel, usize::from(op == self.lattice.ops[JOIN]), fs[i], gs[i])
                }
                Some(side) => self.bounds[1 - side],
                None => kernel.apply(op, &[fs[i]]),
            };
            let branches = [0, 1].map(branch);
            self.expansions.set(shape, branches);
        }
        let [low, high] = self.expansions.get(shape).unwrap_or(fs);
        let terms = &mut kernel.theory.terms;
        node.branches[0] = if self.is_bound(low) { low } else { terms.substitute(low, &values) };
        node.branches[1] = if self.is_bound(high) { high } else { terms.substitute(high, &values) };
        Split { term, node, shape, values }
    }

    /// Proves a split operation equal to the decision between the diagrams of its branches.
    fn assemble(
        &mut self,
        kernel: &mut Kernel,
        split: &Split,
        branches: [Term; 2],
        known: &Known,
    ) -> Result<Step> {
        let Node { letter, branches: pending, .. } = split.node;
        let diagram = self.decide(kernel, letter, branches);
        if branches[0].0 != branches[1].0 {
            self.nodes.set(diagram, Node { branches, ..split.node });
        }
        if diagram.0 == split.term.0 {
            return Ok(Step::Normal);
        }
        let (x, generic) = (self.variables[0], self.expansions.get(split.shape).ok_or(Error::Stuck)?);
        let expansion = self.decide(kernel, x, generic);
        let mut proof = self.lemma(kernel, split.shape, expansion, &split.values)?;
        if branches[0].0 != pending[0].0 || branches[1].0 != pending[1].0 {
            let reduced = within(kernel, kernel.rhs(proof), &split.node, known)?;
            proof = kernel.transitivity(proof, reduced)?;
        }
        if kernel.rhs(proof).0 != diagram.0 {
            // The branches came out equal, or one came out a bound.
            let found = self.generic(branches, 1);
            let untidy = self.decide(kernel, x, self.generic(generic, 1));
            let untidy = kernel.theory.terms.substitute(untidy, &[x, found[0], found[1]]);
            let tidy = self.decide(kernel, x, found);
            let tidied = self.lemma(kernel, untidy, tidy, &[letter, branches[0], branches[1]])?;
            proof = kernel.transitivity(proof, tidied)?;
        }
        Ok(Step::Reduce(proof))
    }

    /// Takes a constant to the bound that it is, if it is one.
    fn constant(&mut self, kernel: &mut Kernel, constant: Term) -> Result<Step> {
        let mut step = Step::Normal;
        for unit in self.lattice.units.into_iter().flatten() {
            let bound = kernel.apply(unit, &[]);
            match (kernel.evaluation(bound), &step) {
                (Ok(value), _) if kernel.rhs(value) != constant => {}
                (Ok(value), Step::Normal) => step = Step::Reduce(kernel.symmetry(value)?),
                // The constants lack a bound, or confuse the two.
                _ => self.is_complete = false,
            }
        }
        Ok(step)
    }

    /// Starts on an operation on diagrams.
    fn operation(&mut self, kernel: &mut Kernel, op: Op, term: Term, known: &Known) -> Result<Step> {
        let terms = &kernel.theory.terms;
        let (f, g) = (terms.arg(term, 0), terms.arg(term, terms.arity(term) - 1));
        if self.node(f).level == 0 && self.node(g).level == 0 && !self.is_bound(f) && !self.is_bound(g) {
            return kernel.evaluation(term).map(Step::Rewrite);
        }
        self.work = if self.pending.len == 0 { 0 } else { self.work + 1 };
        Limit::NormalForm.check(self.work)?;
        let split = self.split(kernel, op, term, [f, g]);
        self.pending.push(split);
        self.resume(kernel, known)
    }

    /// Asks for the diagram of a branch of the latest split, or finishes it if both are known.
    fn resume(&mut self, kernel: &mut Kernel, known: &Known) -> Result<Step> {
        let split = self.pending.items[self.pending.len - 1];
        let (mut branches, mut i) = (split.node.branches, 0);
        while i < 2 {
            match known.get(branches[i]) {
                Some(proof) => branches[i] = kernel.rhs(proof),
                None if self.is_bound(branches[i]) => {}
                None => return Ok(Step::After(branches[i])),
            }
            i += 1;
        }
        self.pending.len -= 1;
        self.assemble(kernel, &split, branches, known)
    }
}

impl Rules for Diagrams {
    fn step(&mut self, kernel: &mut Kernel, term: Term, known: &Known) -> Result<Step> {
        let Lattice { ops: [meet, join], not, .. } = self.lattice;
        if self.pending.len > 0 && self.pending.items[self.pending.len - 1].term.0 == term.0 {
            return self.resume(kernel, known);
        }
        match kernel.theory.terms.head(term) {
            _ if self.node(term).level > 0 || self.is_bound(term) => Ok(Step::Normal),
            Head::Op(op) if op.0 == meet.0 || op.0 == join.0 || Some(op) == not => {
                self.operation(kernel, op, term, known)
            }
            Head::Constant(_) if kernel.constants().is_some() => self.constant(kernel, term),
            Head::Op(_) if let Some(value) = evaluate(kernel, term)? => Ok(Step::Rewrite(value)),
            _ => {
                self.letters += 1;
                let branches = [self.bounds[JOIN], self.bounds[MEET]];
                self.nodes.set(term, Node { level: self.letters, letter: term, branches });
                Ok(Step::Normal)
            }
        }
    }

    fn shortcut(&mut self, kernel: &mut Kernel, term: Term, known: &Known) -> Result<Option<Theorem>> {
        self.halve(kernel, term, known)
    }

    fn is_complete(&self) -> bool {
        self.is_complete
    }

    fn present(&mut self, kernel: &mut Kernel, normal: Term) -> Result<Term> {
        self.cover(kernel, normal)
    }
}

/// Proves a decision equal to the one between the diagrams of its branches.
fn within(kernel: &mut Kernel, term: Term, node: &Node, known: &Known) -> Result<Theorem> {
    let terms = &kernel.theory.terms;
    match (known.get(term), terms.head(term)) {
        (Some(proof), _) if term.0 == node.branches[0].0 || term.0 == node.branches[1].0 => Ok(proof),
        (_, Head::Op(op)) if term.0 != node.letter.0 && terms.arity(term) == 2 => {
            let (left, right) = (terms.arg(term, 0), terms.arg(term, 1));
            let args = [within(kernel, left, node, known)?, within(kernel, right, node, known)?];
            kernel.congruence(op, &args)
        }
        _ => kernel.reflexivity(term),
    }
}
