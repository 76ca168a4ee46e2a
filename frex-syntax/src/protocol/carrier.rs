//! The definition of a carrier, and the way to a theory's.

use crate::theory::{Theory, fingerprint};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::Visibility;

/// The macro that carries a theory's text, under the name and visibility of its enum.
pub(crate) fn theory_carrier(name: &Ident, visibility: &Visibility, text: &str) -> TokenStream {
    let unique = unique_name(name, text);
    let rules = quote!(([$($resume:tt)*] $($message:tt)*) => { $($resume)*! { $($message)* #text } };);
    let definition = define(&unique, visibility, rules);
    // Lints pass over an import that a macro of another crate wrote.
    let mut name = name.clone();
    name.set_span(Span::call_site().located_at(name.span()));
    quote! {
        #definition
        #[doc(hidden)]
        #visibility use #unique as #name;
    }
}

/// The path by which to call a theory's carrier, and a module that must be declared first, if any.
///
/// rustc does not let a derived macro shadow one that a glob imports, as a user's `Monoid` would the prelude's,
/// even in `self::Monoid`. But another glob sees only the user's.
pub(super) fn reach(path: TokenStream, input: &TokenStream) -> (Option<TokenStream>, TokenStream) {
    let trees: Vec<TokenTree> = path.clone().into_iter().collect();
    let [first, _, _, TokenTree::Ident(name)] = &trees[..] else { return (None, path) };
    let is_built_in = || Theory::built_in().readings.iter().any(|reading| *name == reading.theory().name);
    // A module cannot stand wherever a goal can, so it is only for the one path that asks for it.
    if first.to_string() != "self" || !is_built_in() {
        return (None, path);
    }
    let detour = unique_name(name, &input.to_string());
    (Some(quote!(mod #detour { pub(super) use super::*; })), quote!(#detour::#name))
}

/// An exported macro lands in the root of its crate, where its name must be unique.
pub(super) fn unique_name(name: &Ident, text: &str) -> Ident {
    let hash = fingerprint(&format!("{:?}{:?}{name}{text}", Span::call_site(), name.span()));
    format_ident!("__frex_{:x}", hash as u64)
}

/// A macro that a `use` of this visibility can name.
pub(super) fn define(unique: &Ident, visibility: &Visibility, rules: TokenStream) -> TokenStream {
    let export = matches!(visibility, Visibility::Public(_))
        .then(|| quote!(#[allow(non_local_definitions)] #[macro_export]));
    quote!(#[doc(hidden)] #export macro_rules! #unique { #rules })
}
