"""Each verdict must follow from the numbers: it has to turn when they do."""

import re

import numpy as np
import pytest

from ncx2boost import boost_search, mode, pdf
from ncx2boost._bench.paper import claims, search_data, timing_data
from ncx2boost._bench.paper.tables import groups


@pytest.fixture
def time_grid(clock):
    return lambda: np.concatenate(timing_data.timings(timing_data.time_paper_grid(10)))


@pytest.fixture(scope="module")
def counts():
    return search_data.evaluation_counts()


def test_swapped_guesses_overturn_the_claims_about_the_guess(time_grid, swap_guesses):
    swap_guesses()
    timings = time_grid()
    assert not claims.faster_above_switch(timings).holds
    assert not claims.gain_grows_with_df(timings).holds
    assert not claims.wider_domain(search_data.outcomes(8)).holds
    assert not claims.failures_resolved(timings).holds


def test_the_claims_about_the_grid_follow_its_counts(time_grid):
    timings = time_grid()
    assert claims.same_below_switch(timings).holds
    assert not claims.failures_resolved(timings).holds
    timings["improved_evaluations"][0] += 1
    timings["improved_failures"] = 0
    assert not claims.same_below_switch(timings).holds
    assert claims.failures_resolved(timings).holds


def test_the_gain_grows_with_df_only_if_the_times_do(time_grid):
    timings = time_grid()
    timings["improved_mean_us"] = timings["df"]
    assert claims.gain_grows_with_df(timings).holds
    timings["improved_mean_us"] = 1 / timings["df"]
    assert not claims.gain_grows_with_df(timings).holds


def test_a_search_that_never_converges_is_reported(time_grid):
    timings = time_grid()
    timings["speed_up"] = np.nan
    assert not claims.faster_above_switch(timings).holds
    assert not claims.gain_grows_with_df(timings).holds


def test_a_wrong_mode_overturns_the_mathematical_claims(monkeypatch):
    monkeypatch.setattr(claims, "mode", lambda df, nc: mode(df, nc) + 1e-3 * (nc > 1))
    assert not claims.master_equation({"df": np.array([8.0]), "nc": np.array([12.0])}).holds
    assert not claims.differential_equation().holds
    assert not claims.expansion().holds
    assert not claims.boundary_at_two().holds


def test_a_bounded_density_overturns_the_claim_that_it_diverges(monkeypatch):
    monkeypatch.setattr(claims, "boost_pdf", lambda x, df, nc: pdf(x, df + 2, nc))
    assert not claims.no_mode_below_two().holds


def test_the_evaluations_jump_at_the_measured_onset_and_not_at_the_papers(counts):
    for df, rows in groups(counts, "df").items():
        onset, threshold = search_data.undershoot_onset(rows), df + 5

        def jump_at(nc, df=df):
            below, above = (nc * np.linspace(*span, 50) for span in [(0.9, 0.99), (1.01, 1.1)])
            evaluations = boost_search(df, [below, above], "original").evaluations
            return np.diff(evaluations.mean(axis=1))[0]

        assert onset < 0.85 * threshold
        assert jump_at(onset) > 2
        assert jump_at(threshold) < 0.5


def test_the_threshold_would_hold_if_the_search_followed_it(counts):
    obedient = counts.copy()
    obedient["original_doubles_again"] = counts["nc"] > counts["df"] + 5
    assert claims.undershoot(obedient).holds
    assert not claims.undershoot(counts).holds


@pytest.mark.parametrize(
    ("bits", "words"),
    [(53, "in 53-bit double here.* fails at more points"), (113, "113-bit long.* same range")],
)
def test_another_precision_than_the_authors_is_explained(bits, words):
    judged = [claims.Claim("", True, "", rests_on_precision=rests) for rests in (True, False, True)]
    note = " ".join(claims.precision_note(judged, bits).split())
    assert re.search(f"{words}.* claims 1, 3\\.$", note)
    assert claims.precision_note(judged, 64) == ""
