import os
import subprocess
import sys
from pathlib import Path

import pytest

import ncx2boost
from ncx2boost import _cli
from ncx2boost._bench.paper_grid import paper_grid
from ncx2boost._bench.timing import summary
from ncx2boost._bench.timing.baseline import load_run

SCRIPT = Path(__file__).parents[3] / "scripts" / "compare_timing.py"
SMALL_RUN = ["--point", "2", "256", "--point", "2", "4000", "--repetitions", "10"]

pytestmark = pytest.mark.usefixtures("clock")


def main(words):
    return _cli.main(["timing", *words])


@pytest.fixture
def baseline(clock, tmp_path, capsys):
    path = tmp_path / "baseline.json"
    assert main([*SMALL_RUN, "--save", str(path)]) == 0
    capsys.readouterr()
    return path


def test_the_table_shows_times_speed_up_evaluations_and_failures(capsys):
    assert main([*SMALL_RUN, "--point", "3", "1e7"]) == 0
    rows = [" ".join(line.split()) for line in capsys.readouterr().out.splitlines()]
    slow, fast, rescued = (
        ncx2boost.boost_search(2, nc, strategy).evaluations
        for nc, strategy in [(256, "original"), (256, "improved"), (4000, "improved")]
    )
    ratio = f"{slow / fast:.2f}"
    assert f"2 256 {slow}.0 {fast}.0 {ratio} ({ratio} to {ratio}) {slow}.0 {fast}.0 0 0" in rows
    assert f"2 4000 - {rescued}.0 - - {rescued}.0 10 threw 0" in rows
    assert "3 10000000 - - - - - 10 threw 10 wrong" in rows
    assert rows[-1] == "Points with failures: original 2, improved 1"


def test_the_default_is_the_papers_grid_and_protocol(tmp_path):
    assert main(["--repetitions", "10", "--save", str(tmp_path / "grid.json")]) == 0
    points = [result.point for result in load_run(tmp_path / "grid.json").results]
    assert points == [(point.df, point.nc) for point in paper_grid()]
    assert main(["--point", "2", "4", "--save", str(tmp_path / "point.json")]) == 0
    assert load_run(tmp_path / "point.json").repetitions == 100


@pytest.mark.parametrize(
    ("slowed", "exit_code", "words"),
    [
        ([], 0, "No regression"),
        (["original", "improved", "yardstick"], 0, "No regression"),
        (["improved"], 1, "speed-up fell"),
        (["original"], 1, "original guess's cost rose"),
        (["original", "improved"], 1, "improved guess's cost rose"),
    ],
    ids=["unchanged", "slow machine", "improved", "original", "both"],
)
def test_against_tells_a_slow_build_from_a_slow_machine(
    slowed, exit_code, words, baseline, clock, capsys
):
    clock.slowness.update(dict.fromkeys(slowed, 2))
    assert main(["--against", str(baseline)]) == exit_code
    assert words in capsys.readouterr().out


def test_swapped_guesses_fail_on_every_count_and_leave_the_file(baseline, swap_guesses, capsys):
    before = baseline.read_bytes()
    swap_guesses()
    assert main(["--against", str(baseline), "--save", str(baseline)]) == 1
    output = capsys.readouterr().out
    for words in ("from 0 to 10 failures", " evaluations\n", "speed-up fell", "Not saved"):
        assert words in output
    assert baseline.read_bytes() == before


def test_a_passing_run_may_replace_its_baseline(baseline, clock):
    before = load_run(baseline).results[0].speed_up.estimate
    clock.slowness["improved"] = 0.5
    assert main(["--against", str(baseline), "--save", str(baseline)]) == 0
    assert load_run(baseline).results[0].speed_up.estimate == pytest.approx(2 * before)


def test_an_interrupted_run_leaves_the_file(baseline, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    before = baseline.read_bytes()
    monkeypatch.setattr(summary, "measure", interrupt)
    assert main([*SMALL_RUN, "--save", str(baseline)]) == 130
    assert baseline.read_bytes() == before


@pytest.mark.parametrize("option", ["--against", "--save"])
@pytest.mark.parametrize("content", [b"my notes", b'{"kind": "other"}', b'{"kind": "ncx', b"\xff"])
def test_a_foreign_file_is_refused_before_any_timing(option, content, tmp_path, clock, capsys):
    path = tmp_path / "other.json"
    path.write_bytes(content)
    assert main([option, str(path)]) == 2
    assert "other.json" in capsys.readouterr().err
    assert path.read_bytes() == content
    assert not clock.calls


def test_a_missing_baseline_and_a_folder_are_errors(tmp_path, capsys):
    assert main(["--against", str(tmp_path / "absent.json")]) == 2
    assert "cannot read" in capsys.readouterr().err
    assert main(["--save", str(tmp_path)]) == 2
    assert "not a regular file" in capsys.readouterr().err


def test_a_place_that_cannot_be_written_is_refused_before_any_timing(tmp_path, clock, capsys):
    (tmp_path / "file").touch()
    assert main(["--save", str(tmp_path / "file/run.json")]) == 2
    assert "cannot write to" in capsys.readouterr().err
    assert not clock.calls


def test_an_empty_file_may_be_overwritten(tmp_path):
    (path := tmp_path / "run.json").touch()
    assert main([*SMALL_RUN, "--save", str(path)]) == 0
    assert len(load_run(path).results) == 2


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--point 0 1", "df must be positive and finite, not 0.0"),
        ("--point nan 1", "df must be positive and finite, not nan"),
        ("--point 2 -1", "nc must be finite and at least 0, not -1.0"),
        ("--point 2 inf", "nc must be finite and at least 0, not inf"),
        ("--repetitions 0", "repetitions must be from 10 to 10000, not 0"),
        ("--against x --point 2 4", "takes its points and repetitions from the file"),
        ("--against x --repetitions 10", "takes its points and repetitions from the file"),
        ("--rep 10", "unrecognized arguments"),
    ],
)
def test_bad_options_name_the_cause(options, message, capsys):
    assert main(options.split()) == 2
    assert message in capsys.readouterr().err


def test_the_script_saves_its_run_even_if_nobody_reads_its_output(tmp_path):
    reading_end, writing_end = os.pipe()
    os.close(reading_end)
    finished = subprocess.run(
        [sys.executable, SCRIPT, *SMALL_RUN, "--save", tmp_path / "run.json"],
        stdout=writing_end,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
    )
    os.close(writing_end)
    assert finished.returncode == 0
    assert load_run(tmp_path / "run.json").results[0].tallies["improved"].mean_seconds > 0
