//! Splitting a claim on the values of one term, such as the amount of a shift. This is trusted.
//!
//! With a constant in that term's place, a shift is wiring and a division is linear.

use super::evaluate::power;
use super::ranges::Ranges;
use super::{Node, Term, Terms};
use num_bigint::BigInt;

/// How many values a term may be split into.
const MAX_CASES: u8 = 129;

pub(super) struct Cases {
    term: Term,
    /// Those that are left.
    pub values: Vec<BigInt>,
    /// That the term has one of the values, if that must still be proved.
    pub cover: Term,
}

impl Cases {
    /// Splits on the first input that is a power of two on every sample, or else the first amount of a shift.
    pub fn new(terms: &mut Terms, claim: Term, ranges: &Ranges, samples: &[Vec<BigInt>]) -> Option<Cases> {
        let cone = terms.cone(&[claim]);
        let is_power = |&term: &Term| {
            let Node::Variable(index) = terms.node(term) else { return false };
            let is_wide = ranges.get(term).is_some_and(|range| range.value().is_none() && range.bits() > 1);
            is_wide
                && !samples.is_empty()
                && samples.iter().all(|input| input[index as usize].magnitude().count_ones() == 1)
        };
        if let Some(term) = cone.iter().copied().find(is_power) {
            let values: Vec<_> =
                (0..ranges.get(term)?.bits().min(MAX_CASES.into())).rev().map(power).collect();
            let cover = values.iter().fold(Term::FALSE, |cover, value| {
                let value = terms.integer(value.clone());
                let case = terms.equal(term, value);
                terms.or(cover, case)
            });
            return Some(Cases { term, values, cover });
        }
        let amounts: Vec<_> = (cone.iter())
            .filter_map(|&term| {
                if let Node::Shl(_, amount) | Node::Shr(_, amount) = terms.node(term) {
                    Some(amount)
                } else {
                    None
                }
            })
            .collect();
        // An amount such as `32 - n` is split on `n`, which fixes the others that are made of it.
        let width = |term| ranges.get(term).and_then(|range| u8::try_from(&range.max - &range.min).ok());
        let is_narrow = |&term: &Term| {
            terms.sort(term) == super::Sort::Integer
                && width(term).is_some_and(|width| (1..MAX_CASES).contains(&width))
        };
        let is_source =
            |term: &Term| amounts.contains(term) || matches!(terms.node(*term), Node::Variable(_));
        let term = terms.cone(&amounts).into_iter().filter(is_source).find(is_narrow)?;
        let least = &ranges.get(term)?.min;
        Some(Cases {
            term,
            values: (0..=width(term)?).rev().map(|offset| least + offset).collect(),
            cover: Term::TRUE,
        })
    }

    /// The hypotheses and the claim in one case.
    pub fn goal(
        &self,
        terms: &mut Terms,
        hypotheses: &[Term],
        claim: Term,
        value: &BigInt,
    ) -> (Vec<Term>, Term) {
        let mut images = vec![Term::FALSE; terms.count()];
        let (cone, value) = (terms.cone(&[hypotheses, &[claim]].concat()), terms.integer(value.clone()));
        for term in cone {
            images[term.index()] = match terms.node(term) {
                _ if term == self.term => value,
                Node::Constant(_) | Node::Variable(_) => term,
                node => terms.make(node.map(|argument| images[argument.index()])),
            };
        }
        let others = hypotheses.iter().map(|hypothesis| images[hypothesis.index()]);
        (others.chain([terms.equal(self.term, value)]).collect(), images[claim.index()])
    }
}
