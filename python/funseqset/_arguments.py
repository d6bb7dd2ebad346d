"""Reads every argument that names edges or nodes, or gives them numbers. There are three rules:

- What has labels is matched by label.
- What has only positions is taken only where the caller fixed that order.
- Whatever has two readings is refused, with the mend.

NumPy is loaded only if the caller has passed an array or a table.
"""

from array import array
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from numbers import Integral, Real
from typing import Any, NamedTuple, NoReturn

from ._axes import ABSENT, Axis, truths_among
from ._reading import as_float, is_empty, is_pandas, is_truth, refuse_repeats, require_full, several

FLAGS = frozenset({0, 1, "0", "1"})


def is_sparse(thing: Any) -> bool:
    return hasattr(thing, "tocsr")


# Flags or names?


def refuse_as_flags() -> NoReturn:
    raise TypeError("this could be a mask of numbers, or a list of names: for a mask, pass "
                    "booleans, as from numpy.array(x).astype(bool); for names, pass a set, or a "
                    "list without repeats")


def only_flags(items: Iterable[Any]) -> bool:
    try:
        return all(map(FLAGS.__contains__, items))
    except TypeError:  # a pair may be a list
        return False


def is_tally(items: Sequence[Any], count: int) -> bool:
    """It has a number for everything, and as names some would be there twice."""
    if len(items) != count or not all(
            only_flags([x]) or isinstance(x, Real) and float(x) > 0 for x in items):
        return False
    return len(distinct := set(items)) < count and (0 in distinct or distinct <= FLAGS)


def refuse_flags(cases: Sequence[Sequence[Any]], axis: Axis, first: bool = True) -> None:
    """Of lists of names. The `first` of many speak for all."""
    lengths = set(map(len, cases))
    if first and max(lengths, default=0) > 2 and only_flags(chain.from_iterable(cases)) or (
            axis.count in lengths and any(is_tally(case, axis.count) for case in cases)):
        refuse_as_flags()
    if axis.has(0) or axis.has(1):
        for flag in truths_among(list(chain.from_iterable(cases))):
            axis.number(flag)  # which refuses it, unless that is the name


def refuse_array_of_flags(given: Any, cells: Any, axis: Axis) -> None:
    """Of an array or a table that does not hold booleans."""
    flags = (bool(((cells == 0) | (cells == 1)).all()) if cells.dtype.kind in "iuf"
             else only_flags(cells.flat))
    if flags and (cells.size > 2 or cells.shape[-1] == axis.count):
        refuse_as_flags()
    if cells.shape[-1] == axis.count:
        refuse_flags([cells.reshape(-1, axis.count)[0].tolist()], axis, first=False)
    if not is_pandas(given) or not (flags or isinstance(cells.flat[0], Real)):
        return
    # If its labels are names too, its cells may say something about those.
    labels = given.axes[-1]
    if is_default(labels):
        named = (flags or len(labels) == axis.count) and all(map(axis.has, labels))
    else:
        named = hasattr(labels, "levels") or any(map(axis.has, labels))
    if named and (flags or cells.ndim == 2 or set(labels) != set(cells.tolist())):
        own = ".index" if cells.ndim == 1 else ".columns"
        raise TypeError(f"the {axis.noun}s here could be the labels or the numbers: if the labels, "
                        f"pass a mask of booleans, as from .astype(bool), or {own}; if the "
                        "numbers, pass .values.tolist()")


def refuse_zeros(given: Mapping[Any, Any], what: str) -> None:
    for key, x in given.items():
        if is_empty(x) or isinstance(x, (Real, str)) and x in (0, "0"):
            raise TypeError(f"{key!r} has {x!r}, but every key of a mapping would count; give the "
                            f"{what} as a list")


# Labels or positions?


def is_default(labels: Any) -> bool:
    """Whether pandas has numbered what had no labels."""
    return (type(labels).__name__ == "RangeIndex" and labels.name is None
            and (labels.start, labels.step) == (0, 1))


