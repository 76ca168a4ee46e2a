//! The entries of a carrier. Each function is made to stand alone, with the generics of its `impl`.

use super::configuration::OFF;
use super::constants::Identity;
use super::derived;
use super::obstacles::Surroundings;
use super::standalone::{named, without_self};
use super::witness::Helper;
use crate::meaning::Origin;
use crate::program::{attribute, check_attributes};
use crate::theory::fingerprint;
use crate::tokens::{Tokens, is_mark, plain};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::parse::{Parse, ParseStream};
use syn::{
    Attribute, Block, Error, FnArg, ImplItem, Item, ItemImpl, ReceiverKind, Result, Signature, Token, Type,
    Visibility,
};

pub(super) struct Marking<'a> {
    pub frex: &'a TokenStream,
    pub origin: Origin,
    /// What a proof finds the witnesses by.
    id: u64,
    is_renamed: bool,
    /// The functions and constants that are left out, and whether each has been met.
    except: Vec<(&'a Ident, bool)>,
    payload: TokenStream,
    pub witnesses: Vec<TokenStream>,
    /// The other items that the mark adds.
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

impl<'a> Marking<'a> {
    pub fn new(
        frex: &'a TokenStream,
        origin: Origin,
        id: u64,
        is_renamed: bool,
        except: &'a [Ident],
    ) -> Self {
        let except = except.iter().map(|name| (name, false)).collect();
        let (payload, witnesses, beside, obstacle, surroundings) = Default::default();
        Marking { frex, origin, id, is_renamed, except, payload, witnesses, beside, obstacle, surroundings }
    }

    /// The payload of the carrier, and what goes beside the item.
    pub fn finish(self) -> Result<(TokenStream, TokenStream)> {
        if let Some((name, _)) = self.except.iter().find(|it| !it.1) {
            return Err(Error::new(
                name.span(),
                format!("this mark has no function or constant called `{name}`"),
            ));
        }
        let Marking { frex, id, payload, witnesses, beside, .. } = self;
        let support = quote!(#frex::__private::shadow);
        let block = (!witnesses.is_empty()).then(|| {
            quote! {
                const _: () = {
                    pub struct FrexWitnesses;
                    impl #support::Witnesses<FrexWitnesses> for #support::Mark<#id> {}
                    #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
                    impl FrexWitnesses { #(#witnesses)* }
                };
            }
        });
        Ok((payload, quote!(#block #beside)))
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
                let declared = declaration(item.clone());
                self.payload.extend(quote!((type #ident [#flags] { #declared })));
                if let Some(derived) = derived::equality(attrs, item, &declared).filter(|_| !is_hidden) {
                    let count = self.witnesses.len();
                    self.item(&derived, module)?;
                    self.beside
                        .extend((self.witnesses.len() > count).then(|| derived::is_standard(self.frex)));
                }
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
            Item::Use(import) => {
                let tokens = Tokens::new(import.tree.to_token_stream())?;
                for at in tokens.all().filter(|&at| tokens.word(at) == "as" && tokens.word(at + 1) != "_") {
                    let [old, new] = [at - 1, at + 1].map(|at| tokens.stream(at..at + 1));
                    self.payload.extend(quote!((use #new [#old])));
                }
            }
            Item::Struct(_) | Item::Enum(_) | Item::Type(_) => {}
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
        let excepted = self.except.iter_mut().filter(|it| plain(it.0) == plain(&signature.ident));
        let is_excepted = excepted.map(|it| it.1 = true).count() > 0;
        if is_off(&attributes) || is_drop || (body.is_none() && !is_assumed) {
            return Ok(());
        }
        let id = Ident::new(
            &body.as_ref().map_or_else(|| "none".to_owned(), |body| text_id(&signature, body)),
            signature.ident.span(),
        );
        let identity = body.as_ref().filter(|_| is_constant && !is_assumed && !is_excepted);
        let identity = identity.and_then(|body| Identity::of(&signature, body, block));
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
            if is_excepted {
                return Err(Error::new(name.span(), "its mark lists it after `except`"));
            }
            let written = Tokens::new(written)?;
            let has = |word: &str| written.all().any(|at| written.word(at) == word);
            let owner = Tokens::new(implementor.clone())?;
            let is_in_owner = |at: usize| owner.all().any(|it| owner.word(it) == written.word(at));
            let hides =
                written.all().any(|at| matches!(written.word(at), "const" | "fn") && is_in_owner(at + 1));
            if (has("use") || hides) && has("Self") {
                return Err(Error::new(
                    name.span(),
                    "an import or an item in its body could hide a name in `Self`",
                ));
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
        let has_carrier = !is_in_module && !self.is_renamed;
        let marker = identity
            .filter(|_| block.is_none())
            .and_then(|it| self.identify(it, &name, &visibility, has_carrier));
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
            identity,
            marker,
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
        let (mark, identity) = (self.id, identity.map(Identity::word));
        self.payload.extend(
            quote!((fn #name [#(#flags)*] [#mark #witness] [#id] [#of_trait] [#implementor] [#signature] [#body] #identity)),
        );
        Ok(())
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
