"""The references' arithmetic."""

from typing import Any

import mpmath

Real = Any
mp = mpmath.mp.clone()  # The user's own mpmath keeps its precision.
mp.dps = 45
