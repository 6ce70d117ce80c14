"""List the messages in the source that lack their German form, as lines for `normalize/language/de/`.

    python tools/messages.py [FILE or FOLDER ...]

A message is any string literal or f-string that reads as English words. The strings that only look so are told by
their place (docstrings, patterns, SQL, keys of steps), or are listed in `tools/no_messages.txt`.
"""

import ast
import re
import sys
from collections.abc import Iterable, Iterator
from importlib import import_module
from itertools import count
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).absolute().parent.parent
NO_MESSAGES = Path(__file__).with_name("no_messages.txt")

_WORDS = re.compile(r"(?<![\w\\$<&.])[A-Za-z]{2,}[,:;.]? +\S|\S +[a-z]{2,}\b")
_SQL = "SELECT|INSERT|UPDATE|DELETE|CREATE|PRAGMA|WHERE|AND|INDEXED|BEGIN|DROP|ALTER"
_CODE = re.compile(rf"^\s*(?:{_SQL})\b|^\s*<[!?/\w]|\\[bdsw]|\(\?|\n +\w|^\[[a-z_ ]+\]\S*$")
"""SQL, markup, a regular expression, a list of words over several lines, or a part of a pattern."""
_CALLS_WITHOUT_MESSAGES = {"Pattern", "one_of", "compile", "execute", "executemany", "executescript", "TypeVar"}
_CALLS_WITH_KEY = {"step", "decide"}
_TABLES = ("normalize.messages", "normalize.bodies.messages", "normalize.serials.messages")


class Found(NamedTuple):
    """A message with `{0}`, `{1}` for its values, and where it stands."""

    template: str
    path: Path
    line: int
    values: tuple[str, ...] = ()


def messages(paths: Iterable[Path]) -> Iterator[Found]:
    """The strings of these files and folders that read as English words."""
    quiet = {file for line in no_messages() if line.startswith("normalize/") for file in ROOT.glob(line)}
    for file in sorted(file for path in paths for file in ([path] if path.is_file() else path.rglob("*.py"))):
        tree = ast.parse(file.read_text(encoding="utf-8"))
        for node in filter(_speaks, ast.walk(tree)) if file.absolute() in quiet else [tree]:
            yield from _within(node, file)


def _speaks(node: ast.AST) -> bool:
    """Whether a node raises an error or notes a doubt."""
    return isinstance(node, ast.Raise) or (isinstance(node, ast.Call) and ast.unparse(node.func).endswith(".doubt"))


def no_messages() -> set[str]:
    """The strings that read as words and are never shown."""
    return {line for line in NO_MESSAGES.read_text(encoding="utf-8").splitlines() if line and line[0] != "#"}


def _within(node: ast.AST, file: Path) -> Iterator[Found]:
    if isinstance(node, ast.JoinedStr) or (isinstance(node, ast.Constant) and isinstance(node.value, str)):
        template, values = _template(node)
        if _WORDS.search(template) and not _CODE.search(template):
            yield Found(template, file, node.lineno, tuple(map(ast.unparse, values)))
        children: Iterable[ast.AST] = [value.value for value in values]
    else:
        children = _shown_children(node)
    for child in children:
        yield from _within(child, file)


def _template(node: ast.JoinedStr | ast.Constant) -> tuple[str, list[ast.FormattedValue]]:
    if isinstance(node, ast.Constant):
        return str(node.value), []
    numbers = count()
    parts = [str(part.value) if isinstance(part, ast.Constant) else f"{{{next(numbers)}}}" for part in node.values]
    return "".join(parts), [part for part in node.values if isinstance(part, ast.FormattedValue)]


def _shown_children(node: ast.AST) -> Iterable[ast.AST]:
    """The parts of a node that may hold a message."""
    if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
        return []
    if isinstance(node, ast.AnnAssign):
        is_table = isinstance(node.value, ast.Dict) and ast.unparse(node.target) == "DECISIONS"
        return [pair.elts[1] for pair in node.value.values] if is_table else filter(None, [node.value])
    if isinstance(node, ast.Attribute) and node.attr == "split":
        return []
    if isinstance(node, ast.Call):
        name = node.func.attr if isinstance(node.func, ast.Attribute) else ast.unparse(node.func)
        if name in _CALLS_WITHOUT_MESSAGES:
            return []
        if name in _CALLS_WITH_KEY:
            return node.args[1:]
    hidden = [getattr(node, key, None) for key in ("annotation", "returns")]
    return [child for child in ast.iter_child_nodes(node) if child not in hidden]


def untranslated(paths: Iterable[Path]) -> list[Found]:
    """The messages that the catalogue lacks."""
    from normalize.language.catalogue import entries

    keys = {key for name in _TABLES for key in import_module(name).DECISIONS}
    known = {entry.english for entry in entries("de")} | no_messages() | keys
    return [found for found in messages(paths) if found.template not in known]


if __name__ == "__main__":
    sys.path.insert(0, str(ROOT))
    missing = untranslated(map(Path, sys.argv[1:] or [ROOT / "normalize"]))
    for found in missing:
        print(f"# {found.path}:{found.line} {' '.join(found.values)}\n{found.template}\t")
    sys.exit(bool(missing))
