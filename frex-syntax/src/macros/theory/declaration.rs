//! The attributes of a derived theory, sorted into parents, operations and axioms.

use crate::tokens::Tokens;
use crate::tokens::parse_item;
use frex_runtime::Limit;
use frex_runtime::algebra::Presentation;
use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Data, DeriveInput, Error, Fields, Result, Token};

pub(crate) struct Declaration {
    pub name: Ident,
    pub visibility: syn::Visibility,
    pub parents: Vec<Parent>,
    pub variants: Vec<Ident>,
    /// Each `#[op]`, with its variant.
    pub ops: Vec<(Ident, Tokens)>,
    /// Each `#[axiom]`, with its variant.
    pub axioms: Vec<(Ident, Tokens)>,
}

/// A theory that is extended or modelled: `Monoid`, or `Monoid(*)` for the readings that use `*`.
pub(crate) struct Parent {
    pub path: TokenStream,
    pub symbols: Tokens,
}

impl Parse for Parent {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let tokens = Tokens::new(syn::Path::parse_mod_style(input)?.into_token_stream())?;
        let symbols = if input.peek(syn::token::Paren) {
            input.parse::<proc_macro2::Group>()?.stream()
        } else {
            TokenStream::new()
        };
        Ok(Parent { path: tokens.stream(tokens.visible(tokens.all())), symbols: Tokens::new(symbols)? })
    }
}

impl Parent {
    /// The readings that have every symbol asked for.
    pub fn select<'a>(&self, theory: &'a crate::goal::Theory) -> Result<Vec<&'a Presentation>> {
        let symbols =
            self.symbols.all().map(|at| self.symbols.word(at)).filter(|word| !matches!(*word, "," | ""));
        let symbols: Vec<&str> = symbols.collect();
        let all = theory.readings.iter().map(crate::goal::Reading::theory);
        let chosen: Vec<_> =
            all.clone().filter(|reading| symbols.iter().all(|symbol| uses(reading, symbol))).collect();
        if chosen.is_empty() {
            let readings: Vec<String> = all.map(crate::goal::written_with).collect();
            let message = format!(
                "`{}` has no such reading\nhelp: it is written with {}",
                theory.name(),
                readings.join("; or with ")
            );
            return Err(self.symbols.error(self.symbols.all(), message));
        }
        Ok(chosen)
    }
}

/// Whether a reading writes some operation with this operator or name.
pub(crate) fn uses(reading: &Presentation, symbol: &str) -> bool {
    reading.signature().written(symbol, &|_| true).is_some()
}

const VARIANT: &str =
    "mark it as an operation, like `#[op(a * b)]`, or as an axiom, like `#[axiom(a * a == a)]`";

impl Declaration {
    pub fn parse(input: &TokenStream) -> Result<Self> {
        let item: DeriveInput = parse_item(input)?;
        let Data::Enum(data) = &item.data else {
            let message = "a theory is an enum\nhelp: write an `enum` with a variant for each operation and axiom; \
                for a type that satisfies a theory, derive `Model`";
            return Err(Error::new(item.ident.span(), message));
        };
        if !item.generics.params.is_empty() {
            return Err(Error::new_spanned(
                &item.generics,
                "a theory takes no generic parameters: remove them",
            ));
        }
        Limit::Declarations
            .check(data.variants.len())
            .map_err(|error| Error::new(item.ident.span(), error))?;
        let (name, visibility) = (item.ident, item.vis);
        let mut theory =
            Declaration { name, visibility, parents: vec![], variants: vec![], ops: vec![], axioms: vec![] };
        for attribute in item.attrs.iter().filter(|attribute| is_ours(attribute)) {
            if !attribute.path().is_ident("theory") {
                return Err(Error::new_spanned(
                    attribute,
                    "this attribute belongs on a variant: move it there",
                ));
            }
            theory.parents.extend(attribute.parse_args_with(parents)?);
        }
        for variant in &data.variants {
            let name = variant.ident.clone();
            if !matches!(variant.fields, Fields::Unit) {
                let message = "a variant of a theory has no fields: remove them, and show the arguments in `#[op(a * b)]`";
                return Err(Error::new_spanned(&variant.fields, message));
            }
            let attribute =
                match variant.attrs.iter().filter(|attribute| is_ours(attribute)).collect::<Vec<_>>()[..] {
                    [] => {
                        return Err(Error::new(name.span(), format!("`{name}` declares nothing: {VARIANT}")));
                    }
                    [attribute] => attribute,
                    [_, extra, ..] => {
                        return Err(Error::new_spanned(
                            extra,
                            "a variant declares one thing: give this a variant of its own",
                        ));
                    }
                };
            let (list, contents) = match &attribute.meta {
                syn::Meta::List(list) if !list.tokens.is_empty() && list.path.is_ident("op") => {
                    (&mut theory.ops, &list.tokens)
                }
                syn::Meta::List(list) if !list.tokens.is_empty() && list.path.is_ident("axiom") => {
                    (&mut theory.axioms, &list.tokens)
                }
                _ => {
                    return Err(Error::new_spanned(
                        attribute,
                        format!("this says nothing of `{name}`: {VARIANT}"),
                    ));
                }
            };
            list.push((name.clone(), Tokens::new(contents.clone())?));
            theory.variants.push(name);
        }
        Ok(theory)
    }
}

fn is_ours(attribute: &Attribute) -> bool {
    ["theory", "op", "axiom"].iter().any(|name| attribute.path().is_ident(name))
}

/// Reads `extends = A, extends = B(+)`, where all but the first `extends =` may be left out.
fn parents(input: ParseStream<'_>) -> Result<Vec<Parent>> {
    let mut parents = Vec::new();
    while !input.is_empty() {
        if parents.is_empty() || input.peek2(Token![=]) {
            let key: Ident = input.parse()?;
            if key != "extends" || input.parse::<Token![=]>().is_err() {
                return Err(Error::new(
                    key.span(),
                    "expected `extends = THEORY`, as in `#[theory(extends = Monoid)]`",
                ));
            }
        }
        parents.push(input.parse()?);
        if !input.is_empty() {
            input.parse::<Token![,]>()?;
        }
    }
    Ok(parents)
}
