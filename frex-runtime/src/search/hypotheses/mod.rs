//! Goals with hypotheses, in the theories where they can be decided.
//!
//! Hypotheses divide the free extension by the congruence that they generate: an ideal of a ring, a
//! subgroup of an abelian group, a filter of a Boolean algebra. To that quotient an application of a free
//! operation is a letter. Two such letters are made equal whenever their arguments are, until no more can be.

mod basis;
mod dictionary;
mod ideal;
mod lattice;
mod polynomial;

use super::recognise::Recognised;
use super::{Effort, Failure, Solver};
use crate::algebra::{Equation, Goal, Head, Literals, Op, Term};
use crate::frexlet::lattices::Identities;
use crate::frexlet::{Normaliser, Semiring, Structure};
use crate::kernel::{Kernel, Theorem};
use crate::{Error, Result};
use ideal::Ideal;
use lattice::Congruence;

/// The steps that a search has left.
#[derive(Debug)]
struct Budget(Option<u64>);

impl Budget {
    #[inline(always)]
    fn spend(&mut self, steps: u64) -> Result<()> {
        match &mut self.0 {
            Some(left) if *left >= steps => {
                *left -= steps;
                Ok(())
            }
            _ => self.exhaust(),
        }
    }

    fn exhaust<T>(&mut self) -> Result<T> {
        self.0 = None;
        Err(Error::Stuck)
    }
}

/// What a quotient works with.
struct Context<'a> {
    kernel: &'a mut Kernel,
    normaliser: &'a mut Normaliser,
    budget: Budget,
    /// The operations of the algebra. The others are free.
    roles: Vec<Op>,
    /// Whether an equation that is not proved fails in some model of the hypotheses.
    is_complete: bool,
}

impl Context<'_> {
    fn normalise(&mut self, term: Term) -> Result<Theorem> {
        self.normaliser.normalise(self.kernel, term)
    }

    /// From `s = t`, the equation between their normal forms.
    fn normalised(&mut self, theorem: Theorem) -> Result<Theorem> {
        let (left, right) =
            (self.normalise(self.kernel.lhs(theorem))?, self.normalise(self.kernel.rhs(theorem))?);
        let back = self.kernel.symmetry(left)?;
        let across = self.kernel.transitivity(back, theorem)?;
        self.kernel.transitivity(across, right)
    }
}

/// A free extension, divided by some equations.
trait Quotient {
    /// Divides by an equation between normal forms.
    fn assume(&mut self, cx: &mut Context, hypothesis: Theorem) -> Result<()>;

    /// Proves an equation between normal forms, if it follows.
    fn decide(&mut self, cx: &mut Context, equation: Equation) -> Result<Option<Theorem>>;

    /// How many equations it has to work with.
    fn rules(&self) -> usize;

    /// A term for how the sides of such an equation still differ, if it does not.
    fn remainder(&mut self, cx: &mut Context, equation: Equation) -> Result<Option<Term>>;
}

/// The characters of a remainder that are kept.
const WIDTH: usize = 200;

impl Solver {
    /// Proves a goal from its hypotheses and from the ground axioms that the frexlet leaves out.
    ///
    /// It gives nothing if the theory is of another kind, or has other axioms that might still prove the goal.
    pub(super) fn by_hypotheses(
        &self,
        goal: &Goal,
        kernel: &mut Kernel,
        normaliser: &mut Normaliser,
    ) -> Option<Result<Theorem, Failure>> {
        let Recognised { structure, residue, .. } = self.recognised();
        let mut hypotheses: Vec<_> = (0..goal.given.len()).map(|index| kernel.hypothesis(index)).collect();
        for &index in residue {
            if goal.theory.axioms[index].equation.sides().iter().all(|&side| kernel.terms().is_ground(side)) {
                hypotheses.push(kernel.axiom(index));
            }
        }
        if hypotheses.is_empty() {
            return None;
        }
        let mut quotient: Box<dyn Quotient> = match *structure {
            Structure::Monoid(sum) if sum.commutative => Box::new(Ideal::new(kernel, sum, None)?),
            Structure::Semiring(Semiring { sum, product }) if product.commutative => {
                Box::new(Ideal::new(kernel, sum, Some((product.op, product.unit?)))?)
            }
            Structure::Lattice(lattice) => {
                // Diagrams stay small if the letters that a hypothesis relates are met together.
                *normaliser = self.frexlet(kernel).ok()?;
                let laws = Identities::new(kernel, lattice, &|kernel, law, ops| self.law(kernel, law, ops));
                Box::new(Congruence::new(laws.ok()?))
            }
            _ => return None,
        };
        let (roles, budget) = (structure.ops(), Budget(Some(goal.budget)));
        let mut cx = Context { kernel, normaliser, budget, roles, is_complete: true };
        let outcome = close(&mut cx, &mut *quotient, &hypotheses, goal.equation);
        self.general.steps.update(|steps| steps + (goal.budget - cx.budget.0.unwrap_or(0)));
        Some(match outcome {
            Ok(Some(theorem)) => Ok(theorem),
            _ if hypotheses.len() < goal.given.len() + residue.len() => return None,
            Ok(None) if cx.is_complete && cx.normaliser.is_complete() => {
                Err(Failure::Remainder(remainder(&mut cx, &mut *quotient, goal.equation).ok().flatten()))
            }
            Ok(None) => Err(Failure::Incomplete),
            Err(_) if cx.budget.0.is_none() => {
                Err(Failure::Exhausted(Effort { rules: quotient.rules(), ruled_out: 0 }))
            }
            Err(error) => Err(error.into()),
        })
    }
}

