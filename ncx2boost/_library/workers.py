"""Shares a range of positions among threads."""

import operator
import os
import threading
from collections.abc import Callable, Iterator

Task = Callable[[int, int], Iterator[None]]
"""Works through the positions from start to stop, and yields wherever it may be abandoned."""


def thread_count(workers: int) -> int:
    try:
        count = operator.index(workers)
    except TypeError:
        raise TypeError(f"workers must be an integer, not {workers!r}") from None
    if count == -1:
        if hasattr(os, "sched_getaffinity"):
            return len(os.sched_getaffinity(0))
        return os.cpu_count() or 1
    if count < 1:
        raise ValueError(f"workers must be positive, or -1 for all cores, not {count}")
    return count


def share(task: Task, size: int, piece: int, threads: int) -> None:
    """Run ``task`` over ``range(size)``, a piece at a time.

    The calling thread works too, so Ctrl-C reaches it promptly. No thread outlives the call,
    which keeps it safe across a fork.
    """
    pieces = range(0, size, piece)
    starts = iter(pieces)
    failures: list[BaseException] = []

    def work() -> None:
        try:
            for start in starts:
                for _ in task(start, min(start + piece, size)):
                    if failures:
                        return
        except BaseException as failure:
            failures.append(failure)

    others: list[threading.Thread] = []
    try:
        for _ in range(min(threads, len(pieces)) - 1):
            thread = threading.Thread(target=work)
            thread.start()
            others.append(thread)
        work()
        for thread in others:
            thread.join()
    except BaseException as failure:
        failures.append(failure)
        for thread in others:
            thread.join()
    if failures:
        raise failures[0]
