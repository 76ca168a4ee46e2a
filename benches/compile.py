#!/usr/bin/env python3
"""Measures what frex adds to a build, and prints Markdown tables. Needs Python 3.11 and Linux.

A goal's time is the processor time of `cargo check` on an outside crate in the default profile, less that of
the same crate with no goals. Rocq's is that of `coqc` on the same goals, with `Qed`, less that of the same
file with none. In the tables each is a median of several runs, unless one run takes seconds. Where frex is
too quick to time, its crate holds several copies of the goals; it proves each copy afresh.
"""

import argparse
import itertools
import math
import os
import platform
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
import tomllib
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

import limits
import plot
from goals import Workload, determinant, multinomial, random_terms, square_of_fractions, two_fractions

ROOT = Path(__file__).resolve().parent.parent
FREX = f"[dependencies]\nfrex = {{ path = '{ROOT}' }}\n"
MINIMAL = FREX.replace(" }", ", default-features = false }")
LIBRARY = FREX.replace(" }", ", features = ['library'] }")
OPTIMISED = "[profile.dev.build-override]\nopt-level = 3\n"
# The seconds that goals must add to stand out from the noise of starting cargo and rustc.
SIGNAL = 0.2
# Variables that would take a build away from the default profile, or out of its own directory.
SETTINGS = (
    "CARGO_PROFILE",
    "CARGO_BUILD",
    "CARGO_TARGET",
    "CARGO_INCREMENTAL",
    "CARGO_ENCODED",
    "RUSTFLAGS",
    "RUSTC_",
)
ENVIRONMENT = {name: value for name, value in os.environ.items() if not name.startswith(SETTINGS)}


class Failed(Exception):
    """A command went wrong, so its time means nothing."""


@dataclass(frozen=True)
class Cost:
    seconds: float
    elapsed: float
    megabytes: float


def run(command: list[str], directory: Path, expected: str = "", fails: bool = False) -> Cost:
    """The processor time of a command and its children, and the peak memory of the largest."""
    with tempfile.TemporaryFile("w+") as log:
        start = time.perf_counter()
        process = subprocess.Popen(command, cwd=directory, env=ENVIRONMENT, stdout=log, stderr=log)
        _, status, usage = os.wait4(process.pid, 0)
        elapsed = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        log.seek(0)
        output = log.read()
    if (process.returncode != 0) != fails or expected not in output:
        raise Failed(
            "\n".join(
                [
                    f"`{' '.join(command)}` did not end as expected:",
                    *(line[:200] for line in output.splitlines()[-40:]),
                ]
            )
        )
    return Cost(usage.ru_utime + usage.ru_stime, elapsed, usage.ru_maxrss * 1024 / 1e6)


def median(once: Callable[[], Cost], runs: int, patience: float = 3) -> Cost:
    """Repeats a measurement `runs` times, or until it has taken `patience` seconds."""
    costs = [once()]
    while len(costs) < runs and sum(cost.seconds for cost in costs) < patience:
        costs.append(once())
    return Cost(
        statistics.median(cost.seconds for cost in costs),
        statistics.median(cost.elapsed for cost in costs),
        statistics.median(cost.megabytes for cost in costs),
    )


class Crate:
    """A crate outside the workspace, with the versions of the workspace's lock file."""

    def __init__(self, directory: Path, manifest: str) -> None:
        self.directory, self.source = directory, directory / "src/lib.rs"
        self.source.parent.mkdir(parents=True, exist_ok=True)
        self.source.write_text("")
        package = "[package]\nname = 'outside'\nversion = '0.0.0'\nedition = '2024'\n[workspace]\n"
        (directory / "Cargo.toml").write_text(package + manifest)
        shutil.copy(ROOT / "Cargo.lock", directory)
        run(["cargo", "fetch"], directory)
        self.is_warm = False

    def build_cold(self) -> Cost:
        shutil.rmtree(self.directory / "target", ignore_errors=True)
        self.source.write_text("")
        self.is_warm = False
        # Cargo builds a path dependency incrementally, but not one from a registry or from git.
        return run(["cargo", "build", "--offline", "--config=build.incremental=false"], self.directory)

    def check(self, workload: Workload) -> Cost:
        return self.check_source(workload.rust())

    def check_source(self, source: str, error: str = "") -> Cost:
        if not self.is_warm:
            self.source.write_text("")
            run(["cargo", "check", "--offline"], self.directory)
            self.is_warm = True
        self.source.write_text(source)
        command = ["cargo", "check", "--offline", "--color=never", "--message-format=short"]
        return run(command, self.directory, expected=error or "Checking outside", fails=bool(error))


