"""What the direct solver can be asked, and how each refusal is explained."""

from collections.abc import Callable
from typing import NamedTuple

from . import native
from .errors import DomainError, NoModeError

POSITIVE = "positive and finite"
NON_NEGATIVE = "non-negative and finite"


class Problem(NamedTuple):
    function: int
    domains: dict[str, str]
    """The names of the two arguments, and what each must be."""
    no_peak: Callable[[float, float, str], Exception] | None = None
    """The error for two arguments in the domain that have no answer, given their place."""

    def error(self, code: int, values: dict[str, float], place: str) -> Exception:
        first, second = self.domains
        if code == native.NO_PEAK and self.no_peak:
            return self.no_peak(values[first], values[second], place)
        name = {
            native.BAD_FIRST: first,
            native.BAD_SECOND: second,
            native.BAD_LOC: "loc",
            native.BAD_SCALE: "scale",
        }[code]
        domain = {**self.domains, "loc": "finite", "scale": POSITIVE}[name]
        return outside_domain(name, domain, values[name], place)


def outside_domain(name: str, domain: str, value: float, place: str) -> DomainError:
    return DomainError(f"{name} must be {domain}, but {name} = {value!r}{place}")


def _threshold(df: float) -> float:
    return native.solve_one(native.BIMODAL_THRESHOLD, df, 0, 0, 1)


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


_DF_AND_NC = {"df": POSITIVE, "nc": NON_NEGATIVE}

MODE = Problem(native.MODE, _DF_AND_NC, _unbounded)
LOCAL_MODE = Problem(native.LOCAL_MODE, _DF_AND_NC, _below_threshold)
CHI_MODE = Problem(native.CHI_MODE, {"df": POSITIVE, "b": NON_NEGATIVE}, _unbounded_chi)
NC_FROM_MODE = Problem(native.NC_FROM_MODE, {"mode": "finite", "df": POSITIVE}, _unreachable)
BIMODAL_THRESHOLD = Problem(
    native.BIMODAL_THRESHOLD, {"df": "above 0 and at most 2", "unused": "anything"}
)
APPROX_MODES = [
    Problem(
        function, {"df": POSITIVE, "nc": f"{POSITIVE} at order {order}"} if order else _DF_AND_NC
    )
    for order, function in enumerate(native.APPROX_MODES)
]
