//! Random terms over a few narrow variables, on which each part of the solver is held against plain evaluation.

use super::decide::Outcome;
use super::exhaust::Exhaustion;
use super::ranges::Ranges;
use super::sample::Random;
use super::{Evaluation, Node, Sort, Term, Terms, Verdict, Word, decide};
use num_bigint::BigInt;

/// How many random cases a test has. `FREX_CASES` multiplies that.
pub fn seeds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("FREX_CASES").map_or(1, |factor| factor.parse().unwrap())
}

pub struct Case {
    pub terms: Terms,
    /// Every operation in it.
    pub roots: Vec<Term>,
    pub hypotheses: Vec<Term>,
    /// Every input that satisfies them. There is at least one.
    pub inputs: Vec<Vec<BigInt>>,
}

impl Case {
    pub fn new(seed: u64) -> Case {
        use Node::*;
        let (random, mut terms) = (&mut Random(seed), Terms::default());
        let ranges = [(0, 7), (-4, 3), (0, 1), (-1, 0), (3, 9), (-7, -2), (0, 15), (-2, 5)];
        let [x, y] = [0; 2].map(|_| ranges[random.below(ranges.len())]);
        let mut integers = [x, y].map(|(min, max)| terms.variable(min.into(), max.into())).to_vec();
        let mut truths = vec![terms.truth_variable()];
        for _ in 0..3 + random.below(10) {
            let mut pick = |from: &[Term]| from[random.below(from.len()).max(random.below(from.len()))];
            let ([a, b], [p, q, r]) = ([0; 2].map(|_| pick(&integers)), [0; 3].map(|_| pick(&truths)));
            let constant = terms.integer([0, 1, 2, 3, 4, 5, 7, 12, 0x155, -1, -2, -3, -8][random.below(13)]);
            let (a, b) =
                [(a, b), (a, b), (a, b), (a, constant), (a, constant), (constant, b)][random.below(6)];
            let word = Word { bits: 1 + random.below(5) as u32, signed: random.below(2) == 0 };
            let amount = terms.wrap(b, Word { bits: 3, ..word });
            let (less, up, down) = (terms.less(a, b), terms.sub(b, a), terms.sub(a, b));
            let [yes, no] = [0; 2].map(|_| [a, b, up, down][random.below(4)]);
            #[rustfmt::skip]
            let nodes = [
                Add(a, b), Sub(a, b), Mul(a, b), Div(a, b), Rem(a, b), Shl(a, amount), Shr(a, amount), Shr(a, b),
                Wrap(a, word), Wrap(a, word), BitAnd(a, b), BitAnd(a, b), BitOr(a, b), BitXor(a, b), If(p, a, b),
                If(p, Term::ONE, Term::ZERO), If(p, q, r), Equal(a, b), Equal(p, q), Less(a, b), Less(a, b), Not(p),
                And(p, q), Or(p, q), If(less, yes, no),
            ];
            let term = terms.make(nodes[random.below(nodes.len())]);
            (if terms.sort(term) == Sort::Truth { &mut truths } else { &mut integers }).push(term);
        }
        let all = (x.0..=x.1).flat_map(|a| (y.0..=y.1).flat_map(move |b| [[a, b, 0], [a, b, 1]]));
        let mut inputs: Vec<Vec<BigInt>> = all.map(|input| input.map(BigInt::from).into()).collect();
        let (roots, witness) = ([integers, truths].concat(), inputs[random.below(inputs.len())].clone());
        let mut hypotheses = Vec::new();
        for _ in 0..random.below(3) {
            let term = roots[random.below(roots.len())];
            let (term, value) = (terms.int(term), value(&terms, term, &witness));
            let value = terms.integer(value);
            let hypothesis = [Terms::at_most, Terms::at_most, Terms::equal][random.below(3)];
            let (a, b) = if random.below(2) == 0 { (term, value) } else { (value, term) };
            let truth = roots.iter().copied().rfind(|&root| terms.sort(root) == Sort::Truth).unwrap();
            let is_true = Term::truth(Evaluation::new(&terms, &witness).holds(truth).unwrap());
            hypotheses.push(if random.below(3) == 0 {
                terms.equal(truth, is_true)
            } else {
                hypothesis(&mut terms, a, b)
            });
        }
        inputs.retain(|input| hypotheses.iter().all(|&fact| value(&terms, fact, input) == 1.into()));
        Case { terms, roots, hypotheses, inputs }
    }

