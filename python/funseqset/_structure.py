"""What graphs and forests share: names, versions, equality, pickles and networkx."""

from array import array
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator
from enum import Enum
from typing import Any, ClassVar, TypeVar

from ._edges import Edges, Entry, Pair, shape_of
from ._errors import UnknownEdge, UnknownEdgeOrVertex, UnknownVertex
from ._names import Nodes
from ._networkx import Opposite, from_graph
from ._reading import Network, counted, from_container, refuse_flag, several

S = TypeVar("S", bound="Structure")

# A pickle of format 1 holds [1, nodes, edges, names, notes]. An edge is the positions of its ends
# in `nodes`, and then its weight or value if it has one. `names` has a name or None for each edge.
# A note is (position,) for a root, or (position, value). Format 2 is a graph's, and _graph.py
# describes it. Later releases must go on reading both.


class Omitted(Enum):
    """For an argument that may be a node, and so may be None."""

    NOTHING = 0

    def __repr__(self) -> str:
        return "<omitted>"


OMITTED = Omitted.NOTHING


def plural(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def stored(nodes: list[Any], edges: list[Any], names: list[Any]) -> Network:
    """What a pickle holds is taken as it is."""
    ends = array("I", (end for edge in edges for end in edge[:2]))
    if len(ends) != 2 * len(names) or max(ends, default=-1) >= len(set(nodes)):
        raise ValueError("this pickle is damaged")
    return Network(dict(zip(nodes, range(len(nodes)))), ends.tobytes(), names,
                   [tuple(edge[2:]) for edge in edges], edges_in_order=True)


class Structure:
    """A compiled graph or forest on the vertices 0 to n - 1, and the names that stand for them."""

    __slots__ = ("_core", "_nodes", "_edges", "__weakref__")
    _core: Any
    _nodes: Nodes
    _edges: Edges
    _parts: ClassVar[int] = 2  # of an edge

    def __init__(self, edges: Any = (), nodes: Iterable[Hashable] = ()) -> None:
        if hasattr(edges, "__index__") and not getattr(edges, "ndim", 0):
            edges, nodes = (), [*counted(edges), *several(nodes, "nodes")]
        self._fill(from_container(edges, nodes, self._parts))

    @classmethod
    def from_edges(cls: type[S], count: int, edges: Any) -> S:
        """On the nodes 0 to count - 1, which the edges must keep to."""
        made = cls(edges, counted(count))
        if made.vertex_count() > count:
            raise UnknownVertex(made._nodes.node(count))
        return made

    @classmethod
    def from_networkx(cls: type[S], graph: Any, name: Hashable = None, *,
                      opposite: Opposite = None) -> S:
        """With a networkx graph's nodes and edges. A multigraph's edge may be called (u, v, key).

        `name` is the attribute that holds the edges' names. Without it, a multigraph's keys are
        names, unless networkx chose them or they repeat. Edges have no direction, so opposite arcs
        are refused unless `opposite` says to "merge" them, or that they are "parallel".
        """
        return cls._made_of(from_graph(graph, name, opposite))

    def to_networkx(self) -> Any:
        """A networkx Graph, or a MultiGraph if there are parallel edges or names.

        An edge's name is its key, and its attribute "name". A weight is its attribute "weight".
        """
        import networkx
        rows = self._rows()
        simple = len({frozenset(edge[:2]) for name, edge in rows if name is None}) == len(rows)
        graph = networkx.Graph() if simple else networkx.MultiGraph()
        graph.add_nodes_from((node, {}) for node in self)
        # Names go first, or a key that networkx chose could be overwritten by one.
        for name, (u, v, *weight) in sorted(rows, key=lambda row: row[0] is None):
            graph.add_edge(*self._nodes.pair((u, v)),
                           **{"weight": x for x in weight if x is not None},
                           **({} if name is None else {"key": name, "name": name}))
        return graph

    def add_vertex(self: S, node: Hashable = OMITTED) -> S:
        """The next version, with a lone node. By default it is the number `vertex_count()`."""
        nodes = self._nodes.add(self._nodes.count if node is OMITTED else node)
        return self._next(self._core.add_vertex(), nodes=nodes)

    def vertex_count(self) -> int:
        """The number of nodes."""
        return self._nodes.count

    def edge_count(self) -> int:
        """The number of edges. Each of several parallel ones counts."""
        return int(self._core.edge_count())

    def contains(self, node: Hashable) -> bool:
        """Whether the node is there; the same as `node in self`."""
        return self._nodes.find(node) is not None

    def connected(self, u: Hashable, v: Hashable) -> bool:
        """Whether a path joins the two nodes."""
        return bool(self._core.connected(self._nodes.number(u), self._nodes.number(v)))

    def has_edge(self, u: Hashable, v: Hashable = OMITTED) -> bool:
        """Whether an edge joins the two nodes; or, given one edge, whether it is there."""
        return self._find(u, v) is not None

    def ends(self, edge: Any) -> tuple[Any, Any]:
        """The two nodes of an edge."""
        return self._nodes.pair(self._edge(edge)[1])

    def __contains__(self, node: Hashable) -> bool:
        return self.contains(node)

    def __iter__(self) -> Iterator[Any]:
        return iter(self._nodes.nodes(range(self._nodes.count)))

    def __len__(self) -> int:
        return self._nodes.count

    def __copy__(self: S) -> S:
        return self

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Structure) or not isinstance(other._core, type(self._core)):
            return NotImplemented
        return self is other or (len(self) == len(other) and self._value() == other._value())

    def __hash__(self) -> int:
        return hash(self._value())

    def __repr__(self) -> str:
        counts = plural(len(self), "node"), plural(self.edge_count(), "edge"), self._parts_text()
        return f"<{type(self).__name__}: {', '.join(counts)}>"

    def __getstate__(self) -> list[Any]:
        rows = self._rows()
        return [1, list(self), [edge for _, edge in rows],
                [name for name, _ in rows], self._notes()]

    def __setstate__(self, state: list[Any]) -> None:
        if state[0] != 1:
            raise ValueError(f"this pickle has format {state[0]!r}, which this release of "
                             "funseqset does not read")
        _, nodes, edges, names, notes = state
        self._fill(stored(nodes, edges, names))
        for note in notes:
            self._take_note(*note)

    # What each kind of structure provides.

    def _build(self, network: Network) -> tuple[Any, Edges]:
        """The compiled structure, on `self._nodes`, and its edges."""
        raise NotImplementedError

    def _rows(self) -> list[tuple[Any, tuple[Any, ...]]]:
        """Each edge's name or None, and its two vertices and any weight."""
        raise NotImplementedError

    def _notes(self) -> list[tuple[Any, ...]]:
        """What else there is to know: each is a vertex, and perhaps something about it."""
        return []

    def _take_note(self, v: int, *data: Any) -> None:
        """Only while it is being made."""
        raise NotImplementedError

    def _parts_text(self) -> str:
        raise NotImplementedError

    # What they use.

    @classmethod
    def _made_of(cls: type[S], network: Network) -> S:
        made = cls.__new__(cls)
        made._fill(network)
        return made

    def _fill(self, network: Network) -> None:
        self._nodes = Nodes.of(network.numbers, network.nodes_in_order)
        self._core, self._edges = self._build(network)

    def _next(self: S, core: Any, edges: Edges | None = None, nodes: Nodes | None = None) -> S:
        made = object.__new__(type(self))
        made._core, made._edges, made._nodes = core, edges or self._edges, nodes or self._nodes
        return made

    def _find(self, u: Any, v: Any = OMITTED) -> tuple[int | None, Pair] | None:
        """An edge that is given as two nodes, a pair, a name or (u, v, key): its slot, or None if
        any copy will do, and its ends."""
        if v is not OMITTED:
            ends = self._nodes.number(u), self._nodes.number(v)
            return (None, ends) if self._core.has_edge(*ends) else None
        edges, given = self._edges, u.tolist() if getattr(u, "ndim", 0) else u
        key = tuple(given) if isinstance(given, list) else given
        if (slot := edges.find(key)) is not None or (slot := edges.by_alias(key)) is not None:
            name, ends = edges.entry(slot)
            refuse_flag(key, name)
            return slot, ends
        if not isinstance(key, tuple):
            return None
        if len(key) == 3 and (slot := edges.find(key[2])) is not None:
            ends = edges.entry(slot)[1]
            return (slot, ends) if set(self._nodes.pair(ends)) == set(key[:2]) else None
        if len(key) != 2 or (found := self._find(*key)) is None:
            return None
        if key is not given and None not in map(edges.find, key):
            raise TypeError(f"{given!r} could be two edges, or the two nodes of one; list the "
                            "names flat, or give the nodes as a tuple")
        if (edges.shapes and shape_of(key) in edges.shapes and edges.between(*found[1])
                and not edges.nameless(*found[1])):
            raise UnknownEdge(key, ", and since edges have names like it, it is not taken for two "
                                   "nodes")
        return found

    def _edge(self, u: Any, v: Any = OMITTED) -> tuple[int | None, Pair]:
        """The same, for an edge that must be there."""
        try:
            found = self._find(u, v)
        except UnknownVertex:
            if v is OMITTED and self._edges.ever_named and isinstance(u, tuple):
                raise UnknownEdgeOrVertex(u) from None
            raise
        if found is None:
            refuse_flag(u, "an edge")
            raise UnknownEdge(u if v is OMITTED else (u, v))
        return found

    def _label(self, edge: Entry) -> Any:
        """As the caller knows it."""
        return self._nodes.pair(edge[1]) if edge[0] is None else edge[0]

    def _labels(self, edges: Iterable[Pair]) -> list[Any]:
        pairs = list(edges)
        return list(map(self._label, zip(self._edges.names_of(pairs), pairs)))

    def _value(self) -> tuple[frozenset[Any], ...]:
        edges = Counter((name, frozenset(self._nodes.nodes(edge[:2])), edge[2:])
                        for name, edge in self._rows())
        notes = ((self._nodes.node(v), *data) for v, *data in self._notes())
        return frozenset(self), frozenset(edges.items()), frozenset(notes)


class Toured(Structure):
    """One that can list a component."""

    __slots__ = ()

    def vertices(self, node: Hashable = OMITTED) -> list[Any]:
        """The nodes that are connected to one, or else all nodes in the order they were added."""
        if node is OMITTED:
            return list(self)
        return self._nodes.nodes(self._core.vertices(self._nodes.number(node)))
