//! Normal forms of quotients, so that two ways to compute one carry give one atom.

use super::conjecture::{NAMED, NEAR, NewAtom};
use super::polynomial::{CONSTANT, Column, Vector, content, floor, nearest};
use crate::words::evaluate::{clamp_shift, is_negative, power};
use crate::words::ranges::Range;
use crate::words::{Node, Term};
use num_bigint::BigInt;
use std::collections::BTreeMap;

#[derive(Default)]
pub struct Quotients {
    /// By a dividend and a divisor in normal form: the quotient, and a term whose facts show that.
    known: BTreeMap<(Vector, Vector), (Vector, Term)>,
    /// The dividend and the constant divisor of each atom that has them.
    atoms: BTreeMap<Column, (Vector, BigInt)>,
}

/// A quotient by a constant, rounded down.
pub struct Division {
    dividend: Vector,
    divisor: BigInt,
    normal: Normal,
}

impl Quotients {
    /// Notes the value of a term that is a division, and its column if it remains an atom.
    pub fn record(&mut self, term: Term, division: Division, value: &Vector, column: Option<Column>) {
        let Division { dividend, divisor, normal } = division;
        let quotient = value.minus(&normal.whole).times(&normal.sign);
        self.known.entry(normal.key()).or_insert((quotient, term));
        self.atoms.extend(column.map(|column| (column, (dividend, divisor))));
    }
}

/// `whole + sign * (rest / modulus)`, with the quotient rounded down.
struct Normal {
    whole: Vector,
    sign: BigInt,
    rest: Vector,
    modulus: BigInt,
}

impl Normal {
    /// Takes multiples of the divisor out of each coefficient, makes the last one positive, and cancels common factors.
    fn new(dividend: &Vector, divisor: &BigInt) -> Normal {
        let split = |dividend: &Vector| {
            let wholes = Vector(dividend.linear().to_vec()).map(|factor| -nearest(&-factor, divisor));
            let whole = wholes.plus_constant(floor(&dividend.constant(), divisor));
            (dividend.minus(&whole.times(divisor)), whole)
        };
        let ((mut rest, mut whole), mut sign) = (split(dividend), BigInt::from(1));
        // Half the divisor is its own negation, and says nothing of the sign.
        let last = rest.linear().iter().rfind(|entry| &entry.1 * 2 != *divisor);
        if last.is_some_and(|entry| is_negative(&entry.1)) {
            (rest, whole) = split(&dividend.negated().plus_constant(divisor - 1));
            (whole, sign) = (whole.negated(), -sign);
        }
        let common = content(divisor, rest.linear());
        Normal { whole, sign, rest: rest.map(|factor| floor(factor, &common)), modulus: divisor / common }
    }

    fn key(&self) -> (Vector, Vector) {
        (self.rest.clone(), Vector::single(CONSTANT, self.modulus.clone()))
    }
}

impl NewAtom<'_, '_> {
    /// For a quotient by a constant. It leaves the division, to be recorded once the atom's fate is known.
    pub fn by_normal_form(&mut self, division: &mut Option<Division>) -> Option<()> {
        let (dividend, divisor) = match self.context.terms.node(self.term) {
            Node::Shr(a, amount) => (a, power(clamp_shift(self.context.range(amount)?.value()?))),
            Node::Div(a, b) => (a, self.context.range(b)?.value().filter(|&b| *b > BigInt::ZERO)?.clone()),
            _ => return None,
        };
        let (dividend, mut others) = ((*self.algebra.polynomial(dividend)?).clone(), vec![]);
        self.algebra.derivation.work += 12 * dividend.size();
        let mut normal = Normal::new(&dividend, &divisor);
        if self.by_interpolation(&normal).is_none() {
            normal = self.flatten(&normal, &mut others).unwrap_or(normal);
        }
        let normal = &division.insert(Division { dividend, divisor, normal }).normal;
        let quotient = (self.by_interpolation(normal))
            .or_else(|| {
                let (quotient, term) = self.algebra.quotients.known.get(&normal.key())?;
                others.push(*term);
                Some(quotient.clone())
            })
            .or_else(|| self.narrower_atom(normal, &mut others))?;
        self.equate(quotient.times(&normal.sign).plus(normal.whole.clone()), &others, NAMED).ok()
    }

