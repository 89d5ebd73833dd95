import csv
from collections import defaultdict
from pathlib import Path

import numpy as np
import pytest
from hypothesis import settings

from ncx2boost._library import native

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=100
)
settings.load_profile("seeded")


@pytest.fixture(scope="module", params=native.vector_paths())
def vector_path(request):
    with native.using_vector_path(request.param):
        yield request.param


@pytest.fixture(scope="session")
def table():
    """For each function: its arguments as one array a row, and its answers as text."""
    points, answers = defaultdict(list), defaultdict(list)
    with (Path(__file__).parent / "data/reference.csv").open() as stream:
        for row in csv.DictReader(stream):
            points[row["function"]].append([float(text) for text in row["arguments"].split()])
            answers[row["function"]].append(row["answer"])
    return {name: (np.array(points[name]).T, answers[name]) for name in points}
