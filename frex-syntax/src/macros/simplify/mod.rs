//! `simplify!`: an expression, as the cheapest code that the kernel proves equal to it.
//!
//! The expansion is `match (OPERANDS) { (NAMES) => RESULT }`. The operands are the [atoms], evaluated in
//! the order of the source. No block or statement encloses them, so their temporaries live as long as they
//! would have. The result only does the operations of the model, which may be done in any order.

mod atoms;
mod operations;
mod sequence;
mod values;

use crate::goal::{self, Builder, Clauses, Over, Reading, Reflection};
use crate::names::Sort;
use crate::protocol::{Call, Needs, Task};
use crate::tokens::{Expr, Parser, Tokens};
use atoms::Atoms;
use frex_runtime::Limit;
use frex_runtime::algebra::{Equation, Goal, Term, Terms};
use frex_runtime::kernel::Kernel;
use frex_runtime::optimise::cheapest;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::{Error, Result};
use values::Values;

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
    reading: &'a Reading,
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
    atoms: &'a Atoms<'a>,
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

    fn attempt(&'a self, reading: &'a Reading, over: &Over, sort: Sort) -> Attempt<'a> {
        let builder = Builder::new(reading, over);
        let (mut reflection, mut atoms) =
            (Reflection::new(&self.parser, builder), Atoms::new(&self.parser, reading.theory(), sort));
        let goal = reflection.term_with(self.expr, &mut atoms).and_then(|term| {
            let goal = reflection.builder.goal(Equation::new(term, term), Vec::new());
            let mut goal = goal.map_err(|error| self.parser.error(self.expr, error))?;
            goal.budget = self.clauses.budget;
            Ok(goal)
        });
        atoms.identify(&reflection.atoms);
        Attempt { reading, understood: reflection.understood, atoms, goal }
    }

    fn check_size(&self, size: usize) -> Result<()> {
        Limit::Code.check(size).map_err(|error| self.parser.error(self.expr, error))
    }

    fn expand(&self, call: &Call, over: &Over) -> Result<TokenStream> {
        if call.theories[0].is_field() {
            let message = "`simplify!` does not work in fields: to cancel a divisor would hide a division by zero\n\
                help: in `CommutativeRing`, each quotient is an operand, and is left as it is";
            return Err(Error::new_spanned(&self.clauses.theory, message));
        }
        let (theory, values) = (&call.theories[0], Values::of(&self.model, over, &call.frex));
        let mut candidates = theory.candidates(|reading| {
            let attempt = self.attempt(reading, over, values.sort);
            let reverses = values.is_sequence() && reading.theory().op("rev", 1).is_some();
            // A literal that the reading rejects is still one that it recognises.
            (
                (attempt.understood + usize::from(attempt.goal.is_err()), attempt.goal.is_ok(), reverses),
                attempt,
            )
        });
        candidates.keep_likeliest();
        // A lone atom is in no reading rather than another, and rests on no law.
        let needs_laws = candidates.likeliest().understood > 0 || theory.readings.len() == 1;
        let code = |attempt: &Attempt<'_>, (kernel, root): &(Kernel, Term), checks| {
            let (frex, model, atoms) = (&call.frex, &self.model, &attempt.atoms);
            let (private, span) =
                (quote!(#frex::__private), self.parser.tokens.span(self.parser.range(self.expr).end));
            let context = Context {
                private,
                frex,
                model,
                values: &values,
                atoms,
                terms: kernel.terms(),
                root: *root,
                checks,
                span,
            };
            context.code().map_err(|message| self.parser.error(self.expr, message))
        };
        let text =
            |(attempt, best): (&Attempt<'_>, &_)| code(attempt, best, None).ok().map(|code| code.to_string());
        let agree = |a: (&Attempt<'_>, &_), b: (&Attempt<'_>, &_)| text(a) == text(b);
        let may_tie = needs_laws && matches!(over, Over::Model);
        let choice = (candidates
            .choose(|attempt| self.cheapest(attempt, &values), may_tie.then_some(&agree)))
        .map_err(|mut failures| failures.swap_remove(0).1)?;
        let checks =
            || self.clauses.model_checks(call, over, choice.index, choice.attempt.reading, &choice.tied);
        code(choice.attempt, &choice.proof, needs_laws.then(checks))
    }

    /// The cheapest term in one reading, and the kernel that has proved it equal to the expression.
    fn cheapest(
        &self,
        Attempt { reading, atoms, goal, .. }: &Attempt<'_>,
        values: &Values,
    ) -> Result<(Kernel, Term)> {
        let (goal, operands) = (goal.as_ref().map_err(Error::clone)?, atoms.distinct());
        self.check_size(operands)?;
        let has_numbers = goal.constants.is_some() || reading.solver.numerals().is_some();
        let (kernel, theorem) = cheapest(&reading.solver, goal, values.target(has_numbers))
            .map_err(|error| self.parser.error(self.expr, error))?;
        let (terms, root) = (kernel.terms(), kernel.rhs(theorem));
        let operations = terms.subterms(&[root]).into_iter().filter(|&term| !terms.args(term).is_empty());
        self.check_size(operands + operations.count())?;
        Ok((kernel, root))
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
