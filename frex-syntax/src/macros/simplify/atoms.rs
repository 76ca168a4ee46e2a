//! The atoms of an expression that is to be run: which are one value, and when each is evaluated.
//!
//! Two reads are one value if they have the same tokens, from the same macro contexts, and nothing that
//! could write stands between them. Every other atom is a value of its own.

use super::{Context, name};
use crate::goal::{Naming, count_of};
use crate::names::Sort;
use crate::tokens::{Expr, Form, Kind, Parser, Range, Tokens};
use frex_runtime::algebra::{Presentation, Term};
use proc_macro2::{Delimiter, Span, TokenStream};
use quote::quote;
use std::collections::{BTreeMap, BTreeSet};

pub(super) struct Atoms<'a> {
    parser: &'a Parser<'a>,
    theory: &'a Presentation,
    values: Sort,
    /// The places of the tokens that show a write.
    writers: Vec<usize>,
    occurrences: Vec<Occurrence>,
    /// How many atoms that could write have been met.
    epoch: usize,
    /// The tokens of the operand that was last seen to be borrowed, or to be the receiver of a method.
    lent: Range,
    /// The operands of each infix operator.
    infixes: Vec<[Expr; 2]>,
    /// Whether the source adds a constant to a value, or subtracts one from the other.
    pub adds_constant: bool,
    /// Where each name of a function or constant of the theory is first written.
    callees: BTreeMap<&'a str, usize>,
}

struct Occurrence {
    expr: Expr,
    term: Option<Term>,
    /// Whether the source leaves it where it is.
    is_lent: bool,
    /// Its text, if it is a variable or a field of one.
    place: Option<String>,
}

/// What evaluating an atom can do. Operators, indexing and dereferencing are trusted not to write.
#[derive(PartialEq, Eq)]
enum Effect {
    /// Read, and perhaps panic.
    Read,
    /// Run an operator, or give a constant that need not be what the same tokens give elsewhere.
    Compute,
    Write,
}

/// What the result needs of an atom.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Need {
    Nothing,
    Look,
    /// It is better moved, if the source moves it.
    Take,
    /// It is `Copy`.
    Copy,
}

/// How the source passes an operand to an operator.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Passing {
    Value,
    Reference,
    /// It is this atom, whose type only rustc knows.
    AsGiven(Term),
}

/// The words by which an expression can write, or leave.
const WRITES: [&str; 9] = ["?", "#", "await", "mut", "return", "break", "continue", "yield", "become"];

impl Naming for Atoms<'_> {
    fn view(&mut self, mut expr: Expr) -> Option<Expr> {
        let (parser, tokens) = (self.parser, self.parser.tokens);
        while let Some(referent) = parser.referent(expr) {
            (expr, self.lent) = (referent, parser.range(parser.bare(referent)));
        }
        match parser.form(expr) {
            // The elements of an array are code, not constants.
            Form::Array(_) => None,
            // The right side may be skipped, and the left drops its temporaries, such as guards, at once.
            &Form::Infix(at, left, right)
                if matches!(tokens.word(at), "&&" | "||") && (self.writes(left) || !self.is_inert(right)) =>
            {
                None
            }
            // The count of a shift is an integer, and an unknown type has an impl of its own for that.
            Form::Infix(..)
                if self.values == Sort::Assumed
                    && count_of(parser, expr).is_some_and(|count| self.is_constant(count)) =>
            {
                None
            }
            // The operators of an unknown type may panic where these methods would wrap.
            Form::Method(at, _)
                if self.values == Sort::Assumed && tokens.word(*at).starts_with("wrapping_") =>
            {
                None
            }
            // `!0u8` is 255, which is the model's `!0` only if rustc finds that it is a value of the model.
            Form::Literal(literal)
                if self.values == Sort::Assumed
                    && literal.is_unsigned()
                    && self.theory.op("!", 1).is_some() =>
            {
                None
            }
            // It changes its receiver, which no other way of computing its value would.
            Form::Method(at, _) if tokens.word(*at).ends_with("_in_place") => None,
            // Only the method knows whether it borrows its receiver. Those of `Ord` do not.
            Form::Method(at, args) if !matches!(tokens.word(*at), "min" | "max") => {
                self.lent = parser.range(parser.bare(args[0]));
                Some(expr)
            }
            Form::Call(path, args) if self.is_namesake(path.clone(), args.len()) => None,
            Form::Path if self.is_namesake(parser.range(expr), 0) => None,
            &Form::Infix(at, left, right) => {
                self.adds_constant |=
                    matches!(tokens.word(at), "+" | "-") && self.is_constant(left) != self.is_constant(right);
                self.infixes.push([left, right]);
                Some(expr)
            }
            _ => Some(expr),
        }
    }

    fn name(&mut self, expr: Expr, text: String) -> String {
        let (tokens, range) = (self.parser.tokens, self.parser.range(expr));
        let effect = self.effect(expr);
        let is_place = effect == Effect::Read
            && range
                .clone()
                .all(|at| tokens.kind(at) != Kind::Punct || matches!(tokens.word(at), "." | "::"))
            && range.clone().all(|at| !matches!(tokens.word(at), "[" | "as"));
        let is_lent = self.lent == range;
        self.occurrences.push(Occurrence {
            expr,
            term: None,
            is_lent,
            place: is_place.then(|| text.clone()),
        });
        self.epoch += usize::from(effect == Effect::Write);
        match self.contexts(range) {
            Some(contexts) if effect == Effect::Read => format!("{text} @{} {contexts}", self.epoch),
            _ => format!("#{}", self.occurrences.len()),
        }
    }
}

