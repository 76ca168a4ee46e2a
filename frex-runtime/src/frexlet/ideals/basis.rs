//! Strong Gröbner bases over the integers.
//!
//! A polynomial with leading term `a·m` reduces any term `c·m·n` to its remainder on division by `a`.
//! Where two polynomials reduce the same monomial, the one with the smaller coefficient is used to reduce
//! the other, and what is left joins the basis. If the coefficients divide, that is Buchberger's
//! S-polynomial. If not, it is a step of Euclid's algorithm, which ends at the G-polynomial. When no pair
//! is left, the members of the ideal are just the polynomials that reduce to zero.
//!
//! Over the rationals every leading coefficient is a unit. Fractions are avoided by scaling what is being reduced.
//!
//! Cofactors are never multiplied out. Each element records how it was made from earlier ones.

use super::polynomial::{Monomial, Polynomial};
use crate::{Budget, Result};
use num_bigint::{BigInt, Sign};
use num_integer::Integer;

/// The number of an element, and the term that it is multiplied by.
pub(in crate::frexlet) type Multiple = (usize, Monomial, BigInt);

/// A polynomial, and the multiples of elements that were added to it.
#[derive(Clone, Debug)]
pub(in crate::frexlet) struct Combination {
    pub value: Polynomial,
    pub steps: Vec<Multiple>,
    /// One, except over the rationals. An element's steps add up to so many times its value, and those of a
    /// remainder were added to so many times the polynomial that was reduced.
    pub scale: BigInt,
    /// The [units](super::saturation) that its value must be multiplied by as well, by their numbers.
    pub units: Vec<usize>,
}

impl Combination {
    pub(super) fn of(value: Polynomial) -> Self {
        Combination { value, steps: Vec::new(), scale: 1.into(), units: Vec::new() }
    }
}

/// What a generator may be multiplied by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::frexlet) enum Cofactors {
    /// Integers alone, which gives a subgroup. Its basis is the Hermite normal form.
    Integers,
    /// Polynomials over the integers.
    Integral,
    /// Polynomials over the rationals.
    Rational,
}

/// A basis that is completed only as far as the questions asked of it need.
#[derive(Debug)]
pub(in crate::frexlet) struct Basis {
    /// Members of the ideal. The generators are those that took no steps.
    pub elements: Vec<Combination>,
    /// Polynomials that have inverses. With any, a remainder is of use only if it is zero.
    pub units: Vec<Polynomial>,
    cofactors: Cofactors,
    /// The elements that reduce. Small leading coefficients come first, and among equals the newest.
    reducers: Vec<usize>,
    /// Elements that must be reduced before they can reduce.
    waiting: Vec<usize>,
    /// Pairs of reducers, in that order, under the least multiple of their monomials. The least is last.
    pairs: Vec<(Monomial, usize, usize)>,
}

impl Basis {
    pub fn new(cofactors: Cofactors) -> Self {
        Basis { elements: vec![], units: vec![], cofactors, reducers: vec![], waiting: vec![], pairs: vec![] }
    }

    /// The polynomials of the basis as it stands.
    pub fn reducers(&self) -> impl Iterator<Item = &Polynomial> {
        self.reducers.iter().chain(&self.waiting).map(|&element| &self.elements[element].value)
    }

    /// The elements that some steps rest on, each after those that it was made from.
    pub fn support(&self, steps: &[Multiple]) -> Vec<usize> {
        let mut is_needed = vec![false; self.elements.len()];
        steps.iter().for_each(|step| is_needed[step.0] = true);
        for (number, element) in self.elements.iter().enumerate().rev() {
            if is_needed[number] {
                element.steps.iter().for_each(|step| is_needed[step.0] = true);
            }
        }
        (0..is_needed.len()).filter(|&number| is_needed[number]).collect()
    }

    /// Adds a generator.
    pub fn assume(&mut self, value: Polynomial) {
        self.waiting.insert(0, self.elements.len());
        self.elements.push(Combination::of(value));
    }

    /// Reduces a polynomial to zero, or else to its remainder by the complete basis.
    pub fn remainder(&mut self, value: Polynomial, budget: &mut Budget) -> Result<Combination> {
        let (mut goal, mut earlier, mut known) = (Combination::of(value), Vec::new(), 0);
        while !goal.value.0.is_empty() {
            let mut next = Combination::of(Polynomial::default());
            if let Some(element) = self.waiting.pop() {
                self.add(&mut next, (element, Monomial::default(), 1.into()), budget)?;
            } else if known < self.elements.len() {
                known = self.elements.len();
                self.reduce(&mut goal, budget)?;
            } else if let Some(product) = self.multiplied(&goal.value, earlier.len(), budget)? {
                earlier.push(std::mem::replace(&mut goal, product));
                self.reduce(&mut goal, budget)?;
            } else if let Some((lcm, f, g)) = self.pairs.pop() {
                if self.is_needed(&lcm, f, g, budget)? {
                    self.add(&mut next, (g, lcm.over(&self.leading(g).0), 1.into()), budget)?;
                    self.divide(&mut next, &(lcm, self.leading(g).1.clone()), f, budget)?;
                }
            } else {
                return Ok(goal);
            }
            self.reduce(&mut next, budget)?;
            self.cancel_units(&mut next, budget)?;
            self.insert(next, budget)?;
        }
        Ok(self.unwind(goal, earlier))
    }

    /// The degree of the next pair.
    pub(super) fn next_degree(&self) -> Option<i64> {
        self.pairs.last().map(|pair| pair.0.degree)
    }

