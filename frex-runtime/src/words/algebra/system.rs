//! A system of inequalities, in which each monomial is an unknown integer.
//!
//! Inequalities that differ only in their constants and signs bound one linear form. When a form's bounds meet, the
//! equation is solved for an unknown, which is then replaced everywhere. That lets rounding do more.

use super::axioms::Context;
use super::derivation::{Derivation, Line};
use super::polynomial::{CONSTANT, Column, Vector, content};
use crate::base::budget::Budget;
use crate::base::table::mix;
use crate::words::evaluate::is_negative;
use num_bigint::BigInt;
use std::rc::Rc;

/// Why a search stopped.
pub enum Stop {
    /// The line is `-1 >= 0`.
    Absurd(Line),
    /// An input on which the claim is false.
    Input(Vec<BigInt>),
    /// A solution that no split would soon cut off, rounded.
    Solution(Vec<(Column, BigInt)>),
    /// The inequalities lie beyond the search.
    Stuck,
    Exhausted,
}

/// What the branches of a search share.
pub struct Shared<'a, 'b> {
    pub context: &'a mut Context<'b>,
    pub derivation: &'a mut Derivation,
    pub budget: &'a mut Budget,
}

/// How many entries of vectors make a step.
pub const ENTRIES: u64 = 14;

impl Shared<'_, '_> {
    pub fn spend(&mut self, entries: u64) -> Result<(), Stop> {
        let work = self.derivation.work + entries;
        self.derivation.work = work % ENTRIES;
        self.budget.spend(work / ENTRIES).map_err(|_| Stop::Exhausted)
    }
}

/// The line is `form - value` for a lower bound, and `value - form` for an upper one.
pub struct Bound {
    pub value: BigInt,
    pub line: Line,
}

/// The index of a constraint.
pub type Form = usize;

#[derive(Clone)]
pub struct Constraint {
    /// It has no constant and no common factor, and its last entry is positive.
    pub form: Rc<Vector>,
    /// The lower and the upper. A form that is one unknown has both.
    pub bounds: [Option<Rc<Bound>>; 2],
    /// Whether it has been replaced by one with fewer unknowns.
    pub replaced: bool,
    /// When a bound last changed, and when the bounds were last passed on to the unknowns.
    pub changed: u64,
    propagated: u64,
    hash: u32,
}

impl Constraint {
    pub fn width(&self) -> Option<BigInt> {
        Some(&self.bounds[1].as_ref()?.value - &self.bounds[0].as_ref()?.value)
    }
}

#[derive(Clone, Copy)]
pub struct Unknown {
    /// The form that is just this unknown.
    pub form: Form,
    /// The equation that has been solved for it.
    pub solved: Option<Form>,
}

#[derive(Clone, Default)]
pub struct System {
    pub constraints: Vec<Constraint>,
    /// By column.
    pub unknowns: Vec<Option<Unknown>>,
    /// The columns that are products of several atoms, with an atom and the rest.
    pub products: Vec<(Column, Column, Column)>,
    pub clock: u64,
    pending: Vec<Line>,
}

impl System {
    pub fn unknown(&self, column: Column) -> Unknown {
        self.unknowns[column].expect("a form's columns are declared")
    }

    /// How far apart a form's values may be, going by its bounds or else by those of its unknowns.
    pub fn width(&self, form: Form) -> BigInt {
        let part = |(column, factor): &(Column, BigInt)| {
            BigInt::from(factor.magnitude().clone()) * self.width(self.unknown(*column).form)
        };
        self.constraints[form].width().unwrap_or_else(|| self.constraints[form].form.0.iter().map(part).sum())
    }

    pub fn bound(&self, form: Form, upper: bool) -> Rc<Bound> {
        self.constraints[form].bounds[upper as usize].clone().expect("the form has this bound")
    }

    /// Adds an inequality, and all that follows by solving equations.
    pub fn add(&mut self, shared: &mut Shared, line: Line) -> Result<(), Stop> {
        self.pending.push(line);
        while let Some(line) = self.pending.pop() {
            let line = self.reduce(shared, line)?;
            self.tighten(shared, line)?;
        }
        Ok(())
    }

