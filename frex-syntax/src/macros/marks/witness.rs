//! The witness of a helper: a function with its generics, which holds its shadow and returns its answers.

use super::constants::Identity;
use super::entries::Marking;
use super::standalone::replaced;
use crate::meaning::{Header, Origin, standard_receiver, tree};
use crate::program::{Question, Shadow, Ty, allowances, importable, name_id, near, support, valued};
use crate::protocol::allow_deprecated;
use crate::tokens::{Tokens, parse_item, plain};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use std::collections::BTreeMap;
use syn::{GenericParam, Generics, ItemImpl, Result, Signature, WherePredicate};

/// A function that stands alone.
pub(super) struct Helper<'a> {
    pub name: &'a Ident,
    pub witness: &'a Ident,
    /// The generics that a turbofish gives it.
    pub own: &'a Generics,
    pub of_trait: &'a TokenStream,
    pub implementor: &'a TokenStream,
    pub signature: &'a TokenStream,
    pub body: &'a TokenStream,
    pub is_constant: bool,
    pub attributes: &'a [syn::Attribute],
    /// How rustc knows it, if it is a constant that its owner does not settle; and the type in its module, if it has one.
    pub identity: Option<Identity>,
    pub marker: Option<TokenStream>,
    pub block: Option<&'a ItemImpl>,
}