    #[inline(always)]
    fn leading(&self, element: usize) -> &(Monomial, BigInt) {
        match self.elements.as_slice()[element].value.0.as_slice() {
            [.., leading] => leading,
            [] => unreachable!("zero is never a reducer"),
        }
    }

    fn add(&self, sum: &mut Combination, step: Multiple, budget: &mut Budget) -> Result<()> {
        sum.value.add_multiple((&step.1, &step.2), &self.elements[step.0].value, budget)?;
        sum.steps.push(step);
        Ok(())
    }

    /// Leaves of one term of a sum only its least remainder by a reducer.
    fn divide(
        &self,
        sum: &mut Combination,
        term: &(Monomial, BigInt),
        by: usize,
        budget: &mut Budget,
    ) -> Result<()> {
        let ((monomial, c), (divisor, a)) = (term, self.leading(by));
        budget.spend(1 + (c.bits() / 64) * (a.bits() / 64 + 1) / 32)?;
        // Division rounds towards zero, and the remainder is wanted in `-a/2 < r ≤ a/2`.
        let factor = match c.sign() {
            _ if a.bits() == 1 => -c,
            _ if self.cofactors == Cofactors::Rational => {
                let common = a.gcd(c);
                let scale = a / &common;
                budget.spend((sum.value.0.len() + sum.steps.len()) as u64 * (scale.bits() / 64 + 1) / 4)?;
                sum.value.0.iter_mut().for_each(|term| term.1 *= &scale);
                sum.steps.iter_mut().for_each(|step| step.2 *= &scale);
                sum.scale *= scale;
                -c / common
            }
            Sign::Minus => ((a >> 1) - c) / a,
            _ => -((c + ((a - 1u8) >> 1u8)) / a),
        };
        if factor.bits() == 0 { Ok(()) } else { self.add(sum, (by, monomial.over(divisor), factor), budget) }
    }

    /// Reduces every term, from the greatest down.
    fn reduce(&self, sum: &mut Combination, budget: &mut Budget) -> Result<()> {
        let mut unreduced = sum.value.0.len();
        while unreduced > 0 {
            unreduced -= 1;
            let term = &sum.value.0[unreduced];
            let place = self.reducers.iter().position(|&f| self.leading(f).0.divides(&term.0));
            budget.spend(1 + place.unwrap_or(self.reducers.len()) as u64 / 16)?;
            if let Some(place) = place {
                let term = term.clone();
                self.divide(sum, &term, self.reducers[place], budget)?;
                let (Ok(below) | Err(below)) = sum.value.find(&term.0);
                unreduced = below;
            }
        }
        Ok(())
    }

    /// Makes a reduced polynomial a reducer. Those whose leading terms it reduces must wait again.
    fn insert(&mut self, mut new: Combination, budget: &mut Budget) -> Result<()> {
        let Some((_, leading)) = new.value.0.last() else { return Ok(()) };
        if leading.sign() == Sign::Minus {
            new.value.0.iter_mut().for_each(|term| term.1 = -&term.1);
            new.steps.iter_mut().for_each(|step| step.2 = -&step.2);
        }
        let is_rational = self.cofactors == Cofactors::Rational;
        if is_rational {
            budget.spend(new.value.0.iter().map(|term| (term.1.bits() / 64 + 1).pow(2)).sum())?;
            new.scale = new.value.0.iter().fold(BigInt::ZERO, |content, term| term.1.gcd(&content));
            new.value.0.iter_mut().for_each(|term| term.1 /= &new.scale);
        }
        let f = self.elements.len();
        self.elements.push(new);
        let (monomial, a) = self.leading(f).clone();
        let mut place = 0;
        budget.spend(self.reducers.len() as u64 / 4)?;
        for g in std::mem::take(&mut self.reducers) {
            let (other, b) = self.leading(g);
            let is_first = is_rational || a <= *b;
            if is_first && monomial.divides(other) {
                self.waiting.push(g);
                continue;
            }
            if self.cofactors != Cofactors::Integers {
                let (lcm, least) = (monomial.lcm(other), if is_first { &a } else { b });
                // Leading terms with nothing in common give nothing new.
                if (least.bits() > 1 && !is_rational) || lcm.degree < monomial.degree + other.degree {
                    budget.spend(1 + self.pairs.len() as u64 / 1024)?;
                    let at = self.pairs.partition_point(|pair| pair.0.compare(&lcm).is_gt());
                    self.pairs.insert(at, if is_first { (lcm, f, g) } else { (lcm, g, f) });
                }
            }
            self.reducers.push(g);
            place += usize::from(!is_first);
        }
        self.reducers.insert(place, f);
        Ok(())
    }

    /// Whether a pair can give anything that other pairs do not.
    fn is_needed(&self, lcm: &Monomial, f: usize, g: usize, budget: &mut Budget) -> Result<bool> {
        budget.spend(1 + self.reducers.len() as u64 / 8)?;
        let divisors: Vec<usize> =
            self.reducers.iter().copied().filter(|&h| self.leading(h).0.divides(lcm)).collect();
        // It is enough to compare the first reducer of a monomial with each of the others.
        if divisors.first() != Some(&f) || !divisors.contains(&g) {
            return Ok(false);
        }
        budget.spend(divisors.len() as u64)?;
        // Two reducers also agree if each agrees with a third, at smaller monomials.
        let is_link = |from: usize, to: usize| {
            let ((m, a), (n, b)) = (self.leading(from), self.leading(to));
            m.lcm(n).degree < lcm.degree && (self.cofactors == Cofactors::Rational || (b % a).bits() == 0)
        };
        Ok(!divisors.iter().any(|&h| is_link(f, h) && is_link(h, g)))
    }
}
