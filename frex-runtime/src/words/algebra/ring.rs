//! Identities between sums of terms, proved by the kernel in the theory of commutative rings. This is trusted.

use crate::algebra::{self, Equation, Goal, Op, Value, catalogue};
use crate::frexlet::Normaliser;
use crate::kernel::Kernel;
use crate::search::Solver;
use crate::words::{Node, Term, Terms};
use num_bigint::BigInt;

/// A kernel is replaced once it has made so many inferences.
const INFERENCES: usize = 500_000;

thread_local! {
    static SOLVER: Option<Solver> =
        catalogue().into_iter().find(|theory| theory.name == "CommutativeRing").map(Solver::new);
}

#[derive(Default)]
pub struct Ring {
    kernel: Option<(Kernel, Normaliser, [Op; 3])>,
    /// By a term's index: another term that equals it, and is read in its place.
    definitions: Vec<Option<Term>>,
    /// By a term's index: its reading in the kernel.
    readings: Vec<Option<algebra::Term>>,
    /// The terms that have a reading, oldest first.
    read: Vec<Term>,
    /// How many inferences have been made.
    pub work: u64,
}

impl Ring {
    /// From now on, reads a term as another, which must equal it.
    pub fn define(&mut self, term: Term, definition: Term) {
        self.definitions.resize(self.definitions.len().max(term.index() + 1), None);
        self.definitions[term.index()] = Some(definition);
        while self.readings.get(term.index()).is_some_and(Option::is_some)
            && let Some(stale) = self.read.pop()
        {
            self.readings[stale.index()] = None;
        }
    }

    /// Whether the kernel proves that a sum of multiples of terms is 0.
    pub fn vanishes(&mut self, terms: &Terms, sum: &[(BigInt, Term)]) -> bool {
        self.prove(terms, sum).is_some()
    }

    fn prove(&mut self, terms: &Terms, sum: &[(BigInt, Term)]) -> Option<()> {
        if self.kernel.as_ref().is_none_or(|(kernel, ..)| kernel.inferences() > INFERENCES) {
            (self.kernel, self.readings, self.read) =
                (SOLVER.with(|solver| start(solver.as_ref()?)), vec![], vec![]);
        }
        let readings: Vec<_> = sum.iter().map(|part| self.reading(terms, part.1)).collect::<Option<_>>()?;
        let (kernel, normaliser, [add, _, mul]) = self.kernel.as_mut()?;
        let (before, zero) = (kernel.inferences(), kernel.constant(Value::Integer(BigInt::ZERO)));
        let mut parts = vec![zero];
        for ((factor, _), reading) in sum.iter().zip(readings) {
            let factor = kernel.constant(Value::Integer(factor.clone()));
            parts.push(kernel.apply(*mul, &[factor, reading]));
        }
        // A balanced sum is sorted as by merging.
        while parts.len() > 1 {
            let pair = |pair: &[_]| if pair.len() == 2 { kernel.apply(*add, pair) } else { pair[0] };
            parts = parts.chunks(2).map(pair).collect();
        }
        let equation = Equation::new(parts[0], zero);
        let theorem = normaliser.equate(kernel, equation);
        self.work += (kernel.inferences() - before) as u64;
        kernel.confirm(theorem.ok()??, equation).ok().map(|_| ())
    }

    fn reading(&mut self, terms: &Terms, root: Term) -> Option<algebra::Term> {
        let (kernel, _, [add, sub, mul]) = self.kernel.as_mut()?;
        self.readings.resize(terms.count(), None);
        let mut stack = vec![root];
        // Only definitions that go in a circle make the stack longer than this.
        while let Some(&term) = stack.last().filter(|_| stack.len() <= terms.count()) {
            if self.readings[term.index()].is_some() {
                stack.pop();
                continue;
            }
            let (op, a, b) = match (self.definitions.get(term.index()), terms.node(term)) {
                (Some(&Some(definition)), _) => (None, definition, definition),
                (_, Node::Add(a, b)) => (Some(*add), a, b),
                (_, Node::Sub(a, b)) => (Some(*sub), a, b),
                (_, Node::Mul(a, b)) => (Some(*mul), a, b),
                _ => {
                    self.readings[term.index()] = Some(match terms.value(term) {
                        Some(value) => kernel.constant(Value::Integer(value.clone())),
                        None => kernel.atom(&format!("t{}", term.index())),
                    });
                    self.read.push(term);
                    continue;
                }
            };
            match (self.readings[a.index()], self.readings[b.index()]) {
                (Some(a), Some(b)) => {
                    self.readings[term.index()] = Some(op.map_or(a, |op| kernel.apply(op, &[a, b])));
                    self.read.push(term);
                }
                (first, _) => stack.push(if first.is_none() { a } else { b }),
            }
        }
        self.readings[root.index()]
    }
}

fn start(solver: &Solver) -> Option<(Kernel, Normaliser, [Op; 3])> {
    let mut theory = solver.theory().clone();
    let ops = [theory.op("+", 2)?, theory.op("-", 2)?, theory.op("*", 2)?];
    let zero = theory.terms.constant(Value::Integer(BigInt::ZERO));
    let (kernel, normaliser) = solver.normaliser(&Goal::new(theory, Equation::new(zero, zero)))?;
    Some((kernel, normaliser, ops))
}
