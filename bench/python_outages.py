"""Times the Python package beside networkx, and prints the figures as Google Benchmark would.

Usage: python_outages.py REPETITIONS NETWORK.edges...
"""

import json
import random
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import networkx

import funseqset


def microseconds(count: int, work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return (time.perf_counter() - start) * 1e6 / count


def figures(path: Path) -> dict[str, float]:
    numbers = path.read_text().split()[2:]
    pairs = zip(numbers[::2], numbers[1::2])
    lines = {f"line {i}": (f"bus {u}", f"bus {v}") for i, (u, v) in enumerate(pairs)}
    rng, names = random.Random(1), list(lines)
    cases = [rng.sample(names, 3) for _ in range(200_000)]
    grid = funseqset.Graph(lines)
    theirs = grid.to_networkx()
    few, many = rng.sample(list(grid), 3), rng.sample(list(grid), 1000)

    def by_components(case: list[str]) -> set[Any]:
        edges = [(*lines[name], name) for name in case]
        theirs.remove_edges_from(edges)
        parts = [part for part in networkx.connected_components(theirs) if part.isdisjoint(few)]
        theirs.add_edges_from(edges)
        return set().union(*parts)

    def by_local_search(case: list[str]) -> list[bool]:
        edges = [(*lines[name], name) for name in case]
        theirs.remove_edges_from(edges)
        joined = [networkx.has_path(theirs, u, v) for u, v, _ in edges]
        theirs.add_edges_from(edges)
        return joined

    assert all(all(by_local_search(case)) != bool(grid.islands(case)) for case in cases[:50])
    assert all(by_components(case) == grid.cut_off(case, few) for case in cases[:5])
    return {
        "networkx": microseconds(20, lambda: [by_components(case) for case in cases[:20]]),
        "local": microseconds(2000, lambda: [by_local_search(case) for case in cases[:2000]]),
        "few": microseconds(20_000, lambda: [grid.cut_off(case, few) for case in cases[:20_000]]),
        "many": microseconds(2000, lambda: [grid.cut_off(case, many) for case in cases[:2000]]),
        "one_thread": microseconds(len(cases), lambda: grid.screen(cases, many, threads=1)),
        "screen": microseconds(len(cases), lambda: grid.screen(cases, many)),
        "build": microseconds(len(lines), lambda: funseqset.Graph(lines)),
    }


if __name__ == "__main__":
    runs = [dict(figures(path), name=f"python/fast/{path.stem}/0", run_type="iteration")
            for _ in range(int(sys.argv[1])) for path in map(Path, sys.argv[2:])]
    json.dump({"context": {}, "benchmarks": runs}, sys.stdout)
