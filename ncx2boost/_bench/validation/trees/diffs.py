"""Split a patch by commit and file, whichever tool wrote it and whichever editor saved it."""

import json
import os
import re
from collections import deque
from dataclasses import dataclass, field
from typing import NamedTuple

from ..errors import ValidationError

_HUNK_HEADER = re.compile(r"@@ -(\d{1,9})(?:,(\d{1,9}))? \+\d+(?:,(\d{1,9}))? @@")
_COMMIT_HEADER = re.compile(r"(From |commit )?([0-9a-f]{7,64})( |$)")
_GIT_HEADER = re.compile(
    r"index |(old|new|deleted) .*mode|(dis)?similarity |(rename|copy) (from|to) |Binary |GIT binary"
)
_COLOUR_CODE = re.compile(r"\x1b\[[\d;]*[mK]")
_QUOTED_NAME = r'"(?:[^"\\]|\\.)*"'


class Hunk(NamedTuple):
    start: int
    old_count: int
    new_count: int
    lines: list[str]


@dataclass
class FileDiff:
    old_name: str = ""
    new_name: str = ""
    """Either is empty for /dev/null."""
    action: str = "edit"
    """Or ``"new"``, ``"deleted"``, ``"rename"`` or ``"copy"``."""
    hunks: list[Hunk] = field(default_factory=list)
    binary: bool = False
    blobs: tuple[str, str] | None = None
    """The start of git's hash of the file, before and after."""
    guessed_lines: int = 0
    """How many blank lines of context were put back, as editors trim them from a file's end."""


class Patch(NamedTuple):
    commits: list[list[FileDiff]]
    is_log: bool
    """`git log` puts the newest commit first, unless it is told otherwise."""
    ends_abruptly: bool


def text_lines(content: bytes) -> list[str]:
    """Lines without their endings. A byte that is not UTF-8 is read as Windows-1252."""
    encoding = json.detect_encoding(content)
    text = content.decode(encoding, "surrogateescape" if "utf-8" in encoding else "replace")
    text = re.sub(
        "[\udc80-\udcff]", lambda byte: os.fsencode(byte[0]).decode("cp1252", "replace"), text
    )
    return re.split(r"\r*\n" if "\n" in text else "\r", text.replace("\ufeff", ""))


def parse_patch(content: bytes, name: str) -> Patch:
    """Mail headers and commit messages are passed over, and blanks at a line's end dropped."""
    *whole, unended = (_COLOUR_CODE.sub("", line).rstrip() for line in text_lines(content))
    lines = deque([*whole, unended] if unended else whole)
    commits: list[list[FileDiff]] = [[]]
    commit, is_log, is_merge = "", False, False
    while lines:
        if lines[0].startswith("diff --git ") or _at_file_names(lines):
            commits[-1].append(diff := _read_file_diff(lines))
            # Nothing shows whether an added line is whole, but for its line end.
            if not lines and diff.hunks and unended.startswith("+"):
                raise damaged(f"it ends inside the line {unended!r}")
            continue
        line = lines.popleft()
        if _HUNK_HEADER.match(line):
            raise damaged(f"the hunk {line!r} follows no file name")
        if not lines and any(commits) and line.startswith(("@", "--- ", "diff ")):
            raise damaged(f"it ends with {line!r}")
        if line.startswith(("diff --cc ", "diff --combined ")):
            raise _merge(name, commit or "HEAD")
        if header := _COMMIT_HEADER.match(line):
            is_log = is_log if commit else header[1] != "From "
            commit = header[2][:12]
            commits.append([])
        is_merge |= bool(re.match(r"Merge: |[0-9a-f]+ (\(.*\) )?Merge ", line))

    if not (commits := list(filter(None, commits))):
        if is_merge:
            raise _merge(name, commit or "HEAD")
        raise ValidationError(
            f"{name} holds no unified diff. Make it with `git diff` or `diff -u`."
        )
    return Patch(commits, is_log, bool(unended or commits[-1][-1].guessed_lines))


def damaged(cause: str) -> ValidationError:
    return ValidationError(f"the patch is damaged: {cause}")


def _merge(name: str, commit: str) -> ValidationError:
    return ValidationError(
        f"{name} shows a merge, which is no patch. To judge what it brought in, name its two "
        f"sides: --baseline {commit}^1 --candidate {commit}"
    )


