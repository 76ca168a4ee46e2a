//! Fields.
//!
//! Each side is brought over a common denominator, as by Rocq's `field`, and the ring's frexlet compares the
//! numerators. On the way, each factor of each divisor is proved to have an inverse. What the hypotheses do not give
//! at sight is left to a Gröbner basis. A goal is refuted only by values in a field, on which it has been evaluated.

mod counterexample;
mod fractions;
mod ideal;
mod inverses;
mod lemmas;

pub use counterexample::Counterexample;

use super::family::Family;
use super::lemmas::Lemmas;
use super::quotient::Context;
use super::rewriting::{Rewriting, Shape};
use super::semirings::Semiring;
use crate::algebra::{Equation, Field, Goal, Head, Op, Term};
use crate::base::table::TermMap;
use crate::derived::laws::Laws;
use crate::kernel::Theorem;
use crate::{Error, Limit, Result};
use fractions::Fraction;
use inverses::Inverse;
use lemmas::Lemma;

/// A denominator is large if it has more factors than this, where a sum counts twice.
const LARGE: u64 = 12;
/// The inferences that may then be spent on doing without it.
const INFERENCES: usize = 100_000;

/// What is asked of a goal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Claim {
    /// The sides of its equation are equal.
    Equal,
    /// They differ.
    Distinct,
    /// Its hypotheses cannot all hold.
    Contradiction,
}

/// Why there is no proof yet.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Gap {
    /// This divisor may be zero.
    Divisor(Term),
    /// Every divisor has an inverse, and the claim is still open.
    Claim,
    Error(Error),
}

impl From<Error> for Gap {
    fn from(error: Error) -> Self {
        Gap::Error(error)
    }
}

/// A hypothesis, or an axiom without variables.
#[derive(Clone, Copy, Debug)]
enum Fact {
    Equal(Theorem),
    /// `t * t.inv() = 1`
    Nonzero(Theorem),
}

/// What is known while one goal is proved.
pub(crate) struct Prover<'a> {
    pub cx: Context<'a>,
    field: Field,
    ring: Semiring,
    /// Whether the theory has axioms with variables, beyond those of fields. They are not used.
    pub has_more_laws: bool,
    has_characteristic_zero: bool,
    lemmas: Lemmas<Lemma>,
    /// `a * a.inv() * a = a`
    regularity: Theorem,
    /// Whether a Gröbner basis may be computed to find an inverse.
    may_search: bool,
    /// The facts that wait for a divisor to be shown not to be zero.
    pending: Vec<Fact>,
    /// `p = 0`, for the numerator of each equation that is assumed.
    equations: Vec<Theorem>,
    /// The same equations with their sides apart, so that definitions can be seen.
    stated: Vec<Theorem>,
    /// `f * f.inv() = 1`, for each factor of what is assumed not to be zero.
    nonzero: Vec<Theorem>,
    /// The same, by the factor, for those and for the ones that have been proved since.
    units: TermMap<Theorem>,
    /// A place in `inverses` for each product of such factors.
    inverted: TermMap<usize>,
    inverses: Vec<Inverse>,
    /// For each term that has been cleared, its place in `fractions`, if it has a denominator.
    cleared: TermMap<Option<usize>>,
    fractions: Vec<Fraction>,
    /// The applications of operations that have no role and no definition.
    applications: Vec<(Op, Term)>,
}

