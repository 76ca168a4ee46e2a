#!/usr/bin/env python3
"""Edits program.rs through Debian's rust-analyzer, which must treat the inside of our macros as plain Rust.

A place is some text of the program with a `$` in it for the cursor.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from client import Client

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
PROGRAM = (HERE / "program.rs").read_text()

# Some text, what it is while half typed, and a name that must be offered there.
COMPLETIONS = [
    ("self.across * scale;", "self.$", "across"),
    ("self.across * scale;", "self.ac$ * scale;", "across"),
    ("part + part +", "pa$ +", "part"),
    ("self.down.pow(2) in", "self.$ in", "down"),
    ("result.across == self.down in CommutativeSemiring over Fp", "result.$", "across"),
    ("result.across == self.down", "result.across == old(self.$)", "down"),
    ("given scale * scale == 1", "given sc$", "scale"),
    ("self.down in CommutativeSemiring over Fp", "self.down in Dy$", "Dyadic"),
    ("point.across * factor + 2 * point.down * factor in CommutativeSemiring over Fp", "point.$", "across"),
    ("product.limb", "product.$", "limb"),
    ("== x in Dyadic", "== x in Dy$", "Dyadic"),
    ("self.twice() + *self * 1", "self.$", "limb"),
    ("using helpers", "using hel$", "helpers"),
    ("int(low) +", "int(lo$) +", "low"),
    ("a.limb == b.limb", "a.$", "limb"),
    ("extends = Dyadic", "extends = Dy$", "Dyadic"),
]

# A use of a name, and its one definition.
DEFINITIONS = [
    ("self.$across * scale;", "pub $across"),
    ("self.across * $scale;", "$scale: Fp"),
    ("$part + part", "let $part"),
    ("(self.$across + 0)", "pub $across"),
    ("result.$across", "pub $across"),
    ("given $scale", "$scale: Fp"),
    ("over $Fp given", "struct $Fp"),
    ("scale: Fp) -> $Fp", "struct $Fp"),
    ("fn $measure", "fn $measure"),
    ("== x in $Dyadic", "enum $Dyadic"),
    ("extends = $Dyadic", "enum $Dyadic"),
    ("commutative($Join)", "    $Join,"),
    ("0 => Fp::$ZERO", "const $ZERO"),
    ("point.across * $factor", "$factor: Fp"),
    ("old(self.$down)", "pub $down"),
    ("int($low)", "middle($low"),
    ("using $helpers", "mod $helpers"),
    ("crate::$Doubling", "as $Doubling"),
    (".twice().$thrice(1)", "pub fn $thrice"),
    ("        fn $thrice", "pub fn $thrice"),
    ("self.$twice() +", "fn $twice"),
    ("cast!($nested", "regroup($nested"),
    ("bool) == ($Fp", "struct $Fp"),
]

# Renaming at each of these must reach every occurrence of the name.
RENAMES = [
    "pub $across",
    "$scale: Fp",
    "given $scale",
    "let $part",
    "enum $Dyadic",
    "struct $Fp",
    "$factor: Fp",
    "    $Join,",
    "pub fn $thrice",
    "as $Doubling",
    "mod $helpers",
    "middle($low",
]


def position(text: str, offset: int) -> dict[str, int]:
    return {"line": text.count("\n", 0, offset), "character": offset - text.rfind("\n", 0, offset) - 1}


def offset(place: str) -> int:
    return PROGRAM.index(place.replace("$", "")) + place.index("$")


def at(place: str) -> dict[str, int]:
    return position(PROGRAM, offset(place))


def name(place: str) -> str:
    return re.split(r"\W", PROGRAM[offset(place) :], maxsplit=1)[0]


def is_ours(text: str) -> bool:
    return re.search(r"__frex|__private|frex_|Frex|FREX|macro_rules", text) is not None


def completions(client: Client) -> Iterator[str]:
    for whole, half, wanted in COMPLETIONS:
        text = PROGRAM.replace(whole, half, 1)
        client.edit(text.replace("$", ""))
        answer = client.ask("completion", position=position(text, text.index("$"))) or {}
        labels = [item["label"] for item in answer.get("items", [])]
        if labels.count(wanted) != 1 or any(map(is_ours, labels)):
            yield f"completion at `{half}`: {labels.count(wanted)} of `{wanted}`, and {list(filter(is_ours, labels))}"


def definitions(client: Client) -> Iterator[str]:
    for use, definition in DEFINITIONS:
        found = client.ask("definition", position=at(use)) or []
        if [(target["uri"], target["range"]["start"]) for target in found] != [(client.uri, at(definition))]:
            yield f"definition of `{use}`: {found}"
        hover = (client.ask("hover", position=at(use)) or {}).get("contents", {}).get("value", "")
        declarations = re.findall(rf"^(?:pub )?(?:let |fn |enum |struct |mod |const )?{name(use)}\b(?: ?[:({{=]|$)", hover, re.MULTILINE)
        if len(declarations) != 1 or is_ours(hover):
            yield f"hover on `{use}`:\n{hover}"


def renames(client: Client) -> Iterator[str]:
    for place in RENAMES:
        answer: Any = client.ask("rename", position=at(place), newName="other" if name(place).islower() else "Other")
        edits = [edit for change in answer.get("documentChanges", []) for edit in change["edits"]]
        found = sorted((edit["range"]["start"]["line"], edit["range"]["start"]["character"]) for edit in edits)
        wanted = [tuple(position(PROGRAM, word.start()).values()) for word in re.finditer(rf"\b{name(place)}\b", PROGRAM)]
        if found != wanted:
            yield f"rename at `{place}`: {answer.get('message', '')} {sorted(set(wanted) ^ set(found))}"


def diagnostics(client: Client) -> Iterator[str]:
    for item in client.ask("diagnostic")["items"]:
        yield f"line {item['range']['start']['line'] + 1} is correct, but: {item['message']}"
    client.edit(PROGRAM.replace("let part =", "let part: u8 ="))
    if not client.ask("diagnostic")["items"]:
        yield "a mismatch in a body is not reported"


def main() -> None:
    os.environ["CARGO_TARGET_DIR"] = str(ROOT / "target" / "editor")
    with tempfile.TemporaryDirectory() as folder:
        root = Path(folder).resolve()
        (root / "src").mkdir()
        (root / "src/lib.rs").write_text(PROGRAM)
        manifest = '[package]\nname = "edited"\nedition = "2024"\n[dependencies]\n'
        manifest += f'frex = {{ path = "{ROOT}", features = ["bits"] }}\n'
        (root / "Cargo.toml").write_text(manifest)
        shutil.copy(ROOT / "Cargo.lock", root)
        subprocess.run(["cargo", "check", "--quiet"], cwd=root, check=True)
        cargo = {"sysrootSrc": "/usr/lib/rustlib/src/rust/library", "buildScripts": {"useRustcWrapper": False}}
        options = {"cargo": cargo, "checkOnSave": False, "cachePriming": {"enable": False}}
        client = Client("/usr/bin/rust-analyzer", root, options)
        faults: list[str] = []
        for check in [definitions, renames, completions, diagnostics]:
            client.edit(PROGRAM)
            faults += check(client)
        client.close()
    sys.exit("\n".join(faults) or 0)


if __name__ == "__main__":
    main()
