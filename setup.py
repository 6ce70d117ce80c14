"""With KONGRESS_COMPILE=1, mypyc compiles the modules that every name passes through. See docs/architecture.md."""

import os
from pathlib import Path

from setuptools import setup

HOT = ("text/*.py", "lexicon/*.py", "parse/*.py", "rules/*.py", "bodies/lexicon.py")
# Not engine.py: a compiled function raises TypeError for a name that is no text, where callers expect InputError.
# Nor these two, whose source tools/build_gazetteer.py reads for its checksums:
PLAIN = ("__init__", "place_adjectives", "place_spelling")

extensions = []
if os.environ.get("KONGRESS_COMPILE") == "1":
    from mypyc.build import mypycify

    modules = [path for pattern in HOT for path in Path("normalize").glob(pattern) if path.stem not in PLAIN]
    # Other modules only lend their types, so the libraries that they import need not be installed.
    arguments = ["--follow-imports=silent", *sorted(map(str, modules))]
    extensions = mypycify(arguments, opt_level="2", debug_level="0", group_name="normalize.compiled")

setup(ext_modules=extensions)
