"""Find the headers in a user's folder, and stage them where a patch can be applied safely."""

import os
import re
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from ncx2boost._library.headers import DISTRIBUTION_HEADER, HeadersError, boost_version, find_boost

from .errors import ValidationError


class Tree(NamedTuple):
    include: Path
    """The folder that holds ``boost/``."""
    name: str

    @property
    def standalone(self) -> bool:
        """Boost.Math without the rest of Boost."""
        return not (self.include / "boost/config.hpp").is_file()


def locate_tree(folder: str | os.PathLike[str] | None, role: str) -> Tree:
    """The headers in ``folder``, or by default those that the build would find."""
    if folder is None:
        return _default_tree()
    root = Path(os.path.realpath(os.path.expanduser(folder)))
    if not os.fspath(folder) or not os.path.isdir(root):
        raise ValidationError(f"the {role} {os.fspath(folder)!r} is not a folder")
    places = [root, root / "include", root / "libs/math/include"]
    if root.name == "boost":
        places.append(root.parent)
    for include in places:
        if os.path.isfile(include / DISTRIBUTION_HEADER):
            return Tree(include, _name(include))
    raise ValidationError(
        f"the {role} {os.fspath(folder)!r} has no {DISTRIBUTION_HEADER}. Give an include folder, "
        "the root of a Boost release, or a Boost.Math checkout."
    )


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


def _default_tree() -> Tree:
    try:
        headers = find_boost()
    except HeadersError as error:
        raise ValidationError(str(error)) from error
    if headers is None:
        raise ValidationError(
            "found no Boost headers to use as the baseline. Name a baseline, set "
            "BOOST_INCLUDEDIR, or run `pip install libboost-headers`."
        )
    return Tree(headers.include.resolve(), _name(headers.include))


def _name(include: Path) -> str:
    if version := boost_version(include):
        return "Boost {}.{}.{}".format(*version)
    project = include.parent / "CMakeLists.txt"
    text = project.read_text(errors="replace") if project.is_file() else ""
    match = re.search(r"project\(boost_math VERSION ([\d.]+)", text)
    return f"Boost.Math {match[1]}" if match else "Boost.Math"
