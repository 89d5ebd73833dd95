"""The real types that a tree is judged in."""

from typing import NamedTuple

import numpy as np


class RealType(NamedTuple):
    cpp_name: str
    inputs: type[np.floating]
    """Inputs are rounded to this type first, so the probe and the judge see the same numbers."""
    tolerance: float
    """A value is right within this times ``max(1, |true mode|)``."""


# A search for a maximum finds half the digits; these tolerances leave it 30 to 70 times that.
REAL_TYPES = {
    "double": RealType("double", np.float64, 1e-6),
    "float": RealType("float", np.float32, 1e-2),
    "long-double": RealType("long double", np.float64, 1e-6),
}
