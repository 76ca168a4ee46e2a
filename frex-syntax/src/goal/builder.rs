//! Terms from notation: operators and literals, in one reading of a theory.

use crate::names::{Over, Sort};
use crate::theory::Reading;
use crate::tokens::Literal;
use frex_runtime::algebra::{
    Domain, Equation, Fixity, Goal, Literals, Meaning, Op, Presentation, Spelling, Term, Value,
};
use frex_runtime::{BigInt, Limit};
use std::rc::Rc;

/// What literals and repetitions may mean.
#[derive(Clone, Copy)]
pub(crate) enum Folding<'a> {
    /// In an axiom there are no constants, and the theory is not whole yet.
    Axiom,
    Goal(&'a Reading, &'a Over),
}

/// Builds the terms of one goal or axiom. An `Err` is a message for the tokens being read.
pub(crate) struct Builder<'a> {
    pub theory: Presentation,
    pub folding: Folding<'a>,
    /// The model of the literals met so far.
    literals: Option<Literals>,
    /// Whether no integer but `0` is zero. [`Clauses::builder`](super::Clauses::builder) sets it.
    pub has_characteristic_zero: bool,
}

impl<'a> Builder<'a> {
    pub fn new(reading: &'a Reading, over: &'a Over) -> Self {
        let theory = reading.theory().clone();
        // A type's constants matter even without literals: over `u8`, 256 ones add up to zero.
        let own = || over.domain().map(|domain| own_literals(domain, &theory));
        let literals = if theory.field().is_some() { reading.solver.numerals() } else { own() };
        Builder { theory, folding: Folding::Goal(reading, over), literals, has_characteristic_zero: false }
    }

    /// A builder for an axiom, which adds its terms to the theory's own store.
    pub fn extending(theory: Presentation) -> Self {
        Builder { theory, folding: Folding::Axiom, literals: None, has_characteristic_zero: false }
    }

    /// `op(args…)`
    pub fn apply(&mut self, op: Op, args: &[Term]) -> Term {
        self.theory.terms.apply(op, args)
    }

    /// The operation that is declared so.
    pub fn op(&self, fixity: Fixity, symbol: &str, arity: usize) -> Option<Op> {
        self.theory.signature().written(symbol, &|it| it.arity == arity && it.fixity == fixity)
    }

