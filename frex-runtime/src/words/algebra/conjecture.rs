//! Eliminating atoms. As each is met, it may be conjectured to equal a polynomial in those before it, and a small
//! search among its neighbours then tries to prove that.
//!
//! A quotient is put into a normal form, so that two ways to compute one carry give one atom. Other conjectures come
//! from the atom's values on sample inputs, as in the sweeping of circuits.

use super::Algebra;
use super::axioms::Context;
use super::check::Step;
use super::polynomial::{CONSTANT, Column, Vector, content, floor, nearest};
use super::system::Stop;
use crate::base::budget::Budget;
use crate::words::evaluate::{clamp_shift, is_negative, power};
use crate::words::sample::simplest;
use crate::words::{Evaluation, Node, Term, Terms};
use num_bigint::BigInt;
use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;

/// The steps for one side of one conjecture, among one set of neighbours, besides those that depend on their size.
const STEPS: u64 = 1500;
/// An atom is small if its values lie closer together than this.
const SMALL: u8 = 16;
/// How many of the latest small atoms a linear relation may use.
const WINDOW: usize = 16;
/// How many linear relations are tried for one atom.
const RETRIES: usize = 5;
/// On how many inputs two large atoms are first compared.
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

#[derive(Default)]
pub struct Conjectures {
    samples: Vec<Sample>,
    /// For a polynomial and a divisor in normal form: the quotient, and a term whose facts show that.
    quotients: BTreeMap<(Vector, BigInt), (Vector, Term)>,
    /// The same, where the divisor is not a constant.
    ratios: BTreeMap<(Vector, Vector), (Vector, Term)>,
    /// The dividend and the divisor of each atom that is a quotient.
    divisions: BTreeMap<Column, (Rc<Vector>, BigInt)>,
    small: Vec<Small>,
    /// The large atoms, by their first few values.
    large: BTreeMap<Vec<BigInt>, Vec<Column>>,
    /// How many terms have been evaluated.
    pub work: Cell<u64>,
}

impl Conjectures {
    pub fn new(inputs: &[Vec<BigInt>]) -> Conjectures {
        let samples = inputs.iter().map(|input| (input.clone(), RefCell::default())).collect();
        Conjectures { samples, ..Conjectures::default() }
    }

    /// The first sample, or failing that any input.
    pub fn input(&self, terms: &Terms) -> Vec<BigInt> {
        let any =
            || terms.variables().iter().map(|variable| simplest(&variable.min, &variable.max)).collect();
        self.samples.first().map_or_else(any, |sample| sample.0.clone())
    }

    pub fn value(&self, terms: &Terms, term: Term, sample: usize) -> Option<BigInt> {
        let (input, values) = self.samples.get(sample)?;
        let mut evaluation = Evaluation::resume(terms, input, values.take());
        let value = evaluation.value(term).cloned();
        self.work.set(self.work.get() + 1 + evaluation.work);
        values.replace(evaluation.suspend());
        value
    }
}

/// `dividend / divisor`, rounded down, is `whole + sign * (rest / modulus)`.
struct Reduced {
    whole: Vector,
    sign: BigInt,
    rest: Vector,
    modulus: BigInt,
}

/// Takes multiples of the divisor out of each coefficient, makes the last one positive, and cancels common factors.
fn reduce(dividend: &Vector, divisor: &BigInt) -> Reduced {
    let split = |dividend: &Vector| {
        let wholes = Vector(dividend.linear().to_vec()).map(|factor| -nearest(&-factor, divisor));
        let whole = wholes.plus_constant(floor(&dividend.constant(), divisor));
        (dividend.minus(&whole.times(divisor)), whole)
    };
    let ((mut rest, mut whole), mut sign) = (split(dividend), BigInt::from(1));
    // Half the divisor is its own negation, and says nothing of the sign.
    if rest.linear().iter().rfind(|entry| &entry.1 * 2 != *divisor).is_some_and(|entry| is_negative(&entry.1))
    {
        (rest, whole) = split(&dividend.negated().plus_constant(divisor - 1));
        (whole, sign) = (whole.negated(), -sign);
    }
    let common = content(divisor, rest.linear());
    Reduced { whole, sign, rest: rest.map(|factor| floor(factor, &common)), modulus: divisor / common }
}

