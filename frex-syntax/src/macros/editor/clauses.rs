//! The parts of an input that may be half typed, and plain Rust for each.

use crate::tokens::{Kind, Range, Tokens};
use proc_macro2::{Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};

/// Whether the token after the start of a signature is outside its generics and its `where` clause.
pub(super) fn is_top(item: &Tokens, start: Range) -> bool {
    let depth = |at| match item.word(at) {
        "<" | "where" => 1,
        "<<" => 2,
        ">" => -1,
        ">>" => -2,
        _ => 0,
    };
    item.outer(start).map(depth).sum::<i32>() == 0
}

/// The parts of a list. A comma between `<` and `>` separates nothing.
pub(super) fn split(tokens: &Tokens, range: Range) -> Vec<Range> {
    let (mut parts, mut start, mut depth) = (Vec::new(), range.start, 0usize);
    for at in tokens.outer(range.clone()) {
        match tokens.word(at) {
            "<" if tokens
                .word(at - usize::from(at > 0))
                .starts_with(|c: char| c == ':' || c.is_uppercase()) =>
            {
                depth += 1
            }
            word @ (">" | ">>") => depth = depth.saturating_sub(word.len()),
            "," if depth == 0 => parts.push(std::mem::replace(&mut start, at + 1)..at),
            _ => {}
        }
    }
    parts.extend((start < range.end).then_some(start..range.end));
    parts
}

/// Each clause of an input, however unfinished, with its keyword. The subject of a goal has none.
pub(super) fn clauses(tokens: &Tokens) -> Vec<(&str, Range)> {
    const ORDER: [&str; 6] = ["", "in", "over", "for", "given", "using"];
    let (mut found, mut place, mut start, mut loops) = (Vec::new(), 0, 0, 0);
    for at in tokens.outer(tokens.all()) {
        let next = match tokens.word(at) {
            ";" => Some(0),
            "for" if place == 0 => {
                loops += 1;
                None
            }
            "in" if loops > 0 => {
                loops -= 1;
                None
            }
            "in" => (place == 0).then_some(1),
            // Where an operand is due, these words are names.
            _ if place == 0 || (place > 3 && (at == start || !tokens.ends_operand(at - 1))) => None,
            word => (place + 1..ORDER.len()).find(|&later| ORDER[later] == word),
        };
        if let Some(next) = next {
            found.push((ORDER[place], start..at));
            (place, start) = (next, at + 1);
        }
    }
    found.push((ORDER[place], start..tokens.all().end));
    found.retain(|(_, range)| {
        !range.is_empty() && [range.start, range.start + 1].map(|at| tokens.word(at)) != ["budget", "="]
    });
    found
}

/// Statements that name the theory, the type or the items of a clause.
pub(super) fn mention(tokens: &Tokens, keyword: &str, range: Range) -> TokenStream {
    match keyword {
        "in" | "over" => {
            let symbols = tokens.outer(range.clone()).find(|&at| keyword == "in" && tokens.word(at) == "(");
            let ty = tokens.stream(range.start..symbols.unwrap_or(range.end));
            quote!(let _: #ty;)
        }
        "using" => {
            let paths = split(tokens, range).into_iter().map(|path| tokens.stream(path));
            quote!(#(#[allow(unused)] use #paths as _;)*)
        }
        _ => TokenStream::new(),
    }
}

/// An expression in which the editor finds no mismatch of types. A theory lets `x + 1` stand where `Add` does not,
/// so the right operand is multiplied by a value of unknown type.
pub(super) fn loosened(frex: &TokenStream, tokens: &Tokens, range: Range) -> TokenStream {
    let any = quote!(#frex::__private::editor::any());
    let token = |at: usize| match (tokens.kind(at), tokens.word(at)) {
        (Kind::Open(delimiter, end), _) => {
            let mut group = Group::new(delimiter, loosened(frex, tokens, at + 1..end - 1));
            group.set_span(tokens.span(at));
            TokenTree::Group(group).into_token_stream()
        }
        _ if at == range.start => tokens.stream(at..at + 1),
        (Kind::Literal, _) if tokens.word(at - 1) == ":" => any.clone(),
        (_, "+" | "-" | "*" | "/" | "%" | "&" | "^") if tokens.ends_operand(at - 1) => quote!(+ #any *),
        (_, "==" | "!=") => quote!(== #any *),
        _ => tokens.stream(at..at + 1),
    };
    tokens.outer(range.clone()).flat_map(token).collect()
}
