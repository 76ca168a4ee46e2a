"""Crates that are large in each way that frex limits: some just within the limits, and some past them."""

import random
from collections.abc import Iterable

from goals import SEED


def atoms(count: int, name: str = "x") -> list[str]:
    return [f"{name}{i}" for i in range(count)]


def chain(operator: str, count: int) -> str:
    return f" {operator} ".join(atoms(count))


def shuffle(operator: str, count: int) -> str:
    """An equation between a chain and the same atoms in another order."""
    other = random.Random(SEED).sample(atoms(count), count)
    return f"{chain(operator, count)} == {f' {operator} '.join(other)}"


def pairs(inner: str, outer: str, count: int) -> str:
    """`(a0 + b0) * (a1 + b1) * …`, whose expansion is exponential."""
    return f" {outer} ".join(f"(a{i} {inner} b{i})" for i in range(count))


def goal(text: str) -> str:
    return f"frex!({text});"


def value(code: str, names: Iterable[str] = ()) -> str:
    return f"pub fn f({', '.join(f'{name}: i64' for name in names)}) {{ let _ = {code}; }}"


def axiom(equation: str) -> str:
    return f"#[derive(Theory)] #[theory(extends = CommutativeRing)] enum T {{ #[axiom({equation})] Law }}"


def ensures(specification: str, body: str) -> str:
    signature = "pub fn f(a: i64, b: i64, c: i64, d: i64) -> i64"
    return f"#[ensures(result == {specification})] {signature} {{ {body} }}"


def helpers(count: int, depth: int = 50) -> str:
    """A marked module of functions, in chains that each call the one before, and a proof that goes through them all."""
    calls = (f"h{i - 1}(a)" if i % depth else "a" for i in range(count))
    items = "".join(f"pub fn h{i}(a: i64) -> i64 {{ {call} + {i} }}" for i, call in enumerate(calls))
    last = [i for i in range(count) if (i + 1) % depth == 0 or i + 1 == count]
    body = "".join(f"let a = marked::h{i}(a);" for i in last) + "a"
    specification = f"a + {sum(range(count))} in CommutativeRing over i64 using marked"
    return f"#[frex::transparent] pub mod marked {{ {items} }}" + ensures(specification, body)


def marked(count: int) -> str:
    """A proof that names so many functions after `using`, and calls each."""
    names = atoms(count, "h")
    items = "".join(f"#[frex::transparent] fn {name}(a: i64) -> i64 {{ a + 1 }}" for name in names)
    body = "".join(f"let a = {name}(a);" for name in names) + "a"
    return items + ensures(f"a + {count} in CommutativeRing over i64 using {', '.join(names)}", body)


def recursion(step: str, depth: int) -> str:
    """A proof about a function that calls itself on `n - 1`, and always gives `a`."""
    function = f"#[frex::transparent] fn r(a: i64, n: u32) -> i64 {{ if n == 0 {{ a }} else {{ {step} }} }}"
    return function + ensures("a in CommutativeRing over i64 using r", f"r(a, {depth})")


def passes(count: int) -> str:
    body = f"let (mut sum, mut n) = (0, 0u32); while n < {count} {{ sum += a; n += 1; }} sum"
    return ensures(f"{count} * a in CommutativeRing over i64", body)


def cases(count: int) -> str:
    """A result that depends on so many conditions, though each way gives the same."""
    branches = "".join(f"let a = if b > {n} * c {{ a + d }} else {{ d + a }};" for n in range(count))
    return ensures(f"a + {count} * d in CommutativeRing over i64", branches + "a")


def theories(levels: int, size: int) -> str:
    """A chain of `extends` that adds so many operations and axioms at each level, and a goal of one step."""
    source = ""
    for level in range(levels):
        names = atoms(size, f"f{level}_")
        variants = (f"#[op({f}(a, b))] O{i}, #[axiom({f}(a, b) == {f}(b, a))] A{i}," for i, f in enumerate(names))
        parent = f"#[theory(extends = T{level - 1})]" if level else ""
        source += f"#[derive(Theory)] {parent} enum T{level} {{ {' '.join(variants)} }}"
    return source + goal(f"f0_0(x, y) == f0_0(y, x) in T{levels - 1}")


def within() -> dict[str, str]:
    """Inputs of 20,000 leaves, and large theories, which must compile."""
    shuffles = [
        ("CommutativeMonoid", "+"),
        ("AbelianGroup", "+"),
        ("CommutativeRing", "+"),
        ("CommutativeRing", "*"),
        ("Semilattice", "&"),
        ("DistributiveLattice", "|"),
        ("BooleanAlgebra", "&"),
        ("BooleanAlgebra", "^"),
    ]
    return {
        "Monoid": goal(f"{chain('*', 10_000)} == 1 * {chain('*', 10_000)} in Monoid"),
        "Group": goal(f"{chain('-', 10_000)} == 0 + {chain('-', 10_000)} in Group"),
        **{f"{theory}, `{op}`": goal(f"{shuffle(op, 10_000)} in {theory}") for theory, op in shuffles},
        "`prove!`": value(f"prove!({shuffle('+', 10_000)} in CommutativeMonoid)"),
        "an axiom": axiom(shuffle("+", 10_000)),
        "a theory of 300 operations": theories(1, 300),
        "four levels of `extends`, 500 operations each": theories(4, 500),
    }


