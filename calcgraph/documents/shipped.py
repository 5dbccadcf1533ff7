"""Where the rulebook, schemas and example deals that come with the package are."""

from pathlib import Path

from calcgraph.errors import closest, refuse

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
    is_bare_name = str(name) == path.stem and str(name) not in examples
    if is_bare_name and (meant := closest(str(name), examples, cutoff=0.75)) and not path.exists():
        raise refuse(f"there is no file or example deal {name}", f"did you mean {meant}?")
    return examples[str(name)] if str(name) in examples and not path.is_file() else path
