"""Find what a patch makes of a tree's headers, or why it cannot be applied."""

import hashlib
import os
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from ..errors import ValidationError
from .diffs import FileDiff, Patch, damaged, parse_patch, text_lines
from .git_apply import MismatchError, git_apply
from .locating import Tree
from .patch_paths import header_names

Steps = list[list[FileDiff]]


class Patched(NamedTuple):
    changes: dict[str, bytes | None]
    """The new content of each changed header; ``None`` for a deleted one."""
    skipped: list[str]
    """The patch's other files: tests, docs and the like."""


class _AlreadyAppliedError(Exception):
    pass


def apply_patch(content: bytes, name: str, tree: Tree) -> Patched:
    """Context must match but for trailing blanks. It may have moved; there is no fuzz."""
    patch = parse_patch(content, name)
    try:
        commits, skipped = _for_headers(patch, tree.include)
        orders = [commits, commits[::-1]] if patch.is_log and len(commits) > 1 else [commits]
        changes, *others = _results(
            [list(_steps(one, tree.include)) for one in orders], tree.include
        )
    except _AlreadyAppliedError:
        advice = ". To judge uncommitted work, use --baseline HEAD --candidate ."
        raise ValidationError(
            f"{name} is already applied to {tree.name}{advice if tree.uncommitted else ''}"
        ) from None
    except MismatchError as mismatch:
        doubt = "is damaged (it ends abruptly) or " if patch.ends_abruptly else ""
        raise ValidationError(f"{name} {doubt}does not apply to {tree.name}: {mismatch}") from None
    if others and others != [changes]:
        raise ValidationError(
            f"{name} applies both oldest first and newest first, with different results, and a "
            "log does not say which it is. Make it with `git format-patch --stdout` or `git diff`."
        )
    if not changes:
        only = f"; it touches only {', '.join(skipped)}" if skipped else ""
        raise ValidationError(f"{name} changes no header{only}")
    return Patched(changes, skipped)


def _for_headers(patch: Patch, include: Path) -> tuple[Steps, list[str]]:
    """Each commit's diffs of headers, named as ``boost/...``, and the names of the other files."""
    commits: Steps = []
    skipped = []
    written: set[str] = set()
    for commit in patch.commits:
        commits.append([])
        for diff in commit:
            old, new = header_names(diff, include, written)
            if new or (old and diff.action != "copy"):
                commits[-1].append(diff := _renamed(diff, old, new, include, written))
                written.add(diff.new_name)
                continue
            skipped.append((diff.new_name or diff.old_name).removeprefix("a/").removeprefix("b/"))
            # git checks a header's guessed context against the tree. Here nothing can.
            if diff.guessed_lines and diff.hunks[-1].lines[-diff.guessed_lines - 1][0] != " ":
                raise damaged(f"it ends inside a hunk of {skipped[-1]}")
    return commits, sorted(set(skipped))


def _renamed(diff: FileDiff, old: str, new: str, include: Path, written: set[str]) -> FileDiff:
    if diff.binary:
        raise MismatchError(f"it changes {new or old} as a binary file")
    if diff.action in ("rename", "copy"):
        if not old:
            raise MismatchError(f"it makes {new} from {diff.old_name}, which is no header")
        return replace(diff, old_name=old, new_name=new)
    # `diff -u` names two copies of one file.
    present = [name for name in (new, old) if name and os.path.isfile(include / name)]
    name = new if new in written and new else (*present, new or old)[0]
    diff = replace(diff, old_name=name, new_name=name)
    # Without time stamps, a new file of `diff -N` looks like lines added at the top of an old one.
    if [hunk[:2] for hunk in diff.hunks] == [(0, 0)] and name not in written:
        added = "\n".join(line[1:] for line in diff.hunks[0].lines).split()
        if not present or added == "\n".join(text_lines((include / name).read_bytes())).split():
            diff.action = "new"
    return diff


def _steps(commits: Steps, include: Path) -> Iterator[list[FileDiff]]:
    """A step for each commit, and one more where diffs that were joined build on each other."""
    for commit in commits:
        step: dict[str, FileDiff] = {}
        for diff in commit:
            if diff.action == "edit" and not diff.hunks:
                continue  # A change of mode.
            earlier = step.get(diff.old_name)
            # One diff may copy a file that it edits, or move a file that it replaces.
            if diff.new_name in step or (
                earlier
                and (earlier.action, diff.action) != ("edit", "copy")
                and (
                    earlier.action in ("edit", "new") or not os.path.isfile(include / diff.old_name)
                )
            ):
                yield list(step.values())
                step = {}
            step[diff.new_name or f"removed/{diff.old_name}"] = diff
        if step:
            yield list(step.values())


def _results(orders: list[Steps], include: Path) -> list[dict[str, bytes | None]]:
    """The changes from each order of the steps that applies: at least one."""
    diffs = [diff for step in orders[0] for diff in step]
    if _has_the_new_blobs(diffs, include):
        raise _AlreadyAppliedError
    # git ties a hunk with context on one side to that end of the file, which stops it applying
    # twice. --unidiff-zero lets it move, and is the only way to place a hunk with no context.
    hunks = [hunk for diff in diffs if diff.action not in ("new", "deleted") for hunk in diff.hunks]
    has_context = all(any(line[0] == " " for line in hunk.lines) for hunk in hunks)
    for options in [[], ["--unidiff-zero"]] if has_context else [["--unidiff-zero"]]:
        results = []
        for steps in orders:
            try:
                results.append(git_apply(steps, include, *options))
            except MismatchError as error:
                mismatch = error
        if results:
            return results
        for steps in orders:
            with suppress(MismatchError):
                git_apply(steps[::-1], include, "--reverse", *options)
                raise _AlreadyAppliedError
    raise mismatch


def _has_the_new_blobs(diffs: list[FileDiff], include: Path) -> bool:
    """Proof that the patch is applied, even where it has no context or cannot be reversed."""
    blobs: dict[str, list[tuple[str, str]]] = {}
    for diff in diffs:
        if diff.blobs and diff.action != "deleted":
            blobs.setdefault(diff.new_name, []).append(diff.blobs)
    for name, pairs in blobs.items():
        if not os.path.isfile(include / name):
            return False
        content = (include / name).read_bytes()
        found = hashlib.sha1(b"blob %d\0%b" % (len(content), content)).hexdigest()
        before, after = zip(*pairs, strict=True)
        if found.startswith(before) or not found.startswith(after):
            return False
    return bool(blobs)
