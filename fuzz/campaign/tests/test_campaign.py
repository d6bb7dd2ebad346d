"""Whole runs, on stand-in targets under the real libFuzzer. Each planted fault is in the corpus or
fails a quarter of all inputs, so no result depends on how many inputs a second holds."""

import os
import re
import shutil
import signal
import subprocess
import time
from contextlib import suppress
from pathlib import Path

import pytest
from campaign import Campaign, Settings
from checkout import LANES, Checkout
from corpus import Corpus
from marks import ROOT
from page import growth
from processes import Processes, is_false_leak
from project import Trouble
from schedule import Arm

MARKUP = "<img src=x onerror=\"document.title='run'\">"


def wait_until(condition):
    for _ in range(6000):
        if condition():
            return
        time.sleep(0.02)
    raise AssertionError("it never happened")


def processes_of(project):
    found = []
    for path in Path("/proc").glob("[0-9]*/cwd"):
        with suppress(OSError):
            found += [path] * (path.readlink() == project.root)
    return found


def in_chromium(project):
    """The page as the browser has it, after any script has run."""
    return subprocess.run(
        [shutil.which("chromium"), "--headless", "--disable-gpu", "--no-first-run",
         "--disable-quic",
         "--disable-background-networking", "--disable-component-update", "--disable-sync",
         *["--no-sandbox"] * (os.geteuid() == 0), f"--user-data-dir={project.root / 'browser'}",
         "--dump-dom", (project.work / "report.html").as_uri()],
        capture_output=True, text=True, check=True).stdout


def test_a_pass_says_what_was_reached_checked_and_left_out(project):
    report = project.run("--seconds", 1)
    assert (report["findings"], report["state"], report["not_run"]) == ([], "ended", [])
    assert report["canary_caught_in"] == ["plain", "sanitized"]
    assert {(row["name"], row["lane"]) for row in report["targets"] if row["inputs"]} >= {
        ("swarm_a", "plain"), ("swarm_b", "plain"), ("reader", "sanitized")}
    assert report["reach"]["hit"] == ["common"]
    assert report["reach"]["missed"] == {"hidden": "src/marks.hpp:2",
                                         "never <i>": "src/marks.hpp:3"}
    assert report["structures"]["A"]["operations"] >= 10 and "1 of 3 reach marks" in project.said
    assert report["judged"]["Boost.Graph"] >= 3 and "the states of 2 reach marks" in project.said
    assert report["costs"] == [{"structure": "A", "call": "<cut>", "work_percent": 40,
                                "memory_percent": 7, "work": [[5, 30], [900, 80]]}]
    page = in_chromium(project)
    assert "&lt;cut&gt;" in page and "40% of its bound" in page and "more than 7 vertices" in page
    assert re.findall("<h2>(.*?)</h2>", page) == ["Was anything found?", "What was reached?",
                                                  "How much was checked?", "What was not checked?",
                                                  "What did the calls cost?",
                                                  "Is reach still growing?"]
    assert "Nothing was found." in page and "never &lt;i&gt;" in page and "<polyline" in page
    assert not re.search("(src|href)=|<script", page)


def test_only_what_is_named_runs_and_for_ends_it(project):
    report = project.run("reader", "--for", 3)
    assert [(row["name"], row["lane"]) for row in report["targets"]] == [("reader", "sanitized")]
    assert report["targets"][0]["seconds"] > 0 and report["not_run"] == ["swarm_a", "swarm_b"]
    assert report["not_checked"][0] == "the targets swarm_a, swarm_b"


def test_the_report_names_its_commit_and_a_lane_that_was_left_out(project):
    def git(*words):
        return subprocess.check_output(["git", "-c", "user.name=t", "-c", "user.email=t@invalid",
                                        *words], cwd=project.root, text=True).strip()

    assert Checkout(project.root).commit == "unknown"
    project.write(".gitignore", "build\n")
    git("init", "-q"), git("add", "."), git("commit", "-qm", "first")
    report = project.run("--seconds", 1, "--lane", "plain", "swarm_a")
    assert report["commit"] == git("rev-parse", "HEAD") and report["commit"] in project.said
    assert "the sanitized lane of swarm_a" in report["not_checked"]
    project.write("src/marks.hpp", "")
    assert Checkout(project.root).commit == report["commit"] + "+"


