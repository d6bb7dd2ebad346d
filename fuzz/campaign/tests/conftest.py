"""A small project whose targets are all one stand-in."""

import hashlib
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parent))


class StandIns:
    def __init__(self, root, program):
        self.root, self.work = root, root / "build/fuzzing"
        self.write("src/marks.hpp", "".join(f'FUNSEQSET_REACH(x, "{name}");\n'
                                            for name in ("common", "hidden", "never <i>")))
        for name in "swarm_a", "swarm_b", "reader":
            self.describe(name, "max_len = 3\nlen_control = 0\n")
        for lane in "fuzz", "fuzz-plain":
            (root / "build" / lane / "bin").mkdir(parents=True)
            for name in "swarm_a", "swarm_b", "reader", "canary":
                (root / "build" / lane / "bin" / name).symlink_to(program)

    def write(self, name, text):
        (self.root / name).parent.mkdir(parents=True, exist_ok=True)
        (self.root / name).write_text(text)

    def describe(self, target, flags):
        self.write(f"fuzz/targets/{target}.options",
                   f"[libfuzzer]\n{flags}[campaign]\nhistories = {target != 'reader'}\n")

    def seed(self, target, *inputs, options=""):
        self.describe(target, "max_len = 64\n" + options)
        for text in inputs:
            self.write(f"corpus/{target}/{hashlib.sha1(text.encode()).hexdigest()}", text)

    def start(self, *words, faults=""):
        return subprocess.Popen(
            [sys.executable, "-B", HERE.parent / "funseqset-fuzz", "--checkout", self.root,
             "--built", "--jobs", "2", "--seed", "1",
             *map(str, words)], stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
            text=True, env={**os.environ, "STAND_IN_FAULTS": faults})

    def run(self, *words, faults="", status=0):
        with self.start(*words, faults=faults) as run:
            self.said = run.communicate()[0]
        assert run.returncode == status, self.said
        return self.report() if (self.work / "report.json").exists() else None

    def report(self):
        assert "</html>" in (self.work / "report.html").read_text()
        return json.loads((self.work / "report.json").read_text())

    def inputs(self, folder):
        return {path.read_bytes() for path in (self.root / folder).iterdir()}


@pytest.fixture(scope="session")
def program(tmp_path_factory):
    path = tmp_path_factory.mktemp("stand-in") / "target"
    subprocess.run([os.environ["CXX"], "-std=c++20", "-g1", "-fsanitize=fuzzer,address",
                    HERE / "stand_in.cpp", "-o", path], check=True)
    return path


@pytest.fixture
def project(tmp_path, program):
    return StandIns(tmp_path / "a project", program)
