"""What all pages share."""

import os
import time
from urllib.parse import quote

from markupsafe import Markup

from kernline.version import __version__
from kernline.writers.html.layout import GENERATOR
from kernline.writers.templating import asset, render
from kernline.writers.working.calculation import VERDICT_WORDS


def page(template: str, title: str, scripts: tuple[str, ...] = (), **values: object) -> str:
    """Complete in one file. Its policy forbids loading anything, and any script but ours."""
    return str(
        render(
            f"html/{template}",
            title=title,
            generator=Markup(GENERATOR),
            nonce=os.urandom(12).hex(),
            style=asset("html/style.css"),
            scripts=[asset(f"html/{name}") for name in scripts],
            made=f"Kernline {__version__}, {time.strftime('%Y-%m-%d %H:%M')}",
            words=VERDICT_WORDS,
            **values,
        )
    )


def address(path: str | None) -> str | None:
    return path and quote(os.fsencode(path))
