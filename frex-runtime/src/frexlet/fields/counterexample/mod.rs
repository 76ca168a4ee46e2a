//! Values in a field on which a claim fails.
//!
//! The numerators of the equations that must hold are given to [`Guess`], and each guess is checked by evaluating the
//! goal's own terms. Rationals are preferred, then real numbers, then residues, and last complex numbers.

mod numbers;
mod roots;

use super::{Claim, Gap, Prover};
use crate::algebra::{Equation, Field, Goal, Head, Op, Term, Terms};
use crate::base::table::TermMap;
use crate::frexlet::ideals::{Dictionary, Polynomial};
use crate::{Budget, Error, Result};
use num_bigint::BigInt;
use numbers::{Number, Numbers, show};
use roots::Guess;
use std::fmt;

/// The steps for reading polynomials, and again for a basis of their ideal.
const STEPS: u64 = 100_000;
/// How many terms may be evaluated in characteristic zero, and how many guesses made. Each prime has a quarter.
const FUEL: usize = 60_000;
const TRIALS: usize = 160;
/// How many more guesses are made for rationals, once there is some other counterexample.
const PATIENCE: u32 = 24;
/// Factors of a characteristic are sought up to this.
const FACTORS: u32 = 1000;

/// Values in a field, under which the hypotheses hold and a claim fails. The goal has been evaluated on them.
///
/// It displays as a sentence.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Counterexample {
    /// The field, in words.
    pub field: String,
    /// A multiple of its characteristic, unless that is zero.
    pub(crate) modulus: Option<BigInt>,
    /// Whether the values are real numbers, as rationals are.
    #[doc(hidden)]
    pub is_real: bool,
    /// The name of each atom, or the text of an application of a free operation, with its value.
    pub assignment: Vec<(String, String)>,
    /// The values of the sides, if they were claimed to be equal.
    pub values: Option<[String; 2]>,
}

/// What a counterexample must satisfy, with each definition unfolded.
struct Problem {
    field: Field,
    /// Pairs of terms, whether they must be equal or distinct, and whether they may divide by zero instead.
    conditions: Vec<(Equation, bool, bool)>,
    /// Their subterms, each after its arguments.
    order: Vec<Term>,
    /// The terms that may have any value, each with its letter.
    unknowns: Vec<(Term, usize)>,
}

impl Prover<'_> {
    /// `sides` is the equation that the claim is about.
    pub fn counterexample(
        &mut self,
        goal: &Goal,
        sides: Equation,
        claim: Claim,
        gap: Gap,
    ) -> Option<Counterexample> {
        let (field, zero) = (self.field, self.cx.kernel.apply(self.field.zero, &[]));
        let negation = match (gap, claim) {
            (Gap::Divisor(divisor), _) => Some((Equation::new(divisor, zero), true)),
            (_, Claim::Contradiction) => None,
            _ => Some((sides, claim == Claim::Distinct)),
        };
        self.cx.budget = Budget::new(STEPS);
        let mut dictionary = self.dictionary();
        let problem = self.problem(goal, negation, matches!(gap, Gap::Divisor(_)), &mut dictionary).ok()?;
        let mut vanishing: Vec<Term> = self.equations.iter().map(|&it| self.cx.kernel.lhs(it)).collect();
        if let Some((sides, true)) = negation {
            let difference = self.cx.kernel.build(|terms| field.difference(terms, sides));
            vanishing.push(self.numerator(difference).ok()?);
        }
        let plain: Vec<Polynomial> = vanishing
            .into_iter()
            .map(|term| self.polynomial(&mut dictionary, term).ok())
            .collect::<Option<_>>()?;
        // A basis has the equations that no single hypothesis shows, and is of use even if it is not finished.
        let mut basis = self.basis();
        plain.iter().for_each(|polynomial| basis.assume(polynomial.clone()));
        for law in if plain.is_empty() { Vec::new() } else { self.nonzero.clone() } {
            let vanishing = self.subtract(law).ok()?;
            basis.assume(self.polynomial(&mut dictionary, self.cx.kernel.lhs(vanishing)).ok()?);
        }
        let _ = basis.remainder(Polynomial::one(), &mut Budget::new(STEPS / 4));
        let systems = [plain, basis.reducers().cloned().collect()];

        let (terms, letters) = (self.cx.kernel.terms(), dictionary.len());
        let shows_sides = matches!(negation, Some((_, false)));
        let search = |modulus: Option<BigInt>| problem.search(terms, &systems, letters, modulus, shows_sides);
        let found = search(None);
        if goal.has_characteristic_zero || found.as_ref().is_some_and(|found| found.is_real) {
            return found;
        }
        characteristics(&systems[1]).into_iter().find_map(|modulus| search(Some(modulus))).or(found)
    }

    fn problem(
        &mut self,
        goal: &Goal,
        negation: Option<(Equation, bool)>,
        is_about_divisor: bool,
        dictionary: &mut Dictionary,
    ) -> Result<Problem> {
        let terms = &goal.theory.terms;
        let axioms = goal.theory.axioms.iter().map(|axiom| axiom.equation);
        let ground = axioms.filter(|axiom| axiom.sides().iter().all(|&side| terms.is_ground(side)));
        let equal = goal.given.iter().copied().chain(ground).map(|sides| (sides, true));
        let mut conditions = Vec::new();
        // A hypothesis that divides by the very term in doubt cannot be what shows that it is not zero.
        let is_lenient = is_about_divisor && !self.pending.is_empty();
        let hypotheses =
            equal.chain(goal.distinct.iter().map(|&sides| (sides, false))).map(|it| (it, is_lenient));
        for ((Equation { lhs, rhs }, are_equal), is_lenient) in
            negation.map(|it| (it, false)).into_iter().chain(hypotheses)
        {
            conditions.push((Equation::new(self.unfolded(lhs)?, self.unfolded(rhs)?), are_equal, is_lenient));
        }
        let roots: Vec<Term> = conditions.iter().flat_map(|condition| condition.0.sides()).collect();
        let (order, mut unknowns) = (self.cx.kernel.terms().subterms(&roots), Vec::new());
        for &term in &order {
            let is_unknown = match self.cx.kernel.terms().head(term) {
                Head::Op(op) => op != self.field.inv && !self.cx.roles.contains(&op),
                head => matches!(head, Head::Atom(_)),
            };
            if is_unknown {
                let normal = self.cx.normalise(term)?;
                unknowns.push((term, dictionary.number(self.cx.kernel.rhs(normal)) as usize));
            }
        }
        Ok(Problem { field: self.field, conditions, order, unknowns })
    }

    /// A term without defined operations. It recurses only into definitions, which are not recursive.
    fn unfolded(&mut self, root: Term) -> Result<Term> {
        let mut images = TermMap::default();
        for term in self.cx.kernel.terms().subterms(&[root]) {
            let mut image = term;
            if let Head::Op(op) = self.cx.kernel.terms().head(term) {
                let args: Vec<Term> =
                    self.cx.kernel.terms().args(term).iter().filter_map(|&it| images.get(it)).collect();
                image = self.cx.kernel.apply(op, &args);
                if let Some(general) = self.cx.normaliser.definition(op) {
                    let body = self.unfolded(self.cx.kernel.rhs(general))?;
                    image = self.cx.kernel.substitute(body, &args);
                }
            }
            images.set(term, image);
        }
        images.get(root).ok_or(Error::Stuck)
    }
}

