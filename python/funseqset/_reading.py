"""What callers give: edges in mappings, lists, arrays and networkx graphs; counts and numbers."""

import math
import operator
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Set
from itertools import islice
from numbers import Integral
from typing import Any

MOST_NODES = 2**28

# An edge's name or None, and then its two nodes and, in a weighted forest, its weight.
Row = tuple[Hashable, tuple[Any, ...]]


def is_truth(thing: Any) -> bool:
    """Python's, or NumPy's."""
    return type(thing).__name__ in ("bool", "bool_")


def refuse_flag(given: Any, meant: Any) -> None:
    """To a dict True is 1, so a list of flags would be read as the names 0 and 1."""
    if is_truth(given) and not is_truth(meant):
        raise TypeError(f"{given!r} is not {meant!r}; for a mask, pass a NumPy array of booleans")


def refuse_flags(given: Iterable[Any], check: Callable[[Any], object]) -> None:
    """Shows each flag among them to a function that calls `refuse_flag`."""
    given = list(given)
    if any(kind.__name__ in ("bool", "bool_") for kind in set(map(type, given))):
        for each in filter(is_truth, given):
            check(each)


def several(items: Iterable[Any], what: str) -> Iterable[Any]:
    """Refuses one name in place of a list, which would be taken letter by letter."""
    if isinstance(items, (str, bytes)):
        raise TypeError(f"expected a list of {what}, such as [{items!r}], and not a string")
    if isinstance(items, Mapping) and any(map(is_truth, items.values())):
        raise TypeError(f"expected a list of {what}, and not a mapping to booleans, whose every "
                        "key would count; list the true ones, or pass a pandas Series")
    if hasattr(items, "columns") and hasattr(items, "iloc"):
        raise TypeError(f"expected a list of {what}, and not a DataFrame; "
                        "from_pandas takes a table")
    listed: Iterable[Any] = items.tolist() if hasattr(items, "tolist") else items
    return listed


def counted(count: Any) -> range:
    refuse_flag(count, int(count))
    if not 0 <= operator.index(count) <= MOST_NODES:
        raise ValueError(f"the number of nodes is from 0 to 2**28, and not {count!r}")
    return range(count)


def parts_of(edge: Any, most: int) -> tuple[Any, ...]:
    """Two nodes, and up to `most` parts in all."""
    parts: tuple[Any, ...] = ()
    if isinstance(edge, (tuple, list)):
        parts = tuple(edge)
    elif isinstance(edge, Iterable) and not isinstance(edge, (str, bytes, Mapping)):
        parts = tuple(islice(several(edge, "nodes"), most + 1))
    if not 2 <= len(parts) <= most:
        form = "(u, v)" if most == 2 else "(u, v) or (u, v, weight)"
        raise TypeError(f"an edge is {form}, and not {edge!r}")
    if (parts[0] != parts[0]) is not False or (parts[1] != parts[1]) is not False:
        if any(type(end).__name__ == "NAType" or end != end for end in parts[:2]):
            raise ValueError(f"the edge {edge!r} has an empty cell for a node")
    return parts


def rows_of(edges: Any, most_parts: int) -> Iterator[Row]:
    if hasattr(edges, "is_multigraph") or hasattr(edges, "to_networkx"):
        raise TypeError("expected edges, and not a whole graph: from_networkx takes networkx's")
    # networkx's view of edges is both.
    if isinstance(edges, Mapping) and not isinstance(edges, Set):
        if None in edges:
            raise ValueError("None cannot be the name of an edge")
        return ((name, parts_of(edge, most_parts)) for name, edge in edges.items())
    return ((None, parts_of(edge, most_parts)) for edge in several(edges, "edges"))


def names_among(keyed: list[tuple[Any, Any, Any]]) -> list[Hashable]:
    """Which keys of a multigraph's edges are names. networkx itself numbers each pair's from 0."""
    uses = Counter(key for _, _, key in keyed)
    copies = Counter(frozenset((u, v)) for u, v, _ in keyed)
    own_numbers = len(uses) == len(keyed) and any(
        isinstance(key, int) and not 0 <= key < copies[frozenset((u, v))] for u, v, key in keyed)
    return [key if own_numbers or (uses[key] == 1 and not isinstance(key, int)) else None
            for _, _, key in keyed]


def networkx_rows(graph: Any, name: Hashable, weight: Hashable,
                  missing: float | None = 1) -> Iterator[Row]:
    """`name` and `weight` are attributes of the edges, or None."""
    if not hasattr(graph, "is_multigraph"):
        raise TypeError(f"expected a networkx graph, and not {type(graph).__name__}")
    edges = list(graph.edges(data=True))
    if name is None and graph.is_multigraph():
        names = names_among(list(graph.edges(keys=True)))
    else:
        names = [None if name is None else data.get(name) for _, _, data in edges]
    if name is not None and edges and all(each is None for each in names):
        raise KeyError(f"no edge has the attribute {name!r}")
    for each, (u, v, data) in zip(names, edges):
        yield each, (u, v) if weight is None else (u, v, data.get(weight, missing))


def as_float(number: Any) -> float:
    """Refuses text, an integer that would change, and whatever would become 0 or infinite."""
    if not hasattr(number, "__float__") or isinstance(number, (str, bytes)):
        raise TypeError(f"expected a number, and not {number!r}")
    near = float(number)
    if (near != int(number) if isinstance(number, Integral)
            else abs(near) in (0, math.inf) and near != number):
        raise ValueError(f"a float cannot hold {number!r} exactly")
    return near
