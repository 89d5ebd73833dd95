"""The stored modes of the non-central t, F and beta come from their script, and are right."""

import numpy as np
import pytest
from scipy import stats
from tables.make_true_modes import FOLDER, TABLES, mp, row


def lines(name):
    return (FOLDER / f"{name}.csv").read_text().splitlines()


@pytest.mark.parametrize("name", TABLES)
def test_the_table_comes_from_its_script(name):
    table = TABLES[name]
    header, *rows = lines(name)
    assert header == f"{table.parameters},mode,width"
    assert [tuple(map(float, line.split(",")[:-2])) for line in rows] == table.points
    assert np.array_equal(np.float32(table.points), table.points)
    assert [row(name, point) for point in table.points[::-23]] == rows[::-23]


@pytest.mark.parametrize(
    ("name", "central_mode"),
    [
        ("t", lambda df: 0),
        ("f", lambda df1, df2: max(0, (df1 - 2) / df1 * df2 / (df2 + 2))),
        ("beta", lambda a, b: (a - 1) / (a + b - 2)),
    ],
)
def test_central_rows_have_the_textbook_mode(name, central_mode):
    rows = [[mp.mpf(field) for field in line.split(",")] for line in lines(name)[1:]]
    central = [(shape, mode) for *shape, nc, mode, _ in rows if nc == 0]
    assert len(central) > 10
    for shape, mode in central:
        assert abs(mode - central_mode(*shape)) <= 1e-24 * mode, shape


@pytest.mark.parametrize(
    ("name", "density", "point"),
    [("t", stats.nct.pdf, (2.5, -6)), ("f", stats.ncf.pdf, (8, 7, 40))],
)
def test_scipys_density_has_that_peak_and_width(name, density, point):
    mode, width = map(float, row(name, point).split(",")[-2:])
    left, top, right = np.log(density(mode + width * np.array([-1e-3, 0, 1e-3]), *point))
    assert [top - left, top - right] == pytest.approx([5e-7, 5e-7], rel=1e-2)
