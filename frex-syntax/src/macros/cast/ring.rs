//! Lengths as terms of a commutative ring.
//!
//! A `Diff` is a type only where it does not underflow, and there it is the difference of the integers.
//! Division is no operation of a ring, and the axiom `a * b / b == a` would make everything equal at `b = 0`.
//! So each `Quot<A, B>` is justified alone. It is a type, so `B` is not zero, and it is therefore `q` if the
//! kernel proves `A == q * B + r` where `r` is zero, or a constant below a constant `B`. Any other quotient
//! is an unknown. `Mod<A, B>` is `A - Quot<A, B> * B`.

use super::division::{Divider, Polynomial};
use super::length::{Length, Lengths, Operator};
use super::{Types, apply, counterexample, reading, rejection};
use crate::goal::Theory;
use frex_runtime::algebra::{Constants, Equation, Goal, Presentation, Spelling, Term, Value};
use frex_runtime::search::{Failure, Solver, Verdict};
use frex_runtime::{BigInt, Error};
use std::collections::BTreeMap;
use std::rc::Rc;

/// How many columns a term has in a note, and how many divisions get one.
const WIDTH: usize = 32;
const NOTES: usize = 3;

struct Ring<'a> {
    solver: &'a Solver,
    theory: Presentation,
    divider: Divider,
    /// The quotients that are unknowns: for a dividend and a divisor, their terms and that of the quotient.
    unknown: BTreeMap<[Polynomial; 2], ([Term; 2], Term)>,
    notes: Vec<String>,
}

/// Proves two lengths equal.
pub(super) fn prove(types: &Types, lengths: &Lengths, roots: [usize; 2]) -> syn::Result<()> {
    let built_in = Theory::built_in();
    let reading = reading(&built_in, "CommutativeRing");
    let (solver, theory) = (&reading.solver, reading.theory().clone());
    let mut ring =
        Ring { solver, theory, divider: Divider::default(), unknown: BTreeMap::new(), notes: Vec::new() };
    let terms = ring.reflect(lengths).map_err(|error| types.tokens.error(types.tokens.all(), error))?;
    let goal = ring.goal(terms[roots[0]], terms[roots[1]]);
    let Err(mut failure) = solver.solve(&goal) else { return Ok(()) };
    // A lone name is most likely a parameter, which is meant as an unknown.
    if let Some((text, _)) = lengths.atoms.iter().find(|(_, range)| types.bare(range.clone()).len() > 1) {
        ring.notes.push(format!(
            "note: `{}` is read as an unknown: frex compares such types by their tokens, and expands no alias",
            counterexample::brief(text)
        ));
    }
    if failure.verdict() == Verdict::Refuted {
        // The ring knows nothing of where differences and quotients exist, so it cannot refute them.
        let is_partial = |length: &Length| {
            matches!(length, Length::Apply(Operator::Sub | Operator::Div | Operator::Rem, ..))
        };
        if let Some(line) = counterexample::find(lengths, roots) {
            ring.notes.push(line);
        } else if lengths.nodes.iter().any(is_partial) {
            failure = Failure::Incomplete;
            ring.notes.push("but no lengths were found at which both sides exist and differ".to_owned());
        }
    }
    Err(rejection(types, reading, &goal, &failure, ring.notes))
}

