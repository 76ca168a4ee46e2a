//! A SAT search by conflict-driven clause learning, after MiniSat and Glucose. It is not trusted.
//!
//! It decides a variable, and propagates clauses that have one literal left, watching two literals of each. From a
//! clause that has become false it learns one that avoids the conflict, and keeps the clauses that it used as hints
//! for the [`Checker`]. It is written with slices and `while`, since macros are built without the optimiser.

mod learn;
mod order;

use super::check::Checker;
use super::gates::{FALSE, Literal};
use crate::Result;
use crate::base::budget::Budget;
use crate::base::table::{END, Store};
use order::Order;

/// How many visits to a watch or a literal make a step.
const VISITS: u64 = 450;

#[derive(Clone, Copy)]
struct Clause {
    /// Its literals are at `start..end`. The first two are watched, and one that it implied is first.
    start: usize,
    end: usize,
    /// Where its hints start and end.
    hints: (usize, usize),
    /// How many levels it spanned when it was learnt.
    glue: u32,
    /// The latest conflict that it took part in.
    used: u64,
    checked: bool,
    forgotten: bool,
}

#[derive(Clone, Copy)]
struct Variable {
    level: u32,
    /// The clause that implied it, or [`END`].
    reason: u32,
    /// The literal of it that was last true.
    phase: Literal,
    mark: Mark,
}

/// What the analysis of a conflict knows of a variable.
#[derive(Clone, Copy)]
enum Mark {
    None,
    Met,
    Kept,
    /// It follows from those that are kept.
    Implied,
    Needless,
}

/// The clauses that watch a literal, each with another of its literals that may well be true.
#[derive(Default)]
struct Watches {
    items: Box<[(u32, Literal)]>,
    len: usize,
}

impl Watches {
    #[inline(always)]
    fn push(&mut self, clause: u32, blocker: Literal) {
        // Most lists stay far shorter than a `Store` starts.
        if self.len == self.items.len() {
            self.items = if self.len == 0 { Box::new([(0, 0); 8]) } else { self.items.repeat(2).into() };
        }
        self.items[self.len] = (clause, blocker);
        self.len += 1;
    }
}

#[derive(Default)]
pub struct Sat {
    clauses: Store<Clause>,
    literals: Store<Literal>,
    hints: Store<u32>,
    watches: Vec<Watches>,
    variables: Store<Variable>,
    /// For each literal: 1 if it is true, -1 if false, and otherwise 0.
    values: Store<i8>,
    order: Order,
    /// The true literals in order, how many have been propagated, and where each level after 0 starts.
    trail: Store<Literal>,
    head: usize,
    levels: Store<usize>,
    /// The learnt clauses that may yet be forgotten.
    learnt: Vec<u32>,
    /// The learnt clauses of one literal that the checker has not seen.
    units: Vec<u32>,
    /// The variables that have a mark.
    marked: Store<u32>,
    /// For each level, the latest conflict whose clause has a literal of it.
    stamps: Store<u64>,
    conflicts: u64,
    /// Averages of the glue, over a few conflicts and over many.
    glue: (f64, f64),
    visits: u64,
}

impl Sat {
    /// Lets the search decide a variable, whose activity is at first below 1.
    pub fn declare(&mut self, variable: u32, activity: impl Fn(u32) -> f64) {
        while self.variables.len <= variable as usize {
            let next = self.variables.len as u32;
            self.variables.push(Variable { level: 0, reason: END, phase: 2 * next + 1, mark: Mark::None });
            self.order.declare(activity(next));
            self.stamps.push(0);
            for _ in 0..2 {
                self.values.push(0);
                self.watches.push(Watches::default());
            }
        }
        self.order.insert(variable);
    }

    /// Adds a clause over distinct variables, and gives its number.
    pub fn add(&mut self, clause: &[Literal]) -> u32 {
        self.backtrack(0);
        let number = self.record(clause, self.hints.len, 0);
        let Clause { start, end, .. } = self.clauses.items[number as usize];
        self.clauses.items[number as usize].checked = true;
        let (mut open, mut index) = (start, start);
        while index < end {
            if self.values.items[self.literals.items[index] as usize] >= 0 {
                self.literals.items.swap(open, index);
                open += 1;
            }
            index += 1;
        }
        let first = self.literals.items[start];
        match open - start {
            0 => self.learn_unit(FALSE, number),
            1 if self.values.items[first as usize] == 0 => self.assign(first, number),
            1 => {}
            _ => self.watch(number),
        }
        number
    }

    /// The value of a literal in the model that was just found.
    pub fn value(&self, literal: Literal) -> bool {
        if (literal as usize) < self.values.len && self.values.items[literal as usize] != 0 {
            self.values.items[literal as usize] > 0
        } else {
            literal & 1 == 1
        }
    }

    /// Whether the clauses imply the goal. If not, a model is left in which it is false.
    pub fn implies(&mut self, goal: Literal, budget: &mut Budget) -> Result<bool> {
        self.backtrack(0);
        let mut restarted = self.conflicts;
        loop {
            if self.values.items[FALSE as usize] > 0 {
                return Ok(true);
            }
            let conflict = self.propagate();
            if conflict != END {
                self.resolve(conflict);
                // A large circuit misses the processor's cache.
                budget.spend(self.visits / VISITS * (1 + self.variables.len as u64 / 60_000).min(3))?;
                self.visits %= VISITS;
            } else if self.levels.len == 0 && self.values.items[goal as usize] > 0 {
                return Ok(true);
            } else if self.conflicts > restarted + 50 && self.glue.0 > 1.1 * self.glue.1 {
                restarted = self.conflicts;
                self.backtrack(self.levels.len.min(1));
            } else {
                let open = self.values.items[goal as usize] == 0;
                let Some(literal) = (if open { Some(goal ^ 1) } else { self.choose() }) else {
                    return Ok(false);
                };
                self.levels.push(self.trail.len);
                self.assign(literal, END);
            }
        }
    }

