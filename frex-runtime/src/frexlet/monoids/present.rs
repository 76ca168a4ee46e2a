//! Reading normal forms, and writing them as people do.
//!
//! The order within a normal form is the order in which its letters were made. People expect letters in
//! the order of their names, and sums nested to the left with their constant last.

use super::Monoid;
use crate::algebra::{Head, Notation, Op, Spelling, Term, Terms};
use crate::base::table::TermMap;
use crate::kernel::Kernel;
use crate::{Error, Result};
use num_bigint::{BigInt, Sign};

/// A letter or a constant, with its exponent. Only in a group can that be negative.
pub(crate) type Factor = (Term, BigInt);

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
    pub(in crate::frexlet) fn power(
        &self,
        kernel: &mut Kernel,
        base: Term,
        exponent: &BigInt,
    ) -> Result<Term> {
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

    /// A word or a bag as people would write it.
    pub(super) fn present(&self, kernel: &mut Kernel, normal: Term) -> Result<Term> {
        let roles: Vec<Op> = [Some(self.op), self.unit, self.inverse].into_iter().flatten().collect();
        Alphabet::present(kernel, &roles, normal, &|kernel, alphabet, normal| {
            let terms = kernel.terms();
            let (mut factors, is_scaled) = (self.factors(terms, normal), self.is_infix(terms, "*"));
            if self.commutative {
                factors.sort_by_key(|factor| {
                    (terms.value(factor.0).is_some() != is_scaled, alphabet.rank(factor))
                });
            }
            alphabet.respell(&mut factors);
            self.product(kernel, &factors)
        })
    }
}

/// The letters of a normal form, each as it is written and with its place in the alphabet.
#[derive(Default)]
pub(in crate::frexlet) struct Alphabet {
    written: TermMap<Term>,
    ranks: TermMap<usize>,
}

impl Alphabet {
    /// Has `write` present a normal form, and those inside its letters. An operation without a role makes a letter.
    pub fn present(
        kernel: &mut Kernel,
        roles: &[Op],
        normal: Term,
        write: &dyn Fn(&mut Kernel, &Alphabet, Term) -> Result<Term>,
    ) -> Result<Term> {
        let terms = kernel.terms();
        let mut letters = terms.subterms(&[normal]);
        letters.retain(|&term| !matches!(terms.head(term), Head::Op(op) if roles.contains(&op)));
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
                    *arg = write(kernel, &alphabet, *arg)?;
                }
                alphabet.written.set(letter, kernel.apply(op, &args));
            }
        }
        write(kernel, &alphabet, normal)
    }

    pub fn rank(&self, factor: &Factor) -> Option<usize> {
        self.ranks.get(factor.0)
    }

    pub fn respell(&self, factors: &mut [Factor]) {
        for (letter, _) in factors {
            *letter = self.written.get(*letter).unwrap_or(*letter);
        }
    }
}
