//! The conformance kit passes every built-in frexlet, and catches each kind of broken one.

use frex_runtime::algebra::*;
use frex_runtime::kernel::{Kernel, Theorem};
use frex_runtime::library::*;
use frex_runtime::search::Verdict;
use frex_runtime::{Error, Refusal};

#[test]
fn every_built_in_free_algebra_conforms() {
    for theory in catalogue() {
        let (name, free) = (theory.name.clone(), Free::algebra(theory));
        let result = Conformance::default().check(&free, &Builtin::new(&free).expect(&name));
        assert_eq!(result, Ok(()), "{name}");
    }
}

#[test]
fn every_built_in_free_extension_conforms() {
    let numbers = [0, 1, 2, 200].map(|n| Value::Integer(n.into()));
    let strings = ["", "a", "bc"].map(|text| Value::Text(text.into()));
    let domains = [(Domain::Words { bits: 8, signed: false }, &numbers[..]), (Domain::Strings, &strings)];
    let mut extended = Vec::new();
    for theory in catalogue() {
        for (domain, values) in domains {
            if check_model(&theory, &domain, values).is_ok() {
                let free = Free::extension(theory.clone(), domain);
                let constants = values.iter().cloned();
                let result =
                    Conformance::default().constants(constants).check(&free, &Builtin::new(&free).unwrap());
                assert_eq!(result, Ok(()), "{} over {domain:?}", theory.name);
                extended.push(theory.name.clone());
            }
        }
    }
    assert!(catalogue().iter().all(|theory| extended.contains(&theory.name)));
}

/// Words as the free monoid, but for one flaw.
#[derive(Clone, Copy, PartialEq)]
enum Words {
    Sound,
    WithoutUnit,
    /// Equivalence forgets the end of a word, which concatenation does not.
    Leaky,
    /// Concatenation turns its second argument round.
    Twisted,
    /// The map out sends every variable to the first.
    Confused,
    /// Letters are sorted, which no monoid law allows.
    Sorted,
    /// A proof by hand proves something else.
    Careless,
    /// A letter that is no variable.
    Junk,
}

const JUNK: usize = 99;

impl Algebra for Words {
    type Carrier = Vec<usize>;

    fn apply(&self, _: &Notation, args: &[Vec<usize>]) -> Option<Vec<usize>> {
        let mut word = args.concat();
        match self {
            Words::WithoutUnit if args.is_empty() => return None,
            Words::Twisted => word[args.first().map_or(0, Vec::len)..].reverse(),
            Words::Sorted => word.sort_unstable(),
            _ => {}
        }
        Some(word)
    }

    fn equivalent(&self, a: &Vec<usize>, b: &Vec<usize>) -> bool {
        if *self == Words::Leaky { a.get(1) == b.get(1) } else { a == b }
    }
}

impl Representation for Words {
    fn variable(&self, index: usize) -> Option<Vec<usize>> {
        Some(vec![index])
    }

    fn map_out<B: Algebra>(&self, word: &Vec<usize>, to: &B, env: &[B::Carrier]) -> Option<B::Carrier> {
        let letters = word.iter().filter(|&&letter| letter != JUNK);
        let images = letters.map(|&letter| env[if *self == Words::Confused { 0 } else { letter }].clone());
        to.fold(&Notation::infix("*"), images).or_else(|| to.apply(&Notation::constant("1"), &[]))
    }

    fn prove(&self, kernel: &mut Kernel, step: Equation) -> Result<Theorem, Error> {
        if *self == Words::Careless { kernel.reflexivity(step.lhs) } else { Err(Error::Stuck) }
    }
}

fn monoids() -> Free {
    Free::algebra(theory("Monoid", "*").unwrap())
}

#[test]
fn each_broken_obligation_is_caught() {
    for (words, obligation) in [
        (Words::Sound, None),
        (Words::WithoutUnit, Some(Obligation::Algebra)),
        (Words::Leaky, Some(Obligation::Algebra)),
        (Words::Twisted, Some(Obligation::Axioms)),
        (Words::Confused, Some(Obligation::MapOut)),
        (Words::Sorted, Some(Obligation::Homomorphism)),
        (Words::Careless, Some(Obligation::Homomorphism)),
        (Words::Junk, Some(Obligation::Uniqueness)),
    ] {
        for seed in 0..4 {
            let kit =
                Conformance::default().seed(seed).elements((words == Words::Junk).then(|| vec![0, JUNK]));
            assert_eq!(kit.check(&monoids(), &words).err().map(|broken| broken.obligation), obligation);
        }
    }
}

#[test]
fn an_extension_must_fold_constants_as_their_model_does() {
    let monoid = theory("CommutativeMonoid", "+").unwrap();
    let right = Builtin::new(&Free::algebra(monoid.clone())).unwrap();
    let frex =
        Coproduct { left: Domain::Numbers, right, op: Notation::infix("+"), unit: Notation::constant("0") };
    let kit = Conformance::default().constants([Value::Integer(200.into())]);
    let bytes = Free::extension(monoid, Domain::Words { bits: 8, signed: false });
    assert_eq!(kit.check(&bytes, &frex).unwrap_err().obligation, Obligation::Axioms);
}

fn with(words: Words) -> Free {
    monoids().with_frexlet(move || Box::new(Adapter::new(&theory("Monoid", "*").unwrap(), words)))
}

fn failure(free: &Free) -> frex_runtime::search::Failure {
    let [x, y] = free.variables(["x", "y"]);
    match free.solve(x * (y * x), x * (x * y)) {
        Err(Unsolved::Failed { failure, .. }) => *failure,
        _ => panic!("a false goal was not rejected"),
    }
}

#[test]
fn a_users_frexlet_proves_and_refutes() {
    let free = with(Words::Sound);
    let [x, y] = free.variables(["x", "y"]);
    assert!(free.solve(x * (y * (free.op("1", &[]) * x)), (x * y) * x).is_ok());
    assert_eq!(failure(&free).verdict(), Verdict::Refuted);
}

#[test]
fn a_broken_frexlet_proves_nothing_false() {
    use frex_runtime::search::Failure;
    assert!(matches!(failure(&with(Words::Sorted)), Failure::Error(Error::Stuck)));
    assert!(matches!(failure(&with(Words::Careless)), Failure::Error(Error::Refused(Refusal::Conclusion))));
}
