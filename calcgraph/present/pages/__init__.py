"""What every HTML page shares: escaping, a base template, macros, a stylesheet and a content policy."""

import base64
import hashlib
from collections.abc import Sequence
from functools import cache

from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined
from markupsafe import Markup


def render(
    package: str, template: str, /, styles: Sequence[str] = (), scripts: Sequence[str] = (), **context: object
) -> str:
    """A page in one file. `template` extends base.html; it and the assets lie in `package`'s templates/.

    The browser is told to run only these scripts and styles, and to fetch nothing.
    """
    environment = _environment(package)
    style, script = _joined(environment, ("page.css", *styles)), _joined(environment, scripts)
    policy = [
        "default-src 'none'",
        f"style-src {_digest(style)}",
        *([f"script-src {_digest(script)}"] if script else []),
        "img-src data:",
        "base-uri 'none'",
        "form-action 'none'",
    ]
    page = environment.get_template(template)
    return page.render(context, style=Markup(style), script=Markup(script), policy="; ".join(policy))


@cache
def _environment(package: str) -> Environment:
    return Environment(
        loader=ChoiceLoader([PackageLoader(package), PackageLoader(__name__)]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )


def _joined(environment: Environment, names: Sequence[str]) -> str:
    assert environment.loader is not None
    return "\n".join(environment.loader.get_source(environment, name)[0] for name in names)


def _digest(text: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"
