"""The nodes and edges that a structure is made from: in mappings, lists, arrays and tables."""

import math
import operator
from array import array
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, field
from itertools import chain, islice
from numbers import Integral, Number, Real
from typing import Any

MOST_NODES = 2**28


@dataclass
class Network:
    """As it was given, but with numbers for the nodes."""

    numbers: dict[Hashable, int]
    ends: bytes  # two numbers of 32 bits for each edge
    names: Sequence[Hashable] = ()  # with None for an edge that has none; empty if no edge has one
    weights: Sequence[tuple[Any, ...]] = ()  # likewise; each is alone in its tuple, or absent
    nodes_in_order: bool = False  # whether the caller fixed that order
    edges_in_order: bool = False
    aliases: dict[Hashable, int] = field(default_factory=dict)  # more ways to say an edge

    def rows(self) -> list[tuple[Any, ...]]:
        """Each edge's two numbers, and its weight if it has one."""
        ends = array("I", self.ends)
        pairs: list[tuple[Any, ...]] = list(zip(ends[::2], ends[1::2]))
        return [a + b for a, b in zip(pairs, self.weights)] if self.weights else pairs


def is_pandas(thing: Any) -> bool:
    return hasattr(thing, "iloc") and hasattr(thing, "isna")


def is_truth(thing: Any) -> bool:
    """Python's, or NumPy's."""
    return type(thing).__name__ in ("bool", "bool_")


def refuse_flag(given: Any, meant: Any) -> None:
    """To a dict True is 1, so a list of flags would be read as the names 0 and 1."""
    if is_truth(given) and not is_truth(meant):
        raise TypeError(f"{given!r} is not {meant!r}; for a mask, pass a NumPy array of booleans")


def several(items: Iterable[Any], what: str) -> Iterable[Any]:
    """Refuses what could be iterated, but would not give what the caller means."""
    if isinstance(items, (str, bytes)):
        raise TypeError(f"expected a list of {what}, such as [{items!r}], and not a string")
    if isinstance(items, Mapping):
        values = list(items.values())
        if any(map(is_truth, values)) or (
                all(isinstance(x, Real) and x in (0, 1) for x in values) and 0 in values):
            raise TypeError(f"expected a list of {what}, and not a mapping to flags, whose every "
                            "key would count; list the true ones, or pass a Series of booleans")
    if hasattr(items, "columns") and hasattr(items, "iloc"):
        raise TypeError(f"expected a list of {what}, and not a DataFrame; "
                        "from_pandas takes a table")
    refuse_row_label(items)
    listed: Iterable[Any] = items.tolist() if hasattr(items, "tolist") else items
    return listed


def refuse_row_label(rows: Any) -> None:
    """Of a named tuple, or of NumPy's records."""
    fields = getattr(rows, "_fields", getattr(getattr(rows, "dtype", None), "names", None))
    if fields and fields[0] in ("Index", "index"):
        raise TypeError(f"the field {fields[0]!r} is a row's label; pass index=False to itertuples "
                        "or to_records")


def has_order(items: Any) -> bool:
    return not isinstance(items, (set, frozenset))


def counted(count: Any) -> range:
    refuse_flag(count, int(count))
    if not 0 <= operator.index(count) <= MOST_NODES:
        raise ValueError(f"the number of nodes is from 0 to 2**28, and not {count!r}")
    return range(count)


def as_float(number: Any) -> float:
    """Refuses text, an integer that would change, and whatever would become 0 or infinite."""
    if not hasattr(number, "__float__") or isinstance(number, (str, bytes)):
        raise TypeError(f"expected a number, and not {number!r}")
    near = float(number)
    if (near != int(number) if isinstance(number, Integral)
            else abs(near) in (0, math.inf) and near != number):
        raise ValueError(f"a float cannot hold {number!r} exactly")
    return near


def refuse_repeats(labels: Sequence[Any], what: str, mend: str) -> None:
    if len(set(labels)) < len(labels):
        label, times = Counter(labels).most_common(1)[0]
        raise ValueError(f"{times} {what}s are labelled {label!r}; {mend}")


def require_full(table: Any, what: str) -> None:
    """Of a frame or a series."""
    empty = table.isna().to_numpy()
    if empty.any():
        row, *column = (axis[0] for axis in empty.nonzero())
        place = f", column {table.columns.tolist()[column[0]]!r}" if column else ""
        raise ValueError(f"{what} has an empty cell in row {table.index.tolist()[row]!r}{place}; "
                         "fill it with fillna, or leave it out with dropna")


def is_empty(cell: Any) -> bool:
    kind = type(cell).__name__
    return kind in ("NAType", "NaTType") or (
        isinstance(cell, Number) or kind == "datetime64") and bool(cell != cell)


def number_in(text: str) -> int | float | None:
    try:
        return int(text) if text.strip().lstrip("+-").isdigit() else float(text)
    except ValueError:
        return None


