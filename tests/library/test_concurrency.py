import multiprocessing
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from measuring.workloads import workload
from numpy.testing import assert_array_equal

from ncx2boost import DomainError, boost_search, mode
from ncx2boost._library.workers import share

DF, NC = workload("mixed", 600_000)


def results(_=None):
    search = boost_search(DF[:100], NC[:100])
    return mode(DF, NC, workers=2), search.value, search.evaluations


def assert_same(outcomes):
    expected = results()
    for outcome in outcomes:
        for actual, wanted in zip(outcome, expected, strict=True):
            assert_array_equal(actual, wanted)


def test_many_threads_at_once():
    with ThreadPoolExecutor(8) as pool:
        assert_same(list(pool.map(results, range(8))))


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no fork")
@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_after_a_fork():
    results()
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert_same(pool.map_async(results, range(2)).get(timeout=120))


def test_boost_in_threads():
    df, nc = workload("small", 1000)
    assert_array_equal(
        mode(df, nc, strategy="improved", workers=3), mode(df, nc, strategy="improved")
    )


def test_each_position_is_worked_once_and_threads_really_share():
    visits, both = np.zeros(1001, int), threading.Barrier(2, timeout=60)

    def task(position):
        if position < 2:
            both.wait()
        visits[position] += 1
        yield

    share(task, range(len(visits)), 2)
    assert_array_equal(visits, 1)


def test_a_failure_in_any_thread_reaches_the_caller():
    def task(position):
        if position == 50:
            raise MemoryError
        yield

    before = threading.active_count()
    with pytest.raises(MemoryError):
        share(task, range(100), 4)
    assert threading.active_count() == before


SMALL_STACK = """
import os, threading, numpy as np, ncx2boost as n
from ncx2boost._library import native

def everything(size):
    a, b = np.geomspace(2, 1e4, size), np.geomspace(1e4, 1e-3, size)
    for name in n.special.__all__:
        ufunc = getattr(n.special, name)
        for x in (a, 2 / a):
            ufunc(*(x, b, a)[: ufunc.nin])
            getattr(n, name)(*(x, b, a)[: ufunc.nin], on_error="nan")
    n.mode(a.astype("f4"), b, 1, a, workers=2), n.approx_mode(a, b)

def work():
    for path in native.vector_paths():
        with native.using_vector_path(path):
            everything(1), everything(1000), everything(70_000)
    hard = [-1, 0, 1e-300, 0.5, 3, 2000, 1e7, 1e19, 1e308]
    for strategy in ("original", "improved", "installed"):
        n.boost_search(*np.ix_(hard, hard), strategy)
    n.pdf(*np.ix_(hard, hard, hard), strategy="boost", on_error="nan", workers=2)
    n.mode(8, 12, strategy="improved"), n.build_info()
    print("finished")

# Linux on ARM allows no less than 128 kB.
threading.stack_size(max(64 * 1024, os.sysconf("SC_THREAD_STACK_MIN") if os.name == "posix" else 0))
threading.Thread(target=work).start()
"""


def test_every_function_works_on_a_small_stack():
    child = subprocess.run([sys.executable, "-c", SMALL_STACK], capture_output=True, text=True)
    assert (child.returncode, child.stdout, child.stderr) == (0, "finished\n", "")


@pytest.mark.parametrize(
    "call",
    [
        "mode(3, numpy.full(200_000, 1e9), strategy='improved', on_error='nan', workers=1)",
        "mode(3, numpy.full(200_000, 1e9), strategy='improved', on_error='nan', workers=2)",
        "mode(3, 1, out=numpy.lib.stride_tricks.as_strided(numpy.zeros(1), [10**11], [0]))",
    ],
)
def test_ctrl_c_stops_many_minutes_of_work(call):
    # The child signals itself, since on Windows Ctrl-C cannot be sent to one process alone.
    program = (
        "import signal, threading, numpy, ncx2boost\n"
        "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        "threading.Timer(0.5, signal.raise_signal, [signal.SIGINT]).start()\n"
        f"ncx2boost.{call}"
    )
    child = subprocess.run([sys.executable, "-c", program], capture_output=True, timeout=60)
    assert b"KeyboardInterrupt" in child.stderr


def test_another_threads_errstate_changes_nothing():
    """In NumPy 1, a thread that sets the defaults switches errstate off for every thread."""
    nc, finished = np.full(3_000_000, 9e9, np.float32), threading.Event()
    nc[-1] = -1

    def meddle():
        while not finished.is_set():
            with np.errstate(under="ignore"):
                pass

    with ThreadPoolExecutor(1) as pool:
        pool.submit(meddle)
        try:
            for _ in range(5):
                assert np.isnan(mode(8, nc, on_error="nan")).sum() == 1
                with pytest.raises(DomainError, match="index 2999999"):
                    mode(8, nc)
        finally:
            finished.set()
