//! The search for a counterexample among edge values and random ones.
//!
//! Faults in carries hide from uniform inputs, so most values here are ends of ranges, powers of two, the goal's own
//! constants, or long runs of ones and zeros. An input that breaks a hypothesis is repaired one variable at a time.

use super::budget::Budget;
use super::evaluate::power;
use super::ranges::{Range, Ranges};
use super::{Evaluation, Node, Term, Terms};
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
}

/// How many kinds of value there are.
const KINDS: usize = 12;
/// How many inputs are kept, and how many are tried at least.
const KEPT: usize = 96;

pub(super) struct Sampler {
    random: Random,
    /// The variables that matter, by their indices.
    variables: Vec<(usize, Range)>,
    constants: Vec<BigInt>,
    /// The latest input that breaks the fewest hypotheses, and how many.
    best: (Vec<BigInt>, usize),
    draws: usize,
    spent: u64,
    /// The first few inputs that satisfy the hypotheses.
    pub inputs: Vec<Vec<BigInt>>,
}

/// The value of a range that is nearest to zero.
pub(super) fn simplest(min: &BigInt, max: &BigInt) -> BigInt {
    (&BigInt::ZERO).clamp(min, max).clone()
}

impl Sampler {
    pub fn new(terms: &Terms, roots: &[Term], ranges: &Ranges) -> Sampler {
        let cone = terms.cone(roots);
        let mut start: Vec<_> = terms.variables().iter().map(|v| simplest(&v.min, &v.max)).collect();
        let mut variables = Vec::new();
        for &term in &cone {
            if let (Node::Variable(index), Some(range)) = (terms.node(term), ranges.get(term)) {
                start[index as usize] = simplest(&range.min, &range.max);
                variables.push((index as usize, range.clone()));
            }
        }
        let constants =
            cone.iter().filter_map(|&term| terms.value(term)).chain([&BigInt::ZERO]).cloned().collect();
        Sampler {
            random: Random(0),
            variables,
            constants,
            best: (start, usize::MAX),
            draws: 0,
            spent: 0,
            inputs: vec![],
        }
    }

    /// Looks for an input where the hypotheses hold and a claim does not, until so many steps have been spent in all.
    pub fn search(
        &mut self,
        terms: &Terms,
        (hypotheses, claims): (&[Term], &[Term]),
        steps: u64,
        budget: &mut Budget,
    ) -> Option<Vec<BigInt>> {
        while (self.draws < KEPT || self.spent < steps) && budget.0 > 0 {
            let input = self.draw();
            let mut evaluation = Evaluation::new(terms, &input);
            let broken = hypotheses.iter().filter(|&&fact| evaluation.holds(fact) != Some(true)).count();
            if broken == 0 && claims.iter().any(|&claim| evaluation.holds(claim) == Some(false)) {
                return Some(input);
            }
            let cost = 1 + (evaluation.work + 4 * self.variables.len() as u64) / 12;
            self.spent += cost;
            budget.charge(cost);
            if broken == 0 && self.inputs.len() < KEPT && !self.inputs.contains(&input) {
                self.inputs.push(input.clone());
            }
            if broken <= self.best.1 {
                self.best = (input, broken);
            }
        }
        None
    }

    fn draw(&mut self) -> Vec<BigInt> {
        let (mut input, count) = (self.best.0.clone(), self.variables.len());
        self.draws += 1;
        // Keeping to the first few kinds of value makes it likely that many variables are at an edge together.
        let kinds = [0..2, 0..4, 0..6, 0..KINDS, 0..KINDS, KINDS - 1..KINDS][self.random.below(6)].clone();
        let changed = match self.draws {
            1 => 0..0,
            draws if draws <= 4 || draws % 2 == 0 => 0..count,
            _ => {
                let one = self.random.below(count.max(1));
                one..count.min(one + 1)
            }
        };
        for position in changed {
            let kind = match self.draws {
                2 => 2,
                3 => 1,
                4 => KINDS - 1,
                _ => kinds.start + self.random.below(kinds.len()),
            };
            input[self.variables[position].0] = self.value(position, kind, &input);
        }
        input
    }

    fn value(&mut self, position: usize, kind: usize, input: &[BigInt]) -> BigInt {
        let (range, random) = (&self.variables[position].1, &mut self.random);
        let bits = range.bits() as usize + range.is_signed() as usize;
        let near = |value: BigInt, random: &mut Random| value + [0, 0, 1, -1][random.below(4)];
        let value = match kind {
            0 => range.min.clone(),
            1 => range.max.clone(),
            2 => BigInt::from(1),
            3 => near(BigInt::ZERO, random) * (1 + random.below(2)),
            4 => near(self.constants[random.below(self.constants.len())].clone(), random),
            5 => near(power(random.below(bits + 1) as u32), random),
            6 => near(input[self.variables[random.below(self.variables.len())].0].clone(), random),
            7 => near(!&input[self.variables[random.below(self.variables.len())].0], random),
            8 => BigInt::from(random.next() >> random.below(64)),
            9 | 10 => (0..2 + random.below(3))
                .fold(BigInt::ZERO, |runs, _| runs ^ (power(random.below(bits + 1) as u32) - 1u8)),
            _ => (0..=bits / 64).fold(BigInt::ZERO, |value, _| (value << 64) + random.next()),
        };
        if range.min <= value && value <= range.max {
            return value;
        }
        let size = &range.max - &range.min + 1u8;
        ((value - &range.min) % &size + &size) % size + &range.min
    }
}