@pytest.mark.parametrize("added, verdict", [(0, "No."), (2, "Hardly."), (30, "Yes.")])
def test_reach_is_growing_only_if_it_grew_by_a_fair_share(added, verdict):
    # A lane that starts late reads its corpus, and that is no growth.
    assert growth([{"seconds": 70, "marks": 5, "features": 500, "found": 100},
                   {"seconds": 100, "marks": 5, "features": 1000 + added, "found": 100 + added}
                   ]).startswith(verdict)


def test_a_call_target_is_built_after_the_swarm_and_its_finding_is_a_list_of_calls(project):
    project.write("fuzz/targets/swarm_b.options", "[libfuzzer]\n[campaign]\ncalls = yes\n")
    whole = Checkout(project.root)
    arms = [Arm(whole.targets[name], lane) for lane in LANES for name in ("swarm_b", "swarm_a")]
    assert Campaign(whole, arms, Settings(jobs=1), Processes(project.root)).batches() == [
        [arms[1]], [arms[0]], arms[2:]]
    finding, = project.run("swarm_b", faults="easy", status=1)["findings"]
    assert finding["calls"].endswith(".calls") and "trace" not in finding
    assert "scripts/verify" not in project.said + (project.work / "report.html").read_text()


def run_with_slow_lane(project, wait):
    """The sanitized lane is built once `wait`, given the campaign, has returned."""
    whole = Checkout(project.root)
    whole.scratch.mkdir(parents=True)
    arms = [Arm(whole.targets["swarm_a"], lane) for lane in LANES]
    campaign = Campaign(whole, arms, Settings(jobs=1, each=1, seed=1), Processes(project.root))
    campaign.run(lambda batch, wanted: wanted and wait(campaign, wanted), lambda: None)
    return campaign


def test_the_plain_lane_is_fuzzed_while_the_other_is_built_and_that_costs_no_turn(project):
    def wait(campaign, wanted):
        wait_until(lambda: campaign.arms[0].inputs and campaign.arms[0].seconds > 1)
        assert wanted() and campaign.arms[1].turns == 0

    campaign = run_with_slow_lane(project, wait)
    assert (campaign.troubles, campaign.canaries) == ([], ["plain", "sanitized"])
    assert campaign.arms[1].inputs > 0


def test_a_finding_gives_up_the_build_of_the_other_lane(project, monkeypatch):
    monkeypatch.setenv("STAND_IN_FAULTS", "easy")
    campaign = run_with_slow_lane(project, lambda _, wanted: wait_until(lambda: not wanted()))
    assert (campaign.troubles, campaign.built) == ([], campaign.arms[:1])
    assert campaign.findings.grouped()[0].best.trace


def test_an_earlier_finding_is_mended_only_once_every_lane_has_passed_it(project):
    project.write("build/fuzzing/findings/swarm_a-0.input", "hard")

    def wait(campaign, wanted):
        wait_until(lambda: campaign.arms[0].inputs)
        assert campaign.findings.mended == []

    campaign = run_with_slow_lane(project, wait)
    assert (campaign.troubles, campaign.findings.mended) == ([], ["swarm_a-0.input"])


def test_a_lane_that_does_not_build_is_no_pass(project):
    def fail(campaign, wanted):
        raise Trouble("it does not compile")

    assert run_with_slow_lane(project, fail).troubles == ["it does not compile"]


@pytest.mark.parametrize("words", ["nothing", "--for 0", "--jobs x", "--seconds -1", "--lane slow"])
def test_bad_usage_is_refused(project, words):
    assert project.run(*words.split(), status=2) is None and "error:" in project.said


@pytest.mark.parametrize("fault, said", [("blind", "canary's bug was not caught"),
                                         ("broken", "swarm_a did not run"),
                                         ("idle", "swarm_a ran no input")])
def test_a_run_that_could_find_nothing_fails(project, fault, said):
    report = project.run("--seconds", 1, "--lane", "plain", "swarm_a", faults=fault, status=2)
    assert said in report["troubles"][0] and said in project.said and report["findings"] == []


