"""Shrinking where a run tells little or costs much: random subjects, and slow starts."""

import os
import re

from support import SUBJECT, CommandTest, operations

SEEDS = range(10 if os.environ.get("FUNSEQSET_LONG") else 2)


def counted(fault, pause=0):
    """Each run adds a line to the file `runs`. Its number is the subject's luck."""
    wait = f"sleep {pause};" if pause else ""
    script = f'echo >> runs; {wait} LUCK=$(wc -l < runs) exec "$0" plain {fault}'
    return ["--max-vertices", 40, "--", "sh", "-c", script, SUBJECT]


class Shrinking(CommandTest):
    def runs(self):
        count = len((self.folder / "runs").read_text())
        (self.folder / "runs").unlink()
        return count

    def test_a_random_fault_gets_a_short_trace_its_own_step_and_advice(self):
        for fault in "loses-one-cut-in-10", "loses-one-cut-in-50", "loses-cuts-in-one-run-of-4":
            for seed in SEEDS:
                text = self.call("check", "--seed", seed, "--steps", 10**7, "--shrink-seconds",
                                 6000,
                                 *counted(fault), status=1).stdout
                lines = operations(text)
                self.assertLessEqual(len(lines), 7, text)
                step, shown = re.search(r"step (\d+), '(.*?)'", text).groups()
                self.assertTrue(lines[int(step) - 1].startswith(shown), text)
                self.assertRegex(text, r"failed [1-9]\d* of \d+ times; .* give it a fixed seed")
                self.runs()

    def test_a_slow_starter_gets_a_minimal_trace_from_few_processes(self):
        for fault, lines in ("busy-ends", 10), ("busy-ends-crash", 9):
            for seed in SEEDS:
                report = self.check(*counted(fault, 0.06), status=1, seed=seed, steps=10**7)
                self.assertEqual((report["lines"], report["minimal"]), (lines, True), report)
                self.assertLessEqual(self.runs(), 60)

    def test_keep_going_gets_past_an_overflow(self):
        for seed in SEEDS:
            faults = self.check("--keep-going", "--max-vertices", 40, "--", SUBJECT, "narrow",
                                status=1, seed=seed)["faults"]
            self.assertEqual(sorted(("32 bits" in each["hint"], each["lines"]) for each in faults),
                             [(False, 6), (True, 3)], faults)
