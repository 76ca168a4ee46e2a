//! The definition of a carrier, and the way to a theory's.

use crate::theory::{Theory, fingerprint};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::Visibility;

/// The macro that carries a theory's text, under the name and visibility of its enum.
pub(crate) fn theory_carrier(name: &Ident, visibility: &Visibility, text: &str) -> TokenStream {
    let unique = macro_name(unique(name, text));
    let rules = quote!(([$($resume:tt)*] $($message:tt)*) => { $($resume)*! { $($message)* #text } };);
    let definition = define(&unique, visibility, quote!(non_local_definitions), rules);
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
    let detour = macro_name(unique(name, &input.to_string()));
    (Some(quote!(mod #detour { pub(super) use super::*; })), quote!(#detour::#name))
}

/// A number that no other expansion gives. A clash would be an error, and nothing worse.
pub(super) fn unique(name: &Ident, text: &str) -> u64 {
    fingerprint(&format!("{:?}{:?}{name}{text}", Span::call_site(), name.span())) as u64
}

/// An exported macro lands in the root of its crate, where its name must be unique.
pub(super) fn macro_name(unique: u64) -> Ident {
    format_ident!("__frex_{unique:x}")
}

/// A macro that a `use` of this visibility can name. To export one from a function, some `lints` must be allowed.
pub(super) fn define(
    unique: &Ident,
    visibility: &Visibility,
    lints: TokenStream,
    rules: TokenStream,
) -> TokenStream {
    let export =
        matches!(visibility, Visibility::Public(_)).then(|| quote!(#[allow(#lints)] #[macro_export]));
    quote!(#[doc(hidden)] #export macro_rules! #unique { #rules })
}
