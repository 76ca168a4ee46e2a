//! Hypotheses about constants, which rustc can confirm.

use crate::names::{Over, Sort};
use crate::program::{Specification, bare};
use crate::tokens::Tokens;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote_spanned};
use syn::spanned::Spanned;
use syn::{BinOp, Expr, Result};

/// Code that does not compile if a name after `for` is a constant, and not a parameter of the function or of its `impl`.
///
/// An import cannot see a parameter, and an item makes it ambiguous.
pub(super) fn parameters(specification: &Specification, function: &syn::ItemFn) -> TokenStream {
    let names = specification.instances.iter().map(|it| &it.0);
    let unseen = names.filter(|&name| !function.sig.generics.const_params().any(|it| it.ident == *name));
    let test = |name: &syn::Ident| {
        quote_spanned! {crate::program::near(name.span())=> #[allow(unused, nonstandard_style)] {
            mod for_takes_a_const_parameter { pub const #name: () = (); }
            use for_takes_a_const_parameter::*;
            use #name as frex_parameter;
        }}
    };
    unseen.map(test).collect()
}

/// An assertion for each hypothesis that compares a constant with an integer literal.
///
/// `cargo check` evaluates only the length of an array, and that may not be generic. A macro cannot see the parameters of
/// an `impl`, so where there could be any, the assertion is one that only a build evaluates, and never if it is generic.
pub(super) fn confirmed(
    specification: &Specification,
    function: &syn::ItemFn,
    over: &Over,
    is_bits: bool,
) -> Result<TokenStream> {
    let is_primitive = matches!(over, Over::Known(_, Sort::Integer, _));
    let signature = Tokens::new(function.sig.to_token_stream())?;
    let is_in_signature = |word: &str| signature.all().any(|at| signature.word(at) == word);
    let (mut rest, mut checks) = (specification.given.iter().collect::<Vec<_>>(), TokenStream::new());
    while let Some(hypothesis) = rest.pop().filter(|_| is_primitive || is_bits) {
        let Expr::Binary(binary) = bare(hypothesis) else { continue };
        let path = match (&binary.op, bare(&binary.left), bare(&binary.right)) {
            (BinOp::And(_), left, right) => {
                rest.extend([left, right]);
                continue;
            }
            (_, Expr::Path(path), Expr::Lit(literal)) | (_, Expr::Lit(literal), Expr::Path(path))
                if matches!(literal.lit, syn::Lit::Int(_)) =>
            {
                path
            }
            _ => continue,
        };
        let names: Vec<String> = path.path.segments.iter().map(|it| it.ident.to_string()).collect();
        let is_listed = specification.instances.iter().any(|it| it.0 == names[0]);
        if names[names.len() - 1].contains(char::is_lowercase)
            || is_listed
            || (names.len() == 1 && is_in_signature(&names[0]))
        {
            continue;
        }
        let is_in_module = names.len() > 1 && !names[..names.len() - 1].concat().contains(char::is_uppercase);
        let is_free =
            names.len() == 1 && names[0].len() > 1 && !is_in_signature("self") && !is_in_signature("Self");
        let message = format!(
            "the hypothesis `{}` is false",
            Tokens::new(hypothesis.to_token_stream()).map(|it| it.text(it.all()))?
        );
        let (span, message) =
            (crate::program::near(hypothesis.span()), message.replace('{', "{{").replace('}', "}}"));
        checks.extend(match (is_in_module || is_free) && path.qself.is_none() {
            true => quote_spanned!(span=> const _: () = if !(#binary) { ::core::panic!(#message) };),
            false => quote_spanned!(span=> const { if !(#binary) { ::core::panic!(#message) } };),
        });
    }
    Ok(checks)
}
