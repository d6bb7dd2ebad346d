"""A networkx graph's nodes and edges."""

from collections import Counter
from collections.abc import Hashable
from typing import Any, Literal, NamedTuple

from ._reading import Network, from_rows

Opposite = Literal["merge", "parallel"] | None


class Arc(NamedTuple):
    u: Hashable
    v: Hashable
    key: Hashable
    data: dict[Hashable, Any]


def names_among(arcs: list[Arc]) -> list[Hashable]:
    """Which keys of a multigraph's edges are names. networkx itself numbers each pair's from 0."""
    uses = Counter(arc.key for arc in arcs)
    copies = Counter(frozenset(arc[:2]) for arc in arcs)
    own_numbers = len(uses) == len(arcs) and any(
        isinstance(key, int) and not 0 <= key < copies[frozenset((u, v))] for u, v, key, _ in arcs)
    return [key if own_numbers or (uses[key] == 1 and not isinstance(key, int)) else None
            for _, _, key, _ in arcs]


def returns(arcs: list[Arc], names: list[Hashable]) -> dict[int, int]:
    """From each arc that is the way back of an earlier one, to that one. Those with one name pair
    first, then those with one key."""
    earlier: dict[int, int] = {}
    rounds: list[list[Hashable]] = [names, [arc.key for arc in arcs], [0] * len(arcs)]
    for marks in rounds:
        taken = {*earlier, *earlier.values()}
        waiting: dict[Hashable, list[int]] = {}
        for i, ((u, v, _, _), mark) in enumerate(zip(arcs, marks)):
            if i in taken or mark is None or u == v:
                continue
            if back := waiting.get((v, u, mark)):
                earlier[i] = back.pop(0)
            else:
                waiting.setdefault((u, v, mark), []).append(i)
    return earlier


def require_attribute(arcs: list[Arc], attribute: Hashable) -> None:
    if attribute is not None and arcs and all(arc.data.get(attribute) is None for arc in arcs):
        raise KeyError(f"no edge has the attribute {attribute!r}")


def from_graph(graph: Any, name: Hashable, opposite: Opposite, weight: Hashable = None,
               missing: float | None = 1, weight_was_named: bool = False) -> Network:
    """`name` and `weight` are attributes of the edges, or None."""
    if not hasattr(graph, "is_multigraph"):
        raise TypeError(f"expected a networkx graph, and not {type(graph).__name__}")
    if opposite not in (None, "merge", "parallel"):
        raise ValueError(f"opposite is 'merge' or 'parallel', and not {opposite!r}")
    keyed = graph.is_multigraph()
    arcs = (list(map(Arc._make, graph.edges(keys=True, data=True))) if keyed
            else [Arc(u, v, None, data) for u, v, data in graph.edges(data=True)])
    require_attribute(arcs, name)
    require_attribute(arcs, weight if weight_was_named else None)
    names = names_among(arcs) if name is None and keyed else [
        None if name is None else arc.data.get(name) for arc in arcs]
    rows = [(u, v) if weight is None else (u, v, data.get(weight, missing))
            for u, v, _, data in arcs]

    earlier = returns(arcs, names) if graph.is_directed() and opposite != "parallel" else {}
    for i, first in earlier.items():
        if opposite is None:
            raise ValueError(f"the arcs {arcs[first][:2]!r} and {arcs[i][:2]!r} are opposite; pass "
                             "opposite='merge' if they are one two-way edge, or "
                             "opposite='parallel' if they are two")
        if rows[i][2:] != rows[first][2:]:
            raise ValueError(f"the arcs {rows[first]!r} and {rows[i]!r} differ in {weight!r}, so "
                             "they cannot be merged")
        names[first] = names[i] if names[first] is None else names[first]
    slots = {i: slot for slot, i in enumerate(i for i in range(len(arcs)) if i not in earlier)}
    network = from_rows([rows[i] for i in slots], list(graph), 3)
    network.nodes_in_order = False  # networkx chose it, as it did that of the edges
    network.names = [names[i] for i in slots]
    for i, (u, v, key, _) in enumerate(arcs):
        slot = slots[earlier.get(i, i)]
        if keyed:
            network.aliases[u, v, key] = slot
        if keyed and not graph.is_directed():
            network.aliases[v, u, key] = slot
        if names[i] is not None and names[i] != network.names[slot]:
            if network.aliases.setdefault(names[i], slot) != slot:
                raise ValueError(f"two edges are named {names[i]!r}")
    return network
