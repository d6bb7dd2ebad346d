"""Turns Google Benchmark's JSON into the tables and plots of performance.md and paper.md.

Usage: report.py DOCS_FOLDER all|library|folds|outages|paper RESULTS.json...
"""

import json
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
STRUCTURES = {"fast": "`Forest`", "splay": "splay Euler-tour", "linkcut": "link-cut"}
ENGINES = ("fast", "set", "heap")
PAPER_SIZES = (125, 250, 500, 1000, 2000, 4000)

Row = list[str | float]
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


def branching(get: Results) -> str:
    def row(suite: str, shape: str, label: str) -> Row:
        what_if, search, undo, threads = (get(suite, "fast", shape, MILLION, figure) for figure in (
            "what_if", "search", "undo", "two_threads"))
        theirs: Row = [get(suite, "linkcut", shape, MILLION, "undo") if suite == "branch" else ""]
        return [label, what_if, search, undo, *theirs, threads]

    return table(["tree", "what-if", "search", "undo", "link-cut undo", "two threads over one"],
                 [*(row("branch", shape, shape) for shape in SHAPES[:3]),
                  *(row("valued", shape, f"{shape}, with sums") for shape in SHAPES[:2])])


def paths(get: Results) -> str:
    figures = ("link", "cut", "distance", "jump", "lca", "bytes")
    return table(["tree", "structure", *figures[:-1], "bytes a vertex", "mean KB a version"], (
        [shape, name, *(get("paths", engine, shape, MILLION, f) for f in figures),
         get("paths", engine, shape, MILLION, "kb") if engine == "fast" else ""]
        for shape in SHAPES[:2]
        for engine, name in (("fast", "`PathForest`"), ("linkcut", "link-cut"))))


def copies(get: Results) -> str:
    def row(name: str, shape: str) -> Row:
        update, before, after = (get("copies", name, shape, MILLION, figure)
                                 for figure in ("update", "before", "after"))
        return [f"`{name}`", shape, update, before, after, after / before]

    return table(["class", "tree", "an update", "`connected` before", "after", "after over before"],
                 (row(name, shape) for name in ("Forest", "WeightedForest", "Graph")
                  for shape in SHAPES[:2]))


def weights(get: Results) -> str:
    types = ("int64_t", "float", "double", "long double")

    def row(figure: str, shape: str) -> Row:
        unit, *others = (get("weights", name, shape, MILLION, figure) for name in types)
        return [figure, shape, unit, *(other / unit for other in others)]

    return table(["figure", "tree", *(f"`{name}`" for name in types)],
                 (row(figure, shape) for figure in ("path_weight", "churn", "bytes")
                  for shape in SHAPES[:2]))


def removals(get: Results) -> str:
    def row(network: str) -> Row:
        listed, shuffled, search = (get("removals", "fast", network, 0, figure) / 1000
                                    for figure in ("listed", "shuffled", "search"))
        return [network, listed, shuffled, search]

    return table(["network", "what-if", "what-if, built in a random order", "local search"],
                 map(row, networks_in(get, "removals")))


def graphs(get: Results) -> str:
    def row(network: str) -> Row:
        def figure(name: str) -> float:
            return get("graph", "fast", network, 0, name)

        times = ("is_bridge", "undo", "what_if", "search", "boost")
        return [network, figure("vertices"), *(figure(name) / 1000 for name in times),
                *map(figure, ("two_threads", "build", "bytes", "kb"))]

    return table(["network", "vertices", "`is_bridge`", "undo", "what-if", "local search", "Boost",
                  "two threads over one", "`from_edges`, ns an edge", "bytes an edge",
                  "mean KB a version"], map(row, networks_in(get, "graph")))


def networks_in(get: Results, suite: str) -> list[str]:
    return sorted({name.split("/")[2] for name in get.runs if name.startswith(suite + "/")})


def islands(get: Results) -> str:
    def row(network: str, k: int) -> Row:
        ours, copy, search = (get("islands", "fast", network, k, figure)
                              for figure in ("islands", "copy", "search"))
        return [network, k, ours, copy, search, ours / search]

    return table(
        ["network", "edges", "`islands`", "a copy", "local search", "`islands` over local search"],
        (row(network, k) for network in networks_in(get, "islands") for k in (1, 3)))


def lists(get: Results) -> str:
    def row(network: str) -> Row:
        return [network, *(get("lists", "fast", network, 0, figure)
                           for figure in ("bridges", "points", "pairs", "boost"))]

    return table(["network", "`bridges`", "`articulation_points`", "`cut_pairs`",
                  "Boost's `articulation_points`"], map(row, networks_in(get, "lists")))


