//! Expressions as terms. Whatever the notation does not cover becomes an atom.

use super::{Algebraic, Builder, Folding, Over, counts};
use crate::names::{Abbreviation, Context, Sort, abbreviations};
use crate::tokens::{Expr, Form, Literal, Parser};
use frex_runtime::BigInt;
use frex_runtime::algebra::{Domain, Equation, Fixity, Op, Term, Value};
use std::collections::BTreeMap;
use syn::Result;

/// The expressions of one goal or axiom, read in one notation.
pub(crate) struct Reflection<'a> {
    pub parser: &'a Parser<'a>,
    pub builder: Builder<'a>,
    /// Each occurrence of an atom, left to right. In an axiom, its term is a variable.
    pub atoms: Vec<(Expr, Term)>,
    /// How many operations and literals the notation covered.
    pub understood: usize,
    /// The terms that some atoms stand for, by the places of their first tokens.
    pub meanings: BTreeMap<usize, Term>,
    /// Whether the expressions are code that runs, and not only a statement.
    pub is_evaluated: bool,
    /// Expressions that are atoms whatever they hold.
    pub opaque: Vec<Expr>,
    /// The number of each variable of an axiom.
    variables: BTreeMap<String, usize>,
}

/// Tells atoms apart. In a goal, where nothing is evaluated, their text is enough.
pub(crate) trait Naming {
    /// The expression to read in the place of this one, or `None` if it must be an atom.
    fn view(&mut self, expr: Expr) -> Option<Expr> {
        Some(expr)
    }

    /// The name of the next atom, from left to right. Atoms with one name are one value.
    fn name(&mut self, _expr: Expr, text: String) -> String {
        text
    }
}

impl Naming for () {}

/// Work still to do. Arguments are reflected first, and wait on a stack.
enum Action {
    Reflect(Expr),
    /// Reflects a part of a count that the second expression casts to a float.
    Count(Expr, Expr),
    Apply(Op, usize),
    Expand(Expr, Algebraic, usize, Option<BigInt>),
    Bracket,
}

impl<'a> Reflection<'a> {
    pub fn new(parser: &'a Parser<'a>, builder: Builder<'a>) -> Self {
        Reflection {
            parser,
            builder,
            atoms: Vec::new(),
            understood: 0,
            meanings: BTreeMap::new(),
            is_evaluated: true,
            opaque: Vec::new(),
            variables: BTreeMap::new(),
        }
    }

    pub fn equation(&mut self, [lhs, rhs]: [Expr; 2]) -> Result<Equation> {
        Ok(Equation::new(self.term(lhs)?, self.term(rhs)?))
    }

    pub fn term(&mut self, root: Expr) -> Result<Term> {
        self.term_with(root, &mut ())
    }

    pub fn term_with(&mut self, root: Expr, naming: &mut dyn Naming) -> Result<Term> {
        let (mut actions, mut done) = (vec![Action::Reflect(root)], Vec::new());
        while let Some(action) = actions.pop() {
            let terms = &mut self.builder.theory.terms;
            match action {
                Action::Reflect(expr) => {
                    if let Some(leaf) = self.open(expr, &mut actions, naming)? {
                        done.push(leaf);
                    }
                }
                Action::Count(part, cast) => done.extend(self.open_count(part, cast, &mut actions)),
                Action::Apply(op, arity) => {
                    let start = done.len() - arity;
                    let term = terms.apply(op, &done[start..]);
                    done.truncate(start);
                    done.push(term);
                }
                Action::Expand(expr, algebraic, arity, times) => {
                    let start = done.len() - arity;
                    let term = self.builder.expand(algebraic, &done[start..], times.as_ref());
                    done.truncate(start);
                    done.push(term.map_err(|error| self.parser.error(expr, error))?);
                }
                Action::Bracket => terms.bracket(done[done.len() - 1]),
            }
        }
        Ok(done[0])
    }

