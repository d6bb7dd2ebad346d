"""Turns Google Benchmark's JSON into the tables and plots of docs/performance.md.

Usage: report.py DOCS_FOLDER RESULTS.json...
"""

import json
import math
import re
import statistics
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path

SHAPES = ("random", "path", "star", "binary")
SIZES = (10**3, 10**4, 10**5, 10**6)
MILLION = 10**6
STRUCTURES = {"fast": "Forest", "splay": "splay Euler-tour", "linkcut": "link-cut"}
ENGINES = ("fast", "set", "heap")
PAPER_SIZES = (125, 250, 500, 1000, 2000, 4000)

Series = dict[str, list[tuple[float, float]]]


class Results:
    """The median of each figure over the repetitions."""

    def __init__(self, paths: Iterable[str]) -> None:
        files = [json.loads(Path(path).read_text()) for path in paths]
        self.context = files[0]["context"]
        self.runs: dict[str, list[dict[str, float]]] = defaultdict(list)
        for run in (run for file in files for run in file["benchmarks"]):
            if run["run_type"] == "iteration":
                self.runs["/".join(run["name"].split("/")[:4])].append(run)

    def __call__(self, suite: str, engine: str, shape: str, size: int, figure: str) -> float:
        runs = self.runs[f"{suite}/{engine}/{shape}/{size}"]
        return statistics.median(run[figure] for run in runs)


