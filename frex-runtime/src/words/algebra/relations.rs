//! Conjectures from the values of atoms on sample inputs, such as that one carry is the sum of two others.

use super::conjecture::{FAR, NewAtom};
use super::polynomial::{CONSTANT, Column, Vector};
use super::system::Stop;
use crate::words::sample::simplest;
use crate::words::{Evaluation, Term, Terms};
use num_bigint::BigInt;
use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;

/// An atom is small if its values lie closer together than this.
const SMALL: u8 = 16;
/// With how many of the latest atoms a new one is compared.
const WINDOW: usize = 16;
/// How many linear relations are tried for one atom.
const TRIES: usize = 5;
/// On how many samples two large atoms are first compared.
const GLANCE: usize = 6;

/// An input, with the values of terms so far.
type Sample = (Vec<BigInt>, RefCell<Vec<Option<BigInt>>>);

#[derive(Clone)]
struct Small {
    column: Column,
    least: BigInt,
    /// How far above the least value it is on each sample.
    levels: Vec<f64>,
}

fn level(value: &BigInt, least: &BigInt) -> Option<f64> {
    u8::try_from(value - least).ok().map(f64::from)
}

#[derive(Default)]
pub struct Samples {
    samples: Vec<Sample>,
    small: Vec<Small>,
    /// The large atoms, by their first few values.
    large: BTreeMap<Vec<BigInt>, Vec<Column>>,
    /// How many terms have been evaluated.
    pub work: Cell<u64>,
}

impl Samples {
    pub fn new(inputs: &[Vec<BigInt>]) -> Samples {
        let samples = inputs.iter().map(|input| (input.clone(), RefCell::default())).collect();
        Samples { samples, ..Samples::default() }
    }

    /// The first sample, or failing that any input.
    pub fn input(&self, terms: &Terms) -> Vec<BigInt> {
        let any = || terms.variables().iter().map(|v| simplest(&v.min, &v.max)).collect();
        self.samples.first().map_or_else(any, |sample| sample.0.clone())
    }

    /// A term's value on each sample, computed when it is needed.
    pub fn values(&self, terms: &Terms, term: Term) -> impl Iterator<Item = BigInt> {
        self.samples.iter().map(move |(input, values)| {
            let mut evaluation = Evaluation::resume(terms, input, values.take());
            let value = evaluation.value(term).cloned().unwrap_or_default();
            self.work.set(self.work.get() + 1 + evaluation.work);
            values.replace(evaluation.suspend());
            value
        })
    }
}

impl NewAtom<'_, '_> {
    pub fn by_samples(&mut self) -> Option<()> {
        let range = self.context.range(self.term)?;
        // Nothing can be proved of an input, or of an operation that has no facts.
        let has_facts = !self.algebra.entry(self.term)?.facts.is_empty();
        if range.max - range.min < SMALL.into() || has_facts && self.narrow().is_some() {
            self.by_relation(if has_facts { TRIES } else { 0 })
        } else {
            self.by_twin(has_facts)
        }
    }

    fn values(&self, term: Term) -> impl Iterator<Item = BigInt> {
        self.algebra.samples.values(self.context.terms, term)
    }

    /// Proves that the atom is small, if the samples say so.
    fn narrow(&mut self) -> Option<()> {
        let first = self.values(self.term).next()?;
        let (least, most) =
            self.values(self.term).try_fold((first.clone(), first), |(least, most), value| {
                let (least, most) = (least.min(value.clone()), most.max(value));
                (&most - &least < SMALL.into()).then_some((least, most))
            })?;
        let above = self.not_positive(Vector::single(self.column, 1).plus_constant(-&most), &[], FAR).ok()?;
        let below =
            self.not_positive(Vector::single(self.column, -1).plus_constant(least.clone()), &[], FAR).ok()?;
        let [least, most] = [least, most].map(|end| self.context.terms.integer(end));
        let mut order = |a, b, proof| self.algebra.checker.order(self.context, a, b, proof);
        (order(self.term, most, &above) && order(least, self.term, &below)).then_some(())
    }

