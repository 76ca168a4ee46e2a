//! `simplify!`: an expression, as the cheapest code that the kernel proves equal to it.
//!
//! The expansion is `match (OPERANDS) { (NAMES) => RESULT }`. The operands are the [atoms], evaluated in
//! the order of the source. No block or statement encloses them, so their temporaries live as long as they
//! would have. The result only does the operations of the model, which may be done in any order.

mod atoms;
mod operations;
mod sequence;
mod values;

use crate::goal::{self, Builder, Clauses, Folding, Over, Reading, Reflection};
use crate::protocol::{Call, Needs, Task};
use crate::tokens::{Expr, Parser, Tokens};
use atoms::Atoms;
use frex_runtime::Limit;
use frex_runtime::algebra::{Equation, Goal, Term, Terms};
use frex_runtime::optimise::cheapest;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use std::cmp::Reverse;
use syn::{Error, Result};
use values::{Kind, Values};

pub(crate) const TASK: Task = Task { name: "simplify", needs, run, recover };

const FORM: &str =
    "write `simplify!(EXPR in THEORY over TYPE)`, as in `simplify!(a * x + b * x in Ring over i64)`";

fn needs(input: &TokenStream) -> Result<Needs> {
    // The complaints of `theory_path` are about equations.
    goal::theory_path(input).map(Needs::from).map_err(|error| {
        Tokens::new(input.clone()).and_then(|tokens| Subject::parse(&tokens).map(drop)).err().unwrap_or(error)
    })
}

/// The value of `compile_error!` has every type.
fn recover(_: &TokenStream, error: TokenStream) -> TokenStream {
    if error.is_empty() { quote!(::core::unreachable!()) } else { quote!({ #error }) }
}

fn run(call: &Call) -> Result<TokenStream> {
    let tokens = Tokens::new(call.input.clone())?;
    let subject = Subject::parse(&tokens)?;
    subject.expand(call, &subject.clauses.model(call)?)
}

/// The input of the macro.
struct Subject<'a> {
    parser: Parser<'a>,
    expr: Expr,
    clauses: Clauses,
    model: syn::Type,
}

/// The expression in one reading.
struct Attempt<'a> {
    index: usize,
    understood: usize,
    atoms: Atoms<'a>,
    goal: Result<Goal>,
}

/// All that the code for a term is made from.
struct Context<'a> {
    /// The path to `frex::__private`.
    private: TokenStream,
    frex: &'a TokenStream,
    model: &'a syn::Type,
    values: &'a Values,
    atoms: Atoms<'a>,
    terms: &'a Terms,
    root: Term,
    /// Statements that confirm the model.
    checks: Option<TokenStream>,
    /// Where the user's own names are in scope.
    span: Span,
}

impl<'a> Subject<'a> {
    fn parse(tokens: &'a Tokens) -> Result<Self> {
        let with_form = |error: Error| match error.to_string() {
            message if message.starts_with("expected") => {
                Error::new_spanned(error.into_compile_error(), format!("{message}\nhelp: {FORM}"))
            }
            _ => error,
        };
        let mut parser = Parser::new(tokens);
        let expr = parser.expr().map_err(with_form)?;
        let clauses = Clauses::parse(&mut parser).map_err(with_form)?;
        if let Some(&[lhs, rhs]) = clauses.given.first().or(clauses.distinct.first()) {
            let message = "`simplify!` takes no hypotheses: nothing would check them, and a false one would change the result\n\
                help: to prove a formula of your own under them, use `#[frex::ensures]`";
            return Err(tokens.error(parser.range(lhs).start..parser.range(rhs).end, message));
        }
        let Some(model) = clauses.over.clone() else {
            let message =
                format!("expected `over` and a type: code can be rewritten only for a model\nhelp: {FORM}");
            return Err(Error::new_spanned(&clauses.theory, message));
        };
        Ok(Subject { parser, expr, clauses, model })
    }