def _at_file_names(lines: deque[str]) -> bool:
    return len(lines) > 1 and lines[0].startswith("--- ") and lines[1].startswith("+++ ")


def _read_file_diff(lines: deque[str]) -> FileDiff:
    diff = FileDiff() if _at_file_names(lines) else _read_git_header(lines)
    if not _at_file_names(lines):
        # Only these have no hunk: a move, an empty file, a binary one, and a change of mode.
        if len(lines) < 2 and diff.action == "edit" and diff.blobs and not diff.binary:
            raise damaged(f"no hunk follows {diff.new_name}")
        return diff
    old, new = lines.popleft()[4:], lines.popleft()[4:]
    diff.old_name, diff.new_name = _file_name(old), _file_name(new)
    while lines and (header := _HUNK_HEADER.match(lines[0])):
        lines.popleft()
        _read_hunk(header, lines, diff)
    if not diff.hunks or not (diff.old_name or diff.new_name):
        raise damaged(f"no hunk follows {diff.new_name or diff.old_name}")
    # `diff -N` dates a missing file at the epoch, in the local time zone.
    epoch = re.compile(r"\s(1970-01-01|1969-12-31) |:\d\d 19(69|70)$")
    if not diff.old_name or (epoch.search(old) and diff.hunks[0][:2] == (0, 0)):
        diff.action = "new"
    elif not diff.new_name or (epoch.search(new) and diff.hunks[0].new_count == 0):
        diff.action = "deleted"
    return diff


def _read_git_header(lines: deque[str]) -> FileDiff:
    names = lines.popleft().removeprefix("diff --git ")
    split = re.fullmatch(rf'({_QUOTED_NAME}|.+) ("?b/.+)', names) or re.fullmatch(
        r"(.+) (.+)", names
    )
    if split is None or not lines:
        raise damaged(f"'diff --git {names}' is incomplete")
    diff = FileDiff(_file_name(split[1]), _file_name(split[2]))
    while lines and _GIT_HEADER.match(lines[0]):
        line = lines.popleft()
        diff.binary |= line.startswith(("Binary ", "GIT binary"))
        if line.startswith(("new file", "deleted file", "rename ", "copy ")):
            diff.action = line.split()[0]
        if blobs := re.match(r"index ([0-9a-f]+)\.\.([0-9a-f]+)", line):
            diff.blobs = blobs[1], blobs[2]
    return diff


def _file_name(text: str) -> str:
    if quoted := re.match(_QUOTED_NAME, text):
        name = os.fsdecode(
            re.sub(rb'\\([0-3][0-7]{2}|["\\t])', _unescaped, quoted[0][1:-1].encode())
        )
    else:
        # A tab comes before the time stamp, unless an editor has turned it into spaces.
        name = re.split(r"\t| +\d{4}-\d\d-\d\d \d\d:", text)[0].strip()
    return "" if name in ("/dev/null", "nul") else name.replace("\\", "/")


def _unescaped(escape: re.Match[bytes]) -> bytes:
    return bytes([int(escape[1], 8)]) if escape[1].isdigit() else escape[1].replace(b"t", b"\t")


def _read_hunk(header: re.Match[str], lines: deque[str], diff: FileDiff) -> None:
    """git would drop a line beyond the count in silence, and never sees a skipped file's hunks."""
    start, old, new = map(int, header.groups("1"))
    diff.hunks.append(hunk := Hunk(start, old, new, []))
    while lines and (old > 0 or new > 0) and lines[0][:1] in " -+\\":
        line = lines.popleft() or " "
        if line[0] != "\\":  # "No newline at end of file": the staged files all end in one.
            hunk.lines.append(line)
            old, new = old - (line[0] != "+"), new - (line[0] != "-")
    if not lines and 0 < old == new <= 3 and any(line[0] != " " for line in hunk.lines):
        hunk.lines.extend(" " * old)
        diff.guessed_lines, old, new = old, 0, 0
    while lines and lines[0][:1] in "\\":
        lines.popleft()
    # "--" opens a mail's signature.
    if old or new or (lines and re.match(r"\+|-(?!-)", lines[0])):
        raise damaged(f"the hunk {header[0]} does not have the lines that it counts")
