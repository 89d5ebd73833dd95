"""The mode of the non-central chi-squared distribution, and a test bench for Boost's search."""

from ._boost import SearchResult, boost_search, pdf
from ._build_info import build_info
from ._errors import ConvergenceError, DomainError, NoModeError
from ._modes import (
    approx_mode,
    bimodal_threshold,
    chi_mode,
    local_mode,
    mode,
    nc_from_mode,
    rice_mode,
)
from ._native import Status
from ._validation import ValidationError, ValidationReport, validate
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
