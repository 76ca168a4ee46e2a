//! Ordered decision diagrams.
//!
//! A diagram is a constant, or decides on its highest letter `x` between two different diagrams of lower
//! letters. In a Boolean algebra it is the term `low & !x | high & x`. In a lattice it is
//! `low | high & x`, where `low ≤ high`. Bounds are simplified away, so `a & b` is a diagram as it stands,
//! and a lattice that has no bounds can be treated as if it had. A letter is higher than those met before it.

mod balance;
mod expansion;
mod present;

use super::laws::{Identities, JOIN, Lattice, MEET, Side};
use crate::Result;
use crate::algebra::{Equation, Head, Term};
use crate::base::table::{PairMap, Store, TermMap};
use crate::derived::laws::Laws;
use crate::frexlet::free::evaluate;
use crate::frexlet::normaliser::{Known, Rules, Step};
use crate::kernel::{Kernel, Theorem};
use expansion::Split;

/// The free extension of a distributive lattice or a Boolean algebra.
#[derive(Clone, Debug)]
pub(super) struct Diagrams {
    lattice: Lattice,
    laws: Identities,
    /// The top and the bottom.
    bounds: [Term; 2],
    /// What lemmas have for the letter, then for the low and high branches of each operand.
    variables: [Term; 5],
    nodes: TermMap<Node>,
    /// The branches that each shape of operation expands to.
    expansions: TermMap<[Term; 2]>,
    lemmas: PairMap<Theorem>,
    /// The operations that wait for their branches, and how many splits the first of them has led to.
    pending: Store<Split>,
    splits: usize,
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

/// The bounds that a theory lacks are numbered from here. They are in no store, and never get into a term.
const ABSENT: u32 = u32::MAX - 1;

impl Diagrams {
    pub fn new(kernel: &mut Kernel, lattice: Lattice, laws: Laws) -> Result<Self> {
        let bound = |side: Side| match lattice.units[side] {
            Some(unit) => kernel.apply(unit, &[]),
            None => Term(ABSENT + side as u32),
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
            splits: 0,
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

    /// The root of a diagram.
    #[inline(always)]
    fn node(&self, diagram: Term) -> Node {
        match self.nodes.get(diagram) {
            Some(node) => node,
            None => Node { level: 0, letter: diagram, branches: [diagram; 2] },
        }
    }

    /// The higher root of two diagrams, and the branches of each by its letter.
    #[inline(always)]
    fn branches(&self, f: Term, g: Term) -> (Node, [Term; 2], [Term; 2]) {
        let (of_f, of_g) = (self.node(f), self.node(g));
        if of_f.level < of_g.level {
            (of_g, [f, f], of_g.branches)
        } else {
            (of_f, of_f.branches, if of_f.level == of_g.level { of_g.branches } else { [g, g] })
        }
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
}

impl Rules for Diagrams {
    fn step(&mut self, kernel: &mut Kernel, term: Term, known: &Known) -> Result<Step> {
        let Lattice { ops: [meet, join], not, .. } = self.lattice;
        if self.pending.len > 0 && self.pending.items[self.pending.len - 1].term.0 == term.0 {
            return self.resume(kernel, known);
        }
        match kernel.terms().head(term) {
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

    fn cases(&self, equation: Equation, is_known: &dyn Fn(Term) -> bool) -> Option<Vec<Equation>> {
        let (mut pending, mut seen, mut cases) = (vec![equation.sides()], PairMap::default(), Vec::new());
        while let Some([f, g]) = pending.pop() {
            if f == g || seen.get(f, g).is_some() {
                continue;
            }
            seen.set(f, g, ());
            let (top, fs, gs) = self.branches(f, g);
            if top.level > 0 && !is_known(top.letter) {
                pending.extend([[fs[1], gs[1]], [fs[0], gs[0]]]);
            } else if top.level == 0 || f.0.max(g.0) >= ABSENT {
                return None;
            } else {
                cases.push(Equation::new(f, g));
            }
        }
        Some(cases)
    }

    fn is_complete(&self) -> bool {
        self.is_complete
    }

    fn present(&mut self, kernel: &mut Kernel, normal: Term) -> Result<Term> {
        self.cover(kernel, normal)
    }
}
