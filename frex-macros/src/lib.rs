//! The entry points of the macros of frex. Depend on `frex`, which documents them.

mod manual;

use proc_macro::{Literal, TokenStream, TokenTree};

/// The text of a page of frex's own manual, given its name.
#[doc(hidden)]
#[proc_macro]
pub fn manual(name: TokenStream) -> TokenStream {
    let page = manual::page(&name.to_string()).expect("the manual is in the package");
    TokenTree::Literal(Literal::string(&page)).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn begin(message: TokenStream) -> TokenStream {
    frex_syntax::begin(message.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn resume_16(message: TokenStream) -> TokenStream {
    frex_syntax::resume(message.into(), 16).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn resume_32(message: TokenStream) -> TokenStream {
    frex_syntax::resume(message.into(), 32).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn resume_64(message: TokenStream) -> TokenStream {
    frex_syntax::resume(message.into(), 64).into()
}

/// It also defines a hidden macro with the enum's name, by which goals find the theory.
#[proc_macro_derive(Theory, attributes(theory, op, axiom))]
pub fn derive_theory(input: TokenStream) -> TokenStream {
    frex_syntax::derive_theory(input.into()).into()
}

/// The claim is trusted, so test it with `check_laws`.
#[proc_macro_derive(Model, attributes(model))]
pub fn derive_model(input: TokenStream) -> TokenStream {
    frex_syntax::derive_model(input.into()).into()
}

/// The function is emitted as it is, whether or not the proof succeeds.
#[proc_macro_attribute]
pub fn ensures(specification: TokenStream, function: TokenStream) -> TokenStream {
    frex_syntax::attach_ensures(specification.into(), function.into()).into()
}

/// The item is emitted as it is.
#[proc_macro_attribute]
pub fn transparent(arguments: TokenStream, item: TokenStream) -> TokenStream {
    frex_syntax::attach_transparent(arguments.into(), item.into()).into()
}

/// The stand-ins are trusted, and the program never runs them.
#[proc_macro_attribute]
pub fn assume(arguments: TokenStream, item: TokenStream) -> TokenStream {
    frex_syntax::attach_assume(arguments.into(), item.into()).into()
}
