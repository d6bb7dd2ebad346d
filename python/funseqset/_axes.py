"""What an argument may be about: the nodes of one version of a graph, or its edges."""

from collections.abc import Callable, Iterable, Sequence
from itertools import compress
from typing import TYPE_CHECKING, Any, Protocol

from ._edges import NO_SLOT, Pair
from ._errors import UnknownEdge, UnknownVertex
from ._names import Nodes
from ._reading import is_truth

if TYPE_CHECKING:
    from ._structure import Structure

ABSENT = NO_SLOT  # the number of what is not in this version


class Axis(Protocol):
    noun: str
    count: int

    def has(self, label: Any) -> bool:
        """Whether it is a node, or the name of an edge."""

    def number(self, label: Any) -> int:
        """Raises a KeyError for what is not there."""

    def by_label(self, labels: list[Any]) -> Sequence[int]:
        """Each one's number, or ABSENT."""

    def by_position(self, width: int) -> Sequence[int] | None:
        """The same for so many columns without labels, or None if that is the wrong number. Raises
        if the caller has not fixed their order."""

    def label(self, position: int) -> Any:
        """Of such a column, which is ABSENT."""


def knows(find: Callable[[Any], int | None], label: Any) -> bool:
    try:
        return find(label) is not None
    except TypeError:  # it has no hash
        return False


def truths_among(items: Iterable[Any]) -> list[Any]:
    if any(kind.__name__ in ("bool", "bool_") for kind in set(map(type, items))):
        return list(filter(is_truth, items))
    return []


def is_count(labels: list[Any]) -> bool:
    """Then labels and positions agree."""
    return labels == list(range(len(labels)))


class NodeAxis:
    noun = "node"

    def __init__(self, nodes: Nodes) -> None:
        self.nodes, self.count = nodes, nodes.count

    def has(self, label: Any) -> bool:
        return knows(self.nodes.find, label)

    def number(self, label: Any) -> int:
        return self.nodes.number(label)

    def by_label(self, labels: list[Any]) -> Sequence[int]:
        for flag in filter(self.has, truths_among(labels)):
            self.number(flag)
        return self.nodes.numbers.get_all(labels, ABSENT)

    def by_position(self, width: int) -> Sequence[int] | None:
        if width != self.count:
            return None
        fixed = self.nodes.in_order and self.count <= len(self.nodes.first) + 1
        if not fixed and not is_count(self.nodes.nodes(range(self.count))):
            raise ValueError("a mask without labels needs the nodes in an order that you fixed; "
                             "list them all in nodes= when you make the graph, or pass a pandas "
                             "Series or DataFrame whose labels are the nodes")
        return range(self.count)

    def label(self, position: int) -> Any:
        return self.nodes.node(position)


class EdgeAxis:
    """The numbers are slots."""

    noun = "edge"

    def __init__(self, graph: "Structure") -> None:
        self.graph, self.edges, self.count = graph, graph._edges, graph.edge_count()

    def has(self, label: Any) -> bool:
        return knows(self.edges.find, label)

    def number(self, label: Any) -> int:
        slot, ends = self.graph._edge(label)
        return self.edges.between(*ends)[0] if slot is None else slot

    def by_label(self, labels: list[Any]) -> Sequence[int]:
        first = self.edges.first
        unchecked = labels[:2] if labels == first.labels else labels
        for flag in filter(self.has, truths_among(unchecked)):
            self.number(flag)
        if len(labels) == first.count and labels == self.first_labels():
            return self.first_slots([])
        slots = self.edges.slots.get_all(labels, ABSENT)
        pairs: list[tuple[int, Pair]] = []
        for i in compress(range(len(slots)), map(ABSENT.__eq__, slots)):
            try:
                slot, ends = self.graph._edge(labels[i])
            except (UnknownEdge, UnknownVertex):
                continue
            if slot is None:
                pairs.append((i, ends))
            else:
                slots[i] = slot
        # A pair stands for a copy that no other label does.
        taken = set(slots) if pairs else set()
        for i, ends in pairs:
            copies = self.edges.between(*ends)
            slots[i] = next((slot for slot in copies if slot not in taken), copies[0])
            taken.add(slots[i])
        return slots

    def by_position(self, width: int) -> Sequence[int] | None:
        first, added = self.edges.first, self.edges.added()
        whole = first.count + len(added)
        if width not in (whole, self.count):
            return None
        # An edge that has replaced another leaves the width as it was.
        replaced = bool(added) and width == first.count
        if replaced or not (first.in_order and len(added) <= 1 or is_count(
                [name for name, _ in self.edges.entries().values()]) and width == self.count):
            cause = "this graph's were changed" if added else "networkx or a set chose this graph's"
            raise ValueError("a mask without labels needs the edges in an order that you fixed, "
                             f"and {cause}; pass a DataFrame whose columns name the edges, as in "
                             "pandas.DataFrame(mask, columns=graph.edges())")
        slots = self.first_slots(added)
        return slots if width == whole else [slot for slot in slots if slot != ABSENT]

    def label(self, position: int) -> Any:
        return self.first_labels()[position]

    def first_labels(self) -> list[Any]:
        first = self.edges.first
        if first.labels is None:
            first.labels = list(first.names) if len(first.slots) == first.count else [
                self.graph._label(first.entry(slot)) for slot in range(first.count)]
        return first.labels

    def first_slots(self, added: list[int]) -> Sequence[int]:
        """With ABSENT for those that are gone, and then those."""
        count, gone = self.edges.first.count, self.edges.gone()
        if not gone and not added:
            return range(count)
        slots = [*range(count), *added]
        for slot in gone:
            slots[slot] = ABSENT
        return slots
