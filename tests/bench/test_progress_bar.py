import sys

from ncx2boost._bench.progress import Progress


def count_to(total, **options):
    with Progress("Timing", total, **options) as progress:
        for _ in range(total):
            progress.update()


def test_a_log_gets_plain_lines(capsys):
    count_to(1000)
    out, err = capsys.readouterr()
    assert out == ""
    assert [line.split(",")[0] for line in err.split("\n")] == [
        "Timing: 0/1000",
        "Timing: 1000/1000",
        "",
    ]


def test_a_terminal_gets_one_line_that_is_cleared(capsys, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    count_to(1000)
    err = capsys.readouterr().err
    *_, bar, blank, rest = err.split("\r")
    assert "\n" not in err
    assert "/1000" in bar
    assert (blank, rest) == (" " * len(bar), "")


def test_disabled_it_is_silent(capsys):
    count_to(10, enabled=False)
    assert capsys.readouterr() == ("", "")
