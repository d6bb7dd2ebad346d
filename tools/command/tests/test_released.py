"""What users wrote or stored with a release still works."""

import hashlib
import re
import shlex
import sys

from support import PYTHON, ROOT, CommandTest

RELEASES = ROOT / "properties/released"
RELEASE = RELEASES / "0.1"
SIXTEEN = ("link cut reroot set save load drop connected has-edge root tour size sum subtree-size "
           "subtree-sum trees").split()


class Released(CommandTest):
    def test_their_traces_verify(self):
        for release, count in ("0.1", 11), ("0.2", 4), ("0.3", 5):
            traces = sorted(RELEASES.glob(release + "/traces/*"))
            self.assertEqual(self.call("verify", *traces).stdout.count(": ok"), count)

    def test_their_fuzz_inputs_decode_as_they_did(self):
        for release in "0.1", "0.2", "0.3":
            rows = (RELEASES / release / "fuzz_inputs.txt").read_text().splitlines()[1:]
            for target, data, digest in map(str.split, rows):
                text = self.call("decode", "--target", target, stdin=bytes.fromhex(data)).stdout
                self.assertEqual(hashlib.sha256(text).hexdigest(), digest, (target, data))
            self.assertGreater(len(rows), 100)

    def test_their_judges_cases_have_the_same_output(self):
        cases = sorted(RELEASES.glob("*/cases/*.in"))
        for case in cases:
            self.assertEqual(self.call("run", "--format", case.stem, case).stdout,
                             case.with_suffix(".out").read_text(), case)
        self.assertEqual(len(cases), 10 + 28)

    def test_their_format_files_read_their_cases(self):
        formats = sorted(RELEASES.glob("0.3/formats/*.toml"))
        for file in formats:
            case = RELEASES / "0.3/cases" / (file.stem + ".in")
            self.assertEqual(self.call("run", "--format", file, case).stdout,
                             case.with_suffix(".out").read_text(), case)
        self.assertEqual(len(formats), 28)

    def test_their_own_problems_are_checked_as_they_were(self):
        examples = RELEASES / "0.3/examples"
        report = self.check("--format", examples / "subtrees.toml", "--", *PYTHON,
                            examples / "subtrees.py", status=1)
        self.assertEqual(report["result"], "wrong-answer")
        self.assertLessEqual(set((RELEASES / "0.3/json_of_a_fault.txt").read_text().split()),
                             set(report))
        solution = [*PYTHON, str(examples / "colours.py")]
        report = self.check("--format", examples / "colours.toml", "--max-vertices", 30,
                            "--against", shlex.join(solution), "--", *solution, status=0, steps=1)
        self.assertLessEqual(set((RELEASES / "0.3/json_of_a_pass.txt").read_text().split()),
                             set(report))

    def test_their_options_are_still_there(self):
        rows = (RELEASES / "0.3/options.txt").read_text().splitlines()
        for command, *words in map(str.split, rows):
            known = re.findall(r"[\w-]+", self.call(command, "--help").stdout)
            self.assertLessEqual(set(words), set(known), command)
        self.assertEqual(len(rows), 8)

    def test_a_served_python_class_that_undoes_passes(self):
        report = self.check("--max-vertices", 30, "--", sys.executable, RELEASES / "0.3/undoing.py",
                            status=0, steps=3000)
        self.assertEqual(set(report["sent"]), {"link", "cut", "members", "save", "load"})

    def test_a_served_python_class_passes_and_the_json_says_what_was_sent(self):
        report = self.check("--", sys.executable, RELEASES / "0.2/examples/served.py", status=0,
                            steps=3000)
        self.assertEqual(set(report["sent"]), {"add-edge", "remove-edge", "has-edge"})

    def test_all_is_still_sixteen_operations_in_their_old_form(self):
        trace = self.call("generate", "--seed", 1, "--ops", "all", "--vertices", 9,
                          "--operations", 2000).stdout.splitlines()[2:]
        self.assertEqual({line.split()[0] for line in trace}, set(SIXTEEN))
        self.assertEqual({len(line.split()) for line in trace if line.startswith("link")}, {3})
        report = self.check("--ops", "all", "--rejected", "--", *PYTHON,
                            ROOT / "cli/tests/planted.py", status=0, steps=3000)
        self.assertEqual(list(report["sent"]), SIXTEEN)

    def test_its_subject_passes_and_its_json_keeps_its_members(self):
        passed = self.check("--", *PYTHON, RELEASE / "examples/subject.py", status=0, steps=3000)
        self.assertLessEqual({"result", "seed", "traces", "steps", "most_vertices"}, set(passed))
        self.assertLessEqual({"trace", "lines", "minimal", "detail", "expected", "actual", "signal",
                              "exit_status", "stderr", "runs", "failures"},
                             set(self.check("--", "true", status=1)))
