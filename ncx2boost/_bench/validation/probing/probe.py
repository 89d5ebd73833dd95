"""Run a compiled probe as a child process, so that a hang or a crash is only a finding."""

import contextlib
import os
import select
import signal
import subprocess
import time
from collections.abc import Sequence
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

# Limits count processor time, which a busy machine does not use up. Code that sleeps or
# deadlocks uses none either, so it gets this many times as long by the clock.
_CLOCK_ALLOWANCE = 8
_QUOTED_BYTES = 300


class Subject(NamedTuple):
    """One of Boost's distributions."""

    boost_name: str
    parameter_count: int

    @property
    def header(self) -> str:
        return f"boost/math/distributions/{self.boost_name}.hpp"

    @property
    def boost_class(self) -> str:
        return f"boost::math::{self.boost_name}_distribution"


class Call(NamedTuple):
    subject: Subject
    parameters: tuple[float, ...]


class Value(NamedTuple):
    number: Decimal
    bits: int
    """The precision of the type that it came from."""


class Failure(NamedTuple):
    outcome: str
    """``"throws"``, ``"hung"``, ``"crashed"`` or ``"not run"``."""
    message: str


NOT_RUN = Failure("not run", "the run was out of time")


class Probe:
    """Starts the child when it is needed, and again after a hang or a crash."""

    def __init__(self, executable: Path, deadline: float, core: int | None = None) -> None:
        self._executable = executable
        self._log = executable.with_suffix(".log")
        self._deadline = deadline
        self._core = core
        self._process: subprocess.Popen[bytes] | None = None
        self._replies = -1

    def mode(self, call: Call, limit: float) -> Value | Failure:
        reply = self._ask("mode", [call], limit)
        if isinstance(reply, Failure):
            return reply
        kind, _, rest = reply.partition(" ")
        if kind == "throws":
            return Failure("throws", rest)
        bits, number = rest.split()
        return Value(Decimal("nan" if "nan" in number else number), int(bits))

    def seconds(self, calls: Sequence[Call], limit: float) -> float | Failure:
        """The time of these calls, all to one distribution, summed."""
        reply = self._ask("time", calls, limit)
        return reply if isinstance(reply, Failure) else float(reply.split()[1])

    def close(self) -> None:
        if self._process is not None:
            self._process.kill()
            self._process.wait()
            assert self._process.stdin is not None
            self._process.stdin.close()
            os.close(self._replies)
            self._process = None

    def _ask(self, request: str, calls: Sequence[Call], limit: float) -> str | Failure:
        if time.monotonic() >= self._deadline:
            return NOT_RUN
        process = self._process or self._start()
        assert process.stdin is not None
        name = calls[0].subject.boost_name
        inputs = " ".join(repr(number) for call in calls for number in call.parameters)
        printed_before = self._log.stat().st_size
        with contextlib.suppress(BrokenPipeError):  # The child is dead: reading will tell how.
            process.stdin.write(f"{request} {limit} {name} {inputs}\n".encode())

        allowed = _CLOCK_ALLOWANCE * limit
        give_up = min(time.monotonic() + allowed, self._deadline)
        try:
            if reply := self._read_reply(give_up):
                return reply
            status = process.wait(max(0, give_up - time.monotonic()))
        except (TimeoutError, subprocess.TimeoutExpired):
            self.close()
            out_of_time = give_up == self._deadline
            return NOT_RUN if out_of_time else Failure("hung", f"no answer in {allowed:.2g} s")
        self.close()
        if status == -signal.SIGPROF:
            return Failure("hung", f"no answer in {limit:.2g} s of processor time")
        cause = signal.strsignal(-status) if status < 0 else f"exit status {status}"
        words = self._last_words(printed_before)
        return Failure("crashed", f"{cause}: {words}" if words else str(cause))

    def _start(self) -> subprocess.Popen[bytes]:
        self._replies, writer = os.pipe()
        try:
            with self._log.open("wb") as log:
                self._process = subprocess.Popen(
                    [self._executable, str(writer)],
                    bufsize=0,
                    stdin=subprocess.PIPE,
                    stdout=log,
                    stderr=log,
                    pass_fds=[writer],
                    cwd=self._executable.parent,
                )
        except OSError:
            os.close(self._replies)
            raise
        finally:
            os.close(writer)
        if self._core is not None:
            with contextlib.suppress(OSError):  # Pinning only lessens the noise.
                os.sched_setaffinity(self._process.pid, {self._core})
        return self._process

    def _read_reply(self, give_up: float) -> str | None:
        """One line, or ``None`` if the child has gone."""
        waiting = select.poll()
        waiting.register(self._replies, select.POLLIN)
        reply = b""
        while not reply.endswith(b"\n"):
            if not waiting.poll(max(0, give_up - time.monotonic()) * 1000):
                raise TimeoutError
            if not (chunk := os.read(self._replies, 65536)):
                return None
            reply += chunk
        return reply[:-1].decode(errors="replace")

    def _last_words(self, start: int) -> str:
        """The end of what the child printed for this request, such as a failed assertion."""
        with self._log.open("rb") as log:
            log.seek(max(start, self._log.stat().st_size - 16 * _QUOTED_BYTES))
            text = log.read().decode(errors="replace").replace(f"{self._executable.parent}/", "")
        return " ".join(text.split())[-_QUOTED_BYTES:]
