//! Random goals in every reading of every built-in theory, with and without constants.

use crate::common::seeded;
use crate::naive::{ATOMS, normal};
use frex_runtime::algebra::*;
use frex_runtime::search::{Solver, Verdict};
use proptest::prelude::*;
use proptest::test_runner::TestRunner;
use std::rc::Rc;

/// Words of three bits, so that sums and products often wrap to zero.
const TINY: Domain = Domain::Words { bits: 3, signed: true };

/// Makes terms from a tape of random choices. A shorter tape makes smaller terms.
struct Maker {
    theory: Presentation,
    literals: Option<Literals>,
    tape: Vec<u8>,
}

impl Maker {
    fn below(&mut self, bound: usize) -> usize {
        usize::from(self.tape.pop().unwrap_or(0)) % bound
    }

    fn term(&mut self, depth: usize) -> Term {
        let mut ops: Vec<Op> = self.theory.signature().ops().collect();
        ops.extend(ops.clone().into_iter().filter(|&op| self.theory.signature().arity(op) == 2));
        if depth > 0 && self.below(6) > 0 {
            let op = ops[self.below(ops.len())];
            let args: Vec<Term> =
                (0..self.theory.signature().arity(op)).map(|_| self.term(depth - 1)).collect();
            return self.theory.terms.apply(op, &args);
        }
        let (choice, n) = (self.below(4), self.below(7));
        match &self.literals {
            Some(Literals { domain: Domain::Strings, .. }) if choice == 3 => {
                self.theory.terms.constant(Value::Text("abc"[n % 3..][..n % 2].repeat(n) + &"de"[..n % 3]))
            }
            Some(literals) if choice == 3 => self.theory.terms.constant(literals.domain.integer(n.into())),
            _ => self.theory.terms.atom(ATOMS[(choice + n) % 3]),
        }
    }

    /// Replaces one subterm, if `change` has something to put in its place.
    fn somewhere(&mut self, term: Term, change: fn(&mut Self, Term) -> Option<Term>) -> Term {
        let mut args = self.theory.terms.args(term).to_vec();
        match self.theory.terms.head(term) {
            Head::Op(op) if !args.is_empty() && self.below(4) > 0 => {
                let place = self.below(args.len());
                args[place] = self.somewhere(args[place], change);
                self.theory.terms.apply(op, &args)
            }
            _ => change(self, term).unwrap_or(term),
        }
    }

    /// The term after one evaluation, or one use of an axiom in either direction.
    fn step(&mut self, term: Term) -> Option<Term> {
        let terms = &mut self.theory.terms;
        if let (Head::Op(op), Some(literals)) = (terms.head(term), &self.literals)
            && let Some(args) =
                terms.args(term).iter().map(|&arg| terms.value(arg)).collect::<Option<Vec<_>>>()
            && let Ok(Some(value)) = literals.evaluate(op, &args)
        {
            return Some(terms.constant(value));
        }
        let rules = self
            .theory
            .axioms
            .iter()
            .map(|axiom| axiom.equation)
            .flat_map(|it| [(it.lhs, it.rhs), (it.rhs, it.lhs)]);
        let mut fitting: Vec<_> =
            rules.filter_map(|(from, to)| Some((terms.matching(&[(from, term)])?, to))).collect();
        let (mut values, to) =
            (!fitting.is_empty()).then(|| fitting.swap_remove(self.below(fitting.len())))?;
        values.push(self.term(1));
        Some(self.theory.terms.substitute(to, &values))
    }

    /// A term, and what some steps make of it. After a `slip` they need not be equal.
    fn equation(&mut self, slip: bool) -> Equation {
        let lhs = self.term(4);
        let start = if slip { self.somewhere(lhs, |maker, _| Some(maker.term(1))) } else { lhs };
        Equation::new(lhs, (0..8).fold(start, |term, _| self.somewhere(term, Self::step)))
    }

    fn goal(&self, equation: Equation) -> Goal {
        let mut goal = Goal::new(self.theory.clone(), equation);
        goal.constants = self.literals.clone().map(|literals| Rc::new(literals) as _);
        goal
    }

    fn expected(&self, equation: Equation) -> Result<(), Verdict> {
        let domain = self.literals.as_ref().map(|literals| literals.domain);
        let [left, right] = equation.sides().map(|side| normal(&self.theory, domain, side));
        if left == right { Ok(()) } else { Err(Verdict::Refuted) }
    }

