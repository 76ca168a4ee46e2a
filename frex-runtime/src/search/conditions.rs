//! Proofs that rest on equations between constants whose values only the caller knows.
//!
//! To a frexlet, marked constants are letters like any others. Where two normal forms differ, both are
//! regrouped as one skeleton over the unknown letters, with *slots* that hold only what is known: between
//! the letters of a word, as the constant of a bag, and as the coefficients of a polynomial. The goal
//! follows if each slot on the left equals its partner on the right. In a lattice the slots are what is
//! left of the two diagrams in each case of the unknown letters.

use super::{Failure, Solver, Verdict};
use crate::Result;
use crate::algebra::{Equation, Goal, Head, Op, Term};
use crate::frexlet::{Factor, Monoid, Monomial, Normaliser, Semiring, Structure};
use crate::kernel::{Kernel, Theorem};
use crate::table::TermMap;
use num_bigint::BigInt;
use std::collections::BTreeMap;

/// What the caller knows of the value of a term.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Known,
    Unknown,
    /// Unknown, with something known inside.
    Mixed,
}

/// Both sides of a goal at once, as a sum of products of pairs. A letter is paired with itself.
struct Skeleton {
    sum: Option<Op>,
    product: Option<Op>,
    rows: Vec<Vec<Equation>>,
}

struct Regrouping<'a> {
    kernel: &'a mut Kernel,
    kinds: TermMap<Kind>,
}

impl Solver {
    /// Proves a goal on conditions, given why it has no proof without them.
    pub(super) fn on_conditions(&self, goal: &Goal, failure: Failure) -> Result<(Kernel, Theorem), Failure> {
        let mut kernel = self.kernel(goal);
        let mut normaliser = self.frexlet(&mut kernel)?;
        let mut sides = goal.equation.sides();
        for side in &mut sides {
            let theorem = normaliser.normalise(&mut kernel, *side)?;
            *side = kernel.rhs(theorem);
        }
        let is_decided = matches!(failure, Failure::NormalForms) && goal.given.is_empty();
        if is_decided && !kernel.terms().subterms(&sides).iter().any(|term| goal.marked.contains(term)) {
            return Err(failure);
        }
        let mut regrouping = Regrouping::new(&mut kernel, &sides, &goal.marked);
        let skeleton = match self.recognised().structure {
            Structure::Monoid(monoid)
                if is_decided && regrouping.differ(&monoid, &mut normaliser, sides)? =>
            {
                return Err(failure);
            }
            Structure::Monoid(monoid) => regrouping.products(&monoid, sides),
            Structure::Semiring(semiring) => regrouping.polynomials(&semiring, sides),
            Structure::Lattice(_) => {
                return self.in_cases(goal, regrouping, sides, is_decided.then_some(failure));
            }
            Structure::Free => regrouping.whole(sides),
        };
        self.assuming(goal, &kernel, &skeleton.ok_or(Failure::Incomplete)?)
    }

    /// Proves a goal of a lattice, with the equations between the slots of its diagrams as further hypotheses.
    fn in_cases(
        &self,
        goal: &Goal,
        regrouping: Regrouping,
        sides: [Term; 2],
        refutation: Option<Failure>,
    ) -> Result<(Kernel, Theorem), Failure> {
        let (Regrouping { kernel, kinds }, roles) = (regrouping, self.recognised().structure.ops());
        let (mut normaliser, mut is_mixed) = (self.frexlet(kernel)?, false);
        for term in kernel.terms().subterms(&sides) {
            let is_letter = !roles.iter().any(|&op| kernel.terms().is(term, op));
            is_mixed |= is_letter && kinds.get(term) == Some(Kind::Mixed);
            // What a diagram meets first is lowest in it.
            if is_letter && kinds.get(term) == Some(Kind::Known) {
                normaliser.normalise(kernel, term)?;
            }
        }
        let (left, right) =
            (normaliser.normalise(kernel, sides[0])?, normaliser.normalise(kernel, sides[1])?);
        let normal = Equation::new(kernel.rhs(left), kernel.rhs(right));
        let Regrouping { kinds, .. } = Regrouping::new(kernel, &normal.sides(), &goal.marked);
        let Some(cases) = normaliser.cases(normal, &|letter| kinds.get(letter) == Some(Kind::Known)) else {
            return Err(refutation.filter(|_| !is_mixed).unwrap_or(Failure::Incomplete));
        };
        let mut conditions = Vec::new();
        for case in cases {
            let [lhs, rhs] = case.sides().map(|side| normaliser.present(kernel, side));
            conditions.push(Equation::new(lhs?, rhs?));
        }
        let given = [&goal.given[..], &conditions].concat();
        self.decide(&Goal { theory: kernel.theory().clone(), given, ..goal.clone() }).map_err(|failure| {
            if failure.verdict() == Verdict::Refuted { Failure::Incomplete } else { failure }
        })
    }

