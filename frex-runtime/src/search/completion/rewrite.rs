//! Ordered rewriting, with a discrimination tree to find the rules and a log of what they did.
//!
//! The tree spells each left side symbol by symbol, variables included, so to reach a leaf is to have
//! matched. Each term points to the latest step that rewrote it. The log is thus both a cache of normal
//! forms and the trace that proofs are replayed from.

use super::bank::{ABSENT, Bank, COMMA, Id, LARGE, LEAST, Node, Values};
use super::order::{Descent, Order};
use super::queue::Origin;
use crate::base::table::{END, Store};
use std::collections::BTreeSet;

/// How deep normalising recurses.
const DEPTH: u32 = 500;

/// One direction of a lemma, with its variables numbered as they appear.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rule {
    pub lhs: Id,
    pub rhs: Id,
    /// The right side, with [`LEAST`] for the variables that the left side lacks.
    result: Id,
    /// Whether every instance goes down. Otherwise each must be compared.
    pub is_oriented: bool,
    pub is_live: bool,
    /// The step that concluded it.
    pub lemma: u32,
    /// The next rule with this left side.
    next: u32,
}

/// An equation that follows from earlier ones.
#[derive(Clone, Copy, Debug)]
pub(super) struct Inference {
    pub from: Id,
    pub to: Id,
    pub reason: Reason,
    /// The step that rewrote the same term before, with a rule that has since retired.
    pub earlier: u32,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Reason {
    /// The arguments were normalised.
    Inside,
    /// This rule applied at the root.
    Rule(u32),
    /// Both sides of an equation were normalised.
    Lemma(Origin),
}

#[derive(Clone, Copy, Debug)]
struct Branch {
    symbol: u32,
    /// Whether the symbol is a variable that has not appeared above.
    binds: bool,
    /// The first branch below, or at a leaf the first rule.
    child: u32,
    sibling: u32,
    /// The newest rule below.
    newest: u32,
}

#[derive(Clone, Debug)]
pub(super) struct System {
    pub bank: Bank,
    pub order: Order,
    pub rules: Store<Rule>,
    pub steps: Store<Inference>,
    tree: Store<Branch>,
    /// While matching: the subterms still to be read, last first, and the values found so far.
    unread: [Id; LARGE as usize + 1],
    values: Values,
}

impl System {
    pub fn new(order: Order) -> Self {
        let (rules, steps, mut tree) = (Store::default(), Store::default(), Store::default());
        tree.push(Branch { symbol: ABSENT, binds: false, child: END, sibling: END, newest: 0 });
        System { bank: Bank::new(), order, rules, steps, tree, unread: [ABSENT; _], values: [ABSENT; _] }
    }

    #[inline(always)]
    pub fn rule(&self, rule: u32) -> Rule {
        self.rules.items[rule as usize]
    }

    /// Adds the directions of a small equation in which some instance could go down.
    pub fn add(&mut self, lhs: Id, rhs: Id, lemma: u32) {
        let (forwards, backwards) = (self.bank.canonical(lhs, rhs), self.bank.canonical(rhs, lhs));
        self.add_rule(forwards, lemma);
        if backwards != forwards {
            self.add_rule(backwards, lemma);
        }
    }

    fn add_rule(&mut self, (lhs, rhs): (Id, Id), lemma: u32) {
        if self.order.descent(&mut self.bank, rhs, lhs) != Descent::Unknown {
            return;
        }
        let is_oriented = self.order.descent(&mut self.bank, lhs, rhs) == Descent::Strict;
        let (newest, mut branch, mut values) = (self.rules.len as u32, 0, [LEAST; _]);
        for term in self.bank.preorder(lhs) {
            let symbol = self.bank.node(term).symbol;
            let binds = term < LEAST && std::mem::replace(&mut values[term as usize], term) == LEAST;
            let sibling = self.tree.items[branch].child;
            let mut child = sibling;
            while child != END && self.tree.items[child as usize].symbol != symbol {
                child = self.tree.items[child as usize].sibling;
            }
            if child == END {
                child = self.tree.push(Branch { symbol, binds, child: END, sibling, newest });
                self.tree.items[branch].child = child;
            }
            branch = child as usize;
            self.tree.items[branch].newest = newest;
        }
        let next = std::mem::replace(&mut self.tree.items[branch].child, newest);
        let result = self.bank.substitute(rhs, &values);
        self.rules.push(Rule { lhs, rhs, result, is_oriented, is_live: true, lemma, next });
    }

