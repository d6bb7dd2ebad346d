"""Hands cases of outages to the compiled threads, a share at a time, and labels the results."""

import os
import struct
from array import array
from collections.abc import Hashable, Iterable, Iterator, Mapping
from itertools import accumulate, chain, islice
from typing import Any, NamedTuple

from . import _core as compiled
from ._arguments import Mask, each_case, is_sparse, mask_in, numbers_in, one_case, refuse_flags
from ._axes import EdgeAxis, NodeAxis
from ._edges import Pair, lower_first
from ._reading import is_pandas

CASES_AT_ONCE = 1 << 15
EDGES_AT_ONCE = 1 << 20
BYTES_AT_ONCE = 1 << 26  # of a mask
CODE = struct.Struct("I")
NO_LISTS = b"", b""


class Share(NamedTuple):
    size: int
    lists: tuple[bytes, bytes] = NO_LISTS  # the codes of their edges, and where each case starts
    mask: Any = None


def packed(items: bytes, lengths: Iterable[int]) -> tuple[bytes, bytes]:
    return items, array("Q", accumulate(lengths, initial=0)).tobytes()


class Slot(NamedTuple):
    """An edge that a row of a mask has given."""

    kind: type
    number: int


class Codes(dict[Any, bytes]):
    """From each edge, as it was given, to its code's bytes. One that was seen costs no Python."""

    def __init__(self, screen: compiled.Screen, axis: EdgeAxis) -> None:
        super().__init__()
        self.screen, self.axis = screen, axis
        self.groups: dict[Pair, int] = {}
        self.listed: dict[tuple[Any, ...], bytes] = {}  # those that were given as lists
        self.by_integer: Any = None

    def __missing__(self, edge: Any) -> bytes:
        self[edge] = code = CODE.pack(edge.number) if type(edge) is Slot else self.code_of(edge)
        return code

    def code_of(self, edge: Any) -> bytes:
        slot, ends = self.axis.graph._edge(edge)
        if slot is None and len(copies := self.axis.edges.between(*ends)) == 1:
            slot = copies[0]
        elif slot is None and (slot := self.groups.get(pair := lower_first(*ends))) is None:
            slot = self.groups[pair] = self.screen.any_of(list(copies))
        return CODE.pack(slot)

    def of_list(self, edge: list[Any]) -> bytes:
        key = tuple(edge)
        return self.listed.get(key) or self.listed.setdefault(key, self.code_of(edge))

    def of_integers(self, names: Any) -> bytes:
        """Of a flat array, through a table if the names are small enough to index one."""
        import numpy
        if not len(names) or not 0 <= names.min() <= names.max() <= 4 * self.axis.count:
            return self.of([names.tolist()])
        if self.by_integer is None:
            self.by_integer = numpy.full(4 * self.axis.count + 1, -1, "i")
        numbers = self.by_integer[names]
        if len(new := numpy.unique(names[numbers < 0])):
            self.by_integer[new] = self.axis.edges.slots.get_all(new.tolist(), -1)
            if (numbers := self.by_integer[names]).min() < 0:
                return self.of([names.tolist()])
        return bytes(numbers.tobytes())

    def of(self, cases: list[Any]) -> bytes:
        try:
            return b"".join(map(self.__getitem__, chain.from_iterable(cases)))
        except TypeError:  # a pair may be a list, or a row of an array
            return b"".join(self[edge] if isinstance(edge, Hashable) else self.of_list(list(edge))
                            for edge in chain.from_iterable(cases))


def is_list_of_integers(case: Any, columns: int) -> bool:
    """A NumPy array of signed integers, that is not as long as a mask."""
    return bool(type(case).__name__ == "ndarray" and case.ndim == 1 and case.dtype.kind == "i"
                and len(case) != columns)


