//! A member of an `impl`, as it would be written outside: with no `Self`, and a name for each of its type parameters.

use crate::program::{near, respan};
use crate::tokens::{is_mark, plain};
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use std::collections::BTreeMap;
use syn::parse::{Parse, ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Expr, ImplItem, ItemImpl, Pat, Token, Type};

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
pub(super) fn without_self(stream: TokenStream, block: &ItemImpl, depth: usize) -> TokenStream {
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
            // Neither an alias nor every import of a struct has its constructor.
            [TokenTree::Group(fields), ..]
                if let Some(fields) = numbered(fields, &|it| without_self(it, block, depth)) =>
            {
                let built = Group::new(Delimiter::Parenthesis, quote!(#ty #fields));
                return Some((respan(TokenTree::from(built).into(), name.span()), 1));
            }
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

/// `{ 0: a, 1: b }`, for `(a, b)` in an expression or a pattern.
fn numbered(fields: &Group, rewritten: &dyn Fn(TokenStream) -> TokenStream) -> Option<Group> {
    fn split<T: ToTokens>(
        fields: &Group,
        one: fn(ParseStream<'_>) -> syn::Result<T>,
    ) -> Option<Vec<TokenStream>> {
        let all = |input: ParseStream<'_>| Punctuated::<T, Token![,]>::parse_terminated_with(input, one);
        Some(all.parse2(fields.stream()).ok()?.iter().map(T::to_token_stream).collect())
    }
    (fields.delimiter() == Delimiter::Parenthesis).then_some(())?;
    let parts = split(fields, Expr::parse).or_else(|| split(fields, Pat::parse_multi))?;
    parts.iter().all(|it| it.to_string() != "..").then_some(())?;
    let numbers = (0..parts.len() as u32).map(|index| syn::Index { index, span: near(fields.span()) });
    let parts = parts.into_iter().map(rewritten);
    let mut braces = Group::new(Delimiter::Brace, quote!(#(#numbers: #parts),*));
    braces.set_span(near(fields.span()));
    Some(braces)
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
pub(super) fn named(ty: &mut Type, generics: &mut syn::Generics) {
    match ty {
        Type::Reference(reference) => named(&mut reference.elem, generics),
        Type::Paren(inner) if matches!(*inner.elem, Type::ImplTrait(_)) => {
            *ty = (*inner.elem).clone();
            named(ty, generics)
        }
        Type::ImplTrait(syn::TypeImplTrait { bounds, .. }) => {
            let name = format_ident!("FrexImpl{}", generics.params.len());
            generics.params.push(syn::parse_quote!(#name: #bounds));
            *ty = syn::parse_quote!(#name);
        }
        _ => {}
    }
}
