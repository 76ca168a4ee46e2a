//! Distributive lattices and Boolean algebras, against truth tables.

use crate::common::*;
use frex_runtime::Limit;
use frex_runtime::algebra::{Domain, Presentation};
use frex_runtime::search::{Solver, Verdict};
use proptest::prelude::*;

const BYTES: Domain = Domain::Words { bits: 8, signed: false };

/// For each of the 16 assignments of bits to `a`, `b`, `c` and `d`, what a formula makes of each bit of a byte.
type Table = u128;

const LETTERS: [(&str, Table); 4] = [
    ("a", 0xFF00_FF00_FF00_FF00_FF00_FF00_FF00_FF00),
    ("b", 0xFFFF_0000_FFFF_0000_FFFF_0000_FFFF_0000),
    ("c", 0xFFFF_FFFF_0000_0000_FFFF_FFFF_0000_0000),
    ("d", 0xFFFF_FFFF_FFFF_FFFF_0000_0000_0000_0000),
];
const BOUNDS: [(&str, Table); 2] = [("true", !0), ("false", 0)];
const MASKS: [(&str, Table); 4] =
    [("240", !0 / 255 * 240), ("15", !0 / 255 * 15), ("60", !0 / 255 * 60), ("255", !0)];

/// A formula with its table.
fn formula(leaves: &[(&'static str, Table)], ops: &'static str) -> BoxedStrategy<(String, Table)> {
    let leaf = prop::sample::select(leaves.to_vec()).prop_map(|(text, table)| (text.to_owned(), table));
    let formula = leaf.prop_recursive(4, 12, 2, move |inner| {
        (inner.clone(), 0..ops.len(), inner).prop_map(move |((s, x), op, (t, y))| match &ops[op..=op] {
            "!" => (format!("!{s}"), !x),
            "&" => (format!("({s} & {t})"), x & y),
            "|" => (format!("({s} | {t})"), x | y),
            _ => (format!("({s} ^ {t})"), x ^ y),
        })
    });
    formula.boxed()
}

fn unbounded() -> Presentation {
    custom(
        &["a | b", "a & b"],
        &[
            "a & b == b & a",
            "a | b == b | a",
            "a & (b & c) == (a & b) & c",
            "a | (b | c) == (a | b) | c",
            "(b | a) & a == a",
            "a == (a & b) | a",
            "(b & c) | a == (b | a) & (c | a)",
        ],
    )
}

/// Formulas have one normal form just when they have one table, and so does what is presented of them.
fn agree(theory: &Presentation, domain: Option<Domain>, formulas: &[(String, Table)]) {
    let equations: Vec<String> = formulas.iter().map(|(text, _)| format!("{text} == a")).collect();
    let text = format!("a == a given {}", equations.join(", "));
    let goal = domain.map_or_else(|| goal(theory, &text), |domain| goal_over(theory, domain, &text));
    let (mut kernel, mut normaliser) = Solver::new(theory.clone()).normaliser(&goal).unwrap();
    let mut seen = Vec::new();
    for (equation, (text, table)) in goal.given.iter().zip(formulas) {
        let theorem = normaliser.normalise(&mut kernel, equation.lhs).unwrap();
        let normal = kernel.rhs(theorem);
        assert!(seen.iter().all(|&(other, its)| (other == normal) == (its == table)), "{text}");
        seen.push((normal, table));
        let shown = normaliser.present(&mut kernel, normal).unwrap();
        let again = normaliser.normalise(&mut kernel, shown).unwrap();
        assert_eq!(kernel.rhs(again), normal, "{text}");
    }
    assert!(normaliser.is_complete());
}

/// An equation follows from two others just when it holds in every row of the table where they do.
fn entail(theory: &Presentation, domain: Option<Domain>, formulas: &[(String, Table)]) {
    let [(l, x), (r, y), (s, p), (t, q), (u, v), (w, z)] = formulas else { unreachable!() };
    let text = format!("{l} == {r} given {s} == {t}, {u} == {w}");
    let goal = domain.map_or_else(|| goal(theory, &text), |domain| goal_over(theory, domain, &text));
    let follows = (x ^ y) & !(p ^ q) & !(v ^ z) == 0;
    assert_eq!(verdict(&goal), if follows { Ok(()) } else { Err(Verdict::Refuted) }, "{text}");
}

fn formulas(
    more: &[(&'static str, Table)],
    ops: &'static str,
    count: usize,
) -> BoxedStrategy<Vec<(String, Table)>> {
    prop::collection::vec(formula(&[&LETTERS, more].concat(), ops), count).boxed()
}

proptest! {
    #![proptest_config(seeded(6))]

    #[test]
    fn normal_forms_are_truth_tables(
        boolean in formulas(&BOUNDS, "&|!^", 100),
        bits in formulas(&[&BOUNDS[..], &MASKS].concat(), "&|!^", 100),
        bounded in formulas(&[&BOUNDS[..], &MASKS].concat(), "&|", 100),
        bare in formulas(&[], "&|", 100),
    ) {
        agree(&theory("BooleanAlgebra"), None, &boolean);
        agree(&theory("BooleanAlgebra"), Some(BYTES), &bits);
        agree(&theory("DistributiveLattice"), Some(BYTES), &bounded);
        agree(&unbounded(), None, &bare);
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn hypotheses_select_rows_of_truth_tables(
        bits in formulas(&MASKS, "&|!^", 6),
        bounded in formulas(&BOUNDS, "&|", 6),
        bare in formulas(&[], "&|", 6),
    ) {
        entail(&theory("BooleanAlgebra"), Some(BYTES), &bits);
        entail(&theory("DistributiveLattice"), None, &bounded);
        entail(&unbounded(), None, &bare);
    }
}

#[test]
fn constants_are_terminals() {
    let over = |domain, text| verdict(&goal_over(&theory("BooleanAlgebra"), domain, text));
    assert_eq!(over(BYTES, "(x & 240) | (x & 15) == x"), Ok(()));
    assert_eq!(over(BYTES, "x ^ 255 == !x"), Ok(()));
    assert_eq!(over(BYTES, "(x & 240) | (x & 7) == x"), Err(Verdict::Refuted));
    assert_eq!(over(Domain::Numbers, "(x & 240) | (x & 15) == x"), Err(Verdict::Refuted));
    assert_eq!(over(Domain::Booleans, "x & !false | !true == x"), Ok(()));
}

#[test]
fn lean_presentations_are_recognised() {
    let huntington = custom(
        &["a + b", "a * b", "-a", "0", "1"],
        &[
            "a + b == b + a",
            "a * b == b * a",
            "(a + b) + c == a + (b + c)",
            "(a * b) * c == a * (b * c)",
            "0 + a == a",
            "1 * a == a",
            "a * (b + c) == a * b + a * c",
            "a + b * c == (a + b) * (a + c)",
            "-a + a == 1",
            "-a * a == 0",
        ],
    );
    let complemented = extend(&unbounded(), &["!a", "TOP", "BOTTOM"], &["!a | a == TOP", "a & !a == BOTTOM"]);
    let sets = extend(&unbounded(), &["EMPTY"], &["EMPTY & a == EMPTY"]);
    let free = extend(&theory("BooleanAlgebra"), &["f(a)", "a.implies(b)"], &["a.implies(b) == !a | b"]);
    for (theory, holds, fails) in [
        (huntington, "-(x + y) + x * x == -y + x", "x + y == x * y"),
        (complemented, "!(x & TOP) | !!y | BOTTOM == y | !x", "!x == x"),
        (sets, "(x | EMPTY) & (y | x) == x", "x | y == EMPTY"),
        (free, "f(x & y).implies(f(y & x)) == true", "f(x).implies(f(y)) == true"),
    ] {
        assert_eq!(verdict(&goal(&theory, holds)), Ok(()), "{holds}");
        assert_eq!(verdict(&goal(&theory, fails)), Err(Verdict::Refuted), "{fails}");
    }
}

#[test]
fn diagrams_are_presented_as_joins_of_meets() {
    for (name, text, expected) in [
        ("DistributiveLattice", "(a | c & d) & (b | c & d)", "a & b | c & d"),
        ("BooleanAlgebra", "!(a & b) & (a | b)", "a & !b | !a & b"),
        ("BooleanAlgebra", "!(a & b)", "!a | !b"),
        ("BooleanAlgebra", "a | !a", "true"),
    ] {
        let goal = goal(&theory(name), &format!("{text} == a"));
        let (mut kernel, mut normaliser) = Solver::new(theory(name)).normaliser(&goal).unwrap();
        let theorem = normaliser.normalise(&mut kernel, goal.equation.lhs).unwrap();
        let normal = kernel.rhs(theorem);
        let shown = normaliser.present(&mut kernel, normal).unwrap();
        assert_eq!(kernel.terms().show(shown, 80), expected);
    }
}

fn chain(symbol: &str, numbers: impl Iterator<Item = usize>) -> String {
    numbers.map(|n| format!("x{n}")).collect::<Vec<_>>().join(symbol)
}

fn inferences(name: &str, text: &str) -> usize {
    Solver::new(theory(name)).solve(&goal(&theory(name), text)).unwrap().kernel.inferences()
}

#[test]
fn parity_is_small_in_any_order() {
    let text = format!("{} == {}", chain(" ^ ", 0..32), chain(" ^ ", (0..32).map(|n| n * 13 % 32)));
    let count = inferences("BooleanAlgebra", &text);
    assert!(count < 50_000, "{count}");
}

#[test]
fn long_chains_are_merged_in_halves() {
    const N: usize = 10_000;
    let reversed = format!("{} == {}", chain(" & ", 0..N), chain(" & ", (0..N).rev()));
    let shuffled = format!("{} == {}", chain(" | ", 0..N), chain(" | ", (0..N).map(|n| n * 7919 % N)));
    for (name, text) in [("BooleanAlgebra", reversed), ("DistributiveLattice", shuffled)] {
        let count = inferences(name, &text);
        assert!(count < 100 * N, "{count}");
    }
}

#[test]
fn a_diagram_that_explodes_is_too_large() {
    let pairs: Vec<String> = (0..30).map(|n| format!("x{n} & x{}", n + 30)).collect();
    let text = format!("{} == {}", chain(" & ", 0..60), pairs.join(" | "));
    for name in ["BooleanAlgebra", "DistributiveLattice"] {
        assert_eq!(verdict(&goal(&theory(name), &text)), Err(Verdict::TooLarge(Limit::NormalForm)));
    }
}

#[test]
fn long_orders_are_transitive() {
    let order: Vec<String> = (0..40).map(|n| format!("x{n} & x{} == x{n}", n + 1)).collect();
    for name in ["BooleanAlgebra", "DistributiveLattice"] {
        let says = |text| verdict(&goal(&theory(name), &format!("{text} given {}", order.join(", "))));
        assert_eq!(says("x0 & x40 == x0"), Ok(()), "{name}");
        assert_eq!(says("x0 & x40 == x40"), Err(Verdict::Refuted), "{name}");
    }
}

#[test]
fn hypotheses_order_the_letters() {
    let pairs: Vec<String> = (0..30).map(|n| format!("x{n} == x{}", n + 30)).collect();
    let text = format!("{} == {} given {}", chain(" & ", 0..30), chain(" & ", 30..60), pairs.join(", "));
    for name in ["BooleanAlgebra", "DistributiveLattice"] {
        assert_eq!(verdict(&goal(&theory(name), &text)), Ok(()), "{name}");
    }
}
