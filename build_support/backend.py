"""The setuptools backend, plus Boost's headers as a requirement where the machine has none."""

import runpy
from typing import Any

from setuptools import build_meta
from setuptools.build_meta import *  # noqa: F403

Settings = dict[str, Any] | None


def _boost_requirement() -> list[str]:
    headers = runpy.run_path("ncx2boost/_library/headers.py")
    try:
        return [] if headers["find_local_boost"]() else ["libboost-headers"]
    except headers["HeadersError"] as error:
        raise SystemExit(f"error: {error}") from None


def get_requires_for_build_wheel(config_settings: Settings = None) -> list[str]:  # type: ignore[no-redef]
    return _boost_requirement() + build_meta.get_requires_for_build_wheel(config_settings)


def get_requires_for_build_editable(config_settings: Settings = None) -> list[str]:  # type: ignore[no-redef]
    return _boost_requirement() + build_meta.get_requires_for_build_editable(config_settings)
