"""The goals of the benchmark, each written once and spelt for both frex and Rocq."""

import itertools
import math
import random
import re
from dataclasses import dataclass

SEED = 2025

ROCQ_RING = "Require Import ZArith.\nOpen Scope Z_scope.\nNotation T := Z.\n"
ROCQ_FIELD = "Require Import Reals.\nOpen Scope R_scope.\nNotation T := R.\n"
ROCQ_MONOID = """From AAC_tactics Require Import AAC.
Parameters (T : Type) (one : T) (mul : T -> T -> T).
Infix "*" := mul.
#[local] Declare Instance mul_associative : Associative eq mul.
#[local] Declare Instance mul_unit : Unit eq mul one.
"""


@dataclass(frozen=True)
class Workload:
    """Equations of one theory, with `x ^ n` for a power, and in a field the terms that are not zero."""

    theory: str
    goals: list[tuple[str, str]]
    nonzero: tuple[str, ...] = ()

    @property
    def tactic(self) -> str:
        return {"Monoid": "aac_reflexivity", "frex::Field": "field"}.get(self.theory, "ring")

    def empty(self) -> "Workload":
        """What is left to time without the goals."""
        return Workload(self.theory, [])

    def rust(self) -> str:
        given = " given " + ", ".join(f"{term} != 0" for term in self.nonzero) if self.nonzero else ""
        goals = "".join(f"frex!({left} == {right} in {self.theory}{given});\n" for left, right in self.goals)
        return "#[allow(unused_imports)]\nuse frex::prelude::*;\n" + re.sub(r" \^ (\d+)", r".pow(\1)", goals)

    def rocq(self) -> str:
        text = {"Monoid": ROCQ_MONOID, "frex::Field": ROCQ_FIELD}.get(self.theory, ROCQ_RING)
        given = "".join(f" (nonzero{place} : {term} <> 0)" for place, term in enumerate(self.nonzero))
        proof = "field; repeat split; assumption" if self.nonzero else self.tactic
        for number, (left, right) in enumerate(self.goals):
            names = " ".join(sorted(set(re.findall(r"[a-z]\w*", f"{left} {right}"))))
            text += f"Lemma goal{number} ({names} : T){given} : {left} = {right}.\nProof. {proof}. Qed.\n"
        return text


def bracket(leaves: list[str], operator: str, rng: random.Random) -> str:
    """The leaves in order, split at random."""
    if len(leaves) == 1:
        return leaves[0]
    cut = rng.randrange(1, len(leaves))
    return f"({bracket(leaves[:cut], operator, rng)} {operator} {bracket(leaves[cut:], operator, rng)})"


def random_terms(theory: str, count: int, leaves: int, variables: int = 15) -> Workload:
    """Two bracketings of a random word. In a commutative monoid, the second is shuffled too."""
    rng = random.Random(f"{SEED} {theory} {leaves} {variables}")
    operator = "*" if theory == "Monoid" else "+"
    goals = []
    for _ in range(count):
        word = [f"x{rng.randrange(variables)}" for _ in range(leaves)]
        other = word if theory == "Monoid" else rng.sample(word, leaves)
        goals.append((bracket(word, operator, rng), bracket(other, operator, rng)))
    return Workload(theory, goals)


def multinomial(power: int) -> Workload:
    """A power of `a + b + c + d`, against its expansion."""
    monomials = []
    for exponents in itertools.product(range(power, -1, -1), repeat=4):
        if sum(exponents) == power:
            coefficient = math.factorial(power) // math.prod(map(math.factorial, exponents))
            factors = [name if n == 1 else f"{name} ^ {n}" for name, n in zip("abcd", exponents) if n > 0]
            monomials.append(" * ".join([str(coefficient)] * (coefficient > 1) + factors))
    return Workload("CommutativeRing", [(f"(a + b + c + d) ^ {power}", " + ".join(monomials))])


def two_fractions(count: int) -> Workload:
    """The sum of two fractions, against one."""
    return Workload("frex::Field", [("a / b + c / d", "(a * d + b * c) / (b * d)")] * count, ("b", "d"))


def square_of_fractions(count: int, size: int) -> Workload:
    """The square of a sum of fractions, against its expansion."""
    squares = [f"a{i} ^ 2 / b{i} ^ 2" for i in range(size)]
    products = [f"2 * a{i} * a{j} / (b{i} * b{j})" for i, j in itertools.combinations(range(size), 2)]
    left = f"({' + '.join(f'a{i} / b{i}' for i in range(size))}) ^ 2"
    nonzero = tuple(f"b{i}" for i in range(size))
    return Workload("frex::Field", [(left, " + ".join(squares + products))] * count, nonzero)


def laplace(matrix: list[list[str]]) -> str:
    """A determinant, expanded along its first row."""
    if len(matrix) == 1:
        return matrix[0][0]
    text = ""
    for column, entry in enumerate(matrix[0]):
        minor = laplace([row[:column] + row[column + 1 :] for row in matrix[1:]])
        text += f"{' - ' if column % 2 else ' + ' if column else ''}{entry} * {minor}"
    return f"({text})"


def determinant(size: int) -> Workload:
    """A determinant by rows, against the same by columns."""
    rows = [[f"a{i}{j}" for j in range(size)] for i in range(size)]
    return Workload("CommutativeRing", [(laplace(rows), laplace([list(column) for column in zip(*rows)]))])
