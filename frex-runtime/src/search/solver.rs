//! The strongest method that a presentation allows.

use super::general::General;
use super::recognise::Recognised;
use super::{Failure, Proof, Verdict};
use crate::algebra::{Domain, Equation, Goal, Literals, Op, Presentation, Scheme, Value};
use crate::derived::laws;
use crate::frexlet::fields::Claim;
use crate::frexlet::{Frexlet, Normaliser};
use crate::kernel::numerals::{self, Arithmetic};
use crate::kernel::{Kernel, Theorem};
use crate::{Budget, Result};
use std::cell::{Cell, OnceCell, RefCell};
use std::collections::BTreeMap;

/// Solves the goals of one theory, and keeps the work that they share.
#[derive(Debug)]
pub struct Solver {
    theory: Presentation,
    pub(super) models: RefCell<BTreeMap<Domain, Result<Literals, String>>>,
    pub(super) numerals: OnceCell<Option<Literals>>,
    recognised: OnceCell<Recognised>,
    pub(super) general: General,
    steps: Cell<u64>,
}

impl Solver {
    /// A solver for a theory. It does no work until it is asked something.
    pub fn new(theory: Presentation) -> Self {
        Solver {
            theory,
            models: RefCell::default(),
            numerals: OnceCell::new(),
            recognised: OnceCell::new(),
            general: General::default(),
            steps: Cell::new(0),
        }
    }

    /// The theory.
    pub fn theory(&self) -> &Presentation {
        &self.theory
    }

    /// The steps that its searches have been charged, over all goals so far.
    #[doc(hidden)]
    pub fn steps(&self) -> u64 {
        self.steps.get()
    }

    /// Adds what a search has used to [`Self::steps`].
    pub(crate) fn charge(&self, budget: Budget) {
        self.steps.update(|steps| steps + budget.used());
    }

    /// The known structure in the theory.
    pub(crate) fn recognised(&self) -> &Recognised {
        self.recognised.get_or_init(|| {
            let stated = Recognised::new(&self.theory, &laws::evident);
            if stated.is_complete() || self.theory.field().is_some() {
                return stated;
            }
            self.general.seek_laws(&self.theory);
            Recognised::new(&self.theory, &|kernel, law, ops| self.law(kernel, law, ops))
        })
    }

    /// Proves a law in a kernel of this theory. Recognition and the frexlets get all their laws here.
    pub(crate) fn law(&self, kernel: &mut Kernel, scheme: Scheme, ops: &[Op]) -> Result<Theorem> {
        laws::evident(kernel, scheme, ops).or_else(|_| self.general.law(&self.theory, kernel, scheme, ops))
    }

    /// The theory's frexlet, for a kernel of this theory.
    pub(crate) fn frexlet(&self, kernel: &mut Kernel) -> Result<Normaliser> {
        self.recognised().normaliser(kernel, &|kernel, law, ops| self.law(kernel, law, ops))
    }

    /// A kernel for a goal. Polynomials need coefficients, so a semiring that has none gets numerals.
    pub(crate) fn kernel(&self, goal: &Goal) -> Kernel {
        let counting = self.arithmetic().filter(|&arithmetic| !can_count(goal, arithmetic));
        let counting = counting.and_then(|it| self.counting(&goal.theory, &goal.given, it).ok());
        let suits = |kernel: &Kernel| literals(kernel).is_some_and(|it| numerals::suit(it, goal));
        counting.filter(suits).map_or_else(|| Kernel::of(goal), |kernel| kernel.distinguishing(goal))
    }

    pub(super) fn arithmetic(&self) -> Option<Arithmetic> {
        self.recognised().structure.family().arithmetic()
    }

    /// A kernel that has numerals.
    pub(super) fn counting(
        &self,
        theory: &Presentation,
        given: &[Equation],
        arithmetic: Arithmetic,
    ) -> Result<Kernel> {
        let mut kernel = Kernel::assuming(theory.clone(), given.to_vec(), None);
        let prove = |(scheme, ops): (_, Vec<Op>)| self.law(&mut kernel, scheme, &ops);
        let laws: Vec<Theorem> = arithmetic.laws().into_iter().map(prove).collect::<Result<_>>()?;
        kernel.adopt_numerals(arithmetic, &laws)?;
        Ok(kernel)
    }

    /// A kernel for a goal, and the theory's frexlet in it, if it has one.
    ///
    /// The frexlet may know only some of the axioms, and it knows none of the goal's hypotheses.
    pub fn normaliser(&self, goal: &Goal) -> Option<(Kernel, Normaliser)> {
        let recognised = self.recognised();
        if recognised.structure.is_free() && !recognised.is_complete() {
            return None;
        }
        let mut kernel = self.kernel(goal);
        let normaliser = self.frexlet(&mut kernel).ok()?;
        Some((kernel, normaliser))
    }

    /// Proves a goal of this theory. In a field, it also proves that no divisor in the goal is zero.
    pub fn solve(&self, goal: &Goal) -> Result<Proof, Failure> {
        match self.theory.field() {
            Some(field) => self.in_field(field, goal, Claim::Equal),
            None if goal.distinct.is_empty() => self.solve_equations(goal),
            None => self.solve_despite_distinct(goal),
        }
    }

    /// Proves a goal that has only equations for hypotheses.
    pub(super) fn solve_equations(&self, goal: &Goal) -> Result<Proof, Failure> {
        let (kernel, theorem) = match self.decide(goal) {
            Err(failure) if !goal.marked.is_empty() && !matches!(failure.verdict(), Verdict::TooLarge(_)) => {
                self.on_conditions(goal, failure)
            }
            outcome => outcome,
        }?;
        Ok(kernel.conclude(theorem, goal)?)
    }

    /// Proves a goal with a frexlet of the caller's, which must be one for the whole theory.
    pub fn solve_with(&self, goal: &Goal, frexlet: Box<dyn Frexlet>) -> Result<Proof, Failure> {
        let (mut kernel, mut normaliser) = (Kernel::of(goal), Normaliser::new(frexlet));
        match normaliser.equate(&mut kernel, goal.equation)? {
            Some(theorem) => Ok(kernel.conclude(theorem, goal)?),
            None if normaliser.is_complete() && goal.given.is_empty() && goal.marked.is_empty() => {
                Err(Failure::NormalForms)
            }
            None => Err(Failure::Incomplete),
        }
    }
}

pub(super) fn literals(kernel: &Kernel) -> Option<&Literals> {
    kernel.constants()?.literals()
}

/// Whether a goal's own model has every operation of a semiring.
fn can_count(goal: &Goal, Arithmetic { add, zero, neg, mul, one }: Arithmetic) -> bool {
    let evaluate = |op: Op, args: &[&Value]| goal.constants.as_ref()?.evaluate(op, args).ok()?;
    evaluate(one, &[]).is_some_and(|one| {
        let interprets = |op| evaluate(op, &[&one, &one][..goal.theory.signature().arity(op)]).is_some();
        [add, zero, mul].into_iter().chain(neg).all(interprets)
    })
}
