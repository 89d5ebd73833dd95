"""The `validate` function."""

import os
import sys
from collections.abc import Iterable
from contextlib import ExitStack
from pathlib import Path

from .errors import ValidationError
from .real_types import REAL_TYPES
from .report import ValidationReport

SUITES = ("full", "paper")


def validate(
    baseline: str | os.PathLike[str] | None = None,
    *,
    candidate: str | os.PathLike[str] | None = None,
    patch: str | os.PathLike[str] | None = None,
    suite: str = "full",
    distributions: Iterable[str] | None = None,
    points: Iterable[Iterable[float]] | None = None,
    real_type: str = "double",
    promote_double: bool = True,
    boost: str | os.PathLike[str] | None = None,
    out: str | os.PathLike[str] | None = None,
    progress: bool = False,
) -> ValidationReport:
    """Find what a change to Boost's ``mode`` of a non-central distribution fixes and breaks.

    This compiles the code that it is given, with ``CXX``, and runs it with your rights.
    It changes neither tree, and ends within two minutes.

    Parameters
    ----------
    baseline
        An include folder, the root of a Boost release, a Boost.Math checkout, or a git revision
        of the checkout that holds the current folder. A folder wins where both fit.
        By default, the headers that a build of ncx2boost would find.
    candidate, patch
        Exactly one of: a second tree, or a unified diff to apply to a copy of the baseline.
        The patch ``"-"`` is read from standard input.
    suite
        ``"full"``, or ``"paper"`` for the 60 chi-squared points of the paper's timing figures.
    distributions
        Some of ``"chi-squared"``, ``"beta"``, ``"f"`` and ``"t"``. By default the full suite
        judges all that both trees have.
    points
        Pairs ``(df, nc)`` of chi-squared to judge in place of a suite, with no timing.
    real_type
        ``"double"``, ``"float"`` or ``"long-double"``.
    promote_double
        Whether Boost evaluates double in long double, as by default. SciPy turns that off.
    boost
        A Boost that supplies a Boost.Math checkout with all but ``boost/math/``. By default a
        checkout stands alone if it can, and else takes the headers that a build would find.
    out
        A folder for ``validation.md``, ``validation.json`` and, if Matplotlib is installed,
        ``validation.png``. By default nothing is written.
    progress
        Whether to show progress on standard error.

    Raises
    ------
    ValidationError
        If there is no verdict: a bad argument, a patch that does not apply, code that does not
        compile, or a run that was out of time before it found any regression.
    """
    # Imported here, so that the other commands start quickly.
    from . import document, output, rendering
    from .investigation import investigate
    from .patching import Patched, apply_patch
    from .suites import CHOSEN, Settings, choose_suite
    from .trees import locate_boost, opened_tree

    if (candidate is None) == (patch is None):
        raise ValidationError("give either a candidate or a patch, and not both")
    for name, value, choices in (
        ("suite", suite, SUITES),
        ("real_type", real_type, tuple(REAL_TYPES)),
    ):
        if value not in choices:
            raise ValidationError(f"{name} must be one of {', '.join(choices)}, not {value!r}")
    if points is not None and suite != "full":
        raise ValidationError("give either points or a suite, and not both")
    if os.name != "posix":
        raise ValidationError("validation needs a POSIX system; on Windows, use WSL")

    settings = Settings(suite if points is None else CHOSEN, real_type, bool(promote_double))
    folder = None if out is None else Path(os.path.expanduser(out))
    try:
        with ExitStack() as stack:
            before = stack.enter_context(opened_tree(baseline, "baseline"))
            if patch is None:
                after = stack.enter_context(opened_tree(candidate, "candidate"))
                patched = Patched({}, [])
            else:
                content, name = _read_patch(patch)
                after = before._replace(name=f"{before.name} with {name}")
                patched = apply_patch(content, name, before)
            rest = None if boost is None else locate_boost(boost)
            if folder is not None:
                output.check_folder(folder)
            wanted = choose_suite(settings, distributions, () if points is None else points)
            absent = [
                each for each in wanted if not (before.has(each.header) and after.has(each.header))
            ]
            if absent and distributions is not None:
                raise ValidationError(f"one of the trees has no {absent[0].header}")
            present = {each: wanted[each] for each in wanted if each not in absent}
            findings = investigate(
                before, after, patched, rest, settings, present, absent, progress
            )
        if folder is not None:
            output.write_files(findings, folder)
    except OSError as error:
        raise ValidationError(str(error)) from error

    if findings.gaps() and not findings.regressions():
        raise ValidationError(f"no verdict: {'; '.join(findings.gaps())}")
    header = {"kind": document.KIND, "format_version": document.FORMAT_VERSION}
    return ValidationReport(
        _summary=rendering.summary(findings),
        _markdown=rendering.markdown(findings),
        _document=header | document.document(findings),
    )


def _read_patch(patch: str | os.PathLike[str]) -> tuple[bytes, str]:
    """Its bytes, and a name to call it by."""
    try:
        if patch != "-":
            return Path(os.path.expanduser(patch)).read_bytes(), Path(patch).name
        if sys.stdin is None:
            raise ValidationError("cannot read the patch: standard input is closed")
        return sys.stdin.buffer.read(), "the patch on standard input"
    except OSError as error:
        raise ValidationError(f"cannot read the patch {patch}: {error.strerror}") from error
