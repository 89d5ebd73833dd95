"""The ``ncx2boost compare`` command."""

import argparse

from ncx2boost._bench.side_by_side import compare, format_rows

from .options import add_numbers
from .output import print_result


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_numbers(parser, "df", "nc")


def run(arguments: argparse.Namespace) -> int:
    rows = compare(arguments.df, arguments.nc)
    content = {"df": arguments.df, "nc": arguments.nc, "results": [row._asdict() for row in rows]}
    return print_result(arguments, content, format_rows(rows))
