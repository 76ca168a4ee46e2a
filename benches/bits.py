#!/usr/bin/env python3
"""Measures `frex::Bits` beside z3 and bitwuzla, and prints Markdown tables. Needs Python 3.11 and Linux.

CORPUS is a folder with `bits.tsv`, a goal and its verdict on each row; `limbs/`, a function with its specification in
each file, which is false if the name ends in `.wrong.rs`; and `smt.py`, which writes a Rust condition as SMT-LIB. The
solvers come from `pip install z3-solver bitwuzla`.

Each goal has a process of its own. Its time is that process's processor time, less that of one with no goal: for frex,
`cargo check` in the default profile, where macros are unoptimised. The memory is that of the whole process.
"""

import argparse
import csv
import importlib
import os
import re
import resource
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from compile import ENVIRONMENT, FREX, Crate
from unroll import function_to_smt

SOLVERS = {
    "z3": "import sys, z3; s = z3.SolverFor('QF_BV'); s.from_file(sys.argv[1]); print(s.check())",
    "bitwuzla": "import sys, bitwuzla as b; b.Parser(b.TermManager(), b.Options()).parse(sys.argv[1])",
}


@dataclass(frozen=True)
class Goal:
    name: str
    rust: str
    smt: str
    holds: bool


@dataclass(frozen=True)
class Result:
    # `None` if it was not decided.
    holds: bool | None
    seconds: float
    megabytes: float


def measure(command: list[str], directory: Path, limit: int, read: Callable[[int, str], bool | None]) -> Result:
    """Runs a command for at most so many seconds of processor time, and reads its status and output."""

    def restrict() -> None:
        resource.setrlimit(resource.RLIMIT_CPU, (limit, limit))

    with tempfile.TemporaryFile("w+") as log:
        process = subprocess.Popen(
            command, cwd=directory, env=ENVIRONMENT, stdout=log, stderr=log, preexec_fn=restrict
        )
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        log.seek(0)
        holds = None if process.returncode < 0 else read(process.returncode, log.read())
    return Result(holds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / 1e6)


def read_frex(status: int, output: str) -> bool | None:
    if status == 0 or "does not follow from" in output:
        return status == 0
    if not re.search("could not decide|too large|SIGKILL|SIGXCPU", output):
        sys.exit(f"the build failed with no verdict:\n{output[-2000:]}")
    return None


def read_solver(_: int, output: str) -> bool | None:
    if output.strip() not in ("sat", "unsat", "unknown"):
        sys.exit(f"a solver gave no verdict:\n{output[-2000:]}")
    return {"sat": False, "unsat": True}.get(output.strip())


class Bench:
    def __init__(self, directory: Path, tools: list[str]) -> None:
        self.directory, self.tools = directory, tools
        self.crate = Crate(directory / "outside", FREX.replace(" }", ", features = ['bits'] }"))
        self.crate.check_source("")
        nothing = Goal("", "", "(set-logic QF_BV)\n(check-sat)\n", True)
        self.idle = {
            tool: statistics.median(self.run(tool, nothing, 60).seconds for _ in range(7)) for tool in tools
        }

    def run(self, tool: str, goal: Goal, limit: int) -> Result:
        if tool == "frex":
            self.crate.source.write_text(goal.rust)
            return measure(["cargo", "check", "--offline", "--quiet"], self.crate.directory, limit, read_frex)
        (self.directory / "goal.smt2").write_text(goal.smt)
        return measure([sys.executable, "-c", SOLVERS[tool], "goal.smt2"], self.directory, limit, read_solver)

    def results(self, tool: str, goals: list[Goal], limit: int) -> list[Result]:
        found = [self.run(tool, goal, limit) for goal in goals]
        return [Result(it.holds, max(0, it.seconds - self.idle[tool]), it.megabytes) for it in found]

    def summary(self, goals: list[Goal], limit: int) -> None:
        print(f"\n| {len(goals)} goals, {limit} s each | Right | Wrong | Undecided | Median | Slowest | All | Memory |")
        print("|---|--:|--:|--:|--:|--:|--:|--:|")
        for tool in self.tools:
            results = self.results(tool, goals, limit)
            right = sum(result.holds == goal.holds for result, goal in zip(results, goals))
            undecided = sum(result.holds is None for result in results)
            times = [result.seconds for result in results]
            cells = [right, len(goals) - right - undecided, undecided]
            spans = [f"{seconds:.2f} s" for seconds in (statistics.median(times), max(times), sum(times))]
            memory = f"{max(result.megabytes for result in results):.0f} MB"
            print("|", " | ".join(map(str, [tool, *cells, *spans, memory])), "|", flush=True)

    def each(self, goals: list[Goal], limit: int) -> None:
        print(f"\n| {limit} s each |", " | ".join(self.tools), "|\n|---|" + "---|" * len(self.tools))
        for goal in goals:
            cells = []
            for tool in self.tools:
                [result] = self.results(tool, [goal], limit)
                verdict = {None: "undecided, ", goal.holds: "", not goal.holds: "WRONG, "}[result.holds]
                cells.append(f"{verdict}{result.seconds:.2f} s, {result.megabytes:.0f} MB")
            print(f"| {goal.name} |", " | ".join(cells), "|", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("corpus", type=Path, metavar="CORPUS")
    parser.add_argument("--tools", nargs="+", choices=["frex", *SOLVERS], default=["frex", *SOLVERS])
    parser.add_argument("--seconds", nargs=2, type=int, default=[10, 60], metavar=("GOAL", "FUNCTION"))
    arguments = parser.parse_args()
    sys.path.append(str(arguments.corpus))
    smt = importlib.import_module("smt")
    goals, functions = [], []
    with (arguments.corpus / "bits.tsv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE):
            given = f" given {row['given'].replace(' ; ', ', ')}" if row["given"] else ""
            rust = f"frex::frex!(|{row['variables']}| {row['condition']} in frex::Bits{given});"
            script = smt.to_smt(row["variables"], row["condition"], row["given"])
            goals.append(Goal(row["source"], rust, script, row["verdict"] == "holds"))
    for path in sorted((arguments.corpus / "limbs").glob("*.rs")):
        name, source = path.stem.replace(".", ", "), path.read_text()
        functions.append(Goal(name, source, function_to_smt(smt, source), not name.endswith("wrong")))
    with tempfile.TemporaryDirectory() as directory:
        bench = Bench(Path(directory), arguments.tools)
        bench.summary(goals, arguments.seconds[0])
        bench.each(functions, arguments.seconds[1])


if __name__ == "__main__":
    main()
