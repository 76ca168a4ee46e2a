//! Input at the limits is handled, and input past them is `too large`, on a stack the size of rustc's.

use crate::expand;

const IN_RING: &str = "in T over i64";

fn nested(open: &str, core: &str, close: &str, depth: usize) -> String {
    format!("{}{core}{}", open.repeat(depth), close.repeat(depth))
}

#[track_caller]
fn assert_past(limit: &str, output: &str) {
    assert!(output.contains("too large") && output.contains(limit), "{limit}: {output:.300}");
}

/// What each macro makes of an expression.
fn everywhere(expr: &str) -> [(&'static str, String); 6] {
    [
        ("assert", format!("{expr} == {expr} {IN_RING}")),
        ("prove", format!("{expr} == {expr} {IN_RING}")),
        ("simplify", format!("{expr} {IN_RING}")),
        ("ensures", format!("{{ fn f(x: i64) -> i64 {{ {expr} }} }} result == {expr} {IN_RING}")),
        ("theory", format!("#[theory(extends = T)] enum E {{ #[axiom({expr} == x)] Law }}")),
        ("model", format!("#[model(T, 0 => x, 1 => {expr})] struct S;")),
    ]
    .map(|(task, input)| (task, expand(task, &input, "CommutativeRing")))
}

#[test]
fn brackets_nest_to_the_limit() {
    for (open, close) in [("(x + ", ")"), ("-(", ")")] {
        for (task, output) in everywhere(&nested(open, "x", close, if open == "-(" { 128 } else { 256 })) {
            assert!(!output.contains("compile_error"), "{task}: {output:.300}");
        }
    }
    for (open, close, levels) in
        [("f(", ")", 1), ("{", "}", 1), ("{ P { x: ", "} }", 2), ("unsafe {", "}", 2)]
    {
        let atom = nested(open, "x", close, 280 / levels);
        assert_eq!(expand("assert", &format!("{atom} + 0 == {atom} in T"), "Monoid"), "", "{open}");
    }
}

#[test]
fn deeper_brackets_are_too_large() {
    for (open, close) in [("(", ")"), ("f(", ")"), ("[", "]"), ("{", "}")] {
        for (task, output) in everywhere(&nested(open, "x", close, 2_000)) {
            assert!(output.contains("too large"), "{task}: {output:.300}");
        }
    }
}

#[test]
fn what_syn_would_recurse_on_is_too_large() {
    let shapes = [
        nested("-", "x", "", 5_000),
        nested("& mut ", "x", "", 5_000),
        nested("|a, b| ", "x", "", 5_000),
        nested("return ", "x", "", 5_000),
        nested("a = ", "x", "", 5_000),
        nested("if a { b } else ", "{ c }", "", 5_000),
        nested("if { a } { b } else ", "{ c }", "", 5_000),
        nested("for P { a } in ", "x", " {}", 5_000),
        nested("a = { b } as T = ", "x", "", 5_000),
        nested("", "x", ".f()", 20_000),
        nested("", "x", "?", 20_000),
        nested("", "x", " + x", 20_000),
        format!("f::<{}>()", nested("A<B, ", "C", ">", 5_000)),
        format!("x as {}", nested("fn() -> ", "C", "", 5_000)),
    ];
    for shape in shapes {
        let output = expand("assert", &format!("{{ {shape} }} == x in T"), "Monoid");
        assert!(output.contains("too large"), "{shape:.30}: {output:.300}");
    }
}

#[test]
fn statements_in_a_row_are_not_nested() {
    let body = format!("{} x", "if 1 < 2 {} for _ in 0..1 {} ".repeat(300));
    let input = format!("{{ fn f(x: i64) -> i64 {{ {body} }} }} result == x {IN_RING}");
    let output = expand("ensures", &input, "CommutativeRing");
    assert!(!output.contains("compile_error"), "{output:.300}");
}

#[test]
fn long_chains_are_read_without_recursion() {
    let atoms: Vec<String> = (0..10_000).map(|i| format!("x{i}")).collect();
    let backwards: Vec<&str> = atoms.iter().rev().map(String::as_str).collect();
    let sums = format!("{} == {} in T", atoms.join(" + "), backwards.join(" + "));
    assert_eq!(expand("assert", &sums, "CommutativeMonoid"), "");
    assert_eq!(expand("assert", &format!("{} == x in T", nested("- ", "x", "", 20_000)), "Group"), "");
    assert_eq!(expand("assert", &format!("{} == x in T", nested("", "x", ".inv()", 20_000)), "Group"), "");
}

/// If each item were to look for the end of its list, this would take minutes.
#[test]
fn a_long_list_of_closures_and_ranges_is_read_once() {
    let atom = format!("f({})", "|| 1, ..,".repeat(15_000));
    assert_eq!(expand("assert", &format!("{atom} + 0 == {atom} in T"), "Monoid"), "");
}

#[test]
fn an_axiom_may_be_as_long_as_a_goal() {
    let sum = nested("", "x", " + y", 10_000);
    let input = format!("#[theory(extends = T)] enum E {{ #[axiom({sum} == y + {sum})] Law }}");
    let output = expand("theory", &input, "Monoid");
    assert!(!output.contains("compile_error"), "{output:.300}");
    let input = format!("#[theory(extends = T)] enum E {{ #[axiom((#[axiom(x)] x) + {sum} == x)] Law }}");
    assert!(expand("theory", &input, "Monoid").contains("cannot stand in an axiom"));
    // Inside it, what syn must read is still measured.
    let input = format!("#[theory(extends = T)] enum E {{ #[axiom({{ {sum} }} == x)] Law }}");
    assert_past("nesting", &expand("theory", &input, "Monoid"));
}

#[test]
fn a_long_refutation_is_cut_short() {
    let output = expand("assert", &format!("{} == x in T", nested("", "y", " * 1 * x", 2_000)), "Monoid");
    assert!(output.contains("does not follow from"), "{output:.300}");
    assert!(output.matches("\\n").count() < 30 && output.len() < 3_000, "{output}");
}

#[test]
fn a_goal_that_is_too_large_is_not_searched_for_long() {
    let word: Vec<String> = (0..60_000).map(|i| format!("x{i}")).collect();
    let output = expand("assert", &format!("{} == x0 in T", word.join(" * ")), "Monoid");
    assert!(output.contains("too large") && !output.contains("counterexample"), "{output:.300}");
}

#[test]
fn long_arrays_and_theories_are_too_large() {
    let arrays: Vec<String> = (0..8_000).map(|i| format!("[i{i}]")).collect();
    let output = expand("assert", &format!("{} == x in T", arrays.join(" + ")), "Monoid");
    assert_past("large constants", &output);

    let variants: String = (0..1_001).map(|i| format!("#[op(f{i}(a))] F{i},")).collect();
    let output = expand("theory", &format!("enum E {{ {variants} }}"), "Monoid");
    assert_past("operations and axioms", &output);

    let list = |count: usize, item: &str| {
        (0..count).map(|i| item.replace('?', &i.to_string()) + ",").collect::<String>()
    };
    let model = |entries: String| expand("model", &format!("#[model(T, {entries})] struct S;"), "Monoid");
    assert_past("operations and axioms", &model(list(1_001, "f?(a) => a")));
    let output = expand("theory", &format!("enum E {{ #[op(f({}))] F }}", list(33, "a?")), "Monoid");
    assert_past("arguments", &output);
    let derive = format!("#[theory(extends = {})] enum E {{}}", list(51, "T?"));
    assert_past("theories", &frex_syntax::derive_theory(derive.parse().unwrap()).to_string());
}

#[test]
fn other_limits_are_named() {
    let cases = [
        (nested("", "x", " + x", 300_000), "tokens"),
        (format!("x.pow({})", "9".repeat(400)), "bits in an exponent"),
        ("9".repeat(70_000), "bits in a constant"),
        ("3.pow(1000000000)".to_owned(), "bits in a constant"),
        ("(a + b + c + d).pow(1000)".to_owned(), "terms in a normal form"),
    ];
    for (expr, limit) in cases {
        let output = expand("assert", &format!("{expr} == 0 in T"), "CommutativeRing");
        assert_past(limit, &output);
    }
}

#[test]
fn many_large_numbers_are_too_large() {
    let sum =
        |count: usize, part: &dyn Fn(usize) -> String| (1..=count).map(part).collect::<Vec<_>>().join(" + ");
    for expr in [sum(60, &|i| format!("{i}e19000")), sum(60, &|i| format!("x{i}{}", "x".repeat(19_000)))] {
        for (_, output) in everywhere(&expr) {
            assert_past("bytes", &output);
        }
    }
    let large = "9".repeat(300);
    let cases = [
        (sum(400, &|i| format!("x{i}.pow({large})")), "subterms"),
        (sum(100, &|i| format!("(3.pow(40000) + {i}) * x{i}")), "large constants"),
        (format!("{{ {} }}", large.repeat(30)), "large constants"),
    ];
    for (expr, limit) in cases {
        assert_past(limit, &expand("assert", &format!("{expr} == 0 in T"), "CommutativeRing"));
    }
    let atom = format!("{{ uint!({}) }}", large.repeat(4));
    assert_eq!(expand("assert", &format!("{atom} + 0 == {atom} in T"), "Monoid"), "");

    let axioms = sum(400, &|i| format!("#[axiom({large} * a == a)] L{i}")).replace(" + ", ", ");
    assert_past(
        "subterms",
        &expand("theory", &format!("#[theory(extends = T)] enum E {{ {axioms} }}"), "Ring"),
    );
}

#[test]
fn code_that_rustc_would_be_slow_to_check_is_too_large() {
    let sum = |n: usize| (0..n).map(|i| format!("x{i}")).collect::<Vec<_>>().join(" + ");
    for (operands, fits) in [(2_000, true), (2_001, false), (20_000, false)] {
        let output = expand("simplify", &format!("{} {IN_RING}", sum(operands)), "CommutativeRing");
        assert_eq!(output.contains("too large: the limit is 4000 operands"), !fits, "{output:.300}");
    }
    let function = format!("fn f(x: i64) -> i64 {{ {} x }}", "let x = x;".repeat(2_000));
    let output = expand("ensures", &format!("{{ {function} }} result == x {IN_RING}"), "CommutativeRing");
    assert!(output.contains("too large: the limit is 5000 expressions"), "{output:.300}");
}

#[test]
fn large_constants_in_a_loop_take_many_steps() {
    for statement in ["k = k * 3", "y = x + 1e19000"] {
        let function = format!(
            "fn f(x: f64) -> f64 {{ let (mut k, mut y) = (3, x); for _ in 0..30_000 {{ {statement}; }} x }}"
        );
        let input = format!("{{ {function} }} result == x in T over Assume<f64>");
        assert_past("steps", &expand("ensures", &input, "CommutativeRing"));
    }
}

/// With a budget for each path, this would take minutes.
#[test]
fn the_searches_that_a_condition_makes_needless_share_a_budget() {
    let body = format!("{} if x == 0 {{ 0 }} else {{ x }}", "if n > 1 {}".repeat(7));
    let function = format!("fn f(x: i64, n: u8) -> i64 {{ {body} }}");
    let input = format!("{{ {function} }} result == x {IN_RING} given 6 * x == 0, 35 * x == 0");
    let output = expand("ensures", &input, "Ring");
    assert!(!output.contains("compile_error"), "{output:.300}");
}

#[test]
fn the_proofs_of_one_function_share_a_limit() {
    let (branches, sum) = ("let a = if coin() { a } else { a + 0 };".repeat(8), "(a + b + c + d)");
    let body = format!("{branches} {sum}.pow(9) * a + {sum}.pow(9) * (b + c + d)");
    let function = format!("fn f(a: i64, b: i64, c: i64, d: i64) -> i64 {{ {body} }}");
    let input = format!("{{ {function} }} result == {sum}.pow(10) {IN_RING}");
    let output = expand("ensures", &input, "CommutativeRing");
    assert_past("inferences", &output);
}

#[test]
fn branches_that_change_nothing_need_no_more_proofs() {
    let (branches, sum) = ("if a > b {}".repeat(8), "(a + b + c + d)");
    let body = format!("{branches} {sum}.pow(9) * a + {sum}.pow(9) * (b + c + d)");
    let function = format!("fn f(a: i64, b: i64, c: i64, d: i64) -> i64 {{ {body} }}");
    let input = format!("{{ {function} }} result == {sum}.pow(10) {IN_RING}");
    let output = expand("ensures", &input, "CommutativeRing");
    assert!(!output.contains("compile_error"), "{output:.300}");

    let function = format!("fn f(x: M, y: M, n: u8) -> M {{ {} x * y }}", "if n > 1 {}".repeat(8));
    let given = "x * x == 1, y * y == 1, x * y * x * y == 1";
    let input = format!("{{ {function} }} result == y * x in T over M given {given}; budget = 10000");
    let output = expand("ensures", &input, "Monoid");
    assert!(!output.contains("compile_error"), "{output:.300}");
}

#[test]
fn the_searches_that_prove_one_function_share_its_budgets() {
    let verdict = |branches: usize, budget: usize| {
        let body = "let x = if coin() { x } else { x * y * y };".repeat(branches);
        let function = format!("fn f(x: M, y: M, n: u8) -> M {{ {body} x * y }}");
        let given = "x * x == 1, y * y == 1, x * y * x * y == 1";
        let specification = format!("result == y * x in T over M given {given}; budget = {budget}");
        expand("ensures", &format!("{{ {function} }} {specification}"), "Monoid")
    };
    assert!(!verdict(0, 10_000).contains("compile_error"));
    let output = verdict(8, 10_000);
    assert!(output.contains("could not decide") && output.contains("share 4 times the budget"), "{output}");
    assert!(!verdict(8, 1_000_000).contains("compile_error"));
}
