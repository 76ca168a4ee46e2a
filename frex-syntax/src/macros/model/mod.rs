//! `#[derive(Model)]`: a type's claim to satisfy some theories.
//!
//! A claim is stored law by law, as `impl Law<ID>`, where the number stands for an axiom as it is written.
//! So a model of a theory is a model of every theory with fewer axioms, in just the reading that it
//! claimed, and no list of ancestors is needed.

mod claims;
mod division;
mod forms;
mod operations;

pub(crate) use operations::{native, symbol};

use crate::protocol::{Call, Needs, Task};
use crate::theory::{equality, law_ids};
use claims::Claims;
use frex_runtime::algebra::{Fixity, Notation, Presentation};
use proc_macro2::TokenStream;
use quote::quote;
use syn::Result;

pub(crate) const TASK: Task = Task { name: "model", needs, run, recover: |_, error| error };

fn needs(input: &TokenStream) -> Result<Needs> {
    Ok(Claims::parse(input)?.theories.into_iter().map(|theory| theory.path).collect::<Vec<_>>().into())
}

fn run(call: &Call) -> Result<TokenStream> {
    let is_field = call.theories.iter().any(|theory| theory.is_field());
    let claims = Claims { is_field, ..Claims::parse(&call.input)? };
    let readings = claims.readings(&call.theories)?;
    let mut laws: Vec<u128> = readings.iter().flat_map(law_ids).collect();
    laws.sort_unstable();
    laws.dedup();
    let mut notations: Vec<&Notation> = (readings.iter().map(Presentation::signature))
        .flat_map(|signature| signature.ops().map(|op| &signature[op].notation))
        .collect();
    notations.sort_unstable();
    notations.dedup();

    let (frex, name, value) = (&call.frex, &claims.name, &claims.carrier);
    let generics = claims.generics(&notations);
    let (parameters, arguments, bounds) = generics.split_for_impl();
    let header = |name_of_trait: TokenStream| quote!(impl #parameters #frex::#name_of_trait for #name #arguments #bounds);
    let is_as_written = claims.is_native(&equality())
        && notations.iter().all(|notation| notation.fixity == Fixity::Constant || claims.is_native(notation));
    let markers = (laws.iter().map(|law| quote!(__private::Law<#law>)))
        .chain(claims.natives(&notations).into_iter().map(|id| quote!(__private::Native<#id>)))
        .chain(is_as_written.then(|| quote!(Operators)))
        .map(&header);
    let (carrier, operations) = (header(quote!(Carrier)), header(quote!(__private::Operations)));
    let (text, methods) = (Presentation::encode(&readings), claims.methods(frex, &notations)?);
    let compute = claims.compute(frex, &notations)?;
    let forms = claims.forms(frex, &notations);
    let constants = claims.const_fns(&quote!(impl #parameters #name #arguments #bounds));
    Ok(quote! {
        #[automatically_derived]
        #carrier { type Value = #value; #compute }
        #(#markers {})*
        #[automatically_derived]
        #operations {
            const CLAIMS: &'static ::core::primitive::str = #text;
            #methods
            #forms
        }
        #constants
    })
}
