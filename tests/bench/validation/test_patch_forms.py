"""Patches are taken as people have them, and never touch the tree."""

import difflib
import shutil
import subprocess

import pytest

from ncx2boost._bench.validation import ValidationError
from ncx2boost._bench.validation.patching import apply_patch
from ncx2boost._bench.validation.trees import locate_tree, stage_tree
from ncx2boost._library.headers import DISTRIBUTION_HEADER

HEADER = DISTRIBUTION_HEADER
OLD = "// λ\n\nint a;\nint b;\n\nint c;\n" + "".join(f"int x{i};\n" for i in range(20)) + "\n"
NEW = OLD.replace("int b;", "long b;").replace("int x18;\n", "int x18;\nint y;\n")


def diff(old_name=f"a/include/{HEADER}", new_name=f"b/include/{HEADER}", old=OLD, new=NEW, **more):
    lines = (text.splitlines(keepends=True) for text in (old, new))
    return "".join(difflib.unified_diff(*lines, old_name, new_name, **more))


def snapshot(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture
def checkout(tmp_path):
    root = tmp_path / "my math"
    for name, text in {
        f"include/{HEADER}": OLD,
        "include/boost/math/tools/config.hpp": "// tools\n",
        "include/boost/math/other/config.hpp": "// other\n",
        "test/test_mode.cpp": "old\n",
    }.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text, encoding="utf-8")
    return root


@pytest.fixture
def apply(checkout, tmp_path):
    def run(patch):
        (tmp_path / "my.patch").write_bytes(patch.encode() if isinstance(patch, str) else patch)
        return apply_patch(tmp_path / "my.patch", locate_tree(checkout, "baseline"))

    return run


@pytest.mark.parametrize(
    "patch",
    [
        diff(),
        diff(f"a/{HEADER}", f"b/{HEADER}"),
        diff(HEADER, HEADER),
        diff(f"a/libs/math/include/{HEADER}", f"b/libs/math/include/{HEADER}"),
        diff(f"boost/{HEADER}", f"boost/{HEADER}"),
        diff(f"{HEADER}.orig", HEADER, fromfiledate="2024-01-02 03:04:05", tofiledate="today"),
        diff(f"{HEADER}   2024-01-02 03:04:05", f"{HEADER}   2024-01-02 03:04:06"),
        diff(f"/usr/include/{HEADER}", "/home/me/edited.hpp"),
        diff(f"../old boost/{HEADER}", f"./{HEADER}"),
        diff(f'"a/m\\303\\251/{HEADER}"', f'"b/m\\303\\251/{HEADER}"'),
        diff(HEADER.replace("/", "\\"), HEADER.replace("/", "\\")),
        diff("non_central_chi_squared.hpp.orig", "non_central_chi_squared.hpp"),
        diff(HEADER.replace("boost", "a"), HEADER.replace("boost", "b")),
        diff(n=0),
        diff(old="\n\n" + OLD, new="\n\n" + NEW, n=2),
        diff().replace("\n", "\r\n"),
        diff().replace("\n \n", "\n\n"),
        diff().rstrip(),
        diff().encode("utf-8-sig"),
        diff().replace("\n", "\r\n").encode("utf-16"),
        "".join(f"\x1b[1m{line}\x1b[m\n" for line in diff().splitlines()),
    ],
    ids=lambda patch: "",
)
def test_every_form_gives_the_same_header(apply, patch):
    assert apply(patch) == ({HEADER: NEW.encode()}, [])


def test_a_tree_with_windows_line_ends(apply, checkout):
    (checkout / "include" / HEADER).write_bytes(OLD.replace("\n", "\r\n").encode())
    assert apply(diff()).changes == {HEADER: NEW.encode()}


