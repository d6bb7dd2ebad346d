"""Runs the lean tests on each mutant, cheapest test first, and keeps the verdicts."""

import argparse
import os
import queue
import resource
import shlex
import shutil
import subprocess
import sys
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from mutants import Mutant, shuffled

ROOT = Path(__file__).resolve().parents[2]
LIBRARY = Path("src/funseqset")
WORK = ROOT / "build/mutate"
RESULTS = WORK / "results.tsv"
EXPLAINED = Path(__file__).with_name("survivors.tsv")

COMMON_HEADERS = ["algorithm", "functional", "map", "memory", "mutex", "optional", "random",
                  "ranges", "set", "span", "variant", "gtest/gtest.h", "rapidcheck/gtest.h"]

FOREST_TESTS = ["forest_ops", "forest_large", "spine_test", "forest_test", "forest_laws_test",
                "geometry_test", "cost_test", "path_forest_test", "graph_test"]
# The tests for files whose names start in these ways; any other file is Forest's.
LEAN_TESTS = {
    ("finger_", "detail/finger/"): ["finger_tree", "finger_tree_test"],
    ("ordered_set", "lazy_"): ["annotation_test"],
    ("paper_", "rose_"): ["paper_forest_test", "engines_agree"],
    ("detail/storage/",): ["table_test", "memory_test", "annotation_test", *FOREST_TESTS],
    ("path_", "detail/tour/path_", "detail/tour/brackets"): ["path_forest_test", "path_ops"],
    ("graph", "detail/graph/"): ["graph_test", "graph_cost_test", "graph_ops"],
    ("boost_",): ["boost_graph_test"],
    ("detail/inline_vector",): ["finger_tree", *FOREST_TESTS],
    ("monoid", "errors", "summary"): ["forest_test", "forest_ops"],
    ("forest", "detail/tour/forest_builder"): ["forest_test", "forest_laws_test", "forest_ops",
                                               "cost_test", "path_forest_test"],
}

Key = tuple[str, ...]


def lean_tests(file: str) -> list[str]:
    return next((tests for starts, tests in LEAN_TESTS.items() if file.startswith(starts)),
                FOREST_TESTS)


def read_table(path: Path) -> dict[Key, str]:
    """Rows of file, line before, line after, and a verdict or reason. The last row counts."""
    rows = [line.split("\t") for line in path.read_text().splitlines()] if path.exists() else []
    return {tuple(row[:3]): row[3] for row in rows if len(row) == 4}


class Workshop:
    """A copy of the project with its own build."""

    def __init__(self, folder: Path) -> None:
        self.tree = folder / "tree"
        self.build = folder / "build"
        shutil.copytree(ROOT, self.tree, dirs_exist_ok=True,
                        ignore=shutil.ignore_patterns("build", ".git"))
        for header in (self.tree / LIBRARY).rglob("*.hpp"):
            header.touch()  # an interrupted run may have left a mutant's objects
        # Other people's headers are compiled once, which about halves the cost of a mutant.
        flags = ["-std=c++20", "-w", "-D_GLIBCXX_ASSERTIONS", "-DFUNSEQSET_POISON_POOLS"]
        common = folder / "common.hpp"
        common.write_text("".join(f"#include <{name}>\n" for name in COMMON_HEADERS))
        subprocess.run([os.environ["CXX"], *flags, "-fpch-instantiate-templates", common],
                       check=True)
        subprocess.run(["cmake", "-S", self.tree, "-B", self.build, "-G", "Ninja",
                        "-DCMAKE_BUILD_TYPE=None", "-DFUNSEQSET_CLI=OFF",
                        "-DCMAKE_DISABLE_PRECOMPILE_HEADERS=ON",
                        "-DCMAKE_EXE_LINKER_FLAGS=-fuse-ld=lld",
                        "-DCMAKE_CXX_FLAGS=" + shlex.join([*flags, "-include", str(common)])],
                       stdout=subprocess.DEVNULL, check=True)
        self.usual_seconds: dict[str, float] = {}  # from the first, unchanged, run

    def first_failure(self, tests: list[str]) -> str:
        for test in tests:
            if subprocess.run(["ninja", "-j1", "-C", self.build, test],
                              capture_output=True).returncode != 0:
                return "does not compile"
            corpus = self.tree / "corpus" / test
            arguments = [str(corpus)] if corpus.exists() else [
                "--gtest_fail_fast", "--gtest_filter=-*Exhaustive*:Heavy*"]
            start = time.monotonic()
            try:
                subprocess.run([str(self.build / "bin" / test), *arguments], check=True,
                               timeout=3 + 5 * self.usual_seconds.get(test, 60),
                               stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL,
                               env={**os.environ, "RC_PARAMS": "seed=1 max_success=40 noshrink=1"})
            except subprocess.CalledProcessError:
                return f"killed by {test}"
            except subprocess.TimeoutExpired:
                return f"killed by {test} (timeout)"
            self.usual_seconds.setdefault(test, time.monotonic() - start)
        return "survived"

    def judge(self, mutant: Mutant) -> str:
        path = self.tree / LIBRARY / mutant.file
        original = path.read_text()
        path.write_text(mutant.applied_to(original))
        try:
            return self.first_failure(lean_tests(mutant.file))
        finally:
            path.write_text(original)


