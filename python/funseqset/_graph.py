"""`Graph`."""

import math
import operator
from array import array
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from itertools import chain
from typing import Any, Literal

from . import _core as compiled
from ._island import Island
from ._names import EdgeNames, Nodes, Pair, lower_first
from ._order import Labelled, Order
from ._reading import Row, is_truth, refuse_flags, several
from ._screen import (Codes, FailedNodes, listed_shares, losses, mask_shares,
                      refuse_mask_of_numbers, usable_cores)
from ._structure import OMITTED, Toured, plural
from ._tables import (Mask, as_mask, by_label, is_pandas, is_sparse, loads_over_time,
                      numbers_by_node, pandas_rows)
from ._worst import worst

MOST_THREADS = 1024
TUPLES = frozenset({tuple})


def whole_number(name: str, given: Any, least: int, most: float) -> int:
    if is_truth(given) or not least <= operator.index(given) <= most:
        raise ValueError(f"{name} is from {least} to {most}, and not {given!r}")
    return operator.index(given)


def true_columns(mask: Mask) -> list[int]:
    """Of a mask with one row."""
    row = mask.matrix.toarray() if is_sparse(mask.matrix) else mask.matrix
    return list(row[0].nonzero()[0].tolist())


@dataclass(frozen=True)
class Removal:
    """The result of `try_remove_edge`. It is true if an edge was removed.

    If a component split, `cut_off` is the edge's end in the smaller part.
    """

    __module__ = "funseqset"
    graph: "Graph"
    status: Literal["ok", "missing_edge"]
    cut_off: Any = None

    def __bool__(self) -> bool:
        return self.status == "ok"


