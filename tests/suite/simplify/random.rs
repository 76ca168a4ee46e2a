//! Seeded random expressions, compiled both as they are written and as they are simplified.

use std::fmt::Write;

const PRELUDE: &str = r#"
#![allow(unused)]
use frex::prelude::*;
use num_bigint::BigInt;

type Alias = i64;

#[derive(Clone, Debug, PartialEq)]
struct State { n: i64, v: [i64; 2], p: bool, log: Vec<i64> }

impl State {
    fn bump(&mut self, k: i64) -> i64 {
        self.log.push(k);
        (self.n, self.p) = ((self.n + k) % 4, !self.p);
        self.v.swap(0, 1);
        self.n
    }
}

macro_rules! same {
    ($s:ident $x:ident $y:ident $p:ident $q:ident [$($clauses:tt)*] $($expr:tt)*) => {
        for seed in 0..40i64 {
            let ($x, $y, $p, $q) = (seed % 5 - 2, seed % 7 - 3, seed & 1 == 0, seed & 2 == 0);
            let start = State { n: seed % 3, v: [2, -3], p: seed & 4 == 0, log: Vec::new() };
            let written = { let mut $s = start.clone(); ($($expr)*, $s) };
            let simplified = { let mut $s = start; (simplify!($($expr)* $($clauses)*), $s) };
            assert_eq!(written, simplified, stringify!($($expr)*));
        }
    };
}
"#;

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    /// Fills each `_` of a random form with a shallower expression.
    fn expr(&mut self, depth: usize, forms: &[&str], leaves: &[&str]) -> String {
        if depth == 0 || self.below(9) == 0 {
            return leaves[self.below(leaves.len())].to_owned();
        }
        let form = forms[self.below(forms.len())];
        let mut fill = |c: char| if c == '_' { self.expr(depth - 1, forms, leaves) } else { c.into() };
        form.chars().map(&mut fill).collect()
    }

    /// An expression of strings, and its value.
    fn text(&mut self, depth: usize) -> (String, String) {
        if depth == 0 {
            let (expr, value) =
                [("a", "ab"), ("&a", "ab"), ("b", "çd"), ("\"ef\"", "ef"), ("0", "")][self.below(5)];
            return (expr.into(), value.into());
        }
        let ((left, start), (right, end)) = (self.text(depth - 1), self.text(depth - 1));
        match self.below(5) {
            0 => (format!("({left}).rev()"), start.chars().rev().collect()),
            1 => (format!("(3 * {left})"), start.repeat(3)),
            _ => (format!("({left} + {right})"), start + &end),
        }
    }
}

#[test]
fn simplified_code_computes_what_the_source_does() -> Result<(), Box<dyn std::error::Error>> {
    let sums = ["(_ + _)", "(_ + _)", "(_ - _)", "(_ * _)", "(_ * _)", "(-_)", "(_).pow(2)"];
    let numbers =
        ["x", "x", "y", "y", "2i64", "3i64", "1i64", "0i64", "s.n", "s.v[0]", "s.bump(1)", "(x / 2)"];
    let logic = ["(_ & _)", "(_ | _)", "(_ ^ _)", "(!_)", "(_ && _)", "(_ || _)"];
    let truths = ["p", "p", "q", "q", "true", "false", "s.p", "(s.bump(1) > 1)"];
    let families: [(&str, &[&str], &[&str]); 7] = [
        ("CommutativeRing over i64", &sums, &numbers),
        ("Ring over Alias", &sums, &numbers),
        ("CommutativeRing over Assume<Alias>", &sums, &numbers),
        ("AbelianGroup over i64", &sums, &numbers),
        ("BooleanAlgebra over bool", &logic, &truths),
        ("BooleanAlgebra over i64", &logic[..4], &numbers),
        ("DistributiveLattice over i64", &logic[..2], &numbers),
    ];
    let (mut random, mut program) = (Random(7), format!("{PRELUDE}\nfn main() {{\n"));
    for _ in 0..15 {
        for (clauses, forms, leaves) in families {
            // A product at the top would be read in the group of products, which the integers are not.
            let end = if clauses.starts_with("AbelianGroup") { "+ y" } else { "" };
            writeln!(program, "same!(s x y p q [in {clauses}] {} {end});", random.expr(4, forms, leaves))?;
        }
        for theory in ["CommutativeRing", "AbelianGroup"] {
            let forms =
                if theory == "AbelianGroup" { &["(_ + _)", "(_ - _)", "(5 * _)", "(-_)"] } else { &sums[..] };
            let expr = random.expr(4, forms, &numbers[..8]);
            writeln!(program, "{{ let (x, y) = (-2i64, 5i64); let value = BigInt::from({expr});")?;
            writeln!(program, "let (x, y) = (BigInt::from(x), &BigInt::from(y));")?;
            writeln!(program, "assert_eq!(simplify!({expr} in {theory} over BigInt), value); }}")?;
        }
        let (expr, value) = random.text(4);
        writeln!(program, "{{ let (a, b) = (String::from(\"ab\"), \"çd\");")?;
        writeln!(program, "assert_eq!(simplify!({expr} in InvolutiveMonoid over String), {value:?}); }}")?;
    }
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("simplify_random.rs");
    std::fs::write(&path, program + "}\n")?;
    trybuild::TestCases::new().pass(path);
    Ok(())
}
