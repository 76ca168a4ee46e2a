//! `#[ensures]`: a function, proved equal to its specification.
//!
//! The function goes out as it came in, with one statement more: a closure that is never called, in which
//! the proof expands. There, `lower` turns the body into a `program`, the `machine` runs each path through
//! it on symbolic `value`s, and `prove` holds the outcome against the `specification`.
//!
//! A macro sees neither types nor what names mean. So the closure is filled with a `shadow` of the body,
//! in which rustc infers a type for each expression, and each guess of the machine's becomes a `demand`
//! on those types. A wrong guess is then an error, never a wrong proof.

mod calls;
mod conditions;
mod demand;
mod function;
mod lower;
mod machine;
mod operands;
mod operators;
mod patterns;
mod places;
mod program;
mod prove;
mod shadow;
mod specification;
#[cfg(test)]
mod tests;
mod value;

pub(crate) use function::attach;

use crate::goal;
use crate::protocol::{Call, Needs, Task};
use crate::tokens::Tokens;
use proc_macro2::{TokenStream, TokenTree};
use specification::Specification;
use syn::Result;

/// Its input is `{ FUNCTION } SPECIFICATION`. The function has been emitted already, whatever happens here.
pub(crate) const TASK: Task = Task {
    name: "ensures",
    needs: |input| goal::theory_path(&split(input).1).map(Needs::from),
    run,
    recover: |_, error| error,
};

fn split(input: &TokenStream) -> (TokenStream, TokenStream) {
    let mut trees = input.clone().into_iter();
    let function = if let Some(TokenTree::Group(group)) = trees.next() { Some(group.stream()) } else { None };
    (function.unwrap_or_default(), trees.collect())
}

fn run(call: &Call) -> Result<TokenStream> {
    let (function, specification) = split(&call.input);
    let (function, tokens) = (crate::tokens::parse_item(&function)?, Tokens::new(specification)?);
    let specification = Specification::parse(&tokens)?;
    specification.prove(call, &function, &specification.statement.clauses.model(call)?)
}
