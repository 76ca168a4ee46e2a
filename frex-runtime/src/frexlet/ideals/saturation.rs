//! Polynomials that are known to have inverses, and so can be cancelled.
//!
//! A letter for each inverse would be complete, but it spoils the degrees that keep a basis small, as in geometry,
//! where the units say that a figure is not degenerate. So two cheaper things are tried first. A new element is divided
//! by the units that divide it. And what is left of the goal, once no pair of its degree remains, is multiplied by one.

use super::basis::{Basis, Combination};
use super::polynomial::{Monomial, Polynomial};
use crate::{Budget, Result};
use num_bigint::Sign;
use num_integer::Integer;

/// The highest power of each unit that the goal is multiplied by.
const POWER: usize = 3;

impl Basis {
    /// Divides a new element by each unit, as often as that is exact.
    pub(super) fn cancel_units(&self, new: &mut Combination, budget: &mut Budget) -> Result<()> {
        for (number, unit) in self.units.iter().enumerate() {
            while let Some(quotient) = quotient(&new.value, unit, budget)? {
                new.value = quotient;
                new.units.push(number);
            }
        }
        Ok(())
    }

    /// What is left of the goal times the next unit, if it is time for that. `earlier` counts the times before.
    pub(super) fn multiplied(
        &self,
        goal: &Polynomial,
        earlier: usize,
        budget: &mut Budget,
    ) -> Result<Option<Combination>> {
        let degree = goal.0.last().map_or(0, |leading| leading.0.degree);
        if earlier >= POWER * self.units.len() || self.next_degree().is_some_and(|next| next <= degree) {
            return Ok(None);
        }
        let (number, mut product) = (earlier % self.units.len(), Combination::of(Polynomial::default()));
        for (monomial, coefficient) in &self.units[number].0 {
            product.value.add_multiple((monomial, coefficient), goal, budget)?;
        }
        product.units.push(number);
        Ok(Some(product))
    }

    /// The first of some remainders, reduced to zero. Each of the others came from a unit times the one before, and
    /// the last is zero, so from the last back they are elements.
    pub(super) fn unwind(&mut self, mut last: Combination, earlier: Vec<Combination>) -> Combination {
        for mut before in earlier.into_iter().rev() {
            last.steps.iter_mut().for_each(|step| step.2 = -&step.2);
            last.value = std::mem::take(&mut before.value);
            before.steps.push((self.elements.len(), Monomial::default(), (-1).into()));
            self.elements.push(std::mem::replace(&mut last, before));
        }
        last
    }
}

/// The exact quotient, if there is one and the divisor is not a constant.
fn quotient(dividend: &Polynomial, divisor: &Polynomial, budget: &mut Budget) -> Result<Option<Polynomial>> {
    let (Some(least), Some((leading, a))) = (divisor.0.first(), divisor.0.last()) else { return Ok(None) };
    budget.spend(1)?;
    let ends = dividend.0.first().zip(dividend.0.last());
    if leading.degree == 0
        || !ends.is_some_and(|(low, high)| least.0.divides(&low.0) && leading.divides(&high.0))
    {
        return Ok(None);
    }
    budget.spend(dividend.0.len() as u64)?;
    let (mut rest, mut terms) = (dividend.clone(), Vec::new());
    while let Some((monomial, c)) = rest.0.last() {
        let (factor, remainder) = c.div_rem(a);
        if !leading.divides(monomial) || remainder.sign() != Sign::NoSign {
            return Ok(None);
        }
        let shift = monomial.over(leading);
        rest.add_multiple((&shift, &-&factor), divisor, budget)?;
        terms.push((shift, factor));
    }
    terms.reverse();
    Ok(Some(Polynomial(terms)))
}
