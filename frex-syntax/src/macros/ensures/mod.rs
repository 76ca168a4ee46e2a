//! `#[ensures]`: a function, proved against its specification.
//!
//! The function goes out as it came in, with one statement more: a closure that is never called, in which the proof
//! expands. There the function becomes a `program`, its names get a `meaning`, `execute` runs it, and its `obligations`
//! are proved. What is left in the closure is the function's shadow, and the checks that the proof rests on.

mod constants;
mod function;
mod proof;
#[cfg(test)]
mod tests;

pub(crate) use function::attach;

use crate::goal::{self, Clauses};
use crate::meaning::{Header, Library};
use crate::program::{Claim, Elaborator, Specification, Ty};
use crate::protocol::{Call, Needs, Task, contents};
use crate::tokens::{is_mark, parse_item, plain};
use frex_runtime::Limit;
use frex_runtime::algebra::{Goal, Notation};
use proc_macro2::{TokenStream, TokenTree};
use proof::Proof;
use quote::{ToTokens, quote};
use std::collections::BTreeMap;
use std::rc::Rc;
use syn::{Error, Result};

/// Its input is `{ FUNCTION } SPECIFICATION`. The function has been emitted already, whatever happens here.
pub(crate) const TASK: Task = Task { name: "ensures", needs, run, recover: |_, error| error };

/// The name of the function that a goal about words stands in.
const GOAL: &str = "frex_goal";

fn split(input: &TokenStream) -> (TokenStream, TokenStream) {
    let mut trees = input.clone().into_iter();
    (contents(trees.next()).unwrap_or_default(), trees.collect())
}

fn needs(input: &TokenStream) -> Result<Needs> {
    let text = split(input).1;
    // Only a specification that may name items is worth parsing twice.
    let has_items =
        text.clone().into_iter().any(|tree| matches!(tree, TokenTree::Ident(word) if word == "using"));
    match goal::theory_path(&text) {
        Ok(theories) if !has_items => Ok(theories.into()),
        _ => Specification::read(text)
            .map(|it| Needs { theories: vec![it.theory.to_token_stream()], using: it.using }),
    }
}

