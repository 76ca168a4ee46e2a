//! The terms that completion works on: shared, binary, and measured as they are made.
//!
//! A search makes a great many terms that no proof will mention, so it keeps them out of the kernel's
//! store. Every node has two children, either of which may be [`ABSENT`], and `f(a, b, c)` is held as
//! `f(a, COMMA(b, c))`, so no loop ever runs over arguments. A symbol is a number, which is also its
//! precedence. Symbols up to [`LEAST`] are leaves, and each is the id of its own term.

use crate::Budget;
use crate::base::table::{END, Store};

/// A term of a [`Bank`]. Every term is greater than its subterms.
pub(super) type Id = u32;

/// The child that a leaf or a unary operation lacks.
pub(super) const ABSENT: Id = 0;
/// The most variables in one rule. They count from 1, and an overlap has those of two rules.
pub(super) const VARIABLES: u32 = 27;
/// The first of the variables that are assumed to stand for ever greater terms.
pub(super) const RANKED: Id = 56;
/// A constant below every other term, for a variable whose value does not matter.
pub(super) const LEAST: Id = 64;
/// Pairs up arguments. Constants come before it, and other operations after.
pub(super) const COMMA: u32 = 1 << 30;
/// The most symbols in a term that is walked as a tree.
pub(super) const LARGE: u32 = 2000;
/// Where sizes stop being counted.
pub(super) const HUGE: u32 = 1 << 30;

/// A term for each variable.
pub(super) type Values = [Id; LEAST as usize];

#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub symbol: u32,
    pub left: Id,
    pub right: Id,
    /// How many symbols it has as a tree, up to [`HUGE`].
    pub size: u32,
    /// A bit for each variable in it.
    pub variables: u64,
    /// The latest step that rewrote it, or [`END`].
    pub step: u32,
    /// How many rules there were when it was last found irreducible.
    pub normal: u32,
    /// The last [weighing](Bank::weight) that met it.
    weighed: u32,
    /// The term before it in its bucket.
    before: Id,
}

#[derive(Clone, Debug)]
pub(super) struct Bank {
    pub nodes: Store<Node>,
    buckets: Box<[Id]>,
    weighings: u32,
    /// Counts the turns of every inner loop, and allows so many to the task in hand.
    pub budget: Budget,
    /// Whether some answer was withheld for want of work or room.
    pub is_cut: bool,
}

#[inline(always)]
fn hash(symbol: u32, left: Id, right: Id) -> usize {
    ((symbol as u64 * 0x2545_F491 + left as u64 * 0x4F1B_BCDD + right as u64 * 0x3C6E_F373) >> 12) as usize
}

impl Bank {
    pub fn new() -> Self {
        let mut nodes = Store::default();
        for symbol in 0..=LEAST {
            let variables = if symbol == ABSENT || symbol == LEAST { 0 } else { 1 << symbol };
            let (left, right, size) = (ABSENT, ABSENT, symbol.min(1));
            nodes.push(Node {
                symbol,
                left,
                right,
                size,
                variables,
                step: END,
                normal: 0,
                weighed: 0,
                before: ABSENT,
            });
        }
        Bank {
            nodes,
            buckets: Box::new([ABSENT; 1024]),
            weighings: 0,
            budget: Budget::UNLIMITED,
            is_cut: false,
        }
    }

    #[inline(always)]
    pub fn node(&self, term: Id) -> &Node {
        &self.nodes.items[term as usize]
    }

    /// Whether both sides of an equation may be walked as trees.
    #[inline(always)]
    pub fn is_small(&self, lhs: Id, rhs: Id) -> bool {
        self.node(lhs).size <= LARGE && self.node(rhs).size <= LARGE
    }

    /// Counts a turn of a loop, and says whether that was one too many.
    #[inline(always)]
    pub fn is_spent(&mut self) -> bool {
        self.budget.charge(1);
        if self.budget.is_exceeded() {
            self.is_cut = true;
            return true;
        }
        false
    }

