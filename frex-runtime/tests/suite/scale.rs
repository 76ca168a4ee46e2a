//! Large goals, measured in inferences, and goals that are past a limit.

use crate::common::*;
use frex_runtime::algebra::{Domain, Equation, Goal, Term};
use frex_runtime::search::{Solver, Verdict};
use frex_runtime::{BigInt, Limit};

fn inferences(goal: &Goal) -> usize {
    Solver::new(goal.theory.clone()).solve(goal).unwrap().kernel.inferences()
}

fn cost(name: &str, text: &str) -> usize {
    inferences(&goal(&theory(name), text))
}

/// A sum of `leaves` atoms with `names` names, against the same sum bracketed in another way.
/// Each way is given as a function from the length of a sum to that of its left operand.
fn rebracketed(name: &str, leaves: usize, names: usize, splits: [fn(usize) -> usize; 2]) -> Goal {
    let mut theory = theory(name);
    let op = theory.op("+", 2).unwrap();
    let atoms: Vec<Term> =
        (0..leaves).map(|i| theory.terms.atom(&format!("x{}", scatter(i) % names))).collect();
    let [lhs, rhs] = splits.map(|split| {
        let (mut pending, mut done) = (vec![Some(&atoms[..])], Vec::new());
        while let Some(task) = pending.pop() {
            match task {
                Some(&[atom]) => done.push(atom),
                Some(atoms) => {
                    let (left, right) = atoms.split_at(split(atoms.len()));
                    pending.extend([None, Some(right), Some(left)]);
                }
                None => {
                    let args = done.split_off(done.len() - 2);
                    done.push(theory.terms.apply(op, &args));
                }
            }
        }
        done[0]
    });
    Goal::new(theory, Equation::new(lhs, rhs))
}

