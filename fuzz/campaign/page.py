"""report.html, which is drawn from report.json alone."""

import math
from html import escape
from itertools import groupby
from pathlib import Path
from typing import Any

from findings import printable

Report = dict[str, Any]
MOST_SHOWN = 60  # lines of a trace or an input
GROWING = 0.02  # the share of all features that the last quarter of a run must add

STYLE = """
body { font: 16px/1.45 system-ui, sans-serif; color: #1c2430; max-width: 58rem; margin: 2rem auto;
       padding: 0 1rem; }
h1 { margin: 0; } h2 { margin-top: 2rem; border-bottom: 1px solid #d5dae1; }
.verdict { padding: .7rem 1rem; border-left: .4rem solid #217a3c; background: #e8f5ec; }
.verdict.bad { border-color: #b3261e; background: #fbebea; }
.verdict p { margin: .3rem 0 0; white-space: pre-wrap; }
pre, code { font: 14px/1.35 ui-monospace, monospace; } code, h3 { overflow-wrap: anywhere; }
pre { background: #f3f5f8; padding: .7rem; overflow-x: auto; }
table { border-collapse: collapse; margin: .7rem 0; }
th, td { padding: .15rem 1.2rem .15rem 0; text-align: right; font-variant-numeric: tabular-nums; }
th { border-bottom: 1px solid #d5dae1; } .word { text-align: left; }
svg { width: 27rem; max-width: 100%; font-size: 13px; } small { color: #586373; }
svg.cost { width: 13.5rem; font-size: 12px; }
"""


def file_of(finding: Report) -> str:
    """The shortest form of it."""
    return str(finding.get("trace") or finding.get("calls") or finding["input"])


def counted(number: int, thing: str) -> str:
    return f"{number:,} {thing}{'s' * (number != 1)}"


def headline(report: Report) -> str:
    if report["findings"]:
        return counted(len(report["findings"]), "finding")
    if report["troubles"]:
        return "The run failed"
    return "Nothing was found" if any(row["inputs"] for row in report["targets"]) else "Nothing ran"


def table(headings: list[str], rows: list[list[Any]]) -> str:
    words = [isinstance(value, str) for value in rows[0]] if rows else []

    def line(tag: str, values: list[Any]) -> str:
        return "<tr>" + "".join(
            f'<{tag} class="{"word" * word}">'
            f'{escape(value) if isinstance(value, str) else f"{value:,.0f}"}</{tag}>'
            for word, value in zip(words, values)) + "</tr>"

    return f"<table>{line('th', headings)}{''.join(line('td', row) for row in rows)}</table>"


def excerpt(path: Path) -> str:
    lines = printable(path.read_bytes().decode(errors="backslashreplace")).splitlines()
    if len(lines) > MOST_SHOWN:
        half = MOST_SHOWN // 2
        lines[half:-half] = [f"... {len(lines) - MOST_SHOWN:,} more lines in the file ..."]
    return "<pre>" + escape("\n".join(lines)) + "</pre>"


def finding_part(work: Path, row: Report) -> str:
    file = file_of(row)
    what = (f"The shortest trace has {counted(row['lines'], 'line')}" if "trace" in row
            else f"It takes {counted(row['lines'], 'call')}" if "calls" in row else "Its input")
    verify = f"<code>{escape(row.get('verify', ''))}</code>, or as it was found with "
    others = [[each["seen_as"], each["target"], each["count"], file_of(each)]
              for each in row["also"]]
    return (f"<h3>{escape(row['signature'])}</h3><p>In {escape(row['target'])}, "
            f"{counted(row['count'], 'time')}. {what}:</p>{excerpt(work / file)}"
            f"<p>Replay it with {verify * ('verify' in row)}"
            f"<code>{escape(row['replay'])}</code></p>"
            + (f"<details><summary>It was seen in {counted(len(others), 'other way')}</summary>"
               f"{table(['as', 'in', 'times', 'file'], others)}</details>" if others else ""))


def plot(history: list[Report], key: str, title: str) -> str:
    end = max([point["seconds"] for point in history] + [1])
    top = max([point[key] for point in history] + [1])
    points = " ".join(f"{60 + 360 * point['seconds'] / end:.1f},{170 - 140 * point[key] / top:.1f}"
                      for point in history)
    return (f'<svg viewBox="0 0 432 200" role="img" aria-label="{title} over time">'
            f'<text x="60" y="16" font-weight="bold">{title}</text>'
            '<path d="M60 30V170H420" fill="none" stroke="#8a94a3"/>'
            f'<polyline points="{points}" fill="none" stroke="#1f5fbf" stroke-width="2"/>'
            f'<g text-anchor="end"><text x="54" y="35">{top:,}</text><text x="54" y="174">0</text>'
            f'<text x="420" y="188">{end:,.0f} s</text></g></svg>')


