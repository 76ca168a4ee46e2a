//! The types that frex knows by name. A user's type can have any name, so each comes with a path that nothing shadows,
//! and rustc must confirm that the two are one type.

use crate::tokens::plain;
use frex_runtime::algebra::Domain;
use frex_runtime::words::Word;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::{GenericArgument, PathArguments, Result, Type};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sort {
    Bool,
    Integer,
    F32,
    F64,
    /// It is spelt as a float is, but stable Rust does not have it.
    OtherFloat,
    Wrapping,
    Big {
        is_signed: bool,
    },
    Text,
    List,
    Assumed,
    Other,
}

impl Sort {
    pub fn of(name: &str) -> Self {
        // Without optimisation, only patterns of bytes are matched with no calls.
        match name.as_bytes() {
            b"bool" => Sort::Bool,
            b"i8" | b"i16" | b"i32" | b"i64" | b"i128" | b"isize" => Sort::Integer,
            b"u8" | b"u16" | b"u32" | b"u64" | b"u128" | b"usize" => Sort::Integer,
            b"f32" => Sort::F32,
            b"f64" => Sort::F64,
            b"f8" | b"f16" | b"f128" | b"fsize" => Sort::OtherFloat,
            b"Wrapping" => Sort::Wrapping,
            b"BigInt" => Sort::Big { is_signed: true },
            b"BigUint" => Sort::Big { is_signed: false },
            b"String" => Sort::Text,
            b"Vec" => Sort::List,
            b"Assume" => Sort::Assumed,
            _ => Sort::Other,
        }
    }

    pub fn is_float(self) -> bool {
        matches!(self, Sort::F32 | Sort::F64)
    }
}

pub(crate) fn is_primitive(name: &str) -> bool {
    matches!(Sort::of(name), Sort::Bool | Sort::Integer | Sort::F32 | Sort::F64 | Sort::OtherFloat)
}

/// The path to a primitive type.
pub(crate) fn primitive(name: &str) -> TokenStream {
    let name = Ident::new(name, Span::call_site());
    quote!(::core::primitive::#name)
}

/// The width and the sign of a [`Sort::Integer`].
pub(crate) fn word(name: &str, pointer_width: u32) -> Word {
    Word { bits: name[1..].parse().unwrap_or(pointer_width), signed: name.starts_with('i') }
}

/// The model that a goal names.
pub(crate) enum Over {
    /// There is no `over`: literals fold in their own model.
    Nothing,
    /// A type whose literals frex can fold, and its path.
    Known(Domain, Sort, TokenStream),
    /// `Assume<T>`.
    Assumed,
    /// Any other type. It may be a model, but only rustc can tell.
    Model,
}

/// The last name in the path of a type, and its first generic argument.
pub(crate) fn name_of(ty: &Type) -> Option<(String, Option<&Type>)> {
    let segment = match ty {
        Type::Paren(paren) => return name_of(&paren.elem),
        Type::Path(path) if path.qself.is_none() => path.path.segments.last()?,
        _ => return None,
    };
    let argument = match &segment.arguments {
        PathArguments::AngleBracketed(list) if let Some(GenericArgument::Type(ty)) = list.args.first() => {
            Some(ty)
        }
        _ => None,
    };
    Some((plain(&segment.ident), argument))
}

impl Over {
    pub fn of(ty: &Type, frex: &TokenStream, pointer_width: u32) -> Result<Self> {
        let Some((name, argument)) = name_of(ty) else { return Ok(Over::Model) };
        let sort = Sort::of(&name);
        let (domain, path) = match (sort, argument) {
            (Sort::F32 | Sort::F64, None) => {
                let message = format!(
                    "`{name}` is not a model: its arithmetic rounds, so even `(a + b) + c == a + (b + c)` can fail\n\
                     help: to read floats as real numbers, and take the laws on trust, write `over Assume<{name}>`"
                );
                return Err(syn::Error::new_spanned(ty, message));
            }
            (Sort::Bool, None) => (Domain::Booleans, primitive(&name)),
            (Sort::Integer, None) => {
                let Word { bits, signed } = word(&name, pointer_width);
                (Domain::Words { bits, signed }, primitive(&name))
            }
            (Sort::Wrapping, Some(inner))
                if let Over::Known(words @ Domain::Words { .. }, _, path) =
                    Over::of(inner, frex, pointer_width)? =>
            {
                (words, quote!(::core::num::Wrapping<#path>))
            }
            (Sort::Big { is_signed: true }, None) => (Domain::Numbers, quote!(#frex::__private::BigInt)),
            (Sort::Big { is_signed: false }, None) => (Domain::Numbers, quote!(#frex::__private::BigUint)),
            (Sort::Text, None) => (Domain::Strings, quote!(#frex::__private::String)),
            (Sort::List, Some(_)) => (Domain::Lists, quote!(#frex::__private::Vec<_>)),
            (Sort::Assumed, Some(_)) => return Ok(Over::Assumed),
            _ => return Ok(Over::Model),
        };
        Ok(Over::Known(domain, sort, path))
    }

    /// The values of the type, if frex knows them.
    pub fn domain(&self) -> Option<Domain> {
        if let Over::Known(domain, ..) = self { Some(*domain) } else { None }
    }
}
