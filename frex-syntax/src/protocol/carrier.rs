//! The definition of a carrier.

use crate::theory::fingerprint;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::Visibility;

/// The macro that carries a theory's text, under the name and visibility of its enum.
pub(crate) fn theory_carrier(name: &Ident, visibility: &Visibility, text: &str) -> TokenStream {
    let unique = unique_name(name, text);
    let rules =
        quote!(($([$($resume:tt)*] $($message:tt)*)?) => { $($($resume)*! { $($message)* #text })? };);
    let definition = define(&unique, visibility, rules);
    quote! {
        #definition
        #[doc(hidden)]
        #visibility use #unique as #name;
        // One use keeps the lints quiet, even where they cannot be allowed.
        #name! {}
    }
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
