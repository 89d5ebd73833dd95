"""The errors of the numerical functions."""


class DomainError(ValueError):
    """An argument lies outside the function's domain."""

    __module__ = "ncx2boost"


class NoModeError(ValueError):
    """The density has no peak of the kind that was asked for."""

    __module__ = "ncx2boost"


class ConvergenceError(ArithmeticError):
    """Boost threw, or its search returned a wrong number."""

    __module__ = "ncx2boost"
