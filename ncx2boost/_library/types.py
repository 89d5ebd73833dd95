"""Names for the types in public signatures."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal, TypeAlias, TypedDict

import numpy as np
from numpy.typing import ArrayLike

from .native import Floats

OnError: TypeAlias = Literal["raise", "nan"]
Strategy: TypeAlias = Literal["direct", "improved", "original"]
BoostStrategy: TypeAlias = Literal["improved", "original", "installed"]
DensityStrategy: TypeAlias = Literal["direct", "boost"]

# A float for scalar arguments, else a float64 array. The stubs tell a type checker which.
FloatOrArray: TypeAlias = Any
Real: TypeAlias = "float | Fraction | Decimal | np.floating[Any] | np.integer[Any] | np.bool_"
Reals: TypeAlias = "Real | ArrayLike | Sequence[Reals]"


class ScalarOptions(TypedDict, total=False):
    on_error: OnError
    out: None
    workers: int


class Options(TypedDict, total=False):
    on_error: OnError
    out: Floats | None
    workers: int
