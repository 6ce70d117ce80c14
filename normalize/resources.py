"""Where the shipped lexicons and models are."""

from pathlib import Path

_PACKAGE = Path(__file__).parent
# A checkout keeps both folders beside pyproject.toml; a wheel keeps them inside the package.
_ROOT = _PACKAGE if (_PACKAGE / "lexicons").is_dir() else _PACKAGE.parent

LEXICONS = _ROOT / "lexicons"
MODELS = _ROOT / "models"
