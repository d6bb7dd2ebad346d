"""Runs a fuzzing campaign: funseqset-fuzz on a user's programs, and scripts/fuzz on ours.

It keeps an input if libFuzzer says that it reaches something new, and one failing input for each
way in which a target fails. docs/fuzzing.md has the files that it leaves.
"""

import argparse
import fcntl
import math
import os
import shutil
import signal
import sys
from collections.abc import Callable
from pathlib import Path

from campaign import Campaign, Settings, say
from checkout import LANES, Checkout
from page import Report, counted, file_of, headline
from processes import Processes
from project import Programs, Project, Trouble
from report import write_report
from schedule import Arm


def above_zero(text: str) -> int:
    if not (text.isascii() and text.isdigit() and 0 < int(text) < 10**9):
        raise argparse.ArgumentTypeError("it takes a whole number above 0")
    return int(text)


def parser_for(ours: bool) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="scripts/fuzz" if ours else "funseqset-fuzz", allow_abbrev=False,
        description="Fuzzes the targets on all cores, until Ctrl-C or a finding. The next run goes "
                    "on from the corpus in the work folder, where report.html shows the result.",
        epilog="The status is 1 after a finding, and 2 if the run itself failed.")
    parser.add_argument("--for", dest="duration", type=above_zero, default=math.inf, metavar="S",
                        help="the run ends after S seconds")
    parser.add_argument("--seconds", type=above_zero, default=math.inf, metavar="S",
                        help="it ends when each target has had S seconds on all cores")
    parser.add_argument("--keep-going", action="store_true", help="a finding does not end it")
    parser.add_argument("--jobs", type=above_zero, default=os.cpu_count(), metavar="N",
                        help="how many fuzzers run at once")
    parser.add_argument("--seed", type=above_zero, default=0, metavar="N",
                        help="by default a fresh one")
    if ours:
        parser.add_argument("--checkout", type=Path)
        parser.add_argument("--built", action="store_true", help="its targets are built")
        parser.add_argument("--lane", choices=LANES)
        parser.add_argument("--update-corpus", action="store_true")
        parser.add_argument("targets", nargs="*")
    else:
        parser.add_argument("--work", type=Path, default=Path("funseqset-fuzzing"),
                            metavar="FOLDER",
                            help="for the corpus, the findings and the report (%(default)s)")
        parser.add_argument("programs", nargs="+", type=Path, metavar="TARGET",
                            help="the path of a libFuzzer program")
        parser.set_defaults(lane=None, update_corpus=False, targets=[])
    return parser


def arms_for(project: Project, names: list[str], only: str | None) -> list[Arm]:
    """A target that is named runs in the lane that is named, even if it would not by itself."""
    for name in names:
        if name not in project.targets:
            raise Trouble(f"no target '{name}'; there are: {' '.join(project.targets)}")
    arms = [Arm(target, lane) for lane in project.lanes for name, target in project.targets.items()
            if (name in names or not names) and only in (lane, None)
            and (lane in project.lanes_for(target) or (only and names))]
    if not arms:
        raise Trouble("no target runs in that lane")
    return arms


class Display:
    """A live line on a terminal, and elsewhere one a minute. It keeps the report fresh too."""

    def __init__(self, campaign: Campaign) -> None:
        self.campaign = campaign
        self.next_line = 10.0
        self.reported = (-math.inf, 0)

    def __call__(self) -> None:
        campaign, now = self.campaign, self.campaign.elapsed()
        operations = sum(each.operations for each in campaign.progress.structures.values())
        running = ", ".join(arm.target.name for arm in campaign.arms if arm.running)
        line = (f"{now:.0f} s: {counted(len(campaign.findings.grouped()), 'finding')}, "
                + f"{len(campaign.progress.marks)} marks, " * bool(campaign.progress.marks)
                + f"{operations:,} operations; "
                + (running or "finishing"))
        if sys.stderr.isatty():
            width = shutil.get_terminal_size().columns
            print("\r\033[K" + line[:width - 1], end="", file=sys.stderr, flush=True)
        elif now >= self.next_line:
            print(line, file=sys.stderr, flush=True)
            self.next_line = now + 60
        if now > self.reported[0] + 10 or len(campaign.findings.symptoms) != self.reported[1]:
            write_report(campaign, "was still going")
            self.reported = now, len(campaign.findings.symptoms)


def summarise(report: Report, work: Path) -> None:
    for name, each in report["structures"].items():
        say(f"{name}: {each['operations']:,} operations checked, on up to "
            f"{each['most_vertices']:,} vertices")
    for row in report["targets"]:
        say(f"  {row['name']}, {row['lane']}: " + (
            f"{row['inputs']:,} inputs in {row['seconds']:.0f} s" if row["turns"]
            else "had no turn"))
    hit, missed = (len(report["reach"][key]) for key in ("hit", "missed"))
    if hit + missed:
        say(f"{hit} of {hit + missed} reach marks were hit")
    if report["judged"]:
        say("answers judged: " + ", ".join(f"{count:,} by {judge}"
                                           for judge, count in report["judged"].items()))
    say("not checked:" + "".join("\n  " + line for line in report["not_checked"]))
    for row in report["findings"]:
        say(f"{row['signature']}: {counted(row['count'], 'time')}, in {row['target']}; "
            f"see {work / file_of(row)}")
    for trouble in report["troubles"]:
        print("funseqset: " + trouble, file=sys.stderr)
    say(f"{headline(report)}, at commit {report['commit']}. "
        f"The report is {work / 'report.html'}")


def run(project: Project, options: argparse.Namespace) -> int:
    project.prepare()
    arms = arms_for(project, options.targets, options.lane)
    processes = Processes(project.root)
    for number in signal.SIGINT, signal.SIGTERM, signal.SIGHUP:
        signal.signal(number, lambda *_: setattr(processes, "stopped", True))
    shutil.rmtree(project.scratch, ignore_errors=True)
    project.scratch.mkdir()
    campaign = Campaign(project, arms, Settings(
        options.jobs, options.duration, options.seconds, options.keep_going,
        options.update_corpus, options.seed), processes)
    write_report(campaign, "had not begun")

    def build(batch: list[Arm], meanwhile: Callable[[], bool] | None) -> None:
        project.build(batch[0].lane, [arm.target for arm in batch], options.jobs, processes,
                      meanwhile)

    try:
        campaign.run(build, Display(campaign))
    except Trouble as trouble:
        campaign.troubles.append(str(trouble))
    finally:
        report = write_report(campaign, "was interrupted" if processes.stopped else "ended")
    summarise(report, project.work)
    if report["findings"]:
        return 1
    return 0 if headline(report) == "Nothing was found" else 2


def main() -> int:
    ours = "--checkout" in sys.argv
    parser = parser_for(ours)
    options = parser.parse_intermixed_args()
    try:
        project = (Checkout(options.checkout.resolve(), options.built) if ours
                   else Programs(options.programs, options.work))
        project.work.mkdir(parents=True, exist_ok=True)
        with (project.work / "lock").open("a") as lock:
            try:
                fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                raise Trouble(f"another run is using {project.work}") from None
            return run(project, options)
    except (Trouble, OSError) as error:
        parser.exit(2, f"{parser.prog}: error: {error}\n")