def has_row_numbers(table: Any) -> bool:
    """As a column has, whose table had default labels before it was filtered or sorted."""
    return bool(table.ndim == 1 and len(table) and table.name is not None
                and table.index.name is None and table.index.dtype.kind in "iu")


def counts_up(labels: list[Any]) -> bool:
    """As hours or cases would."""
    return bool(labels) and isinstance(labels[0], Integral) and labels[0] in (0, 1) and (
        labels == list(range(int(labels[0]), int(labels[0]) + len(labels))))


def as_array(numbers: Sequence[int]) -> Any:
    import numpy
    if isinstance(numbers, range):
        return numpy.arange(len(numbers), dtype="I")
    return numpy.frombuffer(array("I", numbers), "I")


def numbers_by_label(table: Any, axis: Axis, what: str, mend: str) -> Any:
    """Of a series' rows, or of a frame's columns. Some may be ABSENT."""
    import numpy
    labels = table.axes[-1].tolist()
    found = axis.by_label(labels)
    numbers = as_array(found)
    present = numbers[numbers != ABSENT]
    if not isinstance(found, range) and len(present) and numpy.bincount(present).max() > 1:
        twice = [labels[i] for i in numpy.flatnonzero(numbers == numpy.bincount(present).argmax())]
        refuse_repeats(twice, "column" if table.ndim == 2 else "row", mend)
        raise ValueError(f"the labels {twice[0]!r} and {twice[1]!r} stand for one {axis.noun}")
    if 0 < len(present) < axis.count and counts_up(labels):
        rows = table.index.tolist() if table.ndim == 2 else []
        turned = rows and all(map(axis.has, rows)) and (len(rows) >= axis.count > 2
                                                        or not counts_up(rows))
        if turned or is_default(table.axes[-1]):
            raise ValueError(
                f"the labels {labels[0]} to {labels[-1]} of {what} could be {len(labels)} of the "
                f"{axis.count} {axis.noun}s, or mere positions; label it by {axis.noun}, with "
                ".set_index or .T, or give it every one, with .reindex")
    return numbers


def refuse_label(label: Any, axis: Axis, what: str) -> NoReturn:
    try:
        axis.number(label)
    except KeyError as error:
        error.args += (f", which is a label in {what}",)
        raise
    raise ValueError(f"{what} has a label {label!r} for a copy of that {axis.noun} that is gone")


# Masks.


@dataclass
class Mask:
    """A boolean matrix with a row for each case, and the number of each column's edge or node."""

    matrix: Any
    numbers: Any

    def true_numbers(self) -> list[int]:
        """Of a mask with one row."""
        row = self.matrix.toarray() if is_sparse(self.matrix) else self.matrix
        return list(self.numbers[row[0].nonzero()[0]].tolist())


def sparse_cells(given: Any, ndim: int) -> Any:
    matrix = (given if len(given.shape) == 2 else given.reshape(1, -1)).tocsr()
    if ndim == 1 and matrix.shape[0] != 1:
        raise ValueError(f"this mask has {matrix.shape[0]} rows, and needs 1: it is one case")
    if (wrong := ((matrix.data != 0) & (matrix.data != 1)).nonzero()[0]).size:
        row = matrix.indptr.searchsorted(wrong[0], "right") - 1
        raise ValueError(f"a sparse mask holds only 0 and 1, and row {row}, column "
                         f"{matrix.indices[wrong[0]]} is {matrix.data[wrong[0]]}")
    return matrix


def dense_cells(given: Any) -> Any:
    """They are of NumPy's bool if all are booleans."""
    import numpy
    if is_pandas(given):
        cells = given.to_numpy()
        if cells.dtype != bool:
            require_full(given, "the table")
    elif any(hasattr(given, labels) for labels in ("columns", "coords", "column_names")):
        raise TypeError(f"the labels of a {type(given).__name__} would be lost; convert it to "
                        "pandas, as with .to_pandas() or .compute()")
    elif isinstance(given, numpy.ma.MaskedArray) and given.mask.any():
        raise ValueError("the array has masked cells; say what they mean with .filled")
    elif (cells := numpy.asarray(given)).dtype.names:
        raise TypeError("a field of these records could be the row's label; pass the DataFrame")
    if cells.dtype == object and cells.size and is_truth(cells.flat[0]):
        return cells.astype(bool) if all(map(is_truth, cells.flat)) else cells
    return cells


