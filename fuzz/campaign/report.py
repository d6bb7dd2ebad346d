"""report.json."""

import json
from dataclasses import asdict
from pathlib import Path

from campaign import Campaign
from findings import Finding, Symptom
from page import Report, counted, page
from project import write_whole

UNJUDGED = "nothing, at this size"


def describe(campaign: Campaign, symptom: Symptom) -> Report:
    def relative(path: Path) -> str:
        return str(path.relative_to(campaign.project.work))

    shortest = symptom.beside(".shortest")
    row = {"signature": symptom.signature or symptom.name, "seen_as": symptom.name,
           "target": symptom.target.name, "lane": symptom.lane, "count": symptom.count,
           "input": relative(shortest if shortest.exists() else symptom.input),
           "log": relative(symptom.beside(".log")), "replay": campaign.findings.replay(symptom)}
    if symptom.trace:
        row["calls" if symptom.target.calls else "trace"] = relative(symptom.trace)
        row["lines"] = symptom.lines
    if verify := campaign.findings.verify(symptom):
        row["verify"] = verify
    return row


def describe_finding(campaign: Campaign, finding: Finding) -> Report:
    others = [describe(campaign, each) for each in finding.symptoms if each is not finding.best]
    return {**describe(campaign, finding.best), "count": finding.count, "also": others}


def not_checked(campaign: Campaign, not_run: list[str], missed: int) -> list[str]:
    progress = campaign.progress
    lines = ["the targets " + ", ".join(not_run)] if not_run else []
    for lane in campaign.project.lanes:
        ran = {arm.target.name for arm in campaign.arms if arm.lane == lane and arm.inputs}
        left = [name for name, target in campaign.project.targets.items()
                if name not in (*ran, *not_run) and lane in campaign.project.lanes_for(target)]
        lines += [f"the {lane} lane of " + ", ".join(left)] * bool(left)
    lines += [f"the states of {counted(missed, 'reach mark')}"] * bool(missed)
    if count := progress.judged[UNJUDGED]:
        lines.append(f"{counted(count, 'answer')} that no judge could afford")
    lines += [f"an input that a lane passed over, {counted(count, 'time')}: {why}"
              for why, count in progress.unplayed.items()]
    most = max((each.most_vertices for each in progress.structures.values()), default=0)
    lines += [f"anything with more than {most:,} vertices"] * bool(most)
    return [*lines, *progress.left_out, *campaign.project.unchecked]


def gather(campaign: Campaign, state: str) -> Report:
    places, progress = campaign.project.marks(), campaign.progress
    missed = {name: place for name, place in places.items() if name not in progress.marks}
    not_run = [name for name, target in campaign.project.targets.items()
               if not any(arm.turns for arm in campaign.arms if arm.target == target)]
    return {
        "format": 1, "title": campaign.project.title, "commit": campaign.project.commit,
        "state": state,
        "seconds": round(campaign.elapsed(), 1),
        "jobs": campaign.settings.jobs, "troubles": campaign.troubles,
        "canary_caught_in": campaign.canaries,
        "findings": [describe_finding(campaign, each) for each in campaign.findings.grouped()],
        "no_longer_fail": campaign.findings.mended,
        "reach": {"hit": sorted(progress.marks), "missed": missed,
                  "history": [dict(zip(("seconds", "marks", "features", "found"), point))
                              for point in progress.history]},
        "structures": {name: asdict(each) for name, each in sorted(progress.structures.items())},
        "targets": [{"name": arm.target.name, "lane": arm.lane, "seconds": round(arm.seconds, 1),
                     "turns": arm.turns, "inputs": arm.inputs, "features": arm.features,
                     "corpus": campaign.corpora[arm.target].size()} for arm in campaign.arms],
        "judged": dict(progress.judged.most_common()),
        "costs": [{"structure": structure, "call": call, "work_percent": each.work_percent,
                   "memory_percent": each.memory_percent, "work": sorted(each.work.values())}
                  for (structure, call), each in sorted(progress.costs.items())],
        "not_run": not_run, "not_checked": not_checked(campaign, not_run, len(missed))}


def write_report(campaign: Campaign, state: str) -> Report:
    """`state` goes on "The run ..."."""
    work = campaign.project.work
    report = gather(campaign, state)
    write_whole(work / "report.json", json.dumps(report, indent=1).encode())
    write_whole(work / "report.html", page(work, report).encode())
    return report
