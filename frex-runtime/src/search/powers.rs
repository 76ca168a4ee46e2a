//! Large powers of compound terms, which are better not multiplied out.
//!
//! A goal such as `(u + w).pow(25) == (w + u).pow(25)` does not depend on what its bases are, only on their
//! being equal. So the goal is first tried with a variable for the base of each large power, one for each
//! normal form, and a proof of that is instantiated.
//!
//! If they must be multiplied out, powers of one shape share the work: `(a + b + c).pow(n)` is expanded
//! once, for variables, and each power of a sum of three independent terms is an instance of it.

use crate::Result;
use crate::algebra::{Equation, Head, Op, Spelling, Term, Terms};
use crate::frexlet::{Normaliser, Semiring, Structure};
use crate::kernel::{Kernel, Theorem};
use crate::table::TermMap;
use num_bigint::BigUint;
use std::collections::BTreeMap;

/// A power is large if, multiplied out and not collected, it has more parts than this.
const LARGE: u64 = 256;

/// A term that is `base` combined with itself `count` times.
struct Power {
    term: Term,
    op: Op,
    base: Term,
    count: BigUint,
}

/// Proves an equation whose sides have one normal form, without always finding that form.
pub(super) fn equate(
    kernel: &mut Kernel,
    normaliser: &mut Normaliser,
    structure: &Structure,
    equation: Equation,
) -> Result<Option<Theorem>> {
    let powers = powers(&mut kernel.theory.terms, structure, equation);
    if !powers.is_empty() {
        if let Some(theorem) = in_general(kernel, normaliser, structure, &powers, equation)? {
            return Ok(Some(theorem));
        }
        if let Structure::Semiring(semiring) = structure {
            expand_alike(kernel, normaliser, semiring, &powers)?;
        }
    }
    normaliser.equate(kernel, equation)
}

/// The powers of compound terms that were written in an equation, each after those inside it.
fn powers(terms: &mut Terms, structure: &Structure, equation: Equation) -> Vec<Power> {
    let op = match structure {
        Structure::Monoid(monoid) if !monoid.commutative => monoid.op,
        Structure::Semiring(semiring) => semiring.product.op,
        _ => return Vec::new(),
    };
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
    fn is_large(&self, terms: &Terms, structure: &Structure, normal: Term) -> bool {
        let count = u32::try_from(&self.count).unwrap_or(u32::MAX);
        let Some(product) = structure.monoids().pop() else { return false };
        let (runs, summands) = match structure {
            Structure::Semiring(semiring) => match &semiring.monomials(terms, normal)[..] {
                [monomial] => (monomial.factors.len(), 1),
                monomials => (1, monomials.len()),
            },
            _ => (product.factors(terms, normal).len(), 1),
        };
        (summands as u64).saturating_pow(count) > LARGE
            || (!product.commutative && runs > 1 && runs as u64 * u64::from(count) > LARGE)
    }

    /// From `s = t`, that their powers are equal.
    fn of(&self, kernel: &mut Kernel, base: Theorem) -> Result<Theorem> {
        let mut power = base;
        for bit in (0..self.count.bits() - 1).rev() {
            power = kernel.congruence(self.op, &[power, power])?;
            if self.count.bit(bit) {
                power = kernel.congruence(self.op, &[power, base])?;
            }
        }
        Ok(power)
    }
}

