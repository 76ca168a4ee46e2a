//! Users' theories: what is recognised in them, and which constants may fold.

use crate::common::*;
use frex_runtime::algebra::{Domain, Equation, Presentation, Scheme, Value};
use frex_runtime::search::{Failure, Solver, Verdict};

const REFUTED: Result<(), Verdict> = Err(Verdict::Refuted);

fn solve(theory: &Presentation, text: &str) -> Result<(), Verdict> {
    verdict(&goal(theory, text))
}

fn literals(theory: Presentation, domain: Domain) -> Result<(), String> {
    Solver::new(theory).literals(domain).map(drop)
}

#[test]
fn definitions_unfold_whichever_way_they_are_written() {
    let ops = ["a.square()", "comm(a, b)", "TWO"];
    let ring =
        extend(&theory("Ring"), &ops, &["a * a == a.square()", "x * y - y * x == comm(y, x)", "TWO == 2"]);
    assert_eq!(
        solve(&ring, "(a + b).square() == a.square() + TWO * a * b + b.square() + comm(a, b)"),
        Ok(())
    );
    assert_eq!(solve(&ring, "comm(a, b) == comm(b, a)"), REFUTED);
}

#[test]
fn a_synonym_defines_the_operation_that_has_no_other_definition() {
    let monoid = extend(&theory("Monoid"), &["f(a)", "g(a)"], &["f(a) == g(a)", "f(a) == a + a"]);
    let mut goal = goal(&monoid, "g(x + y) == f(x) + g(y)");
    goal.budget = 0;
    assert!(matches!(Solver::new(monoid).solve(&goal), Err(Failure::NormalForms)));
}

#[test]
fn what_is_not_a_definition_is_not_unfolded() {
    for axioms in [
        &["f(a, b) == f(b, a) + 0"][..],
        &["f(a, a) == a"],
        &["g(a) == b"],
        &["g(a) == f(a, a)", "f(a, b) == g(a) + b"],
    ] {
        let theory = extend(&theory("Monoid"), &["f(a, b)", "g(a)"], axioms);
        assert_eq!(solve(&theory, "f(x + 0, g(y)) == f(x, g(0 + y))"), Ok(()), "{axioms:?}");
    }
}

#[test]
fn a_definition_is_not_unfolded_until_a_goal_uses_it() {
    let ops: Vec<String> = (0..40).map(|i| format!("f{i}(a)")).collect();
    let axioms: Vec<String> = (1..40).map(|i| format!("f{i}(a) == f{0}(f{0}(a) + a)", i - 1)).collect();
    let [ops, axioms] = [&ops, &axioms].map(|texts| texts.iter().map(String::as_str).collect::<Vec<_>>());
    let ring = extend(&theory("Ring"), &ops, &axioms);
    let mut goal = goal(&ring, "f1(x) == f0(f0(x))");
    goal.budget = 0;
    assert!(matches!(Solver::new(ring).solve(&goal), Err(Failure::NormalForms)));
}

#[test]
fn free_operations_are_letters() {
    let ring = extend(&theory("CommutativeRing"), &["f(a)", "K"], &[]);
    assert_eq!(solve(&ring, "f(a * b + 1 + 1) * K == K * f(2 + b * a)"), Ok(()));
    assert_eq!(solve(&ring, "f(a + b) == f(a) + f(b)"), REFUTED);
    assert_eq!(solve(&custom(&["a * b"], &[]), "a * b == b * a"), REFUTED);
}

#[test]
fn a_frexlet_that_misses_an_axiom_does_not_refute() {
    let band = extend(&theory("Semigroup *"), &[], &["a * a == a"]);
    assert_eq!(solve(&band, "a * (b * c) == a * b * c"), Ok(()));
    assert_ne!(solve(&band, "a * b * a * b == a * b"), REFUTED);
    assert_ne!(solve(&theory("Monoid"), "a + c == b + c given a == b"), REFUTED);
}

