//! Algebras of Rust values, free algebras and free extensions.

use frex_runtime::algebra::*;
use frex_runtime::library::*;
use frex_runtime::search::Verdict;

/// An algebra from a function, with equality for its equivalence.
pub struct Table<T>(pub fn(&str, &[T]) -> Option<T>);

impl<T: Clone + PartialEq + std::fmt::Debug> Algebra for Table<T> {
    type Carrier = T;

    fn apply(&self, op: &Notation, args: &[T]) -> Option<T> {
        self.0(&op.symbol, args)
    }

    fn equivalent(&self, a: &T, b: &T) -> bool {
        a == b
    }
}

const SUM: Table<i64> = Table(|symbol, args| matches!(symbol, "+" | "0").then(|| args.iter().sum()));

type Matrix = [[i64; 2]; 2];

const MATRICES: Table<Matrix> = Table(|symbol, args| {
    let entry = |i: usize, j: usize| match (symbol, args) {
        ("1", []) => i64::from(i == j),
        ("-", [a]) => -a[i][j],
        ("-", [a, b]) => a[i][j] - b[i][j],
        ("*", [a, b]) => a[i][0] * b[0][j] + a[i][1] * b[1][j],
        _ => args.iter().map(|a| a[i][j]).sum(),
    };
    Some([0, 1].map(|i| [0, 1].map(|j| entry(i, j))))
});

/// Integers that count as equal when they agree modulo 3.
struct Thirds(fn(i64, i64) -> i64);

impl Algebra for Thirds {
    type Carrier = i64;

    fn apply(&self, _: &Notation, args: &[i64]) -> Option<i64> {
        Some(if let [a, b] = args { self.0(*a, *b) } else { 0 })
    }

    fn equivalent(&self, a: &i64, b: &i64) -> bool {
        (a - b) % 3 == 0
    }
}

fn verdict<T>(result: Result<T, Unsolved>) -> Option<Verdict> {
    match result.err()? {
        Unsolved::Failed { failure, .. } => Some(failure.verdict()),
        other => panic!("{other}"),
    }
}

#[test]
fn subtraction_is_no_monoid() {
    let subtraction = Table(|_, args: &[i64]| Some(if let [a, b] = args { a - b } else { 0 }));
    let monoid = theory("Monoid", "+").unwrap();
    assert_eq!(check_model(&monoid, &SUM, &[0, 1, 2]), Ok(()));
    assert_eq!(
        check_model(&monoid, &subtraction, &[0, 1, 2]).unwrap_err().to_string(),
        "the axiom `associativity`, `a + b + c == a + (b + c)`, fails at a = 0, b = 0, c = 1: -1 versus 1"
    );
}

#[test]
fn a_model_has_every_operation_and_respects_its_equivalence() {
    let missing = check_model(&theory("Group", "+").unwrap(), &SUM, &[1]).unwrap_err();
    assert_eq!(missing.to_string(), "the operation `-a` is undefined at a = 1");
    let monoid = theory("Monoid", "+").unwrap();
    assert_eq!(check_model(&monoid, &Thirds(|a, b| (a + b) % 6), &[0, 1, 2, 3, 7]), Ok(()));
    let violation = check_model(&monoid, &Thirds(i64::max), &[0, 1, 2, 3]).unwrap_err();
    assert_eq!(violation.law, Law::Operation(Notation::infix("+")));
}

#[test]
fn homomorphisms_preserve_operations_and_equivalence() {
    let (monoid, thirds) = (theory("Monoid", "+").unwrap(), Thirds(|a, b| a + b));
    let law = |result: Result<(), Violation>| result.err().map(|violation| violation.law);
    let (signature, values) = (monoid.signature(), &[0, 1, 2, 3]);
    assert_eq!(law(check_homomorphism(signature, &SUM, &thirds, &|n| 2 * n, values)), None);
    assert_eq!(law(check_homomorphism(signature, &thirds, &SUM, &|n| 2 * n, values)), Some(Law::Equivalence));
    let squaring = check_homomorphism(signature, &SUM, &SUM, &|n| n * n, values);
    assert_eq!(law(squaring), Some(Law::Preserves(Notation::infix("+"))));
}

#[test]
fn a_power_of_a_model_is_a_model() {
    let values = [vec![0, 1], vec![2, 0], vec![3, 5]];
    let monoid = theory("CommutativeMonoid", "+").unwrap();
    assert_eq!(check_model(&monoid, &Power { base: SUM, length: 2 }, &values), Ok(()));
    assert!(check_model(&monoid, &Power { base: SUM, length: 3 }, &values).is_err());
}

#[test]
fn the_quotient_by_provability_is_a_model_of_its_theory_and_no_more() {
    let [monoid, commutative] = ["Monoid", "CommutativeMonoid"].map(|name| theory(name, "*").unwrap());
    let free = &Free::algebra(monoid.clone());
    let [x, y] = free.variables(["x", "y"]);
    let values = [x, y, x * free.op("1", &[])];
    assert_eq!(check_model(&monoid, &free, &values), Ok(()));
    assert_eq!(check_model(&commutative, &free, &values).unwrap_err().values, ["x", "y"]);
}

