//! Integers as repeated sums, for code that cannot write them. The search starts from the result.

use super::{Numerals, Search};
use crate::algebra::Term;
use crate::frexlet::Semiring;
use crate::kernel::Theorem;
use crate::{Error, Result};

impl Search {
    /// Turns the integers that the target cannot use into repeated sums: first multiples, then the rest.
    pub(super) fn spell_out(&mut self, term: Term) -> Result<Theorem> {
        let (Some(semiring), Numerals::Summands | Numerals::Ones) =
            (self.structure.semiring(), self.target.numerals)
        else {
            return self.kernel.reflexivity(term);
        };
        let multiples = self.pass(term, &|search, term, _| search.spell_multiple(semiring, term))?;
        let rest = self.pass(self.kernel.rhs(multiples), &|search, term, _| {
            if search.kernel.terms().value(term).is_some() {
                Ok(search.rewritten(term)?.pop())
            } else {
                Ok(None)
            }
        })?;
        self.kernel.transitivity(multiples, rest)
    }

    fn spell_multiple(&mut self, semiring: Semiring, term: Term) -> Result<Option<Theorem>> {
        let terms = self.kernel.terms();
        let args = terms.args(term).to_vec();
        let is_constant: Vec<bool> = args.iter().map(|&arg| terms.value(arg).is_some()).collect();
        if !is_constant.contains(&true) {
            return Ok(None);
        } else if !is_constant.contains(&false) {
            return Ok(self.kernel.evaluation(term).ok());
        } else if !terms.is(term, semiring.product.op) {
            return Ok(None);
        }
        let (place, variable) = (usize::from(is_constant[0]), self.kernel.variable(0));
        let multiple =
            self.kernel.apply(semiring.product.op, &[[variable, args[1]], [args[0], variable]][place]);
        let lemma = self.rewritten(multiple)?.pop().ok_or(Error::Stuck)?;
        self.kernel.instance(lemma, &[args[place]]).map(Some)
    }
}