def test_the_first_finding_ends_a_run_and_the_next_run_tries_it_again(project):
    finding, = project.run("swarm_a", faults="easy", status=1)["findings"]
    assert (finding["signature"], finding["target"]) == ("easy", "swarm_a")
    assert "cut 0 1" in (project.work / finding["trace"]).read_text()
    assert "FOUND in swarm_a" in project.said and "cut 0 1" in project.said
    again = subprocess.run(finding["replay"], shell=True, cwd=project.root, capture_output=True,
                           env={"STAND_IN_FAULTS": "easy"})
    assert again.returncode != 0 and b"assertion failed" in again.stderr

    mended = project.run("--seconds", 1, "swarm_a")
    assert mended["findings"] == [] and mended["no_longer_fail"]
    assert list((project.work / "past-findings").glob("*.trace"))


def test_an_easy_bug_is_one_finding_and_hides_no_other(project):
    project.seed("swarm_b", "hard", "a", "aa")
    report = project.run("--keep-going", "--seconds", 2, "--update-corpus", "swarm_a", "swarm_b",
                         faults="easy hard", status=1)
    found = {each["signature"]: each for each in report["findings"]}
    assert set(found) == {"easy", "<b>hard</b>"} and len(report["findings"]) == 2
    assert found["easy"]["count"] > 10 and len(found["easy"]["also"]) == 3
    assert "link 0 1" in (project.work / found["<b>hard</b>"]["trace"]).read_text()
    assert project.inputs("corpus/swarm_b") == {b"hard", b"a", b"aa"}
    page = in_chromium(project)
    assert "<title>Fuzzing: 2 findings</title>" in page and "&lt;script&gt;" in page
    assert "<b>" not in page and "<script" not in page


@pytest.mark.parametrize("fault, name", [("hang", "hang"), ("leak", "leak"),
                                         ("memory", "out of memory")])
def test_each_kind_of_failure_has_its_name_and_its_input_stays_text(project, fault, name):
    project.seed("reader", MARKUP, options="timeout = 1\n" * (fault == "hang"))
    finding, = project.run("--for", 600, "reader", faults=fault, status=1)["findings"]
    assert finding["signature"] == name and "trace" not in finding
    page = (project.work / "report.html").read_text()
    assert "&lt;img" in page and "<img" not in page


@pytest.mark.parametrize("symbols", [1, 0])
@pytest.mark.parametrize("first", ["fuzzing", "replaying", "storing"])
def test_what_a_starting_thread_holds_is_no_leak(project, monkeypatch, first, symbols):
    monkeypatch.setenv("ASAN_OPTIONS", f"symbolize={symbols}")
    project.write("race-1", "")
    project.write("race-2", "")
    if first == "storing":
        crowded_corpus(project, "swarm_a").store()
        assert len(project.inputs("corpus/swarm_a")) < 10
    else:
        if first == "replaying":
            project.write("build/fuzzing/unread/reader-1-0", "fine")
        assert project.run("--seconds", 2, "--jobs", 1, "reader")["findings"] == []
        assert project.inputs("build/fuzzing/unread") == set()
    assert not list(project.root.glob("race-*"))


def test_any_other_block_makes_a_leak_real():
    def block(size, frame):
        return (f"Direct leak of {size} byte(s) in 1 object(s) allocated from:\n"
                f"    #0 0x55 in malloc (/target+0x10)\n    #1 0x7f {frame}\n\n")

    unnamed = " (/lib/x86_64-linux-gnu/libc.so.6+0x88b22)"
    assert is_false_leak(block(152, unnamed)) and not is_false_leak("")
    for other in (block(120, unnamed), block(32, "in link forest.hpp:7"),
                  block(32, " (/target+0x9)"), block(32, "in getdelim" + unnamed)):
        assert not is_false_leak(other) and not is_false_leak(block(152, unnamed) + other)


def test_an_input_that_is_only_slow_is_no_finding(project):
    project.seed("reader", MARKUP, options="report_slow_units = 1\n")
    assert project.run("--seconds", 1, "reader", faults="slow")["findings"] == []


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_an_interrupted_run_leaves_its_report_and_its_inputs_and_no_process(project, ending):
    with project.start("swarm_a") as run:
        wait_until(lambda: list(project.work.glob("corpus/swarm_a/*")))
        before = project.inputs("build/fuzzing/corpus/swarm_a")
        assert processes_of(project)
        project.run("swarm_b", status=2)
        assert "another run" in project.said
        run.send_signal(ending)
        run.communicate()
    assert run.returncode == (-ending if ending == signal.SIGKILL else 0)
    wait_until(lambda: not processes_of(project))
    assert (project.report()["state"] == "was interrupted") == (ending != signal.SIGKILL)
    assert before and project.run("--seconds", 1, "swarm_a")["targets"][0]["corpus"] >= len(before)