    /// The same theory with other names, notation, order and orientation, and an equation in it.
    fn disguise(&mut self, equation: Equation) -> Goal {
        let (mut ops, mut axioms) =
            (self.theory.signature().ops().collect::<Vec<_>>(), self.theory.axioms.clone());
        let (mut signature, mut images) = (Signature::default(), std::collections::BTreeMap::new());
        while !ops.is_empty() {
            let op = ops.swap_remove(self.below(ops.len()));
            let (name, arity) = (format!("f{}", ops.len()), self.theory.signature().arity(op));
            images.insert(op, signature.declare(&name, Notation::new(Fixity::Function, &name, arity)));
        }
        let mut disguised = Presentation::new("Disguised", signature);
        let mut carry = |maker: &mut Self, equation: Equation| {
            let (from, to, shift) = (maker.theory.terms.clone(), &mut disguised.terms, maker.below(3) as u32);
            let image = |term, args: &[Term]| match from.head(term) {
                Head::Op(op) => Ok(to.apply(images[&op], args)),
                Head::Variable(number) => Ok(to.variable((5 - number + shift) % 4)),
                _ => from.name(term).map(|name| to.atom(name)).ok_or("a constant"),
            };
            let (sides, first) = (from.fold(&equation.sides(), image).unwrap(), maker.below(2));
            Equation::new(sides[first], sides[1 - first])
        };
        let (equation, mut laws) = (carry(self, equation), Vec::new());
        while !axioms.is_empty() {
            let axiom = axioms.swap_remove(self.below(axioms.len()));
            laws.push(carry(self, axiom.equation));
        }
        laws.into_iter().for_each(|law| disguised.assume("law", law));
        Goal::new(disguised, equation)
    }
}

/// Tests a property on each theory, free and over each of `domains` that is a model of it.
fn for_all(cases: u32, domains: &[Domain], property: fn(&Solver, &mut Maker) -> Result<(), TestCaseError>) {
    for theory in catalogue() {
        let solver = Solver::new(theory.clone());
        for literals in
            domains.iter().filter_map(|&domain| solver.literals(domain).ok()).map(Some).chain([None])
        {
            let outcome =
                TestRunner::new(seeded(cases)).run(&prop::collection::vec(any::<u8>(), 0..400), |tape| {
                    property(&solver, &mut Maker { theory: theory.clone(), literals: literals.clone(), tape })
                });
            assert!(outcome.is_ok(), "{} over {literals:?}: {outcome:?}", theory.name);
        }
    }
}

const DOMAINS: &[Domain] = &[Domain::Numbers, TINY, Domain::Strings];

fn agrees(solver: &Solver, goal: &Goal, expected: Result<(), Verdict>) -> Result<(), TestCaseError> {
    let verdict = solver.solve(goal).map(drop).map_err(|failure| failure.verdict());
    prop_assert_eq!(verdict, expected, "{}", goal.theory.terms.show_equation(goal.equation, 200));
    Ok(())
}

#[test]
fn goals_made_by_axiom_steps_are_proved() {
    for_all(24, DOMAINS, |solver, maker| {
        let equation = maker.equation(false);
        agrees(solver, &maker.goal(equation), Ok(()))
    });
}

#[test]
fn verdicts_agree_with_a_naive_normaliser() {
    for_all(24, DOMAINS, |solver, maker| {
        let equation = maker.equation(true);
        agrees(solver, &maker.goal(equation), maker.expected(equation))
    });
}

#[test]
fn disguised_presentations_are_recognised() {
    for_all(6, &[], |_, maker| {
        let slip = maker.below(2) == 0;
        let equation = maker.equation(slip);
        let mut goal = maker.disguise(equation);
        // With no budget for a search, only a frexlet can settle it.
        goal.budget = 0;
        agrees(&Solver::new(goal.theory.clone()), &goal, maker.expected(equation))
    });
}

#[test]
fn a_presented_normal_form_has_that_normal_form() {
    for_all(12, DOMAINS, |solver, maker| {
        let term = maker.term(4);
        let (mut kernel, mut normaliser) = solver.normaliser(&maker.goal(Equation::new(term, term))).unwrap();
        let theorem = normaliser.normalise(&mut kernel, term)?;
        let normal = kernel.rhs(theorem);
        let written = normaliser.present(&mut kernel, normal)?;
        let again = normaliser.normalise(&mut kernel, written)?;
        prop_assert_eq!(kernel.rhs(again), normal, "{}", kernel.terms().show(written, 200));
        Ok(())
    });
}

#[test]
fn exponents_add_as_integers_do() {
    for theory in
        catalogue().into_iter().filter(|theory| theory.name.ends_with("Group") && theory.op("*", 2).is_some())
    {
        let solver = Solver::new(theory.clone());
        for (m, n) in (-18..=18).flat_map(|m| (-18..=18).map(move |n| (m, n))) {
            let goal = crate::common::goal(&theory, &format!("x.pow({m}) * x.pow({n}) == x.pow({})", m + n));
            assert!(solver.solve(&goal).is_ok(), "{m} + {n} in {}", theory.name);
        }
    }
}
