//! Proofs as plain text.

use super::{Page, Row, Section, Style};
use crate::proof::Direction;
use crate::proof::derivation::Derivation;

const STYLE: Style = Style {
    width: 100,
    leaf: plain,
    syntax: plain,
    abbreviation: |number| format!("#{number}"),
    focus: ["[", "]"],
};

/// Reasons line up, but no further right than this.
const COLUMN: usize = 72;

/// A user's text, with nothing in it that would break a line or drive a terminal.
fn plain(text: &str) -> String {
    let mut plain = String::new();
    for c in text.chars() {
        if c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}') {
            plain.extend(c.escape_default());
        } else {
            plain.push(c);
        }
    }
    plain
}

pub(in crate::proof) fn unicode(derivation: &Derivation, is_summary: bool) -> String {
    let page = Page::new(derivation, &STYLE, is_summary);
    let mut lines = Vec::new();
    for (index, Section { name, variables, equation: [lhs, rhs], start, rows }) in
        page.sections.iter().enumerate()
    {
        if index == 0 {
            lines.push(format!("{lhs} == {rhs} in {}", plain(&page.theory)));
            lines.extend((1..).zip(&page.given).map(|(n, ([lhs, rhs], is_equal))| {
                format!("hypothesis {n}: {lhs} {} {rhs}", if *is_equal { "==" } else { "!=" })
            }));
        } else if variables.is_empty() {
            lines.push(format!("\n{}: {lhs} == {rhs}", plain(name)));
        } else {
            lines.push(format!("\n{}: for all {}, {lhs} == {rhs}", plain(name), variables.join(", ")));
        }
        let widths = rows.iter().map(|row| &row.term).chain([start]).map(|term| term.chars().count());
        let column = widths.max().unwrap_or(0).min(COLUMN);
        lines.push(format!("    {start}"));
        for Row { label, direction, term } in rows {
            let arrow = match direction {
                Some(Direction::Forward) => " →",
                Some(Direction::Backward) => " ←",
                None => "",
            };
            lines.push(format!("  = {term:column$}   by {}{arrow}", plain(label)));
        }
    }
    if !page.abbreviations.is_empty() {
        lines.push("\nwhere".to_owned());
        lines.extend(page.abbreviations.iter().map(|[name, term]| format!("    {name} is {term}")));
    }
    lines.join("\n")
}