impl Ring<'_> {
    /// The term of each node.
    fn reflect(&mut self, lengths: &Lengths) -> Result<Vec<Term>, Error> {
        let mut terms: Vec<Term> = Vec::new();
        for length in &lengths.nodes {
            let term = match *length {
                Length::Atom(number) => self.theory.terms.atom(&lengths.atoms[number].0),
                Length::Constant(n) => self.integer(n.into()),
                Length::Bit(bit) => self.integer(u8::from(bit).into()),
                Length::Apply(operator, left, right) => self.operate(operator, terms[left], terms[right])?,
            };
            terms.push(term);
        }
        Ok(terms)
    }

    fn operate(&mut self, operator: Operator, a: Term, b: Term) -> Result<Term, Error> {
        Ok(match operator {
            Operator::Add => self.infix(a, "+", b),
            Operator::Sub => self.infix(a, "-", b),
            Operator::Mul => self.infix(a, "*", b),
            Operator::Shl => {
                let double = self.infix(a, "+", a);
                self.theory.terms.spell(double, Spelling::Multiple(a, 2.into()));
                double
            }
            Operator::Div => self.quotient(a, b)?,
            Operator::Rem => {
                let quotient = self.quotient(a, b)?;
                let multiple = self.infix(quotient, "*", b);
                self.infix(a, "-", multiple)
            }
        })
    }

    fn quotient(&mut self, a: Term, b: Term) -> Result<Term, Error> {
        let key = [self.divider.expand(&self.theory, a)?, self.divider.expand(&self.theory, b)?];
        let [dividend, divisor] = [a, b].map(|term| self.theory.terms.show(term, WIDTH));
        let operand = |text: String| if text.contains(' ') { format!("({text})") } else { text };
        let text = format!("{} / {}", operand(dividend), operand(divisor));
        if let Some((quotient, remainder)) = self.divider.divide(&key[0], &key[1])? {
            let quotient = self.polynomial(&quotient);
            let mut whole = self.infix(quotient, "*", b);
            if let Some((remainder, divisor)) = remainder {
                assert!(BigInt::ZERO <= remainder && remainder < divisor, "not a remainder");
                let [remainder, divisor] = [remainder, divisor].map(|n| self.integer(n));
                self.confirm(b, divisor)?;
                whole = self.infix(whole, "+", remainder);
            }
            self.confirm(a, whole)?;
            self.note(format!("note: {text} is {}", self.theory.terms.show(quotient, WIDTH)));
            return Ok(quotient);
        }
        if let Some(&([dividend, divisor], quotient)) = self.unknown.get(&key) {
            self.confirm(a, dividend)?;
            self.confirm(b, divisor)?;
            return Ok(quotient);
        }
        self.note(format!("note: {text} may leave a remainder, so it is read as an unknown"));
        // No type has such a name, but an earlier quotient may, if its text was cut short.
        let mut quotient = self.theory.terms.atom(&text);
        if self.unknown.values().any(|known| known.1 == quotient) {
            quotient = self.theory.terms.atom(&format!("{text} #{}", self.unknown.len()));
        }
        self.unknown.insert(key, ([a, b], quotient));
        Ok(quotient)
    }

    fn note(&mut self, note: String) {
        if self.notes.len() < NOTES && !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    /// Has the kernel check what the divider found.
    fn confirm(&self, lhs: Term, rhs: Term) -> Result<(), Error> {
        match self.solver.solve(&self.goal(lhs, rhs)) {
            Ok(_) => Ok(()),
            Err(Failure::Error(error)) => Err(error),
            Err(_) => Err(Error::Stuck),
        }
    }

    fn goal(&self, lhs: Term, rhs: Term) -> Goal {
        let mut goal = Goal::new(self.theory.clone(), Equation { lhs, rhs });
        goal.constants = self.solver.numerals().map(|numerals| Rc::new(numerals) as Rc<dyn Constants>);
        goal
    }

    fn polynomial(&mut self, polynomial: &Polynomial) -> Term {
        let mut sum = None;
        for (atoms, coefficient) in polynomial.iter().rev() {
            let mut factors = atoms.clone();
            if atoms.is_empty() || *coefficient != 1.into() {
                factors.push(self.integer(coefficient.clone()));
            }
            let product = factors.into_iter().rev().reduce(|a, b| self.infix(a, "*", b));
            sum = sum.into_iter().chain(product).reduce(|a, b| self.infix(a, "+", b));
        }
        sum.unwrap_or_else(|| self.integer(BigInt::ZERO))
    }

    fn integer(&mut self, n: BigInt) -> Term {
        match u8::try_from(&n) {
            Ok(0) => apply(&mut self.theory, "0", &[]),
            Ok(1) => apply(&mut self.theory, "1", &[]),
            _ => self.theory.terms.constant(Value::Integer(n)),
        }
    }

    fn infix(&mut self, a: Term, symbol: &str, b: Term) -> Term {
        apply(&mut self.theory, symbol, &[a, b])
    }
}
