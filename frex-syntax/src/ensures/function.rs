//! The function as tokens: its attributes, and the one statement that is added to it.

use super::TASK;
use crate::protocol;
use crate::tokens::{Kind, Range, Tokens};
use proc_macro2::{Delimiter, Group, Span, TokenStream};
use quote::quote;
use syn::Result;

/// The attributes that cannot rewrite or remove code.
const INERT: [&str; 18] = [
    "allow",
    "clippy",
    "cold",
    "deny",
    "deprecated",
    "doc",
    "expect",
    "export_name",
    "forbid",
    "inline",
    "instruction_set",
    "link_section",
    "must_use",
    "no_mangle",
    "rustfmt",
    "target_feature",
    "track_caller",
    "warn",
];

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
    let mut block = Group::new(Delimiter::Brace, quote!(#inner #(let _ = || { #proofs };)* #statements));
    block.set_span(tokens.span(body.start));
    let signature = tokens.stream(at..body.start);
    Ok(quote!(#head #signature #block))
}

/// The inside of the attribute that starts at some token.
fn attribute(tokens: &Tokens, at: usize) -> Option<Range> {
    let open = at + 1 + usize::from(tokens.word(at + 1) == "!");
    match (tokens.word(at), tokens.kind(open)) {
        ("#", Kind::Open(Delimiter::Bracket, end)) => Some(open + 1..end - 1),
        _ => None,
    }
}

/// Refuses attributes that may not be inert. It gives some for the function, with which rustc refuses the rest.
fn check_attributes(tokens: &Tokens, range: Range) -> Result<TokenStream> {
    let mut checks = TokenStream::new();
    for inside in range.filter_map(|at| attribute(tokens, at)) {
        let mut words = inside.clone().map(|at| tokens.word(at));
        let name = words.next().unwrap_or_default();
        let is_tool = matches!(name, "clippy" | "rustfmt");
        let is_inert = name == "unsafe" || INERT.contains(&name);
        if !is_inert || (words.next() == Some("::")) != is_tool {
            let message = "`ensures` cannot tell what this attribute does to the code that it proves\n\
                help: on the function, put it above `ensures`; for `cfg` in the body, write a function for each case";
            return Err(tokens.error(inside, message));
        } else if is_tool {
            // A module of macros can have a tool's name, but only a tool has every attribute.
            let tool = tokens.stream(inside.start..inside.start + 1);
            checks.extend(quote!(#[cfg_attr(not(clippy), #tool::ensures_took_this_for_the_tool)]));
        }
    }
    Ok(checks)
}
