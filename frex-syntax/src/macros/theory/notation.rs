//! An operation is declared by showing how it is written.

use crate::names::OPERATORS;
use crate::tokens::{Expr, Form, Parser};
use frex_runtime::Limit;
use frex_runtime::algebra::{Fixity, Notation};
use syn::Result;

const FORMS: &str = "show how the operation is written, with a distinct lower-case name for each argument: \
    `a * b`, `-a`, `a.join(b)`, `mix(a, b, c)`, `1` or `EMPTY`";

/// Whether an expression is a lower-case name, as variables are.
pub(crate) fn is_variable(parser: &Parser<'_>, expr: Expr) -> bool {
    let range = parser.range(expr);
    let name = parser.tokens.word(range.start);
    matches!(parser.form(expr), Form::Path)
        && range.len() == 1
        && name != "_"
        && !name.chars().any(char::is_uppercase)
}

/// The arguments of an operation that is applied to some.
pub(crate) fn parameters(parser: &Parser<'_>, expr: Expr) -> Vec<Expr> {
    let args = match parser.form(parser.bare(expr)) {
        Form::Prefix(_, operand) => vec![*operand],
        Form::Infix(_, left, right) => vec![*left, *right],
        Form::Method(_, args) | Form::Call(_, args) => args.clone(),
        _ => Vec::new(),
    };
    args.into_iter().map(|arg| parser.bare(arg)).collect()
}

/// The notation at the root of an expression, whatever its arguments.
pub(crate) fn root(parser: &Parser<'_>, expr: Expr) -> Option<Notation> {
    let (expr, tokens) = (parser.bare(expr), parser.tokens);
    Some(match parser.form(expr) {
        Form::Prefix(at, _) => Notation::prefix(tokens.word(*at)),
        Form::Infix(at, ..) => match tokens.word(*at) {
            symbol @ ("&&" | "||") => Notation::infix(&symbol[1..]),
            symbol => Notation::infix(OPERATORS.iter().find(|it| it.0 == symbol)?.0),
        },
        Form::Method(at, args) => Notation::method(tokens.word(*at), args.len()),
        Form::Call(path, args) => Notation::new(Fixity::Function, &tokens.text(path.clone()), args.len()),
        Form::Literal(literal) if literal.is_float => Notation::constant(&literal.text),
        Form::Literal(literal) => Notation::constant(&literal.value.to_string()),
        Form::Path if !is_variable(parser, expr) => Notation::constant(&parser.text(expr)),
        _ => return None,
    })
}

/// The notation that an expression such as `a * b` shows.
pub(crate) fn notation(parser: &Parser<'_>, expr: Expr) -> Result<Notation> {
    let notation = root(parser, expr)
        .ok_or_else(|| parser.error(expr, format!("this is not a notation\nhelp: {FORMS}")))?;
    Limit::Arity.check(notation.arity).map_err(|error| parser.error(expr, error))?;
    let args = parameters(parser, expr);
    for (place, &arg) in args.iter().enumerate() {
        if !is_variable(parser, arg)
            || args[..place].iter().any(|&earlier| parser.text(earlier) == parser.text(arg))
        {
            return Err(parser.error(arg, format!("expected a new name for this argument\nhelp: {FORMS}")));
        }
    }
    Ok(notation)
}