    /// The model, unless this is an axiom.
    pub fn over(&self) -> Option<&'a Over> {
        if let Folding::Goal(_, over) = self.folding { Some(over) } else { None }
    }

    /// The term for a literal, or `None` if it can only be an atom here.
    pub fn literal(&mut self, literal: &Literal) -> Result<Option<Term>, String> {
        let field = self.theory.field().filter(|_| matches!(self.folding, Folding::Goal(..)));
        let reads_floats = field.is_some() || matches!(self.over(), Some(Over::Assumed));
        if literal.is_float && !reads_floats && self.op(Fixity::Constant, &literal.text, 0).is_none() {
            return Ok(None);
        }
        let declared = self.op(Fixity::Constant, &literal.text, 0);
        // A large number is slow to print, and can only be a constant whose name is as long.
        let (signature, bits) = (self.theory.signature(), literal.value.bits());
        let may_be_declared = signature.ops().any(|op| 8 * signature[op].notation.symbol.len() >= bits);
        let respelled = may_be_declared.then(|| literal.value.to_string());
        if let Some(op) = declared.or_else(|| self.op(Fixity::Constant, &respelled?, 0)) {
            return Ok(Some(self.theory.terms.apply(op, &[])));
        }
        let term = match self.folding {
            Folding::Axiom => self.numeral(literal)?,
            _ if let (Some(field), Value::Decimal(digits, places)) = (field, &literal.value) => {
                Some(self.fraction(field, digits, *places))
            }
            Folding::Goal(reading, over) => self.constant(&literal.value, reading, over)?,
        };
        // A wrapped literal shares its term with the value that it wraps to, so it keeps no spelling.
        if let Some(term) = term
            && self.theory.terms.value(term).is_none_or(|value| *value == literal.value)
        {
            self.theory.terms.spell(term, Spelling::Text(literal.text.clone()));
        }
        Ok(term)
    }

    /// An integer in an axiom: `1` added to itself.
    fn numeral(&mut self, literal: &Literal) -> Result<Option<Term>, String> {
        let ops = (self.op(Fixity::Infix, "+", 2), self.op(Fixity::Constant, "1", 0));
        let ((Some(add), Some(one)), Some(n)) = (ops, literal.integer().filter(|n| **n > BigInt::ZERO))
        else {
            return Ok(None);
        };
        let one = self.theory.terms.apply(one, &[]);
        self.doubled(add, one, n).map(Some)
    }

    pub(super) fn doubled(&mut self, op: Op, base: Term, count: &BigInt) -> Result<Term, String> {
        let term = self.theory.terms.repeat(op, base, count.magnitude());
        let term = term.and_then(|term| Limit::Subterms.check(term.index()).map(|()| term));
        term.map_err(|error| error.to_string())
    }

    fn constant(&mut self, value: &Value, reading: &Reading, over: &Over) -> Result<Option<Term>, String> {
        let domain = match (value, over.domain()) {
            (Value::Integer(_), Some(words @ Domain::Words { .. })) => words,
            (Value::Bool(_), _) => Domain::Booleans,
            (Value::Text(_), _) => Domain::Strings,
            (Value::List(_), _) => Domain::Lists,
            _ => Domain::Numbers,
        };
        let numerals = if domain == Domain::Numbers && over.domain().is_none() {
            reading.solver.numerals()
        } else {
            None
        };
        if matches!(value, Value::Integer(n) | Value::Decimal(n, _) if *n < BigInt::ZERO)
            && (matches!(over, Over::Known(_, Sort::Big { is_signed: false }, _))
                || numerals.as_ref().is_some_and(|numerals| !numerals.meanings.contains(&Some(Meaning::Neg))))
        {
            return Ok(None);
        }
        let literals = match (self.literals.take(), numerals) {
            (Some(literals), _) | (_, Some(literals)) => literals,
            _ if matches!(over, Over::Model) => {
                return Err("frex cannot tell what this literal is in the model\n\
                    help: literals fold in the types that frex knows by name, not through aliases; \
                    mark a constant of your own type as `const { … }`"
                    .to_owned());
            }
            _ => {
                reading.solver.literals(domain).map(|literals| trusted(literals, over)).map_err(|reason| {
                    format!(
                        "this literal cannot be a constant of `{}`: {reason}\nhelp: use a name in its place",
                        self.theory.name
                    )
                })?
            }
        };
        if self.literals.insert(literals).domain != domain {
            return Err("this literal is not of the type of the goal's other values".to_owned());
        }
        let value = value.integer().map_or_else(|| value.clone(), |n| domain.integer(n.clone()));
        Ok(Some(self.theory.terms.constant(value)))
    }

    /// The goal that some of the terms make. Hypotheses `s != t` go in its `distinct`.
    pub fn goal(&self, equation: Equation, given: Vec<Equation>) -> Result<Goal, String> {
        let mut goal = Goal::new(self.theory.clone(), equation);
        (goal.given, goal.has_characteristic_zero) = (given, self.has_characteristic_zero);
        let Some(literals) = &self.literals else { return Ok(goal) };
        // Numbers are an involutive monoid only if reversing does nothing, which nobody means by `2.inv()`.
        let terms = &goal.theory.terms;
        let reverses = |op: &Op| {
            literals.meanings[op.index()] == Some(Meaning::Rev) && literals.domain == Domain::Numbers
        };
        let is_used = |op: &Op| terms.subterms(&goal.roots()).iter().any(|&term| terms.is(term, *op));
        if let Some(op) = terms.signature().ops().filter(reverses).find(is_used) {
            let notation = &terms.signature()[op].notation;
            return Err(format!(
                "numbers have no `{notation}`, so they cannot be constants here\nhelp: use names in their place"
            ));
        }
        goal.constants = Some(match self.folding {
            _ if self.theory.field().is_some() => Rc::new(literals.clone().into_numerals()),
            Folding::Goal(reading, Over::Nothing | Over::Model)
                if reading.solver.numerals().as_ref() == Some(literals) =>
            {
                Rc::new(literals.clone().into_numerals())
            }
            _ => Rc::new(literals.clone()),
        });
        Ok(goal)
    }
}

/// The literals of a type that frex knows by name. rustc will check that it is a model.
fn own_literals(domain: Domain, theory: &Presentation) -> Literals {
    let mut literals = Literals::new(domain, theory.signature());
    // Only sequences reverse, and only as `rev`. No law vouches for a free `inv`, which may mean anything.
    let is_sequence = matches!(domain, Domain::Strings | Domain::Lists);
    for (op, meaning) in theory.signature().ops().zip(&mut literals.meanings) {
        let reverses = is_sequence && theory.signature()[op].notation.symbol == "rev";
        meaning.take_if(|meaning| *meaning == Meaning::Rev && !reverses);
    }
    literals
}

/// The literals, as far as a model must agree with them. An assumed type may wrap, which keeps sums and bits but
/// not order: `!0` is the greatest `u8`. So numbers are compared only where no operation makes new ones.
fn trusted(mut literals: Literals, over: &Over) -> Literals {
    let orders = |meaning: &Meaning| matches!(meaning, Meaning::Min | Meaning::Max);
    let may_wrap = matches!(over, Over::Assumed) && literals.domain == Domain::Numbers;
    if may_wrap && !literals.meanings.iter().flatten().all(orders) {
        for meaning in &mut literals.meanings {
            meaning.take_if(|meaning| orders(meaning));
        }
    }
    literals
}