    /// The range of `rest / modulus`.
    fn range_of(&mut self, normal: &Normal) -> Option<Range> {
        let rest = self.algebra.derivation.monomials.range(self.context, &normal.rest)?;
        Some(Range::new(floor(&rest.min, &normal.modulus), floor(&rest.max, &normal.modulus)))
    }

    /// `rest / modulus`, if it has one value, or depends on one atom that has two.
    fn by_interpolation(&mut self, normal: &Normal) -> Option<Vector> {
        let Range { min, max } = self.range_of(normal)?;
        if min == max {
            return Some(Vector::single(CONSTANT, min));
        }
        let [(column, factor)] = normal.rest.linear() else { return None };
        let bit = self.context.range(self.term_of(*column)).filter(|bit| &bit.max - &bit.min == 1.into())?;
        let (first, second) = if is_negative(factor) { (max, min) } else { (min, max) };
        Some(
            Vector::single(*column, 1).plus_constant(-bit.min).times(&(second - &first)).plus_constant(first),
        )
    }

    /// A quotient of a quotient is a quotient by the product.
    fn flatten(&self, outer: &Normal, others: &mut Vec<Term>) -> Option<Normal> {
        let [(column, factor)] = outer.rest.linear() else { return None };
        let (dividend, divisor) = self.algebra.quotients.atoms.get(column).filter(|_| factor.bits() == 1)?;
        others.push(self.term_of(*column));
        let dividend = dividend.clone().plus_constant(outer.rest.constant() * divisor);
        let inner = Normal::new(&dividend, &(divisor * &outer.modulus));
        let whole = inner.whole.times(&outer.sign).plus(outer.whole.clone());
        Some(Normal { whole, sign: &outer.sign * inner.sign, ..inner })
    }

    /// `rest / modulus` as a new atom, if that takes far fewer values than this one.
    fn narrower_atom(&mut self, normal: &Normal, others: &mut Vec<Term>) -> Option<Vector> {
        let (own, Range { min, max }) = (self.context.range(self.term)?, self.range_of(normal)?);
        if (max - &min).bits() + 2 >= (own.max - own.min).bits() || normal.whole.linear().is_empty() {
            return None;
        }
        let raised = normal.rest.clone().plus_constant(-&min * &normal.modulus);
        let dividend = self.algebra.derivation.monomials.term(self.context.terms, &raised);
        let divisor = self.context.terms.integer(normal.modulus.clone());
        let narrower = self.context.terms.div(dividend, divisor);
        others.push(narrower);
        let value = self.algebra.translate(self.context, narrower, self.budget).ok()??;
        Some((*value).clone().plus_constant(min))
    }

    /// For a quotient by an atom, whose multiples can be taken out of the dividend.
    pub fn by_multiples(&mut self) -> Option<()> {
        let Node::Div(a, b) = self.context.terms.node(self.term) else { return None };
        let (dividend, divisor) = (self.algebra.polynomial(a)?, self.algebra.polynomial(b)?);
        let [(atom @ 1.., unit)] = &*divisor.0 else { return None };
        let (mut whole, mut rest) = (Vector::default(), Vector::default());
        for (column, coefficient) in &dividend.0 {
            let mut factors = self.algebra.derivation.monomials.factors(self.context.terms, *column);
            factors.push((*column, CONSTANT));
            match factors.iter().find(|pair| pair.0 == *atom && *unit == 1.into()) {
                Some(&(_, other)) => whole = whole.plus(Vector::single(other, coefficient.clone())),
                None => rest.0.push((*column, coefficient.clone())),
            }
        }
        self.algebra.derivation.work += 20 * dividend.size();
        if rest.0.is_empty() {
            return self.equate(whole, &[b], NEAR).ok();
        }
        let own = (Vector::single(self.column, 1).minus(&whole), self.term);
        let (quotient, other) =
            self.algebra.quotients.known.entry((rest, (*divisor).clone())).or_insert(own).clone();
        if other == self.term { None } else { self.equate(whole.plus(quotient), &[other], NEAR).ok() }
    }
}
