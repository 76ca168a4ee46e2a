use super::check::{Checker, Step, Sum};
use super::polynomial::{floor, gcd};
use super::*;
use crate::words::ranges::Ranges;
use crate::words::tests::{Case, seeds};
use crate::words::{Sort, Word};

#[test]
fn every_definition_and_fact_is_true() {
    for seed in seeds(600) {
        let mut case = Case::new(seed);
        let (ranges, mut meanings) = (&mut case.ranges(), Vec::new());
        let context = &mut Context { terms: &mut case.terms, ranges };
        // The terms that a meaning brings in have meanings too.
        let mut index = 0;
        while index < context.terms.count() {
            assert!(index < 3000, "seed {seed}: the definitions do not end");
            let term = context.terms.int(Term(index as u32));
            meanings.extend(context.meaning(term).map(|meaning| (term, meaning)));
            index += 1;
        }
        for input in &case.inputs {
            let mut evaluation = Evaluation::new(&case.terms, input);
            for (term, meaning) in &meanings {
                let mut value = |term| evaluation.value(term).unwrap().clone();
                let is_true = meaning.definition.is_none_or(|definition| value(definition) == value(*term))
                    && meaning.facts.iter().all(|&fact| value(fact) >= BigInt::ZERO);
                assert!(is_true, "seed {seed}: {:?} at {input:?}", case.terms.node(*term));
                assert!(meaning.facts.iter().all(|&fact| case.terms.sort(fact) == Sort::Integer));
            }
        }
    }
}

#[test]
fn meanings_are_true_of_numbers_wider_than_any_shift() {
    use crate::words::{MAX_SHIFT, evaluate::power};
    let (terms, ranges) = (&mut Terms::default(), &mut Ranges::default());
    let size = power(MAX_SHIFT + 5);
    let (x, far) = (terms.variable(-&size, size.clone()), terms.integer(MAX_SHIFT + 9));
    let (half, mask) = (terms.integer(&size >> 1), terms.integer((&size >> 2) - 1));
    let less = terms.less(x, half);
    let roots = [terms.int(less), terms.bit_and(x, mask), terms.shr(x, far), terms.shl(x, far)];
    let (mut stack, mut equations) = (roots.to_vec(), Vec::new());
    while let Some(term) = stack.pop() {
        if let Some(definition) =
            (Context { terms, ranges }).meaning(term).and_then(|meaning| meaning.definition)
        {
            equations.push(terms.equal(term, definition));
            stack.extend(terms.cone(&[definition]).into_iter().filter(|&part| part > term));
        }
    }
    assert!(!equations.is_empty());
    for input in [-&size, BigInt::from(-1), &size - 1, (&size >> 3) + 1] {
        let input = [input];
        assert!(
            equations.iter().all(|&equation| Evaluation::new(terms, &input).holds(equation) == Some(true))
        );
    }
}

#[test]
fn algebra_settles_most_narrow_claims_and_none_wrongly() {
    let (mut settled, mut all) = (0, 0);
    for seed in seeds(200) {
        let mut case = Case::new(seed);
        // With few samples, most conjectures are false.
        let samples: Vec<_> = case.inputs.iter().step_by(1 + seed as usize % 40).cloned().collect();
        let (mut algebra, ranges) = (Algebra::new(&samples), &mut case.ranges());
        for claim in case.claims() {
            let context = &mut Context { terms: &mut case.terms, ranges };
            let outcome = algebra.decide(context, (&case.hypotheses, &[]), claim.0, &mut Budget::new(20_000));
            settled += case.judge(claim, outcome.unwrap_or(Outcome::Unknown), seed) as u32;
            all += 1;
        }
    }
    assert!(settled > all / 10 * 9, "{settled} of {all}");
}

#[test]
fn long_divisors_agree_with_euclid() {
    let random = &mut crate::words::sample::Random(0);
    for _ in 0..200 {
        let [common, a, b] =
            [0; 3].map(|_| (0..random.below(6)).fold(BigInt::from(1), |n, _| (n << 64) + random.next()));
        let (a, b) = (a * &common, b * common);
        assert_eq!(gcd(&a, &-&b), num_integer::gcd(a, b));
    }
}

#[test]
fn divisors_agree_with_those_of_small_numbers() {
    for (a, b) in (-20..20i32).flat_map(|a| (1..20).map(move |b| (a, b))) {
        let greatest = (1..=b).rfind(|divisor| a % divisor == 0 && b % divisor == 0).unwrap();
        for scale in [BigInt::from(1), BigInt::from(6).pow(90)] {
            assert_eq!(gcd(&(&scale * a), &(&scale * b)), &scale * greatest);
            assert_eq!(floor(&(&scale * a), &(&scale * b)), a.div_euclid(b).into());
        }
    }
}

