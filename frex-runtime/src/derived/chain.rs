//! Proofs written as they would be on paper: `a*(b*c) = (a*b)*c = (b*a)*c`.
//!
//! A chain has letters, brackets, `+`, `0` and a prefix `-`, and `*`, `1` and a postfix `'`. Each link
//! must follow by applying some of the given theorems, either way round, at places that do not overlap.

use crate::algebra::{Equation, Head, Op, Term};
use crate::kernel::{Kernel, Theorem};
use crate::{Error, Result};

/// The operations that `*`, `1`, `'`, `+`, `0` and `-` stand for, in that order.
pub(crate) type Symbols = [Option<Op>; 6];

impl Kernel {
    /// Proves the ends of a chain equal. Its letters stand for `values`, and past those for variables.
    pub(crate) fn chain(
        &mut self,
        chain: &str,
        symbols: &Symbols,
        values: &[Term],
        by: &[Theorem],
    ) -> Result<Theorem> {
        let mut reader = Reader { kernel: self, rest: chain.as_bytes(), symbols, values };
        let mut terms = vec![reader.sum()?];
        while reader.eat(b'=') {
            terms.push(reader.sum()?);
        }
        self.through(&terms, by)
    }

    /// Proves the first of some terms equal to the last, by way of the others.
    pub(crate) fn through(&mut self, terms: &[Term], by: &[Theorem]) -> Result<Theorem> {
        let mut so_far = self.reflexivity(terms[0])?;
        for &term in &terms[1..] {
            let link = self.link(self.rhs(so_far), term, by)?;
            so_far = self.transitivity(so_far, link)?;
        }
        Ok(so_far)
    }

    fn link(&mut self, from: Term, to: Term, by: &[Theorem]) -> Result<Theorem> {
        if from == to {
            return self.reflexivity(from);
        }
        for &theorem in by {
            match self.specialise(theorem, Equation::new(from, to)) {
                Err(Error::Stuck) => {}
                outcome => return outcome,
            }
        }
        match self.terms().head(from) {
            Head::Op(op) if self.terms().is(to, op) => {
                let mut args = Vec::new();
                for place in 0..self.terms().arity(from) {
                    args.push(self.link(self.terms().arg(from, place), self.terms().arg(to, place), by)?);
                }
                self.congruence(op, &args)
            }
            _ => Err(Error::Stuck),
        }
    }
}

struct Reader<'a> {
    kernel: &'a mut Kernel,
    rest: &'a [u8],
    symbols: &'a Symbols,
    values: &'a [Term],
}

impl Reader<'_> {
    fn eat(&mut self, symbol: u8) -> bool {
        while let [b' ', rest @ ..] = self.rest {
            self.rest = rest;
        }
        let [first, rest @ ..] = self.rest else { return false };
        if *first == symbol {
            self.rest = rest;
        }
        *first == symbol
    }

    fn apply(&mut self, symbol: usize, args: &[Term]) -> Result<Term> {
        Ok(self.kernel.apply(self.symbols[symbol].ok_or(Error::Stuck)?, args))
    }

    fn sum(&mut self) -> Result<Term> {
        let mut term = self.factor()?;
        while self.eat(b'*') {
            let factor = self.factor()?;
            term = self.apply(0, &[term, factor])?;
        }
        if !self.eat(b'+') {
            return Ok(term);
        }
        let rest = self.sum()?;
        self.apply(3, &[term, rest])
    }

    fn factor(&mut self) -> Result<Term> {
        if self.eat(b'-') {
            let operand = self.factor()?;
            return self.apply(5, &[operand]);
        }
        let (&first, rest) = self.rest.split_first().ok_or(Error::Stuck)?;
        self.rest = rest;
        let mut term = match first {
            b'(' => self.sum().and_then(|term| self.eat(b')').then_some(term).ok_or(Error::Stuck))?,
            b'1' => self.apply(1, &[])?,
            b'0' => self.apply(4, &[])?,
            _ => match self.values.get(usize::from(first - b'a')) {
                Some(&value) => value,
                None => self.kernel.variable(u32::from(first - b'a')),
            },
        };
        while self.eat(b'\'') {
            term = self.apply(2, &[term])?;
        }
        Ok(term)
    }
}
