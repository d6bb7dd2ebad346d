"""The names and the order of a structure's edges.

Each edge has a slot. Those that it was made with have 0 to m - 1, and one that is put back returns
to its own. Any other takes the next. A version records only the slots that have changed.
"""

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from itertools import repeat
from numbers import Real
from typing import Any

from . import _core as compiled
from ._reading import Network
from ._shared_map import SharedMap

Pair = tuple[int, int]
Entry = tuple[Any, Pair]  # an edge's name or None, and its ends
NO_SLOT = 2**32 - 1
GONE: Entry = None, (NO_SLOT, NO_SLOT)


def lower_first(u: int, v: int) -> Pair:
    return (u, v) if u < v else (v, u)


def shape_of(pair: Sequence[Any]) -> tuple[object, ...]:
    return tuple(Real if isinstance(part, Real) else str if isinstance(part, str) else type(part)
                 for part in pair)


def shapes_among(names: Sequence[Any]) -> frozenset[tuple[object, ...]]:
    """Of those that could be taken for two nodes."""
    if not any(issubclass(kind, tuple) for kind in set(map(type, names))):
        return frozenset()
    samples = {(type(x[0]), type(x[1])): x for x in names if isinstance(x, tuple) and len(x) == 2}
    return frozenset(map(shape_of, samples.values()))


class FirstEdges:
    """What all versions share."""

    def __init__(self, network: Network) -> None:
        self.lines = compiled.Lines(network.ends)
        self.count = len(network.ends) // 8
        self.slots = dict(zip(network.names, range(self.count)))
        nameless = network.names.count(None) if self.slots.pop(None, None) is not None else 0
        if len(self.slots) + nameless < len(network.names):
            twice = next(name for i, name in enumerate(network.names)
                         if self.slots.get(name, i) != i)
            raise ValueError(f"two edges are named {twice!r}")
        for name in network.aliases.keys() & self.slots.keys():
            if network.aliases[name] != self.slots[name]:
                raise ValueError(f"two edges are named {name!r}")
        self.names = network.names if self.slots else ()
        self.aliases = network.aliases
        self.in_order = network.edges_in_order
        self.labels: list[Any] | None = None  # as callers know them, once that has been needed

    def entry(self, slot: int) -> Entry:
        return self.names[slot] if self.names else None, self.lines.ends(slot)


class Edges:
    """One version. A forest records an edge only where a name may depend on that."""

    __slots__ = ("first", "changed", "slots", "_between", "_next", "ever_named", "shapes", "find")

    def __init__(self, network: Network) -> None:
        self.first = FirstEdges(network)
        self.changed: SharedMap[int, Entry] = SharedMap({})
        self.slots = SharedMap(self.first.slots)  # by name
        self._between: SharedMap[Pair, tuple[int, ...]] = SharedMap({})  # where that has changed
        self._next = self.first.count
        self.ever_named = bool(self.first.slots)
        self.shapes = shapes_among(self.first.names)
        self.find = self.slots.get

    def entry(self, slot: int) -> Entry:
        return self.changed.get(slot) or self.first.entry(slot)

    def ends_of(self, slots: list[int]) -> list[Pair]:
        if self.changed.is_first():
            return self.first.lines.ends_of(slots)
        return [self.entry(slot)[1] for slot in slots]

    def by_alias(self, alias: Hashable) -> int | None:
        slot = self.first.aliases.get(alias)
        return None if slot is None or self.entry(slot) is GONE else slot

    def between(self, u: int, v: int) -> Sequence[int]:
        """The oldest first."""
        slots = self._between.get(lower_first(u, v))
        return self.first.lines.between(u, v) if slots is None else slots

    def nameless(self, u: int, v: int) -> list[int]:
        return [slot for slot in self.between(u, v) if self.entry(slot)[0] is None]

    def add(self, name: Hashable, u: int, v: int) -> "Edges":
        if name is None:
            free = [slot for slot in self.first.lines.between(u, v)
                    if self.changed.get(slot) is GONE and self.first.entry(slot)[0] is None]
            slot = free[0] if free else self._next
        elif self.find(name) is not None or self.by_alias(name) is not None:
            raise ValueError(f"there is an edge named {name!r} already")
        else:
            slot = self.first.slots.get(name, self._next)
        as_at_first = slot < self.first.count and self.first.lines.ends(slot) == (u, v)
        made = self._with(self.changed.put(slot, None if as_at_first else (name, (u, v))),
                          self.slots if name is None else self.slots.put(name, slot),
                          u, v, (*self.between(u, v), slot))
        made._next = max(self._next, slot + 1)
        if name is not None:
            made.ever_named, made.shapes = True, self.shapes | shapes_among([name])
        return made

    def remove(self, gone: Sequence[int], u: int, v: int) -> "Edges":
        """They are slots of edges between u and v."""
        if not gone:
            return self
        changed, slots, lost = self.changed, self.slots, set(gone)
        for slot in gone:
            if (name := self.entry(slot)[0]) is not None:
                slots = slots.put(name, None)
            changed = changed.put(slot, GONE if slot < self.first.count else None)
        return self._with(changed, slots, u, v,
                          tuple(slot for slot in self.between(u, v) if slot not in lost))

    def added(self) -> list[int]:
        return sorted(slot for slot in self.changed.changes() if slot >= self.first.count)

    def gone(self) -> list[int]:
        return sorted(slot for slot, entry in self.changed.changes().items() if entry is GONE)

    def entries(self) -> dict[int, Entry]:
        """Of the edges that are there, by slot and in order."""
        entries = dict(enumerate(zip(self.first.names or repeat(None), self.first.lines.all())))
        for slot, entry in sorted(self.changed.changes().items()):
            if entry is None or entry is GONE:
                del entries[slot]
            else:
                entries[slot] = entry
        return entries

    def slots_of(self, pairs: list[Pair]) -> list[int]:
        """A pair that occurs again is its next copy. It is NO_SLOT if none is recorded."""
        if self._between.is_first():
            return self.first.lines.slots_of(pairs)
        seen: Counter[Pair] = Counter()
        found = []
        for pair in pairs:
            slots, copy = self.between(*pair), seen[key := lower_first(*pair)]
            seen[key] += 1
            found.append(slots[copy] if copy < len(slots) else NO_SLOT)
        return found

    def names_of(self, pairs: list[Pair]) -> list[Any]:
        if not self.ever_named:
            return [None] * len(pairs)
        names = self.first.names
        if names and self.changed.is_first():
            return [None if slot == NO_SLOT else names[slot] for slot in self.slots_of(pairs)]
        return [None if slot == NO_SLOT else self.entry(slot)[0] for slot in self.slots_of(pairs)]

    def label(self, edges: Iterable[Pair]) -> list[Entry]:
        """One with a name has its ends in the order in which they were given."""
        pairs = list(edges)
        if not self.ever_named:
            return [(None, pair) for pair in pairs]
        entries = [GONE if slot == NO_SLOT else self.entry(slot) for slot in self.slots_of(pairs)]
        return [(None, pair) if entry[0] is None else entry for entry, pair in zip(entries, pairs)]

    def _with(self, changed: SharedMap[int, Entry], slots: SharedMap[Hashable, int], u: int, v: int,
              between: tuple[int, ...]) -> "Edges":
        made = object.__new__(Edges)
        made.first, made.changed, made.slots, made.find = self.first, changed, slots, slots.get
        made._next, made.ever_named, made.shapes = self._next, self.ever_named, self.shapes
        as_at_first = list(between) == self.first.lines.between(u, v)
        made._between = self._between.put(lower_first(u, v), None if as_at_first else between)
        return made
