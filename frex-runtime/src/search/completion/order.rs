//! The orders that say which way an equation rewrites.
//!
//! Both are total on ground terms. The Knuth–Bendix order prefers the smaller term, and suits most
//! theories. The lexicographic path order prefers the term whose greatest operations are deepest, so it
//! can multiply out a product or unfold a definition. On terms with variables, an answer holds for every
//! ground instance in which the [ranked](RANKED) variables stand for increasing terms.

use super::bank::{ABSENT, Bank, HUGE, Id, LARGE, LEAST, Node, RANKED};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Order {
    KnuthBendix,
    Path,
}

/// What is known of every ground instance of two terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Descent {
    Unknown,
    /// The first is greater or the same.
    Weak,
    /// The first is greater.
    Strict,
}

use Descent::*;

const UNRANKED: u64 = (1 << RANKED) - 1;

impl Order {
    /// Whether to go from `s` to `t` is to go down.
    pub fn descent(self, bank: &mut Bank, s: Id, t: Id) -> Descent {
        let (a, b) = (&bank.nodes.items[s as usize], &bank.nodes.items[t as usize]);
        if s == t || (t == LEAST && s < LEAST) {
            Weak
        } else if t < RANKED {
            if a.variables >> t & 1 == 1 { Strict } else { Unknown }
        } else if t < LEAST {
            if a.variables >> t != 0 { Strict } else { Unknown }
        } else if s <= LEAST || b.variables & !a.variables & UNRANKED != 0 {
            Unknown
        } else if a.variables | b.variables == 0
            && a.size < HUGE
            && b.size < HUGE
            && matches!(self, Order::KnuthBendix)
        {
            by_ground_weight(bank, s, t)
        } else if a.size > LARGE || b.size > LARGE || bank.is_spent() {
            bank.is_cut = true;
            Unknown
        } else if let Order::Path = self {
            self.by_path(bank, s, t)
        } else {
            self.by_weight(bank, s, t)
        }
    }

    fn by_weight(self, bank: &mut Bank, s: Id, t: Id) -> Descent {
        let (a, b) = (bank.nodes.items[s as usize], bank.nodes.items[t as usize]);
        let descent = if a.size != b.size {
            if a.size > b.size { Strict } else { Unknown }
        } else if a.symbol != b.symbol {
            if a.symbol > b.symbol { Strict } else { Unknown }
        } else {
            match self.descent(bank, a.left, b.left) {
                Weak => self.descent(bank, a.right, b.right),
                first => first,
            }
        };
        if matches!(descent, Unknown) || b.variables == 0 || outnumbers(bank, s, t) {
            descent
        } else {
            Unknown
        }
    }

    fn by_path(self, bank: &mut Bank, s: Id, t: Id) -> Descent {
        let (a, b) = (bank.nodes.items[s as usize], bank.nodes.items[t as usize]);
        bank.budget.charge(2);
        let exceeds = |bank: &mut Bank, arg| arg == ABSENT || matches!(self.descent(bank, s, arg), Strict);
        let reaches = |bank: &mut Bank, arg| arg != ABSENT && !matches!(self.descent(bank, arg, t), Unknown);
        let is_greater = if a.symbol > b.symbol {
            exceeds(bank, b.left) && exceeds(bank, b.right)
        } else if a.symbol < b.symbol {
            reaches(bank, a.left) || reaches(bank, a.right)
        } else {
            match self.descent(bank, a.left, b.left) {
                Strict => exceeds(bank, b.right),
                Weak => return self.descent(bank, a.right, b.right),
                Unknown => reaches(bank, a.right),
            }
        };
        if is_greater { Strict } else { Unknown }
    }
}

/// The Knuth–Bendix order on distinct ground terms. It does not recurse, so they may be of any depth.
fn by_ground_weight(bank: &mut Bank, mut s: Id, mut t: Id) -> Descent {
    loop {
        bank.budget.charge(1);
        let (a, b) = (bank.node(s), bank.node(t));
        if a.size != b.size || a.symbol != b.symbol {
            return if a.size > b.size || a.size == b.size && a.symbol > b.symbol { Strict } else { Unknown };
        }
        (s, t) = if a.left == b.left { (a.right, b.right) } else { (a.left, b.left) };
    }
}

/// Whether each occurrence of a variable in `t` has its own in `s`, of that variable or one ranked higher.
fn outnumbers(bank: &mut Bank, s: Id, t: Id) -> bool {
    let mut surplus = [0; _];
    count(bank, s, 1, &mut surplus);
    count(bank, t, -1, &mut surplus);
    let variables = bank.node(t).variables;
    let mut variable = 1;
    while (variables & UNRANKED) >> variable != 0 {
        if surplus[variable] < 0 {
            return false;
        }
        variable += 1;
    }
    let (mut higher, mut variable) = (0, LEAST as usize);
    while variables > UNRANKED && variable > RANKED as usize && higher >= 0 {
        variable -= 1;
        higher += surplus[variable];
    }
    higher >= 0
}

fn count(bank: &mut Bank, term: Id, sign: i16, surplus: &mut [i16; LEAST as usize]) {
    bank.budget.charge(1);
    let Node { left, right, variables, .. } = bank.nodes.items[term as usize];
    if term < LEAST {
        surplus[term as usize] += sign;
    } else if variables != 0 {
        count(bank, left, sign, surplus);
        count(bank, right, sign, surplus);
    }
}
