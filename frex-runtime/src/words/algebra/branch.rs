//! The search for a refutation of a system over the integers, by branch and cut.
//!
//! The simplex method finds a rational solution, in which a monomial need not be the product of its atoms. A product
//! of two bounds may then cut the solution off, as in McCormick's relaxation. Otherwise the search splits on a form
//! whose value is no integer. It prefers one that takes few values, such as a carry.

use super::lattice::{DIMENSION, thin_forms};
use super::polynomial::{Column, Vector, floor, nearest};
use super::simplex::Simplex;
use super::system::{Form, Shared, Stop, System};
use crate::words::MAX_BITS;
use crate::words::evaluate::{is_negative, is_zero};
use num_bigint::BigInt;
use std::collections::{BTreeMap, BTreeSet};

/// A form is narrow if its width has no more bits than this.
const NARROW: u64 = 3;
/// How many splits in one branch may be on Gomory's forms. Each has longer coefficients than the last.
const CUTS: u32 = 16;
/// How often products are added before the search splits anyway.
const ROUNDS: u32 = 3;

/// What a search knows of the goal behind its system.
pub struct Guide<'a> {
    /// A monomial's value on some input that satisfies the hypotheses.
    pub guess: &'a dyn Fn(&mut Shared, Column) -> BigInt,
    /// Stops the search if the unknowns' values give an input that refutes the claim. Without this, the search stops
    /// at the first solution whose narrow forms are integers.
    pub test: Option<Test<'a>>,
}

pub type Test<'a> = &'a dyn Fn(&mut Shared, &[(Column, BigInt)]) -> Result<(), Stop>;

#[derive(Clone, Default)]
pub struct Branch {
    pub system: System,
    simplex: Simplex,
    /// Forms that are known to be narrow, though they may have no bounds.
    thin: Vec<Vector>,
    /// How many splits on the way here may have been on Gomory's forms.
    cuts: u32,
}

impl Branch {
    /// Searches below so many suppositions.
    pub fn search(mut self, shared: &mut Shared, guide: &Guide, depth: u32) -> Stop {
        let mut rounds = 0;
        loop {
            if let Err(stop) = self.advance(shared, guide, depth, &mut rounds) {
                return stop;
            }
        }
    }

    /// Cuts off one solution.
    fn advance(
        &mut self,
        shared: &mut Shared,
        guide: &Guide,
        depth: u32,
        rounds: &mut u32,
    ) -> Result<(), Stop> {
        self.system.propagate(shared)?;
        self.simplex.solve(shared, &mut self.system, guide.guess)?;
        if let Some(test) = guide.test {
            test(shared, &self.values())?;
        }
        let mut split = self.narrow_split(shared).or_else(|| self.factor_split(NARROW));
        if split.is_none() && *rounds < ROUNDS {
            *rounds += 1;
            if self.multiply(shared)? {
                return Ok(());
            }
        }
        *rounds = 0;
        if split.is_none() {
            // Splits on wide forms seldom lead to a proof, but they may lead to an input.
            let bits = if guide.test.is_some() { MAX_BITS } else { 2 * NARROW };
            split = self.thin_split(shared, bits)?.or_else(|| self.factor_split(bits));
        }
        let split = split.ok_or_else(|| Stop::Solution(self.values()))?;
        if depth == u128::BITS {
            return Err(Stop::Stuck);
        }
        shared.spend((self.system.constraints.len() + self.system.unknowns.len()) as u64)?;
        let (supposition, mut branch) = (shared.derivation.suppose(split, depth), self.clone());
        match branch
            .system
            .add(shared, supposition)
            .err()
            .unwrap_or_else(|| branch.search(shared, guide, depth + 1))
        {
            Stop::Absurd(line) if shared.derivation.rests_on(line, depth) => {
                let opposite = shared.derivation.deny(supposition, line);
                self.system.add(shared, opposite)
            }
            stop => Err(stop),
        }
    }

    fn columns(&self) -> impl DoubleEndedIterator<Item = Column> {
        (0..self.system.unknowns.len()).filter(|&column| self.system.unknowns[column].is_some())
    }

    /// The solution, rounded.
    fn values(&self) -> Vec<(Column, BigInt)> {
        self.columns()
            .map(|column| (column, nearest(self.simplex.numerator(column), &self.simplex.denominator)))
            .collect()
    }

    /// That a form is on the side of its value that is nearer, if that is no integer.
    fn split(&self, form: &Vector) -> Option<Vector> {
        let (value, denominator) = (self.simplex.evaluate(form), &self.simplex.denominator);
        let (below, near) = (floor(&value, denominator), nearest(&value, denominator));
        (&below * denominator != value).then(|| {
            if near == below {
                form.negated().plus_constant(below)
            } else {
                form.clone().plus_constant(-near)
            }
        })
    }

    fn narrow_split(&self, shared: &mut Shared) -> Option<Vector> {
        shared.derivation.work += self.system.constraints.len() as u64;
        let constraints = self.system.constraints.iter().rev().filter(|constraint| !constraint.replaced);
        let mut narrow =
            constraints.filter(|constraint| constraint.width().is_some_and(|width| width.bits() <= NARROW));
        narrow.find_map(|constraint| self.split(&constraint.form))
    }

