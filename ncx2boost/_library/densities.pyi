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
