"""Puts many mutants into one source file, each behind a switch, so that one build serves them all.

Text is only inserted, and never a line break. The scan relies on clang-format's spacing. Where it
is wrong, the compiler objects, and that mutant is given a build of its own.
"""

import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from mutants import Mutant

HEADER = Path(__file__).with_name("switch.hpp")
NOT_CODE = re.compile(r'("(?:\\.|[^"\\\n])*")|//.*|^#.*', re.MULTILINE)
TOKEN = re.compile(r""""(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])'|operator[<>=]+|[\w']+"""
                   r"|->|::|<<|(?<= )[<>]+=?\s|[-+*/%|&^!=<]=|\S")  # "< " is no bracket
CLOSER = {"(": ")", "[": "]", "{": "}", "<": ">"}
CONTROL = {"if", "while", "for", "switch", "constexpr"}


@dataclass(frozen=True)
class Slot:
    """The place of one whole expression."""
    start: int
    end: int
    lead: re.Match[str] | None  # the token before it
    owner: str  # the token before the brackets around it


@dataclass
class Bracket:
    closer: str
    owner: str
    lead: re.Match[str] | None
    start: int | None = None


def slots(code: str) -> Iterator[Slot]:
    stack = [Bracket("", "", None)]
    last, last_end = "", 0
    for token in TOKEN.finditer(code):
        word, inside = token.group(), stack[-1]
        label = word == ":" and "?" not in code[inside.start:token.start()]
        if word in (",", ";", "=", "return", "else", inside.closer) or label:
            if inside.start is not None:
                yield Slot(inside.start, last_end, inside.lead, inside.owner)
            inside.start, inside.lead = None, token
            if word == inside.closer:
                stack.pop()
                if inside.owner in CONTROL or (word == "}" and code[token.end()] == "\n"):
                    stack[-1].start, stack[-1].lead = None, token
        else:
            if inside.start is None:
                inside.start = token.start()
            if word in CLOSER:
                stack.append(Bracket(CLOSER[word], last, token))
        last, last_end = word, token.end()


@dataclass(frozen=True)
class Switch:
    mutant: Mutant
    start: int
    end: int
    opening: str
    closing: str = ""


class Source:
    def __init__(self, text: str) -> None:
        self.text = text
        self.code = NOT_CODE.sub(lambda found: found[1] or " " * len(found[0]), text)
        self.slots = sorted(slots(self.code), key=lambda slot: slot.end - slot.start)

    def lines(self, switch: Switch) -> range:
        return range(self.text.count("\n", 0, switch.start) + 1,
                     self.text.count("\n", 0, switch.end) + 2)

    def switch_for(self, mutant: Mutant) -> Switch | None:
        test = f"::funseqset_mutation::on<{mutant.number}>()"
        line = sum(len(each) + 1 for each in self.text.split("\n")[:mutant.line - 1])
        before, after = mutant.before, mutant.after
        if after == ";":
            return Switch(mutant, line, line + len(before), f"if ({test}) {{}} else ")
        same = len(os.path.commonprefix([before, after]))
        tail = len(os.path.commonprefix([before[same:][::-1], after[same:][::-1]]))
        start, end = line + same, line + len(before) - tail
        for slot in self.slots:
            if not slot.start <= start <= end <= slot.end:
                continue
            changed = (self.code[slot.start:start] + after[same:len(after) - tail]
                       + self.code[end:slot.end]).replace("\n", " ")
            if slot.lead and slot.lead.group() == "return":
                return Switch(mutant, slot.lead.start(), slot.end,
                              f"if ({test}) return {changed}; else ")
            if not changed.startswith("{"):
                cast = "bool" if slot.owner in ("if", "while") else ""
                return Switch(mutant, slot.start, slot.end,
                              f"({test} ? {cast}({changed}) : {cast}(", "))")
        return None

    def with_switches(self, switches: list[Switch]) -> str:
        if not switches:
            return self.text
        marks = [(s.start, 1, -s.end, s.opening) for s in switches]
        marks += [(s.end, 0, 0, s.closing) for s in switches]
        text = self.text
        for place, _, _, inserted in sorted(marks, reverse=True):
            text = text[:place] + inserted + text[place:]
        return f'#include "{HEADER}"\n#line 1\n{text}'
