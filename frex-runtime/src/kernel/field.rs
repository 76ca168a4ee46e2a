//! The one rule that fields add: what is assumed not to be zero has an inverse.
//!
//! It is sound because it is the axiom of fields, `a != 0 ⟹ a * a.inv() == 1`, applied to a hypothesis. The
//! hypothesis has no variables, so instantiating the theorem is still sound.
//!
//! Nothing else is needed, because equations can say the rest:
//!
//! | To say | Prove | Because |
//! |---|---|---|
//! | `t != 0` | `t * c = 1`, for any `c` | `0 * c` is `0`, and `0 != 1` |
//! | the hypotheses are contradictory | `1 = 0` | `0 != 1` |
//! | `s = 0` if `t` is zero, and if it is not | `(1 - t * t.inv()) * s = 0`, and `(t * t.inv()) * s = 0` | they add up to `s = 0` |
//!
//! The last rests on the axiom `a * a.inv() * a == a`, which holds in a field whatever `0.inv()` is.

use super::{Kernel, Rule, Theorem};
use crate::algebra::{Equation, Field, Goal, Term, Value};
use crate::base::table::TermMap;
use crate::{Error, Refusal, Result};

impl Kernel {
    /// `term * term.inv() = 1`, in a field where the term is assumed not to be zero.
    ///
    /// A hypothesis `s != 0` assumes that of `s`, any other `s != t` of `s - t`, and characteristic zero of every
    /// integer but zero.
    pub fn inverse(&mut self, term: Term) -> Result<Theorem> {
        let Some(field) = self.theory.field() else { return Err(Error::Refused(Refusal::Axiom)) };
        let terms = &mut self.theory.terms;
        let is_integer = matches!(terms.value(term), Some(Value::Integer(n)) if n.bits() > 0);
        let is_assumed = (is_integer && self.has_characteristic_zero)
            || self.distinct.iter().any(|&sides| field.difference(terms, sides) == term);
        if !is_assumed || !terms.is_ground(term) {
            return Err(Error::Refused(Refusal::Hypothesis));
        }
        let Equation { lhs, rhs } = field.inverse_law(terms, term);
        self.record(lhs, rhs, Rule::Inverse, &[])
    }

    /// Whether each divisor of a goal has been proved not to be zero.
    pub(super) fn has_inverses(&self, field: Field, goal: &Goal) -> bool {
        let (terms, mut units, mut line) = (self.terms(), TermMap::default(), 0);
        while line < self.lines.len {
            let Equation { lhs, rhs } = self.lines.items[line].equation;
            if terms.is(rhs, field.one) && terms.is(lhs, field.mul) {
                units.set(terms.arg(lhs, 0), ());
            }
            line += 1;
        }
        let mut divisors =
            terms.subterms(&goal.roots()).into_iter().filter_map(|it| field.divisor(terms, it));
        divisors.all(|divisor| units.get(divisor).is_some())
    }
}
