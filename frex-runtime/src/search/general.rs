//! The method for any theory: completion and the search for a countermodel, in turns of growing length.
//!
//! Completion runs three times over. One run knows nothing of the goal, and is the one that may end in a
//! complete system. The second is drawn towards the goal, and the third has the other [`Strategy`]. The first is the same for every goal without
//! hypotheses, so its state after each turn is kept and copied. A goal is charged for those turns whether
//! or not they were ready, so its verdict does not depend on the goals before it.

use super::completion::{Completion, Status, Strategy};
use super::countermodel::Finder;
use super::premises::Premises;
use super::{Effort, Failure};
use crate::algebra::{Equation, Goal, Op, Presentation, Scheme, Terms};
use crate::derived::laws;
use crate::kernel::{Kernel, Theorem};
use crate::{Budget, Error, Result};
use std::cell::RefCell;
use std::collections::BTreeMap;

/// The steps that each method has had by the end of the first turn. They double with each turn.
const FIRST: u64 = 640;
/// More turns than any machine could finish.
const TURNS: usize = 40;
/// How many turns are kept. The default budget is used up in as many.
const KEPT: usize = 10;
/// The turn whose rules are tried on the laws that a presentation leaves out.
const LEAN: usize = 3;
/// The turns in which the second run starts, and the third. Most goals are settled before then.
const STARTS: [usize; 2] = [1, 4];
/// The most subterms in a goal that is worth flattening, or posing more than once.
const SMALL: usize = 300;
/// The steps that a budget must have for each premise, or there is no use in starting.
const PREMISE: u64 = 250;
/// The steps spent on finding a model, which explains more, for a goal that is already refuted.
const ILLUSTRATION: u64 = 10_000;

type Proved = (Kernel, Theorem);

/// The laws that have been sought, each with its proof if one was found.
#[derive(Debug)]
struct Sought {
    found: BTreeMap<(Scheme, Vec<Op>), Option<Proved>>,
    /// Every law is tried here first, since to copy a large theory for each would cost more than the try.
    scratch: (Terms, Completion),
}

/// The work that the goals of a theory share.
#[derive(Debug, Default)]
pub(super) struct General {
    /// The completion of the axioms, as it stood after each turn.
    turns: RefCell<Vec<Completion>>,
    sought: RefCell<Option<Sought>>,
}

impl General {
    /// A copy of the completion after some turn.
    fn after(&self, theory: &Presentation, turn: usize) -> Completion {
        let mut turns = self.turns.borrow_mut();
        while turns.len() <= turn {
            let mut next =
                turns.last().cloned().unwrap_or_else(|| Completion::new(theory, Strategy::Expanding));
            next.run(length(turns.len()));
            turns.push(next);
        }
        turns[turn].clone()
    }

    /// Lets [`Self::law`] search. A theory that its frexlet decides is spared the cost.
    pub fn seek_laws(&self, theory: &Presentation) {
        let scratch = (theory.terms.clone(), self.after(theory, LEAN));
        self.sought.replace(Some(Sought { found: BTreeMap::new(), scratch }));
    }

    /// Proves a law that the theory does not state, if a little completion is enough.
    pub fn law(
        &self,
        theory: &Presentation,
        kernel: &mut Kernel,
        scheme: Scheme,
        ops: &[Op],
    ) -> Result<Theorem> {
        let mut sought = self.sought.borrow_mut();
        let Sought { found, scratch: (terms, scratch) } = sought.as_mut().ok_or(Error::Stuck)?;
        let joins = |terms: &mut Terms, run: &mut Completion| {
            let equation = scheme.equation(terms, ops);
            run.pose(terms, equation, &[]);
            run.check(FIRST) == Status::Proved
        };
        let proof = found.entry((scheme, ops.to_vec())).or_insert_with(|| {
            joins(terms, scratch).then_some(())?;
            let (mut own, mut run) = (Kernel::new(theory.clone()), self.after(theory, LEAN));
            let theorem =
                own.build(|terms| joins(terms, &mut run)).then(|| run.replay(&mut own, &[]))?.ok()?;
            Some((own, theorem))
        });
        let (own, theorem) = proof.as_ref().ok_or(Error::Stuck)?;
        let theorem = kernel.import(own, &[*theorem], &mut |_, _| None)?[0];
        Ok(kernel.name(theorem, &laws::name(scheme)))
    }

