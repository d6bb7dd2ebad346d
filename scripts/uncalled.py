"""Lists the functions of the public headers that a profile never ran, and fails if there is one.

Usage: uncalled.py ROOT LLVM_SUFFIX PROFILE PROGRAM...

Coverage alone would not do: it knows nothing of a template that was never instantiated. A function
that is constexpr or defaulted has no count, and is left out.
"""

import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

Place = tuple[str, int, int]  # a file's name, and the line and column at which a body starts
# With those in detail/ whose classes the public calls hand out.
PUBLIC = r"/src/funseqset/([^/]*|.*/(.*_range|.*_iterator|island|element_pointer))[.]hpp$"
QUERY = (f'match functionDecl(isExpansionInFileMatching("{PUBLIC}"), '
         'unless(isConstexpr()), unless(isDefaulted()), hasBody(compoundStmt().bind("body")))')


def bodies(source: Path, headers: list[Path], llvm: str) -> set[Place]:
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as unit:
        print(*(f'#include "{path}"' for path in headers), sep="\n", file=unit, flush=True)
        said = subprocess.check_output(
            [f"clang-query{llvm}", "-c", "set traversal IgnoreUnlessSpelledInSource", "-c", QUERY,
             unit.name, "--", "-std=c++20", f"-I{source}"], text=True)
    return {(Path(file).name, int(line), int(column))
            for file, line, column in re.findall(r'(?m)^(.*):(\d+):(\d+): note: "body"', said)}


def entered(headers: list[Path], llvm: str, profile: str, programs: list[str]) -> set[Place]:
    report = json.loads(subprocess.check_output(
        [f"llvm-cov{llvm}", "export", "-skip-functions", "-skip-expansions",
         f"-instr-profile={profile}", *(f"-object={program}" for program in programs), "-sources",
         *headers], stderr=subprocess.DEVNULL))
    return {(Path(file["filename"]).name, line, column) for file in report["data"][0]["files"]
            for line, column, count, *_ in file["segments"] if count > 0}


def main(root: str, llvm: str, profile: str, *programs: str) -> int:
    source = Path(root).resolve() / "src"
    headers = sorted(path for path in source.rglob("*.hpp") if re.search(PUBLIC, str(path)))
    every = bodies(source, headers, llvm)
    missed = sorted(every - entered(headers, llvm, profile, list(programs)))
    for file, line, _ in missed:
        print(f"{file}:{line}: no stored input runs this function")
    print(f"the stored inputs run {len(every) - len(missed)} of the {len(every)} functions of the "
          "public headers")
    return 1 if missed or not every else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
