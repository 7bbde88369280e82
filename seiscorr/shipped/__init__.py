"""Where the starters and the examples are."""

from pathlib import Path

_PACKAGE = Path(__file__).parents[1]

STARTERS = _PACKAGE / "shipped" / "starters"
# It holds sections/ and studies/. A wheel has them inside the package; a checkout, beside it.
EXAMPLES = _PACKAGE / "_examples" if (_PACKAGE / "_examples").is_dir() else _PACKAGE.parent