    /// Replaces the unknowns that have been solved for, and rounds.
    fn reduce(&mut self, shared: &mut Shared, mut line: Line) -> Result<Line, Stop> {
        loop {
            let polynomial = shared.derivation.polynomial(line);
            shared.spend(2 + polynomial.size())?;
            let mut premises = vec![(1.into(), line)];
            for (column, factor) in polynomial.linear() {
                self.declare(shared, *column)?;
                // An equation with other unknowns may hold some of those here, so it goes alone.
                if let Some(equation) = self.unknown(*column).solved
                    && let form = &self.constraints[equation].form
                    && (form.0.len() == 1 || premises.len() == 1)
                {
                    let upper = form.get(*column).is_some_and(is_negative) == is_negative(factor);
                    premises.push((factor.magnitude().clone().into(), self.bound(equation, upper).line));
                    if form.0.len() > 1 {
                        break;
                    }
                }
            }
            let common = match polynomial.linear() {
                [] => polynomial.constant(),
                linear => content(&BigInt::ZERO, linear),
            };
            if premises.len() == 1 && common.bits() <= 1 {
                return Ok(line);
            }
            line = shared.derivation.cut(premises);
        }
    }

    pub fn declare(&mut self, shared: &mut Shared, column: Column) -> Result<(), Stop> {
        if self.unknowns.len() <= column {
            self.unknowns.resize(column + 1, None);
        }
        if self.unknowns[column].is_some() {
            return Ok(());
        }
        let factors = shared.derivation.monomials.factors(shared.context.terms, column);
        shared.spend(20 + 30 * factors.len() as u64)?;
        for &(atom, rest) in &factors {
            self.declare(shared, atom)?;
            self.declare(shared, rest)?;
        }
        let (term, unit) = (shared.derivation.monomials.all[column].term, Vector::single(column, 1));
        let range = shared.context.range(term).ok_or(Stop::Stuck)?;
        let is_fixed = range.value().is_some();
        let bounds = [(false, range.min), (true, range.max)].map(|(upper, value)| {
            Some(Rc::new(Bound { line: shared.derivation.bound(term, &unit, upper, value.clone()), value }))
        });
        let form = self.constraints.len();
        self.clock += 1;
        let (hash, changed) = (0, self.clock);
        self.constraints.push(Constraint {
            form: Rc::new(unit),
            bounds,
            replaced: false,
            changed,
            propagated: 0,
            hash,
        });
        self.unknowns[column] = Some(Unknown { form, solved: is_fixed.then_some(form) });
        for (atom, rest) in factors {
            self.products.push((column, atom, rest));
            self.scale(shared, atom, rest);
        }
        Ok(())
    }

    /// If an atom has been solved for, multiplies its equation by a monomial, unless that is long or raises the degree.
    fn scale(&mut self, shared: &mut Shared, atom: Column, rest: Column) {
        if let Some(equation) = self.unknown(atom).solved
            && let form = &self.constraints[equation].form
            && form.0.len() <= 3
            && shared.derivation.monomials.degree(form) == 1
        {
            let factor = self.bound(self.unknown(rest).form, false).line;
            for upper in [false, true] {
                let line = self.bound(equation, upper).line;
                self.pending.push(shared.derivation.product(shared.context.terms, line, factor));
            }
        }
    }

    /// Makes a reduced line a bound of its form, if it is the best so far.
    fn tighten(&mut self, shared: &mut Shared, line: Line) -> Result<(), Stop> {
        let polynomial = shared.derivation.polynomial(line);
        let (linear, constant) = (Vector(polynomial.linear().to_vec()), polynomial.constant());
        let Some(upper) = linear.0.last().map(|entry| is_negative(&entry.1)) else {
            return if is_negative(&constant) { Err(Stop::Absurd(line)) } else { Ok(()) };
        };
        let (form, value) = if upper { (linear.negated(), constant) } else { (linear, -constant) };
        let form = self.find(form);
        let constraint = &mut self.constraints[form];
        let is_better = |old: &Rc<Bound>| if upper { value < old.value } else { value > old.value };
        if !constraint.bounds[upper as usize].as_ref().is_none_or(is_better) {
            return Ok(());
        }
        self.clock += 1;
        constraint.changed = self.clock;
        constraint.bounds[upper as usize] = Some(Rc::new(Bound { value, line }));
        match constraint.width() {
            Some(width) if is_negative(&width) => {
                let premises = [false, true].map(|upper| (1.into(), self.bound(form, upper).line));
                Err(Stop::Absurd(shared.derivation.cut(premises.into())))
            }
            Some(width) if width.bits() == 0 => self.solve(shared, form),
            _ => Ok(()),
        }
    }

