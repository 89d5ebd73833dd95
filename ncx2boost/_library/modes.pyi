# A float for scalars, and an array for anything else.
# mypy: disable-error-code="overload-overlap"
from typing import overload

from typing_extensions import Unpack

from .native import Floats
from .types import OnError, Options, Real, Reals, ScalarOptions, Strategy

STRATEGIES: tuple[Strategy, ...]

@overload
def mode(
    df: Real,
    nc: Real,
    loc: Real = 0,
    scale: Real = 1,
    *,
    strategy: Strategy = "direct",
    **options: Unpack[ScalarOptions],
) -> float: ...
@overload
def mode(
    df: Reals,
    nc: Reals,
    loc: Reals = 0,
    scale: Reals = 1,
    *,
    strategy: Strategy = "direct",
    **options: Unpack[Options],
) -> Floats: ...
@overload
def local_mode(
    df: Real, nc: Real, loc: Real = 0, scale: Real = 1, **options: Unpack[ScalarOptions]
) -> float: ...
@overload
def local_mode(
    df: Reals, nc: Reals, loc: Reals = 0, scale: Reals = 1, **options: Unpack[Options]
) -> Floats: ...
@overload
def bimodal_threshold(df: Real, *, on_error: OnError = "raise") -> float: ...
@overload
def bimodal_threshold(df: Reals, *, on_error: OnError = "raise") -> Floats: ...
@overload
def chi_mode(
    df: Real, b: Real, loc: Real = 0, scale: Real = 1, **options: Unpack[ScalarOptions]
) -> float: ...
@overload
def chi_mode(
    df: Reals, b: Reals, loc: Reals = 0, scale: Reals = 1, **options: Unpack[Options]
) -> Floats: ...
@overload
def rice_mode(
    b: Real, loc: Real = 0, scale: Real = 1, **options: Unpack[ScalarOptions]
) -> float: ...
@overload
def rice_mode(b: Reals, loc: Reals = 0, scale: Reals = 1, **options: Unpack[Options]) -> Floats: ...
@overload
def nc_from_mode(mode: Real, df: Real, *, on_error: OnError = "raise") -> float: ...
@overload
def nc_from_mode(mode: Reals, df: Reals, *, on_error: OnError = "raise") -> Floats: ...
@overload
def b_from_mode(mode: Real, df: Real = 2, **options: Unpack[ScalarOptions]) -> float: ...
@overload
def b_from_mode(mode: Reals, df: Reals = 2, **options: Unpack[Options]) -> Floats: ...
@overload
def approx_mode(df: Real, nc: Real, order: int = 1) -> float: ...
@overload
def approx_mode(df: Reals, nc: Reals, order: int = 1) -> Floats: ...