    /// Proves a goal in a new kernel, which assumes that the pairs of a skeleton are equal.
    fn assuming(
        &self,
        goal: &Goal,
        kernel: &Kernel,
        skeleton: &Skeleton,
    ) -> Result<(Kernel, Theorem), Failure> {
        let mut conditions = skeleton.rows.concat();
        conditions.retain(|pair| pair.lhs != pair.rhs);
        conditions.sort();
        conditions.dedup();
        let given = [&goal.given[..], &conditions].concat();
        let mut kernel = self.kernel(&Goal { theory: kernel.theory().clone(), given, ..goal.clone() });
        let mut sum = None;
        for row in &skeleton.rows {
            let mut product = None;
            for pair in row {
                let factor = match conditions.binary_search(pair) {
                    Ok(index) => kernel.hypothesis(goal.given.len() + index)?,
                    Err(_) => kernel.reflexivity(pair.lhs)?,
                };
                product = extend(&mut kernel, skeleton.product, product, Some(factor))?;
            }
            sum = extend(&mut kernel, skeleton.sum, sum, product)?;
        }
        let (middle, mut normaliser) = (sum.ok_or(Failure::Incomplete)?, self.frexlet(&mut kernel)?);
        let Equation { lhs, rhs } = kernel.equation(middle);
        let first = normaliser.equate(&mut kernel, Equation::new(goal.equation.lhs, lhs))?;
        let last = normaliser.equate(&mut kernel, Equation::new(rhs, goal.equation.rhs))?;
        let (Some(first), Some(last)) = (first, last) else { return Err(Failure::Incomplete) };
        let so_far = kernel.transitivity(first, middle)?;
        let theorem = kernel.transitivity(so_far, last)?;
        Ok((kernel, theorem))
    }
}

fn extend(
    kernel: &mut Kernel,
    op: Option<Op>,
    so_far: Option<Theorem>,
    next: Option<Theorem>,
) -> Result<Option<Theorem>> {
    match (op, so_far, next) {
        (Some(op), Some(so_far), Some(next)) => kernel.congruence(op, &[so_far, next]).map(Some),
        _ => Ok(so_far.or(next)),
    }
}

impl<'a> Regrouping<'a> {
    fn new(kernel: &'a mut Kernel, sides: &[Term], marked: &[Term]) -> Self {
        let (terms, mut kinds) = (kernel.terms(), TermMap::default());
        for term in terms.subterms(sides) {
            let all = |kind| terms.args(term).iter().all(|&arg| kinds.get(arg) == Some(kind));
            let kind = match terms.head(term) {
                Head::Atom(_) | Head::Variable(_) if !marked.contains(&term) => Kind::Unknown,
                _ if all(Kind::Known) => Kind::Known,
                _ if all(Kind::Unknown) => Kind::Unknown,
                _ => Kind::Mixed,
            };
            kinds.set(term, kind);
        }
        Regrouping { kernel, kinds }
    }

    fn is_known(&self, factor: &Factor) -> bool {
        self.kinds.get(factor.0) == Some(Kind::Known)
    }

