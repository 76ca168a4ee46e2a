//! The texts of errors.

use crate::common::*;
use frex_runtime::algebra::{Domain, Equation, Goal, Term, catalogue};
use frex_runtime::report::{explain, headline};
use frex_runtime::search::{Failure, Solver};
use proptest::prelude::*;

const BYTES: Domain = Domain::Words { bits: 8, signed: false };

/// The whole error, which must hold one verdict and fit on a screen.
fn report(goal: &Goal) -> String {
    let solver = Solver::new(goal.theory.clone());
    let failure = solver.solve(goal).expect_err("the goal was proved");
    let lines = explain(&solver, goal, &failure);
    let text = format!("{}\n{}", headline(goal, &failure), lines.join("\n"));
    let phrases = ["does not follow from", "could not decide", "too large"];
    assert_eq!(phrases.iter().filter(|phrase| text.contains(**phrase)).count(), 1, "{text}");
    assert!(lines.len() <= 26 && lines.iter().all(|line| line.chars().count() <= 104), "{text}");
    text
}

#[track_caller]
fn says(goal: &Goal, parts: &[&str]) {
    let text = report(goal);
    assert!(parts.iter().all(|part| text.contains(part)), "{text}");
}

fn of(name: &str, text: &str) -> Goal {
    goal(&theory(name), text)
}

fn chain(op: &str, indices: impl Iterator<Item = usize>) -> String {
    indices.map(|index| format!("x{index}")).collect::<Vec<_>>().join(op)
}

#[test]
fn a_refutation_teaches() {
    let expected = r#"this equation does not follow from the axioms of `Monoid`
  left:   a * 1 * b
        = a * b   by right unit
  right:  b * (1 * a)
        = b * a   by left unit
the normal forms differ: a * b  versus  b * a
counterexample: strings under concatenation, a = "a", b = "b": "ab" versus "ba""#;
    assert_eq!(report(&of("Monoid *", "(a * 1) * b == b * (1 * a)")), expected);
}

#[test]
fn steps_cite_what_tells_most_and_merge_shuffles() {
    let sums =
        goal_over(&theory("CommutativeMonoid"), Domain::Numbers, "(2 + x) + (y + 3) == d + (c + (b + a))");
    let text = report(&sums);
    assert!(text.contains("and the values of the constants"), "{text}");
    assert!(text.contains("= x + y + 5         by evaluation\n"), "{text}");
    assert!(
        text.contains("d + (c + (b + a))\n        = a + b + c + d     by commutativity and associativity\n"),
        "{text}"
    );
    says(&of("CommutativeRing", "(a + b) * c == a"), &["= a * c + b * c   by right distributivity\n"]);
}

#[test]
fn long_derivations_are_cut_in_the_middle() {
    let text = report(&of("Monoid *", "a*1*b*1*c*1*d*1*e*1*f*1*g*1*h*1*i*1 == a"));
    assert_eq!((text.matches("by right unit").count(), text.matches('⋮').count()), (6, 1), "{text}");
    let long = format!("(a * 1) * {} == a", chain(" * ", 0..40));
    says(&of("Monoid *", &long), &["where a * 1 = a   by right unit"]);
}

#[test]
fn the_difference_points_at_the_wrong_term() {
    says(&of("CommutativeRing", "(a + b).pow(2) == a * a + b * b"), &["left minus right is 2 * a * b\n"]);
    says(
        &of("CommutativeSemiring", "(a + b + c).pow(5) == (a + b + c).pow(5) + a * b"),
        &["only on the right: a * b\n"],
    );
    let swapped = chain(" * ", (0..1000).chain([1001, 1000]).chain(1002..2000));
    says(
        &of("Monoid *", &format!("{} == {swapped}", chain(" * ", 0..2000))),
        &[
            "they part at operand 1001",
            "x999 * x1001 * x1000",
            r#"x1000 = "a", x1001 = "b", all the rest = "":"#,
        ],
    );
}

