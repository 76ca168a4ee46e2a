//! The code that lets rustc say what the macro cannot see. It is never run.
//!
//! For *types*, each node of the program is replayed once, on conjured values, and its type is kept in a
//! variable of its own. This is a flat list, with no moves or borrows to get in each other's way, and
//! demands can be added at its end. Wherever the program would allow a coercion, the replay does not.
//! Whatever rustc could infer a type from is replayed too, or a literal might get another type here.
//!
//! For *names*, a skeleton of the body keeps its blocks and the user's own identifiers, binds each to a
//! distinct type, and checks that type at each use. So hygiene cannot make one variable pass for another,
//! and a constant in a pattern cannot pass for a variable.

use super::program::Id;
use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

#[derive(Default)]
pub(super) struct Shadow {
    /// The path to the module that the code is written with.
    pub support: TokenStream,
    pub types: Vec<TokenStream>,
    /// What belongs in `types` once the whole body has been inferred.
    pub late: Vec<TokenStream>,
    pub names: Vec<TokenStream>,
}

/// A span that points at the user's code, but that lints and the user's names take for a macro's.
pub(super) fn near(span: Span) -> Span {
    Span::mixed_site().located_at(span)
}

/// Some tokens that name no variable, moved [`near`] a span.
pub(super) fn respan(tokens: TokenStream, span: Span) -> TokenStream {
    let place = |mut tree: TokenTree| {
        tree.set_span(near(span));
        tree
    };
    tokens.into_iter().map(place).collect()
}

/// The variable that holds the type of a node.
pub(super) fn ty(id: Id, span: Span) -> Ident {
    Ident::new(&format!("frex_type_{id}"), near(span))
}

impl Shadow {
    /// The path to the support module, placed so that errors point at some code.
    pub fn support(&self, span: Span) -> TokenStream {
        respan(self.support.clone(), span)
    }

    /// A call of a function of the support module.
    pub fn call(&self, function: &str, arguments: TokenStream, span: Span) -> TokenStream {
        let (support, function) = (self.support(span), Ident::new(function, near(span)));
        quote_spanned!(near(span)=> #support::#function(#arguments))
    }

    pub fn declare(&mut self, id: Id, span: Span, value: TokenStream) {
        let name = ty(id, span);
        self.types.push(quote_spanned!(near(span)=> let #name = #value;));
    }

    /// Demands that a value reach a place of some type as it is.
    pub fn flows(&mut self, from: Id, to: TokenStream, span: Span) {
        let from = ty(from, span);
        self.types.push(self.demand("uncoerced", quote!((#from, #to, ())), span));
    }

    /// A demand on some types. They are found first, or rustc would infer them from it and word its own error.
    pub fn demand(&self, function: &str, types: TokenStream, span: Span) -> TokenStream {
        let call = self.call(function, quote_spanned!(near(span)=> frex_types), span);
        quote_spanned!(near(span)=> { let frex_types = #types; #call; })
    }

    pub fn bind(&mut self, name: &Ident, variable: Id) {
        let (support, number) = (self.support(name.span()), Literal::usize_unsuffixed(variable));
        self.names.push(quote_spanned!(near(name.span())=> let [#name] = [#support::Variable::<#number>];));
        // The brackets and the use keep lints quiet, but a use of `_x` would wake another.
        if !name.to_string().starts_with('_') {
            self.refer(name, variable);
        }
    }

    pub fn refer(&mut self, name: &Ident, variable: Id) {
        let (support, number) = (self.support(name.span()), Literal::usize_unsuffixed(variable));
        self.names
            .push(quote_spanned!(near(name.span())=> #support::means::<_, #number>(#support::at(&#name));));
    }

    /// Puts the names since some point in a block of their own.
    pub fn enclose(&mut self, start: usize) {
        let inside = self.names.split_off(start);
        self.names.push(quote!({ #(#inside)* }));
    }
}
