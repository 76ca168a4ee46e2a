//! A goal and its theory as straight-line code, which is quick to run again and again.

use crate::algebra::{Equation, Goal, Head, Term, Terms};
use crate::base::table::TermMap;

/// Applies a symbol to two registers. Register 0 holds 0, for the arguments that a symbol lacks.
#[derive(Clone, Copy, Debug)]
pub(super) struct Instruction {
    pub symbol: usize,
    pub left: usize,
    pub right: usize,
}

/// Not a symbol: joins two arguments into one, `left * size + right`.
pub(super) const JOIN: usize = usize::MAX;

/// An equation that must hold, or must not. Its registers are 0, its variables, and the results of its code.
#[derive(Clone, Debug)]
pub(super) struct Constraint {
    pub variables: usize,
    /// Computes what lies below the roots of the two sides.
    pub code: Box<[Instruction]>,
    pub sides: [Instruction; 2],
    pub holds: bool,
}

/// All that a countermodel must satisfy. Its symbols are the operations, and then the goal's atoms.
#[derive(Clone, Debug)]
pub(super) struct Program {
    /// The negated goal, the hypotheses, and the axioms.
    pub laws: Box<[Constraint]>,
    pub arities: Box<[usize]>,
    pub atoms: Vec<Term>,
}

impl Program {
    pub fn new(goal: &Goal) -> Self {
        let terms = &goal.theory.terms;
        let axioms = goal.theory.axioms.iter().map(|axiom| &axiom.equation);
        let (mut atoms, mut symbols) = (Vec::new(), TermMap::default());
        let mut arities: Vec<usize> = terms.signature().ops().map(|op| terms.signature().arity(op)).collect();
        let mut symbol = |term| match terms.head(term) {
            Head::Op(op) => op.index(),
            _ => symbols.get(term).unwrap_or_else(|| {
                symbols.set(term, arities.len());
                atoms.push(term);
                arities.push(0);
                arities.len() - 1
            }),
        };
        let equations = [&goal.equation].into_iter().chain(&goal.given).chain(axioms);
        let mut laws: Box<[Constraint]> =
            equations.map(|&equation| Constraint::new(terms, equation, &mut symbol)).collect();
        laws[0].holds = false;
        Program { laws, arities: arities.into(), atoms }
    }

    /// Room for the registers of any law.
    pub fn registers(&self) -> Box<[usize]> {
        vec![0; self.laws.iter().map(|law| 1 + law.variables + law.code.len()).max().unwrap_or(0)].into()
    }
}

impl Constraint {
    fn new(terms: &Terms, equation: Equation, symbol: &mut dyn FnMut(Term) -> usize) -> Self {
        let (mut registers, mut variables) = (TermMap::default(), 0);
        for term in terms.subterms(&equation.sides()) {
            if let Head::Variable(_) = terms.head(term) {
                variables += 1;
                registers.set(term, variables);
            }
        }
        let mut code = Vec::new();
        let mut compile = |term, registers: &TermMap<usize>, code: &mut Vec<Instruction>| {
            if let Some(right) = registers.get(term) {
                return Instruction { symbol: JOIN, left: 0, right };
            }
            let mut args = terms.args(term).iter().filter_map(|&arg| registers.get(arg));
            let right = args.next_back().unwrap_or(0);
            let join = |left, right| {
                code.push(Instruction { symbol: JOIN, left, right });
                variables + code.len()
            };
            Instruction { symbol: symbol(term), left: args.reduce(join).unwrap_or(0), right }
        };
        for term in terms.subterms(&[terms.args(equation.lhs), terms.args(equation.rhs)].concat()) {
            if registers.get(term).is_none() {
                let instruction = compile(term, &registers, &mut code);
                code.push(instruction);
                registers.set(term, variables + code.len());
            }
        }
        let sides = equation.sides().map(|side| compile(side, &registers, &mut code));
        Constraint { variables, code: code.into(), sides, holds: true }
    }
}
