"""However the command line is started, trouble around it ends in one line or none."""

import contextlib
import os
import subprocess
import sys
from pathlib import Path

import pytest

import ncx2boost
from ncx2boost._cli import main

SCRIPTS = Path(__file__).parents[2] / "scripts"
TIMING = "timing --point 2 4 --repetitions 10"


def python(*words, env=(), **streams):
    path = {"PYTHONPATH": os.pathsep.join([str(Path(ncx2boost.__file__).parents[1]), *sys.path])}
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | streams
    env = os.environ | path | dict(env)
    return subprocess.run([sys.executable, *words], env=env, text=True, **streams)


@pytest.fixture(params=["module", "joined", "console script", "timing script", "paper script"])
def launcher(request, tmp_path):
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin/ncx2boost").write_text("from ncx2boost._cli import main; exit(main())")
    return {
        "module": ["-m", "ncx2boost"],
        "joined": ["-umncx2boost"],
        "console script": [tmp_path / "bin/ncx2boost"],
        "timing script": [SCRIPTS / "compare_timing.py"],
        "paper script": [SCRIPTS / "reproduce_paper.py"],
    }[request.param]


@pytest.fixture
def closed_pipe():
    reading_end, writing_end = os.pipe()
    os.close(reading_end)
    with open(writing_end, "w") as stream:
        yield stream


@pytest.fixture
def full_disk():
    if not os.path.exists("/dev/full"):
        pytest.skip("needs /dev/full")
    with open("/dev/full", "w") as stream:
        yield stream


def test_a_wrong_vector_path_is_one_line(launcher):
    finished = python(*launcher, "--help", env={"NCX2BOOST_VECTOR_PATH": "sse9"})
    assert (finished.returncode, finished.stdout, finished.stderr.count("\n")) == (2, "", 1)
    assert finished.stderr.startswith("ncx2boost: error: NCX2BOOST_VECTOR_PATH must be")


def test_another_module_still_gets_the_import_error(tmp_path):
    (tmp_path / "mine").mkdir()
    (tmp_path / "mine/__init__.py").write_text("import ncx2boost")
    env = {"NCX2BOOST_VECTOR_PATH": "sse9"}
    finished = python("-m", "mine", "ncx2boost", env=env, cwd=tmp_path)
    assert "ImportError: NCX2BOOST_VECTOR_PATH" in finished.stderr


def test_python_adds_nothing_as_it_exits_on_a_closed_pipe(closed_pipe):
    finished = python("-m", "ncx2boost", "compare", "8", "12", stdout=closed_pipe)
    assert (finished.returncode, finished.stderr) == (0, "")


def test_python_adds_nothing_as_it_exits_on_a_full_disk(full_disk):
    finished = python(SCRIPTS / "compare_timing.py", "--help", stdout=full_disk)
    assert (finished.returncode, finished.stderr.count("\n")) == (2, 1)


@pytest.mark.parametrize("line", ["mode 8 12", "info --json", "--version", "validate -h", TIMING])
def test_a_closed_pipe_is_silent_and_a_full_disk_one_line(line, closed_pipe, full_disk, capsys):
    full = ["ncx2boost: error: cannot write the output: No space left on device"]
    for stream, status, errors in [(closed_pipe, 0, []), (None, 0, []), (full_disk, 2, full)]:
        with contextlib.redirect_stdout(stream):
            assert main(line.split()) == status
        lines = capsys.readouterr().err.splitlines()
        assert [line for line in lines if not line.startswith(("Counting", "Timing"))] == errors


@pytest.mark.parametrize(("line", "status"), [("mode 1 10", 1), ("mode 8", 2), (TIMING, 0)])
def test_the_status_stands_if_errors_cannot_be_shown(line, status, closed_pipe, full_disk):
    for stream in (closed_pipe, full_disk, None):
        with contextlib.redirect_stderr(stream):
            assert main(line.split()) == status


@pytest.mark.parametrize(("console", "shown"), [("ascii", "\\u03bb\\xb5"), ("cp1252", "\\u03bbµ")])
def test_text_that_the_terminal_cannot_show_is_escaped(console, shown, tmp_path):
    with (tmp_path / "out").open("w", encoding=console) as out, contextlib.redirect_stdout(out):
        assert main([*TIMING.split(), "--save", str(tmp_path / "λµ.json")]) == 0
    assert f"{shown}.json" in (tmp_path / "out").read_text(console)


def test_a_calculation_loads_none_of_the_bench():
    program = (
        "import sys; from ncx2boost._cli import main; main(['mode', '8', '0']);"
        "print([name for name in sys.modules if '_bench' in name or name == 'tqdm'])"
    )
    assert python("-c", program).stdout == "6.0\n[]\n"
