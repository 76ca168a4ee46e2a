//! The count of steps.

/// The budget has run out.
pub(super) struct Exhausted;

/// How many steps are left. Each method scales its work so that a step takes a few microseconds without the optimiser.
pub(super) struct Budget(pub u64);

impl Budget {
    pub fn spend(&mut self, steps: u64) -> Result<(), Exhausted> {
        let enough = steps <= self.0;
        self.0 = self.0.saturating_sub(steps);
        if enough { Ok(()) } else { Err(Exhausted) }
    }

    /// Counts steps that have been taken already.
    pub fn charge(&mut self, steps: u64) {
        self.0 = self.0.saturating_sub(steps);
    }

    /// Runs a search that may take only so many of the steps.
    pub fn share<T>(&mut self, steps: u64, search: impl FnOnce(&mut Budget) -> T) -> T {
        let steps = steps.min(self.0);
        let mut share = Budget(steps);
        let result = search(&mut share);
        self.0 -= steps - share.0;
        result
    }
}