impl Helper<'_> {
    /// The real item.
    pub fn path(&self) -> TokenStream {
        let Helper { name, of_trait, implementor, .. } = *self;
        match (implementor.is_empty(), of_trait.is_empty()) {
            (true, _) => quote!(#name),
            (_, true) => quote!(<#implementor>::#name),
            _ => quote!(<#implementor as #of_trait>::#name),
        }
    }
}

impl Marking<'_> {
    /// `checks` are attributes, which rustc will refuse if the helper's are not what they seem.
    pub fn witness(&mut self, helper: &Helper<'_>, checks: TokenStream) -> Result<()> {
        let Helper { name, witness, of_trait, implementor, .. } = *helper;
        let (frex, span) = (self.frex, near(name.span()));
        let whole = Header::new(parse_item(helper.signature)?, None, None);
        let pointers: BTreeMap<_, _> = whole
            .generics
            .iter()
            .filter(|it| whole.erases(it))
            .filter_map(|it| Some((it.name.clone(), it.closure.as_ref()?.1.clone())))
            .collect();
        let erased = |tokens: TokenStream| {
            replaced(tokens, &|name, _| pointers.get(&plain(name)).map(|it| (quote!((#it)), 0)))
        };
        let mut signature = whole.signature.clone();
        let generics = &mut signature.generics;
        generics.params = std::mem::take(&mut generics.params)
            .into_iter()
            .filter(|it| !matches!(it, GenericParam::Type(it) if pointers.contains_key(&plain(&it.ident))))
            .collect();
        let predicates = &mut generics.make_where_clause().predicates;
        *predicates = std::mem::take(predicates).into_iter().filter(|it| !matches!(it, WherePredicate::Type(it) if pointers.contains_key(Ty::of(&it.bounded_ty).name()))).collect();
        let signature: Signature = parse_item(&erased(quote!(#signature)))?;
        let body: Option<syn::Block> =
            (!helper.body.is_empty()).then(|| parse_item(&erased(helper.body.clone()))).transpose()?;
        let header = Header { signature, ..whole };
        let mut code = header.elaborate(body.as_ref(), self.origin)?;
        if self.origin == Origin::Assumed {
            code = header.elaborate(None, self.origin)?;
        } else {
            self.surroundings.check(helper, &code)?;
        }
        let takes_self =
            header.receiver.is_some() && header.parameters[0] == Ty::of(&parse_item(implementor)?);
        code.shadow.rival = (takes_self && !of_trait.is_empty()).then(|| plain(name));
        let support = support(span);
        let types =
            code.program.parameters.iter().map(|it| code.program.vars[it.0]).chain([code.program.output]);
        let types: Vec<Ident> = types.map(|var| Shadow::ty(var, span)).collect();

        let arguments = Header::generics(helper.own)
            .into_iter()
            .map(|it| erased(Ident::new_raw(&it.name, span).into_token_stream()));
        let path = helper.path();
        let has_unnamed = header.generics.iter().any(|it| it.name.starts_with("FrexImpl"));
        let itself = match &helper.marker {
            Some(marker) => quote!(#support::ty::<#marker>()),
            None if helper.identity.is_some() => valued(&path, span),
            None if helper.is_constant => {
                quote_spanned!(span=> { #(#types)*.is(#support::at(&#path)); #support::of(()) })
            }
            None => {
                // A pointer has the very signature, where a call would let `&mut` pass for `&`.
                let names: Vec<Ident> = (0..types.len()).map(|n| format_ident!("FrexType{n}")).collect();
                let (output, inputs) = names.split_last().expect("it has an output");
                let pointer = (has_unnamed || self.origin == Origin::Assumed).then(|| quote_spanned! {span=>
                    fn frex_pointer<#(#names),*>(#(_: #support::Ty<#names>),*) -> #support::Ty<unsafe fn(#(#inputs),*) -> #output> { #support::ty() }
                    *frex_pointer(#(#types),*).place() = frex_function;
                });
                // To implement a deprecated method draws no warning, but to name it does.
                let allowed = (!of_trait.is_empty()).then(|| quote!(#[allow(warnings)]));
                quote_spanned!(span=> { #allowed let frex_function = #path::<#(#arguments),*>; #pointer #support::of(frex_function) })
            }
        };
        let [own, implementing, answers] =
            ["itself", "implementor", "answers"].map(|it| format_ident!("frex_{it}", span = span));
        let answer = |question: Question| match question {
            Question::Itself => Some(quote!(#own)),
            Question::Implementor => Some(quote!(#implementing)),
            _ => Some(code.answer(question, span, &standard_receiver)),
        };
        let tree = tree(&code.questions().into_iter().map(answer).collect::<Vec<_>>());
        let answering = code.shadow.in_body(quote!(#answers.is(#support::of(#tree));));
        let shadow = code.shadow.finish(usize::MAX, &Default::default());
        let owner = if implementor.is_empty() { &quote!(()) } else { implementor };
        let known = quote!(let (#own, #implementing) = (#itself, #support::ty::<#owner>()););
        let shadow = Shadow::enclose(frex, quote!(#shadow #known #answering));

        // A function may assume that its types are well formed, so here everything outlives everything. A proof pays
        // nothing for that, since it calls the witness in code whose lifetimes are not checked.
        let generics = &header.signature.generics;
        let (lifetimes, others) = (
            generics.lifetimes().collect::<Vec<_>>(),
            generics.params.iter().filter(|it| !matches!(it, GenericParam::Lifetime(_))),
        );
        let names: Vec<_> = lifetimes.iter().map(|it| it.lifetime.to_token_stream()).collect();
        let outlived = quote!('frex #(+ #names)*);
        let outliving =
            names.iter().cloned().chain(generics.type_params().map(|it| it.ident.to_token_stream()));
        let predicates = generics.where_clause.iter().flat_map(|it| &it.predicates);
        let import = self.import(helper);
        let allowed = self.allowed(helper)?;
        self.witnesses.push(quote! {
            #checks #allowed
            #[doc(hidden)]
            pub fn #witness<'frex, #(#lifetimes,)* #(#others,)* FrexPattern>(self, frex_pattern: FrexPattern) -> impl ::core::marker::Sized
            where 'frex: 'frex, #(#outliving: #outlived,)* #(#predicates,)*
            {
                #import
                let #answers = #support::ty();
                #shadow
                #support::export(frex_pattern, #answers)
            }
        });
        if let (Some(block), Some(receiver), true) =
            (helper.block, header.receiver, of_trait.is_empty() && self.origin == Origin::Transparent)
        {
            let (generics, _, clause) = block.generics.split_for_impl();
            let (id, marker) = (name_id(&plain(name)), receiver.marker(Span::call_site()));
            let support = quote!(#frex::__private::shadow);
            self.beside.extend(quote!(#allowed impl #generics #support::Method<#id> for #implementor #clause { type Receiver = #support::#marker; }));
        }
        Ok(())
    }

    /// The attributes that keep a copy of the helper's names as quiet as they are. Any other might be forbidden.
    fn allowed(&self, helper: &Helper<'_>) -> Result<TokenStream> {
        let (outer, own, body) =
            (helper.block.map_or(&[][..], |it| &it.attrs), helper.attributes, helper.body);
        let written = quote!(#(#outer)* #(#own)* #body);
        let tokens = Tokens::new(written.clone())?;
        Ok([allowances(&tokens, tokens.all())].into_iter().chain(allow_deprecated(&written)).collect())
    }

    /// Within an `impl`, its trait is in scope.
    fn import(&self, helper: &Helper<'_>) -> Option<TokenStream> {
        let mut path =
            helper.block.filter(|_| self.origin == Origin::Transparent)?.trait_.as_ref()?.0.clone();
        path.segments.iter_mut().for_each(|it| it.arguments = syn::PathArguments::None);
        let path = importable(&path.to_token_stream());
        Some(quote!(use #path as _;))
    }
}