impl<'a> Atoms<'a> {
    pub fn new(parser: &'a Parser<'a>, theory: &'a Presentation, values: Sort) -> Self {
        let writers = parser.tokens.all().filter(|&at| can_write(parser.tokens, at)).collect();
        Atoms {
            parser,
            theory,
            values,
            writers,
            occurrences: Vec::new(),
            epoch: 0,
            lent: 0..0,
            infixes: Vec::new(),
            adds_constant: false,
            callees: BTreeMap::new(),
        }
    }

    /// Learns the term that each atom became.
    pub fn identify(&mut self, reflected: &[(Expr, Term)]) {
        for (occurrence, &(_, term)) in self.occurrences.iter_mut().zip(reflected) {
            occurrence.term = Some(term);
        }
    }

    /// How many atoms will be evaluated.
    pub fn distinct(&self) -> usize {
        self.occurrences.iter().map(|occurrence| occurrence.term).collect::<BTreeSet<_>>().len()
    }

    /// How the source passes the operands of its infix operators.
    pub fn passings(&self) -> BTreeSet<[Passing; 2]> {
        let parser = self.parser;
        let ends = |expr: Expr| (parser.range(expr).start, parser.range(expr).end);
        let atoms: BTreeMap<_, _> =
            self.occurrences.iter().filter_map(|it| Some((ends(it.expr), it.term?))).collect();
        let passing =
            |expr: Expr| match (parser.referent(parser.bare(expr)), atoms.get(&ends(parser.bare(expr)))) {
                (Some(_), _) => Passing::Reference,
                (None, Some(&atom)) => Passing::AsGiven(atom),
                (None, None) => Passing::Value,
            };
        self.infixes.iter().map(|operands| operands.map(passing)).collect()
    }

    /// Whether a path has the name of an operation, but not the macro context in which that first came. The code
    /// calls it by that name, which may be a local variable's.
    fn is_namesake(&mut self, path: Range, arity: usize) -> bool {
        let path = self.parser.tokens.visible(path);
        let name = self.parser.tokens.word(path.start);
        if path.len() > 1 || self.values == Sort::Other || self.theory.op(name, arity).is_none() {
            return false;
        }
        let first = *self.callees.entry(name).or_insert(path.start);
        self.contexts(first..first + 1) != self.contexts(path)
    }

    /// Where the source names a function or a constant of the theory.
    pub fn callee(&self, name: &str) -> Option<Span> {
        self.callees.get(name).map(|&at| self.parser.tokens.span(at))
    }

    /// Whether an expression is made of literals, and so is of a primitive type.
    fn is_constant(&self, expr: Expr) -> bool {
        let tokens = self.parser.tokens;
        self.parser
            .range(expr)
            .all(|at| tokens.kind(at) != Kind::Ident || (at > 0 && tokens.word(at - 1) == "."))
    }

    /// Whether nobody can tell if an expression is evaluated: it is the theory's own logic, on variables.
    fn is_inert(&self, expr: Expr) -> bool {
        let tokens = self.parser.tokens;
        let is_logic = |at: usize| match (tokens.kind(at), tokens.word(at)) {
            (_, "!") => self.theory.op("!", 1).is_some(),
            (_, word @ ("&&" | "||" | "&" | "|" | "^")) => self.theory.op(&word[..1], 2).is_some(),
            (Kind::Punct, word) => word == "::",
            (_, word) => !matches!(word, "[" | "as"),
        };
        !self.writes(expr) && self.parser.range(expr).all(is_logic)
    }