@pytest.mark.skipif(shutil.which("git") is None, reason="needs git")
@pytest.mark.parametrize("export", [["format-patch", "--stdout", "-2"], ["diff", "HEAD~2"]])
def test_a_series_made_by_git(apply, checkout, export, monkeypatch):
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", "/dev/null")

    def git(*words):
        identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
        return subprocess.check_output(["git", *identity, *words], cwd=checkout)

    def commit():
        git("add", "-A")
        git("commit", "-m", "Change it\n\n- one\n--- two\n+ three")

    math = checkout / "include/boost/math"
    git("init", "-q")
    commit()
    (checkout / "include" / HEADER).write_text(OLD.replace("int b;", "long b;"), encoding="utf-8")
    (math / "new folder").mkdir()
    (math / "new folder/new.hpp").write_text("int n;")
    (checkout / "plot.png").write_bytes(b"\0\1\2")
    commit()
    (checkout / "include" / HEADER).write_text(NEW, encoding="utf-8")
    (checkout / "test/test_mode.cpp").write_text("new\n")
    (math / "tools/config.hpp").rename(math / "tools/settings.hpp")
    (math / "other/config.hpp").unlink()
    commit()
    patch = git(*export)

    with pytest.raises(ValidationError, match="already applied"):
        apply(patch)
    git("checkout", "-q", "HEAD~2")
    assert apply(patch) == (
        {
            HEADER: NEW.encode(),
            "boost/math/new folder/new.hpp": b"int n;\n",
            "boost/math/tools/config.hpp": None,
            "boost/math/tools/settings.hpp": b"// tools\n",
            "boost/math/other/config.hpp": None,
        },
        ["plot.png", "test/test_mode.cpp"],
    )


def test_a_new_file_as_diff_n_shows_it(apply):
    patch = diff("old/boost/math/new.hpp", "new/boost/math/new.hpp", "", "int n;\n")
    assert apply(patch).changes == {"boost/math/new.hpp": b"int n;\n"}


@pytest.mark.parametrize(
    "name",
    ["test/config.hpp", "boost/libs/math/test/a.hpp", "include_private/boost/math/tools/test.hpp"],
)
def test_a_test_that_looks_like_a_header_is_skipped(apply, name):
    assert apply(diff() + diff(f"a/{name}", f"b/{name}")) == ({HEADER: NEW.encode()}, [name])


@pytest.mark.parametrize(
    ("patch", "message"),
    [
        (diff(old=NEW, new=OLD), r"my\.patch is already applied to Boost\.Math$"),
        (diff(old=OLD.replace("int a;", "int A;")), "does not apply"),
        (diff(old=OLD[:-10], new=OLD), "already applied"),
        (
            diff().replace("-int b;", "-int B;"),
            "does not apply.*\n +int B;\n.*line 4 has\n +int b;",
        ),
        (diff("a/boost/math/no.hpp", "b/boost/math/no.hpp"), "the tree has no boost/math/no.hpp"),
        (diff("/dev/null", HEADER, "", "x\n"), "which the tree already has"),
        (diff("a/doc/x.qbk", "b/doc/x.qbk"), "changes no header; it touches only doc/x.qbk"),
        (diff() + diff(old=NEW, new=OLD), "changes no header$"),
        (diff("a/config.hpp", "b/config.hpp"), "could be boost/math/other/config.hpp or "),
        (diff("a/../x.hpp", "b/../x.hpp"), "leaves the tree"),
        (diff("/dev/null", "b/boost/math/../../../x.hpp", "", "x\n"), "leaves the tree"),
        (diff("/elsewhere/x.hpp", "/elsewhere/x.hpp"), "leaves the tree"),
        (diff() + diff("../x", "../x"), "leaves the tree"),
        (diff().partition("+long")[0], "damaged"),
        (diff().partition("@@")[0], "damaged: no hunk follows"),
        (
            diff().replace("+long b;", "+long b;\n+long z;"),
            "does not have the lines that it counts",
        ),
        (diff() + "+int z;\n", "does not have the lines that it counts"),
        (diff().split("\n", 2)[2], "follows no file name"),
        ("", "holds no unified diff"),
        ("<!DOCTYPE html>\n<html>", "holds no unified diff"),
        (bytes(range(256)), "holds no unified diff"),
    ],
    ids=lambda value: "",
)
def test_a_patch_that_cannot_be_used_says_why(apply, patch, message):
    with pytest.raises(ValidationError, match=message):
        apply(patch)


def test_staging_changes_only_the_copy(checkout, tmp_path):
    before = snapshot(checkout)
    stage = tmp_path / "stage"
    changes = {HEADER: b"new", "boost/math/tools/config.hpp": None, "boost/math/a/b.hpp": b"b"}
    stage_tree(locate_tree(checkout, "baseline"), stage, changes)
    assert snapshot(checkout) == before
    assert (stage / HEADER).read_bytes() == b"new"
    assert (stage / "boost/math/a/b.hpp").read_bytes() == b"b"
    assert (stage / "boost/math/other/config.hpp").read_text() == "// other\n"
    assert not (stage / "boost/math/tools/config.hpp").exists()
