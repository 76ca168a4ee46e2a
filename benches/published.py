#!/usr/bin/env python3
"""What the proofs of some trials cost, in lines and in time. Run from the project's root: benches/published.py trials/*.toml

The time is the processor time of `cargo check` of the crate alone, without incremental compilation, and is the median of
five runs. The lines are the marks, and the lines of stand-ins and theories that are not blank, comments or brackets.
"""

import os
import re
import resource
import statistics
import sys
import tomllib
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "trials"))

import run


def seconds(trial: run.Table, source: Path, copy: Path) -> float:
    def once() -> float:
        places = run.annotate(trial, source, copy, trial["function"], [])
        os.utime(copy / "src/lib.rs")
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        if errors := run.check(trial, copy, places):
            sys.exit(next(iter(errors.values())))
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime

    once()
    return statistics.median(once() for _ in range(5))


def main() -> None:
    run.ENVIRONMENT["CARGO_INCREMENTAL"] = "0"
    print("| Crate | Proofs | Marks | Other lines | Check | With proofs | Ratio |\n|---|--:|--:|--:|--:|--:|--:|")
    for path in map(Path, sys.argv[1:]):
        trial = tomllib.loads(path.read_text())
        trial["function"] = [function for function in trial["function"] if "blocked" not in function]
        source, copy = run.prepare(trial, path.stem)
        plain = seconds({**trial, "function": [], "mark": [], "setup": []}, source, copy)
        proved = seconds(trial, source, copy)
        lines = [line for setup in trial.get("setup", []) for line in setup["append"].splitlines()]
        others = sum(1 for line in lines if re.search(r"\w", line.split("//")[0]))
        counts = f"{len(trial['function'])} | {len(trial.get('mark', []))} | {others}"
        print(f"| {trial['crate']} | {counts} | {plain:.2f} s | {proved:.2f} s | {proved / plain:.1f}× |", flush=True)


if __name__ == "__main__":
    main()
