//! The code that lets rustc say what a macro cannot see. It is never run.
//!
//! For *types*, each node is replayed once, on conjured values, and its type is kept in a variable, so that more can be
//! asked at the end. Whatever rustc could infer a type from is replayed, or a literal might get another type here than
//! in the function. It all follows a call that cannot return, so rustc checks its types, but neither moves nor lifetimes.
//!
//! For *names*, a skeleton of the body keeps its blocks and the user's own identifiers, binds each to a distinct type,
//! and checks that type at each use. So hygiene cannot make one variable pass for another, and a constant in a pattern
//! cannot pass for a variable.

use super::{Id, Var};
use proc_macro2::{Group, Ident, Literal, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Default)]
pub(crate) struct Shadow {
    /// The variables that are declared first, since they are solved inside a block.
    pub(super) hoisted: BTreeSet<Var>,
    /// All that have a declaration.
    pub(super) declared: BTreeSet<Var>,
    pub(super) depth: usize,
    pub(super) types: Vec<TokenStream>,
    /// What belongs in `types` once the whole body has been inferred.
    pub(super) late: Vec<TokenStream>,
    pub(super) names: Vec<TokenStream>,
    /// The replays of mathematics, which is not Rust if it turns out to be the theory's notation.
    pending: BTreeMap<String, (Id, TokenStream)>,
    /// The `use` items of the body.
    pub(super) imports: Vec<TokenStream>,
    /// For each pattern in mathematics that has parts, a statement that compiles only if it cannot fail.
    pub(super) irrefutable: BTreeMap<Id, TokenStream>,
    /// The variable for the type of each function that is called by a path.
    pub(super) callees: BTreeMap<Id, Var>,
    /// The function's name, if it is a trait's method that takes `self`, and so is found at the first step.
    pub rival: Option<String>,
    /// The standard macros that the body seems to use.
    pub(super) macros: BTreeMap<String, Ident>,
}

/// The nodes of a specification that are the theory's notation, and so cannot be replayed as Rust.
#[derive(Default)]
pub(crate) struct Notation {
    /// The statements that stand for the replay of each.
    pub instead: BTreeMap<Id, TokenStream>,
    /// The variables that are another name for an earlier one.
    pub alike: BTreeMap<Var, Var>,
}

/// A span that points at the user's code, but that lints and the user's names take for a macro's.
pub(crate) fn near(span: Span) -> Span {
    Span::mixed_site().located_at(span)
}

/// Some tokens that name no variable, moved [`near`] a span.
pub(crate) fn respan(tokens: TokenStream, span: Span) -> TokenStream {
    let place = |mut tree: TokenTree| {
        // Only its span says which crate `$crate` is.
        if !matches!(&tree, TokenTree::Ident(name) if name == "$crate") {
            tree.set_span(near(span));
        }
        tree
    };
    tokens.into_iter().map(place).collect()
}

/// A path as `use` takes it. In the edition of 2015, the user's own tokens would start at the crate's root.
pub(crate) fn importable(path: &TokenStream) -> TokenStream {
    let place = |tree: TokenTree| match tree {
        TokenTree::Ident(ref name) => respan(tree.clone().into(), name.span()),
        _ => tree.into(),
    };
    path.clone().into_iter().map(place).collect()
}

/// The name of the module that a shadow is written with, placed so that errors point at some code.
pub(crate) fn support(span: Span) -> Ident {
    Ident::new("frex_shadow", near(span))
}

