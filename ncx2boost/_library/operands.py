"""Turns what a caller passes into arrays of one shape, and the result back again."""

import itertools
import math
import numbers
import sys
from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .containers import check_labels, holds_wrapped_rows, mask_of, unwrapped
from .native import Floats

Index = tuple[Any, ...]
Block = tuple[Any, ...]
"""A slice for each axis, then an Ellipsis, which keeps a 0-d array an array."""

# Enough to tell that two columns of one table do not overlap.
_OVERLAP_EFFORT: Any = 1000


class Operands:
    """The numerical arguments of one call, by name, and the array that takes its result."""

    def __init__(self, arguments: Mapping[str, object], out: Any = None) -> None:
        self._names, self._out = list(arguments), out
        arrays, masks = zip(*(_real_array(*item) for item in arguments.items()), strict=True)
        shape = self._common_shape(arrays)
        if out is None:
            # The iterator lays the result out as the arguments are.
            types = [None] * len(arrays) + [np.float64]
            iterator = np.nditer([*arrays, None], ["zerosize_ok"], None, types)
            self.result: Floats = iterator.operands[-1]
        else:
            self.result = np.asarray(_checked_out(out, shape))
            arrays = tuple(_safe_from_writes(array, self.result) for array in arrays)
        check_labels(arguments)
        self.shape = self.result.shape
        # Scalars stay as they are: to broadcast one costs more than to solve a hundred elements.
        self.arrays = [
            a if a.shape in ((), self.shape) else np.broadcast_to(a, self.shape) for a in arrays
        ]
        self.mask: NDArray[np.bool_] | None = None
        for mask in masks:
            if mask is not None:
                self.mask = self.hidden()
                self.mask |= mask
        self.is_scalar = (not self.shape and self.mask is None) and not any(
            isinstance(value, np.ndarray) for value in (*arguments.values(), out)
        )

    def _common_shape(self, arrays: tuple[NDArray[Any], ...]) -> tuple[int, ...]:
        try:
            return np.broadcast(*arrays).shape
        except ValueError:
            shapes = zip(self._names, arrays, strict=True)
            listed = ", ".join(f"{name} {array.shape}" for name, array in shapes if array.ndim)
            raise ValueError(f"the shapes do not broadcast together: {listed}") from None

    def hidden(self) -> NDArray[np.bool_]:
        return np.zeros(self.shape, bool) if self.mask is None else self.mask

    def blocks(self, length: int) -> Iterator[Block]:
        """Cut the shape into blocks of at most this many elements, each compact in the result."""
        sides = [max(side, 1) for side in self.shape]
        for axis in sorted(range(len(sides)), key=lambda axis: -abs(self.result.strides[axis])):
            sides[axis] = max(min(length * sides[axis] // math.prod(sides), sides[axis]), 1)
        cuts = (
            [slice(start, start + side) for start in range(0, whole, side)]
            for whole, side in zip(self.shape, sides, strict=True)
        )
        return itertools.product(*cuts, [...])

    def within(self, block: Block) -> list[NDArray[Any]]:
        return [array[block] if array.ndim else array for array in self.arrays]

    def at(self, index: Index) -> dict[str, float]:
        return dict(zip(self._names, map(float, self.within(index)), strict=True))

    def place(self, index: Index, total: int) -> str:
        """Where the first bad element lies and how many there are; nothing for a scalar."""
        if not index:
            return ""
        shown = int(index[0]) if len(index) == 1 else tuple(map(int, index))
        verb = "is" if total == 1 else "are"
        return f" (at index {shown}; {total} of {self.result.size} elements {verb} bad)"

    def wrap(self, result: NDArray[Any]) -> Any:
        """The result in the caller's terms: a scalar, an array, a masked array or ``out``."""
        if self.is_scalar:
            return result.item()
        if self.mask is not None and result.dtype.type is np.float64:
            np.copyto(result, np.nan, where=self.mask)
        if mask_of(self._out) is not None:
            self._out.mask = self.hidden()
        elif self.mask is not None:
            return np.ma.MaskedArray(result, self.mask.copy())
        return result if self._out is None else self._out


def _real_array(name: str, given: Any) -> tuple[NDArray[Any], Any]:
    """The numbers, and their mask or None."""
    if holds_wrapped_rows(given):
        rows, masks = zip(*(_real_array(name, row) for row in given), strict=True)
        array, _ = _real_array(name, rows)
        if all(mask is None for mask in masks):
            return array, None
        return array, [np.full(array.shape[1:], mask, bool) for mask in masks]
    value = unwrapped(name, given)
    try:
        value = np.asanyarray(value)
    except ValueError as error:
        raise ValueError(f"{name} is not a regular array: {error}") from None
    array, mask = np.asarray(value), mask_of(value)
    if array.dtype == object:
        items = array if mask is None else np.where(mask, math.nan, array)
        reals = (_real_number(name, item) for item in items.flat)
        return np.fromiter(reals, np.float64, array.size).reshape(array.shape), mask
    if array.dtype.kind not in "biuf":
        found = f"an array of {array.dtype}" if array.ndim else repr(given)
        raise TypeError(f"{name} must be real numbers, not {found}")
    # Converted once here, a scalar is repeated without being copied into a buffer.
    return array if array.ndim else np.array(float(array)), mask


def _real_number(name: str, item: object) -> float:
    if isinstance(item, numbers.Real | Decimal | np.bool_):
        try:
            return float(item)
        except OverflowError:
            return -math.inf if item < 0 else math.inf
    if "pandas" in sys.modules and item is sys.modules["pandas"].NA:
        return math.nan
    raise TypeError(f"{name} must be real numbers, not {item!r}")


def _checked_out(out: object, shape: tuple[int, ...]) -> Floats:
    if not isinstance(out, np.ndarray) or out.dtype.type is not np.float64:
        found = f"an array of {out.dtype}" if isinstance(out, np.ndarray) else type(out).__name__
        raise TypeError(f"out must be a float64 NumPy array, not {found}")
    if not out.flags.writeable:
        raise ValueError("out is read-only")
    sizes = zip(shape[::-1], out.shape[::-1], strict=False)
    if len(shape) > out.ndim or any(size not in (1, room) for size, room in sizes):
        raise ValueError(f"out has shape {out.shape}, but the result has shape {shape}")
    return out


def _safe_from_writes(array: NDArray[Any], out: Floats) -> NDArray[Any]:
    """``array``, or a copy if writing an element of ``out`` could change a different one."""

    def layout(of: NDArray[Any]) -> object:
        return of.__array_interface__["data"][0], of.shape, of.strides, of.itemsize

    if np.may_share_memory(array, out, max_work=_OVERLAP_EFFORT) and layout(array) != layout(out):
        return array.copy()
    return array