    /// The term `symbol(left, right)`, for a symbol past [`LEAST`].
    pub fn apply(&mut self, symbol: u32, left: Id, right: Id) -> Id {
        self.budget.charge(2);
        let bucket = hash(symbol, left, right) & (self.buckets.len() - 1);
        let before = self.buckets[bucket];
        let mut term = before;
        while term != ABSENT {
            let node = &self.nodes.items[term as usize];
            if node.left == left && node.right == right && node.symbol == symbol {
                return term;
            }
            term = node.before;
        }
        self.budget.charge(6);
        let (a, b) = (&self.nodes.items[left as usize], &self.nodes.items[right as usize]);
        let size = if a.size + b.size < HUGE { a.size + b.size + 1 } else { HUGE };
        let variables = a.variables | b.variables;
        term = self.nodes.push(Node {
            symbol,
            left,
            right,
            size,
            variables,
            step: END,
            normal: 0,
            weighed: 0,
            before,
        });
        self.buckets[bucket] = term;
        if self.nodes.len == self.buckets.len() {
            self.rehash();
        }
        term
    }

    fn rehash(&mut self) {
        self.buckets = vec![ABSENT; self.nodes.len * 4].into_boxed_slice();
        let mut term = LEAST as usize + 1;
        while term < self.nodes.len {
            let node = &mut self.nodes.items[term];
            let bucket = hash(node.symbol, node.left, node.right) & (self.buckets.len() - 1);
            node.before = self.buckets[bucket];
            self.buckets[bucket] = term as Id;
            term += 1;
        }
    }

    /// A small term, with values for its variables.
    pub fn substitute(&mut self, term: Id, values: &Values) -> Id {
        let Node { symbol, left, right, variables, .. } = self.nodes.items[term as usize];
        if variables == 0 {
            return term;
        } else if term < LEAST {
            return values[term as usize];
        }
        let (left, right) = (self.substitute(left, values), self.substitute(right, values));
        self.apply(symbol, left, right)
    }

    /// A small term, with `new` in the place of every `old`.
    pub fn replace(&mut self, term: Id, old: Id, new: Id) -> Id {
        if term <= old {
            return if term == old { new } else { term };
        }
        let Node { symbol, left, right, .. } = self.nodes.items[term as usize];
        let (a, b) = (self.replace(left, old, new), self.replace(right, old, new));
        if a == left && b == right { term } else { self.apply(symbol, a, b) }
    }

    /// Extends some values, where they are [`ABSENT`], so that they turn a small pattern into a term.
    pub fn matches(&mut self, pattern: Id, term: Id, values: &mut Values) -> bool {
        self.budget.charge(1);
        let Node { symbol, left, right, variables, .. } = self.nodes.items[pattern as usize];
        if variables == 0 {
            return pattern == term;
        } else if pattern < LEAST {
            if values[pattern as usize] == ABSENT {
                values[pattern as usize] = term;
            }
            return values[pattern as usize] == term;
        }
        let Node { symbol: other, left: a, right: b, .. } = self.nodes.items[term as usize];
        symbol == other && self.matches(left, a, values) && self.matches(right, b, values)
    }

    /// The size of a small term in quarters of a symbol, as Twee has it: a variable is a little less than a symbol, and
    /// a repeated subterm counts as one.
    pub fn weight(&mut self, term: Id) -> u32 {
        self.weighings += 1;
        self.weigh(term)
    }

    fn weigh(&mut self, term: Id) -> u32 {
        if term < LEAST {
            return if term == ABSENT { 0 } else { 3 };
        }
        self.budget.charge(2);
        let node = &mut self.nodes.items[term as usize];
        let (left, right, is_repeated) = (node.left, node.right, node.weighed == self.weighings);
        node.weighed = self.weighings;
        if is_repeated { 4 } else { 4 + self.weigh(left) + self.weigh(right) }
    }

    /// The symbols of a small term as they are written, each given by the subterm that it heads.
    pub fn preorder(&mut self, term: Id) -> Vec<Id> {
        let (mut order, mut pending) = (Vec::new(), vec![term]);
        while let Some(term) = pending.pop() {
            if term != ABSENT {
                self.budget.charge(8);
                order.push(term);
                pending.push(self.node(term).right);
                pending.push(self.node(term).left);
            }
        }
        order
    }

    /// A small equation, with its variables numbered in the order in which they appear.
    pub fn canonical(&mut self, lhs: Id, rhs: Id) -> (Id, Id) {
        let (mut values, mut count) = ([ABSENT; _], 0);
        for side in [lhs, rhs] {
            for term in self.preorder(side) {
                if term < LEAST && values[term as usize] == ABSENT {
                    count += 1;
                    values[term as usize] = count;
                }
            }
        }
        (self.substitute(lhs, &values), self.substitute(rhs, &values))
    }
}
