//! A token stream as a flat list, measured against the limits.

use super::literal::{is_number, zeros};
use frex_runtime::{Error as Failure, Limit};
use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};
use syn::{Error, Result};

/// Some consecutive tokens.
pub(crate) type Range = std::ops::Range<usize>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Ident,
    /// A whole operator, such as `<<=`.
    Punct,
    Literal,
    /// An opening bracket, and the place just past its partner.
    Open(Delimiter, usize),
    Close,
}

pub(crate) struct Token {
    pub kind: Kind,
    /// Empty for the invisible brackets around a `$e:expr`.
    pub text: String,
    /// The trees that it came from: none for a closing bracket, and several for a long operator.
    trees: Vec<TokenTree>,
}

pub(crate) struct Tokens {
    list: Box<[Token]>,
    /// The work for syn in reading all the numbers, which is quadratic in the length of each.
    arithmetic: usize,
}

const LONG_OPERATORS: [&str; 24] = [
    "==", "!=", "<=", ">=", "&&", "||", "<<", ">>", "::", "->", "=>", "..", "..=", "...", "+=", "-=", "*=",
    "/=", "%=", "^=", "&=", "|=", "<<=", ">>=",
];

/// The keywords after which syn's parser calls itself.
const RECURSIVE: [&str; 14] = [
    "if", "match", "while", "for", "let", "return", "break", "yield", "become", "move", "mut", "dyn", "impl",
    "fn",
];

/// How many operators of a chain count as one level of nesting: syn builds a chain in a loop, and only
/// drops and prints it by recursion.
const CHAIN_PER_LEVEL: usize = 16;

/// The length of a `u128`. syn is quick to read as many of those as an input can hold.
const SHORT_NUMBER: usize = 39;

impl Tokens {
    pub fn new(stream: TokenStream) -> Result<Self> {
        Self::joining(stream, &LONG_OPERATORS)
    }

    /// Makes single tokens of only some long operators: in a type, `>>` is two brackets.
    pub fn joining(stream: TokenStream, operators: &[&str]) -> Result<Self> {
        let mut list: Vec<Token> = Vec::new();
        let (mut current, mut enclosing) = (stream.into_iter(), Vec::new());
        let (mut joint, mut bytes, mut arithmetic) = (false, 0, 0);
        loop {
            let Some(tree) = current.next() else {
                let Some((outer, start, delimiter)) = enclosing.pop() else {
                    return Ok(Tokens { list: list.into(), arithmetic });
                };
                list.push(Token {
                    kind: Kind::Close,
                    text: brackets(delimiter)[1].to_owned(),
                    trees: Vec::new(),
                });
                let end = list.len();
                let open: &mut Token = &mut list[start];
                (open.kind, current, joint) = (Kind::Open(delimiter, end), outer, false);
                continue;
            };
            let follows = std::mem::replace(
                &mut joint,
                matches!(&tree, TokenTree::Punct(p) if p.spacing() == Spacing::Joint),
            );
            let (kind, text) = match &tree {
                TokenTree::Ident(ident) => (Kind::Ident, plain(ident)),
                TokenTree::Literal(literal) => (Kind::Literal, literal.to_string()),
                TokenTree::Punct(punct) => (Kind::Punct, String::from(punct.as_char())),
                TokenTree::Group(group) => {
                    enclosing.push((
                        std::mem::replace(&mut current, group.stream().into_iter()),
                        list.len(),
                        group.delimiter(),
                    ));
                    (Kind::Open(group.delimiter(), 0), brackets(group.delimiter())[0].to_owned())
                }
            };
            bytes += text.len();
            if is_number(&text) {
                bytes += zeros(&text);
                arithmetic += text.len().saturating_mul(text.len());
            }
            if enclosing.len() > Limit::Nesting.value() {
                return Err(Error::new(tree.span(), Failure::TooLarge(Limit::Nesting)));
            } else if list.len() >= Limit::Tokens.value() {
                return Err(Error::new(tree.span(), Failure::TooLarge(Limit::Tokens)));
            } else if bytes > Limit::Text.value() {
                return Err(Error::new(tree.span(), Failure::TooLarge(Limit::Text)));
            }
            match list.last_mut() {
                Some(last)
                    if follows
                        && operators.contains(&format!("{}{text}", last.text).as_str())
                        && kind == Kind::Punct =>
                {
                    last.text += &text;
                    last.trees.push(tree);
                }
                _ => list.push(Token { kind, text, trees: vec![tree] }),
            }
        }
    }

