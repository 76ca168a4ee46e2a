//! Rust's expressions, parsed as far as an algebra could care.
//!
//! This is precedence climbing. It recurses only into brackets and once for each level of precedence,
//! so chains of operators and methods can be of any length.

use super::{Kind, Literal, Range, Tokens};
use proc_macro2::Delimiter;
use std::rc::Rc;
use syn::Result;

/// An expression of some [`Parser`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Expr(usize);

/// The top level of an expression. Operators and method names are given by the place of their token.
#[derive(Debug)]
pub(crate) enum Form {
    Literal(Rc<Literal>),
    /// `x`, `Self::ONE`
    Path,
    Prefix(usize, Expr),
    Infix(usize, Expr, Expr),
    /// The receiver is the first argument.
    Method(usize, Vec<Expr>),
    /// A call of the path at this range.
    Call(Range, Vec<Expr>),
    /// Round brackets, or the invisible ones of a `$e:expr`.
    Bracket(Expr),
    Array(Vec<Expr>),
    /// `e as T`, with the place of `as`.
    Cast(usize, Expr),
    /// `const { … }`
    Const,
    Other,
}

pub(crate) struct Parser<'a> {
    pub tokens: &'a Tokens,
    /// The next token to read.
    pub at: usize,
    exprs: Vec<(Form, Range)>,
}

const CAST: u8 = 11;
const RANGE: u8 = 1;

fn precedence(operator: &str) -> Option<u8> {
    Some(match operator.as_bytes() {
        b"*" | b"/" | b"%" => 10,
        b"+" | b"-" => 9,
        b"<<" | b">>" => 8,
        b"&" => 7,
        b"^" => 6,
        b"|" => 5,
        b"==" | b"!=" | b"<" | b">" | b"<=" | b">=" => 4,
        b"&&" => 3,
        b"||" => 2,
        b".." | b"..=" => RANGE,
        [.., b'='] => 0,
        b"as" => CAST,
        _ => return None,
    })
}

impl<'a> Parser<'a> {
    pub fn new(tokens: &'a Tokens) -> Self {
        Parser { tokens, at: 0, exprs: Vec::new() }
    }

    /// Every expression that has been read, each after its parts.
    pub fn exprs(&self) -> impl Iterator<Item = Expr> + use<> {
        (0..self.exprs.len()).map(Expr)
    }

    pub fn form(&self, expr: Expr) -> &Form {
        &self.exprs[expr.0].0
    }

    pub fn range(&self, expr: Expr) -> Range {
        self.exprs[expr.0].1.clone()
    }

    pub fn text(&self, expr: Expr) -> String {
        self.tokens.text(self.range(expr))
    }

    pub fn error(&self, expr: Expr, message: impl std::fmt::Display) -> syn::Error {
        self.tokens.error(self.range(expr), message)
    }

    /// An expression without the brackets around it.
    pub fn bare(&self, mut expr: Expr) -> Expr {
        while let Form::Bracket(inner) = self.form(expr) {
            expr = *inner;
        }
        expr
    }

    /// What an expression borrows, if it is `&e`.
    pub fn referent(&self, expr: Expr) -> Option<Expr> {
        // An operand is made just before the expression that puts a prefix on it.
        let (range, operand) = (self.range(expr), Expr(expr.0.checked_sub(1)?));
        (self.tokens.word(range.start) == "&" && self.range(operand) == (range.start + 1..range.end))
            .then_some(operand)
    }