def open_workshop(number: int) -> Workshop:
    workshop = Workshop(WORK / str(number))
    every_test = sorted({test for tests in LEAN_TESTS.values() for test in tests})
    if (verdict := workshop.first_failure(every_test)) != "survived":
        sys.exit(f"the unchanged library does not pass: {verdict}")
    return workshop


def chosen(mutants: list[Mutant], verdicts: dict[Key, str], count: int) -> list[Mutant]:
    """Of those not known not to compile: the first two of every file, then the rest in order."""
    usable = [m for m in mutants if verdicts.get(m.key) != "does not compile"]
    leading = [m for file in sorted({m.file for m in usable})
               for m in [m for m in usable if m.file == file][:2]]
    return (leading + [m for m in usable if m not in leading])[:count]


def summarise(mutants: list[Mutant], verdicts: dict[Key, str], count: int) -> int:
    run = chosen(mutants, verdicts, count)
    reasons = read_table(EXPLAINED)
    survivors = [m for m in run if verdicts[m.key] == "survived"]
    unexplained = [m for m in survivors if m.key not in reasons]
    for mutant in unexplained:
        print(f"{mutant.file}:{mutant.line}: survived\n-{mutant.before}\n+{mutant.after}")
    kinds = Counter(reasons[m.key].split(":")[0] for m in survivors if m.key in reasons)
    broken = sum(verdicts.get(m.key) == "does not compile" for m in mutants)
    print(f"{len(run)} mutants in {len({m.file for m in run})} files: "
          f"{len(run) - len(survivors)} killed, {len(unexplained)} unexplained survivors, "
          f"explained {dict(kinds)}; {broken} more did not compile")
    return 1 if unexplained else 0


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/mutate")
    parser.add_argument("--count", type=int, default=330, help="mutants that compile")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--retry", action="store_true", help="run unexplained survivors again")
    options = parser.parse_args()
    resource.setrlimit(resource.RLIMIT_AS, (4 << 30, 4 << 30))  # a mutant may allocate for ever
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    print(f"seed {options.seed}", flush=True)

    mutants = shuffled(ROOT / LIBRARY, options.seed)
    reasons = read_table(EXPLAINED)
    verdicts = {key: verdict for key, verdict in read_table(RESULTS).items()
                if not (options.retry and verdict == "survived" and key not in reasons)}
    idle: queue.Queue[Workshop] = queue.Queue()

    def judge(mutant: Mutant) -> tuple[Mutant, str]:
        workshop = idle.get()
        try:
            return mutant, workshop.judge(mutant)
        finally:
            idle.put(workshop)

    with ThreadPoolExecutor(options.jobs) as pool:
        while left := [m for m in chosen(mutants, verdicts, options.count)
                       if m.key not in verdicts]:
            if idle.empty():
                for workshop in pool.map(open_workshop, range(options.jobs)):
                    idle.put(workshop)
            left.sort(key=lambda m: lean_tests(m.file))  # neighbours rebuild the same objects
            # Only this thread records, so a test that Ctrl-C stopped never counts as a kill.
            for mutant, verdict in pool.map(judge, left):
                verdicts[mutant.key] = verdict
                with RESULTS.open("a") as results:
                    print(*mutant.key, verdict, sep="\t", file=results)
                print(f"{mutant.file}:{mutant.line}: {mutant.kind}: {verdict}", flush=True)
    return summarise(mutants, verdicts, options.count)


if __name__ == "__main__":
    sys.exit(main())
