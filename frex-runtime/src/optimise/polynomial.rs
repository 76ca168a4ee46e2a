//! Polynomials in few operations: Horner's rule, in many letters.
//!
//! The letter that most monomials share is taken out of them, at either end if products do not commute,
//! and so on until none is shared. Letters that leave the same quotient are then added before they are
//! multiplied by it, which finds `(a + b) * (c + d)` in its expansion. Equal coefficients are taken out last.

use super::Numerals;
use super::product::Signed;
use crate::algebra::{Term, Value};
use crate::frexlet::{Factor, Monomial, Semiring};
use crate::kernel::Kernel;
use crate::{Budget, Error, Result};
use num_bigint::BigInt;

/// How many quotients of quotients are factored.
const DEPTH: usize = 128;

pub(super) struct Writer<'a> {
    pub kernel: &'a mut Kernel,
    pub semiring: Semiring,
    pub numerals: Numerals,
    /// The steps that are left. Without any, nothing is factored.
    pub budget: &'a mut Budget,
}

/// A monomial, with the sign taken out of its coefficient.
#[derive(Clone, Default)]
struct Summand {
    is_negative: bool,
    coefficient: Option<Term>,
    factors: Vec<Factor>,
}

/// A letter, and whether it is taken out on the right.
type Divisor = (Term, bool);

/// A quotient, and the sum of what multiplies it on one side.
struct Multiples {
    quotient: Term,
    on_right: bool,
    divisors: Vec<Summand>,
}

