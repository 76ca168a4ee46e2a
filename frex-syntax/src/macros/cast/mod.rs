//! `cast!`: a value of one type as a value of another, once the two are proved equal.
//!
//! The types are lengths, which are read in a commutative ring, or nested pairs, which are read in a monoid.

mod counterexample;
mod division;
mod length;
mod pairs;
mod ring;
#[cfg(test)]
mod tests;
mod types;

use crate::goal::{Reading, Theory};
use crate::protocol::{Call, Needs, Task};
use frex_runtime::algebra::{Goal, Presentation, Term};
use frex_runtime::report;
use frex_runtime::search::{Failure, Verdict};
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::{Error, Result};
use types::Types;

pub(crate) const TASK: Task = Task { name: "cast", needs: |_| Ok(Needs::default()), run, recover };

fn run(call: &Call) -> Result<TokenStream> {
    let (value, equation) = parts(&call.input);
    let types = Types::new(equation)?;
    let sides = types.sides()?;
    if sides.iter().any(|side| types.tuple(side.clone()).is_some()) {
        pairs::cast(&call.frex, &types, sides, value)
    } else {
        length::cast(&call.frex, &types, sides, value)
    }
}

/// The value stays in use, and an error is an expression of any type.
fn recover(input: &TokenStream, error: TokenStream) -> TokenStream {
    let (value, _) = parts(input);
    quote!(match (#value,) { _ => #error })
}

/// Splits `(VALUE) EQUATION`. rustc has parsed the value, and frex never looks into it.
fn parts(input: &TokenStream) -> (TokenStream, TokenStream) {
    let mut trees = input.clone().into_iter();
    let value = if let Some(TokenTree::Group(group)) = trees.next() { group.stream() } else { quote!(()) };
    (value, trees.collect())
}

/// The reading of a built-in theory that has `*`.
fn reading<'a>(built_in: &'a Theory, name: &str) -> &'a Reading {
    let is_it = |reading: &&Reading| reading.theory().name == name && reading.theory().op("*", 2).is_some();
    built_in.readings.iter().find(is_it).expect("the theory is built in")
}

/// Applies the operation of a built-in theory that has this symbol.
fn apply(theory: &mut Presentation, symbol: &str, args: &[Term]) -> Term {
    let op = theory.op(symbol, args.len()).expect("the operation is built in");
    theory.terms.apply(op, args)
}

/// The error for a goal with no proof. It has no counterexample but that of `notes`, since only the caller
/// knows which values are types.
fn rejection(types: &Types, reading: &Reading, goal: &Goal, failure: &Failure, notes: Vec<String>) -> Error {
    let mut lines = vec![report::headline(goal, failure)];
    if !matches!(failure.verdict(), Verdict::TooLarge(_)) {
        lines.extend(report::normal_forms_of(&reading.solver, goal));
        lines.extend(notes);
    }
    types.tokens.error(types.tokens.all(), lines.join("\n"))
}
