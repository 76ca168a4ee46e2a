//! The specification, as equations between single values.
//!
//! Where one side is a tuple, an array or a struct, it is also a pattern for the other side. So rustc
//! confirms that the shapes agree and that no part is left out.

use crate::goal::{Naming, Statement};
use crate::tokens::{Expr, Form, Kind, Parser, Tokens};
use proc_macro2::{Delimiter, Ident, Span, TokenStream};
use quote::quote;
use syn::Result;

pub(super) struct Specification<'a> {
    pub statement: Statement<'a>,
    pub splits: Vec<Split>,
    pub parts: Vec<[Side; 2]>,
}

/// An expression that is taken apart, and a pattern whose variables are its parts.
pub(super) struct Split {
    pub whole: Expr,
    pub pattern: TokenStream,
    /// Whether it stands on the left of the specification.
    pub is_left: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Side {
    Written(Expr),
    /// A variable of the pattern of a split, by the numbers of both.
    Part(usize, usize),
}

/// Reads an array as code, unless it holds only literals: `[*p]` is not the same constant on both sides.
pub(super) struct Code<'a>(pub &'a Parser<'a>);

impl Naming for Code<'_> {
    fn view(&mut self, expr: Expr) -> Option<Expr> {
        let Form::Array(items) = self.0.form(expr) else { return Some(expr) };
        items.iter().all(|&item| matches!(self.0.form(self.0.bare(item)), Form::Literal(_))).then_some(expr)
    }
}

/// The constructor of a record, the kind of its brackets, and its parts with their names.
struct Record {
    path: TokenStream,
    delimiter: Delimiter,
    parts: Vec<(Option<TokenStream>, Expr)>,
}

impl<'a> Specification<'a> {
    pub fn parse(tokens: &'a Tokens) -> Result<Self> {
        if let Some(at) = tokens.all().find(|&at| tokens.word(at) == "#") {
            let message = "`ensures` cannot tell what an attribute does to a specification\n\
                help: to choose between specifications, put each `ensures` in a `cfg_attr`";
            return Err(tokens.error(at..tokens.after(at + 1), message));
        }
        let statement = Statement::parse(tokens)?;
        if statement.clauses.over.is_none() {
            let message = "`ensures` vouches for code, so it must know the type of the values\n\
                help: name it after the theory, as in `in CommutativeRing over i64`";
            return Err(syn::Error::new_spanned(&statement.clauses.theory, message));
        }
        let mut this = Specification { statement, splits: Vec::new(), parts: Vec::new() };
        this.pair(this.statement.sides)?;
        if this.parts.is_empty() {
            return Err(
                tokens.error(this.statement.range(), "this specification has no parts, so it says nothing")
            );
        }
        Ok(this)
    }

    fn pair(&mut self, [left, right]: [Expr; 2]) -> Result<()> {
        let parser = &mut self.statement.parser;
        let (whole, shaped, is_left) = match (record(parser, left)?, record(parser, right)?) {
            (None, None) => {
                self.parts.push([Side::Written(left), Side::Written(right)]);
                return Ok(());
            }
            (Some(a), Some(b))
                if a.path.is_empty() && b.path.is_empty() && a.parts.len() == b.parts.len() =>
            {
                return a.parts.iter().zip(&b.parts).try_for_each(|(a, b)| self.pair([a.1, b.1]));
            }
            (Some(_), Some(_)) => return Err(parser.error(right, "expected the shape of the left side")),
            (None, Some(_)) => (left, right, true),
            (Some(_), None) => (right, left, false),
        };
        let mut leaves = Vec::new();
        let pattern = pattern(parser, shaped, &mut leaves)?;
        for (number, leaf) in leaves.into_iter().enumerate() {
            let (part, leaf) = (Side::Part(self.splits.len(), number), Side::Written(leaf));
            self.parts.push(if is_left { [part, leaf] } else { [leaf, part] });
        }
        self.splits.push(Split { whole, pattern, is_left });
        Ok(())
    }
}

/// A record as a pattern, with a variable for each of the expressions that are put in `leaves`.
fn pattern(parser: &mut Parser<'_>, expr: Expr, leaves: &mut Vec<Expr>) -> Result<TokenStream> {
    let Some(Record { path, delimiter, parts }) = record(parser, expr)? else {
        let span = parser.tokens.span(parser.range(expr).start);
        let name = Ident::new(&format!("frex_leaf_{}", leaves.len()), Span::mixed_site().located_at(span));
        leaves.push(expr);
        return Ok(quote!(#name));
    };
    let mut inside = TokenStream::new();
    for (name, part) in parts {
        let (name, part) = (name.map(|name| quote!(#name:)), pattern(parser, part, leaves)?);
        inside.extend(quote!(#name #part,));
    }
    let mut group = proc_macro2::Group::new(delimiter, inside);
    group.set_span(parser.tokens.span(parser.range(expr).end - 1));
    Ok(quote!(#path #group))
}

/// The parts of an expression, if it is a tuple, an array, or a struct with a capital letter.
fn record(parser: &mut Parser<'_>, expr: Expr) -> Result<Option<Record>> {
    let (expr, tokens) = (parser.bare(expr), parser.tokens);
    let range = parser.range(expr);
    let open = tokens.outer(range.clone()).last().unwrap_or(range.start);
    let Kind::Open(delimiter, _) = tokens.kind(open) else { return Ok(None) };
    let path = tokens.stream(range.start..open);
    let name = || {
        tokens.measure(range.start..open).ok()?;
        Some(syn::parse2::<syn::ExprPath>(path.clone()).ok()?.path.segments.last()?.ident.to_string())
    };
    let is_record =
        matches!(parser.form(expr), Form::Array(_) | Form::Call(..) | Form::Cast(..) | Form::Other)
            && match delimiter {
                Delimiter::Parenthesis | Delimiter::Bracket if open == range.start => true,
                Delimiter::Parenthesis | Delimiter::Brace => {
                    name().is_some_and(|name| name.starts_with(char::is_uppercase))
                }
                _ => false,
            };
    if !is_record {
        return Ok(None);
    }
    let mut parts = Vec::new();
    parser.at = open + 1;
    while !parser.is_done() {
        let name = parser.at..tokens.after(parser.at);
        if parser.peek() == ".." {
            return Err(parser.expected("every field: a specification cannot use `..`"));
        } else if delimiter == Delimiter::Brace && tokens.word(name.end) == ":" {
            parser.at = name.end + 1;
        }
        parts.push(((delimiter == Delimiter::Brace).then(|| tokens.stream(name)), parser.expr()?));
        if !parser.is_done() && !parser.eat(",") {
            return Err(parser.expected("a comma: write out each part"));
        }
    }
    Ok(Some(Record { path, delimiter, parts }))
}
