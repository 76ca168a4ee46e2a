//! What the macros add to rustdoc's pages. The user's text stands in a block of its own, where it stays text.

use crate::tokens::{Kind, Tokens};
use frex_runtime::algebra::Presentation;
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;

/// How much of each side of an axiom is shown.
const WIDTH: usize = 200;

/// A block of Markdown that nothing inside it can end.
fn verbatim(text: &str) -> String {
    let fence = "`".repeat(text.split(|c| c != '`').map(str::len).fold(2, usize::max) + 1);
    format!("{fence}text\n{text}\n{fence}\n")
}

/// The operations and axioms of a theory in each of its readings, its parents' included.
pub(super) fn theory(readings: &[Presentation]) -> String {
    let reading = |reading: &Presentation| {
        let signature = reading.signature();
        let operations: Vec<String> = signature.ops().map(|op| signature[op].notation.to_string()).collect();
        let mut rows = vec![(
            "operations",
            if operations.is_empty() { "none".to_owned() } else { operations.join(",  ") },
        )];
        let axioms = reading.axioms.iter();
        rows.extend(
            axioms.map(|axiom| (axiom.name.as_str(), reading.terms.show_equation(axiom.equation, WIDTH))),
        );
        rows.extend(
            reading
                .field()
                .map(|_| ("invertibility", "0 != 1, and a * a.inv() == 1 unless a == 0".to_owned())),
        );
        let column = rows.iter().map(|(name, _)| name.chars().count()).max().unwrap_or(0).min(WIDTH);
        verbatim(
            &rows.iter().map(|(name, law)| format!("{name:column$}  {law}")).collect::<Vec<_>>().join("\n"),
        )
    };
    let blocks: Vec<String> = readings.iter().map(reading).collect();
    let opening = if blocks.len() == 1 { "" } else { ", in each of its readings" };
    format!("The operations and axioms of this theory{opening}:\n\n{}", blocks.join("\n"))
}

/// The specifications of a function as they were written: the attribute's own, and those that are still on it.
pub(super) fn specifications(own: &TokenStream, function: &TokenStream) -> Vec<String> {
    let mut found = vec![written(Span::call_site(), own)];
    let Ok(tokens) = Tokens::new(split(function.clone()).0) else { return found };
    for at in attributes(&tokens) {
        let Some(list) = tokens.outer(at + 2..tokens.after(at + 1) - 1).last() else { continue };
        if let (Kind::Open(_, end), "ensures") = (tokens.kind(list), tokens.word(list - 1)) {
            found.push(written(tokens.span(list), &tokens.stream(list + 1..end - 1)));
        }
    }
    found
}

/// An item's outer attributes, and the rest of it.
fn split(item: TokenStream) -> (TokenStream, TokenStream) {
    let mut trees: Vec<TokenTree> = item.into_iter().collect();
    let is_attribute =
        |pair: &&[TokenTree]| matches!(&pair[0], TokenTree::Punct(mark) if mark.as_char() == '#');
    let rest = trees.split_off(2 * trees.chunks_exact(2).take_while(is_attribute).count());
    (trees.into_iter().collect(), rest.into_iter().collect())
}

/// Where each of an item's outer attributes starts.
fn attributes(tokens: &Tokens) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(0), |&at| Some(tokens.after(at + 1))).take_while(|&at| tokens.word(at) == "#")
}

/// The text between the parentheses at `span`, unless a macro wrote it.
fn written(span: Span, stream: &TokenStream) -> String {
    let source = span.source_text().unwrap_or_default();
    let inside = source.split_once('(').and_then(|(_, rest)| rest.rsplit_once(')')).map(|(inside, _)| inside);
    let is_these_tokens = |text: &&str| {
        let letters = |text: &str| {
            text.lines()
                .flat_map(|line| line.split("//").next())
                .flat_map(str::split_whitespace)
                .collect::<String>()
        };
        letters(text) == letters(&stream.to_string())
    };
    let Some(text) = inside.filter(is_these_tokens) else {
        return Tokens::new(stream.clone()).map(|tokens| tokens.text(tokens.all())).unwrap_or_default();
    };
    let indent = |line: &str| line.bytes().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
    let margin = text.lines().skip(1).filter(|line| !line.trim().is_empty()).map(indent).min().unwrap_or(0);
    text.trim().lines().map(|line| &line[indent(line).min(margin)..]).collect::<Vec<_>>().join("\n")
}

/// A proved function, with its specifications after its own docs.
pub(super) fn function(specifications: &[String], function: TokenStream) -> TokenStream {
    let (attributes, rest) = split(function);
    // After an error, that comes first.
    if matches!(rest.clone().into_iter().next(), Some(TokenTree::Punct(_))) {
        return quote!(#attributes #rest);
    }
    let has_docs = Tokens::new(attributes.clone()).is_ok_and(|tokens| {
        self::attributes(&tokens).any(|at| tokens.word(at + 2) == "doc" && tokens.word(at + 3) == "=")
    });
    let blocks: String = specifications.iter().map(|text| verbatim(text)).collect();
    let text = format!("\n\nProved by frex:\n\n{blocks}");
    // Where there are no docs, `missing_docs` must still say so.
    let doc = if has_docs { quote!(doc = #text) } else { quote!(cfg_attr(doc, doc = #text)) };
    quote!(#attributes #[#doc] #rest)
}
