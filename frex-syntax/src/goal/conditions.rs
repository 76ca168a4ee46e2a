//! Conditions on marked constants, as code for rustc's const evaluation to settle.

use crate::theory::{Reading, const_fn, equality};
use frex_runtime::BigInt;
use frex_runtime::algebra::{Equation, Head, Meaning, Notation, Op, Term, Terms};
use frex_runtime::search::Proof;
use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

/// How much of each side of a failed condition is shown.
const WIDTH: usize = 120;

/// Items that compile only if every condition of a proof holds in the model.
///
/// Each subterm is a `const` of its own, so shared ones are computed once and values need not be `Copy`.
pub(crate) fn conditions(
    frex: &TokenStream,
    model: &syn::Type,
    proof: &Proof,
    marked: &[(Term, TokenStream)],
    reading: &Reading,
) -> TokenStream {
    if proof.conditions.is_empty() {
        return TokenStream::new();
    }
    let roots: Vec<Term> = proof.conditions.iter().flat_map(|condition| condition.sides()).collect();
    let mut terms = proof.kernel.terms().clone();
    let spelt_out =
        terms.copy(proof.kernel.terms(), &roots, &mut |terms, term| numeral(terms, term, reading));
    let (value, mut notations) = (quote!(<#model as #frex::Carrier>::Value), vec![equality()]);
    let (mut items, mut count) = (TokenStream::new(), 0usize);
    let sides = spelt_out.ok_or(()).and_then(|roots| {
        terms.fold(&roots, |term, args| {
            let computed = if let Head::Op(op) = terms.head(term) {
                let notation = &terms.signature()[op].notation;
                notations.extend((!notations.contains(notation)).then(|| notation.clone()));
                let function = const_fn(notation);
                quote_spanned!(model.span()=> <#model>::#function(#(#args),*))
            } else {
                marked.iter().find(|(atom, _)| *atom == term).ok_or(())?.1.clone()
            };
            count += 1;
            let name = format_ident!("FREX_CONSTANT_{count}");
            items.extend(quote!(const #name: #value = #computed;));
            Ok(name)
        })
    });
    let Ok(sides) = sides else {
        let message = "could not decide this equation: it rests on constants that rustc cannot compute";
        return crate::protocol::compile_error(syn::Error::new_spanned(model, message));
    };
    let equal = const_fn(&equality());
    let assertions = proof.conditions.iter().zip(sides.chunks(2)).map(|(&condition, sides)| {
        let message = failed(proof, condition);
        quote_spanned!(model.span()=> const _: () = ::core::assert!(<#model>::#equal(#(#sides),*), "{}", #message);)
    });
    let fallbacks = notations.iter().enumerate().map(|(id, notation)| fallback(frex, id, notation));
    quote!({ #(#fallbacks)* #items #(#assertions)* })
}

fn failed(proof: &Proof, condition: Equation) -> String {
    let (theory, condition) =
        (&proof.kernel.theory().name, proof.kernel.terms().show_equation(condition, WIDTH));
    format!(
        "could not decide this equation in `{theory}`\nit would follow from this, which fails in the model:\n  {condition}"
    )
}

/// An integer as a term of `0`, `1`, `+` and `-`, which the model can compute.
fn numeral(terms: &mut Terms, term: Term, reading: &Reading) -> Option<Term> {
    let n = terms.value(term)?.integer()?.clone();
    let meanings = reading.solver.numerals()?.meanings;
    let signature = reading.theory().signature();
    let op =
        |meaning: Meaning| -> Option<Op> { signature.ops().find(|op| meanings[op.index()] == Some(meaning)) };
    if n == BigInt::ZERO {
        return Some(terms.apply(op(Meaning::Zero)?, &[]));
    }
    let one = terms.apply(op(Meaning::One)?, &[]);
    let magnitude = terms.repeat(op(Meaning::Add)?, one, n.magnitude()).ok()?;
    Some(if n < BigInt::ZERO { terms.apply(op(Meaning::Neg)?, &[magnitude]) } else { magnitude })
}

/// A trait that rustc reaches only if the model lacks a `const fn`, and that then names the fix.
fn fallback(frex: &TokenStream, id: usize, notation: &Notation) -> TokenStream {
    let function = const_fn(notation);
    let (needed, missing) = (format_ident!("ConstDefinition{id}"), format_ident!("FrexFallback{id}"));
    let message =
        format!("could not decide this equation: `{{Self}}` cannot compute `{notation}` in a constant");
    let note = format!("add `const {notation} => …` to its `#[model(…)]`, calling only `const fn`s");
    let value = quote!(<Self as #frex::Carrier>::Value);
    let output = if *notation == equality() { quote!(::core::primitive::bool) } else { value.clone() };
    let parameters = std::iter::repeat_n(&value, notation.arity);
    quote! {
        #[diagnostic::on_unimplemented(message = #message, note = #note)]
        trait #needed {}
        trait #missing: #frex::Carrier {
            fn #function(#(_: #parameters),*) -> #output where Self: #needed { ::core::unreachable!() }
        }
        impl<FrexType: #frex::Carrier> #missing for FrexType {}
    }
}
