//! What a [`Builder`] does in a field: it notes each divisor, and reads a float as a fraction.

use super::Builder;
use frex_runtime::BigInt;
use frex_runtime::algebra::{Field, Op, Term, Value};

impl Builder<'_> {
    /// `op(args…)`. Use this for an operation that may divide, so that [`Self::take_divisors`] learns of it.
    pub fn apply(&mut self, op: Op, args: &[Term]) -> Term {
        let term = self.theory.terms.apply(op, args);
        if let Some(field) = self.theory.field()
            && let Some(divisor) = field.divisor(&self.theory.terms, term)
        {
            let is_nonzero = |value: &Value| self.has_characteristic_zero && value.bits() > 0;
            self.divisors
                .extend((!self.theory.terms.value(divisor).is_some_and(is_nonzero)).then_some(divisor));
        }
        term
    }

    /// The terms that [`Self::apply`], [`Self::repeat`] and [`Self::literal`] have divided by since this was last
    /// called, but for integers in characteristic zero.
    ///
    /// The solver shows of itself that no divisor in a goal is zero. Code also divides where no goal looks, so for each
    /// of these, give `Solver::distinguish` the goal [`Self::is_zero`], under what is known where the division stands.
    #[allow(dead_code, reason = "`ensures` is to call it")]
    pub fn take_divisors(&mut self) -> Vec<Term> {
        std::mem::take(&mut self.divisors)
    }

    /// `term == 0`, in a field.
    #[allow(dead_code, reason = "`ensures` is to call it")]
    pub fn is_zero(&mut self, term: Term) -> Option<frex_runtime::algebra::Equation> {
        let zero = self.theory.field()?.zero;
        Some(frex_runtime::algebra::Equation::new(term, self.theory.terms.apply(zero, &[])))
    }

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
