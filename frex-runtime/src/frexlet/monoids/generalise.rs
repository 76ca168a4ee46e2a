//! Large powers of compound terms, which are better not multiplied out.
//!
//! A goal such as `(u + w).pow(25) == (w + u).pow(25)` does not depend on what its bases are, only on their
//! being equal. So the goal is first tried with a variable for the base of each large power, one for each
//! normal form, and a proof of that is instantiated.

use super::Monoid;
use crate::Result;
use crate::algebra::{Equation, Head, Op, Spelling, Term, Terms};
use crate::base::table::TermMap;
use crate::frexlet::normaliser::Normaliser;
use crate::kernel::{Kernel, Theorem};
use num_bigint::BigUint;

/// A power is large if, multiplied out and not collected, it has more parts than this.
const LARGE: u64 = 256;

/// A term that is `base` combined with itself `count` times.
pub(in crate::frexlet) struct Power {
    term: Term,
    op: Op,
    pub base: Term,
    pub count: BigUint,
}

/// The powers of compound terms that were written in an equation, each after those inside it.
pub(in crate::frexlet) fn powers(terms: &mut Terms, op: Op, equation: Equation) -> Vec<Power> {
    if !terms.has_powers() || !equation.sides().iter().all(|&side| terms.is_ground(side)) {
        return Vec::new();
    }
    let mut found = Vec::new();
    for term in terms.subterms(&equation.sides()) {
        if let Some(Spelling::Power(_, count) | Spelling::Multiple(_, count)) = terms.spelling(term)
            && terms.is(term, op)
            && count.bits() > 1
        {
            // A negative power is spelled with the base that was inverted, so the base is read off the term.
            let (count, mut base) = (count.magnitude().clone(), term);
            for _ in 2..count.bits() + count.count_ones() {
                base = terms.args(base).first().copied().unwrap_or(base);
            }
            if terms.arity(base) > 0 && terms.repeat(op, base, &count) == Ok(term) {
                found.push(Power { term, op, base, count });
            }
        }
    }
    found
}

impl Power {
    /// Whether it is large, if its base has so many runs in a product, or so many summands.
    pub fn is_large(&self, product: &Monoid, (runs, summands): (usize, usize)) -> bool {
        let count = u32::try_from(&self.count).unwrap_or(u32::MAX);
        (summands as u64).saturating_pow(count) > LARGE
            || (!product.commutative && runs > 1 && runs as u64 * u64::from(count) > LARGE)
    }

    /// From `s = t`, that their powers are equal.
    pub fn of(&self, kernel: &mut Kernel, base: Theorem) -> Result<Theorem> {
        kernel.repeated(self.op, base, &self.count)
    }
}

/// A term with variables for some bases, and the theorem that the original equals its instance.
type General = (Term, Theorem);

/// The runs and the summands of a normal form, for [`Power::is_large`].
type Size<'a> = &'a dyn Fn(&Terms, Term) -> (usize, usize);

/// An attempt to prove an equation as an instance of one that has variables for bases.
pub(in crate::frexlet) struct Generaliser<'a> {
    kernel: &'a mut Kernel,
    normaliser: &'a mut Normaliser,
    product: &'a Monoid,
    size: Size<'a>,
    /// The normal forms that a variable, or its inverse, stands for.
    bases: TermMap<General>,
    values: Vec<Term>,
    changed: TermMap<General>,
}

impl<'a> Generaliser<'a> {
    pub fn new(
        kernel: &'a mut Kernel,
        normaliser: &'a mut Normaliser,
        product: &'a Monoid,
        size: Size<'a>,
    ) -> Self {
        let (bases, values, changed) = Default::default();
        Generaliser { kernel, normaliser, product, size, bases, values, changed }
    }

    /// Proves an equation that has these powers, if it holds whatever the bases of the large ones are.
    pub fn equate(mut self, powers: &[Power], equation: Equation) -> Result<Option<Theorem>> {
        if powers.is_empty() {
            return Ok(None);
        }
        self.prove(powers, equation, false)?
            .map_or_else(|| self.prove(powers, equation, true), |it| Ok(Some(it)))
    }

