//! Critical pairs: the two results of a term that two rules both rewrite.
//!
//! The left side of the inner rule is unified with a subterm of the left side of the outer one. The
//! rules are kept apart without renaming, by tagging each term with the rule that it came from. The inner
//! rule then rewrites every occurrence of its redex at once, which leaves fewer and simpler pairs.

use super::bank::{ABSENT, Bank, COMMA, Id, LARGE, LEAST, Node};
use super::order::Descent;
use super::rewrite::System;

/// `left ← top → right`: the outer rule at the root, and the inner one at each `redex`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Peak {
    pub top: Id,
    pub left: Id,
    pub right: Id,
    pub redex: Id,
}

/// Twice a term, plus one if it is of the inner rule.
type Tagged = u32;

struct Unifier {
    bindings: [Tagged; 2 * LEAST as usize],
    /// What each variable has become. Free ones are numbered as they are met.
    images: [Id; 2 * LEAST as usize],
    free: Id,
}

impl Unifier {
    #[inline(always)]
    fn resolve(&self, mut term: Tagged) -> Tagged {
        while term < 2 * LEAST && self.bindings[term as usize] != ABSENT {
            term = self.bindings[term as usize];
        }
        term
    }

    fn unify(&mut self, bank: &mut Bank, s: Tagged, t: Tagged) -> bool {
        let (s, t) = (self.resolve(s), self.resolve(t));
        let (a, b) = (bank.nodes.items[s as usize >> 1], bank.nodes.items[t as usize >> 1]);
        if s == t || a.variables | b.variables == 0 {
            s >> 1 == t >> 1
        } else if a.symbol < LEAST || b.symbol < LEAST {
            let (variable, value) = if a.symbol < LEAST { (s, t) } else { (t, s) };
            let is_free = !self.occurs(bank, variable, value);
            self.bindings[variable as usize] = value;
            is_free
        } else {
            a.symbol == b.symbol
                && !bank.is_spent()
                && self.unify(bank, a.left << 1 | s & 1, b.left << 1 | t & 1)
                && self.unify(bank, a.right << 1 | s & 1, b.right << 1 | t & 1)
        }
    }

    fn occurs(&self, bank: &mut Bank, variable: Tagged, term: Tagged) -> bool {
        let term = self.resolve(term);
        let Node { left, right, variables, .. } = bank.nodes.items[term as usize >> 1];
        if term < 2 * LEAST || variables == 0 {
            return term == variable;
        }
        bank.is_spent()
            || self.occurs(bank, variable, left << 1 | term & 1)
            || self.occurs(bank, variable, right << 1 | term & 1)
    }

    fn image(&mut self, bank: &mut Bank, term: Tagged) -> Id {
        bank.budget.charge(1);
        let Node { symbol, left, right, variables, .. } = bank.nodes.items[term as usize >> 1];
        if variables == 0 {
            return term >> 1;
        } else if symbol > LEAST {
            let (left, right) =
                (self.image(bank, left << 1 | term & 1), self.image(bank, right << 1 | term & 1));
            return bank.apply(symbol, left, right);
        } else if self.images[term as usize] == ABSENT {
            let value = self.bindings[term as usize];
            self.free += (value == ABSENT) as Id;
            self.images[term as usize] = if value == ABSENT { self.free } else { self.image(bank, value) };
        }
        self.images[term as usize]
    }
}

impl System {
    /// The distinct subterms of a left side that another rule could overlap: the whole, and those that
    /// are not variables.
    pub fn sites(&mut self, lhs: Id) -> Box<[Id]> {
        let mut sites = self.bank.preorder(lhs);
        sites.retain(|&term| term == lhs || term >= LEAST && self.bank.node(term).symbol != COMMA);
        sites.sort_unstable();
        sites.dedup();
        sites.into_boxed_slice()
    }

    /// The sides of an overlap, unless a rule applies inside its redex. Then smaller overlaps account for it, as Kapur,
    /// Musser and Narendran showed.
    pub fn prime_overlap(&mut self, outer: u32, inner: u32, site: Id) -> Option<[Id; 2]> {
        let peak = self.overlap(outer, inner, site)?;
        let Node { left, right, .. } = *self.bank.node(peak.redex);
        if self.normalise(left) == left && self.normalise(right) == right {
            Some([peak.left, peak.right])
        } else {
            None
        }
    }

    /// The overlap of one rule with another at a site, unless there is none or a step of it goes up.
    pub fn overlap(&mut self, outer: u32, inner: u32, site: Id) -> Option<Peak> {
        let (outer, inner) = (&self.rules.items[outer as usize], &self.rules.items[inner as usize]);
        let bank = &mut self.bank;
        bank.budget.charge(1);
        if bank.node(site).symbol != bank.node(inner.lhs).symbol && inner.lhs >= LEAST && site >= LEAST {
            return None;
        }
        bank.budget.charge(6);
        let mut unifier = Unifier { bindings: [ABSENT; _], images: [ABSENT; _], free: 0 };
        if !unifier.unify(bank, site << 1, inner.lhs << 1 | 1) {
            return None;
        }
        let (top, redex) = (unifier.image(bank, outer.lhs << 1), unifier.image(bank, site << 1));
        let contractum = unifier.image(bank, inner.rhs << 1 | 1);
        if !inner.is_oriented && !matches!(self.order.descent(bank, contractum, redex), Descent::Unknown) {
            return None;
        }
        let left = unifier.image(bank, outer.rhs << 1);
        if !outer.is_oriented && !matches!(self.order.descent(bank, left, top), Descent::Unknown) {
            return None;
        } else if bank.node(top).size > LARGE {
            bank.is_cut = true;
            return None;
        }
        Some(Peak { top, left, right: bank.replace(top, redex, contractum), redex })
    }
}
