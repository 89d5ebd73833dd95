"""Apply a patch to a tree's headers in memory."""

import os
from pathlib import Path
from typing import Any, NamedTuple

from .diffs import FileDiff, Hunk, parse_diff, text_lines
from .errors import ValidationError
from .patch_paths import header_names
from .trees import Tree


class Patched(NamedTuple):
    changes: dict[str, bytes | None]
    """The new content of each changed header; ``None`` for a deleted one."""
    skipped: list[str]
    """The patch's other files: tests, docs and the like."""


class _MismatchError(Exception):
    """The tree is not what the patch expects."""


def apply_patch(content: Any, name: Any, tree: Tree | None = None) -> Patched:
    """Context must match but for trailing blanks. It may have moved; there is no fuzz."""
    if tree is None:  # The earlier form, (path, tree).
        return apply_patch(Path(content).expanduser().read_bytes(), Path(content).name, name)
    diffs = parse_diff(content)
    if not diffs:
        raise ValidationError(
            f"{name} holds no unified diff. Make it with `git diff` or `diff -u`."
        )

    headers = _Headers(tree.include)
    try:
        skipped = [_display_name(diff) for diff in diffs if not headers.apply(diff)]
    except _MismatchError as mismatch:
        if _is_applied(diffs, tree):
            raise ValidationError(f"{name} is already applied to {tree.name}") from None
        raise ValidationError(f"{name} does not apply to {tree.name}: {mismatch}") from None

    skipped = list(dict.fromkeys(skipped))
    if not (changes := headers.changes()):
        only = f"; it touches only {', '.join(skipped)}" if skipped else ""
        raise ValidationError(f"{name} changes no header{only}")
    return Patched(changes, skipped)


class _Headers:
    """A tree's headers as a patch leaves them, step by step."""

    def __init__(self, include: Path) -> None:
        self._include = include
        self._written: dict[str, list[str] | None] = {}

    def apply(self, diff: FileDiff) -> bool:
        """Whether ``diff`` concerns a header at all."""
        old, new = header_names(diff, self._include, self._written)
        names = [name for name in (new, old) if name is not None]
        if not names:
            return False
        if diff.binary:
            raise _MismatchError(f"it changes {names[0]} as a binary file")

        if diff.move:
            if old is None:
                raise _MismatchError(f"it makes {new} from {diff.old_name}, which is no header")
            source, target = old, new
        else:
            source = next((name for name in names if self._read(name) is not None), names[0])
            target = source if diff.new_name else None

        lines = self._read(source)
        # `diff -N` shows a new file as a hunk that starts from nothing.
        from_nothing = [(hunk.start, hunk.old) for hunk in diff.hunks] == [(0, [])]
        if lines is None and diff.old_name and not from_nothing:
            raise _MismatchError(f"the tree has no {source}")
        if target and (diff.move or not diff.old_name) and self._read(target) is not None:
            raise _MismatchError(f"it creates {target}, which the tree already has")

        patched = _apply_hunks(lines or [], diff.hunks, source)
        if diff.move != "copy":
            self._written[source] = None
        if target:
            self._written[target] = patched
        return True

    def changes(self) -> dict[str, bytes | None]:
        return {
            header: None
            if lines is None
            else "\n".join([*lines, ""]).encode(errors="surrogateescape")
            for header, lines in self._written.items()
            if lines != self._read_original(header)
        }

    def _read(self, header: str) -> list[str] | None:
        return self._written[header] if header in self._written else self._read_original(header)

    def _read_original(self, header: str) -> list[str] | None:
        path = self._include / header
        return text_lines(path.read_bytes()) if os.path.isfile(path) else None


def _apply_hunks(lines: list[str], hunks: list[Hunk], header: str) -> list[str]:
    result: list[str] = []
    done = offset = 0
    for hunk in hunks:
        starts = range(done, len(lines) - len(hunk.old) + 1)
        nearest_first = sorted((abs(start - hunk.start - offset), start) for start in starts)
        start = next((at for _, at in nearest_first if _matches(lines, at, hunk.old)), None)
        if start is None:
            difference = _closest_difference(lines, hunk, [at for _, at in nearest_first])
            raise _MismatchError(f"the hunk {hunk.header} of {header} {difference}")
        # With context on one side only, an insertion would apply a second time.
        growth = len(hunk.new) - len(hunk.old)
        if growth > 0 and any(_matches(lines, at, hunk.new) for at in (start, start - growth)):
            raise _MismatchError(f"the hunk {hunk.header} of {header} is there already")
        result += lines[done:start] + hunk.new
        done, offset = start + len(hunk.old), start - hunk.start
    return result + lines[done:]


def _matches(lines: list[str], start: int, expected: list[str]) -> bool:
    return 0 <= start <= len(lines) - len(expected) and all(
        lines[start + index].rstrip() == line.rstrip() for index, line in enumerate(expected)
    )


def _closest_difference(lines: list[str], hunk: Hunk, starts: list[int]) -> str:
    """The first line that differs, at the place where the most lines agree."""
    if not starts:
        return "reaches past the end of the file"

    def differing(start: int) -> list[int]:
        return [i for i, line in enumerate(hunk.old) if lines[start + i].rstrip() != line.rstrip()]

    start = min(starts, key=lambda start: len(differing(start)))
    index = differing(start)[0]
    expected, found = (line or "(a blank line)" for line in (hunk.old[index], lines[start + index]))
    return f"expects\n    {expected}\nwhere line {start + index + 1} has\n    {found}"


def _is_applied(diffs: list[FileDiff], tree: Tree) -> bool:
    """Whether the patch can be undone."""
    headers = _Headers(tree.include)
    try:
        for diff in reversed(diffs):
            headers.apply(_reversed(diff))
    except _MismatchError:
        return False
    return True


def _reversed(diff: FileDiff) -> FileDiff:
    if diff.move == "copy":
        return FileDiff(diff.new_name, None)
    hunks, growth = [], 0
    for hunk in diff.hunks:
        hunks.append(Hunk(hunk.header, hunk.start + growth, hunk.new, hunk.old))
        growth += len(hunk.new) - len(hunk.old)
    return FileDiff(diff.new_name, diff.old_name, hunks, diff.move, diff.binary)


def _display_name(diff: FileDiff) -> str:
    return (diff.new_name or diff.old_name or "").removeprefix("a/").removeprefix("b/")
