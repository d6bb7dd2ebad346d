"""Format files, and a brute force as the judge."""

import codecs
import json

from support import FUNSEQSET, PYTHON, ROOT, CommandTest
from test_full_size import SEEDS

EXAMPLES = ROOT / "docs/examples"
COLOURS = (EXAMPLES / "colours.py").read_text()
QTREE = """import sys
words = iter(sys.stdin.read().split())
edges = []
for test in range(int(next(words))):
    n = int(next(words))
    edges = []  # cleared
    edges += [[int(next(words)) for _ in "uvw"] for _ in range(n - 1)]
    while (word := next(words)) != "DONE":
        a, b = int(next(words)), int(next(words))
        if word == "CHANGE":
            edges[a - 1][2] = b
            continue
        best = {a: 0}
        while b not in best:
            for u, v, w in edges:
                if (u in best) != (v in best):
                    best[v if u in best else u] = max(best.get(u, best.get(v)), w)
        print(best[b])
"""


class FormatTest(CommandTest):
    def script(self, name, source):
        (self.folder / name).write_text(source)
        return [*PYTHON, name]


class Files(FormatTest):
    def test_each_built_in_format_is_a_file_that_means_the_same(self):
        names = self.call("formats").stdout.split()
        self.assertGreaterEqual(len(names), 25)
        for name in names:
            (self.folder / "own.toml").write_text(self.call("formats", name).stdout)
            case, again = (self.call("generate", "--seed", 1, "--format", each).stdout
                           for each in (name, "own.toml"))
            self.assertEqual(case, again)
            answers = self.call("run", "--format", "own.toml", stdin=case).stdout
            self.assertGreater(len(answers), 100)
            by_oracle = self.call("run", "--engine", "oracle", "--format", name, stdin=case)
            self.assertEqual(by_oracle.stdout, answers)

    def test_an_unknown_name_gets_a_guess_and_a_mistake_its_line(self):
        for command in ["formats"], ["run", "--format"]:
            self.assertIn("did you mean 'qtree'?", self.call(*command, "QTRE", status=2).stderr)
        self.assertIn("gone.toml", self.call("run", "--format", "gone.toml", status=2).stderr)
        text = (EXAMPLES / "subtrees.toml").read_text()
        (self.folder / "my.toml").write_text(text.replace("path-max", "path-mux"))
        for command in ["run"], ["generate"], ["check", "true"]:
            self.assertEqual(self.call(*command, "--format", "my.toml", status=2).stderr,
                             "my.toml:7: unknown operation 'path-mux'; did you mean 'path-max'?\n")

    def test_a_file_reads_the_same_however_it_was_saved(self):
        text = "# Zażółć\n" + (EXAMPLES / "subtrees.toml").read_text()
        cases = set()
        for saved in (text.encode(), codecs.BOM_UTF8 + text.encode(), text.encode("utf-16"),
                      codecs.BOM_UTF16_BE + text.encode("utf-16-be"), text.encode("utf-32"),
                      text.encode("cp1250"),
                      text.replace("\n", "\r\n").encode(), text.replace("\n", "\r").encode(),
                      text.replace(" ", "\u00A0").encode(), text.strip().encode() + b"\x1A"):
            (self.folder / "my.toml").write_bytes(saved)
            cases.add(self.call("generate", "--seed", 1, "--format", "my.toml").stdout)
        self.assertEqual(len(cases), 1)
        (self.folder / "my.toml").write_bytes(text.encode("utf-16-le"))
        self.assertRegex(self.call("generate", "--format", "my.toml", status=2).stderr,
                         "^my.toml:1: .* without a byte-order mark; save it as UTF-8")

    def test_a_files_text_and_name_never_reach_a_shell(self):
        name = "$(touch named).toml"
        (self.folder / name).write_text("""input = ["{n} {q}", "queries"]
limits = { n = [1, 9], q = [1, 9] }
yes = "$(touch answered)"
[queries]
"`touch asked`; {u} {v}" = "connected u v"
""")
        report = self.check("--format", name, "--against", "cat", "--", "true", status=1)
        self.assertIn("`touch asked`; 0 0", report["trace"])
        self.check("--format", name, "--", FUNSEQSET, "run", "--format", name, status=0, steps=99)
        self.assertEqual([file.name for file in self.folder.iterdir()], [name])


