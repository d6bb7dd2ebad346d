"""Each verdict of `check` is true, as simple as can be, and reached without waste."""

import json
import os
import subprocess

from support import FUNSEQSET, PYTHON, ROOT, SOUND, SUBJECT, CommandTest, operations, python

PLANTED = [*PYTHON, ROOT / "tools/check/tests/planted.py"]
SUMS = ["--ops", "link,cut,set,sum"]


def plain(fault):
    return ["--", SUBJECT, "plain", fault]


class Verdicts(CommandTest):
    def test_a_fault_in_vertex_numbers_shrinks_to_three_lines_on_every_seed(self):
        for fault, first in (("low-byte", 256), ("modulo-1000", 1000)):
            for seed in range(12):
                report = self.check(*plain(fault), status=1, seed=seed, steps=10**7)
                self.assertEqual(report["lines"], 3, report["trace"])
                self.assertEqual(operations(report["trace"])[0], f"vertices {first + 1}")
                self.assertIn(f"--max-vertices {first}", report["hint"])

    def test_only_the_first_and_last_hang_cost_the_whole_timeout(self):
        # A process that is still there after three seconds has been given more than a brief wait.
        script = '(sleep 3; echo waited >> log) & exec "$@"'
        report = self.check("--timeout", 4, "--", "sh", "-c", script, "sh", SUBJECT, "plain",
                            "endless", status=1)
        self.assertEqual((report["result"], report["lines"]), ("hang", 5))
        self.assertEqual((self.folder / "log").read_text().split(), ["waited"] * 2)

    def test_one_fault_with_three_symptoms_is_neither_flaky_nor_spread_over_forests(self):
        for seed in range(4):
            report = self.check("--timeout", 1, *plain("any-symptom"), status=1, seed=seed)
            self.assertEqual((report["lines"], report["failures"]), (3, report["runs"]), report)
            self.assertNotRegex(report["trace"], "flaky|more than one")

    def test_a_crash_does_not_hide_a_wrong_answer_in_the_same_forest(self):
        source = "import os\n" + SOUND.replace("print(root(u) == root(v))", (
            "print(root(u) == root(v) and (u <= v or len(parent) < 3))\n"
            "        if u == v == 2 and len(set(map(root, range(3)))) == 1: os.abort()"))
        report = self.check(*python(source), status=1)
        self.assertEqual((report["result"], report["lines"]), ("wrong-answer", 3))

    def test_a_crashed_batch_is_halved_once(self):
        script = 'cat > in; "$@" < in; s=$?; echo $s $(grep -c ^vertices in) >> runs; exit $s'
        self.check("--", "sh", "-c", script, "sh", *PLANTED, "degree-overflow", status=1)
        runs = [line.split() for line in (self.folder / "runs").read_text().splitlines()]
        crashes = [(i, forests) for i, (status, forests) in enumerate(runs) if status != "0"]
        alone = next(i for i, forests in crashes if forests == "1")
        self.assertGreater(int(crashes[0][1]), 16)
        self.assertLessEqual(alone - crashes[0][0], 20, runs)

    def test_operations_that_could_show_nothing_are_refused(self):
        for ops, missing in (("link,cut,sum", "'sum' can never vary without set"),
                             ("set,has-edge", "'has-edge' can never vary without link"),
                             ("link,path-map", "without set-map"),
                             ("cut,set,sum", "'cut' can never be sent without link"),
                             ("link,connected,load", "without save"),
                             ("link,lca", "without reroot, or --rooted"),
                             ("link,is-bridge", "no one trace has both"),
                             ("remove-edge,size", "a graph needs add-edge")):
            result = self.call("check", "--ops", ops, "--", "awk", '$1=="sum"{print 0}', status=2)
            self.assertIn(missing, result.stderr)
        result = self.call("check", "--ops", "link,size,sum", "--steps", 9, "--", FUNSEQSET, "run")
        self.assertIn("warning: 'sum' can never vary without set", result.stderr)

    def test_a_pass_counts_each_operation_and_needs_them_all(self):
        result = self.call("check", "--ops", "all", "--steps", 1, "--", FUNSEQSET, "run")
        self.assertRegex(result.stdout, r"\nsent: link [1-9]\d*, cut [1-9](.|\n)* trees [1-9]\d*\n")
        result = self.call("check", "--max-vertices", 1, "--steps", 99, *plain(""), status=2)
        self.assertIn("link, cut could never be sent", result.stderr)

    def test_each_standard_stream_may_be_closed(self):
        for closing, status in (("<&-", 0), ("2>&-", 0), ("<&- 2>&-", 0), (">&-", 2)):
            script = f'"$0" check --seed 1 --timeout 60 --steps 500 -- "$0" run {closing}'
            result = subprocess.run(["sh", "-c", script, FUNSEQSET], capture_output=True, text=True)
            self.assertEqual(result.returncode, status, (closing, result))
            self.assertIn("cannot write standard output" if status else "ok:",
                          result.stdout + result.stderr)

    def test_scaling_says_when_it_cannot_tell_and_refuses_a_wrong_forest(self):
        options = ["check", "--scaling", "--seconds", 600, "--max-vertices", 64]
        report = json.loads(self.call(*options, "--steps", 99, "--json", *plain(""),
                                      status=2).stdout)
        self.assertEqual(report["result"], "inconclusive")
        self.assertEqual([len(family["points"]) for family in report["families"]], [3] * 9)
        self.assertNotIn("logarithmic", [each["growth"] for each in [report, *report["families"]]])
        output = self.call("check", "--scaling", "--seconds", 0.001, *plain(""), status=2).stdout
        self.assertIn("worst growth per operation: not measured", output)
        report = json.loads(self.call(*options, "--json", "--", "true", status=1).stdout)
        self.assertEqual(report["result"], "missing-output")


