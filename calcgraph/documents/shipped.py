"""Where the rulebook, schemas and example deals that come with the package are."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent
# A wheel carries them inside the package; a checkout has them beside it.
_ROOT = _PACKAGE / "_shipped" if (_PACKAGE / "_shipped").is_dir() else _PACKAGE.parent

RULEBOOK = _ROOT / "rulebook"
SCHEMAS = _ROOT / "schemas"
DEALS = _ROOT / "deals"


def deal_path(name: str | Path) -> Path:
    """The deal file at this path or, where there is none, the example deal of this name."""
    path = Path(name)
    examples = {example.stem: example for example in DEALS.glob("*.yaml")}
    return examples[str(name)] if str(name) in examples and not path.is_file() else path
