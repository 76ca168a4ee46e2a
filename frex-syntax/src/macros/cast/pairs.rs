//! Types as a monoid: pairing is `*`, and `()` is `1`.
//!
//! Equal sides have the same atoms in the same order. So the left side, as a pattern, takes the value apart,
//! and the right side, as an expression, puts the parts together again.

use super::{Types, apply, reading, rejection};
use crate::goal::Theory;
use crate::tokens::Range;
use frex_runtime::algebra::{Equation, Goal, Presentation, Term};
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};
use syn::Result;

pub(super) fn cast(
    frex: &TokenStream,
    types: &Types,
    [left, right]: [Range; 2],
    value: TokenStream,
) -> Result<TokenStream> {
    let built_in = Theory::built_in();
    let monoid = reading(&built_in, "Monoid");
    let mut theory = monoid.theory().clone();
    let (lefts, rights) = (parts(types, left.clone()), parts(types, right.clone()));
    let (lhs, pattern) = reflect(types, left.clone(), &names(types, &lefts, &rights)?, &mut theory, &mut 0);
    let (rhs, rebuilt) = reflect(types, right.clone(), &names(types, &rights, &lefts)?, &mut theory, &mut 0);
    let goal = Goal::new(theory, Equation { lhs, rhs });
    if let Err(failure) = monoid.solver.solve(&goal) {
        let note = "note: a pair is read as `*`, and `()` as `1`; the parts must keep their order";
        return Err(rejection(types, monoid, &goal, &failure, vec![note.to_owned()]));
    }
    let (from, to) = (types.tokens.stream(left), types.tokens.stream(right));
    // The result has a `let` of its own, so that no type expected of it can coerce the parts.
    let whole = format_ident!("frex_whole", span = Span::mixed_site());
    Ok(quote! {
        match ::core::convert::identity::<#from>(#value) {
            #pattern => {
                let #whole = #frex::__private::cast::exactly(#rebuilt, ::core::marker::PhantomData::<#to>);
                #whole
            }
        }
    })
}

/// The types at the leaves of nested pairs, from left to right.
fn parts(types: &Types, range: Range) -> Vec<Range> {
    match types.tuple(range.clone()) {
        Some(halves) => halves.into_iter().flat_map(|half| parts(types, half)).collect(),
        None => vec![range],
    }
}

/// The atom for each part. One with a `_` in it is its partner on the other side, as rustc will confirm.
fn names(types: &Types, parts: &[Range], partners: &[Range]) -> Result<Vec<String>> {
    let has_hole = |part: &Range| part.clone().any(|at| types.tokens.word(at) == "_");
    let name = |(place, part): (usize, &Range)| {
        let own = types.atom(part.clone())?;
        match partners.get(place).filter(|_| has_hole(part)) {
            Some(partner) if has_hole(partner) => Ok(own.max(types.atom(partner.clone())?)),
            Some(partner) => types.atom(partner.clone()),
            None => Ok(own),
        }
    };
    parts.iter().enumerate().map(name).collect()
}

/// A type's term, and its shape with a numbered variable for each atom.
fn reflect(
    types: &Types,
    range: Range,
    names: &[String],
    theory: &mut Presentation,
    atoms: &mut usize,
) -> (Term, TokenStream) {
    let Some(halves) = types.tuple(range) else {
        *atoms += 1;
        let variable = format_ident!("frex_part_{atoms}", span = Span::mixed_site());
        return (theory.terms.atom(&names[*atoms - 1]), quote!(#variable));
    };
    let (args, shapes): (Vec<Term>, Vec<TokenStream>) =
        halves.into_iter().map(|half| reflect(types, half, names, theory, atoms)).unzip();
    let symbol = if args.is_empty() { "1" } else { "*" };
    (apply(theory, symbol, &args), quote!((#(#shapes),*)))
}
