"""run, verify, generate, draw and decode, as users call them."""

import os
import re
import resource
import signal
import subprocess
import xml.etree.ElementTree as ElementTree

from support import FUNSEQSET, PYTHON, ROOT, CommandTest, operations

TRACE = "vertices 5\nlink 0 4\ntour 0\nconnected 0 4 = true\nconnected 0 1\n"


class Commands(CommandTest):
    def test_help_and_version(self):
        self.assertRegex(self.call("--version").stdout, r"^funseqset \d+\.\d+\.\d+\n$")
        for command in ("verify", "run", "check", "generate", "draw", "decode"):
            self.assertIn(command, self.call("--help").stdout)
            self.assertRegex(self.call(command, "--help").stdout, rf"{command} \[OPTIONS\]")

    def test_bad_usage(self):
        for words in ("", "walk", "run --engine slow", "run a b", "run missing", "run .", "check",
                      "verify --seconds nan", "verify --seed -1", "verify a --seed 1",
                      "generate --vertices 0", "generate --vertices 16777217", "generate --ops x",
                      "check --ops link -- cat", "check --out no/such -- cat", "draw",
                      "check --min-value 2 --max-value 1 -- cat"):
            result = self.call(*words.split(), status=2)
            self.assertEqual((result.stdout, bool(result.stderr)), ("", True), words)

    def test_run_on_every_engine(self):
        for engine in ("fast", "tiny", "bare", "set", "heap", "oracle"):
            result = self.call("run", "--engine", engine, "-", stdin=TRACE)
            self.assertEqual((result.stdout, result.stderr),
                             ("4-4 4-0 0-0 0-4\ntrue\nfalse\n", ""))

    def test_an_error_comes_after_the_answers_before_it(self):
        for engine, line, cause in (("set", "sum 0", "engine 'set' has no 'sum' operation"),
                                    ("fast", "subtree-sum 0 1", "'subtree-sum' needs an edge")):
            result = self.call("run", "--engine", engine, stdin=TRACE + line, status=2)
            self.assertEqual(len(result.stdout.splitlines()), 3)
            self.assertIn("<stdin>:6: " + cause, result.stderr)

    def test_engines_are_chosen_for_a_files_operations(self):
        trace = TRACE + "add 0 7\npath-max 4 0 = 7\ngraph 2\nadd-edge 0 1\nis-bridge 1 0 = true\n"
        (self.folder / "new").write_text(trace)
        self.assertEqual(self.call("run", "new").stdout, "4-4 4-0 0-0 0-4\ntrue\nfalse\n7\ntrue\n")
        self.assertRegex(self.call("run", stdin=trace, status=2).stderr,
                         "<stdin>:7: engine 'fast' has no 'path-max' operation; ask for --engine")
        for name in ("new", "-"):
            self.assertIn("3 with the trace", self.call("verify", name, stdin=trace).stdout)
        for command in ("run", "verify"):
            result = self.call(command, "-", stdin=TRACE + f"add 0 {2**62}\n" * 2, status=2)
            self.assertIn(":7: the new value does not fit", result.stderr)

    def test_a_generated_case_runs_and_a_broken_one_is_located(self):
        options = ["--format", "dynalca"]
        result = self.call("generate", *options, "--vertices", 9, "--operations", 50, "--seed", 3)
        self.assertEqual((result.stdout.split()[:2], result.stderr), (["9", "50"], "seed 3\n"))
        self.assertEqual(len(self.call("run", *options, stdin=result.stdout).stdout.split()),
                         result.stdout.count("lca"))
        self.assertEqual(self.call("run", *options, stdin="2 1\ncut 2", status=2).stderr,
                         "<stdin>:2: vertex 2 has no parent\n")

    def test_run_answers_before_the_input_ends(self):
        with subprocess.Popen([FUNSEQSET, "run"], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                              bufsize=0) as process:
            process.stdin.write(b"vertices 7\ntrees\n")
            self.assertEqual(process.stdout.readline(), b"7\n")

    def test_a_falsified_answer_fails_with_a_command_that_replays_it(self):
        name = "it's $(touch made)\n.trace"
        (self.folder / name).write_text(TRACE.replace("true", "false"))
        self.assertIn("expected: false", self.call("run", name, status=1).stderr)
        report = self.call("verify", name, status=1).stdout
        self.assertIn(":4: FAILED at step 4, 'connected 0 4'", report)
        path = os.path.dirname(FUNSEQSET) + os.pathsep + os.environ["PATH"]
        again = subprocess.run(["bash", "-c", report.split("replay:")[1]], cwd=self.folder,
                               env={**os.environ, "PATH": path}, capture_output=True, text=True)
        self.assertEqual((again.returncode, again.stdout), (1, report))
        self.assertFalse((self.folder / "made").exists())

    def test_verify_goes_on_after_a_bad_file(self):
        (self.folder / "good").write_text(TRACE)
        self.assertIn("good: ok, 5 steps", self.call("verify", "missing", "good", status=2).stdout)

    def test_a_trace_names_its_engine_and_has_its_drills(self):
        trace = ("vertices 3\nengine mid-paths\nat-once\nlink 0 1 3\nfail-allocation 1\n"
                 "link 1 2 1\nask-all 0 2 7\ndistance 0 2 = 2\n")
        report = self.call("verify", "-", stdin=trace).stdout
        self.assertRegex(report, r"engines:  mid-paths\n(.|\n)*drills:   4, in which [1-9] updates")
        self.assertIn("engines:  paths\n", self.call("verify", "--engine", "paths", "-",
                                                     stdin=trace).stdout)
        (self.folder / "found").write_text(trace)
        self.assertEqual(self.call("run", "found").stdout, "2\n")
        self.call("draw", "found")
        for wrong, said in (("engine fats", ":2: there is no engine 'fats'"),
                            ("engine graph", ":2: engine 'graph' has no 'vertices'"),
                            ("link 0 1\nengine fast", ":3: 'engine' must come before")):
            self.assertIn(said, self.call("verify", "-", stdin="vertices 2\n" + wrong,
                                          status=2).stderr)
        self.assertIn("is a drill", self.call("generate", "--ops", "islands", status=2).stderr)

    def test_an_input_of_each_swarm_target_becomes_a_trace_that_verifies(self):
        targets = list(ROOT.glob("fuzz/targets/swarm_*.options"))
        self.assertEqual(len(targets), 5)
        for options in targets:
            decode = ["decode", "--target", options.stem]
            trace = self.call(*decode, stdin=b"\0\1\1\3 any bytes").stdout
            self.assertEqual(self.call(*decode, "--shrink", stdin=b"\0\1\1\3 any bytes").stdout,
                             trace)
            self.assertIn(b"drills:", self.call("verify", "-", stdin=trace).stdout)

    def test_verify_names_the_engine_and_the_step_of_a_crash(self):
        """The signal comes while it waits for more than a pipe holds, after its fourth step."""
        for crash in signal.SIGSEGV, signal.SIGABRT:
            with subprocess.Popen([FUNSEQSET, "verify", "-"], stdin=subprocess.PIPE,
                                  stdout=subprocess.PIPE, bufsize=0) as process:
                process.stdin.write(b"vertices 2\nengine tiny\nlink 0 1\ncut 0 1\n" + b"\n" * 10**6)
                process.send_signal(crash)
                self.assertRegex(process.stdout.read(),
                                 b"^FAILED at step 4, 'cut', engine tiny: it ")
                self.assertEqual(process.wait(), 1)

    def test_rejected_takes_a_list(self):
        subject = ["--ops", "link,cut,size", "--", *PYTHON, ROOT / "tools/check/tests/planted.py",
                   "self-loop"]
        for option, status in (("=cycle,duplicate,non-edge", 0), ("=loop", 1), ("", 1)):
            self.check("--rejected" + option, *subject, status=status, steps=5000)
        self.assertIn("'ring' is not", self.call("check", "--rejected=ring", status=2).stderr)

    def test_a_network_is_compared_with_boost_and_not_with_itself(self):
        (self.folder / "data").mkdir()
        (self.folder / "data/own.edges").write_text("4 4\n0 1\n1 2\n2 0\n2 3\n")
        liar = self.folder / "liar"
        liar.write_text(f'#!/bin/sh\n"{FUNSEQSET}" "$@" | sed s/true/false/\n')
        liar.chmod(0o755)
        for command, status, said in (FUNSEQSET, 0, "1 bridges"), (liar, 2, "0 bridges"):
            result = subprocess.run([ROOT / "scripts/check-traces", self.folder / "data"],
                                    env={**os.environ, "FUNSEQSET": command}, text=True,
                                    capture_output=True)
            self.assertEqual(result.returncode, status, result)
            self.assertIn(said + "; Boost.Graph finds 1; published: no figure", result.stdout)

    def test_generated_traces_verify(self):
        for shape in ("path", "star", "caterpillar", "binary", "random", "ring", "ladder", "grid",
                      "cliques"):
            options = ["--shape", shape, "--vertices", 70, "--operations", 300, "--seed", 4]
            trace = self.call("generate", *options, "--rejected").stdout
            self.assertEqual(len(operations(trace)), 301)
            self.assertRegex(self.call("verify", "-", stdin=trace).stdout, r"[1-9]\d+ with the t")

    def test_the_regression_traces_verify(self):
        traces = sorted(ROOT.glob("corpus/traces/*.trace"))
        self.assertEqual(self.call("verify", *traces).stdout.count(": ok"), len(traces))
        self.assertGreater(len(traces), 5)

    def test_an_old_fuzz_input_becomes_a_trace_that_a_target_takes(self):
        trace = self.call("decode", "--shrink", stdin=bytes([4, 0, 0, 4, 46, 0, 0])).stdout
        self.assertEqual(trace, b"vertices 5\nlink 0 4\ntour 0 = 4-4 4-0 0-0 0-4\n")
        self.assertEqual(self.call("decode", "--target", "own_forest", stdin=trace).stdout, trace)
        target = os.path.join(os.path.dirname(FUNSEQSET), "swarm_forest")
        for text, status, said in ((trace, 0, "replayed 1 inputs"),
                                   (trace + b"cut 0 5", 2, "not played: line 4: vertex 5 is out"),
                                   (trace + b"subtree-size 1 2", 2, "needs an edge")):
            (self.folder / "input").write_bytes(text)
            played = subprocess.run([target, self.folder / "input"], text=True,
                                    stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                                    env={**os.environ, "FUNSEQSET_LOG": self.folder / "log"})
            self.assertEqual((played.returncode, said in played.stdout), (status, True), played)
        self.assertIn("checked\tForest\t1\t2\t5\n", (self.folder / "log").read_text())

    def drawn(self, trace, *options):
        dot = self.call("draw", *options, stdin=trace).stdout
        svg = subprocess.run(["dot", "-Tsvg"], input=dot.encode(), capture_output=True, check=True)
        texts = ElementTree.fromstring(svg.stdout).iter("{http://www.w3.org/2000/svg}text")
        return dot, [text.text for text in texts]

    def test_draw_marks_the_failing_query(self):
        dot, texts = self.drawn(TRACE.replace("true", "false"))
        self.assertIn("4 -- 0 [color=red", dot)
        self.assertIn("but the trace expects false", texts)
        self.assertIn("0 -- 1 [color=red, style=dashed", self.drawn(TRACE)[0])
        line = 'save a"];x[\\N&lt;'
        self.assertIn(line, self.drawn(TRACE + line)[1])
        self.assertIn("at most 5000", self.call("draw", stdin="vertices 5001", status=2).stderr)

    def test_draw_shows_weights_and_graphs(self):
        self.assertIn("-7", [text.strip() for text in self.drawn("vertices 2\nlink 0 1 -7")[1]])
        dot, texts = self.drawn("graph 2\nadd-vertex\nadd-edge 0 1\nadd-edge 1 0\nadd-edge 2 2")
        self.assertEqual((dot.count("0 -- 1"), dot.count("2 -- 2 [color=red")), (2, 1))
        texts = self.drawn(TRACE + "path-add 0 4 3", "--tour", 0, "--engine", "fast")[1]
        self.assertIn("size 2, sum 6", texts)

    def test_draw_shows_measures(self):
        self.assertIn("{0-0 0-4 4-0 4-4}", self.drawn(TRACE, "--tour", 0)[1])
        for engine in ("fast", "tiny"):
            texts = self.drawn(TRACE + "link 1 0\nset 1 9", "--tour", 0, "--engine", engine)[1]
            self.assertIn("size 3, sum 9", texts)
        self.call("draw", "--tour", 5, stdin=TRACE, status=2)


