//! What the macro knows of a model's values, and how it writes constants of them.

use super::Context;
use crate::names::{Over, Sort, name_of, primitive};
use frex_runtime::BigInt;
use frex_runtime::algebra::{Domain, Value};
use frex_runtime::optimise::{Numerals, Target};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};

pub(super) struct Values {
    /// A [`Sort::Other`] has a model with code for its operations. A [`Sort::Assumed`] is any `T` in `Assume<T>` that is not
    /// primitive: it has the operations that the source uses, and perhaps no others.
    pub sort: Sort,
    /// Their type.
    pub ty: TokenStream,
}

impl Values {
    /// A primitive type is named by a path of frex's, so a namesake fails the check of each operand.
    pub fn of(model: &syn::Type, over: &Over, frex: &TokenStream) -> Self {
        let (sort, ty) = match (over, name_of(model).and_then(|it| it.1)) {
            (Over::Known(_, Sort::List, _), _) => (Sort::List, model.to_token_stream()),
            (Over::Known(_, sort, path), _) => (*sort, path.clone()),
            (Over::Assumed, Some(ty)) => {
                match (Over::of(ty, frex, u64::BITS), name_of(ty).unwrap_or_default().0) {
                    (Ok(Over::Known(Domain::Words { .. } | Domain::Booleans, sort, path)), _) => (sort, path),
                    (_, name) if Sort::of(&name).is_float() => (Sort::of(&name), primitive(&name)),
                    _ => (Sort::Assumed, ty.to_token_stream()),
                }
            }
            _ => (Sort::Other, quote!(<#model as #frex::Carrier>::Value)),
        };
        Values { sort, ty }
    }

    /// Whether they are `Copy`, and need no trait that the source does not.
    pub fn is_primitive(&self) -> bool {
        matches!(self.sort, Sort::Integer | Sort::Wrapping | Sort::Bool | Sort::F32 | Sort::F64)
    }

    pub fn is_sequence(&self) -> bool {
        matches!(self.sort, Sort::Text | Sort::List)
    }

    /// Unless `has_numbers`, an integer only counts ones: with `min` for a sum, `2` is `0.min(0)`.
    pub fn target(&self, has_numbers: bool) -> Target {
        let (numerals, can_write): (_, fn(&Value) -> bool) = match self.sort {
            _ if !has_numbers => (Numerals::Ones, |_| false),
            Sort::F32 => (Numerals::Factors, |value| fits(value, f32::is_normal)),
            Sort::F64 => (Numerals::Factors, |value| fits(value, f64::is_normal)),
            Sort::Other => (Numerals::Ones, |_| false),
            Sort::Assumed => (Numerals::Summands, |value| match value {
                Value::Integer(n) => natural(n).is_some(),
                _ => fits(value, f32::is_normal) || matches!(value, Value::Text(_)),
            }),
            _ => (Numerals::Factors, |_| true),
        };
        Target { numerals, is_closed: self.sort == Sort::Assumed, can_write }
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
        Ok(match (self.values.sort, value) {
            (Sort::Integer | Sort::Wrapping, &Value::Bool(truth)) => {
                self.constant(&Value::Integer(-BigInt::from(truth)))?
            }
            (Sort::Integer, Value::Integer(n)) => {
                let low = low_bits(n);
                quote!((#low as #ty))
            }
            (Sort::Wrapping, Value::Integer(n)) => {
                let low = low_bits(n);
                quote!(::core::num::Wrapping(#low as _))
            }
            (Sort::Bool | Sort::Assumed, &Value::Bool(truth)) => {
                Ident::new(&truth.to_string(), Span::call_site()).into_token_stream()
            }
            (Sort::F32, Value::Integer(_) | Value::Decimal(..)) => real(value, "f32")?,
            (Sort::F64, Value::Integer(_) | Value::Decimal(..)) => real(value, "f64")?,
            (Sort::Big { .. }, Value::Integer(n)) => {
                let bytes = Literal::byte_string(&n.magnitude().to_bytes_le());
                let magnitude = match u64::try_from(n.magnitude()) {
                    Ok(small) => quote!(#small),
                    Err(_) => quote!(#private::BigUint::from_bytes_le(#bytes)),
                };
                let sign = (*n < BigInt::ZERO).then(|| quote!(-));
                quote!(#sign <#ty as ::core::convert::From<_>>::from(#magnitude))
            }
            (Sort::Text, Value::Text(text)) => quote!(#text),
            (Sort::Assumed, Value::Text(text)) => {
                let convert = quote!(<#ty as ::core::convert::From<_>>::from);
                mixed(quote!(TEXTS), quote!(#convert("")), quote!(#text), quote!(#convert(#given)))
            }
            (Sort::Assumed, Value::Integer(n)) if let Some(magnitude) = natural(n) => {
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
            (Sort::Assumed, Value::Decimal(..)) => {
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
