//! Goals with hypotheses, in rings and groups. Those in lattices are tested with the lattices.

use crate::common::*;
use frex_runtime::algebra::{Domain, Goal, Value};
use frex_runtime::search::{Failure, Solver, Verdict};
use proptest::prelude::*;

const BYTES: Domain = Domain::Words { bits: 8, signed: false };
const REFUTED: Result<(), Verdict> = Err(Verdict::Refuted);

fn of(name: &str, text: &str) -> Result<(), Verdict> {
    verdict(&goal(&theory(name), text))
}

fn ring(text: &str) -> Result<(), Verdict> {
    of("CommutativeRing", text)
}

fn over(name: &str, domain: Domain, text: &str) -> Result<(), Verdict> {
    verdict(&goal_over(&theory(name), domain, text))
}

fn failure(goal: &Goal) -> Failure {
    Solver::new(goal.theory.clone()).solve(goal).unwrap_err()
}

#[test]
fn ideals_are_over_the_integers() {
    assert_eq!(ring("x.pow(4) == y.pow(4) given x * x == y * y"), Ok(()));
    assert_eq!(ring("x == y given x * x == y * y"), REFUTED);
    assert_eq!(ring("x == 0 given 2 * x == 0"), REFUTED);
    assert_eq!(ring("x == 0 given x * x == 0"), REFUTED);
    assert_eq!(ring("x == 0 given 4 * x == 0, 9 * x == 0"), Ok(()));
    assert_eq!(ring("x * y == 0 given 2 * x == 0, 3 * y == 0"), Ok(()));
    assert_eq!(ring("x * y == 0 given 4 * x == 0, 6 * y == 0"), REFUTED);
    assert_eq!(ring("x == y given 0 == 1"), Ok(()));
    assert_eq!(ring("x == y given z == z"), REFUTED);
}

#[test]
fn words_wrap() {
    assert_eq!(over("CommutativeRing", BYTES, "x == 171 given 3 * x == 1"), Ok(()));
    assert_eq!(over("CommutativeRing", BYTES, "x == 0 given 2 * x == 0"), REFUTED);
    assert_eq!(over("CommutativeRing", BYTES, "y == 0 given 2 * x == 1"), Ok(()));
    assert_eq!(over("AbelianGroup", BYTES, "2 * x == 0 given x == 128"), Ok(()));
    assert_eq!(over("AbelianGroup", BYTES, "256 * y == 0 given x == 128"), REFUTED);
}

#[test]
fn decimals_prove_but_do_not_refute() {
    let with_decimals = |name, text| {
        let mut goal = goal_over(&theory(name), Domain::Numbers, text);
        let (terms, roots) = (goal.theory.terms.clone(), goal.roots());
        let roots = goal.theory.terms.copy(&terms, &roots, &mut |into, term| match terms.name(term)? {
            "half" => Some(into.constant(Value::decimal(5.into(), 1))),
            "quarter" => Some(into.constant(Value::decimal(25.into(), 2))),
            _ => None,
        });
        let sides = roots.unwrap();
        for (equation, sides) in
            std::iter::once(&mut goal.equation).chain(&mut goal.given).zip(sides.chunks(2))
        {
            (equation.lhs, equation.rhs) = (sides[0], sides[1]);
        }
        verdict(&goal)
    };
    assert_eq!(with_decimals("CommutativeRing", "x * x == quarter given 2 * x == 1"), Ok(()));
    assert_eq!(with_decimals("CommutativeRing", "x == 2 * y given half * x == y"), Ok(()));
    assert_eq!(with_decimals("CommutativeRing", "x == half given 6 * x == 3"), Err(Verdict::Undecided));
    assert_eq!(with_decimals("AbelianGroup", "2 * x + y == 1 given x == quarter, y == half"), Ok(()));
}

#[test]
fn groups_are_linear() {
    assert_eq!(of("AbelianGroup", "x == 0 given 4 * x == 0, 9 * x == 0"), Ok(()));
    assert_eq!(of("AbelianGroup", "x == y given 2 * x == 2 * y"), REFUTED);
    assert_eq!(of("AbelianGroup", "x + y == 0 given 2 * x == 0, 3 * y == 0"), REFUTED);
    assert_eq!(of("AbelianGroup *", "x.pow(1000001) == y.inv() given x * y == 1, y * y == 1"), Ok(()));
    assert_eq!(over("AbelianGroup", Domain::Numbers, "a == 2 given 3 * a == b + 5, 2 * a == b + 3"), Ok(()));
    assert_eq!(over("AbelianGroup", Domain::Numbers, "a == b given 0 == 1"), REFUTED);
}

