//! What a general search may assume besides the axioms: the hypotheses, and facts about constants.
//!
//! Completion reads a constant as an atom, so it is told the value of each operation on constants in the
//! goal, and how each numeral is built from `1` by doubling. That is all there is to know of a numeral,
//! and a model interprets it by the same term. With any other constant, no refutation is certain.

use crate::Result;
use crate::algebra::{Equation, Goal, Head, Meaning, Op, Term, Terms};
use crate::base::table::TermMap;
use crate::kernel::{Kernel, Theorem};
use num_bigint::{BigInt, Sign};

/// The most facts about constants. A search could not get through more.
const FACTS: usize = 2_000;

pub(super) struct Premises {
    /// Ground equations, proved in the goal's kernel.
    pub theorems: Vec<Theorem>,
    /// A goal that follows from the axioms just if the original does with these premises.
    pub reduced: Goal,
    /// Whether the premises say all that is known, so that what refutes one goal refutes the other.
    pub are_exhaustive: bool,
}

impl Premises {
    /// `are_numerals` says that the kernel's constants are the numerals of a semiring.
    pub fn new(goal: &Goal, kernel: &mut Kernel, are_numerals: bool) -> Result<Self> {
        let (terms, mut reduced) = (&goal.theory.terms, goal.clone());
        let axioms = goal.theory.axioms.iter().flat_map(|axiom| axiom.equation.sides());
        let subterms = terms.subterms(&goal.roots().into_iter().chain(axioms).collect::<Vec<_>>());
        let hypotheses: Result<_> = (0..goal.given.len()).map(|index| kernel.hypothesis(index)).collect();
        let mut facts = Facts { kernel, theorems: hypotheses?, values: TermMap::default() };
        let mut are_exhaustive = goal.marked.is_empty();
        if subterms.iter().any(|&term| terms.value(term).is_some()) {
            let images = facts.learn(terms, &subterms);
            are_exhaustive &= are_numerals && subterms.iter().all(|&term| images.get(term).is_some());
            reduced.theory.terms = facts.kernel.terms().clone();
            if are_exhaustive {
                let axioms = reduced.theory.axioms.iter_mut().map(|axiom| &mut axiom.equation);
                for equation in axioms.chain(&mut reduced.given).chain([&mut reduced.equation]) {
                    let [lhs, rhs] = equation.sides().map(|side| images.get(side).unwrap_or(side));
                    *equation = Equation { lhs, rhs };
                }
            } else {
                reduced.given =
                    facts.theorems.iter().map(|&theorem| facts.kernel.equation(theorem)).collect();
            }
        }
        Ok(Premises { theorems: facts.theorems, reduced, are_exhaustive })
    }
}

struct Facts<'a> {
    kernel: &'a mut Kernel,
    theorems: Vec<Theorem>,
    /// The constant that a term is known to equal.
    values: TermMap<Term>,
}

impl Facts<'_> {
    /// Learns of the constants in some subterms. Gives each with its numerals written out, if it can be.
    fn learn(&mut self, terms: &Terms, subterms: &[Term]) -> TermMap<Term> {
        let mut images = TermMap::default();
        for &term in subterms {
            let image = match (terms.head(term), terms.value(term)) {
                (Head::Op(op), _) => {
                    self.evaluate(op, terms.args(term));
                    let args: Option<Vec<Term>> =
                        terms.args(term).iter().map(|&arg| images.get(arg)).collect();
                    args.map(|args| self.kernel.apply(op, &args))
                }
                (_, Some(value)) => {
                    self.values.set(term, term);
                    let numeral = value.integer().and_then(|n| self.numeral(n));
                    numeral.filter(|&numeral| self.values.get(numeral) == Some(term))
                }
                _ => Some(term),
            };
            if let Some(image) = image {
                images.set(term, image);
            }
        }
        images
    }

    /// The term `op(args…)`, if it has a value. What the operation does to the values becomes a premise.
    fn evaluate(&mut self, op: Op, args: &[Term]) -> Option<Term> {
        let values: Vec<Term> = args.iter().map(|&arg| self.values.get(arg)).collect::<Option<_>>()?;
        let (term, redex) = (self.kernel.apply(op, args), self.kernel.apply(op, &values));
        if self.values.get(redex).is_none() && self.theorems.len() < FACTS {
            let theorem = self.kernel.evaluation(redex).ok()?;
            self.theorems.push(theorem);
            self.values.set(redex, self.kernel.rhs(theorem));
        }
        self.values.set(term, self.values.get(redex)?);
        Some(term)
    }

    /// An integer as a term without constants.
    fn numeral(&mut self, n: &BigInt) -> Option<Term> {
        let meanings = self.kernel.constants()?.literals()?.meanings.clone();
        let mut apply = |meaning, args: &[Term]| {
            self.evaluate(Op(meanings.iter().position(|&other| other == Some(meaning))? as u32), args)
        };
        let first = apply(if n.sign() == Sign::NoSign { Meaning::Zero } else { Meaning::One }, &[])?;
        let mut numeral = first;
        for bit in (0..n.bits().saturating_sub(1)).rev() {
            numeral = apply(Meaning::Add, &[numeral, numeral])?;
            if n.magnitude().bit(bit) {
                numeral = apply(Meaning::Add, &[numeral, first])?;
            }
        }
        if n.sign() == Sign::Minus { apply(Meaning::Neg, &[numeral]) } else { Some(numeral) }
    }
}
