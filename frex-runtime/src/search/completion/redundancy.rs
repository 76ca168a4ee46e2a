//! Equations that would add nothing, because the rules already join each of their ground instances.
//!
//! Commutativity rewrites `b + a` to `a + b` but leaves `y + x` alone, so many equations have different
//! normal forms although no ground instance does. Such an equation is found by trying each way of
//! ordering its variables, ties included, as Martin and Nipkow proposed. There are too many ways for many
//! variables, so the commonest case, a rearrangement under associativity and commutativity, is also
//! recognised directly.

use super::bank::{ABSENT, Id, LEAST, Node, RANKED, Values};
use super::rewrite::{Rule, System};
use crate::base::table::mix;

impl System {
    /// Whether an equation is an instance of a live rule no older than `since`, perhaps inside a context.
    pub fn is_subsumed(&mut self, mut s: Id, mut t: Id, since: u32) -> bool {
        loop {
            let mut rule = since as usize;
            while rule < self.rules.len {
                self.bank.budget.charge(1);
                if let Rule { lhs, rhs, is_live: true, is_oriented: false, .. } = self.rules.items[rule] {
                    let mut values = [ABSENT; _];
                    if self.bank.matches(lhs, s, &mut values) && self.bank.matches(rhs, t, &mut values) {
                        return true;
                    }
                }
                rule += 1;
            }
            let (a, b) = (*self.bank.node(s), *self.bank.node(t));
            (s, t) = match (a.symbol == b.symbol, a.left == b.left, a.right == b.right) {
                (true, true, false) => (a.right, b.right),
                (true, false, true) => (a.left, b.left),
                _ => return false,
            };
        }
    }

    /// Whether every ground instance of a small equation is known to be joinable. Orderings are tried only
    /// for up to `most` variables.
    pub fn is_redundant(&mut self, s: Id, t: Id, most: u32) -> bool {
        let (s, t) = (self.normalise(s), self.normalise(t));
        if s == t || self.is_subsumed(s, t, 0) {
            return true;
        }
        let variables = self.bank.node(s).variables | self.bank.node(t).variables;
        self.bank.is_small(s, t)
            && variables.count_ones() <= most
            && self.joins_if_ranked(s, t, variables, RANKED, &mut [ABSENT; _])
    }

    /// Whether the sides join however the variables `rest` are ranked, from `rank` upwards.
    fn joins_if_ranked(&mut self, s: Id, t: Id, rest: u64, rank: Id, values: &mut Values) -> bool {
        if rest == 0 {
            let (s, t) = (self.bank.substitute(s, values), self.bank.substitute(t, values));
            return self.normalise(s) == self.normalise(t);
        }
        // Each non-empty subset in turn is the least. Single variables come early, and fail soonest.
        let mut tied = 0u64;
        while tied != rest {
            tied = tied.wrapping_sub(rest) & rest;
            let mut variable = 1;
            while tied >> variable != 0 {
                if tied >> variable & 1 == 1 {
                    values[variable] = rank;
                }
                variable += 1;
            }
            if self.bank.is_spent() || !self.joins_if_ranked(s, t, rest & !tied, rank + 1, values) {
                return false;
            }
        }
        true
    }

    /// Whether the rules show an operation to be both associative and commutative.
    pub fn is_associative_and_commutative(&mut self, symbol: u32) -> bool {
        let mut apply = |left, right| self.bank.apply(symbol, left, right);
        let (ab, ba, bc) = (apply(1, 2), apply(2, 1), apply(2, 3));
        let (left, right) = (apply(ab, 3), apply(1, bc));
        self.is_redundant(ab, ba, 0) && self.is_redundant(left, right, 0)
    }

    /// Whether the sides of a small equation seem to differ only in how some operations are arranged.
    ///
    /// The laws of three operands do the rearranging, so they do not count.
    pub fn is_rearrangement(&mut self, s: Id, t: Id, symbols: &[u32]) -> bool {
        let size = self.bank.node(s).size;
        size > 5
            && size == self.bank.node(t).size
            && self.fingerprint(s, ABSENT, symbols) == self.fingerprint(t, ABSENT, symbols)
    }

    /// A hash that sums over the operands of each of the `symbols`, and so ignores their arrangement.
    fn fingerprint(&mut self, term: Id, parent: u32, symbols: &[u32]) -> u64 {
        self.bank.budget.charge(3);
        let Node { symbol, left, right, .. } = self.bank.nodes.items[term as usize];
        let mut i = 0;
        while i < symbols.len() && symbols[i] != symbol {
            i += 1;
        }
        let inside = if term <= LEAST {
            0
        } else if i < symbols.len() {
            let sum = self.fingerprint(left, symbol, symbols) + self.fingerprint(right, symbol, symbols);
            if symbol == parent {
                return sum;
            }
            sum as u32
        } else {
            mix(
                self.fingerprint(left, ABSENT, symbols) as u32,
                self.fingerprint(right, ABSENT, symbols) as u32,
            )
        };
        mix(mix(symbol, inside), 1) as u64
    }
}
