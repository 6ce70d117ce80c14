"""Putting a page together from its static files, so that it needs no other resource."""

import base64
import hashlib
import json
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from string import Template
from typing import Any, NamedTuple

from normalize.language import LANGUAGES
from normalize.lexicon.tables import read_table
from normalize.messages import DECISIONS

STATIC = Path(__file__).with_name("static")
_SHARED = (
    *("base.css", "card.css", "review.css", "groups.css"),
    *("dom.js", "card.js", "marking.js", "editor.js", "decisions.js", "states.js"),
    *("rows.js", "clusters.js", "timeline.js", "chart.js", "queue.js", "review.js"),
)
"""The review screen, which every page has."""


class Page(NamedTuple):
    """A page, and the content security policy under which only its own script and style run."""

    html: str
    policy: str


@cache
def labels() -> dict[str, dict[str, str]]:
    """For each language, the text of each label."""
    rows = [cells for _, cells in read_table(STATIC / "labels.tsv", ("key", *LANGUAGES), 1 + len(LANGUAGES))]
    return {language: {row[0]: row[column] for row in rows} for column, language in enumerate(LANGUAGES, 1)}


def build(files: Sequence[Path], settings: Mapping[str, Any], data: str = "", allow: str = "") -> Page:
    """The page of these scripts and styles. `data` is Base64; `allow` adds directives to the policy."""
    paths = [*(STATIC / name for name in _SHARED), *files]
    style, script = (
        "\n".join(path.read_text("utf-8") for path in paths if path.suffix == suffix) for suffix in (".css", ".js")
    )
    script = f'"use strict";\n{script}'
    policy = (
        f"default-src 'none'; script-src {digest(script)}; style-src {digest(style)}; img-src data:; "
        f"base-uri 'none'; form-action 'none'{allow and '; '}{allow}"
    )
    values = json.dumps({"labels": labels(), "steps": DECISIONS, **settings}).replace("<", r"\u003c")
    template = Template((STATIC / "page.html").read_text("utf-8"))
    return Page(template.substitute(policy=policy, style=style, script=script, settings=values, data=data), policy)


def digest(source: str) -> str:
    """How a content security policy names an inline script or style."""
    return f"'sha256-{base64.b64encode(hashlib.sha256(source.encode()).digest()).decode()}'"
