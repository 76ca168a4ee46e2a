//! Proofs as LaTeX. The output is ASCII, and needs only `amsmath` and the standard fonts.

use super::{Page, Row, Section, Style};
use crate::proof::Direction;
use crate::proof::derivation::Derivation;

const STYLE: Style = Style {
    width: 64,
    leaf,
    syntax,
    abbreviation: |number| format!("\\mathbf{{t}}_{{{number}}}"),
    focus: ["\\bigl[", "\\bigr]"],
};

/// TeX holds a whole alignment in memory, so a long one is set in blocks of so many rows.
const BLOCK: usize = 200;

/// From `α` to `ω`. Omicron has no command.
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi - pi rho varsigma \
                     sigma tau upsilon phi chi psi omega";
/// The letters under the accents from `à` to `ÿ`, and those accents.
const LETTERS: &[u8; 32] = b"aaaaa---eeeeiiii-nooooo--uuuuy-y";
const ACCENTS: &[u8; 32] = b"`'^~\"---`'^\"`'^\"-~`'^~\"--`'^\"'-\"";

/// A user's text, for text mode. A character that the standard fonts lack is shown by its code point.
fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        let greek = (c as usize).checked_sub('α' as usize).and_then(|index| GREEK.split(' ').nth(index));
        let latin =
            (c as usize).checked_sub('à' as usize).filter(|&index| index < 32 && LETTERS[index] != b'-');
        escaped += &match (c, greek, latin) {
            ('_' | '%' | '&' | '#' | '$', ..) => format!("\\{c}"),
            ('\\' | '{' | '}' | '^' | '~' | '<' | '>' | '|' | '"' | '`', ..) => {
                format!("\\texttt{{\\symbol{{{}}}}}", c as u32)
            }
            (' '..='~', ..) => c.to_string(),
            (_, Some(name), _) if name != "-" => format!("$\\{name}$"),
            (.., Some(index)) => {
                format!("\\textrm{{\\{}{}}}", ACCENTS[index] as char, LETTERS[index] as char)
            }
            _ => format!("$\\langle$U+{:04X}$\\rangle$", c as u32),
        };
    }
    escaped
}

fn is_number(text: &str) -> bool {
    let digits = text.strip_prefix('-').unwrap_or(text);
    digits.starts_with(|c: char| c.is_ascii_digit())
        && digits.bytes().all(|b| b.is_ascii_digit() || b == b'.')
}

fn leaf(text: &str) -> String {
    match text.as_bytes() {
        [letter] if letter.is_ascii_alphabetic() => text.to_owned(),
        _ if is_number(text) => text.to_owned(),
        bytes if bytes.iter().all(u8::is_ascii_alphanumeric) => format!("\\mathit{{{text}}}"),
        _ => format!("\\texttt{{{}}}", escape(text)),
    }
}

fn syntax(text: &str) -> String {
    let exponent = text.strip_prefix(".pow(").and_then(|rest| rest.strip_suffix(')'));
    match (text, exponent, text.strip_suffix(" * "), text.strip_suffix('(')) {
        ("(" | ")" | ", " | " + " | " - " | " / " | "-", ..) => text.to_owned(),
        (" & ", ..) => " \\wedge ".to_owned(),
        (" | ", ..) => " \\vee ".to_owned(),
        (" ^ ", ..) => " \\oplus ".to_owned(),
        ("!", ..) => "\\lnot ".to_owned(),
        (_, Some(n), ..) if is_number(n) => format!("^{{{n}}}"),
        (_, _, Some(n), _) if n.is_empty() || is_number(n) => format!("{n} \\cdot "),
        (.., Some(name)) => format!("\\textsf{{{}}}(", escape(name)),
        _ => format!("\\mathbin{{\\texttt{{{}}}}}", escape(text.trim())),
    }
}

/// The name of a law, whose operator is written as it is in terms.
fn reason(label: &str) -> String {
    match label.rsplit_once(" of ") {
        Some((law, symbol @ ("+" | "*" | "&" | "|" | "^"))) => {
            format!("{} of ${}$", escape(law), syntax(&format!(" {symbol} ")).trim())
        }
        _ => escape(label),
    }
}

pub(in crate::proof) fn latex(derivation: &Derivation, is_compact: bool) -> String {
    let page = Page::new(derivation, &STYLE, false);
    let mut text = String::new();
    for (index, section) in page.sections.iter().enumerate() {
        let Section { name, variables, equation: [lhs, rhs], .. } = section;
        let (title, scope) = match (index, &variables[..]) {
            (0, _) => ("Theorem".to_owned(), format!("In {},", escape(&page.theory))),
            (_, []) => (escape(name), String::new()),
            _ => (escape(name), format!("For all ${}$,", variables.join(", "))),
        };
        text += &format!("\\par\\bigskip\\noindent\\textbf{{{title}.}} {scope} ${lhs} = {rhs}$");
        for (number, [lhs, rhs]) in (1..).zip(&page.given).filter(|_| index == 0) {
            text += &format!(",\ngiven ${lhs} = {rhs}$ (hypothesis~{number})");
        }
        text += ".\n";
        text += &if is_compact { running(section) } else { aligned(section) };
    }
    if !page.abbreviations.is_empty() {
        let rows = page.abbreviations.iter().map(|[name, term]| format!("{name} &:= {term}"));
        text += "\\par\\noindent Here\n";
        text += &alignment(&rows.collect::<Vec<_>>());
    }
    format!("\\begingroup\\allowdisplaybreaks\\raggedright\n{text}\\par\\endgroup\n")
}

fn alignment(rows: &[String]) -> String {
    let block = |rows: &[String]| format!("\\begin{{align*}}\n{}\n\\end{{align*}}\n", rows.join(" \\\\\n"));
    rows.chunks(BLOCK).map(block).collect()
}

fn aligned(section: &Section) -> String {
    let mut rows = vec![format!("&\\phantom{{{{}}={{}}}} {}", section.start)];
    for Row { label, direction, term } in &section.rows {
        let arrow = if *direction == Some(Direction::Backward) { "leftarrow" } else { "rightarrow" };
        rows.push(format!("&= {term} && \\text{{\\footnotesize$\\{arrow}$ {}}}", reason(label)));
    }
    alignment(&rows)
}

/// Each law stands over its equals sign, in brackets that point the way that it is used.
fn running(section: &Section) -> String {
    let mut text =
        format!("\\par\\smallskip\\lineskip=1ex\\lineskiplimit=1ex\\noindent\n${}$\n", section.start);
    for (number, Row { label, direction, term }) in (1..).zip(&section.rows) {
        let (open, close) =
            if *direction == Some(Direction::Backward) { ("\\langle", "]") } else { ("[", "\\rangle") };
        text +=
            &format!("${{}}\\overset{{{open}\\text{{{}}}{close}}}{{=}} \\nobreak {term}$\n", reason(label));
        if number % BLOCK == 0 {
            text += "\\par\\noindent\n";
        }
    }
    text
}