    /// The text of the next token.
    pub fn peek(&self) -> &'a str {
        self.tokens.word(self.at)
    }

    /// Reads the next token if it is this one.
    pub fn eat(&mut self, word: &str) -> bool {
        let found = self.peek() == word;
        self.at += usize::from(found);
        found
    }

    /// Whether the input, or the bracket being read, has no more tokens.
    pub fn is_done(&self) -> bool {
        matches!(self.tokens.kind(self.at), Kind::Close)
    }

    /// An error on the next token.
    pub fn expected(&self, what: &str) -> syn::Error {
        self.tokens.error(self.at..self.tokens.after(self.at), format!("expected {what}"))
    }

    /// Reads as much as can be one expression.
    pub fn expr(&mut self) -> Result<Expr> {
        self.climb(0)
    }

    fn push(&mut self, form: Form, start: usize) -> Expr {
        self.exprs.push((form, start..self.at));
        Expr(self.exprs.len() - 1)
    }

    fn climb(&mut self, least: u8) -> Result<Expr> {
        while self.peek() == "#" && self.tokens.word(self.at + 2) == "doc" {
            self.at = self.tokens.after(self.at + 1);
        }
        let start = self.at;
        let mut left = self.prefixed()?;
        while let Some(binds) = precedence(self.peek())
            && binds >= least
        {
            let operator = self.at;
            self.at += 1;
            let form = match binds {
                CAST => self.skip_type().map(|()| Form::Cast(operator, left))?,
                RANGE if self.is_done() || self.peek() == "," => Form::Other,
                _ => Form::Infix(operator, left, self.climb(binds + 1)?),
            };
            left = self.push(form, start);
        }
        Ok(left)
    }

    fn prefixed(&mut self) -> Result<Expr> {
        let mut operators = Vec::new();
        while let b"-" | b"!" | b"*" | b"&" | b"&&" | b"#" = self.peek().as_bytes() {
            operators.push(self.at);
            self.at += 1;
            match (self.tokens.word(self.at - 1), self.peek(), self.tokens.word(self.at + 1)) {
                ("&" | "&&", "raw", "const" | "mut") => self.at += 2,
                ("&" | "&&", "mut", _) | ("#", "[", _) => self.at = self.tokens.after(self.at),
                _ => {}
            }
        }
        let mut operand = self.suffixed()?;
        while let Some(operator) = operators.pop() {
            let is_algebraic = matches!(self.tokens.word(operator), "-" | "!");
            operand =
                self.push(if is_algebraic { Form::Prefix(operator, operand) } else { Form::Other }, operator);
        }
        Ok(operand)
    }

    fn suffixed(&mut self) -> Result<Expr> {
        let start = self.at;
        let form = self.primary()?;
        let mut expr = self.push(form, start);
        loop {
            let form = match self.peek().as_bytes() {
                b"." => self.member(expr)?,
                b"(" if matches!(self.form(expr), Form::Path) => Form::Call(self.range(expr), self.list()?.0),
                b"(" | b"[" => self.list().map(|_| Form::Other)?,
                b"?" => {
                    self.at += 1;
                    Form::Other
                }
                _ => return Ok(expr),
            };
            expr = self.push(form, start);
        }
    }

    /// Reads `.field` or `.method(…)`.
    fn member(&mut self, receiver: Expr) -> Result<Form> {
        self.at += 1;
        let name = self.at;
        self.at += usize::from(self.tokens.kind(name) == Kind::Open(Delimiter::None, name + 3));
        if !matches!(self.tokens.kind(self.at), Kind::Ident | Kind::Literal) {
            return Err(self.expected("a field or a method after `.`"));
        }
        self.at = self.tokens.after(name);
        if self.eat("::") {
            self.skip_angles()?;
        } else if self.peek() == "(" {
            return Ok(Form::Method(name, [vec![receiver], self.list()?.0].concat()));
        }
        Ok(Form::Other)
    }

    /// Reads expressions in brackets, and gives the last separator too.
    fn list(&mut self) -> Result<(Vec<Expr>, &'a str)> {
        let (mut items, mut separator, is_array) = (Vec::new(), "", self.peek() == "[");
        self.at += 1;
        while !self.is_done() {
            items.push(self.expr()?);
            if !self.is_done() {
                separator = self.peek();
                if !(self.eat(",") || (is_array && items.len() == 1 && self.eat(";"))) {
                    return Err(self.expected("an operator, a comma or a closing bracket"));
                }
            }
        }
        self.at += 1;
        Ok((items, separator))
    }

    fn primary(&mut self) -> Result<Form> {
        let start = self.at;
        match (self.tokens.kind(start), self.peek().as_bytes()) {
            (Kind::Literal, _) | (_, b"true" | b"false") => {
                self.at += 1;
                Ok(Literal::at(self.tokens, start)?
                    .map_or(Form::Other, |literal| Form::Literal(Rc::new(literal))))
            }
            (Kind::Open(Delimiter::None, end), _) if self.starts_path(start..end) => self.path(),
            (Kind::Open(Delimiter::Parenthesis | Delimiter::None, _), _) => Ok(match self.list()? {
                (items, "") if items.len() == 1 => Form::Bracket(items[0]),
                _ => Form::Other,
            }),
            (Kind::Open(Delimiter::Bracket, _), _) => self
                .list()
                .map(|(items, separator)| if separator == ";" { Form::Other } else { Form::Array(items) }),
            (_, b"const") if self.tokens.word(start + 1) == "{" => self.until_block().map(|_| Form::Const),
            (_, b"async" | b"for") if self.is_closure() => self.until_comma(),
            (_, b"{" | b"'" | b"if" | b"match" | b"loop" | b"while" | b"for" | b"unsafe" | b"async") => {
                self.until_block()
            }
            (_, b"|" | b"||" | b"move" | b"return" | b"break" | b"continue" | b".." | b"..=") => {
                self.until_comma()
            }
            (Kind::Ident, b"in" | b"as" | b"else" | b"let") => Err(self.expected("an expression")),
            (Kind::Ident, _) | (_, b"::" | b"<" | b"<<") => self.path(),
            _ => Err(self.expected("an expression")),
        }
    }

    /// Reads a path, or the macro call or struct that it starts.
    fn path(&mut self) -> Result<Form> {
        self.skip_path()?;
        let is_macro = self.peek() == "!" && matches!(self.tokens.kind(self.at + 1), Kind::Open(..));
        if !is_macro && self.peek() != "{" {
            return Ok(Form::Path);
        }
        self.at = self.tokens.after(self.at + usize::from(is_macro));
        Ok(Form::Other)
    }

    /// Whether some invisible brackets hold a `$t:ty` or a `$p:path` that is only part of an operand.
    fn starts_path(&self, group: Range) -> bool {
        let tokens = self.tokens;
        let is_name = |at: usize| {
            tokens.word(at) == "::" || (tokens.kind(at) == Kind::Ident && tokens.ends_operand(at))
        };
        match tokens.word(group.end) {
            "::" | "!" | "{" => true,
            "(" => tokens.visible(group).all(is_name),
            _ => false,
        }
    }

    /// Whether the next token, `async` or `for`, starts a closure rather than a block or a loop.
    fn is_closure(&self) -> bool {
        let next = self.at + 1 + usize::from(self.tokens.word(self.at + 1) == "move");
        matches!(self.tokens.word(next), "|" | "||" | "<")
    }

    /// Reads up to the first block that completes an expression, as syn judges it.
    fn until_block(&mut self) -> Result<Form> {
        let tokens = self.tokens;
        let ends = |at: &usize| tokens.word(*at) == "{" && tokens.word(tokens.after(*at)) != "else";
        let mut failure = self.expected("an expression");
        // A condition can hold blocks of its own, but not many.
        for block in self.rest().filter(ends).take(8) {
            match tokens.parse::<syn::Expr>(self.at..tokens.after(block)) {
                Ok(_) => {
                    self.at = tokens.after(block);
                    return Ok(Form::Other);
                }
                Err(error) => failure = error,
            }
        }
        Err(failure)
    }

    /// Reads a closure, or another expression that reaches as far to the right as it can.
    fn until_comma(&mut self) -> Result<Form> {
        let tokens = self.tokens;
        // Finding the end of a long list for each of its items would take quadratic time.
        let last = std::iter::once_with(|| self.rest().last().map_or(self.at, |at| tokens.after(at)));
        let mut failure = self.expected("an expression");
        // The parameters of a closure can hold commas of their own.
        for end in self.rest().filter(|&at| tokens.word(at) == ",").take(32).chain(last) {
            match tokens.parse::<syn::Expr>(self.at..end) {
                Ok(_) => {
                    self.at = end;
                    return Ok(Form::Other);
                }
                Err(error) => failure = error,
            }
        }
        Err(failure)
    }

    /// The tokens up to the end of the bracket being read, without those inside further brackets.
    fn rest(&self) -> impl Iterator<Item = usize> + use<'a> {
        let tokens = self.tokens;
        tokens.outer(self.at..usize::MAX).take_while(|&at| tokens.kind(at) != Kind::Close)
    }

    fn skip_path(&mut self) -> Result<()> {
        self.eat("::");
        loop {
            match self.tokens.kind(self.at) {
                Kind::Ident | Kind::Open(Delimiter::None, _) => self.at = self.tokens.after(self.at),
                _ => self.skip_angles()?,
            }
            if !self.eat("::") {
                return Ok(());
            }
        }
    }

    fn skip_angles(&mut self) -> Result<()> {
        let mut depth = 0;
        while !self.is_done() && (depth > 0 || self.peek().starts_with('<')) {
            depth += match self.peek() {
                "<" => 1,
                "<<" => 2,
                ">" => -1,
                ">>" => -2,
                _ => 0,
            };
            self.at = self.tokens.after(self.at);
            if depth <= 0 {
                return Ok(());
            }
        }
        Err(self.expected(if depth > 0 { "`>`" } else { "a name" }))
    }

    /// Reads a type.
    pub fn skip_type(&mut self) -> Result<()> {
        loop {
            match self.peek() {
                "&" | "&&" | "*" | "const" | "mut" | "dyn" | "unsafe" | "->" | "::" => self.at += 1,
                "extern" => self.at += 1 + usize::from(self.tokens.kind(self.at + 1) == Kind::Literal),
                "for" => {
                    self.at += 1;
                    self.skip_angles()?;
                }
                "'" => self.at += 2,
                _ => {
                    let kind = self.tokens.kind(self.at);
                    match kind {
                        Kind::Ident | Kind::Open(..) => self.at = self.tokens.after(self.at),
                        _ if self.peek().starts_with('<') => {}
                        _ => return Err(self.expected("a type")),
                    }
                    // After a `$t:ty`, these are operators.
                    if matches!(self.peek(), "<" | "<<") && !matches!(kind, Kind::Open(..)) {
                        self.skip_angles()?;
                    }
                    if !self.eat("!") && !matches!(self.peek(), "::" | "->" | "(") {
                        return Ok(());
                    }
                }
            }
        }
    }
}
