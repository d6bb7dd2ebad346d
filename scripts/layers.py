"""Checks that every include resolves in a bare checkout, and points the right way.

Usage: layers.py ROOT
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

# A file may include from its own layer and from those before it.
LAYERS = [
    "src/funseqset/detail/storage", "src/funseqset/detail/numbers", "src/funseqset/detail/finger",
    "src/funseqset/detail/tour", "src/funseqset/detail/graph", "src/funseqset/detail/fold",
    "src/funseqset/detail/screening",
    "oracle", "oracle/boost", "oracle/reference", "oracle/checkers",
    "harness/language", "harness/generate", "harness/adapter", "harness/runner", "harness/shrink",
    "harness/engines", "harness", "fuzz/inputs", "fuzz/common", "fuzz", "fuzz/swarm", "fuzz/calls",
    "properties", "bench",
    "tools/common", "tools/check/process", "tools/check/search", "tools/check/traces",
    "tools/check/judge/case", "tools/check/judge/generate", "tools/check/judge/format",
    "tools/check/judge", "tools/check/command", "tools/command", "fuzz/targets", "funseqset",
    "docs", "python",
]
# What a room must not include, though it stands before it.
STRANGERS = {
    "tools/check/process/": ("src/", "oracle/", "harness/", "tools/common/"),
    "tools/check/search/": ("harness/adapter/", "harness/runner/", "harness/engines/"),
    "tools/check/judge/": ("tools/check/traces/", "tools/common/"),
    "tools/check/": ("fuzz/",),
    "tools/": ("properties/", "bench/"),
}
JUDGES_WORDS = re.compile(r"\b(Format|CasePlayer)\b")
# These serve any kind of input.
WITHOUT_JUDGES = ("harness/", "tools/check/search/", "tools/check/traces/")
# These are installed under include/funseqset, where the root of a checkout is not searched.
INSTALLED = ("oracle/", "harness/", "fuzz/inputs/", "fuzz/forest_target.hpp",
             *(f"fuzz/common/{name}.hpp" for name in ("apart", "child", "examiner", "own_class")),
             "properties/forest_tests.hpp", "properties/histories.hpp")
# The library's public headers: any layer of the library may use them, and they any of those.
PUBLIC = "src"
LIBRARY_LAYERS = sum(layer.startswith(PUBLIC) for layer in LAYERS)

INCLUDE = re.compile(r'\s*#\s*include\s*(?:"([^"]+)"|<([^>]+)>)')


def layer_of(path: str) -> int | None:
    """That of the innermost folder."""
    folders = [folder for folder in LAYERS if path.startswith(folder + "/")]
    return LAYERS.index(max(folders, key=len)) if folders else None


def objection(root: Path, source: str, name: str, quoted: bool) -> str:
    if not quoted and not name.startswith("funseqset/"):
        third_party = "." in name and source.startswith(PUBLIC) and "boost_graph" not in source
        return "is not in the standard library" if third_party else ""
    # A part's own tests may use whatever they test it with.
    test = "/tests/" in source or source.startswith(("properties/documented/", "properties/own/"))
    own = [(root / source).parent] if quoted else []
    installed = source.startswith(INSTALLED) and not test
    folders = own if quoted and installed else [*own, root, root / "src"]
    found = [(folder / name).resolve() for folder in folders if (folder / name).is_file()]
    if not found:
        return "does not resolve"
    target = found[0].relative_to(root).as_posix()
    here, there = layer_of(source), layer_of(target)
    if test:
        return ""
    if any(source.startswith(room) and target.startswith(STRANGERS[room]) for room in STRANGERS):
        return "is a stranger to this room"
    if there is None and target.startswith(PUBLIC):
        return ""
    highest = LIBRARY_LAYERS - 1 if here is None else here
    return "points the wrong way" if there is None or there > highest else ""


def problems(root: Path) -> Iterator[str]:
    for folder in sorted({layer.split("/")[0] for layer in LAYERS}):
        for path in sorted((root / folder).rglob("*.[ch]pp")):
            source = path.relative_to(root).as_posix()
            for number, line in enumerate(path.read_text().splitlines(), 1):
                if source.startswith(WITHOUT_JUDGES) and (word := JUDGES_WORDS.search(line)):
                    yield f"{source}:{number}: {word[0]} belongs in tools/check/judge"
                match = INCLUDE.match(line)
                if match and (why := objection(root, source, match[1] or match[2], bool(match[1]))):
                    yield f"{source}:{number}: {match[1] or match[2]} {why}"


if __name__ == "__main__":
    found = list(problems(Path(sys.argv[1]).resolve()))
    sys.exit("\n".join(found) or None)
