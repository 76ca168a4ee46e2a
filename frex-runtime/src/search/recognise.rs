//! Finding a known structure in a presentation, whatever its names, notation, order and orientation.
//!
//! A structure is present if its laws can be proved of some operations. Its frexlet is then sound for the
//! theory. It is complete as well if it leaves nothing out: if each axiom defines some other operation, or
//! has sides with one normal form.

use crate::Result;
use crate::algebra::{Equation, Head, Op, Presentation, Term, Terms};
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
        let definitions = definitions(theory, &structure.family().ops());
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
                let [lhs, rhs] = ["ab2", "ab10"]
                    .map(|side| kernel.build(|terms| terms.postfix(side, &[group.op, inverse, op])));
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

/// The axioms that can be read as definitions of operations that have no role, with no cycle among them.
fn definitions(theory: &Presentation, roles: &[Op]) -> Vec<(Op, usize)> {
    let terms = &theory.terms;
    let mut found: Vec<(Op, usize, Term)> = Vec::new();
    let defined = |call, body| match terms.head(call) {
        Head::Op(op) if !roles.contains(&op) && binds(terms, call, body) => Some(op),
        _ => None,
    };
    // `f(a) == g(a)` could define either, so it waits to see which has no other definition.
    let mut axioms: Vec<(usize, Equation)> =
        theory.axioms.iter().map(|axiom| axiom.equation).enumerate().collect();
    axioms.sort_by_key(|&(_, Equation { lhs, rhs })| {
        defined(lhs, rhs).is_some() && defined(rhs, lhs).is_some()
    });
    for (index, Equation { lhs, rhs }) in axioms {
        for (call, body) in [(lhs, rhs), (rhs, lhs)] {
            if let Some(op) = defined(call, body)
                && found.iter().all(|other| other.0 != op && other.1 != index)
                && !reaches(terms, body, op, &found)
            {
                found.push((op, index, body));
            }
        }
    }
    found.into_iter().map(|(op, index, _)| (op, index)).collect()
}

/// Whether the arguments of `call` are distinct variables, among them all those of `body`.
fn binds(terms: &Terms, call: Term, body: Term) -> bool {
    let (args, is_variable) = (terms.args(call), |term: Term| matches!(terms.head(term), Head::Variable(_)));
    args.iter().enumerate().all(|(place, &arg)| is_variable(arg) && !args[..place].contains(&arg))
        && terms.subterms(&[body]).into_iter().all(|term| !is_variable(term) || args.contains(&term))
}

/// Whether unfolding a term would come to an operation.
fn reaches(terms: &Terms, body: Term, op: Op, definitions: &[(Op, usize, Term)]) -> bool {
    let (mut pending, mut unused) = (vec![body], definitions.to_vec());
    while let Some(body) = pending.pop() {
        for term in terms.subterms(&[body]) {
            if terms.is(term, op) {
                return true;
            }
            if let Some(place) = unused.iter().position(|definition| terms.is(term, definition.0)) {
                pending.push(unused.swap_remove(place).2);
            }
        }
    }
    false
}
