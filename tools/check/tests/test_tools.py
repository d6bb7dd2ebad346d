"""What users bring to `check`: inputs, checkers and validators; and more words of formats."""

import os
import shlex

from support import FUNSEQSET, PYTHON, ROOT, SOUND, SUBJECT, python
from test_formats import FormatTest
from test_full_size import PATH_SUM

ROADS = """first_vertex = 1
input = ["{n} {m}", "edges {u} {v}"]
limits = { n = [1, 12], m = [0, 20] }
simple = true
"""
# The fewest roads that connect all cities. Any such list is right.
GROUPS = """import sys
def groups(n, ends):
    of = list(range(n + 1))
    for u, v in zip(ends[::2], ends[1::2]):
        of = [of[u] if x == of[v] else x for x in of]
    return sorted(set(of[1:]))
"""
BUILDER = GROUPS + """n, m, *ends = map(int, sys.stdin.read().split())
tops = groups(n, ends)
print(len(tops) - 1)
for i in range(1, len(tops)): print(tops[0], tops[i])
"""
CHECKER = GROUPS + """(n, m, *ends), out, right = ([int(x) for x in open(path).read().split()]
                                for path in sys.argv[1:4])
if not out: sys.exit(2)
if out[0] != right[0] or len(groups(n, ends + out[1:])) > 1: sys.exit("wrong answer not connected")
"""


def ours(name):
    return ["--", FUNSEQSET, "run", "--format", name]


class Inputs(FormatTest):
    def generate(self, file, name, vertices, queries, *options):
        (self.folder / file).write_text(self.call("generate", "--format", name, "--vertices",
                                                  vertices, "--operations", queries,
                                                  *options).stdout)

    def test_a_users_case_at_the_judges_size_shrinks_as_ours_do(self):
        self.generate("big.in", "dynalca", 100_000, 100_000)
        report = self.check("--format", "dynalca", "--input", "big.in", "--", SUBJECT, "dynalca",
                            "lca-of-ancestor", status=1)
        self.assertEqual((report["lines"], report["source"]), (3, "big.in"), report["trace"])

    def test_files_and_folders_are_run_in_the_place_of_the_search(self):
        (self.folder / "cases").mkdir()
        for file in "cases/1.in", "cases/2.in", "other":
            self.generate(file, "dynacon1", 9, 40)
        (self.folder / "cases/1.out").write_text("YES")
        report = self.check("--format", "dynacon1", "--input", "cases", "--input", "other",
                            *ours("dynacon1"), status=0)
        self.assertEqual([each["workload"] for each in report["full_size"]],
                         ["cases/1.in", "cases/2.in", "other"])
        self.assertEqual((report["traces"], sum(report["sent_lines"].values())), (3, 120))

    def test_a_case_that_does_not_fit_is_refused_with_its_line_before_any_is_run(self):
        (self.folder / "good").write_text("2 1\nconn 1 2\n")
        (self.folder / "empty").mkdir()
        for text, error in (("2 2\nconn 1 2\nrem 1 2\n", "bad:3: vertices 1 and 2 have no edge"),
                            ("100001 1\nconn 1 2\n",
                             "bad:1: the vertex count is from 2 to 100000")):
            (self.folder / "bad").write_text(text)
            result = self.call("check", "--format", "dynacon1", "--input", "good", "--input", "bad",
                               "--", "touch", "ran", status=2)
            self.assertIn(error, result.stderr)
        self.assertFalse((self.folder / "ran").exists())
        for path, error in ("empty", "has no inputs"), ("absent", "No such file"):
            self.assertIn(error, self.call("check", "--input", path, "true", status=2).stderr)

    def test_an_input_without_answers_is_no_pass(self):
        (self.folder / "case").write_text("2 1\nadd 1 2\n")
        (self.folder / "trace").write_text("vertices 2\nlink 0 1\n")
        for options in (["--format", "dynacon1", "--input", "case", *ours("dynacon1")],
                        ["--input", "trace", *python(SOUND)]):
            self.assertEqual(self.check(*options, status=2)["result"], "nothing-compared")

    def test_a_users_trace_is_run_shrunk_or_refused(self):
        (self.folder / "t").write_text(self.call("generate", "--ops", "link,cut,connected").stdout)
        self.assertEqual(self.check("--input", "t", *python(SOUND), status=0)["steps"], 1001)
        report = self.check("--input", "t", "--", *PYTHON, ROOT / "tools/check/tests/planted.py",
                            "ordered-ends", status=1)
        self.assertEqual(report["lines"], 4)
        (self.folder / "t").write_text("# a cycle\nvertices 2\nlink 0 1\nlink 1 0\n")
        self.assertRegex(self.call("check", "--input", "t", *python(SOUND), status=2).stderr,
                         "^t:4: 'link' is not possible here.*--rejected")


