"""The `validate` function."""

import os
from pathlib import Path

from .errors import ValidationError
from .report import ValidationReport

SUITES = ("full", "paper")
REAL_TYPE_NAMES = ("double", "float", "long-double")


def validate(
    baseline: str | os.PathLike[str] | None = None,
    *,
    candidate: str | os.PathLike[str] | None = None,
    patch: str | os.PathLike[str] | None = None,
    suite: str = "full",
    real_type: str = "double",
    out: str | os.PathLike[str] | None = None,
    progress: bool = False,
) -> ValidationReport:
    """Find what a change to Boost's ``mode(non_central_chi_squared)`` fixes and breaks.

    This compiles the code that it is given, with ``CXX``, and runs it with your rights.
    It changes neither tree, and ends within two minutes.

    Parameters
    ----------
    baseline
        An include folder, the root of a Boost release, or a Boost.Math checkout.
        By default, the headers that a build of ncx2boost would find.
    candidate, patch
        Exactly one of: a second tree, or a unified diff to apply to a copy of the baseline.
    suite
        ``"full"``, or ``"paper"`` for the 60 points of the paper's timing figures.
    real_type
        ``"double"``, ``"float"`` or ``"long-double"``.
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
    # Imported here to keep `import ncx2boost` quick.
    from . import document, output, rendering
    from .investigation import investigate
    from .patching import Patched, apply_patch
    from .trees import locate_tree

    if (candidate is None) == (patch is None):
        raise ValidationError("give either a candidate or a patch, and not both")
    for name, value, choices in (
        ("suite", suite, SUITES),
        ("real_type", real_type, REAL_TYPE_NAMES),
    ):
        if value not in choices:
            raise ValidationError(f"{name} must be one of {', '.join(choices)}, not {value!r}")
    if os.name != "posix":
        raise ValidationError("validation needs a POSIX system; on Windows, use WSL")

    try:
        before = locate_tree(baseline, "baseline")
        if patch is None:
            after, patched = locate_tree(candidate, "candidate"), Patched({}, [])
        else:
            after = before._replace(name=f"{before.name} with {Path(patch).name}")
            patched = apply_patch(patch, before)
        folder = None if out is None else Path(os.path.expanduser(out))
        if folder is not None:
            output.check_folder(folder)
        findings = investigate(before, after, patched, suite, real_type, progress)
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
