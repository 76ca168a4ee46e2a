//! What follows from equations between polynomials, in a field.
//!
//! By the Nullstellensatz, `g = 0` holds wherever the hypotheses do just if they and `g * g.inv() = 1` generate the
//! unit ideal, and `f` is never zero just if they and `f = 0` do. Neither of those extra equations is a theorem. But
//! each becomes one when it is multiplied by a *weight*, which vanishes in the case that it does not cover:
//! `g * (g * g.inv() - 1) = 0`, and `(f * f.inv() - 1) * f = 0`. So a [`Basis`] is computed as if the case held, its
//! elements `p` are proved to satisfy `weight * p = 0`, and from `p = 1` it follows that the weight is zero.

use super::Prover;
use super::lemmas::Lemma;
use crate::algebra::{Equation, Term, Value};
use crate::frexlet::ideals::{Basis, Cofactors, Combination, Dictionary, Multiple, Operations, Polynomial};
use crate::kernel::Theorem;
use crate::{Error, Result};

impl Prover<'_> {
    pub(super) fn dictionary(&self) -> Dictionary {
        let it = self.field;
        let ops = Operations { add: it.add, neg: it.neg, zero: it.zero, product: Some((it.mul, it.one)) };
        Dictionary::new(self.cx.kernel, ops)
    }

    pub(super) fn basis(&self) -> Basis {
        Basis::new(if self.has_characteristic_zero { Cofactors::Rational } else { Cofactors::Integral })
    }

    pub(super) fn polynomial(&mut self, dictionary: &mut Dictionary, term: Term) -> Result<Polynomial> {
        let (normal, mut polynomial) = (self.cx.normalise(term)?, Polynomial::default());
        let normal = self.cx.kernel.rhs(normal);
        dictionary.read(&mut self.cx, normal, 1, &mut polynomial)?;
        Ok(polynomial)
    }

    /// From `s = t`, `s - t = 0`.
    pub(super) fn subtract(&mut self, theorem: Theorem) -> Result<Theorem> {
        let negated = self.cx.kernel.apply(self.field.neg, &[self.cx.kernel.rhs(theorem)]);
        let negated = self.cx.kernel.reflexivity(negated)?;
        let difference = self.cx.kernel.congruence(self.field.add, &[theorem, negated])?;
        let zero = self.cx.kernel.apply(self.field.zero, &[]);
        let cancelled = self.by_ring(self.cx.kernel.rhs(difference), zero)?;
        self.link(difference, &[cancelled])
    }

    /// From `weight * 1 = 0` or `1 * weight = 0`, where the weight is `lhs - rhs`, that equation.
    fn transpose(&mut self, theorem: Theorem, Equation { lhs, rhs }: Equation) -> Result<Theorem> {
        let other = self.cx.kernel.reflexivity(rhs)?;
        let sum = self.cx.kernel.congruence(self.field.add, &[theorem, other])?;
        let (start, end) =
            (self.by_ring(lhs, self.cx.kernel.lhs(sum))?, self.by_ring(self.cx.kernel.rhs(sum), rhs)?);
        self.link(start, &[sum, end])
    }

    /// Proves an equation between polynomials from the hypotheses. The cheaper questions are asked first.
    pub(super) fn by_ideal(&mut self, equation: Equation) -> Result<Option<Theorem>> {
        let (one, g) = (self.one(), self.cx.kernel.apply(self.field.sub, &equation.sides()));
        let mut found = None;
        if !self.equations.is_empty() {
            found = self.annihilate(one, None, g, false)?;
        }
        if found.is_none() && !self.nonzero.is_empty() {
            found = self.annihilate(one, None, g, true)?;
        }
        if found.is_none() && !self.equations.is_empty() {
            let case = self.by_cases(g)?;
            let case = self.swap(case)?;
            found = self.annihilate(g, Some(case), one, true)?;
        }
        found.map(|theorem| self.transpose(theorem, equation)).transpose()
    }

    /// `f * f.inv() = 1`, if the hypotheses leave no way for a polynomial to be zero.
    pub(super) fn unit_by_ideal(&mut self, f: Term) -> Result<Option<Theorem>> {
        let (field, case) = (self.field, self.by_cases(f)?);
        let law = self.cx.kernel.build(|terms| field.inverse_law(terms, f));
        let found = self.annihilate(self.operands(case)[0], Some(case), law.rhs, true)?;
        found.map(|theorem| self.transpose(theorem, law)).transpose()
    }

    /// `(t * t.inv() - 1) * t = 0`: a term has an inverse, or it is zero.
    fn by_cases(&mut self, t: Term) -> Result<Theorem> {
        let (field, a) = (self.field, self.cx.kernel.variable(0));
        let law = self.cx.kernel.build(|terms| field.inverse_law(terms, a));
        let difference = self.cx.kernel.apply(field.sub, &law.sides());
        let product = self.cx.kernel.apply(field.mul, &[difference, a]);
        let vanishing = self.subtract(self.regularity)?;
        let same = self.by_ring(product, self.cx.kernel.lhs(vanishing))?;
        let general = self.link(same, &[vanishing])?;
        self.cx.kernel.name(general, "an element has an inverse or is zero");
        self.cx.kernel.instance(general, &[t])
    }

    /// `weight * target = 0`, if the target is in the ideal of the equations, the case, and perhaps the inverses.
    ///
    /// To run out of budget is to find nothing.
    fn annihilate(
        &mut self,
        weight: Term,
        case: Option<Theorem>,
        target: Term,
        uses_inverses: bool,
    ) -> Result<Option<Theorem>> {
        let mut attempt = || {
            let mut vanishing = self.equations.clone();
            for law in if uses_inverses { self.nonzero.clone() } else { Vec::new() } {
                vanishing.push(self.subtract(law)?);
            }
            let mut proofs = Vec::new();
            for theorem in vanishing {
                let (product, zero) =
                    (self.right(weight, theorem)?, self.instance(Lemma::RightZero, &[weight])?);
                proofs.push(Some(self.link(product, &[zero])?));
            }
            proofs.extend(case.map(Some));
            let (mut dictionary, mut basis) = (self.dictionary(), self.basis());
            for &proof in proofs.iter().flatten() {
                basis.assume(self.polynomial(&mut dictionary, self.operands(proof)[1])?);
            }
            for law in if uses_inverses { Vec::new() } else { self.nonzero.clone() } {
                basis.units.push(self.polynomial(&mut dictionary, self.operands(law)[0])?);
            }
            let polynomial = self.polynomial(&mut dictionary, target)?;
            let mut reduced = basis.remainder(polynomial, &mut self.cx.budget)?;
            if !reduced.value.0.is_empty() {
                return Ok(None);
            }
            proofs.resize(basis.elements.len(), None);
            for number in basis.support(&reduced.steps) {
                let element = &basis.elements[number];
                if proofs[number].is_none() {
                    let value = dictionary.write(self.cx.kernel, &element.value.0)?;
                    let sum = self.combination(&dictionary, weight, &proofs, &element.steps)?;
                    let lemma = self.divide(sum, self.cx.kernel.lhs(value), element)?;
                    proofs[number] = Some(self.cx.kernel.name(lemma, "consequence of the hypotheses"));
                }
            }
            reduced.steps.iter_mut().for_each(|step| step.2 = -&step.2);
            let sum = self.combination(&dictionary, weight, &proofs, &reduced.steps)?;
            self.divide(sum, target, &reduced).map(Some)
        };
        match attempt() {
            Err(Error::Stuck) if self.cx.budget.is_exceeded() => Ok(None),
            outcome => outcome,
        }
    }

    /// `weight * (p₁ * q₁ + …) = 0`, where each `q` collects the steps that used the element `p`.
    fn combination(
        &mut self,
        dictionary: &Dictionary,
        weight: Term,
        proofs: &[Option<Theorem>],
        steps: &[Multiple],
    ) -> Result<Theorem> {
        let mut cofactors = vec![Vec::new(); proofs.len()];
        for (element, monomial, coefficient) in steps {
            cofactors[*element].push((monomial.clone(), coefficient.clone()));
        }
        let mut sum = self.instance(Lemma::RightZero, &[weight])?;
        let zero = self.cx.kernel.rhs(sum);
        let zeros = self.cx.kernel.apply(self.field.add, &[zero, zero]);
        let zeros = self.by_ring(zeros, zero)?;
        for (cofactor, proof) in cofactors.iter().zip(proofs).filter(|pair| !pair.0.is_empty()) {
            let cofactor = dictionary.write(self.cx.kernel, cofactor)?;
            let next = self.multiple(proof.ok_or(Error::Stuck)?, self.cx.kernel.lhs(cofactor))?;
            let (x, y) = (self.operands(sum)[1], self.operands(next)[1]);
            let distributed = self.instance(Lemma::DistributeLeft, &[weight, x, y])?;
            let both = self.cx.kernel.congruence(self.field.add, &[sum, next])?;
            sum = self.link(distributed, &[both, zeros])?;
        }
        Ok(sum)
    }

    /// From `weight * p = 0`, `weight * (p * q) = (weight * p) * q = 0`.
    fn multiple(&mut self, theorem: Theorem, q: Term) -> Result<Theorem> {
        let (product, zero) = (self.left(theorem, q)?, self.instance(Lemma::LeftZero, &[q])?);
        let vanishing = self.link(product, &[zero])?;
        self.regroup(vanishing)
    }

    /// From `weight * sum = 0`, where the sum is a value times the scale and the units of a combination, `weight * value = 0`.
    fn divide(&mut self, theorem: Theorem, value: Term, combination: &Combination) -> Result<Theorem> {
        let mut laws: Vec<Theorem> = combination.units.iter().map(|&unit| self.nonzero[unit]).collect();
        if combination.scale != 1.into() {
            let scale = self.cx.kernel.constant(Value::Integer(combination.scale.clone()));
            laws.push(self.cx.kernel.inverse(scale)?);
        }
        let product = laws.iter().fold(value, |product, &law| {
            let factors = [product, self.operands(law)[0]];
            self.cx.kernel.apply(self.field.mul, &factors)
        });
        let [weight, sum] = self.operands(theorem);
        let same = self.by_ring(product, sum)?;
        let same = self.right(weight, same)?;
        let start = self.link(same, &[theorem])?;
        laws.into_iter().rev().try_fold(start, |theorem, law| self.cancel_unit(theorem, law))
    }

    /// From `weight * (x * f) = 0` and `f * f' = 1`, `weight * x = weight * (x * (f * f')) = weight * ((x * f) * f') = 0`.
    fn cancel_unit(&mut self, theorem: Theorem, law: Theorem) -> Result<Theorem> {
        let ([weight, product], [factor, inverse]) = (self.operands(theorem), self.operands(law));
        let x = self.cx.kernel.terms().arg(product, 0);
        let (expanded, grouped) =
            (self.expand(x, law)?, self.instance(Lemma::GroupLeft, &[x, factor, inverse])?);
        let same = self.link(expanded, &[grouped])?;
        let (same, vanishing) = (self.right(weight, same)?, self.multiple(theorem, inverse)?);
        self.link(same, &[vanishing])
    }
}
