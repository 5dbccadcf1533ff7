"""What every HTML page shares: escaping, a base template, macros, a stylesheet and a content policy."""

import base64
import hashlib
from collections.abc import Sequence
from functools import cache

from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined
from markupsafe import Markup


def render(
    package: str,
    template: str,
    /,
    styles: Sequence[str] = (),
    scripts: Sequence[str] = (),
    served: bool = False,
    **context: object,
) -> str:
    """A page in one file. `template` extends base.html; it and the assets lie in `package`'s templates/."""
    style, script = _assets(package, styles, scripts)
    policy = content_policy(package, styles, scripts, served)
    return fragment(package, template, style=Markup(style), script=Markup(script), policy=policy, **context)


def fragment(package: str, template: str, /, **context: object) -> str:
    return _environment(package).get_template(template).render(context)


def content_policy(package: str, styles: Sequence[str], scripts: Sequence[str], served: bool) -> str:
    """Run only these scripts and styles, and fetch nothing, unless from the server that `served` the page."""
    style, script = _assets(package, styles, scripts)
    policy = [
        "default-src 'none'",
        f"style-src {_digest(style)}",
        *([f"script-src {_digest(script)}"] if script else []),
        "img-src data:",
        "base-uri 'none'",
        *(["form-action 'self'", "connect-src 'self'"] if served else ["form-action 'none'"]),
    ]
    return "; ".join(policy)


def _assets(package: str, styles: Sequence[str], scripts: Sequence[str]) -> tuple[str, str]:
    environment = _environment(package)
    return _joined(environment, ("page.css", *styles)), _joined(environment, scripts)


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
