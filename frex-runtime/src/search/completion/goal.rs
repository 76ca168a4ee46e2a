//! What completion is asked, and whether it has the answer yet.

use super::bank::Id;
use super::{Completion, Source, Status, TERMS, WORK_PER_STEP};
use crate::algebra::{Equation, Head, Term, Terms};

impl Completion {
    /// Sets the goal, and assumes some ground equations. Variables in the goal are read as constants.
    pub fn pose(&mut self, terms: &Terms, goal: Equation, premises: &[Equation]) {
        let sides = self.symbols.encode(&mut self.system.bank, terms, &sides(goal, premises), &mut || None);
        self.aim(&sides);
    }

    /// Does as [`Self::pose`], but with a constant for each subterm, as Twee does.
    ///
    /// Equations about the goal's subterms then weigh little, so the search turns towards them.
    pub fn pose_flattened(&mut self, terms: &Terms, goal: Equation, premises: &[Equation]) {
        let Ok(names) = terms.fold(&sides(goal, premises), |term, args| {
            let name = self.symbols.name(&mut self.system.bank, term);
            if let Head::Op(op) = terms.head(term) {
                let meaning = self.symbols.apply(&mut self.system.bank, op, args);
                self.input([meaning, name], Source::Name);
            }
            Ok::<_, std::convert::Infallible>(name)
        });
        self.aim(&names);
    }

    fn aim(&mut self, sides: &[Id]) {
        self.goal = Some([sides[0], sides[1]]);
        for (index, sides) in sides[2..].chunks(2).enumerate() {
            self.input([sides[0], sides[1]], Source::Premise(index));
        }
    }

    /// Spends up to this many steps on the goal alone. It says `Complete` only if the goal is refuted.
    pub fn check(&mut self, steps: u64) -> Status {
        match (self.meets((steps * WORK_PER_STEP).min(8 * TERMS as u64)), self.status) {
            (true, _) => Status::Proved,
            (_, Status::Complete) if self.system.bank.is_cut => Status::Stalled,
            (_, status) => status,
        }
    }

    /// Whether this much work brings the sides of the goal to one normal form.
    pub(super) fn meets(&mut self, work: u64) -> bool {
        let (Some([lhs, rhs]), start) = (self.goal, self.system.bank.budget.spent()) else { return false };
        self.allow(work);
        let meets = lhs == rhs || self.system.normalise_deep(lhs) == self.system.normalise_deep(rhs);
        // A large goal may take a quarter of the time, and no more.
        self.due = self.system.bank.budget.spent() + 3 * (self.system.bank.budget.spent() - start);
        meets
    }
}

/// The sides of the goal, and then those of the premises.
fn sides(goal: Equation, premises: &[Equation]) -> Vec<Term> {
    [&goal].into_iter().chain(premises).flat_map(|equation| equation.sides()).collect()
}
