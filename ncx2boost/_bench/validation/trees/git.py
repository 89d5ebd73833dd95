"""Run git on the folder that we name, whatever repository the caller's environment points to."""

import os
import subprocess
from collections.abc import Mapping
from pathlib import Path

from ..errors import ValidationError

# Hooks and `git bisect run` set GIT_DIR, GIT_INDEX_FILE and more. These name no repository.
_HARMLESS = ("GIT_CONFIG_", "GIT_EXEC_PATH", "GIT_CEILING_", "GIT_SSH", "GIT_SSL_", "GIT_ASKPASS")


class GitError(ValidationError):
    """git ran and failed. The message is what it said, in English."""


def git(folder: Path, *words: str, stdin: bytes = b"", env: Mapping[str, str] = {}) -> bytes:
    """The output of ``git words`` in ``folder``. `status` and `diff` leave the index alone."""
    inherited = {
        name: value
        for name, value in os.environ.items()
        if not name.startswith("GIT_") or name.startswith(_HARMLESS)
    }
    # In a pre-receive hook, the pushed commits are not in the repository yet.
    if quarantine := os.environ.get("GIT_QUARANTINE_PATH"):
        inherited["GIT_ALTERNATE_OBJECT_DIRECTORIES"] = quoted(os.path.abspath(quarantine))
    try:
        finished = subprocess.run(
            ["git", "-C", folder, "-c", "diff.autoRefreshIndex=false", *words],
            input=stdin,
            env={**inherited, "GIT_OPTIONAL_LOCKS": "0", "LC_ALL": "C", **env},
            capture_output=True,
        )
    except OSError as error:
        raise ValidationError(
            f"patches and revisions need git, which cannot be run: {error.strerror}"
        ) from None
    if finished.returncode:
        raise GitError(finished.stderr.decode(errors="replace").strip())
    return finished.stdout


def quoted(path: str) -> str:
    """As git reads a path, whatever it holds."""
    return '"' + "".join(f"\\{byte:03o}" for byte in os.fsencode(path)) + '"'
