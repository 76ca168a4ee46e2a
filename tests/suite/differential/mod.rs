//! Verdicts on random functions and their mutants, through the real macros, held against running them.
//!
//! `FREX_SEEDS=100..300 cargo test --test suite differential -- --nocapture` tries others, and prints the counts.

mod compiler;
mod generator;

use generator::{Form, Generator, HELPERS, PARAMETERS};

const MUTANTS: usize = 3;

/// Says whether a function meets its specification, and does not panic, on each of some inputs.
const HARNESS: &str = "
    type Body = fn(T, T, &mut P, [T; 2], bool, u8, Option<T>) -> Option<T>;
    type Specification = fn(T, T, (P, P), [T; 2], bool, u8, Option<T>, Option<T>) -> bool;
    fn old(value: T) -> T { value }
    fn check(body: Body, specification: Specification) {
        std::panic::set_hook(Box::new(|_| {}));
        let agrees = |seed: u64| {
            let bits = (seed + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            let value = |n: u32| match (bits >> 8 * n) as u8 {
                byte if seed & 16 == 0 => (bits.rotate_left(9 * n) ^ byte as u64) as T,
                byte => [0, 1, T::MAX, T::MAX / 2 + 2][byte as usize >> 6],
            };
            let [a, b, x, y, u, w, o] = [1, 2, 3, 4, 5, 6, 7].map(value);
            let (c, n, o, mut p) = (seed & 1 == 0, (seed >> 1) as u8 & 3, (seed & 8 == 0).then_some(o), P { x, y });
            let result = body(a, b, &mut p, [u, w], c, n, o);
            specification(a, b, (P { x, y }, p), [u, w], c, n, o, result)
        };
        println!(\"{}\", std::panic::catch_unwind(|| (0..4096).all(agrees)).unwrap_or(false));
    }";

fn verdicts_agree_with_running(ty: &str, theory: &str, arithmetic: &'static [Form]) {
    let seeds = std::env::var("FREX_SEEDS").unwrap_or_else(|_| "0..12".to_owned());
    let (first, end) = seeds.split_once("..").expect("a range");
    let mut cases = Vec::new();
    for seed in first.parse().unwrap()..end.parse().unwrap() {
        let mut generator = Generator { seed, arithmetic };
        let (body, specification) = generator.function();
        cases.push((body.clone(), specification.clone(), false));
        cases.extend((0..MUTANTS).map(|_| (generator.mutant(&body), specification.clone(), true)));
    }
    let shared = format!(
        "#[frex::transparent] mod helpers {{ pub type T = {ty}; {HELPERS} }} use helpers::*;
        fn hidden(place: &mut T) {{ *place ^= 1 }}"
    );
    let function = |n: usize| format!("fn f{n}({PARAMETERS}) -> Option<T> {{ {} }}", cases[n].0);
    let name = format!("random_{ty}");
    let invalid = compiler::errors(&name, &shared, &(0..cases.len()).map(function).collect::<Vec<_>>());
    let valid: Vec<usize> = (0..cases.len()).filter(|n| !invalid.contains_key(n) || !cases[*n].2).collect();
    let proof =
        |n: usize| format!("#[frex::ensures({} in {theory} using helpers)] {}", cases[n].1, function(n));
    let run = |n: usize| {
        let specification = cases[n].1.replace("old(p.", "old(entry.");
        format!("{} check(f{n}, |a, b, (entry, p), v, c, n, o, result| {specification});\n", function(n))
    };
    let all = valid.iter().copied();
    let errors = compiler::errors(&name, &shared, &all.clone().map(proof).collect::<Vec<_>>());
    let program = format!("{shared} {HARNESS} fn main() {{\n{} }}", all.map(run).collect::<String>());
    let output = compiler::output(&name, &program, theory == "frex::Bits");
    assert_eq!(output.lines().count(), valid.len());

    let ([mut proved, mut doubted, mut caught], mut faults) = ([0; 3], Vec::new());
    for (place, (&n, agrees)) in valid.iter().zip(output.lines()).enumerate() {
        let (error, is_mutant) = (errors.get(&place), cases[n].2);
        let mut fault = |what: &str| faults.push(format!("{what}: {error:?}\n{}\n", proof(n)));
        match (error, agrees == "true") {
            (None, true) => proved += 1,
            (None, false) => fault("a wrong function is accepted"),
            (Some(_), false) if is_mutant => caught += 1,
            (Some(_), false) => fault("the generator is wrong"),
            (Some(error), true) if error.contains("does not follow") => fault("a right function is blamed"),
            // It may rest on an unknown call or index.
            (Some(_), true) if is_mutant => doubted += 1,
            (Some(_), true) => fault("a right function is refused"),
        }
    }
    println!("{theory}: {proved} right and proved, {doubted} right but refused, {caught} wrong and refused");
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(caught > cases.len() / 5 && doubted < caught / 2);
}

#[test]
fn in_a_ring() {
    let arithmetic = &[
        ("( X + Y )", "(Y + X)"),
        ("(&X - &Y )", "(X + -Y)"),
        ("X .wrapping_mul( Y )", "(Y * X)"),
        ("( X * 3 )", "(2 * X + X)"),
        ("( X << 2 )", "(4 * X)"),
        ("[ X , Y ].iter().map(|t| t * 2 ).sum::<T>()", "(2 * (X + Y))"),
        ("( 1 ..= 3 ).fold( X , |s: T, i: T| s + i * Y )", "(X + 6 * Y)"),
    ];
    verdicts_agree_with_running("i64", "frex::theories::CommutativeRing over i64", arithmetic);
}

#[test]
fn on_words() {
    let arithmetic = &[
        ("( X ^ Y )", "((X | Y) & !(X & Y))"),
        ("X .wrapping_add( Y )", "((X as u16 + Y as u16) as u8)"),
        ("X .saturating_sub( Y )", "(if X < Y { 0 } else { X - Y })"),
        ("X .checked_add( Y ).unwrap_or( 0 )", "(if X > !Y { 0 } else { X + Y })"),
        ("X .rotate_left( 3 )", "((X & 31) << 3 | X >> 5)"),
        ("(( X & Y ) + (( X ^ Y ) >> 1 ))", "(((X as u16 + Y as u16) / 2) as u8)"),
        ("((( X as i8) >> 2 ) as u8)", "(X >> 2 | if X > 127 { 192 } else { 0 })"),
        ("X .min( Y )", "(if X < Y { X } else { Y })"),
        ("( X % 3 + ( Y >> 2 ))", "(X - X / 3 * 3 + Y / 4)"),
    ];
    verdicts_agree_with_running("u8", "frex::Bits", arithmetic);
}
