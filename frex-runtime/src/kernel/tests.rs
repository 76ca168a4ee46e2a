//! What only this crate can ask of the kernel: to conclude a goal, and to count.

use super::numerals::Arithmetic;
use super::{Kernel, Theorem};
use crate::algebra::{Domain, Equation, Goal, Literals, Notation, Presentation, Term, Value, catalogue};
use std::rc::Rc;

/// `x == y` in rings, with the numbers as constants.
fn goal() -> Goal {
    let mut theory = catalogue().into_iter().find(|theory| theory.name == "Ring").unwrap();
    let equation = Equation::new(theory.terms.atom("x"), theory.terms.atom("y"));
    let constants = Rc::new(Literals::new(Domain::Numbers, theory.signature()));
    Goal { given: vec![equation], constants: Some(constants), ..Goal::new(theory, equation) }
}

/// The conditions on which a kernel of one goal concludes another from its first hypothesis.
fn conditions(assumed: &Goal, asked: &Goal) -> Option<usize> {
    let mut kernel = Kernel::of(assumed);
    let theorem = kernel.hypothesis(0).unwrap();
    kernel.conclude(theorem, asked).ok().map(|proof| proof.conditions.len())
}

#[test]
fn a_proof_assumes_no_more_than_its_goal() {
    let assumed = goal();
    let Equation { lhs: x, rhs: y } = assumed.equation;
    let with = |change: &dyn Fn(&mut Goal)| {
        let mut asked = assumed.clone();
        change(&mut asked);
        conditions(&assumed, &asked)
    };
    assert_eq!(with(&|_| {}), Some(0));
    assert_eq!(with(&|asked| asked.equation = Equation::new(y, x)), None);
    assert_eq!(with(&|asked| drop(asked.theory.axioms.pop())), None);
    assert_eq!(with(&|asked| asked.theory.axioms[0].equation = Equation::new(x, x)), None);
    assert_eq!(with(&|asked| asked.given[0] = Equation::new(x, x)), None);
    assert_eq!(with(&|asked| asked.given.clear()), None);
    assert_eq!(with(&|asked| (asked.given, asked.marked) = (vec![], vec![x])), None);
    assert_eq!(with(&|asked| (asked.given, asked.marked) = (vec![], vec![x, y])), Some(1));
    assert_eq!(with(&|asked| asked.constants = None), None);
    assert_eq!(with(&|asked| asked.constants = goal().constants), None);
}

#[test]
fn a_proof_is_about_the_terms_of_its_goal() {
    let base = goal();
    let (plus, [x, y]) = (base.theory.op("+", 2).unwrap(), base.equation.sides());
    let variants = [0, 1, 2, 3, 4, 5].map(|variant| {
        let mut goal = base.clone();
        let terms = &mut goal.theory.terms;
        goal.equation.rhs = match variant {
            0 | 1 => terms.atom(["p", "q"][variant]),
            2 | 3 => terms.constant(Value::Integer(variant.into())),
            _ => terms.apply(plus, &[x, [x, y][variant - 4]]),
        };
        goal.given = vec![goal.equation];
        goal
    });
    for (i, assumed) in variants.iter().enumerate() {
        for (j, asked) in variants.iter().enumerate() {
            assert_eq!(assumed.equation, asked.equation);
            assert_eq!(conditions(assumed, asked).is_some(), i == j);
        }
    }
}

