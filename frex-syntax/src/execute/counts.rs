//! Integers as indices, bounds and exponents, where their values must be known.

use super::machine::{Machine, Run};
use super::symbols::{Form, Sym, Symbol};
use super::value::Value;
use crate::meaning::Check;
use crate::names::COMPARISONS;
use crate::program::Id;
use frex_runtime::words::{Checked, Term, Type};
use frex_runtime::{BigInt, Limit};

impl Machine<'_> {
    /// A value as a constant index, bound or exponent. One of no known type is right only if it has not wrapped.
    pub fn count(&mut self, id: Id, value: &Value) -> Run<Option<BigInt>> {
        let sym = self.symbol(value)?;
        let Some(n) = self.symbols.value(sym).filter(|_| self.symbols.truth(sym).is_none()).cloned() else {
            return if self.setting.is_bits() { Ok(None) } else { self.split_constants(sym).map(|()| None) };
        };
        if matches!(self.symbols[sym].word, Some((Type::Exact, _)))
            && !self.instance.program().is_mathematics(id)
        {
            let Some(bits) = [7, 15, 31].into_iter().find(|&bits| n.bits() <= bits.into()) else {
                return Ok(None);
            };
            self.check(id, Check::Holds { bits, is_signed: n < BigInt::ZERO });
        }
        self.symbols.record(sym, self.ledger);
        Ok(Some(n))
    }

    /// Splits on a branch, if a symbol may be constant on each of its sides.
    pub fn split_constants(&self, sym: Sym) -> Run<()> {
        let follow = &mut |sym: Sym| {
            self.symbols[sym].args[usize::from(matches!(self.symbols[sym].form, Form::Select(_)))..].to_vec()
        };
        let is_leaf = |sym: &Sym| self.symbols[*sym].args.is_empty();
        let is_constant = self
            .symbols
            .cone(&[sym], follow)
            .into_iter()
            .filter(is_leaf)
            .all(|it| self.symbols.value(it).is_some());
        if is_constant { self.split(sym) } else { Ok(()) }
    }

    /// The integer that some arithmetic on literals comes to, in a specification.
    fn integer(&self, sym: Sym, depth: usize) -> Option<BigInt> {
        let Symbol { form, args, .. } = &self.symbols[sym];
        let value = |place: usize| self.integer(args[place], depth.checked_sub(1)?);
        match (form, args.len()) {
            (Form::Literal(literal), _) => literal.integer().cloned(),
            (Form::Apply(name, _), 2) if &**name == "+" => Some(value(0)? + value(1)?),
            (Form::Apply(name, _), 2) if &**name == "-" => Some(value(0)? - value(1)?),
            (Form::Apply(name, _), 2) if &**name == "*" => Some(value(0)? * value(1)?),
            (Form::Apply(name, _), 1) if &**name == "-" => Some(-value(0)?),
            _ => None,
        }
    }

    /// The same as [`Self::count`], but a specification counts without wrapping.
    pub fn exponent(&mut self, id: Id, value: &Value) -> Run<Option<BigInt>> {
        let sym = self.symbol(value)?;
        match self.integer(sym, 8).filter(|_| self.instance.program().is_mathematics(id)) {
            Some(n) => Ok(Some(n)),
            None => self.count(id, value),
        }
    }

    /// Arithmetic on constants of no known type. Sums and products are right however they wrap; the rest needs exact values.
    pub fn small(
        &mut self,
        symbol: &str,
        ids: &[Id],
        values: &[Value],
        must_fold: bool,
    ) -> Run<Option<(Type, Term)>> {
        let syms = values.iter().map(|value| self.symbol(value)).collect::<Run<Vec<_>>>()?;
        let Some(numbers) =
            syms.iter().map(|&sym| self.symbols.value(sym).cloned()).collect::<Option<Vec<_>>>()
        else {
            return Ok(None);
        };
        if !matches!(symbol, "+" | "-" | "*") {
            // The theory's own operators need no exact values, and may be meant for bytes.
            let is_shift = matches!(symbol, "<<" | ">>");
            if symbol == "!"
                || (!must_fold && numbers.iter().any(|n| n.bits() > 7))
                || (is_shift && numbers[1] >= 32.into())
            {
                return Ok(None);
            }
            for (&id, value) in ids.iter().zip(values) {
                let Some(_) = self.count(id, value)? else { return Ok(None) };
            }
            let room = [7, 15, 31].into_iter().find(|&bits: &u8| is_shift && numbers[1] <= bits.into());
            if let Some(bits) = room.filter(|_| !self.instance.program().is_mathematics(ids[0])) {
                self.check(ids[0], Check::Holds { bits, is_signed: false });
            }
        }
        let terms: Vec<Term> = numbers.into_iter().map(|n| self.symbols.words.integer(n)).collect();
        let outcome = match terms[..] {
            [a] => self.symbols.words.unary(symbol, Type::Exact, a),
            _ => self.symbols.words.binary(symbol, Type::Exact, terms[0], terms[1]),
        };
        let Some(Checked { value, .. }) = outcome.filter(|it| it.checks.is_empty()) else { return Ok(None) };
        let bits = self.symbols.words.value(value).map_or(usize::MAX, |n| n.bits() as usize);
        self.limit(ids[0], Limit::Constant, bits)?;
        self.spend(ids[0], (bits / 512).pow(2))?;
        Ok(Some((if COMPARISONS.contains(&symbol) { Type::Bool } else { Type::Exact }, value)))
    }
}
