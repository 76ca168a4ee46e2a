//! `#[transparent]` and `#[assume]`: items that proofs may look into, and stand-ins for those that they cannot.
//!
//! A mark leaves a carrier, with an entry for each function, constant and type, and a *witness* for each function, which
//! exports what its own scope says of it. A transparent item goes out as it came in; a stand-in does not go out at all.

mod configuration;
mod constants;
mod derived;
mod entries;
mod obstacles;
mod samples;
mod standalone;
mod witness;

pub(crate) use entries::text_id;

use crate::meaning::Origin;
use crate::protocol::{self, ItemKind, contents};
use crate::tokens::{Tokens, parse_item, plain};
use entries::Marking;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Error, Item, Path, Result, Token, Visibility};

/// `[as NAME…] [except NAME, …] [using PATH, …]`
struct Arguments {
    name: Option<Ident>,
    except: Vec<Ident>,
    using: Vec<Path>,
}

impl Parse for Arguments {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        // Each is a name too, unless a name or a path follows it.
        let is_clause = |input: ParseStream<'_>, word: &str| {
            let is_name = |rest: syn::buffer::Cursor<'_>| {
                rest.eof() || rest.punct().is_some_and(|it| it.0.as_char() == ',')
            };
            input.cursor().ident().is_some_and(|it| it.0 == word && !is_name(it.1))
        };
        let is_using = |input: ParseStream<'_>| is_clause(input, "using");
        let mut name = None;
        if input.parse::<Option<Token![as]>>()?.is_some() {
            // The parts are joined, so that a macro can name each impl that it writes.
            let first = input.call(Ident::parse_any)?;
            let mut text = plain(&first);
            while input.peek(Ident::peek_any) && !is_using(input) && !is_clause(input, "except") {
                text += &plain(&input.call(Ident::parse_any)?);
            }
            name = Some(
                syn::parse_str::<Ident>(&text)
                    .map(|_| Ident::new(&text, first.span()))
                    .map_err(|_| Error::new(first.span(), "expected a name"))?,
            );
            input.parse::<Option<Token![,]>>()?;
        }
        let mut except = Vec::new();
        if is_clause(input, "except") {
            input.parse::<TokenTree>()?;
            while !input.is_empty() && !is_using(input) {
                except.push(input.parse()?);
                input.parse::<Option<Token![,]>>()?;
            }
        }
        if input.is_empty() {
            return Ok(Arguments { name, except, using: Vec::new() });
        } else if !is_using(input) {
            return Err(input.error("expected `as Name`, `except NAME, …`, `using PATH, …`, or nothing"));
        }
        input.parse::<TokenTree>()?;
        let using = Punctuated::<Path, Token![,]>::parse_terminated_with(input, Path::parse_mod_style)?;
        Ok(Arguments { name, except, using: using.into_iter().collect() })
    }
}

