//! The [slots](crate::frexlet::conditions) of two diagrams are what is left of them in each case of the unknown letters.

use super::diagrams::Diagrams;
use super::laws::Lattice;
use crate::Result;
use crate::algebra::Equation;
use crate::derived::laws::Laws;
use crate::frexlet::conditions::{Conditions, Kind, Regrouping, kinds};

impl Regrouping<'_> {
    pub(super) fn cases(&mut self, lattice: Lattice, laws: Laws) -> Result<Option<Conditions>> {
        let (kernel, normaliser) = (&mut *self.kernel, &mut *self.normaliser);
        let (sides, roles, mut is_mixed) = (self.normal.sides(), lattice.roles(), false);
        normaliser.restart(Box::new(Diagrams::new(kernel, lattice, laws)?));
        for term in kernel.terms().subterms(&sides) {
            let is_letter = !roles.iter().any(|&op| kernel.terms().is(term, op));
            is_mixed |= is_letter && self.kinds.get(term) == Some(Kind::Mixed);
            // What a diagram meets first is lowest in it.
            if is_letter && self.kinds.get(term) == Some(Kind::Known) {
                normaliser.normalise(kernel, term)?;
            }
        }
        let (left, right) =
            (normaliser.normalise(kernel, sides[0])?, normaliser.normalise(kernel, sides[1])?);
        let normal = Equation::new(kernel.rhs(left), kernel.rhs(right));
        let kinds = kinds(kernel.terms(), normal, self.marked);
        let Some(cases) = normaliser.cases(normal, &|letter| kinds.get(letter) == Some(Kind::Known)) else {
            return Ok((self.is_refuted && !is_mixed).then_some(Conditions::Impossible));
        };
        let mut conditions = Vec::new();
        for case in cases {
            let [lhs, rhs] = case.sides().map(|side| normaliser.present(kernel, side));
            conditions.push(Equation::new(lhs?, rhs?));
        }
        Ok(Some(Conditions::Hypotheses(conditions)))
    }
}
