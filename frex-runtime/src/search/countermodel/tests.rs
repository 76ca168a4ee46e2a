//! The searches against brute force, and the check against wrong models.

use super::{Affine, Countermodel, Interpretation, Program, Progress, Tables};
use crate::algebra::{Equation, Goal, Notation, Op, Presentation, Signature, Term, Terms};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// An equation about one operation, with its sides in postfix.
type Law = [String; 2];

fn laws() -> impl Strategy<Value = Law> {
    let leaves = prop::sample::select(&["a", "a", "b", "b", "c"][..]).prop_map(String::from);
    prop::array::uniform2(
        leaves.prop_recursive(3, 6, 2, |side| (side.clone(), side).prop_map(|(a, b)| a + &b + "0")),
    )
}

fn postfix(terms: &mut Terms, text: &str, op: Op) -> Term {
    let mut stack = Vec::new();
    for symbol in text.bytes() {
        let args = stack.split_off(stack.len() - if symbol == b'0' { 2 } else { 0 });
        stack.push(if symbol == b'0' {
            terms.apply(op, &args)
        } else {
            terms.variable((symbol - b'a').into())
        });
    }
    stack[0]
}

fn goal(axiom: &Law, claim: &Law) -> Goal {
    let mut signature = Signature::default();
    let op = signature.declare("Mul", Notation::infix("*"));
    let mut theory = Presentation::new("Magma", signature);
    let [lhs, rhs] = axiom.each_ref().map(|side| postfix(&mut theory.terms, side, op));
    theory.assume("law", Equation { lhs, rhs });
    let atoms = ["x", "y", "z"].map(|name| theory.terms.atom(name));
    let [lhs, rhs] = claim.each_ref().map(|side| {
        let side = postfix(&mut theory.terms, side, op);
        theory.terms.substitute(side, &atoms)
    });
    Goal::new(theory, Equation { lhs, rhs })
}

fn holds(law: &Law, size: usize, table: &[usize]) -> bool {
    let value = |side: &str, values: [usize; 3]| {
        let (mut stack, mut top) = ([0; 8], 0);
        for &symbol in side.as_bytes() {
            let is_op = symbol == b'0';
            top -= if is_op { 2 } else { 0 };
            stack[top] = if is_op {
                table[stack[top] * size + stack[top + 1]]
            } else {
                values[(symbol - b'a') as usize]
            };
            top += 1;
        }
        stack[0]
    };
    let mut points = (0..size * size * size).map(|i| [i % size, i / size % size, i / size / size]);
    points.all(|values| value(&law[0], values) == value(&law[1], values))
}

fn table(size: usize, cell: impl Fn(usize, usize) -> usize) -> Vec<usize> {
    (0..size * size).map(|i| cell(i / size, i % size) % size).collect()
}

/// The size of the model that a search found, once it has passed the check.
fn found(goal: &Goal, program: &Program, progress: Progress) -> Option<usize> {
    let Progress::Found(size, meanings) = progress else { return None };
    Some(Countermodel::checked(goal, size, meanings, &program.atoms).expect("a wrong model").size)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 60, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn tables_are_found_just_if_there_are_some(axiom in laws(), claim in laws(), size in 2..=3usize) {
        let mut all = (0..size.pow((size * size) as u32)).map(|n| table(size, |a, b| n / size.pow((a * size + b) as u32)));
        let exists = all.any(|table| holds(&axiom, size, &table) && !holds(&claim, size, &table));
        let goal = goal(&axiom, &claim);
        let program = Program::new(&goal);
        let progress = Tables::new(&program, size).run(&program, u64::MAX);
        prop_assert_eq!(found(&goal, &program, progress).is_some(), exists);
    }

    #[test]
    fn the_least_affine_model_is_found(axiom in laws(), claim in laws()) {
        let separates = |n: usize, i: usize| {
            let table = table(n, |a, b| i % n * a + i / n % n * b + i / n / n);
            holds(&axiom, n, &table) && !holds(&claim, n, &table)
        };
        let least = (2..=5).find(|&n| (0..n * n * n).any(|i| separates(n, i)));
        let goal = goal(&axiom, &claim);
        let program = Program::new(&goal);
        let progress = Affine::new(&program).unwrap().run(&program, 20_000);
        prop_assert_eq!(found(&goal, &program, progress).filter(|&size| size <= 5), least);
    }
}

#[test]
fn the_check_needs_the_axioms_the_hypotheses_and_a_difference() {
    let law = |sides: [&str; 2]| sides.map(String::from);
    let mut goal = goal(&law(["aa0", "a"]), &law(["ab0", "ba0"]));
    let atoms = ["x", "y"].map(|name| goal.theory.terms.atom(name));
    let passes = |goal: &Goal, op: Interpretation, values: [usize; 2]| {
        let meanings = [op].into_iter().chain(values.map(|value| Interpretation::Table(vec![value])));
        Countermodel::checked(goal, 2, meanings.collect(), &atoms).is_some()
    };
    let first = || Interpretation::Table(vec![0, 0, 1, 1]);
    assert!(passes(&goal, first(), [0, 1]));
    assert!(passes(&goal, Interpretation::Affine(vec![1, 0, 0]), [0, 1]));
    assert!(!passes(&goal, first(), [1, 1]));
    assert!(!passes(&goal, Interpretation::Table(vec![0, 0, 1, 0]), [0, 1]));
    assert!(!passes(&goal, Interpretation::Table(vec![0, 0, 2, 1]), [0, 1]));
    assert!(!passes(&goal, Interpretation::Affine(vec![1, 0, 1]), [0, 1]));
    let product = goal.theory.terms.apply(Op(0), &atoms);
    goal.given.push(Equation::new(product, atoms[1]));
    assert!(!passes(&goal, first(), [0, 1]));
}
