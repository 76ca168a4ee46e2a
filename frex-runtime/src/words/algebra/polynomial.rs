//! Polynomials with integer coefficients, as sparse vectors with a column for each monomial.

use super::axioms::Context;
use super::check::Sum;
use crate::words::evaluate::{is_negative, is_zero};
use crate::words::ranges::Range;
use crate::words::{Term, Terms};
use num_bigint::BigInt;
use std::collections::BTreeMap;

/// The index of a monomial. Later monomials have greater ones.
pub type Column = usize;

/// The empty monomial.
pub const CONSTANT: Column = 0;

/// The entries that are not zero, in ascending order of their columns.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Vector(pub Vec<(Column, BigInt)>);

impl Vector {
    pub fn single(column: Column, value: impl Into<BigInt>) -> Vector {
        let value = value.into();
        Vector(if is_zero(&value) { vec![] } else { vec![(column, value)] })
    }

    pub fn get(&self, column: Column) -> Option<&BigInt> {
        let (entries, mut low, mut high) = (&*self.0, 0, self.0.len());
        while low < high {
            let middle = (low + high) >> 1;
            match entries[middle].0 {
                found if found == column => return Some(&entries[middle].1),
                found if found < column => low = middle + 1,
                _ => high = middle,
            }
        }
        None
    }

    pub fn constant(&self) -> BigInt {
        self.get(CONSTANT).cloned().unwrap_or_default()
    }

    /// The entries other than the constant.
    pub fn linear(&self) -> &[(Column, BigInt)] {
        if let [(CONSTANT, _), rest @ ..] = &*self.0 { rest } else { &self.0 }
    }

    pub fn map(&self, function: impl Fn(&BigInt) -> BigInt) -> Vector {
        let mut entries = Vec::with_capacity(self.0.len());
        let mut rest = &*self.0;
        while let [(column, value), others @ ..] = rest {
            let value = function(value);
            if !is_zero(&value) {
                entries.push((*column, value));
            }
            rest = others;
        }
        Vector(entries)
    }

    pub fn times(&self, factor: &BigInt) -> Vector {
        self.map(|value| value * factor)
    }

    pub fn negated(&self) -> Vector {
        self.map(|value| -value)
    }

    pub fn plus(self, other: Vector) -> Vector {
        let (mut a, mut b) = (self.0, other.0);
        let (a, b, mut i, mut j) = (&mut *a, &mut *b, 0, 0);
        let mut sum = Vec::with_capacity(a.len() + b.len());
        let take = |entry: &mut (Column, BigInt)| std::mem::replace(entry, (CONSTANT, BigInt::ZERO));
        while i < a.len() || j < b.len() {
            if j == b.len() || i < a.len() && a[i].0 < b[j].0 {
                sum.push(take(&mut a[i]));
                i += 1;
            } else if i == a.len() || b[j].0 < a[i].0 {
                sum.push(take(&mut b[j]));
                j += 1;
            } else {
                a[i].1 += &b[j].1;
                if !is_zero(&a[i].1) {
                    sum.push(take(&mut a[i]));
                }
                (i, j) = (i + 1, j + 1);
            }
        }
        Vector(sum)
    }

    pub fn minus(&self, other: &Vector) -> Vector {
        self.clone().plus(other.negated())
    }

    pub fn plus_constant(self, value: impl Into<BigInt>) -> Vector {
        self.plus(Vector::single(CONSTANT, value))
    }

    /// The sum of many vectors, added in pairs so that none is copied often.
    pub fn sum(mut parts: Vec<Vector>) -> Vector {
        while parts.len() > 1 {
            let mut rest = parts.into_iter();
            parts = std::iter::from_fn(|| Some(rest.next()?.plus(rest.next().unwrap_or_default()))).collect();
        }
        parts.pop().unwrap_or_default()
    }

    /// What arithmetic on it costs.
    pub fn size(&self) -> u64 {
        let (mut rest, mut size) = (&*self.0, 1);
        while let [(_, value), others @ ..] = rest {
            size += 1 + (value.bits() >> 8) * (1 + (value.bits() >> 10));
            rest = others;
        }
        size
    }
}

/// The greatest common divisor of a number and some entries.
pub fn content(first: &BigInt, entries: &[(Column, BigInt)]) -> BigInt {
    // The shortest number goes first, since that keeps every division short.
    let (mut shortest, mut rest) = (first, entries);
    while let [(_, value), others @ ..] = rest {
        if is_zero(shortest) || value.bits() < shortest.bits() {
            shortest = value;
        }
        rest = others;
    }
    let (mut divisor, mut rest) = (gcd(first, shortest), entries);
    while let ([(_, value), others @ ..], 2..) = (rest, divisor.bits()) {
        divisor = gcd(value, &divisor);
        rest = others;
    }
    divisor
}

