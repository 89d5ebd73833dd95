import multiprocessing
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from workloads import workload

from ncx2boost import boost_search, mode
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

    def task(start, stop):
        if start < 20:
            both.wait()
        visits[start:stop] += 1
        yield

    share(task, len(visits), 10, 2)
    assert_array_equal(visits, 1)


def test_a_failure_in_any_thread_reaches_the_caller():
    def task(start, stop):
        if start == 50:
            raise MemoryError
        yield

    before = threading.active_count()
    with pytest.raises(MemoryError):
        share(task, 100, 10, 4)
    assert threading.active_count() == before


@pytest.mark.parametrize("workers", [1, 2])
def test_ctrl_c_stops_a_long_boost_run(workers):
    program = (
        "import signal, numpy, ncx2boost\n"
        "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        "nc = numpy.full(200_000, 1e9)\n"  # a quarter of an hour's work
        "print(flush=True)\n"
        f"ncx2boost.mode(3, nc, strategy='improved', on_error='nan', workers={workers})"
    )
    pipe = subprocess.PIPE
    with subprocess.Popen([sys.executable, "-c", program], stdout=pipe, stderr=pipe) as child:
        try:
            child.stdout.readline()
            time.sleep(0.5)
            child.send_signal(signal.SIGINT)
            assert b"KeyboardInterrupt" in child.communicate(timeout=20)[1]
        finally:
            child.kill()
