//! Bit-blasting: a claim becomes a circuit, and a SAT search looks for an input that makes it false.
//!
//! The circuit and the checker of the search's proof are trusted. All the claims of a goal share one circuit and one
//! search, so what is learnt for one serves the next.

mod blast;
mod check;
mod gates;
mod sat;
#[cfg(test)]
mod tests;

use super::decide::Outcome;
use super::ranges::{Range, Ranges};
use super::sample::simplest;
use super::{Node, Term, Terms};
use crate::Result;
use crate::base::budget::Budget;
use blast::{Bits, constant, wrap};
use check::Checker;
use gates::{FALSE, Gate, Gates, Kind, Literal};
use num_bigint::BigInt;
use sat::Sat;

/// With its clauses, a gate takes some 700 bytes.
const MAX_GATES: usize = 500_000;

#[derive(Default)]
pub(super) struct Circuit {
    gates: Gates,
    /// The bits of each term so far.
    bits: Vec<Option<Bits>>,
    /// Whether each gate's clauses have been added.
    encoded: Vec<bool>,
    /// How many of the hypotheses have been added.
    assumed: usize,
    sat: Sat,
    checker: Checker,
}

impl Circuit {
    /// Proves or refutes a claim. The ranges must follow from the hypotheses, which are the same in every call.
    pub fn decide(
        &mut self,
        terms: &Terms,
        (hypotheses, ranges): (&[Term], &Ranges),
        claim: Term,
        budget: &mut Budget,
    ) -> Result<Outcome> {
        if self.assumed < hypotheses.len() {
            // Within the ranges that it implies, a hypothesis would say nothing.
            let plain = Ranges::new(terms, hypotheses);
            for &hypothesis in &hypotheses[self.assumed..] {
                let Some(literal) = self.literal(terms, &plain, hypothesis, budget)? else {
                    return Ok(Outcome::Unknown);
                };
                self.assume(literal, budget)?;
                self.assumed += 1;
            }
        }
        let Some(goal) = self.literal(terms, ranges, claim, budget)? else { return Ok(Outcome::Unknown) };
        self.encode(goal, budget)?;
        if !self.sat.implies(goal, budget)? {
            return Ok(Outcome::Input(self.input(terms)));
        }
        budget.charge(self.sat.certify(&mut self.checker) / 16);
        let proved = self.checker.holds(goal) || self.checker.holds(FALSE);
        Ok(if proved { Outcome::Proved } else { Outcome::Unknown })
    }

    /// The circuit of a truth term, unless it is too large.
    fn literal(
        &mut self,
        terms: &Terms,
        ranges: &Ranges,
        root: Term,
        budget: &mut Budget,
    ) -> Result<Option<Literal>> {
        self.bits.resize(terms.count(), None);
        let mut stack = vec![root];
        while let Some(&term) = stack.last() {
            let Some(range) = ranges.get(term) else { return Ok(None) };
            let node = terms.node(term);
            let bits = if self.bits[term.index()].is_some() {
                stack.pop();
                continue;
            } else if let Some(value) = range.value().filter(|_| !matches!(node, Node::Variable(_))) {
                constant(value)
            } else if let Node::Variable(index) = node {
                let variable = &terms.variables()[index as usize];
                self.variable(&Range::new(variable.min.clone(), variable.max.clone()), budget)?
            } else if let Some(next) = node.arguments().find(|argument| self.bits[argument.index()].is_none())
            {
                stack.push(next);
                continue;
            } else {
                let known = |term: Term| Some(within(self.bits[term.index()].as_ref()?, ranges.get(term)?));
                let [Some(a), Some(b), Some(c)] = node.padded().0.map(known) else { return Ok(None) };
                let width = range.bits() as usize + 1;
                let size = match node {
                    Node::Mul(..) if a.iter().all(|&bit| bit < 2) || b.iter().all(|&bit| bit < 2) => {
                        width * a.len().min(b.len())
                    }
                    Node::Mul(..) | Node::Div(..) | Node::Rem(..) => 4 * a.len() * b.len(),
                    Node::Shl(..) | Node::Shr(..) if b.iter().any(|&bit| bit > 1) => {
                        width.max(a.len()) * b.len().min(15)
                    }
                    _ => 2 * width.max(a.len()).max(b.len()),
                };
                if self.gates.gates.len + size > MAX_GATES {
                    return Ok(None);
                } else if size as u64 / 16 > budget.left() {
                    return budget.exhaust();
                }
                budget.charge(1 + size as u64 / 16);
                within(&self.gates.operate(node, [&a, &b, &c], width), range)
            };
            self.bits[term.index()] = Some(bits);
        }
        Ok(self.bits[root.index()].as_ref().map(|bits| bits[0]))
    }

    fn variable(&mut self, range: &Range, budget: &mut Budget) -> Result<Bits> {
        let inputs: Bits = (0..=range.bits()).map(|_| self.gates.input()).collect();
        let bits = within(&inputs, range);
        for outside in
            [self.gates.less(&bits, &constant(&range.min)), self.gates.less(&constant(&range.max), &bits)]
        {
            self.assume(outside ^ 1, budget)?;
        }
        Ok(bits)
    }

    fn assume(&mut self, literal: Literal, budget: &mut Budget) -> Result<()> {
        self.encode(literal, budget)?;
        self.checker.assume(self.sat.add(&[literal]), &[literal]);
        Ok(())
    }

    /// Adds the clauses of the gates that a literal depends on.
    fn encode(&mut self, root: Literal, budget: &mut Budget) -> Result<()> {
        let Circuit { gates, encoded, sat, checker, .. } = self;
        encoded.resize(gates.gates.len, false);
        let (encoded, mut stack) = (&mut **encoded, vec![root >> 1, FALSE]);
        while let Some(&gate) = stack.last() {
            let Gate(kind, [a, b, c]) = gates.gates.items[gate as usize];
            if encoded[gate as usize] {
                stack.pop();
            } else if kind == Kind::Input
                || encoded[a as usize >> 1] && encoded[b as usize >> 1] && encoded[c as usize >> 1]
            {
                budget.spend(if kind == Kind::And { 1 } else { 2 })?;
                encoded[gate as usize] = true;
                // Until there are conflicts to go by, the search follows the circuit from its inputs.
                sat.declare(gate, |gate| 0.5 / (1 + gate) as f64);
                gates.clauses(gate, |clause| checker.assume(sat.add(clause), clause));
            } else {
                stack.extend_from_slice(&[a >> 1, b >> 1, c >> 1]);
            }
        }
        Ok(())
    }

    /// The values of the variables in the search's model.
    fn input(&self, terms: &Terms) -> Vec<BigInt> {
        let value = |bits: &Bits| {
            let sign = -BigInt::from(self.sat.value(bits[bits.len() - 1]));
            bits.iter().rfold(sign, |value, &bit| value * 2 + self.sat.value(bit) as u8)
        };
        let variables = terms.variables().iter();
        variables
            .map(|v| self.bits[v.term.index()].as_ref().map_or(simplest(&v.min, &v.max), value))
            .collect()
    }
}

/// Drops the bits that no value in the range needs.
fn within(bits: &[Literal], range: &Range) -> Bits {
    match range.value() {
        Some(value) => constant(value),
        None => wrap(bits, range.bits() as usize + range.is_signed() as usize, range.is_signed()),
    }
}
