import sys

from ncx2boost._bench.progress import Progress


def count_to(total, **options):
    with Progress("Timing", total, **options) as progress:
        for _ in range(total):
            progress.advance()


def test_a_log_gets_a_plain_line_for_each_quarter(capsys):
    count_to(1000)
    out, err = capsys.readouterr()
    assert out == ""
    assert [line.split(",")[0] for line in err.splitlines()] == [
        f"Timing: {done}/1000" for done in (0, 250, 500, 750, 1000)
    ]


def test_a_terminal_gets_one_line_that_is_cleared(capsys, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setenv("COLUMNS", "80")
    count_to(1000)
    err = capsys.readouterr().err
    *_, full, blank, rest = err.split("\r")
    assert "\n" not in err
    assert "####] 1000/1000" in full
    assert (blank, rest) == (" " * len(full), "")


def test_disabled_it_is_silent(capsys):
    count_to(10, enabled=False)
    assert capsys.readouterr() == ("", "")


def test_nothing_to_count(capsys):
    count_to(0)
    assert capsys.readouterr().err.startswith("Timing: 0/0")