    /// Shows the checker the clauses of one literal, after all that they rest on. Gives how many hints there were.
    pub fn certify(&mut self, checker: &mut Checker) -> u64 {
        let (mut needed, mut stack) = (Vec::new(), std::mem::take(&mut self.units));
        while let Some(number) = stack.pop() {
            let clause = &mut self.clauses.items[number as usize];
            if !std::mem::replace(&mut clause.checked, true) {
                needed.push(number);
                stack.extend_from_slice(&self.hints.items[clause.hints.0..clause.hints.1]);
            }
        }
        needed.sort_unstable();
        let check = |number: u32| {
            let Clause { start, end, hints, .. } = self.clauses.items[number as usize];
            checker.derive(number, &self.literals.items[start..end], &self.hints.items[hints.0..hints.1]);
            (hints.1 - hints.0) as u64
        };
        needed.into_iter().map(check).sum()
    }

    /// Stores a clause, whose hints are the latest from `hints` on.
    fn record(&mut self, clause: &[Literal], hints: usize, glue: u32) -> u32 {
        let start = self.literals.len;
        while self.literals.len - start < clause.len() {
            self.literals.push(clause[self.literals.len - start]);
        }
        let (end, hints, used) = (self.literals.len, (hints, self.hints.len), self.conflicts);
        self.clauses.push(Clause { start, end, hints, glue, used, checked: false, forgotten: false })
    }

    fn watch(&mut self, number: u32) {
        let start = self.clauses.items[number as usize].start;
        let (first, second) = (self.literals.items[start], self.literals.items[start + 1]);
        self.watches[first as usize].push(number, second);
        self.watches[second as usize].push(number, first);
    }

    /// Records that a literal follows from one clause. [`FALSE`] says that there is no model at all.
    fn learn_unit(&mut self, literal: Literal, reason: u32) {
        let hints = self.hints.push(reason) as usize;
        let unit = self.record(&[literal], hints, 0);
        self.units.push(unit);
        self.values.items[literal as usize] = 1;
    }

    #[inline(always)]
    fn assign(&mut self, literal: Literal, reason: u32) {
        self.values.items[literal as usize] = 1;
        self.values.items[(literal ^ 1) as usize] = -1;
        let level = self.levels.len as u32;
        self.variables.items[(literal >> 1) as usize] =
            Variable { level, reason, phase: literal, mark: Mark::None };
        self.trail.push(literal);
        if level == 0 {
            self.learn_unit(literal, reason);
        }
    }

    fn choose(&mut self) -> Option<Literal> {
        loop {
            self.visits += 8;
            let variable = self.order.pop()? as usize;
            if self.values.items[2 * variable] == 0 {
                return Some(self.variables.items[variable].phase);
            }
        }
    }

    fn backtrack(&mut self, level: usize) {
        if level < self.levels.len {
            while self.trail.len > self.levels.items[level] {
                self.trail.len -= 1;
                let literal = self.trail.items[self.trail.len];
                self.values.items[literal as usize] = 0;
                self.values.items[(literal ^ 1) as usize] = 0;
                self.order.insert(literal >> 1);
            }
            (self.head, self.levels.len) = (self.trail.len, level);
        }
    }

    /// Gives a clause that has become false, or [`END`].
    fn propagate(&mut self) -> u32 {
        let mut lists = std::mem::take(&mut self.watches);
        let (watches, mut conflict) = (&mut *lists, END);
        while self.head < self.trail.len && conflict == END {
            let falsified = self.trail.items[self.head] ^ 1;
            let (list, mut index) = (falsified as usize, 0);
            self.head += 1;
            self.visits += 4 + watches[list].len as u64;
            while index < watches[list].len {
                let (number, blocker) = watches[list].items[index];
                index += 1;
                if self.values.items[blocker as usize] > 0 {
                    continue;
                }
                let (literals, values) = (&mut *self.literals.items, &*self.values.items);
                let Clause { start, end, .. } = self.clauses.items[number as usize];
                let other = literals[start] ^ literals[start + 1] ^ falsified;
                if values[other as usize] > 0 {
                    watches[list].items[index - 1].1 = other;
                    continue;
                }
                let mut next = start + 2;
                while next < end && values[literals[next] as usize] < 0 {
                    next += 1;
                }
                self.visits += (next - start) as u64 >> 1;
                literals[start] = other;
                literals[start + 1] = falsified;
                if next < end {
                    literals[start + 1] = literals[next];
                    literals[next] = falsified;
                    watches[literals[start + 1] as usize].push(number, other);
                    index -= 1;
                    watches[list].len -= 1;
                    watches[list].items[index] = watches[list].items[watches[list].len];
                } else if values[other as usize] < 0 {
                    conflict = number;
                    break;
                } else {
                    self.assign(other, number);
                }
            }
        }
        self.watches = lists;
        conflict
    }
}