    fn writes(&self, expr: Expr) -> bool {
        let range = self.parser.range(expr);
        let next = self.writers.partition_point(|&at| at < range.start);
        self.writers.get(next).is_some_and(|at| range.contains(at))
    }

    fn effect(&self, expr: Expr) -> Effect {
        match self.parser.form(expr) {
            Form::Const => Effect::Compute,
            _ if self.writes(expr) => Effect::Write,
            Form::Path | Form::Cast(..) | Form::Other => Effect::Read,
            _ => Effect::Compute,
        }
    }

    /// The macro context of each name in a range, if the compiler will tell.
    ///
    /// Spans cannot be compared, but they can be printed. Moved to one location, two differ only in context.
    fn contexts(&self, range: Range) -> Option<String> {
        let tokens = self.parser.tokens;
        let context = |span: Span| format!("{:?}", span.located_at(Span::call_site()));
        thread_local!(static TELLS: std::cell::OnceCell<bool> = const { std::cell::OnceCell::new() });
        let tells = TELLS
            .with(|tells| *tells.get_or_init(|| context(Span::call_site()) != context(Span::mixed_site())));
        let names =
            range.filter(|&at| tokens.kind(at) == Kind::Ident && (at == 0 || tokens.word(at - 1) != "."));
        tells.then(|| names.map(|at| context(tokens.span(at))).collect())
    }
}

/// Whether a token shows a call, a macro, a block, an assignment or a jump.
fn can_write(tokens: &Tokens, at: usize) -> bool {
    let follows_operand = at > 0 && tokens.ends_operand(at - 1);
    match (tokens.kind(at), tokens.word(at)) {
        (Kind::Open(Delimiter::Brace, _), _) => true,
        (Kind::Open(Delimiter::Parenthesis, _), _) => {
            follows_operand || (at > 0 && matches!(tokens.word(at - 1), ">" | ">>"))
        }
        (_, "!") => follows_operand,
        (_, "==" | "!=" | "<=" | ">=" | "..=") => false,
        (kind, word) => WRITES.contains(&word) || (kind == Kind::Punct && word.ends_with('=')),
    }
}

impl Context<'_> {
    /// Code that evaluates the atoms, names those that are needed, and goes on to `result`.
    ///
    /// `check` makes an operand into what the result uses, and checks its type. It is given a `_` for that
    /// type, which stands where the operand does, so that rustc points there.
    pub fn bind(
        &self,
        need: &dyn Fn(Term) -> Need,
        check: &dyn Fn(Term, TokenStream, TokenStream) -> TokenStream,
        result: &TokenStream,
    ) -> TokenStream {
        let (Atoms { parser, occurrences, .. }, checks) = (self.atoms, &self.checks);
        // A place is read where the source moves it, and is left alone if it is read as another value too.
        let (mut chosen, mut values) = (BTreeMap::new(), BTreeMap::new());
        for (index, Occurrence { term, is_lent, place, .. }) in occurrences.iter().enumerate() {
            let first = chosen.entry(*term).or_insert(index);
            if place.is_some() && !is_lent && occurrences[*first].is_lent {
                *first = index;
            }
            let only = values.entry(place).or_insert(*term);
            *only = only.filter(|_| *only == *term);
        }
        let (mut names, mut operands) = (Vec::new(), Vec::new());
        for (index, Occurrence { expr, term, is_lent, place }) in occurrences.iter().enumerate() {
            let Some(atom) = term.filter(|_| chosen[term] == index) else { continue };
            let is_borrowed = match (need(atom), parser.form(*expr)) {
                (Need::Copy, _) => false,
                (Need::Take, Form::Path | Form::Cast(..) | Form::Other) => {
                    *is_lent || (place.is_some() && values[place].is_none())
                }
                (Need::Take, _) => false,
                (Need::Nothing | Need::Look, _) => true,
            };
            let code = parser.tokens.code(parser.range(*expr));
            let hole = quote::quote_spanned!(parser.tokens.span(parser.range(*expr).start)=> _);
            operands.push(check(atom, if is_borrowed { quote!(&(#code)) } else { code }, hole));
            names.push(name(atom));
        }
        quote!(match (#(#operands,)*) { (#(#names,)*) => { #checks #result } })
    }
}