#[test]
fn matrices_fold_as_constants() {
    let free = Free::extension(theory("Monoid", "*").unwrap(), MATRICES);
    let [x] = free.variables(["x"]);
    let [upper, lower, product] =
        [[[1, 1], [0, 1]], [[1, 0], [1, 1]], [[2, 1], [1, 1]]].map(|m| free.embed(m));
    assert_eq!(verdict(free.solve(x * upper * lower, x * product)), None);
    assert_eq!(verdict(free.solve(x * lower * upper, x * product)), Some(Verdict::Refuted));
    let (simpler, _) = free.simplify(upper * (upper * x)).unwrap();
    assert_eq!(simpler.to_string(), "[[1, 2], [0, 1]] * x");
}

#[test]
fn rings_are_complete_for_constants_generated_by_one() {
    let free = Free::extension(theory("Ring", "+").unwrap(), MATRICES);
    let [x, y] = free.variables(["x", "y"]);
    let [two, hundred, shear] =
        [[[2, 0], [0, 2]], [[100, 0], [0, 100]], [[1, 1], [0, 1]]].map(|m| free.embed(m));
    assert_eq!(verdict(free.solve(x * two, x + x)), None);
    assert_eq!(verdict(free.solve(x * (hundred * hundred), free.integer(10_000) * x)), None);
    assert_eq!(verdict(free.solve(x * two * y, two * y * x)), Some(Verdict::Refuted));
    assert_ne!(verdict(free.solve(x * shear, shear * x)), None);
}

#[test]
fn equivalent_constants_are_one_constant() {
    let free = Free::extension(theory("CommutativeMonoid", "+").unwrap(), Thirds(|a, b| a + b));
    let [x] = free.variables(["x"]);
    assert_eq!(verdict(free.solve(free.embed(2) + x + free.embed(4), x)), None);
    assert_eq!(verdict(free.solve(free.embed(2) + x, x + free.embed(4))), Some(Verdict::Refuted));
}

#[test]
fn big_operators_take_partly_known_lists() {
    let free = &Free::extension(theory("CommutativeMonoid", "+").unwrap(), SUM);
    let ([x, y], known) = (free.variables(["x", "y"]), |n| free.embed(n));
    let sum = |list: &[_]| free.fold(&Notation::infix("+"), list.to_vec()).unwrap();
    let total = sum(&[sum(&[known(2), x]), sum(&[y, known(3), x])]);
    assert_eq!(free.simplify(total).unwrap().0.to_string(), "2 * x + y + 5");
    assert_eq!(free.extend(total, &SUM, &[("x", 10), ("y", 100)], &|n| *n), Some(125));
    assert_eq!(free.extend(total, &SUM, &[("x", 10)], &|n| *n), None);
}

#[test]
fn the_universal_map_respects_provability() {
    let free = Free::algebra(theory("Ring", "+").unwrap());
    let [x, y] = free.variables(["x", "y"]);
    let element = (x + free.integer(-3)) * (y - x) * (x + y);
    let env = [("x", [[1, 2], [3, 4]]), ("y", [[0, 1], [5, 2]])];
    let images = [element, free.simplify(element).unwrap().0].map(|it| free.interpret(it, &MATRICES, &env));
    assert!(images[0].is_some() && images[0] == images[1]);
}

#[test]
fn malformed_elements_are_typed_errors() {
    let [free, other] = [(); 2].map(|()| Free::algebra(theory("Monoid", "+").unwrap()));
    let ([x], [y]) = (free.variables(["x"]), other.variables(["y"]));
    let error = |element| match free.solve(x, element) {
        Err(Unsolved::Malformed(malformed)) => Some(malformed),
        _ => None,
    };
    assert_eq!(error(-x + x), Some(Malformed::Operation("-", 1)));
    assert_eq!([error(x + y), error(y)], [Some(Malformed::Mixed); 2]);
    assert_eq!(
        [error(free.integer(2)), error(free.embed(Value::Bool(true)))],
        [Some(Malformed::Constant); 2]
    );
}

#[test]
fn deep_elements_are_fine() {
    let free = Free::extension(theory("CommutativeMonoid", "+").unwrap(), Domain::Numbers);
    let [x] = free.variables(["x"]);
    let deep = (1..20_000).fold(x, |sum, _| sum + x);
    assert_eq!(free.simplify(deep).unwrap().0.to_string(), "20000 * x");
    assert_eq!(free.interpret(deep, &SUM, &[("x", 2)]), Some(40_000));
}

#[test]
fn a_semiring_has_no_negative_numerals() {
    let free = Free::algebra(theory("Semiring", "+").unwrap());
    assert!(matches!(free.simplify(free.integer(-1)), Err(Unsolved::Malformed(Malformed::Constant))));
}

#[test]
fn an_embedded_word_wraps() {
    for (bits, signed) in [(8, false), (0, true)] {
        let words = Domain::Words { bits, signed };
        let free = Free::extension(theory("Monoid", "+").unwrap(), words);
        let values = [256, 0].map(|n| Value::Integer(n.into()));
        check_model(&theory("Monoid", "+").unwrap(), &words, &values).unwrap();
        let [large, zero] = values.map(|value| free.embed(value));
        free.solve(large, zero).unwrap();
    }
}

#[test]
fn simplifying_uses_the_axioms_that_have_no_variables() {
    for parent in ["CommutativeRing", "Ring"] {
        let free =
            Free::algebra(crate::common::extend(&crate::common::theory(parent), &["I"], &["I * I == -1"]));
        let (i, one) = (free.op("I", &[]), free.integer(1));
        let simplified = [i * i, free.integer(-1), (one + i) * (one + i) * i]
            .map(|it| free.simplify(it).unwrap().0.to_string());
        assert_eq!(simplified, ["-1", "-1", "-2"]);
    }
}
