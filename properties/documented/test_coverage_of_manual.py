"""Fails when a table of the C++ manual shows a name that no test in this folder uses."""

import re
import unittest
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGES = ("library.md", "folds.md", "graphs.md")

# A column under this heading holds the paper's Haskell.
FOREIGN = "the paper"
HEADER = re.compile(r"<funseqset/[\w/]+\.hpp>")
ARGUMENTS = re.compile(r"(?<=\w)<[^<>]*>|(?<=\()[^()]+(?=\))")
NOT_CODE = re.compile(r'//[^\n]*|/\*.*?\*/|"(?:\\.|[^"\\\n])*"', re.DOTALL)


def spans_in_tables(page: str) -> Iterator[str]:
    for table in re.findall(r"(?:^\|.*\n?)+", page, re.MULTILINE):
        headings, *rows = (re.split(r"(?<!\\)\|", line) for line in table.splitlines())
        for row in rows:
            for heading, cell in zip(headings, row):
                if heading.strip() != FOREIGN:
                    yield from re.findall(r"`([^`]+)`", cell)


def names_in(text: str) -> set[str]:
    """A function is `name(` where it is called. A type is not, since it may have an alias."""
    return {*re.findall(r"\b[A-Za-z_]\w+", text),
            *(name + "(" for name in re.findall(r"\b([a-z_]\w+)(?:<[^<>()]*>)?\(", text))}


def shown(page: str) -> set[str]:
    """Arguments, single letters and prefixes such as `try_` only stand for something."""
    names: set[str] = set()
    for span in spans_in_tables(page):
        names |= {span} if HEADER.fullmatch(span) else names_in(ARGUMENTS.sub("", span))
    return {name for name in names if not name.endswith("_")}


def unused(page: str, source: str) -> set[str]:
    code = NOT_CODE.sub("", source)
    return shown(page) - set(HEADER.findall(code)) - names_in(HEADER.sub("", code))


class Manual(unittest.TestCase):
    def test_every_name_in_a_table_is_used(self) -> None:
        tests = sorted((ROOT / "properties/documented").glob("*_test.cpp"))
        source = "\n".join(test.read_text(encoding="utf-8") for test in tests)
        for name in PAGES:
            with self.subTest(page=name):
                page = (ROOT / "docs" / name).read_text(encoding="utf-8")
                self.assertIn("from_edges(", shown(page))
                self.assertEqual(unused(page, source), set())

    def test_a_made_up_page_fails(self) -> None:
        page = ("`prose()` is in no table.\n\n"
                "| call | the paper |\n"
                "| --- | --- |\n"
                "| `link(from, to)`, `graft(u)`, `prune()`, `.height` | `linkTree` |\n"
                "| `Grove<Monoid>`, `<funseqset/grove.hpp>`, `<funseqset/forest.hpp>` | |\n")
        source = ("#include <funseqset/forest.hpp>\n"
                  'int prune = f.link(0, 1).value("Grove");  // f.graft(0).height\n')
        self.assertEqual(unused(page, source),
                         {"graft", "graft(", "prune(", "height", "Grove", "<funseqset/grove.hpp>"})


if __name__ == "__main__":
    unittest.main()
