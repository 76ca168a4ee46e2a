//! A mark sees the `cfg`s inside its item undecided. It has rustc decide them one by one, on a copy.

use crate::tokens::{is_mark, is_word};
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;

/// What is left on something that is configured out, if its end could not be told from its tokens.
pub(super) const OFF: &str = "frex_configured_out";

/// The predicate of the `#[cfg(…)]` that some trees start with.
fn predicate(trees: &[TokenTree]) -> Option<TokenStream> {
    let [hash, TokenTree::Group(attribute), ..] = trees else { return None };
    match &attribute.stream().into_iter().collect::<Vec<_>>()[..] {
        [name, TokenTree::Group(predicate)] if is_mark(hash, '#') && is_word(name, "cfg") => {
            Some(predicate.stream())
        }
        _ => None,
    }
}

pub(super) fn first(stream: TokenStream) -> Option<TokenStream> {
    let trees: Vec<TokenTree> = stream.into_iter().collect();
    let inside =
        |tree: &TokenTree| if let TokenTree::Group(group) = tree { first(group.stream()) } else { None };
    (0..trees.len()).find_map(|at| predicate(&trees[at..]).or_else(|| inside(&trees[at])))
}

/// Whether a tree is a block, or a macro's fragment that ends in one.
fn is_block(tree: &TokenTree) -> bool {
    matches!(tree, TokenTree::Group(it) if match it.delimiter() {
        Delimiter::None => it.stream().into_iter().last().is_some_and(|it| is_block(&it)),
        delimiter => delimiter == Delimiter::Brace,
    })
}

/// How many trees a statement has, if it is a block, a `let`, or something plain that ends in `;`.
fn statement(trees: &[TokenTree]) -> Option<usize> {
    let is_plain = |end: &usize| {
        is_word(&trees[0], "let") || !trees[..*end].iter().any(|it| is_block(it) || is_mark(it, ','))
    };
    match trees {
        // A macro's fragment may be a whole statement, or only the start of one.
        [TokenTree::Group(fragment), ..] if fragment.delimiter() == Delimiter::None => None,
        [hash, _, rest @ ..] if is_mark(hash, '#') => statement(rest).map(|length| length + 2),
        [block, rest @ ..] if is_block(block) => {
            rest.first().is_none_or(|it| !matches!(it, TokenTree::Punct(_)) || is_mark(it, '#')).then_some(1)
        }
        _ => trees.iter().position(|it| is_mark(it, ';')).filter(is_plain).map(|end| end + 1),
    }
}

/// Some code with each `cfg` of one predicate decided.
pub(super) fn decided(stream: TokenStream, text: &str, holds: bool) -> TokenStream {
    let (trees, mut result, mut at) = (stream.into_iter().collect::<Vec<_>>(), Vec::<TokenTree>::new(), 0);
    while at < trees.len() {
        if predicate(&trees[at..]).is_some_and(|it| it.to_string() == text) {
            // Attributes before it would be left for what follows.
            let is_first = result.last().is_none_or(|it| {
                is_mark(it, ';') || matches!(it, TokenTree::Group(it) if it.delimiter() == Delimiter::Brace)
            });
            let length = if holds { Some(0) } else { statement(&trees[at + 2..]).filter(|_| is_first) };
            let off = syn::Ident::new(OFF, trees[at].span());
            result.extend(length.is_none().then(|| quote!(#[#off])).into_iter().flatten());
            at += 2 + length.unwrap_or(0);
            continue;
        }
        result.push(match &trees[at] {
            TokenTree::Group(group) => {
                let mut copy = Group::new(group.delimiter(), decided(group.stream(), text, holds));
                copy.set_span(group.span());
                copy.into()
            }
            tree => tree.clone(),
        });
        at += 1;
    }
    result.into_iter().collect()
}
