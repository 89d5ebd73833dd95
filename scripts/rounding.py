"""Judges whether `mode` is correctly rounded, and how much of its error bounds it uses."""

import ctypes
import math
import os
import subprocess
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
import reference
from make_coefficients import BAND_STARTS
from reference import mp
from sample_points import Floats

import ncx2boost
from ncx2boost._library import native

METHODS = ("iteration", "cells", "top cell")
LARGEST_SIZE = 2.0**112
"""From this df + 2 nc on, the mode is a sum, with no estimate to bound."""

_estimate = native.ufuncs.make(
    bytes([native.ufuncs.MODE_ESTIMATE, 0, 1, 2]), native.ufuncs.QUIET, "estimate", ""
)


def nearest_mode(df: float, nc: float, start: float | None = None) -> float:
    """The correctly rounded mode, from mpmath. Near a tie, the residual's sign there decides."""
    if nc == 0:
        return df - 2
    truth = reference.local_mode(df, nc, start)
    nearest = min(float(truth), np.finfo(float).max.item())
    with mp.extradps(60 + int(math.log10(max(df, nc)))):
        lower = nearest if nearest <= truth else math.nextafter(nearest, 0)
        tie = lower + mp.mpf(math.ulp(lower)) / 2
        if abs(truth - tie) > 1e-4 * mp.mpf(math.ulp(lower)):
            return float(truth)
        is_above = tie - df + 2 < reference.pull(mp.mpf(df), tie * nc)
    return math.nextafter(lower, math.inf) if is_above else lower


@cache
def _compiled_offsets() -> Callable[..., None]:
    with tempfile.TemporaryDirectory() as folder:
        library, source = Path(folder, "quick.so"), Path(__file__).with_name("quick_reference.c")
        flags = ["-O2", "-Wall", "-Wextra", "-Werror", "-shared", "-fPIC", "-lm"]
        subprocess.run([os.environ.get("CC", "cc"), source, "-o", library, *flags], check=True)
        function = ctypes.CDLL(str(library)).offsets
    function.argtypes = [*[np.ctypeslib.ndpointer(float, flags="C")] * 4, ctypes.c_size_t]
    function.restype = None
    return function


def quick_offsets(df: Floats, nc: Floats, x: Floats) -> Floats:
    """The true mode minus x, which must be within a few ulp of it. Good to about 2^-50 ulp."""
    offsets = np.empty(len(x))
    _compiled_offsets()(*map(np.ascontiguousarray, (df, nc, x)), offsets, len(x))
    return offsets


def estimates(df: Floats, nc: Floats) -> list[Floats]:
    """The fast path's high and low doubles, and its bound on their error."""
    return [_estimate(df, nc, part) for part in range(3)]


class Tally(NamedTuple):
    """Each field has a column for each of METHODS. Counts are over all vector paths."""

    points: Floats
    misrounded: Floats
    slow: Floats
    """The share of results that the fast path could not round, times the points."""
    used: Floats
    """The largest error of an estimate, as a share of its bound."""
    widest: Floats
    """The largest bound in ulp, which must be below a half."""

    def merged(self, other: "Tally") -> "Tally":
        sums = np.add(self[:3], other[:3])
        return Tally(*sums, *np.maximum(self[3:], other[3:]))


def judge(df: Floats, nc: Floats) -> Tally:
    """For sizes below LARGEST_SIZE."""
    x = ncx2boost.mode(df, nc)
    offset = quick_offsets(df, nc, x)
    truth, ulp = x + offset, np.spacing(np.nextafter(x, 0))
    # Where the quick reference cannot tell, mpmath does.
    for i in np.flatnonzero(x + offset * (1 - 1e-12) != x + offset * (1 + 1e-12)):
        truth[i] = nearest_mode(df[i].item(), nc[i].item(), x[i].item())

    method = np.digitize((df - 2) + 2 * nc, (BAND_STARTS[0], BAND_STARTS[-1]))
    members = method == np.arange(len(METHODS))[:, None]
    paths = native.vector_paths()
    misrounded, slow, used, widest = np.zeros((4, len(x)))
    for path in paths:
        with native.using_vector_path(path):
            misrounded += ncx2boost.mode(df, nc) != truth
            high, low, bound = estimates(df, nc)
        slow += (high + (low - bound) != high + (low + bound)) / len(paths)
        error = abs((high - x) + low - offset)
        used = np.maximum(used, error / np.maximum(bound, 1e-300))
        widest = np.maximum(widest, bound / ulp)
    largest = [np.where(members, values, 0).max(axis=1) for values in (used, widest)]
    return Tally(members.sum(axis=1), members @ misrounded, members @ slow, *largest)
