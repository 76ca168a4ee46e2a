//! The rules of equational logic. Nothing else can make a [`Theorem`].
//!
//! | Rule | From | Concludes |
//! |---|---|---|
//! | [`reflexivity`](Kernel::reflexivity) | | `t = t` |
//! | [`symmetry`](Kernel::symmetry) | `s = t` | `t = s` |
//! | [`transitivity`](Kernel::transitivity) | `s = t`, `t = u` | `s = u` |
//! | [`congruence`](Kernel::congruence) | each `sᵢ = tᵢ` | `f(s₁, …) = f(t₁, …)` |
//! | [`axiom`](Kernel::axiom), [`hypothesis`](Kernel::hypothesis) | | what was assumed |
//! | [`evaluation`](Kernel::evaluation) | | `f(c₁, …) = c`, if the model of constants says so |
//! | [`instance`](Kernel::instance) | `s = t` | the same, with terms for its variables |
//! | [`inverse`](Kernel::inverse) | | `t * t.inv() = 1`, in a field where `t != 0` is assumed |
//!
//! A theorem holds for all values of its variables, in every model of the axioms that extends the
//! constants and whose atoms satisfy the hypotheses. Hypotheses have no variables, which is why
//! instantiating any theorem is sound.
//!
//! Only this folder can see inside a [`Kernel`]. Its other files let a semiring count and a field divide, and check
//! that a theorem is the goal that was asked.

pub(crate) mod conclusion;
mod field;
pub(crate) mod numerals;
#[cfg(test)]
mod tests;

use crate::algebra::{Constants, Equation, Goal, Head, Op, Presentation, Term, Terms, Value};
use crate::base::table::Store;
use crate::{Error, Limit, Refusal, Result};
use std::rc::Rc;

/// An equation that a [`Kernel`] has proved.
///
/// It is a line number in the kernel's record. Another kernel reads it as a line of its own record, or
/// panics, so no mix-up makes a falsehood.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Theorem(u32);

/// The last rule in the proof of a theorem.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rule {
    /// Both sides are one term.
    Reflexivity,
    /// One premise, turned round.
    Symmetry,
    /// Two premises, end to end.
    Transitivity,
    /// A premise for each argument.
    Congruence,
    /// The axiom at this index.
    Axiom(u32),
    /// The hypothesis at this index.
    Hypothesis(u32),
    /// An operation on constants.
    Evaluation,
    /// One premise, with terms for its variables.
    Instance,
    /// The inverse of a term that is assumed not to be zero.
    Inverse,
}

#[derive(Clone, Copy, Debug)]
struct Line {
    equation: Equation,
    rule: Rule,
    /// Where its premises end. They start where those of the line before end.
    premises: u32,
}

/// A record of what has been proved from some axioms, hypotheses and constants.
#[derive(Clone, Debug)]
pub struct Kernel {
    /// The store can only grow, and the axioms cannot change.
    theory: Presentation,
    given: Vec<Equation>,
    distinct: Vec<Equation>,
    has_characteristic_zero: bool,
    constants: Option<Rc<dyn Constants>>,
    /// Whether the constants are numerals that were proved to be sound, and so are no assumption.
    has_numerals: bool,
    lines: Store<Line>,
    premises: Store<Theorem>,
}

impl Kernel {
    /// A kernel that assumes the axioms of a theory.
    pub fn new(theory: Presentation) -> Self {
        Self::assuming(theory, Vec::new(), None)
    }

    /// A kernel that assumes what a goal allows. The goal's terms mean the same in it.
    pub fn of(goal: &Goal) -> Self {
        Self::assuming(goal.theory.clone(), goal.given.clone(), goal.constants.clone()).distinguishing(goal)
    }

    /// The same kernel, which also assumes all that a goal says is not zero.
    pub(crate) fn distinguishing(mut self, goal: &Goal) -> Self {
        self.distinct.extend_from_slice(&goal.distinct);
        self.has_characteristic_zero |= goal.has_characteristic_zero;
        self
    }

    pub(crate) fn assuming(
        theory: Presentation,
        given: Vec<Equation>,
        constants: Option<Rc<dyn Constants>>,
    ) -> Self {
        let (lines, premises) = (Store::default(), Store::default());
        let (distinct, has_characteristic_zero) = (Vec::new(), false);
        Kernel {
            theory,
            given,
            distinct,
            has_characteristic_zero,
            constants,
            has_numerals: false,
            lines,
            premises,
        }
    }