#[test]
fn each_family_has_its_counterexamples() {
    for (name, text, example) in [
        ("InvolutiveMonoid", "a.inv() == a", r#"reversal, a = "ab": "ba" versus "ab""#),
        ("CommutativeSemigroup", "a + a == a", "integers under addition, a = 1: 2 versus 1"),
        ("CommutativeMonoid *", "a * a == a", "integers under multiplication, a = 2: 4 versus 2"),
        ("Group *", "a * b == b * a", "left to right, a = (1 2), b = (1 2 3): (1 3) versus (2 3)"),
        ("Group *", "a.pow(60) == 1", "integers under addition, a = 1: 60 versus 0"),
        ("Semilattice |", "a | b == a", "a = false, b = true: true versus false"),
        ("CommutativeRing", "u * w == 7", "integers, u = 0, w = 0: 0 versus 7"),
        ("Semiring", "a * b == b * a", "matrices, a = [[1, 0], [0, 0]], b = [[0, 1], [0, 0]]"),
        ("CommutativeRing", "x.pow(1000001) == x.pow(1000003)", "integers modulo 5, x = 2: 2 versus 3"),
    ] {
        says(&of(name, text), &[example]);
    }
}

#[test]
fn counterexamples_go_by_role_and_unfold_definitions() {
    let axioms = [
        "a.then(b).then(c) == a.then(b.then(c))",
        "a.then(SKIP) == a",
        "SKIP.then(a) == a",
        "after(a, b) == b.then(a)",
    ];
    let programs = custom(&["a.then(b)", "SKIP", "after(a, b)", "f(a)"], &axioms);
    says(&goal(&programs, "after(p, q) == p.then(q)"), &[r#"p = "a", q = "b": "ba" versus "ab""#]);
    says(&goal(&programs, "f(p.then(SKIP)) == p"), &[r#"p = "", f("") = "a": "a" versus """#]);
}

#[test]
fn a_counterexample_says_which_operation_is_which() {
    let halves = ["a.meet(b)", "a.join(b)"];
    let laws = |f: &str, g: &str| {
        [
            "a.F(b).F(c) == a.F(b.F(c))",
            "a.F(b) == b.F(a)",
            "a.F(a) == a",
            "a.F(a.G(b)) == a",
            "a.F(b.G(c)) == a.F(b).G(a.F(c))",
        ]
        .map(|law| law.replace('F', f).replace('G', g))
    };
    let axioms = [laws("meet", "join"), laws("join", "meet")].concat();
    let lattice = custom(&halves, &axioms.iter().map(String::as_str).collect::<Vec<_>>());
    says(
        &goal(&lattice, "p.meet(q) == p"),
        &["truth values with `meet` as `&` and `join` as `|`, p = true, q = false:"],
    );
}

#[test]
fn counterexamples_respect_the_constants() {
    let strings = goal_over(&theory("Monoid"), Domain::Strings, r#""a" + x == x + "a""#);
    says(&strings, &[r#"x = "b": "ab" versus "ba""#]);
    // No integer would do for `x`, so the integers are taken as shifts among other maps.
    let numbers = |name, text| goal_over(&theory(name), Domain::Numbers, text);
    says(&numbers("Monoid", "2 + x == x + 2"), &["x = (t ↦ -t):", "(t ↦ -t - 2) versus (t ↦ -t + 2)"]);
    says(&numbers("Group", "-(x + 1) + 3 + x == 2"), &["x = (t ↦ -t):", "(t ↦ t - 4) versus (t ↦ t + 2)"]);
}

#[test]
fn over_a_word_only_that_type_counts() {
    let ring = theory("CommutativeRing");
    says(
        &goal_over(&ring, BYTES, "200 + x + 100 == x + 45"),
        &["8-bit unsigned integers, x = 0: 44 versus 45"],
    );
    for text in ["128 * x * (x + 1) == 0", "x.pow(128) == x.pow(192)"] {
        let text = report(&goal_over(&ring, BYTES, text));
        assert!(
            text.contains("no counterexample was found in this type") && !text.contains("false"),
            "{text}"
        );
    }
}

#[test]
fn a_limit_is_named() {
    says(
        &of("CommutativeRing", "(a+b+c+d+e+f+g+h).pow(100) == 0"),
        &["too large: the limit is", "1 versus 0"],
    );
}

#[test]
fn hypotheses_hold_in_a_counterexample() {
    for (name, text, parts) in [
        (
            "CommutativeRing",
            "x == y given x * x == y * y",
            ["and the hypothesis\n", "differ by x - y", "x = 2, y = -2"],
        ),
        ("CommutativeRing", "x == 0 given 2 * x == 0", ["differ by x\n", "modulo 2", "x = 1: 1 versus 0"]),
        ("AbelianGroup", "x == 0 given 3 * x == 0", ["differ by x\n", "modulo 3", "x = 1: 1 versus 0"]),
        ("BooleanAlgebra", "a | b == a given a & b == a", ["when !a & b", "a = false", "b = true"]),
        (
            "Group *",
            "a * b == b * a given a * a == 1, b * b == 1",
            ["hypotheses", "a = (1 2),", "b = (2 3):"],
        ),
    ] {
        says(&of(name, text), &parts);
    }
    says(
        &goal_over(&theory("CommutativeRing"), BYTES, "x == 0 given 2 * x == 0"),
        &["x = 128: 128 versus 0"],
    );
    let cancelling = report(&goal_over(&theory("CommutativeMonoid"), BYTES, "a == b given a + c == b + c"));
    assert!(
        cancelling.contains("fails in another model") && !cancelling.contains("counterexample:"),
        "{cancelling}"
    );
}

#[test]
fn the_one_case_in_a_trillion_is_read_off_the_diagram() {
    let needle = format!("{} & !{} == false", chain(" & ", 0..18), chain(" & !", 18..40));
    says(&of("BooleanAlgebra", &needle), &["x17 = true, all the rest = false"]);
    let rest = chain(" | ", 18..40);
    says(
        &of("DistributiveLattice", &format!("{} | {rest} == {rest}", chain(" & ", 0..18))),
        &["x17 = true, all"],
    );
}

#[test]
fn other_theories_show_what_the_search_found() {
    let band = custom(&["a * b"], &["a * b * c == a * (b * c)", "a * a == a"]);
    says(&goal(&band, "x * y == y * x"), &["does not follow", "counterexample: a model with 2 elements"]);
    let mut starved = goal(&band, "x * y * z * x * z * y * x * y * z == x * y * z");
    starved.budget = 10;
    says(&starved, &["could not decide", "its budget of 10 steps"]);
}

#[test]
fn huge_terms_get_short_reports() {
    for name in ["Monoid *", "BooleanAlgebra"] {
        let mut theory = theory(name);
        let op = theory.op("*", 2).or(theory.op("|", 2)).unwrap();
        let [a, b] = ["a", "b"].map(|name| theory.terms.atom(name));
        let deep = (0..20_000).fold(b, |term, _| theory.terms.apply(op, &[a, term]));
        let wide = (0..200).fold(a, |term, _| theory.terms.apply(op, &[term, term]));
        says(&Goal::new(theory, Equation::new(deep, wide)), &["the normal forms differ"]);
    }
}

/// Terms from a recipe: each entry applies an operation to earlier terms.
fn terms(goal: &mut Goal, recipe: &[[usize; 3]]) -> Vec<Term> {
    let store = &mut goal.theory.terms;
    let (ops, mut made) =
        (Vec::from_iter(store.signature().ops()), ["x", "y", "z"].map(|name| store.atom(name)).to_vec());
    for &[op, left, right] in recipe {
        let (op, args) = (ops[op % ops.len()], [left, right].map(|place| made[place % made.len()]));
        made.push(store.apply(op, &args[..store.signature().arity(op)]));
    }
    made.into_iter().rev().collect()
}

proptest! {
    #![proptest_config(seeded(2))]

    /// Each model is a model, so asked to explain an axiom it finds nothing; and small false goals have one.
    #[test]
    fn counterexamples_are_found_for_false_goals_only(recipe in any::<[[usize; 3]; 5]>()) {
        for theory in catalogue() {
            let (solver, mut goal) = (Solver::new(theory.clone()), goal(&theory, "x == x"));
            let values = terms(&mut goal, &recipe);
            let has_one = |goal: &Goal| explain(&solver, goal, &Failure::NormalForms).concat().contains("counterexample");
            goal.equation = Equation::new(values[0], values[1]);
            prop_assert_eq!(has_one(&goal), solver.solve(&goal).is_err(), "{}", theory.name);
            for axiom in theory.axioms.iter().skip(recipe[0][0] % 2).step_by(2) {
                let [lhs, rhs] = axiom.equation.sides().map(|side| goal.theory.terms.substitute(side, &values[3..]));
                goal.equation = Equation::new(lhs, rhs);
                prop_assert!(!has_one(&goal), "{} in {}", axiom.name, theory.name);
            }
        }
    }
}
