//! Reading normal forms, and writing them as people do.
//!
//! The order within a normal form is the order in which its letters were made. People expect letters in
//! the order of their names, higher degrees first, and sums nested to the left with their constant last.

use super::monoid::evaluate;
use super::structure::{Monoid, Semiring, Structure};
use crate::algebra::{Head, Notation, Spelling, Term, Terms, Value};
use crate::kernel::Kernel;
use crate::table::TermMap;
use crate::{Error, Result};
use num_bigint::{BigInt, Sign};
use std::cmp::Reverse;

/// A letter or a constant, with its exponent. Only in a group can that be negative.
pub(crate) type Factor = (Term, BigInt);

/// A term of a polynomial.
#[derive(Clone, Debug)]
pub(crate) struct Monomial {
    /// A constant, or `None` for 1.
    pub coefficient: Option<Term>,
    pub factors: Vec<Factor>,
}

impl Monoid {
    /// The runs of a word or a bag, from left to right. A bag has its constant first.
    pub(crate) fn factors(&self, terms: &Terms, normal: Term) -> Vec<Factor> {
        let (mut factors, mut pending): (Vec<Factor>, _) = (Vec::new(), vec![normal]);
        while let Some(mut term) = pending.pop() {
            if terms.is(term, self.op) && terms.arg(term, 0) != terms.arg(term, 1) {
                pending.extend([terms.arg(term, 1), terms.arg(term, 0)]);
                continue;
            }
            let (mut exponent, mut bit) = (BigInt::ZERO, 0);
            while terms.is(term, self.op) {
                if terms.arg(term, 0) == terms.arg(term, 1) {
                    bit += 1
                } else {
                    exponent.set_bit(bit, true)
                }
                term = terms.arg(term, 0);
            }
            exponent.set_bit(bit, true);
            if self.inverse.is_some_and(|inverse| terms.is(term, inverse)) {
                (term, exponent) = (terms.arg(term, 0), -exponent);
            }
            match factors.last_mut() {
                Some((last, so_far)) if *last == term => *so_far += exponent,
                _ if self.unit.is_some_and(|unit| terms.is(term, unit)) => {}
                _ => factors.push((term, exponent)),
            }
        }
        factors
    }

    fn is_infix(&self, terms: &Terms, symbol: &str) -> bool {
        terms.signature()[self.op].notation == Notation::infix(symbol)
    }

    /// `base` to a power that is not zero, spelled as one if the notation has a way.
    fn power(&self, kernel: &mut Kernel, base: Term, exponent: &BigInt) -> Result<Term> {
        let step = match self.inverse {
            Some(inverse) if exponent.sign() == Sign::Minus => kernel.apply(inverse, &[base]),
            _ => base,
        };
        let power = kernel.repeat(self.op, step, exponent.magnitude())?;
        if power != step && self.is_infix(kernel.terms(), "+") {
            kernel.build(|terms| terms.spell(power, Spelling::Multiple(base, exponent.clone())));
        } else if power != step && self.is_infix(kernel.terms(), "*") {
            kernel.build(|terms| terms.spell(power, Spelling::Power(base, exponent.clone())));
        }
        Ok(power)
    }

    /// The product of some factors, in the order given and nested to the left.
    pub(crate) fn product(&self, kernel: &mut Kernel, factors: &[Factor]) -> Result<Term> {
        let mut product = None;
        for (base, exponent) in factors {
            let (op, power) = match self.difference {
                Some(difference) if product.is_some() && exponent.sign() == Sign::Minus => {
                    (difference, self.power(kernel, *base, &-exponent)?)
                }
                _ => (self.op, self.power(kernel, *base, exponent)?),
            };
            product = Some(product.map_or(power, |so_far| kernel.apply(op, &[so_far, power])));
        }
        product.or_else(|| Some(kernel.apply(self.unit?, &[]))).ok_or(Error::Stuck)
    }
}

impl Semiring {
    /// The terms of a polynomial. Zero has none.
    pub(crate) fn monomials(&self, terms: &Terms, normal: Term) -> Vec<Monomial> {
        let monomial = |(term, _): Factor| {
            let mut factors = self.product.factors(terms, term);
            let is_scaled = factors.first().is_some_and(|first| terms.value(first.0).is_some());
            Monomial { coefficient: is_scaled.then(|| factors.remove(0).0), factors }
        };
        self.sum.factors(terms, normal).into_iter().map(monomial).collect()
    }

