"""Times making a large graph and its first storms, and prints as Google Benchmark would.

Usage: python_first_call.py REPETITIONS
"""

import json
import sys
import time
from collections.abc import Callable
from typing import Any

import igraph
import numpy
import pandas
import scipy.sparse
from scipy.sparse.csgraph import connected_components

import funseqset

SIDE = 1000
EDGES = 1_500_000
STORMS = 64


def run(name: str, ends: Any) -> dict[str, Any]:
    figures: dict[str, Any] = {"name": f"first/fast/{name}/0", "run_type": "iteration"}

    def timed(figure: str, work: Callable[[], Any]) -> Any:
        start = time.perf_counter()
        result = work()
        figures[figure] = time.perf_counter() - start
        return result

    def supplied(failed: Any) -> int:
        u, v = ends[~failed].T
        matrix = scipy.sparse.csr_matrix((numpy.ones(len(u), "i1"), (u, v)), shape=(SIDE**2,) * 2)
        labels = connected_components(matrix, directed=False)[1]
        return int((labels == labels[source]).sum())

    table, source = pandas.DataFrame(ends, columns=["a", "b"]), int(ends[0, 0])
    theirs = timed("igraph", lambda: igraph.Graph.DataFrame(table, directed=False).bridges())
    grid = timed("from_pandas", lambda: funseqset.Graph.from_pandas(table, "a", "b"))
    assert sorted(timed("bridges", grid.bridges)) == sorted(theirs)
    rng = numpy.random.default_rng(1)
    mask = numpy.array([rng.random(len(ends)) < 0.01 for _ in range(STORMS)])
    whole = supplied(numpy.zeros(len(ends), bool))
    right = timed("scipy", lambda: [whole - supplied(row) for row in mask])
    later = grid.add_edge(source, source, "loop").remove_edge(0).remove_edge("loop").add_edge(
        *grid.ends(0), 0)
    frame = pandas.DataFrame(mask).iloc[:, rng.permutation(len(ends))]
    for figure, graph, cases in (("first", grid, mask), ("again", grid, mask),
                                 ("version", later, mask), ("frame", grid, frame)):
        assert list(timed(figure, lambda: graph.screen(cases, [source], threads=1))) == right
    return figures


if __name__ == "__main__":
    random = numpy.random.default_rng(1)
    places = numpy.arange(SIDE**2).reshape(SIDE, SIDE)
    streets = numpy.r_[numpy.c_[places[:, :-1].ravel(), places[:, 1:].ravel()],
                       numpy.c_[places[:-1].ravel(), places[1:].ravel()]]
    networks = {"streets": streets[numpy.sort(random.permutation(len(streets))[:EDGES])],
                "random": random.integers(SIDE**2, size=(EDGES, 2))}
    json.dump({"context": {}, "benchmarks": [
        run(*item) for _ in range(int(sys.argv[1])) for item in networks.items()]}, sys.stdout)