#[test]
fn one_handed_laws_are_enough_where_they_commute() {
    let ring = custom(
        &["a.plus(b)", "a.times(b)", "neg(a)", "NIL", "ONE"],
        &[
            "a.plus(b).plus(c) == a.plus(b.plus(c))",
            "a.plus(b) == b.plus(a)",
            "a.plus(NIL) == a",
            "a.plus(neg(a)) == NIL",
            "a.times(b).times(c) == a.times(b.times(c))",
            "a.times(b) == b.times(a)",
            "a == ONE.times(a)",
            "a.times(b.plus(c)) == a.times(b).plus(a.times(c))",
        ],
    );
    assert_eq!(solve(&ring, "a.plus(b).times(a.plus(neg(b))) == a.times(a).plus(neg(b.times(b)))"), Ok(()));
    assert_eq!(solve(&ring, "a.plus(a) == a"), REFUTED);
    let (times, nil) = (ring.op("times", 2).unwrap(), ring.op("NIL", 0).unwrap());
    let solver = Solver::new(ring);
    assert!(solver.knows(Scheme::RightZero, &[times, nil]) && !solver.knows(Scheme::Idempotent, &[times]));
    assert_eq!(solver.numerals(), None);
}

#[test]
fn numerals_give_meaning_only_to_the_semiring() {
    let ring = extend(&theory("Ring"), &["a & b"], &["a * a == a"]);
    let meanings = Solver::new(ring.clone()).numerals().unwrap().meanings;
    let has_meaning = |symbol, arity| meanings[ring.op(symbol, arity).unwrap().index()].is_some();
    assert!(has_meaning("-", 1) && !has_meaning("-", 2) && !has_meaning("&", 2));
    assert_eq!(Solver::new(theory("AbelianGroup")).numerals(), None);
}

#[test]
fn numerals_stand_in_only_where_they_change_no_meaning() {
    let mut negative = goal(&theory("Semiring"), "x + 1 == 1");
    let (add, terms) = (negative.theory.op("+", 2).unwrap(), &mut negative.theory.terms);
    let minus_one = terms.constant(Value::Integer((-1).into()));
    negative.equation = Equation::new(terms.apply(add, &[negative.equation.lhs, minus_one]), terms.atom("x"));
    assert_eq!(verdict(&negative), Err(Verdict::Undecided));
    // Strings have no product, so they cannot be the coefficients.
    assert_eq!(verdict(&goal_over(&theory("Semiring"), Domain::Strings, "x + y + x == x + x + y")), Ok(()));
}

#[test]
fn literals_fold_where_they_are_a_model() {
    let bytes = Domain::Words { bits: 8, signed: false };
    let named =
        custom(&["a + b", "EMPTY"], &["a + b + c == a + (b + c)", "a + EMPTY == a", "EMPTY + a == a"]);
    let maximum = extend(&theory("Semilattice max"), &["0"], &["a.max(0) == a"]);
    for (theory, domain) in [
        (theory("InvolutiveMonoid rev"), Domain::Strings),
        (theory("Monoid"), Domain::Lists),
        (theory("CommutativeRing"), Domain::Numbers),
        (theory("BooleanAlgebra"), bytes),
        (theory("BooleanAlgebra"), Domain::Booleans),
        (theory("Semilattice min"), Domain::Numbers),
        (extend(&theory("Monoid"), &["a.twice()", "f(a)"], &["a.twice() == a + a"]), Domain::Strings),
        (named, Domain::Strings),
        (maximum.clone(), bytes),
    ] {
        assert_eq!(literals(theory, domain), Ok(()), "{domain:?}");
    }
    assert!(literals(maximum, Domain::Numbers).is_err());
}

