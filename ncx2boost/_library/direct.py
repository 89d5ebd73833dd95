"""Runs the direct solver over a call's arguments."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from . import native
from .faults import ON_ERROR, check_choice, find_faults, place_of
from .operands import Operands
from .problems import Problem
from .workers import share, thread_count

# Long pieces spread the set-up, yet must let Ctrl-C in and give every thread several.
_SHORTEST_PIECE, _LONGEST_PIECE, _PIECES_A_THREAD = 1 << 16, 1 << 20, 8
_PLAIN_NUMBERS = frozenset({float, int, np.float64, np.float32, np.int64})


def solve(
    problem: Problem,
    first: Any,
    second: Any,
    loc: Any = 0,
    scale: Any = 1,
    on_error: str = "raise",
    out: Any = None,
    workers: int = 1,
) -> Any:
    # A scalar call with an answer needs none of the set-up that arrays do.
    if (
        type(first) in _PLAIN_NUMBERS
        and type(second) in _PLAIN_NUMBERS
        and type(loc) in _PLAIN_NUMBERS
        and type(scale) in _PLAIN_NUMBERS
        and out is None
        and workers == 1
        and on_error in ON_ERROR
    ):
        try:
            value = native.solve_one(problem.function, first, second, loc, scale)
            if value == value:
                return value
        except OverflowError:
            pass  # an integer past the largest double: the general route names it
    operands = operands_of(problem, first, second, loc, scale, out)
    return _solve_arrays(problem, operands, on_error, out is not None, workers)


def operands_of(
    problem: Problem, first: object, second: object, loc: object, scale: object, out: object
) -> Operands:
    names = (*problem.domains, "loc", "scale")
    return Operands(dict(zip(names, (first, second, loc, scale), strict=True)), out)


def raise_first_fault(problem: Problem, operands: Operands) -> None:
    if faults := find_faults(operands, partial(native.diagnose, problem.function)):
        raise problem.error(faults.code, operands.at(faults.position), place_of(operands, faults))


def _piece_length(size: int, threads: int) -> int:
    if threads == 1:
        return _LONGEST_PIECE
    return min(max(size // (threads * _PIECES_A_THREAD) + 1, _SHORTEST_PIECE), _LONGEST_PIECE)


def _solve_arrays(
    problem: Problem, operands: Operands, on_error: str, has_out: bool, workers: int
) -> Any:
    check_choice("on_error", on_error, ON_ERROR)
    threads = thread_count(workers)
    if on_error == "raise" and has_out:
        # Beforehand, so that an error leaves the caller's array as it was.
        raise_first_fault(problem, operands)
    result = operands.new_result()
    suspect = False

    def task(start: int, stop: int) -> Iterator[None]:
        nonlocal suspect
        for *columns, run in operands.columns_with(result, start, stop):
            if native.solve(problem.function, columns, run):
                suspect = True
        yield

    share(task, operands.size, _piece_length(operands.size, threads), threads)
    if on_error == "raise" and not has_out and suspect:
        raise_first_fault(problem, operands)
    return operands.wrap(result)