    /// `term = term`
    pub fn reflexivity(&mut self, term: Term) -> Result<Theorem> {
        self.record(term, term, Rule::Reflexivity, &[])
    }

    /// From `s = t`, `t = s`.
    pub fn symmetry(&mut self, theorem: Theorem) -> Result<Theorem> {
        let Equation { lhs, rhs } = self.equation(theorem);
        self.record(rhs, lhs, Rule::Symmetry, &[theorem])
    }

    /// From `s = t` and `t = u`, `s = u`.
    pub fn transitivity(&mut self, first: Theorem, second: Theorem) -> Result<Theorem> {
        let (start, end) = (self.equation(first), self.equation(second));
        if start.rhs.0 != end.lhs.0 {
            Err(Error::Refused(Refusal::Transitivity))
        } else if start.lhs.0 == start.rhs.0 {
            Ok(second)
        } else if end.lhs.0 == end.rhs.0 {
            Ok(first)
        } else {
            self.record(start.lhs, end.rhs, Rule::Transitivity, &[first, second])
        }
    }

    /// From each `sᵢ = tᵢ`, `op(s₁, …) = op(t₁, …)`.
    pub fn congruence(&mut self, op: Op, args: &[Theorem]) -> Result<Theorem> {
        if !self.theory.terms.takes(op, args.len()) {
            return Err(Error::Refused(Refusal::Congruence));
        }
        // Most operations are binary, and an unoptimised build is slow to collect a vector.
        let (lhs, rhs) = if let &[first, second] = args {
            let (a, b) = (self.equation(first), self.equation(second));
            (self.theory.terms.apply(op, &[a.lhs, b.lhs]), self.theory.terms.apply(op, &[a.rhs, b.rhs]))
        } else {
            let (lhs, rhs): (Vec<Term>, Vec<Term>) =
                args.iter().map(|&arg| (self.lhs(arg), self.rhs(arg))).unzip();
            (self.theory.terms.apply(op, &lhs), self.theory.terms.apply(op, &rhs))
        };
        self.record(lhs, rhs, Rule::Congruence, args)
    }

    /// The theory's axiom at this index.
    pub fn axiom(&mut self, index: usize) -> Result<Theorem> {
        let Equation { lhs, rhs } =
            self.theory.axioms.get(index).ok_or(Error::Refused(Refusal::Axiom))?.equation;
        self.record(lhs, rhs, Rule::Axiom(index as u32), &[])
    }

    /// The goal's hypothesis at this index.
    pub fn hypothesis(&mut self, index: usize) -> Result<Theorem> {
        match self.given.get(index) {
            Some(&Equation { lhs, rhs }) if self.terms().is_ground(lhs) && self.terms().is_ground(rhs) => {
                self.record(lhs, rhs, Rule::Hypothesis(index as u32), &[])
            }
            _ => Err(Error::Refused(Refusal::Hypothesis)),
        }
    }

    /// `term = c`, where the term is an operation on constants and `c` is its value.
    pub fn evaluation(&mut self, term: Term) -> Result<Theorem> {
        const REFUSED: Error = Error::Refused(Refusal::Evaluation);
        let terms = &self.theory.terms;
        let (Head::Op(op), Some(constants)) = (terms.head(term), &self.constants) else {
            return Err(REFUSED);
        };
        let args: Option<Vec<&Value>> = terms.args(term).iter().map(|&arg| terms.value(arg)).collect();
        let value = constants.evaluate(op, &args.ok_or(REFUSED)?)?.ok_or(REFUSED)?;
        let constant = self.theory.terms.constant(value);
        self.record(term, constant, Rule::Evaluation, &[])
    }

    /// A theorem with `values[i]` in the place of each variable `i`.
    pub fn instance(&mut self, theorem: Theorem, values: &[Term]) -> Result<Theorem> {
        let Equation { lhs, rhs } = self.equation(theorem);
        let (lhs, rhs) =
            (self.theory.terms.substitute(lhs, values), self.theory.terms.substitute(rhs, values));
        self.record(lhs, rhs, Rule::Instance, &[theorem])
    }

