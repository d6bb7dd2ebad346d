"""The reach marks in the source, and whether some programs hit them all.

Usage: marks.py PROGRAM [ARGUMENT...] [then PROGRAM [ARGUMENT...]]...
"""

import itertools
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
MARK = re.compile(r'^\s*FUNSEQSET_REACH\([^;]*?"([^"]+)"\);', re.MULTILINE)


def all_marks(root: Path) -> dict[str, str]:
    """Each mark's name, and its place."""
    places = {}
    for path in sorted([*root.glob("src/**/*.hpp"), *root.glob("harness/**/*.cpp")]):
        text = path.read_text()
        for match in MARK.finditer(text):
            line = text.count("\n", 0, match.start(1)) + 1
            if match[1] in places:
                raise ValueError(f"two marks are named '{match[1]}'")
            places[match[1]] = f"{path.relative_to(root)}:{line}"
    return places


def marks_in(log: str) -> set[str]:
    return set(re.findall(r"(?m)^mark\t(.*)$", log))


def main(words: list[str]) -> int:
    with tempfile.NamedTemporaryFile("r") as log:
        for between, group in itertools.groupby(words, lambda word: word == "then"):
            if not between and subprocess.call(list(group),
                                               env={**os.environ, "FUNSEQSET_LOG": log.name}):
                return 1
        hit = marks_in(log.read())
    places = all_marks(ROOT)
    for name, place in places.items():
        print(f"hit: {name}" if name in hit else f"MISSED: {name} ({place})")
    for name in hit - set(places):
        print(f"NOT FOUND IN THE SOURCE: {name}")
    print(f"{len(hit)} of {len(places)} reach marks were hit")
    return 0 if hit and hit == set(places) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
