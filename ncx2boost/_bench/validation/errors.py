"""The one error that a validation raises."""


class ValidationError(RuntimeError):
    """`validate` could not reach a verdict; the message says why.

    A regression is not an error: see `ValidationReport.passed`.
    """
