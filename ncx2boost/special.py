"""The solver's functions as NumPy ufuncs, as ``scipy.special`` is to ``scipy.stats``.

They give NaN where there is no answer, and no error or warning. pandas and xarray keep and align
their labels, Dask stays lazy, and polars takes them in expressions.

>>> mode([8, 1], 12)
array([17.18420118,         nan])
>>> mode.outer([2, 8], [0, 12]).round(2)
array([[ 0.  , 10.95],
       [ 6.  , 17.18]])
"""

from collections.abc import Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, Any, overload

import numpy as np

from ._library.native import Floats, ufuncs

if TYPE_CHECKING:

    class _Ufunc(np.ufunc):  # type: ignore[misc]
        @overload
        def __call__(self, *x: float | np.number[Any]) -> np.float64: ...  # type: ignore[overload-overlap]
        @overload
        def __call__(self, *x: float | np.ndarray[Any, Any] | list[Any]) -> Floats: ...
        @overload
        def __call__(self, *x: Any, **options: Any) -> Any: ...
        def __call__(self, *x: Any, **options: Any) -> Any: ...


__all__ = [
    "b_from_mode",
    "bimodal_threshold",
    "chi_logpdf",
    "chi_mode",
    "local_mode",
    "logpdf",
    "mode",
    "nc_from_mode",
    "pdf",
    "rice_logpdf",
    "rice_mode",
]


def _ufunc(signature: str, function: int, summary: str, slots: Sequence[int] = ()) -> "_Ufunc":
    name = signature.partition("(")[0]
    form = bytes([function, *(slots or range(signature.count(",") + 1))])
    doc = (
        f"{signature}\n\n{summary}\n\nNaN elsewhere. `ncx2boost.{name}` raises there, and says why."
    )
    ufunc: _Ufunc = ufuncs.make(form, name, doc)
    # For pickle. Before NumPy 2.2 a ufunc takes no attribute, and pickle searches the modules.
    with suppress(AttributeError):
        ufunc.__module__ = __name__
    return ufunc


mode = _ufunc(
    "mode(df, nc)",
    ufuncs.MODE,
    "The mode of the non-central chi-squared distribution, for df >= 2 and nc >= 0.",
)
local_mode = _ufunc(
    "local_mode(df, nc)",
    ufuncs.LOCAL_MODE,
    "The mode for df >= 2, and the interior peak for 0 < df < 2 and nc > bimodal_threshold(df).",
)
bimodal_threshold = _ufunc(
    "bimodal_threshold(df)",
    ufuncs.BIMODAL_THRESHOLD,
    "The nc above which the density has an interior peak, for 0 < df <= 2.",
)
chi_mode = _ufunc(
    "chi_mode(df, b)",
    ufuncs.CHI_MODE,
    "The mode of the non-central chi distribution, for df >= 1 and b >= 0, the norm of the means.",
)
rice_mode = _ufunc(
    "rice_mode(b)",
    ufuncs.CHI_MODE,
    "The mode of the Rice distribution, which is chi_mode(2, b), for b >= 0.",
    slots=[1],
)
nc_from_mode = _ufunc(
    "nc_from_mode(mode, df)",
    ufuncs.NC_FROM_MODE,
    "The smallest nc for which local_mode(df, nc) is mode, where there is one.",
)
b_from_mode = _ufunc(
    "b_from_mode(mode, df)",
    ufuncs.B_FROM_MODE,
    "The smallest b for which chi_mode(df, b) is nearest to mode, for mode >= 0 and df >= 1.",
)
pdf = _ufunc(
    "pdf(x, df, nc)",
    ufuncs.PDF,
    "The density of the non-central chi-squared distribution, for x >= 0, df > 0 and nc >= 0.",
)
logpdf = _ufunc(
    "logpdf(x, df, nc)",
    ufuncs.LOGPDF,
    "The logarithm of pdf, accurate even where that underflows, for x >= 0, df > 0 and nc >= 0.",
)
chi_logpdf = _ufunc(
    "chi_logpdf(x, df, b)",
    ufuncs.CHI_LOGPDF,
    "The log density of the non-central chi distribution, for any x, df > 0 and b >= 0.",
)
rice_logpdf = _ufunc(
    "rice_logpdf(x, b)",
    ufuncs.CHI_LOGPDF,
    "The log density of the Rice distribution, which is chi_logpdf(x, 2, b), for b >= 0.",
    slots=[0, 2],
)
