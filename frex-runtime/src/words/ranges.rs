//! Interval arithmetic: bounds on every term that hold wherever some facts do. This is trusted.
//!
//! A term's range follows from those of its arguments. A fact narrows the ranges of its own arguments, and so on down
//! to the variables, after which the terms above them are narrowed in turn. An empty range shows that the facts
//! contradict each other.

use super::evaluate::{clamp_shift, is_negative, is_zero, operate, power};
use super::{MAX_BITS, Node, Term, Terms};
use num_bigint::BigInt;

/// The integers from `min` to `max`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Range {
    pub min: BigInt,
    pub max: BigInt,
}

impl Range {
    pub fn new(min: impl Into<BigInt>, max: impl Into<BigInt>) -> Range {
        Range { min: min.into(), max: max.into() }
    }

    fn point(value: BigInt) -> Range {
        Range { min: value.clone(), max: value }
    }

    /// The only value.
    pub fn value(&self) -> Option<&BigInt> {
        (self.min == self.max).then_some(&self.min)
    }

    pub fn is_signed(&self) -> bool {
        is_negative(&self.min)
    }

    /// How many bits the values need, besides a sign.
    pub fn bits(&self) -> u32 {
        let bits = |value: &BigInt| if is_negative(value) { (!value).bits() } else { value.bits() };
        bits(&self.min).max(bits(&self.max)) as u32
    }

    fn magnitude(&self) -> BigInt {
        (-&self.min).max(self.max.clone())
    }

    /// The range of an operation that is monotone in each argument when the other is fixed.
    pub fn corners(&self, other: &Range, operation: impl Fn(&BigInt, &BigInt) -> BigInt) -> Range {
        let mut values = [
            operation(&self.min, &other.min),
            operation(&self.min, &other.max),
            operation(&self.max, &other.min),
            operation(&self.max, &other.max),
        ];
        values.sort();
        let [min, _, _, max] = values;
        Range { min, max }
    }
}

/// The facts cannot all hold.
pub(super) struct Contradiction;

/// How often the facts are passed down and up. More rounds may narrow a range by as little as one each.
const ROUNDS: usize = 3;

/// The range of each of some terms, which include their arguments.
#[derive(Default)]
pub(super) struct Ranges {
    /// In ascending order.
    terms: Vec<Term>,
    included: Vec<bool>,
    /// `None` if the term is not among them, or may have more than [`MAX_BITS`].
    ranges: Vec<Option<Range>>,
    /// The ranges that were replaced, oldest first.
    trail: Vec<(Term, Option<Range>)>,
    /// The terms that were narrowed from above, whose ranges may say more about their arguments.
    facts: Vec<Term>,
    /// How many ranges have been computed.
    pub work: u64,
}

impl Ranges {
    pub fn new(terms: &Terms, roots: &[Term]) -> Ranges {
        let mut ranges = Ranges::default();
        terms.cone(roots).into_iter().for_each(|term| ranges.include(terms, term));
        ranges
    }

    /// Finds the range of one more term.
    pub fn include(&mut self, terms: &Terms, root: Term) {
        if self.ranges.len() < terms.count() {
            self.ranges.resize(terms.count(), None);
            self.included.resize(terms.count(), false);
        } else if self.included[root.index()] {
            return;
        }
        let mut stack = vec![root];
        while let Some(&term) = stack.last() {
            if self.included[term.index()] {
                stack.pop();
            } else if let Some(next) = terms.node(term).arguments().find(|next| !self.included[next.index()])
            {
                stack.push(next);
            } else {
                (self.ranges[term.index()], self.included[term.index()]) = (self.upwards(terms, term), true);
                self.terms.insert(self.terms.partition_point(|other| *other < term), term);
            }
        }
    }

    pub fn get(&self, term: Term) -> Option<&Range> {
        self.ranges[term.index()].as_ref()
    }

    /// The value of a truth term, if it has only one.
    pub fn truth(&self, term: Term) -> Option<bool> {
        self.get(term)?.value().map(|value| !is_zero(value))
    }

    /// Whether supposing the claim false leads to a contradiction.
    pub fn imply(&mut self, terms: &Terms, claim: Term) -> bool {
        self.include(terms, claim);
        let (trail, known) = (self.trail.len(), self.facts.len());
        let is_implied = self.propagate(terms, &[claim], false).is_err();
        for (term, range) in self.trail.drain(trail..).rev() {
            self.ranges[term.index()] = range;
        }
        self.facts.truncate(known);
        is_implied
    }

    /// Adds the facts that some truth terms hold.
    pub fn assume(&mut self, terms: &Terms, facts: &[Term]) -> Result<(), Contradiction> {
        facts.iter().for_each(|&fact| self.include(terms, fact));
        self.propagate(terms, facts, true)
    }