    fn record(&mut self, lhs: Term, rhs: Term, rule: Rule, premises: &[Theorem]) -> Result<Theorem> {
        if self.lines.len == const { Limit::Inferences.value() } {
            return Err(Error::TooLarge(Limit::Inferences));
        }
        let mut rest = premises;
        while let [premise, others @ ..] = rest {
            self.premises.push(*premise);
            rest = others;
        }
        Ok(Theorem(self.lines.push(Line {
            equation: Equation { lhs, rhs },
            rule,
            premises: self.premises.len as u32,
        })))
    }

    // What follows adds terms, which claims nothing.

    /// The term `op(args…)`.
    #[inline(always)]
    pub fn apply(&mut self, op: Op, args: &[Term]) -> Term {
        self.theory.terms.apply(op, args)
    }

    /// As [`Terms::substitute`].
    #[inline(always)]
    pub(crate) fn substitute(&mut self, term: Term, values: &[Term]) -> Term {
        self.theory.terms.substitute(term, values)
    }

    /// Lends the store, whose methods only add to it.
    ///
    /// # Panics
    /// If another store is put in its place, in which the record would say something else.
    pub(crate) fn build<T>(&mut self, build: impl FnOnce(&mut Terms) -> T) -> T {
        // The record is set aside meanwhile, so that catching the panic does not bring it back.
        let (identity, lines) = (self.theory.terms.identity(), self.lines.len);
        self.lines.len = 0;
        let built = build(&mut self.theory.terms);
        assert!(self.theory.terms.has_identity(&identity), "a kernel's store was replaced");
        self.lines.len = lines;
        built
    }

    // What follows only reads the record.

    /// The theorem, if it says exactly `equation`.
    pub fn confirm(&self, theorem: Theorem, equation: Equation) -> Result<Theorem> {
        if self.equation(theorem) == equation {
            Ok(theorem)
        } else {
            Err(Error::Refused(Refusal::Conclusion))
        }
    }

    /// The theorem on a line, if the record has so many.
    pub(crate) fn theorem(&self, index: usize) -> Option<Theorem> {
        (index < self.lines.len).then_some(Theorem(index as u32))
    }

    #[inline(always)]
    fn line(&self, theorem: Theorem) -> &Line {
        assert!((theorem.0 as usize) < self.lines.len, "a theorem of another kernel");
        &self.lines.items[theorem.0 as usize]
    }

    /// What a theorem says.
    #[inline(always)]
    pub fn equation(&self, theorem: Theorem) -> Equation {
        self.line(theorem).equation
    }

    /// The left side of a theorem.
    #[inline(always)]
    pub fn lhs(&self, theorem: Theorem) -> Term {
        self.line(theorem).equation.lhs
    }

    /// The right side of a theorem.
    #[inline(always)]
    pub fn rhs(&self, theorem: Theorem) -> Term {
        self.line(theorem).equation.rhs
    }

    /// The rule that concluded a theorem.
    pub fn rule(&self, theorem: Theorem) -> Rule {
        self.line(theorem).rule
    }

    /// The theorems that its rule was given.
    pub fn premises(&self, theorem: Theorem) -> &[Theorem] {
        let start = theorem.0.checked_sub(1).map_or(0, |before| self.line(Theorem(before)).premises);
        &self.premises.items[start as usize..self.line(theorem).premises as usize]
    }

    /// The theory.
    pub fn theory(&self) -> &Presentation {
        &self.theory
    }

    pub(crate) fn into_theory(self) -> Presentation {
        self.theory
    }

    /// The store of terms.
    #[inline(always)]
    pub fn terms(&self) -> &Terms {
        &self.theory.terms
    }

    /// The hypotheses.
    pub fn given(&self) -> &[Equation] {
        &self.given
    }

    /// The hypotheses that two terms differ.
    #[doc(hidden)]
    pub fn distinct(&self) -> &[Equation] {
        &self.distinct
    }

    /// A goal that allows all that this kernel assumes.
    pub(crate) fn goal(&self, equation: Equation) -> Goal {
        Goal {
            given: self.given.clone(),
            distinct: self.distinct.clone(),
            has_characteristic_zero: self.has_characteristic_zero,
            constants: self.constants.clone(),
            ..Goal::new(self.theory.clone(), equation)
        }
    }

    /// The model of constants.
    pub fn constants(&self) -> Option<&Rc<dyn Constants>> {
        self.constants.as_ref()
    }

    /// How many inferences have been made.
    pub fn inferences(&self) -> usize {
        self.lines.len
    }
}

impl Theorem {
    /// Its line in the record, which comes after those of its premises.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}
