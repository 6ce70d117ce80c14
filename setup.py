"""With KONGRESS_COMPILE=1, mypyc compiles the modules that every name passes through. See docs/architecture.md."""

import os
from pathlib import Path

from setuptools import setup

HOT = ("text/*.py", "lexicon/*.py", "parse/*.py", "rules/*.py", "bodies/lexicon.py", "engine.py")

extensions = []
if os.environ.get("KONGRESS_COMPILE") == "1":
    from mypyc.build import mypycify

    modules = [path for pattern in HOT for path in Path("normalize").glob(pattern) if path.stem != "__init__"]
    extensions = mypycify(sorted(map(str, modules)), opt_level="2", debug_level="0", group_name="normalize.compiled")

setup(ext_modules=extensions)