def python(get: Results) -> str:
    def row(network: str) -> Row:
        return [network, *(get("python", "fast", network, 0, figure) for figure in (
            "networkx", "local", "few", "many", "one_thread", "screen", "build"))]

    return table(["network", "networkx, whole", "networkx, local", "`cut_off`",
                  "with 1,000 sources", "`screen`, one thread", "all cores",
                  "`Graph(lines)`, a line"], map(row, networks_in(get, "python")))


def failed_counts(get: Results, network: str) -> list[int]:
    return sorted(int(name.split("/")[3]) for name in get.runs
                  if name.startswith(f"storms/fast/{network}/"))


def storms(get: Results) -> str:
    def row(network: str, one_in: int) -> Row:
        count = int(get("storms", "fast", network, 1, "edges")) // one_in
        scipy, mask, arrays, two = (get("storms", "fast", network, count, figure) / 1000
                                    for figure in ("scipy", "mask", "lists", "two"))
        return [network, f"{1 / one_in:.1%}", scipy, mask, arrays, scipy / mask, mask / two]

    return table(["network", "failed", "scipy", "`screen`, a mask", "arrays of names",
                  "scipy over a mask", "two threads over one"],
                 (row(network, one_in) for network in networks_in(get, "storms")
                  for one_in in (200, 20)))


def first_call(get: Results) -> str:
    figures = ("igraph", "from_pandas", "bridges", "scipy", "first", "again", "version", "frame")
    return table(["network", "igraph", "`from_pandas`", "`bridges`", "scipy", "first `screen`",
                  "again", "on the next version", "a DataFrame"],
                 ([network, *(get("first", "fast", network, 0, figure) for figure in figures)]
                  for network in networks_in(get, "first")))


def capacities(get: Results) -> str:
    shares = (1, 50, 360, 450, 500, 900)

    def cell(network: str, share: int) -> str:
        return " against ".join(number(get("capacities", "fast", network, share, figure) / MILLION)
                                for figure in ("ours", "union_find"))

    return table(["network", *(f"{share / 10:g}% failed" for share in shares)],
                 ([network, *(cell(network, share) for share in shares)]
                  for network in networks_in(get, "capacities")))


def ties(get: Results) -> str:
    def row(size: int, age: str) -> Row:
        median, worst, space = (get("ties", "fast", "regions", size, figure)
                                for figure in (f"{age}_median", f"{age}_worst", "bytes"))
        return [size, age, median / 1000, worst / 1000, worst / median, space]

    return table(["vertices", "lines", "median", "worst", "worst over median", "bytes a vertex"],
                 (row(size, age) for size in (MILLION, 10 * MILLION) for age in ("new", "old")))


def folds(get: Results) -> str:
    names = {"fast": "`PathFoldForest`", "paths": "`PathForest`", "linkcut": "link-cut"}

    def row(shape: str, engine: str) -> Row:
        def figure(name: str) -> float:
            return get("folds", engine, shape, MILLION, name)

        versions: Row = ["", "", ""]
        if engine != "linkcut":
            versions = [*map(figure, ("what_if", "two_threads", "kb"))]
        return [shape, names[engine], *map(figure, ("link", "cut", "churn", "query", "bytes")),
                *versions]

    return table(
        ["tree", "structure", "link", "cut", "churn", "query", "bytes a vertex", "what-if",
         "two threads over one", "mean KB a version"],
        (row(shape, engine) for shape in SHAPES[:3] for engine in names))


def in_place(get: Results) -> str:
    figures = ("link", "cut", "churn", "connected", "bytes")
    return table(["tree", "structure", *figures[:-1], "batch", "bytes a vertex"], (
        [shape, name, *(get("place", engine, shape, MILLION, f) for f in figures[:-1]),
         get("place", engine, shape, MILLION, "batch") if engine == "fast" else "",
         get("place", engine, shape, MILLION, "bytes")]
        for shape in SHAPES for engine, name in STRUCTURES.items()))


def kept(get: Results) -> str:
    def cell(shape: str, figure: str) -> str:
        time, space = (get("kept", "fast", shape, MILLION, figure + end) for end in ("", "_kb"))
        return f"{number(time / 1000)} µs, {number(space)} KB"

    figures = ("link", "cut", "churn")
    return table(["tree", *figures, "the largest version seen, KB"], (
        [shape, *(cell(shape, f) for f in figures), get("kept", "fast", shape, MILLION, "most_kb")]
        for shape in SHAPES[:3]))


def dynamic(get: Results) -> str:
    figures = ("link_all", "cut_all", "link", "cut", "connected")
    return table(["engine", "link, building", "cut, taking apart", "link, in turns",
                  "cut, in turns", "`connected`, between"], (
        [engine, *(get("dynamic", engine, "random", 2500, f) / 1000 for f in figures)]
        for engine in ENGINES))


