//! A task's journey through the carriers that it names.
//!
//! The message is `[PATH TO FREX] TASK { INPUT } [PENDING…] LOG…`. Pending are theories, `[PATH]`, and then
//! questions for items, `(KEY PATH)`. The log holds the word `receipt` if one is due, the text of each theory that has
//! answered, each question that has been put, a comma for each level of questions, and each item's `{ ANSWER }`.

use super::items::{self, Item};
use super::{carrier, compile_error};
use crate::theory::Theory;
use crate::tokens::{Kind, Tokens, is_mark};
use frex_runtime::Limit;
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::quote;
use std::rc::Rc;
use syn::{Error, Result};

/// One of the macros, in two halves.
pub(crate) struct Task {
    pub name: &'static str,
    pub needs: fn(&TokenStream) -> Result<Needs>,
    pub run: fn(&Call) -> Result<TokenStream>,
    /// The expansion after an error, given the input and the error: enough to cause no further ones.
    pub recover: fn(&TokenStream, TokenStream) -> TokenStream,
}

/// The paths that an input names.
#[derive(Default)]
pub(crate) struct Needs {
    pub theories: Vec<TokenStream>,
    /// Marked items. A task that has any must stand among statements, and expands inside a block.
    pub using: Vec<syn::Path>,
}

/// A macro's input, with all that it names.
pub(crate) struct Call {
    /// The path to the crate `frex`, which the user may have renamed.
    pub frex: TokenStream,
    pub input: TokenStream,
    pub theories: Vec<Rc<Theory>>,
    /// The items that `using` reaches, each once, the nearest first.
    pub items: Vec<Item>,
    /// The bits in a `usize` on the target. It arrives with the theories, and so does any `over`.
    pub pointer_width: Option<u32>,
}

impl From<Vec<TokenStream>> for Needs {
    fn from(theories: Vec<TokenStream>) -> Self {
        Needs { theories, using: Vec::new() }
    }
}

