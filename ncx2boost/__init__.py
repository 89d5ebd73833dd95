"""The mode of the non-central chi-squared distribution, and a test bench for Boost's search."""

from typing import TYPE_CHECKING

from . import _launch, special  # noqa: F401
from ._library.boost import SearchResult, boost_search
from ._library.build_info import build_info
from ._library.densities import chi_logpdf, logpdf, pdf, rice_logpdf
from ._library.errors import ConvergenceError, DomainError, NoModeError
from ._library.modes import (
    approx_mode,
    b_from_mode,
    bimodal_threshold,
    chi_mode,
    local_mode,
    mode,
    nc_from_mode,
    rice_mode,
)
from ._library.native import Status
from ._version import __version__

__all__ = [
    "ConvergenceError",
    "DomainError",
    "NoModeError",
    "SearchResult",
    "Status",
    "ValidationError",
    "ValidationReport",
    "__version__",
    "approx_mode",
    "b_from_mode",
    "bimodal_threshold",
    "boost_search",
    "build_info",
    "chi_logpdf",
    "chi_mode",
    "local_mode",
    "logpdf",
    "mode",
    "nc_from_mode",
    "pdf",
    "rice_logpdf",
    "rice_mode",
    "special",
    "validate",
]

if TYPE_CHECKING:
    from ._bench.validation import ValidationError, ValidationReport, validate
else:

    def __getattr__(name: str) -> object:
        """The test bench is loaded when one of its names is first used."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from ._bench import validation

        return getattr(validation, name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
