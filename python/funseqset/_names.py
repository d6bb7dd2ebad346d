"""From the caller's nodes to the numbers of vertices, and back."""

from collections.abc import Hashable, Iterable
from typing import Any, cast

from ._errors import UnknownVertex
from ._reading import refuse_flag
from ._shared_map import SharedMap


class Nodes:
    """One version of the numbering. Nodes are only ever added."""

    __slots__ = ("first", "in_order", "_added", "numbers", "count", "find")

    def __init__(self, first: list[Any], in_order: bool, numbers: SharedMap[Hashable, int],
                 added: SharedMap[int, tuple[Any]], count: int) -> None:
        self.first = first
        self.in_order = in_order  # whether the caller fixed the order of the first
        self._added = added  # each in a tuple, since a node may be None
        self.numbers = numbers
        self.count = count
        self.find = numbers.get

    @staticmethod
    def of(numbers: dict[Hashable, int], in_order: bool) -> "Nodes":
        return Nodes(list(numbers), in_order, SharedMap(numbers), SharedMap({}), len(numbers))

    def add(self, node: Hashable) -> "Nodes":
        if self.find(node) is not None:
            raise ValueError(f"there is a node {node!r} already")
        return Nodes(self.first, self.in_order, self.numbers.put(node, self.count),
                     self._added.put(self.count, (node,)), self.count + 1)

    def number(self, node: Hashable) -> int:
        if (v := self.find(node)) is None:
            raise UnknownVertex(node)
        if type(node) is not str and type(node) is not int:
            refuse_flag(node, self.node(v))
        return v

    def node(self, v: int) -> Any:
        return self.first[v] if v < len(self.first) else cast("tuple[Any]", self._added.get(v))[0]

    def nodes(self, vertices: Iterable[int]) -> list[Any]:
        if self.count == len(self.first):
            return list(map(self.first.__getitem__, vertices))
        return list(map(self.node, vertices))

    def pair(self, ends: tuple[int, int]) -> tuple[Any, Any]:
        return self.node(ends[0]), self.node(ends[1])
