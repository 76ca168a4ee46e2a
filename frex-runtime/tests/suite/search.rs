//! Completion and countermodels: theories that have no frexlet of their own.

use crate::common::*;
use frex_runtime::algebra::{Domain, Goal, Presentation, Scheme};
use frex_runtime::search::{Countermodel, Failure, Solver, Verdict};
use proptest::prelude::*;
use std::rc::Rc;

const ASSOCIATIVE: &str = "(a * b) * c == a * (b * c)";

fn magma(axioms: &[&str]) -> Presentation {
    custom(&["a * b"], axioms)
}

fn band() -> Presentation {
    magma(&[ASSOCIATIVE, "a * a == a"])
}

fn left_group() -> Presentation {
    custom(&["a * b", "a.inv()", "1"], &[ASSOCIATIVE, "1 * a == a", "a.inv() * a == 1"])
}

fn quasigroup() -> Presentation {
    let axioms = ["a * a.under(b) == b", "a.under(a * b) == b", "(a / b) * b == a", "(a * b) / b == a"];
    custom(&["a * b", "a / b", "a.under(b)"], &axioms)
}

fn lattice() -> Presentation {
    let meet = ["(a & b) & c == a & (b & c)", "a & b == b & a", "a & (a | b) == a"];
    let join = ["(a | b) | c == a | (b | c)", "a | b == b | a", "a | (a & b) == a"];
    custom(&["a & b", "a | b"], &[meet, join].concat())
}

/// A ring that need not have a unit, and states no law twice.
fn lean_ring() -> Presentation {
    let sum = ["(a + b) + c == a + (b + c)", "a + b == b + a", "0 + a == a", "-a + a == 0"];
    let product = [ASSOCIATIVE, "a * (b + c) == a * b + a * c", "(a + b) * c == a * c + b * c"];
    custom(&["a + b", "a * b", "-a", "0"], &[&sum[..], &product].concat())
}

/// A goal whose integers are numerals, if the theory has any.
fn numeric(theory: &Presentation, text: &str) -> Goal {
    let mut goal = goal(theory, text);
    goal.constants = Solver::new(theory.clone()).numerals().map(|numerals| Rc::new(numerals) as _);
    goal
}

fn failure(goal: &Goal) -> Failure {
    Solver::new(goal.theory.clone()).solve(goal).map(drop).unwrap_err()
}

#[track_caller]
fn holds(theory: &Presentation, text: &str) {
    assert_eq!(verdict(&numeric(theory, text)), Ok(()));
}

#[track_caller]
fn countermodel(theory: &Presentation, text: &str) -> Countermodel {
    match failure(&numeric(theory, text)) {
        Failure::Countermodel(model) => *model,
        other => panic!("{other:?}"),
    }
}

#[test]
fn classical_theorems_are_proved() {
    holds(&left_group(), "x * 1 == x");
    holds(&left_group(), "(x * y).inv() == y.inv() * x.inv()");
    holds(&extend(&theory("Monoid *"), &[], &["a * a == 1"]), "x * y == y * x");
    holds(&extend(&theory("Ring"), &[], &["a * a == a"]), "x * y == y * x");
    holds(&extend(&lean_ring(), &[], &["a * a == a"]), "x * y == y * x");
    holds(&lean_ring(), "-x * -y == x * y");
    holds(&lattice(), "x & x == x");
    holds(&extend(&lattice(), &[], &["a & (b | c) == a & b | a & c"]), "x | y & z == (x | y) & (x | z)");
    holds(&band(), "x * y * z * y * x * y * z == x * y * z");
    holds(&quasigroup(), "x / y.under(x) == y");
    let huntington = ["a | b == b | a", "(a | b) | c == a | (b | c)", "!(!a | b) | !(!a | !b) == a"];
    holds(&custom(&["a | b", "!a"], &huntington), "!!x == x");
}

#[test]
fn classical_fallacies_have_countermodels() {
    assert_eq!(countermodel(&extend(&left_group(), &[], &["a.pow(6) == 1"]), "x * y == y * x").size, 6);
    assert_eq!(countermodel(&lattice(), "x & (y | z) == x & y | x & z").size, 5);
    assert_eq!(countermodel(&quasigroup(), "(x * y) * z == x * (y * z)").size, 3);
    assert_eq!(countermodel(&lean_ring(), "x * y == y * x").size, 4);
    assert_eq!(verdict(&goal(&left_group(), "x * y == y * x")), Err(Verdict::Refuted));
}

#[test]
fn operations_may_have_any_arity() {
    let symmetric = ["m(a, b, c) == m(b, a, c)", "m(a, b, c) == m(a, c, b)"];
    let median = ["m(a, a, b) == a", "m(m(a, d, b), d, c) == m(a, d, m(b, d, c))"];
    holds(&custom(&["m(a, b, c)"], &[symmetric, median].concat()), "m(m(x, y, z), y, z) == m(x, y, z)");
    let malcev = custom(&["m(a, b, c)"], &["m(a, a, b) == b", "m(a, b, b) == a"]);
    assert_eq!(countermodel(&malcev, "m(x, y, z) == m(z, y, x)").size, 3);
    assert_eq!(countermodel(&custom(&[], &[]), "x == y given x == z").size, 2);
}

