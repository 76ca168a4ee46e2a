//! The kernel concludes what each rule says, refuses each misuse, and proves nothing false.

use frex_runtime::algebra::{Constants, Domain, Equation, Goal, Head, Literals, Op, Term, Value, catalogue};
use frex_runtime::kernel::{Kernel, Rule, Theorem};
use frex_runtime::{Error, Limit, Refusal};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::rc::Rc;

/// Monoids of strings, with the atoms `x` and `y`, where `x = y + y` is given. So, wrongly, is `a = x`.
struct Setting {
    kernel: Kernel,
    plus: Op,
    zero: Op,
    x: Term,
    y: Term,
    a: Term,
}

fn setting() -> Setting {
    let mut theory = catalogue().into_iter().find(|theory| theory.name == "Monoid").unwrap();
    let (plus, zero) = (theory.op("+", 2).unwrap(), theory.op("0", 0).unwrap());
    let terms = &mut theory.terms;
    let (x, y, a) = (terms.atom("x"), terms.atom("y"), terms.variable(0));
    let given = vec![Equation::new(x, terms.apply(plus, &[y, y])), Equation::new(a, x), Equation::new(x, a)];
    let constants = Literals::new(Domain::Strings, theory.signature());
    let mut goal = Goal::new(theory, given[0]);
    goal.given = given;
    goal.constants = Some(Rc::new(constants));
    Setting { kernel: Kernel::of(&goal), plus, zero, x, y, a }
}

fn says(kernel: &Kernel, theorem: Theorem) -> String {
    kernel.terms().show_equation(kernel.equation(theorem), 80)
}

fn refused(rule: Refusal) -> Result<Theorem, Error> {
    Err(Error::Refused(rule))
}

