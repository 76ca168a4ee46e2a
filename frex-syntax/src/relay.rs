//! How a macro comes to see a theory, with no global state.
//!
//! A derived theory is also a macro of the same name, which appends the theory's text to a message and
//! passes it back to [`resume`]. A macro that needs some theories therefore expands to a call of the
//! first, and does its task when the last has answered. Rust's name resolution does the rest.

use crate::parse::{Kind, Tokens};
use crate::{assert, cast, ensures, goal, lemma, model, simplify, theory};
use frex_runtime::Limit;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use std::rc::Rc;
use syn::Result;

/// A macro's input, with the theories that it names.
pub(crate) struct Call {
    /// The path to the crate `frex`, which the user may have renamed.
    pub frex: TokenStream,
    pub input: TokenStream,
    pub theories: Vec<Rc<goal::Theory>>,
    /// The bits in a `usize` on the target. It arrives with the theories, and so does any `over`.
    pub pointer_width: Option<u32>,
}

/// One of the macros, in two halves.
pub(crate) struct Task {
    pub name: &'static str,
    /// The paths of the theories that an input names.
    pub needs: fn(&TokenStream) -> Result<Vec<TokenStream>>,
    pub run: fn(&Call) -> Result<TokenStream>,
    /// The expansion after an error, given the input and the error: enough to cause no further ones.
    pub recover: fn(&TokenStream, TokenStream) -> TokenStream,
}

const TASKS: [&Task; 7] =
    [&assert::TASK, &cast::TASK, &ensures::TASK, &lemma::TASK, &simplify::TASK, &theory::TASK, &model::TASK];

/// Starts a function-like macro, from `[PATH TO FREX] TASK { INPUT }`.
pub fn begin(message: TokenStream) -> TokenStream {
    let mut parts = message.into_iter();
    match (contents(parts.next()), task(parts.next()), contents(parts.next())) {
        (Some(frex), Some(task), Some(input)) => start(task, frex, input),
        _ => misuse(),
    }
}

/// `#[derive(Theory)]`
pub fn derive_theory(input: TokenStream) -> TokenStream {
    start(&theory::TASK, crate_path(), input)
}

/// `#[derive(Model)]`
pub fn derive_model(input: TokenStream) -> TokenStream {
    start(&model::TASK, crate_path(), input)
}

/// `#[ensures(…)]`
pub fn attach_ensures(specification: TokenStream, function: TokenStream) -> TokenStream {
    ensures::attach(&crate_path(), specification, function)
}

/// The crate `frex`, for the macros that cannot be given `$crate`. The path is relative, and the prelude
/// exports the crate under this name, so that a renamed dependency works.
fn crate_path() -> TokenStream {
    quote!(frex)
}

pub(crate) fn start(task: &Task, frex: TokenStream, input: TokenStream) -> TokenStream {
    match (task.needs)(&input).and_then(checked) {
        Ok(paths) => {
            let pending = paths.into_iter().map(|path| quote!([#path])).collect();
            advance(task, frex, input, pending, Vec::new(), None)
        }
        Err(error) => (task.recover)(&input, error.into_compile_error()),
    }
}

fn checked(paths: Vec<TokenStream>) -> Result<Vec<TokenStream>> {
    for (count, path) in (1..).zip(&paths) {
        Limit::Theories.check(count).map_err(|error| syn::Error::new_spanned(path, error))?;
        check_name(path)?;
    }
    Ok(paths)
}

/// A macro that is no theory, such as `stringify`, could swallow the message and let anything compile. Nothing
/// that checks the path could stand wherever a goal can, so this goes by the way that macros are named.
fn check_name(path: &TokenStream) -> Result<()> {
    let tokens = Tokens::new(path.clone())?;
    match tokens.all().rfind(|&at| tokens.kind(at) == Kind::Ident) {
        Some(at) if !tokens.word(at).starts_with(char::is_uppercase) => {
            Err(tokens
                .error(at..at + 1, "expected a theory, whose name starts with a capital, like `Monoid`"))
        }
        _ => Ok(()),
    }
}

/// Continues a macro, from `[PATH TO FREX] TASK { INPUT } [[PATH]…] "THEORY"…`.
pub fn resume(message: TokenStream, pointer_width: u32) -> TokenStream {
    let mut parts = message.into_iter();
    match (contents(parts.next()), task(parts.next()), contents(parts.next()), contents(parts.next())) {
        (Some(frex), Some(task), Some(input), Some(pending)) => {
            advance(task, frex, input, pending, parts.collect(), Some(pointer_width))
        }
        _ => misuse(),
    }
}

fn advance(
    task: &Task,
    frex: TokenStream,
    input: TokenStream,
    pending: TokenStream,
    texts: Vec<TokenTree>,
    pointer_width: Option<u32>,
) -> TokenStream {
    let mut pending = pending.into_iter();
    if let Some(path) = contents(pending.next()) {
        let name = Ident::new(task.name, Span::call_site());
        return quote!(#path! { [#frex::__private::resume] [#frex] #name { #input } [#(#pending)*] #(#texts)* });
    }
    let Some(theories) = texts.iter().map(goal::Theory::received).collect() else {
        // A theory that failed to derive has no text, and its own error has stopped the build already.
        let has_failed = texts.iter().any(|text| text.to_string() == "\"\"");
        let message = "this theory was derived by another release of frex\n\
            help: use the release that its crate uses; `cargo tree --duplicates` shows both";
        let error = (!has_failed).then(|| syn::Error::new(Span::call_site(), message).into_compile_error());
        return (task.recover)(&input, error.unwrap_or_default());
    };
    let call = Call { frex, input, theories, pointer_width };
    (task.run)(&call).unwrap_or_else(|error| (task.recover)(&call.input, error.into_compile_error()))
}

/// The macro that carries a theory's text, under the name and visibility of its enum.
pub(crate) fn carrier(name: &Ident, visibility: &syn::Visibility, text: &str) -> TokenStream {
    // An exported macro lands in the root of its crate, where its name must be unique.
    let hash = model::fingerprint(&format!("{:?}{:?}{text}", Span::call_site(), name.span()));
    let unique = quote::format_ident!("__frex_theory_{:x}", hash as u64);
    let export = matches!(visibility, syn::Visibility::Public(_))
        .then(|| quote!(#[allow(non_local_definitions)] #[macro_export]));
    quote! {
        #[doc(hidden)]
        #export
        macro_rules! #unique {
            ($([$($resume:tt)*] $($message:tt)*)?) => { $($($resume)*! { $($message)* #text })? };
        }
        #[doc(hidden)]
        #visibility use #unique as #name;
        // One use keeps the lints quiet, even where they cannot be allowed.
        #name! {}
    }
}

/// Measures an item, and parses it.
pub(crate) fn parse_item<T: syn::parse::Parse>(input: &TokenStream) -> Result<T> {
    let tokens = Tokens::new(input.clone())?;
    tokens.parse(tokens.all())
}

fn contents(tree: Option<TokenTree>) -> Option<TokenStream> {
    if let TokenTree::Group(group) = tree? { Some(group.stream()) } else { None }
}

fn task(tree: Option<TokenTree>) -> Option<&'static Task> {
    let name = tree?.to_string();
    TASKS.into_iter().find(|task| task.name == name)
}

fn misuse() -> TokenStream {
    syn::Error::new(Span::call_site(), "this macro is private to frex").into_compile_error()
}
