"""The mode of the non-central chi-squared distribution, and a test bench for Boost's search."""

from ._bench.validation import ValidationError, ValidationReport, validate
from ._library.boost import SearchResult, boost_search, pdf
from ._library.build_info import build_info
from ._library.errors import ConvergenceError, DomainError, NoModeError
from ._library.modes import (
    approx_mode,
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
    "bimodal_threshold",
    "boost_search",
    "build_info",
    "chi_mode",
    "local_mode",
    "mode",
    "nc_from_mode",
    "pdf",
    "rice_mode",
    "validate",
]
