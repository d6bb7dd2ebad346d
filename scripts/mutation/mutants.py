"""Finds the small changes that can be made to the sources, and samples them."""

import random
import re
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
NEW_LINE_WEIGHT = 3

ARGUMENT = r"[\w.>-]+"

# The kind of change, what it applies to, and what that becomes.
RULES = [
    ("comparison", r" == ", " != "),
    ("comparison", r" != ", " == "),
    ("comparison", r" && ", " || "),
    ("comparison", r" \|\| ", " && "),
    ("boundary", r" < ", " <= "),
    ("boundary", r" <= ", " < "),
    ("boundary", r" > ", " >= "),
    ("boundary", r" >= ", " > "),
    ("boundary", r" [+-] 1\b", ""),
    ("constant", r"(?<![\w.'])0(?![\w.'])", "1"),
    ("constant", r"(?<![\w.'])1(U?)(?![\w.'])", r"0\1"),
    ("constant", r"(?<![\w.'])2(U?)(?![\w.'])", r"3\1"),
    ("constant", r"(?<![\w.'])[34](U?)(?![\w.'])", r"2\1"),
    ("constant", r"\btrue\b", "false"),
    ("constant", r"\bfalse\b", "true"),
    ("constant", r"::front\b", "::back"),
    ("constant", r"::max\(", "::min("),
    ("swapped arguments", rf"(?<=[({{])({ARGUMENT}), ({ARGUMENT})(?=[,)}}])", r"\2, \1"),
    ("negated condition", r"\bif \((?!const)([^;]*)\) (?=\{$|[a-z][^?]*;$)", r"if (!(\1)) "),
    ("negated condition", r"(?<=[ (])!(?=\w)", ""),
    ("dropped statement", r"^ {4,}(?!return|const|using|for|while)(if \(.*\) )?"
                          r"[\w.:>\[\]+-]+(\(.*\)| [+-]?= .*)?;$", ";"),
]

NOT_CODE = re.compile(
    r"\s*(//|#|template|requires|concept|static_assert|.*(defined|__has_feature)\()")

Key = tuple[str, ...]


@dataclass(frozen=True)
class Mutant:
    file: str
    line: int
    kind: str
    before: str
    after: str

    @property
    def key(self) -> Key:
        """Names it by its text, so that a verdict outlives edits elsewhere in the file."""
        return self.file, self.before.strip(), self.after.strip()

    @property
    def number(self) -> int:
        return zlib.crc32(repr(self.key).encode())

    def __str__(self) -> str:
        return f"{self.file}:{self.line}: {self.kind}"

    def applied_to(self, text: str) -> str:
        lines = text.split("\n")
        lines[self.line - 1] = self.after
        return "\n".join(lines)


def code_of(line: str) -> str:
    return line.split("  //")[0]


def mutants_of(path: Path) -> Iterator[Mutant]:
    # Assertions and reach marks are no part of what the library does.
    text = re.sub(r"(?m)^ *FUNSEQSET_(REACH|ASSERT)\([^;]*;$",
                  lambda check: "\n" * check[0].count("\n"), path.read_text())
    for number, line in enumerate(text.split("\n"), 1):
        if NOT_CODE.match(line) or path.name == "reach.hpp":
            continue
        code = code_of(line)
        for kind, pattern, replacement in RULES:
            for match in re.finditer(pattern, code.split("FUNSEQSET_ASSERT")[0]):
                after = code[:match.start()] + match.expand(replacement) + code[match.end():]
                if after != code and code[:match.start()].count('"') % 2 == 0:
                    yield Mutant(str(path.relative_to(ROOT)), number, kind, code, after)


def shuffled(folder: str, seed: int, old_lines: set[str]) -> list[Mutant]:
    """All mutants, in an order that the seed sets and that edits to other lines leave alone.

    One of each file comes first. Lines that are not among the old ones tend to come earlier.
    """
    def place(mutant: Mutant) -> float:
        weight = 1 if mutant.before.strip() in old_lines else NEW_LINE_WEIGHT
        return random.Random(repr((seed, mutant.key))).expovariate(weight)

    unique = {m.key: m for path in (ROOT / folder).rglob("*.?pp") if path.parent.name != "tests"
              for m in mutants_of(path)}
    mutants = sorted(unique.values(), key=place)
    firsts = {m.file: m for m in reversed(mutants)}
    return sorted(mutants, key=lambda m: m != firsts[m.file])
