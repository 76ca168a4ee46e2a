//! `#[axiom(SCHEME(OPS…) | LHS == RHS [if SYMBOL] [, name = "…"])]`

use super::declaration::uses;
use super::misspelling::misspelling;
use super::notation::{is_variable, root};
use super::readings::guard;
use crate::goal::{Builder, Reflection, equation};
use crate::tokens::{Expr, Form, Kind, Parser, Range, Tokens};
use frex_runtime::algebra::{Op, Presentation, Scheme};
use proc_macro2::{Ident, TokenStream};
use syn::Result;

pub(super) struct Axiom<'a> {
    parser: Parser<'a>,
    law: Statement,
    name: String,
    warning: Option<TokenStream>,
}

enum Statement {
    /// A scheme, and the tokens that name each of its operations.
    Scheme(Scheme, Vec<Range>),
    Equation([Expr; 2]),
}

impl<'a> Axiom<'a> {
    /// Reads the law. What follows it is read once the readings are known.
    pub fn parse(variant: &Ident, tokens: &'a Tokens) -> Result<Self> {
        let mut parser = Parser::new(tokens);
        let end = tokens.after(1);
        let is_scheme = tokens.kind(0) == Kind::Ident
            && tokens.word(1) == "("
            && (tokens.kind(end) == Kind::Close || matches!(tokens.word(end), "," | "if"));
        let law = if is_scheme {
            parser.at = end;
            scheme(tokens, 2..end - 1)?
        } else {
            Statement::Equation(equation(&mut parser)?)
        };
        Ok(Axiom { parser, law, name: variant.to_string(), warning: None })
    }

    /// Adds the axiom to each reading that it applies to, and drops those that cannot express it.
    pub fn add_to(
        mut self,
        readings: Vec<Presentation>,
        warnings: &mut TokenStream,
    ) -> Result<Vec<Presentation>> {
        let guard = guard(&mut self.parser, &|symbol| readings.iter().any(|reading| uses(reading, symbol)))?;
        self.parse_name()?;
        let (mut kept, mut is_stated, mut errors) = (Vec::new(), false, Vec::new());
        for reading in readings {
            if guard.is_some_and(|symbol| !uses(&reading, symbol)) {
                kept.push(reading);
                continue;
            }
            match self.state(reading) {
                Ok(reading) => {
                    kept.push(reading);
                    is_stated = true;
                }
                Err(error) => errors.push(error),
            }
        }
        warnings.extend(self.warning);
        // The error of the reading that understood most, and of the first such.
        match errors.into_iter().rev().max_by_key(|(understood, _)| *understood) {
            Some((_, error)) if !is_stated => Err(error),
            _ => Ok(kept),
        }
    }

    fn parse_name(&mut self) -> Result<()> {
        let parser = &mut self.parser;
        if parser.eat(",") && parser.eat("name") && parser.eat("=") && !parser.is_done() {
            let literal = parser.at..parser.tokens.after(parser.at);
            parser.at = literal.end;
            self.name = parser.tokens.parse::<syn::LitStr>(literal)?.value();
            parser.eat(",");
        }
        if parser.is_done() {
            Ok(())
        } else {
            Err(parser.expected("the end of the axiom, or `, name = \"…\"`"))
        }
    }

    /// The reading with the axiom, or how much of the axiom it understood and what it did not.
    fn state(&mut self, mut reading: Presentation) -> std::result::Result<Presentation, (usize, syn::Error)> {
        match &self.law {
            Statement::Scheme(scheme, names) => {
                let ops = self.operations(&reading, *scheme, names).map_err(|error| (0, error))?;
                reading.assume_scheme(&self.name, *scheme, &ops);
                Ok(reading)
            }
            Statement::Equation(sides) => {
                let mut reflection = Reflection::new(&self.parser, Builder::extending(reading));
                let equation = reflection.equation(*sides).map_err(|error| (usize::MAX, error))?;
                let reading = &reflection.builder.theory;
                // `zero` for `zero()` would make a law about every value.
                let is_stray = |expr: Expr| {
                    !is_variable(&self.parser, expr) || reading.op(&self.parser.text(expr), 0).is_some()
                };
                if let Some(&(expr, _)) = reflection.atoms.iter().find(|(expr, _)| is_stray(*expr)) {
                    return Err((reflection.understood, self.undeclared(reading, expr)));
                }
                let variables = reflection.atoms.iter().map(|atom| atom.0);
                self.warning =
                    self.warning.take().or_else(|| misspelling(&self.parser, reading, equation, variables));
                reflection.builder.theory.assume(&self.name, equation);
                Ok(reflection.builder.theory)
            }
        }
    }

