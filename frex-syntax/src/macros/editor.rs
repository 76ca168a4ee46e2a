//! What the macros expand to in rust-analyzer.
//!
//! An editor shows, for a token, all that an expansion makes of it. A proof copies the user's tokens many times,
//! is slow to make at each keystroke, and cannot be made of half-typed code. So here nothing is proved, and each
//! name is written once, as the plain Rust that it is. Verdicts reach the editor from `cargo check`.
//!
//! No proof can be skipped in this way: rustc would refuse each of these expansions.

use crate::tokens::{Kind, Range, Tokens};
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use std::sync::LazyLock;

/// Whether rust-analyzer's server, and not a compiler, has loaded the macros.
pub(super) fn is_asking() -> bool {
    static IS_SERVER: LazyLock<bool> = LazyLock::new(|| {
        let program = std::env::current_exe().unwrap_or_default();
        program.file_name().is_some_and(|name| name.to_string_lossy().starts_with("rust-analyzer"))
    });
    *IS_SERVER
}

/// An item that fails once a compiler evaluates it, which an editor does not.
fn refusal() -> TokenStream {
    quote!(
        const _: () = ::core::panic!("frex took this compiler for rust-analyzer");
    )
}

/// A function-like macro.
pub(super) fn call(frex: &TokenStream, name: &str, input: TokenStream) -> TokenStream {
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
pub(super) fn cast(frex: &TokenStream, input: TokenStream) -> TokenStream {
    let Ok(tokens) = Tokens::joining(input, &["=="]) else { return TokenStream::new() };
    let (start, end) = (tokens.after(0), tokens.all().end);
    let middle = tokens.outer(start..end).find(|&at| tokens.word(at) == "==").unwrap_or(end);
    let (value, left) = (tokens.stream(0..start), tokens.stream(start..middle));
    let (right, refusal) =
        (tokens.stream(middle + 1..end - usize::from(tokens.word(end - 1) == ",")), refusal());
    quote!({ #refusal let _: #left; let _: #right; let _ = #value; #frex::__private::editor::any() })
}

/// `#[ensures]`: the function, with its specification in a closure at the start of its body.
pub(super) fn ensures(frex: &TokenStream, specification: TokenStream, function: TokenStream) -> TokenStream {
    let (Ok(tokens), Ok(item)) = (Tokens::new(specification), Tokens::new(function.clone())) else {
        return function;
    };
    let Some(body) = item.outer(item.all()).last().filter(|&at| item.word(at) == "{") else {
        return function;
    };
    let arrow = item
        .outer(0..body)
        .find(|&at| item.word(at) == "->" && item.word(at - 1) == ")" && is_top(&item, at));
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

/// Whether a token of a signature is outside its generics and its `where` clause.
fn is_top(item: &Tokens, end: usize) -> bool {
    let depth = |at| match item.word(at) {
        "<" | "where" => 1,
        "<<" => 2,
        ">" => -1,
        ">>" => -2,
        _ => 0,
    };
    item.outer(0..end).map(depth).sum::<i32>() == 0
}

/// `#[derive(Theory)]`
pub(super) fn theory(frex: &TokenStream, input: TokenStream) -> TokenStream {
    let Ok(syn::DeriveInput { ident: name, attrs, data: syn::Data::Enum(data), .. }) =
        crate::tokens::parse_item(&input)
    else {
        return TokenStream::new();
    };
    let mut statements = refusal();
    for tokens in lists(&attrs, "theory") {
        for entry in split(&tokens, tokens.all()) {
            let skipped = if tokens.word(entry.start + 1) == "=" { 2 } else { 0 };
            statements.extend(mention(&tokens, "in", entry.start + skipped..entry.end));
        }
    }
    for tokens in data.variants.iter().flat_map(|variant| lists(&variant.attrs, "axiom")) {
        let named =
            tokens.all().filter(|&at| data.variants.iter().any(|variant| variant.ident == tokens.word(at)));
        let named = named.map(|at| tokens.stream(at..at + 1));
        statements.extend(quote!(#(let _ = #name::#named;)*));
    }
    let name = unseen(name);
    quote! {
        const _: () = { #statements };
        impl #frex::Theory for #name { const READINGS: &'static ::core::primitive::str = ""; }
        impl<FrexType, const FREX_INDEX: ::core::primitive::usize> #frex::__private::Admits<FrexType, FREX_INDEX> for #name {}
    }
}

/// `#[derive(Model)]`
pub(super) fn model(frex: &TokenStream, input: TokenStream) -> TokenStream {
    let Ok(syn::DeriveInput { ident, attrs, generics, .. }) = crate::tokens::parse_item(&input) else {
        return TokenStream::new();
    };
    let (name, (parameters, arguments, bounds)) = (unseen(ident), generics.split_for_impl());
    let (mut statements, mut value) = (refusal(), quote!(Self));
    for tokens in lists(&attrs, "model") {
        for entry in split(&tokens, tokens.all()) {
            match (tokens.outer(entry.clone()).find(|&at| tokens.word(at) == "=>"), tokens.word(entry.start))
            {
                (Some(arrow), _) => {
                    let is_variable = |&at: &usize| {
                        tokens.word(at).starts_with(char::is_lowercase)
                            && !matches!(tokens.word(at), "const" | "true" | "false")
                            && !matches!(tokens.word(at + 1), "(" | "::")
                    };
                    let variables =
                        (entry.start..arrow).filter(is_variable).map(|at| tokens.stream(at..at + 1));
                    let body = tokens.stream(arrow + 1..entry.end);
                    statements.extend(
                        quote!(let _ = |#(mut #variables: <Self as #frex::Carrier>::Value),*| (#body);),
                    );
                }
                (_, "carrier") => value = tokens.stream(entry.start + 2..entry.end),
                (_, "bound") => {}
                _ => statements.extend(mention(&tokens, "in", entry)),
            }
        }
    }
    quote! {
        impl #parameters #frex::Carrier for #name #arguments #bounds { type Value = #value; }
        impl #parameters #frex::Operators for #name #arguments #bounds {}
        impl #parameters #frex::__private::editor::Mentions for #name #arguments #bounds {
            #[allow(unused)]
            fn mentions() { #statements }
        }
    }
}

/// A name that is not the user's token, so that the editor does not find our `impl` at it.
fn unseen(mut name: Ident) -> Ident {
    name.set_span(Span::call_site());
    name
}

/// What is in the brackets of each attribute with this name.
fn lists<'a>(attributes: &'a [syn::Attribute], name: &'a str) -> impl Iterator<Item = Tokens> + 'a {
    let ours = attributes.iter().filter(move |attribute| attribute.path().is_ident(name));
    ours.filter_map(|attribute| Tokens::new(attribute.meta.require_list().ok()?.tokens.clone()).ok())
}

/// The parts of a list. A comma between `<` and `>` separates nothing.
fn split(tokens: &Tokens, range: Range) -> Vec<Range> {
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
fn clauses(tokens: &Tokens) -> Vec<(&str, Range)> {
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
fn mention(tokens: &Tokens, keyword: &str, range: Range) -> TokenStream {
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
fn loosened(frex: &TokenStream, tokens: &Tokens, range: Range) -> TokenStream {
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
