"""`check` passes only if every case got a verdict, loses no file, and raises no false alarm."""

import json
import os
import shlex
import signal
import subprocess

from support import FUNSEQSET, PYTHON, SOUND, SUBJECT, CommandTest, operations, python
from test_subjects import ends

# tool ROLE WAY TEST [FILE...] does its job, unless the vertex count passes that test.
TOOL = f"""#!/bin/sh
role=$1 way=$2 when=$3
case $role in checker) text=$(cat "$4") ;; *) text=$(cat) ;; esac
n=${{text%% *}}
if [ -n "$n" ] && [ "$n" $when ]; then case $way in
  crash) kill -SEGV $$ ;;
  status) exit 3 ;;
  absent) exec ./absent ;;
  sleep) exec sleep 999 ;;
  dots) while printf .; do sleep 0.1; done ;;
  silent) exit 0 ;;
  flood) exec yes ;;
  wrong) echo "$text" | {shlex.quote(FUNSEQSET)} run --format unionfind | tr 01 10; exit ;;
esac; fi
case $role in
  checker) cmp -s "$5" "$6" ;;
  validator) ;;
  *) [ -z "$n" ] || echo "$text" | {shlex.quote(FUNSEQSET)} run --format unionfind ;;
esac
"""
# For each party and way of failing: the result on a small case, and on a full-size one if that
# differs. There a program that does not end may be merely slow.
TABLE = {
    "subject": {"crash": "crash", "status": "crash", "sleep": "hang", "dots": "hang",
                "silent": "missing-output", "flood": "surplus-output", "wrong": "wrong-answer"},
    "against": {"crash": "brute-force-failed", "status": "brute-force-failed",
                "absent": "brute-force-failed", "flood": "brute-force-failed",
                "sleep": "brute-force-failed inconclusive",
                "dots": "brute-force-failed inconclusive"},
    "checker": dict.fromkeys(["crash", "status", "absent", "sleep", "dots"], "checker-failed"),
    "validator": dict.fromkeys(["crash", "absent", "sleep", "dots"], "validator-failed"),
}
ROWS = [(party, way, results.split()) for party, ways in TABLE.items()
        for way, results in ways.items()]


class OutcomeTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("tool", TOOL).chmod(0o755)
        self.write("uf.toml", self.call("formats", "unionfind").stdout.replace("seconds = 5",
                                                                               "seconds = 1"))
        self.write("2.in", "2 2\n0 0 1\n1 0 1\n")
        self.write("3.in", "3 2\n0 0 1\n1 0 2\n")

    def write(self, name, text):
        (self.folder / name).write_text(text)
        return self.folder / name


class Table(OutcomeTest):
    def result(self, party, way, when, *options, subject=("", "-lt 0")):
        tool = ["./tool", party, way, when]
        words = ["--", *tool] if party == "subject" else [
            f"--{party}", shlex.join(tool), "--", "./tool", "subject", *subject]
        waits = way in ("sleep", "dots")
        done = subprocess.run(
            [FUNSEQSET, "check", "--json", "--seed", "1", "--format", "uf.toml", "--timeout",
             "0.5" if waits else "60", "--shrink-seconds", "0.5", *options, *words],
            cwd=self.folder, capture_output=True, text=True)
        report = json.loads(done.stdout)
        own = report["result"] in TABLE["subject"].values()
        self.assertEqual(done.returncode, 0 if report["result"] == "pass" else 1 if own else 2)
        return report

    def each_row(self, when, *options, column=0):
        for party, way, results in ROWS:
            with self.subTest(party=party, way=way):
                self.assertEqual(self.result(party, way, when, *options)["result"], results[column])

    def test_tools_that_work_give_a_pass(self):
        for party in TABLE:
            for options in (["--input", "3.in"], ["--steps", "9", "--max-vertices", "3"]):
                self.assertEqual(self.result(party, "", "-lt 0", *options)["result"], "pass")

    def test_on_a_searched_case(self):
        self.each_row("-eq 3", "--steps", "3000")

    def test_on_a_given_case(self):
        self.each_row("-eq 3", "--input", "2.in", "--input", "3.in")

    def test_on_a_full_size_case(self):
        self.each_row("-ge 900", "--steps", "9", "--max-vertices", "900", column=-1)

    def test_on_a_case_that_is_being_shrunk_the_fault_is_kept(self):
        for party, way, _ in ROWS:
            with self.subTest(party=party, way=way):
                if party == "subject":
                    self.write("tool", TOOL.replace(
                        "if [ -n", '[ "$n" = 3 ] && way=wrong when="= 3"\nif [ -n'))
                report = self.result(party, way, "-lt 3", "--input", "3.in",
                                     subject=("wrong", "-gt 0"))
                self.assertIn(report["result"], TABLE["subject"].values())
                if party != "subject":
                    self.assertEqual((report["result"], report["trace"][0]), ("wrong-answer", "3"))
                self.write("tool", TOOL)


