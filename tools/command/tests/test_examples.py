"""The manual's outage example, against a search of its own."""

import itertools
import random
import subprocess
from pathlib import Path

from support import FUNSEQSET, ROOT, CommandTest

OUTAGES = Path(FUNSEQSET).with_name("example_outages")


def reached(start, lines):
    seen = {start}
    while more := {w for line in lines if seen & set(line) for w in line} - seen:
        seen |= more
    return seen


class Outages(CommandTest):
    def outages(self, text, status=0, **options):
        result = subprocess.run([OUTAGES], input=text, text=True, stdout=subprocess.PIPE, **options)
        self.assertEqual(result.returncode, status)
        return result

    def test_the_manual_shows_what_is_printed(self):
        grid = (ROOT / "docs/examples/grid.edges").read_text()
        result = self.outages(grid, stderr=subprocess.PIPE)
        self.assertEqual((len(result.stdout.splitlines()), result.stderr), (4, ""))
        self.assertIn(result.stdout, (ROOT / "docs/graphs.md").read_text())

    def test_lists_exactly_the_outages_that_cut_something_off(self):
        for seed in range(5):
            rng = random.Random(seed)
            lines = [(rng.randrange(20), rng.randrange(20)) for _ in range(26)]

            def smaller_part(*lost):
                rest = [line for i, line in enumerate(lines) if i not in lost]
                parts = [reached(end, rest) for end in lines[lost[-1]]]
                return 0 if parts[0] == parts[1] else min(map(len, parts))

            losses = [(i,) for i in range(26)] + [
                (i, j) for i, j in itertools.combinations(range(26), 2)
                if not smaller_part(i) and not smaller_part(j)]
            expected = [(sorted(sorted(lines[i]) for i in lost), smaller_part(*lost))
                        for lost in losses if smaller_part(*lost)]
            printed = self.outages("20 26\n" + "".join("%d %d\n" % line for line in lines)).stdout
            found = [(sorted(sorted(map(int, line.split("-"))) for line in lost.split()),
                      len(part.split()))
                     for lost, part in (row.split(" cuts off ") for row in printed.splitlines())]
            self.assertCountEqual(found, expected)

    def test_refuses_a_bad_list(self):
        for text in ["", "2 2\n0 1\n", "2 1\n0 2\n", "2 1\n0 1\nx\n"]:
            self.assertTrue(self.outages(text, status=2, stderr=subprocess.PIPE).stderr)
