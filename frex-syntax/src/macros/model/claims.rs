//! `#[model(THEORY, …, [const] NOTATION => EXPR, …, carrier = TYPE, bound(…))]`

use crate::goal::{Theory, written_with};
use crate::macros::theory::{Parent, notation, parameters};
use crate::theory::equality;
use crate::tokens::parse_item;
use crate::tokens::{Form, Parser, Tokens};
use frex_runtime::Limit;
use frex_runtime::algebra::{Notation, Presentation};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use std::rc::Rc;
use syn::parse::{Parse, ParseStream};
use syn::{DeriveInput, Error, Result, Token};

pub(super) struct Claims {
    pub name: Ident,
    pub generics: syn::Generics,
    /// The type of the model's values.
    pub carrier: TokenStream,
    pub theories: Vec<Parent>,
    pub definitions: Vec<Definition>,
    /// Whether one of the theories is of fields. That is known only once they have arrived.
    pub is_field: bool,
}

/// How to compute an operation, or equality.
pub(super) struct Definition {
    pub is_const: bool,
    pub notation: Notation,
    pub parameters: Vec<TokenStream>,
    pub body: syn::Expr,
    /// What stood before `=>`, for errors.
    pub head: TokenStream,
}

impl Claims {
    pub fn parse(input: &TokenStream) -> Result<Self> {
        let item: DeriveInput = parse_item(input)?;
        let (name, arguments) = (&item.ident, item.generics.split_for_impl().1);
        let carrier = quote!(#name #arguments);
        let mut claims = Claims {
            name: item.ident,
            generics: item.generics,
            carrier,
            theories: vec![],
            definitions: vec![],
            is_field: false,
        };
        let mut has_carrier = false;
        for attribute in item.attrs.iter().filter(|attribute| attribute.path().is_ident("model")) {
            attribute.parse_args_with(|input: ParseStream<'_>| claims.parse_list(input, &mut has_carrier))?;
        }
        if claims.theories.is_empty() {
            let message = "a model of what?\nhelp: name a theory, and give its constants: `#[model(Monoid, 1 => Self::IDENTITY)]`";
            return Err(Error::new(claims.name.span(), message));
        }
        Ok(claims)
    }

    fn parse_list(&mut self, input: ParseStream<'_>, has_carrier: &mut bool) -> Result<()> {
        while !input.is_empty() {
            let first = input.cursor().ident().map(|(ident, _)| ident.to_string());
            if is_definition(input) {
                self.define(input.parse()?)?;
            } else if first.as_deref() == Some("carrier") {
                if std::mem::replace(has_carrier, true) {
                    return Err(input.error("a model has one carrier\nhelp: derive on a marker for each"));
                }
                input.parse::<Ident>()?;
                input.parse::<Token![=]>()?;
                self.carrier = input.parse::<syn::Type>()?.into_token_stream();
            } else if first.as_deref() == Some("bound") {
                input.parse::<Ident>()?;
                let bounds;
                syn::parenthesized!(bounds in input);
                self.generics
                    .make_where_clause()
                    .predicates
                    .extend(bounds.parse_terminated(syn::WherePredicate::parse, Token![,])?);
            } else {
                self.theories.push(input.parse().map_err(|_| input.error(ENTRY))?);
            }
            if !input.is_empty() {
                input.parse::<Token![,]>().map_err(|_| input.error(ENTRY))?;
            }
        }
        Ok(())
    }

    fn define(&mut self, definition: Definition) -> Result<()> {
        if self.definition(&definition.notation, definition.is_const).is_some() {
            return Err(Error::new_spanned(
                &definition.head,
                format!("`{}` is defined twice: remove one", definition.notation),
            ));
        }
        Limit::Declarations
            .check(self.definitions.len() + 1)
            .map_err(|error| Error::new_spanned(&definition.head, error))?;
        self.definitions.push(definition);
        Ok(())
    }

    pub fn definition(&self, notation: &Notation, is_const: bool) -> Option<&Definition> {
        self.definitions
            .iter()
            .find(|definition| definition.notation == *notation && definition.is_const == is_const)
    }

    /// The one reading of each theory that is claimed. Where none is named, the definitions show which.
    pub fn readings(&self, theories: &[Rc<Theory>]) -> Result<Vec<Presentation>> {
        let defines = |reading: &Presentation, definition: &Definition| {
            reading.signature().find(&definition.notation).is_some()
        };
        let mut readings = Vec::new();
        for (claim, theory) in self.theories.iter().zip(theories) {
            let mut choices = claim.select(theory)?;
            // A majority would not do: where both `0` and `a * b` are defined, either reading may be meant.
            let mut shown = choices.clone();
            for definition in &self.definitions {
                if choices.iter().any(|choice| defines(choice, definition)) {
                    shown.retain(|choice| defines(choice, definition));
                }
            }
            if !shown.is_empty() {
                choices = shown;
            }
            if let [first, second, ..] = choices[..] {
                let signature = first.signature();
                let mut symbols = signature.ops().map(|op| &signature[op].notation);
                let telling = symbols.find(|notation| second.signature().find(notation).is_none());
                let (name, all) =
                    (theory.name(), choices.iter().map(|choice| written_with(choice)).collect::<Vec<_>>());
                let message = format!(
                    "`{name}` is written with {}\nhelp: name a symbol of the reading that you claim, as in `{name}({})`",
                    all.join("; or with "),
                    telling.map_or("+", |notation| &notation.symbol),
                );
                return Err(Error::new_spanned(&claim.path, message));
            }
            readings.push(choices[0].clone());
        }
        let is_stray = |definition: &&Definition| {
            definition.notation != equality() && !readings.iter().any(|reading| defines(reading, definition))
        };
        match self.definitions.iter().find(is_stray) {
            Some(stray) => {
                let all: Vec<String> = readings.iter().map(written_with).collect();
                let message = format!(
                    "no claimed theory has `{}`\nhelp: remove it, or define one of {}",
                    stray.notation,
                    all.join(", ")
                );
                Err(Error::new_spanned(&stray.head, message))
            }
            None => Ok(readings),
        }
    }
}

const ENTRY: &str = "expected a theory such as `Monoid(*)`, a definition such as `1 => Self::IDENTITY`, \
    `carrier = TYPE` or `bound(…)`";

/// Whether `=>` comes before the next comma.
fn is_definition(input: ParseStream<'_>) -> bool {
    let ahead = input.fork();
    while !ahead.peek(Token![=>]) && !ahead.peek(Token![,]) && ahead.parse::<TokenTree>().is_ok() {}
    ahead.peek(Token![=>])
}

impl Parse for Definition {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let is_const = input.parse::<Option<Token![const]>>()?.is_some();
        let mut head = TokenStream::new();
        while !input.peek(Token![=>]) {
            head.extend([input.parse::<TokenTree>()?]);
        }
        input.parse::<Token![=>]>()?;
        let tokens = Tokens::new(head.clone())?;
        let mut parser = Parser::new(&tokens);
        let expr = parser.expr()?;
        if !parser.is_done() {
            return Err(parser.expected("`=>`"));
        }
        let is_equality = matches!(parser.form(expr), Form::Infix(at, ..) if tokens.word(*at) == "==");
        let notation = if is_equality { equality() } else { notation(&parser, expr)? };
        let parameters =
            parameters(&parser, expr).into_iter().map(|arg| tokens.stream(parser.range(arg))).collect();
        Ok(Definition { is_const, notation, parameters, body: input.parse()?, head })
    }
}
