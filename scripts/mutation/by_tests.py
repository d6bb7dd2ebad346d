"""Whether the tests notice a mutant."""

import json
import os
import queue
import re
import shlex
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any

from mutants import Mutant
from workshop import WORK, Workshop, output_of

SURVIVED = "survived"
BROKEN = "does not compile"
ERROR = re.compile(r".* error: .*")
FAILED_ASSERTION = re.compile(r"/properties/\S+ error: static assertion failed")

FLAGS = ["-w", "-Wno-narrowing", "-D_GLIBCXX_ASSERTIONS", "-DFUNSEQSET_POISON_POOLS"]
COMMON_HEADERS = ["algorithm", "functional", "map", "memory", "mutex", "optional", "random",
                  "ranges", "set", "span", "variant", "gtest/gtest.h", "rapidcheck/gtest.h"]

# For a mutant with a build of its own: the programs to try, by a part of its file's name.
FOREST_TESTS = ["forest_tests", "swarm_forest", "cost_tests"]
LEAN_TESTS = {
    ("oracle/",): ["checker_tests"],
    ("finger",): ["finger_tree", "calls_finger", "paper_tests"],
    ("ordered_set", "lazy_"): ["calls_sets", "paper_tests"],
    ("paper_", "rose_"): ["paper_tests", "swarm_paper", "rose_trees"],
    ("geometry",): ["concept_tests", *FOREST_TESTS],
    ("boxed",): ["type_matrix_tests"],
    ("numbers/", "totals", "given_edge"): ["concept_tests", "refusal_tests", "value_tests"],
    ("screening",): ["screening", "graph_tests"],
    ("storage/",): FOREST_TESTS,
    ("fold", "actions"): ["fold_tests", "value_tests", "swarm_folds"],
    ("path_", "brackets", "policy"): ["forest_tests", "swarm_paths"],
    ("boost_",): ["calls_boost", "outage_tests"],
    ("graph", "island", "ranks"): ["graph_tests", "outage_tests", "swarm_graph", "cost_tests"],
    ("inline_vector",): ["finger_tree", *FOREST_TESTS],
    ("",): FOREST_TESTS,
}


def lean_tests(file: str) -> list[str]:
    return next(tests for parts, tests in LEAN_TESTS.items() if any(p in file for p in parts))


def passes(command: list[str], seconds: float, environment: dict[str, str]) -> bool:
    """The limit is on processor time, so that a busy machine kills no mutant."""
    limits = ["prlimit", f"--cpu={int(seconds) + 1}", f"--as={4 << 30}", "--core=0"]
    try:
        return subprocess.run(
            [*limits, *command], timeout=20 * seconds, cwd=WORK,
            stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL,
            env={**os.environ, "RC_PARAMS": "seed=1 max_success=100 noshrink=1", **environment},
        ).returncode == 0
    except subprocess.TimeoutExpired:
        return False


def baseline(command: list[str], environment: dict[str, str]) -> float:
    start = time.monotonic()
    if not passes(command, 600, environment):
        sys.exit(f"this fails without any mutant: {shlex.join(command)}")
    return time.monotonic() - start


def allowed(usual_seconds: float) -> float:
    return 1 + 5 * usual_seconds


@dataclass(frozen=True)
class Test:
    name: str
    command: list[str]
    seconds: float
    reaches: set[int]


def survey(name: str, command: list[str]) -> Test:
    with tempfile.NamedTemporaryFile("r") as reached:
        seconds = baseline(command, {"FUNSEQSET_REACHED": reached.name})
        return Test(name, command, seconds, set(map(int, reached)))


def passes_by_status(test: dict[str, Any]) -> bool:
    """Those that look for a compiler's message fail by status, and meet no switch anyway."""
    properties = {each["name"] for each in test.get("properties", [])}
    return "command" in test and "PASS_REGULAR_EXPRESSION" not in properties


class Switched:
    """One build, and its tests of the library and the oracle that are not heavy."""

    def __init__(self, mutants: list[Mutant], jobs: int) -> None:
        workshop = Workshop("tests", [f"-DCMAKE_CXX_FLAGS=-O1 {shlex.join(FLAGS)}"], jobs)
        workshop.build_switched(mutants, ["every_member", "funseqset_oracle", "runner_tests",
                                          "concept_tests", "library-tests", "checkers-tests",
                                          "harness-tests"])
        listed = json.loads(output_of("ctest", "--test-dir", workshop.build, "--label-exclude",
                                      "heavy", "--show-only=json-v1"))["tests"]
        with ThreadPoolExecutor(jobs) as pool:
            tests = pool.map(lambda test: survey(test["name"], test["command"]),
                             filter(passes_by_status, listed))
        self.tests = sorted(tests, key=lambda test: test.seconds)

    def reaching(self, mutant: Mutant) -> list[Test]:
        return [test for test in self.tests if mutant.number in test.reaches]

    def judge(self, mutant: Mutant, longest: float) -> str:
        for test in self.reaching(mutant):
            if test.seconds <= longest and not passes(test.command, allowed(test.seconds),
                                                      {"FUNSEQSET_MUTANT": str(mutant.number)}):
                return f"killed by {test.name}"
        return SURVIVED


class Rebuilt:
    """A build for each mutant that cannot be switched, such as one of a constant."""

    def __init__(self, jobs: int) -> None:
        # Other people's headers are compiled once, which about halves the cost of a mutant.
        flags = ["-std=c++20", *FLAGS]
        common = WORK / "common.hpp"
        if not common.with_suffix(".hpp.pch").exists():
            common.write_text("".join(f"#include <{name}>\n" for name in COMMON_HEADERS))
            output_of(os.environ["CXX"], *flags, "-fpch-instantiate-templates", common)
        options = ["-DCMAKE_DISABLE_PRECOMPILE_HEADERS=ON",
                   "-DCMAKE_CXX_FLAGS=" + shlex.join([*flags, "-include", str(common)])]
        self.idle: queue.LifoQueue[Workshop] = queue.LifoQueue()
        for number in range(jobs):
            self.idle.put(Workshop(str(number), options, 1))
        self.usual_seconds: dict[str, float] = {}

    def judge(self, mutant: Mutant) -> str:
        workshop = self.idle.get()
        try:
            return self.first_failure(workshop, mutant)
        finally:
            self.idle.put(workshop)

    def first_failure(self, workshop: Workshop, mutant: Mutant) -> str:
        changed = {mutant.file: mutant.applied_to(workshop.files[mutant.file].decode())}
        for test in lean_tests(mutant.file):
            corpus = workshop.tree / "corpus" / test
            command = [str(workshop.build / "bin" / test)] + (
                [str(corpus)] if f"fuzz/targets/{test}.options" in workshop.files
                else ["--gtest_fail_fast", "--gtest_filter=-*Exhaustive*:Heavy*"])
            if test not in self.usual_seconds:
                workshop.lay_out({})
                if errors := workshop.errors(test):
                    sys.exit(errors)
                self.usual_seconds[test] = baseline(command, {})
            workshop.lay_out(changed)
            if errors := workshop.errors(test):
                first = next(iter(ERROR.findall(errors)), "")
                return f"killed by {test}" if FAILED_ASSERTION.search(first) else BROKEN
            if not passes(command, allowed(self.usual_seconds[test]), {}):
                return f"killed by {test}"
        return SURVIVED
