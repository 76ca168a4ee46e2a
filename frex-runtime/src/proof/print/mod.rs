//! Proofs for people to read.
//!
//! Every format prints the same page: the claim, its chain, the lemmas that it cites and the abbreviations
//! that those use. On each line, square brackets show the focus of the next step.

mod latex;
mod summary;
mod unicode;

pub(super) use {latex::latex, unicode::unicode};

use super::abbreviations::Abbreviations;
use super::derivation::Derivation;
use super::link::variables;
use super::{Chain, Direction};
use crate::algebra::print::Piece;
use crate::algebra::signature::variable_name;
use crate::algebra::{Equation, Fixity, Head, Spelling, Term};
use std::collections::BTreeSet;
use std::rc::Rc;

/// How a format writes the parts of a term.
struct Style {
    /// About how many characters of a term fit on a line.
    width: usize,
    /// An atom, a constant or a variable.
    leaf: fn(&str) -> String,
    /// An operator, a bracket, or the opening of a call.
    syntax: fn(&str) -> String,
    abbreviation: fn(usize) -> String,
    focus: [&'static str; 2],
}

/// A proof with its terms written out.
struct Page {
    theory: String,
    /// The sides of each hypothesis, and whether it says that they are equal.
    given: Vec<([String; 2], bool)>,
    /// The goal first, and then the lemmas.
    sections: Vec<Section>,
    abbreviations: Vec<[String; 2]>,
}

struct Section {
    name: Rc<str>,
    variables: Vec<String>,
    equation: [String; 2],
    start: String,
    rows: Vec<Row>,
}

/// A step, or a run of steps, and the term that it leads to.
struct Row {
    label: Rc<str>,
    direction: Option<Direction>,
    term: String,
}

impl Page {
    fn new(derivation: &Derivation, style: &Style, is_summary: bool) -> Page {
        let (terms, (cited, main)) = (derivation.terms(), derivation.split());
        let atoms = terms.subterms(&derivation.goal.roots()).into_iter().filter_map(|term| terms.name(term));
        let abbreviations = Abbreviations::new(derivation, style.width, true);
        let mut pen = Pen { derivation, style, abbreviations, atoms: atoms.collect(), is_summary };
        let equal = derivation.goal.given.iter().map(|&sides| (sides, true));
        let hypotheses = equal.chain(derivation.goal.distinct.iter().map(|&sides| (sides, false)));
        let given = hypotheses.map(|(sides, is_equal)| (pen.equation(sides), is_equal)).collect();
        let summary = is_summary.then(|| summary::Summary::new(derivation));
        let mut sections = vec![pen.section(main, summary.as_ref())];
        for (index, chain) in cited.iter().enumerate() {
            if summary.as_ref().is_none_or(|summary| summary.shows(index)) {
                sections.push(pen.section(chain, summary.as_ref()));
            }
        }
        let mut abbreviations = Vec::new();
        while let Some(&term) = pen.abbreviations.used.get(abbreviations.len()) {
            abbreviations.push([(style.abbreviation)(abbreviations.len() + 1), pen.term(term, None)]);
        }
        Page { theory: derivation.goal.theory.name.clone(), given, sections, abbreviations }
    }
}

struct Pen<'a> {
    derivation: &'a Derivation,
    style: &'a Style,
    abbreviations: Abbreviations,
    atoms: BTreeSet<&'a str>,
    is_summary: bool,
}

impl Pen<'_> {
    fn section(&mut self, chain: &Chain, summary: Option<&summary::Summary>) -> Section {
        let numbers = variables(self.derivation.terms(), &chain.equation.sides());
        let variables = numbers.into_iter().map(|number| self.variable(number)).collect();
        let equation = self.equation(chain.equation);
        let focus =
            |index: usize| chain.steps.get(index).filter(|_| summary.is_none()).map(|step| &*step.position);
        let start = self.term(chain.equation.lhs, focus(0));
        let runs = match summary {
            Some(summary) => summary.runs(&chain.steps),
            None => {
                chain.steps.iter().map(|step| (step.label.clone(), Some(step.direction), step.to)).collect()
            }
        };
        let rows = (runs.into_iter().zip(1..))
            .map(|((label, direction, to), next)| Row { label, direction, term: self.term(to, focus(next)) })
            .collect();
        Section { name: chain.name.clone(), variables, equation, start, rows }
    }

    /// The name of a variable, with a prime if an atom has that name.
    fn variable(&self, number: u32) -> String {
        let name = variable_name(number);
        (self.style.leaf)(&name) + if self.atoms.contains(&*name) { "'" } else { "" }
    }

    fn equation(&mut self, equation: Equation) -> [String; 2] {
        equation.sides().map(|side| self.term(side, None))
    }

    fn term(&mut self, term: Term, focus: Option<&[usize]>) -> String {
        let mut text = String::new();
        self.write(&mut text, term, 0, focus);
        text
    }

    /// Recurses no deeper than the focus and the width of a line together.
    fn write(&mut self, text: &mut String, term: Term, context: u8, focus: Option<&[usize]>) {
        let (terms, style) = (self.derivation.terms(), self.style);
        if let Some([]) = focus {
            *text += style.focus[0];
            self.write(text, term, 0, None);
            return *text += style.focus[1];
        } else if let Head::Variable(number) = terms.head(term) {
            return *text += &self.variable(number);
        }
        let spelling = self.abbreviations.spelling(terms, term).filter(|_| focus.is_none());
        let is_leaf =
            spelling.map_or(terms.arity(term) == 0, |spelling| matches!(spelling, Spelling::Text(_)));
        let mut place = 0;
        for piece in terms.pieces(term, context, spelling) {
            match piece {
                Piece::Text(piece) if is_leaf && piece != "(" && piece != ")" => {
                    *text += &(style.leaf)(&piece)
                }
                Piece::Text(piece) => *text += &(style.syntax)(&piece),
                Piece::Term(part, context) => {
                    let focus = focus.and_then(|focus| focus.strip_prefix(&[place]));
                    match focus.is_none().then(|| self.abbreviations.number(part)).flatten() {
                        Some(number) => *text += &(style.abbreviation)(number),
                        None => {
                            let extra = place == 0 && self.needs_brackets(term, spelling, part);
                            self.write(text, part, context + u8::from(extra), focus);
                        }
                    }
                    place += 1;
                }
            }
        }
    }

    /// Whether a first operand gets brackets that Rust would not need, since steps turn on how terms nest.
    fn needs_brackets(&self, term: Term, spelling: Option<&Spelling>, operand: Term) -> bool {
        let terms = self.derivation.terms();
        match (spelling, terms.head(term)) {
            (Some(Spelling::Power(..)), _) => matches!(terms.spelling(operand), Some(Spelling::Power(..))),
            (None, Head::Op(op)) => {
                !self.is_summary && terms.signature()[op].notation.fixity == Fixity::Infix
            }
            _ => false,
        }
    }
}
