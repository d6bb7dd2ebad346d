"""Runs a fuzzing campaign. scripts/fuzz starts it, and describes the options.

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
from marks import ROOT
from page import Report, counted, file_of, headline
from processes import Processes
from project import LANES, Project, Trouble
from report import write_report
from schedule import Arm


def above_zero(text: str) -> int:
    if not (text.isascii() and text.isdigit() and 0 < int(text) < 10**9):
        raise argparse.ArgumentTypeError("it takes a whole number above 0")
    return int(text)


def parse() -> tuple[argparse.Namespace, Project, list[Arm]]:
    parser = argparse.ArgumentParser(prog="scripts/fuzz", allow_abbrev=False)
    parser.add_argument("--for", dest="duration", type=above_zero, default=math.inf)
    parser.add_argument("--seconds", type=above_zero, default=math.inf)
    parser.add_argument("--jobs", type=above_zero, default=os.cpu_count())
    parser.add_argument("--seed", type=above_zero, default=0)
    parser.add_argument("--lane", choices=LANES)
    parser.add_argument("--keep-going", action="store_true")
    parser.add_argument("--update-corpus", action="store_true")
    parser.add_argument("--built", type=Path, help="another project, whose targets are built")
    parser.add_argument("targets", nargs="*")
    options = parser.parse_intermixed_args()
    project = Project((options.built or ROOT).resolve())
    for name in options.targets:
        if name not in project.targets:
            parser.error(f"no target '{name}'; there are: {' '.join(project.targets)}")
    arms = [Arm(target, lane) for lane in LANES for name, target in project.targets.items()
            if (name in options.targets or not options.targets)
            and (lane == options.lane if options.lane and name in options.targets
                 else (target.tests_library or lane == "sanitized")
                 and options.lane in (lane, None))]
    if not arms:
        parser.error("no target runs in that lane")
    return options, project, arms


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
                f"{len(campaign.progress.marks)} marks, {operations:,} operations; "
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


def main() -> int:
    options, project, arms = parse()
    processes = Processes(project.root)
    for number in signal.SIGINT, signal.SIGTERM, signal.SIGHUP:
        signal.signal(number, lambda *_: setattr(processes, "stopped", True))
    project.work.mkdir(parents=True, exist_ok=True)
    with (project.work / "lock").open("w") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            print(f"funseqset: another run is using {project.work}", file=sys.stderr)
            return 2
        shutil.rmtree(project.scratch, ignore_errors=True)
        project.scratch.mkdir()
        campaign = Campaign(project, arms, Settings(
            options.jobs, options.duration, options.seconds, options.keep_going,
            options.update_corpus, options.seed), processes)
        write_report(campaign, "had not begun")

        def build(batch: list[Arm], meanwhile: Callable[[], bool] | None) -> None:
            if not options.built:
                project.build(batch[0].lane, [arm.target for arm in batch], options.jobs, processes,
                              meanwhile)

        try:
            campaign.run(build, Display(campaign))
        except Trouble as trouble:
            campaign.troubles.append(str(trouble))
        finally:
            report = write_report(campaign, "was interrupted" if processes.stopped else "ended")
    summarise(report, project.work)
    return 1 if report["findings"] else 2 if report["troubles"] else 0


if __name__ == "__main__":
    sys.exit(main())
