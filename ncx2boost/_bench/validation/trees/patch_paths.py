"""Decide which header of a tree a file name in a patch stands for."""

from collections.abc import Collection
from pathlib import Path, PurePosixPath

from ..errors import ValidationError
from .patch_reader import FileDiff


def header_names(diff: FileDiff, include: Path, created: Collection[str]) -> tuple[str, str]:
    """The old and the new name as ``boost/...``; empty for one that is no header of the tree.

    ``created`` holds the headers that earlier parts of the patch have written.
    """
    paths = [PurePosixPath(name) for name in (diff.old, diff.new) if name]
    # `diff -u` names two copies of a file, and one may well lie outside the tree.
    compares_copies = len(set(paths)) == 2 and diff.action not in ("rename", "copy")
    climbing = [path for path in paths if ".." in path.parts]
    prefixes = {path.parts[:1] for path in paths}
    prefixed = len(prefixes) == 2 or prefixes <= {("a",), ("b",)}
    old, new = (
        name and _header(PurePosixPath(name), include, prefixed, created)
        for name in (diff.old, diff.new)
    )
    outside = climbing or [path for path in paths if path.is_absolute() and not compares_copies]
    if (outside and not (old or new)) or (climbing and not compares_copies):
        raise ValidationError(f"the patch is refused: the path {outside[-1]} leaves the tree")
    return old, new


def _header(path: PurePosixPath, include: Path, prefixed: bool, created: Collection[str]) -> str:
    parts = path.parts
    # Boost.Math keeps the headers of its tests in include_private/boost.
    if ".." in parts or "include_private" in parts:
        return ""
    for index in reversed(range(len(parts) - 1)):
        if parts[index] == "boost":
            header = "/".join(parts[index:])
            top_level = index == len(parts) - 2 and path.suffix == ".hpp"
            if top_level or (include / "boost" / parts[index + 1]).is_dir():
                return header
            break
    if path.is_absolute() or path.suffix not in (".hpp", ".ipp"):
        return ""
    return _by_ending(parts[1:] if prefixed and len(parts) > 1 else parts, include, created)


def _by_ending(parts: tuple[str, ...], include: Path, created: Collection[str]) -> str:
    """A diff made inside ``boost/math`` gives only the end of the path."""
    ending = "/" + "/".join(parts)
    present = (file.relative_to(include).as_posix() for file in include.glob("boost/math/**/*.?pp"))
    matches = sorted({header for header in (*present, *created) if header.endswith(ending)})
    if len(matches) > 1:
        raise ValidationError(
            f"the patch's {ending[1:]} could be {' or '.join(matches)}. "
            "Make the diff from the root of the tree."
        )
    return matches[0] if matches else ""
