//! The impl that `#[derive(PartialEq)]` writes. A mark sees only the attribute, so it writes one that does the same.

use crate::names::is_primitive;
use crate::program::Ty;
use crate::protocol::allow_deprecated;
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::punctuated::Punctuated;
use syn::{Attribute, Fields, Item, Member, Path, Token};

fn derives_equality(attributes: &[Attribute]) -> bool {
    let lists = attributes.iter().filter(|it| it.path().is_ident("derive"));
    let lists =
        lists.filter_map(|it| it.parse_args_with(Punctuated::<Path, Token![,]>::parse_terminated).ok());
    lists.flatten().any(|it| it.is_ident("PartialEq"))
}

/// The fields, with the primitive ones first. rustc may compare those first, and then never call another's `eq`.
fn members(fields: &Fields) -> Vec<Member> {
    let is_scalar = |ty: &Ty| is_primitive(ty.name()) || ty.name() == "char" || *ty == Ty::named("()");
    let mut all: Vec<_> = fields.members().zip(fields).collect();
    all.sort_by_key(|it| !is_scalar(Ty::of(&it.1.ty).referent()));
    all.into_iter().map(|it| it.0).collect()
}

/// An arm that compares two values of one variant.
fn arm(path: TokenStream, fields: &Fields) -> TokenStream {
    let members = members(fields);
    let [left, right]: [Vec<_>; 2] =
        ["left", "right"].map(|side| (0..members.len()).map(|n| format_ident!("frex_{side}_{n}")).collect());
    quote!((#path { #(#members: #left),* }, #path { #(#members: #right),* }) => true #(&& *#left == *#right)*,)
}

/// That of a type, given its attributes as written and its declaration without them.
pub(super) fn equality(attributes: &[Attribute], whole: &Item, declaration: &Item) -> Option<Item> {
    let (name, generics, body) = match declaration {
        _ if !derives_equality(attributes) => return None,
        Item::Struct(it) => {
            let members = members(&it.fields);
            (&it.ident, &it.generics, quote!(true #(&& self.#members == frex_other.#members)*))
        }
        Item::Enum(it) => {
            let arms = it
                .variants
                .iter()
                .map(|syn::Variant { ident, fields, .. }| arm(quote!(Self::#ident), fields));
            (&it.ident, &it.generics, quote!(match (self, frex_other) { #(#arms)* _ => false }))
        }
        _ => return None,
    };
    // The derive puts bounds on associated types too.
    if generics.type_params().next().is_some() && declaration.to_token_stream().to_string().contains("::") {
        return None;
    }
    let mut generics = generics.clone();
    generics.type_params_mut().for_each(|it| it.bounds.push(syn::parse_quote!(::core::cmp::PartialEq)));
    let ((parameters, arguments, clause), allowed) =
        (generics.split_for_impl(), allow_deprecated(&whole.to_token_stream()));
    syn::parse2(quote! {
        #allowed impl #parameters ::core::cmp::PartialEq for #name #arguments #clause {
            fn eq(&self, frex_other: &Self) -> ::core::primitive::bool { #body }
        }
    })
    .ok()
}

/// An item that does not compile if `PartialEq` is some other derive. One from a glob may not differ from one further out.
pub(super) fn is_standard(frex: &TokenStream) -> TokenStream {
    quote!(const _: () = { use #frex::__private::shadow::derives::*; { #[derive(PartialEq)] struct FrexDerived; } };)
}
