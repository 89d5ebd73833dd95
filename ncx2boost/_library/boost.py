"""Boost's own search and density, and the verdict on what the search returned."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import direct, native, problems
from .errors import ConvergenceError
from .faults import ON_ERROR, check_choice, faults_among, place_of
from .native import Floats, Status
from .operands import Operands
from .types import BoostStrategy, FloatOrArray
from .workers import share, thread_count

TOLERANCE = 1e-6
"""How far from the peak, relative to ``max(1, peak)``, a search may end and be right."""

_PIECE = 256


class SearchResult(NamedTuple):
    """What Boost did. For array arguments, each field is an array."""

    value: Any
    """Boost's own number, wrong or not; NaN where it threw."""
    status: Any
    """A `Status`; in an array, its integer."""
    guess: Any
    """Where the search first evaluated the density; NaN if it never did."""
    evaluations: Any
    """How many times it evaluated the density."""
    message: Any
    """Boost's words where it threw, the verdict's reason where it was wrong, else empty."""


SearchResult.__module__ = "ncx2boost"


def boost_search(
    df: ArrayLike, nc: ArrayLike, strategy: BoostStrategy = "improved"
) -> SearchResult:
    """Run Boost's search for the mode, and record what it did. No number makes this raise.

    ``strategy`` is ``"original"`` (start from ``df + 1``), ``"improved"`` (the paper's start) or
    ``"installed"`` (``boost::math::mode`` as the headers of this build define it).

    >>> boost_search(2, 2000, "original").status
    <Status.EVALUATION_ERROR: 2>
    >>> result = boost_search(2, 2000, "improved")
    >>> result.status, result.guess, round(result.value, 3)
    (<Status.OK: 0>, 1999.0, 1999.0)
    """
    check_choice("strategy", strategy, list(native.STRATEGIES))
    operands = Operands({"df": df, "nc": nc})
    fields = _search(_flat_columns(operands), strategy, _unmasked(operands), threads=1)
    result = SearchResult(*(operands.wrap(field.reshape(operands.shape)) for field in fields))
    return result._replace(status=Status(result.status)) if operands.is_scalar else result


def pdf(x: ArrayLike, df: ArrayLike, nc: ArrayLike) -> FloatOrArray:
    """Boost's density: the function that its search maximises.

    Its limits are Boost's: it is 0 at ``x = 0`` for any ``nc > 0``, and can underflow early far
    from the peak. Raises `DomainError` for a negative ``x``, and `ConvergenceError` where Boost
    throws for valid arguments.

    >>> round(pdf(17, 8, 12), 6)
    0.052192
    """
    operands = Operands({"x": x, "df": df, "nc": nc})
    columns = _flat_columns(operands)
    wanted = _unmasked(operands) & ~np.isnan(columns).any(axis=0)
    outside = np.isinf(columns) | (columns < 0)
    outside[1] |= columns[1] == 0
    codes = ((1 + outside.argmax(axis=0)) * (outside.any(axis=0) & wanted)).astype(np.uint8)
    if faults := faults_among(operands, codes):
        name = operands.names[faults.code - 1]
        domain = problems.POSITIVE if name == "df" else problems.NON_NEGATIVE
        value = operands.at(faults.position)[name]
        raise problems.outside_domain(name, domain, value, place_of(operands, faults))
    record = _run(native.boost_pdf, columns, wanted, threads=1)
    _raise_first_failure("Boost's density", operands, record, ("x", "df", "nc"))
    return operands.wrap(record.value.reshape(operands.shape))


def boost_mode(operands: Operands, strategy: str, on_error: str, workers: int) -> Any:
    """``mode`` under a Boost strategy; the operands are df, nc, loc and scale."""
    check_choice("on_error", on_error, ON_ERROR)
    threads = thread_count(workers)
    if on_error == "raise":
        direct.raise_first_fault(problems.MODE, operands)
    columns = _flat_columns(operands)
    df, nc, loc, scale = columns
    answerable = ~np.isnan(direct.solve(problems.MODE, df, nc, loc, scale, "nan"))
    record = _search(columns[:2], strategy, answerable & _unmasked(operands), threads)
    if on_error == "raise":
        _raise_first_failure(f"Boost's {strategy} search", operands, record, ("df", "nc"))
    result = operands.new_result()
    with np.errstate(all="ignore"):
        placed = loc + scale * np.where(record.status == Status.OK, record.value, np.nan)
    result[...] = placed.reshape(operands.shape)
    return operands.wrap(result)


def _flat_columns(operands: Operands) -> Floats:
    columns = np.empty((len(operands.arrays), *operands.shape))
    with np.errstate(all="ignore"):
        for row, array in enumerate(operands.arrays):
            columns[row] = array
    return columns.reshape(len(columns), operands.size)


def _unmasked(operands: Operands) -> NDArray[np.bool_]:
    return np.ones(operands.size, bool) if operands.mask is None else ~operands.mask.reshape(-1)


def _run(
    call: Callable[..., NDArray[np.void]], columns: Floats, wanted: NDArray[np.bool_], threads: int
) -> SearchResult:
    """Flat arrays of what Boost did with the wanted elements; the others are NaN and OK."""
    size = len(wanted)
    result = SearchResult(
        value=np.full(size, np.nan),
        status=np.full(size, Status.OK, np.uint8),
        guess=np.full(size, np.nan),
        evaluations=np.zeros(size, np.int64),
        message=np.full(size, "", object),
    )
    positions = np.flatnonzero(wanted)

    def task(start: int, stop: int) -> Iterator[None]:
        while start < stop:
            records = call(*columns[:, positions[start:stop]])
            done = positions[start : start + len(records)]
            result.value[done] = records["value"]
            result.status[done] = records["outcome"]
            result.guess[done] = records["guess"]
            result.evaluations[done] = records["evaluations"]
            for thrown in np.flatnonzero(records["outcome"]):
                result.message[done[thrown]] = records["message"][thrown].decode(errors="replace")
            start += len(records)
            yield

    share(task, len(positions), _PIECE, threads)
    return result


def _search(
    df_and_nc: Floats, strategy: str, wanted: NDArray[np.bool_], threads: int
) -> SearchResult:
    result = _run(partial(native.boost_search, strategy), df_and_nc, wanted, threads)
    peak = direct.solve(problems.LOCAL_MODE, df_and_nc[0], df_and_nc[1], on_error="nan")
    with np.errstate(all="ignore"):
        is_close = (abs(result.value - peak) / np.maximum(1, peak)) <= TOLERANCE
    for position in np.flatnonzero(wanted & (result.status == Status.OK) & ~is_close):
        has_peak = not np.isnan(peak[position])
        truth = f"the peak is at {float(peak[position])!r}" if has_peak else "there is no peak"
        result.status[position] = Status.WRONG if has_peak else Status.NO_MODE
        result.message[position] = f"Boost returned {float(result.value[position])!r}, but {truth}"
    return result


def _raise_first_failure(
    subject: str, operands: Operands, record: SearchResult, names: Sequence[str]
) -> None:
    if faults := faults_among(operands, record.status):
        values = operands.at(faults.position)
        arguments = ", ".join(f"{name} = {values[name]!r}" for name in names)
        raise ConvergenceError(
            f"{subject} failed with {Status(faults.code).name} for {arguments}"
            f"{place_of(operands, faults)}: {record.message[faults.position]}"
        )
