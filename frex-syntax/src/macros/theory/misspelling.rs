//! Variables that may have been meant as constants. `i * i == -1` says that every square is `-1`.

use crate::protocol::{Warning, warning};
use crate::tokens::{Expr, Parser};
use frex_runtime::algebra::{Equation, Operation, Presentation};
use proc_macro2::TokenStream;

/// Shorter names that differ by a letter are simply different.
const LONG: usize = 4;

/// A warning for the first variable of an axiom that looks like a constant which the axiom does not use.
pub(super) fn misspelling(
    parser: &Parser<'_>,
    reading: &Presentation,
    axiom: Equation,
    variables: impl Iterator<Item = Expr>,
) -> Option<TokenStream> {
    let (signature, subterms) = (reading.signature(), reading.terms.subterms(&axiom.sides()));
    let is_unused =
        |&op: &_| signature.arity(op) == 0 && !subterms.iter().any(|&it| reading.terms.is(it, op));
    let constants: Vec<&Operation> = signature.ops().filter(is_unused).map(|op| &signature[op]).collect();
    variables.take_while(|_| !constants.is_empty()).find_map(|variable| {
        let name = parser.text(variable);
        let is_alike = |it: &&&Operation| {
            [&it.name, it.notation.symbol.rsplit("::").next().unwrap_or_default()].iter().any(|it| resembles(&name, it))
        };
        let constant = &constants.iter().find(is_alike)?.notation;
        let message = format!(
            "`{name}` is a variable, so this axiom holds of every value\nhelp: for the constant, write `{constant}`"
        );
        Some(warning(parser.tokens.span(parser.range(variable).start), Warning::MisspeltConstant, &message))
    })
}

/// Whether two names differ only in case and underscores, and if they are long by one slip of the finger.
fn resembles(a: &str, b: &str) -> bool {
    let [a, b] =
        [a, b].map(|name| Vec::from_iter(name.to_lowercase().chars().filter(|&letter| letter != '_')));
    let start = a.iter().zip(&b).take_while(|(x, y)| x == y).count();
    let end = a[start..].iter().rev().zip(b[start..].iter().rev()).take_while(|(x, y)| x == y).count();
    match (&a[start..a.len() - end], &b[start..b.len() - end]) {
        ([], []) => true,
        _ if a.len().max(b.len()) < LONG => false,
        ([] | [_], [] | [_]) => true,
        ([x, y], [z, w]) => x == w && y == z,
        _ => false,
    }
}