/// `x` is a byte, `half` is `x >> 1`, and the facts are `x - 2 half >= 0` and `1 - x + 2 half >= 0`.
struct Fixture {
    terms: Terms,
    ranges: Ranges,
    checker: Checker,
    x: Term,
    half: Term,
    facts: Vec<Term>,
}

fn sum(parts: &[(i32, Term)]) -> Sum {
    parts.iter().map(|&(factor, term)| (factor.into(), term)).collect()
}

fn cut(premises: &[(i32, usize)], divisor: i32, quotient: &[(i32, Term)], remainder: i32) -> Step {
    let premises = premises.iter().map(|&(factor, line)| (factor.into(), line)).collect();
    Step::Cut { premises, divisor: divisor.into(), quotient: sum(quotient), remainder: remainder.into() }
}

const ABSURD: &[(i32, Term)] = &[(-1, Term::ONE)];

impl Fixture {
    fn new() -> Fixture {
        let (mut terms, mut ranges, mut checker) = (Terms::default(), Ranges::default(), Checker::default());
        let x = terms.word_variable(Word::unsigned(8));
        let half = terms.shr(x, Term::ONE);
        let facts = checker.unfold(&mut Context { terms: &mut terms, ranges: &mut ranges }, half).facts;
        Fixture { terms, ranges, checker, x, half, facts }
    }

    fn refutes(&mut self, supposed: &[(i32, Term)], proof: &[Step]) -> bool {
        self.checker.refutes(
            &mut Context { terms: &mut self.terms, ranges: &mut self.ranges },
            sum(supposed),
            proof,
        )
    }
}

#[test]
fn the_checker_accepts_bounds_and_facts_only_as_they_are() {
    let mut f = Fixture::new();
    let (x, half, one) = (f.x, f.half, Term::ONE);
    let add = cut(&[(1, 0), (1, 1)], 1, ABSURD, 0);
    for (bound, is_true) in [(256, true), (255, true), (254, false)] {
        let proof = [Step::AtMost(x, bound.into()), add.clone()];
        assert_eq!(f.refutes(&[(1, x), (-bound - 1, one)], &proof), is_true);
    }
    for (bound, is_true) in [(-1, true), (0, true), (1, false)] {
        let proof = [Step::AtLeast(x, bound.into()), add.clone()];
        assert_eq!(f.refutes(&[(-1, x), (bound - 1, one)], &proof), is_true);
    }
    assert!(f.refutes(&[(2, half), (-1, x), (-1, one)], &[Step::Fact(f.facts[0]), add.clone()]));
    assert!(!f.refutes(&[(2, half), (-1, x), (-1, one)], &[Step::Fact(f.facts[1]), add.clone()]));
    assert!(!f.refutes(&[(-1, x), (-1, one)], &[Step::Fact(x), add]));
    assert!(!f.refutes(&[(1, x)], &[]) && !f.refutes(&[], &[]) && f.refutes(ABSURD, &[]));
}

#[test]
fn the_checker_rounds_only_downwards_and_adds_only_positive_multiples() {
    let mut f = Fixture::new();
    let (x, one) = (f.x, Term::ONE);
    let at_most = Step::AtMost(x, 255.into());
    let finish = |first: Step| [first, at_most.clone(), cut(&[(1, 1), (1, 2)], 1, ABSURD, 0)];
    let beyond = [(1, x), (-256, one)];
    assert!(f.refutes(&[(2, x), (-511, one)], &finish(cut(&[(1, 0)], 2, &beyond, 1))));
    assert!(!f.refutes(&[(2, x), (-510, one)], &finish(cut(&[(1, 0)], 2, &beyond, 2))));
    assert!(!f.refutes(&[(2, x), (-510, one)], &finish(cut(&[(1, 0)], 2, &beyond, 1))));
    assert!(!f.refutes(&[(-1, x), (256, one)], &finish(cut(&[(-1, 0)], 1, &beyond, 0))));
    assert!(!f.refutes(&[(-1, x), (254, one)], &finish(cut(&[(1, 0)], -1, &beyond, -2))));
    assert!(!f.refutes(&[(1, x)], &[cut(&[], 0, ABSURD, 0)]));
    assert!(!f.refutes(&[(1, x)], &[cut(&[(1, 1)], 1, ABSURD, 0)]));
}

