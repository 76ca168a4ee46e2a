//! The entries of a carrier. Each function is made to stand alone, with the generics of its `impl` and no `Self`.

use super::configuration::OFF;
use super::obstacles::Surroundings;
use super::witness::Helper;
use crate::meaning::Origin;
use crate::program::{attribute, check_attributes};
use crate::protocol::ItemCarrier;
use crate::theory::fingerprint;
use crate::tokens::{Tokens, is_mark, plain};
use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use std::collections::BTreeMap;
use syn::parse::{Parse, ParseStream};
use syn::{
    Attribute, Block, Error, FnArg, ImplItem, Item, ItemImpl, ReceiverKind, Result, Signature, Token, Type,
    Visibility,
};

pub(super) struct Marking<'a> {
    pub frex: &'a TokenStream,
    pub origin: Origin,
    carrier: &'a ItemCarrier,
    is_renamed: bool,
    payload: TokenStream,
    /// The witnesses, what goes in the carrier's module, and the other items that go beside it.
    pub witnesses: Vec<TokenStream>,
    inside: TokenStream,
    pub beside: TokenStream,
    /// Why nothing in the present item can be followed.
    obstacle: Option<Error>,
    pub surroundings: Surroundings,
}

/// A function or a constant, which a stand-in may declare with no body.
struct Member {
    attributes: Vec<Attribute>,
    visibility: Visibility,
    signature: Signature,
    body: Option<Block>,
    is_constant: bool,
}

