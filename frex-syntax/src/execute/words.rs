//! The methods of Rust's own integers, and what must be shown not to go wrong in them.

use super::Kind;
use super::machine::{Machine, Run};
use super::symbols::{Sym, distinguished};
use super::value::{Rest, Value};
use crate::program::{Id, Step};
use frex_runtime::words::{self, Checked, Method, Shape, Term, Type, Word};

impl Machine<'_> {
    pub fn word_method(
        &mut self,
        id: Id,
        name: &str,
        method: Method,
        ty: Type,
        values: &[Value],
    ) -> Run<Option<Value>> {
        let (mut args, mut terms, byte) = (Vec::new(), Vec::new(), Type::Word(Word::unsigned(8)));
        for (value, shape) in values.iter().zip(method.parameters) {
            let parts = match (shape, ty) {
                (Shape::Scalar(scalar), _) => vec![(value.clone(), scalar.at(ty))],
                (Shape::Bytes, Type::Word(word)) => (0..word.bits as usize / 8)
                    .map(|n| Ok((self.part(id, value, &Step::Index(n))?, byte)))
                    .collect::<Run<_>>()?,
                _ => return Ok(None),
            };
            for (part, ty) in parts {
                args.push(self.symbol(&part)?);
                terms.push(self.symbols.word(args[args.len() - 1], ty));
            }
        }
        let Ok(Checked { value, checks }) = method.apply(&mut self.symbols.words, ty, &terms) else {
            return Ok(None);
        };
        self.guarded(id, &args, &checks)?;
        let mut outputs = 0..;
        let mut scalar = |this: &mut Self, term: Term, ty: Type| {
            let term = this.wrapped(term, ty, &checks);
            let name = distinguished(&format!(".{name}"), outputs.next().unwrap_or_default());
            this.symbols.computed(&name, args.clone(), Some(this.site(id)), ty, term)
        };
        Ok(Some(match (value, method.result) {
            (words::Value::Scalar(term), Shape::Scalar(it)) => Value::Symbol(scalar(self, term, it.at(ty))),
            (words::Value::Pair(a, b), Shape::Pair(x, y)) => {
                let pair =
                    vec![Value::Symbol(scalar(self, a, x.at(ty))), Value::Symbol(scalar(self, b, y.at(ty)))];
                self.tuple(id, pair)?
            }
            (words::Value::Option(is_some, term), Shape::Option(it)) => {
                let (is_some, inside, tags) = (
                    scalar(self, is_some, Type::Bool),
                    scalar(self, term, it.at(ty)),
                    [1, 0].map(|n| self.symbols.variant(n)),
                );
                let tag = self.symbols.select(is_some, tags[0], tags[1], usize::MAX);
                self.build(
                    id,
                    vec![(Step::Variant, Value::Symbol(tag)), (Step::number(0), Value::Symbol(inside))],
                    Rest::None,
                )?
            }
            (words::Value::Bytes(bytes), _) => {
                let bytes = bytes.into_iter().map(|term| Value::Symbol(scalar(self, term, byte))).collect();
                self.array(id, bytes)?
            }
            _ => return Ok(None),
        }))
    }

    /// In `Bits`, what could go wrong must be shown not to. Elsewhere it panics, or else it wraps.
    pub fn guarded(&mut self, id: Id, args: &[Sym], checks: &[words::Check]) -> Run<()> {
        for check in checks.iter().filter(|_| self.setting.is_bits()) {
            let claim =
                self.symbols.computed("check", args.to_vec(), Some(self.site(id)), Type::Bool, check.holds);
            self.oblige(id, claim, Kind::Safety(check.failure))?;
        }
        Ok(())
    }

    pub fn wrapped(&mut self, term: Term, ty: Type, checks: &[words::Check]) -> Term {
        match ty {
            Type::Word(word)
                if !checks.is_empty()
                    && (!self.setting.is_bits() || self.symbols.words.value(term).is_some()) =>
            {
                self.symbols.words.wrap(term, word)
            }
            _ => term,
        }
    }
}