    /// Proves a goal of the theory in its kernel.
    pub fn solve(
        &self,
        theory: &Presentation,
        goal: &Goal,
        kernel: &mut Kernel,
        Premises { theorems, reduced, are_exhaustive }: Premises,
        budget: &mut Budget,
    ) -> Result<Theorem, Failure> {
        let limit = budget.left();
        let premises: Vec<Equation> = theorems.iter().map(|&theorem| kernel.equation(theorem)).collect();
        if premises.len() as u64 > limit / PREMISE {
            return Err(Failure::Exhausted(Effort::default()));
        }
        let is_small = goal.theory.terms.subterms(&goal.roots()).len() + premises.len() <= SMALL;
        let refuted = |failure| Err(if are_exhaustive { failure } else { Failure::Incomplete });
        let (mut plain, mut others, mut finder) =
            (Completion::new(theory, Strategy::Expanding), Vec::new(), Finder::new(&reduced));
        plain.pose(kernel.terms(), goal.equation, &premises);
        budget.charge(plain.steps());

        for turn in 0..TURNS {
            let (total, mut steps) = (FIRST << turn, length(turn));
            // A large goal costs more to start again than the kept turns would save.
            if premises.is_empty() && is_small && turn < KEPT && steps <= budget.left() && plain.is_running()
            {
                plain = self.after(theory, turn);
                plain.pose(kernel.terms(), goal.equation, &[]);
                budget.charge(std::mem::take(&mut steps));
            }
            let status = advance(&mut plain, steps, total, budget);
            if status == Status::Proved {
                return Ok(plain.replay(kernel, &theorems)?);
            }

            let before = finder.steps();
            let steps = if status == Status::Complete { ILLUSTRATION } else { total.saturating_sub(before) };
            if let Some(model) = finder.run(steps.min(budget.left())) {
                return refuted(Failure::Countermodel(Box::new(model)));
            } else if status == Status::Complete {
                let mut terms = Box::new(kernel.terms().clone());
                return refuted(Failure::Saturated { normal: plain.normal_forms(&mut terms)?, terms });
            }
            budget.charge(finder.steps() - before);

            if turn == STARTS[0] && is_small {
                let run = others.push_mut(Completion::new(theory, Strategy::Expanding));
                run.pose_flattened(kernel.terms(), goal.equation, &premises);
            } else if turn == STARTS[1] && is_small {
                others.push_mut(Completion::new(theory, Strategy::Shrinking)).pose(
                    kernel.terms(),
                    goal.equation,
                    &premises,
                );
            }
            for run in &mut others {
                if advance(run, length(turn), total, budget) == Status::Proved {
                    return Ok(run.replay(kernel, &theorems)?);
                }
            }
            if budget.is_empty() || total > limit {
                break;
            }
        }
        let rules = plain.rules() + others.iter().map(Completion::rules).sum::<usize>();
        Err(Failure::Exhausted(Effort { rules, ruled_out: finder.ruled_out() }))
    }
}

/// The steps that each method has in a turn.
fn length(turn: usize) -> u64 {
    FIRST << turn.saturating_sub(1)
}

/// Gives a run some `steps` to derive rules, and then some to try them on the goal.
fn advance(run: &mut Completion, steps: u64, for_goal: u64, budget: &mut Budget) -> Status {
    let before = run.steps();
    run.run(steps.min(budget.left()));
    let status = run.check(for_goal.min(budget.left() / 2 + 1));
    budget.charge(run.steps() - before);
    status
}
