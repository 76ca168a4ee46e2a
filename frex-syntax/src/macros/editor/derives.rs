//! The derives.

use super::clauses::{mention, split};
use super::refusal;
use crate::tokens::Tokens;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

/// `#[derive(Theory)]`
pub(crate) fn theory(frex: &TokenStream, input: TokenStream) -> TokenStream {
    let Ok(syn::DeriveInput { ident: name, attrs, data: syn::Data::Enum(data), .. }) =
        crate::tokens::parse_item(&input)
    else {
        return TokenStream::new();
    };
    let mut statements = refusal();
    for tokens in lists(&attrs, "theory") {
        for entry in split(&tokens, tokens.all()) {
            let skipped = if tokens.word(entry.start + 1) == "=" { 2 } else { 0 };
            statements.extend(mention(&tokens, "in", entry.start + skipped..entry.end));
        }
    }
    for tokens in data.variants.iter().flat_map(|variant| lists(&variant.attrs, "axiom")) {
        let named =
            tokens.all().filter(|&at| data.variants.iter().any(|variant| variant.ident == tokens.word(at)));
        let named = named.map(|at| tokens.stream(at..at + 1));
        statements.extend(quote!(#(let _ = #name::#named;)*));
    }
    let name = unseen(name);
    quote! {
        const _: () = { #statements };
        impl #frex::Theory for #name { const READINGS: &'static ::core::primitive::str = ""; }
        impl<FrexType, const FREX_INDEX: ::core::primitive::usize> #frex::__private::Admits<FrexType, FREX_INDEX> for #name {}
    }
}

/// `#[derive(Model)]`
pub(crate) fn model(frex: &TokenStream, input: TokenStream) -> TokenStream {
    let Ok(syn::DeriveInput { ident, attrs, generics, .. }) = crate::tokens::parse_item(&input) else {
        return TokenStream::new();
    };
    let (name, (parameters, arguments, bounds)) = (unseen(ident), generics.split_for_impl());
    let (mut statements, mut value) = (refusal(), quote!(Self));
    for tokens in lists(&attrs, "model") {
        for entry in split(&tokens, tokens.all()) {
            match (tokens.outer(entry.clone()).find(|&at| tokens.word(at) == "=>"), tokens.word(entry.start))
            {
                (Some(arrow), _) => {
                    let is_variable = |&at: &usize| {
                        tokens.word(at).starts_with(char::is_lowercase)
                            && !matches!(tokens.word(at), "const" | "true" | "false")
                            && !matches!(tokens.word(at + 1), "(" | "::")
                    };
                    let variables =
                        (entry.start..arrow).filter(is_variable).map(|at| tokens.stream(at..at + 1));
                    let body = tokens.stream(arrow + 1..entry.end);
                    statements.extend(
                        quote!(let _ = |#(mut #variables: <Self as #frex::Carrier>::Value),*| (#body);),
                    );
                }
                (_, "carrier") => value = tokens.stream(entry.start + 2..entry.end),
                (_, "bound") => {}
                _ => statements.extend(mention(&tokens, "in", entry)),
            }
        }
    }
    quote! {
        impl #parameters #frex::Carrier for #name #arguments #bounds { type Value = #value; }
        impl #parameters #frex::Operators for #name #arguments #bounds {}
        impl #parameters #frex::__private::editor::Mentions for #name #arguments #bounds {
            #[allow(unused)]
            fn mentions() { #statements }
        }
    }
}

/// A name that is not the user's token, so that the editor does not find our `impl` at it.
fn unseen(mut name: Ident) -> Ident {
    name.set_span(Span::call_site());
    name
}

/// What is in the brackets of each attribute with this name.
fn lists<'a>(attributes: &'a [syn::Attribute], name: &'a str) -> impl Iterator<Item = Tokens> + 'a {
    let ours = attributes.iter().filter(move |attribute| attribute.path().is_ident(name));
    ours.filter_map(|attribute| Tokens::new(attribute.meta.require_list().ok()?.tokens.clone()).ok())
}
