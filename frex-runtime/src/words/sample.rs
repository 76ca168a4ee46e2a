//! The search for a counterexample among edge values and random ones.
//!
//! Faults in carries hide from uniform inputs, so most values here are ends of ranges, powers of two, the goal's own
//! constants, or long runs of ones and zeros. An input that breaks a hypothesis is repaired one variable at a time.
//! One on which a cast or a comparison does something new is kept and varied, as in a fuzzer. Some variations solve
//! for a variable, to put a word that lies deep in the code at an end of its range.

use super::evaluate::{is_zero, power};
use super::ranges::{Range, Ranges};
use super::{Evaluation, Node, Term, Terms};
use crate::base::budget::Budget;
use num_bigint::BigInt;

/// A seeded generator (SplitMix64), so that every build finds the same counterexample.
pub(super) struct Random(pub u64);

impl Random {
    pub fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ (z >> 31)
    }

    pub fn below(&mut self, bound: usize) -> usize {
        (self.next() % bound as u64) as usize
    }

    fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len())]
    }
}

/// How many kinds of value there are.
const KINDS: usize = 12;
/// How many inputs are drawn before any is varied.
pub(super) const FRESH: usize = 96;
/// After so many steps, no more inputs are drawn just to make up a number.
const DEAR: u64 = 30_000;
/// How many terms are evaluated in a step.
const VALUES: u64 = 10;

pub(super) struct Sampler<'a> {
    hypotheses: &'a [Term],
    claims: &'a [Term],
    random: Random,
    /// The variables that matter, by their indices.
    variables: Vec<(usize, Range)>,
    constants: Vec<BigInt>,
    /// The casts and comparisons, each with a bit for each kind of thing that it has done.
    probes: Vec<(Term, u8)>,
    /// The latest input that breaks the fewest hypotheses, and how many.
    best: (Vec<BigInt>, usize),
    draws: usize,
    /// How many terms have been evaluated.
    work: u64,
    /// Inputs that satisfy the hypotheses: the first few, and then those that did something new.
    inputs: Vec<Vec<BigInt>>,
}

/// The value of a range that is nearest to zero.
pub(super) fn simplest(min: &BigInt, max: &BigInt) -> BigInt {
    (&BigInt::ZERO).clamp(min, max).clone()
}

impl<'a> Sampler<'a> {
    pub fn new(terms: &Terms, hypotheses: &'a [Term], claims: &'a [Term], ranges: &Ranges) -> Self {
        let mut start: Vec<_> = terms.variables().iter().map(|v| simplest(&v.min, &v.max)).collect();
        let (mut variables, mut constants, mut probes) = (vec![], vec![BigInt::ZERO], vec![]);
        for term in terms.cone(&[hypotheses, claims].concat()) {
            match (terms.node(term), ranges.get(term)) {
                (Node::Variable(index), Some(range)) => {
                    start[index as usize] = simplest(&range.min, &range.max);
                    variables.push((index as usize, range.clone()));
                }
                (Node::Constant(_), _) => constants.extend(terms.value(term).cloned()),
                (Node::Wrap(..) | Node::Less(..) | Node::Equal(..), Some(range))
                    if range.value().is_none() =>
                {
                    probes.push((term, 0));
                }
                _ => {}
            }
        }
        let (random, best) = (Random(0), (start, usize::MAX));
        Sampler {
            hypotheses,
            claims,
            random,
            variables,
            constants,
            probes,
            best,
            draws: 0,
            work: 0,
            inputs: vec![],
        }
    }

    /// Looks for an input where the hypotheses hold and a claim does not, until there have been so many steps in
    /// all, and so many draws unless they are dear.
    pub fn search(
        &mut self,
        terms: &Terms,
        draws: usize,
        steps: u64,
        budget: &mut Budget,
    ) -> Option<Vec<BigInt>> {
        while self.work / VALUES < steps.max(if self.draws < draws { DEAR } else { 0 }) && !budget.is_empty()
        {
            let before = self.work / VALUES;
            self.draws += 1;
            let input = self.vary(terms).unwrap_or_else(|| self.draw());
            let refutes = self.refutes(terms, &input);
            budget.charge(self.work / VALUES - before);
            if refutes {
                return Some(input);
            }
        }
        None
    }

    /// The inputs that were kept, those that look most random first.
    pub fn samples(&self) -> Vec<Vec<BigInt>> {
        let edges = |value: &BigInt| (value.magnitude() ^ (value.magnitude() >> 1u8)).count_ones();
        let mut samples: Vec<_> = self.inputs.iter().take(2 * FRESH).cloned().collect();
        samples.sort_by_cached_key(|input| std::cmp::Reverse(input.iter().map(edges).sum::<u64>()));
        samples
    }

    fn refutes(&mut self, terms: &Terms, input: &Vec<BigInt>) -> bool {
        let mut evaluation = Evaluation::new(terms, input);
        let broken = self.hypotheses.iter().filter(|&&fact| evaluation.holds(fact) != Some(true)).count();
        if broken <= self.best.1 {
            self.best = (input.clone(), broken);
        }
        if broken == 0 {
            if self.claims.iter().any(|&claim| evaluation.holds(claim) == Some(false)) {
                return true;
            }
            let mut is_new = self.draws <= FRESH && !self.inputs.contains(input);
            for (probe, seen) in &mut self.probes {
                let event = event(terms, &evaluation, *probe).map_or(0, |event| 1 << event);
                is_new |= *seen & event != event;
                *seen |= event;
            }
            self.inputs.extend(is_new.then(|| input.clone()));
        }
        self.work += VALUES + evaluation.work + (4 * self.variables.len() + self.probes.len()) as u64;
        false
    }

