"""Each planted fault, through `check` and through both macros. $OWN names the built programs."""

import json
import os
import re
import subprocess
import time
from pathlib import Path

import pytest

OWN = Path(os.environ["OWN"])
ROOT = Path(__file__).resolve().parents[2]
SEEDS = range(1, 4 if os.environ.get("FUNSEQSET_LONG") else 2)

# The class, the fault, words of its report, and the most lines that its trace may have.
FAULTS = [
    ("Parents", "wide", "answer", 2),
    ("Parents", "history", "answer", 8000),
    ("Parents", "burst", "answer|hang", 200),
    ("Parents", "stale-sum", "answer", 7),
    ("Parents", "crash", "crash", 6),
    ("Parents", "throw", "a deep cut", 6),
    ("Parents", "hang", "hang", 6),
    ("Parents", "leak", "leak", 6),
    ("Parents", "invariant", "broken.invariant", 6),
    ("Parents", "past-the-end", "heap-buffer-overflow|crash", 6),
    ("Parents", "overflow", "undefined behaviour|runtime error", 6),
    ("TreapTours", "link_reports_duplicate", "result differs", 3),
    ("TreapTours", "cut_inserts_null_arc", "hang", 3),
    ("TreapTours", "build_sifts_once", "broken.invariant", 4),
    ("TreapTours", "bulk_cut_leaks", "leak", 700),
    ("TreapTours", "epoch_wraps", "answer", 1500),
    ("MatrixLinkCut", "cut_assumes_parent_first", "answer|broken.invariant|crash", 5),
    ("MatrixLinkCut", "negative_value_wraps", "funseqset_check", 3),
    ("MatrixLinkCut", "set_value_skips_splay", "broken.invariant", 5),
    ("MatrixLinkCut", "flip_copies_product", "broken.invariant", 9),
    ("MatrixLinkCut", "push_stack_dangles", "heap-use-after-free|crash", 700),
]
each_fault = pytest.mark.parametrize("name, fault, words, most", FAULTS,
                                     ids=[row[1] for row in FAULTS])
each_seed = pytest.mark.parametrize("seed", SEEDS)
each_class = pytest.mark.parametrize("name", ["Parents", "TreapTours", "MatrixLinkCut"])


def hangs(fault):
    return fault in ("hang", "sleep", "cut_inserts_null_arc")


@pytest.fixture
def run(tmp_path):
    def call(*words, fault="", **settings):
        # No history is cut short, so that a slow machine finds as much as a fast one.
        patience = "0.2" if hangs(fault) else "100"
        began = time.monotonic()
        done = subprocess.run(
            list(map(str, words)), cwd=tmp_path, text=True, errors="replace",
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
            env={**os.environ, "FAULT": fault, "FUNSEQSET_PATIENCE": patience,
                 "RC_PARAMS": "seed=1", **settings})
        print(f"\n{Path(str(words[0])).name} {fault}: {time.monotonic() - began:.1f} s, traces of "
              f"{[len(each) for each in traces_in(done.stdout)]} lines", end=" ")
        return done.returncode, done.stdout

    return call


def traces_in(output):
    return [each.splitlines() for each in
            re.findall(r"(?m)^(?:vertices|graph) \d+\n(?:[a-z-]+(?: [-\w= ]*)?\n)*", output)]


def properties(run, name, **settings):
    return run(OWN / "properties", f"--gtest_filter={name}.*", **settings)


@each_seed
@each_fault
def test_a_property_fails_with_a_short_trace_that_replays(run, tmp_path, name, fault, words, most,
                                                          seed):
    goes_on = fault in ("crash", "hang", "leak")
    status, output = properties(run, name, fault=fault, RC_PARAMS=f"seed={seed}",
                                GTEST_FAIL_FAST=str(int(not goes_on)))
    assert status == 1 and re.search(words, output)
    assert not goes_on or "2 FAILED TESTS" in output
    trace = min(traces_in(output), key=len)
    assert len(trace) <= most
    if len(trace) > 10:
        return
    (tmp_path / "bug.trace").write_text("\n".join(trace))
    assert properties(run, name, FUNSEQSET_REPLAY="bug.trace")[0] == 0
    assert properties(run, name, fault=fault, FUNSEQSET_REPLAY="bug.trace")[0] == 1
    assert run(OWN / f"{name}_fuzz", "bug.trace")[0] == 0
    status, output = run(OWN / f"{name}_fuzz", "bug.trace", fault=fault)
    assert status != 0 and traces_in(output)
    assert run("funseqset", "verify", "bug.trace")[0] == 0


@each_seed
@each_fault
def test_the_target_finds_it_from_no_corpus_and_shrinks_its_input(run, name, fault, words, most,
                                                                  seed):
    program = OWN / f"{name}_fuzz"
    status, output = run(program, f"-seed={seed}", "-runs=800", "-exact_artifact_path=found",
                         "-print_final_stats=1", fault=fault)
    assert status != 0
    print("after", re.findall(r"executed_units: (\d+)", output), "inputs", end=" ")
    status, output = run(program, "found", fault=fault,
                         FUNSEQSET_PATIENCE="0.4" if most > 10 else "2" if hangs(fault) else "3")
    assert status != 0 and re.search(words, output) and traces_in(output)
    assert most > 10 or len(traces_in(output)[0]) <= most + 1  # the others shrink by the clock


