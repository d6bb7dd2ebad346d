"""A dictionary with versions, for the names of nodes and edges."""

from collections.abc import Callable, Sequence
from itertools import repeat
from typing import Any, Generic, TypeVar

K = TypeVar("K")
V = TypeVar("V")

# A trie is a small dict, or a tuple of tries that five more bits of the hash choose between.
Trie = dict[Any, Any] | tuple[Any, ...]
BITS, WIDTH, HASH_BITS = 5, 32, 64
MOST_IN_A_LEAF = 16


def _look_up(base: dict[K, V], trie: Trie, key: K) -> V | None:
    bits = hash(key)
    while isinstance(trie, tuple):
        trie = trie[bits % WIDTH]
        bits >>= BITS
    return trie[key] if key in trie else base.get(key)


def _edited(trie: Trie, key: object, edit: Callable[[dict[Any, Any]], object], shift: int) -> Trie:
    """A copy, with the edit made to the key's leaf."""
    if isinstance(trie, tuple):
        i = (hash(key) >> shift) % WIDTH
        return (*trie[:i], _edited(trie[i], key, edit, shift + BITS), *trie[i + 1:])
    leaf = dict(trie)
    edit(leaf)
    if len(leaf) <= MOST_IN_A_LEAF or shift >= HASH_BITS:
        return leaf
    leaves: tuple[dict[Any, Any], ...] = tuple({} for _ in range(WIDTH))
    for each, value in leaf.items():
        leaves[(hash(each) >> shift) % WIDTH][each] = value
    return leaves


class SharedMap(Generic[K, V]):
    """The first version's dict, which is never changed, under a trie of what has changed since.

    No value is None: that is what `get` gives for a missing key.
    """

    __slots__ = ("_base", "_changes", "get")

    def __init__(self, base: dict[K, V], changes: Trie | None = None) -> None:
        self._base = base
        trie: Trie = changes or {}
        self._changes = trie
        self.get: Callable[[K], V | None] = base.get
        if changes:
            self.get = lambda key: _look_up(base, trie, key)

    def is_first(self) -> bool:
        return not self._changes

    def changes(self) -> dict[K, V | None]:
        """All that differs from the first version, with None for a key that was removed."""
        found: dict[K, V | None] = {}
        tries = [self._changes]
        for trie in tries:
            if isinstance(trie, tuple):
                tries += trie
            else:
                found.update(trie)
        return found

    def get_all(self, keys: Sequence[K], missing: V) -> list[V]:
        """Many times faster than `get` for each."""
        from_base: Callable[[K, V], V] = self._base.get
        values = map(from_base, keys, repeat(missing))
        if self.is_first():
            return list(values)
        changes = {key: missing if x is None else x for key, x in self.changes().items()}
        from_changes: Callable[[K, V], V] = changes.get
        return list(map(from_changes, keys, values))

    def put(self, key: K, value: V | None) -> "SharedMap[K, V]":
        """The next version, in O(log n). None removes the key."""
        def edit(leaf: dict[K, V | None]) -> None:
            leaf.pop(key, None)
            if value is not None or key in self._base:
                leaf[key] = value

        return SharedMap(self._base, _edited(self._changes, key, edit, 0))
