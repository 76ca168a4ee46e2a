//! From normal forms to polynomials over the integers, and back.
//!
//! Constants that are not integers become letters, with relations. A machine word adds the relation
//! `2ⁿ = 0`. A decimal fraction is a multiple of `0.1`, `0.01` or the like, and `10 * 0.1 = 1`.

use super::polynomial::{Monomial, Polynomial};
use crate::Result;
use crate::algebra::{Domain, Meaning, Op, Term, Terms, Value};
use crate::base::table::TermMap;
use crate::frexlet::quotient::Context;
use crate::kernel::{Kernel, Theorem};
use num_bigint::{BigInt, Sign};
use std::collections::BTreeMap;

/// The operations of an abelian group, which may be the sum of a commutative ring.
#[derive(Clone, Copy, Debug)]
pub(in crate::frexlet) struct Operations {
    pub add: Op,
    pub neg: Op,
    pub zero: Op,
    /// The product and its unit.
    pub product: Option<(Op, Op)>,
}

/// The letters met so far, and what is known of them.
#[derive(Debug)]
pub(in crate::frexlet) struct Dictionary {
    pub ops: Operations,
    /// The constants, if they are numbers under their usual arithmetic.
    domain: Option<Domain>,
    letters: Vec<Term>,
    numbers: TermMap<u32>,
    /// The numbers of decimal places met so far.
    places: Vec<u32>,
    /// Polynomials that the constants make zero, for the caller to take.
    pub relations: Vec<Polynomial>,
}

impl Dictionary {
    pub fn new(kernel: &Kernel, ops: Operations) -> Self {
        let literals = kernel.constants().and_then(|constants| constants.literals()).filter(|literals| {
            let means = |op: Op, meaning| literals.meanings.get(op.index()) == Some(&Some(meaning));
            means(ops.add, Meaning::Add) && ops.product.is_none_or(|(mul, _)| means(mul, Meaning::Mul))
        });
        Dictionary {
            ops,
            domain: literals.map(|literals| literals.domain),
            letters: Vec::new(),
            numbers: TermMap::default(),
            places: Vec::new(),
            relations: Vec::new(),
        }
    }

    /// How many letters it has met.
    pub fn len(&self) -> usize {
        self.letters.len()
    }

    /// The number that monomials know a letter by.
    pub fn number(&mut self, letter: Term) -> u32 {
        let number = self.numbers.get(letter).unwrap_or_else(|| {
            self.letters.push(letter);
            self.letters.len() as u32 - 1
        });
        self.numbers.set(letter, number);
        number
    }

    fn letter(&mut self, letter: Term, exponent: u32) -> Monomial {
        Monomial::power(self.number(letter), exponent)
    }

    /// What stands for a one in the last of so many decimal places.
    pub fn unit(&mut self, cx: &mut Context, places: u32) -> Result<Monomial> {
        let unit = match self.ops.product {
            Some(_) if places == 0 => Monomial::default(),
            _ => self.letter(cx.kernel.constant(Value::decimal(1.into(), places)), 1),
        };
        cx.is_complete &= self.domain.is_some() || cx.kernel.constants().is_none();
        if self.places.contains(&places) {
            return Ok(unit);
        }
        self.places.push(places);
        if let Some(Domain::Words { bits, .. }) = self.domain {
            self.relations.push(Polynomial(vec![(unit.clone(), BigInt::from(1) << bits)]));
        } else if places > 0 {
            // Decimals stand for reals, which can be divided by more than ten.
            cx.is_complete = false;
            self.unit(cx, 0)?;
            for other in self.places.clone().into_iter().filter(|&other| other != places) {
                let scale = |own: u32| BigInt::from(10).pow(own - places.min(other));
                let mut relation = Polynomial(vec![(unit.clone(), scale(places))]);
                relation.add(self.unit(cx, other)?, -scale(other), &mut cx.budget)?;
                self.relations.push(relation);
            }
        }
        Ok(unit)
    }

    /// Adds a multiple of a normal form to a polynomial.
    pub fn read(&mut self, cx: &mut Context, normal: Term, times: i8, sum: &mut Polynomial) -> Result<()> {
        for (summand, multiple) in operands(cx.kernel.terms(), normal, self.ops.add, Some(self.ops.neg)) {
            let mut product = Polynomial(vec![(Monomial::default(), multiple * times)]);
            let factors = match self.ops.product {
                Some((mul, _)) => operands(cx.kernel.terms(), summand, mul, None),
                None => vec![(summand, 1.into())],
            };
            for (factor, exponent) in factors {
                let Ok(exponent) = u32::try_from(exponent) else { return cx.budget.exhaust() };
                let (base, count) = match self.coefficient(cx, factor)? {
                    Some(coefficient) => (coefficient, exponent),
                    None => (Polynomial(vec![(self.letter(factor, exponent), 1.into())]), 1),
                };
                for _ in 0..count {
                    cx.budget.spend(1)?;
                    for (monomial, coefficient) in std::mem::take(&mut product).0 {
                        product.add_multiple((&monomial, &coefficient), &base, &mut cx.budget)?;
                    }
                }
            }
            for (monomial, coefficient) in product.0 {
                sum.add(monomial, coefficient, &mut cx.budget)?;
            }
        }
        Ok(())
    }