#[test]
fn a_variable_may_stand_on_one_side_only() {
    holds(&magma(&["a == b"]), "x == y * z");
    holds(&magma(&["a * a == b * b"]), "(x * x) * z == (y * y) * z");
    // These lemmas once sent each other back to the queue for ever.
    holds(&magma(&["a * b == (b * c) * (a * d)"]), "x * y == (z * w) * (x * u)");
}

#[test]
fn hypotheses_are_about_their_own_atoms() {
    holds(&theory("Group *"), "x * y == y * x given x * x == 1, y * y == 1, (x * y).pow(2) == 1");
    holds(&theory("Ring"), "(1 - y * x) * (1 + y * z * x) == 1 given (1 - x * y) * z == 1");
    assert_eq!(countermodel(&theory("Group *"), "x * y == y * x given x * x == 1").size, 6);
    assert_eq!(countermodel(&theory("Monoid *"), "y * y == y given x * x == x").size, 2);
}

#[test]
fn shared_summands_are_set_aside() {
    let naturals = theory("CommutativeSemiring");
    holds(&naturals, "(x + 10) * (y + 20) == 20 * x + 10 * y + k + 200 given x * y == k");
    holds(
        &naturals,
        "6 * (s + (n + 1).pow(2)) == (n + 1) * (n + 2) * (2 * n + 3) given 6 * s == n * (n + 1) * (2 * n + 1)",
    );
    holds(
        &theory("Ring"),
        "50 * (x + y).pow(2) == 50 * x * x + 100 * x * y + 50 * y * y given x * y == y * x",
    );
    let others = (0..40).map(|i| format!("m{i}")).collect::<Vec<_>>().join(" & ");
    holds(&theory("Semilattice"), &format!("a & {others} & z == {others} & z given z & a == z"));
    // Without the shared `c` this is false, and the search must go on.
    holds(&theory("CommutativeMonoid"), "a + c == b + c given a + d == b + d, c == d + e");
    assert_eq!(countermodel(&theory("CommutativeMonoid"), "a + c == b + c given a + d == b + d").size, 2);
}

#[test]
fn a_complete_system_refutes_what_no_finite_model_can() {
    let Failure::Saturated { normal, terms, .. } =
        failure(&goal(&theory("Monoid *"), "y * (x * y) * x == 1 given x * y == 1"))
    else {
        panic!("not saturated")
    };
    assert_eq!(terms.show_equation(normal, 40), "y * x == 1");
}

#[test]
fn numerals_mean_the_same_in_proofs_and_models() {
    let boolean = extend(&theory("Ring"), &[], &["a * a == a"]);
    holds(&boolean, "101 * x == -x");
    holds(&theory("Ring"), "(x + y).pow(2) == x * x + 2 * x * y + y * y given x * y == y * x");
    let model = countermodel(&theory("Ring"), "x == 0 given 6 * x == 0, 15 * x == 0");
    assert_eq!((model.size, model.assignment.len()), (3, 1));
}