class Limits(OutcomeTest):
    def test_time_and_memory_past_the_judges_are_settled_by_the_option_that_is_named(self):
        self.write("uf.toml", "megabytes = 32\n" + (self.folder / "uf.toml").read_text().replace(
            "megabytes", "# megabytes"))
        self.write("big.in", self.call("generate", "--format", "uf.toml", "--vertices", 900).stdout)
        run = f"os.execv({FUNSEQSET!r}, ['run', 'run', '--format', 'unionfind'])"
        large = "import os, time\nif os.fstat(0).st_size > 99:\n "
        for use, option, too_little, enough, fault in (
                ("while time.process_time() < 1.5: pass", "--time-limit", 1.2, 60, "too-slow"),
                ("held = b'x' * 61_000_000", "--memory-limit", 50, 200, "out-of-memory")):
            words = ["--format", "uf.toml", "--input", "big.in", *python(large + use + "\n" + run)]
            doubt, = json.loads(self.call("check", "--json", *words, status=2).stdout)["doubts"]
            self.assertEqual((doubt["cases"], doubt["mend"].split()[0]), (["big.in"], option))
            self.check(option, enough, *words, status=0)
            report = json.loads(self.call("check", "--json", "--shrink-seconds", 0.1, option,
                                          too_little, *words, status=1).stdout)
            self.assertEqual(report["result"], fault)

    def test_a_solution_may_recurse_in_a_thread(self):
        source = ("import sys, threading\nsys.setrecursionlimit(10**6)\n"
                  "def down(n): return n and sum(map(down, [n - 1]))\n"
                  "thread = threading.Thread(target=down, args=[9000])\n"
                  "thread.start(); thread.join(); print(0)")
        self.check("--format", "uf.toml", "--input", "3.in", *python(source), status=0)

    def test_memory_that_processes_share_counts_once(self):
        source = ("import os, time\nheld = b'x' * 80_000_000\nfor _ in range(3):\n"
                  " if os.fork() == 0: {}time.sleep(1); os._exit(0)\n"
                  "for _ in range(3): os.wait()\nprint(0)")
        words = ["--format", "uf.toml", "--input", "3.in", "--memory-limit", 200]
        self.check(*words, *python(source.format("")), status=0)
        self.call("check", "--shrink-seconds", 0.1, *words,
                  *python(source.format("own = held.upper(); ")), status=1)

    def test_a_subject_that_fails_before_it_reads_has_not_started(self):
        for options in [], ["--format", "uf.toml"], ["--format", "uf.toml", "--input", "3.in"]:
            said = self.call("check", *options, *python("import absent"), status=2).stderr
            self.assertIn("No module named 'absent'", said)

    def test_nothing_is_no_pass_for_verify(self):
        for text in "", "# only a comment\n":
            self.assertIn("nothing was checked", self.call("verify", "-", stdin=text,
                                                           status=2).stderr)


