//! Glances at an input, for before it is worth making a list of its tokens.

use proc_macro2::{Group, TokenStream, TokenTree};

#[inline(always)]
pub(crate) fn is_mark(tree: &TokenTree, mark: char) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == mark)
}

pub(crate) fn is_word(tree: &TokenTree, word: &str) -> bool {
    matches!(tree, TokenTree::Ident(ident) if ident == word)
}

/// An input without the doc comments that stand outside its brackets, and its trees.
pub(crate) fn without_docs(input: TokenStream) -> (TokenStream, Vec<TokenTree>) {
    let is_doc =
        |group: &Group| group.stream().into_iter().next().is_some_and(|first| is_word(&first, "doc"));
    let (mut kept, mut has_docs) = (Vec::new(), false);
    for tree in input.clone() {
        let marks = match (&tree, &kept[..]) {
            (TokenTree::Group(group), [.., hash]) if is_mark(hash, '#') && is_doc(group) => 1,
            (TokenTree::Group(group), [.., hash, bang])
                if is_mark(hash, '#') && is_mark(bang, '!') && is_doc(group) =>
            {
                2
            }
            _ => {
                kept.push(tree);
                continue;
            }
        };
        kept.truncate(kept.len() - marks);
        has_docs = true;
    }
    (if has_docs { kept.iter().cloned().collect() } else { input }, kept)
}
