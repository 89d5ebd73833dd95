"""Compare two trees of Boost's headers on the modes of the non-central distributions."""

from .api import validate
from .errors import ValidationError
from .report import ValidationReport

__all__ = ["ValidationError", "ValidationReport", "validate"]
