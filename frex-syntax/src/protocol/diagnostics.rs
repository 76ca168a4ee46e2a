//! Errors and warnings, as code.

use crate::tokens::Tokens;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

/// The code that reports an error, in a crate of any edition.
///
/// `::core` means nothing with the span of a user's token from 2015, and a bare `compile_error!` can be shadowed.
/// So the bare one, which has the right span, is the argument of the other, which is silent if that fails.
pub(crate) fn compile_error(error: syn::Error) -> TokenStream {
    let report = |error: syn::Error| {
        let is_name = |tree: &TokenTree| matches!(tree, TokenTree::Ident(word) if word == "compile_error");
        let bare = error.into_compile_error().into_iter().skip_while(|tree| !is_name(tree));
        quote!(::core::compile_error! { #(#bare)* })
    };
    error.into_iter().map(report).collect()
}

/// The attribute that lets derived code name an item that is deprecated, or whose variants are. Other items get
/// none, since their crate may forbid the lint.
pub(crate) fn allow_deprecated(item: &TokenStream) -> Option<TokenStream> {
    let tokens = Tokens::new(item.clone()).ok()?;
    let is_attribute = |at: usize| [at, at + 1, at + 2].map(|at| tokens.word(at)) == ["#", "[", "deprecated"];
    tokens.all().any(is_attribute).then(|| quote!(#[allow(deprecated)]))
}

/// What a warning is about. Each has a trait of the same name in `frex::allow`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Warning {
    AmbiguousEquation,
    DefaultMethod,
    MisspeltConstant,
    OverflowingLiteral,
    TrivialTheory,
    VacuousSpecification,
}

/// An item that makes rustc warn at `span`. It can stand in a module or a block.
///
/// A macro can warn only by using something deprecated. Here that is a method that takes `&self`. The trait in
/// `frex::allow` has a namesake that takes `self`, and so is chosen wherever the user has imported it.
pub(crate) fn warning(span: Span, kind: Warning, message: &str) -> TokenStream {
    let statement = warning_on(quote_spanned!(span=> ()), span, kind, message);
    quote!(const _: () = #statement;)
}

/// A block that warns if the type of `receiver` is `()`.
pub(crate) fn warning_on(receiver: TokenStream, span: Span, kind: Warning, message: &str) -> TokenStream {
    let note = format!("{message}\nhelp: if this is meant, write `use frex::allow::{kind:?};`");
    let mut name = String::new();
    for letter in format!("{kind:?}").chars() {
        name.extend((letter.is_uppercase() && !name.is_empty()).then_some('_'));
        name.push(letter.to_ascii_lowercase());
    }
    let (declared, used) = (Ident::new(&name, Span::call_site()), Ident::new(&name, span));
    let call = quote_spanned!(span=> #receiver.#used());
    quote! {
        {
            trait FrexWarning {
                #[deprecated(note = #note)]
                fn #declared(&self) {}
            }
            impl FrexWarning for () {}
            let _ = || #call;
        }
    }
}
