//! Which constants suit a theory's structure.

use super::recognise::Recognised;
use crate::algebra::{Goal, Meaning, Meaning::*, Notation, Op, Signature, Value};
use crate::kernel::numerals::Arithmetic;

/// Whether the numerals of a semiring are what Rust's numbers would be taken for.
pub(super) fn is_usual(signature: &Signature, Arithmetic { add, zero, mul, one, .. }: Arithmetic) -> bool {
    let is_infix = |op: Op, symbol| signature[op].notation == Notation::infix(symbol);
    // Where the unit of `*` is written `0`, as in a tropical semiring, `1` is another number.
    let is_called = |unit: Op, number| {
        let symbol = signature[unit].notation.symbol.as_str();
        !symbol.starts_with(|c: char| c.is_ascii_digit())
            || symbol.split_once('.').unwrap_or((symbol, "0")) == (number, "0")
    };
    is_infix(add, "+") && is_infix(mul, "*") && is_called(zero, "0") && is_called(one, "1")
}

/// Whether a goal's own model has every operation of a semiring.
pub(super) fn can_count(goal: &Goal, Arithmetic { add, zero, neg, mul, one }: Arithmetic) -> bool {
    let evaluate = |op: Op, args: &[&Value]| goal.constants.as_ref()?.evaluate(op, args).ok()?;
    evaluate(one, &[]).is_some_and(|one| {
        let interprets = |op| evaluate(op, &[&one, &one][..goal.theory.signature().arity(op)]).is_some();
        [add, zero, mul].into_iter().chain(neg).all(interprets)
    })
}

/// The meaning of a unit that has a name of its own.
pub(super) fn unit(signature: &Signature, recognised: &Recognised, op: Op) -> Option<Meaning> {
    let monoid = recognised.structure.monoids().find(|monoid| monoid.unit == Some(op))?;
    let units = [(Add, Zero), (Mul, One), (And, True), (Or, False), (Xor, False)];
    let meaning = Meaning::of(&signature[monoid.op].notation)?;
    units.into_iter().find(|unit| unit.0 == meaning).map(|unit| unit.1)
}
