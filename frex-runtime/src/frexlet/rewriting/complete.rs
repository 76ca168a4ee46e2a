//! Making rules of equations, and equations of the places where two rules overlap.
//!
//! In a ring these are the S-polynomials of Buchberger and Mora, and in a monoid the critical pairs of Knuth and
//! Bendix. Without subtraction a left side has several words, and any of them can overlap.

use super::sum::{Sum, minus};
use super::{Rewriting, Rule};
use crate::algebra::Equation;
use crate::base::table::TermMap;
use crate::kernel::Theorem;
use crate::{Error, Result};
use num_bigint::{BigInt, Sign};

impl Rewriting<'_, '_> {
    /// Overlaps rules until that gives a new one, and says whether it did.
    pub(super) fn advance(&mut self) -> Result<bool> {
        let known = self.rules.len();
        while self.rules.len() == known
            && let Some((first, second)) = self.pairs.pop_front()
        {
            self.spend(1)?;
            if self.rules[first].is_live && self.rules[second].is_live {
                self.overlap(first, second)?;
                self.take_in()?;
            }
        }
        Ok(self.rules.len() > known)
    }

    /// Makes a rule of each waiting equation that says anything new.
    pub(super) fn take_in(&mut self) -> Result<()> {
        while let Some(theorem) = self.waiting.pop_front() {
            let halfway = self.further(theorem)?;
            let converse = self.cx.kernel.symmetry(halfway)?;
            let reduced = self.further(converse)?;
            if self.cx.kernel.lhs(reduced) != self.cx.kernel.rhs(reduced) {
                let oriented = self.orient(reduced)?;
                self.add(oriented)?;
            }
        }
        Ok(())
    }

    /// Has the greater side on the left. With subtraction, the greatest word is left there alone.
    fn orient(&mut self, theorem: Theorem) -> Result<Theorem> {
        let (shape, Equation { lhs, rhs }) = (self.shape, self.cx.kernel.equation(theorem));
        let (left, right, one) = (self.read(lhs)?, self.read(rhs)?, BigInt::from(1));
        let difference = minus(left.clone(), &one, Vec::from_iter(right.clone()));
        self.spend(16 * difference.len())?;
        let kernel = &mut *self.cx.kernel;
        let (word, count) =
            shape.sorted(kernel.terms(), difference).into_iter().next().ok_or(Error::Stuck)?;
        let (theorem, left) =
            if count.sign() == Sign::Plus { (theorem, left) } else { (kernel.symmetry(theorem)?, right) };
        if !shape.can_subtract() {
            return Ok(theorem);
        }
        let leading = Sum::from([(word, count.magnitude().clone().into())]);
        let moved = shape.plus(kernel, theorem, minus(leading, &one, Vec::from_iter(left)))?;
        self.cx.normalised(moved)
    }

    /// Adds a rule. Those whose left sides it applies to must wait again.
    fn add(&mut self, theorem: Theorem) -> Result<()> {
        let (left, new) = (self.read(self.cx.kernel.lhs(theorem))?, self.rules.len());
        let pattern = self.shape.sorted(self.cx.kernel.terms(), left);
        // In a machine word a coefficient can wrap, and a rule must not add to one.
        let is_live = pattern.first().is_some_and(|leading| leading.1.sign() == Sign::Plus);
        self.rules.push(Rule { theorem, pattern, is_live });
        self.images = TermMap::default();
        self.spend(self.cx.kernel.lhs(theorem).index() / 64)?;
        for old in 0..new {
            let Rule { theorem, ref pattern, is_live: true } = self.rules[old] else { continue };
            let (left, terms) = (Sum::from_iter(pattern.clone()), self.cx.kernel.terms());
            let inner: Vec<_> = left.keys().flatten().flat_map(|run| terms.args(run.0).to_vec()).collect();
            let mut applies = self.redex(&left, new)?.is_some();
            for arg in inner {
                let reduced = self.reduce(arg)?;
                applies |= self.cx.kernel.rhs(reduced) != arg;
            }
            if applies {
                self.rules[old].is_live = false;
                self.waiting.push_back(theorem);
            } else {
                self.pairs.push_back((new, old));
                self.pairs.extend((!self.shape.words().commute).then_some((old, new)));
            }
        }
        self.pairs.push_back((new, new));
        // What is true of a word is true of its inverse, or of its reverse.
        if let Some(unary) = self.shape.product.and_then(|product| product.inverse.or(product.involution)) {
            self.waiting.push_back(self.cx.kernel.congruence(unary, &[theorem])?);
        }
        Ok(())
    }

    /// Equates the two results of each least sum that both rules apply to.
    fn overlap(&mut self, first: usize, second: usize) -> Result<()> {
        let (shape, [a, b]) = (self.shape, [first, second].map(|rule| self.rules[rule].pattern.clone()));
        // Words that share no letter give nothing new, unless a coefficient or another word ties them together.
        let apart = shape.product.is_some() && [&a, &b].iter().all(|it| it.len() > 1 || it[0].1 != 1.into());
        for (x, y) in a.iter().flat_map(|x| b.iter().map(move |y| (x, y))) {
            self.spend(8)?;
            for surrounds in shape.words().overlaps(&x.0, &y.0, apart) {
                if first == second && surrounds[0] == surrounds[1] {
                    continue;
                }
                let mut peak = Sum::from_iter(shape.surrounded(&surrounds[0], &a));
                for (word, count) in shape.surrounded(&surrounds[1], &b) {
                    let most = peak.entry(word).or_default();
                    *most = count.max(most.clone());
                }
                let (top, [ours, theirs]) = (shape.write(self.cx.kernel, peak.clone())?, surrounds);
                let left = self.step(top, peak.clone(), (first, ours, 1.into()), 0)?;
                let right = self.step(top, peak, (second, theirs, 1.into()), 0)?;
                let back = self.cx.kernel.symmetry(left)?;
                self.waiting.push_back(self.cx.kernel.transitivity(back, right)?);
            }
        }
        Ok(())
    }
}
