"""The grammar is written with names everywhere."""

import ast
from pathlib import Path

import pytest

import normalize
from normalize.grammar.patterns import one_of

PACKAGE = Path(normalize.__file__).parent
READERS = ("lexicon/*.py", "parse/*.py", "rules/*.py", "bodies/*.py", "serials/*.py", "prose.py", "authority/**/*.py")
FILES = [pytest.param(path, id=str(path.relative_to(PACKAGE))) for glob in READERS for path in PACKAGE.glob(glob)]


def is_of_a_shape(node):
    """`shape`, `source.shape[1:]`, `word.code`, but not the code of a doubt."""
    while isinstance(node, ast.Subscript):
        node = node.value
    name = getattr(node, "attr", None) or getattr(node, "id", None)
    return name == "shape" or (name == "code" and isinstance(node, ast.Attribute))


def letters(node):
    """The literal texts in an operand that could be class characters. The codes of doubts are words."""
    items = node.elts if isinstance(node, ast.Tuple | ast.Set) else [node]
    texts = [item.value for item in items if isinstance(item, ast.Constant) and isinstance(item.value, str)]
    return [text for text in texts if text and not (len(text) > 6 and text.replace("_", "").islower())]


@pytest.mark.parametrize("path", FILES)
def test_classes_are_asked_for_by_name(path):
    found = []
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Compare) and any(map(is_of_a_shape, operands := [node.left, *node.comparators])):
            found += [(node.lineno, text) for operand in operands for text in letters(operand)]
        elif isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute) and is_of_a_shape(node.func.value):
            found += [(node.lineno, text) for argument in node.args for text in letters(argument)]
        elif isinstance(node, ast.Call) and getattr(node.func, "id", None) == "one_of":
            assert one_of(node.args[0].value)
    assert found == []