impl<'a> Prover<'a> {
    /// A prover that has yet to take in its facts. `residue` has the axioms that the ring's frexlet does not know.
    pub fn new(cx: Context<'a>, ring: Semiring, laws: Laws, goal: &Goal, residue: &[usize]) -> Result<Self> {
        let (field, kernel) = (goal.theory.field().ok_or(Error::Stuck)?, &mut *cx.kernel);
        let laws = [ring.product.laws(kernel, laws)?, ring.laws(kernel, laws)?, ring.sum.laws(kernel, laws)?];
        let symbols = [field.mul, field.one, field.inv, field.add, field.zero, field.neg].map(Some);
        let lemmas = Lemmas::new(symbols, laws.concat());
        let a = kernel.variable(0);
        let idempotent = kernel.build(|terms| field.inverse_law(terms, a)).lhs;
        let regular = Equation::new(kernel.apply(field.mul, &[idempotent, a]), a);
        let (mut pending, mut regularity, mut has_more_laws) = (Vec::new(), None, false);
        for &sides in &goal.distinct {
            let difference = kernel.build(|terms| field.difference(terms, sides));
            pending.push(Fact::Nonzero(kernel.inverse(difference)?));
        }
        for index in 0..goal.given.len() {
            pending.push(Fact::Equal(kernel.hypothesis(index)?));
        }
        for &index in residue {
            let axiom = kernel.axiom(index)?;
            match kernel.equation(axiom) {
                law if law == regular => regularity = Some(axiom),
                law if law.sides().iter().all(|&it| kernel.terms().is_ground(it)) => {
                    pending.push(Fact::Equal(axiom))
                }
                _ => has_more_laws = true,
            }
        }
        Ok(Prover {
            cx,
            field,
            ring,
            has_more_laws,
            has_characteristic_zero: goal.has_characteristic_zero,
            lemmas,
            regularity: regularity.ok_or(Error::Stuck)?,
            may_search: false,
            pending,
            equations: Vec::new(),
            stated: Vec::new(),
            nonzero: Vec::new(),
            units: TermMap::default(),
            inverted: TermMap::default(),
            inverses: Vec::new(),
            cleared: TermMap::default(),
            fractions: Vec::new(),
            applications: Vec::new(),
        })
    }

    /// What it has made of its facts.
    pub fn facts(&self) -> Vec<Theorem> {
        [&self.equations[..], &self.nonzero].concat()
    }

    /// Proves the equation that states a claim.
    pub fn prove(&mut self, equation: Equation, claim: Claim) -> Result<Theorem, Gap> {
        self.take_in_facts()?;
        loop {
            let outcome = match claim {
                Claim::Distinct => self.distinguish(self.cx.kernel.terms().arg(equation.lhs, 0)),
                Claim::Equal | Claim::Contradiction => self.equate(equation),
            };
            match outcome {
                Err(Gap::Claim | Gap::Divisor(_)) if self.merge_applications()? => {}
                outcome => return outcome,
            }
        }
    }

    /// Assumes each fact once its own divisors have inverses, so that the order of hypotheses does not matter.
    fn take_in_facts(&mut self) -> Result<(), Gap> {
        loop {
            let (mut place, mut first_gap, waiting) = (0, None, self.pending.len());
            while let Some(&fact) = self.pending.get(place) {
                match self.assume(fact) {
                    Ok(()) => drop(self.pending.remove(place)),
                    Err(Gap::Error(error)) => return Err(error.into()),
                    Err(gap) => (place, first_gap) = (place + 1, first_gap.or(Some(gap))),
                }
            }
            let is_stuck = self.pending.len() == waiting;
            match first_gap {
                Some(gap) if is_stuck && self.may_search => return Err(gap),
                Some(_) => self.may_search = is_stuck,
                None => break,
            }
        }
        self.may_search = true;
        Ok(())
    }

    fn assume(&mut self, fact: Fact) -> Result<(), Gap> {
        match fact {
            Fact::Equal(theorem) => {
                let numerators = self.cross_multiply(theorem)?;
                let vanishing = self.subtract(numerators)?;
                self.stated.push(numerators);
                self.equations.push(vanishing);
            }
            Fact::Nonzero(theorem) => {
                let numerator = self.numerator_of_unit(theorem)?;
                self.assume_unit(numerator)?;
            }
        }
        Ok(())
    }

