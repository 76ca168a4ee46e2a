//! The code that computes a model's operations: for law checks, and in constants.

use super::claims::{Claims, Definition, equality};
use super::{constant_id, notation_id};
use frex_runtime::algebra::{Fixity, Notation};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::Result;

/// The trait behind an operator.
fn operator_trait(notation: &Notation) -> Option<Ident> {
    let name = match (notation.fixity, notation.symbol.as_str()) {
        (Fixity::Prefix, "-") => "Neg",
        (Fixity::Prefix, "!") => "Not",
        (Fixity::Infix, "+") => "Add",
        (Fixity::Infix, "-") => "Sub",
        (Fixity::Infix, "*") => "Mul",
        (Fixity::Infix, "/") => "Div",
        (Fixity::Infix, "%") => "Rem",
        (Fixity::Infix, "&") => "BitAnd",
        (Fixity::Infix, "|") => "BitOr",
        (Fixity::Infix, "^") => "BitXor",
        (Fixity::Infix, "<<") => "Shl",
        (Fixity::Infix, ">>") => "Shr",
        _ => return None,
    };
    Some(Ident::new(name, Span::call_site()))
}

/// The name of the inherent `const fn` that computes an operation. Traits cannot have such functions.
pub(super) fn const_fn(notation: &Notation) -> Ident {
    format_ident!("__frex_{:x}", notation_id(notation) as u64)
}

/// Whether a method leaves its result in its receiver, as its name says.
pub(crate) fn is_in_place(notation: &Notation) -> bool {
    notation.fixity == Fixity::Method && notation.symbol.ends_with("_in_place")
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
        let text =
            |tokens: &dyn ToTokens| tokens.to_token_stream().to_string().replace(char::is_whitespace, "");
        let (carrier, arguments) = (text(&self.carrier), self.generics.split_for_impl().1);
        let is_self = carrier == format!("{}{}", self.name, text(&arguments));
        let id = |notation: &Notation| {
            let Some(definition) = self.run_time(notation) else { return Some(notation_id(notation)) };
            let body = text(&definition.body);
            let item = body.strip_prefix(&carrier).or(body.strip_prefix("Self").filter(|_| is_self))?;
            Some(constant_id(notation, item.strip_prefix("::")?))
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
                .filter_map(|n| operator_trait(n));
            let compares = self.is_native(&equality()).then(|| quote!(+ ::core::cmp::PartialEq));
            let bound =
                quote!(#value: ::core::clone::Clone #compares #(+ ::core::ops::#operators<Output = #value>)*);
            generics.make_where_clause().predicates.extend(syn::parse2::<syn::WherePredicate>(bound));
        }
        generics
    }

    /// The methods of `Operations`. Each takes its arguments from `arg`, by their places.
    pub fn methods(&self, frex: &TokenStream, notations: &[&Notation]) -> Result<TokenStream> {
        let (value, arg) = (&self.carrier, Ident::new("arg", Span::mixed_site()));
        let arguments = |arity: usize| (0..arity).map(|place| quote!(#arg(#place))).collect::<Vec<_>>();
        let body = |notation: &Notation| match self.run_time(notation) {
            Some(Definition { parameters, body, .. }) => {
                let arguments = arguments(notation.arity);
                Ok(quote!({ #(let #parameters: #value = #arguments;)* #body }))
            }
            None => self.native(frex, notation, &arguments(notation.arity)),
        };
        let in_const = |notation: &Notation| {
            let (name, arguments) = (const_fn(notation), arguments(notation.arity));
            self.definition(notation, true).map(|_| quote!(Self::#name(#(#arguments),*)))
        };
        let (mut arms, mut const_arms) = (Vec::new(), Vec::new());
        for notation in notations {
            let (key, body) = (notation.to_string(), body(notation)?);
            arms.push(quote!((#key, false) => #body));
            const_arms.extend(in_const(notation).map(|body| quote!((#key, true) => #body)));
        }
        let (equal, const_equal) = (body(&equality())?, in_const(&equality()));
        let const_equal =
            const_equal.map_or_else(|| equal.clone(), |body| quote!(if in_const { #body } else { #equal }));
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
                in_const: ::core::primitive::bool,
                #arg: &dyn ::core::ops::Fn(::core::primitive::usize) -> #value,
            ) -> ::core::primitive::bool {
                #const_equal
            }
        })
    }

    /// What a notation means in Rust. rustc's complaints about it will point at the claimed theory.
    fn native(&self, frex: &TokenStream, notation: &Notation, args: &[TokenStream]) -> Result<TokenStream> {
        let (claim, value) = (&self.theories[0].path, &self.carrier);
        let span = claim.clone().into_iter().last().map_or_else(Span::call_site, |tree| tree.span());
        let symbol: TokenStream = (notation.symbol.parse::<TokenStream>()?.into_iter())
            .map(|mut tree| {
                tree.set_span(span);
                tree
            })
            .collect();
        let is_name = notation.symbol.starts_with(char::is_uppercase);
        Ok(match (notation.fixity, args) {
            (Fixity::Prefix, [a]) => quote!(#symbol #a),
            (Fixity::Infix, [a, b]) => quote!(#a #symbol #b),
            (Fixity::Method, [receiver, rest @ ..]) if is_in_place(notation) => {
                let value = Ident::new("value", Span::mixed_site());
                let call = quote_spanned!(span=> #value.#symbol(#(#frex::__private::Pass::pass(&#rest)),*));
                quote!({ let mut #value = #receiver; #call; #value })
            }
            // A method or function may take its arguments by value or by reference.
            (Fixity::Method, [receiver, rest @ ..]) => {
                quote_spanned!(span=> #receiver.#symbol(#(#frex::__private::Pass::pass(&#rest)),*))
            }
            (Fixity::Function, _) => {
                quote_spanned!(span=> #symbol(#(#frex::__private::Pass::pass(&#args)),*))
            }
            _ if notation.symbol.contains("::") => symbol,
            _ if is_name => quote!(<#value>::#symbol),
            _ => {
                let message = format!(
                    "what is `{notation}` in `{}`?\nhelp: add `{notation} => …` to `#[model(…)]`",
                    self.name
                );
                return Err(syn::Error::new_spanned(claim, message));
            }
        })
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
                    pub const fn #name(#(#parameters: #value),*) -> #output { #body }
                }
            }
        };
        self.definitions.iter().filter(|definition| definition.is_const).map(function).collect()
    }
}
