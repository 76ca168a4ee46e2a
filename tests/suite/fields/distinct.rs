//! Claims of the form `s != t`, and contradictions, outside fields.

use frex::prelude::*;
use frex::runtime::algebra::{Equation, Goal};
use frex::runtime::search::{Solver, Verdict};

/// What is said, in a commutative monoid, of `x + y != z` and of whether the hypotheses are contradictory.
fn verdicts(given: &[[&str; 2]], distinct: &[[&str; 2]]) -> [Result<(), Verdict>; 2] {
    let mut theory = CommutativeMonoid::readings().remove(0);
    let plus = theory.op("+", 2).unwrap();
    let mut equation = |sides: &[&str; 2]| {
        let [lhs, rhs] = sides.map(|side| {
            let atoms = Vec::from_iter(side.split(" + ").map(|name| theory.terms.atom(name)));
            atoms.into_iter().reduce(|sum, atom| theory.terms.apply(plus, &[sum, atom])).unwrap()
        });
        Equation::new(lhs, rhs)
    };
    let [given, distinct] = [given, distinct].map(|all| all.iter().map(&mut equation).collect());
    let claim = equation(&["x + y", "z"]);
    let (solver, mut goal) = (Solver::new(theory.clone()), Goal::new(theory, claim));
    (goal.given, goal.distinct) = (given, distinct);
    [solver.distinguish(&goal), solver.contradict(&goal)].map(|it| it.map_err(|failure| failure.verdict()))
}

#[test]
fn terms_differ_only_if_making_them_equal_contradicts_a_hypothesis() {
    const NO: Result<(), Verdict> = Err(Verdict::Refuted);
    assert_eq!(verdicts(&[], &[]), [NO, NO]);
    assert_eq!(verdicts(&[], &[["x", "z"]]), [NO, NO]);
    assert_eq!(verdicts(&[], &[["z", "y + x"]]), [Ok(()), NO]);
    assert_eq!(verdicts(&[["z", "w"]], &[["y + u + x", "u + w"]]), [Ok(()), NO]);
    assert_eq!(verdicts(&[["u", "w"]], &[["u + x", "x + w"]]), [Ok(()), Ok(())]);
}
