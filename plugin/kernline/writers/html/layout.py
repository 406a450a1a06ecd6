"""What all pages share: their frame, their place, and the escaping of users' text."""

import os
import re
import time
from collections.abc import Iterable, Sequence
from functools import cache
from html import escape
from pathlib import Path
from urllib.parse import quote

from kernline.version import __version__

PAGES = "kernline-pages"
GENERATOR = '<meta name="generator" content="Kernline">'
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f]")
_WORDS = {"unjudged": "not judged", "error": "not checked"}


def page_stem(drawing: str, unique: str) -> str:
    """Legal in a URL and on every file system, whatever the drawing is called."""
    return f"{re.sub('[^A-Za-z0-9]+', '-', drawing)[:24].strip('-') or 'drawing'}-{unique}"


def text(content: str) -> str:
    return escape(_CONTROL.sub(" ", content))


def link(target: str, content: str) -> str:
    return f'<a href="{quote(os.fsencode(target))}">{text(content)}</a>'


def verdict_words(verdict: str) -> str:
    return _WORDS.get(verdict, verdict)


def badge(verdict: str) -> str:
    return f'<span class="verdict {verdict}">{verdict_words(verdict).upper()}</span>'


def row(cells: Iterable[str], tag: str = "td") -> str:
    return f"<tr>{''.join(f'<{tag}>{text(cell)}</{tag}>' for cell in cells)}</tr>"


def items(lines: Sequence[str], style: str = "") -> str:
    return f'<ul class="{style}">{"".join(f"<li>{text(line)}</li>" for line in lines)}</ul>'


@cache
def asset(name: str) -> str:
    return Path(__file__).with_name(name).read_text(encoding="utf-8")


def page(title: str, body: Iterable[str], script: str | None = None) -> str:
    """The policy forbids loading anything, and any script but ours."""
    nonce = os.urandom(12).hex()
    policy = f"default-src 'none'; style-src 'unsafe-inline'; script-src 'nonce-{nonce}'"
    return "\n".join(
        [
            f'<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n{GENERATOR}',
            f'<meta http-equiv="Content-Security-Policy" content="{policy}">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            f"<title>{text(title)}</title>\n<style>\n{asset('style.css')}</style>\n</head>\n<body>",
            *body,
            f"<footer>Kernline {__version__}, {time.strftime('%Y-%m-%d %H:%M')}</footer>",
            f'<script nonce="{nonce}">\n{asset(script)}</script>' if script else "",
            "</body>\n</html>\n",
        ]
    )