    pub fn ranges(&self) -> Ranges {
        let mut ranges = Ranges::new(&self.terms, &self.roots);
        assert!(ranges.assume(&self.terms, &self.hypotheses).is_ok());
        ranges
    }

    /// Claims with their truth: the best bounds of the last terms, and bounds that are one better.
    pub fn claims(&mut self) -> Vec<(Term, bool)> {
        let mut roots = self.roots.clone();
        roots.sort();
        let mut claims = Vec::new();
        for &root in roots.iter().rev().take(2) {
            let terms = &mut self.terms;
            let values: Vec<_> = self.inputs.iter().map(|input| value(terms, root, input)).collect();
            let [min, max] =
                [values.iter().min(), values.iter().max()].map(|end| terms.integer(end.unwrap().clone()));
            let root = terms.int(root);
            claims.extend([(terms.at_most(min, root), true), (terms.less(min, root), false)]);
            claims.extend([(terms.less(root, max), false), (terms.at_most(root, max), true)]);
        }
        claims
    }

    /// Fails if an outcome is wrong, and gives whether it is a verdict.
    pub fn judge(&self, (claim, holds): (Term, bool), outcome: Outcome, seed: u64) -> bool {
        match &outcome {
            Outcome::Proved => assert!(holds, "seed {seed}: a false claim is proved"),
            Outcome::Input(input) => {
                assert!(self.inputs.contains(input), "seed {seed}: {input:?} breaks a hypothesis");
                assert_eq!(
                    value(&self.terms, claim, input),
                    0.into(),
                    "seed {seed}: {input:?} refutes nothing"
                );
            }
            Outcome::Unknown => return false,
        }
        true
    }
}

pub fn value(terms: &Terms, term: Term, input: &[BigInt]) -> BigInt {
    Evaluation::new(terms, input).value(term).unwrap().clone()
}

#[test]
fn every_value_lies_in_its_range() {
    for seed in seeds(600) {
        let case = Case::new(seed);
        let ranges = case.ranges();
        for input in &case.inputs {
            let mut evaluation = Evaluation::new(&case.terms, input);
            for term in case.terms.cone(&case.roots) {
                let (range, value) = (ranges.get(term).unwrap(), evaluation.value(term).unwrap());
                assert!(
                    range.min <= *value && *value <= range.max,
                    "seed {seed}: {value} is not in {range:?}"
                );
            }
        }
    }
}

#[test]
fn intervals_imply_only_what_is_true_and_leave_no_trace() {
    let mut implied = 0;
    for seed in seeds(300) {
        let mut case = Case::new(seed);
        let mut ranges = case.ranges();
        for (claim, holds) in case.claims() {
            let is_implied = ranges.imply(&case.terms, claim);
            assert!(holds || !is_implied, "seed {seed}");
            implied += is_implied as u64;
        }
        let fresh = case.ranges();
        assert!(case.roots.iter().all(|&root| ranges.get(root) == fresh.get(root)), "seed {seed}");
    }
    assert!(implied > 2 * seeds(300).end, "{implied}");
}

#[test]
fn exhaustion_settles_narrow_claims() {
    for seed in seeds(300) {
        let mut case = Case::new(seed);
        let mut ranges = case.ranges();
        for claim in case.claims() {
            ranges.include(&case.terms, claim.0);
            let outcome =
                Exhaustion::new(&case.terms, &case.hypotheses, claim.0, &ranges).unwrap().run(&case.terms);
            assert!(case.judge(claim, outcome, seed), "seed {seed}");
        }
    }
}

