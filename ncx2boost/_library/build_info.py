"""What this installation was built from, and how it runs here."""

from ncx2boost._version import __version__

from . import native
from .headers import split_version


def build_info() -> dict[str, str]:
    """The package's version, Boost's version and origin, the compiler and the vector path in use.

    >>> list(build_info())
    ['version', 'boost_version', 'boost_origin', 'compiler', 'vector_path']
    """
    number = native.boost_version()
    boost = "{}.{}.{}".format(*split_version(number)) if number else "standalone"
    return {
        "version": __version__,
        "boost_version": boost,
        "boost_origin": native.boost_origin(),
        "compiler": native.compiler(),
        "vector_path": native.vector_path(),
    }
