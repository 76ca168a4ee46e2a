//! The methods of Rust's own integers, and what must be shown not to go wrong in them.

use super::machine::{Machine, Run};
use super::symbols::Sym;
use super::value::{Rest, Value};
use super::{Kind, Use};
use crate::meaning::{Algebraic, Check, Site};
use crate::names::Sort;
use crate::program::{Id, Node, Step, Ty};
use frex_runtime::words::{self, Checked, Method, Shape, Term, Type, Word};

fn is_arithmetic(symbol: &str) -> bool {
    matches!(symbol, "+" | "-" | "*" | "/" | "%" | "<<" | ">>")
}

impl Machine<'_> {
    /// An exact integer whose value is not known. The solver has no variable that could be any integer at all.
    pub fn unbounded(&self) -> Option<Site> {
        let exact = self.symbols.variables.iter().filter(|it| it.1 == Type::Exact);
        let is_exact = |it: &Site| self.setting.instance(it.instance).ty(it.node).name() != Ty::INTEGER;
        exact
            .filter_map(|it| match self.symbols[it.0].site {
                None => self.setting.is_bits().then(|| self.site(self.instance.program().body)),
                site => site.filter(is_exact),
            })
            .next()
    }

    /// Outside `Bits`, a specification's numbers wrap as the model's do, which only its operations may rely on.
    pub fn in_range(&mut self, id: Id, sym: Sym, has_wrapped: bool) -> Run<()> {
        let symbol = &self.symbols[sym];
        let is_lenient = self.is_specification && self.instance.callee.is_none() && !self.setting.is_bits();
        if !is_lenient || !(has_wrapped || symbol.args.iter().any(|it| self.out_of_range.contains(it))) {
            return Ok(());
        }
        match symbol.algebraic {
            Some(Algebraic::Equal) => {}
            Some(_) => _ = self.out_of_range.insert(sym),
            None => return Err(self.error(id, "a constant here is out of range for its type, or is a divisor of zero\nhelp: cast the other side to a wider type")),
        }
        Ok(())
    }

    /// In `Bits`, refuses arithmetic that it cannot show not to overflow, since it does not follow it.
    pub fn unchecked(&mut self, id: Id, symbol: &str) -> Run<()> {
        let (instance, setting) = (self.instance.clone(), self.setting);
        let args = instance.program().operands(id);
        let may_be_alias = |&arg: &Id| {
            let name = instance.ty(arg).referent().name();
            name.starts_with(char::is_alphabetic)
                && Sort::of(name) == Sort::Other
                && setting.library.data(name, None).is_none()
        };
        let may_be_word = |arg: &Id| {
            let ty = instance.ty(*arg).referent();
            ty.name().is_empty() || matches!(setting.primitive(ty), Some(Type::Word(_))) || may_be_alias(arg)
        };
        let is_code = !instance.program().is_mathematics(id);
        if self.setting.is_bits() && is_code && is_arithmetic(symbol) && args.iter().all(may_be_word) {
            if let (Some(arg), None) = (args.iter().copied().find(may_be_alias), &instance.callee) {
                self.check(arg, Check::NoInteger);
                return Ok(());
            }
            let help = "frex does not know the type of an operand: mark the struct, the alias, the constant or the function that it \
                comes from with `#[frex::transparent]`, and name that after `using`";
            return Err(self.undecided(id, &format!("this `{symbol}`, which may overflow"), help));
        }
        Ok(())
    }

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
            let what = format!("this `{name}`, which may overflow");
            let is_checked = self.setting.is_bits() && matches!(name, "pow" | "strict_pow");
            return if is_checked {
                Err(self.undecided(id, &what, "give it a small constant exponent"))
            } else {
                Ok(None)
            };
        };
        self.guarded(id, &args, &checks)?;
        let (name, mut outputs) = (format!(".{name}"), 0..);
        let mut scalar = |this: &mut Self, term: Term, ty: Type| {
            let term = this.wrapped(term, ty, &checks);
            let name = (&*name, outputs.next().unwrap_or_default());
            this.symbols.computed(name, args.clone(), Some(this.site(id)), (ty, term))
        };
        Ok(Some(match (value, method.result) {
            (words::Value::Scalar(term), Shape::Scalar(it)) => Value::Symbol(scalar(self, term, it.at(ty))),
            (words::Value::Pair(a, b), Shape::Pair(x, y)) => {
                let pair =
                    vec![Value::Symbol(scalar(self, a, x.at(ty))), Value::Symbol(scalar(self, b, y.at(ty)))];
                self.tuple(id, pair)?
            }
            (words::Value::Option(is_some, term), Shape::Option(it)) => {
                let is_some = scalar(self, is_some, Type::Bool);
                let (inside, tags) = (scalar(self, term, it.at(ty)), [1, 0].map(|n| self.symbols.variant(n)));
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
        // With constants there may be no check left, but only at the type that was guessed.
        let may_fail = match self.instance.program().nodes[id] {
            Node::Operator(symbol, _) | Node::Update(symbol, ..) => is_arithmetic(symbol),
            _ => true,
        };
        (self.setting.is_bits() && may_fail).then(|| self.rely(id, Use::Primitive));
        for check in checks.iter().filter(|_| self.setting.is_bits()) {
            let claim = self.symbols.computed(
                ("check", 0),
                args.to_vec(),
                Some(self.site(id)),
                (Type::Bool, check.holds),
            );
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
