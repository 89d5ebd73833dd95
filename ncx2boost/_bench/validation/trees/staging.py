"""Stage a tree where it can be changed and completed without touching the user's files."""

import os
from collections.abc import Mapping
from pathlib import Path

from .locating import Tree


def stage_tree(tree: Tree, stage: Path, changes: Mapping[str, bytes | None]) -> None:
    """Make ``stage`` an include folder that is ``tree`` with ``changes``; ``None`` deletes.

    Unchanged files are links, since Boost has some 15,000. A stage also puts a tree first on the
    search path, which ``-I`` does not do for a system folder.
    """
    stage.mkdir()
    (stage / "boost").symlink_to(tree.include / "boost")
    for header, content in changes.items():
        for folder in reversed(Path(header).parents):
            _make_private(stage / folder)
        (stage / header).unlink(missing_ok=True)
        if content is not None:
            (stage / header).write_bytes(content)


def supply(boost: Tree, stage: Path) -> None:
    """Link in the entries of ``boost/`` that a stage lacks. It has its own ``math``, whole."""
    _make_private(stage / "boost")
    lacking = set(os.listdir(boost.include / "boost")) - set(os.listdir(stage / "boost"))
    for name in lacking:
        (stage / "boost" / name).symlink_to(boost.include / "boost" / name)


def _make_private(folder: Path) -> None:
    """Turn a link to a user's folder into a folder of links, which is safe to write in."""
    if folder.is_symlink():
        original = folder.resolve()
        folder.unlink()
        folder.mkdir()
        for entry in original.iterdir():
            (folder / entry.name).symlink_to(entry)
    else:
        folder.mkdir(exist_ok=True)
