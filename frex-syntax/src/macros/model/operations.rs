//! The code that computes a model's operations: for `simplify!`, for law checks, and in constants.

use super::claims::{Claims, Definition};
use crate::names::operator_trait;
use crate::theory::{const_fn, constant_id, equality, is_in_place, notation_id};
use frex_runtime::algebra::{Fixity, Notation};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::Result;

/// The symbol of a notation, as if it were written at `span`.
pub(crate) fn symbol(notation: &Notation, span: Span) -> Result<TokenStream> {
    let respan = |mut tree: TokenTree| {
        tree.set_span(span);
        tree
    };
    Ok(notation.symbol.parse::<TokenStream>()?.into_iter().map(respan).collect())
}

/// What a notation means in Rust, given a `Held` for each argument.
pub(crate) fn native(
    frex: &TokenStream,
    notation: &Notation,
    span: Span,
    args: &[TokenStream],
) -> Result<TokenStream> {
    let symbol = symbol(notation, span)?;
    // A method or function may take its arguments by value or by reference.
    let pass = |args: &[TokenStream]| quote!(#(#frex::__private::Pass::pass(&mut ::core::option::Option::Some(#args))),*);
    Ok(match (notation.fixity, args) {
        (Fixity::Prefix, [a]) => quote!(#symbol #a.own()),
        (Fixity::Infix, [a, b]) => quote!(#a.own() #symbol #b.own()),
        (Fixity::Method, [receiver, rest @ ..]) => {
            let rest = pass(rest);
            let value = Ident::new("value", Span::mixed_site());
            if is_in_place(notation) {
                quote!({ let mut #value = #receiver.own(); #value.#symbol(#rest); #value })
            } else {
                quote!(#receiver.own().#symbol(#rest))
            }
        }
        (Fixity::Function, _) => {
            let args = pass(args);
            quote!(#symbol(#args))
        }
        _ => symbol,
    })
}

impl Claims {
    /// The definition that programs run. A constant needs only one, so its `const` form will do.
    fn run_time(&self, notation: &Notation) -> Option<&Definition> {
        self.definition(notation, false).or(self.definition(notation, true).filter(|_| notation.arity == 0))
    }

    /// Whether the model's operation is the operator, method or constant that its notation names.
    pub fn is_native(&self, notation: &Notation) -> bool {
        self.run_time(notation).is_none()
    }

    /// The fingerprints of the ways in which code can name the model's operations and its equality.
    pub fn natives(&self, notations: &[&Notation]) -> Vec<u128> {
        let text = |tokens: &dyn ToTokens| {
            tokens.to_token_stream().to_string().replace(char::is_whitespace, "").replace("::<", "<")
        };
        let (carrier, arguments) = (text(&self.carrier), self.generics.split_for_impl().1);
        let is_self = carrier == format!("{}{}", self.name, text(&arguments));
        let id = |notation: &Notation| {
            let Some(definition) = self.run_time(notation) else { return Some(notation_id(notation)) };
            let body = text(&definition.body);
            let item = body.strip_prefix(&carrier).or(body.strip_prefix("Self").filter(|_| is_self))?;
            let item = item.strip_prefix("::")?;
            let is_own_name = notation.arity == 0 && item == notation.symbol;
            Some(if is_own_name { notation_id(notation) } else { constant_id(notation, item) })
        };
        notations.iter().copied().chain([&equality()]).filter_map(id).collect()
    }

    /// The type's generics. A generic type is a model wherever it has the operators that the claims use.
    pub fn generics(&self, notations: &[&Notation]) -> syn::Generics {
        let (mut generics, value) = (self.generics.clone(), &self.carrier);
        if generics.type_params().next().is_some() {
            let operators = notations
                .iter()
                .filter(|notation| self.is_native(notation))
                .filter(|notation| notation.symbol != "/" || self.needs_div())
                .filter_map(|n| operator_trait(n));
            let compares = self.is_native(&equality()).then(|| quote!(+ ::core::cmp::PartialEq));
            let bound =
                quote!(#value: ::core::clone::Clone #compares #(+ ::core::ops::#operators<Output = #value>)*);
            generics.make_where_clause().predicates.extend(syn::parse2::<syn::WherePredicate>(bound));
        }
        generics
    }

    /// The method of `Carrier` that computes each operation.
    pub fn compute(&self, frex: &TokenStream, notations: &[&Notation]) -> Result<TokenStream> {
        let (value, args) = (&self.carrier, Ident::new("frex_args", Span::mixed_site()));
        let ids: Vec<u128> = notations.iter().map(|notation| notation_id(notation)).collect();
        let bodies = notations.iter().map(|notation| {
            self.body(frex, notation, &|_| quote!(::core::iter::Iterator::next(&mut #args).unwrap()))
        });
        let bodies = bodies.collect::<Result<Vec<_>>>()?;
        Ok(quote! {
            #[inline]
            fn __compute<const FREX_ID: ::core::primitive::u128, const FREX_ARITY: ::core::primitive::usize>(
                #args: [#frex::__private::Held<'_, #value>; FREX_ARITY],
            ) -> #value {
                const { ::core::assert!(false #(|| FREX_ID == #ids)*, "no theory of this model has the operation") };
                let mut #args = ::core::iter::IntoIterator::into_iter(#args);
                match FREX_ID {
                    #(#ids => #bodies,)*
                    _ => ::core::unreachable!(),
                }
            }
        })
    }

    /// The methods of `Operations`. Each takes its arguments from `arg`, by their places.
    pub fn methods(&self, frex: &TokenStream, notations: &[&Notation]) -> Result<TokenStream> {
        let (value, arg) = (&self.carrier, Ident::new("arg", Span::mixed_site()));
        let arguments = |arity: usize| (0..arity).map(|place| quote!(#arg(#place))).collect::<Vec<_>>();
        let owned = quote!(#frex::__private::Held::Owned);
        let in_const = |notation: &Notation| {
            let (name, arguments) = (const_fn(notation), arguments(notation.arity));
            self.definition(notation, true).map(|_| quote!(Self::#name(#(#arguments),*)))
        };
        let (mut arms, mut const_arms) = (Vec::new(), Vec::new());
        for notation in notations {
            let (key, id, args) = (notation.to_string(), notation_id(notation), arguments(notation.arity));
            arms.push(
                quote!((#key, false) => <Self as #frex::Carrier>::__compute::<#id, _>([#(#owned(#args)),*])),
            );
            const_arms.extend(in_const(notation).map(|body| quote!((#key, true) => #body)));
        }
        let equal = self.body(frex, &equality(), &|place| quote!(#owned(#arg(#place))))?;
        let is_const = Ident::new("is_const", Span::mixed_site());
        let const_equal = in_const(&equality())
            .map_or_else(|| equal.clone(), |body| quote!(if #is_const { #body } else { #equal }));
        Ok(quote! {
            fn apply(
                notation: &::core::primitive::str,
                in_const: ::core::primitive::bool,
                #arg: &dyn ::core::ops::Fn(::core::primitive::usize) -> #value,
            ) -> ::core::option::Option<#value> {
                ::core::option::Option::Some(match (notation, in_const) {
                    #(#arms,)*
                    #(#const_arms,)*
                    _ => return ::core::option::Option::None,
                })
            }

            fn equivalent(
                #is_const: ::core::primitive::bool,
                #arg: &dyn ::core::ops::Fn(::core::primitive::usize) -> #value,
            ) -> ::core::primitive::bool {
                #const_equal
            }
        })
    }

    /// An operation on the `Held` values at some places. rustc's complaints will point at the claimed theory.
    pub(super) fn body(
        &self,
        frex: &TokenStream,
        notation: &Notation,
        arg: &dyn Fn(usize) -> TokenStream,
    ) -> Result<TokenStream> {
        let (claim, value) = (&self.theories[0].path, &self.carrier);
        let args: Vec<TokenStream> = (0..notation.arity).map(arg).collect();
        if let Some(Definition { parameters, body, .. }) = self.run_time(notation) {
            // Without parentheses, a leading `if` or `match` would be a statement of its own.
            return Ok(quote!({ #(let mut #parameters: #value = #args.own();)* (#body) }));
        }
        if self.is_field
            && let Some(place) = super::division::ways().iter().position(|way| way == notation)
        {
            return self.division(frex, place, &args);
        }
        let span = claim.clone().into_iter().last().map_or_else(Span::call_site, |tree| tree.span());
        let native = native(frex, notation, span, &args)?;
        if notation.fixity != Fixity::Constant || notation.symbol.contains("::") {
            Ok(native)
        } else if notation.symbol.starts_with(char::is_uppercase) {
            Ok(quote!(<#value>::#native))
        } else {
            let message = format!(
                "what is `{notation}` in `{}`?\nhelp: add `{notation} => …` to `#[model(…)]`",
                self.name
            );
            Err(syn::Error::new_spanned(claim, message))
        }
    }

    /// The `const fn`s that settle conditions on constants.
    pub fn const_fns(&self, inherent: &TokenStream) -> TokenStream {
        let value = &self.carrier;
        let function = |Definition { notation, parameters, body, .. }: &Definition| {
            let name = const_fn(notation);
            let output = if *notation == equality() { &quote!(::core::primitive::bool) } else { value };
            quote! {
                #inherent {
                    #[doc(hidden)]
                    pub const fn #name(#(mut #parameters: #value),*) -> #output { (#body) }
                }
            }
        };
        self.definitions.iter().filter(|definition| definition.is_const).map(function).collect()
    }
}
