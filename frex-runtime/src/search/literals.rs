//! Which literals may fold in a theory. The kernel trusts the answer.

use crate::algebra::{Domain, Literals, Meaning, Signature};
use crate::frexlet::Semiring;

/// The integers, with a meaning for the operations of a semiring and no others.
///
/// These are sound in any theory that has the semiring's laws, since the natural numbers map into every
/// semiring, and the integers into every ring.
pub(super) fn numerals(signature: &Signature, Semiring { sum, product }: &Semiring) -> Literals {
    let roles = [
        (Some(sum.op), Meaning::Add),
        (sum.unit, Meaning::Zero),
        (sum.inverse, Meaning::Neg),
        (Some(product.op), Meaning::Mul),
        (product.unit, Meaning::One),
    ];
    let meaning = |op| roles.iter().find(|role| role.0 == Some(op)).map(|role| role.1);
    Literals { domain: Domain::Numbers, meanings: signature.ops().map(meaning).collect() }
}
