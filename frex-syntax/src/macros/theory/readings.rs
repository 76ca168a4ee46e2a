//! The readings of a derived theory.
//!
//! They start as the combinations of the parents' readings. An operation with several notations then
//! multiplies them, and `if SYMBOL` ties a notation or an axiom to the readings that use the symbol.
//! Last, an axiom that is an equation keeps only the readings in whose notation it is written.

use super::axiom::Axiom;
use super::declaration::Declaration;
use super::notation::notation;
use crate::goal::Theory;
use crate::theory::law_id;
use crate::tokens::{Kind, Parser, Tokens, plain};
use frex_runtime::Limit;
use frex_runtime::algebra::{Equation, Notation, Presentation, Signature};
use proc_macro2::{Ident, TokenStream};
use std::collections::BTreeSet;
use std::rc::Rc;
use syn::{Error, Result};

/// Each reading of a goal is solved on its own, so there cannot be many.
const MAX_READINGS: usize = 16;

/// A reading, before its axioms.
#[derive(Clone, Default)]
struct Draft<'a> {
    signature: Signature,
    parents: Vec<&'a Presentation>,
}

pub(super) fn readings(
    declaration: &Declaration,
    parents: &[Rc<Theory>],
    warnings: &mut TokenStream,
) -> Result<Vec<Presentation>> {
    let mut drafts = vec![Draft::default()];
    for (parent, theory) in declaration.parents.iter().zip(parents) {
        let choices = parent.select(theory)?;
        let fits = |draft: &Draft<'_>, choice: &Presentation| choices.len() == 1 || draft.agrees_with(choice);
        drafts = (drafts.iter())
            .flat_map(|draft| {
                choices.iter().filter(|choice| fits(draft, choice)).map(|choice| draft.extending(choice))
            })
            .collect();
        if !(1..=MAX_READINGS).contains(&drafts.len()) {
            let message = format!(
                "say which reading of `{0}` to extend, by one of its symbols, as in `{0}(+)`",
                theory.name()
            );
            return Err(Error::new_spanned(&parent.path, message));
        }
    }
    let mut has_forked = false;
    for (name, tokens) in &declaration.ops {
        drafts = declare(drafts, name, tokens, &mut has_forked)?;
    }
    let name = declaration.name.to_string();
    let mut readings: Vec<Presentation> = drafts.into_iter().map(|draft| draft.inherit(&name)).collect();
    let mut size = 0;
    for (name, tokens) in &declaration.axioms {
        // Only `frex::Field` says this, since it is not an equation.
        if tokens.text(tokens.all()) == "__field" {
            let error = || tokens.error(tokens.all(), "this is private to frex: extend `frex::Field`");
            readings.iter_mut().try_for_each(|reading| reading.assume_field().map(drop).ok_or_else(error))?;
            continue;
        }
        readings = Axiom::parse(name, tokens)?.add_to(readings, warnings)?;
        // Axioms share their subterms, but each is walked on its own.
        let last = |reading: &Presentation| {
            Some(reading.terms.subterms(&reading.axioms.last()?.equation.sides()).len())
        };
        size += readings.iter().filter_map(last).sum::<usize>();
        Limit::Subterms.check(size).map_err(|error| Error::new(name.span(), error))?;
    }
    Ok(readings)
}

/// Reads `if SYMBOL`, if it comes next, and checks that the symbol is one for which `is_used` holds.
pub(super) fn guard<'a>(parser: &mut Parser<'a>, is_used: &dyn Fn(&str) -> bool) -> Result<Option<&'a str>> {
    if !parser.eat("if") {
        return Ok(None);
    }
    let symbol = parser.peek();
    if matches!(parser.tokens.kind(parser.at), Kind::Open(..) | Kind::Close) || !is_used(symbol) {
        return Err(parser.expected("the operator or name of an earlier operation, as in `0 if +`"));
    }
    parser.at += 1;
    Ok(Some(symbol))
}

