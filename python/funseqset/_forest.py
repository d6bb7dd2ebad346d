"""`Forest`, `PathForest` and `WeightedForest`."""

from collections.abc import Hashable
from typing import Any, ClassVar, TypeVar

from . import _core as compiled
from ._edges import Pair
from ._networkx import Opposite, from_graph
from ._reading import as_float
from ._structure import OMITTED, Toured
from ._trees import Attempt, Paths, Trees

F = TypeVar("F", bound="Forest")
W = TypeVar("W", bound="WeightedForest")


class Forest(Trees, Toured):
    """Trees that are linked and cut. A forest never changes: an update returns the next version.

    It is made as a `Graph` is, from a count, pairs, or pairs by name. An unknown node or edge is a
    KeyError, and a cycle a CycleError. Two forests are equal if they have the same nodes, edges,
    names and roots.
    """

    __module__ = "funseqset"
    __slots__ = ()
    _core: compiled.Forest
    _kind: ClassVar[Any] = compiled.Forest

    def link(self: F, u: Hashable, v: Hashable, *, name: Hashable = None) -> F:
        """The next version, with an edge between two trees. The tree keeps v's root."""
        return self._linked(self.try_link(u, v, name=name), u, v)

    def try_link(self: F, u: Hashable, v: Hashable, *, name: Hashable = None) -> Attempt[F]:
        """`link`, with a status in place of a CycleError."""
        return self._try_link(u, v, name)

    def reroot(self: F, node: Hashable) -> F:
        """The next version, in which the node is the root of its tree."""
        return self._next(self._core.reroot(self._nodes.number(node)))

    def root(self, node: Hashable) -> Any:
        """The root of a node's tree."""
        return self._nodes.node(self._core.root(self._nodes.number(node)))

    def roots(self) -> list[Any]:
        """The root of each tree."""
        return self._nodes.nodes(self._core.roots())

    def subtree_size(self, v: Hashable, p: Hashable) -> int:
        """The number of nodes on v's side of the edge between v and p."""
        return self._core.subtree_size(*self._edge(v, p)[1])

    def subtree_vertices(self, v: Hashable, p: Hashable) -> list[Any]:
        """The nodes on v's side of the edge between v and p."""
        return self._nodes.nodes(self._core.subtree_vertices(*self._edge(v, p)[1]))

    def in_subtree(self, v: Hashable, p: Hashable, node: Hashable) -> bool:
        """Whether a node is on v's side of the edge between v and p."""
        return self._core.in_subtree(*self._edge(v, p)[1], self._nodes.number(node))

    def edges(self, node: Hashable = OMITTED) -> list[Any]:
        """All edges, or those of one node's tree."""
        return self._labels(self._pairs() if node is OMITTED
                            else self._core.edges(self._nodes.number(node)))

    def tour(self, node: Hashable) -> list[tuple[Any, Any]]:
        """An Euler tour of a node's tree, from its root: (v, v) for a node, (u, v) for a step.

        Equal forests may go round their trees in different orders.
        """
        return [self._nodes.pair(each) for each in self._core.tour(self._nodes.number(node))]

    def _pairs(self) -> list[Pair]:
        return [ends for root in self._core.roots() for ends in self._core.edges(root)]

    def _rows(self) -> list[tuple[Any, tuple[Any, ...]]]:
        return list(self._edges.label(self._pairs()))

    def _notes(self) -> list[tuple[Any, ...]]:
        return [(root,) for root in self._core.roots()]

    def _take_note(self, v: int, *data: Any) -> None:
        self._core = self._core.reroot(v)


class PathForest(Forest, Paths):
    """A `Forest` that also answers questions about paths. Nodes of two trees are NotConnected."""

    __module__ = "funseqset"
    __slots__ = ()
    _kind = compiled.PathForest
    _core: compiled.PathForest

    def path(self, u: Hashable, v: Hashable) -> list[Any]:
        """The nodes from u to v."""
        return self._nodes.nodes(self._core.path(*self._path_ends(u, v)))

    def lca(self, u: Hashable, v: Hashable, root: Hashable = OMITTED) -> Any:
        """The lowest common ancestor, under the tree's root or under another."""
        ends = self._path_ends(u, v)
        top = self._core.root(ends[0]) if root is OMITTED else self._path_ends(u, root)[1]
        return self._nodes.node(self._core.lca(*ends, top))

    def parent(self, node: Hashable) -> Any:
        """The next node towards the root, or None for the root."""
        return self.jump(node, self.root(node), 1)

    def depth(self, node: Hashable) -> int:
        """The number of edges between a node and its root."""
        return self.distance(node, self.root(node))


class WeightedForest(PathForest):
    """A `PathForest` with a float on each edge. An edge is (u, v, weight); the default is 0."""

    __module__ = "funseqset"
    __slots__ = ()
    _kind = compiled.WeightedForest
    _parts = 3
    _core: compiled.WeightedForest

    @classmethod
    def from_networkx(cls: type[W], graph: Any, name: Hashable = None,
                      weight: Hashable = OMITTED, *, opposite: Opposite = None) -> W:
        """As for a `Forest`. `weight` is an attribute, by default "weight".

        As in networkx, an edge without it has 1. But one that you name must be on some edge.
        """
        named = weight is not OMITTED
        return cls._made_of(from_graph(graph, name, opposite, weight if named else "weight", 1,
                                       named))

    def link(self: W, u: Hashable, v: Hashable, weight: float = 0, *, name: Hashable = None) -> W:
        """The next version, with an edge between two trees. The tree keeps v's root."""
        return self._linked(self.try_link(u, v, weight, name=name), u, v)

    def try_link(self: W, u: Hashable, v: Hashable, weight: float = 0, *,
                 name: Hashable = None) -> Attempt[W]:
        """`link`, with a status in place of a CycleError."""
        return self._try_link(u, v, name, as_float(weight))

    def weight(self, u: Any, v: Hashable = OMITTED) -> float:
        """The weight of an edge: a name, a pair, or two nodes."""
        return self._core.weight(*self._edge(u, v)[1])

    def set_weight(self: W, u: Any, v: Any, weight: Any = OMITTED) -> W:
        """The next version, after `set_weight(u, v, weight)` or `set_weight(edge, weight)`."""
        if weight is OMITTED:
            v, weight = OMITTED, v
        return self._next(self._core.set_weight(*self._edge(u, v)[1], as_float(weight)))

    def path_weight(self, u: Hashable, v: Hashable) -> float:
        """The exact sum of the weights between two nodes, rounded once."""
        return self._core.path_weight(*self._path_ends(u, v))

    def _compiled_row(self, row: tuple[Any, ...]) -> tuple[Any, ...]:
        return *row[:2], as_float(row[2]) if row[2:] else 0

    def _rows(self) -> list[tuple[Any, tuple[Any, ...]]]:
        return [(name, (*ends, self._core.weight(*ends))) for name, ends in super()._rows()]