    /// A factor of a normal form as a polynomial, unless it is a letter.
    fn coefficient(&mut self, cx: &mut Context, factor: Term) -> Result<Option<Polynomial>> {
        let (terms, mut sum) = (cx.kernel.terms(), Polynomial::default());
        let (digits, places) = match (terms.value(factor), self.domain) {
            (Some(Value::Integer(n)), Some(_)) => (n.clone(), 0),
            (Some(Value::Decimal(digits, places)), Some(_)) => (digits.clone(), *places),
            (Some(_), _) => match self.numeral(cx, factor)? {
                Some(n) => (n.into(), 0),
                None => return Ok(None),
            },
            _ if terms.is(factor, self.ops.zero) => (BigInt::ZERO, 0),
            _ if self.ops.product.is_some_and(|(_, one)| terms.is(factor, one)) => (1.into(), 0),
            _ if terms.is(factor, self.ops.add) || terms.is(factor, self.ops.neg) => {
                self.read(cx, factor, 1, &mut sum)?;
                return Ok(Some(sum));
            }
            _ => return Ok(None),
        };
        if digits.bits() > 0 {
            sum.add(self.unit(cx, places)?, digits, &mut cx.budget)?;
        }
        Ok(Some(sum))
    }

    /// The integer that a constant of an unknown model is, if it is one that signs and doubling make.
    fn numeral(&self, cx: &mut Context, constant: Term) -> Result<Option<i8>> {
        cx.is_complete = false;
        for &n in if self.ops.product.is_some() { &[0, 1, -1, 2, -2][..] } else { &[0] } {
            let numeral = self.write(cx.kernel, &[(Monomial::default(), n.into())])?;
            let value = cx.normalise(cx.kernel.lhs(numeral))?;
            if cx.kernel.rhs(value) == constant {
                return Ok(Some(n));
            }
        }
        Ok(None)
    }

    /// `p = p`, for a term `p` that spells a polynomial.
    pub fn write(&self, kernel: &mut Kernel, terms: &[(Monomial, BigInt)]) -> Result<Theorem> {
        let (mul, one) = self.ops.product.unwrap_or((self.ops.add, self.ops.zero));
        let mut summands = Vec::new();
        for (monomial, coefficient) in terms {
            let mut product = None;
            for &(letter, exponent) in &monomial.powers {
                let (letter, exponent) = (self.letters[letter as usize], exponent.unsigned_abs().into());
                let power = kernel.repeat(mul, letter, &exponent)?;
                product = Some(product.map_or(power, |so_far| kernel.apply(mul, &[so_far, power])));
            }
            let product = product.unwrap_or_else(|| kernel.apply(one, &[]));
            let product = kernel.reflexivity(product)?;
            summands.push(self.multiple(kernel, coefficient, product)?);
        }
        self.sum(kernel, &summands)
    }

    /// From `s = t`, `n * s = n * t`.
    pub fn multiple(&self, kernel: &mut Kernel, n: &BigInt, theorem: Theorem) -> Result<Theorem> {
        if n.bits() == 0 {
            return self.sum(kernel, &[]);
        } else if let (Some((mul, _)), Some(domain), 2..) = (self.ops.product, self.domain, n.bits()) {
            let constant = kernel.constant(domain.integer(n.clone()));
            let constant = kernel.reflexivity(constant)?;
            return kernel.congruence(mul, &[constant, theorem]);
        }
        let multiple = kernel.repeated(self.ops.add, theorem, n.magnitude())?;
        if n.sign() == Sign::Minus { kernel.congruence(self.ops.neg, &[multiple]) } else { Ok(multiple) }
    }

    /// Adds up equations, half by half.
    pub fn sum(&self, kernel: &mut Kernel, theorems: &[Theorem]) -> Result<Theorem> {
        match theorems.split_at(theorems.len() / 2) {
            (_, []) => kernel.congruence(self.ops.zero, &[]),
            ([], &[only]) => Ok(only),
            (left, right) => {
                let halves = [self.sum(kernel, left)?, self.sum(kernel, right)?];
                kernel.congruence(self.ops.add, &halves)
            }
        }
    }
}

/// The operands of a sum or a product, each with the number of times that it occurs.
fn operands(terms: &Terms, root: Term, op: Op, inverse: Option<Op>) -> Vec<(Term, BigInt)> {
    let (mut pending, mut found) = (BTreeMap::from([(root, BigInt::from(1))]), Vec::new());
    // A term is greater than its subterms, so its count is final when it is the greatest left.
    while let Some((term, count)) = pending.pop_last() {
        let is_inverse = inverse.is_some_and(|inverse| terms.is(term, inverse));
        if is_inverse || terms.is(term, op) {
            let count = if is_inverse { -count } else { count };
            terms.args(term).iter().for_each(|&arg| *pending.entry(arg).or_default() += &count);
        } else {
            found.push((term, count));
        }
    }
    found
}
