//! The inequalities that a search has derived, from which a proof takes those that it needs.

use super::check::Step;
use super::polynomial::{CONSTANT, Monomials, Vector, content, floor};
use crate::words::{Term, Terms};
use num_bigint::BigInt;
use std::collections::BTreeMap;
use std::rc::Rc;

/// The index of an inequality.
pub type Line = usize;

struct Inequality {
    /// It is at least 0.
    polynomial: Rc<Vector>,
    /// Its sums are left empty, since few steps are ever checked.
    step: Step,
    /// Bit `i` is set if it rests on the supposition at depth `i`.
    supposed: u128,
}

#[derive(Default)]
pub struct Derivation {
    lines: Vec<Inequality>,
    pub monomials: Monomials,
    /// How many entries of vectors have been computed, since the budget was last charged for them.
    pub work: u64,
}

impl Derivation {
    pub fn polynomial(&self, line: Line) -> Rc<Vector> {
        self.lines[line].polynomial.clone()
    }

    pub fn rests_on(&self, line: Line, depth: u32) -> bool {
        self.lines[line].supposed >> depth & 1 == 1
    }

    /// Drops a line and all after it.
    pub fn forget(&mut self, line: Line) {
        self.lines.truncate(line);
    }

    fn push(&mut self, polynomial: Vector, step: Step, supposed: u128) -> Line {
        self.work += 2 + polynomial.size();
        self.lines.push(Inequality { polynomial: Rc::new(polynomial), step, supposed });
        self.lines.len() - 1
    }

    pub fn fact(&mut self, fact: Term, polynomial: Vector) -> Line {
        self.push(polynomial, Step::Fact(fact), 0)
    }

    /// That a term, which has this polynomial, is at least or at most the bound.
    pub fn bound(&mut self, term: Term, polynomial: &Vector, upper: bool, bound: BigInt) -> Line {
        match upper {
            false => self.push(polynomial.clone().plus_constant(-&bound), Step::AtLeast(term, bound), 0),
            true => {
                self.push(polynomial.negated().plus_constant(bound.clone()), Step::AtMost(term, bound), 0)
            }
        }
    }

    pub fn suppose(&mut self, polynomial: Vector, depth: u32) -> Line {
        self.push(polynomial, Step::Suppose(vec![]), 1 << depth)
    }

    pub fn deny(&mut self, denied: Line, absurd: Line) -> Line {
        let supposed = self.lines[absurd].supposed & !self.lines[denied].supposed;
        self.push(self.polynomial(denied).negated().plus_constant(-1), Step::Deny(denied, absurd), supposed)
    }

    pub fn product(&mut self, terms: &mut Terms, a: Line, b: Line) -> Line {
        let product = self.monomials.multiply(terms, &self.polynomial(a), &self.polynomial(b));
        self.work += 4 * product.size();
        self.push(product, Step::Product(a, b), self.lines[a].supposed | self.lines[b].supposed)
    }

    /// Adds positive multiples of lines, and divides by as much as rounding allows. What is absurd becomes `-1`.
    pub fn cut(&mut self, premises: Vec<(BigInt, Line)>) -> Line {
        let parts: Vec<_> =
            premises.iter().map(|(factor, line)| self.lines[*line].polynomial.times(factor)).collect();
        self.work += parts.iter().map(|part| 2 * part.size()).sum::<u64>();
        let sum = Vector::sum(parts);
        let constant = sum.constant();
        let divisor = match sum.linear() {
            [] => BigInt::from(constant.magnitude().clone()).max(1.into()),
            linear => content(&BigInt::ZERO, linear),
        };
        let quotient = if divisor.bits() == 1 { sum } else { sum.map(|value| floor(value, &divisor)) };
        let remainder = constant - quotient.get(CONSTANT).unwrap_or(&BigInt::ZERO) * &divisor;
        let supposed = premises.iter().fold(0, |supposed, premise| supposed | self.lines[premise.1].supposed);
        self.push(quotient, Step::Cut { premises, divisor, quotient: vec![], remainder }, supposed)
    }

    /// The steps from a supposition to a line.
    pub fn proof(&self, supposition: Line, last: Line) -> Vec<Step> {
        let (mut needed, mut stack) = (BTreeMap::from([(supposition, 0)]), vec![last]);
        while let Some(line) = stack.pop() {
            if needed.insert(line, 0).is_none() {
                match &self.lines[line].step {
                    Step::Deny(a, b) | Step::Product(a, b) => stack.extend([a, b]),
                    Step::Cut { premises, .. } => stack.extend(premises.iter().map(|premise| premise.1)),
                    _ => {}
                }
            }
        }
        let lines: Vec<_> = needed.keys().copied().filter(|&line| line != supposition).collect();
        needed.extend(lines.iter().copied().zip(1..));
        let step = |line: Line| {
            let Inequality { polynomial, step, .. } = &self.lines[line];
            let mut step = step.clone();
            match &mut step {
                Step::Suppose(sum) => *sum = self.monomials.sum(polynomial),
                Step::Deny(a, b) | Step::Product(a, b) => (*a, *b) = (needed[a], needed[b]),
                Step::Cut { premises, quotient, .. } => {
                    premises.iter_mut().for_each(|premise| premise.1 = needed[&premise.1]);
                    *quotient = self.monomials.sum(polynomial);
                }
                _ => {}
            }
            step
        };
        lines.into_iter().map(step).collect()
    }
}
