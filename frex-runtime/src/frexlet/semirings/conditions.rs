//! The [slots](crate::frexlet::conditions) of a polynomial are its coefficients.

use super::{Monomial, Semiring};
use crate::algebra::Equation;
use crate::frexlet::conditions::{Regrouping, Skeleton};
use crate::frexlet::monoids::Factor;
use num_bigint::BigInt;
use std::collections::BTreeMap;

impl Regrouping<'_> {
    /// Pairs the terms that have the same unknown letters: as words if there is one a side, or else by adding
    /// up the coefficients of each monomial.
    pub(super) fn polynomials(&mut self, semiring: &Semiring) -> Option<Skeleton> {
        let Semiring { sum, product } = semiring;
        let mut alike: BTreeMap<Vec<Factor>, [Vec<Vec<Factor>>; 2]> = BTreeMap::new();
        for (side, normal) in self.normal.sides().into_iter().enumerate() {
            for Monomial { coefficient, mut factors } in semiring.monomials(self.kernel.terms(), normal) {
                factors.splice(..0, coefficient.map(|c| (c, 1.into())));
                let unknown: Vec<&Factor> =
                    factors.iter().filter(|factor| !self.is_known(factor.0)).collect();
                let runs = unknown.chunk_by(|a, b| a.0 == b.0);
                let key =
                    runs.map(|run| (run[0].0, run.iter().map(|factor| &factor.1).sum::<BigInt>())).collect();
                alike.entry(key).or_default()[side].push(self.arrange(product, factors));
            }
        }
        let mut rows = Vec::new();
        for words in alike.into_values() {
            if let ([left], [right]) = (&words[0][..], &words[1][..]) {
                let row = self.align(product, [left.clone(), right.clone()])?;
                if !row.is_empty() {
                    rows.push(row);
                    continue;
                }
            }
            let mut coefficients: BTreeMap<Vec<Factor>, [Vec<Vec<Factor>>; 2]> = BTreeMap::new();
            for (side, words) in words.into_iter().enumerate() {
                for mut word in words {
                    let rest =
                        word.split_off(word.iter().take_while(|factor| self.is_known(factor.0)).count());
                    coefficients.entry(rest).or_default()[side].push(word);
                }
            }
            for (rest, coefficients) in coefficients {
                let [lhs, rhs] = coefficients.map(|mut words| {
                    words.sort();
                    let summand =
                        |word: &Vec<Factor>| Some((product.product(self.kernel, word).ok()?, 1.into()));
                    let summands: Vec<Factor> = words.iter().map(summand).collect::<Option<_>>()?;
                    sum.product(self.kernel, &summands).ok()
                });
                let rest = product.product(self.kernel, &rest).ok()?;
                rows.push(vec![Equation::new(lhs?, rhs?), Equation::new(rest, rest)]);
            }
        }
        Some(Skeleton { sum: Some(sum.op), product: Some(product.op), rows })
    }
}