    /// The operations that a scheme is given, in the scheme's order. Only those of one arity have an order to keep.
    fn operations(&self, reading: &Presentation, scheme: Scheme, names: &[Range]) -> Result<Vec<Op>> {
        let (tokens, signature) = (self.parser.tokens, reading.signature());
        let mut slots: Vec<(usize, Option<Op>)> =
            scheme.arities().iter().map(|&arity| (arity, None)).collect();
        for range in names {
            let name = tokens.text(range.clone());
            let named: Vec<Op> = signature
                .ops()
                .filter(|&op| signature[op].name == name || signature[op].notation.symbol == name)
                .collect();
            let fitting: Vec<Op> =
                named.iter().copied().filter(|&op| slots.contains(&(signature.arity(op), None))).collect();
            let message = match (&fitting[..], named.first()) {
                (&[op], _) => {
                    slots
                        .iter_mut()
                        .find(|slot| **slot == (signature.arity(op), None))
                        .into_iter()
                        .for_each(|slot| slot.1 = Some(op));
                    continue;
                }
                (&[op, ..], _) => format!(
                    "`{name}` names several operations: give its symbol, such as `{}`",
                    signature[op].notation.symbol
                ),
                ([], Some(&op)) => format!(
                    "`{name}` is {}, but {}",
                    describe(signature.arity(op)),
                    takes(tokens.word(0), scheme)
                ),
                ([], None) => {
                    let known: Vec<String> = signature
                        .ops()
                        .map(|op| format!("`{}` is `{}`", signature[op].name, signature[op].notation))
                        .collect();
                    let known = if known.is_empty() {
                        String::new()
                    } else {
                        format!(", or use another: {}", known.join(", "))
                    };
                    format!(
                        "`{name}` is not an operation of `{}`\nhelp: declare it with `#[op(…)] {name}`{known}",
                        reading.name
                    )
                }
            };
            return Err(tokens.error(range.clone(), message));
        }
        Ok(slots.into_iter().filter_map(|slot| slot.1).collect())
    }

    fn undeclared(&self, reading: &Presentation, expr: Expr) -> syn::Error {
        let (signature, theory) = (reading.signature(), &reading.name);
        let text = self.parser.tokens.excerpt(self.parser.range(expr));
        let message = match root(&self.parser, expr) {
            None if reading.op(&text, 0).is_some() => format!(
                "`{text}` would be a variable here, not the operation\nhelp: write `{text}()`, or rename the variable"
            ),
            None => format!(
                "`{text}` cannot stand in an axiom\nhelp: use declared operations, and lower-case names for variables"
            ),
            Some(used) if matches!(self.parser.form(expr), Form::Path) => format!(
                "`{used}` is not a constant of `{theory}`\nhelp: declare it with `#[op({used})]`, or write a variable in lower case"
            ),
            Some(used) => {
                let namesake = signature.ops().map(|op| &signature[op].notation).find(|declared| {
                    declared.symbol == used.symbol
                        && declared.symbol.starts_with(|c: char| c.is_alphabetic() || c == '_')
                });
                match namesake {
                    Some(declared) => format!(
                        "`{}` is {}, and this gives it the wrong arguments\nhelp: write it as `{declared}`",
                        used.symbol,
                        describe(declared.arity)
                    ),
                    None => format!(
                        "`{used}` is not an operation of `{theory}`\nhelp: declare it with `#[op({used})]` on a new variant"
                    ),
                }
            }
        };
        self.parser.error(expr, message)
    }
}

fn scheme(tokens: &Tokens, arguments: Range) -> Result<Statement> {
    let name = tokens.word(0);
    let Some(&(_, scheme)) = Scheme::ALL.iter().find(|(known, _)| *known == name) else {
        let known: Vec<&str> = Scheme::ALL.iter().map(|(name, _)| *name).collect();
        let message = format!(
            "`{name}` is not an axiom scheme\nhelp: write an equation, or one of: {}",
            known.join(", ")
        );
        return Err(tokens.error(0..1, message));
    };
    let (mut names, mut start) = (Vec::new(), arguments.start);
    for comma in tokens.outer(arguments.clone()).filter(|&at| tokens.word(at) == ",").chain([arguments.end]) {
        names.extend((start < comma).then_some(start..comma));
        start = comma + 1;
    }
    if names.len() != scheme.arities().len() {
        return Err(tokens.error(0..arguments.end + 1, takes(name, scheme)));
    }
    Ok(Statement::Scheme(scheme, names))
}

fn takes(name: &str, scheme: Scheme) -> String {
    let wanted: Vec<String> = scheme.arities().iter().map(|&arity| describe(arity)).collect();
    format!("`{name}` takes {}", wanted.join(" and "))
}

fn describe(arity: usize) -> String {
    match arity {
        0 => "a constant".to_owned(),
        1 => "an operation of one argument".to_owned(),
        _ => format!("an operation of {arity} arguments"),
    }
}
