//! Hypotheses in a Boolean algebra or a distributive lattice.
//!
//! In a Boolean algebra they amount to one equation `c = true`, and `l = r` follows just when `c & l` and
//! `c & r` have the same diagram. A lattice cannot say where two terms agree. There, `s = t` gives `l = r`
//! just when the other hypotheses give `(s & t) & l = (s & t) & r` and its dual, so each is a split in two.

use super::laws::{Identities, JOIN, MEET, Side};
use crate::algebra::{Equation, Term};
use crate::frexlet::quotient::{Context, Quotient};
use crate::kernel::Theorem;
use crate::{Limit, Result};

/// A distributive lattice, divided by some equations.
#[derive(Debug)]
pub(super) struct Congruence {
    laws: Identities,
    /// In a Boolean algebra, there is at most the one that says `c = true`.
    hypotheses: Vec<Theorem>,
}

impl Congruence {
    /// The congruence that no hypotheses generate.
    pub fn new(laws: Identities) -> Self {
        Congruence { laws, hypotheses: Vec::new() }
    }

    /// Proves an equation between normal forms from the hypotheses after the first `used`.
    fn split(&mut self, cx: &mut Context, equation: Equation, used: usize) -> Result<Option<Theorem>> {
        if equation.lhs == equation.rhs {
            return cx.kernel.reflexivity(equation.lhs).map(Some);
        }
        let Some(&hypothesis) = self.hypotheses.get(used) else { return Ok(None) };
        Limit::Nesting.check(used)?;
        let same = cx.kernel.reflexivity(cx.kernel.rhs(hypothesis))?;
        let mut cases = [hypothesis; 2];
        for side in [MEET, JOIN] {
            // s & t = t & t = t
            let both = cx.kernel.congruence(self.laws.lattice.ops[side], &[hypothesis, same])?;
            let guard = cx.normalised(both)?;
            let [left, right] = self.guarded(cx, side, guard, equation)?;
            let inner = Equation::new(cx.kernel.rhs(left), cx.kernel.rhs(right));
            let Some(middle) = self.split(cx, inner, used + 1)? else { return Ok(None) };
            cases[side] = cx.kernel.across(left, middle, right)?;
        }
        self.laws.cancel(cx.kernel, cases[MEET], cases[JOIN]).map(Some)
    }

    /// From `g = t`, that `t & l` and `t & r`, or their duals, equal the normal forms of `g & l` and `g & r`.
    fn guarded(
        &self,
        cx: &mut Context,
        side: Side,
        guard: Theorem,
        equation: Equation,
    ) -> Result<[Theorem; 2]> {
        let (back, before) = (cx.kernel.symmetry(guard)?, cx.kernel.inferences());
        let mut of = |term: Term| {
            let same = cx.kernel.reflexivity(term)?;
            let swapped = cx.kernel.congruence(self.laws.lattice.ops[side], &[back, same])?;
            let normal = cx.normalise(cx.kernel.rhs(swapped))?;
            cx.kernel.transitivity(swapped, normal)
        };
        let sides = [of(equation.lhs)?, of(equation.rhs)?];
        cx.budget.spend((cx.kernel.inferences() - before) as u64)?;
        Ok(sides)
    }
}

impl Quotient for Congruence {
    fn assume(&mut self, cx: &mut Context, mut hypothesis: Theorem) -> Result<()> {
        if let (Some(not), [meet, join]) = (self.laws.lattice.not, self.laws.lattice.ops) {
            // s & t | !(s | t) = t & t | !(t | t) = true
            let sides = [hypothesis, cx.kernel.reflexivity(cx.kernel.rhs(hypothesis))?];
            let (both, either) = (cx.kernel.congruence(meet, &sides)?, cx.kernel.congruence(join, &sides)?);
            let neither = cx.kernel.congruence(not, &[either])?;
            hypothesis = cx.kernel.congruence(join, &[both, neither])?;
            if let Some(earlier) = self.hypotheses.pop() {
                hypothesis = cx.kernel.congruence(meet, &[earlier, hypothesis])?;
            }
            hypothesis = cx.normalised(hypothesis)?;
        }
        self.hypotheses.push(hypothesis);
        Ok(())
    }

    fn decide(&mut self, cx: &mut Context, equation: Equation) -> Result<Option<Theorem>> {
        let (Some(_), &[condition]) = (self.laws.lattice.not, &self.hypotheses[..]) else {
            return self.split(cx, equation, 0);
        };
        let [left, right] = self.guarded(cx, MEET, condition, equation)?;
        if cx.kernel.rhs(left) != cx.kernel.rhs(right) {
            return Ok(None);
        }
        let under_top = cx.kernel.join(left, right)?;
        cx.normalised(under_top).map(Some)
    }

    fn rules(&self) -> usize {
        self.hypotheses.len()
    }

    /// Where the hypotheses hold and the sides differ.
    fn remainder(&mut self, cx: &mut Context, equation: Equation) -> Result<Option<Term>> {
        let (Some(not), &[condition]) = (self.laws.lattice.not, &self.hypotheses[..]) else {
            return Ok(None);
        };
        let [both, either] = self.laws.lattice.ops.map(|op| cx.kernel.apply(op, &equation.sides()));
        let not_both = cx.kernel.apply(not, &[both]);
        let differ = cx.kernel.apply(self.laws.lattice.ops[MEET], &[either, not_both]);
        Ok(Some(cx.kernel.apply(self.laws.lattice.ops[MEET], &[cx.kernel.lhs(condition), differ])))
    }
}