#[test]
fn each_rule_records_its_conclusion_and_premises() {
    let Setting { mut kernel, plus, zero, x, y, .. } = setting();
    let k = &mut kernel;
    let same = k.reflexivity(y).unwrap();
    let given = k.hypothesis(0).unwrap();
    let back = k.symmetry(given).unwrap();
    let axiom = k.axiom(2).unwrap();
    let instance = k.instance(axiom, &[x]).unwrap();
    let chain = k.transitivity(instance, given).unwrap();
    let both = k.congruence(plus, &[given, same]).unwrap();
    let nullary = k.congruence(zero, &[]).unwrap();
    let texts = ["p", "q"].map(|text| k.constant(Value::Text(text.into())));
    let sum = k.apply(plus, &texts);
    let value = k.evaluation(sum).unwrap();
    let expected: [(Theorem, &str, Rule, &[Theorem]); 9] = [
        (same, "y == y", Rule::Reflexivity, &[]),
        (given, "x == y + y", Rule::Hypothesis(0), &[]),
        (back, "y + y == x", Rule::Symmetry, &[given]),
        (axiom, "a + 0 == a", Rule::Axiom(2), &[]),
        (instance, "x + 0 == x", Rule::Instance, &[axiom]),
        (chain, "x + 0 == y + y", Rule::Transitivity, &[instance, given]),
        (both, "x + y == y + y + y", Rule::Congruence, &[given, same]),
        (nullary, "0 == 0", Rule::Congruence, &[]),
        (value, r#""p" + "q" == "pq""#, Rule::Evaluation, &[]),
    ];
    for (line, (theorem, text, rule, premises)) in expected.into_iter().enumerate() {
        assert_eq!((says(k, theorem).as_str(), k.rule(theorem), k.premises(theorem)), (text, rule, premises));
        assert_eq!(theorem.index(), line);
    }
    assert_eq!((k.inferences(), k.given().len(), k.constants().is_some()), (9, 3, true));
}

#[test]
fn transitivity_skips_a_step_that_goes_nowhere() {
    let Setting { mut kernel, x, .. } = setting();
    let given = kernel.hypothesis(0).unwrap();
    let (before, after) = (kernel.reflexivity(x).unwrap(), kernel.reflexivity(kernel.rhs(given)).unwrap());
    assert_eq!(kernel.transitivity(before, given), Ok(given));
    assert_eq!(kernel.transitivity(given, after), Ok(given));
    assert_eq!(kernel.transitivity(after, given), refused(Refusal::Transitivity));
}

#[test]
fn misuses_are_refused() {
    let Setting { mut kernel, plus, zero, x, a, .. } = setting();
    let given = kernel.hypothesis(0).unwrap();
    assert_eq!(kernel.transitivity(given, given), refused(Refusal::Transitivity));
    assert_eq!(kernel.congruence(plus, &[given]), refused(Refusal::Congruence));
    assert_eq!(kernel.congruence(zero, &[given, given]), refused(Refusal::Congruence));
    let foreign = catalogue().pop().unwrap().op("^", 2).unwrap();
    assert_eq!(kernel.congruence(foreign, &[given, given]), refused(Refusal::Congruence));
    assert_eq!(kernel.axiom(3), refused(Refusal::Axiom));
    for with_variables_or_missing in 1..4 {
        assert_eq!(kernel.hypothesis(with_variables_or_missing), refused(Refusal::Hypothesis));
    }
    let (text, number) =
        (kernel.constant(Value::Text("p".into())), kernel.constant(Value::Integer(1.into())));
    for term in [
        x,
        text,
        kernel.apply(plus, &[text, x]),
        kernel.apply(plus, &[a, text]),
        kernel.apply(plus, &[text, number]),
    ] {
        assert_eq!(kernel.evaluation(term), refused(Refusal::Evaluation));
    }
    let mut without_constants = Kernel::new(kernel.theory().clone());
    let unit = without_constants.apply(zero, &[]);
    assert_eq!(without_constants.evaluation(unit), refused(Refusal::Evaluation));
}

#[test]
fn a_hypothesis_is_about_fixed_values() {
    let Setting { mut kernel, x, y, .. } = setting();
    let given = kernel.hypothesis(0).unwrap();
    let instance = kernel.instance(given, &[y, x]).unwrap();
    assert_eq!(says(&kernel, instance), "x == y + y");
}

#[test]
#[should_panic(expected = "a theorem of another kernel")]
fn a_theorem_does_not_travel() {
    let (mut here, mut there) = (setting().kernel, setting().kernel);
    here.axiom(0).unwrap();
    there.axiom(0).unwrap();
    let _ = here.symmetry(there.axiom(1).unwrap());
}

#[test]
fn the_record_is_bounded() {
    let Setting { mut kernel, x, .. } = setting();
    let error = (0..=Limit::Inferences.value()).find_map(|_| kernel.reflexivity(x).err());
    assert_eq!(error, Some(Error::TooLarge(Limit::Inferences)));
    assert_eq!(kernel.inferences(), Limit::Inferences.value());
}

/// A term's value among strings, where the hypothesis holds and nothing else is special.
fn value(kernel: &Kernel, term: Term) -> String {
    let terms = kernel.terms();
    match (terms.head(term), terms.value(term)) {
        (_, Some(Value::Text(text))) => text.clone(),
        (Head::Variable(number), _) => number.to_string(),
        (Head::Op(_), _) => terms.args(term).iter().map(|&arg| value(kernel, arg)).collect(),
        _ => if terms.name(term) == Some("x") { "yy" } else { "y" }.to_owned(),
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn rules_applied_at_random_prove_only_truths(moves in prop::collection::vec((0..9, any::<[u8; 3]>()), 1..40)) {
        let Setting { mut kernel, plus, zero, x, y, a } = setting();
        let mut terms = vec![x, y, a, kernel.apply(zero, &[]), kernel.constant(Value::Text("p".into()))];
        let mut theorems = vec![kernel.axiom(0).unwrap()];
        for (rule, picks) in moves {
            let [s, t, u] = picks.map(|pick| terms[usize::from(pick) % terms.len()]);
            let [p, q, r] = picks.map(|pick| theorems[usize::from(pick) % theorems.len()]);
            let few = usize::from(picks[2] % 4);
            let result = match rule {
                0 => kernel.reflexivity(s),
                1 => kernel.symmetry(p),
                2 | 3 => kernel.transitivity(p, q),
                4 => kernel.congruence(plus, &[p, q, r][..few]),
                5 => kernel.axiom(few),
                6 => kernel.hypothesis(few),
                7 => kernel.instance(p, &[s, t, u][..few]),
                _ => {
                    let sum = kernel.apply(plus, &[s, t]);
                    kernel.evaluation(sum)
                }
            };
            if let Ok(theorem) = result {
                let sides = kernel.equation(theorem).sides();
                prop_assert_eq!(value(&kernel, sides[0]), value(&kernel, sides[1]));
                terms.extend(sides);
                theorems.push(theorem);
            }
        }
    }
}

/// Whether the kernel evaluates `a OP b` in a model, and to what.
fn evaluated(
    name: &str,
    symbol: &str,
    args: [Value; 2],
    model: impl Fn(Literals) -> Rc<dyn Constants>,
) -> Option<Value> {
    let mut theory = crate::common::theory(&format!("{name} {symbol}"));
    let (op, args) = (theory.op(symbol, 2).unwrap(), args.map(|value| theory.terms.constant(value)));
    let term = theory.terms.apply(op, &args);
    let mut goal = Goal::new(theory, Equation::new(term, term));
    goal.constants = Some(model(Literals::new(Domain::Numbers, goal.theory.signature())));
    let mut kernel = Kernel::of(&goal);
    let theorem = kernel.evaluation(term).ok()?;
    kernel.terms().value(kernel.rhs(theorem)).cloned()
}

#[test]
fn a_solver_gains_nothing_by_constants_from_outside_the_model() {
    let (n, half) = (|n: i32| Value::Integer(n.into()), || Value::decimal(5.into(), 1));
    let numerals = |literals: Literals| Rc::new(literals.into_numerals()) as _;
    let bytes = |mut literals: Literals| {
        literals.domain = Domain::Words { bits: 8, signed: false };
        Rc::new(literals) as _
    };
    assert_eq!(evaluated("Ring", "+", [n(1), n(-1)], numerals), Some(n(0)));
    assert_eq!(evaluated("Semiring", "+", [n(1), n(-1)], numerals), None);
    assert_eq!(evaluated("Ring", "*", [n(2), half()], numerals), None);
    assert_eq!(evaluated("Ring", "*", [n(2), half()], bytes), None);
    assert_eq!(evaluated("Semilattice", "min", [n(300), n(50)], bytes), Some(n(44)));
}

#[test]
fn decimals_are_exact_and_in_lowest_terms() {
    use frex_runtime::{BigInt, algebra::Meaning};
    let ten = |n: u32| BigInt::from(10).pow(n);
    let mut values = Vec::new();
    for digits in [0, 1, -4, 25, 1024, -3125] {
        for (zeros, places) in [(0, 0), (0, 3), (5, 2), (7, 7), (37, 40), (3, 40)] {
            values.push((Value::decimal(digits * ten(zeros), places), digits * ten(40 + zeros - places)));
        }
    }
    let scaled = |value: &Value, scale: u32| match value {
        Value::Decimal(digits, places) => {
            assert!(*places > 0 && digits % 10 != BigInt::ZERO, "{value:?}");
            digits * ten(scale - places)
        }
        _ => value.integer().unwrap() * ten(scale),
    };
    for (a, x) in &values {
        assert_eq!(scaled(a, 40), *x);
        for (b, y) in &values {
            let apply = |meaning| Domain::Numbers.apply(meaning, &[a, b]).unwrap();
            assert_eq!(scaled(&apply(Meaning::Add), 40), x + y);
            assert_eq!(scaled(&apply(Meaning::Sub), 40), x - y);
            assert_eq!(scaled(&apply(Meaning::Min), 40), *x.min(y));
            assert_eq!(scaled(&apply(Meaning::Mul), 80), x * y);
        }
    }
}
