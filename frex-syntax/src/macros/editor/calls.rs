//! The function-like macros.

use super::clauses::{clauses, loosened, mention};
use super::refusal;
use crate::tokens::Tokens;
use proc_macro2::TokenStream;
use quote::quote;

/// A function-like macro.
pub(crate) fn call(frex: &TokenStream, name: &str, input: TokenStream) -> TokenStream {
    let Ok(tokens) = Tokens::new(input) else { return TokenStream::new() };
    let (refusal, any) = (refusal(), quote!(#frex::__private::editor::any()));
    let (mut names, mut code, mut value) = (TokenStream::new(), Vec::new(), any.clone());
    for (keyword, range) in clauses(&tokens) {
        match keyword {
            "" if name == "simplify" => code.push(loosened(frex, &tokens, range)),
            // The names in a goal need not mean anything, but a marked constant is code.
            "" | "given" => {
                let marked = range.filter(|&at| tokens.word(at) == "const" && tokens.word(at + 1) == "{");
                code.extend(marked.map(|at| tokens.stream(at + 1..tokens.after(at + 1))));
            }
            "over" if name == "simplify" => {
                let model = tokens.stream(range);
                value = quote!(#frex::__private::editor::any::<<#model as #frex::Carrier>::Value>());
            }
            _ => names.extend(mention(&tokens, keyword, range)),
        }
    }
    let statements = quote!(#refusal #names #(let _ = || &(#code);)*);
    match name {
        "assert" => quote!(const _: () = { #statements };),
        "prove" => quote!({ #statements #frex::__private::lemma("") }),
        _ => quote!({ #statements #value }),
    }
}

/// `cast!`, from `(VALUE) LEFT == RIGHT`.
pub(crate) fn cast(frex: &TokenStream, input: TokenStream) -> TokenStream {
    let Ok(tokens) = Tokens::joining(input, &["=="]) else { return TokenStream::new() };
    let (start, end) = (tokens.after(0), tokens.all().end);
    let middle = tokens.outer(start..end).find(|&at| tokens.word(at) == "==").unwrap_or(end);
    let (value, left) = (tokens.stream(0..start), tokens.stream(start..middle));
    let (right, refusal) =
        (tokens.stream(middle + 1..end - usize::from(tokens.word(end - 1) == ",")), refusal());
    quote!({ #refusal let _: #left; let _: #right; let _ = #value; #frex::__private::editor::any() })
}
