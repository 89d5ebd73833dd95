"""Load the compiled part, and if that fails under the command line, say why in one line.

Python imports the package before it runs `__main__` or the console script's `main`, so neither
can catch the error. Every other program gets the ImportError.
"""

import re
import sys
from pathlib import Path


def _is_the_command_line() -> bool:
    # While `python -m NAME` imports the package, argv[0] is "-m".
    program = sys.orig_argv[-len(sys.argv)] if sys.argv[:1] == ["-m"] else "".join(sys.argv[:1])
    return bool(re.fullmatch(r"(-\w*m)?ncx2boost(\.exe)?", Path(program).name))


try:
    from ._library import native  # noqa: F401
except ImportError as error:
    if not _is_the_command_line():
        raise
    print(f"ncx2boost: error: {error}", file=sys.stderr)
    sys.exit(2)
