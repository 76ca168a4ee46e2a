//! [Slots](crate::frexlet::conditions) lie between the letters of a word, and a bag has one.

use super::{Factor, Monoid};
use crate::Result;
use crate::algebra::Equation;
use crate::frexlet::conditions::{Conditions, Kind, Regrouping, Skeleton};

impl Regrouping<'_> {
    pub(super) fn products(&mut self, monoid: &Monoid) -> Result<Option<Conditions>> {
        if self.is_refuted && self.differ(monoid)? {
            return Ok(Some(Conditions::Impossible));
        }
        let words =
            self.normal.sides().map(|side| self.arrange(monoid, monoid.factors(self.kernel.terms(), side)));
        let skeleton = |row| Skeleton { sum: None, product: Some(monoid.op), rows: vec![row] };
        Ok(self.align(monoid, words).map(skeleton).map(Conditions::Slots))
    }

    /// Whether two words or bags differ whatever the constants are, as they do if they differ without them.
    fn differ(&mut self, monoid: &Monoid) -> Result<bool> {
        let mut erased = Vec::new();
        for side in self.normal.sides() {
            let mut factors = monoid.factors(self.kernel.terms(), side);
            factors.retain(|factor| !self.is_known(factor.0));
            if factors.iter().any(|factor| self.kinds.get(factor.0) == Some(Kind::Mixed)) {
                return Ok(false);
            }
            let product = monoid.product(self.kernel, &factors).ok();
            let theorem =
                product.map(|product| self.normaliser.normalise(self.kernel, product)).transpose()?;
            erased.push(theorem.map(|theorem| self.kernel.rhs(theorem)));
        }
        Ok(erased[0] != erased[1])
    }

    /// Brings what is known to the front, if it can move.
    pub fn arrange(&self, monoid: &Monoid, mut factors: Vec<Factor>) -> Vec<Factor> {
        if monoid.commutative {
            factors.sort_by_key(|factor| !self.is_known(factor.0));
        }
        factors
    }

    /// Pairs the letters of two words, and the slots between them.
    pub fn align(
        &mut self,
        monoid: &Monoid,
        [mut left, mut right]: [Vec<Factor>; 2],
    ) -> Option<Vec<Equation>> {
        let mut pairs = Vec::new();
        loop {
            let [a, b] = [&mut left, &mut right].map(|word| {
                word.split_off(
                    word.iter().rposition(|factor| !self.is_known(factor.0)).map_or(0, |last| last + 1),
                )
            });
            if !a.is_empty() || !b.is_empty() {
                pairs.push(Equation::new(
                    monoid.product(self.kernel, &a).ok()?,
                    monoid.product(self.kernel, &b).ok()?,
                ));
            }
            let ((x, m), (y, n)) = match (left.pop(), right.pop()) {
                (Some(a), Some(b)) if a.0 == b.0 && a.1.sign() == b.1.sign() => (a, b),
                (None, None) => return Some(pairs.into_iter().rev().collect()),
                _ => return None,
            };
            let common = if m.magnitude() < n.magnitude() { m.clone() } else { n.clone() };
            left.extend((m != common).then(|| (x, m - &common)));
            right.extend((n != common).then(|| (y, n - &common)));
            let power = monoid.product(self.kernel, &[(x, common)]).ok()?;
            pairs.push(Equation::new(power, power));
        }
    }
}