    fn find(&mut self, form: Vector) -> Form {
        if let [(column, _)] = *form.0 {
            return self.unknown(column).form;
        }
        let hash = form.0.iter().fold(1, |hash, entry| mix(hash, entry.0 as u32));
        let (constraints, mut index) = (&*self.constraints, 0);
        while index < constraints.len() {
            if constraints[index].hash == hash && *constraints[index].form == form {
                return index;
            }
            index += 1;
        }
        let (form, bounds) = (Rc::new(form), [None, None]);
        self.constraints.push(Constraint { form, bounds, replaced: false, changed: 0, propagated: 0, hash });
        index
    }

    /// Solves an equation for its widest unknown that has the coefficient 1 or -1, if there is one.
    fn solve(&mut self, shared: &mut Shared, equation: Form) -> Result<(), Stop> {
        let units = self.constraints[equation].form.0.iter().filter(|entry| entry.1.bits() == 1);
        let degree = |column: Column| shared.derivation.monomials.all[column].atoms.len();
        let width = |column| self.constraints[self.unknown(column).form].width();
        let Some(column) = units.map(|entry| entry.0).max_by_key(|&column| (degree(column), width(column)))
        else {
            return Ok(());
        };
        self.unknowns[column] = Some(Unknown { solved: Some(equation), ..self.unknown(column) });
        for (index, constraint) in self.constraints.iter_mut().enumerate() {
            if index != equation && !constraint.replaced && constraint.form.get(column).is_some() {
                constraint.replaced = true;
                self.pending.extend(constraint.bounds.iter().flatten().map(|bound| bound.line));
            }
        }
        // The equations that have been solved before give their unknowns' values.
        self.unknowns
            .iter()
            .flatten()
            .filter_map(|unknown| unknown.solved)
            .for_each(|form| self.constraints[form].replaced = false);
        for index in 0..self.products.len() {
            if self.products[index].1 == column {
                self.scale(shared, column, self.products[index].2);
            }
        }
        shared.spend(self.constraints.len() as u64 / 4)
    }

    /// Narrows the unknowns by interval arithmetic on each inequality, for as long as that gains much.
    pub fn propagate(&mut self, shared: &mut Shared) -> Result<(), Stop> {
        loop {
            let start = self.clock;
            for form in (0..self.constraints.len()).rev() {
                let Constraint { form: vector, replaced: false, changed, propagated, .. } =
                    &self.constraints[form]
                else {
                    continue;
                };
                let is_new = |entry: &(Column, BigInt)| {
                    self.constraints[self.unknown(entry.0).form].changed > *propagated
                };
                if vector.0.len() > 1 && (changed > propagated || vector.0.iter().any(is_new)) {
                    self.constraints[form].propagated = self.clock;
                    for bound in self.constraints[form].bounds.clone().into_iter().flatten() {
                        self.narrow(shared, bound.line)?;
                    }
                }
            }
            shared.spend(self.constraints.len() as u64)?;
            if self.clock == start {
                return Ok(());
            }
        }
    }

    fn narrow(&mut self, shared: &mut Shared, line: Line) -> Result<(), Stop> {
        let polynomial = shared.derivation.polynomial(line);
        shared.spend(2 * polynomial.size())?;
        let ends: Vec<_> = (polynomial.linear().iter())
            .map(|(column, factor)| self.bound(self.unknown(*column).form, !is_negative(factor)))
            .collect();
        let parts = || polynomial.linear().iter().zip(&ends);
        let slack = parts().fold(polynomial.constant(), |most, (entry, end)| most + &entry.1 * &end.value);
        let without = |kept: Column| {
            let others = parts().filter(|part| part.0.0 != kept);
            others
                .map(|(entry, end)| (entry.1.magnitude().clone().into(), end.line))
                .chain([(1.into(), line)])
                .collect()
        };
        if is_negative(&slack) {
            return Err(Stop::Absurd(shared.derivation.cut(without(CONSTANT))));
        }
        for (column, factor) in polynomial.linear().iter().rev() {
            let old = self.constraints[self.unknown(*column).form].width().unwrap_or_default().bits();
            if slack.bits() <= factor.bits() + old
                && let new = (&slack / factor).bits()
                && new < old
                && (new <= 4 || new + 4 <= old)
                && self.unknown(*column).solved.is_none()
            {
                let narrowed = shared.derivation.cut(without(*column));
                self.add(shared, narrowed)?;
            }
        }
        Ok(())
    }
}
