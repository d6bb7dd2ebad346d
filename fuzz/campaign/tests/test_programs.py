"""funseqset-fuzz, on programs that a user names."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest

COMMAND = Path(__file__).resolve().parents[1] / "funseqset-fuzz"
NAME = "my <target>; it's"


@pytest.fixture
def fuzz(tmp_path, program):
    shutil.copy(program, tmp_path / NAME)

    def run(*words, faults="", status=0):
        done = subprocess.run([COMMAND, "--seed", "1", "--jobs", "1", *words], cwd=tmp_path,
                              text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                              env={**os.environ, "STAND_IN_FAULTS": faults})
        assert done.returncode == status, done.stdout
        return done.stdout

    return run


def test_a_finding_replays_and_the_next_run_goes_on(fuzz, tmp_path):
    work = tmp_path / "the work"
    fuzz("--work", work, NAME, faults="easy", status=1)
    finding, = json.loads((work / "report.json").read_text())["findings"]
    assert "cut 0 1" in (work / finding["trace"]).read_text()
    again = subprocess.run(finding["replay"], shell=True, capture_output=True,
                           env={"STAND_IN_FAULTS": "easy"})
    assert b"assertion failed" in again.stderr
    said = fuzz("--work", work, "--for", "1", NAME)
    page = (work / "report.html").read_text()
    assert "Fuzzing my &lt;target&gt;" in page and "no longer fail: 1" in page
    assert "scripts/" not in said + page and "Python" not in said + page
    assert {path.name for path in tmp_path.iterdir()} == {NAME, work.name}


def test_options_beside_a_target_are_used(fuzz, tmp_path):
    (tmp_path / f"{NAME}.options").write_text("[libfuzzer]\nmax_len = 2\n")
    fuzz("--for", "1", NAME)
    assert max(len(path.read_bytes())
               for path in tmp_path.glob("funseqset-fuzzing/corpus/*/*")) <= 2
    (tmp_path / f"{NAME}.options").write_text("max_len")
    assert ".options" in fuzz(NAME, status=2)


def test_a_folder_with_other_files_is_left_alone(fuzz, tmp_path):
    (tmp_path / "scratch").mkdir()
    assert "holds other files" in fuzz("--work", ".", NAME, status=2)
    assert {path.name for path in tmp_path.iterdir()} == {NAME, "scratch"}


@pytest.mark.parametrize("words, said", [(["nothing"], "is no program"), ([NAME, NAME], "rename"),
                                         ([shutil.which("true"), "--for", "1"], "ran no input"),
                                         ([NAME, "--lane", "plain"], "unrecognized")])
def test_what_cannot_be_fuzzed_is_no_pass(fuzz, words, said):
    assert said in fuzz(*words, status=2)
