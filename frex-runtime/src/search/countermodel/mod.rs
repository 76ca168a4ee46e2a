//! The search for a finite model in which a goal is false.
//!
//! Small sizes come first, since they make the clearest explanations. But to rule a size out can be far
//! harder than to find a model of a larger one, so several sizes share the work, and so do affine models.

mod affine;
mod model;
mod program;
mod tables;
#[cfg(test)]
mod tests;

pub use model::{Countermodel, Interpretation};

use crate::algebra::Goal;
use affine::Affine;
use program::Program;
use tables::Tables;

/// The turns of inner loops that make one step of a budget.
const WORK_PER_STEP: u64 = 80;

/// How a spell of searching ended.
enum Progress {
    /// A size, and what each symbol means.
    Found(usize, Vec<Interpretation>),
    Paused,
    Exhausted,
}

/// A search that can be paused and resumed.
#[derive(Debug)]
pub(super) struct Finder<'a> {
    goal: &'a Goal,
    program: Program,
    /// The sizes that have been begun and not ruled out, smallest first.
    open: Vec<Tables>,
    /// The smallest size that has not been begun.
    next: usize,
    affine: Option<Affine>,
    /// The turns of inner loops so far.
    work: u64,
}

impl<'a> Finder<'a> {
    /// A search that reads the goal's constants, if it has any, as atoms.
    pub fn new(goal: &'a Goal) -> Self {
        let program = Program::new(goal);
        Finder { goal, affine: Affine::new(&program), program, open: Vec::new(), next: 2, work: 0 }
    }

    /// The steps taken so far.
    pub fn steps(&self) -> u64 {
        self.work / WORK_PER_STEP
    }

    /// There is no countermodel of this size or less.
    pub fn ruled_out(&self) -> usize {
        self.open.first().map_or(self.next, |tables| tables.size) - 1
    }

    /// Takes about this many more steps, or fewer if there is nothing left to try.
    pub fn run(&mut self, steps: u64) -> Option<Countermodel> {
        let mut rest = steps * WORK_PER_STEP;
        let for_affine = if self.affine.is_some() { rest / 8 } else { 0 };
        rest -= for_affine;
        // Each size may have a part of what the smaller ones have left, and then the smallest has what remains.
        let mut place = 0;
        while place < self.open.len() || self.begin(rest / 3) {
            let open = self.open.len();
            if let found @ Some(_) = self.resume(place, rest / 3, &mut rest) {
                return found;
            }
            place += usize::from(self.open.len() == open);
        }
        while rest > 0 && !self.open.is_empty() {
            if let found @ Some(_) = self.resume(0, rest, &mut rest) {
                return found;
            }
        }
        let affine = self.affine.as_mut()?;
        let before = affine.budget.spent();
        let progress = affine.run(&self.program, for_affine);
        self.work += affine.budget.spent() - before;
        if let Progress::Found(size, meanings) = progress {
            Countermodel::checked(self.goal, size, meanings, &self.program.atoms)
        } else {
            None
        }
    }

    /// Gives an open size some work, out of the `rest`. It is closed if that settles it.
    fn resume(&mut self, place: usize, work: u64, rest: &mut u64) -> Option<Countermodel> {
        let (before, tables) = (self.open[place].budget.spent(), &mut self.open[place]);
        let progress = tables.run(&self.program, work);
        self.work += tables.budget.spent() - before;
        *rest = rest.saturating_sub(tables.budget.spent() - before);
        if !matches!(progress, Progress::Paused) {
            self.open.remove(place);
        }
        let Progress::Found(size, meanings) = progress else { return None };
        Countermodel::checked(self.goal, size, meanings, &self.program.atoms)
    }

    /// Begins on the next size, if this much work would get it well under way.
    fn begin(&mut self, work: u64) -> bool {
        let is_worthwhile = self.next <= tables::LARGEST
            && Tables::cost(&self.program, self.next).is_some_and(|cost| 4 * cost <= work);
        if is_worthwhile {
            self.open.push(Tables::new(&self.program, self.next));
            self.next += 1;
        }
        is_worthwhile
    }
}