/// Decides an equation, drawing what follows for free operations only while it stays unproved.
fn close(
    cx: &mut Context,
    quotient: &mut dyn Quotient,
    hypotheses: &[Result<Theorem>],
    equation: Equation,
) -> Result<Option<Theorem>> {
    let mut roots = Vec::new();
    for &hypothesis in hypotheses {
        let hypothesis = cx.normalised(hypothesis?)?;
        roots.extend(cx.kernel.equation(hypothesis).sides());
        quotient.assume(cx, hypothesis)?;
    }
    let (left, right) = (cx.normalise(equation.lhs)?, cx.normalise(equation.rhs)?);
    let normal = Equation::new(cx.kernel.rhs(left), cx.kernel.rhs(right));
    roots.extend(normal.sides());
    let mut letters = Vec::new();
    for term in cx.kernel.terms().subterms(&roots) {
        if let Head::Op(op) = cx.kernel.terms().head(term)
            && !cx.roles.contains(&op)
        {
            // An operation that the constants interpret is not free on arguments that are equal to constants.
            let is_free = |literals: &Literals| literals.meanings.get(op.index()).is_none_or(Option::is_none);
            cx.is_complete &= cx.kernel.constants().is_none_or(|model| model.literals().is_some_and(is_free));
            letters.push((op, term));
        }
    }
    loop {
        if let Some(middle) = quotient.decide(cx, normal)? {
            return cx.kernel.across(left, middle, right).map(Some);
        }
        let mut distinct: Vec<(Op, Term)> = Vec::new();
        'letters: for &(op, letter) in &letters {
            for &(_, other) in distinct.iter().filter(|other| other.0 == op) {
                if let Some(equal) = congruent(cx, quotient, op, letter, other)? {
                    let equal = cx.normalised(equal)?;
                    quotient.assume(cx, equal)?;
                    continue 'letters;
                }
            }
            distinct.push((op, letter));
        }
        if distinct.len() == letters.len() {
            return Ok(None);
        }
        letters = distinct;
    }
}

/// Proves two applications of a free operation equal, if their arguments are.
fn congruent(
    cx: &mut Context,
    quotient: &mut dyn Quotient,
    op: Op,
    s: Term,
    t: Term,
) -> Result<Option<Theorem>> {
    let mut args = Vec::new();
    for i in 0..cx.kernel.terms().arity(s) {
        let (a, b) = (cx.kernel.terms().arg(s, i), cx.kernel.terms().arg(t, i));
        cx.budget.spend(if a == b { 1 } else { 20 })?;
        let outcome = if a == b {
            Some(cx.kernel.reflexivity(a)?)
        } else {
            quotient.decide(cx, Equation::new(a, b))?
        };
        let Some(equal) = outcome else { return Ok(None) };
        args.push(equal);
    }
    cx.kernel.congruence(op, &args).map(Some)
}

/// What the hypotheses leave of an equation that does not follow, as people would write it.
fn remainder(cx: &mut Context, quotient: &mut dyn Quotient, equation: Equation) -> Result<Option<String>> {
    let (left, right) = (cx.normalise(equation.lhs)?, cx.normalise(equation.rhs)?);
    let normal = Equation::new(cx.kernel.rhs(left), cx.kernel.rhs(right));
    let Some(remainder) = quotient.remainder(cx, normal)? else { return Ok(None) };
    let normal = cx.normalise(remainder)?;
    let shown = cx.normaliser.present(cx.kernel, cx.kernel.rhs(normal))?;
    Ok(Some(cx.kernel.terms().show(shown, WIDTH)))
}
