//! Lengths: typenum's operators and constants, known by their names.
//!
//! A name can mean anything, so the proof is about a length that is spelt out again from the operators of
//! `core`, binary numerals, and the first occurrence of each atom. rustc confirms that this is the type that
//! the user wrote, and that the atoms are `Unsigned`. That trait is sealed, so the operators are typenum's.

use super::{Types, ring};
use crate::parse::Range;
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
    /// `B1`, as a right operand.
    Bit,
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
    Bit,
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
                Operand::Bit => self.push(Length::Bit),
                Operand::Same => left,
            };
            Length::Apply(operator, left, right)
        } else if let Some(n) = constant(types, range.clone()) {
            Length::Constant(n)
        } else if let Some(at) = range.clone().find(|&at| types.tokens.word(at) == "_") {
            return Err(types.tokens.error(at..at + 1, "each `_` could be a different length: name it"));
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
            Length::Bit => quote!(#private::B1),
            Length::Constant(n) => {
                (0..u128::BITS - n.leading_zeros()).rev().fold(quote!(#private::UTerm), |high, place| {
                    let bit = if n >> place & 1 == 1 { quote!(B1) } else { quote!(B0) };
                    quote!(#private::UInt<#high, #private::#bit>)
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

/// Reads `Sum<A, B>` or `<A as Add<B>>::Output`, and their kin.
fn operation(types: &Types, range: Range) -> Option<(Operator, Range, Operand)> {
    use Operator::*;
    let operand = |range: &Range| match types.named(range.clone()) {
        Some(("B1", args)) if args.is_empty() => Operand::Bit,
        _ => Operand::Type(range.clone()),
    };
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
            ("Add1", [_]) => (Add, Operand::Bit),
            ("Sub1", [_]) => (Sub, Operand::Bit),
            ("Double", [_]) => (Shl, Operand::Bit),
            ("Square", [_]) => (Mul, Operand::Same),
            _ => return None,
        };
        (operator, args[0].clone(), right)
    };
    (operator != Shl || matches!(right, Operand::Bit)).then_some((operator, left, right))
}

/// Reads `U12`, `U<12>` or `UTerm`.
fn constant(types: &Types, range: Range) -> Option<u128> {
    let (name, args) = types.named(range)?;
    let digits = match (name, &args[..]) {
        ("UTerm", []) => "0",
        ("U", [n]) => {
            Some(types.bare(n.clone())).filter(|n| n.len() == 1).map(|n| types.tokens.word(n.start))?
        }
        (_, []) => name.strip_prefix('U')?,
        _ => return None,
    };
    digits.parse().ok().filter(|n: &u128| n.to_string() == digits)
}
