//! Shannon's expansion: an operation on diagrams decides between that operation on their branches.
//!
//! It is proved once for each shape of operands, with variables for the branches, and then instantiated.

use super::{Diagrams, JOIN, MEET, Node};
use crate::algebra::{Equation, Head, Op, Term};
use crate::frexlet::normaliser::{Known, Step};
use crate::kernel::{Kernel, Rule, Theorem};
use crate::{Error, Limit, Result};

/// An operation on diagrams, split on their highest letter.
#[derive(Clone, Copy, Debug)]
pub(super) struct Split {
    pub term: Term,
    /// Its branches are operations still to be done.
    node: Node,
    /// The operation, with variables for `values`.
    shape: Term,
    values: [Term; 5],
}

impl Diagrams {
    /// Starts on an operation on diagrams.
    pub(super) fn operation(
        &mut self,
        kernel: &mut Kernel,
        op: Op,
        term: Term,
        known: &Known,
    ) -> Result<Step> {
        let terms = kernel.terms();
        let (f, g) = (terms.arg(term, 0), terms.arg(term, terms.arity(term) - 1));
        if self.node(f).level == 0 && self.node(g).level == 0 && !self.is_bound(f) && !self.is_bound(g) {
            return kernel.evaluation(term).map(Step::Rewrite);
        }
        self.splits = if self.pending.len == 0 { 0 } else { self.splits + 1 };
        Limit::NormalForm.check(self.splits)?;
        let split = self.split(kernel, op, term, [f, g]);
        self.pending.push(split);
        self.resume(kernel, known)
    }

    /// Asks for the diagram of a branch of the latest split, or finishes it if both are known.
    pub(super) fn resume(&mut self, kernel: &mut Kernel, known: &Known) -> Result<Step> {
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

    /// Splits an operation on the diagrams `f` and `g`, which are the same if it is the complement.
    fn split(&mut self, kernel: &mut Kernel, op: Op, term: Term, [f, g]: [Term; 2]) -> Split {
        let (mut node, mut fs, mut gs) = self.branches(f, g);
        let is_binary = op.0 == self.lattice.ops[MEET].0 || op.0 == self.lattice.ops[JOIN].0;
        // There is no need to look inside operands that give the answer at once.
        if is_binary && (f.0 == g.0 || self.is_bound(f) || self.is_bound(g)) {
            (fs, gs) = ([f, f], [g, g]);
        }
        let (x, values) = (self.variables[0], [node.letter, fs[0], fs[1], gs[0], gs[1]]);
        (fs, gs) = (self.generic(fs, 1), self.generic(gs, if f.0 == g.0 { 1 } else { 3 }));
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
        node.branches[0] = if self.is_bound(low) { low } else { kernel.substitute(low, &values) };
        node.branches[1] = if self.is_bound(high) { high } else { kernel.substitute(high, &values) };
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
            let untidy = kernel.substitute(untidy, &[x, found[0], found[1]]);
            let tidy = self.decide(kernel, x, found);
            let tidied = self.lemma(kernel, untidy, tidy, &[letter, branches[0], branches[1]])?;
            proof = kernel.transitivity(proof, tidied)?;
        }
        Ok(Step::Reduce(proof))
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
}

/// Proves a decision equal to the one between the diagrams of its branches.
fn within(kernel: &mut Kernel, term: Term, node: &Node, known: &Known) -> Result<Theorem> {
    let terms = kernel.terms();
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
