"""The data behind a figure: a NumPy structured array, stored as CSV."""

import csv
import io
import math
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Table = NDArray[Any]


def table_of(blocks: Iterable[Mapping[str, ArrayLike]]) -> Table:
    """Stack blocks of rows. The columns of a block broadcast against each other.

    >>> table_of([{"df": 2, "nc": [4, 8]}, {"df": 15, "nc": 4}]).tolist()
    [(2, 4), (2, 8), (15, 4)]
    """
    columns: dict[str, list[NDArray[Any]]] = {}
    for block in blocks:
        for name, column in zip(block, np.broadcast_arrays(*block.values()), strict=True):
            columns.setdefault(name, []).append(column.ravel())
    stacked = {name: np.concatenate(pieces) for name, pieces in columns.items()}
    layout = [(name, column.dtype) for name, column in stacked.items()]
    return np.asarray(np.rec.fromarrays(list(stacked.values()), layout))


def groups(table: Table, column: str) -> dict[Any, Table]:
    """The rows for each value of a column, in order of first appearance."""
    return {key: table[table[column] == key] for key in dict.fromkeys(table[column].tolist())}


def to_csv(table: Table) -> str:
    """Numbers keep every digit, and NaN becomes an empty cell.

    >>> to_csv(table_of([{"df": 2, "time": [0.1, math.nan]}])).split()
    ['df,time', '2,0.1', '2,']
    """
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(table.dtype.names or ())
    for row in table.tolist():
        writer.writerow("" if isinstance(x, float) and math.isnan(x) else x for x in row)
    return text.getvalue()
