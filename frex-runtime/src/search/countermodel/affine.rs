//! The search for operations of the form `p * a + q * b + r`, modulo some number.
//!
//! There are few of them at each size, so this reaches sizes that tables cannot, and they are rich in
//! quasigroups. Every term is then affine in its variables, so a law holds if it does at the origin and
//! at each unit vector. The coefficients are counted through like an odometer. A law that fails turns the
//! last wheel that it depends on.

use super::program::{Constraint, Instruction, JOIN, Program};
use super::{Interpretation, Progress};
use crate::Budget;

/// The largest modulus.
const LARGEST: usize = 64;
/// How many atoms are tried at 1, each with the others at 0.
const ATOMS: usize = 16;
/// The most variables in a law. Its check cannot pause, and runs it once for each.
const VARIABLES: usize = 64;

#[derive(Debug)]
pub(super) struct Affine {
    pub modulus: usize,
    /// For each symbol: the constant, and the coefficients of the right and left registers.
    coefficients: Box<[[usize; 3]]>,
    /// The coefficients that vary, as places in the above, slowest first.
    wheels: Box<[(usize, usize)]>,
    /// Each axiom, with the number of wheels that it may depend on.
    axioms: Box<[(usize, usize)]>,
    registers: Box<[usize]>,
    pub budget: Budget,
}

impl Affine {
    /// A search, if no operation has more than two arguments, and no law has many variables.
    pub fn new(program: &Program) -> Option<Self> {
        let ops = &program.arities[..program.arities.len() - program.atoms.len()];
        let wheels: Box<[_]> = ops
            .iter()
            .enumerate()
            .flat_map(|(op, &arity)| (0..=arity).map(move |place| (op, place)))
            .collect();
        let reach = |law: &Constraint| {
            let last =
                law.code.iter().chain(&law.sides).map(|step| step.symbol).filter(|&op| op < ops.len()).max();
            wheels.partition_point(|wheel| Some(wheel.0) <= last)
        };
        let axioms = program.laws.iter().enumerate().filter(|(_, law)| law.variables > 0);
        let mut axioms: Box<[_]> = axioms.map(|(index, law)| (reach(law), index)).collect();
        axioms.sort_unstable();
        let (coefficients, registers) = (vec![[0; 3]; program.arities.len()].into(), program.registers());
        let search =
            Affine { modulus: 2, coefficients, wheels, axioms, registers, budget: Budget::UNLIMITED };
        let is_quick = program.laws.iter().all(|law| law.variables <= VARIABLES);
        (is_quick && ops.iter().all(|&arity| arity <= 2)).then_some(search)
    }

    /// Searches until it has done about this much more work.
    pub fn run(&mut self, program: &Program, work: u64) -> Progress {
        self.budget.allow(work);
        while !self.budget.is_empty() && self.modulus <= LARGEST {
            let mut next = 0;
            while next < self.axioms.len() && self.satisfies(&program.laws[self.axioms[next].1]) {
                next += 1;
            }
            if next < self.axioms.len() {
                self.turn(self.axioms[next].0);
            } else if self.separates(program) {
                let formula = |(&[constant, right, left], &arity): (&[usize; 3], &usize)| {
                    Interpretation::Affine([left, right, constant][2 - arity..].to_vec())
                };
                return Progress::Found(
                    self.modulus,
                    self.coefficients.iter().zip(&program.arities).map(formula).collect(),
                );
            } else {
                self.turn(self.wheels.len());
            }
        }
        if self.modulus > LARGEST { Progress::Exhausted } else { Progress::Paused }
    }

    /// Moves on to the next setting of the first `count` wheels, or to the next modulus.
    fn turn(&mut self, count: usize) {
        let mut wheel = self.wheels.len();
        while wheel > 0 {
            self.budget.charge(1);
            wheel -= 1;
            let (op, place) = self.wheels[wheel];
            // Scaling the elements scales the constants, so little is lost by keeping them to 0 and 1.
            let (value, bound) =
                (&mut self.coefficients[op][place], if place == 0 { 2 } else { self.modulus });
            if wheel < count && *value + 1 < bound {
                *value += 1;
                return;
            }
            *value = 0;
        }
        self.modulus += 1;
    }

    /// Looks for values of the atoms that satisfy the ground laws, the negated goal among them.
    fn separates(&mut self, program: &Program) -> bool {
        let first = program.arities.len() - program.atoms.len();
        let holds = |this: &mut Self| program.laws.iter().all(|law| law.variables > 0 || this.satisfies(law));
        holds(self)
            || (first..program.arities.len()).take(ATOMS).any(|atom| {
                self.coefficients[atom][0] = 1;
                self.coefficients[atom][0] = holds(self) as usize;
                self.coefficients[atom][0] == 1
            })
    }

    fn satisfies(&mut self, law: &Constraint) -> bool {
        let mut unit = law.variables;
        loop {
            let mut register = 1;
            while register <= law.variables + law.code.len() {
                self.registers[register] = if register <= law.variables {
                    (register == unit) as usize
                } else {
                    self.execute(law.code[register - law.variables - 1])
                };
                register += 1;
            }
            self.budget.charge(register as u64 + 4);
            if (self.execute(law.sides[0]) == self.execute(law.sides[1])) != law.holds {
                return false;
            } else if unit == 0 {
                return true;
            }
            unit -= 1;
        }
    }

    #[inline(always)]
    fn execute(&self, Instruction { symbol, left, right }: Instruction) -> usize {
        if symbol == JOIN {
            return self.registers[right];
        }
        let [constant, q, p] = self.coefficients[symbol];
        (p * self.registers[left] + q * self.registers[right] + constant) % self.modulus
    }
}