def refuse_phantoms(numbers: dict[Hashable, int], listed: int, ends: list[Any]) -> None:
    """An empty cell would join unrelated edges, and a number that was read as text would part
    related ones. The first so many nodes were listed, so they are meant."""
    kinds = set(map(type, numbers))
    for node in () if kinds <= {int, str, tuple} and "" not in numbers else numbers:
        may_be_meant = node is None or isinstance(node, str) and not node
        if numbers[node] >= listed if may_be_meant else is_empty(node):
            at = next((i - i % 2 for i, end in enumerate(ends) if end is node), None)
            place = "nodes" if at is None else f"the edge {tuple(ends[at:at + 2])!r}"
            raise ValueError(f"{place} has an empty cell for a node; leave it out" +
                             f", or list {node!r} in nodes" * may_be_meant)
    if any(issubclass(kind, str) for kind in kinds) and any(issubclass(k, Real) for k in kinds):
        for node, v in numbers.items():
            if isinstance(node, str) and (number := number_in(node)) is not None:
                if number in numbers and max(v, numbers[number]) >= listed:
                    raise ValueError(f"{number!r} and {node!r} would be two nodes; give all one "
                                     "type, as with pandas.to_numeric, or list both in nodes")


def numbered(nodes: Iterable[Hashable], ends: list[Any]) -> Network:
    """The listed nodes come first, and then the others as they occur among the ends."""
    given = list(several(nodes, "nodes"))
    numbers: dict[Hashable, int] = {}
    sizes = iter(numbers.__len__, None)  # so a new node gets the next number
    array("I", map(numbers.setdefault, given, sizes))
    listed = len(numbers)
    numbered_ends = array("I", map(numbers.setdefault, ends, sizes))
    refuse_phantoms(numbers, listed, ends)
    return Network(numbers, numbered_ends.tobytes(),
                   nodes_in_order=has_order(nodes) and len(given) == listed == len(numbers))


def parts_of(edge: Any, most: int) -> tuple[Any, ...]:
    """Two nodes, and up to `most` parts in all."""
    parts: tuple[Any, ...] = ()
    if isinstance(edge, (tuple, list)):
        refuse_row_label(edge)
        parts = tuple(edge)
    elif isinstance(edge, Iterable) and not isinstance(edge, (str, bytes, Mapping)):
        parts = tuple(islice(several(edge, "nodes"), most + 1))
    if not 2 <= len(parts) <= most:
        form = "(u, v)" if most == 2 else "(u, v) or (u, v, weight)"
        raise TypeError(f"an edge is {form}, and not {edge!r}")
    return parts


def from_rows(rows: list[Any], nodes: Iterable[Hashable], most_parts: int) -> Network:
    if set(map(type, rows)) <= {tuple, list} and set(map(len, rows)) <= {2}:
        return numbered(nodes, list(chain.from_iterable(rows)))
    rows = [parts_of(edge, most_parts) for edge in rows]
    network = numbered(nodes, [end for row in rows for end in row[:2]])
    network.weights = [row[2:] for row in rows]
    return network


def from_container(edges: Any, nodes: Iterable[Hashable], most_parts: int) -> Network:
    if hasattr(edges, "is_multigraph") or hasattr(edges, "to_networkx"):
        raise TypeError("expected edges, and not a whole graph: from_networkx takes networkx's")
    # networkx's view of edges is both.
    named = isinstance(edges, Mapping) and not isinstance(edges, Set)
    if named and None in edges:
        raise ValueError("None cannot be the name of an edge")
    network = from_rows(list(edges.values() if named else several(edges, "edges")), nodes,
                        most_parts)
    network.names, network.edges_in_order = list(edges) if named else (), has_order(edges)
    return network


def from_table(table: Any, source: Hashable, target: Hashable, name: Hashable,
               nodes: Iterable[Hashable]) -> Network:
    if not is_pandas(table) or table.ndim != 2:
        raise TypeError(f"expected a pandas DataFrame, and not {type(table).__name__}")
    import numpy
    import pandas
    wanted = [source, target] + ([] if name is None else [name])
    for column in wanted:
        if (count := table.columns.tolist().count(column)) != 1:
            raise KeyError(f"the table has {count or 'no'} columns named {column!r}")
    require_full(table[wanted], "the table")
    labels = table.index if name is None else pandas.Index(table[name], tupleize_cols=False)
    if labels.to_flat_index().hasnans:
        raise ValueError("the table's index has an empty label")
    if not labels.is_unique:
        refuse_repeats(labels.tolist(), "row",
                       "each edge needs its own name, as from pandas.concat with keys")
    columns = table[source], table[target]
    arrays = [each.to_numpy() for each in columns if each.dtype.kind in "iu"]
    if len(arrays) == 2 and numpy.result_type(*arrays).kind in "iu":
        codes, distinct = pandas.factorize(numpy.stack(arrays, axis=1).ravel())
        network = numbered(nodes, distinct.tolist())
        network.ends = numpy.frombuffer(network.ends, "I")[codes].tobytes()
    else:
        network = numbered(nodes, list(chain.from_iterable(zip(*(c.tolist() for c in columns)))))
    network.names, network.edges_in_order = labels.tolist(), True
    return network
