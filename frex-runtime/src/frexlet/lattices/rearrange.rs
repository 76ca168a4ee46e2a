//! Long chains of an operation that a lattice defines, such as `a ^ b ^ c ^ …`.
//!
//! Unfolded from the left, each operand would sink through the whole diagram of those before it. But if the
//! operation is associative and commutative, its chains can first be sorted and balanced as bags. Often that
//! is all that a goal needs, and otherwise the diagrams are merged half by half.

use crate::algebra::{Equation, Op, Scheme, Term, Terms};
use crate::base::table::TermMap;
use crate::frexlet::family::Family;
use crate::frexlet::monoids::Monoid;
use crate::frexlet::normaliser::Normaliser;
use crate::kernel::{Kernel, Theorem};
use crate::{Error, Result};

/// A chain of up to this many operations is left as it is.
const SHORT: u32 = 32;

/// Proves an equation whose sides have one normal form.
pub(super) fn equate(
    kernel: &mut Kernel,
    normaliser: &mut Normaliser,
    equation: Equation,
) -> Result<Option<Theorem>> {
    let Some([left, right]) = rearrange(kernel, normaliser, equation) else {
        return normaliser.equate(kernel, equation);
    };
    let sorted = Equation::new(kernel.rhs(left), kernel.rhs(right));
    if sorted.lhs == sorted.rhs {
        return kernel.join(left, right).map(Some);
    }
    normaliser.equate(kernel, sorted)?.map(|middle| kernel.across(left, middle, right)).transpose()
}

/// Proves each side equal to its bag, if the equation has an operation that calls for it.
fn rearrange(kernel: &mut Kernel, normaliser: &mut Normaliser, equation: Equation) -> Option<[Theorem; 2]> {
    let subterms = kernel.terms().subterms(&equation.sides());
    let op = normaliser.defined().find(|&op| has_long_chain(kernel.terms(), &subterms, op))?;
    // Diagrams order their letters as they meet them, and the order of the source is the best guess.
    for &term in &subterms {
        if kernel.terms().name(term).is_some() {
            normaliser.normalise(kernel, term).ok()?;
        }
    }

    let mut law = |scheme: Scheme| {
        let law = kernel.statement(scheme, &[op]);
        normaliser.equate(kernel, law).ok()?
    };
    let (associativity, commutativity) = (law(Scheme::Associative)?, law(Scheme::Commutative)?);
    let laws = |_: &mut Kernel, scheme, _: &[Op]| -> Result<Theorem> {
        match scheme {
            Scheme::Associative => Ok(associativity),
            Scheme::Commutative => Ok(commutativity),
            _ => Err(Error::Stuck),
        }
    };
    let semigroup = Monoid { commutative: true, ..Monoid::semigroup(op) };
    let mut bags = Normaliser::by_rules(semigroup.rules(kernel, &laws).ok()?);
    Some([bags.normalise(kernel, equation.lhs).ok()?, bags.normalise(kernel, equation.rhs).ok()?])
}

fn has_long_chain(terms: &Terms, subterms: &[Term], op: Op) -> bool {
    let mut lengths = TermMap::default();
    for &term in subterms {
        if terms.is(term, op) && terms.arity(term) == 2 {
            let [left, right] = [0, 1].map(|place| lengths.get(terms.arg(term, place)).unwrap_or(0));
            if left + right >= SHORT {
                return true;
            }
            lengths.set(term, left + right + 1);
        }
    }
    false
}