def cost_plot(row: Report) -> str:
    """The sizes are on a logarithmic scale, so O(log n) is a straight line."""
    end = max(row["work"][-1][0], 2)
    top = max(work for _, work in row["work"])
    points = [(50 + 150 * math.log(max(size, 1), end), 90 - 60 * work / top)
              for size, work in row["work"]]
    call = escape(row["call"])
    return (f'<svg class="cost" viewBox="0 0 216 128" role="img" aria-label="The work of {call}">'
            f'<text x="4" y="16" font-weight="bold">{call}</text>'
            '<path d="M50 30V90H200" fill="none" stroke="#8a94a3"/>'
            f'<polyline points="{" ".join(f"{x:.0f},{y:.0f}" for x, y in points)}" fill="none" '
            'stroke="#1f5fbf"/>'
            + "".join(f'<circle cx="{x:.0f}" cy="{y:.0f}" r="2" fill="#1f5fbf"/>'
                      for x, y in points)
            + f'<g text-anchor="end"><text x="46" y="35">{top:,}</text><text x="46" y="92">0</text>'
            f'<text x="58" y="105">1</text><text x="200" y="105">n = {end:,}</text>'
            f'<text x="200" y="121">{row["work_percent"]}% of its bound</text></g></svg>')


def costs_part(costs: list[Report]) -> str:
    if not costs:
        return "<p>No cost was counted.</p>"
    parts = ["<p>Each plot has the most work that one call did, against the size on a logarithmic "
             "scale. So O(log n) is a straight line. Work above the bound is a finding.</p>"]
    for structure, group in groupby(costs, lambda row: str(row["structure"])):
        rows = list(group)
        work, memory = (max(row[key] for row in rows) for key in ("work_percent", "memory_percent"))
        parts.append(f"<details><summary>{escape(structure)}: up to {work}% of a bound on work, "
                     f"and {memory}% of one on memory</summary>"
                     + "".join(cost_plot(row) for row in rows if row["work"]) + "</details>")
    return "\n".join(parts)


def marks_part(hit: list[str], missed: dict[str, str]) -> str:
    return "\n".join([
        "<h2>What was reached?</h2>",
        f"<p>{len(hit)} of {len(hit) + len(missed)} reach marks were hit. A mark names a rare "
        "state in the code.</p>",
        f"<details{' open' * (0 < len(missed) <= 12)}>"
        f"<summary>{counted(len(missed), 'mark')} not hit</summary><ul>",
        *(f"<li>{escape(name)} <small>{escape(place)}</small></li>"
          for name, place in missed.items()),
        "</ul></details><details><summary>The marks that were hit</summary><ul>",
        *(f"<li>{escape(name)}</li>" for name in hit), "</ul></details>"])


def growth(history: list[Report]) -> str:
    if not history or not history[-1]["features"]:
        return "Nothing has been reached."
    last = history[-1]
    earlier = [point for point in history if point["seconds"] <= 0.75 * last["seconds"]][-1:]
    marks, features = (last[key] - sum(point[key] for point in earlier)
                       for key in ("marks", "found"))
    share = features / last["features"]
    verdict = "Yes." if marks or share >= GROWING else "Hardly." if features > 0 else "No."
    return (f"{verdict} The last quarter of the run added {counted(marks, 'mark')} and "
            f"{counted(features, 'feature')}, which is {share:.1%} of them. A feature is a "
            "branch, a count of one, or a step towards a cost's bound, that libFuzzer has seen; "
            "each target and lane counts its own.")


def page(work: Path, report: Report) -> str:
    reach = report["reach"]
    has_marks = bool(reach["hit"] or reach["missed"])
    notes = [f"The run {report['state']} after {report['seconds']:,.0f} s, on "
             f"{counted(report['jobs'], 'core')}, at commit {report['commit']}.",
             *report["troubles"]]
    if report["canary_caught_in"]:
        notes[0] += " The canary's bug was caught first."
    if report["no_longer_fail"]:
        notes.append(f"Earlier findings that no longer fail: {len(report['no_longer_fail'])}.")
    bad = headline(report) != "Nothing was found"
    structures = [[name, each["operations"], each["inputs"], each["most_vertices"]]
                  for name, each in report["structures"].items()]
    targets = [[row[key] for key in ("name", "lane", "seconds", "inputs", "corpus")]
               for row in report["targets"]]
    return "\n".join([
        '<!doctype html><html lang="en"><meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width">',
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
        "style-src 'unsafe-inline'\">",
        f"<title>Fuzzing: {headline(report)}</title><style>{STYLE}</style>",
        f"<h1>Fuzzing {escape(printable(report['title']))}</h1><h2>Was anything found?</h2>",
        f'<div class="verdict{" bad" * bad}"><strong>{headline(report)}.</strong>',
        *(f"<p>{escape(printable(note))}</p>" for note in notes), "</div>",
        *(finding_part(work, row) for row in report["findings"]),
        marks_part(reach["hit"], reach["missed"]) * has_marks,
        "<h2>How much was checked?</h2>",
        table(["structure", "operations checked", "inputs", "most vertices"], structures),
        "<details><summary>By target and lane</summary>",
        table(["target", "lane", "seconds", "inputs", "corpus"], targets), "</details>",
        table(["judge", "answers"], [list(each) for each in report["judged"].items()]),
        "<h2>What was not checked?</h2><ul>",
        *(f"<li>{escape(line)}</li>" for line in report["not_checked"]), "</ul>",
        *["<h2>What did the calls cost?</h2>", costs_part(report["costs"])] * has_marks,
        f"<h2>Is reach still growing?</h2><p>{growth(reach['history'])}</p>",
        plot(reach["history"], "marks", "Reach marks") * has_marks,
        plot(reach["history"], "features", "Features"),
        "</html>\n"])
