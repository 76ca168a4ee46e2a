//! Finding a known structure in a presentation, whatever its names, notation, order and orientation.
//!
//! A structure is present if its laws can be proved of some operations. Its frexlet is then sound for the
//! theory. It is complete as well if it leaves nothing out: if each axiom defines some other operation, or
//! has sides with one normal form.

use crate::Result;
use crate::algebra::definitions::definitions;
use crate::algebra::{Equation, Op, Presentation, Term};
use crate::derived::laws::{Laws, of_arity};
use crate::frexlet::{Normaliser, Structure};
use crate::kernel::Kernel;
use std::rc::Rc;

/// The inferences that one structure may spend on showing that axioms follow from its laws.
const INFERENCES: usize = 100_000;

/// A theory, as a known structure with additions.
#[derive(Clone, Debug)]
pub(crate) struct Recognised {
    pub structure: Structure,
    /// The operations that are unfolded, each with the index of the axiom that defines it.
    pub definitions: Vec<(Op, usize)>,
    /// The indices of the axioms that the frexlet does not prove.
    pub residue: Vec<usize>,
}

impl Recognised {
    /// The structure that leaves out fewest axioms, and of those the strongest.
    pub fn new(theory: &Presentation, laws: Laws) -> Self {
        if let Some(field) = theory.field() {
            return Recognised::around(theory, Structure::of_field(field), laws);
        }
        let mut best = Recognised::around(theory, Structure::Free, laws);
        for structure in Structure::find(&mut Kernel::new(theory.clone()), laws) {
            if best.residue.is_empty() {
                break;
            }
            let other = Recognised::around(theory, structure, laws);
            if other.residue.len() < best.residue.len() {
                best = other;
            }
        }
        best
    }

    fn around(theory: &Presentation, structure: Structure, laws: Laws) -> Self {
        let mut primitive = structure.family().ops();
        primitive.extend(theory.field().map(|field| field.inv));
        let definitions = definitions(theory, &primitive);
        let mut found = Recognised { structure, definitions, residue: (0..theory.axioms.len()).collect() };
        let mut kernel = found.kernel(theory);
        let Ok(mut normaliser) = found.normaliser(&mut kernel, laws) else { return found };
        normaliser.ceiling = INFERENCES;
        let mut holds =
            |kernel: &mut Kernel, equation| matches!(normaliser.equate(kernel, equation), Ok(Some(_)));
        let is_definition = |index: usize| found.definitions.iter().any(|definition| definition.1 == index);
        found
            .residue
            .retain(|&index| !is_definition(index) && !holds(&mut kernel, theory.axioms[index].equation));
        if let Some(group) = found.structure.sum_mut()
            && let Some(inverse) = group.inverse
        {
            group.difference = of_arity(&kernel, 2).into_iter().find(|&op| {
                let [a, b] = [0, 1].map(|number| kernel.variable(number));
                let (lhs, inverted) = (kernel.apply(op, &[a, b]), kernel.apply(inverse, &[b]));
                let rhs = kernel.apply(group.op, &[a, inverted]);
                holds(&mut kernel, Equation { lhs, rhs })
            });
        }
        found
    }

    /// A kernel in which the frexlet can work on terms that have no constants.
    pub fn kernel(&self, theory: &Presentation) -> Kernel {
        let numerals =
            self.structure.family().arithmetic().map(|it| Rc::new(it.literals(theory.signature())) as _);
        Kernel::assuming(theory.clone(), Vec::new(), numerals)
    }

    /// The structure's frexlet, with the definitions.
    pub fn normaliser(&self, kernel: &mut Kernel, laws: Laws) -> Result<Normaliser> {
        let mut normaliser = Normaliser::by_rules(self.structure.family().rules(kernel, laws)?);
        for &(op, index) in &self.definitions {
            let mut axiom = kernel.axiom(index)?;
            if !kernel.terms().is(kernel.lhs(axiom), op) {
                axiom = kernel.symmetry(axiom)?;
            }
            let variables: Vec<Term> = (0..kernel.theory().signature().arity(op) as u32)
                .map(|number| kernel.variable(number))
                .collect();
            let call = kernel.apply(op, &variables);
            normaliser
                .define(op, if kernel.lhs(axiom) == call { axiom } else { kernel.rewrite(axiom, call)? });
        }
        Ok(normaliser)
    }

    /// Whether the frexlet alone decides the theory.
    pub fn is_complete(&self) -> bool {
        self.residue.is_empty()
    }
}
