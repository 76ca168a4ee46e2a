//! Terms as Rust source, in the spelling that the user chose.

use crate::algebra::signature::variable_name;
use crate::algebra::{Equation, Fixity, Head, Spelling, Term, Terms};

/// A part of the text of a term.
#[derive(Clone, Debug)]
pub(crate) enum Piece {
    Text(String),
    /// A subterm, which needs brackets if it binds less tightly than this.
    Term(Term, u8),
}

/// How tightly Rust binds what is not an infix operator.
const PREFIX: u8 = 10;
const POSTFIX: u8 = 11;

fn precedence(symbol: &str) -> u8 {
    match symbol {
        "*" | "/" | "%" => 8,
        "+" | "-" => 7,
        "<<" | ">>" => 6,
        "&" => 5,
        "^" => 4,
        "|" => 3,
        _ => 1,
    }
}

/// How tightly the text of an atom or a literal binds. A space outside brackets shows an operator.
fn binding(text: &str) -> u8 {
    let mut depth = 0;
    let is_loose = |c: u8| {
        depth += matches!(c, b'(' | b'[' | b'{') as i32 - matches!(c, b')' | b']' | b'}') as i32;
        c == b' ' && depth == 0
    };
    if !text.starts_with('"') && text.trim_start_matches("const ").bytes().any(is_loose) {
        0
    } else if text.starts_with(['-', '!', '*', '&']) {
        PREFIX
    } else {
        POSTFIX
    }
}

impl Terms {
    /// Has a term printed in some way, unless it has a spelling already or is its own base.
    #[doc(hidden)]
    pub fn spell(&mut self, term: Term, spelling: Spelling) {
        if !matches!(spelling, Spelling::Power(base, _) | Spelling::Multiple(base, _) if base >= term) {
            self.notes.spellings.entry(term).or_insert(spelling);
        }
    }

    /// The way that a term was asked to be printed.
    #[doc(hidden)]
    pub fn spelling(&self, term: Term) -> Option<&Spelling> {
        self.notes.spellings.get(&term)
    }

    /// Whether any term is spelled as a power or a multiple.
    pub(crate) fn has_powers(&self) -> bool {
        self.notes.spellings.values().any(|spelling| !matches!(spelling, Spelling::Text(_)))
    }

    /// Has a term printed in brackets wherever it is an operand, because the user wrote it so.
    #[doc(hidden)]
    pub fn bracket(&mut self, term: Term) {
        self.notes.bracketed.set(term, ());
    }

    /// The top level of a term's text, for a place that needs it to bind as tightly as `context`.
    pub(crate) fn pieces(&self, term: Term, context: u8, spelling: Option<&Spelling>) -> Vec<Piece> {
        let text = |text: &str| Piece::Text(text.to_owned());
        let leaf = |text: String| (binding(&text), vec![Piece::Text(text)]);
        let call = |mut pieces: Vec<Piece>, args: &[Term]| {
            pieces.extend(args.iter().flat_map(|&arg| [text(", "), Piece::Term(arg, 0)]).skip(1));
            pieces.push(text(")"));
            (POSTFIX, pieces)
        };
        let args = self.args(term);
        let (binds, mut pieces) = match (spelling, self.head(term)) {
            (Some(Spelling::Text(spelt)), _) => leaf(spelt.clone()),
            (Some(Spelling::Power(base, n)), _) => {
                (POSTFIX, vec![Piece::Term(*base, POSTFIX), text(&format!(".pow({n})"))])
            }
            (Some(Spelling::Multiple(base, n)), _) => {
                (precedence("*"), vec![text(&format!("{n} * ")), Piece::Term(*base, PREFIX)])
            }
            (_, Head::Variable(number)) => leaf(variable_name(number)),
            (_, Head::Atom(_)) => leaf(self.name(term).unwrap_or_default().to_owned()),
            (_, Head::Constant(_)) => leaf(self.value(term).map(ToString::to_string).unwrap_or_default()),
            (_, Head::Op(op)) => {
                let notation = &self.signature()[op].notation;
                let (symbol, binds) = (&notation.symbol, precedence(&notation.symbol));
                match notation.fixity {
                    Fixity::Constant => leaf(symbol.clone()),
                    Fixity::Prefix => (PREFIX, vec![text(symbol), Piece::Term(args[0], PREFIX)]),
                    Fixity::Infix => {
                        let symbol = text(&format!(" {symbol} "));
                        (binds, vec![Piece::Term(args[0], binds), symbol, Piece::Term(args[1], binds + 1)])
                    }
                    Fixity::Method => {
                        call(vec![Piece::Term(args[0], POSTFIX), text(&format!(".{symbol}("))], &args[1..])
                    }
                    Fixity::Function => call(vec![text(&format!("{symbol}("))], args),
                }
            }
        };
        if binds < context || (context > 0 && binds < PREFIX && self.notes.bracketed.get(term).is_some()) {
            pieces.insert(0, text("("));
            pieces.push(text(")"));
        }
        pieces
    }

    /// A term as Rust source, with its middle cut out if it has more than `width` characters.
    pub fn show(&self, term: Term, width: usize) -> String {
        let start = self.edge(term, width.saturating_add(1), false);
        if start.len() <= width {
            return start.into_iter().collect();
        }
        let end = self.edge(term, width / 3, true);
        let kept = (width - width / 3).saturating_sub(3);
        start[..kept].iter().copied().chain(" … ".chars()).chain(end.into_iter().rev()).collect()
    }

    /// An equation as Rust source, with each side [shown](Self::show) in `width` characters.
    pub fn show_equation(&self, equation: Equation, width: usize) -> String {
        format!("{} == {}", self.show(equation.lhs, width), self.show(equation.rhs, width))
    }

    /// Up to `count` characters from one end of a term's text, which may be too long to write out whole.
    fn edge(&self, term: Term, count: usize, backwards: bool) -> Vec<char> {
        let (mut chars, mut pending) = (Vec::new(), vec![Piece::Term(term, 0)]);
        while chars.len() < count
            && let Some(piece) = pending.pop()
        {
            match piece {
                Piece::Text(text) if backwards => chars.extend(text.chars().rev().take(count)),
                Piece::Text(text) => chars.extend(text.chars().take(count)),
                Piece::Term(term, context) => {
                    let mut pieces = self.pieces(term, context, self.spelling(term));
                    if !backwards {
                        pieces.reverse();
                    }
                    pending.append(&mut pieces);
                }
            }
        }
        chars.truncate(count);
        chars
    }
}
