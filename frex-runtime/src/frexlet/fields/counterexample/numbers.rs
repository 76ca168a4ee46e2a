//! Exact arithmetic in the fields that counterexamples are taken from.
//!
//! A number is a polynomial in one root `θ` of another polynomial, with coefficients that are rationals, or residues.
//! Neither that polynomial nor the modulus need be prime. Each maps onto a field, where what is zero stays zero, and
//! what has an inverse keeps it. So "not zero" is always tested as "has an inverse".

use num_bigint::{BigInt, Sign};
use num_integer::Integer;

/// Larger numbers are given up on, so that a huge power costs nothing.
const BITS: u64 = 1 << 13;

/// A numerator and a positive denominator, in lowest terms. A residue's denominator is one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Scalar(pub BigInt, pub BigInt);

/// The coefficients of a polynomial, lowest first. The last is not zero.
pub(super) type Number = Vec<Scalar>;

/// Each method gives `None` if it needs an inverse that does not exist, or a number that is too large.
#[derive(Clone, Debug, Default)]
pub(super) struct Numbers {
    pub modulus: Option<BigInt>,
    /// The polynomial that `θ` is a root of, once there is one.
    pub relation: Option<Number>,
}

impl Numbers {
    fn scalar(&self, numerator: BigInt, denominator: BigInt) -> Option<Scalar> {
        if let Some(modulus) = &self.modulus {
            let inverse = denominator.mod_floor(modulus).modinv(modulus)?;
            return Some(Scalar((numerator * inverse).mod_floor(modulus), 1.into()));
        } else if denominator.bits() == 0 || numerator.bits() + denominator.bits() > BITS {
            return None;
        }
        let common = if denominator.bits() == 1 { 1.into() } else { numerator.gcd(&denominator) };
        let common = if denominator.sign() == Sign::Minus { -common } else { common };
        Some(Scalar(numerator / &common, denominator / common))
    }

    pub fn fraction(&self, numerator: BigInt, denominator: BigInt) -> Option<Number> {
        Some(trimmed(vec![self.scalar(numerator, denominator)?]))
    }

    pub fn integer(&self, n: impl Into<BigInt>) -> Option<Number> {
        self.fraction(n.into(), 1.into())
    }

    /// `sum + factor * θ^shift * other`
    fn add_multiple(
        &self,
        mut sum: Number,
        factor: &Scalar,
        shift: usize,
        other: &[Scalar],
    ) -> Option<Number> {
        sum.resize(sum.len().max(shift + other.len()), Scalar(0.into(), 1.into()));
        for (Scalar(a, b), Scalar(c, d)) in sum[shift..].iter_mut().zip(other) {
            let (c, d) = (c * &factor.0, d * &factor.1);
            Scalar(*a, *b) = self.scalar(&*a * &d + c * &*b, &*b * d)?;
        }
        Some(trimmed(sum))
    }

    pub fn add(&self, x: &[Scalar], y: &[Scalar]) -> Option<Number> {
        self.add_multiple(x.to_vec(), &Scalar(1.into(), 1.into()), 0, y)
    }

    pub fn subtract(&self, x: &[Scalar], y: &[Scalar]) -> Option<Number> {
        self.add_multiple(x.to_vec(), &Scalar((-1).into(), 1.into()), 0, y)
    }

    /// The product of two polynomials, not reduced by the relation.
    fn expand(&self, x: &[Scalar], y: &[Scalar]) -> Option<Number> {
        x.iter()
            .enumerate()
            .try_fold(Vec::new(), |sum, (shift, factor)| self.add_multiple(sum, factor, shift, y))
    }

    pub fn multiply(&self, x: &[Scalar], y: &[Scalar]) -> Option<Number> {
        self.reduce(self.expand(x, y)?)
    }

    pub fn power(&self, x: &[Scalar], exponent: u64) -> Option<Number> {
        (0..exponent.checked_ilog2()?).rev().try_fold(x.to_vec(), |power, bit| {
            let square = self.multiply(&power, &power)?;
            if exponent >> bit & 1 == 1 { self.multiply(&square, x) } else { Some(square) }
        })
    }