def mask_in(given: Any, ndim: int, axis: Axis) -> Mask | None:
    """None for what holds names. One case has one dimension."""
    if not getattr(given, "shape", None):
        return None
    import numpy
    if is_sparse(given):
        matrix = sparse_cells(given, ndim)
    elif (cells := dense_cells(given)).dtype != bool:
        if cells.ndim == ndim and cells.size:
            refuse_array_of_flags(given, cells, axis)
        return None
    elif cells.ndim != ndim:
        raise ValueError(f"this mask has {cells.ndim} dimensions, and needs {ndim}" +
                         (": a row for each case" if ndim == 2 else ": it is one case"))
    else:
        matrix = cells if ndim == 2 else cells[None]

    count, width = matrix.shape
    if is_pandas(given):
        numbers = numbers_by_label(given, axis, "the mask", "each may stand only once")
    elif (found := axis.by_position(width)) is None:
        turn = "; it needs a row for each case, so try .T" * (count == axis.count)
        raise ValueError(f"the mask has {width} columns for {axis.count} {axis.noun}s{turn}")
    else:
        numbers = as_array(found)
    # What is out of service may keep its column, since it cannot fail.
    if len(absent := numpy.flatnonzero(numbers == ABSENT)):
        for i in absent[numpy.asarray(matrix[:, absent].sum(axis=0)).ravel() > 0][:1].tolist():
            refuse_label(given.axes[-1].tolist()[i] if is_pandas(given) else axis.label(i), axis,
                         "the mask, whose column for it must be all False")
    return Mask(matrix, numbers)


def one_case(given: Any, axis: Axis, what: str) -> Mask | list[Any]:
    """One row of a mask, or a list of names."""
    if type(given) is not list:
        if mask := mask_in(given, 1, axis):
            return mask
        if isinstance(given, tuple) and given and all(map(axis.has, (given, *given))):
            raise TypeError(f"{given!r} is both one {axis.noun} and several; put the {what} in a "
                            "list")
        names = list(several(given, what))
        if isinstance(given, Mapping):
            refuse_zeros(given, what)
        given = names
    refuse_flags([given], axis)
    return list(given)


def numbers_in(given: Any, axis: Axis, what: str) -> list[int]:
    case = one_case(given, axis, what)
    return case.true_numbers() if isinstance(case, Mask) else list(map(axis.number, case))


def sources_in(given: Any, axis: Axis) -> list[int]:
    # Zeros that do not fit a mask would say, as flags, that there is no source.
    if getattr(given, "ndim", 0) == 1 and given.dtype.kind in "iu" and not given.any():
        given = given.tolist()
    if type(given) is list and 0 < len(given) != axis.count and all(
            type(x) is int and x == 0 for x in given):
        given = [0]
    return numbers_in(given, axis, "sources")


# Loads and capacities.


class Amounts(NamedTuple):
    numbers: "array[int]"  # of the nodes
    values: "array[float]"  # for each of them in turn, one for each hour
    hours: Any = None  # their labels, if there are any


def amounts_in(given: Any, axis: Axis, what: str, by_hour: bool = False) -> Amounts:
    if is_pandas(given) and (given.ndim == 1 or by_hour):
        return table_of_amounts(given, axis, what)
    if not isinstance(given, Mapping):
        raise TypeError(f"{what} is a mapping or a Series from nodes to numbers")
    values = array("d", [x if type(x) is float else as_float(x) for x in given.values()])
    nodes = list(given)
    for node in [node for node, x in zip(nodes, values) if x != x][:1]:
        raise ValueError(f"{what} has NaN for {node!r}")
    if ABSENT in (numbers := axis.by_label(nodes)):
        axis.number(nodes[numbers.index(ABSENT)])
    return Amounts(array("I", numbers), values)