class OwnProblems(FormatTest):
    def test_the_manual_shows_what_is_printed(self):
        printed = self.call("check", "--seed", 1, "--steps", 10**5, "--shrink-seconds", 6000,
                            "--format", EXAMPLES / "subtrees.toml", "--", *PYTHON,
                            EXAMPLES / "subtrees.py", status=1).stdout
        self.assertIn(printed, (ROOT / "docs/formats.md").read_text())

    def test_a_fault_that_needs_a_second_test_is_found(self):
        options = ["--format", "qtree", "--max-vertices", 20, "--"]
        self.check(*options, *self.script("sound.py", QTREE), status=0, steps=2000)
        stale = self.script("stale.py", QTREE.replace("edges = []  # cleared", ""))
        for seed in SEEDS:
            text = self.call("check", "--seed", seed, "--steps", 10**5, "--shrink-seconds", 6000,
                             "--out", "case", *options, *stale, status=1).stdout
            self.assertIn("is everything cleared between tests?", text)
            case = (self.folder / "case").read_text()
            self.assertEqual((case.split()[0], len(case.split("\n"))), ("2", 12), case)

    def test_a_problem_about_bridges_is_kept_to_a_size_that_we_can_answer(self):
        (self.folder / "my.toml").write_text("""input = ["{n} {q}", "queries"]
limits = { n = [1, 100000], q = [1, 100000] }
[queries]
"+ {u} {v}" = "add-edge u v"
"?" = "bridges"
""")
        report = self.check("--format", "my.toml", "--", FUNSEQSET, "run", "--format", "my.toml",
                            status=0, steps=2000)
        self.assertIn("more than 2000 vertices; raise --max-vertices for those", report["left_out"])
        self.assertTrue(report["full_size"])

    def test_a_shrunk_case_keeps_the_least_limits(self):
        (self.folder / "my.toml").write_text("""input = ["{t}", "{n} {q}", "values {x}", "queries"]
limits = { t = [2, 3], n = [4, 9], q = [3, 9], x = [5, 9] }
[queries]
"{v}" = "get v"
""")
        report = self.check("--format", "my.toml", "--", "sh", "-c", "yes 5 | head -6", status=1)
        tests, *words = map(int, report["trace"].split())
        self.assertEqual((tests, words[:2], words[9:11], len(words)), (2, [4, 3], [4, 3], 18))
        self.assertEqual(sum(words[2:6] + words[11:15]), 41)


class Against(FormatTest):
    def against(self, brute, solution, *options, **settings):
        return self.check("--format", EXAMPLES / "colours.toml", "--against",
                          " ".join(self.script("brute.py", brute)), *options, "--",
                          *self.script("solution.py", solution), **settings)

    def test_the_brute_force_gives_the_right_output(self):
        one_line = COLOURS.replace("len(seen)", "len(seen), end=' '")
        report = self.against(COLOURS, one_line, "--max-vertices", 50, status=0, steps=2000)
        self.assertTrue(all(case["compared"] for case in report["full_size"]))
        for seed in SEEDS:
            report = self.against(COLOURS, COLOURS.replace("seen.add(colour[u])", "pass"), status=1,
                                  seed=seed)
            self.assertEqual((report["trace"].split()[:2], report["output"]), (["3", "1"], "2\n"))

    def test_a_brute_force_that_fails_gets_the_blame(self):
        for brute, detail in ((COLOURS + "assert n < 4", "exit status 1"),
                              ("import time; time.sleep(999)", "no progress")):
            report = self.against(brute, COLOURS, "--timeout", 2, status=2)
            self.assertEqual(report["result"], "brute-force-failed")
            self.assertIn(detail, report["detail"])
        result = self.call("check", "--format", "lca", "--against", "./absent", "true", status=2)
        self.assertIn("the brute force failed, not the solution", result.stderr)

    def test_where_it_is_too_slow_only_a_crash_is_a_verdict(self):
        slow = COLOURS + "import time; time.sleep(999 * (n > 6000))"
        options = ["--max-vertices", 6001, "--timeout", 2, "--time-limit", 3]
        quick = COLOURS.replace("while u != v", "while u != v and n < 6000")
        report = self.against(slow, quick, *options, status=2, steps=1)
        self.assertFalse(any(case["compared"] for case in report["full_size"]))
        self.assertEqual(report["result"], "inconclusive")
        self.assertIn("--max-vertices", report["doubts"][0]["mend"])
        report = self.against(COLOURS + "assert n < 5500", COLOURS + "assert n < 6000", *options,
                              "--out", "case", status=1, steps=1)
        self.assertEqual((report["result"], report["trace"].split()[0]), ("crash", "6000"))

    def test_a_problem_without_queries_needs_one(self):
        (self.folder / "tree.toml").write_text(
            'input = ["{n}", "tree {u} {v}"]\nlimits = { n = [1, 100] }')
        self.assertIn("--against",
                      self.call("check", "--format", "tree.toml", "true", status=2).stderr)
        result = self.call("check", "--json", "--steps", 10**5, "--format", "tree.toml",
                           "--against", "wc -l", "--", "sh", "-c", "head -6 | wc -l", status=1)
        self.assertEqual(json.loads(result.stdout)["lines"], 7)
        self.assertIn("--format", self.call("check", "--against", "cat", "true", status=2).stderr)
