//! The code that lets law checks run every form of an operator: `a += b`, `&a + &b`, `a != b` and the rest.

use super::claims::Claims;
use crate::names::operator_trait;
use crate::theory::equality;
use frex_runtime::algebra::Notation;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

/// How many forms an operator has in `frex::__private::forms`.
const FORMS: usize = 5;

impl Claims {
    /// The methods of `Operations` for what the model does not override. No proof relies on the rest.
    pub(super) fn forms(&self, frex: &TokenStream, notations: &[&Notation]) -> TokenStream {
        let (value, private) = (&self.carrier, quote!(#frex::__private));
        let [a, b, notation, form] =
            ["a", "b", "notation", "form"].map(|name| Ident::new(name, Span::mixed_site()));
        let mut arms = TokenStream::new();
        for operation in notations.iter().filter(|it| self.is_native(it)) {
            let (Some(probe), key) = (operator_trait(operation), operation.to_string()) else { continue };
            for place in 0..if operation.arity == 1 { 1 } else { FORMS } {
                let answer = quote!(#private::forms::#probe::<#value, #place>(::core::marker::PhantomData).frex_find());
                arms.extend(quote!((#key, #place) => #private::probe::Answer::get(#answer),));
            }
        }
        let form = (!arms.is_empty()).then(|| {
            quote! {
                fn form(
                    #notation: &::core::primitive::str,
                    #form: ::core::primitive::usize,
                ) -> ::core::option::Option<#private::forms::Computation<#value>> {
                    use #private::probe::{Has as _, Lacks as _};
                    match (#notation, #form) {
                        #arms
                        _ => ::core::option::Option::None,
                    }
                }
            }
        });
        let compare = self.is_native(&equality()).then(|| {
            quote! {
                fn compare(#a: &#value, #b: &#value) -> ::core::option::Option<[::core::primitive::bool; 2]> {
                    ::core::option::Option::Some([*#a == *#b, *#a != *#b])
                }
            }
        });
        quote!(#form #compare)
    }
}
