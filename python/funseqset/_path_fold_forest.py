"""`PathFoldForest`."""

import math
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, NamedTuple

from . import _core as compiled
from ._edges import Pair
from ._networkx import Opposite, from_graph
from ._reading import as_float
from ._structure import OMITTED
from ._trees import Attempt, Paths


class Fold(NamedTuple):
    """Of the values on a path, and how many there are. With none, `min` and `max` are None."""

    min: float | None
    max: float | None
    sum: float
    terms: int


Fold.__module__ = "funseqset"


def as_value(number: Any) -> float | None:
    if number is not None and math.isnan(as_float(number)):
        raise ValueError("NaN is neither less nor greater than anything; None means no value")
    return None if number is None else as_float(number)


class PathFoldForest(Paths):
    """A forest that gives the least, the greatest and the sum of the values on any path.

    Each node and each edge has a float, or None for no value. An edge is (u, v) or (u, v, value),
    and `values` maps nodes to theirs. It has no roots; otherwise it is made and used as a `Forest`.
    """

    __module__ = "funseqset"
    __slots__ = ()
    _core: compiled.PathFoldForest
    _kind = compiled.PathFoldForest
    _parts = 3

    def __init__(self, edges: Any = (), nodes: Iterable[Hashable] = (),
                 values: Mapping[Any, float | None] | None = None) -> None:
        super().__init__(edges, nodes)
        for node, value in () if values is None else values.items():
            self._take_note(self._nodes.number(node), value)

    @classmethod
    def from_networkx(cls, graph: Any, name: Hashable = None, weight: Hashable = OMITTED, *,
                      opposite: Opposite = None) -> "PathFoldForest":
        """As for a `WeightedForest`, but an edge without the attribute `weight` has no value."""
        named = weight is not OMITTED
        return cls._made_of(from_graph(graph, name, opposite, weight if named else "weight", None,
                                       named))

    def link(self, u: Hashable, v: Hashable, value: float | None = None, *,
             name: Hashable = None) -> "PathFoldForest":
        """The next version, with an edge between two trees."""
        return self._linked(self.try_link(u, v, value, name=name), u, v)

    def try_link(self, u: Hashable, v: Hashable, value: float | None = None, *,
                 name: Hashable = None) -> Attempt["PathFoldForest"]:
        """`link`, with a status in place of a CycleError."""
        return self._try_link(u, v, name, as_value(value))

    def set_value(self, node: Hashable, value: float | None) -> "PathFoldForest":
        """The next version, with another value on a node."""
        return self._next(self._core.set_value(self._nodes.number(node), as_value(value)))

    def set_edge_value(self, u: Any, v: Any, value: Any = OMITTED) -> "PathFoldForest":
        """The next version, after `set_edge_value(u, v, x)` or `set_edge_value(edge, x)`."""
        if value is OMITTED:
            v, value = OMITTED, v
        return self._next(self._core.set_edge_value(*self._edge(u, v)[1], as_value(value)))

    def path_add(self, u: Hashable, v: Hashable, amount: float) -> "PathFoldForest":
        """The next version, with a finite amount added to every value from u to v."""
        if not math.isfinite(as_float(amount)):
            raise ValueError(f"the amount is finite, and not {amount!r}")
        return self._next(self._core.path_apply(*self._path_ends(u, v), as_float(amount), False))

    def path_set(self, u: Hashable, v: Hashable, value: float) -> "PathFoldForest":
        """The next version, with every value from u to v replaced. What has none stays so."""
        number = as_float(as_value(value))
        return self._next(self._core.path_apply(*self._path_ends(u, v), number, True))

    def value(self, node: Hashable) -> float | None:
        """The value of a node."""
        return self._core.value(self._nodes.number(node))

    def edge_value(self, u: Any, v: Hashable = OMITTED) -> float | None:
        """The value of an edge: a name, a pair, or two nodes."""
        return self._core.edge_value(*self._edge(u, v)[1])

    def path_fold(self, u: Hashable, v: Hashable) -> Fold:
        """The `min`, `max` and `sum` of the values on the nodes and edges from u to v."""
        return Fold(*self._core.path_fold(*self._path_ends(u, v)))

    def path_min(self, u: Hashable, v: Hashable) -> float | None:
        """The least value from u to v."""
        return self.path_fold(u, v).min

    def path_max(self, u: Hashable, v: Hashable) -> float | None:
        """The greatest value from u to v."""
        return self.path_fold(u, v).max

    def path_sum(self, u: Hashable, v: Hashable) -> float:
        """The sum of the values from u to v. They are added in no fixed order."""
        return self.path_fold(u, v).sum

    def find_on_path(self, u: Hashable, v: Hashable, *, at_least: float | None = None,
                     at_most: float | None = None) -> tuple[Any, Any] | None:
        """The first node or edge from u to v whose value is at least, or at most, a number.

        A node x is (x, x), and an edge has first the end nearer to u.
        """
        if at_least is None and at_most is None:
            raise TypeError("find_on_path needs at_least or at_most")
        found = self._core.find_on_path(*self._path_ends(u, v), as_value(at_least),
                                        as_value(at_most))
        return None if found is None else self._nodes.pair(found)

    def edges(self) -> list[Any]:
        """All edges."""
        return self._labels(self._pairs())

    def _pairs(self) -> list[Pair]:
        return self._core.edges()

    def _compiled_row(self, row: tuple[Any, ...]) -> tuple[Any, ...]:
        return *row[:2], as_value(row[2] if row[2:] else None)

    def _rows(self) -> list[tuple[Any, tuple[Any, ...]]]:
        return [(name, (*ends, self._core.edge_value(*ends)))
                for name, ends in self._edges.label(self._pairs())]

    def _notes(self) -> list[tuple[Any, ...]]:
        values = enumerate(map(self._core.value, range(len(self))))
        return [(v, value) for v, value in values if value is not None]

    def _take_note(self, v: int, *data: Any) -> None:
        self._core = self._core.set_value(v, as_value(*data))
