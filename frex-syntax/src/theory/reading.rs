//! Theories as the macros hold them: a solver for each reading.

use super::fingerprint;
use frex_runtime::algebra::{Notation, Op, Presentation, Scheme, catalogue};
use frex_runtime::search::Solver;
use proc_macro2::TokenTree;
use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

/// A theory, in each of its notations.
pub(crate) struct Theory {
    pub readings: Vec<Reading>,
    /// The fingerprint of its text, if a derive wrote one.
    pub id: u128,
}

/// A theory in one notation.
pub(crate) struct Reading {
    pub solver: Solver,
    sum: OnceCell<Option<Repetition>>,
    product: OnceCell<Option<Repetition>>,
    collapse: OnceCell<Option<String>>,
}

/// What `n * x` or `x.pow(n)` is made of. Zero needs the unit, and a negative count the inverse.
#[derive(Clone, Copy)]
pub(crate) struct Repetition {
    pub op: Op,
    pub unit: Option<Op>,
    pub inverse: Option<Op>,
}

thread_local! {
    /// Spares goals the work that they share. A theory is found by its whole text, and a solver's answers
    /// do not depend on earlier questions, so losing this changes nothing but the time.
    static SEEN: RefCell<Vec<(String, Rc<Theory>)>> = const { RefCell::new(Vec::new()) };
    static BUILT_IN: Rc<Theory> = Rc::new(Theory::new(catalogue()));
}

/// An editor keeps macros loaded for days, and sees a new theory at each keystroke in a derive.
const REMEMBERED: usize = 32;

impl Theory {
    pub fn new(readings: Vec<Presentation>) -> Self {
        let reading = |theory| Reading {
            solver: Solver::new(theory),
            sum: OnceCell::new(),
            product: OnceCell::new(),
            collapse: OnceCell::new(),
        };
        Theory { readings: readings.into_iter().map(reading).collect(), id: 0 }
    }

    /// The theory in the string literal that its macro passed on.
    pub fn received(literal: &TokenTree) -> Option<Rc<Self>> {
        let key = literal.to_string();
        SEEN.with_borrow_mut(|seen| {
            let theory = match seen.iter().position(|(text, _)| *text == key) {
                Some(place) => seen.remove(place).1,
                None => {
                    let text = syn::parse2::<syn::LitStr>(literal.clone().into()).ok()?.value();
                    let readings = Presentation::decode(&text).filter(|readings| !readings.is_empty())?;
                    Rc::new(Theory { id: fingerprint(&text), ..Theory::new(readings) })
                }
            };
            seen.truncate(REMEMBERED);
            seen.insert(0, (key, theory.clone()));
            Some(theory)
        })
    }

    /// Every reading of every built-in theory.
    pub fn built_in() -> Rc<Self> {
        BUILT_IN.with(Rc::clone)
    }

    /// Whether it is `Field`, or extends it.
    pub fn is_field(&self) -> bool {
        self.readings[0].theory().field().is_some()
    }

    pub fn name(&self) -> &str {
        &self.readings[0].theory().name
    }
}

impl Reading {
    pub fn theory(&self) -> &Presentation {
        self.solver.theory()
    }

    /// If a short search shows that the theory has only one element, some lines that say so and why.
    ///
    /// Any body meets any specification in such a theory, so `ensures` should refuse it with these words.
    pub fn collapse(&self) -> Option<&str> {
        let explain = || {
            let (name, why) = (&self.theory().name, self.solver.collapse()?.join("\n  "));
            Some(format!(
                "the axioms of `{name}` make all values equal, so every goal follows from them:\n  {why}"
            ))
        };
        self.collapse.get_or_init(explain).as_deref()
    }

    /// How `n * x` is read, if `+` is associative.
    pub fn sum(&self) -> Option<Repetition> {
        *self.sum.get_or_init(|| self.repetition("+"))
    }

    /// How `x.pow(n)` is read, if `*` is associative.
    pub fn product(&self) -> Option<Repetition> {
        *self.product.get_or_init(|| self.repetition("*"))
    }

    fn repetition(&self, symbol: &str) -> Option<Repetition> {
        if let (Some(field), "*") = (self.theory().field(), symbol) {
            return Some(Repetition { op: field.mul, unit: Some(field.one), inverse: Some(field.inv) });
        }
        let signature = self.theory().signature();
        let knows = |scheme: Scheme, ops: &[Op]| self.solver.knows(scheme, ops);
        let of_arity = |arity: usize| signature.ops().filter(move |&op| signature.arity(op) == arity);
        let op = signature.find(&Notation::infix(symbol)).filter(|&op| knows(Scheme::Associative, &[op]))?;
        let unit =
            of_arity(0).find(|&e| knows(Scheme::LeftUnit, &[op, e]) && knows(Scheme::RightUnit, &[op, e]));
        let inverts = |ops: &[Op]| knows(Scheme::LeftInverse, ops) || knows(Scheme::RightInverse, ops);
        Some(Repetition { op, unit, inverse: unit.and_then(|e| of_arity(1).find(|&f| inverts(&[op, f, e]))) })
    }
}

/// The notation of a reading, for a message: "`a + b` and `0`".
pub(crate) fn written_with(theory: &Presentation) -> String {
    let signature = theory.signature();
    let mut all: Vec<String> = signature.ops().map(|op| format!("`{}`", signature[op].notation)).collect();
    match all.pop() {
        Some(last) if all.is_empty() => last,
        Some(last) => format!("{} and {last}", all.join(", ")),
        None => "no operations".to_owned(),
    }
}
