//! The syntax of a goal: `LHS == RHS in THEORY [over TYPE] [given EQ, …] [; budget = STEPS]`.

use crate::tokens::{Expr, Form, Kind, Parser, Range, Tokens};
use frex_runtime::algebra::Goal;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use syn::{Error, Result};

const FORM: &str = "a goal is `LHS == RHS in THEORY [over TYPE] [given EQUATION, …]`, \
    as in `a + b == b + a in CommutativeMonoid`";

/// A whole goal.
pub(crate) struct Statement<'a> {
    pub parser: Parser<'a>,
    pub sides: [Expr; 2],
    pub clauses: Clauses,
}

/// What follows the subject of a macro, from `in` onwards.
pub(crate) struct Clauses {
    /// The path of the theory.
    pub theory: TokenStream,
    pub over: Option<syn::Type>,
    /// The sides of each hypothesis `s == t`.
    pub given: Vec<[Expr; 2]>,
    /// The sides of each hypothesis `s != t`.
    pub distinct: Vec<[Expr; 2]>,
    pub budget: u64,
}

impl<'a> Statement<'a> {
    pub fn parse(tokens: &'a Tokens) -> Result<Self> {
        let mut parser = Parser::new(tokens);
        let sides = equation(&mut parser).map_err(with_form)?;
        let clauses = Clauses::parse(&mut parser).map_err(with_form)?;
        Ok(Statement { parser, sides, clauses })
    }

    /// A goal that is only its equation, for a macro that has one theory.
    pub fn bare(tokens: &'a Tokens) -> Result<Self> {
        let mut parser = Parser::new(tokens);
        let sides = equation(&mut parser)?;
        if !parser.is_done() {
            return Err(parser.expected("an operator, or the end of `LHS == RHS`"));
        }
        let clauses = Clauses {
            theory: TokenStream::new(),
            over: None,
            given: Vec::new(),
            distinct: Vec::new(),
            budget: Goal::BUDGET,
        };
        Ok(Statement { parser, sides, clauses })
    }

    /// The tokens of the equation.
    pub fn range(&self) -> Range {
        self.parser.range(self.sides[0]).start..self.parser.range(self.sides[1]).end
    }
}

/// Adds the right form to a complaint about a wrong one.
fn with_form(error: Error) -> Error {
    let message = error.to_string();
    if !message.starts_with("expected") {
        return error;
    }
    Error::new_spanned(error.into_compile_error(), format!("{message}\nhelp: {FORM}"))
}

/// Reads `LHS == RHS`.
pub(crate) fn equation(parser: &mut Parser<'_>) -> Result<[Expr; 2]> {
    let whole = parser.expr()?;
    sides(parser, whole)
}

/// Reads one comparison, or several with `&&` between them.
fn conjuncts(parser: &mut Parser<'_>) -> Result<Vec<Expr>> {
    let whole = parser.expr()?;
    let (mut pending, mut found) = (vec![whole], Vec::new());
    while let Some(expr) = pending.pop() {
        match *parser.form(parser.bare(expr)) {
            Form::Infix(at, left, right) if parser.tokens.word(at) == "&&" => pending.extend([right, left]),
            _ if is_comparison(parser, parser.bare(expr)) => found.push(expr),
            // In `a && b == c`, the `&&` was meant to be part of a side.
            _ => return Ok(vec![whole]),
        }
    }
    Ok(found)
}

fn is_comparison(parser: &Parser<'_>, expr: Expr) -> bool {
    matches!(*parser.form(expr), Form::Infix(at, ..) if matches!(parser.tokens.word(at), "==" | "!="))
}

/// The sides of an equation that has just been read.
fn sides(parser: &Parser<'_>, whole: Expr) -> Result<[Expr; 2]> {
    let operator = |expr: Expr| match *parser.form(expr) {
        Form::Infix(at, lhs, rhs) => Some((parser.tokens.word(at), at, lhs, rhs)),
        _ => None,
    };
    let (at, message) = match operator(parser.bare(whole)) {
        Some(("==", at, lhs, _)) if is_comparison(parser, lhs) => {
            (at, "expected one `==`: state each equation on its own".into())
        }
        Some(("==", _, lhs, rhs)) => return Ok([lhs, rhs]),
        Some((word @ ("&&" | "||"), at, ..)) => {
            (at, format!("`{word}` binds looser than `==`: put the side that uses it in parentheses"))
        }
        Some((word @ ("=" | "!=" | "<" | ">" | "<=" | ">="), at, ..)) => {
            (at, format!("expected `==`, not `{word}`"))
        }
        _ if parser.is_done() || matches!(parser.peek(), "in" | ",") => {
            return Err(parser.error(whole, "expected an equation"));
        }
        _ => return Err(parser.expected("an operator")),
    };
    Err(parser.tokens.error(at..at + 1, message))
}

