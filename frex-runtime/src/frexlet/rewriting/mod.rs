//! Hypotheses as rules for rewriting normal forms, in monoids, groups, semirings and rings.
//!
//! A hypothesis that defines an atom is substituted. Any other is normalised, and turned so that it makes sums of
//! words smaller. It then applies wherever a multiple of its left side is part of a normal form, however that was
//! written. [Completion](complete) adds rules for where two overlap. A term is [reduced](reduce) from its leaves up,
//! so a power is reduced after each squaring, and costs time for each digit of its exponent.
//!
//! Each step is a theorem as it is taken. The rules need not decide anything: what they leave goes to other methods.

mod complete;
mod reduce;
mod sum;
mod word;

pub(crate) use sum::Shape;

use super::quotient::Context;
use crate::Result;
use crate::algebra::{Equation, Head, Term, Terms};
use crate::base::table::TermMap;
use crate::kernel::Theorem;
use num_bigint::BigInt;
use std::collections::VecDeque;
use word::Word;

/// A degree past this is too high to be lowered a step at a time.
const HIGH: u64 = 64;

/// An equation between normal forms, with the greater on the left.
struct Rule {
    theorem: Theorem,
    /// The left side, greatest word first. Where there is subtraction, it has one word.
    pattern: Vec<(Word, BigInt)>,
    is_live: bool,
}

/// The rules that some hypotheses have given so far.
pub(crate) struct Rewriting<'a, 'b> {
    cx: &'a mut Context<'b>,
    shape: Shape,
    /// For an atom, a hypothesis that has it on the left. Unfolding them comes to an end.
    definitions: TermMap<Theorem>,
    rules: Vec<Rule>,
    /// Equations that are yet to be made rules.
    waiting: VecDeque<Theorem>,
    /// The rules that are yet to be overlapped.
    pairs: VecDeque<(usize, usize)>,
    /// What the rules as they stand have made of each term, and whether that is a normal form that none applies to.
    images: TermMap<(Theorem, bool)>,
    /// The inferences that have been charged to the budget.
    charged: usize,
}

impl Shape {
    /// Whether some terms have a power that is better reduced as it is built.
    pub fn has_high_power(&self, terms: &Terms, roots: &[Term]) -> bool {
        // Each level at most doubles the degree of a product.
        let is_deep = |root: &Term| terms.depth(*root) > const { HIGH.ilog2() as usize };
        let roots = &Vec::from_iter(roots.iter().copied().filter(is_deep));
        let degrees = self.degrees(terms, roots);
        let is_square = |term| {
            self.product.is_some_and(|it| terms.is(term, it.op)) && terms.arg(term, 0) == terms.arg(term, 1)
        };
        terms.subterms(roots).into_iter().any(|term| is_square(term) && degrees.get(term) > Some(HIGH))
    }
}

impl<'a, 'b> Rewriting<'a, 'b> {
    /// Takes in some ground equations. Until it is dropped, the normaliser stops when the budget does.
    pub fn new(cx: &'a mut Context<'b>, shape: Shape, hypotheses: &[Theorem]) -> Result<Self> {
        let charged = cx.kernel.inferences();
        cx.normaliser.ceiling = charged.saturating_add(cx.budget.left().try_into().unwrap_or(usize::MAX));
        let (definitions, rules, waiting, pairs, images) = Default::default();
        let mut this = Rewriting { cx, shape, definitions, rules, waiting, pairs, images, charged };
        for &hypothesis in hypotheses {
            let converse = this.cx.kernel.symmetry(hypothesis)?;
            if !this.define(hypothesis)? && !this.define(converse)? {
                this.waiting.push_back(hypothesis);
            }
        }
        this.take_in()?;
        Ok(this)
    }

    /// Has an equation substituted, if its left side is an atom that its right side does not depend on.
    fn define(&mut self, theorem: Theorem) -> Result<bool> {
        let (terms, Equation { lhs, rhs }) = (self.cx.kernel.terms(), self.cx.kernel.equation(theorem));
        if !matches!(terms.head(lhs), Head::Atom(_)) || self.definitions.get(lhs).is_some() {
            return Ok(false);
        }
        let (mut pending, mut seen) = (vec![rhs], TermMap::default());
        while let Some(term) = pending.pop() {
            if term == lhs {
                return Ok(false);
            } else if seen.get(term).is_none() {
                seen.set(term, ());
                pending.extend_from_slice(terms.args(term));
                pending.extend(self.definitions.get(term).map(|it| self.cx.kernel.rhs(it)));
            }
        }
        self.definitions.set(lhs, theorem);
        self.spend(1)?;
        Ok(true)
    }

    /// Whether every hypothesis was a definition, or followed from those. Different normal forms then differ in a model.
    pub fn only_substitutes(&self) -> bool {
        self.rules.is_empty()
    }

    /// Brings the sides of an equation as near to each other as the budget allows. Each theorem has a side on its left.
    pub fn approach(&mut self, equation: Equation) -> Result<[Theorem; 2]> {
        let mut sides = [self.reduce(equation.lhs)?, self.reduce(equation.rhs)?];
        while self.cx.kernel.rhs(sides[0]) != self.cx.kernel.rhs(sides[1]) && self.advance() == Ok(true) {
            for side in &mut sides {
                *side = self.further(*side).unwrap_or(*side);
            }
        }
        Ok(sides)
    }

    /// Proves a term equal to the least that the budget can find. If completion ends, equal terms have one result.
    pub fn least(&mut self, term: Term) -> Result<Theorem> {
        let mut least = self.reduce(term)?;
        while self.advance() == Ok(true) {
            least = self.further(least).unwrap_or(least);
        }
        Ok(least)
    }

    /// Charges for some work, and for the inferences since the last charge.
    fn spend(&mut self, steps: usize) -> Result<()> {
        let made = self.cx.kernel.inferences() - self.charged;
        self.charged += made;
        self.cx.budget.spend((steps + made) as u64)
    }
}

impl Drop for Rewriting<'_, '_> {
    fn drop(&mut self) {
        self.cx.budget.charge((self.cx.kernel.inferences() - self.charged) as u64);
        self.cx.normaliser.ceiling = usize::MAX;
    }
}