def array_shares(cases: Any, codes: Codes) -> Iterator[Share]:
    width = cases.shape[1]
    step = min(CASES_AT_ONCE, 1 + EDGES_AT_ONCE // max(width, 1))
    for first in range(0, len(cases), step):
        part = cases[first:first + step]
        if part.ndim == 2 and part.dtype.kind == "i":
            numbers = codes.of_integers(part.ravel())
        else:
            refuse_flags(listed := part.tolist(), codes.axis, first == 0)
            numbers = codes.of(listed)
        yield Share(len(part), packed(numbers, [width] * len(part)))


def listed_shares(cases: Any, codes: Codes) -> Iterator[Share]:
    def names_in(case: Any) -> list[Any]:
        read = one_case(case, codes.axis, "edges")
        return [Slot(Slot, x) for x in read.true_numbers()] if isinstance(read, Mask) else read

    if getattr(cases, "ndim", 0) in (2, 3):
        import numpy
        yield from array_shares(numpy.asarray(cases), codes)
        return
    rest, step, first = iter(cases), 64, True
    while share := list(islice(rest, step)):
        if all(is_list_of_integers(case, codes.axis.count) for case in share):
            import numpy
            names = numpy.concatenate(share)
            if first and names.max(initial=0) <= 1:
                refuse_flags([case.tolist() for case in share], codes.axis)
            numbers = codes.of_integers(names)
        else:
            if not set(map(type, share)) <= {tuple, list}:
                share = list(map(names_in, share))
            refuse_flags(share, codes.axis, first)
            numbers = codes.of(share)
        lengths, first = list(map(len, share)), False
        yield Share(len(share), packed(numbers, lengths))
        step = min(CASES_AT_ONCE, 8 * step, 64 + EDGES_AT_ONCE * len(share) // (1 + sum(lengths)))


def lists_of(rows: Any, numbers: Any) -> tuple[bytes, bytes]:
    """The numbers of the true columns of each row of a mask."""
    import numpy
    if is_sparse(rows):
        rows = rows.copy()
        rows.eliminate_zeros()
        columns, bounds = rows.indices, rows.indptr
    else:
        at, columns = rows.nonzero()
        bounds = at.searchsorted(numpy.arange(len(rows) + 1))
    return numbers[columns].tobytes(), bounds.astype("Q").tobytes()


def mask_shares(mask: Mask) -> Iterator[Share]:
    count, width = mask.matrix.shape
    if is_sparse(mask.matrix):
        width = 16 * mask.matrix.nnz // max(count, 1)
    step = min(CASES_AT_ONCE, 64 * max(8, BYTES_AT_ONCE // 64 // max(width, 1)))
    for first in range(0, count, step):
        rows = mask.matrix[first:first + step]
        yield (Share(rows.shape[0], lists_of(rows, mask.numbers)) if is_sparse(rows) else
               Share(len(rows), mask=rows.view("B")))


class FailedNodes:
    """Gives those of the next cases, from a mask or from a list for each case."""

    def __init__(self, given: Any, axis: NodeAxis) -> None:
        self.axis, self.done = axis, 0
        self.mask = mask_in(given, 2, axis)
        listed = given is not None and not self.mask
        self.lists = list(each_case(given, "lists of nodes")) if listed else None
        self.count = self.mask.matrix.shape[0] if self.mask else len(self.lists or ())

    def take(self, count: int) -> tuple[bytes, bytes]:
        if self.lists is None and not self.mask:
            return NO_LISTS
        first, self.done = self.done, self.done + count
        if self.done > self.count:
            raise ValueError(f"failed_nodes has {self.count} rows, and there are more cases")
        if self.mask:
            return lists_of(self.mask.matrix[first:self.done], self.mask.numbers)
        cases = [numbers_in(case, self.axis, "failed nodes")
                 for case in (self.lists or [])[first:self.done]]
        return packed(array("I", chain.from_iterable(cases)).tobytes(), map(len, cases))


def usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def losses(screen: compiled.Screen, cases: Any, axis: EdgeAxis, failed: FailedNodes,
           threads: int) -> tuple["array[float]", bool]:
    """And whether a mask was given."""
    shares: Iterable[Share]
    if mask := mask_in(cases, 2, axis):
        screen.set_columns(mask.numbers.tobytes())
        shares = mask_shares(mask)
    elif cases is None:
        shares = (Share(min(CASES_AT_ONCE, failed.count - first))
                  for first in range(0, failed.count, CASES_AT_ONCE))
    else:
        shares = listed_shares(each_case(cases, "cases"), Codes(screen, axis))
    results = array("d")
    for size, lists, rows in shares:
        results.frombytes(screen.run(size, lists, failed.take(size), rows, threads))
    if failed.done < failed.count:
        raise ValueError(f"there are {failed.done} cases, and failed_nodes has more rows")
    return results, bool(mask or failed.mask)


def labelled(lost: "array[float]", kind: type, given: Iterable[Any], hours: Any,
             as_array: bool) -> Any:
    """In the form of the first of the given arguments that labels the cases."""
    cases = next((x for x in given if is_pandas(x) or isinstance(x, Mapping)), None)
    if hours is None and not is_pandas(cases) and (cases is not None or not as_array):
        numbers = list(map(kind, lost))
        return numbers if cases is None else dict(zip(cases, numbers))
    import numpy
    result = numpy.array(lost, kind)
    result = result if hours is None else result.reshape(-1, len(hours))
    if cases is None:
        return result
    import pandas
    if not is_pandas(cases):
        return {case: pandas.Series(row, hours) for case, row in zip(cases, result)}
    return (pandas.Series(result, cases.index) if hours is None
            else pandas.DataFrame(result, cases.index, hours))
