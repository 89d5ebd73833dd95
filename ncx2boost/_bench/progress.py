"""A progress bar on standard error."""

import shutil
import sys
import time

_BAR_WIDTH = 24
_REDRAW_SECONDS = 0.1
_LOG_STEPS = 4


class Progress:
    """Counts up to ``total``: use it in a ``with`` block and call `advance`.

    On a terminal it redraws one line and clears it at the end. In a log it writes
    a plain line at the start and after each quarter.
    """

    def __init__(self, label: str, total: int, *, enabled: bool = True) -> None:
        self._label = label
        self._total = total
        self._stream = sys.stderr if enabled else None
        self._done = 0
        self._started = time.monotonic()
        self._drawn_at = -_REDRAW_SECONDS
        self._drawn_width = 0
        self._logged_step = -1

    def __enter__(self) -> "Progress":
        self.advance(0)
        return self

    def __exit__(self, *exception: object) -> None:
        if self._drawn_width:
            self._write("\r" + " " * self._drawn_width + "\r")

    def advance(self, steps: int = 1) -> None:
        self._done = min(self._done + steps, self._total)
        if self._stream is None:
            return
        fraction = self._done / self._total if self._total else 1.0
        elapsed = time.monotonic() - self._started
        count = f"{self._done}/{self._total}, {elapsed:.0f} s"
        if not self._stream.isatty():
            if (step := int(fraction * _LOG_STEPS)) > self._logged_step:
                self._logged_step = step
                self._write(f"{self._label}: {count}\n")
        elif fraction == 1 or elapsed - self._drawn_at >= _REDRAW_SECONDS:
            self._drawn_at = elapsed
            bar = ("#" * int(fraction * _BAR_WIDTH)).ljust(_BAR_WIDTH, ".")
            # A line that wraps cannot be redrawn.
            line = f"{self._label} [{bar}] {count}"[: shutil.get_terminal_size().columns - 1]
            self._write("\r" + line.ljust(self._drawn_width))
            self._drawn_width = max(self._drawn_width, len(line))

    def _write(self, text: str) -> None:
        print(text, end="", file=self._stream, flush=True)
