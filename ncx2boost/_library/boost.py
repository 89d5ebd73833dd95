"""Boost's own search and density, and the verdict on what the search returned."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ncx2boost import special

from . import native, problems
from .direct import ON_ERROR, check_choice, raise_first_fault
from .errors import ConvergenceError
from .native import Floats, Status
from .operands import Operands
from .types import BoostStrategy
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
    fields = _search(strategy, _flat_columns(operands), ~operands.hidden().reshape(-1), threads=1)
    result = SearchResult(*(operands.wrap(field.reshape(operands.shape)) for field in fields))
    return result._replace(status=Status(result.status)) if operands.is_scalar else result


def boost_mode(strategy: str, arguments: tuple[Any, ...], *options: Any) -> Any:
    run = partial(_search, strategy)
    return _solve(f"Boost's {strategy} search", run, problems.MODE, arguments, *options)


def boost_pdf(arguments: tuple[Any, ...], *options: Any) -> Any:
    run = partial(_run, native.boost_pdf)
    return _solve("Boost's density", run, problems.PDF, arguments, *options)


def _solve(
    subject: str,
    run: Callable[[Floats, NDArray[np.bool_], int], SearchResult],
    problem: problems.Problem,
    arguments: tuple[Any, ...],
    on_error: str,
    out: object,
    workers: int,
) -> Any:
    """Like ``direct.solve``, but Boost computes the elements that have an answer."""
    check_choice("on_error", on_error, ON_ERROR)
    threads = thread_count(workers)
    operands = Operands(dict(zip(problem.domains, arguments, strict=True)), out)
    if on_error == "raise":
        raise_first_fault(problem, operands, threads)
    columns = _flat_columns(operands)
    own = [name for name in problem.domains if name not in ("loc", "scale")]
    is_bad = (problem.diagnose(*columns) != 0) | np.isnan(columns).any(axis=0)
    record = run(columns[: len(own)], ~is_bad & ~operands.hidden().reshape(-1), threads)
    if on_error == "raise" and len(failed := np.flatnonzero(record.status)):
        index = np.unravel_index(failed[0], operands.shape)
        values = operands.at(index)
        raise ConvergenceError(
            f"{subject} failed with {Status(record.status[failed[0]]).name} for "
            + ", ".join(f"{name} = {values[name]!r}" for name in own)
            + f"{operands.place(index, len(failed))}: {record.message[failed[0]]}"
        )
    answers = np.where(record.status == Status.OK, record.value, np.nan)
    if "loc" in problem.domains:
        with np.errstate(all="ignore"):
            answers = columns[-2] + columns[-1] * answers
    operands.result[...] = answers.reshape(operands.shape)
    return operands.wrap(operands.result)


def _flat_columns(operands: Operands) -> Floats:
    with np.errstate(all="ignore"):
        columns = np.array([np.broadcast_to(a, operands.shape) for a in operands.arrays], float)
    return columns.reshape(len(columns), operands.result.size)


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

    def task(start: int) -> Iterator[None]:
        rest = positions[start : start + _PIECE]
        while len(rest):
            records = call(*columns[:, rest])
            done, rest = rest[: len(records)], rest[len(records) :]
            result.value[done] = records["value"]
            result.status[done] = records["outcome"]
            result.guess[done] = records["guess"]
            result.evaluations[done] = records["evaluations"]
            for thrown in np.flatnonzero(records["outcome"]):
                result.message[done[thrown]] = records["message"][thrown].decode(errors="replace")
            yield

    share(task, range(0, len(positions), _PIECE), threads)
    return result


def _search(
    strategy: str, df_and_nc: Floats, wanted: NDArray[np.bool_], threads: int
) -> SearchResult:
    result = _run(partial(native.boost_search, strategy), df_and_nc, wanted, threads)
    peak = np.asarray(special.local_mode(*df_and_nc))
    with np.errstate(all="ignore"):
        is_close = (abs(result.value - peak) / np.maximum(1, peak)) <= TOLERANCE
    for position in np.flatnonzero(wanted & (result.status == Status.OK) & ~is_close):
        has_peak = not np.isnan(peak[position])
        truth = f"the peak is at {float(peak[position])!r}" if has_peak else "there is no peak"
        result.status[position] = Status.WRONG if has_peak else Status.NO_MODE
        result.message[position] = f"Boost returned {float(result.value[position])!r}, but {truth}"
    return result
