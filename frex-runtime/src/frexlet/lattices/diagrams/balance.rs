//! Long chains of meets or joins are regrouped, so that they are merged half by half.
//!
//! Taken from the left, each operand might have to sink through the whole diagram of those before it.

use super::Diagrams;
use crate::Result;
use crate::algebra::Term;
use crate::frexlet::normaliser::Known;
use crate::kernel::{Kernel, Theorem};

/// A chain of up to this many operations is left as it is.
const SHORT: usize = 32;

impl Diagrams {
    /// Proves a long chain `a & b & c & d & …` equal to `(a & b) & (c & d) & …`.
    pub(super) fn halve(
        &mut self,
        kernel: &mut Kernel,
        term: Term,
        known: &Known,
    ) -> Result<Option<Theorem>> {
        let terms = kernel.terms();
        if terms.depth(term) <= SHORT {
            return Ok(None);
        }
        let Some(side) = self.lattice.ops.iter().position(|&op| terms.is(term, op)) else { return Ok(None) };
        let (op, mut first, mut operands) = (self.lattice.ops[side], term, Vec::new());
        // A link that an earlier chain went through is shared, so its own diagram is worth having.
        while terms.is(first, op) && known.get(first).is_none() && self.regrouped.get(first).is_none() {
            operands.push(terms.arg(first, 1));
            self.regrouped.set(first, ());
            first = terms.arg(first, 0);
        }
        // A new letter goes on top, so a chain of them costs nothing as it is.
        let is_new = |&operand: &Term| terms.arity(operand) == 0 && known.get(operand).is_none();
        if operands.len() <= SHORT || operands.is_sorted_by(|a, b| a > b) && operands.iter().all(is_new) {
            return Ok(None);
        }
        if operands.len() % 2 == 1 {
            first = kernel.apply(op, &[first, operands[operands.len() - 1]]);
        }
        let associativity = self.laws.law(kernel, "associativity", side)?;
        let mut so_far = kernel.reflexivity(first)?;
        for pair in operands.chunks_exact(2).rev() {
            let grouped = kernel.instance(associativity, &[kernel.lhs(so_far), pair[1], pair[0]])?;
            let same = kernel.reflexivity(kernel.terms().arg(kernel.rhs(grouped), 1))?;
            let earlier = kernel.congruence(op, &[so_far, same])?;
            so_far = kernel.transitivity(grouped, earlier)?;
        }
        Ok(Some(so_far))
    }
}
