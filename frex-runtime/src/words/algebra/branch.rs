//! The search for a refutation of a system over the integers, by branch and cut.
//!
//! The simplex method finds a rational solution, in which a monomial need not be the product of its atoms. A product
//! of two bounds may then cut the solution off, as in McCormick's relaxation. Otherwise the search splits on a form
//! whose value is no integer. It prefers one that takes few values, such as a carry or the form of a Gomory cut.

use super::polynomial::{Column, Vector, floor, nearest};
use super::simplex::Simplex;
use super::system::{Form, Shared, Stop, System};
use crate::words::evaluate::{is_negative, is_zero};
use num_bigint::BigInt;
use std::collections::{BTreeMap, BTreeSet};

/// A form is narrow if its width has no more bits than this.
const NARROW: u64 = 3;
/// How many splits in one branch may be on Gomory's forms.
const CUTS: u32 = 12;
/// How often products are added before the search splits anyway.
const ROUNDS: u32 = 3;

/// What a search knows of the goal behind its system.
pub struct Guide<'a> {
    /// A monomial's value on some input that satisfies the hypotheses.
    pub guess: &'a dyn Fn(&mut Shared, Column) -> BigInt,
    /// Stops the search if the unknowns' values give an input that refutes the claim. Without this, the search stops
    /// at the first solution in integers.
    pub test: Option<Test<'a>>,
}

pub type Test<'a> = &'a dyn Fn(&mut Shared, &[(Column, BigInt)]) -> Result<(), Stop>;

#[derive(Clone, Default)]
pub struct Branch {
    pub system: System,
    simplex: Simplex,
    /// How many splits on the way here were on more than one unknown.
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
        let mut split = self.narrow_split(shared);
        if split.is_none() && *rounds < ROUNDS {
            *rounds += 1;
            if self.multiply(shared)? {
                return Ok(());
            }
        }
        *rounds = 0;
        split = split.or_else(|| self.thin_split(shared)).or_else(|| self.factor_split(guide));
        let split = split.ok_or_else(|| Stop::Solution(self.values()))?;
        if depth == u128::BITS {
            return Err(Stop::Stuck);
        }
        self.cuts += (split.linear().len() > 1) as u32;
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

    /// Splits on an unknown, less whole multiples of the pinned forms if that leaves it fewer values.
    fn thin_split(&self, shared: &mut Shared) -> Option<Vector> {
        let constraints = &self.system.constraints;
        let width = |form: Form| constraints[form].width().map_or(1 << 16, |width| width.bits() as i64);
        let mut best: Option<((i64, i64), Vector)> = None;
        for column in self.columns().rev().filter(|&column| self.system.unknown(column).solved.is_none()) {
            let unit = Vector::single(column, 1);
            if self.split(&unit).is_none() {
                continue;
            }
            let (own, row) = (width(self.system.unknown(column).form), self.simplex.row(shared, &unit));
            let wholes = row.entries.map(|factor| nearest(factor, &row.denominator));
            let rest = row.entries.minus(&wholes.times(&row.denominator));
            let spans = rest.0.iter().map(|(form, factor)| factor.bits() as i64 + width(*form));
            let thin = spans.max().unwrap_or(0) - row.denominator.bits() as i64;
            // Cuts that are made from cuts have ever longer coefficients.
            let is_tame = self.cuts < CUTS;
            let thin = if is_tame && thin + 2 < own { thin } else { own };
            let key = (thin, own);
            shared.derivation.work += 6 * row.entries.size();
            if best.as_ref().is_none_or(|best| key < best.0) {
                let parts = wholes.0.iter().map(|(form, whole)| constraints[*form].form.times(&-whole));
                best =
                    Some((key, if own <= thin { unit } else { Vector::sum(parts.chain([unit]).collect()) }));
            }
        }
        self.split(&best?.1)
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

    /// Splits at the value of the narrowest atom whose products are wrong, so that at last it is fixed.
    fn factor_split(&self, guide: &Guide) -> Option<Vector> {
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
        (guide.test.is_some() || width.bits() <= NARROW)
            .then(|| if is_last { unit.plus_constant(-value) } else { unit.negated().plus_constant(value) })
    }
}