/// The type that stands for a constant by its value.
pub(crate) fn valued(path: &TokenStream, span: Span) -> TokenStream {
    let support = support(span);
    quote_spanned!(near(span)=> #support::valued::<_, { #path as ::core::primitive::i128 }>(#path))
}

/// A call of a function of that module.
pub(super) fn supported(function: &str, arguments: TokenStream, span: Span) -> TokenStream {
    let (support, function) = (support(span), Ident::new(function, near(span)));
    quote_spanned!(near(span)=> #support::#function(#arguments))
}

impl Shadow {
    /// The body of a closure, whose moves and lifetimes rustc does not check either.
    pub(super) fn unchecked(code: TokenStream) -> TokenStream {
        let support = support(Span::call_site());
        quote!({ #support::never(); #code })
    }

    /// A closure that gives a value.
    pub(super) fn delayed(value: TokenStream) -> TokenStream {
        let body = Shadow::unchecked(value);
        quote!(|| #body)
    }

    /// Statements that hold a shadow, and that can be followed by others.
    pub fn enclose(frex: &TokenStream, code: TokenStream) -> TokenStream {
        let support = support(Span::call_site());
        // rustc warns of what directly follows the call, unless that is a jump.
        quote! {
            use #frex::__private::shadow as #support;
            if #support::any() { 'frex_skipped: { #support::never(); break 'frex_skipped; } #code }
        }
    }

    /// The variable that holds a type.
    pub fn ty(var: Var, span: Span) -> Ident {
        Ident::new(&format!("frex_type_{var}"), near(span))
    }

    /// Some statements, in a block that sees the traits that the body sees.
    pub fn in_body(&self, code: TokenStream) -> TokenStream {
        let imports = &self.imports;
        if code.is_empty() { code } else { quote!({ #(#imports)* #code }) }
    }

    /// A statement that compiles only if a pattern of a specification cannot fail, its parts aside.
    pub fn irrefutable(&self, id: Id) -> Option<&TokenStream> {
        self.irrefutable.get(&id)
    }

    /// Whether rustc can be asked about a variable.
    pub fn has(&self, var: Var) -> bool {
        self.declared.contains(&var)
    }

    /// Whether it takes a macro of some name for the standard one.
    pub fn has_macro(&self, name: &str) -> bool {
        self.macros.contains_key(name)
    }

    /// Where the next statement goes.
    pub fn position(&self) -> usize {
        self.types.len()
    }

    /// Declares a variable whose type is left to inference.
    pub(super) fn hoist(&mut self, var: Var) {
        if self.declared.insert(var) {
            self.hoisted.insert(var);
        }
    }

    /// The statement that gives a variable a type.
    pub(super) fn solve(&mut self, var: Var, span: Span, ty: TokenStream) -> TokenStream {
        let name = Shadow::ty(var, span);
        if self.depth == 0 && self.declared.insert(var) {
            return quote_spanned!(near(span)=> let #name = #ty;);
        }
        self.hoist(var);
        quote_spanned!(near(span)=> #name.is(#ty);)
    }

    /// Stands for code of a node that [`Self::finish`] may replace.
    pub(super) fn postpone(&mut self, id: Id, code: TokenStream) -> TokenStream {
        let name = format!("frex_replay_{}", self.pending.len());
        let placeholder = Ident::new(&name, Span::call_site());
        self.pending.insert(name, (id, code));
        quote!(#placeholder)
    }

    fn filled(&self, code: TokenStream, instead: &BTreeMap<Id, TokenStream>) -> TokenStream {
        let fill = |tree: TokenTree| match &tree {
            TokenTree::Ident(name) if let Some((id, code)) = self.pending.get(&name.to_string()) => {
                instead.get(id).cloned().unwrap_or_else(|| self.filled(code.clone(), instead))
            }
            TokenTree::Group(group) => {
                let mut copy = Group::new(group.delimiter(), self.filled(group.stream(), instead));
                copy.set_span(group.span());
                TokenTree::from(copy).into()
            }
            _ => tree.into(),
        };
        code.into_iter().map(fill).collect()
    }

    /// The statements that declare its variables and solve them. Those of the mathematics start at `first`.
    pub fn finish(&self, first: usize, Notation { instead, alike }: &Notation) -> TokenStream {
        let support = support(Span::call_site());
        let hoisted = self.hoisted.iter().map(|var| {
            let name = Shadow::ty(*var, Span::call_site());
            match alike.get(var).map(|&first| Shadow::ty(first, Span::call_site())) {
                Some(first) => quote!(let #name = #first;),
                None => quote!(let #name = #support::ty();),
            }
        });
        let (names, (code, mathematics)) = (&self.names, self.types.split_at(first.min(self.types.len())));
        let mathematics = self.filled(quote!(#(#mathematics)*), instead);
        // A macro from a glob may not differ from one of the same name further out.
        let macros = self.macros.iter().map(|(text, name)| {
            let arguments = match text.strip_prefix("debug_").unwrap_or(text) {
                "assert" => quote!(#support::any::<::core::primitive::bool>()),
                "assert_eq" | "assert_ne" => quote!(#support::any::<u8>(), 0),
                "matches" => quote!(#support::any::<u8>(), 0),
                _ => quote!(),
            };
            let call = quote!(#support::returned(|| #name!(#arguments)););
            // `std` has a `panic!` of its own. If there is no such crate, the inner import is only of the function.
            let block = match &**text {
                "panic" => quote! {
                    use ::core as frex_library;
                    { fn std() {} use std as frex_library; { use frex_library::prelude::v1::*; #call } }
                },
                _ => quote!(use #support::macros::*; #call),
            };
            quote!({ #![allow(ambiguous_panic_imports, clippy::restriction)] #block })
        });
        quote!({ #(#names)* } #(#macros)* #(#hoisted)* #(#code)* #mathematics)
    }

    pub(super) fn bind(&mut self, name: &Ident, variable: Id) {
        let (support, number) = (support(name.span()), Literal::usize_unsuffixed(variable));
        self.names.push(quote_spanned!(near(name.span())=> let [#name] = [#support::Variable::<#number>];));
        // The brackets and the use keep lints quiet, but a use of `_x` would wake another.
        if !name.to_string().starts_with('_') {
            self.refer(name, variable);
        }
    }

    pub(super) fn refer(&mut self, name: &Ident, variable: Id) {
        let (support, number) = (support(name.span()), Literal::usize_unsuffixed(variable));
        self.names.push(quote_spanned!(near(name.span())=> #support::means::<_, #number>(&#name);));
    }
}
