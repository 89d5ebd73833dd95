"""Runs the solver's ufuncs over a call's arguments, and raises for the first without an answer."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from .native import ufuncs
from .operands import Block, Index, Operands
from .problems import Problem
from .workers import share, thread_count

ON_ERROR = ("raise", "nan")
# Long blocks spread the set-up, yet must let Ctrl-C in and give every thread several.
_SHORTEST_BLOCK, _LONGEST_BLOCK, _BLOCKS_A_THREAD = 1 << 16, 1 << 20, 8
_NUMBERS = frozenset({Fraction, Decimal, *(np.dtype(code).type for code in "?bhilqBHILQefdg")})


def check_choice(name: str, value: object, choices: Sequence[str]) -> None:
    if not isinstance(value, str) or value not in choices:
        listed = ", ".join(map(repr, choices))
        raise ValueError(f"{name} must be one of {listed}, not {value!r}")


def solve(
    problem: Problem,
    arguments: tuple[Any, ...],
    on_error: str = "raise",
    out: object = None,
    workers: int = 1,
) -> Any:
    if on_error in ON_ERROR and (workers == 1 or workers == -1 or thread_count(workers)):
        block = _LONGEST_BLOCK if workers == 1 else _SHORTEST_BLOCK
        try:
            result = ufuncs.solve_plain(
                problem.form, arguments, out, on_error == "raise", block, _NUMBERS
            )
            if result is not None:
                return result
        except OverflowError:
            pass  # a number past the largest double: the general route names it
    check_choice("on_error", on_error, ON_ERROR)
    threads = thread_count(workers)
    operands = Operands(dict(zip(problem.domains, arguments, strict=True)), out)
    if on_error == "raise" and out is not None:
        # Beforehand, so that an error leaves the caller's array as it was.
        raise_first_fault(problem, operands, threads)
    if _fill(problem, operands, threads) and on_error == "raise" and out is None:
        raise_first_fault(problem, operands, threads)
    return operands.wrap(operands.result)


def _blocks(operands: Operands, threads: int) -> Iterator[Block]:
    part = operands.result.size // (threads * _BLOCKS_A_THREAD) + 1
    length = min(max(part, _SHORTEST_BLOCK), _LONGEST_BLOCK) if threads > 1 else _LONGEST_BLOCK
    return operands.blocks(length)


def _fill(problem: Problem, operands: Operands, threads: int) -> bool:
    """Write the result, and say whether there may be a fault."""
    doubts = []

    def task(block: Block) -> Iterator[None]:
        with np.errstate(all="ignore", invalid="call", call=lambda *_: doubts.append(block)):
            problem.solve(*operands.within(block), out=operands.result[block], dtype=np.float64)
        yield

    share(task, _blocks(operands, threads), threads)
    return bool(doubts)


def raise_first_fault(problem: Problem, operands: Operands, threads: int) -> None:
    """Raise for the first unmasked element, in C order, that has no answer."""
    found: list[tuple[Index, int, int]] = []

    def task(block: Block) -> Iterator[None]:
        codes = np.empty_like(operands.result[block], np.uint8)
        with np.errstate(all="ignore"):
            problem.diagnose(
                *operands.within(block), out=codes, signature=problem.diagnose.types[0]
            )
        if operands.mask is not None:
            codes[operands.mask[block]] = 0
        if count := int(np.count_nonzero(codes)):
            first = np.unravel_index(np.argmax(codes != 0), codes.shape)
            index = tuple(side.start + i for side, i in zip(block, first, strict=False))
            found.append((index, int(codes[first]), count))
        yield

    share(task, _blocks(operands, threads), threads)
    if found:
        index, code, _ = min(found)
        place = operands.place(index, sum(count for *_, count in found))
        raise problem.error(code, operands.at(index), place)