/// Proves an equation as an instance of one that has variables for the bases of its large powers.
fn in_general(
    kernel: &mut Kernel,
    normaliser: &mut Normaliser,
    structure: &Structure,
    powers: &[Power],
    equation: Equation,
) -> Result<Option<Theorem>> {
    // For each subterm that changes: its general form, and that it equals the instance of that form.
    let mut changed: TermMap<(Term, Theorem)> = TermMap::default();
    let general = |kernel: &mut Kernel, changed: &TermMap<_>, term: Term| match changed.get(term) {
        Some(change) => Ok(change),
        None => kernel.reflexivity(term).map(|same| (term, same)),
    };
    let (mut variables, mut values, mut powers) = (TermMap::default(), Vec::new(), powers.iter().peekable());
    for term in kernel.terms().subterms(&equation.sides()) {
        if let Some(power) = powers.next_if(|power| power.term == term) {
            let (base, to_instance) = general(kernel, &changed, power.base)?;
            let to_normal = normaliser.normalise(kernel, base)?;
            let normal = kernel.rhs(to_normal);
            if power.is_large(kernel.terms(), structure, normal) {
                let to_value = kernel.instance(to_normal, &values)?;
                let variable = variables.get(normal).unwrap_or_else(|| {
                    values.push(kernel.rhs(to_value));
                    kernel.variable(values.len() as u32 - 1)
                });
                variables.set(normal, variable);
                let base = kernel.transitivity(to_instance, to_value)?;
                changed.set(
                    term,
                    (kernel.theory.terms.repeat(power.op, variable, &power.count)?, power.of(kernel, base)?),
                );
                continue;
            }
        }
        if let Head::Op(op) = kernel.terms().head(term)
            && kernel.terms().args(term).iter().any(|&arg| changed.get(arg).is_some())
        {
            let args = kernel.terms().args(term).to_vec();
            let (args, theorems): (Vec<Term>, Vec<Theorem>) =
                args.into_iter().map(|arg| general(kernel, &changed, arg)).collect::<Result<_>>()?;
            changed.set(term, (kernel.apply(op, &args), kernel.congruence(op, &theorems)?));
        }
    }
    if values.is_empty() {
        return Ok(None);
    }
    let (lhs, first) = general(kernel, &changed, equation.lhs)?;
    let (rhs, last) = general(kernel, &changed, equation.rhs)?;
    let Some(lemma) = normaliser.equate(kernel, Equation { lhs, rhs })? else { return Ok(None) };
    let middle = kernel.instance(lemma, &values)?;
    let so_far = kernel.transitivity(first, middle)?;
    kernel.join(so_far, last).map(Some)
}

/// Normalises the large powers that have the same shape as some other, by way of the general one.
fn expand_alike(
    kernel: &mut Kernel,
    normaliser: &mut Normaliser,
    semiring: &Semiring,
    powers: &[Power],
) -> Result<()> {
    let mut shapes: BTreeMap<(usize, &BigUint), usize> = BTreeMap::new();
    for power in powers {
        let to_normal = normaliser.normalise(kernel, power.base)?;
        let (terms, normal) = (kernel.terms(), kernel.rhs(to_normal));
        let monomials = semiring.monomials(terms, normal);
        let mut letters: Vec<Term> =
            monomials.iter().flat_map(|it| &it.factors).map(|factor| factor.0).collect();
        letters.sort();
        if letters.windows(2).any(|pair| pair[0] == pair[1])
            || monomials.len() < 2
            || !power.is_large(terms, &Structure::Semiring(*semiring), normal)
        {
            continue;
        }
        let seen = shapes.entry((monomials.len(), &power.count)).or_default();
        *seen += 1;
        if *seen == 1 {
            continue;
        }
        let summands = semiring.sum.factors(terms, normal);
        let variables: Vec<_> = (0..summands.len() as u32).map(|i| (kernel.variable(i), 1.into())).collect();
        let sum = semiring.sum.product(kernel, &variables)?;
        let general = kernel.theory.terms.repeat(power.op, sum, &power.count)?;
        let expansion = normaliser.normalise(kernel, general)?;
        let values: Vec<Term> = summands.iter().map(|summand| summand.0).collect();
        let sum = kernel.theory.terms.substitute(sum, &values);
        let Some(base) = normaliser.equate(kernel, Equation::new(power.base, sum))? else { continue };
        let (first, last) = (power.of(kernel, base)?, kernel.instance(expansion, &values)?);
        let theorem = kernel.transitivity(first, last)?;
        normaliser.learn(kernel, theorem)?;
    }
    Ok(())
}