class Use(CommandTest):
    def test_three_faults_get_three_reports(self):
        for seed in range(4):
            report = self.check("--keep-going", "--out", "out", *plain("three-faults"), status=1,
                                seed=seed, steps=300_000)
            self.assertEqual(sorted((f["lines"], f["result"]) for f in report["faults"]),
                             [(2, "crash"), (3, "wrong-answer"), (4, "wrong-answer")], report)
            self.assertEqual(report["trace"], report["faults"][0]["trace"])
            self.assertIn("out: ok, 9 steps", self.call("verify", "out").stdout)

    def test_one_fault_that_many_queries_show_gets_one_report(self):
        for subject in (["--ops", "all", "--", *PLANTED, "ordered-ends"],
                        ["--ops", "all", "--", *PLANTED, "narrow-sum"],
                        ["--", SUBJECT, "link-cut", "set-keeps-add"],
                        ["--", SUBJECT, "link-cut", "min-from-zero"],
                        ["--", SUBJECT, "levels", "copies-not-counted"]):
            steps = 400_000 if "set-keeps-add" in subject else 20_000
            report = self.check("--keep-going", *subject, status=1, steps=steps)
            self.assertEqual(len(report["faults"]), 1, [f["trace"] for f in report["faults"]])
        self.assertEqual(self.check("--keep-going", *plain(""), status=0, steps=9)["faults"], [])

    def test_answers_may_be_floats_or_yes_and_no(self):
        for answer in ("float(root(u) == root(v))", "'Yes' if root(u) == root(v) else 'no'"):
            self.check(*python(SOUND.replace("root(u) == root(v)", answer)), status=0, steps=2000)

    def test_standard_error_keeps_its_tabs(self):
        subject = python("import sys; input(); sys.exit('\\tat Main.link')")
        self.assertIn("# \tat Main.link", self.call("check", *subject, status=1).stdout)
        self.assertEqual(self.check(*subject, status=1)["stderr"], "\tat Main.link\n")

    def test_a_mismatch_in_set_up_is_tested_and_named(self):
        planted = (ROOT / "tools/check/tests/planted.py").read_text()
        floats = planted.replace("else total", "else 1.0 * total")
        for subject, hint in (
                (python(SOUND.replace("map(int, arguments)", "(int(a) - 1 for a in arguments)\n"
                                      "    assert min(u, v) >= 0")), "add --one-based"),
                (["--one-based", *python(SOUND)], "leave out --one-based"),
                ([*SUMS, "--", *PLANTED, "narrow-sum"], "wrap at 32 bits"),
                ([*SUMS, "--max-value", 2**60, *python(floats)], "digits past 2^53"),
                (python("print('Forest 1.0')\n" + SOUND), "banner 'Forest 1.0'"),
                (python(SOUND.replace("    word, *", "    print(end='> ')\n    word, *")),
                 "prompt '> '"),
                (python(SOUND.replace("int(arguments[0])", "100")), "--max-vertices 100")):
            self.assertIn(hint, self.check(*subject, status=1)["hint"])
        self.assertEqual(self.check("--", *PLANTED, "ordered-ends", status=1)["hint"], "")

    def test_out_adds_to_a_stream_keeps_a_mode_and_follows_a_link(self):
        log = self.folder / "log"
        for name, redirect in (("/dev/stderr", "2>>log"), ("/dev/fd/7", "7>>log")):
            log.write_text("earlier\n")
            subprocess.run(["sh", "-c", f'"$0" check --out {name} -- true {redirect}', FUNSEQSET],
                           cwd=self.folder, stdout=subprocess.DEVNULL)
            self.assertRegex(log.read_text(), "^earlier\n(#.*\n)*# missing output")
        log.chmod(0o600)
        (self.folder / "link").symlink_to("target")
        for name in ("log", "link"):
            self.call("check", "--out", name, "--", "true", status=1)
        self.assertEqual(log.stat().st_mode & 0o777, 0o600)
        self.assertTrue((self.folder / "link").is_symlink())
        self.assertEqual((self.folder / "target").read_text(), log.read_text())

    def test_a_read_only_folder_is_refused_before_the_search(self):
        (self.folder / "out").write_text("old")
        (self.folder / "out").chmod(0o666)
        program = self.folder / "funseqset"  # where someone else can run it
        with open(FUNSEQSET, "rb") as original:
            program.write_bytes(original.read())
        for path in (program, self.folder):
            path.chmod(0o555)
        self.addCleanup(self.folder.chmod, 0o700)
        result = subprocess.run([program, "check", "--out", "out", "--", "true"], cwd=self.folder,
                                user=65534 if os.geteuid() == 0 else None, capture_output=True,
                                text=True)
        self.assertEqual((result.returncode, result.stdout), (2, ""))
        self.assertIn("cannot write out: Permission denied", result.stderr)
