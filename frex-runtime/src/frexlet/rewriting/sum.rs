//! Normal forms as sums of multiples of words, whichever of the two operations a theory has.

use super::word::{Surround, Word, Words, compare};
use crate::algebra::{Domain, Head, Term, Terms};
use crate::base::table::TermMap;
use crate::frexlet::monoids::Monoid;
use crate::frexlet::semirings::Semiring;
use crate::kernel::{Kernel, Theorem};
use crate::{Error, Result};
use num_bigint::{BigInt, Sign};
use std::cmp::Ordering;
use std::collections::BTreeMap;

/// The coefficient of each word. None is zero, and only a sum that has an inverse has negative ones.
pub(super) type Sum = BTreeMap<Word, BigInt>;

/// Without a sum, a normal form is one word. Without a product, each word is one letter.
#[derive(Clone, Copy)]
pub(crate) struct Shape {
    pub sum: Option<Monoid>,
    pub product: Option<Monoid>,
}

impl Shape {
    pub(super) fn words(&self) -> Words {
        Words { commute: self.product.is_none_or(|product| product.commutative) }
    }

    pub(super) fn can_subtract(&self) -> bool {
        self.sum.is_some_and(|sum| sum.inverse.is_some())
    }

    /// For each subterm, a bound on the letters in one of its words, counting those inside other letters. It saturates.
    pub fn degrees(&self, terms: &Terms, roots: &[Term]) -> TermMap<u64> {
        let mut degrees = TermMap::default();
        for term in terms.subterms(roots) {
            let args = terms.args(term).iter().filter_map(|&arg| degrees.get(arg));
            let degree = match terms.head(term) {
                Head::Op(op) if self.sum.is_some_and(|sum| sum.has(op)) => args.max().unwrap_or(0),
                Head::Op(op) if self.product.is_some_and(|product| product.has(op)) => {
                    args.fold(0, u64::saturating_add)
                }
                _ => args.fold(1, u64::saturating_add),
            };
            degrees.set(term, degree);
        }
        degrees
    }

    /// A constant that cannot be a coefficient is read as a letter.
    pub(super) fn read(&self, terms: &Terms, normal: Term) -> Sum {
        match (self.sum, self.product) {
            (Some(sum), Some(product)) => {
                let summands =
                    Semiring { sum, product }.monomials(terms, normal).into_iter().map(|monomial| {
                        let count = monomial.coefficient.and_then(|it| terms.value(it)?.integer());
                        let count = count.filter(|count| count.sign() == Sign::Plus || self.can_subtract());
                        let letter =
                            monomial.coefficient.filter(|_| count.is_none()).map(|it| (it, 1.into()));
                        let word = self.words().join(&[letter.as_slice(), &monomial.factors]);
                        (word, count.cloned().unwrap_or(1.into()))
                    });
                summands.collect()
            }
            (Some(sum), None) => {
                sum.factors(terms, normal).into_iter().map(|run| (vec![(run.0, 1.into())], run.1)).collect()
            }
            (None, product) => product.iter().map(|it| (it.factors(terms, normal), 1.into())).collect(),
        }
    }

    /// The summands from the greatest down. A letter is heavier than all that is inside it, so rules cannot nest it for ever.
    pub(super) fn sorted(&self, terms: &Terms, sum: Sum) -> Vec<(Word, BigInt)> {
        let letters: Vec<Term> = sum.keys().flatten().map(|run| run.0).collect();
        let (degrees, mut summands) = (self.degrees(terms, &letters), Vec::from_iter(sum));
        let order =
            |a: &Word, b: &Word| -> Ordering { compare(a, b, &|letter| degrees.get(letter).unwrap_or(1)) };
        summands.sort_by(|a, b| order(&b.0, &a.0));
        summands
    }

    /// A sum inside a surround.
    pub(super) fn surrounded(&self, [left, right]: &Surround, sum: &[(Word, BigInt)]) -> Vec<(Word, BigInt)> {
        sum.iter().map(|(word, count)| (self.words().join(&[left, word, right]), count.clone())).collect()
    }

    /// A term that has this sum for its normal form, if there is one.
    pub(super) fn write(&self, kernel: &mut Kernel, sum: Sum) -> Result<Term> {
        let mut total = None;
        for (word, count) in sum.into_iter().filter(|summand| summand.1.sign() != Sign::NoSign) {
            let word = self.product.or(self.sum).ok_or(Error::Stuck)?.product(kernel, &word)?;
            let same = kernel.reflexivity(word)?;
            let multiple = self.multiple(kernel, &count, same)?;
            total = Some(match (total, self.sum) {
                (Some(total), Some(sum)) => kernel.apply(sum.op, &[total, kernel.lhs(multiple)]),
                _ => kernel.lhs(multiple),
            });
        }
        total.map_or_else(|| self.sum.ok_or(Error::Stuck)?.product(kernel, &[]), Ok)
    }

    /// From `s = t`, `count * s = count * t`. The count is not zero.
    pub(super) fn multiple(&self, kernel: &mut Kernel, count: &BigInt, theorem: Theorem) -> Result<Theorem> {
        let Some(sum) = self.sum.filter(|_| *count != 1.into()) else { return Ok(theorem) };
        if let Some(product) = self.product {
            let domain =
                kernel.constants().and_then(|it| it.literals()).map_or(Domain::Numbers, |it| it.domain);
            let count = kernel.constant(domain.integer(count.clone()));
            let count = kernel.reflexivity(count)?;
            return kernel.congruence(product.op, &[count, theorem]);
        }
        let multiple = kernel.repeated(sum.op, theorem, count.magnitude())?;
        match sum.inverse {
            Some(inverse) if count.sign() == Sign::Minus => kernel.congruence(inverse, &[multiple]),
            _ => Ok(multiple),
        }
    }

    /// From `s = t`, `left * s * right = left * t * right`.
    pub(super) fn inside(
        &self,
        kernel: &mut Kernel,
        surround: &Surround,
        mut theorem: Theorem,
    ) -> Result<Theorem> {
        for (place, word) in surround.iter().enumerate().filter(|side| !side.1.is_empty()) {
            let product = self.product.ok_or(Error::Stuck)?;
            let (word, mut args) = (product.product(kernel, word)?, [theorem; 2]);
            args[place] = kernel.reflexivity(word)?;
            theorem = kernel.congruence(product.op, &args)?;
        }
        Ok(theorem)
    }

    /// From `s = t`, `s + rest = t + rest`.
    pub(super) fn plus(&self, kernel: &mut Kernel, theorem: Theorem, rest: Sum) -> Result<Theorem> {
        let Some(sum) = self.sum.filter(|_| rest.values().any(|count| count.sign() != Sign::NoSign)) else {
            return Ok(theorem);
        };
        let rest = self.write(kernel, rest)?;
        let rest = kernel.reflexivity(rest)?;
        kernel.congruence(sum.op, &[theorem, rest])
    }
}

/// Takes `times` a part from a sum.
pub(super) fn minus(mut sum: Sum, times: &BigInt, part: Vec<(Word, BigInt)>) -> Sum {
    for (word, count) in part {
        *sum.entry(word).or_default() -= times * count;
    }
    sum.retain(|_, count| count.sign() != Sign::NoSign);
    sum
}
