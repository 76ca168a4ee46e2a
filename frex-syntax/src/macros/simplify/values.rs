//! What the macro knows of a model's values, and how it writes constants of them.

use super::Context;
use crate::goal::{Over, name_of};
use frex_runtime::BigInt;
use frex_runtime::algebra::{Domain, Value};
use frex_runtime::optimise::{Numerals, Target};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};

pub(super) struct Values {
    pub kind: Kind,
    /// Their type.
    pub ty: TokenStream,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Integer,
    Wrapping,
    Bool,
    F32,
    F64,
    Big,
    Text,
    List,
    /// Those of a model that has code for its operations.
    Modelled,
    /// Any other `T` in `Assume<T>`. It has the operations that the source uses, and perhaps no others.
    Assumed,
}

impl Values {
    pub fn of(model: &syn::Type, over: &Over, frex: &TokenStream) -> Self {
        let (name, argument) = name_of(model).unwrap_or_default();
        let (kind, ty) = match (over, argument) {
            (Over::Known(Domain::Words { .. }, ty), _) if name == "Wrapping" => (Kind::Wrapping, ty.clone()),
            (Over::Known(Domain::Words { .. }, ty), _) => (Kind::Integer, ty.clone()),
            (Over::Known(Domain::Booleans, ty), _) => (Kind::Bool, ty.clone()),
            (Over::Known(Domain::Numbers, ty), _) => (Kind::Big, ty.clone()),
            (Over::Known(Domain::Strings, ty), _) => (Kind::Text, ty.clone()),
            (Over::Known(Domain::Lists, _), _) => (Kind::List, model.to_token_stream()),
            (Over::Assumed, Some(ty)) => return Values::assumed(ty, frex),
            _ => (Kind::Modelled, quote!(<#model as #frex::Carrier>::Value)),
        };
        Values { kind, ty }
    }

    /// A primitive type is named by a path of frex's, so a namesake fails the check of each operand.
    fn assumed(ty: &syn::Type, frex: &TokenStream) -> Self {
        let known = Over::of(ty, frex, u64::BITS).map(|over| Values::of(ty, &over, frex));
        match (known, name_of(ty).unwrap_or_default().0.as_str()) {
            (Ok(values), _) if values.is_primitive() => values,
            (_, "f32") => Values { kind: Kind::F32, ty: quote!(::core::primitive::f32) },
            (_, "f64") => Values { kind: Kind::F64, ty: quote!(::core::primitive::f64) },
            _ => Values { kind: Kind::Assumed, ty: ty.to_token_stream() },
        }
    }

    /// Whether they are `Copy`, and need no trait that the source does not.
    pub fn is_primitive(&self) -> bool {
        matches!(self.kind, Kind::Integer | Kind::Wrapping | Kind::Bool | Kind::F32 | Kind::F64)
    }

    pub fn is_sequence(&self) -> bool {
        matches!(self.kind, Kind::Text | Kind::List)
    }

    /// Unless `has_numbers`, an integer only counts ones: with `min` for a sum, `2` is `0.min(0)`.
    pub fn target(&self, has_numbers: bool) -> Target {
        let (numerals, can_write): (_, fn(&Value) -> bool) = match self.kind {
            _ if !has_numbers => (Numerals::Ones, |_| false),
            Kind::F32 => (Numerals::Factors, |value| fits(value, f32::is_normal)),
            Kind::F64 => (Numerals::Factors, |value| fits(value, f64::is_normal)),
            Kind::Modelled => (Numerals::Ones, |_| false),
            Kind::Assumed => (Numerals::Summands, |value| match value {
                Value::Integer(n) => natural(n).is_some(),
                _ => fits(value, f32::is_normal) || matches!(value, Value::Text(_)),
            }),
            _ => (Numerals::Factors, |_| true),
        };
        Target { numerals, is_closed: self.kind == Kind::Assumed, can_write }
    }
}

/// Whether a number neither overflows nor underflows as a float.
fn fits<F: std::str::FromStr>(value: &Value, is_normal: fn(F) -> bool) -> bool {
    value.integer() == Some(&BigInt::ZERO) || value.to_string().parse().is_ok_and(is_normal)
}

/// The magnitude of an integer, if any conversion will take it.
fn natural(n: &BigInt) -> Option<i32> {
    i32::try_from(n.magnitude()).ok()
}

impl Context<'_> {
    /// An expression for a constant.
    pub fn constant(&self, value: &Value) -> Result<TokenStream, String> {
        let (ty, private) = (&self.values.ty, &self.private);
        let numeral = quote!(#private::Numeral::<#ty>(::core::marker::PhantomData));
        // If the type can add a primitive to a value, the source called that impl, and it says what the number is.
        let given = super::variable("constant", 0);
        let mixed = |first: TokenStream, zero: TokenStream, number: TokenStream, converted: TokenStream| {
            let first = if self.atoms.adds_constant { first } else { quote!(NO_OPERATOR) };
            let mixed = quote!(#private::Mixed::<#ty, { #private::#first }>::NEW);
            quote!(#mixed.frex_mix(#zero, #number, |_, #given| #converted))
        };
        Ok(match (self.values.kind, value) {
            (Kind::Integer | Kind::Wrapping, &Value::Bool(truth)) => {
                self.constant(&Value::Integer(-BigInt::from(truth)))?
            }
            (Kind::Integer, Value::Integer(n)) => {
                let low = low_bits(n);
                quote!((#low as #ty))
            }
            (Kind::Wrapping, Value::Integer(n)) => {
                let low = low_bits(n);
                quote!(::core::num::Wrapping(#low as _))
            }
            (Kind::Bool | Kind::Assumed, &Value::Bool(truth)) => {
                Ident::new(&truth.to_string(), Span::call_site()).into_token_stream()
            }
            (Kind::F32, Value::Integer(_) | Value::Decimal(..)) => real(value, "f32")?,
            (Kind::F64, Value::Integer(_) | Value::Decimal(..)) => real(value, "f64")?,
            (Kind::Big, Value::Integer(n)) => {
                let bytes = Literal::byte_string(&n.magnitude().to_bytes_le());
                let magnitude = match u64::try_from(n.magnitude()) {
                    Ok(small) => quote!(#small),
                    Err(_) => quote!(#private::BigUint::from_bytes_le(#bytes)),
                };
                let sign = (*n < BigInt::ZERO).then(|| quote!(-));
                quote!(#sign <#ty as ::core::convert::From<_>>::from(#magnitude))
            }
            (Kind::Text, Value::Text(text)) => quote!(#text),
            (Kind::Assumed, Value::Text(text)) => {
                let convert = quote!(<#ty as ::core::convert::From<_>>::from);
                mixed(quote!(TEXTS), quote!(#convert("")), quote!(#text), quote!(#convert(#given)))
            }
            (Kind::Assumed, Value::Integer(n)) if let Some(magnitude) = natural(n) => {
                let (sign, convert) =
                    ((*n < BigInt::ZERO).then(|| quote!(-)), quote!((&&&&&#numeral).frex_natural));
                let value = mixed(
                    quote!(INTEGERS),
                    quote!(#convert(0)),
                    quote!(#magnitude as ::core::primitive::f64),
                    quote!(#convert(#magnitude)),
                );
                quote!({ use #private::conversions::*; #sign #value })
            }
            (Kind::Assumed, Value::Decimal(..)) => {
                let (real, convert) = (real(value, "f64")?, quote!((&#numeral).frex_real));
                let value = mixed(quote!(REALS), quote!(#convert(0.0)), real, quote!(#convert(#given)));
                quote!({ use #private::conversions::*; #value })
            }
            _ => {
                return Err(format!(
                    "frex cannot write `{value}` as a value of this model\nhelp: use a name in its place"
                ));
            }
        })
    }
}

/// A number as a float of the type with this name.
pub(super) fn real(value: &Value, suffix: &str) -> Result<TokenStream, String> {
    format!("({value}{suffix})").parse::<TokenStream>().map_err(|error| error.to_string())
}

/// A literal that is cast to the same word as `n`, whatever the width.
fn low_bits(n: &BigInt) -> Literal {
    let low = Domain::Words { bits: i128::BITS, signed: true }.integer(n.clone());
    Literal::i128_suffixed(low.integer().and_then(|low| low.try_into().ok()).expect("it has 128 bits"))
}
