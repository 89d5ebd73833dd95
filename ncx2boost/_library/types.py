"""Names for the types in public signatures."""

from typing import Any, Literal, TypeAlias

OnError: TypeAlias = Literal["raise", "nan"]
Strategy: TypeAlias = Literal["direct", "improved", "original"]
BoostStrategy: TypeAlias = Literal["improved", "original", "installed"]

# A float for scalar arguments, else a float64 array. A union would make every caller narrow it.
FloatOrArray: TypeAlias = Any
