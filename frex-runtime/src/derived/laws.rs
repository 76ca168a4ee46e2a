//! The laws that a presentation states, and those that are a few steps away.

use crate::algebra::{Equation, Head, Op, Scheme, Scheme::*, Term};
use crate::kernel::{Kernel, Theorem};
use crate::{Error, Result};

/// Proves that a scheme holds of some operations, in the words of [`Scheme::equation`].
pub(crate) type Laws<'a> = &'a dyn Fn(&mut Kernel, Scheme, &[Op]) -> Result<Theorem>;

/// Proves a law that is an axiom, the mirror image of one, or the zero law of a ring.
pub(crate) fn evident(kernel: &mut Kernel, scheme: Scheme, ops: &[Op]) -> Result<Theorem> {
    let law = kernel.statement(scheme, ops);
    kernel.by_axiom(law).or_else(|_| {
        let theorem = match scheme {
            Associative | Commutative | Idempotent | Involutive => Err(Error::Stuck),
            LeftZero | RightZero => mirrored(kernel, law, ops[0]).or_else(|_| cancelled(kernel, scheme, ops)),
            _ => mirrored(kernel, law, ops[0]),
        }?;
        Ok(kernel.name(theorem, &name(scheme)))
    })
}

/// What a proof calls a law that is not an axiom.
pub(crate) fn name(scheme: Scheme) -> String {
    let name = match scheme {
        LeftDistributive => "left distributivity",
        RightDistributive => "right distributivity",
        Antidistributive => "antidistributivity",
        Absorptive => "absorption",
        _ => Scheme::ALL.iter().find(|named| named.1 == scheme).map_or("", |named| named.0),
    };
    name.replace('_', " ")
}

/// A law from an axiom in which a commutative operation is the other way round, on one side or both.
fn mirrored(kernel: &mut Kernel, law: Equation, op: Op) -> Result<Theorem> {
    let commutativity = evident(kernel, Commutative, &[op])?;
    let (lhs, rhs) = (mirror(kernel, law.lhs, op), mirror(kernel, law.rhs, op));
    let variants = [(lhs, rhs), (lhs, law.rhs), (law.lhs, rhs)];
    for (lhs, rhs) in variants.into_iter().take(if rhs == law.rhs { 1 } else { 3 }) {
        if let Ok(axiom) = kernel.by_axiom(Equation { lhs, rhs }) {
            return kernel.through(&[law.lhs, lhs, rhs, law.rhs], &[commutativity, axiom]);
        }
    }
    Err(Error::Stuck)
}

fn mirror(kernel: &mut Kernel, term: Term, op: Op) -> Term {
    let Head::Op(head) = kernel.terms().head(term) else { return term };
    let mut args = kernel.terms().args(term).to_vec();
    if head == op {
        args.reverse();
    } else {
        args.iter_mut().for_each(|arg| *arg = mirror(kernel, *arg, op));
    }
    kernel.apply(head, &args)
}

/// A zero law, from distributivity over an addition that can be cancelled.
fn cancelled(kernel: &mut Kernel, scheme: Scheme, ops: &[Op]) -> Result<Theorem> {
    let (mul, zero) = (ops[0], ops[1]);
    let (distributive, chain) = match scheme {
        LeftZero => (
            RightDistributive,
            "0*a = 0 + 0*a = (-(0*a) + 0*a) + 0*a = -(0*a) + (0*a + 0*a) = -(0*a) + (0 + 0)*a = -(0*a) + 0*a = 0",
        ),
        _ => (
            LeftDistributive,
            "a*0 = 0 + a*0 = (-(a*0) + a*0) + a*0 = -(a*0) + (a*0 + a*0) = -(a*0) + a*(0 + 0) = -(a*0) + a*0 = 0",
        ),
    };
    for add in of_arity(kernel, 2) {
        let Ok(distributivity) = evident(kernel, distributive, &[mul, add]) else { continue };
        for neg in of_arity(kernel, 1) {
            let needs: [(Scheme, &[Op]); 3] =
                [(LeftInverse, &[add, neg, zero]), (LeftUnit, &[add, zero]), (Associative, &[add])];
            let by: Result<Vec<Theorem>> = needs.iter().map(|need| evident(kernel, need.0, need.1)).collect();
            if let Ok(mut by) = by {
                by.push(distributivity);
                return kernel.chain(
                    chain,
                    &[Some(mul), None, None, Some(add), Some(zero), Some(neg)],
                    &[],
                    &by,
                );
            }
        }
    }
    Err(Error::Stuck)
}

/// The operations that take some number of arguments.
pub(crate) fn of_arity(kernel: &Kernel, arity: usize) -> Vec<Op> {
    let signature = kernel.theory().signature();
    signature.ops().filter(|&op| signature.arity(op) == arity).collect()
}