    fn equate(&mut self, equation: Equation) -> Result<Theorem, Gap> {
        let Some([left, right]) = self.over_one_denominator(equation)? else {
            return self.equate_polynomials(equation);
        };
        // Multiplying by a large denominator may cost far more than taking each inverse for an unknown.
        let terms = self.cx.kernel.terms();
        let weight = |&(factor, exponent): &(Term, u64)| {
            exponent.min(LARGE + 1) << u8::from(terms.is(factor, self.field.add))
        };
        if left.denominator.0.iter().map(weight).sum::<u64>() > LARGE
            && let Some(theorem) = self.without_cancelling(equation)?
        {
            return Ok(theorem);
        }
        let numerators = Equation::new(self.parts(&left)[0], self.parts(&right)[0]);
        let numerators = self.equate_polynomials(numerators)?;
        let middle = self.left(numerators, self.parts(&left)[1])?;
        Ok(self.cx.kernel.across(left.theorem, middle, right.theorem)?)
    }

    /// Proves an equation by the laws of rings alone, if that is quick.
    fn without_cancelling(&mut self, equation: Equation) -> Result<Option<Theorem>> {
        let ceiling =
            std::mem::replace(&mut self.cx.normaliser.ceiling, self.cx.kernel.inferences() + INFERENCES);
        let outcome = self.ring.equate(self.cx.kernel, self.cx.normaliser, equation);
        self.cx.normaliser.ceiling = ceiling;
        match outcome {
            Err(Error::Stuck | Error::TooLarge(Limit::NormalForm)) => Ok(None),
            outcome => outcome,
        }
    }

    fn equate_polynomials(&mut self, equation: Equation) -> Result<Theorem, Gap> {
        let (shape, kernel) =
            (Shape { sum: Some(self.ring.sum), product: Some(self.ring.product) }, &mut *self.cx.kernel);
        let mut sides = [kernel.reflexivity(equation.lhs)?, kernel.reflexivity(equation.rhs)?];
        let roots: Vec<Term> =
            self.stated.iter().chain(&sides).flat_map(|&it| kernel.equation(it).sides()).collect();
        if !self.stated.is_empty() && shape.has_high_power(kernel.terms(), &roots) {
            let reduced =
                Rewriting::new(&mut self.cx, shape, &self.stated).and_then(|mut it| it.approach(equation));
            sides = reduced.unwrap_or(sides);
        }
        let rest = Equation::new(self.cx.kernel.rhs(sides[0]), self.cx.kernel.rhs(sides[1]));
        let middle = match self.ring.equate(self.cx.kernel, self.cx.normaliser, rest)? {
            Some(theorem) => theorem,
            None => self.by_ideal(rest)?.ok_or(Gap::Claim)?,
        };
        Ok(self.cx.kernel.across(sides[0], middle, sides[1])?)
    }

    /// `term * term.inv() = 1`
    fn distinguish(&mut self, term: Term) -> Result<Theorem, Gap> {
        let (product, _) = self.reciprocal(term)?.ok_or(Gap::Claim)?;
        Ok(self.inverse_law(product)?)
    }

    /// Assumes equal two applications of a free operation, if it finds some whose arguments are.
    fn merge_applications(&mut self) -> Result<bool> {
        for (place, (op, this)) in self.applications.clone().into_iter().enumerate() {
            for other in 0..place {
                let other = self.applications[other].1;
                if self.cx.kernel.terms().head(other) != Head::Op(op) || self.cx.budget.spend(100).is_err() {
                    continue;
                }
                let [left, right] = [this, other].map(|term| self.cx.kernel.terms().args(term).to_vec());
                let pairs = left.into_iter().zip(right);
                if let Ok(args) =
                    pairs.map(|(a, b)| self.equate(Equation::new(a, b))).collect::<Result<Vec<_>, _>>()
                {
                    let equal = self.cx.kernel.congruence(op, &args)?;
                    let vanishing = self.subtract(equal)?;
                    self.equations.push(vanishing);
                    self.applications.remove(place);
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// Whether a term is zero whatever is assumed.
    pub fn is_zero(&mut self, term: Term) -> bool {
        let zero = self.cx.kernel.apply(self.field.zero, &[]);
        self.numerator(term).is_ok_and(|it| {
            matches!(self.cx.normaliser.equate(self.cx.kernel, Equation::new(it, zero)), Ok(Some(_)))
        })
    }
}
