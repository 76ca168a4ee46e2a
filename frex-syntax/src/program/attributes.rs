//! Which attributes leave code as it is written.

use crate::tokens::{Kind, Range, Tokens};
use proc_macro2::{Delimiter, TokenStream};
use quote::quote;
use syn::Result;

/// The attributes that cannot rewrite or remove code.
const INERT: [&str; 19] = [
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
    "unsafe",
    "warn",
];

/// The inside of the attribute that starts at some token.
pub(crate) fn attribute(tokens: &Tokens, at: usize) -> Option<Range> {
    let open = at + 1 + usize::from(tokens.word(at + 1) == "!");
    match (tokens.word(at), tokens.kind(open)) {
        ("#", Kind::Open(Delimiter::Bracket, end)) => Some(open + 1..end - 1),
        _ => None,
    }
}

/// An `allow` for each lint that some code allows or expects. Its shadow repeats its names, and must not wake them.
pub(crate) fn allowances(tokens: &Tokens, range: Range) -> TokenStream {
    fn allowance(tokens: &Tokens, inside: Range) -> Option<TokenStream> {
        let inside = tokens.visible(inside);
        match (tokens.word(inside.start), tokens.word(inside.start + 1)) {
            ("allow" | "expect", "(") => {
                let lints = tokens.stream(inside.start + 1..inside.end);
                Some(quote!(allow #lints))
            }
            ("cfg_attr", "(") => {
                let mut parts = arguments(tokens, inside).into_iter();
                let predicate = tokens.stream(parts.next()?);
                let lints: Vec<_> = parts.filter_map(|part| allowance(tokens, part)).collect();
                (!lints.is_empty()).then(|| quote!(cfg_attr(#predicate, #(#lints),*)))
            }
            _ => None,
        }
    }
    let all = range.filter_map(|at| allowance(tokens, attribute(tokens, at)?));
    quote!(#(#[#all])*)
}

/// What commas separate in `name(…)`.
fn arguments(tokens: &Tokens, inside: Range) -> Vec<Range> {
    let list = inside.start + 2..inside.end - 1;
    let commas = || tokens.outer(list.clone()).filter(|&at| tokens.word(at) == ",");
    let starts = [list.start].into_iter().chain(commas().map(|comma| comma + 1));
    starts
        .zip(commas().chain([list.end]))
        .map(|(start, end)| start..end)
        .filter(|it| !it.is_empty())
        .collect()
}

/// Refuses attributes that may not be inert. It gives some for a function, with which rustc refuses the rest.
pub(crate) fn check_attributes(tokens: &Tokens, range: Range) -> Result<TokenStream> {
    range.filter_map(|at| attribute(tokens, at)).map(|inside| check(tokens, inside)).collect()
}

fn check(tokens: &Tokens, inside: Range) -> Result<TokenStream> {
    let inside = tokens.visible(inside);
    let (name, next) = (tokens.word(inside.start), tokens.word(inside.start + 1));
    if name == "cfg_attr" && next == "(" {
        let mut parts = arguments(tokens, inside).into_iter();
        // Only rustfmt sets this, and rustfmt runs no macro.
        let is_off = parts.next().is_some_and(|predicate| tokens.text(predicate) == "rustfmt");
        return parts.filter(|_| !is_off).map(|part| check(tokens, part)).collect();
    }
    let is_tool = matches!(name, "clippy" | "rustfmt");
    if !INERT.contains(&name) || (next == "::") != is_tool {
        let message = "`ensures` cannot tell what this attribute does to the code that it proves\n\
            help: on the function, put it above `ensures`; for `cfg` in the body, write a function for each case";
        return Err(tokens.error(inside, message));
    }
    // A module of macros can have a tool's name, but only a tool has every attribute.
    let tool = is_tool.then(|| tokens.stream(inside.start..inside.start + 1)).into_iter();
    Ok(quote!(#(#[cfg_attr(not(clippy), #tool::ensures_took_this_for_the_tool)])*))
}