    fn draw(&mut self) -> Vec<BigInt> {
        let (mut input, count) = (self.best.0.clone(), self.variables.len());
        // Keeping to a few kinds of value makes it likely that many variables are at an edge together.
        let (kinds, changed) = match (self.draws, self.random.below(count.max(1))) {
            (1, _) => (0..0, 0..0),
            (2, _) => (2..3, 0..count),
            (3, _) => (1..2, 0..count),
            (4, _) => (KINDS - 1..KINDS, 0..count),
            (draws, one) => (
                self.random.pick(&[0..2, 0..4, 0..6, 0..KINDS, 0..KINDS, KINDS - 1..KINDS]).clone(),
                if draws % 3 != 0 { 0..count } else { one..count.min(one + 1) },
            ),
        };
        for position in changed {
            let kind = kinds.start + self.random.below(kinds.len());
            input[self.variables[position].0] = self.value(position, kind, &input);
        }
        input
    }

    /// Changes one variable of an input that was kept, half of the time.
    fn vary(&mut self, terms: &Terms) -> Option<Vec<BigInt>> {
        let is_ready =
            self.draws > FRESH && self.inputs.len().min(self.probes.len()).min(self.variables.len()) > 0;
        if !is_ready || self.random.below(2) == 0 {
            return None;
        }
        let count = self.inputs.len();
        let mut input = self.inputs[self.random.below(count).max(self.random.below(count))].clone();
        let (position, kind) = (self.random.below(self.variables.len()), self.random.below(KINDS));
        let aimed = if self.random.below(3) == 0 { None } else { self.aim(terms, position, &mut input) };
        input[self.variables[position].0] = aimed.unwrap_or_else(|| self.value(position, kind, &input));
        Some(input)
    }

    /// A value of a variable that puts a probe at an edge, if it is linear in that variable.
    fn aim(&mut self, terms: &Terms, position: usize, input: &mut [BigInt]) -> Option<BigInt> {
        let (variable, range) = &self.variables[position];
        let (probe, start) = (self.random.pick(&self.probes).0, input[*variable].clone());
        let mut measure = |value: BigInt| {
            input[*variable] = value;
            let mut evaluation = Evaluation::new(terms, input);
            let measure = match terms.node(probe) {
                Node::Less(a, b) | Node::Equal(a, b) => evaluation.value(a)?.clone() - evaluation.value(b)?,
                _ => evaluation.value(probe)?.clone(),
            };
            self.work += VALUES + evaluation.work;
            Some(measure)
        };
        // A short step shows the slope of a low word, and a longer one that of a high word.
        let step = power(if self.random.below(2) == 0 {
            0
        } else {
            self.random.below(range.bits() as usize + 1) as u32
        });
        let here = measure(start.clone())?;
        let rise = measure(&start + &step)? - &here;
        let near = BigInt::from(self.random.below(3)) - 1;
        let change = match terms.node(probe) {
            Node::Wrap(_, word) => {
                let distance: BigInt = word.wrap(&(word.min() - self.random.below(2) - here));
                match rise.modinv(&power(word.bits)).filter(|_| step.bits() == 1) {
                    Some(inverse) => word.wrap(&(distance * inverse)),
                    None => (distance * step).checked_div(&rise)?,
                }
            }
            _ => (-here * step).checked_div(&rise)? + near,
        };
        Some(within(start + change, range))
    }

    fn value(&mut self, position: usize, kind: usize, input: &[BigInt]) -> BigInt {
        let (range, random) = (&self.variables[position].1, &mut self.random);
        let bits = range.bits() as usize + range.is_signed() as usize;
        let near = *random.pick(&[0, 0, 1, -1]);
        let value = match kind {
            0 => range.min.clone(),
            1 => range.max.clone(),
            2 => BigInt::from(1),
            3 => BigInt::from(near) * (1 + random.below(2)),
            4 => random.pick(&self.constants) + near,
            5 => power(random.below(bits + 1) as u32) + near,
            6 => &input[random.pick(&self.variables).0] + near,
            7 => !&input[random.pick(&self.variables).0] + near,
            8 => BigInt::from(random.next() >> random.below(64)),
            9 | 10 => (0..2 + random.below(3))
                .fold(BigInt::ZERO, |runs, _| runs ^ (power(random.below(bits + 1) as u32) - 1u8)),
            _ => (0..=bits / 64).fold(BigInt::ZERO, |value, _| (value << 64) + random.next()),
        };
        within(value, range)
    }
}

/// What a probe did, as a number below 8: whether a cast lost bits and left an end of its range, or how the sides of a
/// comparison lay.
fn event(terms: &Terms, evaluation: &Evaluation, probe: Term) -> Option<u8> {
    let (node, result) = (terms.node(probe), evaluation.known(probe)?);
    let ([a, b, _], _) = node.padded();
    let (a, b) = (evaluation.known(a)?, evaluation.known(b)?);
    Some(match node {
        Node::Wrap(_, word) => {
            let is_last =
                result.bits() + word.signed as u64 == word.bits as u64 && !word.contains(&(result + 1u8));
            4 * (result != a) as u8 + 2 * is_last as u8 + is_zero(result) as u8
        }
        _ => (a.cmp(b) as i8 + 1) as u8,
    })
}

/// The value of a range that is congruent modulo its size.
fn within(value: BigInt, range: &Range) -> BigInt {
    if range.min <= value && value <= range.max {
        return value;
    }
    let size = &range.max - &range.min + 1u8;
    ((value - &range.min) % &size + &size) % size + &range.min
}
