"""Have `git apply` change a scratch copy of the headers that a patch touches."""

import os
import re
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path

from .diffs import FileDiff, text_lines
from .git import GitError, git


class MismatchError(Exception):
    """The tree is not what the patch expects."""


def git_apply(
    steps: Sequence[Sequence[FileDiff]], include: Path, *options: str
) -> dict[str, bytes | None]:
    """The headers that differ afterwards. The diffs name them as ``boost/...``.

    Each step is one run of git, in which every copy and rename starts from the old files.
    """
    names = {name for step in steps for diff in step for name in (diff.old_name, diff.new_name)}
    before = {name: _read(include / name) for name in sorted(names) if name}
    with tempfile.TemporaryDirectory(prefix="ncx2boost-") as scratch:
        folder = Path(scratch)
        for name, content in before.items():
            if content is not None:
                (folder / name).parent.mkdir(parents=True, exist_ok=True)
                # The patch has lost its trailing blanks too, so they cannot spoil a match.
                lines = content.decode().split("\n")
                (folder / name).write_bytes("\n".join(map(str.rstrip, lines)).encode())
        # No repository, configuration or attributes of the user's may change the result.
        env = {"GIT_CONFIG_NOSYSTEM": "1", "GIT_ATTR_NOSYSTEM": "1", "GIT_CONFIG_COUNT": "0"}
        env |= {"GIT_CONFIG_PARAMETERS": "", "GIT_CONFIG_GLOBAL": os.devnull}
        env |= dict.fromkeys(("GIT_DIR", "HOME", "XDG_CONFIG_HOME"), str(folder / "none"))
        for step in steps:
            patch = "".join(f"{line}\n" for diff in step for line in _git_form(diff)).encode()
            try:
                git(folder, "apply", "-v", "--whitespace=nowarn", *options, stdin=patch, env=env)
            except GitError as error:
                raise MismatchError(_cause(str(error), folder)) from None
        after = {name: _read(folder / name) for name in before}
    return {name: content for name, content in after.items() if content != before[name]}


def _read(path: Path) -> bytes | None:
    """In UTF-8, with a line feed after every line."""
    if not os.path.isfile(path):
        return None
    *lines, unended = text_lines(path.read_bytes())
    return "".join(f"{line}\n" for line in ([*lines, unended] if unended else lines)).encode()


def _git_form(diff: FileDiff) -> Iterator[str]:
    old, new, action = diff.old_name, diff.new_name, diff.action
    if not new or (action == "deleted" and not diff.hunks):
        # It becomes something other than a header, or the patch leaves out what it held.
        new, action = f"removed/{old}", "rename"
    yield f"diff --git {_quoted('a/' + old)} {_quoted('b/' + new)}"
    if action in ("rename", "copy"):
        yield from (f"{action} from {_quoted(old)}", f"{action} to {_quoted(new)}")
    elif action != "edit":
        yield f"{action} file mode 100644"
    if diff.hunks:
        yield "--- " + ("/dev/null" if action == "new" else _quoted("a/" + old))
        yield "+++ " + ("/dev/null" if action == "deleted" else _quoted("b/" + new))
    growth = 0
    for start, old_count, new_count, lines in diff.hunks:
        # git goes by the new file's line numbers, which are stale once a hunk has been cut out.
        new_start = max(0, start + growth + (old_count == 0) - (new_count == 0))
        yield from (f"@@ -{start},{old_count} +{new_start},{new_count} @@", *lines)
        growth += new_count - old_count


def _quoted(name: str) -> str:
    return '"' + "".join(f"\\{byte:03o}" for byte in os.fsencode(name)) + '"'


def _cause(message: str, folder: Path) -> str:
    """git's first error, in the tree's terms."""
    failed_hunk = r"searching for:\n(.*?)\n\nerror: patch failed: (.*?):(\d+)\n"
    if found := re.search(failed_hunk, message, re.S):
        text = (_read(folder / found[2]) or b"").decode()
        difference = _closest_difference(found[1].split("\n"), text.split("\n"))
        return f"the hunk at line {found[3]} of {found[2]} {difference}"
    cause = re.split("^(?:error|fatal): (?!while)", message, maxsplit=1, flags=re.M)[-1]
    cause = re.sub("(.*): No such file.*", r"the tree has no \1", cause.partition("\n")[0])
    return re.sub("(.*): already exists.*", r"it creates \1, which the tree already has", cause)


def _closest_difference(expected: list[str], lines: list[str]) -> str:
    """The first line that differs, at the place where the most text agrees."""

    def pairs(start: int) -> Iterator[tuple[str, str]]:
        return zip(expected, lines[start : start + len(expected)], strict=False)

    start = max(range(len(lines)), key=lambda at: sum(len(a) for a, b in pairs(at) if a == b))
    for number, (wanted, there) in enumerate(pairs(start), start + 1):
        if wanted != there:
            blank = "(a blank line)"
            return f"expects\n    {wanted or blank}\nwhere line {number} has\n    {there or blank}"
    return "does not fit"