    fn attempt(&'a self, index: usize, reading: &'a Reading, over: &Over, kind: Kind) -> Attempt<'a> {
        let builder = Builder::new(reading.theory(), Folding::Goal(reading, over));
        let (mut reflection, mut atoms) =
            (Reflection::new(&self.parser, builder), Atoms::new(&self.parser, reading.theory(), kind));
        let goal = reflection.term_with(self.expr, &mut atoms).and_then(|term| {
            let goal = reflection.builder.goal(Equation::new(term, term), Vec::new());
            goal.map_err(|error| self.parser.error(self.expr, error))
        });
        atoms.identify(&reflection.atoms);
        Attempt { index, understood: reflection.understood, atoms, goal }
    }

    fn check_size(&self, size: usize) -> Result<()> {
        Limit::Code.check(size).map_err(|error| self.parser.error(self.expr, error))
    }

    fn expand(&self, call: &Call, over: &Over) -> Result<TokenStream> {
        let (frex, readings) = (&call.frex, &call.theories[0].readings);
        if call.theories[0].is_field() {
            let message = "`simplify!` does not work in fields: to cancel a divisor would hide a division by zero\n\
                help: in `CommutativeRing`, each quotient is an operand, and is left as it is";
            return Err(Error::new_spanned(&self.clauses.theory, message));
        }
        let values = Values::of(&self.model, over, frex);
        let mut attempts: Vec<_> = readings
            .iter()
            .enumerate()
            .map(|(index, reading)| self.attempt(index, reading, over, values.kind))
            .collect();
        let rank = |attempt: &Attempt<'_>| {
            let reverses = values.is_sequence() && readings[attempt.index].theory().op("rev", 1).is_some();
            // A literal that the reading rejects is still one that it recognises.
            (attempt.understood + usize::from(attempt.goal.is_err()), attempt.goal.is_ok(), reverses)
        };
        attempts.sort_by_key(|attempt| Reverse(rank(attempt)));
        let best = attempts.remove(0);
        let (index, reading) = (best.index, &readings[best.index]);
        // A lone atom is in no reading rather than another, and rests on no law.
        if best.understood == 0 && readings.len() > 1 {
            return self.write(call, &values, best, &|_| None);
        }
        // `1 * a` is a product, and a multiple too. A model may have either reading, if both give this code.
        attempts.retain(|other| matches!(over, Over::Model) && rank(other) == rank(&best));
        let tie = |other: Attempt<'_>| {
            Some((other.index, self.write(call, &values, other, &|_| None).ok()?.to_string()))
        };
        let ties: Vec<(usize, String)> = attempts.into_iter().filter_map(tie).collect();
        self.write(call, &values, best, &|context| {
            let agrees = |tie: &&(usize, String)| context.code().is_ok_and(|code| code.to_string() == tie.1);
            let others: Vec<usize> = ties.iter().filter(agrees).map(|tie| tie.0).collect();
            Some(self.clauses.model_checks(call, over, index, reading, &others))
        })
    }

    /// The cheapest code in one reading, with some checks on the model.
    fn write(
        &self,
        call: &Call,
        values: &Values,
        Attempt { index, atoms, goal, .. }: Attempt<'_>,
        checks: &dyn Fn(&Context<'_>) -> Option<TokenStream>,
    ) -> Result<TokenStream> {
        let (mut goal, frex, reading) = (goal?, &call.frex, &call.theories[0].readings[index]);
        goal.budget = self.clauses.budget;
        let operands = atoms.distinct();
        self.check_size(operands)?;
        let has_numbers = goal.constants.is_some() || reading.solver.numerals().is_some();
        let (kernel, theorem) = cheapest(&reading.solver, &goal, values.target(has_numbers))
            .map_err(|error| self.parser.error(self.expr, error))?;

        let (terms, root) = (kernel.terms(), kernel.rhs(theorem));
        let operations = terms.subterms(&[root]).into_iter().filter(|&term| !terms.args(term).is_empty());
        self.check_size(operands + operations.count())?;

        let (private, span) =
            (quote!(#frex::__private), self.parser.tokens.span(self.parser.range(self.expr).end));
        let mut context =
            Context { private, frex, model: &self.model, values, atoms, terms, root, checks: None, span };
        context.checks = checks(&context);
        context.code().map_err(|message| self.parser.error(self.expr, message))
    }
}

impl Context<'_> {
    fn code(&self) -> std::result::Result<TokenStream, String> {
        if self.values.is_sequence() { self.sequence(self.root) } else { self.operations(self.root) }
    }
}

/// A variable of the generated code. Hygiene hides it from variables, and its prefix from constants.
fn variable(kind: &str, number: usize) -> Ident {
    Ident::new(&format!("frex_{kind}_{number}"), Span::mixed_site())
}

/// The variable that holds a term.
fn name(term: Term) -> Ident {
    variable("value", term.index())
}