    /// Generalises the large powers. If `greedy`, also small powers of their bases, and factors beside them.
    fn prove(&mut self, powers: &[Power], equation: Equation, greedy: bool) -> Result<Option<Theorem>> {
        let (product, mut powers) = (powers[0].op, powers.iter().peekable());
        for term in self.kernel.terms().subterms(&equation.sides()) {
            if let Some(power) = powers.next_if(|power| power.term == term)
                && let Some((base, theorem)) = self.base(power.base, Some(power), greedy)?
            {
                let general = self.kernel.repeat(product, base, &power.count)?;
                self.changed.set(term, (general, power.of(self.kernel, theorem)?));
            } else if let Head::Op(op) = self.kernel.terms().head(term)
                && self.kernel.terms().args(term).iter().any(|&arg| self.changed.get(arg).is_some())
            {
                let (mut args, mut theorems) = (self.kernel.terms().args(term).to_vec(), Vec::new());
                for arg in &mut args {
                    let is_factor = greedy && op == product && self.changed.get(*arg).is_none();
                    let base = if is_factor { self.base(*arg, None, greedy)? } else { None };
                    let general = base.map_or_else(|| self.general(*arg), Ok)?;
                    *arg = general.0;
                    theorems.push(general.1);
                }
                self.changed
                    .set(term, (self.kernel.apply(op, &args), self.kernel.congruence(op, &theorems)?));
            }
        }
        if self.values.is_empty() {
            return Ok(None);
        }
        let ((lhs, first), (rhs, last)) = (self.general(equation.lhs)?, self.general(equation.rhs)?);
        let Some(lemma) = self.normaliser.equate(self.kernel, Equation { lhs, rhs })? else {
            return Ok(None);
        };
        let middle = self.kernel.instance(lemma, &self.values)?;
        let so_far = self.kernel.transitivity(first, middle)?;
        self.kernel.join(so_far, last).map(Some)
    }

    fn general(&mut self, term: Term) -> Result<General> {
        self.changed.get(term).map_or_else(|| Ok((term, self.kernel.reflexivity(term)?)), Ok)
    }

    /// What stands for a term as a base. It gets a variable of its own if this `power` of it is large.
    fn base(&mut self, term: Term, power: Option<&Power>, greedy: bool) -> Result<Option<General>> {
        let (general, to_instance) = self.general(term)?;
        let to_normal = self.normaliser.normalise(self.kernel, general)?;
        let normal = self.kernel.rhs(to_normal);
        let is_large =
            power.is_some_and(|power| power.is_large(self.product, (self.size)(self.kernel.terms(), normal)));
        if is_large && self.bases.get(normal).is_none() {
            self.introduce(normal)?;
        }
        let Some((base, to_value)) = self.bases.get(normal).filter(|_| is_large || greedy) else {
            return Ok(None);
        };
        let to_normal = self.kernel.instance(to_normal, &self.values)?;
        let so_far = self.kernel.transitivity(to_instance, to_normal)?;
        Ok(Some((base, self.kernel.transitivity(so_far, to_value)?)))
    }

    fn introduce(&mut self, normal: Term) -> Result<()> {
        let kernel = &mut *self.kernel;
        let (variable, value) =
            (kernel.variable(self.values.len() as u32), kernel.substitute(normal, &self.values));
        self.values.push(value);
        self.bases.set(normal, (variable, kernel.reflexivity(value)?));
        if let Some(inverse) = self.product.inverse {
            let inverted = kernel.apply(inverse, &[normal]);
            let to_normal = self.normaliser.normalise(kernel, inverted)?;
            let instance = kernel.instance(to_normal, &self.values)?;
            self.bases
                .set(kernel.rhs(to_normal), (kernel.apply(inverse, &[variable]), kernel.symmetry(instance)?));
        }
        Ok(())
    }
}
