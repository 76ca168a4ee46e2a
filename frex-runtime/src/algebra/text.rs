//! Presentations as text, which is how one travels from a derive to a macro or to a running program.
//!
//! The text is made and read by one release of frex, and is not for storing.

use super::{Equation, Fixity, Head, Notation, Op, Presentation, Signature, Spelling, Term, Terms, Value};
use std::fmt::{Display, Write};
use std::str::FromStr;

/// Changes whenever the text of a theory does, since that can come from a crate that uses another release.
const FORMAT: &str = "frex-1";

/// Writes a sequence of fields, each followed by a space.
#[derive(Default)]
pub(crate) struct Writer(pub String);

impl Writer {
    pub fn field(&mut self, field: impl Display) -> &mut Self {
        let escaped = field.to_string().replace('%', "%p").replace(' ', "%s");
        let _ = write!(self.0, "{escaped} ");
        self
    }

    /// Writes a signature, and the given terms with all that they need.
    pub fn terms(&mut self, terms: &Terms, roots: &[Term]) {
        let signature = terms.signature();
        self.field(signature.ops().count());
        for op in signature.ops() {
            let Notation { fixity, symbol, arity } = &signature[op].notation;
            self.field(&signature[op].name).field(*fixity as u8).field(symbol).field(arity);
        }
        let mut order = terms.subterms(roots);
        order.sort_unstable();
        let place = |term: &Term| order.binary_search(term).ok();
        self.field(order.len());
        for &term in &order {
            match (terms.head(term), terms.value(term)) {
                (_, Some(value)) => self.value(value),
                (Head::Variable(number), _) => self.field('v').field(number),
                (Head::Op(op), _) => {
                    terms.args(term).iter().filter_map(place).fold(self.field('o').field(op.0), Self::field)
                }
                _ => self.field('a').field(terms.name(term).unwrap_or_default()),
            };
            match terms.spelling(term) {
                Some(Spelling::Text(text)) => self.field('t').field(text),
                Some(Spelling::Power(base, n)) if let Some(base) = place(base) => {
                    self.field('p').field(base).field(n)
                }
                Some(Spelling::Multiple(base, n)) if let Some(base) = place(base) => {
                    self.field('m').field(base).field(n)
                }
                _ => self.field(if terms.notes.bracketed.get(term).is_some() { 'b' } else { '-' }),
            };
        }
        roots.iter().filter_map(place).fold(self.field(roots.len()), Self::field);
    }

    fn value(&mut self, value: &Value) -> &mut Self {
        match value {
            Value::Integer(n) => self.field('n').field(n).field(0),
            Value::Decimal(digits, places) => self.field('n').field(digits).field(places),
            Value::Bool(truth) => self.field('b').field(truth),
            Value::Text(text) => self.field('t').field(text),
            Value::List(items) => items.iter().fold(self.field('l').field(items.len()), Self::field),
            Value::Foreign(number, description) => self.field('f').field(number).field(description),
        }
    }

    /// Writes a presentation, and some more terms of its store.
    pub fn presentation(&mut self, theory: &Presentation, more: &[Term]) {
        theory
            .axioms
            .iter()
            .map(|axiom| &axiom.name)
            .fold(self.field(&theory.name).field(theory.axioms.len()), Self::field);
        let sides = theory.axioms.iter().flat_map(|axiom| axiom.equation.sides());
        self.terms(&theory.terms, &sides.chain(more.iter().copied()).collect::<Vec<_>>());
    }
}

/// Reads what a [`Writer`] wrote.
pub(crate) struct Reader<'a>(std::str::Split<'a, char>);

impl<'a> Reader<'a> {
    pub fn new(text: &'a str) -> Self {
        Reader(text.split(' '))
    }

    pub fn field<T: FromStr>(&mut self) -> Option<T> {
        let field = self.0.next()?;
        if field.contains('%') {
            field.replace("%s", " ").replace("%p", "%").parse().ok()
        } else {
            field.parse().ok()
        }
    }

