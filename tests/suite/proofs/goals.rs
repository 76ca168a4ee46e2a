//! `prove!`, on goals of every kind.

use super::steps::follow;
use frex::Lemma;
use frex::prelude::*;
use frex::runtime::algebra::{Domain, Equation, Goal, Value};
use frex::runtime::kernel::Kernel;
use frex::runtime::proof::{Direction, Reason};
use frex::runtime::search::Solver;

#[derive(Theory)]
enum Band {
    #[op(a * b)]
    Mul,
    #[axiom(associative(Mul))]
    Assoc,
    #[axiom(a * a == a)]
    Idem,
}

#[derive(Theory)]
enum LeftGroup {
    #[op(a * b)]
    Mul,
    #[op(a.inv())]
    Inv,
    #[op(E)]
    Unit,
    #[axiom(associative(Mul))]
    Assoc,
    #[axiom(E * a == a)]
    LeftUnit,
    #[axiom(a.inv() * a == E)]
    LeftInverse,
}

/// The numbers modulo seven, under multiplication.
#[derive(Clone, Copy, PartialEq, Debug, Model)]
#[model(Monoid(*), 1 => Seven(1), a * b => a.times(b))]
#[model(const 1 => Seven(1), const a * b => a.times(b), const a == b => a.0 == b.0)]
struct Seven(u8);

impl Seven {
    const fn times(self, other: Self) -> Self {
        Seven(self.0 * other.0 % 7)
    }
}

/// A lemma of each built-in theory, and one for each other way to a proof.
pub fn lemmas() -> Vec<Lemma> {
    vec![
        prove!((a * b) * (c * d) == a * (b * c) * d in Semigroup),
        prove!(a + b + c == c + b + a in CommutativeSemigroup),
        prove!("a" + x + "" + "b" + "c" == "a" + (x + "bc") in Monoid),
        prove!((2 + x) + (y + 3) == x + (y + 5) in CommutativeMonoid),
        prove!((a.rev() * b).rev() == b.rev() * a in InvolutiveMonoid),
        prove!((a * b).inv() == b.inv() * a.inv() in Group),
        prove!(a - (b - a) == 2 * a - b in AbelianGroup),
        prove!((a + 1) * (b + 2) == a * b + 2 * a + b + 2 in Semiring),
        prove!((x + y).pow(2) == x * x + 2 * x * y + y * y in CommutativeSemiring),
        prove!(-a * -b == a * b in Ring),
        prove!((x - y) * (x + y) == x.pow(2) - y.pow(2) in CommutativeRing),
        prove!(a.min(b).min(a) == b.min(a) in Semilattice),
        prove!((a | b) & (a | c) & a == a in DistributiveLattice),
        prove!(!(a & b) == !a | !b in BooleanAlgebra),
        prove!(200 + x + 100 == x + 44 in CommutativeMonoid over u8),
        prove!(x + 1 + 2 == 3 + x in CommutativeMonoid over usize),
        prove!(0.5 * x + 1.5 * x == 2.0 * x in CommutativeRing over Assume<f64>),
        prove!([1] + [2] + v[i] == [1, 2] + v[i] in Monoid),
        prove!((a * c).pow(2) + (a * s).pow(2) == a * a in CommutativeRing given c * c + s * s == 1),
        prove!(a * b * b == b * b * a in Monoid given a * b == b * a),
        prove!(x * y * x * y == x * y in Band),
        prove!(x * x.inv() == E in LeftGroup),
        prove!(x * const { Seven(3) } * const { Seven(4) } == x * const { Seven(5) } in Monoid over Seven),
        prove!(a / b * b == a in frex::Field given b != 0),
        prove!(1 / a + 1 / b == (a + b) / (a * b) in frex::Field given a != 0, b != 0),
        prove!(x == -1 in frex::Field given x * x == 1, x != 1),
        prove!(a == 0 in frex::Field given a * a == 0),
        prove!(0.5 * x == y in frex::Field over Assume<f64> given 3 * x == 6 * y),
        prove!(
            (a_long_name * another_long_name + yet_another_long_name * the_longest_name_of_them_all - x).inv()
                * (a_long_name * another_long_name + yet_another_long_name * the_longest_name_of_them_all - x) == 1
            in frex::Field given a_long_name * another_long_name + yet_another_long_name * the_longest_name_of_them_all != x
        ),
        prove!(x == x in Monoid),
        prove!((x * y).pow(1000000) == x.pow(1000000) * y.pow(1000000) in CommutativeMonoid),
    ]
}

#[test]
fn every_kind_of_goal_has_steps() {
    for lemma in lemmas() {
        assert!(follow(&lemma) < 1_000, "{lemma:?}");
    }
}

#[test]
fn proofs_are_short() {
    let table = [
        (prove!(a * (b * c) == (a * b) * c in Monoid), 1),
        (prove!((1 * (x * 1)) * 1 == x in Monoid), 3),
        (prove!((x + 3) + 2 == 5 + x in CommutativeMonoid), 3),
        (prove!(x * (y * (z * w)) == (x * 1) * ((y * z) * w) in Monoid), 2),
        (prove!(((x + 6) + y) + (z + 2) == ((y + (x + 0)) + z) + 8 in CommutativeMonoid), 8),
    ];
    for (lemma, steps) in table {
        assert!(lemma.cited().is_empty());
        assert!(follow(&lemma) <= steps, "{lemma}");
    }
}

