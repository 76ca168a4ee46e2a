//! Guessing a common root of some polynomials.
//!
//! Letters get small values, one at a time. Whenever a polynomial has just one letter left, that is solved for: in the
//! field as it stands if possible, or else by adjoining a root. Nothing here is trusted, and many guesses are wrong.

use super::numbers::{Number, Numbers, Scalar};
use crate::base::table::mix;
use crate::frexlet::ideals::Polynomial;
use num_bigint::BigInt;

/// No root is adjoined of a polynomial of a greater degree.
const DEGREE: usize = 24;

/// From this guess on, residues are extended by a root of `θ⁴ + θ + 1`.
const PLAIN: u32 = 24;

/// One guess.
pub(super) struct Guess<'a> {
    pub numbers: Numbers,
    pub polynomials: &'a [Polynomial],
    /// The value of each letter so far.
    pub values: Vec<Option<Number>>,
    /// Which guess this is. Early ones have the simplest values.
    pub trial: u32,
}

/// `0, 1, 2, -1, 3, -2, …`
fn small(place: u32) -> i64 {
    if place % 2 == 1 && place > 1 { -i64::from(place / 2) } else { i64::from(place / 2 + place.min(1)) }
}

impl Guess<'_> {
    /// Gives every letter a value.
    pub fn complete(&mut self) -> Option<()> {
        // A small prime field may have too few values to keep some terms apart.
        let is_extended = self.trial >= PLAIN && self.numbers.modulus.is_some();
        if is_extended {
            self.numbers.relation = Some([1, 1, 0, 0, 1].map(|n| Scalar(n.into(), 1.into())).to_vec());
        }
        for letter in self.order() {
            while self.solve_one()? {}
            if self.values[letter].is_none() && is_extended {
                let theta = [0, 1].map(|n| Scalar(n.into(), 1.into()));
                self.values[letter] =
                    Some(self.numbers.power(&theta, u64::from(1 + self.dice(letter) % 15))?);
            } else if self.values[letter].is_none() {
                let dice = self.dice(letter) % (2 + self.trial / 2);
                let value = match self.trial {
                    0 | 1 => self.trial.into(),
                    2 => letter as i64 + 1,
                    // A product is zero unless no factor is.
                    _ => small(dice + self.trial % 2),
                };
                self.values[letter] = Some(self.numbers.integer(value)?);
            }
        }
        Some(())
    }

    fn dice(&self, choice: usize) -> u32 {
        mix(mix(mix(7, self.trial), choice as u32), 1) >> 8
    }

    /// The letters, with those last that some polynomial can be left to determine.
    fn order(&self) -> Vec<usize> {
        let count = self.values.len();
        let degrees = |polynomial: &Polynomial| {
            let mut degrees = vec![0; count];
            for &(letter, exponent) in polynomial.0.iter().flat_map(|term| &term.0.powers) {
                degrees[letter as usize] = exponent.max(degrees[letter as usize]);
            }
            degrees
        };
        let mut open: Vec<Vec<i64>> = self.polynomials.iter().map(degrees).collect();
        let (mut free, mut determined) = (Vec::from_iter(0..count), Vec::new());
        free.sort_by_key(|&letter| self.dice(count + letter));
        loop {
            let alone = |(place, &letter): (usize, &usize)| {
                let mut having = open.iter().enumerate().filter(|(_, degrees)| degrees[letter] > 0);
                let (row, degrees) = having.next().filter(|_| having.next().is_none())?;
                Some((degrees[letter], place, row))
            };
            let Some((_, place, row)) = free.iter().enumerate().filter_map(alone).min() else { break };
            determined.insert(0, free.remove(place));
            open.swap_remove(row);
        }
        [free, determined].concat()
    }

    /// The one letter that a polynomial has left, and the coefficients of its powers, if it is so and they are few.
    fn univariate(&self, polynomial: &Polynomial) -> Option<(usize, Vec<Number>)> {
        let powers = polynomial.0.iter().flat_map(|term| &term.0.powers);
        let mut open = powers.map(|power| power.0 as usize).filter(|&letter| self.values[letter].is_none());
        let unknown = open.next().filter(|&first| open.all(|other| other == first))?;
        let mut coefficients: Vec<Number> = Vec::new();
        for (monomial, coefficient) in &polynomial.0 {
            let (mut product, mut degree) = (self.numbers.integer(coefficient.clone())?, 0);
            for &(letter, exponent) in &monomial.powers {
                match &self.values[letter as usize] {
                    Some(value) => {
                        product =
                            self.numbers.multiply(&product, &self.numbers.power(value, exponent as u64)?)?;
                    }
                    None => degree = usize::try_from(exponent).ok().filter(|&degree| degree <= DEGREE)?,
                }
            }
            coefficients.resize(coefficients.len().max(degree + 1), Vec::new());
            coefficients[degree] = self.numbers.add(&coefficients[degree], &product)?;
        }
        while coefficients.pop_if(|last| last.is_empty()).is_some() {}
        (coefficients.len() > 1).then_some((unknown, coefficients))
    }

    /// Solves the easiest polynomial that has one letter left, and says whether there was one.
    fn solve_one(&mut self) -> Option<bool> {
        let open = self.polynomials.iter().filter_map(|polynomial| self.univariate(polynomial));
        let Some((letter, coefficients)) = open.min_by_key(|it| it.1.len()) else { return Some(false) };
        let numbers = &self.numbers;
        let root = if let [constant, slope] = &coefficients[..] {
            numbers.multiply(&numbers.subtract(&[], constant)?, &numbers.invert(slope)?)?
        } else {
            let roots = self.plain_roots(&coefficients);
            // Sometimes the roots that are wanted are the others.
            match roots.get(self.dice(letter) as usize % (roots.len() + self.trial as usize % 2).max(1)) {
                Some(root) => root.clone(),
                None => self.adjoin(&coefficients)?,
            }
        };
        self.values[letter] = Some(root);
        Some(true)
    }

    /// The roots that are small integers, or that the quadratic formula gives as rationals.
    fn plain_roots(&self, coefficients: &[Number]) -> Vec<Number> {
        let numbers = &self.numbers;
        let mut candidates: Vec<Number> = (0..14).filter_map(|place| numbers.integer(small(place))).collect();
        if let Some([Scalar(c, f), Scalar(b, e), Scalar(a, d)]) = scalars(coefficients).as_deref() {
            let (a, b, c) = (a * e * f, b * d * f, c * d * e);
            let discriminant: BigInt = &b * &b - 4 * &a * c;
            let root = BigInt::from(discriminant.magnitude().sqrt());
            candidates
                .extend([&root - &b, -root - b].into_iter().filter_map(|it| numbers.fraction(it, 2 * &a)));
        }
        candidates.retain(|x| {
            let horner = |sum: Number, next: &Number| numbers.add(&numbers.multiply(&sum, x)?, next);
            coefficients.iter().rev().try_fold(Vec::new(), horner).is_some_and(|value| value.is_empty())
        });
        candidates
    }

    fn adjoin(&mut self, coefficients: &[Number]) -> Option<Number> {
        let polynomial = scalars(coefficients).filter(|_| self.numbers.relation.is_none())?;
        self.numbers.relation = Some(self.numbers.euclid(&polynomial, &[])?.0);
        Some([0, 1].map(|n| Scalar(n.into(), 1.into())).to_vec())
    }
}

/// The coefficients, if none of them needs `θ`.
fn scalars(coefficients: &[Number]) -> Option<Number> {
    let scalar = |coefficient: &Number| match &coefficient[..] {
        [] => Some(Scalar(0.into(), 1.into())),
        [scalar] => Some(scalar.clone()),
        _ => None,
    };
    coefficients.iter().map(scalar).collect()
}