class Graph(Toured):
    """An undirected graph, with parallel edges and loops, that never changes.

    Graph({"line 1": ("a", "b")})   edges by name
    Graph([("a", "b")])             edges without names; also a NumPy array of pairs
    Graph(5)                        the lone nodes 0 to 4

    `nodes` adds nodes that may have no edge. An edge is given and returned by its name if it has
    one, and otherwise as a pair of nodes. An unknown node or edge is a KeyError. Two graphs are
    equal if they have the same nodes, edges and names.
    """

    __module__ = "funseqset"
    __slots__ = ("_order", "_listed", "_lines")
    _core: compiled.Graph
    _order: Order
    _listed: list[Labelled] | None  # its edges in that order, once they have been asked for
    _lines: bytes | None  # and as `Screen.add_lines` takes them

    @classmethod
    def from_pandas(cls, table: Any, source: Hashable, target: Hashable, name: Hashable = None,
                    nodes: Iterable[Hashable] = ()) -> "Graph":
        """An edge for each row, between the nodes in two columns.

        The index names the edges, or else the column `name` does.
        """
        return cls._from_rows(pandas_rows(table, source, target, name), nodes)

    def add_edge(self, u: Hashable, v: Hashable, name: Hashable = None) -> "Graph":
        """The next version, with one more edge between two nodes that are there."""
        ends = self._nodes.number(u), self._nodes.number(v)
        made = self._next(self._core.add_edge(*ends), self._names.add(name, *ends))
        nameless = made._core.multiplicity(*ends) - len(made._names.between(*ends))
        made._order = self._order.add(name, ends, nameless)
        return made

    def remove_edge(self, u: Any, v: Hashable = OMITTED) -> "Graph":
        """The next version, without an edge: a name, a pair, or two nodes.

        Of parallel edges, a pair means one without a name, or else the newest.
        """
        return self._remove(*self._edge(u, v)).graph

    def try_remove_edge(self, u: Any, v: Hashable = OMITTED) -> Removal:
        """`remove_edge`, with what it cut off. A missing edge is a status, and not an error."""
        found = self._find(u, v)
        return self._remove(*found) if found else Removal(self, "missing_edge")

    def isolate(self, node: Hashable) -> "Graph":
        """The next version, with none of the node's edges."""
        v, names = self._nodes.number(node), self._names
        for other in set(self._core.neighbours(v)):
            names = names.remove(names.between(v, other), v, other)
        return self._next(self._core.isolate(v), names)

    def multiplicity(self, u: Hashable, v: Hashable) -> int:
        """The number of edges between two nodes."""
        return self._core.multiplicity(self._nodes.number(u), self._nodes.number(v))

    def neighbours(self, node: Hashable) -> list[Any]:
        """The far end of each of the node's edges."""
        return self._nodes.nodes(self._core.neighbours(self._nodes.number(node)))

    def edges(self, node: Hashable = OMITTED) -> list[Any]:
        """All edges in the order in which they were given, or those of one node."""
        if node is OMITTED:
            return list(map(self._label, self._rows()))
        v = self._nodes.number(node)
        return self._labels((v, other) for other in self._core.neighbours(v))

    def component_count(self) -> int:
        """The number of components."""
        return self._core.component_count()

    def component_size(self, node: Hashable) -> int:
        """The number of nodes in a node's component."""
        return self._core.component_size(self._nodes.number(node))

    def components(self) -> list[Any]:
        """A node of each component. `vertices(node)` lists the rest."""
        return self._nodes.nodes(self._core.components())

    def is_bridge(self, u: Any, v: Hashable = OMITTED) -> bool:
        """Whether losing this edge alone would part its ends."""
        return self._core.is_bridge(*self._edge(u, v)[1])

    def bridges(self) -> list[Any]:
        """The edges whose loss alone would split a component."""
        return self._labels(self._core.bridges())

    def articulation_points(self) -> list[Any]:
        """The nodes whose loss would part two others."""
        return self._nodes.nodes(self._core.articulation_points())

    def cut_pairs(self) -> list[list[Any]]:
        """Classes of two or more edges that are no bridges.

        Losing any two edges of one class splits a component, and losing no other two such does.
        """
        return [self._labels(edges) for edges in self._core.cut_pairs()]

    def would_disconnect(self, edges: Iterable[Any]) -> bool:
        """Whether losing these edges together would split a component."""
        return self._core.would_disconnect(self._outage(edges))

    def islands(self, edges: Iterable[Any]) -> list[Island]:
        """All parts of each component that losing these edges would split, the largest first.

        A name that is listed twice is one edge. A pair that is listed twice is two parallel ones.
        """
        return [Island(each, self._nodes) for each in self._core.islands(self._outage(edges))]

    def cut_off(self, edges: Any, sources: Iterable[Hashable], *,
                failed_nodes: Any = None) -> set[Any]:
        """The nodes that reach a source now, and would reach none without these edges.

        A failed node loses its edges, feeds nothing, and is itself cut off. Edges and nodes may be
        given by name, or as one row of a mask.
        """
        failed = [] if failed_nodes is None else self._vertices(failed_nodes, "failed nodes")
        lost = self._core.cut_off(self._outage(edges), self._vertices(sources, "sources"), failed)
        return set(self._nodes.nodes(lost)) if lost else set()

    def unsupplied(self, sources: Iterable[Hashable]) -> set[Any]:
        """The nodes that reach no source in this version."""
        dark = set(range(len(self)))
        for source in self._vertices(sources, "sources"):
            if source in dark:
                dark.difference_update(self._core.vertices(source))
        return set(self._nodes.nodes(dark))

    def screen(self, cases: Any, sources: Iterable[Hashable], loads: Any = None, *,
               failed_nodes: Any = None, capacity: Mapping[Any, float] | None = None,
               threads: int | None = None) -> Any:
        """For each case, how many nodes `cut_off` would give; or, with `loads`, their total load.

        `cases` has a list of edges for each case; or it is a boolean mask, with a row for each case
        and a column for each edge. `failed_nodes` is the same for nodes. `loads` maps nodes to
        numbers, or is a DataFrame with a row for each hour. With `capacity`, which maps sources to
        what they can supply, each island loses the load beyond that, and never less than 0.

        The result is a list; or a NumPy array, given a mask or hours. It uses all cores, or that
        many threads, without the interpreter lock.
        """
        if threads is not None:
            whole_number("threads", threads, 1, MOST_THREADS)
        screen, hours = self._screen(self._vertices(sources, "sources"), loads, capacity)
        if mask := as_mask(cases, 2, self.edge_count()):
            screen.add_lines(self._columns(mask))
            shares = mask_shares(mask)
        else:
            shares = listed_shares(cases, Codes(screen, self._edge), self.edge_count(),
                                   self._edges_in)
        nodes = as_mask(failed_nodes, 2, len(self))
        if mask and nodes and is_pandas(cases) and is_pandas(failed_nodes):
            if not cases.index.equals(failed_nodes.index):
                raise ValueError("cases and failed_nodes must have the same index")
        failed = FailedNodes(nodes or failed_nodes,
                             self._node_columns(nodes) if nodes else None,
                             lambda case: self._vertices(case, "failed nodes"))
        lost = losses(screen, shares, failed, threads or usable_cores())
        if not (mask or nodes or hours):
            return lost.tolist() if loads is not None else list(map(int, lost))
        import numpy
        result = numpy.array(lost, int if loads is None else float)
        return result.reshape(-1, hours) if hours else result

    def worst_outages(self, sources: Iterable[Hashable], loads: Mapping[Any, float] | None = None,
                      edges: int = 2, count: int = 10) -> list[tuple[float, list[Any]]]:
        """The `count` worst of all outages of one edge or of two, each after its loss.

        The loss is what `screen` gives. Loads must be finite and not negative.
        """
        size, wanted = whole_number("edges", edges, 1, 2), whole_number("count", count, 0, 10**8)
        nodes, numbers = (list(self), [1.0] * len(self)) if loads is None else numbers_by_node(
            loads, "loads")
        for node, load in zip(nodes, numbers):
            if not 0 <= load < math.inf:
                raise ValueError(f"the load of {node!r} is {load}, and the ranking holds only for "
                                 "finite loads that are not negative; count it as 0, or use screen")
        rows = self._rows()
        found = worst(len(self), [ends for _, ends in rows], self._vertices(sources, "sources"),
                      dict(zip(self._nodes.numbers(nodes, "loads"), numbers)), size, wanted)
        return [(loss if loads is not None else int(loss), [self._label(rows[i]) for i in case])
                for loss, case in found]

    def _screen(self, sources: list[int], loads: Any, capacity: Any) -> tuple[compiled.Screen, int]:
        """And the number of hours, or 0 if the loads have none."""
        supply, hours = dict.fromkeys(sources, math.inf), 0
        if is_pandas(loads) and loads.ndim == 2:
            nodes, matrix = loads_over_time(loads)
            loaded = by_label(nodes, self._nodes.number, "loads, which has a column for each node")
            hours, numbers = len(loads), array("d", matrix.tobytes())
        else:
            nodes, listed = ([], []) if loads is None else numbers_by_node(loads, "loads")
            loaded, numbers = self._nodes.numbers(nodes, "loads"), array("d", listed)
        finite = math.isfinite(sum(numbers)) or all(map(math.isfinite, numbers))
        if not finite and min(numbers) < 0:
            raise ValueError("where a load is negative, all must be finite")
        limits = []
        if capacity is not None:
            if loads is None or not finite:
                raise ValueError("capacity needs loads, and finite ones")
            # This adds nothing, and keeps each island's loss from being negative if none is finite.
            limits = [(v, 0.0) for v in sources[:1]]
            for node, most in zip(*numbers_by_node(capacity, "capacity")):
                if (v := self._nodes.number(node)) not in supply or most < 0:
                    raise ValueError(f"{node!r} has the capacity {most}; that needs it to be a "
                                     "source, and cannot be negative")
                supply[v] = most
        return self._core.screen([*supply.items(), *limits], loaded, numbers.tobytes(), hours or 1,
                                 loads is not None), hours

    def _columns(self, mask: Mask) -> bytes:
        """The edge of each column, as a copy of its own."""
        mask.require_width(self.edge_count(), "edges")
        if mask.labels is None and self._lines is not None:
            return self._lines
        edges = self._rows() if mask.labels is None else self._labelled(mask.labels)
        lines = array("I", chain.from_iterable((*ends, 1) for _, ends in edges)).tobytes()
        self._lines = lines if mask.labels is None else self._lines
        return lines

    def _labelled(self, labels: list[Any]) -> list[Labelled]:
        edges = by_label(labels, self._edge, "the mask")
        copies = Counter(lower_first(*ends) for _, ends in edges)
        for pair, count in copies.items():
            if count > 1 and count > self._core.multiplicity(*pair):
                raise ValueError(f"{count} labels stand for the edge {self._nodes.pair(pair)!r}")
        return edges

    def _node_columns(self, mask: Mask) -> list[int] | None:
        mask.require_width(len(self), "nodes")
        labels = mask.labels
        return None if labels is None else by_label(labels, self._nodes.number, "the mask")

    def _vertices(self, nodes: Any, what: str) -> list[int]:
        """From names, or from one row of a mask."""
        if isinstance(nodes, list) or not (mask := as_mask(nodes, 1, len(self))):
            return self._nodes.numbers(nodes, what)
        columns = self._node_columns(mask)
        return [i if columns is None else columns[i] for i in true_columns(mask)]

    def _edges_in(self, case: Any) -> Iterable[Any]:
        """The same, as the caller knows them."""
        if not (mask := as_mask(case, 1, self.edge_count())):
            return several(case, "edges")
        mask.require_width(self.edge_count(), "edges")
        if mask.labels is None:
            rows = self._rows()
            return [self._label(rows[i]) for i in true_columns(mask)]
        self._labelled(mask.labels)
        return [mask.labels[i] for i in true_columns(mask)]

    def _label(self, edge: Labelled) -> Any:
        return self._nodes.pair(edge[1]) if edge[0] is None else edge[0]

    def _outage(self, edges: Any) -> list[Any]:
        """Their ends. Python's own time would be most of a query's, so the usual lists go first."""
        if not isinstance(edges, list):
            if isinstance(edges, tuple) and edges and all(
                    isinstance(x, Hashable) and self._names.find(x) for x in (*edges, edges)):
                raise TypeError(f"{edges!r} is both one edge and several; put the edges in a list")
            edges = list(self._edges_in(edges))
        if self._names.find(0) or self._names.find(1):
            refuse_flags(edges, self._edge)
            refuse_mask_of_numbers(edges, self.edge_count())
        try:
            if self._names.ever_any:
                found: list[Any] = list(map(self._names.find, dict.fromkeys(edges)))
                if None not in found:
                    return found
            elif TUPLES.issuperset(map(type, edges)):
                number = self._nodes.find
                if self._core.has_edges(found := [(number(u), number(v)) for u, v in edges]):
                    return found
        except (TypeError, ValueError):
            pass  # what follows takes any edge, and names one that is wrong
        named, pairs = {}, []
        for edge in edges:
            name, ends = self._edge(edge)
            if name is None:
                pairs.append(ends)
            else:
                named[name] = ends
        return [*pairs, *named.values()]

    def _remove(self, name: Hashable, ends: Pair) -> Removal:
        gone: tuple[Hashable, ...] = (name,)
        if name is None:
            names = self._names.between(*ends)
            gone = names[-1:] if len(names) == self._core.multiplicity(*ends) else ()
        core, cut_off = self._core.remove_edge(*ends)
        made = self._next(core, self._names.remove(gone, *ends))
        made._order = self._order.forget(gone[0]) if gone else self._order
        return Removal(made, "ok", None if cut_off is None else self._nodes.node(cut_off))

    def _fill(self, rows: Iterable[Row], nodes: Iterable[Hashable]) -> None:
        super()._fill(rows := list(rows), nodes)
        self._order, self._listed, self._lines = Order.of(rows, self._nodes), None, None

    def _next(self, core: Any, names: EdgeNames | None = None,
              nodes: Nodes | None = None) -> "Graph":
        made = super()._next(core, names, nodes)
        made._order, made._listed, made._lines = self._order, None, None
        return made

    def _build(self, edges: list[tuple[Any, ...]]) -> Any:
        return compiled.Graph.from_edges(self._nodes.count, edges)

    def _rows(self) -> list[Any]:
        if self._listed is None:
            self._listed = self._order.arrange(self._names.label(self._core.edges()))
        return self._listed

    def _parts_text(self) -> str:
        return plural(self.component_count(), "component")
