//! What a [`Builder`] does in a field: it keeps each divisor, and reads a float as a fraction.

use super::Builder;
use frex_runtime::BigInt;
use frex_runtime::algebra::{Field, Term, Value};

impl Builder<'_> {
    /// `digits / 10^places`, in lowest terms.
    pub(super) fn fraction(&mut self, field: Field, digits: &BigInt, places: u32) -> Term {
        let twos = digits.trailing_zeros().unwrap_or(0).min(places.into());
        let (mut numerator, mut fives) = (digits >> twos, places);
        // A division reads the whole number, so the fives are counted bit by bit.
        for count in (0..u32::BITS).rev().map(|bit| 1u32 << bit) {
            if count <= fives
                && let power = BigInt::from(5).pow(count)
                && (&numerator % &power).bits() == 0
            {
                (numerator, fives) = (numerator / power, fives - count);
            }
        }
        let denominator = BigInt::from(5).pow(fives) << (u64::from(places) - twos);
        let parts = [numerator, denominator].map(|n| self.theory.terms.constant(Value::Integer(n)));
        self.apply(field.div, &parts)
    }

    /// `base.pow(0)`, as a term that keeps any divisors of the base: they must not be zero either.
    pub(super) fn zeroth_power(&mut self, field: Field, base: Term) -> Term {
        let terms = &mut self.theory.terms;
        let [zero, one] = [field.zero, field.one].map(|op| terms.apply(op, &[]));
        if terms.subterms(&[base]).into_iter().all(|term| field.divisor(terms, term).is_none()) {
            return one;
        }
        let nothing = terms.apply(field.mul, &[zero, base]);
        terms.apply(field.add, &[one, nothing])
    }
}
