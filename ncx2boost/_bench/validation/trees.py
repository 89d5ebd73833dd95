"""Find the headers in a folder or a revision, and stage them where they can be changed safely."""

import os
import re
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from ncx2boost._library.headers import DISTRIBUTION_HEADER, HeadersError, boost_version, find_boost

from .errors import ValidationError
from .revisions import Commit, checked_out, export, find_commit

_BOOST_CONFIG = "boost/config.hpp"
_LAYOUTS = ("", "include", "libs/math/include")
"""Where ``boost/`` may lie in a tree."""


class Tree(NamedTuple):
    include: Path
    """The folder that holds ``boost/``."""
    name: str
    commit: Commit | None = None

    @property
    def uncommitted(self) -> bool:
        return self.commit is not None and self.commit.uncommitted_changes

    @property
    def math_alone(self) -> bool:
        """Boost.Math without the rest of Boost."""
        return not self.has(_BOOST_CONFIG)

    def has(self, header: str) -> bool:
        return (self.include / header).is_file()


@contextmanager
def opened_tree(where: str | os.PathLike[str] | None, role: str) -> Iterator[Tree]:
    """`locate_tree`, or failing that a copy of a revision of the current checkout."""
    try:
        tree = locate_tree(where, role)
    except ValidationError as no_folder:
        if where is None:
            raise
        revision = os.fspath(where)
        try:
            commit = find_commit(revision)
        except ValidationError as no_revision:
            if os.path.isdir(os.path.expanduser(where)):
                raise no_folder from None
            raise ValidationError(f"{no_folder}, and {no_revision}") from None
    else:
        yield tree
        return

    with tempfile.TemporaryDirectory(prefix="ncx2boost-") as folder:
        root = Path(folder).resolve()
        export(commit, ["CMakeLists.txt", *(str(Path(at, "boost")) for at in _LAYOUTS)], root)
        if (include := _include_folder(root, DISTRIBUTION_HEADER)) is None:
            raise ValidationError(
                f"the {role} {revision!r} is the commit {commit}, which has no "
                f"{DISTRIBUTION_HEADER}. Run this inside a Boost.Math checkout."
            )
        yield _tree(include, commit)


def locate_tree(folder: str | os.PathLike[str] | None, role: str) -> Tree:
    """The headers in ``folder``, or by default those that the build would find."""
    if folder is None:
        include = _default_include("to use as the baseline. Name a baseline")
    else:
        advice = "an include folder, the root of a Boost release, or a Boost.Math checkout"
        include = _named_include(folder, f"the {role}", DISTRIBUTION_HEADER, advice)
    return _tree(include, checked_out(include))


def locate_boost(folder: str | os.PathLike[str] | None) -> Tree:
    """A whole Boost, to supply what a Boost.Math checkout lacks."""
    if folder is None:
        folder = _default_include("to supply it. Name them with --boost")
    advice = "--boost an include folder or the root of a Boost release"
    return _tree(_named_include(folder, "the rest of Boost", _BOOST_CONFIG, advice), None)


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


def _include_folder(root: Path, header: str) -> Path | None:
    places = [root / layout for layout in _LAYOUTS]
    if root.name == "boost":
        places.append(root.parent)
    return next((include for include in places if os.path.isfile(include / header)), None)


def _named_include(folder: str | os.PathLike[str], what: str, header: str, advice: str) -> Path:
    if not os.path.isdir(root := os.path.expanduser(folder)):
        raise ValidationError(f"{what} {os.fspath(folder)!r} is not a folder")
    if (include := _include_folder(Path(root).resolve(), header)) is None:
        raise ValidationError(f"{what} {os.fspath(folder)!r} has no {header}. Give {advice}.")
    return include


def _default_include(purpose: str) -> Path:
    try:
        headers = find_boost()
    except HeadersError as error:
        raise ValidationError(str(error)) from error
    if headers is None:
        raise ValidationError(
            f"found no Boost headers {purpose}, set BOOST_INCLUDEDIR, "
            "or run `pip install libboost-headers`."
        )
    return headers.include.resolve()


def _tree(include: Path, commit: Commit | None) -> Tree:
    version = _version(include)
    return Tree(include, version if commit is None else f"{version} at {commit}", commit)


def _version(include: Path) -> str:
    if version := boost_version(include):
        return "Boost {}.{}.{}".format(*version)
    project = include.parent / "CMakeLists.txt"
    text = project.read_text(errors="replace") if project.is_file() else ""
    match = re.search(r"project\(boost_math VERSION ([\d.]+)", text)
    return f"Boost.Math {match[1]}" if match else "Boost.Math"