#[cfg(feature = "bits")]
#[test]
fn the_cases_of_a_claim_cover_it() {
    let mut split = 0;
    for seed in seeds(300) {
        let mut case = Case::new(seed);
        let mut ranges = case.ranges();
        let claim = case.claims()[1].0;
        ranges.include(&case.terms, claim);
        let Some(cases) = super::cases::Cases::new(&mut case.terms, claim, &ranges, &case.inputs) else {
            continue;
        };
        let goals: Vec<_> =
            cases.values.iter().map(|v| cases.goal(&mut case.terms, &case.hypotheses, claim, v)).collect();
        for input in &case.inputs {
            let holds = |term| value(&case.terms, term, input) == 1.into();
            let goal = goals.iter().find(|goal| goal.0.iter().all(|&hypothesis| holds(hypothesis)));
            assert_eq!(
                goal.map(|goal| holds(goal.1)),
                holds(cases.cover).then(|| holds(claim)),
                "seed {seed}"
            );
        }
        split += 1;
    }
    assert!(split > 20, "{split}");
}

#[cfg(feature = "bits")]
#[test]
fn sweeping_keeps_the_meaning_of_a_claim() {
    use crate::base::budget::Budget;
    let mut changed = 0;
    for seed in seeds(400) {
        let mut case = Case::new(seed);
        let (mut ranges, budget) = (case.ranges(), &mut Budget::new(u64::MAX));
        // With four samples, many terms that differ look alike.
        let samples: Vec<_> = case.inputs.iter().step_by(1 + case.inputs.len() / 4).cloned().collect();
        let claim = case.claims()[1].0;
        let prove =
            |terms: &mut Terms, goal, _: &mut Budget| decide(terms, &[], &[goal], 100_000) == Verdict::Proved;
        let mut sweep = super::sweep::Sweep::new(&case.terms, claim, &samples, budget);
        let merged = sweep.run(&mut case.terms, &mut ranges, budget, prove).unwrap();
        let agree =
            |input: &Vec<BigInt>| value(&case.terms, merged, input) == value(&case.terms, claim, input);
        assert!(case.inputs.iter().all(agree), "seed {seed}");
        changed += (merged != claim) as u32;
    }
    assert!(changed > 10, "{changed}");
}

#[test]
fn narrow_claims_are_decided_in_order() {
    for seed in seeds(200) {
        let mut case = Case::new(seed);
        let claims = case.claims();
        let [a, b, c, d] = [0, 3, 4, 5].map(|index| claims[index].0);
        let (condition, both) = (case.terms.not(claims[1].0), case.terms.and(b, c));
        let list = [a, case.terms.or(condition, both), case.terms.and(c, d)];
        assert_eq!(
            decide(&mut case.terms, &case.hypotheses, &list[..2], 100_000),
            Verdict::Proved,
            "seed {seed}"
        );
        for list in [&list[..], &[Term::FALSE]] {
            let Verdict::Refuted { claim, assignment } =
                decide(&mut case.terms, &case.hypotheses, list, 100_000)
            else {
                panic!("seed {seed}");
            };
            assert!(
                claim == list.len() - 1 && case.judge((list[claim], false), Outcome::Input(assignment), seed)
            );
        }
        case.hypotheses.push(case.terms.not(a));
        assert_eq!(
            decide(&mut case.terms, &case.hypotheses, &[Term::FALSE], 100_000),
            Verdict::Proved,
            "seed {seed}"
        );
    }
}

#[test]
fn a_claim_about_a_number_that_is_too_large_is_undecided() {
    let terms = &mut Terms::default();
    let (x, three) = (terms.word_variable(Word::U32), terms.integer(3));
    for base in [three, terms.add(x, three)] {
        let huge = (0..40).fold(base, |power, _| terms.mul(power, power));
        let claim = terms.less(huge, three);
        assert!(matches!(decide(terms, &[], &[claim], 100_000), Verdict::Undecided { claim: 0, .. }));
    }
}

#[test]
fn exhaustion_gives_up_on_a_number_that_is_too_wide() {
    let terms = &mut Terms::default();
    let x = terms.variable((-2).into(), 2.into());
    let [far, huge, wide] = [127, 1 << 126, i128::MAX].map(|value| terms.integer(value));
    let operations =
        [terms.shl(x, far), terms.mul(x, huge), terms.add(x, wide), terms.wrap(x, Word::unsigned(128))];
    for term in operations {
        let claim = terms.differ(term, far);
        let outcome = Exhaustion::new(terms, &[], claim, &Ranges::new(terms, &[claim])).unwrap().run(terms);
        assert!(matches!(outcome, Outcome::Unknown), "{:?}", terms.node(term));
    }
}
