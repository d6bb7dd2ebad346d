"""`Graph`."""

import math
import operator
from array import array
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Literal

from . import _core as compiled
from ._arguments import Amounts, Mask, amounts_in, in_order_of, numbers_in, one_case, sources_in
from ._axes import EdgeAxis, NodeAxis
from ._edges import GONE, Edges, Pair
from ._island import Island
from ._names import Nodes
from ._reading import Network, from_table, is_truth
from ._screen import FailedNodes, labelled, losses, usable_cores
from ._structure import OMITTED, Toured, plural, stored
from ._worst import worst

MOST_THREADS = 1024
TUPLES = frozenset({tuple})


def whole_number(name: str, given: Any, least: int, most: float) -> int:
    if is_truth(given) or not least <= operator.index(given) <= most:
        raise ValueError(f"{name} is from {least} to {most}, and not {given!r}")
    return operator.index(given)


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
    __slots__ = ()
    _core: compiled.Graph

    @classmethod
    def from_pandas(cls, table: Any, source: Hashable, target: Hashable, name: Hashable = None,
                    nodes: Iterable[Hashable] = ()) -> "Graph":
        """An edge for each row, between the nodes in two columns.

        The index names the edges, or else the column `name` does.
        """
        return cls._made_of(from_table(table, source, target, name, nodes))

    def add_edge(self, u: Hashable, v: Hashable, name: Hashable = None) -> "Graph":
        """The next version, with one more edge between two nodes that are there."""
        ends = self._nodes.number(u), self._nodes.number(v)
        return self._next(self._core.add_edge(*ends), self._edges.add(name, *ends))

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
        v, edges = self._nodes.number(node), self._edges
        for other in set(self._core.neighbours(v)):
            edges = edges.remove(edges.between(v, other), v, other)
        return self._next(self._core.isolate(v), edges)

    def multiplicity(self, u: Hashable, v: Hashable) -> int:
        """The number of edges between two nodes."""
        return self._core.multiplicity(self._nodes.number(u), self._nodes.number(v))

    def neighbours(self, node: Hashable) -> list[Any]:
        """The far end of each of the node's edges."""
        return self._nodes.nodes(self._core.neighbours(self._nodes.number(node)))

    def edges(self, node: Hashable = OMITTED) -> list[Any]:
        """Those of one node; or all, in the order in which they were first given."""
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
        failed = [] if failed_nodes is None else numbers_in(failed_nodes, NodeAxis(self._nodes),
                                                            "failed nodes")
        lost = self._core.cut_off(self._outage(edges), self._sources(sources), failed)
        return set(self._nodes.nodes(lost)) if lost else set()

    def unsupplied(self, sources: Iterable[Hashable]) -> set[Any]:
        """The nodes that reach no source in this version."""
        dark = set(range(len(self)))
        for source in self._sources(sources):
            if source in dark:
                dark.difference_update(self._core.vertices(source))
        return set(self._nodes.nodes(dark))

    def screen(self, cases: Any, sources: Iterable[Hashable], loads: Any = None, *,
               failed_nodes: Any = None, capacity: Mapping[Any, float] | None = None,
               threads: int | None = None) -> Any:
        """For each case, how many nodes `cut_off` would give; or, with `loads`, their total load.

        `cases` has a list of edges for each case, perhaps in a dict or a Series; or it is a boolean
        mask, with a row for each case and a column for each edge; or None if only nodes fail.
        `failed_nodes` is the same for nodes. `loads` maps nodes to numbers, or is a DataFrame with
        a row for each hour. With `capacity`, which maps sources to what they can supply, each
        island loses the load beyond that, and never less than 0.

        Labelled cases give a Series, or with hours a DataFrame, and a dict gives a dict. Otherwise
        the result is a list; or a NumPy array, given a mask or hours. It uses all cores, or that
        many threads, without the interpreter lock.
        """
        if threads is not None:
            whole_number("threads", threads, 1, MOST_THREADS)
        if cases is None and failed_nodes is None:
            raise TypeError("cases may be None only if there are failed_nodes")
        if cases is not None and failed_nodes is not None:
            failed_nodes = in_order_of(cases, failed_nodes)
        nodes = NodeAxis(self._nodes)
        demand = None if loads is None else amounts_in(loads, nodes, "loads", by_hour=True)
        lost, masked = losses(self._screen(self._sources(sources), demand, capacity), cases,
                              EdgeAxis(self), FailedNodes(failed_nodes, nodes),
                              threads or usable_cores())
        return labelled(lost, float if demand else int, (cases, failed_nodes),
                        demand.hours if demand else None, masked)

    def worst_outages(self, sources: Iterable[Hashable], loads: Mapping[Any, float] | None = None,
                      edges: int = 2, count: int = 10) -> list[tuple[float, list[Any]]]:
        """The `count` worst of all outages of one edge or of two, each after its loss.

        The loss is what `screen` gives. Loads must be finite and not negative.
        """
        size, wanted = whole_number("edges", edges, 1, 2), whole_number("count", count, 0, 10**8)
        demand = dict.fromkeys(range(len(self)), 1.0) if loads is None else dict(
            zip(*amounts_in(loads, NodeAxis(self._nodes), "loads")[:2]))
        for v, load in demand.items():
            if not 0 <= load < math.inf:
                raise ValueError(f"the load of {self._nodes.node(v)!r} is {load}, and the ranking "
                                 "holds only for finite loads that are not negative; count it as "
                                 "0, or use screen")
        rows = self._rows()
        found = worst(len(self), [ends for _, ends in rows], self._sources(sources), demand, size,
                      wanted)
        return [(loss if loads is not None else int(loss), [self._label(rows[i]) for i in case])
                for loss, case in found]

    # A pickle of format 2 holds [2, nodes, edges, names, order], so that a copy takes the same
    # masks. The edges are those of every slot. `order` has how many nodes and slots the graph was
    # made with, whether the caller fixed each order, the slots that are gone, and the aliases.

    def __getstate__(self) -> list[Any]:
        nodes, first, gone = self._nodes, self._edges.first, self._edges.gone()
        entries = self._edges.entries() | {slot: first.entry(slot) for slot in gone}
        rows = [entries[slot] for slot in sorted(entries)]
        order = len(nodes.first), first.count, nodes.in_order, first.in_order, gone, first.aliases
        return [2, list(self), [ends for _, ends in rows], [name for name, _ in rows], order]

    def __setstate__(self, state: list[Any]) -> None:
        if state[0] != 2:
            return super().__setstate__(state)
        _, nodes, ends, names, order = state
        listed, slots, nodes_in_order, edges_in_order, gone, aliases = order
        network = stored(nodes, ends[:slots], names[:slots])
        network.nodes_in_order, network.edges_in_order = nodes_in_order, edges_in_order
        network.aliases = aliases
        self._fill(network)
        self._nodes = Nodes.of(dict(zip(nodes, range(listed))), nodes_in_order)
        for node in nodes[listed:]:
            self._nodes = self._nodes.add(node)
        made = self
        for name, pair in zip(names[slots:], ends[slots:]):
            made = made._next(made._core.add_edge(*pair), made._edges.add(name, *pair))
        for slot in gone:
            made = made._remove(slot, ends[slot]).graph
        self._core, self._edges = made._core, made._edges

    def _sources(self, sources: Any) -> list[int]:
        return sources_in(sources, NodeAxis(self._nodes))

    def _outage(self, given: Any) -> list[Pair]:
        """Their ends."""
        edges = self._edges
        case = one_case(given, EdgeAxis(self), "edges")
        if isinstance(case, Mask):
            return edges.ends_of(case.true_numbers())
        try:
            if edges.ever_named:
                found: list[Any] = list(map(edges.find, dict.fromkeys(case)))
                if None not in found:
                    return edges.ends_of(found)
            elif TUPLES.issuperset(map(type, case)):
                number = self._nodes.find
                if self._core.has_edges(found := [(number(u), number(v)) for u, v in case]):
                    return found
        except (TypeError, ValueError):
            pass  # what follows takes any edge, and names one that is wrong
        found = list(map(self._edge, case))
        return [*(ends for slot, ends in found if slot is None),
                *{slot: ends for slot, ends in found if slot is not None}.values()]

    def _screen(self, sources: list[int], demand: Amounts | None, capacity: Any) -> compiled.Screen:
        supply = dict.fromkeys(sources, math.inf)
        loaded, loads, hours = demand or Amounts(array("I"), array("d"))
        finite = math.isfinite(sum(loads)) or all(map(math.isfinite, loads))
        if not finite and min(loads) < 0:
            raise ValueError("where a load is negative, all must be finite")
        limits = []
        if capacity is not None:
            if demand is None or not finite:
                raise ValueError("capacity needs loads, and finite ones")
            # This adds nothing, and keeps each island's loss from being negative if none is finite.
            limits = [(v, 0.0) for v in sources[:1]]
            for v, most in zip(*amounts_in(capacity, NodeAxis(self._nodes), "capacity")[:2]):
                if v not in supply or most < 0:
                    raise ValueError(f"{self._nodes.node(v)!r} has the capacity {most}; that needs "
                                     "it to be a source, and cannot be negative")
                supply[v] = most
        changes = {slot: (entry or GONE)[1]
                   for slot, entry in self._edges.changed.changes().items()}
        return self._core.screen(self._edges.first.lines, changes, [*supply.items(), *limits],
                                 loaded.tobytes(), loads.tobytes(),
                                 1 if hours is None else len(hours), demand is not None)

    def _remove(self, slot: int | None, ends: Pair) -> Removal:
        if slot is None:
            slot = (self._edges.nameless(*ends) or self._edges.between(*ends))[-1]
        core, cut_off = self._core.remove_edge(*ends)
        return Removal(self._next(core, self._edges.remove([slot], *ends)), "ok",
                       None if cut_off is None else self._nodes.node(cut_off))

    def _build(self, network: Network) -> tuple[Any, Edges]:
        edges = Edges(network)
        return compiled.Graph.from_lines(self._nodes.count, edges.first.lines), edges

    def _rows(self) -> list[Any]:
        return list(self._edges.entries().values())

    def _parts_text(self) -> str:
        return plural(self.component_count(), "component")
