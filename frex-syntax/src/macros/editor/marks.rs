//! Marked items, and stand-ins.

use super::clauses::{is_top, loosened, mention};
use crate::tokens::{Kind, Range, Tokens};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

/// `#[transparent]`
pub(crate) fn transparent(arguments: TokenStream, item: TokenStream) -> TokenStream {
    let names = names(arguments);
    quote!(#item #names)
}

/// `#[assume]`. A stand-in must not be found in the place of the real item, so it has a name of ours.
pub(crate) fn assume(frex: &TokenStream, arguments: TokenStream, item: TokenStream) -> TokenStream {
    let Ok(tokens) = Tokens::new(item) else { return TokenStream::new() };
    let (names, body) = (names(arguments), tokens.outer(tokens.all()).last().unwrap_or(0));
    if body >= 2 && tokens.word(body - 2) == "mod" && tokens.word(body) == "{" {
        let (head, (_, items)) =
            (tokens.stream(0..body), stand_ins(frex, &tokens, inside(&tokens, body), &quote!()));
        quote!(#[allow(unused)] #head { use super::*; #items } #names)
    } else {
        let (_, items) = stand_ins(frex, &tokens, tokens.all(), &quote!());
        quote!(#items #names)
    }
}

/// Items that define the name after `as`, and use those after `using`.
fn names(arguments: TokenStream) -> TokenStream {
    let Ok(tokens) = Tokens::new(arguments) else { return TokenStream::new() };
    let end = tokens.all().end;
    let using = tokens.outer(tokens.all()).find(|&at| tokens.word(at) == "using").unwrap_or(end);
    let except = tokens.outer(0..using).find(|&at| at != 1 && tokens.word(at) == "except").unwrap_or(using);
    let parts: Vec<usize> =
        (1..except).filter(|&at| tokens.word(0) == "as" && tokens.kind(at) == Kind::Ident).collect();
    let name = match parts[..] {
        [] => None,
        [only] => Some(tokens.stream(only..only + 1)),
        _ => parts.iter().map(|&at| tokens.word(at)).collect::<String>().parse().ok(),
    };
    let definition = name.map(|name| quote!(#[allow(unused, non_snake_case)] pub mod #name {}));
    let uses = mention(&tokens, "using", using + 1..end);
    quote!(#definition const _: () = { #uses };)
}

fn inside(tokens: &Tokens, open: usize) -> Range {
    open + 1..tokens.after(open) - 1
}

/// The imports, impls and functions among some items, and our names for the functions. The real ones are under `owner`.
fn stand_ins(
    frex: &TokenStream,
    tokens: &Tokens,
    range: Range,
    owner: &TokenStream,
) -> (Vec<Ident>, TokenStream) {
    let (mut names, mut items, mut at) = (Vec::new(), TokenStream::new(), range.start);
    while at < range.end {
        let keyword = tokens.word(at);
        if !matches!(keyword, "use" | "impl" | "fn") {
            at = tokens.after(at);
            continue;
        }
        let ends = |&end: &usize| tokens.word(end) == ";" || (tokens.word(end) == "{" && keyword != "use");
        let Some(end) = tokens.outer(at..range.end).find(ends) else { break };
        match (keyword, tokens.word(end)) {
            ("use", _) => items.extend(tokens.stream(at..end + 1)),
            ("impl", "{") => items.extend(implementation(frex, tokens, at..end)),
            ("fn", last) if at + 2 < end => {
                let name = format_ident!("frex_stand_in_{at}", span = Span::call_site());
                let (real, signature) = (tokens.stream(at + 1..at + 2), tokens.stream(at + 2..end));
                let body = (last == "{").then(|| loosened(frex, tokens, inside(tokens, end)));
                items.extend(quote! {
                    #[allow(unused)]
                    fn #name #signature { let _ = #owner #real; let _ = { #body }; #frex::__private::editor::any() }
                });
                names.push(name);
            }
            _ => {}
        }
        at = tokens.after(end);
    }
    (names, items)
}

/// An impl of stand-ins, from its header, as an impl of a trait that nothing else can see.
fn implementation(frex: &TokenStream, tokens: &Tokens, header: Range) -> TokenStream {
    let top = || tokens.outer(header.start + 1..header.end).filter(|&at| is_top(tokens, header.start..at));
    let has_generics = tokens.word(header.start + 1) == "<";
    let start = top().nth(usize::from(has_generics)).unwrap_or(header.end);
    let (owner, ty) = match top().find(|&at| tokens.word(at) == "for") {
        Some(keyword) => {
            let of_trait = tokens.stream(start..keyword);
            (quote!(<Self as #of_trait>::), keyword + 1)
        }
        None => (quote!(Self::), start),
    };
    let (generics, ty) = (tokens.stream(header.start..start), tokens.stream(ty..header.end));
    let (names, items) = stand_ins(frex, tokens, inside(tokens, header.end), &owner);
    quote!(const _: () = { trait FrexStandIns { #(fn #names();)* } #generics FrexStandIns for #ty { #items } };)
}
