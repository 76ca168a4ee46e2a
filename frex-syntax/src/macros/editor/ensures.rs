//! A function and its specification.

use super::clauses::{clauses, is_top, loosened, mention};
use super::refusal;
use crate::tokens::Tokens;
use proc_macro2::{Delimiter, Group, TokenStream};
use quote::quote;

/// `#[ensures]`: the function, with its specification in a closure at the start of its body.
pub(crate) fn ensures(frex: &TokenStream, specification: TokenStream, function: TokenStream) -> TokenStream {
    let (Ok(tokens), Ok(item)) = (Tokens::new(specification), Tokens::new(function.clone())) else {
        return function;
    };
    let Some(body) = item.outer(item.all()).last().filter(|&at| item.word(at) == "{") else {
        return function;
    };
    let arrow = item
        .outer(0..body)
        .find(|&at| item.word(at) == "->" && item.word(at - 1) == ")" && is_top(&item, 0..at));
    let output = arrow.map_or(quote!(()), |arrow| {
        item.stream(arrow + 1..item.outer(arrow..body).find(|&at| item.word(at) == "where").unwrap_or(body))
    });
    let statements = clauses(&tokens).into_iter().map(|(keyword, range)| match keyword {
        "" | "given" => {
            let conditions = loosened(frex, &tokens, range);
            quote!(let _ = (#conditions);)
        }
        _ => mention(&tokens, keyword, range),
    });
    let mut first = body + 1;
    while item.word(first) == "#" && item.word(first + 1) == "!" {
        first = item.after(first + 2);
    }
    let (refusal, inner, rest) =
        (refusal(), item.stream(body + 1..first), item.stream(first..item.all().end - 1));
    let mut block = Group::new(
        Delimiter::Brace,
        quote! {
            #inner
            let _ = |result: #output| {
                use #frex::__private::editor::specification::*;
                #refusal
                let _ = &result;
                #(#statements)*
            };
            #rest
        },
    );
    block.set_span(item.span(body));
    item.stream(0..body).into_iter().chain([block.into()]).collect()
}
