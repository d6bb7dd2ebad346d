"""`check` against programs that misbehave as programs."""

import os
import signal
import subprocess
import time

from support import FUNSEQSET, PYTHON, SOUND, CommandTest, operations, python


def ends(pid):
    """Whether the process is gone, or becomes so. A killed process takes a moment."""
    for _ in range(1000):
        state = subprocess.run(["ps", "-o", "stat=", "-p", pid], capture_output=True).stdout
        if state.strip()[:1] in (b"", b"Z"):
            return True
        time.sleep(0.01)
    return False


class Subjects(CommandTest):
    def test_a_command_that_will_not_start(self):
        (self.folder / "plain").write_text("")
        for command in (["no-such-program"], ["./plain"], ["sh", "-c", "no-such-program"],
                        [*PYTHON, "missing.py"], ["a; touch made"]):
            self.assertIn("cannot start", self.call("check", "--", *command, status=2).stderr)
        self.assertFalse((self.folder / "made").exists())

    def test_a_crash_shows_the_signal_and_the_end_of_standard_error(self):
        report = self.check(*python("import os; input();"
                                    "os.write(2, b'x' * 10**6 + b'\"last\\x1b\\xff');"
                                    "os.kill(os.getpid(), 11)"), status=1)
        self.assertEqual((report["result"], report["signal"]), ("crash", 11))
        self.assertTrue(report["stderr"].endswith('x"last\x1b\ufffd'))
        self.assertLess(len(report["stderr"]), 3000)
        self.assertEqual(operations(report["trace"]), ["vertices 1"])

    def test_the_subjects_words_reach_it_unchanged(self):
        words = ["[a,b]", "", "--seed", "--", "$HOME", "verify"]
        report = self.check(*python("import sys; input(); sys.exit(repr(sys.argv[1:]))"), *words,
                            status=1)
        self.assertEqual(report["stderr"], repr(words) + "\n")

    def test_floods(self):
        for source, kind in (("while True: print('true')", "surplus-output"),
                             ("while True: print(end='x' * 999)", "hang"),
                             ("while True: print()", "surplus-output"),
                             ("import os\nwhile True: os.write(2, b'x' * 999)", "hang")):
            self.assertEqual(self.check("--timeout", 1, *python(source), status=1)["result"], kind)

    def test_an_answer_that_is_no_answer(self):
        source = SOUND.replace("root(u) == root(v)", "'maybe'")
        self.assertEqual(self.check(*python(source), status=1)["actual"], "maybe")

    def test_a_later_crash_does_not_hide_an_earlier_wrong_answer(self):
        source = ("import os, sys\nforests = 0\nfor line in sys.stdin:\n"
                  " forests += line[0] == 'v'\n"
                  " if forests > 1: os.abort()\n"
                  " if line.startswith('conn'): print(0)")
        report = self.check(*python(source), status=1)
        self.assertEqual(report["result"], "wrong-answer")
        self.assertEqual(operations(report["trace"]), ["vertices 1", "connected 0 0 = true"])

    def test_answers_in_any_dress_and_at_any_time(self):
        for source in (SOUND.replace("root(u) == root(v)", "int(root(u) == root(v)), end='\\r\\n'"),
                       SOUND.replace("root(u) == root(v)", "f' {root(u) == root(v)} '.upper()"),
                       SOUND.replace("in sys.stdin", "in sys.stdin.readlines()")):
            self.check(*python(source), status=0, steps=60_000)

    def test_a_slow_subject_is_not_called_wrong(self):
        # It is quick until the batches have grown, so that one of them outlasts the timeout.
        source = "import time; n = 0\n" + SOUND.replace(
            "    word, *", "    n += 1; time.sleep(0.004 * (n > 500))\n    word, *")
        self.check("--timeout", 1, *python(source), status=0, steps=2500)

    def test_a_start_that_outlasts_the_search_is_still_followed_by_a_batch(self):
        source = "import time; time.sleep(3.2)\n" + SOUND
        report = self.check("--seconds", 0.001, *python(source), status=0)
        self.assertGreaterEqual(report["steps"], 64)

    def test_the_caps_are_kept(self):
        source = ("import sys\nfor w in map(str.split, sys.stdin):\n"
                  " assert w[0] != 'vertices' or int(w[1]) <= 9\n"
                  " assert w[0] != 'set' or 0 <= int(w[2]) <= 5\n"
                  " if w[0] == 'vertices': value = {}\n"
                  " if w[0] == 'set': value[w[1]] = w[2]\n"
                  " if w[0] == 'get': print(value.get(w[1], 0))")
        self.check("--ops", "set,get", "--max-vertices", 9, "--min-value", 0, "--max-value", 5,
                   *python(source), status=0, steps=20_000)

    def test_no_child_is_left_behind(self):
        script = 'sleep 600 & echo $! >> pids; exec "$0" run'
        self.check("--", "sh", "-c", script, FUNSEQSET, status=0, steps=100)
        for pid in (self.folder / "pids").read_text().split():
            self.assertTrue(ends(pid))

    def test_no_child_outlives_an_interrupt(self):
        os.mkfifo(self.folder / "pids")
        for ending in (signal.SIGINT, signal.SIGTERM):
            with subprocess.Popen([FUNSEQSET, "check", "--timeout", "600", "--", "sh", "-c",
                                   "sleep 600 & echo $$ $! > pids; wait"],
                                  cwd=self.folder, stdout=subprocess.DEVNULL) as process:
                pids = (self.folder / "pids").read_text().split()
                process.send_signal(ending)
                self.assertEqual(process.wait(), -ending)
            self.assertEqual([ends(pid) for pid in pids], [True, True])
