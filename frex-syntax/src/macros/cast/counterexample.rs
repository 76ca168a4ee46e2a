//! Lengths at which both sides of an equation exist, and differ.
//!
//! The search draws natural numbers from a range that starts small and grows. Where a difference underflows
//! or a divisor is zero, it mends the draw, by raising an atom of the operand that is too small or halving
//! one of the operand that is too large. It evaluates the types as written, and so owes nothing to the ring.

use super::length::{Length, Lengths, Operator};
use frex_runtime::{BigInt, Limit};

/// How many nodes the search may evaluate, and how many times it may mend one draw.
const BUDGET: usize = 40_000;
const REPAIRS: usize = 24;
/// How many atoms the message names.
const SHOWN: usize = 12;

/// Why a length has no value.
enum Fault {
    /// The first node is less than the second, by this much.
    Below(usize, usize, BigInt),
    TooLarge,
}

struct Search<'a> {
    lengths: &'a Lengths,
    atoms: Vec<BigInt>,
    seed: u64,
    steps: usize,
}

/// The line of an error that gives a counterexample.
pub(super) fn find(lengths: &Lengths, [left, right]: [usize; 2]) -> Option<String> {
    let mut search = Search { lengths, atoms: Vec::new(), seed: 0, steps: 0 };
    let mut draws = 0u64;
    while search.steps < BUDGET || draws < 2 {
        let bound = 2 + draws / 8 + (draws / 64).pow(3);
        search.atoms = lengths.atoms.iter().map(|_| search.below(bound).into()).collect();
        draws += 1;
        for _ in 0..REPAIRS {
            match search.evaluate() {
                Ok(values) if values[left] != values[right] => {
                    return Some(search.line(&values[left], &values[right]));
                }
                Err(Fault::Below(small, large, by)) => search.mend(small, large, by),
                _ => break,
            }
        }
    }
    None
}

impl Search<'_> {
    /// The value of each node.
    fn evaluate(&mut self) -> Result<Vec<BigInt>, Fault> {
        let mut values: Vec<BigInt> = Vec::new();
        for length in &self.lengths.nodes {
            let value = match *length {
                Length::Atom(number) => self.atoms[number].clone(),
                Length::Constant(n) => n.into(),
                Length::Bit(bit) => u8::from(bit).into(),
                Length::Apply(operator, left, right) => match (operator, &values[left], &values[right]) {
                    (Operator::Sub, a, b) if a < b => return Err(Fault::Below(left, right, b - a)),
                    (Operator::Div | Operator::Rem, _, b) if *b == BigInt::ZERO => {
                        return Err(Fault::Below(right, right, 1.into()));
                    }
                    (Operator::Add, a, b) => a + b,
                    (Operator::Sub, a, b) => a - b,
                    (Operator::Mul, a, b) => a * b,
                    (Operator::Div, a, b) => a / b,
                    (Operator::Rem, a, b) => a % b,
                    (Operator::Shl, a, _) => a + a,
                },
            };
            self.steps += 1 + value.bits() as usize / 64;
            Limit::Constant.check(value.bits() as usize).map_err(|_| Fault::TooLarge)?;
            values.push(value);
        }
        Ok(values)
    }

    fn mend(&mut self, small: usize, large: usize, by: BigInt) {
        match (self.some_atom(small), self.some_atom(large), self.below(4)) {
            (Some(atom), None, _) | (Some(atom), _, 1..) => self.atoms[atom] += by,
            (_, Some(atom), _) => self.atoms[atom] /= 2,
            (None, None, _) => {}
        }
    }

    /// One of the atoms under a node, at random.
    fn some_atom(&mut self, node: usize) -> Option<usize> {
        let (nodes, mut first) = (&self.lengths.nodes, node);
        while let Length::Apply(_, left, _) = nodes[first] {
            first = left;
        }
        let atom = |length: &Length| if let Length::Atom(number) = length { Some(*number) } else { None };
        let atoms: Vec<usize> = nodes[first..=node].iter().filter_map(atom).collect();
        atoms.get(self.below(atoms.len().max(1) as u64) as usize).copied()
    }

    /// The next number of a fixed sequence that looks random.
    fn below(&mut self, bound: u64) -> u64 {
        self.seed = self.seed.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1);
        (self.seed >> 32) % bound
    }

    fn line(&self, left: &BigInt, right: &BigInt) -> String {
        let pairs = self.lengths.atoms.iter().zip(&self.atoms);
        let mut parts: Vec<String> =
            pairs.take(SHOWN).map(|((name, _), n)| format!("{} = {}", brief(name), brief(n))).collect();
        parts.extend((self.atoms.len() > SHOWN).then(|| "…".to_owned()));
        let at = if parts.is_empty() { String::new() } else { format!("at {} ", parts.join(", ")) };
        format!("counterexample: {at}the lengths are {} and {}", brief(left), brief(right))
    }
}

pub(super) fn brief(item: &dyn std::fmt::Display) -> String {
    let text = item.to_string();
    text.char_indices().nth(40).map_or_else(|| text.clone(), |(cut, _)| format!("{} …", &text[..cut]))
}
