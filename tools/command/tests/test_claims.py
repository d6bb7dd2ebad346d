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


def column(heading, number, page=PAGE):
    """The words in code in one column of the table that has this heading."""
    rows = page.split(heading)[1].split("\n\n")[0].splitlines()[2:]
    return {word for row in rows for word in re.findall(r"`(.+?)`", row.split("|")[number])}


class Claims(CommandTest):
    def labels(self):
        """Of each test that is built. In the build itself, ctest would overwrite its log."""
        (self.folder / "CTestTestfile.cmake").write_text(f"subdirs([[{BUILD}]])\n")
        listed = subprocess.run(["ctest", "--show-only=json-v1"], cwd=self.folder, check=True,
                                stdout=subprocess.PIPE).stdout
        return {test["name"]: set(each["value"]) for test in json.loads(listed)["tests"]
                for each in test.get("properties", []) if each["name"] == "LABELS"}

    def test_the_rules_in_the_table_are_the_checkers_and_a_test_breaks_each(self):
        rules = column("| of | rule | holds |", 2)
        call = r'(?:add|broken|report|expect_once|require)\(\s*(?:[^"();]*,\s*)?"([a-z-]+)",'
        reported = re.findall(call, sources("oracle/checkers/*_checker.?pp",
                                            "harness/runner/referee.cpp"))
        self.assertEqual(set(reported), rules)
        tests = sources("*/tests/*_test.cpp", "properties/paper/*_test.cpp",
                        "properties/graph/screening_test.cpp")
        self.assertEqual([rule for rule in rules if not re.search(f'"{rule}[":]', tests)], [])

    def test_the_labels_in_the_table_are_the_tests(self):
        declared = set((BUILD / "labels.txt").read_text().split())
        self.assertEqual(declared | {"optimised"}, column("| label | what its tests do |", 1)
                         | column("| label | marks |", 1))

    def test_the_quick_tests_cover_what_they_are_said_to(self):
        quick = [name for name, label in self.labels().items() if "quick" in label]
        self.assertGreaterEqual(len(quick), 200)
        self.assertIn("more than 200", PAGE)
        suites = {name.split(".")[0] for name in quick}
        checkers = re.findall(r"(?m)^TEST(?:_F)?\((\w*Checker),",
                              sources("properties/*/*.cpp", "oracle/tests/*.cpp"))
        self.assertGreaterEqual(len(set(checkers)), 8)
        self.assertLessEqual({"Forest", "PaperForest", "PathForest", "PathFold", "Graph",
                              "FingerTree", "StateMachine", "Swarm", "Command", *checkers}, suites)

    def test_each_fuzz_target_has_a_corpus_that_a_test_replays(self):
        tests = self.labels()
        targets = {path.stem: path.read_text() for path in ROOT.glob("fuzz/targets/*.options")}
        self.assertEqual({path.name for path in ROOT.glob("corpus/*")},
                         {*targets, "traces", "released"})
        for name, options in targets.items():
            labels = tests["Corpus." + ("swarm" if "histories = yes" in options else name)]
            self.assertIn("calls" if "calls = yes" in options else "quick", labels)
        page = (ROOT / "docs/fuzzing.md").read_text()
        self.assertLessEqual(set(targets), column("| target | checks |", 1, page))

    def test_the_counts_of_exhaustive_runs_are_asserted(self):
        section = PAGE.split("### Exhaustive search")[1].split("###")[0]
        numbers = re.findall(r"(?<![\w,])\d[\d,]*\d\b", section)
        asserted = sources("properties/*/*_test.cpp").replace("'", "")
        self.assertIn("19,781", numbers)
        for number in numbers:
            self.assertRegex(asserted,
                             rf"(EXPECT_EQ|explore_|std::array<).*\b{number.replace(',', '')}\b")

    def test_each_engine_of_a_forest_has_a_long_history(self):
        engines = re.findall(r"(?m)^EngineSpec (\w+_engine)\(\);",
                             sources("harness/engines/engines.hpp"))
        played = sources("properties/engines/long_history_test.cpp")
        self.assertGreater(len(engines), 10)
        self.assertEqual([name for name in engines
                          if f"({name}()" not in played and "graph" not in name], [])

    def test_the_scripts_and_the_stages_of_ci_are_those_in_the_tables(self):
        page = (ROOT / "docs/architecture.md").read_text()
        scripts = {path.name for path in ROOT.glob("scripts/*") if path.is_file()}
        self.assertEqual(column("`--help` | does |", 1, page) | {"layers.py"}, scripts)
        refused = subprocess.run([ROOT / ".ci/run", "nothing"], text=True, capture_output=True)
        self.assertEqual(refused.returncode, 2)
        stages = refused.stderr.split("The stages are:")[1].split()
        self.assertEqual(column("| stage | in | checks |", 1, page), set(stages))

    def test_each_link_in_the_manual_leads_somewhere(self):
        def anchors(page):
            return {re.sub(r"[^\w -]", "", title).lower().replace(" ", "-")
                    for title in re.findall(r"(?m)^#+ (.*)", page.read_text())}

        for page in *ROOT.glob("*.md"), *ROOT.glob("docs/*.md"):
            prose = re.sub(r"(?s)```.*?```|`.*?`", "", page.read_text())
            for path, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", prose):
                target = page.parent / path if path else page
                self.assertTrue(target.exists() and (not anchor or anchor in anchors(target)),
                                (page.name, path, anchor))

    def test_the_plain_engines_have_the_operations_that_their_row_lists(self):
        row = re.search(r"(?m)^\| `fast`.*", (ROOT / "docs/traces.md").read_text())[0]
        engines, _, words = (re.findall(r"`(.+?)`", cell) for cell in row.split("|")[1:4])
        trace = self.folder / "listed.trace"
        trace.write_text(self.call("generate", "--seed", 1, "--vertices", 9, "--operations", 500,
                                   "--ops", ",".join(["link", *words])).stdout)
        self.assertEqual(set(words) - set(trace.read_text().split()), set())
        for engine in engines:
            self.call("run", "--engine", engine, trace)

    def test_the_other_counts(self):
        self.assertIn(f"{len(self.call('formats').stdout.split())} problems are built in", README)
        theorems = re.findall(r"(?m)^ *Theorem ", sources("oracle/proof/Theorems.v"))
        races = re.findall(r"(?m)^( *)funseqset_planted_race\(",
                           sources("properties/interleaving/CMakeLists.txt"))
        orders = re.findall(r"memory_order_(acq_rel|acquire|release|seq_cst)",
                            sources("src/funseqset/detail/storage/*.hpp"))
        self.assertEqual((len(theorems), races.count(""), races.count("  "), orders),
                         (36, 4, 3, ["acq_rel", "acquire"]))
        words = " ".join(PAGE.split())
        for said in "36 theorems", "Four planted races", "Three of those are stronger":
            self.assertIn(said, words)
        lines, branches = re.search(r">= (\d+) && .* >= (\d+)",
                                    sources("scripts/coverage")).groups()
        self.assertIn(f"less than {lines}% of the lines or {branches}% of the branches", words)
        self.assertIn(f"{lines}% of", README)