/// The input for `frex!(|x: u32| CONDITION in frex::Bits)`, if a goal is of that form.
pub(crate) fn quantified(trees: &[TokenTree]) -> Option<TokenStream> {
    let end =
        1 + trees.get(1..).filter(|_| is_mark(&trees[0], '|'))?.iter().position(|tree| is_mark(tree, '|'))?;
    let (variables, rest) = (&trees[1..end], &trees[end + 1..]);
    let is_bits =
        |at: usize| crate::tokens::is_word(&rest[at], "Bits") || crate::tokens::is_word(&rest[at], "using");
    let name = syn::Ident::new(GOAL, proc_macro2::Span::call_site());
    (0..rest.len()).any(is_bits).then(|| quote!({ fn #name(#(#variables)*) {} } #(#rest)*))
}

/// Each choice of values for the const parameters.
fn instances(specification: &Specification) -> Result<Vec<BTreeMap<String, Ty>>> {
    let mut all = vec![BTreeMap::new()];
    for (name, values) in &specification.instances {
        let value = |value: &syn::Expr| match Ty::constant(value) {
            ty if ty.number().is_some() || matches!(ty.name(), "true" | "false") => {
                Ok(Ty::new(ty.name(), vec![Ty::named(&name.to_string())]))
            }
            _ => Err(Error::new_spanned(value, "expected a literal, such as `4` or `true`")),
        };
        let values = values.iter().map(value).collect::<Result<Vec<_>>>()?;
        Limit::Paths.check(all.len() * values.len()).map_err(|error| Error::new(name.span(), error))?;
        let with = |generics: &BTreeMap<String, Ty>, value: &Ty| {
            generics.clone().into_iter().chain([(plain(name), value.clone())]).collect()
        };
        all = all.iter().flat_map(|generics| values.iter().map(|value| with(generics, value))).collect();
    }
    Ok(all)
}

fn run(call: &Call) -> Result<TokenStream> {
    let (function, text) = split(&call.input);
    let (function, specification): (syn::ItemFn, _) = (parse_item(&function)?, Specification::read(text)?);
    function.modifiers.require_empty()?;
    let (theory, frex) = (&call.theories[0], &call.frex);
    let signature = theory.readings[0].theory().signature();
    let is_bits = theory.name() == "Bits" && signature.ops().next().is_none();
    let path = &specification.theory;
    match (is_bits, &specification.over) {
        (true, _) if !cfg!(feature = "bits") => {
            return Err(Error::new_spanned(
                path,
                "`frex::Bits` needs the cargo feature `bits`\nhelp: run `cargo add frex --features bits`",
            ));
        }
        (true, Some(ty)) => {
            return Err(Error::new_spanned(
                ty,
                "`frex::Bits` reads each integer as the type that it has: remove `over`",
            ));
        }
        (false, None) => {
            let message = "`ensures` vouches for code, so it must know the type of the values\n\
                help: name it after the theory, as in `in CommutativeRing over i64`; or for Rust's own integers, write `in frex::Bits`";
            return Err(Error::new_spanned(path, message));
        }
        _ => {}
    }
    let (theory_path, over, budget) =
        (path.to_token_stream(), specification.over.clone(), specification.budget.unwrap_or(Goal::BUDGET));
    let clauses = Clauses { theory: theory_path, over, given: Vec::new(), distinct: Vec::new(), budget };
    let (over, library) = (clauses.model(call)?, Library::new(&call.items)?);
    let mut instances = instances(&specification)?;
    if let Some(own) = library.implementor(&super::marks::text_id(&function.sig, &function.block)) {
        instances.iter_mut().for_each(|generics| _ = generics.insert("Self".to_owned(), own.clone()));
    }
    let elaborate = |may_be_bare: bool| {
        let declared = signature.ops().map(|op| signature[op].notation.symbol.clone()).collect();
        let mut code = Elaborator::new(declared);
        code.function(&function.sig, Some(&function.block))?;
        library.check_macros(&code)?;
        let conditions =
            code.specification(&specification, &function.sig, may_be_bare && function.sig.ident != GOAL)?;
        Ok::<_, Error>((Rc::new(code), conditions))
    };
    let (code, conditions) = elaborate(true)?;
    for &(pattern, _) in &code.program.parameters {
        let is_constant = |name: &&str| {
            theory.readings.iter().any(|it| it.theory().signature().find(&Notation::constant(name)).is_some())
        };
        if let Some(name) = code.program.named(pattern).map(|it| it.1).filter(is_constant) {
            return Err(code.program.error(
                pattern,
                format!("`{name}` is also a constant of the theory\nhelp: rename the parameter"),
            ));
        }
    }
    let name = Some(&function.sig.ident).filter(|name| *name != GOAL);
    let proof = Proof {
        call,
        clauses: &clauses,
        over: &over,
        library: &library,
        generics: &Header::generics(&function.sig.generics),
        instances: &instances,
        code,
        conditions,
        name,
        is_bits,
    };
    let statements = proof.prove().map_err(|error| {
        // The other reading of a bare equation may be the one that was meant.
        let has_targets = proof.conditions.is_bare && proof.code.program.parameters.iter().any(|it| it.1);
        let other = || elaborate(false).and_then(|(code, conditions)| Proof { code, conditions, ..proof.clone() }.prove().map(|it| it.1));
        // With both sides alike, that reading says nothing.
        let is_trivial = proof.code.program.claims.values().any(Claim::is_reflexive);
        match (has_targets && !is_trivial).then(other) {
            Some(Ok(true)) => {
                let message = format!(
                    "{error}\nnote: a bare equation reads its right side as on entry; with both sides as on return, it holds\n\
                     help: to say that, put braces round the equation"
                );
                Error::new_spanned(error.into_iter().next().map(Error::into_compile_error), message)
            }
            _ => error,
        }
    })?;
    let (statements, has_self) = (
        statements.0,
        function.sig.receiver().is_some() && matches!(function.vis, syn::Visibility::Inherited),
    );
    let confirmed = constants::confirmed(&specification, &function, &over, is_bits)?;
    let parameters = constants::parameters(&specification, &function);
    let default = has_self.then(|| function::default_method(frex, function.sig.ident.span()));
    let bits = is_bits.then(|| quote!(let _ = #frex::__private::same::<#path, #frex::Bits>;));
    Ok(quote!(#bits #statements #confirmed #parameters #default))
}
