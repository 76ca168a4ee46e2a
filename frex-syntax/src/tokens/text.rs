//! The text of some tokens, however the user spaced them.
//!
//! Atoms are told apart by this text, so tokens with different meanings must never get the same one.

use super::{Kind, Range, Tokens};
use proc_macro2::Delimiter;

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

    /// The text of a range, shortened for a message.
    pub fn excerpt(&self, range: Range) -> String {
        let text = self.text(range);
        text.char_indices().nth(48).map_or_else(|| text.clone(), |(cut, _)| format!("{} …", &text[..cut]))
    }
}