    /// Splits on the narrowest unknown that is no integer, or on a form that is much narrower still.
    fn thin_split(&mut self, shared: &mut Shared, bits: u64) -> Result<Option<Vector>, Stop> {
        shared.spend(2 * self.system.unknowns.len() as u64)?;
        let open: Vec<_> =
            self.columns().rev().filter(|&column| self.system.unknown(column).solved.is_none()).collect();
        let is_fraction =
            |&&column: &&Column| !is_zero(&(self.simplex.numerator(column) % &self.simplex.denominator));
        let width = |column| self.system.width(self.system.unknown(column).form).bits() as i64;
        let mut forms: Vec<_> = open
            .iter()
            .filter(is_fraction)
            .map(|&column| (width(column) - 2, Vector::single(column, 1)))
            .collect();
        if forms.is_empty() {
            return Ok(None);
        } else if let Some(split) = self.thin.iter().find_map(|form| self.split(form)) {
            return Ok(Some(split));
        } else if open.len() <= DIMENSION {
            forms.extend(thin_forms(shared, &self.system, &open)?);
            self.thin.extend(forms.iter().filter(|form| form.0 <= NARROW as i64).map(|form| form.1.clone()));
        } else if self.cuts < CUTS {
            self.cuts += 1;
            let cuts: Vec<_> =
                forms.iter().take(DIMENSION).map(|form| self.gomory(shared, &form.1)).collect();
            forms.extend(cuts);
        }
        forms.retain(|form| form.0 <= bits as i64);
        forms.sort_by_key(|form| form.0);
        Ok(forms.iter().find_map(|form| self.split(&form.1)))
    }

    /// A form less whole multiples of the pinned ones, as in Gomory's cut, with about how many bits its width has.
    fn gomory(&self, shared: &mut Shared, form: &Vector) -> (i64, Vector) {
        let row = self.simplex.row(shared, form);
        let wholes = row.entries.map(|factor| nearest(factor, &row.denominator));
        let rest = row.entries.minus(&wholes.times(&row.denominator));
        let span =
            rest.0.iter().map(|(pinned, factor)| factor.bits() + self.system.width(*pinned).bits()).max();
        let parts: Vec<_> = wholes
            .0
            .iter()
            .map(|(pinned, whole)| self.system.constraints[*pinned].form.times(&-whole))
            .collect();
        shared.derivation.work += 8 * rest.size() + 2 * parts.iter().map(Vector::size).sum::<u64>();
        (span.unwrap_or(0) as i64 - row.denominator.bits() as i64, Vector::sum(parts).plus(form.clone()))
    }

    /// By how much a monomial exceeds the product of its factors, over the square of the denominator.
    fn error(&self, &(column, atom, rest): &(Column, Column, Column)) -> BigInt {
        let value = |column| self.simplex.numerator(column);
        value(column) * &self.simplex.denominator - value(atom) * value(rest)
    }

    /// Adds products of a bound on an atom and a bound on a form, where they cut the solution off and need at most one
    /// new monomial. Gives whether there were any.
    fn multiply(&mut self, shared: &mut Shared) -> Result<bool, Stop> {
        let mut errors: BTreeMap<Column, BTreeMap<Column, BigInt>> = BTreeMap::new();
        for product in &self.system.products {
            errors.entry(product.1).or_default().insert(product.2, self.error(product));
        }
        errors.retain(|_, errors| !errors.values().all(is_zero));
        shared.spend(8 * self.system.products.len() as u64)?;
        let slacks = |form: Form| {
            let constraint = &self.system.constraints[form];
            let (value, denominator) = (self.simplex.evaluate(&constraint.form), &self.simplex.denominator);
            [1, -1].into_iter().zip(&constraint.bounds).filter_map(move |(sign, bound)| {
                let bound = bound.as_ref()?;
                Some((sign, (&value - &bound.value * denominator) * sign, bound.line))
            })
        };
        let mut pairs = BTreeSet::new();
        for (&atom, errors) in &errors {
            shared.spend(3 * self.system.constraints.len() as u64)?;
            for (form, constraint) in self.system.constraints.iter().enumerate() {
                let entries = &constraint.form.0;
                let mut missing = entries.iter().filter(|entry| !errors.contains_key(&entry.0));
                let may_be_new =
                    entries.len() <= 3 && shared.derivation.monomials.degree(&constraint.form) == 1;
                if constraint.replaced || missing.nth(may_be_new as usize).is_some() {
                    continue;
                }
                let error: BigInt =
                    entries.iter().filter_map(|entry| Some(errors.get(&entry.0)? * &entry.1)).sum();
                if is_zero(&error) {
                    continue;
                }
                shared.spend(30 + 2 * constraint.form.size())?;
                for (sign, slack, line) in slacks(form) {
                    for (other_sign, other_slack, other) in slacks(self.system.unknown(atom).form) {
                        if is_negative(&(&slack * other_slack + &error * (sign * other_sign))) {
                            pairs.insert((line.min(other), line.max(other)));
                        }
                    }
                }
            }
        }
        let clock = self.system.clock;
        for (a, b) in pairs {
            let product = shared.derivation.product(shared.context.terms, a, b);
            self.system.add(shared, product)?;
        }
        Ok(self.system.clock > clock)
    }

    /// Splits at the value of the narrowest atom whose products are wrong, if its width has no more than so many bits.
    fn factor_split(&self, bits: u64) -> Option<Vector> {
        let wrong = self.system.products.iter().filter(|product| !is_zero(&self.error(product)));
        let widths = wrong.filter_map(|&(_, atom, _)| {
            Some((self.system.constraints[self.system.unknown(atom).form].width()?, atom))
        });
        let (width, atom) = widths
            .filter(|(width, atom)| !is_zero(width) && self.system.unknown(*atom).solved.is_none())
            .min()?;
        let (unit, value) =
            (Vector::single(atom, 1), self.simplex.numerator(atom) / &self.simplex.denominator);
        let is_last = value == self.system.bound(self.system.unknown(atom).form, true).value;
        (width.bits() <= bits)
            .then(|| if is_last { unit.plus_constant(-value) } else { unit.negated().plus_constant(value) })
    }
}
