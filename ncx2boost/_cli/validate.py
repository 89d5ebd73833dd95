"""The ``ncx2boost validate`` command."""

import argparse
import sys
import traceback
from pathlib import Path

from ncx2boost._bench.validation.api import REAL_TYPE_NAMES, SUITES, validate
from ncx2boost._bench.validation.errors import ValidationError

NO_REGRESSION, REGRESSION, COULD_NOT_RUN = 0, 1, 2


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.description = (
        "Find what a change to Boost's mode(non_central_chi_squared) fixes and breaks. "
        "This compiles the code that it is given, with CXX and CXXFLAGS, and runs it."
    )
    parser.epilog = "Exit status: 0 for no regression, 1 for a regression, 2 if it could not run."
    parser.add_argument(
        "--baseline",
        metavar="DIR",
        help="an include folder, a Boost release or a Boost.Math checkout "
        "(default: the headers that the build would find)",
    )
    change = parser.add_mutually_exclusive_group(required=True)
    change.add_argument("--candidate", metavar="DIR", help="the tree to compare with the baseline")
    change.add_argument("--patch", metavar="FILE", help="a diff to apply to a copy of the baseline")
    parser.add_argument(
        "--suite", choices=SUITES, default="full", help="the points to try (default: %(default)s)"
    )
    parser.add_argument(
        "--type",
        choices=REAL_TYPE_NAMES,
        default="double",
        dest="real_type",
        help="the distribution's real type (default: %(default)s)",
    )
    parser.add_argument("--out", metavar="DIR", help="write a Markdown report, JSON and maps here")


def run(arguments: argparse.Namespace) -> int:
    try:
        report = validate(
            arguments.baseline,
            candidate=arguments.candidate,
            patch=arguments.patch,
            suite=arguments.suite,
            real_type=arguments.real_type,
            out=arguments.out,
            progress=True,
        )
    except ValidationError as error:
        print(f"ncx2boost validate: {error}", file=sys.stderr)
        return COULD_NOT_RUN
    except Exception:
        # Python's own status for this is 1, which would read as a regression.
        traceback.print_exc()
        return COULD_NOT_RUN

    encoding = sys.stdout.encoding or "utf-8"
    print(str(report).encode(encoding, errors="backslashreplace").decode(encoding))
    if arguments.out is not None:
        _list_files(Path(arguments.out))
    return NO_REGRESSION if report.passed else REGRESSION


def _list_files(out: Path) -> None:
    from ncx2boost._bench.validation.output import FILES, MAPS

    written = [name for name in FILES if (out.expanduser() / name).exists()]
    hint = "" if MAPS in written else " Install Matplotlib to get the maps too."
    print(f"Wrote {', '.join(written)} to {out}.{hint}", file=sys.stderr)