    /// The sum of some terms, in the order given, subtracting those with a negative coefficient.
    pub(crate) fn polynomial(&self, kernel: &mut Kernel, monomials: Vec<Monomial>) -> Result<Term> {
        let mut summands = Vec::new();
        for Monomial { mut coefficient, mut factors } in monomials {
            let mut sign = 1;
            if let Some(magnitude) = coefficient.and_then(|c| self.magnitude(kernel, c)) {
                let is_one = kernel.terms().value(magnitude) == Some(&Value::Integer(1.into()));
                if !summands.is_empty() && self.sum.difference.is_some() {
                    (sign, coefficient) = (-1, Some(magnitude).filter(|_| !is_one));
                } else if is_one && let Some((base, exponent)) = factors.first() {
                    let first = self.product.power(kernel, *base, exponent)?;
                    (factors[0], coefficient) =
                        ((self.sum.power(kernel, first, &(-1).into())?, 1.into()), None);
                }
            }
            factors.splice(..0, coefficient.map(|c| (c, 1.into())));
            summands.push((self.product.product(kernel, &factors)?, sign.into()));
        }
        self.sum.product(kernel, &summands)
    }

    /// The negation of a constant, if that takes it from below zero to above.
    fn magnitude(&self, kernel: &mut Kernel, constant: Term) -> Option<Term> {
        let is_negative = |kernel: &Kernel, term| matches!(kernel.terms().value(term), Some(Value::Integer(n) | Value::Decimal(n, _)) if n.sign() == Sign::Minus);
        let negation = self.sum.inverse.filter(|_| is_negative(kernel, constant))?;
        let negation = kernel.apply(negation, &[constant]);
        let value = evaluate(kernel, negation).ok()??;
        Some(kernel.rhs(value)).filter(|&magnitude| !is_negative(kernel, magnitude))
    }
}

/// The letters of a normal form, each as it is written and with its place in the alphabet.
#[derive(Default)]
struct Alphabet {
    written: TermMap<Term>,
    ranks: TermMap<usize>,
}

impl Structure {
    /// A word, a bag or a polynomial as people would write it.
    pub(super) fn present(&self, kernel: &mut Kernel, normal: Term) -> Result<Term> {
        let terms = kernel.terms();
        let involution = if let Structure::Monoid(monoid) = self { monoid.involution } else { None };
        let (roles, mut letters) = (self.ops(), terms.subterms(&[normal]));
        letters.retain(|&term| !matches!(terms.head(term), Head::Op(op) if roles.contains(&op) && Some(op) != involution));
        // The length comes second, so that `x2` is before `x10`.
        let mut names: Vec<(String, usize, String, Term)> = Vec::new();
        for &letter in &letters {
            // Constants fold, so they need no order, and a large one is slow to print.
            let name = if terms.value(letter).is_some() { String::new() } else { terms.show(letter, 40) };
            names.push((name.chars().filter(|c| !c.is_ascii_digit()).collect(), name.len(), name, letter));
        }
        names.sort();
        let mut alphabet = Alphabet::default();
        for (rank, name) in names.iter().enumerate() {
            alphabet.ranks.set(name.3, rank);
        }
        for letter in letters {
            if let Head::Op(op) = kernel.terms().head(letter) {
                let mut args = kernel.terms().args(letter).to_vec();
                for arg in &mut args {
                    *arg = self.write(kernel, &alphabet, *arg)?;
                }
                alphabet.written.set(letter, kernel.apply(op, &args));
            }
        }
        self.write(kernel, &alphabet, normal)
    }

    fn write(&self, kernel: &mut Kernel, alphabet: &Alphabet, normal: Term) -> Result<Term> {
        let terms = kernel.terms();
        let rank = |factor: &Factor| alphabet.ranks.get(factor.0);
        let respell = |factors: &mut [Factor]| {
            for (letter, _) in factors {
                *letter = alphabet.written.get(*letter).unwrap_or(*letter);
            }
        };
        match self {
            Structure::Monoid(monoid) => {
                let (mut factors, is_scaled) = (monoid.factors(terms, normal), monoid.is_infix(terms, "*"));
                if monoid.commutative {
                    factors
                        .sort_by_key(|factor| (terms.value(factor.0).is_some() != is_scaled, rank(factor)));
                }
                respell(&mut factors);
                monoid.product(kernel, &factors)
            }
            Structure::Semiring(semiring) => {
                let mut monomials = semiring.monomials(terms, normal);
                for monomial in monomials.iter_mut().filter(|_| semiring.product.commutative) {
                    monomial.factors.sort_by_key(rank);
                }
                monomials.sort_by_cached_key(|Monomial { factors, .. }| {
                    let degree: BigInt = factors.iter().map(|factor| &factor.1).sum();
                    let word: Vec<_> = factors.iter().map(|factor| (rank(factor), -&factor.1)).collect();
                    (Reverse(degree), word)
                });
                for monomial in &mut monomials {
                    respell(&mut monomial.factors);
                }
                semiring.polynomial(kernel, monomials)
            }
            _ => Ok(normal),
        }
    }
}
