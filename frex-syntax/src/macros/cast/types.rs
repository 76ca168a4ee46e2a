//! The shapes of types, read from their tokens. syn sees only the types that are atoms.

use crate::tokens::{Kind, Range, Tokens};
use frex_runtime::{Error as Failure, Limit};
use proc_macro2::{Delimiter, TokenStream};
use syn::Result;

/// The tokens of an equation between types. They nest no deeper than the limit, so readers may recurse.
pub(super) struct Types {
    pub tokens: Tokens,
    /// The place after each token, or after all that it opens, where `<` and `>` count as brackets.
    after: Vec<usize>,
}

impl Types {
    pub fn new(stream: TokenStream) -> Result<Self> {
        let tokens = Tokens::joining(stream, &["::", "==", "->"])?;
        let mut after: Vec<usize> = tokens.all().map(|at| tokens.after(at)).collect();
        let mut open: Vec<usize> = Vec::new();
        for at in tokens.all() {
            match (tokens.kind(at), tokens.word(at)) {
                (Kind::Open(..), _) | (_, "<") => open.push(at),
                // A `<` that is still open here was a comparison, in a constant.
                (Kind::Close, _) => while open.pop().is_some_and(|start| tokens.word(start) == "<") {},
                (_, ">") => {
                    if let Some(start) = open.pop_if(|start| tokens.word(*start) == "<") {
                        after[start] = at + 1;
                    }
                }
                _ => {}
            }
            if open.len() > Limit::Nesting.value() {
                return Err(tokens.error(at..at + 1, Failure::TooLarge(Limit::Nesting)));
            }
        }
        Ok(Types { tokens, after })
    }

    /// The two sides of the equation.
    pub fn sides(&self) -> Result<[Range; 2]> {
        let all = self.tokens.visible(self.tokens.all());
        let sides = match &self.split(all.clone(), ",")[..] {
            [equation] => self.split(self.tokens.visible(equation.clone()), "==").try_into().ok(),
            _ => None,
        };
        let expected = "expected an equation between two types, such as `Sum<N, M> == Sum<M, N>`";
        sides.ok_or_else(|| self.tokens.error(all, expected))
    }

    /// The parts of a range between separators that are in no brackets. The last may have one after it.
    fn split(&self, range: Range, separator: &str) -> Vec<Range> {
        let (mut parts, mut start, mut at) = (Vec::new(), range.start, range.start);
        while at < range.end {
            if self.tokens.word(at) == separator {
                parts.push(start..at);
                start = at + 1;
            }
            at = self.after[at];
        }
        parts.extend((start < range.end).then_some(start..range.end));
        parts
    }

    /// A type without the parentheses, visible or not, that only group it.
    pub fn bare(&self, range: Range) -> Range {
        let range = self.tokens.visible(range);
        match self.parenthesised(&range).as_deref() {
            Some([inside]) if inside.end == range.end - 1 => self.bare(inside.clone()),
            _ => range,
        }
    }

    fn parenthesised(&self, range: &Range) -> Option<Vec<Range>> {
        (self.tokens.kind(range.start) == Kind::Open(Delimiter::Parenthesis, range.end))
            .then(|| self.split(range.start + 1..range.end - 1, ","))
    }

    /// The parts of a pair, or of `()`.
    pub fn tuple(&self, range: Range) -> Option<Vec<Range>> {
        self.parenthesised(&self.bare(range)).filter(|parts| matches!(parts.len(), 0 | 2))
    }

    /// The last name of `path::Name<A, B>`, and its arguments if it has any.
    pub fn named(&self, range: Range) -> Option<(&str, Vec<Range>)> {
        let (tokens, range) = (&self.tokens, self.bare(range));
        let mut at = range.start + usize::from(tokens.word(range.start) == "::");
        while at < range.end && tokens.kind(at) == Kind::Ident {
            let next = at + 1 + usize::from(tokens.word(at + 1) == "::");
            if at + 1 == range.end {
                return Some((tokens.word(at), Vec::new()));
            } else if tokens.word(next) == "<" && self.after[next] == range.end && next + 1 < range.end {
                return Some((tokens.word(at), self.split(next + 1..range.end - 1, ",")));
            } else if next == at + 1 {
                break;
            }
            at = next;
        }
        None
    }

    /// The type and the trait of `<A as Trait>::Output`.
    pub fn output(&self, range: Range) -> Option<[Range; 2]> {
        let (tokens, range) = (&self.tokens, self.bare(range));
        let end = *self.after.get(range.start)?;
        let is_output = end + 2 == range.end && [tokens.word(end), tokens.word(end + 1)] == ["::", "Output"];
        if tokens.word(range.start) != "<" || !is_output {
            return None;
        }
        self.split(range.start + 1..end - 1, "as").try_into().ok()
    }

    /// The text that tells a type from other atoms.
    pub fn atom(&self, range: Range) -> Result<String> {
        let range = self.bare(range);
        self.tokens.measure(range.clone())?;
        match syn::parse2(self.tokens.stream(range.clone())) {
            // `N + M` parses, as a trait object in the old style.
            Ok(syn::Type::TraitObject(syn::TypeTraitObject { dyn_token: None, .. })) | Err(_) => {
                let message =
                    "expected a type\nhelp: lengths are typenum's types, so `N + 1` is `Sum<N, U1>`";
                Err(self.tokens.error(range, message))
            }
            Ok(_) => Ok(self.tokens.type_text(range)),
        }
    }
}