impl Algebra {
    /// Replaces a new atom by a polynomial, if one can be proved equal to it.
    pub(super) fn eliminate(
        &mut self,
        context: &mut Context,
        atom: Term,
        column: Column,
        budget: &mut Budget,
    ) {
        let mut key = None;
        let is_eliminated = self.by_range(context, atom, budget).is_some()
            || self.by_normal_form(context, atom, column, &mut key, budget).is_some()
            || self.by_multiples(context, atom, column, budget).is_some()
            || self.by_mask(context, atom, budget).is_some()
            || match self.is_small(context, atom, budget).is_some() {
                true => self.by_relation(context, atom, column, budget).is_some(),
                false => self.by_twin(context, atom, column, budget).is_some(),
            };
        if let (Some(Reduced { whole, sign, rest, modulus }), Some(polynomial)) = (key, self.polynomial(atom))
        {
            let quotient = polynomial.minus(&whole).times(&sign);
            self.conjectures.quotients.entry((rest, modulus)).or_insert((quotient, atom));
        }
        if is_eliminated {
            self.conjectures.divisions.remove(&column);
        }
    }

    fn by_range(&mut self, context: &mut Context, atom: Term, budget: &mut Budget) -> Option<()> {
        let value = Vector::single(CONSTANT, context.range(atom)?.value()?.clone());
        self.equate(context, atom, value, &[], &[0], budget).ok()
    }

    fn by_normal_form(
        &mut self,
        context: &mut Context,
        atom: Term,
        column: Column,
        key: &mut Option<Reduced>,
        budget: &mut Budget,
    ) -> Option<()> {
        let (dividend, divisor) = match context.terms.node(atom) {
            Node::Shr(a, amount) => (a, power(clamp_shift(context.range(amount)?.value()?))),
            Node::Div(a, b) => (a, context.range(b)?.value().filter(|&value| *value > BigInt::ZERO)?.clone()),
            _ => return None,
        };
        let (dividend, mut roots) = (self.polynomial(dividend)?, vec![]);
        self.derivation.work += 12 * dividend.size();
        let mut reduced = reduce(&dividend, &divisor);
        self.conjectures.divisions.insert(column, (dividend, divisor));
        let mut range = self.derivation.monomials.range(context, &reduced.rest)?;
        let (mut least, mut most) =
            (floor(&range.min, &reduced.modulus), floor(&range.max, &reduced.modulus));
        // A quotient of a quotient is a quotient by the product.
        if let [(inner, unit)] = reduced.rest.linear()
            && unit.bits() == 1
            && least != most
            && range.max - range.min > 1.into()
            && let Some((dividend, divisor)) = self.conjectures.divisions.get(inner)
        {
            roots.push(self.derivation.monomials.all[*inner].term);
            let nested = reduce(
                &(**dividend).clone().plus_constant(reduced.rest.constant() * divisor),
                &(divisor * &reduced.modulus),
            );
            let whole = reduced.whole.plus(nested.whole.times(&reduced.sign));
            reduced = Reduced { whole, sign: reduced.sign * nested.sign, ..nested };
            range = self.derivation.monomials.range(context, &reduced.rest)?;
            (least, most) = (floor(&range.min, &reduced.modulus), floor(&range.max, &reduced.modulus));
        }
        let Reduced { whole, sign, rest, modulus } = key.insert(reduced);
        let own = context.range(atom)?;
        let quotient = if least == most {
            Vector::single(CONSTANT, least)
        } else if let [(column, factor)] = rest.linear()
            && let bit = context.range(self.derivation.monomials.all[*column].term)?
            && bit.max - &bit.min == 1.into()
        {
            // Any function of an atom with two values is linear.
            let (first, slope) = if is_negative(factor) {
                (most.clone(), least - most)
            } else {
                (least.clone(), most - least)
            };
            Vector::single(*column, slope.clone()).plus_constant(first - slope * bit.min)
        } else if let Some((quotient, term)) =
            self.conjectures.quotients.get(&(rest.clone(), modulus.clone()))
        {
            roots.push(*term);
            quotient.clone()
        } else if (most - &least).bits() + 2 < (own.max - own.min).bits() && !whole.linear().is_empty() {
            // The quotient of the rest takes fewer values, which makes it the better atom.
            let raised = rest.clone().plus_constant(-&least * &*modulus);
            let (dividend, divisor) = (
                self.derivation.monomials.term(context.terms, &raised),
                context.terms.integer(modulus.clone()),
            );
            let smaller = context.terms.div(dividend, divisor);
            roots.push(smaller);
            (*self.translate(context, smaller, budget).ok()??).clone().plus_constant(least)
        } else {
            return None;
        };
        self.equate(context, atom, whole.clone().plus(quotient.times(sign)), &roots, &[0], budget).ok()
    }

