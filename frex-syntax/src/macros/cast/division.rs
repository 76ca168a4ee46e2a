//! Long division of polynomials, to guess a quotient. The kernel checks each guess.

use frex_runtime::algebra::{Head, Presentation, Term};
use frex_runtime::{BigInt, Limit, Result};
use std::collections::BTreeMap;

/// The coefficients that are not zero. A monomial lists its atoms in descending order, so that multiplication
/// keeps the order of monomials, and the last one leads.
pub(super) type Polynomial = BTreeMap<Vec<Term>, BigInt>;

/// A remainder, and the constant divisor that it is less than.
type Remainder = (BigInt, BigInt);

/// Counts the work of all the divisions in an equation against one limit.
#[derive(Default)]
pub(super) struct Divider {
    steps: usize,
}

impl Divider {
    /// A term of a commutative ring, multiplied out.
    pub fn expand(&mut self, theory: &Presentation, term: Term) -> Result<Polynomial> {
        let terms = &theory.terms;
        let mut roots = terms.fold(&[term], |term, args: &[Polynomial]| {
            let symbol = match terms.head(term) {
                Head::Op(op) => theory.signature()[op].notation.symbol.as_str(),
                _ => "",
            };
            let mut result = Polynomial::new();
            match (symbol, args, terms.value(term).and_then(|value| value.integer())) {
                ("*", [a, b], _) => a.iter().try_for_each(|(atoms, n)| self.add(&mut result, n, atoms, b))?,
                ("+" | "-", [a, b], _) => {
                    self.add(&mut result, &1.into(), &[], a)?;
                    self.add(&mut result, &if symbol == "+" { 1 } else { -1 }.into(), &[], b)?;
                }
                ("0", ..) => {}
                ("1", ..) => result.extend([(Vec::new(), 1.into())]),
                (.., Some(n)) => result.extend([(Vec::new(), n.clone())]),
                _ => result.extend([(vec![term], 1.into())]),
            }
            Ok(result)
        })?;
        Ok(roots.remove(0))
    }

    /// The quotient, if the division is exact, or if it is by a constant and leaves a constant.
    pub fn divide(
        &mut self,
        a: &Polynomial,
        b: &Polynomial,
    ) -> Result<Option<(Polynomial, Option<Remainder>)>> {
        let Some((lead, divisor)) = b.last_key_value() else { return Ok(None) };
        let (mut quotient, mut rest) = (Polynomial::new(), a.clone());
        while let Some((atoms, n)) = rest.last_key_value() {
            let Some(atoms) = without(atoms, lead) else { return Ok(None) };
            let remainder = (n % divisor + divisor) % divisor;
            let n = (n - &remainder) / divisor;
            if n != BigInt::ZERO {
                quotient.insert(atoms.clone(), n.clone());
            }
            if remainder != BigInt::ZERO {
                let is_constant = atoms.is_empty() && lead.is_empty() && remainder > BigInt::ZERO;
                return Ok(is_constant.then(|| (quotient, Some((remainder, divisor.clone())))));
            }
            self.add(&mut rest, &-n, &atoms, b)?;
        }
        Ok(Some((quotient, None)))
    }

    /// Adds `n * atoms * other` to a sum.
    fn add(&mut self, sum: &mut Polynomial, n: &BigInt, atoms: &[Term], other: &Polynomial) -> Result<()> {
        for (more, coefficient) in other {
            let mut monomial = [atoms, more].concat();
            monomial.sort_unstable_by(|a, b| b.cmp(a));
            let total = sum.remove(&monomial).unwrap_or_default() + n * coefficient;
            Limit::Constant.check(total.bits() as usize)?;
            self.steps += 1 + monomial.len() + total.bits() as usize / 64;
            Limit::NormalForm.check(self.steps)?;
            if total != BigInt::ZERO {
                sum.insert(monomial, total);
            }
        }
        Ok(())
    }
}

/// One monomial divided by another.
fn without(atoms: &[Term], divisor: &[Term]) -> Option<Vec<Term>> {
    let mut pending = divisor.iter().peekable();
    let rest = atoms.iter().filter(|atom| pending.next_if_eq(atom).is_none()).copied().collect();
    pending.peek().is_none().then_some(rest)
}
