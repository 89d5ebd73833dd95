"""What the direct solver can be asked, and how each refusal is explained."""

from collections.abc import Callable
from typing import Any

from .errors import DomainError, NoModeError
from .native import ufuncs

_POSITIVE = "positive and finite"
_NON_NEGATIVE = "non-negative and finite"
_OUTSIDE_THE_SUPPORT = ". ncx2boost.stats.ncx2 takes any x, and has a density of 0 there"
_PLACEMENT_SLOTS, _HIDDEN_SLOT = {"loc": 3, "scale": 4}, 5


class Problem:
    """One of the solver's functions, with the name of each argument and what it must be.

    ``no_peak`` words the error for two arguments in the domain that have no answer.
    """

    def __init__(
        self,
        function: int,
        no_peak: Callable[[float, float, str], Exception] | None = None,
        **domains: str,
    ) -> None:
        self.domains, self._no_peak = domains, no_peak
        self._names = {_PLACEMENT_SLOTS.get(name, i): name for i, name in enumerate(domains)}
        self.form = bytes([function, *self._names, _HIDDEN_SLOT])

    def unchecked(self, *arguments: object) -> Any:
        """The answers for real numbers and bare arrays, with NaN where there is none."""
        return ufuncs.solve(self.form, arguments, None)[0]

    def error(self, code: int, values: dict[str, float], place: str) -> Exception:
        if code == ufuncs.NO_PEAK and self._no_peak:
            first, second, *_ = values.values()
            return self._no_peak(first, second, place)
        name = self._names[code - ufuncs.BAD_FIRST]
        domain = self.domains[name]
        words = f"{name} must be {domain}, but {name} = {values[name]!r}{place}"
        return DomainError(words + (_OUTSIDE_THE_SUPPORT if name == "x" else ""))


def _threshold(df: float) -> float:
    return float(BIMODAL_THRESHOLD.unchecked(df))


def _unbounded(df: float, nc: float, place: str) -> Exception:
    return NoModeError(
        f"there is no mode for df = {df!r}{place}: below df = 2 the density is unbounded at 0. "
        "local_mode gives the interior peak, where there is one"
    )


def _below_threshold(df: float, nc: float, place: str) -> Exception:
    return NoModeError(
        f"there is no peak for df = {df!r}, nc = {nc!r}{place}: "
        f"the density only falls unless nc exceeds the threshold {_threshold(df)!r}"
    )


def _unbounded_chi(df: float, b: float, place: str) -> Exception:
    return NoModeError(
        f"there is no mode for df = {df!r}{place}: below df = 1 the chi density is unbounded at 0"
    )


def _unreachable(mode: float, df: float, place: str) -> Exception:
    if df >= 2:
        limit = f"the mode is at least df - 2 = {df - 2!r}"
    else:
        limit = f"an interior peak lies above {_threshold(df) - 4 + df:.15g}"
    return DomainError(f"no nc puts the peak at mode = {mode!r} for df = {df!r}{place}: {limit}")


_PLACED = {"loc": "finite", "scale": _POSITIVE}

MODE = Problem(ufuncs.MODE, _unbounded, df=_POSITIVE, nc=_NON_NEGATIVE, **_PLACED)
LOCAL_MODE = Problem(ufuncs.LOCAL_MODE, _below_threshold, **MODE.domains)
CHI_MODE = Problem(ufuncs.CHI_MODE, _unbounded_chi, df=_POSITIVE, b=_NON_NEGATIVE, **_PLACED)
NC_FROM_MODE = Problem(ufuncs.NC_FROM_MODE, _unreachable, mode="finite", df=_POSITIVE)
B_FROM_MODE = Problem(ufuncs.B_FROM_MODE, mode=_NON_NEGATIVE, df="at least 1 and finite")
BIMODAL_THRESHOLD = Problem(ufuncs.BIMODAL_THRESHOLD, df="above 0 and at most 2")
APPROX_MODES = [
    Problem(ufuncs.APPROX_MODE_0 + order, df=_POSITIVE, nc=nc)
    for order, nc in enumerate([_NON_NEGATIVE, *(f"{_POSITIVE} at order {n}" for n in (1, 2))])
]
PDF = Problem(ufuncs.PDF, x=_NON_NEGATIVE, df=_POSITIVE, nc=_NON_NEGATIVE)
LOGPDF = Problem(ufuncs.LOGPDF, None, **PDF.domains)
CHI_LOGPDF = Problem(ufuncs.CHI_LOGPDF, None, x="real", df=_POSITIVE, b=_NON_NEGATIVE, **_PLACED)
