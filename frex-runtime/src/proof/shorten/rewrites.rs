//! The single steps that can be taken from a term.
//!
//! A law is used in each direction that leaves nothing to guess: what it matches is more than a variable, and
//! has every variable of the result. A search from both ends of a chain finds most other uses from their far side.

use crate::algebra::{Equation, Goal, Head, Op, Term, Terms, Value};
use crate::proof::Reason;
use crate::proof::link::{Link, is_own_converse, variables};

/// Laws with more variables or deeper patterns are not searched with.
const VARIABLES: usize = 12;
const DEPTH: usize = 8;

pub(super) struct Rewrites {
    pub goal: Goal,
    pub lemmas: Vec<Equation>,
    /// Each usable direction of each law, as a link between its patterns.
    rules: Box<[Link]>,
    /// Those that take away a unit, or turn a constant into the unit that it is the value of.
    erasers: Box<[Link]>,
}

impl Rewrites {
    pub fn new(goal: Goal) -> Self {
        let mut rewrites =
            Rewrites { goal, lemmas: Vec::new(), rules: Box::default(), erasers: Box::default() };
        let axioms = rewrites.goal.theory.axioms.iter().enumerate();
        let mut all: Vec<_> = axioms.map(|(index, axiom)| (axiom.equation, Reason::Axiom(index))).collect();
        all.extend(
            rewrites.goal.given.iter().enumerate().map(|(index, &given)| (given, Reason::Hypothesis(index))),
        );
        for op in rewrites.goal.theory.signature().ops() {
            if rewrites.goal.theory.signature().arity(op) == 0 {
                let unit = rewrites.goal.theory.terms.apply(op, &[]);
                all.extend(
                    rewrites.evaluate(op, unit).map(|value| (Equation::new(unit, value), Reason::Evaluation)),
                );
            }
        }
        let (terms, mut rules) = (&mut rewrites.goal.theory.terms, Vec::new());
        for (law, reason) in all {
            let link = Link { from: law.lhs, to: law.rhs, depth: 0, reason, backward: false };
            let directions = &[link, link.reversed()][..if is_own_converse(terms, law) { 1 } else { 2 }];
            rules.extend(directions.iter().filter(|rule| is_usable(terms, rule)));
        }
        let is_unit = |&term: &Term| matches!(terms.head(term), Head::Op(_)) && terms.arity(term) == 0;
        let erases = |rule: &&Link| match (rule.reason, terms.args(rule.from)) {
            (Reason::Evaluation, _) => rule.backward,
            (_, args) => terms.depth(rule.from) == 1 && args.contains(&rule.to) && args.iter().any(is_unit),
        };
        rewrites.erasers = rules.iter().filter(erases).copied().collect();
        rewrites.rules = rules.into();
        rewrites
    }

    /// The law that a reason names, if it can have variables.
    pub fn general(&self, reason: Reason) -> Option<Equation> {
        let law = match reason {
            Reason::Axiom(index) => self.goal.theory.axioms[index].equation,
            Reason::Lemma(index) => self.lemmas[index],
            Reason::Hypothesis(_) | Reason::Evaluation | Reason::Inverse => return None,
        };
        law.sides().iter().any(|&side| !self.goal.theory.terms.is_ground(side)).then_some(law)
    }

    /// Adds each step that rewrites a term at its root.
    pub fn steps(&mut self, term: Term, found: &mut Vec<Link>) {
        let (terms, mut rules) = (&mut self.goal.theory.terms, &*self.rules);
        while let [rule, rest @ ..] = rules {
            if let Some(link) = apply(terms, rule, term) {
                found.push(link);
            }
            rules = rest;
        }
        if let Head::Op(op) = terms.head(term)
            && terms.arity(term) > 0
            && matches!(terms.head(terms.arg(term, 0)), Head::Constant(_))
            && let Some(to) = self.evaluate(op, term)
        {
            found.push(Link { from: term, to, depth: 0, reason: Reason::Evaluation, backward: false });
        }
    }

    /// A step that takes away a unit at the root of a term.
    pub fn erase(&mut self, term: Term) -> Option<Link> {
        self.erasers.iter().find_map(|rule| apply(&mut self.goal.theory.terms, rule, term))
    }

    fn evaluate(&mut self, op: Op, term: Term) -> Option<Term> {
        let terms = &mut self.goal.theory.terms;
        let args: Vec<&Value> =
            terms.args(term).iter().map(|&arg| terms.value(arg)).collect::<Option<_>>()?;
        let value = self.goal.constants.as_ref()?.evaluate(op, &args).ok()??;
        Some(terms.constant(value))
    }
}

fn is_usable(terms: &Terms, rule: &Link) -> bool {
    let (bound, needed) = (variables(terms, &[rule.from]), variables(terms, &[rule.to]));
    !matches!(terms.head(rule.from), Head::Variable(_))
        && (bound.is_empty() || (terms.depth(rule.from) <= DEPTH && matches!(rule.reason, Reason::Axiom(_))))
        && bound.iter().all(|&number| (number as usize) < VARIABLES)
        && needed.iter().all(|number| bound.contains(number))
}

const UNBOUND: Term = Term(u32::MAX);

#[inline(always)]
fn apply(terms: &mut Terms, rule: &Link, term: Term) -> Option<Link> {
    let mut values = const { [UNBOUND; VARIABLES] };
    if !matches(terms, rule.from, term, &mut values) {
        return None;
    }
    let to = if terms.is_ground(rule.to) { rule.to } else { terms.substitute(rule.to, &values) };
    if to.0 == term.0 { None } else { Some(Link { from: term, to, ..*rule }) }
}

/// [`Terms::matching`] for shallow patterns, without its allocations.
fn matches(terms: &Terms, pattern: Term, term: Term, values: &mut [Term; VARIABLES]) -> bool {
    match terms.head(pattern) {
        Head::Variable(number) => {
            let value = &mut values[number as usize];
            if value.0 == UNBOUND.0 {
                *value = term;
            }
            value.0 == term.0
        }
        Head::Op(op) if !terms.is(term, op) => false,
        Head::Op(_) if !terms.is_ground(pattern) => {
            let mut left = terms.arity(pattern);
            while left > 0 && matches(terms, terms.arg(pattern, left - 1), terms.arg(term, left - 1), values)
            {
                left -= 1;
            }
            left == 0
        }
        _ => pattern.0 == term.0,
    }
}
