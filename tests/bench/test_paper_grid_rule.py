from collections import Counter

from ncx2boost._bench.paper_grid import paper_grid


def test_six_series_make_sixty_points():
    assert Counter(point.series for point in paper_grid()) == {
        "df = 2": 9,
        "df = 15": 9,
        "df = 50": 9,
        "df / nc = 0.05": 11,
        "df / nc = 0.15": 11,
        "df / nc = 0.25": 11,
    }


def test_series_end_on_the_published_points():
    points = {(point.df, point.nc, point.scale) for point in paper_grid()}
    assert {(2, 4, None), (50, 1024, None)} <= points
    assert {(4, 79, 0.05), (4096, 81919, 0.05)} <= points
    assert {(4, 26, 0.15), (4096, 27306, 0.15)} <= points
    assert {(4, 16, 0.25), (4096, 16384, 0.25)} <= points
