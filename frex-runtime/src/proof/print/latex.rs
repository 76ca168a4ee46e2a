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

/// About how many symbols fit across a page.
const COLUMNS: usize = 66;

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
            (_, []) => (escape(&name.replacen('l', "L", 1)), String::new()),
            _ => (escape(&name.replacen('l', "L", 1)), format!("For all ${}$,", variables.join(", "))),
        };
        text += &format!("\\par\\bigskip\\noindent\\textbf{{{title}.}} {scope} ${lhs} = {rhs}$");
        for (number, ([lhs, rhs], is_equal)) in (1..).zip(&page.given).filter(|_| index == 0) {
            let relation = if *is_equal { "=" } else { "\\neq" };
            text += &format!(",\ngiven ${lhs} {relation} {rhs}$ (hypothesis~{number})");
        }
        text += ".\n";
        text += &if is_compact { running(section) } else { aligned(section) };
    }
    if !page.abbreviations.is_empty() {
        text += "\\par\\bigskip\\noindent Here:\n";
        text.extend(page.abbreviations.iter().map(|[name, term]| hanging(&format!("{name} := {term}"))));
    }
    format!("\\begingroup\\allowdisplaybreaks\\raggedright\n{text}\\par\\endgroup\n")
}

/// A formula on a line of its own, which TeX may break after any operator.
fn hanging(math: &str) -> String {
    format!("\\par\\smallskip\\noindent\\hangindent=3em\\quad ${math}$\n")
}

/// About how many symbols some LaTeX prints. A command counts as one, and a sign with its spaces as two.
fn symbols(latex: &str) -> usize {
    let printed =
        |part: &str| part.trim_start_matches(char::is_alphabetic).replace(['{', '}', ' '], "").len();
    format!(".{latex}").split('\\').map(|part| 1 + printed(part) + part.matches(['+', '-']).count()).sum()
}

/// An alignment cannot break its rows, so a chain that is too wide for one is set line by line.
fn aligned(Section { start, rows, .. }: &Section) -> String {
    let why = |row: &Row| {
        let arrow = if row.direction == Some(Direction::Backward) { "leftarrow" } else { "rightarrow" };
        format!("\\text{{\\footnotesize$\\{arrow}$ {}}}", reason(&row.label))
    };
    let terms = rows.iter().map(|row| symbols(&row.term)).fold(symbols(start), usize::max);
    let start = format!("\\phantom{{{{}}={{}}}} {start}");
    if terms + rows.iter().map(|row| row.label.len()).max().unwrap_or(0) <= COLUMNS {
        let rows: String = rows.iter().map(|row| format!(" \\\\\n&= {} && {}", row.term, why(row))).collect();
        return format!("\\begin{{align*}}\n&{start}{rows}\n\\end{{align*}}\n");
    }
    let line = |row: &Row| {
        hanging(&format!("{{}}= \\nobreak {}", row.term)) + "\\quad\\hspace*{\\fill}" + &why(row) + "\n"
    };
    hanging(&start) + &rows.iter().map(line).collect::<String>()
}

/// Each law stands over its equals sign, in brackets that point the way that it is used.
fn running(section: &Section) -> String {
    let mut text =
        format!("\\par\\smallskip\\lineskip=1ex\\lineskiplimit=1ex\\noindent\n${}$\n", section.start);
    for Row { label, direction, term } in &section.rows {
        let (open, close) =
            if *direction == Some(Direction::Backward) { ("\\langle", "]") } else { ("[", "\\rangle") };
        text +=
            &format!("${{}}\\overset{{{open}\\text{{{}}}{close}}}{{=}} \\nobreak {term}$\n", reason(label));
    }
    text
}