class Generated(CommandTest):
    """`verify` without a file."""

    LINE = re.compile(r"(?m)^(\w+): ([\d,]+) operations checked, on up to ([\d,]+) vertices, "
                      r"against Boost.Graph")

    def checked(self, *options):
        text = self.call("verify", "--seed", 1, *options).stdout
        return text, {name: [int(each.replace(",", "")) for each in numbers]
                      for name, *numbers in self.LINE.findall(text)}

    def test_it_tests_every_class_of_the_library(self):
        classes = {"Forest", "PaperForest", "PathForest", "WeightedForest", "PathFoldForest",
                   "Graph"}
        self.assertEqual(set(re.findall(r"`(\w*(?:Forest|Graph))`",
                                        (ROOT / "README.md").read_text())
                             ) | {"PaperForest"}, classes)
        text, checked = self.checked("--steps", 60_000)
        self.assertEqual(set(checked), classes)
        for name, (operations_checked, vertices) in checked.items():
            self.assertTrue(operations_checked > 2000 and vertices > 3, text)
        self.assertNotIn("not tested", text)
        self.assertEqual(set(self.checked("--steps", 1)[1]), classes)

    def test_it_names_what_a_choice_of_engines_leaves_out(self):
        text, checked = self.checked("--steps", 500, "--engine", "tiny-folds")
        self.assertEqual(set(checked), {"PathFoldForest"})
        self.assertIn("not tested: Forest, PaperForest,", text)

    def test_it_repeats_from_the_seed_that_it_prints(self):
        """Whichever seed it draws."""
        first = self.call("verify", "--steps", 4000).stdout
        seed = first.split()[1]
        self.assertEqual(self.call("verify", "--steps", 4000, "--seed", seed).stdout, first)