/// Adds an operation to each reading, in each notation that applies there.
fn declare<'a>(
    drafts: Vec<Draft<'a>>,
    name: &Ident,
    tokens: &Tokens,
    has_forked: &mut bool,
) -> Result<Vec<Draft<'a>>> {
    let (mut parser, mut alternatives) = (Parser::new(tokens), Vec::new());
    while !parser.is_done() {
        let expr = parser.expr()?;
        let guard = guard(&mut parser, &|symbol| drafts.iter().any(|draft| draft.uses(symbol)))?;
        alternatives.push((expr, notation(&parser, expr)?, guard));
        if !parser.eat(",") && !parser.is_done() {
            return Err(parser.expected("a comma, or the end of the notation"));
        }
    }
    let (count, mut declared) = (drafts.len(), Vec::new());
    for draft in drafts {
        let mut notations = Vec::new();
        for (expr, notation, _) in
            alternatives.iter().filter(|(.., guard)| guard.is_none_or(|symbol| draft.uses(symbol)))
        {
            if let Some(other) = draft.signature.find(notation) {
                let other = &draft.signature[other].name;
                let message = format!(
                    "`{notation}` already stands for `{other}`: write `{name}` another way, or remove it"
                );
                return Err(parser.error(*expr, message));
            }
            notations.push(notation);
        }
        // The draft itself serves for the last notation, so only a fork makes a copy.
        let copies = std::iter::repeat_n(draft, notations.len().max(1));
        declared.extend(copies.enumerate().map(|(place, draft)| match notations.get(place) {
            Some(notation) => draft.with(&plain(name), notation),
            None => draft,
        }));
    }
    // Two lists look as if they pair up in order, and every pairing would be more than was meant.
    if declared.len() > MAX_READINGS || (declared.len() > count && std::mem::replace(has_forked, true)) {
        let message =
            "say which notation goes with which of the other operations', as in `#[op(0 if +, 1 if *)]`";
        return Err(tokens.error(tokens.all(), message));
    }
    Ok(declared)
}

impl<'a> Draft<'a> {
    fn uses(&self, symbol: &str) -> bool {
        self.signature.written(symbol, &|_| true).is_some()
    }

    fn with(mut self, name: &str, notation: &Notation) -> Self {
        self.signature.declare(name, notation.clone());
        self
    }

    /// Whether the operations that a parent shares with the earlier ones are written as they are there.
    fn agrees_with(&self, parent: &Presentation) -> bool {
        let (ours, theirs) = (&self.signature, parent.signature());
        let names: BTreeSet<&String> = ours.ops().map(|op| &ours[op].name).collect();
        theirs.ops().all(|op| !names.contains(&theirs[op].name) || ours.find(&theirs[op].notation).is_some())
    }

    fn extending(&self, parent: &'a Presentation) -> Self {
        let signature = parent.signature();
        let mut draft = signature
            .ops()
            .fold(self.clone(), |draft, op| draft.with(&signature[op].name, &signature[op].notation));
        draft.parents.push(parent);
        draft
    }

    /// The reading with its parents' axioms, each once.
    fn inherit(self, name: &str) -> Presentation {
        let (mut reading, mut laws) = (Presentation::new(name, self.signature), BTreeSet::new());
        for (parent, axiom) in
            self.parents.iter().flat_map(|parent| parent.axioms.iter().map(move |axiom| (parent, axiom)))
        {
            let law = law_id(parent, axiom.equation);
            if !laws.contains(&law)
                && let Some(sides) =
                    reading.terms.copy(&parent.terms, &axiom.equation.sides(), &mut |_, _| None)
            {
                reading.assume(&axiom.name, Equation::new(sides[0], sides[1]));
                laws.insert(law);
            }
        }
        if self.parents.iter().any(|parent| parent.field().is_some()) {
            reading.assume_field();
        }
        reading
    }
}
