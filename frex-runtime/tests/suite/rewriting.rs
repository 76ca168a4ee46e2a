//! Hypotheses that apply once both they and the goal are normalised, and powers that must not be multiplied out.

use crate::common::*;
use frex_runtime::BigInt;
use frex_runtime::algebra::Domain;
use frex_runtime::search::{Solver, Verdict};
use proptest::prelude::*;

const REFUTED: Result<(), Verdict> = Err(Verdict::Refuted);

/// The verdict within a tenth of the usual budget.
fn of(name: &str, text: &str) -> Result<(), Verdict> {
    let mut goal = goal(&theory(name), text);
    goal.budget /= 10;
    verdict(&goal)
}

fn prime() -> BigInt {
    BigInt::from(2).pow(255) - 19
}

#[test]
fn numerals_are_substituted_and_folded() {
    for name in ["Semiring", "CommutativeSemiring", "Ring"] {
        assert_eq!(of(name, "n * n == 49 given n == 7"), Ok(()));
        assert_eq!(of(name, "n * m == 1001000 given m == n + 1, 1000 == n"), Ok(()));
        // No small model tells these apart, since each small number divides their difference.
        assert_eq!(of(name, "n * n == 26771144449 given n == 7"), REFUTED);
        assert_eq!(of(name, "x == 0 given 6 * x == 0, 35 * x == 0"), Ok(()));
        assert_eq!(of(name, "x == 0 given 6 * x == 0, 34 * x == 0"), REFUTED);
        assert_eq!(of(name, "x * y == 0 given 200 * x == 0, 303 * y == 0"), Ok(()));
    }
}

#[test]
fn a_definition_in_a_circle_is_no_definition() {
    assert_eq!(of("CommutativeSemiring", "x + 200 == x given x == y + 1, y == x + 1"), Ok(()));
    assert_eq!(of("CommutativeSemiring", "1000 == 2000 given x == 1000, x == 2000"), Ok(()));
}

#[test]
fn a_hypothesis_is_found_in_a_normal_form() {
    assert_eq!(of("CommutativeSemiring", "30 * n * n + 120 * m == 3000 given n * n + 4 * m == 100"), Ok(()));
    assert_eq!(
        of("Semiring", "w * (a + 1) * (b + 1) * w == w * (c + 1) * w given b + a * b + a == c"),
        Ok(())
    );
    assert_eq!(
        of("Ring", "x * y.pow(30) - y.pow(30) * x == 30 * y.pow(29) given x * y - y * x == 1"),
        Ok(())
    );
    assert_eq!(of("Semiring", "x == y given x + z == y + z"), REFUTED);
}

#[test]
fn only_the_axioms_that_bear_on_a_goal_are_rules() {
    let names: Vec<String> = (0..200).map(|i| format!("C{i}")).collect();
    let mut axioms: Vec<String> = names[2..].iter().map(|c| format!("{c} * {c} == {c}")).collect();
    axioms.extend(["C0 == C1 + 1000", "C1 * C1 == 0", "C1 + C1 == 0"].map(String::from));
    let [names, axioms] = [&names, &axioms].map(|all| all.iter().map(String::as_str).collect::<Vec<_>>());
    let goal = goal(&extend(&theory("Semiring"), &names, &axioms), "C0 * C0 == 1000000");
    let solver = Solver::new(goal.theory.clone());
    assert!(solver.solve(&goal).is_ok());
    assert!(solver.steps() < 2000);
}

#[test]
fn coefficients_may_wrap() {
    let over = |text| verdict(&goal_over(&theory("Ring"), Domain::Words { bits: 8, signed: true }, text));
    assert_eq!(over("n * n == 0 given n == 16"), Ok(()));
    assert_ne!(over("x == 0 given 64 * x + 64 * x == 0"), Ok(()));
    assert_ne!(over("64 * x + 64 * x == 0 given 64 * y + 64 * y == 0, x == y"), REFUTED);
}

#[test]
fn high_powers_are_reduced_as_they_are_built() {
    for name in
        ["Monoid *", "CommutativeMonoid *", "Semiring", "CommutativeSemiring", "Ring", "CommutativeRing"]
    {
        assert_eq!(of(name, "u.pow(1000000007) == u given u * u == u"), Ok(()));
        assert_eq!(of(name, "u.pow(1000000008) == u given u * u == 1"), REFUTED);
    }
    assert_eq!(of("Group *", "g.pow(1000000007) == g.pow(-3) given g.pow(5) == 1"), Ok(()));
    let ring = |text: &str| of("CommutativeRing", text);
    assert_eq!(ring("(1 + e).pow(1000000007) == 1 + 1000000007 * e given e * e == 0"), Ok(()));
    assert_eq!(ring("(1 + e).pow(1000000007) == 1 + 1000000008 * e given e * e == 0"), REFUTED);
    assert_eq!(ring("x == 1 given x.pow(1000000007) == 1, x.pow(998244353) == 1"), Ok(()));
    assert_eq!(ring(&format!("u.pow({}) * v.pow({}) == u given u * v == 1", prime(), prime() - 1)), Ok(()));
}

#[test]
fn a_power_that_stays_too_large_is_left_to_the_search() {
    let goal = goal(
        &theory("Semiring"),
        &format!("(200 + y).pow(1{}) == (2 * y).pow(3) given z == z", "0".repeat(30)),
    );
    assert_eq!(verdict(&goal), REFUTED);
}

#[test]
fn a_power_costs_inferences_for_its_digits() {
    let cost = |digits: usize| {
        let goal =
            goal(&theory("CommutativeRing"), &format!("u.pow({}) == u given u * u == u", "7".repeat(digits)));
        Solver::new(goal.theory.clone()).solve(&goal).unwrap().kernel.inferences()
    };
    assert!(cost(200) < 25 * cost(10));
}

#[test]
fn an_addition_chain_gives_an_inverse() {
    let (exponent, mut chain) = (prime() - 2u8, vec!["t254 == x".to_owned()]);
    for bit in (0..254).rev() {
        let square = format!("t{0} * t{0}", bit + 1);
        chain.push(format!("t{bit} == {square}{}", if exponent.bit(bit) { " * x" } else { "" }));
    }
    let given = |claim: &str| of("CommutativeRing", &format!("{claim} given {}", chain.join(", ")));
    assert_eq!(given(&format!("t0 == x.pow({exponent})")), Ok(()));
    assert_eq!(given(&format!("t0 == x.pow({})", &exponent - 2)), REFUTED);
    let fermat = format!("t0 * x == 1 given x.pow({}) == 1, {}", prime() - 1, chain.join(", "));
    assert_eq!(of("CommutativeRing", &fermat), Ok(()));
}

fn polynomials() -> impl Strategy<Value = String> {
    let leaves = prop::sample::select(&["x", "y", "z", "1", "2", "3"][..]).prop_map(String::from);
    leaves.prop_recursive(2, 4, 2, |side| {
        (side.clone(), prop::sample::select(&["+", "*"][..]), side)
            .prop_map(|(a, op, b)| format!("({a} {op} {b})"))
    })
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn what_follows_in_one_step_is_proved([s, t, u, v, w] in prop::array::uniform5(polynomials())) {
        for name in ["Semiring", "CommutativeSemiring", "Ring"] {
            let verdict = of(name, &format!("{u} * {s} * {v} + {w} == {w} + {u} * ({t} * {v}) given {s} == {t}"));
            prop_assert_eq!(verdict, Ok(()), "in {}", name);
        }
    }
}
