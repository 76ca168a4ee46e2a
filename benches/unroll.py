"""Writes a function and its specification as SMT-LIB for `bits.py`, by running its statements on symbolic values.

It knows `let`, assignment, `for` over a constant range, and arrays. Expressions are left to the corpus's `smt` module.
"""

import operator
import re
from typing import Any

Node = tuple[Any, ...]
FUNCTION = re.compile(
    r"ensures\((?P<condition>.*?)\s+in frex::Bits\s*(?:given (?P<given>.*?))?\s*\)\]"
    r"\s*pub fn \w+\((?P<parameters>.*?)\)[^{]*(?P<body>\{.*\})",
    re.S,
)


def statements(parser: Any) -> Node:
    """Parses a block after its brace."""
    found: list[Node] = []
    while not parser.eat("}"):
        if parser.eat("for"):
            counter, _, start, _, end = [parser.rest.pop() for _ in range(5)]
            found.append(("for", counter, range(int(start), int(end)), parser.atom()))
        else:
            _ = parser.eat("let") and parser.eat("mut")
            left = parser.expr()
            found.append(("assign", left, parser.expr()) if parser.eat("=") else left)
            parser.eat(";")
    return ("block", *found)


def assign(encoder: Any, place: Node, value: Any) -> None:
    match place:
        case ("var", name):
            encoder.env[name] = value
        case ("tuple", *places):
            for part, item in zip(places, value):
                assign(encoder, part, item)
        case ("at", array, index):
            items = list(encoder.value(array))
            items[encoder.index(index)] = value
            assign(encoder, array, items)


def function_to_smt(smt: Any, source: str) -> str:
    """A script that is `unsat` if the function meets its specification, and nothing in it overflows."""

    class Parser(smt.Parser):  # type: ignore[misc]
        def atom(self) -> Any:
            if self.eat("{"):
                return statements(self)
            if self.rest[-1] == "[" and self.rest[-3] == ";":
                _, item, _, count, _ = [self.rest.pop() for _ in range(5)]
                return ("tuple", *[Parser(item).expr()] * int(count))
            return super().atom()

    class Encoder(smt.Encoder):  # type: ignore[misc]
        def index(self, e: Node) -> int:
            if e[0] == "bin":
                operation = {"+": operator.add, "-": operator.sub, "*": operator.mul}[e[1]]
                return int(operation(self.index(e[2]), self.index(e[3])))
            return int(self.env[e[1]] if e[0] == "var" else e[1])

        def value(self, e: Node, want: str | None = None) -> Any:
            match e:
                case ("block", *parts):
                    return [self.value(part, want) for part in parts][-1]
                case ("assign", place, right):
                    return assign(self, place, self.value(right))
                case ("for", counter, counts, body):
                    for self.env[counter] in counts:
                        self.value(body)
                    return None
            return super().value(e, want)

    function = FUNCTION.search(re.sub("//.*", "", source))
    if not function:
        raise SyntaxError("no function has a specification in `frex::Bits`")
    encoder = Encoder()
    for name, ty, length in re.findall(r"(\w+): \[?(\w+)(?:; (\d+))?", function["parameters"]):
        items = [encoder.declare(f"{name}{i}", ty) for i in range(int(length or 1))]
        encoder.env[name] = items if length else items[0]
    for hypothesis in filter(str.strip, (function["given"] or "").split(",")):
        encoder.assume(hypothesis)
    entry = dict(encoder.env)
    encoder.env = {**entry, "result": encoder.value(Parser(function["body"]).expr())}
    return str(encoder.script(function["condition"]))
