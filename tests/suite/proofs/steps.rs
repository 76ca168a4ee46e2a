//! What the steps of a lemma are, and how many.

use super::by_hand::{doubled, reassociated, theory, walk};
use frex::runtime::algebra::{Equation, catalogue};
use frex::runtime::kernel::Kernel;
use frex::runtime::proof::{Direction, Lemma, Reason, Step};

/// Follows every step of a lemma by plain matching, and counts them.
#[track_caller]
pub fn follow(lemma: &Lemma) -> usize {
    let mut terms = lemma.terms().clone();
    let cited = lemma.cited().iter().map(|chain| (chain.equation, &*chain.steps));
    let chains: Vec<(Equation, &[Step])> = cited.chain([(lemma.equation(), lemma.steps())]).collect();
    for (index, &(equation, steps)) in chains.iter().enumerate() {
        let mut term = equation.lhs;
        for step in steps {
            assert_eq!(step.from, term);
            let mut focus = [step.from, step.to];
            for &place in &step.position {
                let [mut before, mut after] = focus.map(|term| terms.args(term).to_vec());
                assert_eq!(terms.head(focus[0]), terms.head(focus[1]));
                focus = [before.remove(place), after.remove(place)];
                assert_eq!(before, after);
            }
            if step.direction == Direction::Backward {
                focus.reverse();
            }
            assert_eq!(focus, step.instance.sides());
            let law = match step.reason {
                Reason::Axiom(axiom) => lemma.theory().axioms[axiom].equation,
                Reason::Hypothesis(hypothesis) => lemma.given()[hypothesis],
                Reason::Lemma(earlier) => chains[..index][earlier].0,
                Reason::Inverse => {
                    let ([term, inverse], theory) =
                        (terms.args(focus[0]).try_into().unwrap(), lemma.theory());
                    assert_eq!(inverse, terms.apply(theory.op("inv", 1).unwrap(), &[term]));
                    assert!(terms.is(focus[1], theory.op("1", 0).unwrap()));
                    step.instance
                }
                _ => {
                    assert!(
                        terms
                            .args(focus[0])
                            .iter()
                            .chain(&focus[1..])
                            .all(|&part| terms.value(part).is_some())
                    );
                    step.instance
                }
            };
            assert!(terms.matching(&[(law.lhs, focus[0]), (law.rhs, focus[1])]).is_some());
            term = step.to;
        }
        assert_eq!(term, equation.rhs);
    }
    chains.iter().map(|chain| chain.1.len()).sum()
}

#[test]
fn shortening_never_lengthens() {
    for (seed, theory) in (0..).zip(catalogue()) {
        for length in [0, 1, 4, 12] {
            let lemma = walk(&theory, seed * 100 + length as u64, length);
            assert!(follow(&lemma) <= length, "{lemma}");
        }
    }
}

#[test]
fn a_long_walk_in_a_small_space_is_cut_short() {
    // Eight leaves nest in ways that are at most ten rotations apart.
    for seed in 0..5 {
        let lemma = walk(&theory("Semigroup"), seed, 300);
        assert!(follow(&lemma) <= 10, "{lemma}");
    }
}

#[test]
fn an_enormous_chain_is_divided_into_lemmas() {
    let lemma = doubled(200);
    assert!(follow(&lemma) < 1_000);
    assert!(lemma.to_string().len() < 200_000);
    assert_eq!(doubled(5).steps().len(), 32);
}

#[test]
fn a_deep_term_is_no_obstacle() {
    let lemma = reassociated(20_000);
    assert!((19_998..21_000).contains(&follow(&lemma)));
    assert!(lemma.to_string().len() < 1_000 * 20_000);
}

#[test]
fn a_variable_that_only_the_middle_has_is_given_a_value() {
    let mut odd = theory("Monoid");
    let (plus, zero) = (odd.op("+", 2).unwrap(), odd.op("0", 0).unwrap());
    let (a, x, y) = (odd.terms.variable(0), odd.terms.atom("x"), odd.terms.atom("y"));
    let zero = odd.terms.apply(zero, &[]);
    let sum = odd.terms.apply(plus, &[a, zero]);
    odd.assume("left", Equation::new(x, sum));
    odd.assume("right", Equation::new(y, a));
    let mut kernel = Kernel::new(odd);
    let [unit, left, right] = [2, 3, 4].map(|index| kernel.axiom(index).unwrap());
    let middle = kernel.transitivity(left, unit).unwrap();
    let theorem = kernel.join(middle, right).unwrap();
    let lemma = Lemma::new(kernel, theorem);
    follow(&lemma);
    assert!(lemma.steps().iter().all(|step| lemma.terms().is_ground(step.to)), "{lemma}");
}