class KeptFiles(OutcomeTest):
    def test_out_refuses_each_file_that_the_command_reads_or_runs(self):
        for name in "my brute", "checker", "validator", "script.py":
            self.write(name, "the user's")
        (self.folder / "cases").mkdir()
        self.write("cases/1.in", "2 1\n1 0 1\n")
        (self.folder / "link").symlink_to("3.in")
        os.link(self.folder / "3.in", self.folder / "twin")
        before = {path: path.read_text() for path in self.folder.rglob("*") if path.is_file()}
        for out in ("3.in", "./cases/../3.in", "link", "twin", "cases/1.in", "uf.toml", "tool",
                    "my brute", "checker", "validator", "script.py"):
            said = self.call("check", "--format", "uf.toml", "--input", "3.in", "--input", "cases",
                             "--against", "sh './my brute'", "--checker", "./checker",
                             "--validator", "true&&./validator", "--out", out, "--", "tool",
                             "script.py", status=2,
                             env={**os.environ, "PATH": ".:" + os.environ["PATH"]}).stderr
            self.assertIn("reads or runs", said, out)
        self.assertEqual({path: path.read_text() for path in before}, before)

    def test_any_other_file_is_kept_under_a_number(self):
        for words in (["check", "--out", "mine", "--", SUBJECT, "plain", "low-byte"],
                      ["check", "--out", "mine", "--format", "uf.toml", "--", "./tool", "subject",
                       "wrong", "-gt 0"]):
            for path in self.folder.glob("mine*"):
                path.unlink()
            for number in 1, 2:
                self.write("mine", f"source {number}")
                self.assertIn(f"kept as mine.~{number}~", self.call(*words, status=1).stdout)
            self.assertEqual([(self.folder / f"mine.~{n}~").read_text() for n in (1, 2)],
                             ["source 1", "source 2"])
        self.assertNotIn("kept as", self.call(*words, status=1).stdout)  # it holds the same
        self.write("mine", "third")
        self.assertEqual(self.check(*words[1:], status=1)["backup"], "mine.~3~")


class Interruptions(OutcomeTest):
    def interrupted(self, *words, once):
        """Runs `check` until the subject writes its number to the file `once`."""
        (self.folder / "tmp").mkdir(exist_ok=True)
        os.mkfifo(self.folder / once)
        with subprocess.Popen([FUNSEQSET, "check", "--seed", "1", "--timeout", "600", *words],
                              cwd=self.folder, env={**os.environ, "TMPDIR": self.folder / "tmp"},
                              stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
            pid = (self.folder / once).read_text().split()[0]
            process.send_signal(signal.SIGINT)
            printed, said = process.communicate()
        self.assertEqual((process.returncode, ends(pid)), (-signal.SIGINT, True), said)
        self.assertEqual(list((self.folder / "tmp").iterdir()), [])
        return printed, said

    def test_in_the_search_it_is_inconclusive_and_leaves_no_folder(self):
        printed, _ = self.interrupted("--format", "uf.toml", "--checker",
                                      "echo $$ > pid; exec sleep 999 #", "--", "./tool", "subject",
                                      "", "-lt 0", once="pid")
        self.assertIn("inconclusive", printed)

    def test_in_shrinking_it_prints_and_saves_the_shortest_failure(self):
        self.write("big.in", self.call("generate", "--format", "uf.toml", "--vertices", 50,
                                       "--operations", 300).stdout)
        stalls = ('case $n in 50) touch seen ;; [1-9]*) if [ -f seen ] && mkdir once; then\n'
                  "echo $$ > pid; sleep 999; fi ;; esac\n")
        self.write("tool", TOOL.replace("if [ -n", stalls + "if [ -n"))
        printed, said = self.interrupted("--format", "uf.toml", "--input", "big.in", "--out", "out",
                                         "--", "./tool", "subject", "wrong", "-gt 0", once="pid")
        self.assertIn("found: wrong answer", said)
        saved = (self.folder / "out").read_text()
        self.assertIn(saved, printed)
        self.assertLess(len(saved.splitlines()), 50)
        self.call("run", "--format", "uf.toml", "out")

    def test_a_trace_is_kept_too(self):
        source = "import os, sys, time\n" + SOUND.replace("root(u) == root(v)", "False").replace(
            "in sys.stdin", "in text")
        stalls = ("text = sys.stdin.readlines()\nopen('runs', 'a').write('.')\n"
                  "if os.path.getsize('runs') > 4 and not os.system('mkdir once'):\n"
                  " print(os.getpid(), file=open('pid', 'w')); time.sleep(999)\n")
        printed, _ = self.interrupted("--out", "out", "--", *PYTHON, "-c",
                                      source.replace("parent: list", stalls + "parent: list"),
                                      once="pid")
        self.assertIn("it was interrupted", printed)
        self.assertEqual(operations(printed), operations((self.folder / "out").read_text()))
        self.call("verify", "out")