impl Parse for Member {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let (attributes, visibility) = (input.call(Attribute::parse_outer)?, input.parse()?);
        let is_constant = input.peek(Token![const]) && input.peek3(Token![:]);
        let (signature, body) = if is_constant {
            let (_, name, _, ty) = (
                input.parse::<Token![const]>()?,
                input.parse::<Ident>()?,
                input.parse::<Token![:]>()?,
                input.parse::<Type>()?,
            );
            let value =
                input.parse::<Option<Token![=]>>()?.map(|_| input.parse::<syn::Expr>()).transpose()?;
            (
                syn::parse2(quote!(fn #name() -> #ty))?,
                value.map(|value| syn::parse2(quote!({ #value }))).transpose()?,
            )
        } else {
            let signature = input.parse()?;
            let body = contents(input)?.map(|body| syn::parse2(quote!({ #body }))).transpose()?;
            (signature, body)
        };
        input.parse::<Option<Token![;]>>()?;
        Ok(Member { attributes, visibility, signature, body, is_constant })
    }
}

/// The statements of a body, if one comes next.
fn contents(input: ParseStream<'_>) -> Result<Option<TokenStream>> {
    if !input.peek(syn::token::Brace) {
        return Ok(None);
    }
    let inside;
    syn::braced!(inside in input);
    let attributes = inside.call(Attribute::parse_inner)?;
    if let Some(it) = attributes.iter().find(|it| it.path().is_ident("cfg") || it.path().is_ident("cfg_attr"))
    {
        return Err(Error::new_spanned(it, "put this above the function"));
    }
    inside.parse().map(Some)
}

/// The same for a function wherever its text is the same.
pub(crate) fn text_id(signature: &Signature, body: &Block) -> String {
    let text = quote!(#signature #body).to_string().replace(char::is_whitespace, "");
    format!("id{:x}", fingerprint(&text) as u64)
}

fn is_off(attributes: &[Attribute]) -> bool {
    attributes.iter().any(|it| it.path().is_ident(OFF))
}

/// Refuses the attributes of an item that might rewrite it. It gives some with which rustc refuses the rest.
fn check(attributes: &[Attribute], others: &[&str]) -> Result<TokenStream> {
    let is_known = |it: &&Attribute| {
        it.path().segments.last().is_some_and(|it| others.iter().any(|name| it.ident == name))
    };
    let rest = attributes.iter().filter(|it| !is_known(it) && !it.path().is_ident("doc"));
    let tokens = Tokens::new(quote!(#(#rest)*))?;
    check_attributes(&tokens, tokens.all()).map_err(|error| {
        Error::new(error.span(), "it has an attribute that could rewrite it: put that above the mark")
    })
}

/// What stands for a name, and for how many of the tokens after it.
type Replacement = (TokenStream, usize);

/// Some tokens with each name replaced as a function says. It is given the tokens after the name.
pub(super) fn replaced(
    stream: TokenStream,
    replace: &dyn Fn(&Ident, &[TokenTree]) -> Option<Replacement>,
) -> TokenStream {
    let (trees, mut result, mut at) = (stream.into_iter().collect::<Vec<_>>(), TokenStream::new(), 0);
    while let Some(tree) = trees.get(at) {
        at += 1;
        match tree {
            TokenTree::Ident(name) if let Some((tokens, taken)) = replace(name, &trees[at..]) => {
                result.extend(tokens);
                at += taken;
            }
            TokenTree::Group(group) => {
                let mut copy = Group::new(group.delimiter(), replaced(group.stream(), replace));
                copy.set_span(group.span());
                result.extend([TokenTree::from(copy)]);
            }
            _ => result.extend([tree.clone()]),
        }
    }
    result
}

/// Some tokens of an `impl`, as they would be written outside it.
fn without_self(stream: TokenStream, block: &ItemImpl, depth: usize) -> TokenStream {
    let mut ty = (*block.self_ty).clone();
    // With `::` before its arguments, a path is at home in an expression too.
    if let Type::Path(path) = &mut ty {
        for segment in &mut path.path.segments {
            if let syn::PathArguments::AngleBracketed(list) = &mut segment.arguments {
                list.colon2_token = Some(Default::default());
            }
        }
    }
    let associated: BTreeMap<String, &syn::ImplItemType> = block
        .items
        .iter()
        .filter_map(|it| if let ImplItem::Type(it) = it { Some((plain(&it.ident), it)) } else { None })
        .collect();
    replaced(stream, &|name, rest| {
        let member = match rest {
            _ if name != "Self" => return None,
            [a, b, TokenTree::Ident(member), after @ ..] if is_mark(a, ':') && is_mark(b, ':') => {
                Some((plain(member), after))
            }
            _ => None,
        };
        let is_path = matches!(&ty, Type::Path(it) if it.qself.is_none() && !it.path.is_ident("str") && !it.path.is_ident("char"));
        let of_supertrait = match block.trait_.as_ref().and_then(|it| it.0.segments.last()) {
            Some(it) if it.ident == "IndexMut" => Some(("Output", {
                let arguments = &it.arguments;
                quote!(::core::ops::Index #arguments)
            })),
            Some(it) if it.ident == "DerefMut" => Some(("Target", quote!(::core::ops::Deref))),
            Some(it) if matches!(&*plain(&it.ident), "DoubleEndedIterator" | "ExactSizeIterator") => {
                Some(("Item", quote!(::core::iter::Iterator)))
            }
            _ => None,
        };
        Some(match member {
            Some((member, _)) if associated.get(&member).is_some_and(|it| !it.generics.params.is_empty()) => {
                let of_trait = block.trait_.as_ref().map(|it| &it.0);
                let of_trait =
                    depth.checked_sub(1).map(|depth| without_self(quote!(#of_trait), block, depth));
                (quote!(<#ty as #of_trait>), 0)
            }
            Some((member, after)) if let (Some(meant), 1..) = (associated.get(&member), depth) => {
                let meant = without_self(meant.ty.to_token_stream(), block, depth - 1);
                (if after.first().is_some_and(|it| is_mark(it, ':')) { quote!(<#meant>) } else { meant }, 3)
            }
            Some((member, _)) if let Some((_, of_trait)) = of_supertrait.filter(|it| it.0 == member) => {
                (quote!(<#ty as #of_trait>), 0)
            }
            // A variant is named through a path, and so is a parameter's associated type.
            Some((member, _)) if is_path && member.starts_with(char::is_uppercase) => {
                (without_lifetimes(ty.clone()).to_token_stream(), 0)
            }
            Some(_) => (quote_spanned!(name.span()=> <#ty>), 0),
            None if matches!(ty, Type::TraitObject(_)) => (quote!((#ty)), 0),
            None => (ty.to_token_stream(), 0),
        })
    })
}

/// A type without its arguments, if they are all lifetimes. rustc refuses those before a variant with named fields.
fn without_lifetimes(mut ty: Type) -> Type {
    if let Type::Path(path) = &mut ty
        && let Some(last) = path.path.segments.last_mut()
        && let syn::PathArguments::AngleBracketed(list) = &last.arguments
        && list.args.iter().all(|it| matches!(it, syn::GenericArgument::Lifetime(_)))
    {
        last.arguments = syn::PathArguments::None;
    }
    ty
}

/// Gives each `impl Trait` among the parameters a name.
fn named(ty: &mut Type, generics: &mut syn::Generics) {
    match ty {
        Type::Reference(reference) => named(&mut reference.elem, generics),
        Type::Paren(inner) => named(&mut inner.elem, generics),
        Type::ImplTrait(syn::TypeImplTrait { bounds, .. }) => {
            let name = format_ident!("FrexImpl{}", generics.params.len());
            generics.params.push(syn::parse_quote!(#name: #bounds));
            *ty = syn::parse_quote!(#name);
        }
        _ => {}
    }
}

impl<'a> Marking<'a> {
    pub fn new(frex: &'a TokenStream, origin: Origin, carrier: &'a ItemCarrier, is_renamed: bool) -> Self {
        let (payload, witnesses, inside, beside, obstacle, surroundings) = Default::default();
        Marking {
            frex,
            origin,
            carrier,
            is_renamed,
            payload,
            witnesses,
            inside,
            beside,
            obstacle,
            surroundings,
        }
    }

    /// The payload, what goes in the carrier's module, and what goes beside the item.
    pub fn finish(self) -> (TokenStream, TokenStream, TokenStream) {
        let Marking { payload, witnesses, inside, beside, carrier, .. } = self;
        let module = carrier.module();
        let block = (!witnesses.is_empty()).then(|| quote! {
            #[allow(unused, unreachable_code, deprecated, missing_docs, non_snake_case, private_bounds, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
            impl #module::FrexWitnesses { #(#witnesses)* }
        });
        (payload, quote!(#[doc(hidden)] pub enum FrexWitnesses {} #inside), quote!(#block #beside))
    }

    /// Reads an item, which may be in the marked module.
    pub fn item(&mut self, item: &Item, module: Option<&syn::ItemMod>) -> Result<()> {
        if module.is_none() {
            self.surroundings.read(item);
        }
        let outer = self.obstacle.clone();
        let mut under = |attributes: &[Attribute], others: &[&str]| {
            self.obstacle = outer.clone().or(check(attributes, others).err());
            !is_off(attributes)
        };
        match item {
            Item::Mod(it) if module.is_none() && under(&it.attrs, &[]) => {
                it.content.iter().flat_map(|it| &it.1).try_for_each(|item| self.item(item, Some(it)))?;
            }
            Item::Impl(it)
                if it.modifiers.require_empty().is_ok() && under(&it.attrs, &["automatically_derived"]) =>
            {
                let members = it
                    .items
                    .iter()
                    .filter(|it| matches!(it, ImplItem::Fn(_) | ImplItem::Const(_) | ImplItem::Verbatim(_)));
                members
                    .into_iter()
                    .try_for_each(|member| self.member(member.to_token_stream(), Some(it), false))?;
            }
            Item::Fn(_) | Item::Const(_) | Item::Verbatim(_) => {
                self.member(item.to_token_stream(), None, module.is_some())?
            }
            Item::Struct(syn::ItemStruct { attrs, ident, .. })
            | Item::Enum(syn::ItemEnum { attrs, ident, .. })
            | Item::Type(syn::ItemType { attrs, ident, .. })
                if under(attrs, &["derive", "repr", "non_exhaustive", "cfg_attr", "model", "serde"]) =>
            {
                // Unless rustc can be asked about the very type, its fields are only guesses.
                let is_hidden = self.is_renamed || self.obstacle.is_some() || self.origin == Origin::Assumed;
                let flags = if is_hidden {
                    quote!(renamed)
                } else {
                    module.map(|_| quote!(member)).unwrap_or_default()
                };
                let item = declaration(item.clone());
                self.payload.extend(quote!((type #ident [#flags] { #item })));
            }
            Item::Macro(syn::ItemMacro { ident: Some(name), mac, .. }) if self.origin == Origin::Assumed => {
                let rules: Vec<TokenTree> = mac.tokens.clone().into_iter().collect();
                let is_empty =
                    |tree: &TokenTree| matches!(tree, TokenTree::Group(it) if it.stream().is_empty());
                if !rules.windows(2).all(|pair| !is_mark(&pair[0], '>') || is_empty(&pair[1])) {
                    let message = "a macro's stand-in can only say that it does nothing, or at most panics\n\
                        help: give it the one rule `($($any:tt)*) => {}`";
                    return Err(Error::new(name.span(), message));
                }
                self.payload.extend(quote!((macro #name)));
            }
            Item::Use(_) | Item::Struct(_) | Item::Enum(_) | Item::Type(_) => {}
            _ if self.origin == Origin::Assumed && !matches!(item, Item::Impl(_) | Item::Mod(_)) => {
                return Err(Error::new_spanned(
                    item,
                    "a module of stand-ins holds only functions, constants, impls, types, macros and imports",
                ));
            }
            _ => {}
        }
        self.obstacle = outer;
        Ok(())
    }

    fn member(&mut self, tokens: TokenStream, block: Option<&ItemImpl>, is_in_module: bool) -> Result<()> {
        let is_assumed = self.origin == Origin::Assumed;
        let Member { attributes, visibility, mut signature, body, is_constant } = match syn::parse2(tokens) {
            Ok(member) => member,
            Err(error) => return if is_assumed { Err(error) } else { Ok(()) },
        };
        let of_trait = block.and_then(|it| it.trait_.as_ref()).map(|it| &it.0);
        let is_drop = of_trait.and_then(|it| it.segments.last()).is_some_and(|it| it.ident == "Drop");
        if is_off(&attributes) || is_drop || (body.is_none() && !is_assumed) {
            return Ok(());
        }
        let id = Ident::new(
            &body.as_ref().map_or_else(|| "none".to_owned(), |body| text_id(&signature, body)),
            signature.ident.span(),
        );
        let (own, name) = (signature.generics.clone(), signature.ident.clone());
        let mut generics = block.map(|it| it.generics.clone()).unwrap_or_default();
        generics.params.extend(own.params.clone());
        generics
            .make_where_clause()
            .predicates
            .extend(own.where_clause.iter().flat_map(|it| it.predicates.clone()));
        for input in &mut signature.inputs {
            match input {
                FnArg::Typed(typed) => named(&mut typed.ty, &mut generics),
                FnArg::Receiver(receiver) => {
                    let ty = match &receiver.kind {
                        ReceiverKind::Reference(_, lifetime, unique) => quote!(&#lifetime #unique Self),
                        ReceiverKind::Typed(_, ty) => quote!(#ty),
                        _ => quote!(Self),
                    };
                    receiver.kind = ReceiverKind::Typed(Default::default(), Box::new(Type::Verbatim(ty)));
                }
            }
        }
        signature.generics = generics;
        let outside = |tokens: TokenStream| {
            block.map_or_else(|| tokens.clone(), |block| without_self(tokens.clone(), block, 4))
        };
        let (of_trait, implementor) =
            (outside(quote!(#of_trait)), block.map(|it| it.self_ty.to_token_stream()).unwrap_or_default());
        let written = quote!(#body);
        let (signature, body) = (outside(quote!(#signature)), outside(written.clone()));
        let inert = || {
            let written = Tokens::new(written)?;
            let has = |word: &str| written.all().any(|at| written.word(at) == word);
            if has("use") && has("Self") {
                return Err(Error::new(name.span(), "an import in its body could hide the name of `Self`"));
            }
            let tokens = Tokens::new(quote!(#signature #body))?;
            let is_off = tokens
                .all()
                .filter_map(|at| attribute(&tokens, at))
                .any(|inside| tokens.word(inside.start) == OFF);
            let inner = check_attributes(&tokens, tokens.all()).map_err(|error| {
                if is_off {
                    Error::new(error.span(), "frex cannot tell what this `cfg` leaves of it")
                } else {
                    error
                }
            })?;
            Ok::<_, Error>([check(&attributes, &[if is_assumed { "samples" } else { "ensures" }])?, inner])
        };
        let companion = (is_constant && block.is_none() && !is_assumed)
            .then(|| self.companion(&name, &visibility, is_in_module));
        let witness = format_ident!("frex_witness_{}", self.witnesses.len());
        let helper = Helper {
            name: &name,
            witness: &witness,
            own: &own,
            of_trait: &of_trait,
            implementor: &implementor,
            signature: &signature,
            body: &body,
            is_constant,
            attributes: &attributes,
            companion,
            block,
        };
        if let Some(samples) = attributes.iter().find(|it| is_assumed && it.path().is_ident("samples")) {
            self.beside.extend(super::samples::test(samples, &helper, self.witnesses.len())?);
        }
        let outcome = self
            .obstacle
            .clone()
            .map_or_else(inert, Err)
            .and_then(|checks| self.witness(&helper, quote!(#(#checks)*)));
        let (refused, body) = match outcome {
            Ok(()) => (None, body),
            Err(error) if is_assumed => return Err(error),
            Err(error) => (
                Some(quote!(refused)),
                error.to_string().replace("`ensures` cannot", "frex cannot").into_token_stream(),
            ),
        };
        let is_public = matches!(visibility, Visibility::Public(_)) || !of_trait.is_empty() || is_assumed;
        let flags = [
            is_public.then(|| quote!(pub)),
            is_assumed.then(|| quote!(assumed)),
            is_constant.then(|| quote!(const)),
            refused,
        ];
        self.payload.extend(
            quote!((fn #name [#(#flags)*] [#witness] [#id] [#of_trait] [#implementor] [#signature] [#body])),
        );
        Ok(())
    }

    /// A module of a constant's name, which `use` brings along with it. It gives the path to the type that is in it.
    fn companion(&mut self, name: &Ident, visibility: &Visibility, is_in_module: bool) -> TokenStream {
        let up = quote!(super);
        let inside = quote!(
            pub enum FrexConstant {}
            #[allow(unused_imports)]
            pub use #up::#up::*;
        );
        if !is_in_module && !self.is_renamed {
            self.inside.extend(inside);
            let module = self.carrier.module();
            return quote!(#module::FrexConstant);
        }
        let (module, name) = (
            format_ident!("frex_companion_{}", plain(name)),
            Ident::new_raw(&plain(name), proc_macro2::Span::call_site()),
        );
        let visibility =
            if let Visibility::Public(_) = visibility { quote!(pub) } else { quote!(pub(crate)) };
        let frex = self.frex;
        // Where the dependency is renamed, `frex` is a name that the user's module has imported.
        self.beside.extend(quote! {
            #[allow(non_snake_case)] mod #module {
                #[allow(unused_imports)] use #up::*;
                #[doc(hidden)] #visibility mod #name { #inside }
                #[doc(hidden)] #[allow(unused_imports)] #visibility use #frex::__private::shadow::constant_carrier as #name;
            }
            #[doc(hidden)] #[allow(unused_imports)] #visibility use #module::*;
        });
        quote!(#module::#name::FrexConstant)
    }
}

/// A type's declaration, without its attributes and what is configured out.
fn declaration(mut item: Item) -> Item {
    fn keep(fields: &mut syn::Fields) {
        let list = match fields {
            syn::Fields::Named(it) => &mut it.named,
            syn::Fields::Unnamed(it) => &mut it.unnamed,
            syn::Fields::Unit => return,
        };
        *list = std::mem::take(list)
            .into_iter()
            .filter(|it| !is_off(&it.attrs))
            .map(|it| syn::Field { attrs: Vec::new(), ..it })
            .collect();
    }
    match &mut item {
        Item::Struct(it) => (it.attrs, _) = (Vec::new(), keep(&mut it.fields)),
        Item::Enum(it) => {
            it.attrs.clear();
            it.variants =
                std::mem::take(&mut it.variants).into_iter().filter(|it| !is_off(&it.attrs)).collect();
            it.variants.iter_mut().for_each(|it| (it.attrs, _) = (Vec::new(), keep(&mut it.fields)));
        }
        _ => {}
    }
    item
}