    pub fn reduce(&self, x: Number) -> Option<Number> {
        match &self.relation {
            Some(relation) => Some(self.long_division(x, relation)?.1),
            None => Some(x),
        }
    }

    /// The quotient and the remainder of two polynomials.
    pub fn long_division(&self, mut rest: Number, divisor: &[Scalar]) -> Option<(Number, Number)> {
        let (Scalar(c, d), mut quotient) = (divisor.last()?, Vec::new());
        while let (Some(shift), Some(Scalar(a, b))) = (rest.len().checked_sub(divisor.len()), rest.last()) {
            let factor = self.scalar(-a * d, b * c)?;
            quotient = self.add_multiple(quotient, &factor, shift, &[Scalar((-1).into(), 1.into())])?;
            rest = self.add_multiple(rest, &factor, shift, divisor)?;
        }
        Some((quotient, rest))
    }

    /// The monic greatest common divisor of two polynomials, and what the first is multiplied by to make it.
    pub fn euclid(&self, x: &[Scalar], y: &[Scalar]) -> Option<(Number, Number)> {
        let (mut this, mut next) = ((x.to_vec(), self.integer(1)?), (y.to_vec(), Vec::new()));
        while !next.0.is_empty() {
            let (quotient, rest) = self.long_division(this.0, &next.0)?;
            let cofactor = self.subtract(&this.1, &self.expand(&quotient, &next.1)?)?;
            (this, next) = (next, (rest, cofactor));
        }
        let leading = [this.0.last()?.clone()];
        Some((self.long_division(this.0, &leading)?.0, self.long_division(this.1, &leading)?.0))
    }

    pub fn invert(&self, x: &[Scalar]) -> Option<Number> {
        let (common, cofactor) = self.euclid(x, self.relation.as_deref().unwrap_or_default())?;
        (common.len() == 1).then_some(cofactor)
    }

    /// Whether these can be read as real numbers. By Sturm's theorem, it counts the real roots of the relation.
    pub fn are_real(&self) -> bool {
        let Some(relation) = self.relation.as_ref().filter(|_| self.modulus.is_none()) else {
            return self.modulus.is_none();
        };
        let derivative =
            (1..).zip(&relation[1..]).map(|(n, Scalar(a, b))| Scalar(a * BigInt::from(n), b.clone()));
        let (mut this, mut next, mut roots) = (relation.clone(), derivative.collect::<Number>(), 0);
        while let (Some(a), Some(b)) = (this.last(), next.last()) {
            // The signs at the two infinities change differently only where the degrees differ by an odd number.
            roots += (this.len() - next.len()) as i32 % 2 * if a.0.sign() == b.0.sign() { 1 } else { -1 };
            let rest = self.long_division(this, &next).and_then(|(_, rest)| self.subtract(&[], &rest));
            let Some(rest) = rest else { return false };
            (this, next) = (next, rest);
        }
        roots > 0
    }
}

fn trimmed(mut x: Number) -> Number {
    while x.pop_if(|last| last.0.bits() == 0).is_some() {}
    x
}

/// A number as Rust would write it.
pub(super) fn show(x: &[Scalar]) -> String {
    let mut text = String::new();
    for (degree, Scalar(a, b)) in x.iter().enumerate().rev().filter(|term| term.1.0.bits() > 0) {
        text += match (text.is_empty(), a.sign()) {
            (true, Sign::Minus) => "-",
            (true, _) => "",
            (false, Sign::Minus) => " - ",
            (false, _) => " + ",
        };
        let power = if degree == 1 { "θ".to_owned() } else { format!("θ.pow({degree})") };
        text += &match (degree, a.magnitude()) {
            (0, a) => a.to_string(),
            (_, a) if a.bits() == 1 => power,
            (_, a) => format!("{a} * {power}"),
        };
        text.extend((b.bits() > 1).then(|| format!("/{b}")));
    }
    if text.is_empty() { "0".to_owned() } else { text }
}