fn scatter(n: usize) -> usize {
    ((n as u64 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(31).wrapping_mul(0xBF58_476D_1CE4_E5B9)
        >> 33) as usize
}

#[test]
fn ten_times_the_leaves_cost_at_most_fifteen_times_the_inferences() {
    for name in ["Monoid", "CommutativeMonoid"] {
        let splits = [|n| 1 + scatter(n) % (n - 1), |n| 1 + scatter(n + 99) % (n - 1)];
        let [small, medium, large] =
            [60, 600, 6000].map(|leaves| inferences(&rebracketed(name, leaves, 15, splits)));
        assert!(medium <= 15 * small && large <= 15 * medium, "{name}: {small}, {medium}, {large}");
    }
}

#[test]
fn the_deepest_sums_are_not_quadratic() {
    for name in ["Monoid", "CommutativeMonoid"] {
        assert!(inferences(&rebracketed(name, 10_000, 1 << 30, [|n| n - 1, |_| 1])) < 600_000);
    }
}

#[test]
fn long_parities_are_sorted_before_they_are_unfolded() {
    let chain = |atoms: &[usize]| atoms.iter().map(|i| format!("x{i}")).collect::<Vec<_>>().join(" ^ ");
    let atoms: Vec<usize> = (0..600).collect();
    let mut shuffled = atoms.clone();
    shuffled.sort_by_key(|&i| scatter(i));
    let (all, other, fewer) = (chain(&atoms), chain(&shuffled), chain(&shuffled[1..]));
    assert!(cost("BooleanAlgebra", &format!("{all} == {other}")) < 30_000);
    assert!(cost("BooleanAlgebra", &format!("{all} ^ x{} == {fewer}", shuffled[0])) < 600_000);
    let false_goal = goal(&theory("BooleanAlgebra"), &format!("{all} == {fewer}"));
    assert_eq!(verdict(&false_goal), Err(Verdict::Refuted));
}

#[test]
fn no_nest_of_operations_is_too_deep() {
    let mut theory = extend(&theory("Ring"), &["f(a)"], &[]);
    let [f, minus, times] =
        [("f", 1), ("-", 1), ("*", 2)].map(|(symbol, arity)| theory.op(symbol, arity).unwrap());
    let (x, y) = (theory.terms.atom("x"), theory.terms.atom("y"));
    let mut nest = |ops: &[_]| {
        (0..10_000).fold(x, |inner, _| {
            let product = theory.terms.apply(times, &[y, inner]);
            ops.iter().fold(product, |term, &op| theory.terms.apply(op, &[term]))
        })
    };
    let equation = Equation::new(nest(&[minus, minus, f]), nest(&[f]));
    let goal = Goal::new(theory, equation);
    assert!(inferences(&goal) < 400_000);
    let (mut kernel, mut normaliser) = Solver::new(goal.theory.clone()).normaliser(&goal).unwrap();
    assert_eq!(normaliser.present(&mut kernel, equation.rhs), Ok(equation.rhs));
}

#[test]
fn exponents_are_binary() {
    let (m, n) = (BigInt::from(3).pow(645), BigInt::from(7).pow(364));
    for name in ["Group *", "AbelianGroup *"] {
        assert!(cost(name, &format!("x.pow({m}) * x.pow({n}) == x.pow({})", &m + &n)) < 200_000);
        assert!(cost(name, &format!("x.pow({m}).inv() * x.pow({n}) == x.pow({})", &n - &m)) < 500_000);
    }
    assert!(cost("Ring", &format!("x * {m} * y * -{n} == -{} * x * y", &m * &n)) < 100_000);
}

#[test]
fn equal_bases_are_not_multiplied_out() {
    for name in ["Semiring", "CommutativeSemiring", "Ring", "CommutativeRing"] {
        assert!(cost(name, "(u + w).pow(25) == (w + u).pow(25)") < 500);
        assert!(
            cost(
                name,
                "(a + 1).pow(2) * ((u + w).pow(99) + b).pow(50) == (a * a + 2 * a + 1) * (b + (w + u).pow(99)).pow(25).pow(2)"
            ) < 2000
        );
    }
    assert!(
        cost("Group *", "(a * b * c).pow(-1000000000) == (c.inv() * (a * b).inv()).pow(1000000000)") < 1000
    );
    assert!(
        cost(
            "Group *",
            "(a * b).pow(1000000000) * (a * b).pow(-999999999) == a * b * 1 * (a * b).pow(1000) * (b.inv() * a.inv()).pow(1000)"
        ) < 20_000
    );
    assert!(cost("Ring", "(w + u) * (u + w).pow(25) * (w + u).pow(2) == (u + w).pow(28)") < 1000);
    assert!(cost("Ring", "(u + w).pow(25) * (u + w) == (w + u).pow(25) * u + (w + u).pow(25) * w") < 1000);
    assert!(cost("Monoid", "1000000000 * (a + b + 0) + c == 1000000000 * (a + b) + (0 + c)") < 1000);
}

#[test]
fn a_tenth_power_equals_its_expansion() {
    let factorial = |n: u64| (1..=n).product::<u64>();
    let exponents =
        (0..11 * 11 * 11).map(|n| [n / 121, n / 11 % 11, n % 11]).filter(|[i, j, k]| i + j + k <= 10);
    let summands: Vec<String> = exponents
        .map(|[i, j, k]| {
            let l = 10 - i - j - k;
            let coefficient = factorial(10) / [i, j, k, l].map(factorial).iter().product::<u64>();
            format!("{coefficient} * a.pow({i}) * b.pow({j}) * c.pow({k}) * d.pow({l})")
        })
        .collect();
    assert!(
        cost("CommutativeRing", &format!("(a + b + c + d).pow(10) == {}", summands.join(" + "))) < 100_000
    );
}

#[test]
fn a_determinant_by_rows_equals_that_by_columns() {
    fn expand(line: usize, rest: &[usize], entry: fn(usize, usize) -> String) -> String {
        let term = |(place, &other): (usize, &usize)| {
            let minor = expand(line + 1, &[&rest[..place], &rest[place + 1..]].concat(), entry);
            format!("{} {} * ({minor})", ["+", "-"][place % 2], entry(line, other))
        };
        if let [last] = rest {
            entry(line, *last)
        } else {
            rest.iter().enumerate().map(term).collect::<String>()[1..].to_owned()
        }
    }
    let all = [0, 1, 2, 3, 4, 5];
    let (rows, columns) =
        (expand(0, &all, |i, j| format!("m{i}{j}")), expand(0, &all, |j, i| format!("m{i}{j}")));
    assert!(cost("CommutativeRing", &format!("{rows} == {columns}")) < 80_000);
}

#[test]
fn a_sum_of_tenth_powers_is_within_the_limits() {
    // Schur's identity, which bounds the number of tenth powers in Waring's problem.
    let power = |c: &[i32]| format!("({} * a + {} * b + {} * c + {} * d).pow(10)", c[0], c[1], c[2], c[3]);
    let mut summands = Vec::new();
    for code in 0..625 {
        let c = [1, 5, 25, 125].map(|place| code / place % 5 - 2);
        let mut sizes = c.map(i32::abs);
        sizes.sort();
        let weight = match sizes {
            [0, 0, 0, 2] | [1, 1, 1, 1] => 9,
            [0, 0, 1, 1] => 180,
            [0, 1, 1, 2] => 1,
            _ => continue,
        };
        // Each power comes up twice, since its base may be negated.
        summands.push(format!("{weight} * {}", power(&c)));
    }
    let text = format!("45360 * (a * a + b * b + c * c + d * d).pow(5) == {}", summands.join(" + "));
    assert!(cost("CommutativeRing", &text) < 400_000);
    let sum = |sign: i32| {
        (1..=50)
            .map(|n| power(&[sign * n, sign * (n + 1), sign * 3, sign * (2 * n + 1)]))
            .collect::<Vec<_>>()
            .join(" + ")
    };
    assert!(cost("CommutativeRing", &format!("{} == {}", sum(1), sum(-1))) < 1_000_000);
}

#[test]
fn what_would_not_fit_is_too_large() {
    let huge = BigInt::from(10).pow(300);
    for (name, text, limit) in [
        ("Monoid *", "(a * b).pow(1000000000) == a", Limit::NormalForm),
        ("Ring", "(a + b).pow(25) == a", Limit::NormalForm),
        ("CommutativeRing", "(a + b + c + d).pow(1000) == a", Limit::NormalForm),
        ("CommutativeRing", "(a + 1).pow(1000000) == a", Limit::NormalForm),
        ("CommutativeRing", "2.pow(1000000000000000000000000000000) == a", Limit::Constant),
        ("CommutativeRing", &format!("(a + {huge}).pow(32) * (b + {huge}).pow(32) == a"), Limit::Arithmetic),
        ("CommutativeMonoid *", &format!("a.pow({huge}).pow({huge}) == a"), Limit::Exponent),
    ] {
        let goal = goal_over(&theory(name), Domain::Numbers, text);
        assert_eq!(verdict(&goal), Err(Verdict::TooLarge(limit)), "{text}");
    }
}
