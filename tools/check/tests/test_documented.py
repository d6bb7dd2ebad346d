"""The options, members of the JSON and classes that the manual promises."""

import re
import shlex
import sys
from pathlib import Path

from support import PYTHON, ROOT, CommandTest

EXAMPLES = ROOT / "docs/examples"
OWN = ROOT / "corpus/released/0.3/own"
PAGES = {path.name: path.read_text() for path in ROOT.glob("docs/*.md")}
SIXTEEN = ("link cut reroot set save load drop connected has-edge root tour size sum subtree-size "
           "subtree-sum trees").split()
# All that scripts may rely on.
OPTIONS = {
    "verify": "engine out seconds seed steps",
    "run": "engine format",
    "check": "against checker format input json keep-going max-value max-vertices memory-limit "
             "min-value one-based ops out rejected rollback rooted scaling seconds seed "
             "shrink-seconds simple steps time-limit timeout validator",
    "generate": "format operations ops rejected rooted seed shape simple swarm vertices",
    "formats": "",
    "draw": "engine tour",
    "decode": "shrink target",
}


def members(when):
    """Of that row in the table of the JSON, up to its first further condition."""
    row = re.search(rf"(?m)^\| {when} \| ([^;|]*)", PAGES["test-your-own-forest.md"])
    return set(re.findall(r"`(\w+)`", row[1]))


class Documented(CommandTest):
    def test_each_subcommand_has_its_options(self):
        for command, options in OPTIONS.items():
            known = re.findall(r"(?m)^ +(?:-h, *)?--([\w-]+)", self.call(command, "--help").stdout)
            self.assertEqual(set(known), {"help", *options.split()}, command)
        listed = PAGES["test-your-own-forest.md"].split("## Options")[1].split("\n## ")[0]
        self.assertLessEqual(set(re.findall(r"`--([\w-]+)", listed)), set(OPTIONS["check"].split()))

    def test_the_json_has_its_members(self):
        passed = self.check("--", *PYTHON, EXAMPLES / "subject.py", status=0, steps=3000)
        self.assertEqual(set(passed), members("always") | members("after a pass"))
        failed = self.check("--", "true", status=1)
        self.assertEqual(set(failed), members("always") | members("after a fault") | {"source"})

    def test_own_problems_are_checked_with_and_without_a_brute_force(self):
        report = self.check("--format", OWN / "subtrees.toml", "--", *PYTHON,
                            EXAMPLES / "subtrees.py", status=1)
        self.assertEqual(report["result"], "wrong-answer")
        self.assertLessEqual({"output", "sent_lines", "full_size"}, set(report))
        solution = [*PYTHON, str(EXAMPLES / "colours.py")]
        report = self.check("--format", OWN / "colours.toml", "--max-vertices", 30,
                            "--against", shlex.join(solution), "--", *solution, status=0, steps=1)
        self.assertEqual(set(report["full_size"][0]), {
            "workload", "vertices", "joined", "queries", "seconds", "megabytes", "slow",
            "compared"})

    def test_served_python_classes_are_sent_what_they_have(self):
        undoing = Path(__file__).with_name("subjects") / "undoing.py"
        for path, sent in ((undoing, "link cut members save load"),
                           (EXAMPLES / "served.py", "add-edge remove-edge has-edge")):
            report = self.check("--max-vertices", 30, "--", sys.executable, path, status=0,
                                steps=3000)
            self.assertEqual(set(report["sent"]), set(sent.split()))

    def test_all_is_the_sixteen_basic_operations(self):
        trace = self.call("generate", "--seed", 1, "--ops", "all", "--vertices", 9,
                          "--operations", 2000).stdout.splitlines()[2:]
        self.assertEqual({line.split()[0] for line in trace}, set(SIXTEEN))
        self.assertEqual({len(line.split()) for line in trace if line.startswith("link")}, {3})
        report = self.check("--ops", "all", "--rejected", "--", *PYTHON,
                            ROOT / "tools/check/tests/planted.py", status=0, steps=3000)
        self.assertEqual(list(report["sent"]), SIXTEEN)