/// Starts a task whose result is statements, as an expression of type `()`.
///
/// A path may lead to a macro that is no carrier, and drops the message. So the expression needs a *receipt*: a
/// value that only the end of the task gives.
pub(crate) fn start(task: &Task, frex: TokenStream, input: TokenStream) -> TokenStream {
    let relay = depart(task, frex.clone(), input, quote!(receipt));
    quote!(#frex::__private::answered({ #relay }))
}

/// Starts a task with no receipt, where its result cannot stand in a block.
pub(crate) fn start_bare(task: &Task, frex: TokenStream, input: TokenStream) -> TokenStream {
    depart(task, frex, input, TokenStream::new())
}

/// Starts a task whose result is an expression. Between parentheses, a macro that drops the message leaves
/// none, which is an error.
pub(crate) fn start_expression(task: &Task, frex: TokenStream, input: TokenStream) -> TokenStream {
    let relay = start_bare(task, frex, input);
    let has_detour =
        matches!(relay.clone().into_iter().next(), Some(TokenTree::Ident(word)) if word == "mod");
    if has_detour { quote!({ #relay }) } else { quote!((#relay)) }
}

fn depart(task: &Task, frex: TokenStream, input: TokenStream, log: TokenStream) -> TokenStream {
    let needs = (task.needs)(&input).and_then(pending);
    let message = Message { task, frex, input, log: log.into_iter().collect(), pointer_width: None };
    match needs {
        Ok(pending) => message.advance(pending),
        Err(error) => message.finish(Err(error)),
    }
}

fn pending(Needs { theories, using }: Needs) -> Result<Vec<TokenTree>> {
    for (count, path) in (1..).zip(&theories) {
        Limit::Theories.check(count).map_err(|error| Error::new_spanned(path, error))?;
        check_name(path)?;
    }
    Ok(quote!(#([#theories])*).into_iter().chain(items::questions(&using)?).collect())
}

/// A macro that is no theory, such as `stringify`, would swallow the message. Most are told by their names.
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

/// Continues whichever of some tasks a message is for.
pub(crate) fn resume(tasks: &[&Task], message: TokenStream, pointer_width: u32) -> TokenStream {
    let mut parts = message.into_iter().peekable();
    // The carriers of items pass on their own `$ []`.
    if parts.next_if(|first| matches!(first, TokenTree::Punct(_))).is_some() {
        parts.next();
    }
    let (frex, name) = (contents(parts.next()), parts.next().map(|name| name.to_string()));
    let task = tasks.iter().find(|task| Some(task.name) == name.as_deref());
    let (Some(frex), Some(task), Some(input), Some(pending)) =
        (frex, task, contents(parts.next()), contents(parts.next()))
    else {
        return misuse();
    };
    Message { task, frex, input, log: parts.collect(), pointer_width: Some(pointer_width) }
        .advance(pending.into_iter().collect())
}

struct Message<'a> {
    task: &'a Task,
    frex: TokenStream,
    input: TokenStream,
    log: Vec<TokenTree>,
    pointer_width: Option<u32>,
}

impl Message<'_> {
    /// Asks the next carrier, or does the task if none is left.
    fn advance(self, pending: Vec<TokenTree>) -> TokenStream {
        let Message { frex, input, log, .. } = &self;
        let name = Ident::new(self.task.name, Span::call_site());
        if let [first, rest @ ..] = &pending[..]
            && is_group(first, Delimiter::Bracket)
        {
            let (detour, path) = carrier::reach(contents(Some(first.clone())).unwrap_or_default(), input);
            return quote!(#detour #path! { [#frex::__private::resume] [#frex] #name { #input } [#(#rest)*] #(#log)* });
        }
        let logged = |delimiter| log.iter().filter(|tree| is_group(tree, delimiter)).collect::<Vec<_>>();
        match items::gather(&logged(Delimiter::Parenthesis), &logged(Delimiter::Brace)) {
            Ok((items, next)) if next.is_empty() && pending.is_empty() => self.finish(Ok(items)),
            Ok((_, next)) => {
                let next = [pending, next].concat();
                let levels = log.iter().filter(|tree| is_mark(tree, ',')).count();
                match items::check_size(
                    &[logged(Delimiter::Parenthesis), next.iter().collect()].concat(),
                    levels + 1,
                ) {
                    Ok(()) => {
                        items::ask(frex, &next, quote!([#frex] #name { #input } [] #(#log)* #(#next)*,))
                    }
                    Err(error) => self.finish(Err(error)),
                }
            }
            Err(error) => self.finish(Err(error)),
        }
    }

    fn finish(self, items: Result<Vec<Item>>) -> TokenStream {
        let Message { task, frex, input, log, pointer_width } = self;
        let texts = || log.iter().filter(|tree| matches!(tree, TokenTree::Literal(_)));
        let outcome = match (texts().map(Theory::received).collect(), items) {
            (_, Err(error)) => Err(compile_error(error)),
            (Some(theories), Ok(items)) => {
                (task.run)(&Call { frex: frex.clone(), input: input.clone(), theories, items, pointer_width })
                    .map_err(compile_error)
            }
            // A theory that failed to derive has no text, and its own error has stopped the build already.
            (None, _) if texts().any(|text| text.to_string() == "\"\"") => Err(TokenStream::new()),
            (None, _) => {
                let message = "this theory was derived by another release of frex\n\
                    help: use the release that its crate uses; `cargo tree --duplicates` shows both";
                Err(compile_error(Error::new(Span::call_site(), message)))
            }
        };
        let expansion = outcome.unwrap_or_else(|error| (task.recover)(&input, error));
        match log.first() {
            Some(TokenTree::Ident(_)) => quote!({ #expansion }; #frex::__private::Receipt),
            _ => expansion,
        }
    }
}

fn is_group(tree: &TokenTree, delimiter: Delimiter) -> bool {
    matches!(tree, TokenTree::Group(group) if group.delimiter() == delimiter)
}

/// What is inside a part of a message.
pub(crate) fn contents(tree: Option<TokenTree>) -> Option<TokenStream> {
    if let TokenTree::Group(group) = tree? { Some(group.stream()) } else { None }
}

/// The answer to a message that frex did not write.
pub(crate) fn misuse() -> TokenStream {
    compile_error(Error::new(Span::call_site(), "this macro is private to frex"))
}
