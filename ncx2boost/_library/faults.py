"""Finds the elements that have no answer, and words the error."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .native import Floats
from .operands import Operands

ON_ERROR = ("raise", "nan")
_PIECE = 1 << 16


class Faults(NamedTuple):
    code: int
    """The first one's."""
    position: int
    """The first one's, in C order."""
    total: int


def check_choice(name: str, value: object, choices: Sequence[str]) -> None:
    if not isinstance(value, str) or value not in choices:
        listed = ", ".join(map(repr, choices))
        raise ValueError(f"{name} must be one of {listed}, not {value!r}")


def find_faults(
    operands: Operands, diagnose: Callable[[Sequence[Floats]], NDArray[np.uint8]]
) -> Faults | None:
    """Run ``diagnose``, which gives each element a code, 0 for none, over all unmasked ones."""
    found = None
    for start in range(0, operands.size, _PIECE):
        for columns in operands.columns(start, min(start + _PIECE, operands.size)):
            if faults := faults_among(operands, diagnose(columns), start):
                found = found._replace(total=found.total + faults.total) if found else faults
            start += len(columns[0])
    return found


def faults_among(operands: Operands, codes: NDArray[np.uint8], start: int = 0) -> Faults | None:
    """The unmasked faults in a run of codes that begins at position ``start``."""
    if operands.mask is not None:
        codes = codes * ~operands.mask.reshape(-1)[start : start + len(codes)]
    if total := int(np.count_nonzero(codes)):
        first = int(np.argmax(codes != 0))
        return Faults(int(codes[first]), start + first, total)
    return None


def place_of(operands: Operands, faults: Faults) -> str:
    """Where the first fault lies and how many there are; nothing for a scalar."""
    if not operands.shape:
        return ""
    index = tuple(int(i) for i in np.unravel_index(faults.position, operands.shape))
    verb = "is" if faults.total == 1 else "are"
    return (
        f" (at index {index[0] if len(index) == 1 else index}; "
        f"{faults.total} of {operands.size} elements {verb} bad)"
    )
