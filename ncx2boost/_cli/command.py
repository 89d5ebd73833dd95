"""What the two scripts share: how they take options and how they end."""

import argparse
import os
import sys
from collections.abc import Callable

from ncx2boost._bench.storage import StorageError


def new_parser(name: str, description: str, epilog: str) -> argparse.ArgumentParser:
    # An abbreviation that works today would break when an option is added.
    return argparse.ArgumentParser(name, description=description, epilog=epilog, allow_abbrev=False)


def exit_code_of(name: str, work: Callable[[], int]) -> int:
    """Trouble with a file is 2, so that a caller cannot take it for a finding, which is 1."""
    try:
        return work()
    except (StorageError, OSError) as error:
        print(f"{name}: error: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130


def show(text: str) -> None:
    """Print, and carry on if the reader has left, as `head` does."""
    try:
        print(text, flush=True)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
