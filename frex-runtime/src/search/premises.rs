//! What a general search may assume besides the axioms: the hypotheses, and facts about constants.
//!
//! Completion reads a constant as an atom, so it is told the value of each operation on constants in the
//! goal, and how each numeral is built from `1` by doubling. A model must interpret constants too. It can
//! do so for numerals, by those same terms. With any other constant, no refutation is certain.

use crate::algebra::{Equation, Goal, Head, Meaning, Op, Term};
use crate::kernel::{Kernel, Theorem};
use crate::table::TermMap;
use crate::{Error, Result};
use num_bigint::{BigInt, Sign};

/// The most bits in a numeral that is written out.
const BITS: u64 = 128;

pub(super) struct Premises {
    /// Ground equations, proved in the goal's kernel.
    pub theorems: Vec<Theorem>,
    /// A goal without constants that holds just if the goal does, if there is one.
    pub plain: Option<Goal>,
}

impl Premises {
    pub fn new(goal: &Goal, kernel: &mut Kernel, are_numerals: bool) -> Result<Self> {
        let hypotheses: Result<_> = (0..goal.given.len()).map(|index| kernel.hypothesis(index)).collect();
        let mut facts = Facts { theorems: hypotheses?, known: TermMap::default(), kernel };
        let axioms = goal.theory.axioms.iter().flat_map(|axiom| axiom.equation.sides());
        let terms = &goal.theory.terms;
        let subterms = terms.subterms(&goal.roots().into_iter().chain(axioms).collect::<Vec<_>>());
        let mut is_certain = !subterms.iter().any(|term| goal.marked.contains(term));
        if subterms.iter().all(|&term| terms.value(term).is_none()) {
            return Ok(Premises { theorems: facts.theorems, plain: is_certain.then(|| goal.clone()) });
        }

        // For each subterm: the constant that it folds to, and the same term with its numerals written out.
        let (mut values, mut images) = (TermMap::default(), TermMap::default());
        for term in subterms {
            let of = |map: &TermMap<Term>| {
                terms.args(term).iter().map(|&arg| map.get(arg)).collect::<Option<Vec<_>>>()
            };
            let image = match (terms.head(term), terms.value(term)) {
                (Head::Op(op), _) => {
                    if let Some(value) = of(&values).and_then(|args| facts.evaluate(op, &args)) {
                        values.set(term, value);
                    }
                    of(&images).map(|args| facts.kernel.apply(op, &args))
                }
                (_, Some(value)) => {
                    values.set(term, term);
                    value.integer().and_then(|n| facts.numeral(term, n))
                }
                _ => Some(term),
            };
            is_certain &= are_numerals && image.is_some();
            images.set(term, image.unwrap_or(term));
        }
        let mut plain = goal.clone();
        plain.theory.terms = facts.kernel.terms().clone();
        let axioms = plain.theory.axioms.iter_mut().map(|axiom| &mut axiom.equation);
        for equation in axioms.chain(&mut plain.given).chain([&mut plain.equation]) {
            let [Some(lhs), Some(rhs)] = equation.sides().map(|side| images.get(side)) else {
                return Err(Error::Stuck);
            };
            *equation = Equation { lhs, rhs };
        }
        Ok(Premises { theorems: facts.theorems, plain: is_certain.then_some(plain) })
    }
}

struct Facts<'a> {
    kernel: &'a mut Kernel,
    theorems: Vec<Theorem>,
    /// The value of each operation on constants that is among the theorems.
    known: TermMap<Term>,
}

impl Facts<'_> {
    /// The value of an operation on constants, which becomes a premise.
    fn evaluate(&mut self, op: Op, args: &[Term]) -> Option<Term> {
        let term = self.kernel.apply(op, args);
        self.known.get(term).or_else(|| {
            let theorem = self.kernel.evaluation(term).ok()?;
            self.theorems.push(theorem);
            self.known.set(term, self.kernel.rhs(theorem));
            Some(self.kernel.rhs(theorem))
        })
    }

    /// One more operation in a numeral. Each part is a term without constants, and its value.
    fn build(&mut self, meaning: Meaning, parts: &[(Term, Term)]) -> Option<(Term, Term)> {
        let meanings = &self.kernel.constants()?.literals()?.meanings;
        let op = Op(meanings.iter().position(|&other| other == Some(meaning))? as u32);
        let (terms, values): (Vec<Term>, Vec<Term>) = parts.iter().copied().unzip();
        Some((self.kernel.apply(op, &terms), self.evaluate(op, &values)?))
    }

    /// A term without constants whose value is the constant `n`.
    fn numeral(&mut self, constant: Term, n: &BigInt) -> Option<Term> {
        let first = self.build(if n.sign() == Sign::NoSign { Meaning::Zero } else { Meaning::One }, &[])?;
        let mut numeral = first;
        for bit in (0..n.bits().saturating_sub(1)).rev().filter(|_| n.bits() <= BITS) {
            numeral = self.build(Meaning::Add, &[numeral, numeral])?;
            if n.magnitude().bit(bit) {
                numeral = self.build(Meaning::Add, &[numeral, first])?;
            }
        }
        if n.sign() == Sign::Minus {
            numeral = self.build(Meaning::Neg, &[numeral])?;
        }
        (numeral.1 == constant).then_some(numeral.0)
    }
}
