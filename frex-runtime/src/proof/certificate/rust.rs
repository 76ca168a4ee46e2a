//! Certificates in Rust, where terms are types and a proof is a value of `Equal<S, T>`.
//!
//! Only the module of assumptions can build such a value from nothing. It also demands each goal in a `const`,
//! which the compiler evaluates, so a proof cannot cheat by panicking, looping or hiding a name.
//!
//! rustc walks a type as a tree, so an alias would not keep a shared term small. An abbreviation is a type of
//! its own instead, with an equation that unfolds it, and each step unfolds just what it looks inside.

use super::names::ascii;
use super::{Definition, Language, Module, Operation, Proof, Scribe, Statement};
use crate::algebra::{Head, Notation, Op, Term};
use crate::proof::link::{descent, images};
use crate::proof::{Direction, Reason, Step};
use std::collections::BTreeMap;

pub(super) struct Rust;

const OPENING: &str = "\
// A certificate written by frex. To check it, compile it with rustc.
//
// Terms are types, and a value of `Equal<S, T>` is a proof that S equals T. Only a module named `assumed` can
// make one from nothing, and it ends by demanding each goal in a constant, whose proof must finish. So that
// module is all there is to read.

#![forbid(unsafe_code)]
#![allow(unused, nonstandard_style, long_running_const_eval)]
#![recursion_limit = \"1000000\"]
";

const LOGIC: &str = "\
use std::marker::PhantomData;

pub struct Equal<S, T>(PhantomData<fn(S, T)>);
impl<S, T> Clone for Equal<S, T> { fn clone(&self) -> Self { *self } }
impl<S, T> Copy for Equal<S, T> {}

pub const fn refl<T>() -> Equal<T, T> { Equal(PhantomData) }
pub const fn sym<S, T>(_: Equal<S, T>) -> Equal<T, S> { Equal(PhantomData) }
pub const fn trans<S, T, U>(_: Equal<S, T>, _: Equal<T, U>) -> Equal<S, U> { Equal(PhantomData) }
";

impl Language for Rust {
    fn reserved(&self) -> &'static str {
        "abstract as async await become box break const continue crate do dyn else enum extern false final fn for \
         gen if impl in let loop macro match mod move mut override priv pub ref return self Self static struct \
         super trait true try type typeof unsafe unsized use virtual where while yield \
         assumed Clone Copy core Distinct Equal main PhantomData proof refl std sym trans"
    }

    fn case(&self, name: &str) -> String {
        name.split('_')
            .filter(|word| !word.is_empty())
            .map(|word| word[..1].to_uppercase() + &word[1..])
            .collect()
    }

    fn apply(&self, name: &str, _: Option<&Notation>, args: &[String]) -> String {
        generic(name, args)
    }

    fn step(&self, scribe: &mut Scribe, step: &Step, law: String) -> String {
        let (terms, general) = (scribe.derivation.terms(), scribe.derivation.law(step));
        let images = images(terms, general.sides().into_iter().zip(step.instance.sides()).collect());
        let is_value = matches!(step.reason, Reason::Lemma(_) | Reason::Inverse) && images.is_empty();

        // The law and its instance may abbreviate different parts. Each bridge leads from an image to its pattern.
        let (mut lines, mut bridges) = (String::new(), BTreeMap::new());
        for (&pattern, &image) in &images {
            let Head::Op(op) = terms.head(pattern) else { continue };
            let args: Vec<Option<String>> =
                terms.args(pattern).iter().map(|arg| bridges.get(arg).cloned()).collect();
            let inside = args.iter().any(Option::is_some).then(|| congruence(scribe, op, args));
            let Some(mut bridge) = folded(scribe, image, inside, pattern) else { continue };
            if let Some(number) = scribe.abbreviations.number(pattern) {
                let name = scribe.rule("bridge", &number.to_string());
                lines += &format!("    let {name} = {bridge};\n");
                bridge = name;
            }
            bridges.insert(pattern, bridge);
        }
        let mut law = Some(if is_value { law } else { law + "()" });
        // The law of inverses gives its instance written out, as far as the term that is not zero.
        if let (Reason::Inverse, Head::Op(op)) = (step.reason, terms.head(general.lhs)) {
            let inside = unfolding(scribe, terms.arg(general.lhs, 1));
            let inside = inside.map(|inverse| congruence(scribe, op, vec![None, Some(inverse)]));
            law = across(unfolding(scribe, general.lhs), across(inside, law, None), None);
        }
        let mut proof = across(bridges.get(&general.lhs).cloned(), law, bridges.get(&general.rhs).cloned());
        if step.direction == Direction::Backward {
            proof = proof.map(|proof| format!("sym({proof})"));
        }
        let [from, to] = [step.from, step.to].map(|term| descent(terms, term, &step.position));
        for (level, &place) in step.position.iter().enumerate().rev() {
            let Head::Op(op) = terms.head(from[level]) else { continue };
            let mut args = vec![None; terms.arity(from[level])];
            args[place] = proof;
            let inside = congruence(scribe, op, args);
            proof = folded(scribe, from[level], Some(inside), to[level]);
        }
        let (to, proof) = (scribe.term(step.to), proof.unwrap_or_default());
        format!("{lines}    let proof: Equal<_, {to}> =\n        trans(proof, {proof});\n")
    }

    fn discharge(&self, law: &str, assumption: &str) -> String {
        format!("{law}({assumption}())")
    }

    fn file(&self, modules: &[Module]) -> String {
        let mut file = OPENING.to_owned();
        for module in modules {
            let mut body =
                format!("use self::assumed::*;\n\npub mod assumed {{\n{}}}\n", indent(&assumed(module)));
            for Proof { law: Statement { name, remark, variables, sides: [lhs, rhs] }, is_goal, steps } in
                &module.proofs
            {
                let public = if *is_goal { "pub " } else { "" };
                let block = format!("{{\n    let proof = refl::<{lhs}>();\n{steps}    proof\n}}");
                body += &format!("\n// {}\n{public}const ", ascii(remark));
                body += &if variables.is_empty() {
                    format!("{name}: Equal<{lhs}, {rhs}> = {block};\n")
                } else {
                    format!("fn {}() -> Equal<{lhs}, {rhs}> {block}\n", generic(name, variables))
                };
            }
            file += &format!(
                "\n// In {}.\npub mod {} {{\n{}}}\n",
                ascii(&module.theory),
                module.name,
                indent(&body)
            );
        }
        file + "\nfn main() {}\n"
    }
}

