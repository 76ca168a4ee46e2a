//! Runs a function and its specification on symbolic values, and gives what must be proved.
//!
//! Both sides of a branch are run, and their states are merged. Only where a merged value is needed as an index, a
//! bound or a place is the function run again, once for each side of the branch that it came from.

mod calls;
mod control;
mod counts;
mod effects;
mod elements;
mod equality;
mod iterators;
mod ledger;
mod machine;
mod operations;
mod patterns;
mod places;
mod reads;
mod slices;
mod symbols;
mod value;
mod words;

pub(crate) use ledger::{Ledger, Use};
pub(crate) use reads::Reads;
pub(crate) use symbols::{Form, Sym, Symbol, Symbols};

use crate::meaning::{Instance, Setting, Site};
use crate::program::Conditions;
use frex_runtime::Limit;
use machine::Machine;
use std::collections::BTreeMap;
use std::rc::Rc;

/// A condition that holds or fails on some path.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Decision {
    pub condition: Sym,
    pub holds: bool,
    /// Where it is tested, and the number of that branch in its run.
    pub site: Site,
    branch: usize,
}

impl Decision {
    /// Whether it is a hypothesis, or a conjunct that is proved first, and no branch.
    pub fn is_assumed(&self) -> bool {
        self.branch == usize::MAX
    }
}

pub(crate) struct Obligation {
    pub path: Vec<Decision>,
    pub claim: Sym,
    pub site: Site,
    pub kind: Kind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    /// A conjunct of the specification.
    Claim,
    /// That something does not happen, such as "attempt to add with overflow".
    Safety(&'static str),
    /// That this is not zero, in a field.
    Divisor(Sym),
}

/// One run through a function.
pub(crate) struct Execution {
    pub symbols: Symbols,
    /// The hypotheses, which each path starts with.
    pub given: Vec<Decision>,
    pub obligations: Vec<Obligation>,
    /// Whether the specification is one bare equation.
    pub is_bare: bool,
}

/// Why a run did not end.
pub(crate) enum Stop {
    /// No path goes on from here.
    Dead,
    /// A value that came from the branch with this number is needed as it is on one side.
    Split(usize),
    /// A message about a node.
    Error(Site, String),
}

/// Gives each run through a function to `prove`.
pub(crate) fn execute<E>(
    setting: &Setting<'_>,
    proved: &Rc<Instance>,
    conditions: &Conditions,
    ledger: &mut Ledger,
    prove: &mut dyn FnMut(Execution, &mut Ledger) -> Result<(), E>,
) -> Result<Result<(), E>, (Site, String)> {
    let (mut pending, mut runs) = (vec![BTreeMap::new()], 0);
    while let Some(decisions) = pending.pop() {
        match Machine::new(setting, proved.clone(), ledger, &decisions).run(conditions) {
            Ok(execution) => {
                if let Err(error) = prove(execution, ledger) {
                    return Ok(Err(error));
                }
            }
            Err(Stop::Split(branch)) => {
                runs += 1;
                Limit::Paths
                    .check(runs + 1)
                    .map_err(|error| (proved.site(proved.program().body), error.to_string()))?;
                // The branches after it will have other numbers.
                let earlier = || decisions.range(..branch).map(|(&number, &holds)| (number, holds));
                pending.extend([false, true].map(|holds| earlier().chain([(branch, holds)]).collect()));
            }
            Err(Stop::Error(site, message)) => return Err((site, message)),
            Err(Stop::Dead) => {}
        }
    }
    Ok(Ok(()))
}