/// The item as it goes out, with a mark beside it, or inside it if it is a module.
pub(crate) fn attach(
    frex: &TokenStream,
    origin: Origin,
    arguments: TokenStream,
    item: TokenStream,
) -> TokenStream {
    let mark = mark(frex, origin, arguments, item.clone());
    let mut trees: Vec<TokenTree> = item.clone().into_iter().collect();
    let is_module = trees.len() > 2 && crate::tokens::is_word(&trees[trees.len() - 3], "mod");
    match (trees.pop(), origin) {
        (Some(TokenTree::Group(body)), _) if is_module && body.delimiter() == Delimiter::Brace => {
            let kept = match (origin, syn::parse2::<syn::ItemMod>(item)) {
                (Origin::Transparent, _) => body.stream(),
                (_, module) => {
                    let items = module.ok().and_then(|it| it.content).into_iter().flat_map(|it| it.1);
                    let imports = items.filter(|it| matches!(it, Item::Use(_)));
                    let parent = quote!(super);
                    quote!(use #parent::*; #(#imports)*)
                }
            };
            let mut block = Group::new(Delimiter::Brace, quote!(#kept #mark));
            block.set_span(body.span());
            quote!(#(#trees)* #block)
        }
        (_, Origin::Transparent) => quote!(#item #mark),
        _ => mark,
    }
}

/// Goes on with `{ ORIGIN (ARGUMENTS) ITEM }`, once rustc has decided a `cfg`.
pub(crate) fn resume(frex: &TokenStream, input: TokenStream) -> TokenStream {
    let mut trees = input.into_iter();
    let origin = if trees.next().is_some_and(|it| it.to_string() == "Assumed") {
        Origin::Assumed
    } else {
        Origin::Transparent
    };
    mark(frex, origin, contents(trees.next()).unwrap_or_default(), trees.collect())
}

fn mark(frex: &TokenStream, origin: Origin, arguments: TokenStream, item: TokenStream) -> TokenStream {
    let Some(predicate) = configuration::first(item.clone()) else {
        return marked(frex, origin, arguments, item).unwrap_or_else(protocol::compile_error);
    };
    let origin = if origin == Origin::Assumed { quote!(Assumed) } else { quote!(Transparent) };
    let [on, off] =
        [true, false].map(|holds| configuration::decided(item.clone(), &predicate.to_string(), holds));
    quote! {
        #[cfg(#predicate)] #frex::__private::begin! { [#frex] mark { #origin (#arguments) #on } }
        #[cfg(not(#predicate))] #frex::__private::begin! { [#frex] mark { #origin (#arguments) #off } }
    }
}

fn marked(
    frex: &TokenStream,
    origin: Origin,
    arguments: TokenStream,
    item: TokenStream,
) -> Result<TokenStream> {
    let tokens = Tokens::new(arguments)?;
    let (Arguments { name, except, using }, item): (_, Item) =
        (tokens.parse(tokens.all())?, parse_item(&item)?);
    let public = Visibility::Public(Default::default());
    let (own, visibility, kind) = match (&item, origin) {
        (Item::Mod(it), _) if it.content.is_some() && name.is_none() => {
            (Some(&it.ident), &it.vis, ItemKind::Module)
        }
        (Item::Mod(it), _) => {
            return Err(Error::new(
                it.ident.span(),
                "a marked module must be written here, in braces, and is known by its own name",
            ));
        }
        (Item::Impl(_), _) => (None, &public, ItemKind::Other),
        (_, Origin::Assumed) => {
            return Err(Error::new(
                Span::call_site(),
                "`assume` belongs on a module of stand-ins, or on an impl of them",
            ));
        }
        (Item::Fn(it), _) => (Some(&it.sig.ident), &it.vis, ItemKind::Other),
        (Item::Const(it), _) => (Some(&it.ident), &it.vis, ItemKind::Other),
        (
            Item::Struct(syn::ItemStruct { ident, vis, .. })
            | Item::Enum(syn::ItemEnum { ident, vis, .. })
            | Item::Type(syn::ItemType { ident, vis, .. }),
            _,
        ) => (Some(ident), vis, if name.is_some() { ItemKind::Other } else { ItemKind::Type }),
        _ => {
            return Err(Error::new(
                Span::call_site(),
                "`transparent` belongs on a module, an impl, a function, a constant, a struct, an enum or an alias",
            ));
        }
    };
    if matches!(&item, Item::Fn(it) if it.sig.receiver().is_some()) {
        return Err(Error::new(
            Span::call_site(),
            "a method cannot be marked by itself\nhelp: put `#[frex::transparent(as Name)]` on its impl",
        ));
    }
    let message =
        "an impl has no name, so `using` needs one for it\nhelp: write `#[frex::transparent(as Name)]`";
    let is_renamed = name.is_some();
    let name = name.or(own.cloned()).ok_or_else(|| Error::new(Span::call_site(), message))?;
    let carrier = protocol::ItemCarrier::new(&name, visibility, kind)?;
    let mut marking = Marking::new(frex, origin, carrier.id, is_renamed, &except);
    marking.item(&item, None)?;
    let (payload, beside) = marking.finish()?;
    let carrier = carrier.define(payload, &using)?;
    Ok(quote!(#carrier #beside))
}