def followed() -> dict[str, str]:
    """Proofs of code that are near a limit, which must compile."""
    return {
        "99 calls inside one another": helpers(99, 99),
        "recursion, 98 deep": recursion("r(a, n - 1)", 98),
        "10,000 passes of a loop": passes(10_000),
        "256 cases": cases(8),
        "100 items after `using`": marked(100),
    }


def past() -> dict[str, str]:
    """Inputs that must be `too large`."""
    ring, four = "in CommutativeRing", "(a + b + c + d)"
    powers = " + ".join(f"(a{i} + b{i} + c{i} + d{i}).pow(12)" for i in range(300))
    branches = "".join(f"let a = if b > {n} * c {{ a + 0 }} else {{ 0 + a }};" for n in range(8))
    return {
        "nesting": goal(f"{'(' * 1000}x{')' * 1000} == x {ring}"),
        "prefix operators in a block": goal(f"{{ {'- ' * 5000}x }} == x {ring}"),
        "tokens": goal(f"{chain('+', 51_000)} == {chain('+', 51_000)} {ring}"),
        "a sum of 98,000 leaves": goal(f"{shuffle('+', 49_000)} {ring}"),
        "an exponent": goal(f"x.pow({'9' * 400}) == x {ring}"),
        "a constant": goal(f"3.pow(1000000000) == 0 {ring}"),
        "many exponents": goal(f"{' * '.join(f'{x}.pow({9**300})' for x in atoms(3000))} == x {ring}"),
        "many floats": goal(f"{' + '.join(['1e19000'] * 20_000)} == x {ring}"),
        "a product of numbers": goal(f"{' * '.join(['99'] * 20_000)} == x {ring}"),
        "a sum of arrays": goal(f"{' + '.join(f'[{x}]' for x in atoms(8000))} == x in Monoid"),
        "a long word": goal("(a * b).pow(1000000000) == 1 in Monoid"),
        "a power of a sum": goal(f"{four}.pow(1000) == 0 {ring}"),
        "a binomial": goal(f"(a + 1).pow(2000) == 0 {ring}"),
        "a sum of powers": goal(f"{powers} == 0 {ring}"),
        "a product of sums": goal(f"{pairs('+', '*', 40)} == 0 {ring}"),
        "the same, not commutative": goal(f"{pairs('+', '*', 40)} == 0 in Ring"),
        "a decision diagram": goal(
            f"{' & '.join(atoms(30, 'a'))} & false | {pairs('&', '|', 30)} == true in BooleanAlgebra"
        ),
        "a parity": goal(f"{shuffle('^', 10_000)} ^ true in BooleanAlgebra"),
        "with a hypothesis": goal(f"(a + b).pow(5000) == (a * a + 2 * a * b + b * b).pow(2500) {ring} given c * c == 0"),
        "with an axiom": axiom("(a + b + c).pow(100000000) == a") + goal("(a + b).pow(5000) == a in T"),
        "`prove!`": value(f"prove!({pairs('+', '*', 40)} == 0 in Ring)"),
        "`simplify!`, operands": value(f"simplify!({chain('+', 20_000)} {ring} over i64)"),
        "`simplify!`, operations": value(
            f"simplify!({' + '.join(['a * b * a'] * 8000)} + {chain('*', 3000)} {ring} over i64)"
        ),
        "`ensures`, lines": ensures(f"a {ring} over i64", "let a = a;" * 5000 + "a"),
        "`ensures`, items": marked(120),
        "`ensures`, cases": cases(24),
        "`ensures`, calls": helpers(150, 150),
        "`ensures`, recursion": recursion("r(a, n - 1)", 1_000_000),
        "`ensures`, recursion that forks": recursion("r(r(a, n - 1), n - 1)", 40),
        "`ensures`, `while`": passes(1_000_000_000),
        "`ensures`, an iterator": ensures(f"a {ring} over i64", "(0..1_000_000_000u32).fold(a, |a, _| a)"),
        "`ensures`, loops": ensures(f"a {ring} over i64", "for _ in 0..1000 { for _ in 0..1000 {} } a"),
        "`ensures`, proofs": ensures(
            f"{four}.pow(10) {ring} over i64", f"{branches} {four}.pow(9) * a + {four}.pow(9) * (b + c + d)"
        ),
        "`ensures`, hypotheses": ensures(
            f"a {ring} over i64 given {', '.join(f'{n} * b == {n} * c' for n in range(1, 601))}",
            f"{branches} a + b - c",
        ),
        "`cast!`": value(
            f"cast!((), {''.join(f'Prod<Sum<A{i}, B{i}>, ' for i in range(40))}N{'>' * 40} == N)"
        ),
        "a derive": f"#[derive(Theory)] enum T {{ {''.join(f'#[op(f{i}(a))] F{i},' for i in range(2000))} }}",
    }