impl Clauses {
    /// Reads the rest of a macro's input.
    pub fn parse(parser: &mut Parser<'_>) -> Result<Self> {
        let tokens = parser.tokens;
        if !parser.eat("in") {
            return Err(parser.expected("an operator, or `in` and a theory"));
        }
        let path = type_range(parser)?;
        if let Some(at) = path.clone().find(|&at| matches!(tokens.word(at), "(" | "<" | "<<")) {
            let message = "a theory takes no arguments here: remove them\n\
                help: the notation of the goal chooses the reading, and `over TYPE` names a model";
            return Err(tokens.error(at..path.end, message));
        }
        let theory = tokens.stream(path);
        let over = if parser.eat("over") { Some(tokens.parse(type_range(parser)?)?) } else { None };
        let mut clauses =
            Clauses { theory, over, given: Vec::new(), distinct: Vec::new(), budget: Goal::BUDGET };
        let mut more = parser.eat("given");
        while more {
            for whole in conjuncts(parser)? {
                match *parser.form(parser.bare(whole)) {
                    Form::Infix(at, lhs, rhs) if tokens.word(at) == "!=" && !is_comparison(parser, lhs) => {
                        clauses.distinct.push([lhs, rhs]);
                    }
                    _ => clauses.given.push(sides(parser, whole)?),
                }
            }
            more = parser.eat(",") && !parser.is_done() && parser.peek() != ";";
        }
        if parser.eat(";") && !parser.is_done() {
            clauses.budget = budget(parser)?;
        }
        parser.eat(",");
        if parser.is_done() { Ok(clauses) } else { Err(parser.expected("the end of the goal")) }
    }
}

fn type_range(parser: &mut Parser<'_>) -> Result<Range> {
    let start = parser.at;
    if parser.peek() == "given" && parser.tokens.kind(start + 1) != Kind::Close {
        return Err(parser.expected("a type"));
    }
    parser.skip_type()?;
    Ok(parser.tokens.visible(start..parser.at))
}

fn budget(parser: &mut Parser<'_>) -> Result<u64> {
    if !(parser.eat("budget") && parser.eat("=")) {
        return Err(parser.expected("`budget = STEPS` after `;`"));
    }
    let expr = parser.expr()?;
    match parser.form(parser.bare(expr)) {
        Form::Literal(literal) if let Some(Ok(steps)) = literal.integer().map(u64::try_from) => Ok(steps),
        _ => Err(parser.error(expr, "a budget is a number of steps, as in `budget = 10_000_000`")),
    }
}

/// The path after `in`. This runs before the theory is known, so it looks at as little as it can.
pub(crate) fn theory_path(input: &TokenStream) -> Result<Vec<TokenStream>> {
    let (mut trees, mut loops) = (input.clone().into_iter(), 0);
    while let Some(tree) = trees.next() {
        let TokenTree::Ident(keyword) = tree else { continue };
        match keyword.to_string().as_str() {
            "for" => loops += 1,
            "in" if loops > 0 => loops -= 1,
            "in" => return Ok(vec![path(trees, keyword.span())?]),
            _ => {}
        }
    }
    // The parser can say better what is missing, and where.
    Statement::parse(&Tokens::new(input.clone())?)?;
    Err(Error::new(Span::call_site(), FORM))
}

fn path(trees: impl Iterator<Item = TokenTree>, keyword: Span) -> Result<TokenStream> {
    let (mut path, mut complete) = (TokenStream::new(), false);
    for tree in trees {
        match &tree {
            TokenTree::Punct(punct) if punct.as_char() == ':' => complete = false,
            TokenTree::Ident(_) if !complete => complete = true,
            TokenTree::Group(group) if !complete && group.delimiter() == Delimiter::None => {
                return self::path(group.stream().into_iter(), keyword);
            }
            _ => break,
        }
        path.extend([tree]);
    }
    if complete {
        Ok(path)
    } else {
        Err(with_form(Error::new(keyword, "expected the name of a theory after `in`")))
    }
}
