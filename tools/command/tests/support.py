"""Runs the command named by $FUNSEQSET, in a fresh folder for each test."""

import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

FUNSEQSET = os.environ["FUNSEQSET"]
SUBJECT = os.environ["TEST_SUBJECT"]
ROOT = Path(__file__).resolve().parents[3]
PYTHON = [sys.executable, "-S", "-E"]
SOUND = (ROOT / "docs/examples/subject.py").read_text()


def python(source):
    return ["--", *PYTHON, "-c", source]


def operations(trace):
    return [line for line in trace.splitlines() if not line.startswith("#")]


def steadied(arguments, status):
    """Fixes what would otherwise depend on chance or on the machine's load."""
    given = arguments[:arguments.index("--")] if "--" in arguments else arguments
    usual = {"check": {"--seed": 1, "--timeout": 60}, "generate": {"--seed": 1}}
    if status == 1:
        del usual["check"]["--timeout"]  # a faulty subject may hang, and each hang costs that long
    # A sanitizer or a busy machine can pass a judge's limits.
    if "--format" in given and status == 0:
        usual["check"] |= {"--time-limit": 600, "--memory-limit": 4096}
    added = usual.get(arguments[0], {}) if arguments else {}
    return (*arguments[:1], *(word for pair in added.items() if pair[0] not in given
                              for word in pair), *arguments[1:])


class CommandTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def call(self, *arguments, status=0, stdin="", **options):
        arguments = steadied(arguments, status)
        options.setdefault("stdout", subprocess.PIPE)
        result = subprocess.run([FUNSEQSET, *map(str, arguments)], input=stdin, cwd=self.folder,
                                stderr=subprocess.PIPE, text=isinstance(stdin, str), **options)
        self.assertEqual(result.returncode, status, (result.stdout, result.stderr))
        return result

    def check(self, *arguments, status, steps=200_000, seed=1):
        """The search ends by steps, so that a slow machine tries as much as a fast one."""
        output = self.call("check", "--json", "--seed", seed, "--steps", steps,
                           "--shrink-seconds", 6000, *arguments, status=status).stdout
        return json.loads(output)
