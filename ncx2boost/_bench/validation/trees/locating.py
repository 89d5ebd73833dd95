"""Find the headers in a folder or a revision."""

import os
import re
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from ncx2boost._library.headers import DISTRIBUTION_HEADER, HeadersError, boost_version, find_boost

from ..errors import ValidationError
from .revisions import Commit, checked_out, checkout_root, export, find_commit

_BOOST_CONFIG = "boost/config.hpp"
_LAYOUTS = ("", "include", "libs/math/include")
"""Where ``boost/`` may lie in a tree."""


class Tree(NamedTuple):
    include: Path
    """The folder that holds ``boost/``."""
    name: str
    commit: Commit | None = None
    revision: str | None = None
    """A name that git knows the commit by: the user's own, if there was one."""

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
        try:
            commit = find_commit(os.fspath(where))
        except ValidationError as no_revision:
            if os.path.isdir(os.path.expanduser(where)):
                raise no_folder from None
            raise ValidationError(f"{no_folder}, and {no_revision}") from None
    else:
        yield tree
        return
    with opened_commit(commit, role) as tree:
        yield tree._replace(revision=os.fspath(where))


@contextmanager
def opened_commit(commit: Commit, role: str) -> Iterator[Tree]:
    with tempfile.TemporaryDirectory(prefix="ncx2boost-") as folder:
        root = Path(folder).resolve()
        export(commit, ["CMakeLists.txt", *(str(Path(at, "boost")) for at in _LAYOUTS)], root)
        if (include := _include_folder(root, DISTRIBUTION_HEADER)) is None:
            raise ValidationError(
                f"the {role} is the commit {commit}, which has no "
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


def _include_folder(root: Path, header: str) -> Path | None:
    places = [root / layout for layout in _LAYOUTS]
    if root.name == "boost":
        places.append(root.parent)
    return next((include for include in places if os.path.isfile(include / header)), None)


def _named_include(folder: str | os.PathLike[str], what: str, header: str, advice: str) -> Path:
    if not os.path.isdir(root := os.path.expanduser(folder)):
        raise ValidationError(f"{what} {os.fspath(folder)!r} is not a folder")
    place = Path(root).resolve()
    include = _include_folder(place, header)
    # "." and ".." stand for the checkout anywhere inside it. Another folder could be a mistake.
    if include is None and Path.cwd().is_relative_to(place):
        top = checkout_root()
        include = _include_folder(top, header) if top and place.is_relative_to(top) else None
    if include is None:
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
    if commit is None:
        return Tree(include, version)
    return Tree(include, f"{version} at {commit}", commit, commit.id[:12])


def _version(include: Path) -> str:
    if version := boost_version(include):
        return "Boost {}.{}.{}".format(*version)
    project = include.parent / "CMakeLists.txt"
    text = project.read_text(encoding="utf-8", errors="replace") if project.is_file() else ""
    match = re.search(r"project\(boost_math VERSION ([\d.]+)", text)
    return f"Boost.Math {match[1]}" if match else "Boost.Math"