    pub fn all(&self) -> Range {
        0..self.list.len()
    }

    /// The kind of a token. Past the end, it is as if a bracket closed.
    #[inline(always)]
    pub fn kind(&self, at: usize) -> Kind {
        if at < self.list.len() { self.list[at].kind } else { Kind::Close }
    }

    /// The text of a token, or nothing past the end.
    #[inline(always)]
    pub fn word(&self, at: usize) -> &str {
        if at < self.list.len() { self.list[at].text.as_str() } else { "" }
    }

    /// The place after a token, or after the whole of a bracketed group.
    #[inline(always)]
    pub fn after(&self, at: usize) -> usize {
        if let Kind::Open(_, end) = self.kind(at) { end } else { at + 1 }
    }

    /// The places of the tokens of a range that are not inside its brackets.
    pub fn outer(&self, range: Range) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(range.start), |&at| Some(self.after(at)))
            .take_while(move |&at| at < range.end)
    }

    /// The tokens of a range, as the user gave them.
    pub fn stream(&self, range: Range) -> TokenStream {
        self.outer(range).flat_map(|at| self.list[at].trees.iter().cloned()).collect()
    }

    /// Parses a range with syn, unless that might overflow the stack or take long.
    pub fn parse<T: syn::parse::Parse>(&self, range: Range) -> Result<T> {
        self.measure(range.clone())?;
        syn::parse2(self.explicit(range))
    }

    /// Overestimates how deep syn's tree for a range would be, and holds that against the limit.
    pub fn measure(&self, range: Range) -> Result<()> {
        /// Depths, in operators of a chain, within one pair of brackets.
        #[derive(Clone, Copy, Default)]
        struct Level {
            outside: usize,
            /// Since the last separator.
            nested: usize,
            /// Prefix operators since the last operand.
            prefixes: usize,
            /// Whether a comma may be that of `A<B, C>` or `|a, b|`, and so separate nothing.
            in_list: bool,
        }
        let (mut level, mut enclosing) = (Level::default(), Vec::new());
        let mut unread = 0;
        for at in range {
            if at >= unread && self.is_plain_axiom(at) {
                unread = self.after(at);
            }
            if at < unread {
                continue;
            }
            let depth = level.outside + level.nested + level.prefixes;
            if depth > Limit::Nesting.value() * CHAIN_PER_LEVEL {
                return Err(self.error(at..at + 1, Failure::TooLarge(Limit::Nesting)));
            }
            if self.word(at).len() > SHORT_NUMBER && is_number(self.word(at)) {
                Limit::Arithmetic.check(self.arithmetic).map_err(|error| self.error(at..at + 1, error))?;
            }
            let is_prefix = at == 0 || !self.ends_operand(at - 1);
            match (self.kind(at), self.word(at)) {
                (Kind::Open(..), _) => {
                    enclosing.push(Level { nested: level.nested + 1, ..level });
                    level = Level { outside: depth + CHAIN_PER_LEVEL, ..Level::default() };
                }
                (Kind::Close, _) => {
                    level = enclosing.pop().unwrap_or_default();
                    if self.ends_statement(at) {
                        level = Level { outside: level.outside, ..Level::default() };
                    }
                }
                (_, word) if word == ";" || (word == "," && !level.in_list) => {
                    level = Level { outside: level.outside, ..Level::default() };
                }
                (_, word) if word == "<" || word == "<<" || (is_prefix && word.starts_with('|')) => {
                    (level.nested, level.in_list) = (level.nested + word.len() * CHAIN_PER_LEVEL, true);
                }
                (Kind::Punct, word) if word.ends_with('=') || matches!(word, ".." | "->" | "@") => {
                    level.nested += CHAIN_PER_LEVEL
                }
                (Kind::Punct, word) if is_prefix => level.prefixes += word.len() * CHAIN_PER_LEVEL,
                (Kind::Punct, ",") => {}
                (Kind::Punct, "::" | "!") => level.nested += 1,
                (Kind::Punct, _) | (_, "as") => (level.nested, level.prefixes) = (level.nested + 1, 0),
                (_, word) if RECURSIVE.contains(&word) => level.nested += CHAIN_PER_LEVEL,
                _ => {}
            }
        }
        Ok(())
    }

    /// Whether a token opens the list of `#[axiom(…)]`. That is not for syn, unless it holds a `$e:expr`.
    fn is_plain_axiom(&self, at: usize) -> bool {
        matches!(self.kind(at), Kind::Open(Delimiter::Parenthesis, end)
            if at >= 3
                && [self.word(at - 3), self.word(at - 2), self.word(at - 1)] == ["#", "[", "axiom"]
                && (at..end).all(|inside| !matches!(self.kind(inside), Kind::Open(Delimiter::None, _))))
    }

    /// Whether a token closes a block that the next cannot continue, as it can in `if { a } { b } else …`.
    fn ends_statement(&self, at: usize) -> bool {
        self.word(at) == "}"
            && (matches!(self.kind(at + 1), Kind::Ident | Kind::Literal) || self.word(at + 1) == "#")
            && !matches!(self.word(at + 1), "as" | "else" | "in")
    }

    /// Whether a token can be the last of an operand, so that an operator after it is not a prefix.
    pub fn ends_operand(&self, at: usize) -> bool {
        match self.kind(at) {
            Kind::Ident => {
                !RECURSIVE.contains(&self.word(at))
                    && !matches!(self.word(at), "as" | "in" | "else" | "const")
            }
            Kind::Punct => self.word(at) == "?",
            kind => !matches!(kind, Kind::Open(..)),
        }
    }

    /// The span of the nearest token that has one.
    pub fn span(&self, at: usize) -> Span {
        let closes = |open: &usize| matches!(self.kind(*open), Kind::Open(_, end) if end == at + 1);
        match self.list.get(at).or(self.list.last()).map(|token| &token.trees[..]) {
            None => Span::call_site(),
            Some([.., tree]) => tree.span(),
            Some([]) if at >= self.list.len() => self.span(self.list.len() - 1),
            Some([]) => (0..at).rev().find(closes).map_or_else(Span::call_site, |open| self.span(open)),
        }
    }

    /// An error that underlines a range, or the token that stands where an empty range would be.
    pub fn error(&self, range: Range, message: impl std::fmt::Display) -> Error {
        let marker = |at: usize| {
            let mut group = Group::new(Delimiter::Parenthesis, TokenStream::new());
            group.set_span(self.span(at));
            TokenTree::Group(group)
        };
        let ends = [marker(range.start), marker(range.end.max(range.start + 1) - 1)];
        Error::new_spanned(TokenStream::from_iter(ends), message)
    }
}

/// Measures an item, and parses it.
pub(crate) fn parse_item<T: syn::parse::Parse>(input: &TokenStream) -> Result<T> {
    let tokens = Tokens::new(input.clone())?;
    tokens.parse(tokens.all())
}

/// The one text of a name: `r#x` is `x`, and only a keyword keeps its `r#`.
pub(crate) fn plain(ident: &Ident) -> String {
    let text = ident.to_string();
    match text.as_bytes() {
        // syn does not know that the edition of 2024 reserves `gen`.
        [b'r', b'#', ..] if text != "r#gen" && syn::parse_str::<Ident>(&text[2..]).is_ok() => {
            text[2..].to_owned()
        }
        _ => text,
    }
}

fn brackets(delimiter: Delimiter) -> [&'static str; 2] {
    match delimiter {
        Delimiter::Parenthesis => ["(", ")"],
        Delimiter::Bracket => ["[", "]"],
        Delimiter::Brace => ["{", "}"],
        Delimiter::None => ["", ""],
    }
}