#[test]
fn the_checker_follows_suppositions() {
    let mut f = Fixture::new();
    let (x, one) = (f.x, Term::ONE);
    let any = [(1, x)];
    assert!(!f.refutes(&any, &[Step::Suppose(sum(ABSURD))]));
    assert!(!f.refutes(&any, &[Step::Suppose(sum(ABSURD)), cut(&[(1, 1)], 1, ABSURD, 0)]));
    assert!(
        !f.refutes(&any, &[Step::Suppose(sum(ABSURD)), Step::AtLeast(one, 0.into()), Step::Product(1, 2)])
    );
    assert!(
        !f.refutes(&any, &[Step::Suppose(sum(ABSURD)), Step::AtLeast(one, 0.into()), Step::Product(2, 1)])
    );
    // The denial of `0 >= 0` is absurd, but needs an absurd line that rests on nothing else.
    assert!(!f.refutes(&any, &[Step::Suppose(vec![]), Step::Deny(1, 1)]));
    assert!(!f.refutes(&any, &[Step::Suppose(vec![]), Step::Suppose(sum(ABSURD)), Step::Deny(1, 2)]));
    assert!(!f.refutes(&any, &[Step::Deny(0, 5)]) && !f.refutes(ABSURD, &[Step::Deny(5, 0)]));
    // `x >= 256` is absurd, so `x <= 255`, and no less.
    for (least, is_absurd) in [(256, true), (255, false)] {
        let proof = [
            Step::Suppose(sum(&[(1, x), (-256, one)])),
            Step::AtMost(x, 255.into()),
            cut(&[(1, 1), (1, 2)], 1, ABSURD, 0),
            Step::Deny(1, 3),
            cut(&[(1, 0), (1, 4)], 1, ABSURD, 0),
        ];
        assert_eq!(f.refutes(&[(1, x), (-least, one)], &proof), is_absurd);
    }
    let square = f.terms.mul(x, x);
    let proof = [
        Step::AtLeast(x, 0.into()),
        Step::AtMost(x, 255.into()),
        Step::Product(1, 2),
        cut(&[(1, 0), (1, 3)], 1, ABSURD, 0),
    ];
    assert!(f.refutes(&[(1, square), (-255, x), (-1, one)], &proof));
    assert!(!f.refutes(&[(1, square), (-254, x), (-1, one)], &proof));
}

#[test]
fn a_term_is_replaced_only_after_both_proofs() {
    let mut f = Fixture::new();
    let seven = f.terms.variable(7.into(), 7.into());
    let (value, add) = (f.terms.integer(7), cut(&[(1, 0), (1, 1)], 1, ABSURD, 0));
    let (above, below) =
        ([Step::AtMost(seven, 7.into()), add.clone()], [Step::AtLeast(seven, 7.into()), add]);
    let is_replaced = |f: &mut Fixture| f.refutes(&[(6, Term::ONE), (-1, seven)], &[]);
    for (proofs, is_right) in [([&above, &above], false), ([&below, &below], false), ([&above, &below], true)]
    {
        assert!(!is_replaced(&mut f));
        let context = &mut Context { terms: &mut f.terms, ranges: &mut f.ranges };
        assert_eq!(f.checker.equate(context, seven, value, proofs.map(|proof| &proof[..])), is_right);
    }
    assert!(is_replaced(&mut f));
    let context = &mut Context { terms: &mut f.terms, ranges: &mut f.ranges };
    assert!(f.checker.proves(context, Term::TRUE, &[]) && !f.checker.proves(context, Term::FALSE, &[]));
}

#[test]
fn a_range_is_narrowed_only_after_a_proof() {
    let mut f = Fixture::new();
    let (double, one) = (f.terms.add(f.half, f.half), Term::ONE);
    let remainder = f.terms.sub(f.x, double);
    let proof = [Step::Fact(f.facts[1]), cut(&[(1, 0), (1, 1)], 1, ABSURD, 0)];
    let context = &mut Context { terms: &mut f.terms, ranges: &mut f.ranges };
    assert!(!f.checker.order(context, remainder, Term::ZERO, &proof));
    assert_eq!(context.range(remainder).unwrap().max, 255.into());
    assert!(f.checker.order(context, remainder, one, &proof));
    assert_eq!(context.range(remainder).unwrap().max, 1.into());
}

#[test]
fn definitions_in_a_circle_prove_nothing() {
    let mut f = Fixture::new();
    f.checker.ring.define(f.x, f.half);
    f.checker.ring.define(f.half, f.x);
    assert!(!f.refutes(&[(1, f.x), (-1, f.half), (-1, Term::ONE)], &[]));
}