pub fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (Some(i), Some(j)) = (a.trailing_zeros(), b.trailing_zeros()) else {
        return (a.magnitude() + b.magnitude()).into();
    };
    let twos = if i < j { i } else { j };
    if a.bits() == i + 1 || b.bits() == j + 1 {
        return BigInt::from(1u8) << twos;
    }
    let (mut a, mut b) = (BigInt::from(a.magnitude() >> i), BigInt::from(b.magnitude() >> j));
    while b.bits() > 0 {
        // Lehmer's method: Euclid's steps on the leading bits, for as long as the rest cannot matter.
        let shift = a.bits().max(b.bits()).saturating_sub(126);
        let [mut x, mut y] = [&a, &b].map(|value| i128::try_from(value >> shift).unwrap_or(0));
        let (mut p, mut q, mut r, mut s) = (1, 0, 0, 1);
        if shift == 0 {
            while y != 0 {
                (x, y) = (y, x % y);
            }
            return BigInt::from(x) << twos;
        }
        while y + r > 0
            && y + s > 0
            && let times = (x + p) / (y + r)
            && times == (x + q) / (y + s)
        {
            (p, q, r, s, x, y) = (r, s, p - times * r, q - times * s, y, x - times * y);
        }
        (a, b) = if q == 0 { (b.clone(), a % b) } else { (&a * p + &b * q, a * r + b * s) };
    }
    a << twos
}

/// `a / b` rounded down, for a positive `b`.
pub fn floor(a: &BigInt, b: &BigInt) -> BigInt {
    if is_negative(a) { (a + 1u8) / b - 1u8 } else { a / b }
}

/// The integer nearest to `a / b`, for a positive `b`.
pub fn nearest(a: &BigInt, b: &BigInt) -> BigInt {
    floor(&(a + (b >> 1)), b)
}

/// A product of atoms.
pub struct Monomial {
    /// The atoms' columns, in ascending order.
    pub atoms: Vec<Column>,
    pub term: Term,
}

pub struct Monomials {
    pub all: Vec<Monomial>,
    products: BTreeMap<Vec<Column>, Column>,
}

impl Default for Monomials {
    fn default() -> Self {
        Monomials { all: vec![Monomial { atoms: vec![], term: Term::ONE }], products: BTreeMap::new() }
    }
}

impl Monomials {
    pub fn atom(&mut self, term: Term) -> Column {
        self.all.push(Monomial { atoms: vec![self.all.len()], term });
        self.all.len() - 1
    }

    pub fn product(&mut self, terms: &mut Terms, a: Column, b: Column) -> Column {
        if a == CONSTANT || b == CONSTANT {
            return a + b;
        }
        let mut atoms = [&*self.all[a].atoms, &*self.all[b].atoms].concat();
        atoms.sort_unstable();
        *self.products.entry(atoms).or_insert_with_key(|atoms| {
            let term = terms.mul(self.all[a].term, self.all[b].term);
            self.all.push(Monomial { atoms: atoms.clone(), term });
            self.all.len() - 1
        })
    }

    /// The ways to write a monomial as an atom times another monomial, which is not empty.
    pub fn factors(&mut self, terms: &mut Terms, column: Column) -> Vec<(Column, Column)> {
        let atoms = self.all[column].atoms.clone();
        let places = (0..atoms.len())
            .filter(|&place| atoms.len() > 1 && (place == 0 || atoms[place - 1] != atoms[place]));
        let split = |place| {
            let others = atoms.iter().enumerate().filter(|other| other.0 != place);
            (atoms[place], others.fold(CONSTANT, |rest, (_, &atom)| self.product(terms, rest, atom)))
        };
        // All the factors of a long monomial are too many.
        places.take(if atoms.len() > 4 { 1 } else { 4 }).map(split).collect()
    }

    pub fn multiply(&mut self, terms: &mut Terms, a: &Vector, b: &Vector) -> Vector {
        let (a, b) = if a.0.len() <= b.0.len() { (a, b) } else { (b, a) };
        let row = |(column, factor): &(Column, BigInt)| {
            let mut row = b.times(factor);
            if *column != CONSTANT {
                row.0.iter_mut().for_each(|entry| entry.0 = self.product(terms, *column, entry.0));
                row.0.sort_unstable_by_key(|entry| entry.0);
            }
            row
        };
        Vector::sum(a.0.iter().map(row).collect())
    }

    pub fn degree(&self, polynomial: &Vector) -> usize {
        polynomial.0.iter().map(|entry| self.all[entry.0].atoms.len()).max().unwrap_or(0)
    }

    /// The range of a polynomial, from those of its monomials.
    pub fn range(&self, context: &mut Context, polynomial: &Vector) -> Option<Range> {
        polynomial.0.iter().try_fold(Range::new(0, 0), |sum, (column, factor)| {
            let Range { min, max } = context.range(self.all[*column].term)?;
            let (min, max) = if is_negative(factor) { (max, min) } else { (min, max) };
            Some(Range::new(sum.min + min * factor, sum.max + max * factor))
        })
    }

    pub fn sum(&self, polynomial: &Vector) -> Sum {
        polynomial.0.iter().map(|(column, factor)| (factor.clone(), self.all[*column].term)).collect()
    }

    pub fn term(&self, terms: &mut Terms, polynomial: &Vector) -> Term {
        self.sum(polynomial).into_iter().fold(Term::ZERO, |sum, (factor, monomial)| {
            let factor = terms.integer(factor);
            let part = terms.mul(factor, monomial);
            terms.add(sum, part)
        })
    }
}
