//! How long a search may go on. It counts steps and never seconds, so a verdict is the same on every machine.

use super::error::{Error, Result};

/// The steps that a search may take, and those that it has taken.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    limit: u64,
    spent: u64,
}

impl Budget {
    /// More steps than any machine could take, and few enough that sums of them do not overflow.
    pub const UNLIMITED: Budget = Budget { limit: u64::MAX / 4, spent: 0 };

    /// A budget of which nothing is spent.
    pub fn new(steps: u64) -> Self {
        Budget { limit: steps.min(Self::UNLIMITED.limit), spent: 0 }
    }

    /// Counts steps that have been taken already.
    #[inline(always)]
    pub fn charge(&mut self, steps: u64) {
        self.spent += steps;
    }

    /// Counts steps that are about to be taken, and fails if there are not so many.
    #[inline(always)]
    pub fn spend(&mut self, steps: u64) -> Result<()> {
        self.spent += steps;
        if self.spent > self.limit { Err(Error::Stuck) } else { Ok(()) }
    }

    /// Gives up on a task that no budget would be enough for.
    pub fn exhaust<T>(&mut self) -> Result<T> {
        self.spent = self.spent.max(self.limit + 1);
        Err(Error::Stuck)
    }

    /// Leaves exactly this many steps, however many have been taken.
    pub fn allow(&mut self, steps: u64) {
        self.limit = self.spent + steps.min(Self::UNLIMITED.limit);
    }

    /// Runs a search that is allowed at most so many of the steps that remain.
    pub fn share<T>(&mut self, steps: u64, search: impl FnOnce(&mut Budget) -> T) -> T {
        let mut share = Budget::new(steps.min(self.left()));
        let result = search(&mut share);
        self.spent += share.spent;
        result
    }

    /// Adds steps to those allowed.
    pub fn extend(&mut self, steps: u64) {
        self.limit += steps;
    }

    /// The steps that have been counted, which may be more than were allowed.
    #[inline(always)]
    pub fn spent(&self) -> u64 {
        self.spent
    }

    /// The steps that have been counted, up to those allowed.
    pub fn used(&self) -> u64 {
        self.spent.min(self.limit)
    }

    /// The steps that remain.
    pub fn left(&self) -> u64 {
        self.limit.saturating_sub(self.spent)
    }

    /// Whether no steps remain.
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.spent >= self.limit
    }

    /// Whether more steps were asked for than there were.
    #[inline(always)]
    pub fn is_exceeded(&self) -> bool {
        self.spent > self.limit
    }
}
