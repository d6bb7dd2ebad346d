"""The worst single and double outages, without trying all pairs.

With the sources made into one root, an outage loses what it parts from that root. A bridge loses
what lies beyond it, and two bridges lose both, unless one lies beyond the other. Edges that are no
bridges lose something only in pairs of one class of `cut_pairs`. Such a class is a ring of pieces,
and a pair loses the pieces between its edges. Each kind of pair is listed in order, as far as is
needed, and the lists are merged. Loads are whole numbers here, so that no difference rounds.
"""

import heapq
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations, islice

from . import _core as compiled
from ._edges import Pair, lower_first

Outage = tuple[int, tuple[int, ...]]  # minus its loss, and the numbers of its edges


class Rooted:
    """A spanning tree of the root's component. Vertices are numbered in preorder."""

    def __init__(self, count: int, edges: list[Pair], root: int, loads: list[int]) -> None:
        around: list[list[tuple[int, int]]] = [[] for _ in range(count)]
        for i, (u, v) in enumerate(edges):
            around[u].append((v, i))
            around[v].append((u, i))
        self.below: dict[int, int] = {}  # the vertex under each edge of the tree
        self.load: list[int] = []  # of each subtree
        parents: list[int] = []
        seen, stack = {root}, [(root, -1, -1)]
        while stack:
            v, parent, edge = stack.pop()
            self.below[edge] = number = len(parents)
            parents.append(parent)
            self.load.append(loads[v])
            for other, i in around[v]:
                if other not in seen:
                    seen.add(other)
                    stack.append((other, number, i))
        self.end = list(range(1, len(parents) + 1))  # of each subtree
        for v in range(len(parents) - 1, 0, -1):
            self.load[parents[v]] += self.load[v]
            self.end[parents[v]] = max(self.end[parents[v]], self.end[v])

    def holds(self, upper: int, lower: int) -> bool:
        """Whether one edge of the tree leads to the other."""
        return self.below[upper] <= self.below[lower] < self.end[self.below[upper]]

    def loss(self, edge: int) -> int:
        return self.load[self.below[edge]]


def bridges_apart(tree: Rooted, bridges: list[int]) -> Iterator[Outage]:
    """The bridges are in preorder, so the partners of each are a range of them."""
    size = len(bridges)
    best = [(0, 0)] * size + [(tree.loss(edge), -i) for i, edge in enumerate(bridges)]
    for i in range(size - 1, 0, -1):
        best[i] = max(best[2 * i], best[2 * i + 1])
    heap: list[tuple[int, int, int, int, int]] = []

    def offer(i: int, first: int, last: int) -> None:
        low, high, most = first + size, last + size, (-1, 0)
        while low < high:
            most = max(most, best[low] if low & 1 else most, best[high - 1] if high & 1 else most)
            low, high = (low + 1) // 2, high // 2
        if first < last:
            heapq.heappush(heap, (-tree.loss(bridges[i]) - most[0], i, -most[1], first, last))

    starts = [tree.below[edge] for edge in bridges]
    for i, start in enumerate(starts):
        offer(i, bisect_left(starts, tree.end[start]), size)
    while heap:
        minus_loss, i, j, first, last = heapq.heappop(heap)
        yield minus_loss, (bridges[i], bridges[j])
        offer(i, first, j)
        offer(i, j + 1, last)


def bridge_alone(tree: Rooted, bridges: list[int], edge_count: int) -> Iterator[Outage]:
    """A bridge, with an edge that adds nothing to its loss."""
    own = set(bridges)
    for bridge in sorted(bridges, key=tree.loss, reverse=True):
        for other in range(edge_count):
            if other not in own or (other != bridge and tree.holds(bridge, other)):
                yield -tree.loss(bridge), (bridge, other)


def ring_pairs(tree: Rooted, same: list[int]) -> Iterator[Outage]:
    """The tree enters a ring from one side or both. The load beyond an edge changes sign."""
    inside = [edge for edge in same if edge in tree.below]
    top = min(inside, key=tree.below.__getitem__, default=-1)
    places = sorted((0 if edge not in tree.below else
                     tree.loss(edge) * (1 if tree.holds(top, edge) else -1), edge) for edge in same)
    heap = [(places[0][0] - places[-1][0], 0, len(places) - 1)]
    while heap:
        minus_loss, i, j = heapq.heappop(heap)
        yield minus_loss, (places[i][1], places[j][1])
        for a, b in [(i, j - 1)] + [(i + 1, j)] * (j == len(places) - 1):
            if a < b:
                heapq.heappush(heap, (places[a][0] - places[b][0], a, b))


def worst(count: int, edges: list[Pair], sources: list[int], loads: dict[int, float], size: int,
          wanted: int) -> list[tuple[float, tuple[int, ...]]]:
    """Each has its loss, and the places of its edges in the list. No load is negative."""
    ratios = {v: load.as_integer_ratio() for v, load in loads.items()}
    scale = max((below for _, below in ratios.values()), default=1)
    whole = [0] * (count + 1)
    for v, (above, below) in ratios.items():
        whole[v] = above * (scale // below)
    tied = set(sources)
    edges = [(count if u in tied else u, count if v in tied else v) for u, v in edges]
    tree = Rooted(count + 1, edges, count, whole)
    graph = compiled.Graph.from_edges(count + 1, edges)
    places = defaultdict(list)
    for i, ends in enumerate(edges):
        places[lower_first(*ends)].append(i)
    bridges = [places[lower_first(*ends)][0] for ends in graph.bridges()]
    bridges = sorted(filter(tree.below.__contains__, bridges), key=tree.below.__getitem__)
    lists: list[Iterator[Outage]] = [iter(sorted((-tree.loss(edge), (edge,)) for edge in bridges))]
    if size == 2:
        lists = [bridges_apart(tree, bridges), bridge_alone(tree, bridges, len(edges))]
        lists += (ring_pairs(tree, [places[lower_first(*ends)].pop() for ends in same])
                  for same in graph.cut_pairs())
    found = {tuple(sorted(case)): -minus_loss
             for minus_loss, case in islice(heapq.merge(*lists), wanted)}
    harmless = (case for case in combinations(range(len(edges)), size) if case not in found)
    found.update(dict.fromkeys(list(islice(harmless, wanted - len(found))), 0))
    return [(loss / scale, case) for case, loss in found.items()]