#[test]
fn other_constants_fold_and_never_refute() {
    let over = |domain, text| verdict(&goal_over(&theory("Monoid +"), domain, text));
    assert_eq!(over(Domain::Strings, r#"x + ("a" + "b") == y given x + "ab" == y"#), Ok(()));
    // Both of these hold, for reasons that the search is not told.
    assert_ne!(over(Domain::Numbers, "x + 6 == x given x + 3 == x"), Err(Verdict::Refuted));
    let words = Domain::Words { bits: 8, signed: false };
    assert_ne!(verdict(&goal_over(&theory("Ring"), words, "x == 0 given 3 * x == 0")), Err(Verdict::Refuted));
}

#[test]
fn lean_presentations_reach_their_frexlet() {
    let group = left_group();
    let ops = [("*", 2), ("inv", 1), ("1", 0)].map(|(symbol, arity)| group.op(symbol, arity).unwrap());
    assert!(Solver::new(group.clone()).knows(Scheme::RightInverse, &ops));
    assert!(!Solver::new(group.clone()).knows(Scheme::Commutative, &ops[..1]));
    assert!(Solver::new(lattice()).knows(Scheme::Idempotent, &[lattice().op("&", 2).unwrap()]));
    assert!(matches!(failure(&goal(&group, "x * y == y * x")), Failure::NormalForms));

    let twisted = custom(&["a + b", "0"], &["a + (b + c) == (b + a) + c", "a + 0 == a"]);
    assert!(matches!(failure(&goal(&twisted, "x + y + x == y + x")), Failure::NormalForms));
    let ring = extend(&lean_ring(), &["1"], &["1 * a == a", "a * 1 == a"]);
    assert!(matches!(
        failure(&numeric(&ring, "(x + y).pow(2) == x * x + 2 * x * y + y * y")),
        Failure::NormalForms
    ));
}

#[test]
fn a_countermodel_reads_well() {
    let expected = "a model with 2 elements
  * | 0 1
  0 | 0 0
  1 | 1 1
  with x = 0, y = 1, the left side is 0 and the right side is 1";
    assert_eq!(countermodel(&band(), "x * y == y * x").to_string(), expected);
    // Forty variables are too many for tables.
    let product = (0..40).map(|i| format!("v{i}")).collect::<Vec<_>>().join(" * ");
    let model = countermodel(&magma(&[&format!("{product} == v0")]), "x * y == y * x");
    assert_eq!(model.to_string().lines().nth(1), Some("  `a * b` is a (mod 2)"));
}

#[test]
fn the_budget_is_kept_and_can_be_raised() {
    let mut goal = goal(&extend(&lean_ring(), &[], &["a * a == a"]), "x * y == y * x");
    for budget in [0, 1, 100] {
        goal.budget = budget;
        assert!(matches!(failure(&goal), Failure::Exhausted(_)));
    }
    goal.budget = u64::MAX;
    assert_eq!(verdict(&goal), Ok(()));
}

#[test]
fn no_outcome_depends_on_earlier_goals() {
    let ring = extend(&theory("Ring"), &[], &["a * a * a == a"]);
    let outcome = |solver: &Solver, text| {
        let mut goal = numeric(&ring, text);
        goal.budget = 40_000;
        solver.solve(&goal).map(|proof| proof.kernel.inferences()).map_err(|failure| format!("{failure:?}"))
    };
    let shared = Solver::new(ring.clone());
    let mut verdicts = Vec::new();
    for text in ["x * y == y * x", "x.pow(5) == x", "x * x == x", "x * y == y given x == 1", "x * y == y * x"]
    {
        let first = outcome(&Solver::new(ring.clone()), text);
        assert_eq!(outcome(&shared, text), first);
        verdicts.push(first.is_ok());
    }
    assert_eq!(verdicts, [false, true, false, true, false]);
}

#[test]
fn huge_goals_are_never_unfolded() {
    holds(&band(), "(x * y).pow(1000000) == x * y");
    holds(&extend(&theory("Monoid *"), &[], &["a * a == 1"]), "(x * y).pow(1000000) == 1");
    holds(&theory("Monoid *"), "x.pow(2000000) == 1 given x.pow(1000000) == 1");
    let chain = (0..20_000).map(|i| format!("x{}", i % 7)).collect::<Vec<_>>().join(" * ");
    holds(&magma(&["a * b == b * a"]), &format!("{chain} * y == y * ({chain})"));
    let mut hopeless = goal(&band(), &format!("{chain} == x0 * x1 * x2 * x3 * x4 * x5 * x6 * x0"));
    hopeless.budget = 1_000;
    assert_eq!(verdict(&hopeless), Err(Verdict::Undecided));
}

fn terms(leaves: &'static [&'static str]) -> impl Strategy<Value = String> {
    prop::sample::select(leaves).prop_map(String::from).prop_recursive(3, 6, 2, |term| {
        prop_oneof![
            4 => (term.clone(), term.clone()).prop_map(|(a, b)| format!("({a} * {b})")),
            1 => term.prop_map(|a| format!("(-{a})")),
        ]
    })
}

proptest! {
    #![proptest_config(seeded(150))]

    /// The goal rewrites twice, each time either way, so completion must join what it may not orient.
    #[test]
    fn a_consequence_is_proved(
        sides in prop::array::uniform2(terms(&["a", "b", "c"])),
        values in prop::array::uniform3(terms(&["x", "y", "z"])),
        has_negation: bool,
    ) {
        let plain = |text: String| if has_negation { text } else { text.replace('-', "") };
        let instance = |side: &str, a: &str| side.replace('a', a).replace('b', &values[1]).replace('c', &values[2]);
        let [inner, other] = [0, 1].map(|side| instance(&sides[side], &values[0]));
        let ops = &["a * b", "-a"][..1 + usize::from(has_negation)];
        let theory = custom(ops, &[&plain(sides.join(" == "))]);
        let goal = goal(&theory, &plain(format!("{} == {}", instance(&sides[0], &other), instance(&sides[1], &inner))));
        prop_assert_eq!(verdict(&goal), Ok(()));
    }
}

#[test]
fn the_deepest_rules_fit_on_a_small_stack() {
    let run = || {
        let mut theory = custom(&["f(a)", "g(a)", "a * b"], &["f(a * b) == f(a) * f(b)"]);
        let (f, g, a) = (theory.op("f", 1).unwrap(), theory.op("g", 1).unwrap(), theory.terms.variable(0));
        let [lhs, rhs] =
            [[f, g], [g, f]].map(|ops| (0..1990).fold(a, |term, i| theory.terms.apply(ops[i % 2], &[term])));
        theory.assume("deep", frex_runtime::algebra::Equation::new(lhs, rhs));
        let mut goal = goal(&theory, "f(x) == g(x)");
        goal.budget = 100_000;
        verdict(&goal)
    };
    let outcome = std::thread::Builder::new().stack_size(2 << 20).spawn(run).unwrap().join().unwrap();
    assert_ne!(outcome, Ok(()));
}
