//! No goal makes a solver panic, and each one that is proved is true of random bytes and their bits.

#![no_main]

use frex_fuzz::theory;
use frex_runtime::algebra::{Domain, Equation, Goal, Head, Term, Terms, Value, check_model, evaluate};
use frex_runtime::search::{Failure, Solver};
use frex_runtime::{Error, report};

/// Reads bytes as terms in postfix.
fn terms(store: &mut Terms, bytes: &[u8]) -> Vec<Term> {
    let ops: Vec<_> = store.signature().ops().collect();
    let mut stack: Vec<Term> = Vec::new();
    for &byte in bytes {
        let op = ops[usize::from(byte) % ops.len()];
        let term = match (byte >> 6, stack.len().checked_sub(store.signature().arity(op)), stack.last()) {
            (0 | 1, Some(start), _) => store.apply(op, &stack.split_off(start)),
            (2, _, Some(&last)) => last,
            _ => store.atom(["x", "y", "z", "w"][usize::from(byte & 3)]),
        };
        stack.push(term);
    }
    stack
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [choice, x, y, z, w, bytes @ ..] = data else { return };
    let solver = Solver::new(theory(*choice).remove(0));
    let mut theory = solver.theory().clone();
    let sides = terms(&mut theory.terms, bytes);
    let mut equations = sides.rchunks_exact(2).map(|sides| Equation::new(sides[0], sides[1]));
    let Some(equation) = equations.next() else { return };
    let mut goal = Goal::new(theory, equation);
    (goal.given, goal.budget) = (equations.take(2).collect(), 2000);

    let (model, terms) = (Domain::Words { bits: 8, signed: false }, &goal.theory.terms);
    let values = [x, y, z, w].map(|&byte| Value::Integer(byte.into()));
    let leaf = |term: Term| {
        if let Head::Atom(n) = terms.head(term) { Some(values[n as usize].clone()) } else { None }
    };
    let holds = |equation: &Equation| {
        let [lhs, rhs] = equation.sides().map(|side| evaluate(&model, terms, side, &leaf));
        lhs == rhs
    };
    match solver.solve(&goal) {
        Ok(_) if goal.given.iter().all(holds) && !holds(&equation) => {
            assert!(check_model(solver.theory(), &model, &values).is_err(), "a false goal was proved");
        }
        Ok(_) => {}
        Err(Failure::Error(Error::Refused(rule))) => panic!("a solver misused {rule:?}"),
        Err(failure) => assert!(report::explain(&solver, &goal, &failure).len() <= 30),
    }
});
