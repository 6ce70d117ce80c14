"""The build backend: setuptools, which also asks for mypyc if KONGRESS_COMPILE=1."""

import os
from typing import Any

from setuptools import build_meta
from setuptools.build_meta import *  # noqa: F403

# mypyc type-checks what it compiles, so it needs the libraries that those modules import.
_TO_COMPILE = ["mypy>=1.15", "ftfy", "marisa-trie", "regex", "types-regex", "unicode-rbnf"]


def get_requires_for_build_wheel(config_settings: dict[str, Any] | None = None) -> list[str]:
    """What to install before the build."""
    if os.environ.get("KONGRESS_COMPILE") == "1":
        return _TO_COMPILE
    return build_meta.get_requires_for_build_wheel(config_settings)