def table_of_amounts(table: Any, axis: Axis, what: str) -> Amounts:
    import numpy
    require_full(table, what)
    if table.ndim == 2 and len(table) == 0:
        raise ValueError(f"{what} has no rows, and needs one for each hour")
    for i, kind in enumerate(table.dtypes if table.ndim == 2 else ()):
        if kind.kind not in "biuf":
            raise TypeError(f"the column {table.columns.tolist()[i]!r} of {what} holds {kind}, and "
                            "not numbers")
    plain = table.ndim == 2 or table.dtype.kind in "biuf" and table.to_numpy().itemsize <= 8
    values = table.to_numpy(float) if plain else numpy.array(list(map(as_float, table.tolist())))
    if plain and values.size and abs(values).max() >= 2**53:
        for each in table.to_numpy(object).flat:
            as_float(each)  # which refuses an integer that has changed
    numbers = numbers_by_label(table, axis, what, f"add up {what} with .groupby(level=0).sum()")
    if len(numbers) < axis.count and has_row_numbers(table):
        raise ValueError(f"the labels of {what} could be {axis.noun}s, or the numbers of a table's "
                         f"rows; label it by {axis.noun} with .set_index, or if it is, name its "
                         "index with .rename_axis")
    for i in numpy.flatnonzero(numbers == ABSENT)[:1].tolist():
        refuse_label(table.axes[-1].tolist()[i], axis,
                     what + ", which has a column for each node" * (table.ndim == 2))
    return Amounts(array("I", numbers.tobytes()), array("d", values.T.tobytes()),
                   table.index if table.ndim == 2 else None)


# Cases.


def labels_of(cases: Any) -> list[Any] | None:
    return list(cases) if isinstance(cases, Mapping) else (
        cases.index.tolist() if is_pandas(cases) else None)


def in_order_of(cases: Any, nodes: Any) -> Any:
    """The failed nodes, in the order of the cases."""
    ours, theirs = labels_of(cases), labels_of(nodes)
    if ours is None or theirs is None:
        for one, other in (cases, nodes), (nodes, cases):
            empty = isinstance(other, list) and all(type(x) is list and not x for x in other)
            labelled = isinstance(one, Mapping) or is_pandas(one) and not is_default(one.index)
            if (labelled or isinstance(one, (set, frozenset))) and not empty:
                raise ValueError("cases and failed_nodes could be paired in several ways; label "
                                 "both alike, or give both as lists or arrays")
        return nodes
    if ours == theirs:
        return nodes
    for labels in ours, theirs:
        refuse_repeats(labels, "case", "cases and failed_nodes are matched by label")
    places = dict(zip(theirs, range(len(theirs))))
    for label in [x for x in ours if x not in places][:1] or places.keys() - set(ours):
        raise ValueError(f"the case {label!r} is in only one of cases and failed_nodes; give both "
                         "the same labels, as with .reindex")
    return ({label: nodes[label] for label in ours} if isinstance(nodes, Mapping)
            else nodes.iloc[[places[label] for label in ours]])


def each_case(cases: Any, what: str) -> Any:
    """Of cases that hold names: an array with a row for each, or else an iterable of them."""
    if isinstance(cases, Mapping):
        return list(cases.values())
    if isinstance(cases, tuple) and len(cases) == 2 and all(
            getattr(x, "ndim", 0) == 1 and x.dtype.kind == "i" and len(x) == len(cases[0]) > 0
            for x in cases):
        raise TypeError(f"this could be two {what}, or the rows and columns of a mask; pass a list "
                        "of the two, or the mask itself")
    cases = cases.to_numpy() if is_pandas(cases) else cases
    return cases if getattr(cases, "ndim", 0) in (2, 3) else several(cases, what)
