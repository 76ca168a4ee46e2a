//! The function as tokens: its attributes, and the one statement that is added to it.

use super::TASK;
use crate::program::{allowances, attribute, check_attributes};
use crate::protocol::{self, Warning};
use crate::tokens::Tokens;
use proc_macro2::{Delimiter, Group, Span, TokenStream};
use quote::quote;
use syn::Result;

/// The function, with a proof of each of its specifications, or with the reason that it can have none.
pub(crate) fn attach(frex: &TokenStream, specification: TokenStream, item: TokenStream) -> TokenStream {
    with_proofs(frex, specification, &item).unwrap_or_else(|error| {
        let error = protocol::compile_error(error);
        quote!(#error #item)
    })
}

fn with_proofs(frex: &TokenStream, specification: TokenStream, item: &TokenStream) -> Result<TokenStream> {
    let tokens = Tokens::new(crate::tokens::parse_item(item)?)?;
    let whole = tokens.all();
    let body = tokens.outer(whole.clone()).last().map_or(0..0, |last| last..whole.end);
    if tokens.word(body.start) != "{" || !tokens.outer(whole.clone()).any(|at| tokens.word(at) == "fn") {
        return Err(syn::Error::new(Span::call_site(), "`ensures` belongs on a function with a body"));
    }

    // A second `ensures` would find the first one's closure in the body, so the first speaks for both.
    let (mut specifications, mut head, mut at) = (vec![specification], TokenStream::new(), whole.start);
    while let Some(inside) = attribute(&tokens, at) {
        let (arguments, end) = (tokens.outer(inside.clone()).last().unwrap_or(inside.end), inside.end + 1);
        match tokens.text(inside.start..arguments).as_str() {
            "ensures" | "frex::ensures" | "::frex::ensures" => {
                specifications.push(tokens.stream(arguments + 1..inside.end - 1));
            }
            // It has been found true already.
            "cfg" => head.extend(tokens.stream(at..end)),
            _ => head.extend([check_attributes(&tokens, at..end)?, tokens.stream(at..end)]),
        }
        at = end;
    }
    head.extend(check_attributes(&tokens, at..whole.end)?);

    let mut first = body.start + 1;
    while let Some(inside) = attribute(&tokens, first).filter(|_| tokens.word(first + 1) == "!") {
        first = inside.end + 1;
    }
    let function = tokens.stream(at..whole.end);
    let proofs =
        specifications.iter().map(|text| protocol::start(&TASK, frex.clone(), quote!({ #function } #text)));
    let (inner, statements) = (tokens.stream(body.start + 1..first), tokens.stream(first..body.end - 1));
    let allowed = allowances(&tokens, first..body.end);
    // The specification must not see the body's items.
    let has_items =
        tokens.outer(first..body.end - 1).any(|at| matches!(tokens.word(at), "use" | "fn" | "const"));
    let statements = if has_items { quote!({ #statements }) } else { statements };
    let mut block =
        Group::new(Delimiter::Brace, quote!(#inner #(#allowed let _ = || { #proofs };)* #statements));
    block.set_span(tokens.span(body.start));
    let signature = tokens.stream(at..body.start);
    Ok(quote!(#head #signature #block))
}

/// A warning, if `Self` may have no size, as it may in a trait and hardly anywhere else.
pub(super) fn default_method(frex: &TokenStream, span: Span) -> TokenStream {
    let message = "an impl may replace this default method with one that breaks its specification";
    protocol::warning_on(
        quote!(#frex::__private::shadow::ty::<Self>().frex_unless_sized()),
        span,
        Warning::DefaultMethod,
        message,
    )
}
