//! Verdicts on random functions and their mutants, held against compiling and running them.
//!
//! The demands of the shadow could only reject more, so these verdicts are the macro's alone.

use crate::goal::Theory;
use crate::protocol::Call;
use frex_runtime::algebra::catalogue;
use std::process::Command;
use std::rc::Rc;

fn verdict(specification: &str, function: &str) -> Result<(), String> {
    verdict_given(specification, "", function)
}

fn verdict_given(specification: &str, given: &str, function: &str) -> Result<(), String> {
    thread_local! {
        static RING: Rc<Theory> =
            Rc::new(Theory::new(catalogue().into_iter().filter(|theory| theory.name == "CommutativeRing").collect()));
    }
    let input =
        format!("{{ {function} }} {specification} in CommutativeRing over i64 {given}").parse().unwrap();
    let call = Call {
        frex: quote::quote!(frex),
        input,
        theories: vec![RING.with(Rc::clone)],
        items: Vec::new(),
        pointer_width: Some(64),
    };
    super::run(&call).map(drop).map_err(|error| error.to_string())
}

const SIGNATURE: &str = "(mut a: i64, mut b: i64, p: &mut P, mut v: [i64; 2]) -> i64";
const PLACES: [&str; 6] = ["a", "b", "p.x", "p.y", "v[0]", "v[1]"];

/// Writes a body, and keeps a formula in the inputs for what each place holds.
struct Writer {
    seed: u64,
    formulas: [String; 6],
}

impl Writer {
    fn below(&mut self, bound: usize) -> usize {
        self.seed = self.seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.seed >> 33) as usize % bound
    }

    /// Some code, and its formula.
    fn expression(&mut self, depth: usize) -> (String, String) {
        let (place, n) = (self.below(6), self.below(4));
        if depth == 0 {
            return (PLACES[place].to_owned(), self.formulas[place].clone());
        }
        let ((x, f), (y, g)) = (self.expression(depth - 1), self.expression(0));
        match self.below(7) {
            0 => (format!("( {x} + {y} )"), format!("({g} + {f})")),
            1 => (format!("( & {x} - & {y} )"), format!("({f} - {g})")),
            2 => (format!("{x} .wrapping_mul( {y} .clone())"), format!("({f} * {g})")),
            3 => (format!("( {x} * {n} )"), format!("({n} * {f})")),
            4 => (format!("( {{ let a = {x} ; a + a }} - {y} )"), format!("(2 * {f} - {g})")),
            5 => (format!("(if {x} == {y} {{ {y} + {y} }} else {{ {x} + {y} }})"), format!("({f} + {g})")),
            _ => (format!("[ {y} , {x} ][ 1 ]"), f),
        }
    }

    fn statement(&mut self) -> String {
        let (i, depth) = (self.below(6), self.below(3));
        let (j, (code, new)) = ((i + 1 + self.below(5)) % 6, self.expression(depth));
        let ([x, y], [f, g]) = ([i, j].map(|k| PLACES[k]), [i, j].map(|k| self.formulas[k].clone()));
        let (statement, formula) = match self.below(9) {
            0 => (format!("{x} = {code} ;"), new),
            1 => (format!("{x} += {code} ;"), format!("({f} + {new})")),
            2 => (format!("let t = {code} ; let r = &mut {x} ;*r -= t;"), format!("({f} - {new})")),
            3 => (format!("for i in 1 ..= 3 {{ {x} += i * {y} ; }}"), format!("({f} + 6 * {g})")),
            4 => (
                format!("if {x} < {y} {{ {x} *= {y} ; }} else {{ {x} = {y} * {x} ; }}"),
                format!("({f} * {g})"),
            ),
            5 => (format!("{x} = {x} + {{ {x} = {y} ; {x} }};"), format!("({f} + {g})")),
            6 => (format!("let t = {x} ; bump(&mut {x} ); {x} = t;"), f),
            7 => (format!("let t = P {{ x: {code} , ..*p }}; let P {{ x: t, ..}} = t; {x} = t;"), new),
            _ => {
                self.formulas[j] = f;
                (format!("( {x} , {y} ) = ( {y} , {x} );"), g)
            }
        };
        self.formulas[i] = formula;
        statement
    }

    /// A body with one word changed, or an effect added. It still compiles.
    fn mutant(&mut self, body: &str) -> String {
        const KINDS: [&[&str]; 7] = [
            &PLACES,
            &["+", "-"],
            &["+=", "-=", "*="],
            &["==", "!=", "<"],
            &["..", "..="],
            &["2", "3"],
            &[
                ";",
                "; bump(&mut b);",
                "; v.reverse();",
                "; p.flip();",
                "; v[(a & 1) as usize] = 0;",
                "; if a == 1 { return b; }",
            ],
        ];
        let mut words: Vec<&str> = body.split(' ').collect();
        loop {
            let at = self.below(words.len());
            let Some(kind) = KINDS.iter().find(|kind| kind.contains(&words[at])) else { continue };
            let word = kind[self.below(kind.len())];
            let is_shadowed = words[at.saturating_sub(1)] == "let";
            if word != words[at] && !is_shadowed {
                words[at] = word;
                return words.join(" ");
            }
        }
    }
}

