"""Finds the small changes that can be made to the library, and samples them."""

import random
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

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

NOT_CODE = re.compile(r"\s*(//|#|template|requires|concept|static_assert)")


@dataclass(frozen=True)
class Mutant:
    file: str
    line: int
    kind: str
    before: str
    after: str

    @property
    def key(self) -> tuple[str, str, str]:
        """Names it by its text, so that a verdict outlives edits elsewhere in the file."""
        return self.file, self.before.strip(), self.after.strip()

    def applied_to(self, text: str) -> str:
        lines = text.split("\n")
        lines[self.line - 1] = self.after
        return "\n".join(lines)


def mutants_of(root: Path, path: Path) -> Iterator[Mutant]:
    for number, line in enumerate(path.read_text().split("\n"), 1):
        if NOT_CODE.match(line):
            continue
        code = line.split("  //")[0]
        for kind, pattern, replacement in RULES:
            for match in re.finditer(pattern, code):
                after = code[:match.start()] + match.expand(replacement) + code[match.end():]
                if after != code and code[:match.start()].count('"') % 2 == 0:
                    yield Mutant(str(path.relative_to(root)), number, kind, code, after)


def shuffled(root: Path, seed: int) -> list[Mutant]:
    """All mutants, in an order that the seed sets and that edits to other lines leave alone."""
    mutants = {m.key: m for path in root.rglob("*.hpp") for m in mutants_of(root, path)}
    return sorted(mutants.values(), key=lambda m: random.Random(repr((seed, m.key))).random())