    /// A quotient by an atom is that of what is left of the dividend without its multiples of the atom.
    fn by_multiples(
        &mut self,
        context: &mut Context,
        atom: Term,
        column: Column,
        budget: &mut Budget,
    ) -> Option<()> {
        let Node::Div(a, b) = context.terms.node(atom) else { return None };
        let (dividend, divisor) = (self.polynomial(a)?, self.polynomial(b)?);
        let [(factor @ 1.., unit)] = &*divisor.0 else { return None };
        let (mut whole, mut rest) = (Vector::default(), Vector::default());
        for (column, coefficient) in &dividend.0 {
            let mut factors = self
                .derivation
                .monomials
                .factors(context.terms, *column)
                .into_iter()
                .chain([(*column, CONSTANT)]);
            match factors.find(|pair| pair.0 == *factor && *unit == 1.into()) {
                Some((_, other)) => whole = whole.plus(Vector::single(other, coefficient.clone())),
                None => rest.0.push((*column, coefficient.clone())),
            }
        }
        self.derivation.work += 20 * dividend.size();
        let own = (Vector::single(column, 1).minus(&whole), atom);
        let (quotient, root) = match rest.0.is_empty() {
            true => (Vector::default(), b),
            false => self.conjectures.ratios.entry((rest, (*divisor).clone())).or_insert(own).clone(),
        };
        (root != atom)
            .then(|| self.equate(context, atom, whole.plus(quotient), &[root], &[4], budget).ok())?
    }

    /// `a & b` is a product if `a` is a multiple of its word of all ones.
    fn by_mask(&mut self, context: &mut Context, atom: Term, budget: &mut Budget) -> Option<()> {
        let Node::BitAnd(a, b) = context.terms.node(atom) else { return None };
        let ones = power(context.range(a)?.bits()) - 1u8;
        let (x, y) = (self.polynomial(a)?, self.polynomial(b)?);
        let is_mask = |pair: &(&Rc<Vector>, _)| pair.0.0.len() <= 4 && content(&ones, &pair.0.0) == ones;
        let (mask, other) = [(&x, &y), (&y, &x)].into_iter().find(is_mask)?;
        let product =
            self.derivation.monomials.multiply(context.terms, &mask.map(|factor| factor / &ones), other);
        self.equate(context, atom, product, &[a, b], &[4], budget).ok()
    }

    /// Whether an atom has few values. If the samples say so and its range does not, this tries to narrow the range.
    fn is_small(&mut self, context: &mut Context, atom: Term, budget: &mut Budget) -> Option<()> {
        let range = context.range(atom)?;
        if &range.max - &range.min < SMALL.into() {
            return Some(());
        }
        let first = self.conjectures.value(context.terms, atom, 0).filter(|_| self.is_derived(atom))?;
        let (least, most) = (0..self.conjectures.samples.len()).try_fold(
            (first.clone(), first),
            |(least, most), sample| {
                let value = self.conjectures.value(context.terms, atom, sample)?;
                Some((least.min(value.clone()), most.max(value)))
                    .filter(|(least, most)| most - least < SMALL.into())
            },
        )?;
        let polynomial = self.polynomial(atom)?;
        let above = self
            .lemma(context, (*polynomial).clone().plus_constant(-&most), &[atom], &[4, 16], budget)
            .ok()?;
        let below = self
            .lemma(context, polynomial.negated().plus_constant(least.clone()), &[atom], &[4, 16], budget)
            .ok()?;
        let (least, most) = (context.terms.integer(least), context.terms.integer(most));
        (self.checker.order(context, atom, most, &above) && self.checker.order(context, least, atom, &below))
            .then_some(())
    }

    /// Whether an atom is neither an input nor an operation of which nothing is known.
    fn is_derived(&self, atom: Term) -> bool {
        self.entry(atom).is_some_and(|entry| !entry.facts.is_empty())
    }