    /// Gives the term for a leaf, or the actions that will make the term for anything else.
    fn open(
        &mut self,
        expr: Expr,
        actions: &mut Vec<Action>,
        naming: &mut dyn Naming,
    ) -> Result<Option<Term>> {
        let (parser, tokens) = (self.parser, self.parser.tokens);
        let Some(expr) =
            naming.view(expr).filter(|expr| self.opaque.is_empty() || !self.opaque.contains(expr))
        else {
            return Ok(Some(self.atom(expr, naming.name(expr, parser.text(expr)))));
        };
        let (op, mut args): (_, &[Expr]) = match parser.form(expr) {
            Form::Bracket(inner) => {
                if tokens.word(parser.range(expr).start) == "(" {
                    actions.push(Action::Bracket);
                }
                actions.push(Action::Reflect(*inner));
                return Ok(None);
            }
            &Form::Cast(at, count)
                if self.builder.has_characteristic_zero
                    && at + 2 == parser.range(expr).end
                    && Sort::of(tokens.word(at + 1)).is_float() =>
            {
                actions.push(Action::Count(count, expr));
                return Ok(None);
            }
            Form::Infix(at, left, right) => {
                (self.builder.op(Fixity::Infix, tokens.word(*at), 2), &[*left, *right])
            }
            Form::Prefix(at, operand) => (self.builder.op(Fixity::Prefix, tokens.word(*at), 1), &[*operand]),
            Form::Method(at, args) => {
                let op = self.builder.op(Fixity::Method, tokens.word(*at), args.len());
                if op.is_some() && matches!(tokens.word(*at), "min" | "max") {
                    args.iter().try_for_each(|&arg| self.check_fits(arg))?;
                }
                (op, args)
            }
            Form::Call(path, args) => {
                (self.builder.op(Fixity::Function, &tokens.text(path.clone()), args.len()), args)
            }
            Form::Path => {
                let name = parser.text(expr);
                let Some(op) = self.builder.op(Fixity::Constant, &name, 0) else {
                    return Ok(Some(self.atom(expr, naming.name(expr, name))));
                };
                (Some(op), &[])
            }
            // In a statement, `&a` is `a`.
            Form::Other
                if !self.is_evaluated
                    && let Some(referent) = parser.referent(expr)
                    && self.literal(parser.bare(referent)).is_none() =>
            {
                actions.push(Action::Reflect(referent));
                return Ok(None);
            }
            _ => (None, &[]),
        };
        if let Some(op) = op {
            actions.push(Action::Apply(op, args.len()));
        } else if let Some((action, operands)) = self.abbreviation(expr, args) {
            // A count is understood too, and so is the negation in a difference.
            self.understood += usize::from(matches!(action, Action::Expand(..)));
            actions.push(action);
            args = operands;
        } else if let Some(literal) = self.literal(expr)
            && let Some(term) = self.builder.literal(&literal).map_err(|error| parser.error(expr, error))?
        {
            self.check_width(expr, &literal)?;
            self.understood += 1;
            return Ok(Some(term));
        } else {
            return Ok(Some(self.atom(expr, naming.name(expr, parser.text(expr)))));
        }
        while let [others @ .., last] = args {
            actions.push(Action::Reflect(*last));
            args = others;
        }
        self.understood += 1;
        Ok(None)
    }

    /// As [`Self::open`], for a part of a count. A cast keeps sums and products, but not quotients, which round.
    fn open_count(&mut self, part: Expr, cast: Expr, actions: &mut Vec<Action>) -> Option<Term> {
        let (parser, tokens, part) = (self.parser, self.parser.tokens, self.parser.bare(part));
        let (text, float) = (|| parser.text(part), tokens.word(parser.range(cast).end - 1));
        match *parser.form(part) {
            Form::Infix(at, left, right) if matches!(tokens.word(at), "+" | "-" | "*") => {
                let op = self.builder.op(Fixity::Infix, tokens.word(at), 2)?;
                actions.extend([Action::Apply(op, 2), Action::Count(right, cast), Action::Count(left, cast)]);
            }
            Form::Literal(ref literal) if literal.integer().is_some() => actions.push(Action::Reflect(part)),
            Form::Infix(..) => return Some(self.atom(cast, format!("({}) as {float}", text()))),
            _ => return Some(self.atom(cast, format!("{} as {float}", text()))),
        }
        None
    }

