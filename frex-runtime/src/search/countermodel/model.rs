//! A finite model in which a goal is false, and the check that every one passes.
//!
//! The check shares nothing with the searches: it evaluates the goal's own terms, in the plainest way.

use crate::algebra::{Equation, Fixity, Goal, Head, Op, Signature, Term, Terms};
use crate::base::table::TermMap;
use std::fmt;

/// What an operation does to the elements `0..size`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Interpretation {
    /// Its results, with the last argument varying fastest.
    Table(Vec<usize>),
    /// A coefficient for each argument, and then a constant, modulo the size.
    Affine(Vec<usize>),
}

/// A finite model of the axioms and hypotheses, in which the sides of a goal differ.
///
/// It displays in a few lines: the operations, and then the values of the atoms and of the two sides.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Countermodel {
    /// Its elements are `0..size`.
    pub size: usize,
    /// The operations.
    pub signature: Signature,
    /// What each operation does, in the order of the signature.
    pub operations: Vec<Interpretation>,
    /// Each atom, with its value.
    pub assignment: Vec<(String, usize)>,
    /// The values of the left and the right side.
    pub values: [usize; 2],
}

impl Interpretation {
    fn apply(&self, size: usize, args: &[usize]) -> usize {
        match self {
            Interpretation::Table(results) => results[args.iter().fold(0, |place, arg| place * size + arg)],
            Interpretation::Affine(coefficients) => {
                coefficients.iter().zip(args.iter().chain(&[1])).map(|(p, arg)| p * arg).sum::<usize>() % size
            }
        }
    }
}

impl Countermodel {
    /// The result of an operation.
    ///
    /// # Panics
    /// It may, if the operation is not of this signature or the arguments are not elements.
    pub fn apply(&self, op: Op, args: &[usize]) -> usize {
        self.operations[op.index()].apply(self.size, args)
    }

    /// The model that gives these meanings to the operations and then the atoms, if it is a countermodel.
    pub(super) fn checked(
        goal: &Goal,
        size: usize,
        mut operations: Vec<Interpretation>,
        atoms: &[Term],
    ) -> Option<Self> {
        let terms = &goal.theory.terms;
        let (mut values, mut assignment) = (TermMap::default(), Vec::new());
        for (&atom, meaning) in atoms.iter().zip(operations.split_off(operations.len() - atoms.len())) {
            let value = Some(meaning.apply(size, &[])).filter(|&value| value < size)?;
            values.set(atom, value);
            assignment.push((terms.show(atom, 24), value));
        }
        let signature = terms.signature().clone();
        let mut model = Countermodel { size, signature, operations, assignment, values: [0; 2] };
        model.values =
            model.evaluate(terms, &terms.subterms(&goal.equation.sides()), goal.equation, &mut values)?;
        let mut laws = goal.theory.axioms.iter().map(|axiom| &axiom.equation).chain(&goal.given);
        (model.values[0] != model.values[1] && laws.all(|&law| model.satisfies(terms, law, &mut values)))
            .then_some(model)
    }

    fn satisfies(&self, terms: &Terms, law: Equation, values: &mut TermMap<usize>) -> bool {
        let order = terms.subterms(&law.sides());
        let variables: Vec<Term> =
            order.iter().copied().filter(|&term| matches!(terms.head(term), Head::Variable(_))).collect();
        // Affine maps that agree at the origin and at each unit vector agree everywhere.
        let is_affine =
            self.operations.iter().all(|operation| matches!(operation, Interpretation::Affine(_)));
        let points = if is_affine { variables.len() + 1 } else { self.size.pow(variables.len() as u32) };
        (0..points).all(|point| {
            for (i, &variable) in variables.iter().enumerate() {
                let value = if is_affine {
                    (i == point) as usize
                } else {
                    point / self.size.pow(i as u32) % self.size
                };
                values.set(variable, value);
            }
            self.evaluate(terms, &order, law, values).is_some_and(|[lhs, rhs]| lhs == rhs)
        })
    }