    /// Two large atoms may be equal.
    fn by_twin(&mut self, has_facts: bool) -> Option<()> {
        let glance: Vec<_> = self.values(self.term).take(GLANCE).collect();
        let alike = self.algebra.samples.large.get(&glance).filter(|_| has_facts && !glance.is_empty());
        let is_twin = |&other: &Column| self.values(self.term).eq(self.values(self.term_of(other)));
        let twin = alike.and_then(|alike| alike.iter().rev().take(WINDOW).copied().find(is_twin));
        let merged =
            twin.and_then(|twin| self.equate(Vector::single(twin, 1), &[self.term_of(twin)], FAR).ok());
        if merged.is_none() {
            self.algebra.samples.large.entry(glance).or_default().push(self.column);
        }
        merged
    }

    /// A small atom may be a linear function of the latest others. Where a conjecture fails in a case that the samples
    /// miss, the search supplies one more sample.
    fn by_relation(&mut self, tries: usize) -> Option<()> {
        let (column, least) = (self.column, self.context.range(self.term)?.min);
        let levels = self.values(self.term).map(|value| level(&value, &least)).collect::<Option<_>>()?;
        let small = &mut self.algebra.samples.small;
        small.push(Small { column, least, levels });
        let mut atoms = small[small.len().saturating_sub(WINDOW)..].to_vec();
        for _ in 0..tries {
            let count = atoms.last().filter(|last| last.column == column)?.levels.len();
            self.algebra.derivation.work += (atoms.len() * (count + WINDOW)) as u64;
            let value = relation(&atoms)?;
            let others: Vec<_> = value.linear().iter().map(|entry| self.term_of(entry.0)).collect();
            let solution = match self.equate(value, &others, FAR) {
                Ok(()) => return self.algebra.samples.small.pop().map(|_| ()),
                Err(Stop::Solution(solution)) => Vector(solution),
                Err(_) => break,
            };
            atoms.retain_mut(|atom| {
                let level = solution.get(atom.column).and_then(|value| level(value, &atom.least));
                atom.levels.extend(level);
                level.is_some()
            });
        }
        None
    }
}

/// A linear function of the other atoms that equals the last on every sample. This is Gaussian elimination, which
/// prefers a constant and then the latest atoms. Rounding errors can only lose a conjecture.
fn relation(atoms: &[Small]) -> Option<Vector> {
    let (target, others) = atoms.split_last()?;
    let count = target.levels.len();
    let mut basis: Vec<(usize, Vec<f64>)> = Vec::new();
    // After its values, a row says how much of each atom and of the constant it is made of.
    let mut eliminate = |values: &[f64], index: Option<usize>| {
        let mut row = [values, &vec![0.0; atoms.len()]].concat();
        index.inspect(|index| row[count + index] = 1.0);
        for (pivot, other) in &basis {
            let (factor, row, other, mut place) = (row[*pivot] / other[*pivot], &mut *row, &**other, 0);
            while factor != 0.0 && place < row.len() {
                row[place] -= factor * other[place];
                place += 1;
            }
        }
        let Some(pivot) = row[..count].iter().position(|value| value.abs() > 1e-6) else { return Some(row) };
        basis.push((pivot, row));
        None
    };
    eliminate(&vec![1.0; count], Some(others.len()));
    for (index, other) in others.iter().enumerate().rev() {
        eliminate(&other.levels, Some(index));
    }
    let factors = eliminate(&target.levels, None)?.split_off(count);
    let whole =
        |factor: &f64| ((factor - factor.round()).abs() < 1e-6).then(|| BigInt::from(-factor.round() as i64));
    let constant = Vector::single(CONSTANT, whole(&factors[others.len()])? + &target.least);
    others.iter().zip(&factors).try_fold(constant, |sum, (other, factor)| {
        Some(sum.plus(Vector::single(other.column, 1).plus_constant(-&other.least).times(&whole(factor)?)))
    })
}