#[test]
fn literals_that_are_no_model_are_refused_with_the_reason() {
    let with = |name, ops: &[&str], axiom| extend(&theory(name), ops, &[axiom]);
    for (theory, domain, reason) in [
        (
            theory("CommutativeMonoid"),
            Domain::Strings,
            r#"strings do not satisfy commutativity: "a" + "b" is not "b" + "a""#,
        ),
        (theory("Group"), Domain::Lists, "arrays have no operation `-a`"),
        (with("Semigroup *", &[], "a * a == a"), Domain::Numbers, "2 * 2 is not 2"),
        (with("InvolutiveMonoid rev", &[], "a.rev() == a"), Domain::Strings, r#""ab".rev() is not "ab""#),
        (with("Ring", &[], "a * (a - 1) * (a - 2) * (a - 3) == 0"), Domain::Numbers, "4 * (4 - 1)"),
        (with("Monoid *", &[], "a.pow(1000000000) == a"), Domain::Numbers, "cannot be shown to satisfy"),
        (with("Monoid", &["a | b"], "a + a == a | a + 0"), Domain::Numbers, "cannot be shown to satisfy"),
    ] {
        let error = literals(theory, domain).unwrap_err();
        assert!(error.contains(reason), "{error}");
    }
}

/// The conditions of a goal in which capital letters are marked constants.
fn conditions(theory: &Presentation, text: &str) -> Result<String, Verdict> {
    let mut goal = goal(theory, text);
    goal.marked = ["M", "N", "P"].map(|name| goal.theory.terms.atom(name)).to_vec();
    let proof = Solver::new(theory.clone()).solve(&goal).map_err(|failure| failure.verdict())?;
    assert_eq!(proof.kernel.given(), proof.conditions);
    let shown: Vec<String> =
        proof.conditions.iter().map(|&it| proof.kernel.terms().show_equation(it, 80)).collect();
    Ok(shown.join(", "))
}

#[test]
fn marked_constants_leave_conditions() {
    for (name, text, expected) in [
        ("Monoid *", "x * M * (N * y) == x * M * N * y", ""),
        ("Monoid *", "x * M * (N * y) == x * P * y", "M * N == P"),
        ("Monoid *", "x * M * N * x.pow(2) == x.pow(3)", "M * N == 1"),
        ("InvolutiveMonoid *", "(M * x).inv() == x.inv() * N", "M.inv() == N"),
        ("AbelianGroup", "M + x - N + y == y + P + x", "M - N == P"),
        ("CommutativeRing", "(x + M) * (x + N) == x * x + P", "M + N == 0, M * N == P"),
        ("Ring", "M * x * N * N + 1 == M * x * P + 1", "N.pow(2) == P"),
        ("Semiring", "M * x + N * x == P * x", "M + N == P"),
        ("BooleanAlgebra", "x & M | x & N == x", "M | N == true"),
        ("BooleanAlgebra", "x & M ^ y & N == x & M | y & N", "M & !N | !M & N == M | N"),
        ("BooleanAlgebra", "(x | M) & N == x & P", "M & N == false, N == P"),
        ("DistributiveLattice", "x & M & N | y == y | P & x", "M & N == P"),
    ] {
        let sorted =
            |text: &str| text.split(", ").map(String::from).collect::<std::collections::BTreeSet<_>>();
        assert_eq!(conditions(&theory(name), text).map(|it| sorted(&it)), Ok(sorted(expected)), "{text}");
    }
}

#[test]
fn marked_constants_refute_only_what_no_values_could_mend() {
    assert_eq!(conditions(&theory("Monoid *"), "x * M * y == y * M * x"), Err(Verdict::Refuted));
    assert_eq!(conditions(&theory("BooleanAlgebra"), "x & M | y == x & N"), Err(Verdict::Refuted));
    assert_eq!(conditions(&theory("Group *"), "x * M * x.inv() == N"), Err(Verdict::Undecided));
    assert_eq!(
        conditions(&extend(&theory("Monoid *"), &["f(a)"], &[]), "f(x * M) == f(x * N)"),
        Err(Verdict::Undecided)
    );
}
