"""Compare two trees of Boost's headers on the mode of the non-central chi-squared distribution."""

from ncx2boost._validation.api import validate
from ncx2boost._validation.errors import ValidationError
from ncx2boost._validation.report import ValidationReport

__all__ = ["ValidationError", "ValidationReport", "validate"]