    fn propagate(&mut self, terms: &Terms, facts: &[Term], truth: bool) -> Result<(), Contradiction> {
        let mut seen = self.trail.len();
        let mut pending = Vec::new();
        for &term in facts {
            if self.narrow(term, Range::point(truth.into()))? {
                self.facts.push(term);
                pending.push(term);
            }
        }
        for _ in 0..ROUNDS {
            // Each step goes to an argument, but a term may be reached along many paths.
            let mut steps = 4 * self.terms.len();
            while let Some(term) = pending.pop().filter(|_| steps > 0) {
                steps -= 1;
                for (argument, range) in self.downwards(terms, term).unwrap_or_default() {
                    if self.narrow(argument, range)? {
                        self.facts.push(argument);
                        pending.push(argument);
                    }
                }
            }
            let Some(first) = self.trail[seen..].iter().map(|(term, _)| *term).min() else { break };
            let mut changed = vec![false; self.ranges.len()];
            self.trail[seen..].iter().for_each(|(term, _)| changed[term.index()] = true);
            let touched = |changed: &[bool], term| {
                let ([a, b, c], count) = terms.node(term).padded();
                count > 0 && (changed[a.index()] || changed[b.index()] || changed[c.index()])
            };
            let start = self.terms.partition_point(|term| *term <= first);
            self.work += (self.terms.len() - start + self.facts.len()) as u64 / 32;
            for index in start..self.terms.len() {
                let term = self.terms[index];
                if touched(&changed, term)
                    && let Some(range) = self.upwards(terms, term)
                {
                    changed[term.index()] |= self.narrow(term, range)?;
                }
            }
            seen = self.trail.len();
            pending = self.facts.iter().copied().filter(|&fact| touched(&changed, fact)).collect();
        }
        Ok(())
    }

    /// Whether the term's range has changed.
    fn narrow(&mut self, term: Term, mut range: Range) -> Result<bool, Contradiction> {
        self.work += 1;
        if let Some(old) = self.get(term) {
            if range.min <= old.min && old.max <= range.max {
                return Ok(false);
            }
            range = Range { min: range.min.max(old.min.clone()), max: range.max.min(old.max.clone()) };
        }
        if range.min > range.max {
            return Err(Contradiction);
        }
        self.trail.push((term, self.ranges[term.index()].replace(range)));
        Ok(true)
    }

    /// The range of a term, from those of its arguments.
    pub fn upwards(&self, terms: &Terms, term: Term) -> Option<Range> {
        let node = terms.node(term);
        let ([a, b, c], _) = node.padded();
        let (x, y) = match (node, self.get(a), self.get(b)) {
            (Node::Constant(_), ..) => return Some(Range::point(terms.value(term)?.clone())),
            (Node::Variable(index), ..) => {
                let variable = &terms.variables()[index as usize];
                return Some(Range::new(variable.min.clone(), variable.max.clone()));
            }
            (Node::If(..), ..) => {
                let branch = |truth| self.branch(terms, a, truth, if truth { b } else { c });
                let (x, y) =
                    (branch(self.truth(a).unwrap_or(true))?, branch(self.truth(a).unwrap_or(false))?);
                return Some(Range::new(x.min.min(y.min), x.max.max(y.max)));
            }
            (_, Some(x), Some(y)) => (x, y),
            (Node::Wrap(_, word), ..) => return Some(Range::new(word.min(), word.max())),
            (Node::Equal(..) | Node::Less(..), ..) => return Some(Range::new(0, 1)),
            _ => return None,
        };
        if let (Some(x), Some(y)) = (x.value(), y.value()) {
            return operate(node, x, y, y).map(Range::point);
        }
        let bits = || x.bits().max(y.bits());
        Some(match node {
            Node::Add(..) => Range::new(&x.min + &y.min, &x.max + &y.max),
            Node::Sub(..) => Range::new(&x.min - &y.max, &x.max - &y.min),
            Node::Mul(..) if (x.bits() + y.bits()) as u64 > MAX_BITS => return None,
            Node::Mul(..) if !x.is_signed() && !y.is_signed() => Range::new(&x.min * &y.min, &x.max * &y.max),
            Node::Mul(..) => x.corners(y, |x, y| x * y),
            Node::Div(..) if y.min > BigInt::ZERO || is_negative(&y.max) => x.corners(y, |x, y| x / y),
            Node::Div(..) if !x.is_signed() && !y.is_signed() => Range::new(0, x.max.clone()),
            Node::Div(..) => Range::new(-x.magnitude(), x.magnitude()),
            Node::Rem(..) => {
                let by_zero = y.min <= BigInt::ZERO && !is_negative(&y.max);
                let most = if by_zero { x.magnitude() } else { y.magnitude() - 1 };
                let (min, max) = ((-&most).max(x.min.clone()), most.min(x.max.clone()));
                Range::new(min.min(BigInt::ZERO), max.max(BigInt::ZERO))
            }
            Node::Shl(..) if (x.bits() + clamp_shift(&y.max)) as u64 > MAX_BITS => return None,
            Node::Shl(..) => x.corners(y, |x, y| x << clamp_shift(y)),
            Node::Shr(..) => x.corners(y, |x, y| x >> clamp_shift(y)),
            Node::Wrap(_, word) => {
                let wrapped = Range::new(word.wrap(&x.min), word.wrap(&x.max));
                let whole = &wrapped.max - &wrapped.min == &x.max - &x.min;
                if whole { wrapped } else { Range::new(word.min(), word.max()) }
            }
            Node::BitAnd(..) if !x.is_signed() || !y.is_signed() => {
                Range::new(0, [x, y].into_iter().filter(|z| !z.is_signed()).map(|z| &z.max).min()?.clone())
            }
            Node::BitOr(..) | Node::BitXor(..) if !x.is_signed() && !y.is_signed() => {
                let min = if let Node::BitOr(..) = node { (&x.min).max(&y.min) } else { &BigInt::ZERO };
                Range::new(min.clone(), (power(bits()) - 1u8).min(&x.max + &y.max))
            }
            Node::BitAnd(..) | Node::BitOr(..) | Node::BitXor(..) => {
                Range::new(-power(bits()), power(bits()) - 1)
            }
            Node::Equal(..) => Range::new(0, x.min <= y.max && y.min <= x.max),
            Node::Less(..) => Range::new(x.max < y.min, x.min < y.max),
            Node::And(..) => Range::new(&x.min & &y.min, &x.max & &y.max),
            Node::Or(..) => Range::new(&x.min | &y.min, &x.max | &y.max),
            Node::Not(_) | Node::If(..) | Node::Constant(_) | Node::Variable(_) => Range::new(0, 1),
        })
    }

