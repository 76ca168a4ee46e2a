//! Proofs as files that other checkers accept, with no help from frex.
//!
//! A file has a module for each set of assumptions. A module first states all that its reader must trust: the
//! operations, the atoms and constants, the axioms, the hypotheses and the evaluations that are used. Then it
//! proves its lemmas from those, step by step. This file decides what is said, and each language says it.

mod field;
mod names;
mod rocq;
mod rust;

use super::abbreviations::Abbreviations;
use super::derivation::Derivation;
use super::link::variables;
use super::{Lemma, Reason, Step};
use crate::algebra::text::Writer;
use crate::algebra::{Equation, Head, Meaning, Notation, Op, Term};
use names::{Names, identifier};
use std::collections::{BTreeMap, BTreeSet};

/// Some lemmas with names, to be written as one file.
///
/// A name that is not an identifier of the file's language, or is taken, is changed into one that is free.
#[derive(Clone, Debug, Default)]
pub struct Certificate<'a>(Vec<(&'a str, &'a Lemma)>);

impl<'a> Certificate<'a> {
    /// A certificate of nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a lemma, of any theory.
    #[must_use]
    pub fn with(mut self, name: &'a str, lemma: &'a Lemma) -> Self {
        self.0.push((name, lemma));
        self
    }

    /// A file that `rustc` checks on its own. Terms are types, and a wrong step is a type error.
    pub fn rust(&self) -> String {
        self.write(&rust::Rust)
    }

    /// A file that `coqc` checks on its own. It proves each lemma for every model of its assumptions.
    pub fn rocq(&self) -> String {
        self.write(&rocq::Rocq)
    }

    fn write(&self, language: &dyn Language) -> String {
        let mut names = Names::new(language.reserved());
        let goals: Vec<String> =
            self.0.iter().map(|(name, _)| names.fresh(&identifier(name, "goal"))).collect();
        let mut modules: Vec<Module> = Vec::new();
        for (goal, (_, lemma)) in goals.iter().zip(&self.0) {
            let mut key = Writer::default();
            let derivation = lemma.derivation();
            key.presentation(lemma.theory(), &derivation.goal.roots()[2..]);
            key.field(format!("{:?}", derivation.goal.constants)).field(derivation.goal.given.len());
            key.field(derivation.goal.has_characteristic_zero);
            let index = modules.iter().position(|module| module.key == key.0).unwrap_or_else(|| {
                let name = names.fresh(&names::snake(&identifier(&lemma.theory().name, "theory")));
                modules.push(Module {
                    key: key.0,
                    name,
                    theory: lemma.theory().name.clone(),
                    ..Module::default()
                });
                modules.len() - 1
            });
            let (module, abbreviations) = (&mut modules[index], Abbreviations::new(derivation, 100, false));
            let (names, written) = (&mut names, BTreeMap::new());
            Scribe { language, derivation, goal, names, module, abbreviations, defined: 0, written }.lemma();
        }
        language.file(&modules)
    }
}

trait Language {
    /// The keywords, and the names that every file uses, with spaces between.
    fn reserved(&self) -> &'static str;
    /// An identifier, in the case that is usual for a term.
    fn case(&self, name: &str) -> String;
    /// An operation or an abbreviation, applied to arguments.
    fn apply(&self, name: &str, notation: Option<&Notation>, args: &[String]) -> String;
    /// The lines that justify a step by the law of this name.
    fn step(&self, scribe: &mut Scribe, step: &Step, law: String) -> String;
    /// A law that has a condition, given the assumption that meets it.
    fn discharge(&self, law: &str, assumption: &str) -> String;
    fn file(&self, modules: &[Module]) -> String;
}

/// Lemmas with the same assumptions.
#[derive(Default)]
struct Module {
    key: String,
    name: String,
    theory: String,
    /// The identifiers that are declared so far.
    declared: BTreeSet<String>,
    operations: Vec<Operation>,
    /// The identifier and the source text of each atom and constant.
    leaves: Vec<(String, String)>,
    /// The abbreviations in assumptions and goals, and then those that only proofs use.
    definitions: [Vec<Definition>; 2],
    axioms: Vec<Statement>,
    /// In a field, the law `a * a.inv() = 1`, and the term `0` that its `a` must differ from.
    inverse: Option<(Statement, String)>,
    /// The sides that are assumed to differ.
    distinct: Vec<Statement>,
    /// Hypotheses and evaluations.
    assumptions: Vec<Statement>,
    proofs: Vec<Proof>,
}

