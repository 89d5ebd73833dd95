"""The one module that touches cffi. csrc/ncx2boost.h describes the functions behind it.

Arrays given to it are one-dimensional, aligned, native float64, and of equal length.
"""

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from enum import IntEnum
from typing import Any

import numpy as np
from numpy.typing import NDArray

try:
    from _ncx2boost import ffi, lib
except ModuleNotFoundError as error:
    if error.name != "_ncx2boost":
        raise
    raise ImportError(
        "ncx2boost's compiled part is not installed for this Python: "
        "run `pip install .` in the checkout"
    ) from None

Floats = NDArray[np.float64]

MODE: int = lib.NCX2_MODE
LOCAL_MODE: int = lib.NCX2_LOCAL_MODE
CHI_MODE: int = lib.NCX2_CHI_MODE
NC_FROM_MODE: int = lib.NCX2_NC_FROM_MODE
BIMODAL_THRESHOLD: int = lib.NCX2_BIMODAL_THRESHOLD
APPROX_MODES: tuple[int, ...] = (
    lib.NCX2_APPROX_MODE_0,
    lib.NCX2_APPROX_MODE_1,
    lib.NCX2_APPROX_MODE_2,
)

BAD_FIRST: int = lib.NCX2_BAD_FIRST
BAD_SECOND: int = lib.NCX2_BAD_SECOND
BAD_LOC: int = lib.NCX2_BAD_LOC
BAD_SCALE: int = lib.NCX2_BAD_SCALE
NO_PEAK: int = lib.NCX2_NO_PEAK

STRATEGIES: dict[str, int] = {
    "original": lib.NCX2_ORIGINAL,
    "improved": lib.NCX2_IMPROVED,
    "installed": lib.NCX2_INSTALLED,
}
_VECTOR_PATHS: dict[str, int] = {
    "baseline": lib.NCX2_BASELINE,
    "avx2": lib.NCX2_AVX2,
    "avx512": lib.NCX2_AVX512,
}


class Status(IntEnum):
    """How a Boost search ended. The members named ``*_ERROR`` are the ways it throws."""

    __module__ = "ncx2boost"

    OK = lib.NCX2_RETURNED
    DOMAIN_ERROR = lib.NCX2_DOMAIN_ERROR
    EVALUATION_ERROR = lib.NCX2_EVALUATION_ERROR
    OVERFLOW_ERROR = lib.NCX2_OVERFLOW_ERROR
    ROUNDING_ERROR = lib.NCX2_ROUNDING_ERROR
    OTHER_ERROR = lib.NCX2_OTHER_ERROR
    NO_MODE = 6
    """It returned a number for a density with no peak."""
    WRONG = 7
    """It returned a number further than ``1e-6 * max(1, peak)`` from the peak."""


def _record_dtype() -> np.dtype[np.void]:
    formats = {"double": "f8", "int64_t": "i8"}
    fields: Any = {
        name: (formats.get(field.type.cname, f"S{ffi.sizeof(field.type)}"), field.offset)
        for name, field in ffi.typeof("ncx2_record").fields
    }
    dtype: np.dtype[np.void] = np.dtype(fields)
    return dtype


RECORD = _record_dtype()


def _pointer(array: NDArray[Any], c_type: str = "double[]") -> Any:
    # cffi takes only contiguous buffers, and one element always is one.
    return ffi.from_buffer(c_type, array[:1])


def _arguments(columns: Sequence[Floats]) -> Any:
    *own, loc, scale = [(_pointer(c), c.strides[0] // 8) for c in columns]
    return ffi.new("ncx2_arguments *", (own, loc, scale))


def solve_one(function: int, *arguments: float) -> float:
    out = np.empty(1)
    solve(function, list(np.array(arguments, float)[:, None]), out)
    return float(out[0])


def solve(function: int, columns: Sequence[Floats], out: Floats) -> bool:
    """Fill the contiguous ``out``, and say whether there may be a fault."""
    return bool(lib.ncx2_solve(function, _arguments(columns), len(out), _pointer(out), 1))


def diagnose(function: int, columns: Sequence[Floats]) -> NDArray[np.uint8]:
    faults = np.empty(len(columns[0]), np.uint8)
    lib.ncx2_diagnose(function, _arguments(columns), len(faults), _pointer(faults, "uint8_t[]"))
    return faults


def _record_briefly(call: Any, options: Sequence[int], *columns: Floats) -> NDArray[np.void]:
    dense = [np.ascontiguousarray(column) for column in columns]
    records = np.zeros(len(dense[0]), RECORD)
    done = call(*options, *map(_pointer, dense), len(records), _pointer(records, "ncx2_record[]"))
    return records[:done]


def boost_search(strategy: str, df: Floats, nc: Floats) -> NDArray[np.void]:
    """Records for as many leading elements as take a moment: at least one."""
    return _record_briefly(lib.ncx2_boost_search, [STRATEGIES[strategy]], df, nc)


def boost_pdf(x: Floats, df: Floats, nc: Floats) -> NDArray[np.void]:
    """Records for as many leading elements as take a moment: at least one."""
    return _record_briefly(lib.ncx2_boost_pdf, [], x, df, nc)


def time_boost(
    strategy: str, df: Floats, nc: Floats, *, promote_double: bool = True
) -> tuple[Floats, Floats]:
    """Each search's value (NaN where Boost threw) and its seconds, timed inside C++."""
    if len(df) != len(nc):
        raise ValueError("df and nc differ in length")
    values, seconds = np.empty((2, len(df)))
    columns = (np.ascontiguousarray(df, np.float64), np.ascontiguousarray(nc, np.float64))
    done = 0
    while done < len(df):
        done += lib.ncx2_boost_time(
            STRATEGIES[strategy],
            promote_double,
            *(_pointer(column[done:]) for column in columns),
            len(df) - done,
            _pointer(values[done:]),
            _pointer(seconds[done:]),
        )
    return values, seconds


def boost_version() -> int:
    return int(lib.ncx2_boost_version())


def boost_origin() -> str:
    return str(ffi.string(lib.ncx2_boost_origin()).decode())


def compiler() -> str:
    return str(ffi.string(lib.ncx2_compiler()).decode().strip())


def vector_paths() -> list[str]:
    """The paths that this CPU runs, the lowest first."""
    return [name for name, path in _VECTOR_PATHS.items() if path <= lib.ncx2_best_vector_path()]


def vector_path() -> str:
    return vector_paths()[int(lib.ncx2_current_vector_path())]


@contextmanager
def using_vector_path(name: str) -> Iterator[None]:
    """Switch the whole process to a path for a while, for tests and benchmarks."""
    before = lib.ncx2_current_vector_path()
    lib.ncx2_limit_vector_path(_VECTOR_PATHS[name])
    try:
        yield
    finally:
        lib.ncx2_limit_vector_path(before)


if _limit := os.environ.get("NCX2BOOST_VECTOR_PATH"):
    if _limit.lower() not in _VECTOR_PATHS:
        raise ImportError(
            f"NCX2BOOST_VECTOR_PATH must be one of {', '.join(_VECTOR_PATHS)}, not {_limit!r}"
        )
    lib.ncx2_limit_vector_path(_VECTOR_PATHS[_limit.lower()])