const HARNESS: &str = "
    #[derive(Clone, Copy)]
    struct P { x: i64, y: i64 }
    impl P { fn flip(&mut self) { self.x = !self.x } }
    fn bump(x: &mut i64) { *x += 1 }
    type Body = fn(i64, i64, &mut P, [i64; 2]) -> i64;
    fn check(body: Body, specification: fn(i64, i64, P, [i64; 2]) -> [i64; 3]) {
        let agrees = (0..4i64.pow(6)).all(|n| {
            let [a, b, x, y, u, v] = [0, 1, 2, 3, 4, 5].map(|place| [0, 1, -3, 1 << 40 | 7][(n >> 2 * place) as usize & 3]);
            let mut p = P { x, y };
            [body(a, b, &mut p, [u, v]), p.x, p.y] == specification(a, b, P { x, y }, [u, v])
        });
        println!(\"{agrees}\");
    }";

/// What a program prints.
fn output(source: &str) -> String {
    let directory = std::env::temp_dir().join(format!("frex-ensures-{}", std::process::id()));
    std::fs::create_dir_all(&directory).unwrap();
    std::fs::write(directory.join("bodies.rs"), source).unwrap();
    let options = ["--edition=2024", "-Awarnings", "-Coverflow-checks=off", "bodies.rs"];
    let compiled = Command::new("rustc").args(options).current_dir(&directory).output().unwrap();
    assert!(compiled.status.success(), "{}", String::from_utf8_lossy(&compiled.stderr));
    let ran = Command::new(directory.join("bodies")).output().unwrap();
    std::fs::remove_dir_all(&directory).unwrap();
    String::from_utf8(ran.stdout).unwrap()
}

#[test]
fn verdicts_agree_with_running() {
    let (mut cases, mut source) = (Vec::new(), format!("{HARNESS} fn main() {{"));
    for seed in 0..60 {
        let mut writer = Writer { seed, formulas: PLACES.map(str::to_owned) };
        let statements: Vec<String> = (0..4).map(|_| writer.statement()).collect();
        let (value, result) = writer.expression(2);
        let body = format!("{} {value}", statements.join(" "));
        let formulas = format!("[{result}, {}, {}]", writer.formulas[2], writer.formulas[3]);
        for mutation in 0..6 {
            let body = if mutation == 0 { body.clone() } else { writer.mutant(&body) };
            let function = format!("fn body{SIGNATURE} {{ {body} }}");
            let verdict = verdict(&format!("[result, p.x, p.y] == {formulas}"), &function);
            assert!(mutation > 0 || verdict.is_ok(), "{function}\n{verdict:?}");
            source += &format!("{{ {function} check(body, |a, b, p, v| {formulas}); }}\n");
            cases.push((function, verdict));
        }
    }
    let output = output(&format!("{source} }}"));
    assert_eq!(output.lines().count(), cases.len());
    let mut counts = [[0; 2]; 2];
    for ((function, verdict), agrees) in cases.iter().zip(output.lines()) {
        assert!(verdict.is_err() || agrees == "true", "accepted a wrong function: {function}");
        counts[usize::from(verdict.is_ok())][usize::from(agrees == "true")] += 1;
    }
    // A right mutant is rejected if it rests on an unknown call, or on a branch that cannot be taken.
    let [[caught, doubted], [_, proved]] = counts;
    println!("{proved} right and proved, {doubted} right but rejected, {caught} wrong and rejected");
    assert!(caught > 100 && proved > 100 && doubted < caught / 4);
}

#[test]
fn long_and_deep_bodies_get_a_verdict() {
    let check = |specification: &str, body: String| {
        verdict(specification, &format!("fn f(a: i64) -> i64 {{ {body} }}"))
    };
    let run = move || {
        assert_eq!(check("result == 2000 * a", ["a"; 2000].join(" + ")), Ok(()));
        assert_eq!(
            check("result == 701 * a", format!("let b = a; {} b", "let b = b + a;".repeat(700))),
            Ok(())
        );
        assert_eq!(check("result == a", format!("a{}", ".clone()".repeat(250))), Ok(()));
        assert_eq!(check("result == a", format!("{}a{}", "{".repeat(250), "}".repeat(250))), Ok(()));
        for body in [
            ["a"; 100_000].join(" + "),
            format!("a{}", ".clone()".repeat(1000)),
            format!("{}a", "-".repeat(1000)),
            "let mut t = a; for _ in 0..30000 { t = (t, t); } a".to_owned(),
            "let mut t = [a; 9]; for i in 0..30000 { let copy = t; t[i] = a; } a".to_owned(),
            format!("let r = &mut a; {} a", "let r = &mut r.x;".repeat(1000)),
        ] {
            assert!(check("result == a", body).unwrap_err().starts_with("too large"));
        }
    };
    // This is the stack that rustc gives a macro.
    std::thread::Builder::new().stack_size(8 << 20).spawn(run).unwrap().join().unwrap();
}

#[test]
fn wide_patterns_deep_places_and_many_goals_take_steps() {
    let repeated = |statement: String| format!("for _ in 0..30000 {{ {statement} }}");
    let deep = format!("let r = &mut v{};", ".x".repeat(50));
    for (given, body) in [
        (0, repeated(format!("let [{}] = v;", "x,".repeat(100)))),
        (0, repeated(format!("[{}] = v;", "_,".repeat(100)))),
        (0, format!("{deep} {}", repeated("*r = a;".to_owned()))),
        (0, format!("{deep} {}", repeated("let s = r;".to_owned()))),
        (1000, String::new()),
    ] {
        let (parts, given) = ("0,".repeat(1000), format!("given {} 0 == 0", "0 == 0,".repeat(given)));
        let function = format!("fn f(a: i64, mut v: V) {{ {body} }}");
        let error = verdict_given(&format!("({parts}) == ({parts})"), &given, &function).unwrap_err();
        assert!(error.ends_with("steps through a function"), "{error}");
    }
}
