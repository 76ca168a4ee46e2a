//! Large powers of sums.
//!
//! They are [left alone](crate::frexlet::monoids::generalise) if they can be. If they must be multiplied out, powers of
//! one shape share the work: `(a + b + c).pow(n)` is expanded once, for variables, and each power of a sum of three
//! independent terms is an instance of it.

use super::Semiring;
use crate::Result;
use crate::algebra::{Equation, Term, Terms};
use crate::frexlet::monoids::generalise::{Generaliser, Power, powers};
use crate::frexlet::normaliser::Normaliser;
use crate::kernel::{Kernel, Theorem};
use num_bigint::BigUint;
use std::collections::BTreeMap;

/// Proves an equation whose sides have one normal form, without always finding that form.
pub(super) fn equate(
    kernel: &mut Kernel,
    normaliser: &mut Normaliser,
    semiring: &Semiring,
    equation: Equation,
) -> Result<Option<Theorem>> {
    let powers = kernel.build(|terms| powers(terms, semiring.product.op, equation));
    let size = |terms: &Terms, normal| match &semiring.monomials(terms, normal)[..] {
        [monomial] => (monomial.factors.len(), 1),
        monomials => (1, monomials.len()),
    };
    if let Some(theorem) =
        Generaliser::new(kernel, normaliser, &semiring.product, &size).equate(&powers, equation)?
    {
        return Ok(Some(theorem));
    }
    expand_alike(kernel, normaliser, semiring, &powers)?;
    normaliser.equate(kernel, equation)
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
            || !power.is_large(&semiring.product, (1, monomials.len()))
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
        let general = kernel.repeat(semiring.product.op, sum, &power.count)?;
        let expansion = normaliser.normalise(kernel, general)?;
        let values: Vec<Term> = summands.iter().map(|summand| summand.0).collect();
        let sum = kernel.substitute(sum, &values);
        let Some(base) = normaliser.equate(kernel, Equation::new(power.base, sum))? else { continue };
        let (first, last) = (power.of(kernel, base)?, kernel.instance(expansion, &values)?);
        let theorem = kernel.transitivity(first, last)?;
        normaliser.learn(kernel, theorem)?;
    }
    Ok(())
}
