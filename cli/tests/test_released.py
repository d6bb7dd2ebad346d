"""What users wrote or stored with a release still works."""

import hashlib

from support import PYTHON, ROOT, CommandTest

RELEASE = ROOT / "properties/released/0.1"
SIXTEEN = ("link cut reroot set save load drop connected has-edge root tour size sum subtree-size "
           "subtree-sum trees").split()


class Released(CommandTest):
    def test_its_traces_verify(self):
        traces = sorted(RELEASE.glob("traces/*"))
        self.assertEqual(self.call("verify", *traces).stdout.count(": ok"), 11)

    def test_its_fuzz_inputs_decode_as_they_did(self):
        rows = [line.split(" ") for line in (RELEASE / "fuzz_inputs.txt").read_text().splitlines()]
        for target, data, digest in rows[1:]:
            text = self.call("decode", "--target", target, stdin=bytes.fromhex(data)).stdout
            self.assertEqual(hashlib.sha256(text).hexdigest(), digest, (target, data))
        self.assertGreater(len(rows), 100)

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