def set_against_heap(get: Results) -> str:
    def cells(size: int, figure: str) -> list[float]:
        times = [get("interleaved", e, "random", size, figure) / 1000 for e in ("set", "heap")]
        return [*times, times[1] / times[0]]

    return table(["vertices", "update, set", "update, heap", "heap over set",
                  "connected, set", "connected, heap", "heap over set"],
                 ([size, *cells(size, "update"), *cells(size, "connected")]
                  for size in PAPER_SIZES[1::2]))


def parallel(get: Results) -> str:
    def row(engine: str, size: int) -> Row:
        one, split, spread, *space = (get("parallel", engine, "random", size, f) for f in (
            "one", "split", "spread", "one_bytes", "split_bytes"))
        return [engine, size, one, one / split, one / spread, *(x / 1000 for x in space)]

    return table(["engine", "vertices", "one thread, ns", "speed-up, each query split",
                  "speed-up, batches spread", "most KB, one thread", "most KB, split"],
                 [row("fast", MILLION), *(row(engine, 2000) for engine in ENGINES)])


def plot(path: Path, panels: dict[str, Series], x_label: str, log_x: bool,
         ratio: bool = False) -> None:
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
    if ratio:
        script += ["unset logscale y", "set format y '%g'", "set yrange [0:3]",
                   "set ylabel 'two threads over one'"]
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


def library_plots(get: Results, folder: Path) -> None:
    plot(folder / "sizes.svg", {
        f"{figure}, {shape}": {
            name.strip("`"): [(size, get("place", engine, shape, size, figure))
                              for size in SIZES]
            for engine, name in STRUCTURES.items()}
        for figure in ("link", "cut", "churn", "connected") for shape in SHAPES
    }, "vertices", True)

    def branch(engine: str, shape: str, figure: str) -> list[tuple[float, float]]:
        return [(size, get("branch", engine, shape, size, figure)) for size in SIZES]

    plot(folder / "what-if.svg", {
        shape: {"what-if": branch("fast", shape, "what_if"), "undo": branch("fast", shape, "undo"),
                "link-cut undo": branch("linkcut", shape, "undo")}
        for shape in SHAPES[:3]}, "vertices", True)
    plot(folder / "threads.svg", {
        shape: {"Forest": branch("fast", shape, "two_threads")}
        for shape in SHAPES[:3]}, "vertices", True, ratio=True)


def storm_plots(get: Results, folder: Path) -> None:
    names = {"scipy": "scipy", "lists": "screen, arrays of names", "mask": "screen, a mask"}
    plot(folder / "storms.svg", {
        network: {name: [(count, get("storms", "fast", network, count, figure))
                         for count in failed_counts(get, network)]
                  for figure, name in names.items()}
        for network in networks_in(get, "storms")}, "failed edges", True)


def paper_plots(get: Results, folder: Path) -> None:
    plot(folder / "incremental.svg", {"one link, among 5,000 vertices": {
        engine: [(500 * (part + 1), get("incremental", engine, "random", 5000, f"link{part}"))
                 for part in range(10)] for engine in ENGINES}}, "links so far", False)
    plot(folder / "interleaved.svg", {
        figure: {engine: [(size, get("interleaved", engine, "random", size, figure))
                          for size in PAPER_SIZES] for engine in ENGINES}
        for figure in ("update", "connected")}, "vertices", True)


def machine(get: Results) -> str:
    context = get.context
    return ("The figures are from one run on "
            f"{context['num_cpus']} cores of {context['processor']},\n"
            f"with {context['compiler']} at `-O3`. "
            f"Each is the median of {context['repetitions']} repetitions.\n")


def main() -> None:
    results = Results(sys.argv[3:])
    parts = {
        "library": [branching, copies, in_place, kept, paths, weights, graphs, removals, ties],
        "folds": [folds],
        "outages": [islands, lists, python, storms, first_call, capacities],
        "paper": [dynamic, set_against_heap, parallel],
    }
    chosen = list(parts) if sys.argv[2] == "all" else [sys.argv[2]]
    sections = [machine, *(section for part in chosen for section in parts[part])]
    docs = Path(sys.argv[1])
    for section in sections:
        page = docs / ("paper.md" if section in parts["paper"] else "performance.md")
        mark = f"<!-- {section.__name__} -->\n"
        text, count = re.subn(f"(?s){mark}.*?(?=<!-- end -->)", mark + section(results),
                              page.read_text())
        if count != 1:
            sys.exit(f"{page} lacks {mark}")
        page.write_text(text)
    for part, plots in ("library", library_plots), ("outages", storm_plots), ("paper", paper_plots):
        if part in chosen:
            plots(results, docs / "plots")


if __name__ == "__main__":
    main()