class Bench:
    """The sections of the report, and the builds that they share."""

    def __init__(self, directory: Path, quick: bool, svg: Path) -> None:
        self.directory, self.quick, self.svg = directory, quick, svg
        self.runs = 1 if quick else 7

    @cache
    def crate(self, name: str = "default", manifest: str = FREX) -> Crate:
        return Crate(self.directory / name, manifest)

    @cache
    def cold(self, crate: Crate) -> Cost:
        return median(crate.build_cold, min(self.runs, 3), patience=100)

    @cache
    def idle(self, crate: Crate) -> Cost:
        return median(lambda: crate.check(Workload("Monoid", [])), 3 * self.runs)

    def terms(self, theory: str, count: int, leaves: int, variables: int = 15) -> Workload:
        return random_terms(theory, math.ceil(count / 5) if self.quick else count, leaves, variables)

    def frex(self, workload: Workload, other: Crate | None = None) -> float:
        """The seconds that each goal adds."""
        crate = other or self.crate()
        idle = self.idle(crate).seconds
        added = max(crate.check(workload).seconds - idle, SIGNAL / 20)
        copies = replace(workload, goals=workload.goals * math.ceil(SIGNAL / added))
        return (median(lambda: crate.check(copies), self.runs).seconds - idle) / len(copies.goals)

    def rocq(self, workload: Workload) -> float:
        def check(workload: Workload) -> float:
            (self.directory / "Goals.v").write_text(workload.rocq())
            return median(
                lambda: run(["coqc", "-q", "-noglob", "Goals.v"], self.directory), min(self.runs, 3)
            ).seconds

        return (check(workload) - check(workload.empty())) / len(workload.goals)

    def workloads(self) -> list[tuple[str, Workload]]:
        """Each workload, with its name."""
        return [
            ("Field, a sum of two fractions", two_fractions(200)),
            ("Field, the square of a sum of six", square_of_fractions(20, 6)),
            ("Monoid, 60 leaves a side", self.terms("Monoid", 30, 60)),
            ("CommutativeMonoid, 60 leaves", self.terms("CommutativeMonoid", 80, 60)),
            ("CommutativeMonoid, 600 leaves", self.terms("CommutativeMonoid", 5, 600)),
            ("CommutativeMonoid, 6,000 leaves", self.terms("CommutativeMonoid", 1, 6000)),
            ("`(a + b + c + d).pow(10)`", multinomial(10)),
            ("6×6 determinant", determinant(6)),
        ]

    def speed(self) -> None:
        """frex against Rocq"""
        header("Workload", "Goals", "frex, a goal", "Rocq, a goal", "Tactic", "Speed-up")
        for name, workload in self.workloads():
            ours, theirs = self.frex(workload), self.rocq(workload) if shutil.which("coqc") else math.nan
            gain = ratio(theirs, ours)
            figures = [duration(ours), duration(theirs), f"`{workload.tactic}`", times(gain)]
            row(name, str(len(workload.goals)), *figures)

    def scaling(self) -> None:
        """Time and memory from 600 to 6,000 leaves"""
        crate = self.crate()

        def peak(workload: Workload) -> float:
            return median(lambda: crate.check(workload), min(self.runs, 3)).megabytes

        small, large = (self.frex(self.terms("CommutativeMonoid", 12_000 // n, n)) for n in (600, 6000))
        low, high = (peak(random_terms("CommutativeMonoid", 1, n)) for n in (600, 6000))
        idle = self.idle(crate).megabytes
        header("CommutativeMonoid, a goal", "600 leaves", "6,000 leaves", "Growth")
        for name, show, a, b in [
            ("Time added", duration, small, large),
            ("Peak memory", size, low, high),
            ("Peak memory added", size, low - idle, high - idle),
        ]:
            row(name, show(a), show(b), times(ratio(b, a)))
        print()
        header("Workload", "Peak memory")
        for name, workload in self.workloads()[-3:]:
            megabytes = peak(workload)
            row(name, size(megabytes))

    def helpers(self) -> None:
        """Time and memory from 50 to 500 helpers"""
        crate = self.crate()

        def cost(count: int) -> Cost:
            return median(lambda: crate.check_source(program(limits.helpers(count))), self.runs, 30)

        idle, small, large = self.idle(crate), cost(50), cost(500)
        header("One proof, with its marks", "50 helpers", "500 helpers", "Growth")
        for name, show, a, b in [
            ("Time added", duration, small.seconds - idle.seconds, large.seconds - idle.seconds),
            ("Peak memory added", size, small.megabytes - idle.megabytes, large.megabytes - idle.megabytes),
        ]:
            row(name, show(a), show(b), times(ratio(b, a)))

    def limits(self) -> None:
        """At and past the limits"""
        crate = self.crate("arrays", FREX.replace(" }", ", features = ['generic-array'] }"))
        for title, sources, error in [
            ("Accepted, with 20,000 leaves", limits.within(), ""),
            ("Accepted by `ensures`", limits.followed(), ""),
            ("`too large`", limits.past(), "too large"),
        ]:
            header(title, "Time", "Peak memory")
            for name, source in sources.items():
                cost = median(lambda: crate.check_source(program(source), error), self.runs, 6)
                row(name, duration(cost.seconds), size(cost.megabytes))
            print()

    def build(self) -> None:
        """Cold build"""
        base = self.cold(self.crate("syn", "[lib]\nproc-macro = true\n" + syn_alone()))
        header("Dependencies", "Elapsed", "Processor time", "Ratio, elapsed")
        row("syn, quote and proc-macro2, for a macro", duration(base.elapsed), duration(base.seconds), "")
        plain = self.cold(self.crate("syn-library", syn_alone()))
        row("the same, for a library", duration(plain.elapsed), duration(plain.seconds), "")
        for name, crate in [
            ("frex", self.crate()),
            ("frex, with the feature `library`", self.crate("library", LIBRARY)),
            ("frex, `default-features = false`", self.crate("minimal", MINIMAL)),
        ]:
            cost = self.cold(crate)
            factor = cost.elapsed / base.elapsed
            row(name, duration(cost.elapsed), duration(cost.seconds), times(factor))

    def override(self) -> None:
        """`build-override` with `opt-level = 3`"""
        plain, optimised = self.crate(), self.crate("optimised", FREX + OPTIMISED)
        before, after = self.cold(plain).elapsed, self.cold(optimised).elapsed
        print(f"The cold build takes {duration(after)} in place of {duration(before)}.\n")
        header("Workload", "Default, a goal", "Optimised", "Gain", "Goals checked to pay for the build")
        for name, workload in self.workloads():
            slow, fast = self.frex(workload, plain), self.frex(workload, optimised)
            goals = f"{max(0, math.ceil((after - before) / (slow - fast))):,}" if slow > fast else "never"
            row(name, duration(slow), duration(fast), times(ratio(slow, fast)), goals)

    def plot(self) -> None:
        """Time against term size"""
        sizes = [2, 30, 60] if self.quick else [2, 10, 20, 30, 40, 50, 60]
        cases = list(itertools.product(("Monoid", "CommutativeMonoid"), (1, 5, 10, 15), sizes))
        crate, idle, best = self.crate(), math.inf, dict.fromkeys(cases, math.inf)
        count = 40 if self.quick else 200
        # A shared machine slows down for seconds at a time, so the points take turns, and the best run counts.
        for _ in range(self.runs):
            for theory, variables, n in cases:
                idle = min(idle, crate.check(Workload(theory, [])).seconds)
                seconds = crate.check(random_terms(theory, count, n, variables)).seconds
                best[theory, variables, n] = min(best[theory, variables, n], seconds)
        panels: dict[str, plot.Panel] = {}
        for (theory, variables, n), seconds in best.items():
            series = panels.setdefault(theory, {}).setdefault(variables, [])
            series.append((n, 1000 * (seconds - idle) / count))
        self.svg.write_text(plot.svg(panels))
        print(f"![Time against term size]({self.svg.name})")


def program(source: str) -> str:
    """Some items, with the prelude. It comes last, so that they may start with an attribute of the crate."""
    return f"{source}\nuse frex::prelude::*;"


def syn_alone() -> str:
    """Dependencies on syn and its companions, with the features that frex uses."""
    shared = tomllib.loads((ROOT / "Cargo.toml").read_text())["workspace"]["dependencies"]
    own = tomllib.loads((ROOT / "frex-syntax/Cargo.toml").read_text())["dependencies"]
    manifest = ""
    for name in ("syn", "quote", "proc-macro2"):
        entry = {"version": shared[name]} if isinstance(shared[name], str) else shared[name]
        manifest += f"[dependencies.{name}]\nversion = '{entry['version']}'\n"
        manifest += f"default-features = {str(entry.get('default-features', True)).lower()}\n"
        manifest += f"features = {entry.get('features', []) + own[name].get('features', [])}\n"
    return manifest


def ratio(a: float, b: float) -> float:
    """Not a number if either figure was lost in the noise, or not measured."""
    return a / b if a > 0 and b > 0 else math.nan


def duration(seconds: float) -> str:
    return "–" if not seconds > 0 else f"{seconds:.3g} s" if seconds > 0.999 else f"{seconds * 1000:.3g} ms"


def size(megabytes: float) -> str:
    return f"{megabytes:.1f} MB"


def times(factor: float) -> str:
    return "–" if math.isnan(factor) else f"{factor:.1f}×"


def row(*cells: str) -> None:
    print("|", " | ".join(cell.replace("|", r"\|") for cell in cells), "|", flush=True)


def header(*cells: str) -> None:
    row(*cells)
    print("|---" * len(cells) + "|")


def machine() -> Iterable[str]:
    models = [
        line for line in Path("/proc/cpuinfo").read_text().splitlines() if line.startswith("model name")
    ]
    yield f"{len(os.sched_getaffinity(0))} cores of {models[0].partition(': ')[2] if models else platform.machine()}"
    for tool in filter(shutil.which, ("rustc", "coqc")):
        yield subprocess.check_output([tool, "--version"], text=True).splitlines()[0]
    yield f"load average {os.getloadavg()[0]:.1f} at the start"


def main() -> int:
    # The cold build comes first, so that the other sections can use what it leaves.
    sections = {
        it.__name__: it
        for it in (Bench.build, Bench.speed, Bench.scaling, Bench.helpers, Bench.limits, Bench.override, Bench.plot)
    }
    listing = "\n".join(f"  {name:10}{section.__doc__}" for name, section in sections.items())
    parser = argparse.ArgumentParser(
        description=__doc__,
        epilog=f"sections:\n{listing}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument(
        "sections", nargs="*", metavar="SECTION", help="what to measure (default: everything)"
    )
    parser.add_argument(
        "--quick", action="store_true", help="rough figures: few goals, one run, no `override` unless named"
    )
    parser.add_argument(
        "--keep", type=Path, metavar="DIR", help="build here, and leave the builds for the next run"
    )
    parser.add_argument("--svg", type=Path, default=ROOT / "docs/scaling.svg", help="where the plot goes")
    options = parser.parse_args()
    if unknown := [name for name in options.sections if name not in sections]:
        parser.error(f"no section `{unknown[0]}`: choose from {', '.join(sections)}")
    chosen = options.sections or [name for name in sections if not (options.quick and name == "override")]
    print(f"Measured on {'; '.join(machine())}.{' These figures are rough.' * options.quick}")
    status = 0
    with tempfile.TemporaryDirectory(prefix="frex-bench-") as scratch:
        bench = Bench((options.keep or Path(scratch)).resolve(), options.quick, options.svg)
        for section in (section for name, section in sections.items() if name in chosen):
            print(f"\n## {section.__doc__}\n", flush=True)
            try:
                section(bench)
            except Failed as failure:
                print(failure, file=sys.stderr)
                status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
