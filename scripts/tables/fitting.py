"""The one way to fit a polynomial, and to write its coefficients as C++.

A function is sampled at Chebyshev nodes in high precision. Its Chebyshev series is cut where the
terms stop mattering, and rewritten in powers.
"""

import textwrap
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from typing import Any, NamedTuple

import mpmath

Real = Any
mp = mpmath.mp.clone()
mp.dps = 30

ROUNDOFF = 2.0**-53


class Span(NamedTuple):
    centre: Real
    radius: Real

    def nodes(self, count: int) -> list[Real]:
        return [self.centre + cosine * self.radius for cosine in _cosines(count)[1]]


def span(low: Real, high: Real) -> Span:
    return Span((low + high) / 2, (mp.mpf(high) - low) / 2)


@cache
def _cosines(count: int) -> list[list[Real]]:
    """Row n is the n-th Chebyshev polynomial at the nodes."""
    odd = range(1, 2 * count, 2)
    return [[mp.cospi(mp.mpf(n * k) / (2 * count)) for k in odd] for n in range(count)]


def chebyshev_series(samples: Sequence[Real]) -> list[Real]:
    rows = enumerate(_cosines(len(samples)))
    return [mp.fdot(row, samples) * (2 if n else 1) / len(samples) for n, row in rows]


def significant_length(series: Sequence[Real], cutoff: float) -> int:
    length = max((n + 1 for n, term in enumerate(series) if abs(term) > cutoff), default=0)
    if length == len(series):
        raise ArithmeticError("too few nodes: the series has not died away")
    return length


def in_powers(series: Sequence[Real], slope: Real = 1, offset: Real = 0) -> list[Real]:
    """The rising powers of x in a Chebyshev series in ``slope x + offset``."""
    powers = [mp.zero] * len(series)
    previous, current = [offset, slope], [1]  # T(-1) = T(1) starts the recurrence
    for coefficient in series:
        for power, term in enumerate(current):
            powers[power] += coefficient * term
        terms = zip([0, *current], [*current, 0], [*previous, 0, 0], strict=False)
        previous, current = current, [2 * (slope * a + offset * b) - c for a, b, c in terms]
    return powers


def fit(function: Callable[[Real], Real], over: Span, cutoff: float) -> list[Real]:
    """A polynomial in the function's own argument, in rising powers."""
    series = chebyshev_series(list(map(function, over.nodes(56))))
    kept = series[: significant_length(series, cutoff)]
    return in_powers(kept, 1 / over.radius, -over.centre / over.radius)


def c_list(values: Iterable[Real]) -> str:
    return f"{{{', '.join(repr(v if isinstance(v, int | float) else float(v)) for v in values)}}}"


def wrapped(text: str, indent: int = 0) -> str:
    return textwrap.fill(
        text, 100, initial_indent=" " * indent, subsequent_indent=" " * (indent + 1)
    )


def c_array(name: str, values: Iterable[Real], kind: str = "double") -> str:
    return wrapped(f"constexpr {kind} {name}[] = {c_list(values)};")
