//! The text of some tokens, however the user spaced them.
//!
//! Atoms are told apart by this text, so tokens with different meanings must never get the same one.

use super::{Kind, Range, Tokens};
use proc_macro2::{Delimiter, Group, Span, TokenStream};

impl Tokens {
    /// The tokens of a range, spaced much as rustfmt would.
    pub fn text(&self, range: Range) -> String {
        self.spaced(range, 0)
    }

    /// The same for a type, in which every `<` is a bracket.
    pub fn type_text(&self, range: Range) -> String {
        self.spaced(range, 1)
    }

    fn spaced(&self, range: Range, mut angles: usize) -> String {
        let range = self.visible(range);
        let (mut text, mut closers) = (String::new(), Vec::new());
        // Whether a space is due, and whether an operand has just ended. `angles` counts the open `<`.
        let (mut space, mut operand) = (false, false);
        for at in range {
            let kind = self.kind(at);
            let word = match kind {
                Kind::Open(Delimiter::None, end) if self.needs_brackets(at, end) => "(",
                Kind::Close => closers.pop().unwrap_or_default(),
                _ => self.word(at),
            };
            if let Kind::Open(_, end) = kind {
                closers.push(if word == "(" { ")" } else { self.word(end - 1) });
            }
            let is_macro = word == "!" && operand && matches!(self.kind(at + 1), Kind::Open(..));
            let is_angle = kind == Kind::Punct
                && ((word == "<" && (!operand || angles > 0)) || (matches!(word, ">" | ">>") && angles > 0));
            let (before, after) = match (kind, word) {
                (_, "") => continue,
                (_, "{" | "}") => (!text.ends_with('('), true),
                (Kind::Open(..), _) => (space && !operand, false),
                (Kind::Close, _) | (_, "," | ";" | ":" | "?") => (false, true),
                (_, "." | "::") => (space && !operand, false),
                _ if is_macro || is_angle => (space && !operand, word.starts_with('>')),
                (Kind::Punct, _) => (space || text.ends_with(word), operand),
                _ => (space, true),
            };
            if before && !text.is_empty() {
                text.push(' ');
            }
            text.push_str(word);
            if is_angle {
                angles = if word == "<" { angles + 1 } else { angles.saturating_sub(word.len()) };
            }
            (space, operand) = (after, self.ends_operand(at) || (is_angle && word != "<"));
        }
        text
    }

    /// The tokens of a range, to be compiled. rustc ignores the invisible brackets that a macro hands back,
    /// so those that matter become real ones.
    pub fn code(&self, range: Range) -> TokenStream {
        let token = |at: usize| match self.kind(at) {
            Kind::Open(Delimiter::None, end) if self.needs_brackets(at, end) => {
                quote::ToTokens::into_token_stream(Group::new(
                    Delimiter::Parenthesis,
                    self.code(at + 1..end - 1),
                ))
            }
            _ => self.stream(at..self.after(at)),
        };
        self.outer(range).flat_map(token).collect()
    }

    /// The tokens of a measured range, for syn. It builds every bracket anew, so [`Self::code`] could not save
    /// the precedence of a `$e:expr` afterwards: those that hold an operator become real now, at any depth.
    pub(super) fn explicit(&self, range: Range) -> TokenStream {
        let is_invisible = |at: usize| matches!(self.kind(at), Kind::Open(Delimiter::None, _));
        let token = |at: usize| match self.kind(at) {
            Kind::Open(delimiter, end) if (at..end).any(is_invisible) => {
                let inside = if is_invisible(at) { self.visible(at..end) } else { at + 1..end - 1 };
                // `Foo<-1>` and the pattern `-1..=1` allow no parentheses, and need none.
                let is_number = inside.len() == 2
                    && self.kind(inside.end - 1) == Kind::Literal
                    && self.word(inside.start) == "-"
                    && self.word(end) != ".";
                let inside = self.explicit(inside);
                let is_real = is_invisible(at)
                    && !is_number
                    && self.needs_brackets(at, end)
                    && is_operation(inside.clone());
                let mut group = Group::new(if is_real { Delimiter::Parenthesis } else { delimiter }, inside);
                // Lints pass over parentheses that a macro of another crate wrote.
                group.set_span(if is_real {
                    Span::call_site().located_at(self.span(at))
                } else {
                    self.span(at)
                });
                quote::ToTokens::into_token_stream(group)
            }
            _ => self.stream(at..self.after(at)),
        };
        if range.clone().any(is_invisible) {
            self.outer(range).flat_map(token).collect()
        } else {
            self.stream(range)
        }
    }

    /// The text of a range, shortened for a message.
    pub fn excerpt(&self, range: Range) -> String {
        let text = self.text(range);
        text.char_indices().nth(48).map_or_else(|| text.clone(), |(cut, _)| format!("{} …", &text[..cut]))
    }

    /// Whether dropping the invisible brackets from `start` to `end` could change what the text means.
    fn needs_brackets(&self, start: usize, end: usize) -> bool {
        let separates = |at: usize| matches!(self.word(at), "," | ";");
        let is_whole = (start == 0 || separates(start - 1) || matches!(self.word(start - 1), "(" | "["))
            && (separates(end) || matches!(self.word(end), ")" | "]"));
        let inside = self.visible(start..end);
        let is_tight = |at: usize| match self.kind(at) {
            // `(a.b)(c)` calls a field, and `a.b(c)` a method.
            Kind::Punct => self.word(at) == "::" || (self.word(at) == "." && self.word(end) != "("),
            Kind::Ident => self.ends_operand(at),
            _ => self.word(at) != "{",
        };
        // In `x as u8 << 2`, rustc looks for generic arguments.
        let is_cast = start > 0 && self.word(start - 1) == "as" && matches!(self.word(end), "<" | "<<");
        is_cast || (!is_whole && !self.outer(inside).all(is_tight))
    }
}

/// Whether some tokens are an expression that its neighbours could pull apart.
fn is_operation(tokens: TokenStream) -> bool {
    use syn::Expr::*;
    matches!(
        syn::parse2(tokens),
        Ok(Binary(_)
            | Unary(_)
            | Cast(_)
            | Range(_)
            | Reference(_)
            | RawAddr(_)
            | Closure(_)
            | Field(_)
            | Struct(_))
    )
}
