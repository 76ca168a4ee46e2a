//! Carriers of marked items, and the search for all that a `using` list reaches.
//!
//! The search is breadth first. The carriers of one level call each other, at one of rustc's 128 expansions
//! each, and the last calls the procedural macro, which sees what is new and starts the next level.

use super::carrier::{define, macro_name, unique};
use super::contents;
use crate::theory::fingerprint;
use crate::tokens::plain;
use frex_runtime::Limit;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use std::collections::BTreeSet;
use syn::{Error, Path, Result, Visibility};

/// A marked item, as a task receives it.
pub(crate) struct Item {
    /// The item's path, or the name after its `as`, in a form that resolves where the task expands.
    pub path: TokenStream,
    pub payload: TokenStream,
}

/// What has the name that a carrier goes by.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ItemKind {
    /// An inline module. Its carrier goes *inside* it; the others go beside their items.
    Module,
    /// A struct, an enum or an alias.
    Type,
    /// A function or a constant, or nothing else: the name was given by `as`.
    Other,
}

/// A macro with a lower-case name could take over `vec!`, so it is in a module of that name, and called this.
/// rustc quotes the name to say that a module is not marked.
const IN_MODULE: &str = "the_attribute_frex_transparent";

/// The carrier of a marked item.
///
/// - It is public if its item is `pub`, and otherwise visible in its crate, so that one list can name the private helpers
///   of many modules.
/// - It is imported by a glob, which yields to any item of the user's that has the same name.
pub(crate) struct ItemCarrier {
    name: Ident,
    visibility: Visibility,
    kind: ItemKind,
    /// No other mark has it.
    pub id: u64,
}

impl ItemCarrier {
    pub fn new(name: &Ident, visibility: &Visibility, kind: ItemKind) -> Result<Self> {
        check_name(name, kind)?;
        let (id, mut name) = (unique(name, &this_crate()), name.clone());
        name.set_span(Span::call_site());
        Ok(ItemCarrier { name, visibility: visibility.clone(), kind, id })
    }