def test_a_failing_input_that_a_killed_run_never_read_is_a_finding(project):
    project.seed("swarm_b")
    project.write("build/fuzzing/unread/swarm_b-1-0", "hard")
    finding, = project.run("swarm_b", faults="hard", status=1)["findings"]
    assert (project.work / finding["input"]).read_text() == "hard"


class Killed(BaseException):
    pass


def crowded_corpus(project, name="reader"):
    project.seed(name, "rare", *(f"{number:04}" for number in range(300)))
    project.write(f"corpus/{name}/my-own", "0000")
    whole = Checkout(project.root)
    whole.scratch.mkdir(parents=True, exist_ok=True)
    return Corpus(whole, whole.targets[name], "plain", Processes(project.root))


@pytest.mark.parametrize("name", ["reader", "swarm_a"])
def test_a_merge_keeps_every_mark_and_named_input_and_little_else(project, name):
    corpus = crowded_corpus(project, name)
    corpus.merge()
    corpus.store()
    for folder in f"corpus/{name}", f"build/fuzzing/corpus/{name}":
        assert b"rare" in project.inputs(folder) and (project.root / folder / "my-own").exists()
        assert len(project.inputs(folder)) < 10


@pytest.mark.parametrize("name", ["reader", "swarm_a"])
def test_a_merge_keeps_an_input_that_its_lane_passed_over(project, name):
    project.seed(name, "giant")
    corpus = crowded_corpus(project, name)
    corpus.merge()
    corpus.store()
    for folder in f"corpus/{name}", f"build/fuzzing/corpus/{name}":
        assert b"giant" in project.inputs(folder) and len(project.inputs(folder)) < 10


@pytest.mark.parametrize("call", ["replace", "unlink"])
def test_a_merge_that_is_killed_at_any_step_loses_nothing(project, monkeypatch, call):
    corpus = crowded_corpus(project)
    project.write("build/fuzzing/corpus/reader/" + "0" * 40, "<img")  # only this run has it
    real = getattr(Path, call)
    for allowed in range(5):
        calls = iter(range(allowed))

        def dying(*arguments, **options):
            if next(calls, None) is None:
                raise Killed
            return real(*arguments, **options)

        with monkeypatch.context() as patch, (pytest.raises if allowed == 0 else suppress)(Killed):
            patch.setattr(Path, call, dying)
            corpus.store()
        assert b"rare" in project.inputs("corpus/reader")
    corpus.store()
    assert {b"rare", b"<img"} <= project.inputs("corpus/reader")


@pytest.mark.parametrize("name", ["reader", "swarm_a"])
@pytest.mark.parametrize("call", ["merge", "store"])
def test_a_merge_outlives_inputs_that_a_running_fuzzer_removes(project, name, call):
    corpus = crowded_corpus(project, name)
    really_run = corpus.processes.run

    def run(*words, **options):
        for path in corpus.folder.iterdir():
            path.unlink()
        return really_run(*words, **options)

    corpus.processes.run = run
    getattr(corpus, call)()
    kept = project.inputs(corpus.folder if call == "merge" else corpus.stored)
    assert b"rare" in kept and len(kept) < 10


def test_a_merge_that_is_cut_short_changes_nothing(project):
    corpus = crowded_corpus(project)
    corpus.merge(lambda: False)
    assert corpus.size() == 302


def test_the_check_of_marks_fails_on_a_miss_and_on_a_failure():
    def check(*words):
        return subprocess.run(["python3", "-B", ROOT / "fuzz/campaign/marks.py", *words],
                              stdout=subprocess.PIPE, text=True)

    nothing = check("true")
    names = re.findall(r"MISSED: (.*) \(", nothing.stdout)
    assert nothing.returncode == 1 and len(names) > 90
    log = ["sh", "-c", r'printf "mark\t%s\n" "$@" >> "$FUNSEQSET_LOG"', "sh"]
    assert check(*log, *names[:9], "then", *log, *names[9:]).returncode == 0
    assert check(*log, *names[1:]).returncode == 1
    assert check(*log, *names, "then", "false").returncode == 1
