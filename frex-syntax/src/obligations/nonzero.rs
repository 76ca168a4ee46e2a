//! What the order of numbers says about zero. A field has no order, so this is worked out beside it.
//!
//! Over floats, `x < y` gives `x != y`. And a polynomial in counts, such as `n as f64 - 1.0`, is zero just when the same
//! polynomial in the integers is, which `words` can decide from conditions such as `n > 1`.

use super::Prover;
use super::cases::{Case, Literal};
use super::reflect::literal;
use crate::execute::{Form, Sym, Symbol};
use crate::meaning::Algebraic;
use frex_runtime::BigInt;
use frex_runtime::algebra::Field;
use frex_runtime::words::{self, Term, Type, Verdict};
use std::collections::BTreeMap;

/// How many values are asked about, and the budget for each question.
const QUESTIONS: usize = 16;
const GLANCE: u64 = 20_000;

/// An equation of the theory, whether it holds, and the symbols that this rests on as Rust's own.
pub(super) type Consequence = (Literal, Vec<Sym>);

impl Prover<'_> {
    /// The equations that order settles in a case, of those that may bear on a claim.
    pub(super) fn by_order(&mut self, conditions: &[Literal], case: &Case, claim: Sym) -> Vec<Consequence> {
        let field =
            self.reading.and_then(|it| it.theory().field()).filter(|_| self.clauses.float().is_some());
        let Some(field) = field else { return Vec::new() };
        let mut found = Vec::new();
        for &(sym, holds) in &case.atoms {
            if let Symbol { form: Form::Apply(name, true), args, word: None, .. } = &self.symbols[sym]
                && let ("<" | ">", true, &[a, b]) | ("<=" | ">=", false, &[a, b]) =
                    (&**name, holds, &args[..])
            {
                found.push(((self.equality(a, b), false), vec![sym]));
            }
        }
        let equations = case.atoms.iter().map(|it| it.0).filter(|&sym| self.is_equation(sym));
        let (integers, asked) = self.counts(field, &equations.chain([claim]).collect::<Vec<_>>());
        let hypotheses: Vec<Term> = conditions.iter().map(|&it| self.term(it)).collect();
        for sym in asked.into_iter().take(QUESTIONS) {
            let (words, zero) = (&mut self.symbols.words, BigInt::ZERO);
            let origin = words.integer(zero.clone());
            let is_zero = words.equal(integers[&sym], origin);
            let verdicts = [(words.not(is_zero), false), (is_zero, true)];
            let mut follows =
                |claim| matches!(words::decide(words, &hypotheses, &[claim], GLANCE), Verdict::Proved);
            if let Some((_, holds)) = verdicts.into_iter().find(|it| follows(it.0)) {
                let parts = self.symbols.cone(&[sym], &mut |it| self.operands(it));
                let counts = parts.into_iter().filter(|it| self.symbols.counts.contains_key(it));
                let evidence = counts.chain(conditions.iter().map(|it| it.0)).collect();
                let zero = self.symbols.number(zero, Type::Exact);
                found.push(((self.equality(sym, zero), holds), evidence));
            }
        }
        found
    }

    fn equality(&mut self, a: Sym, b: Sym) -> Sym {
        let symbol = Symbol::new(Form::Apply("==".into(), false), vec![a, b], None);
        self.symbols.add(Symbol { algebraic: Some(Algebraic::Equal), ..symbol })
    }

    /// What a symbol is made of in the theory.
    fn operands(&self, sym: Sym) -> Vec<Sym> {
        match (&self.symbols[sym], self.symbols[sym].algebraic) {
            (Symbol { form: Form::Select(_), args, .. }, _) => args[1..].to_vec(),
            (_, Some(Algebraic::Literal) | None) => Vec::new(),
            (symbol, _) => symbol.operands().to_vec(),
        }
    }

    /// The integer that each polynomial in counts is, under some equations, and those that are more than constants.
    fn counts(&mut self, field: Field, equations: &[Sym]) -> (BTreeMap<Sym, Term>, Vec<Sym>) {
        let (mut integers, mut asked) = (BTreeMap::new(), Vec::new());
        for sym in self.symbols.cone(equations, &mut |it| self.operands(it)) {
            let args: Option<Vec<Term>> =
                self.operands(sym).iter().map(|it| integers.get(it).copied()).collect();
            let (count, algebraic) = (self.symbols.counts.get(&sym).copied(), self.symbols[sym].algebraic);
            let number = literal(&self.symbols, sym).and_then(|it| it.value.integer().cloned());
            let (words, operators) =
                (&mut self.symbols.words, [(field.add, "+"), (field.sub, "-"), (field.mul, "*")]);
            let integer = match (algebraic, args.as_deref()) {
                (Some(Algebraic::Literal), _) => number.map(|n| words.integer(n)),
                (Some(Algebraic::Same), Some(&[a])) => Some(a),
                (Some(Algebraic::Op(op)), Some(&[a, b])) => {
                    let symbol = operators.into_iter().find(|it| it.0 == op).map(|it| it.1);
                    let exact = symbol.and_then(|symbol| words.binary(symbol, Type::Exact, a, b));
                    exact.filter(|it| it.checks.is_empty()).map(|it| it.value)
                }
                _ => count,
            };
            let Some(integer) = integer else { continue };
            let is_new = words.value(integer).is_none() && !asked.iter().any(|it| integers[it] == integer);
            asked.extend(is_new.then_some(sym));
            integers.insert(sym, integer);
        }
        (integers, asked)
    }
}