    /// A live rule, no older than `since`, that rewrites a term at its root; and the result.
    #[inline(always)]
    pub fn rewrite(&mut self, term: Id, since: u32) -> Option<(u32, Id)> {
        self.unread[0] = term;
        if self.bank.node(term).symbol == COMMA { None } else { self.descend(term, since, 0, 1) }
    }

    /// Looks below a branch for a rule that matches the first `count` unread subterms.
    fn descend(&mut self, root: Id, since: u32, branch: u32, count: usize) -> Option<(u32, Id)> {
        let mut child = self.tree.items[branch as usize].child;
        if count == 0 {
            return self.fire(root, since, child);
        }
        let term = self.unread[count - 1];
        let Node { symbol: head, left, right, .. } = self.bank.nodes.items[term as usize];
        while child != END {
            self.bank.budget.charge(1);
            let Branch { symbol, binds, sibling, newest, .. } = self.tree.items[child as usize];
            if newest >= since
                && if symbol < LEAST { binds || self.values[symbol as usize] == term } else { symbol == head }
            {
                self.bank.budget.charge(1);
                let mut rest = count - 1;
                if symbol < LEAST {
                    self.values[symbol as usize] = term;
                } else if right != ABSENT {
                    (self.unread[rest], self.unread[count], rest) = (right, left, count + 1);
                } else if left != ABSENT {
                    (self.unread[rest], rest) = (left, count);
                }
                if let found @ Some(_) = self.descend(root, since, child, rest) {
                    return found;
                }
            }
            child = sibling;
        }
        self.unread[count - 1] = term;
        None
    }

    /// Tries a list of rules, newest first, whose left side has matched.
    fn fire(&mut self, term: Id, since: u32, mut rule: u32) -> Option<(u32, Id)> {
        while rule != END && rule >= since {
            self.bank.budget.charge(1);
            let Rule { result, is_oriented, is_live, next, .. } = self.rules.items[rule as usize];
            if is_live {
                let result = self.bank.substitute(result, &self.values);
                if is_oriented
                    || result != term
                        && !matches!(self.order.descent(&mut self.bank, term, result), Descent::Unknown)
                {
                    return Some((rule, result));
                }
            }
            rule = next;
        }
        None
    }

    /// Rewrites a term, arguments first, until no rule applies or the bank [is cut](Bank::is_cut).
    pub fn normalise(&mut self, term: Id) -> Id {
        self.normalise_within(term, DEPTH)
    }

    /// Normalises a term of any depth, by starting with those of its subterms that are too large to recurse on.
    pub fn normalise_deep(&mut self, root: Id) -> Id {
        let (mut large, mut pending) = (BTreeSet::new(), vec![root]);
        while let Some(term) = pending.pop() {
            if self.bank.node(term).size >= DEPTH / 2 && large.insert(term) {
                // Whatever the limit, a term may have work in proportion to its size.
                self.bank.budget.charge(100);
                self.bank.budget.extend(300);
                pending.extend([self.bank.node(term).left, self.bank.node(term).right]);
            }
        }
        for term in large {
            self.normalise(term);
        }
        self.normalise(root)
    }

    fn normalise_within(&mut self, mut term: Id, depth: u32) -> Id {
        let now = self.rules.len as u32;
        while self.bank.nodes.items[term as usize].normal != now && term != ABSENT {
            if depth == 0 || self.bank.is_spent() {
                self.bank.is_cut = true;
                break;
            }
            let Node { symbol, left, right, step: earlier, normal, .. } =
                self.bank.nodes.items[term as usize];
            if earlier != END {
                let Inference { to, reason, .. } = self.steps.items[earlier as usize];
                // A rule that retires is normalised, and must not vanish by rewriting itself.
                if !matches!(reason, Reason::Rule(rule) if !self.rules.items[rule as usize].is_live) {
                    term = to;
                    continue;
                }
            }
            self.bank.budget.charge(2);
            let (a, b) = (self.normalise_within(left, depth - 1), self.normalise_within(right, depth - 1));
            let (reason, to) = if a != left || b != right {
                (Reason::Inside, self.bank.apply(symbol, a, b))
            } else if let Some((rule, to)) = self.rewrite(term, normal) {
                (Reason::Rule(rule), to)
            } else {
                if !self.bank.is_cut {
                    self.bank.nodes.items[term as usize].normal = now;
                }
                break;
            };
            self.bank.budget.charge(3);
            self.bank.nodes.items[term as usize].step =
                self.steps.push(Inference { from: term, to, reason, earlier });
            term = to;
        }
        term
    }

    /// The same rules, with no memory of what retired ones did.
    pub fn afresh(&self) -> Self {
        let mut system = self.clone();
        for node in &mut system.bank.nodes.items {
            (node.step, node.normal) = (END, 0);
        }
        system
    }
}
