//! Lengths: typenum's operators and constants, known by their names.
//!
//! A name can mean anything, so the proof is about a length that is spelt out again from the operators of
//! `core`, binary numerals, and the first occurrence of each atom. rustc confirms that this is the type that
//! the user wrote, and that the atoms are `Unsigned`. That trait is sealed, so the operators are typenum's.

use super::{Types, ring};
use crate::tokens::{Literal, Range};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use std::collections::BTreeMap;
use syn::Result;

/// A trait of `core::ops`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operator {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    /// Only by one bit.
    Shl,
}

/// A length. It refers to its operands by their places in [`Lengths::nodes`].
#[derive(Clone, Copy)]
pub(super) enum Length {
    Atom(usize),
    Constant(u128),
    /// `B0` or `B1`, as a right operand.
    Bit(bool),
    Apply(Operator, usize, usize),
}

/// The lengths of one equation.
#[derive(Default)]
pub(super) struct Lengths {
    /// Each comes directly after the nodes of its operands.
    pub nodes: Vec<Length>,
    /// The text of each atom, and where it first occurs.
    pub atoms: Vec<(String, Range)>,
    numbers: BTreeMap<String, usize>,
}

/// The right operand of an operator.
enum Operand {
    Type(Range),
    Bit(bool),
    /// The left one again.
    Same,
}

pub(super) fn cast(
    frex: &TokenStream,
    types: &Types,
    sides: [Range; 2],
    value: TokenStream,
) -> Result<TokenStream> {
    let mut lengths = Lengths::default();
    let roots = [lengths.read(types, sides[0].clone())?, lengths.read(types, sides[1].clone())?];
    ring::prove(types, &lengths, roots)?;
    let private = quote!(#frex::__private::cast);
    let [from, to] = sides.map(|side| types.tokens.stream(side));
    let [left, right] = roots.map(|root| lengths.spell(types, &private, root));
    let atoms = lengths.atoms.iter().map(|(_, range)| types.tokens.stream(range.clone()));
    // The value is in no block, so its temporaries live as long as in any call.
    Ok(quote! {
        #private::with_arrays!(#private::resize::<#from, #to, _>(#value, {
            #(#private::unsigned::<#atoms>();)*
            #private::reads_as::<#from, #left>();
            #private::reads_as::<#to, #right>();
        }))
    })
}

impl Lengths {
    fn read(&mut self, types: &Types, range: Range) -> Result<usize> {
        let length = if let Some((operator, left, right)) = operation(types, range.clone()) {
            let left = self.read(types, left)?;
            let right = match right {
                Operand::Type(right) => self.read(types, right)?,
                Operand::Bit(bit) => self.push(Length::Bit(bit)),
                Operand::Same => left,
            };
            Length::Apply(operator, left, right)
        } else if let Some(n) = constant(types, range.clone()) {
            Length::Constant(n)
        } else if let Some(at) = range.clone().find(|&at| types.tokens.word(at) == "_") {
            return Err(types.tokens.error(at..at + 1, "each `_` could be a different length: name it"));
        } else if is_array(types, range.clone()) {
            let message = "expected a length, not an array\nhelp: equate the lengths alone, as in `Sum<N, M> == Sum<M, N>`";
            return Err(types.tokens.error(range, message));
        } else {
            let (text, next) = (types.atom(range.clone())?, self.atoms.len());
            let number = *self.numbers.entry(text.clone()).or_insert(next);
            self.atoms.extend((number == next).then_some((text, range)));
            Length::Atom(number)
        };
        Ok(self.push(length))
    }

    fn push(&mut self, length: Length) -> usize {
        self.nodes.push(length);
        self.nodes.len() - 1
    }