def number(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def table(header: Sequence[str], rows: Iterable[Sequence[str | float]]) -> str:
    cells = [[c if isinstance(c, str) else number(c) for c in row] for row in rows]
    lines = [header, ["---"] * len(header), *cells]
    return "".join("| " + " | ".join(line) + " |\n" for line in lines)


def targets(get: Results) -> str:
    def place(engine: str, shape: str, figure: str) -> float:
        return get("place", engine, shape, MILLION, figure)

    def updates(engine: str, shape: str) -> float:
        return math.sqrt(place(engine, shape, "link") * place(engine, shape, "cut"))

    def row(shape: str) -> list[str | float]:
        rival = min(place(engine, shape, "connected") for engine in ("splay", "linkcut"))
        kept = (get("kept", "fast", shape, MILLION, f"{f}_kb") for f in ("link", "cut", "churn"))
        return [shape, rival / place("fast", shape, "connected"),
                updates("fast", shape) / updates("splay", shape),
                place("fast", shape, "bytes"), max(kept)]

    return table(["tree", "`connected`: times faster than the faster baseline",
                  "link and cut: time over the splay Euler-tour tree's", "bytes a vertex",
                  "KB a kept version, dearest workload"],
                 [["target", "5 or more", "1 or less", "120 or less", "48 or less"],
                  row("random"), row("path")])


def in_place(get: Results) -> str:
    figures = ("link", "cut", "churn", "connected", "bytes")
    cases = [(shape, MILLION) for shape in SHAPES] + [("random", 10 * MILLION)]
    return table(["tree", "vertices", "structure", *figures[:-1], "batch", "bytes a vertex"], (
        [shape, size, name, *(get("place", engine, shape, size, f) for f in figures[:-1]),
         get("place", engine, shape, size, "batch") if engine == "fast" else "",
         get("place", engine, shape, size, "bytes")]
        for shape, size in cases for engine, name in STRUCTURES.items()))


def kept(get: Results) -> str:
    def cell(shape: str, size: int, figure: str) -> str:
        time, space = (get("kept", "fast", shape, size, figure + end) for end in ("", "_kb"))
        return f"{number(time / 1000)} µs, {number(space)} KB"

    figures = ("link", "cut", "churn")
    return table(["tree", "vertices", *figures], (
        [shape, size, *(cell(shape, size, f) for f in figures)]
        for shape in SHAPES for size in SIZES))


def dynamic(get: Results) -> str:
    figures = ("link", "cut", "connected")
    return table(["engine", *figures], (
        [engine, *(get("dynamic", engine, "random", 10000, f) / 1000 for f in figures)]
        for engine in ENGINES))


def set_against_heap(get: Results) -> str:
    def cells(size: int, figure: str) -> list[float]:
        times = [get("interleaved", e, "random", size, figure) / 1000 for e in ("set", "heap")]
        return [*times, times[1] / times[0]]

    return table(["vertices", "update, set", "update, heap", "heap over set",
                  "connected, set", "connected, heap", "heap over set"],
                 ([size, *cells(size, "update"), *cells(size, "connected")]
                  for size in PAPER_SIZES))


def parallel(get: Results) -> str:
    def row(engine: str, size: int) -> list[str | float]:
        one, split, spread = (get("parallel", engine, "random", size, f)
                              for f in ("one", "split", "spread"))
        return [engine, size, one, one / split, one / spread]

    return table(["engine", "vertices", "one thread, ns", "speed-up, each query split",
                  "speed-up, batches spread"],
                 [row("fast", MILLION), *(row(engine, 2000) for engine in ENGINES)])


def plot(path: Path, panels: dict[str, Series], x_label: str, log_x: bool) -> None:
    columns = min(len(panels), 4)
    rows = len(panels) // columns
    script = [f"set terminal svg size {max(520, 270 * columns)},{250 * rows + 50} "
              "font 'Helvetica,11' background 'white'",
              f"set multiplot layout {rows},{columns}", f"set logscale {'xy' if log_x else 'y'}",
              "set format y '10^{%T}'", "set grid", "set autoscale xfix",
              "set key top left reverse Left samplen 1",
              f"set xlabel '{x_label}'", "set ylabel 'ns'",
              "set format x '10^{%T}'" if log_x else ""]
    values = [y for series in panels.values() for line in series.values() for _, y in line]
    script.append(f"set yrange [{min(values) / 1.5}:{max(values) * (4 if rows > 1 else 300)}]")
    for title, series in panels.items():
        script.append(f"set title '{title}'")
        script.append("plot " + ", ".join(
            f"'-' with linespoints lw 2 ps 0.6 title '{name}'" for name in series))
        for points in series.values():
            script += [f"{x} {y}" for x, y in points] + ["e"]
        script.append("unset key")
    script.append("unset multiplot")
    path.write_bytes(subprocess.run(["gnuplot"], input="\n".join(script).encode(),
                                    stdout=subprocess.PIPE, check=True).stdout)


def plots(get: Results, folder: Path) -> None:
    folder.mkdir(exist_ok=True)
    plot(folder / "sizes.svg", {
        f"{figure}, {shape}": {
            name: [(size, get("place", engine, shape, size, figure)) for size in SIZES]
            for engine, name in STRUCTURES.items()}
        for figure in ("link", "cut", "churn", "connected") for shape in SHAPES
    }, "vertices", True)
    plot(folder / "incremental.svg", {"one link, among 20,000 vertices": {
        engine: [(2000 * (part + 1), get("incremental", engine, "random", 20000, f"link{part}"))
                 for part in range(10)] for engine in ENGINES}}, "links so far", False)
    plot(folder / "interleaved.svg", {
        figure: {engine: [(size, get("interleaved", engine, "random", size, figure))
                          for size in PAPER_SIZES] for engine in ENGINES}
        for figure in ("update", "connected")}, "vertices", True)


def machine(get: Results) -> str:
    context = get.context
    return (f"Measured on {context['num_cpus']} cores of {context['processor']}, "
            f"with {context['compiler']} at `-O3`.\n")


def main() -> None:
    results = Results(sys.argv[2:])
    docs = Path(sys.argv[1])
    page = docs / "performance.md"
    text = page.read_text()
    for section in (machine, targets, in_place, kept, dynamic, set_against_heap, parallel):
        mark = f"<!-- {section.__name__} -->\n"
        text, count = re.subn(f"(?s){mark}.*?(?=<!-- end -->)", mark + section(results), text)
        if count != 1:
            sys.exit(f"{page} lacks {mark}")
    plots(results, docs / "plots")
    page.write_text(text)


if __name__ == "__main__":
    main()