/// The characteristics worth trying: the factors of an integer that must be zero, or else some small primes.
fn characteristics(basis: &[Polynomial]) -> Vec<BigInt> {
    let constant = basis.iter().find_map(|polynomial| match &polynomial.0[..] {
        [(monomial, n)] if monomial.degree == 0 => Some(BigInt::from(n.magnitude().clone())),
        _ => None,
    });
    let Some(mut rest) = constant else { return [2, 3, 5, 7, 11, 13].map(BigInt::from).to_vec() };
    let mut factors = Vec::new();
    for factor in 2..FACTORS {
        while (&rest % factor).bits() == 0 {
            rest /= factor;
            factors.push(factor.into());
        }
    }
    factors.extend((rest.bits() > 1).then_some(rest));
    factors.dedup();
    factors
}

/// What became of a guess.
enum Outcome {
    /// It is a counterexample, in which the first condition has these sides.
    Found([Number; 2]),
    /// This number should have had an inverse. Some other root of the relation may give it one.
    Vanishes(Number),
}

impl Problem {
    /// The plainest counterexample that is guessed in one characteristic.
    fn search(
        &self,
        terms: &Terms,
        systems: &[Vec<Polynomial>; 2],
        letters: usize,
        modulus: Option<BigInt>,
        shows_sides: bool,
    ) -> Option<Counterexample> {
        let size = self.order.len() + 4 * systems.iter().flatten().map(|it| it.0.len()).sum::<usize>();
        let trials = (FUEL / (size + 1)).min(TRIALS) / if modulus.is_some() { 4 } else { 1 };
        let (mut best, mut end) = (None::<Counterexample>, trials.max(3) as u32);
        for trial in 0.. {
            if trial >= end {
                break;
            }
            let numbers = Numbers { modulus: modulus.clone(), relation: None };
            let polynomials = &systems[usize::from(trial % 8 >= 4)];
            let mut guess = Guess { numbers, polynomials, values: vec![None; letters], trial };
            let Some(sides) = guess.complete().and_then(|()| self.check(terms, &mut guess)) else { continue };
            let found = self.describe(terms, &guess, shows_sides.then_some(sides));
            if guess.numbers.relation.is_none() {
                return Some(found);
            } else if best.as_ref().is_none_or(|best| found.is_real && !best.is_real) {
                (best, end) = (Some(found), end.min(trial + PATIENCE));
            }
        }
        best
    }

