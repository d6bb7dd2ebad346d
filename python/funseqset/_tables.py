"""Arrays, sparse matrices and pandas objects. Their packages are loaded only if the caller has."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from ._reading import Row, as_float, is_truth, several

MEND = "for a mask, pass booleans, as from .astype(bool); for names, pass lists without repeats"


def is_pandas(thing: Any) -> bool:
    return hasattr(thing, "iloc") and hasattr(thing, "isna")


def is_sparse(thing: Any) -> bool:
    return hasattr(thing, "tocsr")


def unique(labels: Iterable[Any], what: str, mend: str) -> list[Any]:
    listed = list(several(labels, "labels"))
    if len(set(listed)) < len(listed):
        label, times = Counter(listed).most_common(1)[0]
        raise ValueError(f"{times} {what}s are labelled {label!r}; {mend}")
    return listed


def require_full(table: Any, what: str) -> None:
    """Of a frame or a series."""
    empty = table.isna().to_numpy()
    if empty.any():
        row, *column = (axis[0] for axis in empty.nonzero())
        place = f", column {table.columns.tolist()[column[0]]!r}" if column else ""
        raise ValueError(f"{what} has an empty cell in row {table.index.tolist()[row]!r}{place}; "
                         "fill it with fillna, or leave it out with dropna")


def pandas_rows(table: Any, source: Hashable, target: Hashable, name: Hashable) -> Iterator[Row]:
    if not is_pandas(table) or table.ndim != 2:
        raise TypeError(f"expected a pandas DataFrame, and not {type(table).__name__}")
    wanted = [source, target] + ([] if name is None else [name])
    for column in wanted:
        if (count := table.columns.tolist().count(column)) != 1:
            raise KeyError(f"the table has {count or 'no'} columns named {column!r}")
    require_full(table[wanted], "the table")
    names = unique(table.index if name is None else table[name], "row",
                   "each edge needs its own name, as from pandas.concat with keys")
    if any(each is None or each != each for each in names):
        raise ValueError("the table's index has an empty label")
    return zip(names, zip(table[source].tolist(), table[target].tolist()))


@dataclass
class Mask:
    """A boolean matrix with a row for each case. Without labels, it has a column for everything."""

    matrix: Any
    labels: list[Any] | None = None

    def require_width(self, count: int, what: str) -> None:
        if self.labels is None and self.matrix.shape[1] != count:
            turn = "; it needs a row for each case, so try .T" * (self.matrix.shape[0] == count)
            raise ValueError(
                f"the mask has {self.matrix.shape[1]} columns for {count} {what}{turn}")


def as_mask(given: Any, ndim: int, count: int) -> Mask | None:
    """None for what holds names. `count` is how many columns a mask without labels would have."""
    if not hasattr(given, "shape") or not given.shape:
        return None
    if is_sparse(given):
        return sparse_mask(given, ndim)
    import numpy
    labels = None
    if is_pandas(given):
        if given.isna().to_numpy().any() and (given.ndim == 2 or given.dtype.kind in "bfO"):
            require_full(given, "the table of failures")
        labels, given = given.axes[-1], given.to_numpy()
    if isinstance(given, numpy.ma.MaskedArray) and given.mask.any():
        raise ValueError("the array has masked cells; say what they mean with .filled")
    given = numpy.asarray(given)
    if given.dtype == object and given.size and any(map(is_truth, given.flat)):
        if not all(map(is_truth, given.flat)):
            return None  # whoever reads the names says which is wrong
        given = given.astype(bool)
    if given.dtype != bool:
        wide = given.ndim == ndim and given.size > 0 and (
            given.shape[-1] == count
            or given.shape[-1] > 2 and (labels is not None or count in given.shape))
        if wide and given.dtype.kind in "iuf" and given.min() >= 0 and given.max() <= 1:
            raise TypeError(f"this could be a mask of 0 and 1, or the names 0 and 1: {MEND}")
        return None
    if given.ndim != ndim:
        raise ValueError(f"this mask has {given.ndim} dimensions, and needs {ndim}" +
                         (": a row for each case" if ndim == 2 else ": it is one case"))
    if labels is not None:
        labels = unique(labels, "column" if ndim == 2 else "row", "each may stand only once")
    return Mask(given if ndim == 2 else given[None], labels)


def sparse_mask(given: Any, ndim: int) -> Mask:
    matrix = (given if len(given.shape) == 2 else given.reshape(1, -1)).tocsr()
    if ndim == 1 and matrix.shape[0] != 1:
        raise ValueError(f"this mask has {matrix.shape[0]} rows, and needs 1: it is one case")
    if (wrong := ((matrix.data != 0) & (matrix.data != 1)).nonzero()[0]).size:
        row = matrix.indptr.searchsorted(wrong[0], "right") - 1
        raise ValueError(f"a sparse mask holds only 0 and 1, and row {row}, column "
                         f"{matrix.indices[wrong[0]]} is {matrix.data[wrong[0]]}")
    return Mask(matrix)


def by_label(labels: list[Any], find: Callable[[Any], Any], what: str) -> list[Any]:
    """What `find` gives for each column's label. Its error says that it is of one."""
    try:
        return list(map(find, labels))
    except KeyError as error:
        error.args += (f", which is a label in {what}",)
        raise


def numbers_by_node(given: Any, what: str) -> tuple[list[Any], list[float]]:
    """From a mapping or a series."""
    if is_pandas(given) and given.ndim == 1:
        require_full(given, what)
        unique(given.index, "row", f"add up {what} with .groupby(level=0).sum()")
    elif not hasattr(given, "items") or is_pandas(given):
        raise TypeError(f"{what} is a mapping from nodes to numbers")
    pairs = list((given if isinstance(given, Mapping) else dict(given.items())).items())
    numbers = [x if type(x) is float else as_float(x) for _, x in pairs]
    for (node, _), x in zip(pairs, numbers):
        if x != x:
            raise ValueError(f"{what} has NaN for {node!r}")
    return [node for node, _ in pairs], numbers


def loads_over_time(frame: Any) -> tuple[list[Any], Any]:
    """The nodes, and a matrix with a row for each."""
    require_full(frame, "loads")
    for column, kind in zip(frame.columns.tolist(), frame.dtypes):
        if kind.kind not in "biuf":
            raise TypeError(f"the column {column!r} of loads holds {kind}, and not numbers")
    if len(frame) == 0:
        raise ValueError("loads has no rows, and needs one for each hour")
    matrix = frame.to_numpy(dtype=float).T
    for i, kind in enumerate(frame.dtypes):
        if kind.kind in "iu" and abs(matrix[i]).max() >= 2**53:
            for load in frame.iloc[:, i].tolist():
                as_float(load)  # which refuses one that has changed
    return unique(frame.columns, "column", "add up the loads of each node"), matrix
