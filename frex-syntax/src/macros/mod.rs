//! The macros, a module each, and their entry points.

mod assert;
mod cast;
mod docs;
mod editor;
mod ensures;
mod marks;
mod model;
mod prove;
mod simplify;
mod theory;

pub use assert::assert_with;

use crate::meaning::Origin;
use crate::protocol::{self, Task, contents};
use crate::tokens::without_docs;
use proc_macro2::TokenStream;
use quote::quote;

const TASKS: [&Task; 7] =
    [&assert::TASK, &cast::TASK, &ensures::TASK, &prove::TASK, &simplify::TASK, &theory::TASK, &model::TASK];

/// Starts a function-like macro, from `[PATH TO FREX] NAME { INPUT }`.
pub fn begin(message: TokenStream) -> TokenStream {
    let mut parts = message.into_iter();
    let (Some(frex), Some(name), Some(input)) =
        (contents(parts.next()), parts.next(), contents(parts.next()))
    else {
        return protocol::misuse();
    };
    let (input, trees) = without_docs(input);
    match name.to_string().as_str() {
        "mark" => marks::resume(&frex, trees.into_iter().collect()),
        "cast" if editor::is_asking() => editor::cast(&frex, input),
        name if editor::is_asking() => editor::call(&frex, name, input),
        "assert" => assert::start(&frex, input, &trees),
        "cast" => protocol::start_bare(&cast::TASK, frex, input),
        "prove" => protocol::start_expression(&prove::TASK, frex, input),
        "simplify" => protocol::start_expression(&simplify::TASK, frex, input),
        _ => protocol::misuse(),
    }
}

/// Continues a macro, once a carrier has answered.
pub fn resume(message: TokenStream, pointer_width: u32) -> TokenStream {
    protocol::resume(&TASKS, message, pointer_width)
}

/// `#[derive(Theory)]`
pub fn derive_theory(input: TokenStream) -> TokenStream {
    if editor::is_asking() {
        return editor::theory(&crate_path(), input);
    }
    protocol::start_bare(&theory::TASK, crate_path(), input)
}

/// `#[derive(Model)]`
pub fn derive_model(input: TokenStream) -> TokenStream {
    if editor::is_asking() {
        return editor::model(&crate_path(), input);
    }
    let allow = protocol::allow_deprecated(&input);
    let relay = protocol::start(&model::TASK, crate_path(), input);
    quote!(#allow const _: () = #relay;)
}

/// `#[ensures(…)]`
pub fn attach_ensures(specification: TokenStream, function: TokenStream) -> TokenStream {
    if editor::is_asking() {
        return editor::ensures(&crate_path(), specification, function);
    }
    let written = docs::specifications(&specification, &function);
    docs::function(&written, ensures::attach(&crate_path(), specification, function))
}

/// `#[transparent]`
pub fn attach_transparent(arguments: TokenStream, item: TokenStream) -> TokenStream {
    if editor::is_asking() {
        editor::transparent(arguments, item)
    } else {
        marks::attach(&crate_path(), Origin::Transparent, arguments, item)
    }
}

/// `#[assume]`
pub fn attach_assume(arguments: TokenStream, item: TokenStream) -> TokenStream {
    if editor::is_asking() {
        editor::assume(&crate_path(), arguments, item)
    } else {
        marks::attach(&crate_path(), Origin::Assumed, arguments, item)
    }
}

/// The crate `frex`, for the macros that cannot be given `$crate`. The path is relative, and the prelude
/// exports the crate under this name, so that a renamed dependency works.
fn crate_path() -> TokenStream {
    quote!(frex)
}