    /// A length as a type in which only the atoms are the user's.
    fn spell(&self, types: &Types, private: &TokenStream, node: usize) -> TokenStream {
        match self.nodes[node] {
            Length::Atom(number) => types.tokens.stream(self.atoms[number].1.clone()),
            Length::Bit(bit) => spell_bit(private, bit),
            Length::Constant(n) => {
                (0..u128::BITS - n.leading_zeros()).rev().fold(quote!(#private::UTerm), |high, place| {
                    let bit = spell_bit(private, n >> place & 1 == 1);
                    quote!(#private::UInt<#high, #bit>)
                })
            }
            Length::Apply(operator, left, right) => {
                let name = Ident::new(&format!("{operator:?}"), Span::call_site());
                let right = (right != left).then(|| self.spell(types, private, right));
                let left = self.spell(types, private, left);
                quote!(<#left as ::core::ops::#name<#right>>::Output)
            }
        }
    }
}

fn spell_bit(private: &TokenStream, bit: bool) -> TokenStream {
    if bit { quote!(#private::B1) } else { quote!(#private::B0) }
}

/// Reads `B0` or `B1`.
fn bit(types: &Types, range: Range) -> Option<bool> {
    let (name, args) = types.named(range)?;
    (args.is_empty() && matches!(name, "B0" | "B1")).then(|| name == "B1")
}

/// Whether a type is an array, which a user may have written in the place of its length.
fn is_array(types: &Types, range: Range) -> bool {
    types.tokens.word(types.bare(range.clone()).start) == "["
        || types
            .named(range)
            .is_some_and(|(name, args)| matches!(name, "GenericArray" | "Array") && args.len() == 2)
}

/// Reads `Sum<A, B>` or `<A as Add<B>>::Output`, and their kin.
fn operation(types: &Types, range: Range) -> Option<(Operator, Range, Operand)> {
    use Operator::*;
    let operand =
        |range: &Range| bit(types, range.clone()).map_or(Operand::Type(range.clone()), Operand::Bit);
    let (operator, left, right) = if let Some([left, by]) = types.output(range.clone()) {
        let (name, args) = types.named(by).filter(|(_, args)| args.len() < 2)?;
        let operator = [Add, Sub, Mul, Div, Rem, Shl].into_iter().find(|it| format!("{it:?}") == name)?;
        (operator, left, args.first().map_or(Operand::Same, operand))
    } else {
        let (name, args) = types.named(range)?;
        let (operator, right) = match (name, &args[..]) {
            ("Sum", [_, right]) => (Add, operand(right)),
            ("Diff", [_, right]) => (Sub, operand(right)),
            ("Prod", [_, right]) => (Mul, operand(right)),
            ("Quot", [_, right]) => (Div, operand(right)),
            ("Mod", [_, right]) => (Rem, operand(right)),
            ("Add1", [_]) => (Add, Operand::Bit(true)),
            ("Sub1", [_]) => (Sub, Operand::Bit(true)),
            ("Double", [_]) => (Shl, Operand::Bit(true)),
            ("Square", [_]) => (Mul, Operand::Same),
            _ => return None,
        };
        (operator, args[0].clone(), right)
    };
    (operator != Shl || matches!(right, Operand::Bit(true))).then_some((operator, left, right))
}

/// Reads `U12`, `U<12>`, `UTerm` or `UInt<U6, B0>`.
fn constant(types: &Types, range: Range) -> Option<u128> {
    let (name, args) = types.named(range)?;
    let digits = match (name, &args[..]) {
        ("UTerm", []) => "0",
        ("UInt", [high, low]) => {
            return Some(
                constant(types, high.clone())?.checked_mul(2)? + u128::from(bit(types, low.clone())?),
            );
        }
        ("U", [n]) => {
            let n = Some(types.bare(n.clone())).filter(|n| n.len() == 1)?;
            return Literal::at(&types.tokens, n.start).ok()??.integer()?.try_into().ok();
        }
        (_, []) => name.strip_prefix('U')?,
        _ => return None,
    };
    digits.parse().ok().filter(|n: &u128| n.to_string() == digits)
}
