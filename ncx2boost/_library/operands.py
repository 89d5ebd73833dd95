"""Turns what a caller passes into broadcast columns of doubles, and the result back again."""

import math
import numbers
import sys
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .native import Floats

# Elements converted at a time. This bounds the memory that casts and broadcasts take.
_BUFFER = 1 << 14
# Enough to tell that two columns of one table do not overlap.
_OVERLAP_EFFORT: Any = 1000


class Operands:
    """The numerical arguments of one call, by name, and the array that takes its result."""

    def __init__(self, arguments: Mapping[str, object], out: object = None) -> None:
        self.names = list(arguments)
        self.arrays = [_real_array(name, value) for name, value in arguments.items()]
        self.shape = self._common_shape()
        self._out: Any = None if out is None else _checked_out(out, self.shape)
        if self._out is not None:
            self.shape = self._out.shape
            self.arrays = [_safe_from_writes(array, self._out) for array in self.arrays]
        self.size = math.prod(self.shape)
        self.mask = self._common_mask(list(arguments.values()))
        self.is_scalar = not self.shape and not any(
            isinstance(value, np.ndarray) for value in (*arguments.values(), out)
        )

    def _common_shape(self) -> tuple[int, ...]:
        try:
            return np.broadcast(*self.arrays).shape
        except ValueError:
            shapes = zip(self.names, self.arrays, strict=True)
            listed = ", ".join(f"{name} {array.shape}" for name, array in shapes if array.ndim)
            raise ValueError(f"the shapes do not broadcast together: {listed}") from None

    def _common_mask(self, values: list[Any]) -> NDArray[np.bool_] | None:
        masked = [value for value in values if _is_masked(value)]
        if not masked:
            return None
        mask = np.zeros(self.shape, bool)
        for value in masked:
            mask |= np.ma.getmask(value)
        return mask

    def new_result(self) -> Floats:
        """``out``, or else a fresh array laid out as the arguments are."""
        if self._out is not None:
            return np.asarray(self._out)
        types = [None] * len(self.arrays) + [np.float64]
        result: Floats = np.nditer([*self.arrays, None], ["zerosize_ok"], None, types).operands[-1]
        return result

    def columns(self, start: int, stop: int) -> Iterator[Sequence[Floats]]:
        """Runs of the arguments as doubles, for a range of positions in C order."""
        return self._runs(start, stop, [], "C")

    def columns_with(self, result: Floats, start: int, stop: int) -> Iterator[Sequence[Floats]]:
        """The same in the order of memory, each followed by a contiguous run of the result."""
        return self._runs(start, stop, [result], "K")

    def _runs(
        self, start: int, stop: int, results: list[Floats], order: Any
    ) -> Iterator[Sequence[Floats]]:
        flags: Any = ["external_loop", "buffered", "grow_inner", "ranged", "delay_bufalloc"]
        access: Any = [["readonly", "aligned"]] * len(self.arrays)
        access += [["writeonly", "aligned", "contig"]] * len(results)
        iterator: Any = np.nditer(
            [*self.arrays, *results],
            flags,
            access,
            [np.float64] * len(access),
            order,
            casting="same_kind",
            itershape=self.shape,
            buffersize=_BUFFER,
        )
        with iterator:
            iterator.iterrange = (start, stop)
            yield from iterator

    def at(self, position: int) -> dict[str, float]:
        """The arguments at a position in C order."""
        (columns,) = [[float(c[0]) for c in run] for run in self.columns(position, position + 1)]
        return dict(zip(self.names, columns, strict=True))

    def wrap(self, result: NDArray[Any]) -> Any:
        """The result in the caller's terms: a scalar, an array, a masked array or ``out``."""
        if self.is_scalar:
            return result.item()
        if self.mask is not None and result.dtype == np.float64:
            np.copyto(result, np.nan, where=self.mask)
        if _is_masked(self._out):
            self._out.mask = False if self.mask is None else self.mask
        elif self.mask is not None:
            return np.ma.MaskedArray(result, self.mask)
        return result if self._out is None else self._out


def _is_masked(value: object) -> bool:
    # The first test spares most callers the import of numpy.ma.
    return "numpy.ma" in sys.modules and isinstance(value, np.ma.MaskedArray)


def _real_array(name: str, value: Any) -> NDArray[Any]:
    try:
        array = np.asarray(value)
    except ValueError as error:
        raise ValueError(f"{name} is not a regular array: {error}") from None
    if array.dtype == object:
        hidden = np.ma.getmaskarray(value).flat if _is_masked(value) else [False] * array.size
        items = zip(array.flat, hidden, strict=True)
        reals = (math.nan if masked else _real_number(name, item) for item, masked in items)
        return np.fromiter(reals, np.float64, array.size).reshape(array.shape)
    if array.dtype.kind not in "biuf":
        found = f"an array of {array.dtype}" if array.ndim else repr(value)
        raise TypeError(f"{name} must be real numbers, not {found}")
    # Converted once here, a scalar is repeated without being copied into a buffer.
    return array if array.ndim else np.array(float(array))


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