@each_seed
@each_fault
def test_check_finds_it(run, name, fault, words, most, seed):
    status, output = run("funseqset", "check", "--json", "--seed", seed, "--steps", 600_000,
                         "--timeout", 1 if hangs(fault) or fault == "burst" else 60,
                         "--shrink-seconds",
                         600 if most < 10 else 5, "--", OWN / f"{name}_served", fault=fault)
    report = json.loads(output.splitlines()[-1])
    if words == "funseqset_check":
        assert status == 0 and any("only the macros" in note for note in report["left_out"])
        return
    print(report["result"], report.get("lines"), "lines, after", report["steps"], "steps", end=" ")
    assert status == 1 and (most > 10 or report["lines"] <= most + 1)
    assert re.search(words, report["result"] + report["detail"] + report["stderr"])


@each_class
def test_a_sound_class_passes_and_is_told_what_was_reached_and_left_out(run, name):
    status, output = properties(run, name)
    assert status == 0 and output.count("reached: ") == 3 and "up to 5000 vertices" in output
    assert int(re.findall(r"longest run of one operation (\d+)", output)[-1]) >= 1000
    assert ("'remove_vertex'" in output) == (name == "Parents") and "out: leaks" not in output
    status, output = run(OWN / f"{name}_fuzz", "-seed=1", "-runs=60")
    assert status == 0 and "reached: " in output and "left out: more than" in output
    assert run("funseqset", "check", "--seed", 1, "--steps", 50_000, "--timeout", 60, "--",
               OWN / f"{name}_served")[0] == 0


@pytest.mark.parametrize("fault, word", [("exit", "crash"), ("sleep", "hang")])
def test_a_class_that_exits_or_sleeps_does_not_pass(run, fault, word):
    status, output = run(OWN / "properties", "--gtest_filter=Parents.SmallForests", fault=fault)
    assert status == 1 and word in output and len(traces_in(output)[0]) == 6


@pytest.mark.parametrize("fault", ["earlier-thread", "earlier-leak"])
def test_what_an_earlier_test_left_is_not_blamed_on_the_class(run, fault):
    _, output = run(OWN / "properties", "--gtest_filter=Earlier.*:Parents.SmallestCases",
                    fault=fault)
    assert output.count("[       OK ] Parents.SmallestCases") == 2 and "FAILED" not in output


def test_rapidchecks_settings_govern_the_search_and_reproduce_a_failure(run):
    larger = OWN / "properties", "--gtest_filter=Parents.LargerForests"
    status, output = run(*larger, fault="wide", RC_PARAMS="seed=1 max_size=10 max_success=7")
    assert status == 0 and "reached: 7 histories" in output
    assert 50 <= int(re.search(r"left out: more than (\d+)", output)[1]) <= 102
    _, whole = run(*larger, fault="crash", RC_PARAMS="seed=1 noshrink=1")
    _, shrunk = run(*larger, fault="crash")
    assert len(traces_in(whole)[0]) > len(traces_in(shrunk)[0]) and " shrinks" in shrunk
    status, again = run(*larger, fault="crash",
                        RC_PARAMS=re.search(r'RC_PARAMS="(.*?)"', shrunk)[1])
    assert status == 1 and traces_in(again) == traces_in(shrunk)


def test_a_slow_class_is_cut_short_and_told_so(run):
    status, output = run(OWN / "properties", "--gtest_filter=Parents.SmallForests", fault="slow",
                         FUNSEQSET_PATIENCE="1", RC_PARAMS="seed=1 max_success=5")
    assert status == 0 and "which took too long" in output


def test_a_users_own_property_shrinks_by_our_edits(run):
    assert properties(run, "OwnProperty")[0] == 0
    status, output = properties(run, "OwnProperty", fault="five")
    assert status == 1 and len(traces_in(output)[0]) == 5


@pytest.mark.parametrize("text, cause", [("", "empty"), ("vertices 2\nlnk 0 1", "2: unknown"),
                                         ("graph 2", "has no 'graph'")])
def test_a_saved_trace_that_cannot_be_played_is_no_pass(run, tmp_path, text, cause):
    (tmp_path / "bad.trace").write_text(text)
    status, output = properties(run, "Parents", FUNSEQSET_REPLAY="bad.trace")
    assert status == 1 and cause in output


def test_an_old_input_plays_after_the_changelogs_step(run, tmp_path):
    assert "decode --target own_forest" in (ROOT / "CHANGELOG.md").read_text()
    # Nine vertices, a path of them, and a cut of each of its edges from the far end.
    (tmp_path / "old").write_bytes(bytes([8, 53, 0, 7, *(x for v in range(8, 0, -1)
                                                         for x in (51, v, v - 1))]))
    (tmp_path / "old.trace").write_text(run("funseqset", "decode", "--target", "own_forest",
                                            "old")[1])
    assert run(OWN / "Parents_fuzz", "old.trace")[0] == 0
    assert run(OWN / "Parents_fuzz", "old.trace", fault="crash")[0] != 0
    (tmp_path / "new").mkdir()
    run(OWN / "Parents_fuzz", "-seed=1", "-runs=9", "new")
    status, output = run("funseqset", "decode", "--target", "own_forest",
                         min((tmp_path / "new").iterdir()))
    assert status == 2 and "give it to that program" in output


def test_the_installed_campaign_reports_a_finding_with_its_trace(run, tmp_path):
    campaign = "funseqset-fuzz", "--seed", 1, "--work", "my work", OWN / "Parents_fuzz"
    assert run(*campaign, fault="crash")[0] == 1
    finding, = json.loads((tmp_path / "my work/report.json").read_text())["findings"]
    assert finding["lines"] <= 7 and finding["signature"] == "crash in cut"
    assert run("sh", "-c", finding["verify"], fault="crash")[0] != 0
    status, output = run(*campaign, "--for", 3)
    assert status == 0 and "remove_vertex" in output and "operations checked" in output
    assert "no longer fail: 1" in (tmp_path / "my work/report.html").read_text()
