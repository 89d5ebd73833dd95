"""What this installation was built from, and how it runs here."""

from . import _native
from ._headers import split_version
from ._version import __version__


def build_info() -> dict[str, str]:
    """The package's version, Boost's version and origin, the compiler and the vector path in use.

    >>> list(build_info())
    ['version', 'boost_version', 'boost_origin', 'compiler', 'vector_path']
    """
    number = _native.boost_version()
    boost = "{}.{}.{}".format(*split_version(number)) if number else "standalone"
    return {
        "version": __version__,
        "boost_version": boost,
        "boost_origin": _native.boost_origin(),
        "compiler": _native.compiler(),
        "vector_path": _native.vector_path(),
    }