#[test]
fn ground_axioms_are_hypotheses() {
    let gaussian = extend(&theory("CommutativeRing"), &["I"], &["I * I == -1"]);
    assert_eq!(verdict(&goal(&gaussian, "(a + b * I) * (a - b * I) == a * a + b * b")), Ok(()));
    assert_eq!(verdict(&goal(&gaussian, "x.pow(4) == 1 given x + I == 0")), Ok(()));
    assert_eq!(verdict(&goal(&gaussian, "I.pow(3) == I")), REFUTED);
    let roles = extend(&theory("BooleanAlgebra"), &["ADMIN", "USER"], &["ADMIN & !USER == false"]);
    assert_eq!(verdict(&goal(&roles, "x & ADMIN | USER == USER")), Ok(()));
    assert_eq!(verdict(&goal(&roles, "x & USER | ADMIN == ADMIN")), REFUTED);
}

#[test]
fn free_operations_respect_hypotheses() {
    for (name, op) in [
        ("CommutativeRing", "+"),
        ("AbelianGroup", "+"),
        ("BooleanAlgebra", "&"),
        ("DistributiveLattice", "|"),
    ] {
        let theory = extend(&theory(name), &["f(a)", "g(a, b)"], &[]);
        let says = |text: &str| verdict(&goal(&theory, &text.replace('+', op)));
        assert_eq!(says("f(f(a) + c) == f(c + f(b)) given a == b"), Ok(()), "{name}");
        assert_eq!(says("f(a) == a given f(f(f(a))) == a, f(f(f(f(f(a))))) == a"), Ok(()), "{name}");
        assert_eq!(says("g(a, c) == g(b, d) given a == b"), REFUTED, "{name}");
        assert_eq!(says("a == b given f(a) == f(b)"), REFUTED, "{name}");
    }
}

#[test]
fn a_refutation_shows_what_is_left() {
    for (name, text, expected) in [
        ("CommutativeRing", "(c + s).pow(2) == 1 given c * c + s * s == 1", "2 * c * s"),
        ("BooleanAlgebra", "a == b given a & b == a", "!a & b"),
    ] {
        let Failure::Remainder(Some(rest)) = failure(&goal(&theory(name), text)) else { panic!("{text}") };
        assert_eq!(rest, expected);
    }
}

/// The elementary symmetric polynomials in some letters are zero.
fn symmetric(letters: usize) -> String {
    let sum = |degree| {
        let subsets = (0..1u32 << letters).filter(|subset| subset.count_ones() as usize == degree);
        let product =
            |subset: u32| (0..letters).filter(move |i| subset >> i & 1 == 1).map(|i| format!("x{i}"));
        subsets.map(|subset| product(subset).collect::<Vec<_>>().join(" * ")).collect::<Vec<_>>().join(" + ")
    };
    (1..=letters).map(|degree| sum(degree) + " == 0").collect::<Vec<_>>().join(", ")
}

/// The cyclic roots of unity, a standard hard case.
fn cyclic(letters: usize) -> String {
    let product = |start, degree| {
        (start..start + degree).map(|i| format!("x{}", i % letters)).collect::<Vec<_>>().join(" * ")
    };
    let sum = |degree| (0..letters).map(|start| product(start, degree)).collect::<Vec<_>>().join(" + ");
    (1..letters).map(|degree| sum(degree) + " == 0, ").collect::<String>() + &product(0, letters) + " == 1"
}

#[test]
fn completion_has_a_budget() {
    assert_eq!(ring(&format!("x0.pow(6) == 0 given {}", symmetric(6))), Ok(()));
    assert_eq!(ring(&format!("x0.pow(5) == 0 given {}", symmetric(6))), REFUTED);
    assert_eq!(ring(&format!("x0 == 1 given {}", cyclic(4))), REFUTED);
    for text in
        [format!("x0 == 1 given {}", cyclic(7)), format!("x.pow(1{}) == 1 given x * x == y", "0".repeat(30))]
    {
        assert!(matches!(failure(&goal(&theory("CommutativeRing"), &text)), Failure::Exhausted(_)));
    }
}

