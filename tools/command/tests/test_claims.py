"""What the README and docs/verification.md count, against what the tests and the code have."""

import json
import re
import subprocess
from pathlib import Path

from support import FUNSEQSET, ROOT, CommandTest

README = (ROOT / "README.md").read_text()
PAGE = (ROOT / "docs/verification.md").read_text()
BUILD = Path(FUNSEQSET).parents[1]


def sources(*patterns):
    return "".join(path.read_text() for pattern in patterns for path in sorted(ROOT.glob(pattern)))


def column(heading, number):
    """The words in code in one column of the table that has this heading."""
    rows = PAGE.split(heading)[1].split("\n\n")[0].splitlines()[2:]
    return {word for row in rows for word in re.findall(r"`(.+?)`", row.split("|")[number])}


class Claims(CommandTest):
    def labels(self):
        """Of each test that is built. In the build itself, ctest would overwrite its log."""
        (self.folder / "CTestTestfile.cmake").write_text(f"subdirs([[{BUILD}]])\n")
        listed = subprocess.run(["ctest", "--show-only=json-v1"], cwd=self.folder, check=True,
                                stdout=subprocess.PIPE).stdout
        return {test["name"]: each["value"][0] for test in json.loads(listed)["tests"]
                for each in test.get("properties", []) if each["name"] == "LABELS"}

    def test_the_rules_in_the_table_are_the_checkers_and_a_test_breaks_each(self):
        rules = column("| of | rule | holds |", 2)
        call = r'(?:add|broken|report|expect_once|require)\(\s*(?:[^"();]*,\s*)?"([a-z-]+)",'
        reported = re.findall(call, sources("oracle/*_checker.?pp", "harness/lockstep/referee.cpp"))
        self.assertEqual(set(reported), rules)
        tests = sources("properties/suite/*_test.cpp", "properties/library/paper/*_test.cpp",
                        "properties/library/graph/screening_test.cpp")
        self.assertEqual([rule for rule in rules if not re.search(f'"{rule}[":]', tests)], [])

    def test_the_labels_in_the_table_are_the_tests(self):
        lists = sources("properties/*/CMakeLists.txt", "bench/CMakeLists.txt")
        declared = set(re.findall(r"_test:([a-z-]+)", lists))
        built = {re.sub("^(quick|heavy)-", "", label) for label in self.labels().values()}
        self.assertEqual(declared | built, column("| label | what its tests do |", 1))

    def test_the_quick_tests_cover_what_they_are_said_to(self):
        quick = [name for name, label in self.labels().items() if label.startswith("quick-")]
        self.assertGreaterEqual(len(quick), 200)
        self.assertIn("more than 200", PAGE)
        suites = {name.split(".")[0] for name in quick}
        checkers = re.findall(r"(?m)^TEST(?:_F)?\((\w*Checker),", sources("properties/**/*.cpp"))
        self.assertGreaterEqual(len(set(checkers)), 8)
        self.assertLessEqual({"Forest", "PaperForest", "PathForest", "PathFold", "Graph",
                              "FingerTree", "StateMachine", "Swarm", "Command", *checkers}, suites)
        for options in ROOT.glob("fuzz/*.options"):
            if options.stem not in sources("fuzz/superseded.txt").splitlines():
                self.assertIn("Corpus." + re.sub("(swarm)_.*", r"\1", options.stem), quick)

    def test_the_counts_of_exhaustive_runs_are_asserted(self):
        section = PAGE.split("### Exhaustive search")[1].split("###")[0]
        numbers = re.findall(r"(?<![\w,])\d[\d,]*\d\b", section)
        asserted = sources("properties/library/**/*_test.cpp").replace("'", "")
        self.assertIn("19,781", numbers)
        for number in numbers:
            self.assertRegex(asserted,
                             rf"(EXPECT_EQ|explore_|std::array<).*\b{number.replace(',', '')}\b")

    def test_each_engine_of_a_forest_has_a_long_history(self):
        engines = re.findall(r"(?m)^EngineSpec (\w+_engine)\(\);",
                             sources("harness/lockstep/engines.hpp"))
        played = sources("properties/library/engines/long_history_test.cpp")
        self.assertGreater(len(engines), 10)
        self.assertEqual([name for name in engines
                          if f"({name}()" not in played and "graph" not in name], [])

    def test_the_other_counts(self):
        self.assertIn(f"{len(self.call('formats').stdout.split())} problems are built in", README)
        theorems = re.findall(r"(?m)^ *Theorem ", sources("oracle/proof/Theorems.v"))
        races = re.findall(r"(?m)^( *)funseqset_planted_race\(",
                           sources("properties/interleaving/CMakeLists.txt"))
        orders = re.findall(r"memory_order_(acq_rel|acquire|release|seq_cst)",
                            sources("src/funseqset/detail/storage/*.hpp"))
        self.assertEqual((len(theorems), races.count(""), races.count("  "), orders),
                         (24, 4, 3, ["acq_rel", "acquire"]))
        words = " ".join(PAGE.split())
        for said in "24 theorems", "Four planted races", "Three of those are stronger":
            self.assertIn(said, words)
        lines, branches = re.search(r">= (\d+) && .* >= (\d+)",
                                    sources("scripts/coverage")).groups()
        self.assertIn(f"less than {lines}% of the lines or {branches}% of the branches", words)
        self.assertIn(f"{lines}% of", README)