    /// The range of a term where a condition has some value. It is narrower if it is a side of that comparison or
    /// their difference, as in a minimum or a distance.
    fn branch(&self, terms: &Terms, condition: Term, truth: bool, term: Term) -> Option<Range> {
        let Range { min, max } = self.get(term)?.clone();
        let Node::Less(a, b) = terms.node(condition) else { return Some(Range { min, max }) };
        let (low, high, gap) = if truth { (a, b, 1) } else { (b, a, 0) };
        let (least, most) = match (terms.node(term), self.get(low), self.get(high)) {
            (_, _, Some(bound)) if term == low => (min.clone(), &bound.max - gap),
            (_, Some(bound), _) if term == high => (&bound.min + gap, max.clone()),
            (Node::Sub(x, y), ..) if (x, y) == (high, low) => (gap.into(), max.clone()),
            _ => return Some(Range { min, max }),
        };
        Some(Range::new(least.clamp(min.clone(), max.clone()), most.clamp(min, max)))
    }

    /// Ranges of a term's arguments, from its own and from theirs.
    fn downwards(&self, terms: &Terms, term: Term) -> Option<Vec<(Term, Range)>> {
        let node = terms.node(term);
        let ([a, b, c], _) = node.padded();
        let (z, x, y) = (self.get(term)?, self.get(a)?, self.get(b)?);
        let is = |term, truth: bool| (term, Range::point(truth.into()));
        let apart = |z: &Range, w: &Range| Range::new(&z.min - &w.max, &z.max - &w.min);
        Some(match (node, self.truth(term)) {
            (Node::Not(_), Some(truth)) => vec![is(a, !truth)],
            (Node::And(..), Some(truth @ true)) | (Node::Or(..), Some(truth @ false)) => {
                vec![is(a, truth), is(b, truth)]
            }
            (Node::And(..) | Node::Or(..), Some(truth)) => {
                let forced = [(a, b), (b, a)].into_iter().filter(|pair| self.truth(pair.0) == Some(!truth));
                forced.map(|(_, other)| is(other, truth)).collect()
            }
            (Node::Equal(..), Some(true)) => vec![(a, y.clone()), (b, x.clone())],
            (Node::Equal(..), Some(false)) => {
                let without = |x: &Range, y: &Range| {
                    let end = |end| (y.value() == Some(end)) as u8;
                    Range::new(&x.min + end(&x.min), &x.max - end(&x.max))
                };
                vec![(a, without(x, y)), (b, without(y, x))]
            }
            (Node::Less(..), Some(truth)) => {
                let ((a, x), (b, y)) = if truth { ((a, x), (b, y)) } else { ((b, y), (a, x)) };
                let gap = truth as u8;
                vec![
                    (a, Range::new(x.min.clone(), &y.max - gap)),
                    (b, Range::new(&x.min + gap, y.max.clone())),
                ]
            }
            (Node::If(..), _) => {
                let misses = |w: &Range| w.max < z.min || z.max < w.min;
                let forced = if misses(y) { Some(false) } else { misses(self.get(c)?).then_some(true) };
                let truth = self.truth(a).or(forced)?;
                vec![is(a, truth), (if truth { b } else { c }, z.clone())]
            }
            (Node::Add(..), _) => vec![(a, apart(z, y)), (b, apart(z, x))],
            (Node::Sub(..), _) => vec![(a, Range::new(&z.min + &y.min, &z.max + &y.max)), (b, apart(x, z))],
            (Node::Wrap(_, word), _) if word.contains(&x.min) && word.contains(&x.max) => {
                vec![(a, z.clone())]
            }
            (Node::Shr(..), _) => {
                let amount = clamp_shift(y.value()?);
                vec![(a, Range::new(&z.min << amount, ((&z.max + 1) << amount) - 1))]
            }
            _ => return None,
        })
    }
}