class Judges(FormatTest):
    def roads(self, solution=BUILDER, checker=CHECKER, *options, **settings):
        (self.folder / "roads.toml").write_text(ROADS)
        commands = [shlex.join(self.script(name, source))
                    for name, source in (("brute.py", BUILDER), ("checker.py", checker))]
        return self.check("--format", "roads.toml", "--against", commands[0], "--checker",
                          commands[1], *options, "--", *self.script("solution.py", solution),
                          steps=40, **settings)

    def test_a_checker_accepts_another_right_answer_and_rejects_a_wrong_one(self):
        report = self.roads(BUILDER.replace("tops[0],", "tops[i - 1],"), status=0)
        self.assertGreater(report["answers"], 20)
        self.assertNotIn("empty output", " ".join(report["left_out"]))
        report = self.roads(BUILDER.replace("tops[0],", "tops[1],"), status=1)
        self.assertEqual((report["trace"], report["detail"]),
                         ("2 0\n", "the checker rejects it: wrong answer not connected\n"))

    def test_a_checker_that_fails_gets_the_blame(self):
        for checker, detail in (("raise SystemExit(3)", "exit status 3"),
                                ("import missing", "rejects the right output"),
                                ("import time; time.sleep(999)", "no progress")):
            report = self.roads(BUILDER, checker, "--timeout", 1 if "time" in checker else 60,
                                status=2)
            self.assertEqual(report["result"], "checker-failed")
            self.assertIn(detail, report["detail"])

    def test_a_checker_that_does_nothing_has_failed(self):
        report = self.check("--format", "lca", "--max-vertices", 4, "--checker", "true", "true",
                            status=2, steps=1)
        self.assertEqual(report["result"], "checker-failed")
        self.assertIn("accepts wrong outputs too", report["detail"])

    def test_what_the_validator_refuses_is_never_sent_even_in_shrinking(self):
        odd = "read n rest; [ $((n % 2)) = 1 ]"
        script = 'cat > in.$$; head -1 in.$$ >> sent; exec "$0" dynalca $1 < in.$$'
        options = ["--format", "dynalca", "--max-vertices", 9, "--validator", odd, "--", "sh", "-c",
                   script, SUBJECT]
        self.assertTrue(0.2 < self.check(*options, status=0, steps=3000)["refused_share"] < 0.8)
        report = self.check(*options, "lca-of-ancestor", status=1)
        self.assertEqual(report["trace"].split()[:2], ["3", "2"])
        counts = {int(line.split()[0]) for line in (self.folder / "sent").read_text().splitlines()}
        self.assertEqual({count % 2 for count in counts}, {1})

    def test_a_validator_that_refuses_all_or_fails_is_named(self):
        for command, result in (("echo FAIL n >&2; exit 3", "nothing-compared"),
                                ("./absent", "validator-failed"),
                                ("sleep 999", "validator-failed")):
            report = self.check("--format", "lca", "--timeout", 1 if "sleep" in command else 60,
                                "--validator", command, *ours("lca"), status=2, steps=300)
            self.assertEqual(report["result"], result)
            self.assertEqual("FAIL n" in report["hint"], result == "nothing-compared")


class Words(FormatTest):
    def test_a_brute_force_gets_the_plain_case_and_the_solution_the_encoded_one(self):
        online = ROOT / "corpus/format_reader/online.toml"
        plain = online.read_text().replace(', xor = ["u", "v"]', "").replace(", xor = true", "")
        (self.folder / "plain.toml").write_text(plain)
        options = ["--format", online, "--max-vertices", 9]
        for judge in [], ["--against", shlex.join([FUNSEQSET, "run", "--format", "plain.toml"])]:
            self.check(*options, *judge, *ours(online), status=0, steps=1000)
            self.check(*options, *judge, *ours("plain.toml"), status=1)
        report = self.check(*options, "--against", "echo 1 2 3 4; echo 5", *ours(online), status=2)
        self.assertIn("one line for each query", report["detail"])

    def test_a_solution_may_use_the_judges_files_and_leaves_nothing_behind(self):
        name = "codeforces_100551a"
        (self.folder / "tmp").mkdir()
        (self.folder / "connect.in").write_text("the user's own")
        program = self.folder / "solution"
        program.write_text(f'#!/bin/sh\n"$1" run --format {name} connect.in $2 > connect.out\n')
        program.chmod(0o755)
        options = ["check", "--steps", 500, "--format", name, "--max-vertices", 9]
        settings = {"env": {**os.environ, "TMPDIR": self.folder / "tmp"}}
        self.call(*options, "--", f"../{self.folder.name}/solution", FUNSEQSET, **settings)
        self.call(*options, *ours(name), **settings)
        self.call(*options, "--", "./solution", "echo", status=1, **settings)
        self.assertEqual(sorted(path.name for path in self.folder.rglob("*")),
                         ["connect.in", "solution", "tmp"])
        self.assertEqual((self.folder / "connect.in").read_text(), "the user's own")

    def test_run_takes_what_generate_gives_however_large_the_additions(self):
        text = (ROOT / "docs/examples/subtrees.toml").read_text().replace("1e4]", "1e18]")
        (self.folder / "my.toml").write_text(text)
        made = self.call("generate", "--format", "my.toml", "--vertices", 5, "--operations", 400)
        self.assertIn("fit in 64 bits", made.stderr)
        self.call("run", "--format", "my.toml", stdin=made.stdout)

    def test_messages_name_the_mend(self):
        self.assertIn("'luogu_p3690'?", self.call("formats", "P3690", status=2).stderr)
        (self.folder / "sol.cpp").touch()
        for name in "sol.cpp", "./sol.cpp":
            self.assertIn("compile it", self.call("check", "--", name, status=2).stderr)
        for name, whose in (("otoci", "our default limits"), ("dynacon1", "the judge's limits"),
                            (PATH_SUM, "the judge's time, our memory")):
            self.assertIn(whose, self.call("check", "--steps", 1, "--format", name,
                                           "--max-vertices", 3, *ours(name)).stdout)
        self.assertNotRegex(self.call("generate", "--format", "otoci", "--vertices", 3,
                                      "--operations", 300).stdout, r"bridge (\d) \1")