    /// The values of the sides of an equation, given its subterms in order and the values of its leaves.
    fn evaluate(
        &self,
        terms: &Terms,
        order: &[Term],
        equation: Equation,
        values: &mut TermMap<usize>,
    ) -> Option<[usize; 2]> {
        let mut args = Vec::new();
        for &term in order {
            if let Head::Op(op) = terms.head(term) {
                args.clear();
                for &arg in terms.args(term) {
                    args.push(values.get(arg)?);
                }
                values.set(term, Some(self.apply(op, &args)).filter(|&value| value < self.size)?);
            }
        }
        Some([values.get(equation.lhs)?, values.get(equation.rhs)?])
    }

    /// The lines that show an operation: a grid if it is a binary table, and otherwise just one.
    fn block(&self, op: Op) -> Vec<String> {
        let notation = &self.signature[op].notation;
        let width = (self.size - 1).to_string().len();
        let row =
            |values: &[usize]| values.iter().map(|value| format!(" {value:width$}")).collect::<String>();
        match &self.operations[op.index()] {
            _ if notation.arity == 0 => vec![format!("`{notation}` is {}", self.apply(op, &[]))],
            Interpretation::Affine(coefficients) => {
                let names = ["a", "b"].into_iter().take(notation.arity).chain([""]);
                let parts = coefficients.iter().zip(names).filter(|part| *part.0 != 0);
                let parts: Vec<String> = parts
                    .map(
                        |(&p, name)| {
                            if p == 1 && !name.is_empty() { name.into() } else { format!("{p}{name}") }
                        },
                    )
                    .collect();
                let sum = if parts.is_empty() { "0".into() } else { parts.join(" + ") };
                vec![format!("`{notation}` is {sum} (mod {})", self.size)]
            }
            Interpretation::Table(results) if notation.arity == 2 => {
                let head = if notation.fixity == Fixity::Infix {
                    notation.symbol.clone()
                } else {
                    notation.to_string()
                };
                let (margin, elements) = (head.chars().count().max(width), Vec::from_iter(0..self.size));
                let rows = results
                    .chunks(self.size)
                    .enumerate()
                    .map(|(a, results)| format!("{a:margin$} |{}", row(results)));
                [format!("{head:>margin$} |{}", row(&elements))].into_iter().chain(rows).collect()
            }
            Interpretation::Table(results) if notation.arity == 1 => {
                let pairs: Vec<String> =
                    results.iter().enumerate().map(|(a, result)| format!("{a}→{result}")).collect();
                vec![format!("`{notation}` takes {}", pairs.join(" "))]
            }
            Interpretation::Table(results) => {
                let rows: Vec<String> = results.chunks(self.size).take(9).map(row).collect();
                let more = if results.len() > 9 * self.size { " / …" } else { "" };
                vec![format!("`{notation}`, in order of its arguments, is{}{more}", rows.join(" /"))]
            }
        }
    }
}

/// The most lines for operations, the most columns for grids, and the most atoms shown.
const LINES: usize = 17;
const COLUMNS: usize = 100;
const ATOMS: usize = 8;

impl fmt::Display for Countermodel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (grids, others): (Vec<_>, Vec<_>) =
            self.signature.ops().map(|op| self.block(op)).partition(|block| block.len() > 1);
        // Grids stand side by side while they fit, and so do the short lines.
        let mut lines: Vec<String> = Vec::new();
        for (blocks, gap) in [(grids, "     "), (others, ", ")] {
            let start = lines.len();
            for block in blocks {
                match lines[start..].last() {
                    Some(last) if last.chars().count() + gap.len() + block[0].chars().count() <= COLUMNS => {
                        let top = lines.len() - block.len();
                        lines[top..]
                            .iter_mut()
                            .zip(block)
                            .for_each(|(line, more)| *line += &(gap.to_owned() + &more));
                    }
                    _ => lines.extend(block),
                }
            }
        }
        writeln!(f, "a model with {} elements", self.size)?;
        for line in lines.iter().take(LINES) {
            writeln!(f, "  {line}")?;
        }
        if lines.len() > LINES {
            writeln!(f, "  …")?;
        }
        let atoms: Vec<String> =
            self.assignment.iter().take(ATOMS).map(|(atom, value)| format!("{atom} = {value}")).collect();
        let more = if self.assignment.len() > ATOMS { ", …" } else { "" };
        let condition =
            if atoms.is_empty() { String::new() } else { format!("with {}{more}, ", atoms.join(", ")) };
        write!(f, "  {condition}the left side is {} and the right side is {}", self.values[0], self.values[1])
    }
}