    /// Wrapping keeps sums and bits, but not order: `x.min(256)` must not be read as `x.min(0)`.
    fn check_fits(&self, expr: Expr) -> Result<()> {
        if let Some(Over::Known(domain, ..)) = self.builder.over()
            && let Some(literal) = self.literal(self.parser.bare(expr))
            && literal.integer().is_some_and(|n| domain.integer(n.clone()) != literal.value)
        {
            let message = "this literal is out of range for the type, so it has no place in the type's order";
            return Err(self.parser.error(expr, message));
        }
        Ok(())
    }

    /// `big * !0u8` is `big * 255`, though the complement of a big zero is `-1`. An alias may hide a big type.
    fn check_width(&self, expr: Expr, literal: &Literal) -> Result<()> {
        let may_be_wider =
            matches!(self.builder.over(), Some(Over::Known(Domain::Numbers, ..) | Over::Model));
        if literal.is_unsigned() && may_be_wider && self.builder.op(Fixity::Prefix, "!", 1).is_some() {
            let message = "`!` on this literal's type may not be the model's\nhelp: remove the suffix";
            return Err(self.parser.error(expr, message));
        }
        Ok(())
    }

    /// The action for notation that abbreviates the theory's own, and the arguments that are not its count.
    fn abbreviation<'b>(&self, expr: Expr, args: &'b [Expr]) -> Option<(Action, &'b [Expr])> {
        let (fixity, at) = match *self.parser.form(expr) {
            Form::Infix(at, ..) => (Fixity::Infix, at),
            Form::Prefix(at, _) => (Fixity::Prefix, at),
            Form::Method(at, _) => (Fixity::Method, at),
            _ => return None,
        };
        let (builder, written) = (&self.builder, (fixity, self.parser.tokens.word(at), args.len()));
        abbreviations(written, Context::Term, builder.over()).find_map(|(abbreviation, _)| {
            let (count, operands) = match (abbreviation, args) {
                (Abbreviation::Multiple, [count, base @ ..])
                | (Abbreviation::Power | Abbreviation::Shift, [base @ .., count]) => {
                    (Some(counts::value(self.parser, *count, self.is_evaluated)?), base)
                }
                _ => (None, args),
            };
            let action = match (builder.resolve(abbreviation, args.len())?, count) {
                (Algebraic::Op(op), _) => Action::Apply(op, args.len()),
                (it, Some(count)) => Action::Expand(expr, it, 1, Some(builder.times(it, count)?)),
                (it, None) => Action::Expand(expr, it, args.len(), None),
            };
            Some((action, operands))
        })
    }

    fn literal(&self, expr: Expr) -> Option<Literal> {
        let parser = self.parser;
        match parser.form(expr) {
            Form::Literal(literal) => Some(Literal::clone(literal)),
            Form::Prefix(at, operand) if parser.tokens.word(*at) == "-" => {
                if let Form::Literal(literal) = parser.form(parser.bare(*operand)) {
                    literal.negated()
                } else {
                    None
                }
            }
            Form::Array(items) => {
                Some(Value::List(items.iter().map(|&item| parser.text(parser.bare(item))).collect()).into())
            }
            _ => None,
        }
    }

    fn atom(&mut self, expr: Expr, name: String) -> Term {
        let terms = &mut self.builder.theory.terms;
        let term = if let Folding::Axiom = self.builder.folding {
            let next = self.variables.len();
            let number = *self.variables.entry(name).or_insert(next);
            terms.variable(number as u32)
        } else if let Some(&meaning) = self.meanings.get(&self.parser.range(expr).start) {
            meaning
        } else {
            terms.atom(&name)
        };
        self.atoms.push((expr, term));
        term
    }
}