    /// Whether two words or bags differ whatever the constants are, as they do if they differ without them.
    fn differ(&mut self, monoid: &Monoid, normaliser: &mut Normaliser, sides: [Term; 2]) -> Result<bool> {
        let mut erased = Vec::new();
        for side in sides {
            let mut factors = monoid.factors(self.kernel.terms(), side);
            factors.retain(|factor| !self.is_known(factor));
            if factors.iter().any(|factor| self.kinds.get(factor.0) == Some(Kind::Mixed)) {
                return Ok(false);
            }
            let product = monoid.product(self.kernel, &factors).ok();
            let theorem = product.map(|product| normaliser.normalise(self.kernel, product)).transpose()?;
            erased.push(theorem.map(|theorem| self.kernel.rhs(theorem)));
        }
        Ok(erased[0] != erased[1])
    }

    /// One slot, if there is nothing unknown.
    fn whole(&self, [lhs, rhs]: [Term; 2]) -> Option<Skeleton> {
        let is_known = |side| self.kinds.get(side) == Some(Kind::Known);
        (is_known(lhs) && is_known(rhs)).then(|| Skeleton {
            sum: None,
            product: None,
            rows: vec![vec![Equation { lhs, rhs }]],
        })
    }

    fn products(&mut self, monoid: &Monoid, sides: [Term; 2]) -> Option<Skeleton> {
        let words = sides.map(|side| self.arrange(monoid, monoid.factors(self.kernel.terms(), side)));
        Some(Skeleton { sum: None, product: Some(monoid.op), rows: vec![self.align(monoid, words)?] })
    }

    /// Brings what is known to the front, if it can move.
    fn arrange(&self, monoid: &Monoid, mut factors: Vec<Factor>) -> Vec<Factor> {
        if monoid.commutative {
            factors.sort_by_key(|factor| !self.is_known(factor));
        }
        factors
    }

    /// Pairs the letters of two words, and the slots between them.
    fn align(&mut self, monoid: &Monoid, [mut left, mut right]: [Vec<Factor>; 2]) -> Option<Vec<Equation>> {
        let mut pairs = Vec::new();
        loop {
            let [a, b] = [&mut left, &mut right].map(|word| {
                word.split_off(
                    word.iter().rposition(|factor| !self.is_known(factor)).map_or(0, |last| last + 1),
                )
            });
            if !a.is_empty() || !b.is_empty() {
                pairs.push(Equation::new(
                    monoid.product(self.kernel, &a).ok()?,
                    monoid.product(self.kernel, &b).ok()?,
                ));
            }
            let ((x, m), (y, n)) = match (left.pop(), right.pop()) {
                (Some(a), Some(b)) if a.0 == b.0 && a.1.sign() == b.1.sign() => (a, b),
                (None, None) => return Some(pairs.into_iter().rev().collect()),
                _ => return None,
            };
            let common = if m.magnitude() < n.magnitude() { m.clone() } else { n.clone() };
            left.extend((m != common).then(|| (x, m - &common)));
            right.extend((n != common).then(|| (y, n - &common)));
            let power = monoid.product(self.kernel, &[(x, common)]).ok()?;
            pairs.push(Equation::new(power, power));
        }
    }

    /// Pairs the terms that have the same unknown letters: as words if there is one a side, or else by adding
    /// up the coefficients of each monomial.
    fn polynomials(&mut self, semiring: &Semiring, sides: [Term; 2]) -> Option<Skeleton> {
        let Semiring { sum, product } = semiring;
        let mut alike: BTreeMap<Vec<Factor>, [Vec<Vec<Factor>>; 2]> = BTreeMap::new();
        for (side, normal) in sides.into_iter().enumerate() {
            for Monomial { coefficient, mut factors } in semiring.monomials(self.kernel.terms(), normal) {
                factors.splice(..0, coefficient.map(|c| (c, 1.into())));
                let unknown: Vec<&Factor> = factors.iter().filter(|factor| !self.is_known(factor)).collect();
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
                    let rest = word.split_off(word.iter().take_while(|factor| self.is_known(factor)).count());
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