/// A polynomial in `x`, `y` and `z`: coefficients, each with its three exponents.
type Polynomial = Vec<(i64, [u32; 3])>;

fn polynomial(terms: usize) -> impl Strategy<Value = Polynomial> {
    prop::collection::vec((-6..7i64, [0..3u32, 0..2u32, 0..2u32]), 1..=terms)
}

fn text(polynomial: &Polynomial) -> String {
    let term = |(c, [i, j, k]): &(i64, [u32; 3])| format!("{c} * x.pow({i}) * y.pow({j}) * z.pow({k})");
    format!("({})", polynomial.iter().map(term).collect::<Vec<_>>().join(" + "))
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn members_of_ideals_are_found(parts in prop::collection::vec((polynomial(3), polynomial(3)), 1..4)) {
        let member: Vec<_> = parts.iter().map(|(p, q)| format!("{} * {}", text(p), text(q))).collect();
        let given: Vec<_> = parts.iter().map(|(p, _)| text(p) + " == 0").collect();
        let goal = format!("{} == 0 given {}", member.join(" + "), given.join(", "));
        prop_assert_eq!(ring(&goal), Ok(()), "{}", goal);
        prop_assert_eq!(over("CommutativeRing", BYTES, &goal), Ok(()), "{}", goal);
    }

    /// Modulo 6, with `t³ = t` for each letter, a polynomial is zero just when its values are.
    #[test]
    fn ideals_of_functions_are_their_zeros(goal in polynomial(2), given in prop::collection::vec(polynomial(3), 1..4)) {
        let vanishes = |polynomial: &Polynomial, p: i64, point: i64| {
            let value = |(c, [i, j, k]): &(i64, [u32; 3])| c * (point % 3).pow(*i) * (point / 3 % 3).pow(*j) * (point / 9).pow(*k);
            polynomial.iter().map(value).sum::<i64>() % p == 0
        };
        let holds = |p, point| vanishes(&goal, p, point) || !given.iter().all(|q| vanishes(q, p, point));
        let follows = (0..27).all(|point| holds(2, point) && holds(3, point));
        let field = ["x", "y", "z"].map(|t| format!("{t}.pow(3) == {t}, 3 * {t} * {t} == 3 * {t}")).join(", ");
        let given: Vec<_> = given.iter().map(|q| text(q) + " == 0").collect();
        let goal = format!("{} == 0 given {}, 6 == 0, {field}", text(&goal), given.join(", "));
        prop_assert_eq!(ring(&goal), if follows { Ok(()) } else { REFUTED }, "{}", goal);
    }

    /// Two independent vectors span a third just when Cramer's rule gives integers.
    #[test]
    fn subgroups_are_lattices(rows in [[-4..5i64, -4..5i64], [-4..5i64, -4..5i64], [-9..10i64, -9..10i64]]) {
        let ([u, v, w], det) = (rows, |a: [i64; 2], b: [i64; 2]| a[0] * b[1] - a[1] * b[0]);
        prop_assume!(det(u, v) != 0);
        let follows = det(w, v) % det(u, v) == 0 && det(u, w) % det(u, v) == 0;
        let [u, v, w] = rows.map(|[a, b]| format!("{a} * x == {b} * y"));
        prop_assert_eq!(of("AbelianGroup", &format!("{w} given {u}, {v}")), if follows { Ok(()) } else { REFUTED });
    }
}

#[test]
fn a_countermodel_that_ignores_the_constants_refutes_nothing() {
    // Bytes have 256 == 0, -1 and a third.
    for (name, text) in [
        ("Semiring", "x == 0 given x == (1 + 1).pow(8) * y"),
        ("Semiring", "x == y given x + z == y + z"),
        ("Ring", "x == y given x + x + x == y + y + y"),
    ] {
        assert_eq!(of(name, text), REFUTED);
        assert_ne!(over(name, BYTES, text), REFUTED, "{text}");
    }
}