// Below, `None` is a proof by reflexivity.

fn congruence(scribe: &mut Scribe, op: Op, args: Vec<Option<String>>) -> String {
    let name = scribe.operation(op);
    let args: Vec<&str> = args.iter().map(|arg| arg.as_deref().unwrap_or("refl()")).collect();
    format!("{}({})", scribe.rule("in", &name), args.join(", "))
}

/// From a proof between the expansions of two terms, one between the terms as they are written.
fn folded(scribe: &mut Scribe, left: Term, proof: Option<String>, right: Term) -> Option<String> {
    across(unfolding(scribe, left), proof, unfolding(scribe, right))
}

/// The proof that a term, as it is written, equals its expansion.
fn unfolding(scribe: &mut Scribe, term: Term) -> Option<String> {
    let number = scribe.abbreviations.number(term)?;
    let name = scribe.abbreviation(number);
    Some(scribe.rule("unfold", &name) + "()")
}

/// From `s = s'`, `s' = t'` and `t = t'`, `s = t`.
fn across(left: Option<String>, middle: Option<String>, right: Option<String>) -> Option<String> {
    let parts = [left, middle, right.map(|right| format!("sym({right})"))];
    parts.into_iter().flatten().reduce(|first, second| format!("trans({first}, {second})"))
}

fn assumed(module: &Module) -> String {
    let mut text = LOGIC.to_owned();
    for Operation { name, notation, congruence, variables } in &module.operations {
        let (left, right) = variables.split_at(notation.arity);
        let [before, after] = [left, right].map(|args| generic(name, args));
        text += &format!("\n// The operation {}\n", ascii(&notation.to_string()));
        text += &format!("pub struct {before}(PhantomData<fn({})>);\n", left.join(", "));
        if notation.arity > 0 {
            let premises: Vec<String> =
                left.iter().zip(right).map(|(s, t)| format!("_: Equal<{s}, {t}>")).collect();
            text += &format!("pub const fn {}({})\n", generic(congruence, variables), premises.join(", "));
            text += &format!("    -> Equal<{before}, {after}> {{ Equal(PhantomData) }}\n");
        }
    }
    text += "\n";
    for (name, source) in &module.leaves {
        text += &format!("pub enum {name} {{}} // {}\n", ascii(source));
    }
    for Statement { name, remark, variables, sides: [lhs, rhs] } in
        module.axioms.iter().chain(&module.assumptions)
    {
        text += &format!("\n// {}\npub const fn {}()", ascii(remark), generic(name, variables));
        text += &format!(" -> Equal<{lhs}, {rhs}> {{ Equal(PhantomData) }}\n");
    }
    if let Some((Statement { name, remark, variables, sides: [lhs, rhs] }, zero)) = &module.inverse {
        text += "\n// A proof that S is not T.\npub struct Distinct<S, T>(PhantomData<fn(S, T)>);\n";
        text += &format!("\n// {remark}\npub const fn {}", generic(name, variables));
        text += &format!("(_: Distinct<{}, {zero}>)", variables[0]);
        text += &format!(" -> Equal<{lhs}, {rhs}> {{ Equal(PhantomData) }}\n");
    }
    for Statement { name, remark, sides: [lhs, rhs], .. } in &module.distinct {
        text += &format!("\n// {}\npub const fn {name}()", ascii(remark));
        text += &format!(" -> Distinct<{lhs}, {rhs}> {{ Distinct(PhantomData) }}\n");
    }
    for (index, Definition { name, unfolding, variables, body }) in
        module.definitions.iter().flatten().enumerate()
    {
        if index == 0 {
            text += "\n// Abbreviations. Each is a new name for a term that is made of earlier ones.\n";
        }
        let [name, unfolding] = [name, unfolding].map(|name| generic(name, variables));
        text += &format!("pub struct {name}(PhantomData<fn({})>);\n", variables.join(", "));
        text += &format!("pub const fn {unfolding}() -> Equal<{name}, {body}> {{ Equal(PhantomData) }}\n");
    }
    for Proof { law, .. } in module.proofs.iter().filter(|proof| proof.is_goal) {
        let Statement { name, remark, variables, sides: [lhs, rhs] } = law;
        // What holds of new types, of which nothing is assumed, holds of all.
        let fresh: String = variables.iter().map(|variable| format!("enum {variable} {{}} ")).collect();
        let call = if variables.is_empty() { "" } else { "()" };
        text += &format!("\n// {}\n", ascii(remark));
        text += &format!("const _: () = {{ {fresh}let _: Equal<{lhs}, {rhs}> = super::{name}{call}; }};\n");
    }
    text
}

fn generic(name: &str, args: &[String]) -> String {
    if args.is_empty() { name.to_owned() } else { format!("{name}<{}>", args.join(", ")) }
}

fn indent(text: &str) -> String {
    text.lines().flat_map(|line| [if line.is_empty() { "" } else { "    " }, line, "\n"]).collect()
}
