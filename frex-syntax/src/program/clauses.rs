//! The syntax of a specification: `CONDITION in THEORY [over TYPE] [for …] [given …] [using …] [; budget = …]`.

use crate::tokens::{Kind, Literal, Tokens};
use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Error, Expr, Path, Result, Token, Type};

const FORM: &str = "a specification is `CONDITION in THEORY [over TYPE] [for N in […]] [given CONDITION, …] [using PATH, …]`, \
    as in `result == a + b in CommutativeRing over i64`";

pub(crate) struct Specification {
    pub condition: Expr,
    pub theory: Path,
    pub over: Option<Type>,
    /// Const parameters, and the values that they are proved for.
    pub instances: Vec<(Ident, Vec<Expr>)>,
    pub given: Vec<Expr>,
    pub using: Vec<Path>,
    pub budget: Option<u64>,
}

impl Specification {
    pub fn read(text: TokenStream) -> Result<Self> {
        let tokens = Tokens::new(text)?;
        if let Some(at) = tokens.all().find(|&at| tokens.word(at) == "#") {
            let message = "`ensures` cannot tell what an attribute does to a specification\n\
                help: to choose between specifications, put each `ensures` in a `cfg_attr`";
            return Err(tokens.error(at..tokens.after(at + 1), message));
        }
        let is_too_large =
            |at: &usize| tokens.kind(*at) == Kind::Literal && Literal::at(&tokens, *at).is_err();
        tokens.all().find(is_too_large).map_or(Ok(None), |at| Literal::at(&tokens, at))?;
        tokens.parse(tokens.all()).map_err(|error| match error.to_string() {
            message if message.contains("expected") => {
                Error::new_spanned(error.into_compile_error(), format!("{message}\nhelp: {FORM}"))
            }
            _ => error,
        })
    }
}

fn is_next(input: ParseStream<'_>, word: &str) -> bool {
    input.cursor().ident().is_some_and(|(next, _)| next == word)
}

fn eat(input: ParseStream<'_>, word: &str) -> bool {
    is_next(input, word) && input.parse::<proc_macro2::TokenTree>().is_ok()
}

/// The items after a keyword, if it comes next.
fn list<T>(input: ParseStream<'_>, keyword: &str, item: fn(ParseStream<'_>) -> Result<T>) -> Result<Vec<T>> {
    let (mut items, mut more) = (Vec::new(), eat(input, keyword));
    while more {
        items.push(item(input)?);
        let is_clause = || (is_next(input, "given") || is_next(input, "using")) && input.peek2(syn::Ident);
        more = input.parse::<Option<Token![,]>>()?.is_some()
            && !input.is_empty()
            && !input.peek(Token![;])
            && !is_clause();
    }
    Ok(items)
}

fn instance(input: ParseStream<'_>) -> Result<(Ident, Vec<Expr>)> {
    let inside;
    let (name, _) = (input.parse::<Ident>()?, input.parse::<Token![in]>()?);
    syn::bracketed!(inside in input);
    let values = Punctuated::<Expr, Token![,]>::parse_terminated(&inside)?;
    if values.is_empty() {
        return Err(Error::new(
            name.span(),
            format!("`{name}` has no values here, so nothing would be proved"),
        ));
    }
    Ok((name, values.into_iter().collect()))
}

fn budget(input: ParseStream<'_>) -> Result<Option<u64>> {
    if input.parse::<Option<Token![;]>>()?.is_none() || input.is_empty() {
        return Ok(None);
    } else if !eat(input, "budget") || input.parse::<Token![=]>().is_err() {
        return Err(input.error("expected `budget = STEPS` after `;`"));
    }
    let steps: Expr = input.parse()?;
    let literal = Literal::number(&super::bare(&steps).to_token_stream().to_string()).ok().flatten();
    let number = literal.as_ref().and_then(Literal::integer).and_then(|n| u64::try_from(n).ok());
    let message = "a budget is a number of steps, as in `budget = 10_000_000`";
    number.map(Some).ok_or_else(|| Error::new_spanned(steps, message))
}

impl Parse for Specification {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let condition = input.parse()?;
        if input.parse::<Option<Token![in]>>()?.is_none() {
            return Err(input.error("expected an operator, or `in` and a theory"));
        }
        let theory = Path::parse_mod_style(input)?;
        if input.peek(syn::token::Paren) || input.peek(Token![<]) {
            let message = "a theory takes no arguments here: remove them\n\
                help: the notation of the goal chooses the reading, and `over TYPE` names a model";
            return Err(input.error(message));
        }
        let this = Specification {
            condition,
            theory,
            over: eat(input, "over").then(|| input.parse()).transpose()?,
            instances: list(input, "for", instance)?,
            given: list(input, "given", Expr::parse)?,
            using: list(input, "using", Path::parse_mod_style)?,
            budget: budget(input)?,
        };
        input.parse::<Option<Token![,]>>()?;
        if input.is_empty() { Ok(this) } else { Err(input.error("expected the end of the specification")) }
    }
}