impl Writer<'_> {
    /// A term for a normal form.
    pub fn write(&mut self, normal: Term) -> Result<Term> {
        let monomials = self.semiring.monomials(self.kernel.terms(), normal);
        let summands = monomials.into_iter().map(|monomial| self.signed(monomial)).collect();
        let sum = self.factor(summands, DEPTH)?;
        self.semiring.sum.settle(self.kernel, sum)
    }

    /// A coefficient counts as negative if its negation is smaller, as that of `255u8` is.
    fn signed(&mut self, Monomial { coefficient, factors }: Monomial) -> Summand {
        let negation = coefficient.and_then(|coefficient| self.negation(coefficient));
        let digits = |term: Option<Term>| match self.kernel.terms().value(term?)? {
            Value::Integer(n) | Value::Decimal(n, _) => Some((n.magnitude(), *n < BigInt::ZERO)),
            _ => None,
        };
        let is_negative = digits(negation).is_some() && digits(negation) < digits(coefficient);
        let magnitude = if is_negative { negation } else { coefficient };
        let is_one = self.integer(magnitude) == Some(1.into()) && !self.semiring.product.idempotent;
        Summand { is_negative, coefficient: magnitude.filter(|_| !is_one), factors }
    }

    fn negation(&mut self, constant: Term) -> Option<Term> {
        let negation = self.kernel.apply(self.semiring.sum.inverse?, &[constant]);
        self.kernel.evaluation(negation).ok().map(|value| self.kernel.rhs(value))
    }

    /// How many times a coefficient repeats its monomial, if it can be read so.
    fn integer(&self, coefficient: Option<Term>) -> Option<BigInt> {
        let Some(constant) = coefficient else { return Some(1.into()) };
        self.kernel.terms().value(constant)?.integer().filter(|n| **n > BigInt::ZERO).cloned()
    }

    fn factor(&mut self, mut rest: Vec<Summand>, depth: usize) -> Result<Signed> {
        let (mut done, mut all): (_, Vec<Multiples>) = (Vec::new(), Vec::new());
        while depth > 0
            && let Some(divisor @ (letter, on_right)) = self.commonest(&rest)
        {
            let exponents =
                rest.iter().filter_map(|summand| Some(&summand.factors[self.find(summand, divisor)?].1));
            let exponent = exponents.min().ok_or(Error::Stuck)?.clone();
            let mut quotients = Vec::new();
            for mut summand in std::mem::take(&mut rest) {
                match self.find(&summand, divisor) {
                    None => rest.push(summand),
                    // `x * a + x` costs what `x * (a + 1)` does, and needs no numeral.
                    Some(_)
                        if self.numerals != Numerals::Factors
                            && summand.factors == [(letter, exponent.clone())] =>
                    {
                        done.push(summand);
                    }
                    Some(place) => {
                        summand.factors[place].1 -= &exponent;
                        summand.factors.retain(|factor| factor.1 != BigInt::ZERO);
                        quotients.push(summand);
                    }
                }
            }
            let (quotient, is_negative) = self.factor(quotients, depth - 1)?;
            let divisor = Summand { is_negative, coefficient: None, factors: vec![(letter, exponent)] };
            if !self.file(&mut all, quotient, Some(on_right), &divisor) {
                all.push(Multiples { quotient, on_right, divisors: vec![divisor] });
            }
        }
        if self.numerals == Numerals::Factors && !all.is_empty() && rest.len() > 1 {
            let (remainder, is_negative) = self.add(rest.clone())?;
            if self.file(&mut all, remainder, None, &Summand { is_negative, ..Summand::default() }) {
                rest.clear();
            }
        }
        let mut summands = Vec::new();
        for Multiples { quotient, on_right, divisors } in all {
            let (divisor, is_negative) = self.factor(divisors, depth - 1)?;
            let factors = if on_right { [quotient, divisor] } else { [divisor, quotient] };
            summands.push(Summand {
                is_negative,
                coefficient: None,
                factors: factors.map(|f| (f, 1.into())).into(),
            });
        }
        self.add([summands, done, rest].concat())
    }

    /// Adds a divisor to those of a quotient or of its negation, if either has been met on this side.
    fn file(
        &mut self,
        all: &mut [Multiples],
        quotient: Term,
        on_right: Option<bool>,
        divisor: &Summand,
    ) -> bool {
        let terms = self.kernel.terms();
        let difference = self.semiring.sum.difference.filter(|&difference| terms.is(quotient, difference));
        let swapped = difference.map(|op| (op, [terms.arg(quotient, 1), terms.arg(quotient, 0)]));
        let negation = swapped.map(|(op, args)| self.kernel.apply(op, &args));
        let mut sides = all.iter_mut().filter(|known| on_right.is_none_or(|side| side == known.on_right));
        let Some(known) = sides.find(|known| known.quotient == quotient || Some(known.quotient) == negation)
        else {
            return false;
        };
        let is_negative = divisor.is_negative != (known.quotient != quotient);
        known.divisors.push(Summand { is_negative, ..divisor.clone() });
        true
    }

    /// The place of a divisor among the factors of a summand.
    fn find(&self, summand: &Summand, (letter, on_right): Divisor) -> Option<usize> {
        if self.semiring.product.commutative {
            return summand.factors.iter().position(|factor| factor.0 == letter);
        }
        let place = if on_right { summand.factors.len().checked_sub(1)? } else { 0 };
        (summand.factors.get(place)?.0 == letter).then_some(place)
    }

    /// The divisor of most summands, if any divides two.
    fn commonest(&mut self, summands: &[Summand]) -> Option<Divisor> {
        let mut divisors: Vec<Divisor> = Vec::new();
        for Summand { factors, .. } in summands.iter().filter(|_| !self.budget.is_empty()) {
            if self.semiring.product.commutative {
                divisors.extend(factors.iter().map(|factor| (factor.0, false)));
            } else if let (Some(first), Some(last)) = (factors.first(), factors.last()) {
                divisors.extend([(first.0, false), (last.0, true)]);
            }
        }
        self.budget.charge(divisors.len() as u64);
        divisors.sort();
        let alike = divisors.chunk_by(|a, b| a == b).rev().max_by_key(|alike| alike.len())?;
        (alike.len() > 1).then_some(alike[0])
    }

    /// The sum of some summands, with each coefficient applied once.
    fn add(&mut self, mut summands: Vec<Summand>) -> Result<Signed> {
        let Semiring { sum, product } = self.semiring;
        // A negative constant is free, and a negation is not.
        if self.numerals == Numerals::Factors
            && summands.iter().all(|summand| summand.is_negative)
            && let Some(first) = summands.iter_mut().find(|summand| summand.coefficient.is_some())
            && let Some(negation) = first.coefficient.and_then(|coefficient| self.negation(coefficient))
        {
            (first.is_negative, first.coefficient) = (false, Some(negation));
        }
        let (mut repeated, mut scaled): (Vec<Factor>, Vec<(Term, Factor)>) = (Vec::new(), Vec::new());
        for Summand { is_negative, coefficient, factors } in summands {
            let sign = BigInt::from(if is_negative { -1 } else { 1 });
            let (monomial, _) = product.multiply(self.kernel, &factors)?;
            let count = self.integer(coefficient).filter(|count| match self.numerals {
                _ if coefficient.is_none() => true,
                Numerals::Factors => !factors.is_empty() && *count == 2.into() && !sum.idempotent,
                Numerals::Summands => !factors.is_empty(),
                Numerals::Ones => true,
            });
            match (count, coefficient) {
                (Some(count), _) => repeated.push((monomial, sign * count)),
                (_, Some(coefficient)) if !factors.is_empty() => scaled.push((coefficient, (monomial, sign))),
                _ => repeated.push((coefficient.unwrap_or(monomial), sign)),
            }
        }
        scaled.sort_by_key(|scaled| scaled.0);
        for alike in scaled.chunk_by(|a, b| a.0 == b.0) {
            let monomials: Vec<Factor> = alike.iter().map(|scaled| scaled.1.clone()).collect();
            let (monomials, is_negative) = sum.multiply(self.kernel, &monomials)?;
            let multiple = self.kernel.apply(product.op, &[alike[0].0, monomials]);
            repeated.push((multiple, BigInt::from(if is_negative { -1 } else { 1 })));
        }
        sum.multiply(self.kernel, &repeated)
    }
}
