//! Words, bags and polynomials, one goal to a line.

use crate::common::*;
use frex_runtime::algebra::{Constants, Domain, Equation, Literals, Op, Terms, Value};
use frex_runtime::search::{Solver, Verdict};
use std::rc::Rc;

#[track_caller]
fn holds(name: &str, text: &str) {
    assert_eq!(verdict(&goal(&theory(name), text)), Ok(()), "{text}");
}

#[track_caller]
fn fails(name: &str, text: &str) {
    assert_eq!(verdict(&goal(&theory(name), text)), Err(Verdict::Refuted), "{text}");
}

#[track_caller]
fn over(name: &str, domain: Domain, text: &str) -> Result<(), Verdict> {
    verdict(&goal_over(&theory(name), domain, text))
}

const BYTES: Domain = Domain::Words { bits: 8, signed: false };

#[test]
fn words() {
    holds("Semigroup", "(a + b) + (c + d) == a + (b + c) + d");
    fails("Monoid *", "(a * 1) * b == b * (1 * a)");
    holds("Monoid *", "a * a.pow(6) * a.pow(5) * b == a.pow(12) * b");
    holds("InvolutiveMonoid *", "(a * b.inv() * 1.inv()).inv() == b * a.inv()");
    fails("InvolutiveMonoid *", "a * a.inv() == 1");
    holds("Group *", "(a * b * a.inv()).pow(1000000) == a * b.pow(1000000) * a.inv()");
    holds("Group *", "(a * b.pow(-7) * c).inv() * a * b.pow(-3) == c.inv() * b.pow(4)");
}

#[test]
fn bags() {
    holds("CommutativeMonoid", "(a + b) + (0 + c) == c + (b + a)");
    holds("CommutativeMonoid", "1000000000 * x + x == 1000000001 * x");
    fails("CommutativeSemigroup", "a + a + b == a + b + b");
    holds("AbelianGroup", "3 * u - u - u - u == 0");
    holds("AbelianGroup", "u - u + w == w");
    holds("Semilattice min", "a.min(b).min(a) == b.min(a)");
}

#[test]
fn polynomials() {
    holds("CommutativeRing", "b * b + b + b * b == 2 * b * b + b");
    holds("CommutativeRing", "3 * u - u - u - u == 0");
    holds("CommutativeRing", "x.pow(1000000) * x == x.pow(1000001)");
    fails("CommutativeRing", "u * w == 7");
    fails("CommutativeRing", "u + 4294967295 + 3 == u + 2");
    holds("Ring", "(a - b) * (a + b) == a * a + a * b - b * a - b * b");
    holds("Ring", "a * -12345 * b * 2 == -24690 * (a * b)");
    fails("Ring", "(a - b) * (a + b) == a * a - b * b");
    holds("Semiring", "(a + 1) * (a + 2) == a * a + a * 3 + 2");
}

#[test]
fn constants_fold_in_their_model() {
    assert_eq!(over("CommutativeMonoid", Domain::Numbers, "(2 + x) + (y + 3) == x + (y + 5)"), Ok(()));
    assert_eq!(over("CommutativeMonoid", BYTES, "200 + x + 56 == x"), Ok(()));
    assert_eq!(over("Monoid", Domain::Numbers, "2 + x + 3 == x + 5"), Err(Verdict::Refuted));
    assert_eq!(over("Semigroup", Domain::Numbers, "x + 0 == x"), Err(Verdict::Refuted));
    assert_eq!(over("Monoid", Domain::Strings, r#"x + "a" + ("b" + y) + "" == x + "ab" + y"#), Ok(()));
    assert_eq!(
        over("InvolutiveMonoid rev", Domain::Strings, r#"(x + "ab").rev() == "ba" + x.rev()"#),
        Ok(())
    );
    assert_eq!(over("CommutativeRing", BYTES, "(16 * x + 1).pow(2) == 32 * x + 1"), Ok(()));
    assert_eq!(over("Ring", BYTES, "x * 128 * y * 2 + -x == x * 255"), Ok(()));
}

/// The integers modulo 7, as values that the frexlets cannot look inside.
#[derive(Debug)]
struct Opaque(Literals);

fn opaque(n: u32) -> Value {
    Value::Foreign(n, n.to_string())
}

impl Constants for Opaque {
    fn evaluate(&self, op: Op, args: &[&Value]) -> frex_runtime::Result<Option<Value>> {
        let args: Vec<Value> =
            args.iter().map(|arg| Value::Integer(arg.to_string().parse().unwrap())).collect();
        let value = self.0.evaluate(op, &args.iter().collect::<Vec<_>>())?;
        Ok(value.map(|n| opaque(n.to_string().parse::<i32>().unwrap().rem_euclid(7) as u32)))
    }
}

#[test]
fn only_constants_made_from_one_are_known_to_be_central() {
    let solve = |name, text| {
        let mut goal = goal(&theory(name), text);
        let source = goal.theory.terms.clone();
        let mut replace =
            |terms: &mut Terms, term| (source.name(term) == Some("C")).then(|| terms.constant(opaque(4)));
        let sides = goal.theory.terms.copy(&source, &goal.equation.sides(), &mut replace).unwrap();
        goal.equation = Equation::new(sides[0], sides[1]);
        goal.constants = Some(Rc::new(Opaque(Literals::new(Domain::Numbers, source.signature()))));
        verdict(&goal)
    };
    assert_eq!(solve("Ring", "x * (y + y + y) * -(z + z) == x * y * z"), Ok(()));
    assert_eq!(solve("Ring", "C * x + C * x == x"), Ok(()));
    assert_eq!(solve("Ring", "x * C * C * C * y == x * y"), Ok(()));
    assert_eq!(solve("Ring", "x * C == C * x"), Err(Verdict::Undecided));
    assert_eq!(solve("CommutativeRing", "x * C + C * x == x"), Ok(()));
}

#[test]
fn normal_forms_are_presented_as_people_write() {
    for (name, text, expected) in [
        ("CommutativeMonoid", "y + 2 + x + y + 0 + 3", "x + 2 * y + 5"),
        ("CommutativeMonoid *", "x10 * 2 * x2 * x10", "2 * x2 * x10.pow(2)"),
        ("AbelianGroup", "-c - c + a - b", "a - b - 2 * c"),
        ("Group", "-(b + a + a)", "-2 * a - b"),
        ("CommutativeRing", "(b - a).pow(2) - 1", "a.pow(2) - 2 * a * b + b.pow(2) - 1"),
        ("CommutativeRing", "1 - y * x", "-x * y + 1"),
        ("Ring", "(b + 2) * a - a * b * 3", "-3 * a * b + b * a + 2 * a"),
        ("Ring", "a - a", "0"),
    ] {
        let goal = goal_over(&theory(name), Domain::Numbers, &format!("{text} == {text}"));
        let (mut kernel, mut normaliser) = Solver::new(theory(name)).normaliser(&goal).unwrap();
        let theorem = normaliser.normalise(&mut kernel, goal.equation.lhs).unwrap();
        let normal = kernel.rhs(theorem);
        let written = normaliser.present(&mut kernel, normal).unwrap();
        assert_eq!(kernel.terms().show(written, 80), expected);
    }
}
