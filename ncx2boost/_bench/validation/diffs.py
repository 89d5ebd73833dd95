"""Read a unified diff, whichever tool wrote it and whichever editor saved it."""

import codecs
import re
from collections import deque
from dataclasses import dataclass, field

from .errors import ValidationError

_HUNK_HEADER = re.compile(r"@@ -(\d{1,9})(?:,(\d{1,9}))? \+\d+(?:,(\d{1,9}))? @@")
_COLOUR_CODE = re.compile(r"\x1b\[[\d;]*m")
_QUOTED_NAME = r'"(?:[^"\\]|\\.)*"'


@dataclass
class Hunk:
    header: str
    start: int
    """The index of its first line in the old file."""
    old: list[str] = field(default_factory=list)
    new: list[str] = field(default_factory=list)


@dataclass
class FileDiff:
    old_name: str | None
    """``None`` for a new file."""
    new_name: str | None
    """``None`` for a deleted file."""
    hunks: list[Hunk] = field(default_factory=list)
    move: str | None = None
    """Git's ``"rename"`` or ``"copy"``."""
    binary: bool = False


def text_lines(content: bytes) -> list[str]:
    """Lines without their endings. Bytes that are not UTF-8 survive a round trip."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = content.decode("utf-16", errors="replace")
    else:
        text = content.decode("utf-8-sig", errors="surrogateescape")
    lines = re.split(r"\r*\n|\r", text)
    return lines if lines[-1] else lines[:-1]


def parse_diff(content: bytes) -> list[FileDiff]:
    """Each file's changes, in order. Mail headers and commit messages are passed over."""
    lines = deque(_COLOUR_CODE.sub("", line) for line in text_lines(content))
    diffs: list[FileDiff] = []
    while lines:
        if lines[0].startswith("diff --git "):
            diff = _read_git_header(lines)
        elif _at_file_names(lines):
            diff = FileDiff(None, None)
        elif _HUNK_HEADER.match(line := lines.popleft()):
            raise ValidationError(f"the patch is damaged: the hunk {line!r} follows no file name")
        else:
            continue
        if _at_file_names(lines):
            diff.old_name = _file_name(lines.popleft()[4:])
            diff.new_name = _file_name(lines.popleft()[4:])
            if not (lines and _HUNK_HEADER.match(lines[0])) or not (diff.old_name or diff.new_name):
                raise ValidationError(
                    f"the patch is damaged: no hunk follows {diff.new_name or diff.old_name}"
                )
            while lines and _HUNK_HEADER.match(lines[0]):
                diff.hunks.append(_read_hunk(lines))
        diffs.append(diff)
    return diffs


def _at_file_names(lines: deque[str]) -> bool:
    return len(lines) > 1 and lines[0].startswith("--- ") and lines[1].startswith("+++ ")


def _read_git_header(lines: deque[str]) -> FileDiff:
    """A rename, an empty file or a binary one has this header and no hunk."""
    names = lines.popleft().removeprefix("diff --git ")
    split = re.fullmatch(rf'({_QUOTED_NAME}|.+) ("?b/.+)', names) or re.fullmatch(
        r"(.+) (.+)", names
    )
    if split is None:
        raise ValidationError(f"the patch is damaged: 'diff --git {names}' lacks a file name")
    diff = FileDiff(_file_name(split[1]), _file_name(split[2]))
    while lines and re.match(
        "index |old |new |deleted |(dis)?similarity |rename |copy |Binary |GIT binary", lines[0]
    ):
        line = lines.popleft()
        if line.startswith("new file"):
            diff.old_name = None
        elif line.startswith("deleted file"):
            diff.new_name = None
        elif line.startswith(("rename ", "copy ")):
            diff.move = line.split()[0]
        elif line.startswith(("Binary ", "GIT binary")):
            diff.binary = True
    return diff


def _file_name(text: str) -> str | None:
    if quoted := re.match(_QUOTED_NAME, text):
        name = re.sub(r'\\(["\\])', r"\1", quoted[0][1:-1])
    else:
        # A tab comes before the time stamp, unless an editor has turned it into spaces.
        name = re.split(r"\t| +\d{4}-\d\d-\d\d \d\d:", text)[0].strip()
    return None if name in ("/dev/null", "nul") else name.replace("\\", "/")


def _read_hunk(lines: deque[str]) -> Hunk:
    header = _HUNK_HEADER.match(lines.popleft())
    assert header is not None
    first, old_count, new_count = map(int, header.groups("1"))
    hunk = Hunk(header[0], first - 1 if old_count else first)
    miscounted = ValidationError(
        f"the patch is damaged: the hunk {hunk.header} does not have the lines that it counts"
    )
    while len(hunk.old) < old_count or len(hunk.new) < new_count:
        if not lines:
            # Editors trim blank context from the end of a file.
            if old_count - len(hunk.old) == new_count - len(hunk.new) <= 3 and hunk.old != hunk.new:
                return hunk
            raise miscounted
        line = lines.popleft() or " "
        if line[0] not in " -+\\":
            raise miscounted
        if line[0] in " -":
            hunk.old.append(line[1:])
        if line[0] in " +":
            hunk.new.append(line[1:])

    while lines and (not lines[0].strip() or lines[0].startswith("\\")):
        lines.popleft()
    # A line added by hand would otherwise be dropped in silence. "--" opens a mail's signature.
    overruns = lines and re.match(r"\+|-(?!-)", lines[0])
    if overruns or (len(hunk.old), len(hunk.new)) != (old_count, new_count):
        raise miscounted
    return hunk
