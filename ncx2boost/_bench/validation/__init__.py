"""Compare two trees of Boost's headers on the mode of the non-central chi-squared distribution."""

from .api import validate
from .errors import ValidationError
from .report import ValidationReport

__all__ = ["ValidationError", "ValidationReport", "validate"]
