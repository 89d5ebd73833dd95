import functools
from types import SimpleNamespace

import numpy as np
import pytest

from ncx2boost._bench.timing import protocol, yardstick
from ncx2boost._library import native


@functools.cache
def search(compiled_strategy, strategy, df, nc):
    """The first argument keeps the results of swapped guesses apart."""
    return native.boost_search(strategy, np.array([df]), np.array([nc]))[0]


@pytest.fixture
def swap_guesses(monkeypatch):
    """After a call, each strategy's name runs the other's compiled search."""

    def swap():
        original, improved = (native.STRATEGIES[name] for name in ("original", "improved"))
        monkeypatch.setitem(native.STRATEGIES, "original", improved)
        monkeypatch.setitem(native.STRATEGIES, "improved", original)

    return swap


@pytest.fixture
def clock(monkeypatch):
    """Makes timing repeatable: a search takes a microsecond for each real evaluation.

    ``slowness`` multiplies the time of a strategy or the yardstick; ``calls`` lists what was timed.
    """
    clock = SimpleNamespace(slowness={"original": 1, "improved": 1, "yardstick": 1}, calls=[])

    def time_boost(strategy, df, nc):
        clock.calls.append((strategy, df[-1], nc[-1]))
        records = [
            search(native.STRATEGIES[strategy], strategy, *x) for x in zip(df, nc, strict=True)
        ]
        seconds = [1e-6 * clock.slowness[strategy] * record["evaluations"] for record in records]
        return [record["value"] for record in records], seconds

    monkeypatch.setattr(native, "time_boost", time_boost)
    monkeypatch.setattr(yardstick, "time_yardstick", lambda: 1e-5 * clock.slowness["yardstick"])
    # A processor that never turns to another process.
    ticks = iter(range(10**9))
    unshared = SimpleNamespace(perf_counter=lambda: 0, thread_time=lambda: next(ticks))
    monkeypatch.setattr(protocol, "time", unshared)
    return clock
