//! Trying every input, when there are few. This is trusted.
//!
//! The terms become a straight line of operations on `i128`, which is some fifty times as fast as big integers.

use super::decide::Outcome;
use super::ranges::Ranges;
use super::sample::simplest;
use super::{Node, Term, Terms};

/// How many operations make a step.
const OPERATIONS: u64 = 600;

pub(super) struct Exhaustion {
    /// The operations: where each puts its result, and where it finds its arguments.
    program: Box<[(Node, usize, [usize; 3])]>,
    values: Box<[i128]>,
    /// For each variable: its index, its place among the values, and its range.
    inputs: Box<[(usize, usize, i128, i128)]>,
    facts: Box<[(usize, bool)]>,
    /// What the whole search costs.
    pub steps: u64,
}

impl Exhaustion {
    /// Prepares to try each input within the ranges, unless there are over 2⁶⁴ or a number may be too wide.
    pub fn new(terms: &Terms, hypotheses: &[Term], claim: Term, ranges: &Ranges) -> Option<Exhaustion> {
        let facts = hypotheses.iter().map(|&hypothesis| (hypothesis, true)).chain([(claim, false)]);
        let cone = terms.cone(&[hypotheses, &[claim]].concat());
        let place = |term: Term| cone.partition_point(|other| *other < term);
        let (mut program, mut values, mut inputs) = (vec![], vec![0; cone.len()], vec![]);
        let mut count = 1u64;
        for (index, &term) in cone.iter().enumerate() {
            match terms.node(term) {
                Node::Constant(_) => values[index] = terms.value(term)?.try_into().ok()?,
                Node::Variable(variable) => {
                    let range = ranges.get(term)?;
                    count = count.checked_mul((&range.max - &range.min + 1u8).try_into().ok()?)?;
                    values[index] = (&range.min).try_into().ok()?;
                    inputs.push((variable as usize, index, values[index], (&range.max).try_into().ok()?));
                }
                node => program.push((node, index, node.padded().0.map(place))),
            }
        }
        Some(Exhaustion {
            steps: count.checked_mul(program.len() as u64 + 2)? / OPERATIONS,
            program: program.into(),
            values: values.into(),
            inputs: inputs.into(),
            facts: facts.map(|(term, truth)| (place(term), truth)).collect(),
        })
    }

    /// Looks for an input where the hypotheses hold and the claim does not. It gives up if a number is too wide.
    pub fn run(mut self, terms: &Terms) -> Outcome {
        loop {
            if self.evaluate().is_none() {
                return Outcome::Unknown;
            }
            let mut index = 0;
            while index < self.facts.len() && (self.values[self.facts[index].0] != 0) == self.facts[index].1 {
                index += 1;
            }
            if index == self.facts.len() {
                let mut input: Vec<_> = terms.variables().iter().map(|v| simplest(&v.min, &v.max)).collect();
                self.inputs
                    .iter()
                    .for_each(|&(variable, place, ..)| input[variable] = self.values[place].into());
                return Outcome::Input(input);
            }
            // Counts up, as an odometer does.
            index = 0;
            loop {
                if index == self.inputs.len() {
                    return Outcome::Proved;
                }
                let (_, place, min, max) = self.inputs[index];
                if self.values[place] < max {
                    self.values[place] += 1;
                    break;
                }
                self.values[place] = min;
                index += 1;
            }
        }
    }

    fn evaluate(&mut self) -> Option<()> {
        let (program, values) = (&*self.program, &mut *self.values);
        let mut index = 0;
        while index < program.len() {
            let (node, result, [a, b, c]) = program[index];
            let (x, y) = (values[a], values[b]);
            values[result] = match node {
                Node::Add(..) => x.checked_add(y)?,
                Node::Sub(..) => x.checked_sub(y)?,
                Node::Mul(..) => x.checked_mul(y)?,
                Node::Div(..) if y == 0 => 0,
                Node::Div(..) => x.checked_div(y)?,
                Node::Rem(..) if y == 0 => x,
                Node::Rem(..) => x.checked_rem(y)?,
                Node::Shl(..) | Node::Shr(..) if y <= 0 => x,
                Node::Shl(..) if y < 127 && x << y >> y == x => x << y,
                Node::Shr(..) => x >> if y < 127 { y } else { 127 },
                Node::Wrap(_, word) if word.signed && word.bits <= 128 => {
                    x << (128 - word.bits) >> (128 - word.bits)
                }
                Node::Wrap(_, word) if word.bits < 128 => x & !(-1 << word.bits),
                Node::Wrap(..) if x >= 0 => x,
                Node::BitAnd(..) | Node::And(..) => x & y,
                Node::BitOr(..) | Node::Or(..) => x | y,
                Node::BitXor(..) => x ^ y,
                Node::If(..) if x != 0 => y,
                Node::If(..) => values[c],
                Node::Equal(..) => (x == y) as i128,
                Node::Less(..) => (x < y) as i128,
                Node::Not(_) => x ^ 1,
                Node::Shl(..) | Node::Wrap(..) | Node::Constant(_) | Node::Variable(_) => return None,
            };
            index += 1;
        }
        Some(())
    }
}
