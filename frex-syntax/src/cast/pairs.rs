//! Types as a monoid: pairing is `*`, and `()` is `1`.
//!
//! Equal sides have the same atoms in the same order. So the left side, as a pattern, takes the value apart,
//! and the right side, as an expression, puts the parts together again.

use super::{Types, apply, reading, rejection};
use crate::goal::Theory;
use crate::parse::Range;
use frex_runtime::algebra::{Equation, Goal, Presentation, Term};
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};
use syn::Result;

pub(super) fn cast(types: &Types, [left, right]: [Range; 2], value: TokenStream) -> Result<TokenStream> {
    let built_in = Theory::built_in();
    let monoid = reading(&built_in, "Monoid");
    let mut theory = monoid.theory().clone();
    let (lhs, pattern) = reflect(types, left.clone(), &mut theory, &mut 0)?;
    let (rhs, rebuilt) = reflect(types, right.clone(), &mut theory, &mut 0)?;
    let goal = Goal::new(theory, Equation { lhs, rhs });
    if let Err(failure) = monoid.solver.solve(&goal) {
        let note = "note: a pair is read as `*`, and `()` as `1`; the parts must keep their order";
        return Err(rejection(types, monoid, &goal, &failure, vec![note.to_owned()]));
    }
    let (from, to) = (types.tokens.stream(left), types.tokens.stream(right));
    Ok(quote! {
        match ::core::convert::identity::<#from>(#value) {
            #pattern => ::core::convert::identity::<#to>(#rebuilt),
        }
    })
}

/// A type's term, and its shape with a numbered variable for each atom.
fn reflect(
    types: &Types,
    range: Range,
    theory: &mut Presentation,
    atoms: &mut usize,
) -> Result<(Term, TokenStream)> {
    let Some(parts) = types.tuple(range.clone()) else {
        *atoms += 1;
        let variable = format_ident!("frex_part_{atoms}", span = Span::mixed_site());
        return Ok((theory.terms.atom(&types.atom(range)?), quote!(#variable)));
    };
    let (args, shapes): (Vec<Term>, Vec<TokenStream>) =
        parts.into_iter().map(|part| reflect(types, part, theory, atoms)).collect::<Result<_>>()?;
    let symbol = if args.is_empty() { "1" } else { "*" };
    Ok((apply(theory, symbol, &args), quote!((#(#shapes),*))))
}
