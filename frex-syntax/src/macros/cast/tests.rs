//! The verdicts on lengths, held against arithmetic, and on input that no program could compile.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn expand(equation: &str) -> String {
    crate::begin(format!("[frex] cast {{ (value) {equation} }}").parse().unwrap()).to_string()
}

#[derive(Clone, Debug)]
enum Length {
    Atom(usize),
    Constant(u64),
    Apply(&'static str, Box<[Length; 2]>),
}

impl Length {
    fn text(&self) -> String {
        match self {
            Length::Atom(number) => ["M", "N"][*number].to_owned(),
            Length::Constant(n) => format!("U{n}"),
            Length::Apply(name, args) => format!("{name}<{}, {}>", args[0].text(), args[1].text()),
        }
    }

    fn value(&self, atoms: [u128; 2]) -> Option<u128> {
        let (name, [a, b]) = match self {
            Length::Atom(number) => return Some(atoms[*number]),
            Length::Constant(n) => return Some((*n).into()),
            Length::Apply(name, args) => (*name, [args[0].value(atoms)?, args[1].value(atoms)?]),
        };
        match name {
            "Sum" => a.checked_add(b),
            "Diff" => a.checked_sub(b),
            "Prod" => a.checked_mul(b),
            "Quot" => a.checked_div(b),
            _ => a.checked_rem(b),
        }
    }
}

fn length(depth: u32) -> impl Strategy<Value = Length> {
    let leaf = prop_oneof![(0..2usize).prop_map(Length::Atom), (0..4u64).prop_map(Length::Constant)];
    leaf.prop_recursive(depth, 8, 2, |inner| {
        let name = prop::sample::select(&["Sum", "Diff", "Prod", "Quot", "Mod"][..]);
        (name, inner.clone(), inner).prop_map(|(name, a, b)| Length::Apply(name, Box::new([a, b])))
    })
}

/// The number that follows some words in a message.
fn number_after(words: &str, text: &str) -> Option<u128> {
    text.split_once(words)?.1.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 200, rng_seed: RngSeed::Fixed(8), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn verdicts_agree_with_arithmetic(left in length(3), right in length(1)) {
        let expansion = expand(&format!("{} == {}", left.text(), right.text()));
        let differ = |atoms| left.value(atoms).zip(right.value(atoms)).filter(|(a, b)| a != b);
        if let Some((_, line)) = expansion.split_once("counterexample:") {
            let atoms = ["M = ", "N = "].map(|name| number_after(name, line).unwrap_or(0));
            let claimed = number_after("are ", line).zip(number_after("and ", line));
            prop_assert!(claimed.is_some() && differ(atoms) == claimed, "{expansion}");
        } else {
            prop_assert!(!expansion.contains("does not follow"), "{expansion}");
            prop_assert!((0..64).all(|n| differ([n / 8, n % 8]).is_none()), "{expansion}");
        }
    }

    #[test]
    fn exact_division_is_found(a in length(2), b in length(1)) {
        prop_assume!((0..64).any(|n| b.value([n / 8, n % 8]).is_some_and(|b| b > 0)));
        let (a, b) = (a.text(), b.text());
        for equation in [format!("Quot<Prod<{a}, {b}>, {b}> == {a}"), format!("Mod<Prod<{b}, {a}>, {b}> == U0")] {
            prop_assert!(!expand(&equation).contains("compile_error"), "{}", expand(&equation));
        }
    }
}

#[test]
fn counterexamples_reach_lengths_at_which_differences_exist() {
    for equation in [
        "Diff<N, U1000000> == N",
        "Diff<Diff<Diff<N, Prod<M, U1000>>, U4096>, Diff<M, U512>> == N",
        "Sum<Diff<U1002, N>, Diff<N, U1000>> == U3",
        "Quot<N, Diff<M, U64>> == N",
    ] {
        assert!(expand(equation).contains("counterexample"), "{}", expand(equation));
    }
}

#[test]
fn input_past_a_limit_is_too_large() {
    let nest = |open: &str, close: &str, depth| format!("{}N{}", open.repeat(depth), close.repeat(depth));
    for side in [
        nest("Add1<", ">", 10_000),
        nest("(", ", ())", 300),
        nest("&", "", 10_000),
        nest("<", " as Mul>::Output", 10_000),
        format!("Quot<{}, N>", nest("Square<", ">", 200)),
        format!("Quot<{}, U2>", nest("Square<Add1<", ">>", 100)),
    ] {
        assert!(expand(&format!("{side} == N")).contains("too large"), "{}", &side[..20]);
    }
    assert!(!expand(&format!("{} == Sum<N, U256>", nest("Add1<", ">", 256))).contains("compile_error"));
    assert!(!expand(&format!("{} == N", nest("(", ", ())", 255))).contains("compile_error"));
}

#[test]
fn malformed_equations_are_errors() {
    for equation in [
        "N",
        "== N",
        "N ==",
        "N == N == N",
        "N == N, N",
        "Sum<N, M == N",
        "Sum<, N> == N",
        "N> == N",
        "< == <",
        "(, N) == N",
        "N + == 1",
        "<N as>::Output == N",
        "Sum<_, _> == Double<_>",
        "U<> == ::",
        ",",
    ] {
        assert!(expand(equation).contains("compile_error"), "{equation}");
    }
}
