"""What the kinds of forest share."""

import operator
from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any, ClassVar, Generic, Literal, TypeVar

from . import _core as compiled
from ._edges import Edges, Pair
from ._errors import CycleError, NotConnected
from ._reading import Network
from ._structure import OMITTED, Structure, plural

F = TypeVar("F", bound="Trees")


@dataclass(frozen=True)
class Attempt(Generic[F]):
    """The result of `try_link` or `try_cut`. Unless it is true, the forest is the old one."""

    __module__ = "funseqset"
    forest: F
    status: Literal["ok", "same_vertex", "would_cycle", "missing_edge"]

    def __bool__(self) -> bool:
        return self.status == "ok"


class Trees(Structure):
    """What every kind of forest has."""

    __slots__ = ()
    _core: "compiled._Trees"
    _kind: ClassVar[Any]

    def cut(self: F, u: Any, v: Hashable = OMITTED) -> F:
        """The next version, without an edge: a name, a pair, or two nodes."""
        ends = self._edge(u, v)[1]
        return self._next(self._core.cut(*ends),
                          self._edges.remove(self._edges.between(*ends), *ends))

    def try_cut(self: F, u: Any, v: Hashable = OMITTED) -> Attempt[F]:
        """`cut`. A missing edge is a status, and not an error."""
        return Attempt(self.cut(u, v), "ok") if self._find(u, v) else Attempt(self, "missing_edge")

    def tree_count(self) -> int:
        """The number of trees."""
        return self.vertex_count() - self.edge_count()

    def tree_size(self, node: Hashable) -> int:
        """The number of nodes in a node's tree."""
        return self._core.tree_size(self._nodes.number(node))

    def same_edges(self, other: "Trees") -> bool:
        """Whether the same nodes are joined, whatever the names, roots and weights."""
        return (set(self) == set(other) and self.edge_count() == other.edge_count()
                and all(other.has_edge(*self._nodes.pair(ends)) for ends in self._pairs()))

    def _try_link(self: F, u: Hashable, v: Hashable, name: Hashable, *weight: Any) -> Attempt[F]:
        ends = self._nodes.number(u), self._nodes.number(v)
        if self._core.connected(*ends):
            return Attempt(self, "same_vertex" if ends[0] == ends[1] else "would_cycle")
        edges = self._edges if name is None else self._edges.add(name, *ends)
        return Attempt(self._next(self._core.link((*ends, *weight)), edges), "ok")

    @staticmethod
    def _linked(attempt: Attempt[F], u: Hashable, v: Hashable) -> F:
        if not attempt:
            raise CycleError(f"the edge {(u, v)!r} closes a cycle")
        return attempt.forest

    def _pairs(self) -> list[Pair]:
        raise NotImplementedError

    def _compiled_row(self, row: tuple[Any, ...]) -> tuple[Any, ...]:
        return row

    def _build(self, network: Network) -> tuple[Any, Edges]:
        edges = list(map(self._compiled_row, network.rows()))
        made = self._kind.from_edges(self._nodes.count, edges)
        if isinstance(made, int):
            u, v = edges[made][:2]
            raise CycleError(f"the edge {self._nodes.pair((u, v))!r} closes a cycle")
        named = network.aliases or any(name is not None for name in network.names)
        return made, Edges(network if named else Network({}, b""))

    def _parts_text(self) -> str:
        return plural(self.tree_count(), "tree")


class Paths(Trees):
    """What the forests that know paths have."""

    __slots__ = ()
    _core: "compiled._Paths"

    def distance(self, u: Hashable, v: Hashable) -> int:
        """The number of edges between two nodes."""
        return self._core.distance(*self._path_ends(u, v))

    def jump(self, u: Hashable, v: Hashable, steps: int) -> Any:
        """The node that many steps from u towards v, or None past v."""
        if operator.index(steps) < 0:
            raise ValueError(f"steps is 0 or more, and not {steps!r}")
        found = self._core.jump(*self._path_ends(u, v), min(steps, len(self)))
        return None if found is None else self._nodes.node(found)

    def _path_ends(self, u: Hashable, v: Hashable) -> Pair:
        ends = self._nodes.number(u), self._nodes.number(v)
        if not self._core.connected(*ends):
            raise NotConnected(f"{u!r} and {v!r} are in different trees")
        return ends