    /// Reads a count, and then that many items.
    pub fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        (0..self.field::<usize>()?).map(|_| item(self)).collect()
    }

    fn terms(&mut self) -> Option<(Terms, Vec<Term>)> {
        use Fixity::*;
        let mut signature = Signature::default();
        let count: u32 = self.field()?;
        for place in 0..count {
            let name: String = self.field()?;
            let fixity = *[Constant, Prefix, Infix, Method, Function].get(self.field::<usize>()?)?;
            let op =
                signature.declare(&name, Notation { fixity, symbol: self.field()?, arity: self.field()? });
            (op == Op(place)).then_some(())?;
        }
        let (mut terms, mut order) = (Terms::new(signature), Vec::new());
        for _ in 0..self.field::<usize>()? {
            let term = match self.field()? {
                'v' => terms.variable(self.field()?),
                'a' => terms.atom(&self.field::<String>()?),
                'o' => {
                    let op = Op(self.field().filter(|&op| op < count)?);
                    let args: Option<Vec<Term>> =
                        (0..terms.signature().arity(op)).map(|_| self.term(&order)).collect();
                    terms.apply(op, &args?)
                }
                kind => terms.constant(self.value(kind)?),
            };
            match self.field()? {
                't' => terms.spell(term, Spelling::Text(self.field()?)),
                'p' => terms.spell(term, Spelling::Power(self.term(&order)?, self.field()?)),
                'm' => terms.spell(term, Spelling::Multiple(self.term(&order)?, self.field()?)),
                'b' => terms.bracket(term),
                _ => {}
            }
            order.push(term);
        }
        Some((terms, self.list(|reader| reader.term(&order))?))
    }

    fn term(&mut self, order: &[Term]) -> Option<Term> {
        order.get(self.field::<usize>()?).copied()
    }

    fn value(&mut self, kind: char) -> Option<Value> {
        Some(match kind {
            'n' => Value::decimal(self.field()?, self.field()?),
            'b' => Value::Bool(self.field()?),
            't' => Value::Text(self.field()?),
            'l' => Value::List(self.list(Self::field)?),
            'f' => Value::Foreign(self.field()?, self.field()?),
            _ => return None,
        })
    }

    /// Reads a presentation, and the terms that were written with it.
    pub fn presentation(&mut self) -> Option<(Presentation, Vec<Term>)> {
        let (name, names): (String, Vec<String>) = (self.field()?, self.list(Self::field)?);
        let (terms, roots) = self.terms()?;
        let (sides, more) = roots.split_at_checked(2 * names.len())?;
        let mut theory = Presentation { name, terms, axioms: Vec::new(), field: None };
        for (name, sides) in names.iter().zip(sides.chunks(2)) {
            theory.assume(name, Equation::new(sides[0], sides[1]));
        }
        Some((theory, more.to_vec()))
    }
}

impl Presentation {
    /// The readings of a theory, as one text.
    #[doc(hidden)]
    pub fn encode(readings: &[Presentation]) -> String {
        let mut writer = Writer::default();
        writer.field(FORMAT).field(readings.len());
        for reading in readings {
            writer.presentation(reading, &[]);
        }
        // A reader that stops before this sees only equations, each of which holds in a field.
        if readings.iter().any(|reading| reading.field.is_some()) {
            readings.iter().map(|reading| reading.field.is_some()).fold(&mut writer, Writer::field);
        }
        writer.0
    }

    /// The readings that [`Self::encode`] was given, if it wrote this format.
    #[doc(hidden)]
    pub fn decode(text: &str) -> Option<Vec<Presentation>> {
        let mut reader = Reader::new(text);
        (reader.field::<String>()? == FORMAT).then_some(())?;
        let mut readings = reader.list(|reader| Some(reader.presentation()?.0))?;
        for reading in &mut readings {
            if reader.field() == Some(true) {
                reading.assume_field()?;
            }
        }
        Some(readings)
    }
}