    /// Two atoms with many values are equal if they are on every sample.
    fn by_twin(
        &mut self,
        context: &mut Context,
        atom: Term,
        column: Column,
        budget: &mut Budget,
    ) -> Option<()> {
        let samples = 0..self.conjectures.samples.len();
        let first =
            samples.clone().take(GLANCE).map(|sample| self.conjectures.value(context.terms, atom, sample));
        let first = first.collect::<Option<Vec<_>>>()?;
        let twins = self.conjectures.large.entry(first).or_default();
        let others = twins.clone();
        twins.push(column);
        let value = |term, sample| self.conjectures.value(context.terms, term, sample);
        let is_derived = !samples.is_empty() && self.is_derived(atom);
        let mut others = others
            .into_iter()
            .rev()
            .take(WINDOW)
            .map(|other| (other, self.derivation.monomials.all[other].term));
        let (other, term) = others
            .find(|other| samples.clone().all(|sample| value(atom, sample) == value(other.1, sample)))
            .filter(|_| is_derived)?;
        self.equate(context, atom, Vector::single(other, 1), &[term], &[16], budget).ok()?;
        self.conjectures.large.values_mut().for_each(|twins| _ = twins.pop_if(|twin| *twin == column));
        Some(())
    }

    /// An atom with few values may be a linear function of the latest others. Where a conjecture fails in a case that
    /// the samples miss, the search supplies one more sample.
    fn by_relation(
        &mut self,
        context: &mut Context,
        atom: Term,
        column: Column,
        budget: &mut Budget,
    ) -> Option<()> {
        let least = context.range(atom)?.min;
        let level = |value: &BigInt, least: &BigInt| u8::try_from(value - least).ok().map(f64::from);
        let levels = (0..self.conjectures.samples.len())
            .map(|sample| level(&self.conjectures.value(context.terms, atom, sample)?, &least));
        let levels = levels.collect::<Option<_>>()?;
        let small = &mut self.conjectures.small;
        small.push(Small { column, least, levels });
        let mut atoms = small[small.len().saturating_sub(WINDOW)..].to_vec();
        for _ in 0..if self.is_derived(atom) { RETRIES } else { 0 } {
            self.derivation.work += (atoms.len() * (atoms[0].levels.len() + WINDOW)) as u64;
            let value = relation(&atoms)?;
            let roots: Vec<_> =
                value.linear().iter().map(|entry| self.derivation.monomials.all[entry.0].term).collect();
            match self.equate(context, atom, value, &roots, &[4, 16], budget) {
                Ok(()) => return self.conjectures.small.pop().map(|_| ()),
                Err(Stop::Solution(values)) => atoms.retain_mut(|atom| {
                    let value = values.iter().find(|value| value.0 == atom.column);
                    value
                        .and_then(|value| level(&value.1, &atom.least))
                        .map(|level| atom.levels.push(level))
                        .is_some()
                }),
                Err(_) => break,
            }
            atoms.last().filter(|last| last.column == column)?;
        }
        None
    }

    /// Proves that an atom has a value, and replaces it.
    fn equate(
        &mut self,
        context: &mut Context,
        atom: Term,
        value: Vector,
        roots: &[Term],
        sizes: &[usize],
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        let (roots, difference) =
            ([&[atom], roots].concat(), self.polynomial(atom).ok_or(Stop::Stuck)?.minus(&value));
        let above = self.lemma(context, difference.clone(), &roots, sizes, budget)?;
        let below = self.lemma(context, difference.negated(), &roots, sizes, budget)?;
        let term = self.derivation.monomials.term(context.terms, &value);
        let is_equal = self.checker.equate(context, atom, term, [&above, &below]);
        is_equal.then(|| self.set(context, atom, Rc::new(value))).flatten().ok_or(Stop::Stuck)
    }

    /// A proof that a polynomial is not positive, from the first of some neighbourhoods that is large enough.
    fn lemma(
        &mut self,
        context: &mut Context,
        excess: Vector,
        roots: &[Term],
        sizes: &[usize],
        budget: &mut Budget,
    ) -> Result<Vec<Step>, Stop> {
        let mut found = Err(Stop::Stuck);
        for &size in sizes {
            let lines =
                if size == 0 { self.lines(roots) } else { self.neighbourhood(roots, roots.len() + size) };
            // A conjecture is not tried again, so its steps do not depend on what is left of the caller's turn.
            let steps =
                STEPS + lines.iter().map(|&line| self.derivation.polynomial(line).size()).sum::<u64>();
            let mut own = Budget::new(steps);
            found = self.refute(context, &lines, excess.clone().plus_constant(-1), None, &mut own);
            budget.charge(own.spent());
            if found.is_ok() {
                break;
            }
        }
        found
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