def limit(kind, amount):
    return lambda: resource.setrlimit(kind, (amount, amount))


class Hardship(CommandTest):
    def test_a_memory_cap(self):
        for command in ("run", "verify"):
            result = self.call(command, "-", stdin="vertices 16777216\n", status=2,
                               preexec_fn=limit(resource.RLIMIT_AS, 100 << 20))
            self.assertEqual(result.stderr, "<stdin>:1: out of memory\n")

    def test_memory_follows_the_forest_and_not_the_input(self):
        trace = "vertices 99\nsave a\n" + "link 0 1\nsave b\ncut 0 1\n" * 700_000 + "#" * (50 << 20)
        self.call("run", stdin=trace, preexec_fn=limit(resource.RLIMIT_AS, 30 << 20))

    def test_a_full_disk(self):
        with open("/dev/full", "w") as full:
            for words in ("run", "verify -", "generate", "draw", "--help"):
                result = self.call(*words.split(), stdin=TRACE, stdout=full, status=2)
                self.assertIn("No space left on device", result.stderr)

    def test_a_reproducer_is_written_whole_or_not_at_all(self):
        (self.folder / "out").write_text("old")
        result = self.call("check", "--out", "out", "--", "true", status=2,
                           preexec_fn=limit(resource.RLIMIT_FSIZE, 20))
        self.assertIn("cannot write out", result.stderr)
        self.assertIn("vertices 1", result.stdout)
        self.assertEqual({f.name: f.read_text() for f in self.folder.iterdir()}, {"out": "old"})

    def test_a_closed_pipe(self):
        reader, writer = os.pipe()
        os.close(reader)
        for words in ("generate", "check -- true"):
            result = self.call(*words.split(), stdout=writer, status=-signal.SIGPIPE)
            self.assertEqual(result.stderr, "")
        os.close(writer)