struct Operation {
    name: String,
    notation: Notation,
    /// What to call its rule of congruence.
    congruence: String,
    /// Two variables for each argument.
    variables: Vec<String>,
}

struct Definition {
    name: String,
    /// What to call the equation between the name and its body.
    unfolding: String,
    variables: Vec<String>,
    body: String,
}

struct Statement {
    name: String,
    /// What it is, in the user's notation.
    remark: String,
    variables: Vec<String>,
    sides: [String; 2],
}

struct Proof {
    law: Statement,
    is_goal: bool,
    steps: String,
}

/// Adds one lemma to a module.
struct Scribe<'a> {
    language: &'a dyn Language,
    derivation: &'a Derivation,
    goal: &'a str,
    names: &'a mut Names,
    module: &'a mut Module,
    abbreviations: Abbreviations,
    /// How many abbreviations have their definitions.
    defined: usize,
    /// The text of each term that has been written, since each step repeats most of the one before.
    written: BTreeMap<Term, String>,
}

impl Scribe<'_> {
    fn lemma(&mut self) {
        let (goal, (cited, main)) = (&self.derivation.goal, self.derivation.split());
        for op in goal.theory.signature().ops() {
            self.operation(op);
        }
        let claim = self.law(self.goal.to_owned(), "The goal", main.equation);
        let (mut axioms, mut wishes) = (Vec::new(), Vec::new());
        for (index, axiom) in goal.theory.axioms.iter().enumerate() {
            let label = goal.theory.label(index);
            let mut wish = names::snake(&identifier(&axiom.name, "axiom"));
            if let (true, Head::Op(op)) = (label != axiom.name, goal.theory.terms.head(axiom.equation.lhs)) {
                wish = format!("{}_{wish}", names::snake(&self.operation(op)));
            }
            let repeats = wishes.iter().filter(|&other| *other == wish).count();
            axioms.push(self.names.get(format!("axiom {wish} {repeats}"), &wish));
            wishes.push(wish);
            if self.module.declared.insert(axioms[index].clone()) {
                let law = self.law(axioms[index].clone(), "Axiom", axiom.equation);
                self.module.axioms.push(law);
            }
        }
        for &given in &goal.given {
            self.assumption("Hypothesis", given);
        }
        for step in self.derivation.chains.iter().flat_map(|chain| &chain.steps) {
            match step.reason {
                Reason::Evaluation => drop(self.assumption("Evaluation", step.instance)),
                Reason::Inverse => drop(self.inverse(step.instance)),
                _ => {}
            }
        }
        self.define(0);

        let (mut lemmas, mut claim) = (Vec::new(), Some(claim));
        for (index, chain) in self.derivation.chains.iter().enumerate() {
            let law = claim.take_if(|_| index == cited.len()).unwrap_or_else(|| {
                let name = self.names.fresh(&format!("{}_lemma_{}", self.goal, index + 1));
                self.law(name, &chain.name, chain.equation)
            });
            let mut steps = String::new();
            for step in &chain.steps {
                let law = match step.reason {
                    Reason::Axiom(index) => axioms[index].clone(),
                    Reason::Lemma(index) => String::clone(&lemmas[index]),
                    Reason::Hypothesis(_) => self.assumption("Hypothesis", step.instance),
                    Reason::Evaluation => self.assumption("Evaluation", step.instance),
                    Reason::Inverse => self.inverse(step.instance),
                };
                steps += &self.language.step(self, step, law);
            }
            lemmas.push(law.name.clone());
            self.module.proofs.push(Proof { law, is_goal: index == cited.len(), steps });
        }
        self.define(1);
    }

    fn law(&mut self, name: String, what: &str, equation: Equation) -> Statement {
        let remark = format!("{what}: {}", self.derivation.terms().show_equation(equation, 60));
        let variables = self.variables(&equation.sides());
        Statement { name, remark, variables, sides: equation.sides().map(|side| self.term(side)) }
    }

    /// The name of a hypothesis or an evaluation, which is stated when it is first met.
    fn assumption(&mut self, what: &str, equation: Equation) -> String {
        let [lhs, rhs] = equation.sides().map(|side| self.term(side));
        let wish = format!("{}_{}", what.to_lowercase(), self.module.assumptions.len() + 1);
        let name = self.names.get(format!("{what} {lhs} = {rhs} in {}", self.module.name), &wish);
        if self.module.declared.insert(name.clone()) {
            let law = self.law(name.clone(), what, equation);
            self.module.assumptions.push(law);
        }
        name
    }

    /// Defines the abbreviations that have been used, each after those that it uses.
    fn define(&mut self, part: usize) {
        let mut definitions = Vec::new();
        while let Some(&term) = self.abbreviations.used.get(self.defined) {
            self.defined += 1;
            let (name, variables) = (self.abbreviation(self.defined), self.variables(&[term]));
            let (unfolding, body) = (self.rule("unfold", &name), self.expansion(term));
            definitions.push((term, Definition { name, unfolding, variables, body }));
        }
        definitions.sort_by_key(|definition| definition.0);
        self.module.definitions[part].extend(definitions.into_iter().map(|definition| definition.1));
    }

    fn abbreviation(&mut self, number: usize) -> String {
        self.names.get(format!("term {number} {}", self.goal), &self.language.case(&format!("t{number}")))
    }

    fn variable(&mut self, number: u32) -> String {
        self.names
            .get(format!("variable {number}"), &self.language.case(&format!("v{}", u64::from(number) + 1)))
    }

    fn variables(&mut self, roots: &[Term]) -> Vec<String> {
        variables(self.derivation.terms(), roots).into_iter().map(|number| self.variable(number)).collect()
    }

    /// The name of an operation, which is declared when it is first met.
    fn operation(&mut self, op: Op) -> String {
        let operation = &self.derivation.terms().signature()[op];
        let notation = &operation.notation;
        let key = format!("operation {:?} {} {}", notation.fixity, notation.arity, notation.symbol);
        let wish = match Meaning::of(notation) {
            Some(meaning) if !notation.symbol.starts_with(char::is_alphabetic) => format!("{meaning:?}"),
            _ => identifier(&operation.name, "op"),
        };
        let name = self.names.get(key, &self.language.case(&wish));
        if self.module.declared.insert(name.clone()) {
            let congruence = self.rule("in", &name);
            let variables = (0..2 * notation.arity as u32).map(|number| self.variable(number)).collect();
            let operation =
                Operation { name: name.clone(), notation: notation.clone(), congruence, variables };
            self.module.operations.push(operation);
        }
        name
    }

    /// The name of a rule about an operation or an abbreviation.
    fn rule(&mut self, kind: &str, subject: &str) -> String {
        self.names.get(format!("rule {kind} {subject}"), &format!("{kind}_{}", names::snake(subject)))
    }

    fn term(&mut self, term: Term) -> String {
        self.written.get(&term).cloned().unwrap_or_else(|| {
            let text = match self.abbreviations.number(term) {
                Some(number) => {
                    self.language.apply(&self.abbreviation(number), None, &self.variables(&[term]))
                }
                None => self.expansion(term),
            };
            self.written.insert(term, text.clone());
            text
        })
    }

    /// Recurses no deeper than the width of a line.
    fn expansion(&mut self, term: Term) -> String {
        let terms = self.derivation.terms();
        let (key, source, wish) = match (terms.head(term), terms.value(term)) {
            (Head::Variable(number), _) => return self.variable(number),
            (Head::Op(op), _) => {
                let args: Vec<String> = terms.args(term).iter().map(|&arg| self.term(arg)).collect();
                return self.language.apply(
                    &self.operation(op),
                    Some(&terms.signature()[op].notation),
                    &args,
                );
            }
            (_, Some(value)) => {
                let wish = format!("c{}", value.to_string().replace('-', " minus "));
                (format!("constant {value:?}"), format!("The constant {value}"), identifier(&wish, "c"))
            }
            _ => {
                let name = terms.name(term).unwrap_or_default();
                (format!("atom {name}"), format!("The atom {name}"), identifier(name, "atom"))
            }
        };
        let name = self.names.get(key, &self.language.case(&wish));
        if self.module.declared.insert(name.clone()) {
            self.module.leaves.push((name.clone(), source));
        }
        name
    }
}