#[test]
fn numerals_need_every_law_and_a_goal_that_they_suit() {
    let mut goal = goal();
    let two = goal.theory.terms.constant(Value::Integer(2.into()));
    let op = |symbol, arity| goal.theory.op(symbol, arity).unwrap();
    let ops = Arithmetic {
        add: op("+", 2),
        zero: op("0", 0),
        neg: Some(op("-", 1)),
        mul: op("*", 2),
        one: op("1", 0),
    };
    let mut kernel = Kernel::assuming(goal.theory.clone(), goal.given.clone(), None);
    let mut prove = |(scheme, ops): (crate::algebra::Scheme, Vec<_>)| {
        let law = kernel.build(|terms| scheme.equation(terms, &ops));
        let index = goal.theory.axioms.iter().position(|axiom| axiom.equation == law);
        kernel.axiom(index.unwrap()).unwrap()
    };
    let laws: Vec<Theorem> = ops.laws().into_iter().map(&mut prove).collect();
    assert!(kernel.adopt_numerals(ops, &laws[..laws.len() - 1]).is_err());
    assert!(kernel.adopt_numerals(Arithmetic { one: ops.zero, ..ops }, &laws).is_err());
    assert!(kernel.adopt_numerals(ops, &laws).is_ok());
    assert!(kernel.adopt_numerals(ops, &laws).is_err());

    let theorem = kernel.reflexivity(two).unwrap();
    goal.equation = Equation::new(two, two);
    assert!(kernel.clone().conclude(theorem, &goal).is_err());
    assert!(kernel.conclude(theorem, &Goal { constants: None, ..goal }).is_ok());
}

#[test]
#[should_panic(expected = "a kernel's store was replaced")]
fn the_store_cannot_be_replaced() {
    Kernel::of(&goal()).build(|terms| *terms = terms.clone());
}

/// `x / y == x / y` in a field, given `x != y` and `y != 0`. It has no axioms, since the rule reads none.
fn division() -> Goal {
    let mut signature = goal().theory.signature().clone();
    for notation in [Notation::infix("/"), Notation::method("inv", 1), Notation::method("recip", 1)] {
        signature.declare("", notation);
    }
    let mut theory = Presentation::new("Field", signature);
    let (field, terms) = (theory.assume_field().unwrap(), &mut theory.terms);
    let (x, y, zero) = (terms.atom("x"), terms.atom("y"), terms.apply(field.zero, &[]));
    let (quotient, distinct) =
        (terms.apply(field.div, &[x, y]), vec![Equation::new(x, y), Equation::new(y, zero)]);
    Goal { distinct, ..Goal::new(theory, Equation::new(quotient, quotient)) }
}

#[test]
fn only_what_is_assumed_not_to_be_zero_has_an_inverse() {
    let mut goal = division();
    let (field, [x, y], terms) =
        (goal.theory.field().unwrap(), goal.distinct[0].sides(), &mut goal.theory.terms);
    let [zero, two] = [0, 2].map(|n| terms.constant(Value::Integer(n.into())));
    let (difference, variable) = (terms.apply(field.sub, &[x, y]), terms.variable(0));
    goal.distinct.push(Equation::new(variable, goal.distinct[1].rhs));
    let inverses =
        |goal: &Goal| [y, difference, two, x, zero, variable].map(|it| Kernel::of(goal).inverse(it).is_ok());
    assert_eq!(inverses(&goal), [true, true, false, false, false, false]);
    goal.has_characteristic_zero = true;
    assert_eq!(inverses(&goal), [true, true, true, false, false, false]);

    let mut kernel = Kernel::of(&goal);
    let law = kernel.inverse(y).unwrap();
    assert_eq!(kernel.terms().show_equation(kernel.equation(law), 40), "y * y.inv() == 1");
    let mut ring = self::goal();
    ring.distinct = vec![Equation::new(x, ring.theory.terms.apply(field.zero, &[]))];
    assert!(Kernel::of(&ring).inverse(x).is_err());
}

#[test]
fn a_proof_in_a_field_covers_each_divisor_and_assumes_no_more_than_its_goal() {
    let asked = division();
    let concludes = |assumed: &Goal, inverted: &[Term]| {
        let mut kernel = Kernel::of(assumed);
        inverted.iter().for_each(|&term| assert!(kernel.inverse(term).is_ok()));
        let theorem = kernel.reflexivity(asked.equation.lhs).unwrap();
        kernel.conclude(theorem, &asked).is_ok()
    };
    let y = asked.distinct[1].lhs;
    assert!(concludes(&asked, &[y]));
    assert!(!concludes(&asked, &[]));
    assert!(!concludes(&Goal { has_characteristic_zero: true, ..asked.clone() }, &[y]));
    assert!(!concludes(
        &Goal { distinct: [&asked.distinct[..], &[asked.equation]].concat(), ..asked.clone() },
        &[y]
    ));
}