    /// A task that names it after `using` receives `payload`, and those of the carriers in `using` too.
    ///
    /// - The payload keeps its tokens and spans, `$` included, but `crate::` arrives as `$crate::`.
    /// - A path in `using` starts at a crate's root, or is the bare name of an item in the same module.
    pub fn define(&self, payload: TokenStream, using: &[Path]) -> Result<TokenStream> {
        let (name, unique) = (&self.name, macro_name(self.id));
        let edges = using.iter().map(edge).collect::<Result<TokenStream>>()?;
        let record = escaped(quote!({ #unique [#edges] { #payload } }));
        let rules = quote! {
            ($dollar:tt [[$($next:tt)*] $($rest:tt)*] $($message:tt)*) => {
                $($next)*! { $dollar [$($rest)*] $($message)* #record }
            };
        };
        // A crate may forbid the one lint that matters, but to allow `warnings` does not overrule that.
        let definition = define(&unique, &self.visibility, quote!(warnings), rules);
        let visibility =
            if let Visibility::Public(_) = self.visibility { quote!(pub) } else { quote!(pub(crate)) };
        let inner = Ident::new(IN_MODULE, Span::call_site());
        let import = |name: &Ident| quote!(#definition #[doc(hidden)] #visibility use #unique as #name;);
        let items = match (self.kind, import(&inner)) {
            (ItemKind::Module, inside) => return Ok(inside),
            _ if is_capitalised(name) => import(name),
            (_, inside) => quote!(#[doc(hidden)] #visibility mod #name { #inside }),
        };
        let outer = format_ident!("{unique}_carrier");
        Ok(quote!(mod #outer { #items } #[doc(hidden)] #visibility use #outer::*;))
    }
}

fn is_capitalised(name: &Ident) -> bool {
    plain(name).trim_start_matches('_').starts_with(char::is_uppercase)
}

/// `using` tells where a carrier is by the case of its name.
fn check_name(name: &Ident, kind: ItemKind) -> Result<()> {
    let message = match (kind, is_capitalised(name)) {
        (ItemKind::Module, true) => "`using` cannot find a module whose name starts with a capital",
        (ItemKind::Type, false) => "`using` cannot find a type whose name is in lower case",
        _ => return Ok(()),
    };
    Err(Error::new(
        name.span(),
        format!("{message}\nhelp: give it another, as in `#[frex::transparent(as Name)]`"),
    ))
}

/// `(KEY PATH)`, for a path in the `using` of a carrier.
fn edge(path: &Path) -> Result<TokenStream> {
    if path.segments.first().is_some_and(|first| first.ident == "self" || first.ident == "super") {
        let message = "this path is followed from wherever a proof uses it, so it must start at a crate's root\n\
            help: start it with `crate::`";
        return Err(Error::new_spanned(path, message));
    }
    let path = check_path(path)?;
    let key = key(&path);
    Ok(quote!((#key #path)))
}

fn check_path(path: &Path) -> Result<TokenStream> {
    match path.segments.iter().find(|segment| !segment.arguments.is_none()) {
        Some(segment) => {
            Err(Error::new_spanned(&segment.arguments, "`using` takes an item's name alone: remove this"))
        }
        None => Ok(path.to_token_stream()),
    }
}

/// The same for two paths that need not both be followed.
fn key(path: &TokenStream) -> String {
    let words: Vec<String> = path.clone().into_iter().map(|tree| tree.to_string()).collect();
    format!("{:x}", fingerprint(&format!("{} {}", this_crate(), words.concat())) as u64)
}

/// What tells one crate's `crate::all` from another's. Tokens cannot: every `$crate` reads the same.
fn this_crate() -> String {
    let names = ["CARGO_PKG_NAME", "CARGO_PKG_VERSION", "CARGO_CRATE_NAME", "CARGO_BIN_NAME"];
    names.map(|name| std::env::var(name).unwrap_or_default()).join(" ")
}

/// Tokens as they must be written in the body of a carrier.
fn escaped(stream: TokenStream) -> TokenStream {
    let is =
        |tree: Option<&TokenTree>, mark| matches!(tree, Some(TokenTree::Punct(it)) if it.as_char() == mark);
    let (trees, mut result): (Vec<TokenTree>, _) = (stream.into_iter().collect(), Vec::new());
    for (at, tree) in trees.iter().enumerate() {
        match tree {
            TokenTree::Group(group) => {
                let mut copy = Group::new(group.delimiter(), escaped(group.stream()));
                copy.set_span(group.span());
                result.push(copy.into());
            }
            _ if is(Some(tree), '$') => result.extend(quote!($dollar)),
            TokenTree::Ident(word)
                if is(trees.get(at + 1), ':') && !is(trees[..at].last(), '$') && word == "crate" =>
            {
                result.extend(quote_spanned!(Span::call_site().located_at(word.span())=> $crate));
            }
            _ => result.push(tree.clone()),
        }
    }
    result.into_iter().collect()
}

/// The questions `(KEY PATH)` for the paths that a task names.
pub(super) fn questions(using: &[Path]) -> Result<Vec<TokenTree>> {
    let mut keys = BTreeSet::new();
    let paths = using.iter().map(check_path).collect::<Result<Vec<_>>>()?;
    let keyed = paths.into_iter().map(|path| (key(&path), path));
    Ok(keyed.filter(|(key, _)| keys.insert(key.clone())).map(|(key, path)| question(&key, path)).collect())
}

fn question(key: &str, path: TokenStream) -> TokenTree {
    Group::new(Delimiter::Parenthesis, quote!(#key #path)).into()
}

/// The key and the path of a question.
fn parts(question: &TokenTree) -> (String, Vec<TokenTree>) {
    let mut trees = contents(Some(question.clone())).unwrap_or_default().into_iter();
    (trees.next().map(|key| key.to_string().replace('"', "")).unwrap_or_default(), trees.collect())
}

/// The items that have answered, each once, and the questions that their own `using` raises.
pub(super) fn gather(
    questions: &[&TokenTree],
    answers: &[&TokenTree],
) -> Result<(Vec<Item>, Vec<TokenTree>)> {
    let questions: Vec<_> = questions.iter().map(|question| parts(question)).collect();
    let mut asked: BTreeSet<String> = questions.iter().map(|(key, _)| key.clone()).collect();
    let (mut items, mut seen, mut next) = (Vec::new(), BTreeSet::new(), Vec::new());
    for ((_, path), &answer) in questions.iter().zip(answers) {
        let mut record = contents(Some(answer.clone())).unwrap_or_default().into_iter();
        let (Some(id), Some(edges), Some(payload)) =
            (record.next(), contents(record.next()), contents(record.next()))
        else {
            return Err(unmarked(path));
        };
        let id = id.to_string();
        if !seen.insert(id.clone()) {
            continue;
        }
        for (mut key, mut target) in edges.into_iter().map(|edge| parts(&edge)) {
            if target.len() == 1 {
                target.splice(..0, path[..path.len() - 1].iter().cloned());
                key = target.iter().map(TokenTree::to_string).collect();
                key += &id;
            }
            if asked.insert(key.clone()) {
                next.push(question(&key, target.into_iter().collect()));
            }
        }
        items.push(Item { path: path.iter().cloned().collect(), payload });
    }
    Ok((items, next))
}

/// Fails where rustc would soon stop, with an error that explains less.
pub(super) fn check_size(questions: &[&TokenTree], levels: usize) -> Result<()> {
    Limit::Items.check(questions.len() + levels).map_err(|error| {
        let message = format!(
            "{error}\nhelp: name only what this proof needs, or mark a module, which counts as one with all that is in it"
        );
        Error::new_spanned(TokenStream::from_iter(parts(questions[0]).1), message)
    })
}

fn unmarked(path: &[TokenTree]) -> Error {
    let name = path.last().map(TokenTree::to_string).unwrap_or_default();
    let message = format!(
        "`{name}` is not a marked item, so proofs cannot look into it\n\
         help: put `#[frex::transparent]` on it; for an impl, write `#[frex::transparent(as Name)]` and use that name"
    );
    Error::new_spanned(TokenStream::from_iter(path.iter().cloned()), message)
}

/// A block that passes a message through the carriers of some questions, and then to the relay.
///
/// Each path is imported under a name that an outer block has given to a carrier of nothing. If the path is no
/// carrier, that one answers, and frex can say what is wrong.
pub(super) fn ask(frex: &TokenStream, questions: &[TokenTree], message: TokenStream) -> TokenStream {
    let (mut defaults, mut imports, mut carriers) = (TokenStream::new(), TokenStream::new(), Vec::new());
    for (key, mut path) in questions.iter().map(parts) {
        let Some(TokenTree::Ident(name)) = path.last().cloned() else { return super::misuse() };
        let span = Span::mixed_site().located_at(name.span());
        if let [only] = &mut path[..] {
            // An import must not find a local variable of the same name.
            only.set_span(span);
        }
        let alias = format_ident!("{}_{:x}", name, fingerprint(&key) as u32, span = span);
        let inner = Ident::new(IN_MODULE, span);
        defaults.extend(quote!(use #frex::__private::unmarked as #alias;));
        imports.extend(quote!(use #(#path)* as #alias;));
        carriers.push(if is_capitalised(&name) { quote!(#alias) } else { quote!(#alias::#inner) });
    }
    let (first, rest) = (&carriers[0], &carriers[1..]);
    quote!({ #defaults { #imports { #first! { $ [#([#rest])* [#frex::__private::resume]] #message } } } })
}
