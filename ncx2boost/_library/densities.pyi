# A float for scalars, and an array for anything else.
# mypy: disable-error-code="overload-overlap"
from typing import overload

from typing_extensions import Unpack

from .native import Floats
from .types import DensityStrategy, Options, Real, Reals, ScalarOptions

@overload
def pdf(
    x: Real,
    df: Real,
    nc: Real,
    *,
    strategy: DensityStrategy = "direct",
    **options: Unpack[ScalarOptions],
) -> float: ...
@overload
def pdf(
    x: Reals,
    df: Reals,
    nc: Reals,
    *,
    strategy: DensityStrategy = "direct",
    **options: Unpack[Options],
) -> Floats: ...
@overload
def logpdf(x: Real, df: Real, nc: Real, **options: Unpack[ScalarOptions]) -> float: ...
@overload
def logpdf(x: Reals, df: Reals, nc: Reals, **options: Unpack[Options]) -> Floats: ...
@overload
def chi_logpdf(
    x: Real, df: Real, b: Real, loc: Real = 0, scale: Real = 1, **options: Unpack[ScalarOptions]
) -> float: ...
@overload
def chi_logpdf(
    x: Reals, df: Reals, b: Reals, loc: Reals = 0, scale: Reals = 1, **options: Unpack[Options]
) -> Floats: ...
@overload
def rice_logpdf(
    x: Real, b: Real, loc: Real = 0, scale: Real = 1, **options: Unpack[ScalarOptions]
) -> float: ...
@overload
def rice_logpdf(
    x: Reals, b: Reals, loc: Reals = 0, scale: Reals = 1, **options: Unpack[Options]
) -> Floats: ...
