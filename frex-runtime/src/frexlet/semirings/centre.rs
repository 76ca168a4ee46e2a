//! The constants that commute with everything, in a semiring whose product does not.
//!
//! They include 1, and are closed under sums, products and negation. So a constant is proved central by
//! tracing it back to 1: an integer by splitting its bits in half, and a value of any other model by the
//! evaluations that made it.

use super::Semiring;
use super::lemmas::Lemma;
use crate::Result;
use crate::algebra::{Domain, Head, Term, Terms, Value};
use crate::base::table::TermMap;
use crate::frexlet::free::evaluate;
use crate::frexlet::lemmas::Lemmas;
use crate::kernel::{Kernel, Theorem};
use num_bigint::{BigInt, Sign};

pub(super) struct Centre {
    semiring: Semiring,
    /// For a constant, an evaluation that made it of constants that were traced back to 1 before it was.
    origins: TermMap<Theorem>,
    /// `a · c = c · a`, for a constant `c`.
    central: TermMap<Theorem>,
}

impl Centre {
    pub fn new(semiring: Semiring) -> Self {
        Centre { semiring, origins: TermMap::default(), central: TermMap::default() }
    }

    /// Notes an evaluation, in case its result has to be traced.
    pub fn record(&mut self, kernel: &Kernel, evaluation: Theorem) {
        let (terms, constant) = (kernel.terms(), kernel.rhs(evaluation));
        let is_traced = |term: Term| {
            self.is_one(terms, term)
                || matches!(terms.value(term), Some(Value::Integer(_)))
                || self.origins.get(term).is_some()
        };
        if !is_traced(constant) && terms.args(kernel.lhs(evaluation)).iter().all(|&arg| is_traced(arg)) {
            self.origins.set(constant, evaluation);
        }
    }

    fn is_one(&self, terms: &Terms, term: Term) -> bool {
        self.semiring.product.unit.is_some_and(|one| terms.is(term, one))
    }

    /// An evaluation whose result is a constant, and whose arguments are nearer to 1.
    fn origin(&self, kernel: &mut Kernel, constant: Term) -> Result<Option<Theorem>> {
        let Some(Value::Integer(n)) = kernel.terms().value(constant) else {
            return Ok(self.origins.get(constant));
        };
        let Semiring { sum, product } = self.semiring;
        let domain =
            kernel.constants().and_then(|model| model.literals()).map_or(Domain::Numbers, |it| it.domain);
        // With no negation, a negative word is reached by counting until it wraps.
        let n = &match domain {
            Domain::Words { bits, .. } if sum.inverse.is_none() => n & ((BigInt::from(1) << bits) - 1),
            _ => n.clone(),
        };
        let half = n.bits() / 2;
        let (high, shift) = (n >> half, BigInt::from(1) << half);
        let low = n - (&high << half);
        let (op, args) = match (i8::try_from(n), low.sign()) {
            (Ok(0), _) => return Ok(None),
            (Ok(1), _) => (product.unit, vec![]),
            (Ok(-1), _) => (sum.inverse, vec![1.into()]),
            (Ok(2), _) => (Some(sum.op), vec![1.into(), 1.into()]),
            (_, Sign::NoSign) => (Some(product.op), vec![high, shift]),
            _ => (Some(sum.op), vec![n - &low, low]),
        };
        let Some(op) = op else { return Ok(None) };
        let args: Vec<Term> = args.into_iter().map(|n| kernel.constant(domain.integer(n))).collect();
        let term = kernel.apply(op, &args);
        Ok(evaluate(kernel, term)?.filter(|&origin| kernel.rhs(origin) == constant))
    }

    /// Proves `a · c = c · a` for a constant `c`, if it can be traced back to 1.
    pub fn prove(
        &mut self,
        kernel: &mut Kernel,
        lemmas: &mut Lemmas<Lemma>,
        constant: Term,
    ) -> Result<Option<Theorem>> {
        let (a, symbols) = (kernel.variable(0), lemmas.symbols);
        let mut pending = vec![constant];
        while let Some(&c) = pending.last() {
            if self.central.get(c).is_some() {
                pending.pop();
                continue;
            }
            let origin = if self.is_one(kernel.terms(), c) {
                Some(kernel.reflexivity(c)?)
            } else {
                self.origin(kernel, c)?
            };
            let Some(origin) = origin else { return Ok(None) };
            let args = kernel.terms().args(kernel.lhs(origin)).to_vec();
            let mut by: Vec<Theorem> = args.iter().filter_map(|&arg| self.central.get(arg)).collect();
            if by.len() < args.len() {
                pending.extend(args);
                continue;
            }
            let is_sum = kernel.terms().head(kernel.lhs(origin)) == Head::Op(self.semiring.sum.op);
            let (needs, chain): (&[Lemma], _) = match args.len() {
                0 => (&[Lemma::LeftUnit, Lemma::RightUnit], "a*b = a*1 = a = 1*a = b*a"),
                1 => (&[Lemma::SignLeft, Lemma::SignRight], "a*b = a*-c = -(a*c) = -(c*a) = -c*a = b*a"),
                _ if is_sum => (
                    &[Lemma::DistributeLeft, Lemma::DistributeRight],
                    "a*b = a*(c + d) = a*c + a*d = c*a + d*a = (c + d)*a = b*a",
                ),
                _ => (&[Lemma::GroupLeft], "a*b = a*(c*d) = a*c*d = c*a*d = c*(a*d) = c*(d*a) = c*d*a = b*a"),
            };
            by.push(origin);
            for &lemma in needs {
                by.push(lemmas.get(kernel, lemma)?);
            }
            let theorem = kernel.chain(chain, &symbols, &[&[a, c], &args[..]].concat(), &by)?;
            self.central.set(c, kernel.name(theorem, "numerals commute"));
        }
        Ok(self.central.get(constant))
    }
}
