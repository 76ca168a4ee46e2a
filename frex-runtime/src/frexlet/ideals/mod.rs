//! Hypotheses in a commutative ring or an abelian group.
//!
//! The differences of their sides generate an ideal or a subgroup, and a goal follows when its own
//! difference is a member. A [`Basis`] finds how, without proofs. The elements that it used are then
//! proved to be zero, each from those before it, with the frexlet checking the arithmetic.

mod basis;
mod dictionary;
mod polynomial;
mod saturation;

pub(super) use basis::{Basis, Cofactors, Combination, Multiple};
pub(super) use dictionary::{Dictionary, Operations};
pub(super) use polynomial::Polynomial;

use super::quotient::{Context, Quotient};
use crate::algebra::{Equation, Term};
use crate::kernel::{Kernel, Theorem};
use crate::{Error, Result};

/// A commutative ring divided by an ideal, or an abelian group by a subgroup.
#[derive(Debug)]
pub(super) struct Ideal {
    dictionary: Dictionary,
    basis: Basis,
    /// For each element of the basis that has been needed, the theorem that it is zero.
    vanishing: Vec<Option<Theorem>>,
}

/// No more terms of a remainder than this are shown.
const SHOWN: usize = 100;

impl Ideal {
    /// The ideal that no hypotheses generate.
    pub fn new(kernel: &Kernel, ops: Operations) -> Self {
        Ideal {
            dictionary: Dictionary::new(kernel, ops),
            basis: Basis::new(if ops.product.is_some() { Cofactors::Integral } else { Cofactors::Integers }),
            vanishing: Vec::new(),
        }
    }

    fn generate(&mut self, generator: Polynomial, vanishing: Theorem) {
        self.vanishing.resize(self.basis.elements.len(), None);
        self.vanishing.push(Some(vanishing));
        self.basis.assume(generator);
    }

    /// The difference of two normal forms. What is true of their constants joins the ideal.
    fn difference(&mut self, cx: &mut Context, equation: Equation) -> Result<Polynomial> {
        let mut difference = Polynomial::default();
        if self.dictionary.ops.product.is_some() {
            self.dictionary.unit(cx, 0)?;
        }
        self.dictionary.read(cx, equation.lhs, 1, &mut difference)?;
        self.dictionary.read(cx, equation.rhs, -1, &mut difference)?;
        for relation in std::mem::take(&mut self.dictionary.relations) {
            self.generate(relation, self.dictionary.sum(cx.kernel, &[])?);
        }
        Ok(difference)
    }

    /// Proves that the elements which some steps rest on are zero.
    fn justify(&mut self, cx: &mut Context, steps: &[Multiple]) -> Result<()> {
        let elements = &self.basis.elements;
        self.vanishing.resize(elements.len(), None);
        for number in self.basis.support(steps) {
            if self.vanishing[number].is_none() {
                let combination = self.combination(cx.kernel, &elements[number].steps)?;
                let lemma = cx.normalised(combination)?;
                self.vanishing[number] = Some(cx.kernel.name(lemma, "consequence of the hypotheses"));
            }
        }
        Ok(())
    }

    /// `q₁ * p₁ + … = q₁ * 0 + …`, where each `q` collects the steps that used the element `p`.
    fn combination(&self, kernel: &mut Kernel, steps: &[Multiple]) -> Result<Theorem> {
        let mut cofactors = vec![Vec::new(); self.vanishing.len()];
        for (element, monomial, coefficient) in steps {
            cofactors[*element].push((monomial.clone(), coefficient.clone()));
        }
        let mut products = Vec::new();
        for (cofactor, vanishing) in cofactors.iter().zip(&self.vanishing).filter(|pair| !pair.0.is_empty()) {
            let vanishing = vanishing.ok_or(Error::Stuck)?;
            match self.dictionary.ops.product {
                Some((mul, _)) if cofactor.len() > 1 || cofactor[0].0.degree > 0 => {
                    let cofactor = self.dictionary.write(kernel, cofactor)?;
                    products.push(kernel.congruence(mul, &[cofactor, vanishing])?);
                }
                _ => {
                    for (_, n) in cofactor {
                        products.push(self.dictionary.multiple(kernel, n, vanishing)?);
                    }
                }
            }
        }
        self.dictionary.sum(kernel, &products)
    }
}

impl Quotient for Ideal {
    fn assume(&mut self, cx: &mut Context, hypothesis: Theorem) -> Result<()> {
        let Operations { add, neg, .. } = self.dictionary.ops;
        let generator = self.difference(cx, cx.kernel.equation(hypothesis))?;
        let negated = cx.kernel.apply(neg, &[cx.kernel.rhs(hypothesis)]);
        let negated = cx.kernel.reflexivity(negated)?;
        let difference = cx.kernel.congruence(add, &[hypothesis, negated])?;
        self.generate(generator, cx.normalised(difference)?);
        Ok(())
    }

    fn decide(&mut self, cx: &mut Context, equation: Equation) -> Result<Option<Theorem>> {
        let difference = self.difference(cx, equation)?;
        let reduced = self.basis.remainder(difference, &mut cx.budget)?;
        if !reduced.value.0.is_empty() {
            return Ok(None);
        }
        // The left side and the combination add up to the right side, and the combination is zero.
        self.justify(cx, &reduced.steps)?;
        let parts = [cx.kernel.reflexivity(equation.lhs)?, self.combination(cx.kernel, &reduced.steps)?];
        let sum = self.dictionary.sum(cx.kernel, &parts)?;
        let converse = cx.normalised(sum)?;
        let theorem = cx.kernel.symmetry(converse)?;
        cx.kernel.confirm(theorem, equation).map(Some)
    }

    fn rules(&self) -> usize {
        self.basis.elements.len()
    }

    fn remainder(&mut self, cx: &mut Context, equation: Equation) -> Result<Option<Term>> {
        let difference = self.difference(cx, equation)?;
        let remainder = self.basis.remainder(difference, &mut cx.budget)?.value;
        if remainder.0.len() > SHOWN {
            return Ok(None);
        }
        let written = self.dictionary.write(cx.kernel, &remainder.0)?;
        Ok(Some(cx.kernel.lhs(written)))
    }
}
