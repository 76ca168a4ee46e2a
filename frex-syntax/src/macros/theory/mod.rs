//! `#[derive(Theory)]`: from an enum to a presentation for each of its readings.

mod axiom;
mod declaration;
mod misspelling;
mod notation;
mod readings;

pub(crate) use declaration::Parent;
pub(crate) use notation::{notation, parameters};

use crate::protocol::{self, Call, Needs, Task, Warning};
use crate::theory::{Theory, fingerprint, law_ids};
use declaration::Declaration;
use frex_runtime::algebra::Presentation;
use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::quote;
use syn::Result;

pub(crate) const TASK: Task = Task { name: "theory", needs, run, recover };

fn needs(input: &TokenStream) -> Result<Needs> {
    Ok(Declaration::parse(input)?.parents.into_iter().map(|parent| parent.path).collect::<Vec<_>>().into())
}

fn run(call: &Call) -> Result<TokenStream> {
    let declaration = Declaration::parse(&call.input)?;
    let mut warnings = TokenStream::new();
    let readings = readings::readings(&declaration, &call.theories, &mut warnings)?;
    warnings.extend(collapse(&declaration, &readings));
    let (frex, name, text) = (&call.frex, &declaration.name, Presentation::encode(&readings));
    let carrier = protocol::theory_carrier(name, &declaration.visibility, &text);
    let models = readings.iter().enumerate().map(|(index, reading)| {
        let index = Literal::usize_unsuffixed(index);
        let laws = law_ids(reading);
        quote! {
            impl<FrexType> #frex::__private::Admits<FrexType, #index> for #name where #(FrexType: #frex::__private::Law<#laws>),* {}
        }
    });
    let (variants, id) = (&declaration.variants, fingerprint(&text));
    let docs = super::docs::theory(&readings);
    let allow = protocol::allow_deprecated(&call.input);
    Ok(quote! {
        #carrier
        #warnings
        #allow
        const _: () = {
            #[doc = #docs]
            impl #frex::Theory for #name {
                const READINGS: &'static ::core::primitive::str = #text;
            }
            impl #frex::__private::Declares<#id> for #name {}
            #(#models)*
            // The variants are only names, which would otherwise be dead code.
            const _: &[#name] = &[#(#name::#variants),*];
        };
    })
}

/// A warning, if the theory has only one element. One that only adds operations is as its parent was.
fn collapse(declaration: &Declaration, readings: &[Presentation]) -> Option<TokenStream> {
    (!declaration.axioms.is_empty() || declaration.parents.len() > 1).then_some(())?;
    let theory = Theory::new(readings.to_vec());
    let message = theory.readings.iter().find_map(|reading| reading.collapse())?;
    Some(protocol::warning(declaration.name.span(), Warning::TrivialTheory, message))
}

/// Declares the theory's macro with no text, so that goals which name it add no errors of their own.
fn recover(input: &TokenStream, error: TokenStream) -> TokenStream {
    let is_keyword = |tree: &TokenTree| matches!(tree.to_string().as_str(), "enum" | "struct" | "union");
    let trees: Vec<TokenTree> = input.clone().into_iter().collect();
    let Some(keyword) = trees.iter().position(|tree| matches!(tree, TokenTree::Ident(_)) && is_keyword(tree))
    else {
        return error;
    };
    let Some(TokenTree::Ident(name)) = trees.get(keyword + 1) else { return error };
    let from_pub =
        trees[..keyword].iter().skip_while(|tree| !matches!(tree, TokenTree::Ident(word) if word == "pub"));
    let visibility = syn::parse2(from_pub.cloned().collect()).unwrap_or(syn::Visibility::Inherited);
    let carrier = protocol::theory_carrier(name, &visibility, "");
    quote!(#error #carrier)
}