    /// The sides of the first condition, if all hold once the roots that spoil them are taken from the relation.
    fn check(&self, terms: &Terms, guess: &mut Guess) -> Option<[Number; 2]> {
        loop {
            let number = match self.evaluate(terms, guess)? {
                Outcome::Found(sides) => return Some(sides),
                Outcome::Vanishes(number) => number,
            };
            let numbers = &mut guess.numbers;
            let relation = numbers.relation.clone()?;
            let common = numbers.euclid(&number, &relation)?.0;
            (1 < common.len() && common.len() < relation.len()).then_some(())?;
            numbers.relation = Some(numbers.long_division(relation, &common)?.0);
            for value in guess.values.iter_mut().flatten() {
                *value = numbers.reduce(std::mem::take(value))?;
            }
            numbers.relation.take_if(|relation| relation.len() == 2);
        }
    }

    /// Evaluates every condition. This is all that a refutation rests on.
    fn evaluate(&self, terms: &Terms, guess: &Guess) -> Option<Outcome> {
        let (field, numbers) = (self.field, &guess.numbers);
        // A term that divides by zero has no place.
        let (mut places, mut values) = (TermMap::<usize>::default(), Vec::<Number>::new());
        let (mut unknowns, mut calls) = (self.unknowns.iter(), Vec::<(Op, Vec<usize>, usize)>::new());
        for &term in &self.order {
            let letter = unknowns.clone().next().filter(|it| it.0 == term).and_then(|_| unknowns.next());
            let Some(args) = terms.args(term).iter().map(|&arg| places.get(arg)).collect::<Option<Vec<_>>>()
            else {
                continue;
            };
            let value = match (terms.head(term), &args[..]) {
                _ if let Some(&(_, letter)) = letter => guess.values[letter].clone()?,
                (Head::Op(op), &[x, y]) if op == field.add => numbers.add(&values[x], &values[y])?,
                (Head::Op(op), &[x, y]) if op == field.mul => numbers.multiply(&values[x], &values[y])?,
                (Head::Op(op), &[x]) if op == field.neg => numbers.subtract(&[], &values[x])?,
                (Head::Op(op), &[x]) if op == field.inv => match numbers.invert(&values[x]) {
                    Some(inverse) => inverse,
                    None if values[x].is_empty() => continue,
                    None => return Some(Outcome::Vanishes(values.swap_remove(x))),
                },
                (Head::Op(op), []) => numbers.integer(u8::from(op == field.one))?,
                _ => numbers.integer(terms.value(term)?.integer()?.clone())?,
            };
            if let (Head::Op(op), Some(_)) = (terms.head(term), letter) {
                // A free operation is any function, so it may give another result only for other arguments.
                let differ = |(&x, &y): (&usize, &usize)| {
                    numbers.subtract(&values[x], &values[y]).and_then(|it| numbers.invert(&it)).is_some()
                };
                let mut others = calls.iter().filter(|call| call.0 == op && values[call.2] != value);
                others.all(|call| call.1.iter().zip(&args).any(differ)).then_some(())?;
                calls.push((op, args, values.len()));
            }
            places.set(term, values.len());
            values.push(value);
        }
        let mut first = None;
        for &(Equation { lhs, rhs }, are_equal, is_lenient) in &self.conditions {
            let (Some(x), Some(y)) = (places.get(lhs), places.get(rhs)) else {
                is_lenient.then_some(())?;
                continue;
            };
            let difference = numbers.subtract(&values[x], &values[y])?;
            if are_equal {
                difference.is_empty().then_some(())?;
            } else if numbers.invert(&difference).is_none() {
                return Some(Outcome::Vanishes(difference));
            }
            first.get_or_insert_with(|| [values[x].clone(), values[y].clone()]);
        }
        Some(Outcome::Found(first.unwrap_or_default()))
    }

    fn describe(&self, terms: &Terms, guess: &Guess, sides: Option<[Number; 2]>) -> Counterexample {
        let (numbers, is_real) = (&guess.numbers, guess.numbers.are_real());
        let mut field = match (&numbers.modulus, &numbers.relation) {
            (Some(n), _) if *n < (FACTORS * FACTORS).into() => format!("integers modulo {n}"),
            (Some(n), _) => format!("integers modulo any prime that divides {n}"),
            (None, None) => "rationals".to_owned(),
            (None, Some(_)) => format!("{} numbers", if is_real { "real" } else { "complex" }),
        };
        field.extend(
            numbers.relation.as_ref().map(|relation| format!(", with a root θ of {}", show(relation))),
        );
        let entry = |&(term, letter): &(Term, usize)| {
            let name = terms.name(term).map_or_else(|| terms.show(term, 48), str::to_owned);
            (name, show(guess.values[letter].as_deref().unwrap_or_default()))
        };
        let mut assignment: Vec<_> = self.unknowns.iter().map(entry).collect();
        assignment.sort();
        Counterexample {
            field,
            modulus: numbers.modulus.clone(),
            is_real,
            assignment,
            values: sides.map(|sides| sides.map(|side| show(&side))),
        }
    }
}

impl fmt::Display for Counterexample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.field)?;
        self.assignment.iter().try_for_each(|(name, value)| write!(f, ", {name} = {value}"))?;
        self.values.iter().try_for_each(|[left, right]| write!(f, ": {left} versus {right}"))
    }
}
