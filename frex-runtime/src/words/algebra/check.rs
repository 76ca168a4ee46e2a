//! The checker of proofs by cutting planes. This is trusted.
//!
//! Each step of a proof shows that a sum of terms is at least 0, under some of the suppositions before it. The kernel
//! checks the algebra. A proof refutes its first supposition if it ends in `-1 >= 0` and rests on no other.

use super::axioms::{Context, Meaning};
use super::ring::Ring;
use crate::words::Term;
use num_bigint::BigInt;
use std::collections::BTreeSet;

/// Multiples of integer terms, added up.
pub type Sum = Vec<(BigInt, Term)>;

/// A step names earlier ones by their indices. Step 0 is the supposition to be refuted, and is not written.
#[derive(Clone, Debug)]
pub enum Step {
    /// A fact of some term that has been [unfolded](Checker::unfold).
    Fact(Term),
    /// `term - bound`, if the term's range starts no lower.
    AtLeast(Term, BigInt),
    /// `bound - term`, if the term's range ends no higher.
    AtMost(Term, BigInt),
    Suppose(Sum),
    /// `-1 - s`, if the second step is `-1`, and without the first step, which supposes `s`.
    Deny(usize, usize),
    Product(usize, usize),
    /// `quotient`, if the positive multiples of the premises add up to `divisor * quotient + remainder`, and the
    /// remainder is less than the divisor.
    Cut {
        premises: Vec<(BigInt, usize)>,
        divisor: BigInt,
        quotient: Sum,
        remainder: BigInt,
    },
}

#[derive(Default)]
pub struct Checker {
    facts: BTreeSet<Term>,
    pub ring: Ring,
}

impl Checker {
    /// Accepts the facts of a term, and reads it from now on as its definition.
    pub fn unfold(&mut self, context: &mut Context, term: Term) -> Meaning {
        let meaning = context.meaning(term).unwrap_or_default();
        self.facts.extend(&meaning.facts);
        meaning.definition.inspect(|&definition| self.ring.define(term, definition));
        meaning
    }

    /// Reads a term from now on as another, if the proofs refute that it is greater and that it is less.
    pub fn equate(&mut self, context: &mut Context, term: Term, value: Term, proofs: [&[Step]; 2]) -> bool {
        let equal = self.refutes(context, exceeds(term, value), proofs[0])
            && self.refutes(context, exceeds(value, term), proofs[1]);
        if equal {
            self.ring.define(term, value);
        }
        equal
    }

    /// Narrows a term's range, if the proof refutes that it is greater than another.
    pub fn order(&mut self, context: &mut Context, term: Term, bound: Term, proof: &[Step]) -> bool {
        let fact = context.terms.at_most(term, bound);
        self.refutes(context, exceeds(term, bound), proof)
            && context.ranges.assume(context.terms, &[fact]).is_ok()
    }

    /// Whether the proof refutes `-int(claim) >= 0`.
    pub fn proves(&mut self, context: &mut Context, claim: Term, proof: &[Step]) -> bool {
        let supposed = vec![((-1).into(), context.terms.int(claim))];
        self.refutes(context, supposed, proof)
    }

    pub fn refutes(&mut self, context: &mut Context, supposed: Sum, proof: &[Step]) -> bool {
        let mut lines = vec![Line { sum: supposed, supposed: BTreeSet::from([0]) }];
        for step in proof {
            let Some(line) = self.line(context, &lines, step) else { return false };
            lines.push(line);
        }
        let last = &lines[proof.len()];
        last.supposed.iter().all(|&index| index == 0) && self.is_absurd(context, last)
    }

    fn line(&mut self, context: &mut Context, lines: &[Line], step: &Step) -> Option<Line> {
        let (one, mut supposed) = (BigInt::from(1), BTreeSet::new());
        let sum = match step {
            Step::Fact(fact) if self.facts.contains(fact) => vec![(one, *fact)],
            Step::AtLeast(term, bound) if *bound <= context.range(*term)?.min => {
                vec![(one, *term), (-bound, Term::ONE)]
            }
            Step::AtMost(term, bound) if *bound >= context.range(*term)?.max => {
                vec![(-one, *term), (bound.clone(), Term::ONE)]
            }
            Step::Suppose(sum) => {
                supposed.insert(lines.len());
                sum.clone()
            }
            &Step::Deny(denied, absurd) if self.is_absurd(context, lines.get(absurd)?) => {
                supposed.extend(lines[absurd].supposed.iter().filter(|&&index| index != denied));
                times(&-&one, &lines.get(denied)?.sum).chain([(-one.clone(), Term::ONE)]).collect()
            }
            &Step::Product(a, b) => {
                let (a, b) = (lines.get(a)?, lines.get(b)?);
                supposed.extend(a.supposed.union(&b.supposed));
                let pairs = a.sum.iter().flat_map(|x| b.sum.iter().map(move |y| (x, y)));
                pairs.map(|(x, y)| (&x.0 * &y.0, context.terms.mul(x.1, y.1))).collect()
            }
            Step::Cut { premises, divisor, quotient, remainder }
                if *divisor >= one && remainder < divisor =>
            {
                let mut difference: Sum =
                    times(&-divisor, quotient).chain([(-remainder, Term::ONE)]).collect();
                for (factor, premise) in premises {
                    let premise = lines.get(*premise).filter(|_| *factor >= one)?;
                    supposed.extend(&premise.supposed);
                    difference.extend(times(factor, &premise.sum));
                }
                self.ring.vanishes(context.terms, &difference).then(|| quotient.clone())?
            }
            _ => return None,
        };
        Some(Line { sum, supposed })
    }

    fn is_absurd(&mut self, context: &Context, line: &Line) -> bool {
        self.ring.vanishes(context.terms, &[&line.sum[..], &[(1.into(), Term::ONE)]].concat())
    }
}

/// `sum >= 0`, if the sums of the lines that are supposed are too.
struct Line {
    sum: Sum,
    supposed: BTreeSet<usize>,
}

fn exceeds(a: Term, b: Term) -> Sum {
    vec![(1.into(), a), ((-1).into(), b), ((-1).into(), Term::ONE)]
}

fn times<'a>(factor: &'a BigInt, sum: &'a Sum) -> impl Iterator<Item = (BigInt, Term)> + 'a {
    sum.iter().map(move |(other, term)| (factor * other, *term))
}