#[test]
fn what_both_sides_share_costs_nothing() {
    let alone = prove!((x + y) * (x - y) == x * x - y * y in CommutativeRing);
    let inside = prove!((a + b + c).pow(6) * ((x + y) * (x - y)) == (a + b + c).pow(6) * (x * x - y * y) in CommutativeRing);
    assert!(follow(&inside) <= follow(&alone) + 5, "{inside}");
    let hidden = prove!((x + y) * (x - y) + (a + b + c).pow(6) == (a + b + c).pow(6) + x * x - y * y in CommutativeRing);
    assert!(follow(&hidden) <= follow(&alone) + 10, "{hidden}");
}

#[test]
fn a_step_has_a_reason_a_direction_and_a_position() {
    let lemma = prove!(c * (a * b) == c * (b * a) in Semigroup given b * a == a * b);
    let [step] = lemma.steps() else { panic!("{lemma}") };
    assert_eq!(
        (step.reason, step.direction, &step.position[..]),
        (Reason::Hypothesis(0), Direction::Backward, &[1][..])
    );
}

#[test]
fn a_condition_on_marked_constants_is_a_hypothesis() {
    let lemma = prove!(const { Seven(3) } * (const { Seven(5) } * x) == x in Monoid over Seven);
    assert_eq!(lemma.given().len(), 1);
    assert!(lemma.steps().iter().any(|step| step.reason == Reason::Hypothesis(0)), "{lemma}");
}

#[test]
fn a_lemma_prints_its_steps() {
    let expected = "\
x * (x.inv() * y) == y in Group
    [x * (x.inv() * y)]
  = [x * x.inv()] * y     by associativity ←
  = [1 * y]               by right inverse →
  = y                     by left unit →";
    assert_eq!(prove!(x * (x.inv() * y) == y in Group).to_string(), expected);
}

#[test]
fn a_summary_merges_rearrangements() {
    let expected = "\
a + b + c + d == d + c + b + a in CommutativeMonoid
    a + b + c + d
  = d + c + b + a   by reassociating and reordering";
    assert_eq!(prove!(a + b + c + d == d + c + b + a in CommutativeMonoid).summary(), expected);
}

#[test]
fn a_lemma_serves_in_a_later_proof() {
    let lemma = prove!((a * b).inv() == b.inv() * a.inv() in Group);
    let mut kernel = lemma.kernel().clone();
    let [times, inv] =
        [("*", 2), ("inv", 1)].map(|(symbol, arity)| kernel.theory().op(symbol, arity).unwrap());
    let [x, y] = [0, 1].map(|number| kernel.variable(number));
    let law = lemma.instantiate(&mut kernel, &[("a", x), ("b", y)]).unwrap();

    let [p, q, r] = ["p", "q", "r"].map(|name| kernel.atom(name));
    let product = kernel.apply(times, &[p, q]);
    let product = kernel.apply(times, &[product, r]);
    let start = kernel.apply(inv, &[product]);
    let theorem = kernel.calculate(start, &[(&[], law), (&[1], law)]).unwrap();
    assert_eq!(kernel.terms().show(kernel.rhs(theorem), 80), "r.inv() * (q.inv() * p.inv())");
    follow(&Lemma::new(kernel, theorem));
}

#[test]
fn a_lemma_does_not_serve_where_its_assumptions_fail() {
    let monoid = prove!(x * y == x * y in Monoid);
    let mut kernel = Kernel::new(monoid.theory().clone());
    let Equation { lhs, .. } = monoid.equation();
    assert!(prove!(a * b == b * a in CommutativeMonoid).instantiate(&mut kernel, &[]).is_err());
    assert!(prove!(a * b == b * a in Monoid given a == b).instantiate(&mut kernel, &[]).is_err());
    assert!(prove!(a * 1 == a in Monoid).instantiate(&mut kernel, &[("typo", lhs)]).is_err());
    assert!(prove!(a * 1 == a in Monoid).instantiate(&mut kernel, &[("a", lhs)]).is_ok());
}

#[test]
fn a_damaged_text_gives_no_false_lemma() {
    let lemma = prove!((x + 3) + 2 == 5 + x in CommutativeMonoid);
    let mut goal = Goal::new(lemma.theory().clone(), lemma.equation());
    goal.constants = lemma.kernel().constants().cloned();
    let proof = Solver::new(goal.theory.clone()).solve(&goal).unwrap();
    let text = proof.kernel.encode(proof.theorem).unwrap();
    assert_eq!(Lemma::decode(&text).unwrap().to_string(), lemma.to_string());
    assert!(Lemma::decode(&text.replace("n 5 0", "n 6 0")).is_none());
    assert!((0..text.len()).all(|length| Lemma::decode(&text[..length]).is_none()));
}

#[test]
fn a_lemma_applies_to_values() {
    let lemma = prove!((x + y).pow(2) == x * x + 2 * x * y + y * y in CommutativeRing);
    let number = |n: i32| Value::Integer(n.into());
    let bytes = Domain::Words { bits: 8, signed: false };
    assert_eq!(lemma.evaluate(&bytes, &[("x", number(20)), ("y", number(1))]), Some([185, 185].map(number)));
    assert_eq!(lemma.evaluate(&bytes, &[("x", number(20))]), None);
}

#[test]
fn a_lemma_with_literals_is_evaluated_in_its_own_model() {
    let lemma = prove!(x + "a" + "b" == x + "ab" in Monoid over String);
    assert_eq!(lemma.evaluate(&frex::algebra::<String>(), &[("x", "q".into())]).unwrap(), ["qab"; 2]);
    let lemma = prove!(x + 1 + 2 == x + 3 in Monoid over u8);
    assert_eq!(lemma.evaluate(&frex::algebra::<u8>(), &[("x", 254)]), Some([1; 2]));
    let lemma = prove!((x & true) & false == x & false in Semilattice over bool);
    assert_eq!(lemma.evaluate(&frex::algebra::<bool>(), &[("x", true)]), Some([false; 2]));
}
